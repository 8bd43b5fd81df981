//! Advice for an error that is a habit from another language: OCaml, LIGO, SmartPy, JavaScript or Michelson.
//!
//! The habits are in `tables/`, a paragraph each: patterns, then indented, an optional message after `!`, and the advice.
//!
//! ```text
//! Map.mem $k $m
//! Big_map.mem $k $m
//!   write `$out = mem $m $k`
//! ```
//!
//! In a pattern, `$name` is an operand, `…` is any text, and a leading `^` is the start of an instruction. The advice
//! gets the program's own operands, and `$out` is the variable that it assigns. So `found = Map.mem owner ledger` is told
//! to write `found = mem ledger owner`. A test type-checks all the code that follows the word "write".

mod directives;
mod excerpt;
mod matching;
mod numerals;
mod table;

pub use directives::blame_directive;
pub(super) use directives::directives;
pub(super) use numerals::respell;

use super::quoting::quote;
use super::scan::{self, Kind, Token};
use crate::code::Code;
use crate::problem::Problem;
use crate::source::{FileId, Sources, Span};
use excerpt::Excerpt;
use matching::Found;
use table::{HABITS, Table};

/// The tokens on each side of an error that a habit may reach.
const REACH: usize = 60;
/// The bytes on each side of an unknown name that are read. There may be an error in every function.
const NEAR: usize = 400;

/// What a habit's error should say.
pub(super) struct Slip {
    pub span: Span,
    pub message: String,
    pub help: String,
}

/// The habit that the parser stopped in, at the token `found`.
pub(super) fn at_syntax_error(
    file: FileId,
    text: &str,
    found: Token,
    before: &[Token],
    is_among_types: bool,
) -> Option<Slip> {
    let mut excerpt = excerpt(text, before, found, is_among_types);
    excerpt.is_among_types |= excerpt.seems_among_types();
    let is_foreign = |found: &Found| !found.word.is_some_and(|word| is_bound(text, word));
    best(&excerpt).filter(is_foreign).map(|found| slip(file, &excerpt, &found))
}

/// Rewords an error about an unknown name that another language has, such as `true` or the `mod` of `a mod b`.
pub fn reword_unknown_name(problem: &mut Problem, sources: &Sources) -> Option<()> {
    let is_type = problem.code == Code::UnknownType;
    // A second label or a note says what the name is in this program.
    let ([(span, _)], []) = (problem.labels.as_slice(), problem.notes.as_slice()) else { return None };
    if !(is_type || matches!(problem.code, Code::UnknownVariable | Code::UnknownFunction)) {
        return None;
    }
    let (text, start) = (&*sources.get(span.file)?.text, span.start as usize);
    let text = &text[..text.floor_char_boundary(start + NEAR)];
    let from = text.floor_char_boundary(start.saturating_sub(NEAR));
    let line = text.get(from..start)?.rfind('\n').map_or(if from == 0 { 0 } else { start }, |end| from + end + 1);
    let before: Vec<_> = code_from(text, line).take_while(|token| token.end <= start).collect();
    let name = Some(scan::token(text, start)).filter(|name| name.kind == Kind::Word)?;
    let excerpt = Excerpt { is_unknown_name: true, ..excerpt(text, &before, name, is_type) };
    let Slip { span, message, help } = slip(span.file, &excerpt, &best(&excerpt)?);
    *problem = *Problem::new(problem.code, message).at(span, "").help(help);
    Some(())
}

fn code_from(text: &str, position: usize) -> impl Iterator<Item = Token> {
    scan::tokens_from(text, position).filter(|token| token.kind != Kind::Comment)
}

fn excerpt<'a>(text: &'a str, before: &[Token], error: Token, is_among_types: bool) -> Excerpt<'a> {
    let before = &before[before.len().saturating_sub(REACH)..];
    let tokens = before.iter().copied().chain(code_from(text, error.start).take(REACH)).collect();
    Excerpt { text, tokens, error: before.len(), is_among_types, is_unknown_name: false }
}

/// The habit that starts first, and of those the one that fits best.
fn best<'a>(excerpt: &Excerpt<'a>) -> Option<Found<'a>> {
    let all = HABITS.iter().flat_map(|habit| habit.patterns.iter().map(move |pattern| (habit, pattern)));
    let candidates: Vec<_> = all.filter(|(_, pattern)| excerpt.may_match(pattern)).collect();
    (0..=excerpt.error).find_map(|start| {
        let found = candidates.iter().filter_map(|(habit, pattern)| excerpt.find(habit, pattern, start));
        found.chain(excerpt.find_unlisted(start)).min_by_key(|found| std::cmp::Reverse(found.fit))
    })
}

/// Whether the program gives the word a meaning, as a function, a variable or a field.
fn is_bound(text: &str, word: &str) -> bool {
    let is_declared = |before: &str, after: &str| {
        matches!((before, after), ("def" | "{" | ";", ":") | ("(" | ",", "," | ")") | (_, "->"))
    };
    let mut previous = ["", ""];
    code_from(text, 0).map(|token| token.text(text)).any(|next| {
        let [keyword, name] = previous;
        previous = [name, next];
        name == word && (next == "=" || is_declared(keyword, next))
    })
}

fn slip(file: FileId, excerpt: &Excerpt, found: &Found) -> Slip {
    let message = found.habit.message.map_or_else(|| format!("Albert has no {}", quote(found.foreign)), str::to_owned);
    let mut remarks = Vec::new();
    let mut pieces = found.habit.advice.split('$');
    let mut help = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (hole, rest) = piece.split_at(piece.find(|it| !scan::is_word_character(it)).unwrap_or(piece.len()));
        let (operand, remark) = operand(excerpt, found, hole);
        help.extend([operand.as_str(), rest]);
        remarks.extend(remark.filter(|remark| !remarks.contains(remark)));
    }
    if found.habit.table != Table::Types {
        help.extend(remarks.iter().map(|remark| format!("; {remark}")));
    }
    let (first, last) = (excerpt.tokens[found.tokens.start], excerpt.tokens[found.tokens.end - 1]);
    Slip { span: Span::new(file, first.start, last.end), message, help }
}

/// What stands for a hole in the advice, and what must be done for that to be right.
fn operand(excerpt: &Excerpt, found: &Found, hole: &str) -> (String, Option<String>) {
    if hole == table::RESULT {
        return match found.assigned {
            Some(variable) => (variable.to_owned(), None),
            None => ("result".to_owned(), Some("do that first, and use `result` here".to_owned())),
        };
    }
    let filled = found.operands.iter().find(|(name, _)| *name == hole);
    if hole == table::RIGHT_HAND_SIDE {
        let text = filled.and_then(|(_, tokens)| excerpt.plain_code(tokens.clone())).unwrap_or("…");
        return (respell(text).unwrap_or_else(|| text.to_owned()), None);
    }
    let Some((_, tokens)) = filled else {
        let remark = "an operand is a variable or a value, so bind anything else to a variable first";
        return (hole.to_owned(), Some(remark.to_owned()));
    };
    let tokens = excerpt.without_parentheses(tokens.clone());
    match &excerpt.tokens[tokens.clone()] {
        [] => ("{}".to_owned(), None),
        [only] if only.end - only.start <= NEAR / 4 => {
            let spelling = only.text(excerpt.text);
            (respell(spelling).unwrap_or_else(|| spelling.to_owned()), None)
        }
        _ => (hole.to_owned(), Some(format!("first bind `{hole}` to {}", quote(excerpt.spelling(tokens))))),
    }
}
