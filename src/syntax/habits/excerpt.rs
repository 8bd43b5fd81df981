//! The tokens around an error, and where their operands, expressions and instructions start and end.
//!
//! The text is in no known grammar, so these are guesses from brackets, separators and line breaks. A position is an
//! index of `tokens`, and an end is the position after the last token.

use std::ops::Range;

use crate::syntax::grammar::is_reserved;
use crate::syntax::scan::{Kind, Token};

const OPENING: [&str; 4] = ["(", "[", "{", "{|"];
const CLOSING: [&str; 4] = [")", "]", "}", "|}"];
const BEFORE_INSTRUCTION: [&str; 6] = [";", "->", "do", "=", "then", "else"];
const BEFORE_EXPRESSION: [&str; 5] = ["(", "[", ",", ":", "match"];
const AFTER_EXPRESSION: [&str; 11] = [";", ",", ":", "|", "then", "else", "in", "do", "done", "end", "with"];

/// It holds no comment.
pub struct Excerpt<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token>,
    /// The position of the token that is at fault.
    pub error: usize,
    pub is_among_types: bool,
    /// The text was read, and the token is a name that means nothing. Otherwise the parser stopped at it.
    pub is_unknown_name: bool,
}

impl<'a> Excerpt<'a> {
    /// `(a, b)`, and where it ends.
    pub fn listed_operands(&self, opening: usize) -> Option<(Vec<Range<usize>>, usize)> {
        let end = self.group(opening).filter(|_| self.at(opening) == "(")?;
        let (mut operands, mut from, mut at) = (Vec::new(), opening + 1, opening + 1);
        while at < end {
            if (self.at(at) == "," || at + 1 == end) && from < at {
                operands.push(from..at);
                from = at + 1;
            }
            at = self.group(at).unwrap_or(at + 1);
        }
        self.operand(end, None).filter(|_| !self.ends_expression(end)).is_none().then_some((operands, end))
    }

    /// `a b`, or Python's `a, b`, and where it ends.
    pub fn juxtaposed_operands(&self, mut at: usize) -> (Vec<Range<usize>>, usize) {
        let mut operands = Vec::new();
        while let Some(end) = self.operand(at, None).filter(|_| !self.ends_expression(at)) {
            operands.push(at..end);
            at = end + usize::from(self.at(end) == "," && self.kind(end + 1) == Kind::String);
        }
        (operands, at)
    }

    /// The end of a name, a literal or brackets, with the fields, indices and calls that follow, short of `next`.
    pub fn operand(&self, start: usize, next: Option<&str>) -> Option<usize> {
        let is_atom = matches!(self.kind(start), Kind::Word | Kind::Number | Kind::String);
        let mut end = self.group(start).or((is_atom && !is_reserved(self.at(start))).then_some(start + 1))?;
        while self.touches(end) && next != Some(self.at(end)) {
            match self.group(end) {
                Some(after) => end = after,
                None if self.at(end) == "." && self.is_word(end + 1) => end += 2,
                None => break,
            }
        }
        Some(end)
    }

    /// The end of an expression, short of `next`.
    pub fn expression(&self, start: usize, next: Option<&str>) -> usize {
        let mut end = start;
        while !(self.ends_expression(end) && (end > start || !self.starts_line(end))) && next != Some(self.at(end)) {
            end = self.group(end).unwrap_or(end + 1);
        }
        end
    }

    /// Up to `next` if there is one, and in any case no further than the instruction. It takes in an error that
    /// the parser meets only on a later line.
    pub fn anything(&self, start: usize, next: Option<&str>) -> usize {
        let is_over = |at: usize| match next {
            Some(next) => self.at(at) == next || self.at(at) == "def" || CLOSING.contains(&self.at(at)),
            None => matches!(self.at(at), ";" | "def") || at > self.error && self.starts_line(at),
        };
        let mut end = start;
        while end < self.tokens.len() && !is_over(end) {
            end = self.group(end).unwrap_or(end + 1);
        }
        end
    }

    /// The end of the brackets that open here.
    fn group(&self, opening: usize) -> Option<usize> {
        let mut depth = OPENING.contains(&self.at(opening)).then_some(0_usize)?;
        let closing = (opening..self.tokens.len()).find(|&at| {
            depth = depth + usize::from(OPENING.contains(&self.at(at))) - usize::from(CLOSING.contains(&self.at(at)));
            depth == 0
        });
        closing.map(|at| at + 1)
    }

    /// Those of a tuple stay.
    pub fn without_parentheses(&self, tokens: Range<usize>) -> Range<usize> {
        match self.listed_operands(tokens.start) {
            Some((operands, end)) if end == tokens.end && operands.len() > 1 => tokens,
            _ if self.at(tokens.start) == "(" && self.group(tokens.start) == Some(tokens.end) => {
                let has_type = (tokens.start..tokens.end).any(|at| self.at(at) == ":");
                if has_type { tokens } else { tokens.start + 1..tokens.end - 1 }
            }
            _ => tokens,
        }
    }

    /// Declarations are told from instructions by the margin, since a function has no closing word.
    pub fn starts_declaration(&self, at: usize) -> bool {
        let is_at_margin = |token: &Token| token.start == 0 || self.text[..token.start].ends_with('\n');
        let continues = at > 0 && BEFORE_INSTRUCTION.iter().chain(&OPENING).any(|&it| it == self.at(at - 1));
        let is_assignment = self.at(at + 1) == "=" && self.tokens[..at].iter().any(|it| it.text(self.text) == "=");
        self.tokens.get(at).is_some_and(is_at_margin) && !continues && !is_assignment
    }

    /// Like [`Self::starts_instruction`], but never after a `=`, where a right-hand side is more likely.
    pub fn opens_instruction(&self, at: usize) -> bool {
        self.starts_instruction(at) && (self.starts_line(at) || self.at(at - 1) != "=")
    }

    pub fn starts_instruction(&self, at: usize) -> bool {
        let encloses = self.outwards(at).find(|it| OPENING.contains(it) || matches!(*it, "do" | "->" | "def"));
        self.follows_any(at, &BEFORE_INSTRUCTION) && encloses.is_none_or(|it| !OPENING.contains(&it))
    }

    pub fn starts_expression(&self, at: usize) -> bool {
        self.follows_any(at, &BEFORE_INSTRUCTION) || self.follows_any(at, &BEFORE_EXPRESSION)
    }

    /// A line break does as well as any.
    fn follows_any(&self, at: usize, tokens: &[&str]) -> bool {
        self.starts_line(at) || tokens.contains(&self.at(at - 1))
    }

    /// Whether the error comes after a `:`, or the `=` of a `type`. The parser does not always know.
    pub fn seems_among_types(&self) -> bool {
        let mut before = self.outwards(self.error);
        match before.find(|it| matches!(*it, ":" | "=" | ";" | "do" | "def" | "with")) {
            Some("=") => before.nth(1) == Some("type"),
            sign => sign == Some(":"),
        }
    }

    /// Whether a word such as `list` has an argument after it, and so is no `nat list`.
    pub fn continues_type(&self, at: usize) -> bool {
        self.is_word(at - 1) && self.at(at - 1) != "of" && !self.starts_line(at) && self.operand(at, None).is_some()
    }

    /// The tokens before this one, backwards, less those in brackets that close before it.
    fn outwards(&self, at: usize) -> impl Iterator<Item = &'a str> {
        let mut depth = 0_usize;
        (0..at).rev().map(|at| self.at(at)).filter(move |token| {
            let is_outside = depth == 0;
            depth = (depth + usize::from(CLOSING.contains(token))).saturating_sub(usize::from(OPENING.contains(token)));
            is_outside
        })
    }

    pub fn ends_expression(&self, at: usize) -> bool {
        let spelling = self.at(at);
        let is_operator = spelling == "|" && self.touches(at + 1) && matches!(self.at(at + 1), "|" | ">");
        at >= self.tokens.len()
            || self.starts_line(at)
            || CLOSING.contains(&spelling)
            || AFTER_EXPRESSION.contains(&spelling) && !is_operator
    }

    pub fn starts_line(&self, at: usize) -> bool {
        at == 0 || self.gap_before(at).is_some_and(|gap| gap.contains('\n'))
    }

    pub fn touches(&self, at: usize) -> bool {
        self.gap_before(at) == Some("")
    }

    fn gap_before(&self, at: usize) -> Option<&str> {
        self.text.get(self.tokens.get(at.checked_sub(1)?)?.end..self.tokens.get(at)?.start)
    }

    pub fn is_name(&self, at: usize, hole: &str) -> bool {
        let is_capitalised = |name: &str| name.starts_with(char::is_uppercase);
        self.is_word(at) && !is_reserved(self.at(at)) && (is_capitalised(self.at(at)) || !is_capitalised(hole))
    }

    /// The text of a short expression, unless a keyword may make it go on further.
    pub fn plain_code(&self, tokens: Range<usize>) -> Option<&'a str> {
        const LONGEST: usize = 60;
        let has_keyword = tokens.clone().any(|at| is_reserved(self.at(at)) || self.at(at) == "if");
        let is_whole = self.starts_line(tokens.end) || !matches!(self.at(tokens.end), "," | ":");
        Some(self.spelling(tokens))
            .filter(|text| is_whole && !has_keyword && text.len() <= LONGEST && !text.contains('\n'))
    }

    pub fn is_word(&self, at: usize) -> bool {
        self.kind(at) == Kind::Word
    }

    fn kind(&self, at: usize) -> Kind {
        self.tokens.get(at).map_or(Kind::End, |token| token.kind)
    }

    pub fn at(&self, position: usize) -> &'a str {
        self.tokens.get(position).map_or("", |token| token.text(self.text))
    }

    pub fn spelling(&self, tokens: Range<usize>) -> &'a str {
        let ends = self.tokens.get(tokens).and_then(|tokens| tokens.first().zip(tokens.last()));
        ends.map_or("", |(first, last)| &self.text[first.start..last.end])
    }
}
