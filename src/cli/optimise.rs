//! `albert optimise` and `albert decompile`.

use std::path::Path;

use albert::{Kept, Optimised, Routine, Script};
use serde_json::json;

use super::arguments::{Decompile, Deployed, Optimise};
use super::report::{Reporter, Status, Stop};
use super::values::Values;
use super::{read, write};

const MUTEZ_PER_TEZ: u64 = 1_000_000;

pub fn optimise(arguments: &Optimise, reporter: &Reporter) -> Result<Status, Stop> {
    let (script, output) = read_for(&arguments.script)?;
    let optimised = script.optimise(arguments.level.into());
    reporter.warn(optimised.script.warnings())?;
    write::replace(&[(output, arguments.format.write(&optimised.script))])?;
    if arguments.stats {
        report(&optimised, reporter);
    }
    Ok(Status::Done)
}

pub fn decompile(arguments: &Decompile) -> Result<Status, Stop> {
    let (script, output) = read_for(&arguments.script)?;
    write::replace(&[(output, script.decompile()?)]).map(|()| Status::Done)
}

/// The script, and where to write what is made of it.
fn read_for(arguments: &Deployed) -> Result<(Script, &Path), Stop> {
    let output = arguments.output.as_deref().unwrap_or(Path::new("-"));
    let constants = Values::new(true, Some(&arguments.file)).constants(&arguments.constants)?;
    let script = read::script(&arguments.file, &constants)?;
    write::refuse_clashes(&[output], std::slice::from_ref(&arguments.file)).map(|()| (script, output))
}

fn report(optimised: &Optimised, reporter: &Reporter) {
    let (before, after, saved) = (optimised.original_size, optimised.script.size(), optimised.saved_mutez());
    let tez = format!("{}.{:06}", saved / MUTEZ_PER_TEZ, saved % MUTEZ_PER_TEZ);
    let mut lines = vec![
        format!("{:<10}{before:>7} bytes", "original"),
        format!("{:<10}{after:>7} bytes", "optimised"),
        format!("{:<10}{} tez at origination", "saved", tez.trim_end_matches('0').trim_end_matches('.')),
        format!("{:<10}equivalent", "proof"),
    ];
    let mut routines = Vec::new();
    for Routine { view, original_size, size, kept, .. } in &optimised.routines {
        let reason = kept.map(|kept| match kept {
            Kept::NotSmaller => "not smaller",
            Kept::NotProved => "not proved",
            _ => "not compiled",
        });
        let subject = view.as_ref().map_or("the code".to_owned(), |name| format!("the view `{name}`"));
        lines.push(match reason {
            Some(reason) => format!("{subject} stays as it was: {reason}"),
            None => format!("{subject} goes from {original_size} to {size} bytes"),
        });
        routines.push(json!({ "view": view, "original": original_size, "optimised": size, "kept": reason }));
    }
    let size = json!({ "original": before, "optimised": after });
    reporter.figures(
        &lines.join("\n"),
        &json!({ "size": size, "saved_mutez": saved, "proof": "equivalent", "routines": routines }),
    );
}
