//! `cargo xtask coq`: Ott writes the spec as Coq definitions in `target/coq/`, and Coq checks them. Then the same is
//! done in `target/proofs/` for the fragments that have proofs, and Coq checks those too.
//!
//! Ott reads the fragments' grammar as it stands. It knows nothing of directives, so it gets their rules from
//! `relations`, with all that the directives mean spelt out.

pub mod definitions;
mod effects;
mod notation;
mod project;
mod proofs;
mod relations;
mod rules;
mod steps;
mod supplement;
mod terms;
mod writer;

use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;

use self::project::Project;
use self::proofs::{Proofs, REFUTATIONS, REPLAY};
use crate::check::Experiments;
use crate::ott::model::Source;
use crate::ott::{self, Options, Reading, fragments};
use crate::output;

#[derive(clap::Args)]
pub struct Arguments {
    /// Do only one half of the work
    #[arg(long, value_name = "HALF")]
    only: Option<Half>,
    #[command(flatten)]
    experiments: Experiments,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Half {
    /// The definitions of all the fragments, in target/coq/
    Definitions,
    /// The proofs, in target/proofs/
    Proofs,
}

pub fn coq(root: &Path, arguments: &Arguments) -> Result<ExitCode> {
    let reading = fragments::load(root, &arguments.experiments.with)?;
    let proofs = Proofs::read(&root.join("ott/proofs"))?;
    let (all, covered) = (reading.spec.sources.clone(), proofs.covered(&reading.spec.sources));
    if arguments.only != Some(Half::Proofs) {
        let Some(mut project) = export(root, "coq", reading)? else { return Ok(ExitCode::FAILURE) };
        proofs.add_to(&mut project);
        project.compile(REPLAY)?;
        // An experiment may change what the rules refuse.
        if arguments.experiments.with.is_empty() {
            project.compile(REFUTATIONS)?;
        }
        output::stdout(&format!("Coq accepts {}\n", project.folder.join("Spec.v").display()))?;
    }
    if arguments.only != Some(Half::Definitions) {
        let names: Vec<_> = covered.iter().map(Source::name).collect();
        let reading = ott::read(covered.clone(), Options { merge: true, picky: true });
        let Some(mut project) = export(root, "proofs", reading)? else { return Ok(ExitCode::FAILURE) };
        let report = proofs.check(&mut project, &names)?;
        let others: Vec<_> = all.iter().map(Source::name).filter(|name| !names.contains(name)).collect();
        let others = if others.is_empty() { "none".to_owned() } else { others.join(" ") };
        output::stdout(&format!("Coq accepts the proofs\n{report}\nFragments with no proofs: {others}\n"))?;
    }
    Ok(ExitCode::SUCCESS)
}

/// The definitions in `target/NAME`, unless the spec has a mistake.
fn export(root: &Path, name: &str, mut reading: Reading) -> Result<Option<Project>> {
    let definitions = match reading.has_errors() {
        true => None,
        false => definitions::definitions(&reading.spec, &mut reading.diagnostics)?,
    };
    output::stderr(&reading.report())?;
    let Some(definitions) = definitions else { return Ok(None) };
    let (mut project, prelude) = (Project::open(root.join("target").join(name))?, root.join("ott/prelude.v"));
    project.add("Prelude", project::read(&prelude)?, Some(&prelude));
    project.add("Rules", definitions.rule_lists, None);
    project.add_spec(&definitions.ott)?;
    Ok(Some(project))
}
