//! Reads the tables of habits.

use std::sync::LazyLock;

use crate::syntax::grammar::{TERMINALS, is_reserved};
use crate::syntax::scan::{self, Kind};

/// The hole for the variable that gets a result. A habit whose advice has it is an expression.
pub const RESULT: &str = "out";

/// The hole for a whole right-hand side, which the advice repeats as it is.
pub const RIGHT_HAND_SIDE: &str = "rhs";

/// The holes that only a name fills. One that is capitalised takes a name that is.
pub const NAMES: [&str; 9] = ["x", "y", "z", "r", "field", "part", "inner", "table", "Case"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Table {
    /// A name, and its operands in either style: `f a b` or `f(a, b)`.
    Calls,
    /// Words and signs that Albert lacks.
    Foreign,
    /// Albert's own, in another order. Only an error at one of them counts, since the rest may be sound.
    Shapes,
    Declarations,
    Types,
}

const TABLES: [(Table, &str); 5] = [
    (Table::Declarations, include_str!("tables/declarations.txt")),
    (Table::Types, include_str!("tables/types.txt")),
    (Table::Foreign, include_str!("tables/foreign.txt")),
    (Table::Calls, include_str!("tables/calls.txt")),
    (Table::Shapes, include_str!("tables/shapes.txt")),
];

pub struct Habit {
    pub table: Table,
    pub patterns: Vec<Pattern>,
    pub message: Option<&'static str>,
    pub advice: &'static str,
}

pub struct Pattern {
    pub starts_instruction: bool,
    pub pieces: Vec<Piece>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Piece {
    Token(&'static str),
    /// The second sign of a pair such as `&&`, with no space before it.
    Joined(&'static str),
    Hole(&'static str),
    Anything,
}

pub static HABITS: LazyLock<Vec<Habit>> = LazyLock::new(|| {
    let habits = |(table, text): (Table, &'static str)| text.split("\n\n").filter_map(move |lines| habit(table, lines));
    TABLES.into_iter().flat_map(habits).collect()
});

fn habit(table: Table, paragraph: &'static str) -> Option<Habit> {
    let (indented, patterns): (Vec<_>, Vec<_>) = paragraph.lines().partition(|line| line.starts_with(' '));
    let advice = indented.last()?.trim_start();
    let message = indented.first()?.trim_start().strip_prefix("! ");
    let is_foreign = |pattern: &Pattern| !matches!(table, Table::Calls | Table::Foreign) || !pattern.is_taken();
    Some(Habit { table, patterns: patterns.into_iter().map(pattern).filter(is_foreign).collect(), message, advice })
}

fn pattern(line: &'static str) -> Pattern {
    let text = line.strip_prefix('^').unwrap_or(line);
    let (mut pieces, mut tokens, mut sign_end) = (Vec::new(), scan::tokens(text), None);
    while let Some(token) = tokens.next() {
        let piece = match token.text(text) {
            "$" => Piece::Hole(tokens.next().map_or("", |name| name.text(text))),
            "…" => Piece::Anything,
            sign if sign_end == Some(token.start) && token.kind != Kind::Word => Piece::Joined(sign),
            spelling => Piece::Token(spelling),
        };
        sign_end = (piece.spelling().is_some() && token.kind != Kind::Word).then_some(token.end);
        pieces.push(piece);
    }
    Pattern { starts_instruction: text.len() < line.len(), pieces }
}

impl Habit {
    pub fn is_expression(&self) -> bool {
        self.advice.split('$').skip(1).any(|rest| rest.starts_with(RESULT))
    }
}

impl Pattern {
    /// Whether an experiment has given its first word, or one of its signs that Albert lacks, a meaning.
    fn is_taken(&self) -> bool {
        let mut runs = self.pieces.chunk_by(|_, next| matches!(next, Piece::Joined(_)));
        let is_own = |run: &[Piece]| matches!(run, [Piece::Hole(_) | Piece::Token("." | "[" | "]" | "=")]);
        let first: String =
            runs.find(|run| !is_own(run)).into_iter().flatten().filter_map(|it| it.spelling()).collect();
        if scan::is_word(&first) { is_reserved(&first) } else { TERMINALS.binary_search(&first.as_str()).is_ok() }
    }
}

impl Piece {
    pub fn spelling(self) -> Option<&'static str> {
        match self {
            Piece::Token(spelling) | Piece::Joined(spelling) => Some(spelling),
            Piece::Hole(_) | Piece::Anything => None,
        }
    }
}
