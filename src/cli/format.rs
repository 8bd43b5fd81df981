//! `albert fmt` and `albert parse`.

use std::path::Path;

use albert::internals::Code;
use albert::{Diagnostic, internals};

use super::arguments::{Fmt, Input, Parse};
use super::report::{Reporter, Status, Stop, print};
use super::{read, write};

pub fn parse(arguments: &Parse, input: Input) -> Result<Status, Stop> {
    let source = read::source(&arguments.file, read::bytes(&arguments.file, input)?, input);
    print(&albert::to_json(&source)?).map(|()| Status::Done)
}

pub fn format(arguments: &Fmt, input: Input, reporter: &Reporter) -> Result<Status, Stop> {
    if arguments.check && arguments.files.iter().any(|file| input.is_json(file)) {
        return Err(Stop::usage("`--check` is for text; JSON has no layout to check"));
    }
    Ok(reporter.conclude_all(arguments.files.iter().map(|file| format_one(file, input, arguments.check))))
}

fn format_one(path: &Path, input: Input, only_checks: bool) -> Result<Status, Stop> {
    let old = read::bytes(path, input)?;
    let text = albert::format(&read::source(path, old.clone(), input))?;
    let is_in_place = !input.is_json(path) && !read::is_standard(path) && path.is_file();
    if !only_checks && !is_in_place {
        return print(&text).map(|()| Status::Done);
    }
    let new = internals::encode_like(&old, &text);
    match (new == old, only_checks) {
        (true, _) => Ok(Status::Done),
        (false, false) => write::replace(&[(path, new)]).map(|()| Status::Done),
        (false, true) => {
            let same = old.iter().zip(&new).take_while(|(old, new)| old == new).map(|(byte, _)| byte);
            let count = |end| same.clone().filter(|&&byte| byte == end).count();
            let line = 1 + count(b'\n').max(count(b'\r'));
            let message = format!("{} is not formatted, from line {line} on", read::name(path));
            let mut diagnostic = Diagnostic::new(Code::Unformatted.name(), message);
            diagnostic.help = Some("run `albert fmt` on it".to_owned());
            Err(Stop::Refused(diagnostic.into()))
        }
    }
}
