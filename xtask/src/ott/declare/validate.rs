//! What Ott demands of a grammar, beyond names that resolve.

use rustc_hash::{FxHashMap, FxHashSet};

use super::NOWHERE;
use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::{Element, Production, Sort, Span, Spec, Subrule, Terminal};
use crate::ott::roots::{Roots, all_roots};

use crate::ott::wording::{lookalike, name_lookalike};

pub fn validate(spec: &Spec, roots: &Roots, diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.extend(shared_roots(spec).filter(|(_, is_tolerated)| !is_tolerated).map(|(error, _)| error));
    for (root, _) in all_roots(spec).filter(|(root, sort)| spec.sort_name(*sort) == root.name) {
        if let Some(other) = roots.readings(&root.name).iter().find(|other| other.root_length < root.name.len()) {
            let message = format!("`{}` also reads as `{}` with a suffix", root.name, &root.name[..other.root_length]);
            diagnostics.push(Diagnostic::error(message).at(root.span));
        }
    }
    for production in &spec.productions {
        check_elements(spec, production, diagnostics);
    }
    for subrule in &spec.subrules {
        check_subrule(spec, subrule, diagnostics);
    }
}

/// Each root that two sorts have, and whether Ott tolerates it: a metavariable's, unless it is the name of either.
pub fn shared_roots(spec: &Spec) -> impl Iterator<Item = (Diagnostic, bool)> {
    let mut firsts = FxHashMap::default();
    all_roots(spec).filter_map(move |(root, sort)| {
        let (first, first_sort) = *firsts.entry(&root.name).or_insert((root.span, sort));
        if first_sort == sort {
            return None;
        }
        if root.span == NOWHERE {
            return Some((Diagnostic::error(format!("Ott declares `{}` by itself", root.name)).at(first), false));
        }
        let is_name = [first_sort, sort].iter().any(|sort| spec.sort_name(*sort) == root.name);
        let is_tolerated = !is_name && matches!(first_sort, Sort::Metavar(_));
        Some((redeclared(&format!("`{}`", root.name), root.span, first), is_tolerated))
    })
}

pub fn redeclared(what: &str, span: Span, first: Span) -> Diagnostic {
    Diagnostic::error(format!("{what} is declared twice")).at(span).label(first, "first declared here")
}

fn check_elements(spec: &Spec, production: &Production, diagnostics: &mut Vec<Diagnostic>) {
    let mut names = FxHashSet::default();
    let mut ranges = FxHashSet::default();
    let mut first_repeat = None;
    // The result of a function may have the name of an argument's root.
    let is_equation = spec[production.nonterminal].is_implicit && production.defn.is_none();
    for element in &production.elements {
        let repeated = match element {
            Element::Terminal(_) => None,
            Element::Var(var) => (!names.insert((&var.root, &var.suffix)) && !is_equation)
                .then(|| format!("`{}` occurs twice in this production; give each its own suffix", var.name())),
            Element::List(list) => {
                (!ranges.insert(&list.bounds)).then(|| "two lists of this production have the same bounds".into())
            }
        };
        first_repeat = first_repeat.or(repeated.map(|message| Diagnostic::error(message).at(element.span())));
        element.walk(&mut |element| {
            if let Element::Terminal(terminal) = element {
                diagnostics.extend(check_terminal(spec, terminal));
            }
        });
    }
    diagnostics.extend(first_repeat);
}

/// Ott takes any run of characters for a terminal, even one that an editor has tampered with.
fn check_terminal(spec: &Spec, terminal: &Terminal) -> Option<Diagnostic> {
    if terminal.text.is_ascii() {
        return None;
    }
    let is_quote = |character: char| matches!(character, '\u{2018}' | '\u{2019}');
    let is_blank = |character: char| lookalike(character).is_some_and(|(name, _)| name.ends_with("space"));
    let diagnostic = if terminal.text.contains(is_blank) {
        Diagnostic::error("this terminal holds an invisible character")
    } else if terminal.text.contains(is_quote) && terminal.text.chars().count() > 1 {
        Diagnostic::warning("this is one terminal, with its curly quote")
    } else {
        return None;
    };
    let text = &spec.source(terminal.span.file).text;
    Some(name_lookalike(diagnostic.at(terminal.span), terminal.span, text, |_| false))
}

fn check_subrule(spec: &Spec, subrule: &Subrule, diagnostics: &mut Vec<Diagnostic>) {
    let (lower, upper) = (&spec[subrule.lower], &spec[subrule.upper]);
    if spec.below(subrule.lower).contains(&subrule.upper) {
        let message = format!("the subrules form a cycle: `{}` is also below `{}`", upper.name, lower.name);
        return diagnostics.push(Diagnostic::error(message).at(subrule.span));
    }
    if let Some(notation) = [lower, upper].into_iter().find(|nonterminal| nonterminal.is_notation()) {
        return diagnostics
            .push(Diagnostic::error(format!("`{}` cannot be in a subrule", notation.name)).at(subrule.span));
    }
    let [first, second] = [subrule.lower, subrule.upper].map(|id| &spec[spec.top(id)].name);
    if first != second && spec.subrules.iter().all(|other| spec[other.lower].name != *first) {
        let message = format!("`{}` is below both `{first}` and `{second}`, and nothing is above those", lower.name);
        return diagnostics.push(Diagnostic::error(message).at(subrule.span));
    }
    for production in lower.productions.iter().map(|id| &spec[*id]) {
        if !upper.productions.iter().any(|id| is_instance(spec, &production.elements, &spec[*id].elements)) {
            let error = Diagnostic::error(format!("no production of `{}` covers this one", upper.name));
            diagnostics.push(error.at(production.span).label(subrule.span, "which this subrule needs"));
        }
    }
}

fn is_instance(spec: &Spec, lower: &[Element], upper: &[Element]) -> bool {
    lower.len() == upper.len()
        && lower.iter().zip(upper).all(|pair| match pair {
            (Element::Terminal(lower), Element::Terminal(upper)) => lower.text == upper.text,
            (Element::Var(lower), Element::Var(upper)) => match (lower.sort, upper.sort) {
                (lower, upper) if lower == upper => true,
                (Sort::Nonterminal(lower), Sort::Nonterminal(upper)) => spec.below(upper).contains(&lower),
                _ => false,
            },
            (Element::List(lower), Element::List(upper)) => {
                let [first, second] = [lower, upper].map(|list| list.separator.as_ref().map(|sign| &sign.text));
                first == second && is_instance(spec, &lower.body, &upper.body)
            }
            _ => false,
        })
}
