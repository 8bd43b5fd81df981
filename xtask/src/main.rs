//! `cargo xtask`: the command line of the development tasks.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};
use xtask::export::{coq, pdf};
use xtask::regen::command as regen;
use xtask::soundness::{mutate, test};
use xtask::{bench, check, output};

/// Albert's development tasks
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
struct Cli {
    /// The folder that holds ott/ [default: the workspace]
    #[arg(long, global = true, value_name = "DIR")]
    root: Option<PathBuf>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Write generated/ from the fragments
    Regen(regen::Arguments),
    /// Parse every rule of an Ott specification against its grammar
    Check(check::Arguments),
    /// Test the language that the fragments define, from its own rules
    Test(test::Arguments),
    /// Change the rules one at a time, and count the changes that `test` catches
    Mutate(mutate::Arguments),
    /// Print the paths of the fragments in dependency order
    Fragments(check::Experiments),
    /// Build the LaTeX in generated/ as target/pdf/albert.pdf
    Pdf,
    /// Write the Coq definitions in target/coq/ with Ott, and check them and the proofs with Coq
    Coq(coq::Arguments),
    /// Time the release binary on the contracts and on generated programs
    Bench(bench::Arguments),
}

fn run(cli: Cli) -> Result<ExitCode> {
    let root = cli.root.unwrap_or_else(workspace);
    match cli.command {
        Command::Regen(arguments) => regen::regen(&root, &arguments),
        Command::Check(arguments) => check::check(&root, &arguments),
        Command::Test(arguments) => test::test(&root, &workspace(), &arguments),
        Command::Mutate(arguments) => mutate::mutate(&root, &workspace(), &arguments),
        Command::Fragments(experiments) => check::list_fragments(&root, &experiments),
        Command::Pdf => pdf::pdf(&root),
        Command::Coq(arguments) => coq::coq(&root, &arguments),
        Command::Bench(arguments) => bench::bench(&root, &arguments),
    }
}

/// What Cargo says when it runs this program comes first: a copied `target/` holds programs built elsewhere.
fn workspace() -> PathBuf {
    let running = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).filter(|folder| folder.ends_with("xtask"));
    let package = running.as_deref().unwrap_or(Path::new(env!("CARGO_MANIFEST_DIR")));
    package.parent().unwrap_or(package).to_path_buf()
}

fn main() -> ExitCode {
    run(Cli::parse()).unwrap_or_else(|error| {
        // If this fails too, there is nowhere left to say so.
        let _ = output::stderr(&format!("error: {error:#}\n"));
        ExitCode::FAILURE
    })
}
