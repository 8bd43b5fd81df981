//! Turns inference rules into steps that the engine can run in order, and refuses those that cannot run.

mod completeness;
mod inert;
mod judgements;
mod macros;
pub mod model;
mod overlap;
mod resources;
mod steps;
mod trees;

use super::language::{Language, directive};
use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::{self as ott, Spec};
pub use completeness::{LOWERING, TYPING};
use model::{Judgement, Rule};
pub use overlap::all_meet;

/// The judgements, in the spec's order, and the rules that run.
pub struct Tables {
    pub judgements: Vec<Judgement>,
    pub rules: Vec<Rule>,
}

pub fn compile(language: &Language, diagnostics: &mut Vec<Diagnostic>) -> Tables {
    let spec = language.spec;
    let judgements = judgements::compile(language, diagnostics);
    let macros = macros::Macros::new(language, &judgements);
    let mut rules = Vec::new();
    for (id, rule) in spec.all_rules().filter(|&(id, rule)| !is_structural(rule) && !macros.is_only_notation(id)) {
        match steps::compile(language, &judgements, &macros, id) {
            Ok(compiled) => {
                diagnostics.extend(compiled.iter().flat_map(|compiled| unknown_placeholders(rule, compiled)));
                rules.extend(compiled);
            }
            Err(mistake) => diagnostics.push(mistake.note(format!("in the rule `{}`", rule.name))),
        }
    }
    mark_replaced(spec, &mut rules, diagnostics);
    overlap::check(spec, &mut rules, diagnostics);
    let tables = Tables { judgements, rules };
    inert::check(spec, &tables, diagnostics);
    completeness::check(language, &tables, diagnostics);
    tables
}

/// Whether the rule is only documented: the engine has its effect built in.
pub fn is_structural(rule: &ott::Rule) -> bool {
    rule.clauses().any(|clause| directive(&clause.directives, "structural").is_some())
}

/// A message with an unknown placeholder would silently never be shown.
fn unknown_placeholders(rule: &ott::Rule, compiled: &Rule) -> Vec<Diagnostic> {
    const GIVEN: [&str; 5] = ["found", "expected", "unknown", "unnamed", "variable"];
    let mut mistakes = Vec::new();
    for directive in rule.directives().filter(|it| matches!(it.name.as_str(), "error" | "help" | "hidden")) {
        let is_end = |character: char| !character.is_alphanumeric() && !"_'".contains(character);
        let names = directive.rest.split('$').skip(1).filter_map(|rest| rest.split(is_end).next());
        let is_known = |name: &str| GIVEN.contains(&name) || compiled.slots.iter().any(|slot| slot == name);
        mistakes.extend(names.filter(|name| name.starts_with(char::is_alphabetic) && !is_known(name)).map(|name| {
            Diagnostic::error(format!("`${name}` is not a variable of this rule"))
                .at(directive.span)
                .note(format!("a message may also use `${}`", GIVEN.join("`, `$")))
        }));
    }
    mistakes
}

fn mark_replaced(spec: &Spec, rules: &mut [Rule], diagnostics: &mut Vec<Diagnostic>) {
    for rule in &spec.rules {
        let replaces = rule.directives().filter(|directive| directive.name == "replaces");
        for (name, span) in replaces.flat_map(ott::Directive::words) {
            let others = spec.all_rules().filter(|(_, other)| other.defn == rule.defn && other.name != rule.name);
            match others.min_by_key(|(_, other)| strsim::osa_distance(&other.name, name)) {
                Some((id, other)) if other.name == name => {
                    rules.iter_mut().filter(|it| it.source == id).for_each(|it| it.replaced_in = Some(rule.span.file));
                }
                _ if name == rule.name => diagnostics.push(
                    Diagnostic::error("a rule cannot replace itself").at(span).note("give the new rule another name"),
                ),
                nearest => {
                    let mut mistake =
                        Diagnostic::error(format!("this judgement has no other rule named `{name}`")).at(span);
                    mistake.notes.extend(nearest.map(|(_, other)| format!("the nearest is `{}`", other.name)));
                    diagnostics.push(mistake);
                }
            }
        }
    }
}
