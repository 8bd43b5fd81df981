//! Checks `ott/proofs/` against the fragments that have a file there, and reports what each theorem rests on.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::project::{Project, read};
use crate::ott::fragments::Requirements;
use crate::ott::model::{FileId, Source};

/// The module whose theorems are reported.
const THEOREMS: &str = "Soundness";
/// The modules that need only the definitions: one checks exported derivations, and one shows what the rules refuse.
pub const REPLAY: &str = "Replay";
pub const REFUTATIONS: &str = "Refutations";
const UNFINISHED: [&str; 3] = ["Admitted", "admit", "Admit"];

pub struct Proofs {
    /// The path and the text of each module.
    files: BTreeMap<String, (PathBuf, String)>,
}

impl Proofs {
    pub fn read(folder: &Path) -> Result<Self> {
        let mut files = BTreeMap::new();
        for entry in fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))? {
            let path = entry?.path();
            let name = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".v"));
            let Some(module) = name.filter(|name| !name.starts_with('.')).map(str::to_owned) else { continue };
            let text = read(&path)?;
            if let Some(line) = text.lines().position(|line| words(line).any(|word| UNFINISHED.contains(&word))) {
                bail!("{}:{}: a proof is admitted", path.display(), line + 1);
            }
            files.insert(module, (path, text));
        }
        Ok(Self { files })
    }

    /// The fragments that have a file, as have all that they require.
    pub fn covered(&self, sources: &[Source]) -> Vec<Source> {
        let requirements = Requirements::of(sources);
        let has_file = |file: FileId| self.files.contains_key(sources[file.0].name());
        let covered = (0..sources.len()).filter(|&file| requirements.closure(FileId(file)).into_iter().all(has_file));
        covered.map(|file| sources[file].clone()).collect()
    }

    pub fn add_to(&self, project: &mut Project) {
        for (module, (path, text)) in &self.files {
            project.add(module, text.clone(), Some(path));
        }
    }

    /// The project holds the definitions of the covered fragments.
    pub fn check(&self, project: &mut Project, covered: &[&str]) -> Result<String> {
        self.add_to(project);
        let lemmas: String = covered.iter().map(|name| format!(", {name}_cases")).collect();
        let all = format!(
            "From Albert Require Export {}.
Definition all_cases := (tt{lemmas}).
",
            covered.join(" ")
        );
        project.add("Covered", all, None);
        let theorems: Vec<_> =
            self.files.get(THEOREMS).into_iter().flat_map(|(_, text)| declared(text, "Theorem")).collect();
        let ask = |theorem| format!("Goal True. idtac \"@{theorem}\". Abort.\nPrint Assumptions {theorem}.\n");
        let questions: String = theorems.iter().map(ask).collect();
        let header = format!(
            "From Albert Require Import Spec Covered {THEOREMS} {REFUTATIONS} {REPLAY}.\nSet Printing Width 100000."
        );
        project.add("Report", format!("{header}\n{questions}"), None);
        self.report(&project.compile("Report")?, covered)
    }

    /// Coq prints a line `name : type` for each assumption, and perhaps more lines that are indented.
    fn report(&self, answers: &str, covered: &[&str]) -> Result<String> {
        let laws: Vec<_> = self.files.values().flat_map(|(_, text)| declared(text, "Axiom")).collect();
        let (mut report, mut statements) = (String::new(), BTreeMap::new());
        for answer in format!("\n{answers}").replace("\n ", " ").split("\n@").skip(1) {
            let mut lines = answer.lines();
            report += &format!("\nTheorem {}\n  fragments:  {}\n", lines.next().unwrap_or_default(), covered.join(" "));
            let mut assumed = BTreeMap::new();
            for line in lines.filter(|line| !matches!(*line, "Axioms:" | "Closed under the global context")) {
                let Some((name, statement)) = line.split_once(" :") else { bail!("a proof rests on this: {line}") };
                assumed.insert(name.trim().to_owned(), statement.split_whitespace().collect::<Vec<_>>().join(" "));
            }
            for (title, is_law) in [("parameters:", false), ("laws:      ", true)] {
                let names = assumed.keys().map(String::as_str).filter(|name| laws.contains(name) == is_law);
                let names = names.collect::<Vec<_>>().join(" ");
                report += &format!("  {title} {}\n", if names.is_empty() { "none" } else { &names });
            }
            statements.extend(assumed);
        }
        let listed: String = statements.iter().map(|(name, statement)| format!("  {name} : {statement}\n")).collect();
        Ok(format!("{report}\nAssumptions\n{listed}"))
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphanumeric() && !"_'".contains(character)).filter(|it| !it.is_empty())
}

/// The names that follow this keyword at the start of a line.
fn declared<'a>(text: &'a str, keyword: &'a str) -> impl Iterator<Item = &'a str> {
    text.lines().filter_map(move |line| words(line.strip_prefix(keyword)?.strip_prefix(' ')?).next())
}
