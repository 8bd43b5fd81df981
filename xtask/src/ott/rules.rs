//! Parses every rule, and counts the good and the bad as Ott does.

use std::ops::Range;

use super::clause::{Parser, Start};
use super::declare::Bodies;
use super::diagnostic::{Diagnostic, Severity};
use super::file::ast::{self, Line};
use super::model::{Clause, DefnId, Item, List, NonterminalId, Rule, Span, Spec, Term};
use super::{Counts, Options, Tally};

#[derive(Default)]
pub struct Parsed {
    pub rules: Vec<Rule>,
    /// The clauses that have no reading.
    pub unparsed: Vec<Span>,
    pub counts: Counts,
}

pub fn parse(
    spec: &Spec,
    parser: &Parser,
    bodies: Bodies,
    options: Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed {
    let Some(formula) = spec.nonterminal("formula") else { return Parsed::default() };
    let has_judgements = spec.production("formula_judgement").is_some();
    if !has_judgements && !bodies.rules.is_empty() {
        let error = Diagnostic::error("`formula` has no production named `formula_judgement`, so no rule can conclude");
        let note = "with the prefix `formula_`, add `| judgement :: :: judgement`";
        diagnostics.push(error.at(spec[formula].span).note(note));
    }
    let mut reader = Reader {
        spec,
        parser,
        formula,
        has_judgements,
        options,
        diagnostics,
        clauses: Tally::default(),
        unparsed: Vec::new(),
    };
    let mut tally = Tally::default();
    let mut rules = Vec::new();
    for (defn, declared) in bodies.rules {
        let is_malformed = declared.is_malformed;
        let rule = reader.rule(defn, declared).filter(|_| !is_malformed);
        tally.count(rule.is_some());
        rules.extend(rule);
    }
    for (class, span) in bodies.equations {
        reader.term(Start::Nonterminal(class), spec.text(span), span);
    }
    Parsed { rules, unparsed: reader.unparsed, counts: Counts { rules: tally, clauses: reader.clauses } }
}

struct Reader<'a> {
    spec: &'a Spec,
    parser: &'a Parser<'a>,
    formula: NonterminalId,
    has_judgements: bool,
    options: Options,
    diagnostics: &'a mut Vec<Diagnostic>,
    clauses: Tally,
    unparsed: Vec<Span>,
}

impl Reader<'_> {
    fn rule(&mut self, defn: DefnId, declared: ast::Rule) -> Option<Rule> {
        let Some(dashes) = declared.dashes else { return self.rule_without_dashes(defn, declared.above) };
        let start = declared.above.first().map_or(dashes.span, |line| line.span);
        let premises: Vec<Option<Clause>> = declared.above.into_iter().map(|line| self.premise(line)).collect();
        let mut line = declared.below.into_iter().next()?;
        line.directives.splice(0..0, dashes.directives);
        let conclusion = self.conclusion(defn, line)?;
        Some(Rule {
            name: format!("{}{}", self.spec[defn].rule_prefix, dashes.name.text),
            short_name: dashes.name.text,
            name_span: dashes.name.span,
            defn,
            categories: dashes.categories,
            homs: dashes.homs,
            premises: premises.into_iter().collect::<Option<_>>()?,
            span: start.to(conclusion.span),
            conclusion,
        })
    }

    /// Ott takes lines with no dashes among them for one formula, and counts it as a rule with no name.
    fn rule_without_dashes(&mut self, defn: DefnId, lines: Vec<Line>) -> Option<Rule> {
        let span = lines.first()?.span.to(lines.last()?.span);
        let mut text = String::new();
        for line in &lines {
            text.push_str(&" ".repeat(line.span.start - span.start - text.len()));
            text.push_str(self.spec.text(line.span));
        }
        let term = self.term(Start::Nonterminal(self.formula), &text, span);
        let directives = lines.into_iter().flat_map(|line| line.directives).collect();
        let conclusion = self.clause(term, Line { directives, span })?;
        let (name, short_name, categories, homs, premises) = Default::default();
        Some(Rule { name, short_name, name_span: span, defn, categories, homs, premises, conclusion, span })
    }

    fn clause(&mut self, term: Option<Term>, line: Line) -> Option<Clause> {
        self.clauses.count(term.is_some());
        Some(Clause { term: term?, directives: line.directives, span: line.span })
    }

    fn premise(&mut self, line: Line) -> Option<Clause> {
        let text = without_name(self.spec.text(line.span));
        let term = if text.starts_with("{{") && text.contains("}}") {
            self.embedded(text, line.span)
        } else {
            self.term(Start::Nonterminal(self.formula), text, line.span)
        };
        self.clause(term, line)
    }

    /// A premise in a prover's own language, `{{ … [[term]] … }}`, is the list of its terms.
    fn embedded(&mut self, text: &str, span: Span) -> Option<Term> {
        let mut items = Vec::new();
        let (mut at, mut open) = (0, None);
        let place = |range: Range<usize>| Span::new(span.file, span.start + range.start..span.start + range.end);
        let unbalanced = |start: usize| Diagnostic::error("these brackets are not paired").at(place(start..start + 2));
        for run in text.as_bytes()[..text.rfind("}}")?].chunk_by(|one, other| one == other) {
            // More than two brackets stand for themselves.
            match (run, open) {
                (b"[[", None) => open = Some(at),
                (b"]]", Some(start)) => {
                    let parsed = self.parser.parse(Start::Anything, &text[start + 2..at], place(start + 2..at));
                    items.push(parsed.map(|parsed| Item::One(vec![parsed.term])));
                    open = None;
                }
                (b"[[" | b"]]", _) => items.push(Err(unbalanced(at))),
                _ => {}
            }
            at += run.len();
        }
        items.extend(open.map(|start| Err(unbalanced(start))));
        let items =
            Vec::from_iter(items.into_iter().map(|item| item.map_err(|error| self.diagnostics.push(error)).ok()));
        Some(Term::List(List { items: items.into_iter().collect::<Option<_>>()?, span }))
    }

    fn conclusion(&mut self, defn: DefnId, line: Line) -> Option<Clause> {
        let term = self.term(Start::Conclusion(defn), self.spec.text(line.span), line.span);
        self.clause(term.filter(|_| self.has_judgements), line)
    }

    fn term(&mut self, start: Start, text: &str, span: Span) -> Option<Term> {
        match self.parser.parse(start, text, span) {
            Ok(parsed) => {
                let is_bad = self.options.picky && parsed.ambiguity.is_some();
                let severity = if is_bad { Severity::Error } else { Severity::Warning };
                self.diagnostics.extend(parsed.ambiguity.map(|warning| Diagnostic { severity, ..warning }));
                (!is_bad).then_some(parsed.term)
            }
            Err(error) => {
                self.diagnostics.push(self.misplaced(start, text, span).unwrap_or(error));
                self.unparsed.push(span);
                None
            }
        }
    }

    /// A conclusion that is a good formula, but not the judgement being defined.
    fn misplaced(&self, start: Start, text: &str, span: Span) -> Option<Diagnostic> {
        let Start::Conclusion(defn) = start else { return None };
        let Term::Node(node) = self.parser.parse(Start::Nonterminal(self.formula), text, span).ok()?.term else {
            return None;
        };
        let (defn, found) = (&self.spec[defn], &self.spec[node.production].name);
        let error = Diagnostic::error(format!("expected the judgement `{}`, found `{found}`", defn.name)).at(span);
        Some(error.note(format!("the rules of this `defn` conclude `{}`", self.spec.text(self.spec[defn.form].span))))
    }
}

/// A premise without the `[[:name]]` that may end it.
fn without_name(text: &str) -> &str {
    let is_name =
        |name: &str| name.starts_with(char::is_alphabetic) && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let named = text.strip_suffix("]]").and_then(|rest| rest.rsplit_once("[[:"));
    named.filter(|(_, name)| is_name(name)).map_or(text, |(premise, _)| premise)
}
