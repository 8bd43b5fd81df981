//! `albert compile`.

use std::path::Path;

use albert::{Fallback, Level, Program, Proof, Proved, Script, internals};
use serde_json::json;

use super::arguments::{Compile, Input};
use super::report::{Reporter, Status, Stop};
use super::{read, write};

pub fn compile(arguments: &Compile, input: Input, reporter: &Reporter) -> Result<Status, Stop> {
    let (program, sources) = read::program(&arguments.contract.file, input, &arguments.contract.language)?;
    let output = arguments.output.as_deref().unwrap_or(Path::new("-"));
    let paths: Vec<_> = [output].into_iter().chain(arguments.source_map.as_deref()).collect();
    write::refuse_clashes(&paths, &sources)?;
    if let Some(stage) = &arguments.emit {
        reporter.warn(&program.warnings())?;
        write::replace(&[(output, internals::emit(&program, stage)?)])?;
        return Ok(Status::Done);
    }
    let level = arguments.level.into();
    let proof = match (arguments.require_proof, arguments.no_prove) {
        (true, _) => Proof::Require,
        (_, true) => Proof::Skip,
        _ => Proof::Attempt,
    };
    let script = program.compile_with_proof(level, proof)?;
    reporter.warn(script.warnings())?;
    let text = arguments.format.write(&script);
    let map = arguments.source_map.as_deref().map(|path| (path, script.source_map().to_json() + "\n"));
    write::replace(&[(output, text)].into_iter().chain(map).collect::<Vec<_>>())?;
    if arguments.stats {
        report_sizes(&program, (level, &script), reporter);
    }
    Ok(Status::Done)
}

/// One level may be over a limit that the other is within.
fn report_sizes(program: &Program, (compiled, script): (Level, &Script), reporter: &Reporter) {
    let at = |level| {
        if level == compiled { Some(script.clone()) } else { program.compile_with_proof(level, Proof::Skip).ok() }
    };
    let scripts = [Level::Naive, if compiled == Level::Naive { Level::Optimised } else { compiled }].map(at);
    let [naive, optimised] = scripts.each_ref().map(|script| script.as_ref().map(Script::size));
    let fallbacks: Vec<&Fallback> = scripts.iter().flatten().flat_map(Script::fallbacks).collect();
    let line = |name: &str, size: Option<usize>| match size {
        Some(size) => format!("{name:<10}{size:>7} bytes"),
        None => format!("{name:<10}over a limit"),
    };
    let verdict = match script.proved() {
        Proved::Equivalent => "equivalent",
        Proved::Unknown => "unknown",
        _ => "skipped",
    };
    let lines = [line("-O0", naive), line("optimised", optimised), format!("{:<10}{verdict}", "proof")];
    let lines: Vec<String> = lines.into_iter().chain(fallbacks.iter().map(ToString::to_string)).collect();
    let mut figures = json!({ "size": { "O0": naive, "optimised": optimised }, "proof": verdict });
    if !fallbacks.is_empty() {
        figures["fallbacks"] =
            fallbacks.iter().map(|it| json!({ "routine": it.routine, "reason": it.reason })).collect();
    }
    reporter.figures(&lines.join("\n"), &figures);
}
