//! A terminal that is a word becomes reserved, and so may take a name that the language already has.

use super::forms::Surface;
use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::Element;
use crate::regen::language::directive;

pub fn check(surface: &Surface, diagnostics: &mut Vec<Diagnostic>) {
    let productions = || surface.language.spec.productions.iter();
    let wildcard = productions().find_map(|it| directive(&it.directives, "wildcard")).map(|it| it.rest.as_str());
    let primitive = |word: &str| {
        productions().find(|production| {
            let is_named = matches!(production.elements.as_slice(), [Element::Terminal(it)] if it.text == word);
            is_named && production.has_category("Prim") && !production.has_category("Reserved")
        })
    };
    for form in surface.nodes().filter(|form| !surface.is_contextual(form.sort)) {
        let mut words = Vec::new();
        for element in &form.production.elements {
            element
                .walk(&mut |it| words.extend(if let Element::Terminal(word) = it { Some(&*word.text) } else { None }));
        }
        words.retain(|word| surface.reserved.contains(word));
        words.dedup();
        let (name, span) = (&form.production.name, form.production.span);
        for word in words {
            if Some(word) == wildcard {
                let message = format!("`{name}` would reserve `{word}`, so no program could bind a value to it");
                diagnostics.push(Diagnostic::error(message).at(span).note("write `x`, which reads any variable"));
            } else if let Some(primitive) = primitive(word) {
                let message =
                    format!("`{name}` reserves `{word}`, so programs can no longer name `{}`", primitive.name);
                diagnostics.push(Diagnostic::warning(message).at(span).note("choose another word"));
            }
        }
    }
}
