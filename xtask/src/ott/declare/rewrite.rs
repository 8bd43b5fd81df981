//! The homs that change the grammar that rules are parsed against: `quotient-with`, `quotient-remove` and `aux`.

use crate::ott::diagnostic::Diagnostic;
use crate::ott::file::ast::{Nonterminal, Production};
use crate::ott::model::{Hom, Root, Word};

/// The nonterminals of one `grammar` section, once those homs have done their work.
pub fn rewrite(section: Vec<Nonterminal>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Nonterminal> {
    let mut result = Vec::new();
    for mut nonterminal in quotient(section, diagnostics) {
        nonterminal.productions.retain(|production| !is_removed(production, diagnostics));
        let outer = annotate(&mut nonterminal).unwrap_or_else(|error| {
            diagnostics.push(error);
            None
        });
        result.extend([nonterminal].into_iter().chain(outer));
    }
    result
}

/// The one hom of the header with this name, unless it is malformed.
fn single<'a>(nonterminal: &'a Nonterminal, name: &str) -> Result<Option<&'a Hom>, Diagnostic> {
    let mut homs = nonterminal.homs.iter().filter(|hom| hom.name == name && hom.parts.is_some());
    match (homs.next(), homs.next()) {
        (Some(first), Some(second)) => {
            let error = Diagnostic::error(format!("a nonterminal takes one `{name}` hom"));
            Err(error.at(second.span).label(first.span, "the first"))
        }
        (first, _) => Ok(first),
    }
}

/// Moves the roots and the productions of each nonterminal with `{{ quotient-with other }}` into the other.
fn quotient(section: Vec<Nonterminal>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Nonterminal> {
    let is_moving = |nonterminal: &Nonterminal| nonterminal.homs.iter().any(|hom| hom.name == "quotient-with");
    let (moving, mut kept): (Vec<_>, Vec<_>) = section.into_iter().partition(is_moving);
    let mut strays = Vec::new();
    let targets = Vec::from_iter(moving.iter().map(|nonterminal| target(nonterminal, &kept)));
    for (mut nonterminal, target) in moving.into_iter().zip(targets) {
        match target {
            Ok(Some(target)) => {
                // Ott prints these roots as the target's.
                nonterminal.roots.iter_mut().for_each(|root| root.homs.retain(|hom| hom.name != "tex"));
                kept[target].roots.append(&mut nonterminal.roots);
                kept[target].productions.append(&mut nonterminal.productions);
            }
            other => {
                diagnostics.extend(other.err());
                strays.push(nonterminal);
            }
        }
    }
    kept.append(&mut strays);
    kept
}

fn target(moving: &Nonterminal, kept: &[Nonterminal]) -> Result<Option<usize>, Diagnostic> {
    let Some(hom) = single(moving, "quotient-with")? else { return Ok(None) };
    let error = |message: String| Diagnostic::error(message).at(hom.span);
    if hom.words().count() != 1 || hom.splices().next().is_some() {
        return Err(error("`quotient-with` takes the name of one nonterminal".into()));
    }
    let Some(target) = kept.iter().position(|other| other.roots.iter().any(|root| root.name == hom.body)) else {
        let error = error(format!("`quotient-with` names `{}`, which is not a nonterminal that stays", hom.body));
        return Err(error.note("it must be in the same `grammar` section, and have no `quotient-with` itself"));
    };
    if kept[target].prefix != moving.prefix {
        let error = error(format!("to join `{}`, this needs its prefix, `{}`", hom.body, kept[target].prefix));
        return Err(error.label(kept[target].span, "declared here"));
    }
    Ok(Some(target))
}

fn is_removed(production: &Production, diagnostics: &mut Vec<Diagnostic>) -> bool {
    let Some(hom) = production.homs.iter().find(|hom| hom.name == "quotient-remove") else { return false };
    if hom.parts.as_ref().is_some_and(|parts| !parts.is_empty()) {
        let error = Diagnostic::error("`quotient-remove` takes nothing").at(hom.span);
        diagnostics.push(error.note("it is written `{{ quotient-remove }}`, on one line"));
    }
    true
}

/// With `{{ aux _ l }}` on `t`, renames it to `t_aux`, and gives a new `t` whose one production is `t_aux l`.
fn annotate(nonterminal: &mut Nonterminal) -> Result<Option<Nonterminal>, Diagnostic> {
    let (Some(hom), Some(root)) = (single(nonterminal, "aux")?, nonterminal.roots.first()) else { return Ok(None) };
    if hom.words().filter(|word| word.text == "_").count() != 1 || hom.splices().next().is_some() {
        let error = Diagnostic::error("`aux` takes one `_`, with only words around it").at(hom.span);
        return Err(error.note("as in `{{ aux _ l }}`"));
    }
    if let Some(other) = root.homs.first() {
        let error = Diagnostic::error("the first root of a nonterminal with `aux` takes no hom");
        return Err(error.at(other.span).label(hom.span, "because of this"));
    }
    let (span, inner) = (nonterminal.span, format!("{}_aux", root.name));
    let mut name = nonterminal.prefix.clone();
    if name.is_empty() {
        name = format!("{}_", root.name);
        name[..1].make_ascii_uppercase();
    }
    let element = |word: &Word| if word.text == "_" { Word::new(&inner, word.span) } else { word.clone() };
    let elements = hom.words().map(element).collect();
    let productions = vec![Production { elements, ..Production::implicit(&format!("{name}aux"), [], span) }];
    let inner = Root { name: inner, homs: Vec::new(), span: root.span };
    let roots = std::mem::replace(&mut nonterminal.roots, vec![inner]);
    let homs = nonterminal.homs.iter().filter(|hom| hom.name == "auxparam").cloned().collect();
    Ok(Some(Nonterminal { roots, prefix: String::new(), homs, directives: vec![], productions, span }))
}
