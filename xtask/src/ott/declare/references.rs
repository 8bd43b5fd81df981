//! The sections that declare nothing new, and speak of nonterminals and productions by name.

use super::Declarer;
use super::homs::Place;
use super::validate::redeclared;
use crate::ott::diagnostic::Diagnostic;
use crate::ott::file::ast::{Addition, Traversal};
use crate::ott::model::{ContextRule, Hom, NonterminalId, Priority, ProductionId, Relation, Sort, Subrule, Word};
use crate::ott::roots::{Roots, all_roots};
use crate::ott::wording::suggest;

impl Declarer<'_> {
    pub(super) fn subrule(&mut self, (lower, upper, homs): (Word, Word, Vec<Hom>), roots: &Roots) {
        self.place(Place::Subrule, &homs, false);
        let span = lower.span.to(upper.span);
        if let [Some(lower), Some(upper)] = [lower, upper].map(|word| self.find_nonterminal(&word, roots)) {
            if let Some(first) = self.spec.subrules.iter().find(|it| (it.lower, it.upper) == (lower, upper))
                && !self.options.merge
            {
                self.diagnostics.push(redeclared("this subrule", span, first.span));
            }
            self.spec.subrules.push(Subrule { lower, upper, span });
        }
    }

    pub(super) fn context_rule(&mut self, words: [Word; 3], roots: &Roots) {
        let span = words[0].span.to(words[2].span);
        if let [Some(context), Some(target), Some(hole)] = words.map(|word| self.find_nonterminal(&word, roots)) {
            self.spec.context_rules.push(ContextRule { context, target, hole, span });
        }
    }

    pub(super) fn traversal(&mut self, traversal: Traversal, roots: &Roots) {
        let Traversal { is_substitution, nonterminal, variable, homs } = traversal;
        self.place(if is_substitution { Place::Substitution } else { Place::Freevars }, &homs, false);
        self.find_nonterminal(&nonterminal, roots);
        if roots.sort(&variable.text).is_none() {
            self.unknown(&variable, "a metavariable or a nonterminal");
        }
        for word in [nonterminal, variable] {
            if let Some(Sort::Nonterminal(id)) = roots.sort(&word.text)
                && self.spec.top(id) != id
            {
                let top = &self.spec[self.spec.top(id)].name;
                let message = format!("`{}` is a subrule of `{top}`, which is the one to name here", word.text);
                self.diagnostics.push(Diagnostic::error(message).at(word.span));
            }
        }
    }

    pub(super) fn priority(&mut self, (first, relation, second): (Word, Relation, Word)) {
        let span = first.span.to(second.span);
        if let [Some(first), Some(second)] = [first, second].map(|word| self.find_production(&word)) {
            self.spec.priorities.push(Priority { first, relation, second, span });
        }
    }

    /// An entry names a production, which may be the form of a judgement, or else a function.
    pub(super) fn addition(&mut self, Addition { name, bindings, homs }: Addition) {
        let function = self.productions.get(&format!("fundefn_{}", name.text)).copied();
        let function = function.filter(|_| !self.productions.contains_key(&name.text));
        let Some(production) = function.or_else(|| self.find_production(&name)) else { return };
        if function.is_some() {
            self.diagnostics
                .extend(bindings.first().map(|it| Diagnostic::error("a function binds nothing").at(it.span)));
        } else {
            self.bindings.of_production.entry(production).or_default().extend(bindings);
        }
        self.place(function.map_or(Place::Production(production), Place::Fun), &homs, false);
        self.spec.productions[production.0].homs.extend(homs);
    }

    fn find_nonterminal(&mut self, word: &Word, roots: &Roots) -> Option<NonterminalId> {
        if let Some(Sort::Nonterminal(id)) = roots.sort(&word.text) {
            return Some(id);
        }
        self.unknown(word, "a nonterminal");
        None
    }

    pub(super) fn unknown(&mut self, word: &Word, expected: &str) {
        let error = Diagnostic::error(format!("`{}` is not {expected}", word.text)).at(word.span);
        self.diagnostics.push(suggest(error, &word.text, all_roots(self.spec).map(|(root, _)| root.name.as_str())));
    }

    fn find_production(&mut self, word: &Word) -> Option<ProductionId> {
        let found = self.productions.get(&word.text).copied();
        if found.is_none() {
            let error = Diagnostic::error(format!("no production is named `{}`", word.text)).at(word.span);
            let names = self.spec.productions.iter().map(|production| production.name.as_str());
            self.diagnostics.push(suggest(error, &word.text, names));
        }
        found
    }
}
