//! Matches a habit's pattern against the tokens around an error.

use std::ops::Range;

use super::excerpt::Excerpt;
use super::table::{Habit, NAMES, Pattern, Piece, Table};
use crate::syntax::grammar::is_reserved;
use crate::term::{Production, Sort};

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
        // `List.length [1]` is a call, although it has the shape of a lookup in a field.
        let is_library =
            habit.table == Table::Shapes && LIBRARIES.contains(&self.at(start)) && self.at(start + 1) == ".";
        if !may_start || is_field || is_library {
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
}
