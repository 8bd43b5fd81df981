//! Refuses rules that would be accepted and then not do what they say.

use super::model::{Rule, Tree};
use super::{Tables, is_structural};
use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::{ProductionId, Sort, Spec};

/// The rules whose effect the engine has built in: types are interned, and there is one environment.
const BUILT_IN: [&str; 6] =
    ["typing_Teq_refl", "typing_Teq_sym", "typing_Teq_trans", "typing_Teq_congr", "typing_T_frame", "eval_instr_frame"];

/// The judgement that types a value which stands in code.
const LITERALS: &str = "typing_val";

pub fn check(spec: &Spec, tables: &Tables, diagnostics: &mut Vec<Diagnostic>) {
    let unknown = spec.rules.iter().filter(|rule| is_structural(rule) && !BUILT_IN.contains(&rule.name.as_str()));
    diagnostics.extend(unknown.map(|rule| {
        Diagnostic::error(format!("`{}` is marked `structural`, but the engine has no such effect", rule.name))
            .at(rule.span)
            .note(format!("it would never run; only these are built in: `{}`", BUILT_IN.join("`, `")))
    }));
    for rule in tables.rules.iter().filter(|rule| tables.judgements[rule.judgement.0].sugar) {
        let value = rule.outputs.iter().find_map(|tree| untyped_value(spec, tables, tree));
        diagnostics.extend(value.map(|value| {
            Diagnostic::error(format!("this sugar gives a `{}`, which only a run can make", spec[value].name))
                .at(spec[rule.source].span)
                .note("no rule types it in code, so every use of the sugar would be refused")
                .note("write it as a program would, such as `False` for `false` and `Some arg` for `some val`")
        }));
    }
}

/// An `Internal` value that no rule is about. Under an `Internal` construct it is that construct's business.
fn untyped_value(spec: &Spec, tables: &Tables, tree: &Tree) -> Option<ProductionId> {
    let id = match *tree {
        Tree::Node(id, _) if spec[id].has_category("Internal") => id,
        _ => return tree.subtrees().into_iter().find_map(|inner| untyped_value(spec, tables, inner)),
    };
    let literals = tables.judgements.iter().find(|judgement| spec[judgement.defn].name == LITERALS)?;
    let is_about_it = |rule: &Rule| {
        let judgement = &tables.judgements[rule.judgement.0];
        (judgement.sugar || judgement.defn == literals.defn)
            && rule.inputs[judgement.subject].any(&|tree| matches!(tree, Tree::Node(other, _) if *other == id))
    };
    let is_value = literals.subject_sort == Some(Sort::Nonterminal(spec[id].nonterminal));
    (is_value && !tables.rules.iter().any(is_about_it)).then_some(id)
}
