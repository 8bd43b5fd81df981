//! Matches a habit's pattern against the tokens around an error.

use std::ops::Range;

use super::table::{Habit, NAMES, Pattern, Piece, Table};
use crate::syntax::grammar::is_reserved;
use crate::syntax::scan::{Kind, Token};
use crate::term::{Production, Sort};

const OPENING: [&str; 4] = ["(", "[", "{", "{|"];
const CLOSING: [&str; 4] = [")", "]", "}", "|}"];
const BEFORE_INSTRUCTION: [&str; 6] = [";", "->", "do", "=", "then", "else"];
const BEFORE_EXPRESSION: [&str; 5] = ["(", "[", ",", ":", "match"];
const AFTER_EXPRESSION: [&str; 11] = [";", ",", ":", "|", "then", "else", "in", "do", "done", "end", "with"];

/// Names of LIGO's and SmartPy's libraries.
const LIBRARIES: [&str; 12] =
    ["Big_map", "Bitwise", "Bytes", "Crypto", "List", "Map", "Option", "Set", "String", "Test", "Tezos", "sp"];

static INSTRUCTION: Habit = Habit {
    table: Table::Foreign,
    patterns: Vec::new(),
    message: Some("this is an instruction of Michelson"),
    advice: "there is no stack: a primitive is named in lower case, takes its operands after it and gives its result \
        to a variable, as in `n = size l`",
};

static LIBRARY: Habit = Habit {
    table: Table::Calls,
    patterns: Vec::new(),
    message: None,
    advice: "there are no modules: a primitive has the name of its Michelson instruction in lower case, as in \
        `n = size l`, and anything else is a `def` of your own",
};

/// The tokens around an error, comments aside.
pub struct Excerpt<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token>,
    /// The position of the token that is at fault.
    pub error: usize,
    pub is_among_types: bool,
    /// The text was read, and the token is a name that means nothing. Otherwise the parser stopped at it.
    pub is_unknown_name: bool,
}

/// A habit in a program.
pub struct Found<'a> {
    pub habit: &'static Habit,
    pub tokens: Range<usize>,
    /// The words or signs that Albert lacks.
    pub foreign: &'a str,
    /// A name that the program might itself have bound.
    pub word: Option<&'a str>,
    pub operands: Vec<(&'static str, Range<usize>)>,
    /// The variable that is assigned all of it.
    pub assigned: Option<&'a str>,
    /// Whether it is a declaration, then the tokens of the pattern that were found, then its holes that were filled.
    pub fit: (bool, usize, usize),
}

/// How far a pattern has been matched.
#[derive(Default)]
struct Progress {
    end: usize,
    /// The positions of the pattern's own tokens.
    literals: Vec<usize>,
    operands: Vec<(&'static str, Range<usize>)>,
}

impl<'a> Excerpt<'a> {
    /// A quick test that spares most patterns when there are thousands of unknown names.
    pub fn may_match(&self, pattern: &Pattern) -> bool {
        !self.is_unknown_name || pattern.pieces.iter().any(|piece| piece.spelling() == Some(self.at(self.error)))
    }

    pub fn find(&self, habit: &'static Habit, pattern: &Pattern, start: usize) -> Option<Found<'a>> {
        let may_start = match habit.table {
            Table::Declarations => self.starts_declaration(start),
            Table::Types => self.is_among_types,
            _ => !pattern.starts_instruction || self.starts_instruction(start),
        };
        let is_field = start > 0 && self.at(start - 1) == "." && habit.table == Table::Calls;
        if !may_start || is_field {
            return None;
        }
        let progress = match habit.table {
            Table::Calls => self.call(&pattern.pieces, start)?,
            _ => self.pieces(&pattern.pieces, start, habit.is_expression() || habit.table == Table::Types)?,
        };
        let is_at_literal = progress.literals.contains(&self.error);
        let is_at_fault = match habit.table {
            Table::Types if self.is_unknown_name => is_at_literal,
            Table::Calls | Table::Foreign if self.is_unknown_name => is_at_literal && !self.is_among_types,
            _ if self.is_unknown_name => false,
            Table::Types => is_at_literal && !self.continues_type(progress.end),
            Table::Shapes => is_at_literal || pattern.starts_instruction && self.is_cut_short(start..progress.end),
            Table::Declarations => self.error < progress.end,
            // Most of these read as a call, so that the parser stops only after them.
            Table::Calls | Table::Foreign => self.error <= progress.end,
        };
        is_at_fault.then(|| self.found(habit, start, progress))
    }

    /// A function of a known library, or an instruction of Michelson, that has no advice of its own.
    pub fn find_unlisted(&self, start: usize) -> Option<Found<'a>> {
        if self.is_among_types || self.is_unknown_name && start != self.error {
            return None;
        }
        let word = self.at(start);
        let is_instruction = |it: &Production| it.info().sort == Sort::op && it.info().keyword() == Some(word);
        let (habit, length) = if LIBRARIES.contains(&word) && self.at(start + 1) == "." && self.is_word(start + 2) {
            (&LIBRARY, 3)
        } else if self.opens_instruction(start) && Production::ALL.iter().any(is_instruction) {
            (&INSTRUCTION, 1)
        } else {
            return None;
        };
        let end = self.expression(start, None);
        let progress = Progress { end, literals: Vec::from_iter(start..start + length), operands: Vec::new() };
        (self.error <= end).then(|| self.found(habit, start, progress))
    }

    /// Whether these tokens are all of an instruction, and the parser wanted more.
    fn is_cut_short(&self, tokens: Range<usize>) -> bool {
        let is_over = self.starts_line(tokens.end) || matches!(self.at(tokens.end), "" | ";" | "|" | "end" | "done");
        self.error == tokens.end && is_over && self.opens_instruction(tokens.start) && !self.is_among_types
    }

    fn found(&self, habit: &'static Habit, start: usize, progress: Progress) -> Found<'a> {
        let Progress { end, literals, operands } = progress;
        let touch = |&one: &usize, &next: &usize| one + 1 == next && self.touches(next);
        let mut runs = literals.chunk_by(touch).map(|run| self.spelling(run[0]..run[run.len() - 1] + 1));
        let foreign = runs.find(|run| !matches!(*run, "." | "[" | "]" | "=")).unwrap_or_default();
        let word = literals.first().filter(|&&at| self.is_word(at)).map(|&at| self.at(at));
        let is_assigned = start >= 2
            && self.is_word(start - 2)
            && self.at(start - 1) == "="
            && self.starts_instruction(start - 2)
            && self.ends_expression(end);
        Found {
            habit,
            tokens: start..end,
            foreign: foreign.trim_end_matches('.'),
            word: word.filter(|&word| !is_reserved(word) && matches!(habit.table, Table::Calls | Table::Foreign)),
            assigned: is_assigned.then(|| self.at(start - 2)),
            fit: (habit.table == Table::Declarations, literals.len(), operands.len()),
            operands,
        }
    }

    /// In an `expression`, an operand at either end may belong to another operator, as in `a + b / c`.
    fn pieces(&self, pieces: &[Piece], start: usize, is_expression: bool) -> Option<Progress> {
        let mut progress = Progress { end: start, ..Progress::default() };
        let mut is_delimited = true;
        for (index, &piece) in pieces.iter().enumerate() {
            let (at, next) = (progress.end, pieces.get(index + 1).and_then(|next| next.spelling()));
            progress.end = match piece {
                Piece::Joined(_) if !self.touches(at) => return None,
                Piece::Token(_) if index > 0 && pieces[index - 1] != Piece::Anything && self.starts_line(at) => {
                    return None;
                }
                Piece::Token(spelling) | Piece::Joined(spelling) => {
                    progress.literals.push(at);
                    (self.at(at) == spelling).then_some(at + 1)?
                }
                Piece::Anything => self.anything(at, next),
                Piece::Hole(_) if index > 0 && (self.starts_line(at) || self.at(at) == ">") => return None,
                Piece::Hole(name) => {
                    let is_last = index + 1 == pieces.len();
                    let end = match next {
                        _ if NAMES.contains(&name) => self.is_name(at, name).then_some(at + 1),
                        _ if index == 0 || self.is_among_types => self.operand(at, next),
                        Some("=") => self.operand(at, next),
                        None if is_expression => self.operand(at, next).or(Some(at)),
                        _ => Some(self.expression(at, next)).filter(|&end| end > at),
                    }?;
                    is_delimited &= end > at
                        && (index > 0 || self.starts_expression(at))
                        && (!is_last || self.ends_expression(end));
                    progress.operands.push((name, at..end));
                    end
                }
            };
        }
        if is_expression && !is_delimited {
            progress.operands.retain(|(name, _)| NAMES.contains(name));
        }
        Some(progress)
    }

    /// A call whose operands are not as the pattern has them is still found, without them.
    fn call(&self, pieces: &[Piece], start: usize) -> Option<Progress> {
        let (name, holes) = pieces.split_at(pieces.iter().take_while(|piece| piece.spelling().is_some()).count());
        let mut progress = self.pieces(name, start, false)?;
        let (after, is_qualified) = (progress.end, name.len() > 1);
        let mut styles = self.listed_operands(after).into_iter().chain([self.juxtaposed_operands(after)]);
        let fits = |(operands, end): &(Vec<_>, usize)| {
            operands.len() == holes.len() && (holes.is_empty() || self.ends_expression(*end) || self.at(after) == "(")
        };
        match styles.find(fits) {
            Some((operands, end)) => {
                let names =
                    holes.iter().filter_map(|hole| if let Piece::Hole(name) = hole { Some(*name) } else { None });
                (progress.operands, progress.end) = (names.zip(operands).collect(), end);
            }
            None if holes.is_empty() && !is_qualified => {}
            None if is_qualified || self.operand(after, None).is_some() => progress.end = self.expression(after, None),
            None => return None,
        }
        Some(progress)
    }

    /// `(a, b)`, and where it ends.
    fn listed_operands(&self, opening: usize) -> Option<(Vec<Range<usize>>, usize)> {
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
    fn juxtaposed_operands(&self, mut at: usize) -> (Vec<Range<usize>>, usize) {
        let mut operands = Vec::new();
        while let Some(end) = self.operand(at, None).filter(|_| !self.ends_expression(at)) {
            operands.push(at..end);
            at = end + usize::from(self.at(end) == "," && self.kind(end + 1) == Kind::String);
        }
        (operands, at)
    }

    /// The end of a name, a literal or brackets, with the fields, indices and calls that follow, short of `next`.
    fn operand(&self, start: usize, next: Option<&str>) -> Option<usize> {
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
    fn expression(&self, start: usize, next: Option<&str>) -> usize {
        let mut end = start;
        while !(self.ends_expression(end) && (end > start || !self.starts_line(end))) && next != Some(self.at(end)) {
            end = self.group(end).unwrap_or(end + 1);
        }
        end
    }

    /// Up to `next` if there is one, and in any case no further than the instruction. It takes in an error that
    /// the parser meets only on a later line.
    fn anything(&self, start: usize, next: Option<&str>) -> usize {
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
    fn starts_declaration(&self, at: usize) -> bool {
        let is_at_margin = |token: &Token| token.start == 0 || self.text[..token.start].ends_with('\n');
        let continues = at > 0 && BEFORE_INSTRUCTION.iter().chain(&OPENING).any(|&it| it == self.at(at - 1));
        let is_assignment = self.at(at + 1) == "=" && self.tokens[..at].iter().any(|it| it.text(self.text) == "=");
        self.tokens.get(at).is_some_and(is_at_margin) && !continues && !is_assignment
    }

    /// Like [`Self::starts_instruction`], but never after a `=`, where a right-hand side is more likely.
    fn opens_instruction(&self, at: usize) -> bool {
        self.starts_instruction(at) && (self.starts_line(at) || self.at(at - 1) != "=")
    }

    fn starts_instruction(&self, at: usize) -> bool {
        let encloses = self.outwards(at).find(|it| OPENING.contains(it) || matches!(*it, "do" | "->" | "def"));
        self.follows_any(at, &BEFORE_INSTRUCTION) && encloses.is_none_or(|it| !OPENING.contains(&it))
    }

    fn starts_expression(&self, at: usize) -> bool {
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
    fn continues_type(&self, at: usize) -> bool {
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

    fn ends_expression(&self, at: usize) -> bool {
        let spelling = self.at(at);
        let is_operator = spelling == "|" && self.touches(at + 1) && matches!(self.at(at + 1), "|" | ">");
        at >= self.tokens.len()
            || self.starts_line(at)
            || CLOSING.contains(&spelling)
            || AFTER_EXPRESSION.contains(&spelling) && !is_operator
    }

    fn starts_line(&self, at: usize) -> bool {
        at == 0 || self.gap_before(at).is_some_and(|gap| gap.contains('\n'))
    }

    fn touches(&self, at: usize) -> bool {
        self.gap_before(at) == Some("")
    }

    fn gap_before(&self, at: usize) -> Option<&str> {
        self.text.get(self.tokens.get(at.checked_sub(1)?)?.end..self.tokens.get(at)?.start)
    }

    fn is_name(&self, at: usize, hole: &str) -> bool {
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

    fn is_word(&self, at: usize) -> bool {
        self.kind(at) == Kind::Word
    }

    fn kind(&self, at: usize) -> Kind {
        self.tokens.get(at).map_or(Kind::End, |token| token.kind)
    }

    fn at(&self, position: usize) -> &'a str {
        self.tokens.get(position).map_or("", |token| token.text(self.text))
    }

    pub fn spelling(&self, tokens: Range<usize>) -> &'a str {
        let ends = self.tokens.get(tokens).and_then(|tokens| tokens.first().zip(tokens.last()));
        ends.map_or("", |(first, last)| &self.text[first.start..last.end])
    }
}
