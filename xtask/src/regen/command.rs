//! The `regen` command: reads, reports, and writes or compares.

use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;

use super::output::Output;
use crate::check::Experiments;
use crate::ott::{Reading, fragments, lint};
use crate::output;

#[derive(clap::Args)]
pub struct Arguments {
    /// Write nothing, and fail if generated/ is stale
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    experiments: Experiments,
}

/// The generated files, unless the spec has a mistake, and the report of its mistakes and warnings.
pub fn read(root: &Path, experiments: &[String]) -> Result<(Option<Output>, String)> {
    files(fragments::load(root, experiments)?)
}

/// The same for a spec that has been read.
pub fn files(mut reading: Reading) -> Result<(Option<Output>, String)> {
    reading.diagnostics.extend(lint::lint(&reading.spec));
    let files = match reading.has_errors() {
        true => None,
        false => super::generate(&reading.spec, &mut reading.diagnostics)?,
    };
    Ok((files, reading.report()))
}

pub fn regen(root: &Path, arguments: &Arguments) -> Result<ExitCode> {
    let (files, report) = read(root, &arguments.experiments.with)?;
    output::stderr(&report)?;
    let Some(files) = files else {
        output::stderr("generated/ is left as it was\n")?;
        return Ok(ExitCode::FAILURE);
    };
    let folder = root.join("generated");
    if !arguments.check {
        let changed = files.write(&folder)?.len();
        output::stderr(&format!(
            "generated/ is up to date: {changed} file{} changed\n",
            if changed == 1 { "" } else { "s" }
        ))?;
        return Ok(ExitCode::SUCCESS);
    }
    let stale = files.stale(&folder);
    if stale.is_empty() {
        return Ok(ExitCode::SUCCESS);
    }
    let paths: String = stale.iter().map(|path| format!("  generated/{}\n", path.display())).collect();
    output::stderr(&format!("error: these files are stale; run `cargo xtask regen`\n{paths}"))?;
    Ok(ExitCode::FAILURE)
}
