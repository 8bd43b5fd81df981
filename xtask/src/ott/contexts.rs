//! What Ott demands of a context rule `E _:: t :: h`: each production of `E`, with an `h` in its hole, is a `t`.

use super::clause::{Parser, Start};
use super::diagnostic::Diagnostic;
use super::dots::DOTS;
use super::model::{Bounds, ContextRule, Element, ListElement, Production, Spec, SuffixItem};

const HOLE: &str = "__";

pub fn check(spec: &Spec, parser: &Parser, rule: &ContextRule, diagnostics: &mut Vec<Diagnostic>) {
    let (hole, top) = (&spec[rule.hole].name, spec.top(rule.hole));
    if top != rule.hole {
        let message = format!("`{hole}` is a subrule of `{}`, so it cannot fill the hole of a context", spec[top].name);
        return diagnostics.push(Diagnostic::error(message).at(rule.span));
    }
    for production in spec[rule.context].productions.iter().map(|id| &spec[*id]) {
        let message = match holes(production) {
            0 => format!("this production has no hole `{HOLE}`"),
            1 => {
                let filled = text(&production.elements, &[]).replacen(HOLE, hole, 1);
                if parser.accepts(Start::Nonterminal(rule.target), &filled, production.span) {
                    continue;
                }
                format!("with its hole filled, this is `{filled}`, which is no `{}`", spec[rule.target].name)
            }
            count => format!("this production has {count} holes, and may have only one"),
        };
        diagnostics.push(Diagnostic::error(message).at(production.span).label(rule.span, "this makes it a context"));
    }
}

fn holes(production: &Production) -> usize {
    let mut count = 0;
    for element in &production.elements {
        element.walk(&mut |element| count += usize::from(matches!(element, Element::Terminal(it) if it.text == HOLE)));
    }
    count
}

/// The elements as a rule would write them. `indices` has what the running indices stand for, innermost last.
fn text(elements: &[Element], indices: &[String]) -> String {
    let word = |element: &Element| match element {
        Element::Terminal(terminal) => terminal.text.clone(),
        Element::Var(var) => var.suffix.iter().fold(var.root.clone(), |name, item| match item {
            SuffixItem::Running(depth) => name + indices.iter().rev().nth(*depth).map_or("", String::as_str),
            _ => name + &item.to_string(),
        }),
        Element::List(list) => list_text(list, indices),
    };
    elements.iter().map(word).collect::<Vec<_>>().join(" ")
}

fn list_text(list: &ListElement, indices: &[String]) -> String {
    let Bounds { variable, lower, upper, min_length } = &list.bounds;
    let row = |index: String| text(&list.body, &[indices, &[index]].concat());
    let [lower, upper] = [lower, upper].map(|end| end.as_ref().map(SuffixItem::to_string));
    let dots = DOTS[*min_length];
    let Some(variable) = variable else {
        let [first, last] = [lower, upper].map(|end| row(end.unwrap_or_default()));
        return match &list.separator {
            Some(separator) => format!("{first} {0} {dots} {0} {last}", separator.text),
            None => format!("{first} {dots} {last}"),
        };
    };
    let range = match (lower, upper) {
        (Some(lower), Some(upper)) => format!(" IN {lower} {dots} {upper}"),
        (_, upper) => upper.map(|upper| format!(" IN {upper}")).unwrap_or_default(),
    };
    format!("</ {} // {variable}{range} />", row(variable.clone()))
}
