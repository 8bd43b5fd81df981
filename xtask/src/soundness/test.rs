//! `cargo xtask test`: tests the language that the fragments define.

use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result};

use super::tester::Tester;
use crate::check::Experiments;
use crate::{output, regen};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    experiments: Experiments,
    /// Draw other types, programs and operands
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Test every rule as hard as those of an experiment
    #[arg(long)]
    thorough: bool,
    /// Test only the rules, productions, types and examples whose name holds this text
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,
    /// Optimise the build, which then takes minutes, for a run that is several times faster
    #[arg(long)]
    optimised: bool,
}

/// `root` holds the fragments, and `workspace` the crate.
pub fn test(root: &Path, workspace: &Path, arguments: &Arguments) -> Result<ExitCode> {
    let (generated, report) = regen::command::read(root, &arguments.experiments.with)?;
    output::stderr(&report)?;
    let Some(generated) = generated else { return Ok(ExitCode::FAILURE) };
    let tester = Tester::build(workspace, "spec-test", &generated, arguments.optimised)?;
    let mut options = vec![("SEED", arguments.seed.to_string()), ("WITH", arguments.experiments.with.join("/"))];
    options.extend(arguments.thorough.then(|| ("THOROUGH", String::new())));
    options.extend(arguments.only.clone().map(|text| ("ONLY", text)));
    let status = tester.command(&options).status().context("cannot run the tester")?;
    Ok(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
