//! A fault, as the designer sees it.

use std::collections::BTreeSet;
use std::fmt;

use albert::internals::spec::Problem;

use crate::rules;

pub struct Fault {
    pub title: String,
    pub program: String,
    /// The call and how it ends, each after its heading.
    pub details: Vec<(&'static str, String)>,
    /// The rules to look at.
    pub suspects: Vec<&'static str>,
    /// Every rule that had a part in it.
    pub fired: BTreeSet<&'static str>,
}

impl Fault {
    pub fn new(title: impl Into<String>, program: String) -> Self {
        Self { title: title.into(), program, details: Vec::new(), suspects: Vec::new(), fired: BTreeSet::new() }
    }

    pub fn detail(mut self, heading: &'static str, text: impl Into<String>) -> Self {
        self.details.push((heading, text.into()));
        self
    }

    pub fn refused(mut self, problem: &Problem) -> Self {
        self.suspects.extend(problem.rule);
        self.detail("refused", describe(problem))
    }
}

/// On one line. The note of a fault in the rules says only that it is one.
pub fn describe(problem: &Problem) -> String {
    let notes = problem.notes.iter().filter(|note| !note.contains("fault of the rules"));
    notes.fold(format!("error[{}]: {}", problem.code.name(), problem.message), |text, note| format!("{text}; {note}"))
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}\n", self.title)?;
        self.program.lines().try_for_each(|line| writeln!(f, "{}", format!("    {line}").trim_end()))?;
        if !self.program.is_empty() {
            writeln!(f)?;
        }
        for (heading, text) in &self.details {
            writeln!(f, "  {heading:<13} {}", text.trim_end().replace('\n', &format!("\n{:16}", "")))?;
        }
        self.suspects.iter().try_for_each(|name| writeln!(f, "  {:<13} {}  {name}", "rule", rules::place(name)))
    }
}
