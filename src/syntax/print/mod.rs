//! The printer. The layout of each production follows from its shape, so a new one is formatted with no Rust.

mod comments;
mod layout;
mod page;
mod parentheses;
mod printer;

use super::{grammar, limits, parse, scan};
use crate::code::Code;
use crate::problem::{OrProblem, Problem};
use crate::source::FileId;
use crate::term::{Sort, Term, Terms, View};

/// The text of a program that has none yet.
pub fn print(terms: &Terms, program: Term) -> String {
    stacker::grow(limits::STACK_BYTES, || printer::print(terms, program, None))
}

/// A small piece of code on one line, for a message. Nothing if it is long, or holds what only rules can write.
pub fn phrase(terms: &Terms, code: Term) -> Option<String> {
    const MOST_NODES: usize = 32;
    let mut nodes = vec![code];
    for position in 0..=MOST_NODES {
        let Some(&node) = nodes.get(position) else {
            return Some(printer::term(terms, code)).filter(|text| !text.contains('\n'));
        };
        terms.production(node).map_or(Some(()), |production| grammar::form(production).map(drop))?;
        nodes.extend(terms.children(node).iter().take(MOST_NODES));
    }
    None
}

/// A text laid out afresh, with its comments. The result is read back, so that no fault here can change a program.
pub fn format(terms: &mut Terms, file: FileId, text: &str, program: Term) -> OrProblem<String> {
    let formatted = stacker::grow(limits::STACK_BYTES, || printer::print(terms, program, Some(text)));
    if formatted == text {
        return Ok(formatted);
    }
    if formatted.len() > limits::SOURCE_BYTES {
        return Err(limits::too_large("this text, once formatted,", limits::SOURCE_BYTES));
    }
    let is_same = parse(terms, file, &formatted, Sort::program).is_ok_and(|again| same(terms, program, again));
    if is_same && comments(text).eq(comments(&formatted)) {
        return Ok(formatted);
    }
    Err(Problem::new(Code::Internal, "formatting would change the meaning of this program, so it is left as it is")
        .note("this is a bug in Albert's printer, or an ambiguity in an experiment's syntax"))
}

fn comments(text: &str) -> impl Iterator<Item = &str> {
    scan::tokens(text).filter(|token| token.kind == scan::Kind::Comment).map(|token| token.text(text).trim_end())
}

/// Whether two trees are alike. They share no parts, so it need not remember what it has compared.
fn same(terms: &Terms, one: Term, other: Term) -> bool {
    let mut pending = vec![(one, other)];
    while let Some((one, other)) = pending.pop() {
        let (ones, others) = (terms.children(one), terms.children(other));
        let is_branch = |term| matches!(terms.view(term), View::Node(..) | View::List(_));
        let are_alike = terms.production(one) == terms.production(other) && ones.len() == others.len();
        if one != other && !(is_branch(one) && is_branch(other) && are_alike) {
            return false;
        }
        pending.extend(ones.iter().copied().zip(others.iter().copied()));
    }
    true
}
