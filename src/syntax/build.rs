//! Runs the generated parser, and builds terms from its pairs with a stack of values, so without recursion.

use pest::Parser;
use pest::error::InputLocation;

use super::fit::{Misfit, assemble, fit};
use super::grammar::{self, Action, Ending, Grammar, Lexeme, Made, Rule, Scope};
use super::mistake::Mistake;
use super::{limits, literal, scan};
use crate::code::Code;
use crate::problem::{OrProblem, Problem};
use crate::source::{FileId, Span};
use crate::term::{Production, Sort, Term, Terms};

/// A level of nesting opens no more pairs than this.
const PAIRS_A_LEVEL: usize = 8;

/// Reads a whole text as a `program`, an `arg` or a `ty`. Every node and atom has its place, rows are in the order of
/// the text, and a primitive is still a name.
pub fn parse(terms: &mut Terms, file: FileId, text: &str, sort: Sort) -> OrProblem<Term> {
    if text.len() > limits::SOURCE_BYTES {
        return Err(limits::too_large("this text", limits::SOURCE_BYTES));
    }
    if text.len() > limits::TOKENS
        && let Some(token) = scan::tokens(text).nth(limits::TOKENS)
    {
        return Err(limits::too_many_tokens(Span::new(file, token.start, token.end)));
    }
    let unreadable = || Problem::new(Code::Syntax, format!("a text cannot be read as {}", grammar::noun(sort)));
    let rule = grammar::entry(sort).ok_or_else(unreadable)?;
    stacker::grow(limits::STACK_BYTES, || {
        let mut builder = Builder { terms, file, text, values: Vec::new(), frames: Vec::new(), parts: Vec::new() };
        builder.run(rule)?;
        builder.values.pop().and_then(|value| fit(terms, value.term, sort)).ok_or_else(unreadable)
    })
}

/// Something read, which is not yet a child.
#[derive(Clone, Copy)]
struct Value {
    term: Term,
    /// With any parentheses around it.
    start: u32,
    end: u32,
    height: u32,
    is_group: bool,
}

/// A pair that is still open.
#[derive(Clone, Copy)]
struct Frame {
    /// Its children are the values from here on.
    base: usize,
    start: u32,
    /// It starts with a terminal.
    opens: bool,
}

struct Builder<'a> {
    terms: &'a mut Terms,
    file: FileId,
    text: &'a str,
    values: Vec<Value>,
    frames: Vec<Frame>,
    /// Room for the children of the node being made.
    parts: Vec<Term>,
}

impl Builder<'_> {
    fn run(&mut self, rule: Rule) -> OrProblem<()> {
        // The grammar turns every syntax error into a pair, so pest fails only for want of stack.
        let pairs = Grammar::parse(rule, self.text).map_err(|error| {
            let (InputLocation::Pos(start) | InputLocation::Span((start, _))) = error.location;
            limits::too_deep(self.token_span(start))
        })?;
        let mut lexeme_start = 0;
        for token in pairs.tokens() {
            match token {
                pest::Token::Start { rule, pos } => match grammar::action(rule) {
                    Some(Action::Open(scope) | Action::Build(scope, ..)) => self.open(scope, pos.pos())?,
                    Some(Action::Sequence(_)) => self.open(Scope::Continued, pos.pos())?,
                    Some(Action::Missing(expected, examples)) => {
                        return Err(self.mistake(pos.pos(), expected, examples));
                    }
                    Some(Action::Read(_)) | None => lexeme_start = pos.pos(),
                },
                pest::Token::End { rule, pos } => match grammar::action(rule) {
                    Some(Action::Read(lexeme)) => self.read(lexeme, lexeme_start, pos.pos())?,
                    Some(Action::Build(_, ending, made)) => self.build(ending, made, pos.pos())?,
                    Some(Action::Sequence(production)) => self.sequence(production),
                    Some(Action::Open(_)) => drop(self.frames.pop()),
                    Some(Action::Missing(..)) | None => {}
                },
            }
        }
        Ok(())
    }

    fn span(&self, start: u32, end: u32) -> Span {
        Span { file: self.file, start, end }
    }

    fn token_span(&self, start: usize) -> Span {
        Span::new(self.file, start, scan::token(self.text, start).end)
    }

    fn open(&mut self, scope: Scope, position: usize) -> OrProblem<()> {
        if self.frames.len() > PAIRS_A_LEVEL * limits::NESTING {
            return Err(limits::too_deep(self.token_span(position)));
        }
        let frame = match (scope, self.frames.last(), self.values.last()) {
            (Scope::Shared, Some(&frame), _) => frame,
            (Scope::Continued, _, Some(first)) => {
                Frame { base: self.values.len() - 1, start: first.start, opens: false }
            }
            _ => Frame { base: self.values.len(), start: position as u32, opens: true },
        };
        self.frames.push(frame);
        Ok(())
    }

    fn read(&mut self, lexeme: Lexeme, start: usize, end: usize) -> OrProblem<()> {
        let span = Span::new(self.file, start, end);
        let spelling = &self.text[start..end];
        let place = self.terms.place(span);
        let mut term = literal::read(self.terms, lexeme, spelling, span)?.at(place);
        if lexeme.has_own_node()
            && let Some(production) = grammar::token(lexeme)
        {
            term = self.terms.written(production, &[term], place);
        }
        self.values.push(Value { term, start: span.start, end: span.end, height: 0, is_group: false });
        Ok(())
    }

    fn build(&mut self, ending: Ending, candidates: &[Made], position: usize) -> OrProblem<()> {
        let Some(Frame { base, start, .. }) = self.frames.pop() else { return Ok(()) };
        if ending == Ending::KeywordAndChild {
            self.read(Lexeme::Word, start as usize, scan::token(self.text, start as usize).end)?;
            self.values[base..].rotate_right(1);
        }
        let children = &self.values[base..];
        let end = match children.last() {
            Some(last) if ending != Ending::Terminal => last.end,
            _ => (self.text[..position].trim_end().len() as u32).max(start),
        };
        let span = self.span(start, end);
        let inner = children.iter().map(|child| child.height).max().unwrap_or(0);
        let is_regrouped = matches!(children, [only] if only.is_group);
        self.parts.clear();
        self.parts.extend(children.iter().map(|child| child.term));
        let place = self.terms.place(span);
        let mut misfit = None;
        for &made in candidates {
            let result = match made {
                Made::Node(production) => assemble(self.terms, production, &self.parts, place),
                Made::Group(sort) => {
                    self.parts.first().and_then(|&only| fit(self.terms, only, sort)).ok_or(Misfit { part: 0, sort })
                }
            };
            match result {
                Ok(term) => {
                    // The printer may add parentheses to any node, so only a second pair counts as a level.
                    let is_group = matches!(made, Made::Group(_));
                    let height = inner + u32::from(!is_group || is_regrouped);
                    if height as usize > limits::NESTING {
                        return Err(limits::too_deep(self.token_span(start as usize)));
                    }
                    self.values.truncate(base);
                    self.values.push(Value { term, start, end, height, is_group });
                    return Ok(());
                }
                Err(found) => misfit = Some(found),
            }
        }
        let part = misfit.as_ref().and_then(|misfit| self.values.get(base + misfit.part));
        let span = part.map_or(span, |part| self.span(part.start, part.end));
        Err(super::mistake::misfit(
            span,
            misfit.map(|misfit| misfit.sort),
            part.and_then(|it| self.terms.production(it.term)),
        ))
    }

    fn sequence(&mut self, production: Production) {
        let Some(Frame { base, .. }) = self.frames.pop() else { return };
        let sort = production.info().sort;
        let mut steps = self.values.drain(base..).rev();
        let Some(mut whole) = steps.next() else { return };
        whole.term = fit(self.terms, whole.term, sort).unwrap_or(whole.term);
        for step in steps {
            let first = fit(self.terms, step.term, sort).unwrap_or(step.term);
            let place = self.terms.place(Span { file: self.file, start: step.start, end: whole.end });
            let term = self.terms.written(production, &[first, whole.term], place);
            whole = Value { term, start: step.start, height: whole.height.max(step.height), is_group: false, ..whole };
        }
        self.values.push(whole);
    }

    fn mistake(
        &self,
        position: usize,
        expected: &'static [&'static str],
        examples: &'static [&'static str],
    ) -> Box<Problem> {
        let opening = self.frames.iter().rev().find(|frame| frame.opens);
        let mut last = self.values.last().map(|value| value.term);
        // The innermost node that ends where the error is.
        let mut ending = Vec::new();
        while let Some(term) =
            last.filter(|&term| self.terms.span(term).map(|it| it.end) == self.values.last().map(|it| it.end))
        {
            ending.extend(self.terms.production(term).zip(self.terms.span(term)));
            last = self.terms.children(term).last().copied();
        }
        let opening = opening.map(|frame| frame.start as usize);
        Mistake { file: self.file, text: self.text, position, expected, examples, opening, ending }.explain()
    }
}
