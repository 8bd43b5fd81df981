//! `cargo xtask mutate`: measures the tester, by changing one rule at a time and seeing whether it objects.

use std::fs;
use std::hash::{BuildHasher, Hash};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use rustc_hash::FxBuildHasher;

use super::mutants::{self, Kind, Mutant};
use super::schema::{self, Change};
use super::tester::{Tester, target_folder};
use crate::ott::model::Spec;
use crate::ott::{self, Options, fragments};
use crate::regen::output::Output;
use crate::{output, regen};

const FOLDER: &str = "spec-mutants";

#[derive(clap::Args)]
pub struct Arguments {
    /// Choose other mutants
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How many of each of the five kinds
    #[arg(long, value_name = "N", default_value_t = 25)]
    each: usize,
    /// Test only the mutants with these numbers
    #[arg(long, value_name = "N,N", value_delimiter = ',')]
    only: Vec<usize>,
}

/// What has been worked out is kept in a file, so that a run that is stopped goes on where it was.
struct Journal(PathBuf);

impl Journal {
    fn remembered(&self, key: impl Hash, work: impl FnOnce() -> Result<String>) -> Result<String> {
        let path = self.0.join(format!("{:016x}", FxBuildHasher.hash_one(key)));
        if let Ok(known) = fs::read_to_string(&path) {
            return Ok(known);
        }
        let (text, draft) = (work()?, path.with_extension(std::process::id().to_string()));
        let written = fs::create_dir_all(&self.0).and_then(|()| fs::write(&draft, &text));
        written.and_then(|()| fs::rename(draft, &path)).with_context(|| format!("cannot write {}", path.display()))?;
        Ok(text)
    }
}

/// `root` holds the fragments, and `workspace` the crate.
pub fn mutate(root: &Path, workspace: &Path, arguments: &Arguments) -> Result<ExitCode> {
    let (generated, report) = regen::command::read(root, &[])?;
    output::stderr(&report)?;
    let Some(mut generated) = generated else { return Ok(ExitCode::FAILURE) };
    let (spec, journal) =
        (fragments::load(root, &[])?.spec, Journal(target_folder(workspace)?.join(FOLDER).join("journal")));

    output::stderr("choosing mutants that regen accepts\n")?;
    let chosen = choose(&spec, &generated, arguments, &journal)?;
    ensure!(arguments.only.iter().all(|&it| it < chosen.len()), "the mutants are numbered below {}", chosen.len());
    schema::add(&mut generated, chosen.iter().map(|(_, changes)| changes.as_slice()))?;
    output::stderr(&format!("building the tester with {} mutants\n", chosen.len()))?;
    let tester = Tester::build(workspace, FOLDER, &generated, true)?;
    let run = |options: &[(&str, String)]| {
        let options = [&[("SEED", "0".to_owned())], options].concat();
        journal.remembered((tester.fingerprint, &options), || first_fault(&tester, &options))
    };
    let fault = run(&[])?;
    ensure!(fault.is_empty(), "the tester already fails with no mutant: {fault}");

    let (mut tested, mut survivors) = (0, Vec::new());
    for (number, (mutant, _)) in chosen.iter().enumerate() {
        if arguments.only.is_empty() || arguments.only.contains(&number) {
            let fault = run(&[("MUTANT", number.to_string()), ("SUSPECT", mutant.rule.clone())])?;
            let line = format!("{number:4} {}\n", mutant.describe(&spec));
            output::stdout(&format!("{line}       {}\n", if fault.is_empty() { "survives" } else { &fault }))?;
            survivors.extend(fault.is_empty().then_some(line));
            tested += 1;
        }
    }
    let (caught, rest) = (tested - survivors.len(), survivors.len());
    output::stdout(&format!("\n{caught} of {tested} mutants are caught, and {rest} survive\n{}", survivors.concat()))?;
    Ok(ExitCode::SUCCESS)
}

/// Of each kind, the first that `regen` accepts, with what they change in the tables.
fn choose(
    spec: &Spec,
    default: &Output,
    arguments: &Arguments,
    journal: &Journal,
) -> Result<Vec<(Mutant, Vec<Change>)>> {
    let (mut chosen, version) = (Vec::<(Mutant, _)>::new(), FxBuildHasher.hash_one(default));
    for mutant in mutants::all(spec, arguments.seed) {
        if chosen.iter().filter(|(other, _)| other.kind == mutant.kind).count() == arguments.each {
            continue;
        }
        let sources = mutant.sources(spec);
        let texts: Vec<_> = sources.iter().map(|source| source.text.as_str()).collect();
        let changes = journal.remembered((version, texts), || {
            let (mutated, _) = regen::command::files(ott::read(sources.clone(), Options { merge: true, picky: true }))?;
            let changes = mutated.map(|mutated| schema::changes(spec, default, &mutated)).transpose();
            Ok(serde_json::to_string(&changes.with_context(|| mutant.describe(spec))?)?)
        })?;
        chosen.extend(serde_json::from_str::<Option<Vec<Change>>>(&changes)?.map(|changes| (mutant, changes)));
    }
    chosen.sort_by_key(|(mutant, _)| Kind::ALL.iter().position(|&kind| kind == mutant.kind));
    Ok(chosen)
}

/// The title of the first fault, or nothing.
fn first_fault(tester: &Tester, options: &[(&str, String)]) -> Result<String> {
    let run = tester.command(options).output().context("cannot run the tester")?;
    let text = String::from_utf8_lossy(&run.stdout);
    let fault = text.lines().find(|line| line.starts_with("fault: "));
    let errors = String::from_utf8_lossy(&run.stderr);
    ensure!(
        run.status.success() == fault.is_none(),
        "the tester ended with {}, given {options:?}\n{errors}",
        run.status
    );
    Ok(fault.unwrap_or_default().to_owned())
}
