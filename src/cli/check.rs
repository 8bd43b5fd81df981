//! `albert check`.

use std::path::PathBuf;

use albert::Notation;

use super::arguments::{Check, Input};
use super::read;
use super::report::{Reporter, Status, Stop, print_line};

pub fn check(arguments: &Check, input: Input, reporter: &Reporter) -> Result<Status, Stop> {
    let notation = match (arguments.latex, arguments.coq) {
        (true, _) => Notation::Latex,
        (_, true) => Notation::Coq,
        _ => Notation::Text,
    };
    let check_one = |file: &PathBuf| {
        let (program, _) = read::program(file, input, &arguments.language)?;
        reporter.warn(&program.warnings())?;
        match &arguments.derivation {
            Some(function) => print_line(program.derivation(function, notation)?),
            None => Ok(Status::Done),
        }
    };
    Ok(reporter.conclude_all(arguments.files.iter().map(check_one)))
}
