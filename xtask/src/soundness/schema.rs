//! Puts the rule tables of all the mutants in one build. A variable of the environment switches one on, so a mutant
//! costs a run and no compilation. Only the copy under `target/` gets this; the product's tables stay constant.

use anyhow::{Context, Result, ensure};

use crate::ott::model::Spec;
use crate::regen::language::identifier;
use crate::regen::output::Output;

/// The generated code that no mutant may change, since all share it.
const SHARED: [&str; 5] = ["albert.pest", "grammar.rs", "syntax.rs", "judgements.rs", "functions.rs"];

const SWITCH: &str = r#"
pub static RULES: std::sync::LazyLock<Vec<&[Rule]>> = std::sync::LazyLock::new(|| {
    let mut rules: Vec<_> = DEFAULT_RULES.iter().copied().flatten().map(std::slice::from_ref).collect();
    let chosen = std::env::var("ALBERT_SPEC_MUTANT").ok().and_then(|number| number.parse().ok());
    for (_, position, rule) in CHANGES.iter().filter(|(mutant, ..)| Some(*mutant) == chosen) {
        rules[*position] = std::slice::from_ref(rule);
    }
    rules
});
"#;

/// The position of a rule among all rules, and its new table.
pub type Change = (usize, String);

/// The Rust expression of each rule, in the order of the tables.
fn tables<'a>(spec: &Spec, generated: &'a Output) -> Vec<&'a str> {
    let files = spec.sources.iter().filter_map(|it| generated.get(&format!("rules/{}.rs", identifier(it.name()))));
    let rules = files.flat_map(|file| file.split("\n    Rule {").skip(1));
    rules.filter_map(|rule| Some(rule.split_once("\n    },")?.0)).collect()
}

pub fn changes(spec: &Spec, default: &Output, mutated: &Output) -> Result<Vec<Change>> {
    let (old, new) = (tables(spec, default), tables(spec, mutated));
    let shares_the_rest = SHARED.iter().all(|path| default.get(path) == mutated.get(path));
    ensure!(shares_the_rest && !old.is_empty() && old.len() == new.len(), "it changes more than the tables of rules");
    let changed = old.into_iter().zip(new).enumerate().filter(|(_, (old, new))| old != new);
    Ok(changed.map(|(position, (_, new))| (position, format!("Rule {{{new}\n}}"))).collect())
}

/// Mutants are numbered from 0.
pub fn add<'a>(generated: &mut Output, mutants: impl Iterator<Item = &'a [Change]>) -> Result<()> {
    let default = generated.get("judgements.rs").and_then(|text| text.split_once("pub static RULES:"));
    let (before, after) = default.context("generated/judgements.rs no longer defines `RULES`")?;
    let row = |(mutant, changes): (usize, &[Change])| {
        changes.iter().map(|(position, rule)| format!("({mutant}, {position}, {rule}),\n")).collect::<String>()
    };
    let rows: String = mutants.enumerate().map(row).collect();
    let text =
        format!("{before}static DEFAULT_RULES:{after}{SWITCH}static CHANGES: &[(usize, usize, Rule)] = &[\n{rows}];");
    generated.add("judgements.rs", text);
    Ok(())
}
