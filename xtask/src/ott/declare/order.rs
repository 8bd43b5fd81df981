//! Unless it merges, Ott keeps the order of the files, so a nonterminal cannot use one of a later group.
//!
//! A group is a run of nonterminals in one file with no other declaration between them, such as an embed.

use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::{Element, NonterminalId, Sort, Span, Spec, Var};

/// `others` holds the places of all declarations that are not nonterminals.
pub fn check(spec: &Spec, mut others: Vec<Span>, diagnostics: &mut Vec<Diagnostic>) {
    others.sort();
    let group = |id: NonterminalId| (spec[id].span.file, others.partition_point(|other| *other < spec[id].span));
    let mut check_use = |user: NonterminalId, element: &Element| {
        let &Element::Var(Var { sort: Sort::Nonterminal(used), span, .. }) = element else { return };
        let used = spec.top(used);
        let name = &spec[used].name;
        if spec[used].is_notation() {
            diagnostics
                .push(Diagnostic::error(format!("only a meta production or a formula can hold `{name}`")).at(span));
        } else if group(used) > group(user) {
            let error = Diagnostic::error(format!("`{name}` is declared in a later part of the grammar")).at(span);
            let error = others
                .get(group(user).1)
                .filter(|end| end.file == span.file)
                .into_iter()
                .fold(error.label(spec[used].span, "declared here"), |error, end| {
                    error.label(*end, "this ends the part that uses it")
                });
            diagnostics.push(error.note("with `--merge`, the order does not matter"));
        }
    };
    for production in spec.productions.iter().filter(|it| !it.is_meta() && !spec[it.nonterminal].is_notation()) {
        for element in &production.elements {
            element.walk(&mut |element| check_use(production.nonterminal, element));
        }
    }
}
