//! Groups the lines after a `by` into rules.

use std::mem::take;

use super::ast::{self, Dashes, Line};
use super::hom::Splices;
use super::{Node, Reader, Rule, mistake, texts};
use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::Word;

impl<'a> Reader<'a> {
    pub(super) fn body(&mut self, body: Node<'a>, is_fun: bool) -> Vec<ast::Rule> {
        let mut rules = Vec::new();
        let mut rule = ast::Rule::default();
        let mut previous = Rule::blank;
        for node in body.into_inner() {
            if node.as_rule() == Rule::prose {
                self.prose(&node, previous, is_fun);
            }
            if node.as_rule() != Rule::block_comment {
                previous = node.as_rule();
            }
            let Some(node) = self.entry(node, Rule::clause) else { continue };
            let span = self.span(&node);
            match node.as_rule() {
                Rule::after_by => {
                    self.diagnostics.push(Diagnostic::error("nothing may follow `by` on its line").at(span));
                }
                Rule::clause => {
                    let line = Line { directives: take(&mut self.pending), span };
                    if rule.dashes.is_some() { &mut rule.below } else { &mut rule.above }.push(line);
                }
                Rule::dashes => {
                    if rule.dashes.is_some() {
                        self.split(&mut rule, &mut rules);
                    }
                    self.dashes(node, &mut rule);
                }
                _ => self.finish(take(&mut rule), &mut rules),
            }
        }
        self.finish(rule, &mut rules);
        rules
    }

    /// A `{{ com … }}` between rules.
    fn prose(&mut self, node: &Node<'a>, previous: Rule, is_fun: bool) {
        let span = self.hom(node, Splices::Terms).span;
        let after = self.text[span.end..].lines().next().unwrap_or_default();
        let message = match previous {
            _ if is_fun => "a `com` hom cannot stand between the clauses of a function",
            Rule::blank if after.trim_ascii().is_empty() => return,
            Rule::blank => "nothing may follow this `com` hom on its line",
            _ => "a blank line must come before this `com` hom",
        };
        self.diagnostics.push(Diagnostic::error(message).at(span));
    }

    fn dashes(&mut self, node: Node<'a>, rule: &mut ast::Rule) {
        let span = self.span(&node);
        let directives = take(&mut self.pending);
        let mut dashes = Dashes { name: Word::new("", span), categories: vec![], homs: vec![], directives, span };
        for part in node.into_inner() {
            if part.as_rule() == Rule::bad_annotation {
                rule.is_malformed = true;
                let error = mistake::explain(Rule::annotation, self.span(&part), self.text);
                self.diagnostics.push(error.note("a line of dashes ends as in `---- :: name {{ com A comment }}`"));
            } else if part.as_rule() == Rule::annotation {
                let parts = self.parts(part);
                if let Some(name) = parts.other(Rule::rule_name) {
                    dashes.name = self.word(&name);
                }
                if let Some(hom) = parts.homs.iter().find(|hom| self.text[hom.span.range()].contains('\n')) {
                    self.diagnostics.push(Diagnostic::error("a rule's hom ends on its line of dashes").at(hom.span));
                }
                (dashes.categories, dashes.homs) = (texts(parts.names), parts.homs);
            }
        }
        rule.dashes = Some(dashes);
    }

    /// Ends a rule that runs into the next, taking the first line under its dashes for its conclusion.
    fn split(&mut self, rule: &mut ast::Rule, rules: &mut Vec<ast::Rule>) {
        let above = rule.below.split_off(rule.below.len().min(1));
        if let Some(conclusion) = rule.below.first() {
            self.diagnostics.push(Diagnostic::error("a blank line must follow this conclusion").at(conclusion.span));
            rule.is_malformed = true;
        }
        self.finish(std::mem::replace(rule, ast::Rule { above, ..ast::Rule::default() }), rules);
    }

    fn finish(&mut self, mut rule: ast::Rule, rules: &mut Vec<ast::Rule>) {
        let error = match (&rule.dashes, rule.below.as_slice()) {
            (None, _) if rule.above.is_empty() => return,
            (Some(dashes), []) => Some(Diagnostic::error("this rule has no conclusion").at(dashes.span)),
            (Some(_), [_, second, ..]) => Some(
                Diagnostic::error("a rule has one conclusion, on one line")
                    .at(second.span)
                    .note("a blank line separates rules"),
            ),
            _ => None,
        };
        rule.is_malformed |= error.is_some();
        self.diagnostics.extend(error);
        rules.push(rule);
    }
}
