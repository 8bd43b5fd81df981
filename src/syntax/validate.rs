//! Makes the nodes of a tree that came from JSON or from code, and holds them to what a text could say.

use num_bigint::{BigInt, Sign};

use super::fit::as_parsed;
use super::grammar::{self, Lexeme, Role, is_reserved, role, slots};
use super::mistake::reserved_word;
use super::quoting::quote;
use super::{limits, literal, scan};
use crate::code::Code;
use crate::origin::Origin;
use crate::problem::{OrProblem, Problem};
use crate::source::Span;
use crate::term::{Child, Element, Place, Production, Term, Terms, View};

/// The depth of a node's children. Levels are counted as the parser counts them.
pub fn deeper(production: Production, depth: usize, span: Option<Span>) -> OrProblem<usize> {
    let depth = depth + usize::from(role(production) == Some(Role::Node));
    if depth > limits::NESTING { Err(limits::too_deep(span)) } else { Ok(depth) }
}

/// The children are of the right sorts already.
pub fn node(terms: &mut Terms, production: Production, children: &[Term], place: Place) -> OrProblem<Term> {
    let elements = production.info().elements;
    let previous = std::iter::once(None).chain(elements.iter().map(Some));
    let slots_in_order = elements.iter().zip(previous).filter(|(element, _)| !matches!(element, Element::Terminal(_)));
    for ((element, previous), &child) in slots_in_order.zip(children) {
        match element {
            Element::Child(slot)
                if matches!(previous, Some(Element::Terminal("%"))) && is_annotation(terms, slot, child) => {}
            Element::List { row, min, .. } => {
                let cells = terms.children(child);
                if cells.len() < min * slots(row).count() {
                    return Err(too_few(production, *min, terms.span(child)));
                }
                cells
                    .iter()
                    .zip(slots(row).cycle())
                    .try_for_each(|(&cell, slot)| atom(terms, production, slot, cell))?;
            }
            Element::Child(slot) => atom(terms, production, slot, child)?,
            Element::Terminal(_) => {}
        }
    }
    let node = terms.written(production, children, place);
    Ok(as_parsed(terms, node))
}

/// Steps one after the other, nested to the right.
pub fn sequence(terms: &mut Terms, production: Production, steps: &[Term], span: Option<Span>) -> OrProblem<Term> {
    let (&last, others) = steps.split_last().ok_or_else(|| too_few(production, 1, span))?;
    Ok(others.iter().rev().fold(last, |rest, &step| terms.written(production, &[step, rest], step.place)))
}

pub fn origin(origin: &Origin, span: Option<Span>) -> OrProblem<()> {
    let Origin { line, column, end_line, end_column, .. } = *origin;
    let fault = if [line, column, end_line, end_column].contains(&0) {
        "has a 0, but lines and columns start at 1"
    } else if (end_line, end_column) < (line, column) {
        "ends before it starts"
    } else {
        return Ok(());
    };
    let message =
        format!("the origin from {line}:{column} to {end_line}:{end_column} of {} {fault}", quote(&origin.file));
    Err(Problem::new(Code::BadTree, message).at(span, ""))
}

fn too_few(production: Production, fewest: usize, span: Option<Span>) -> Box<Problem> {
    let (tag, notation) = grammar::form(production).map_or(("", ""), |form| (form.tag, form.notation));
    let items = if fewest == 1 { "item" } else { "items" };
    Problem::new(Code::BadTree, format!("`{tag}` needs at least {fewest} {items}"))
        .at(span, "")
        .note(format!("it is `{notation}`"))
}

fn is_annotation(terms: &Terms, slot: &Child, term: Term) -> bool {
    let View::Name(name) = terms.view(term) else { return false };
    let is_allowed = |character| scan::is_word_character(character) || ".%@".contains(character);
    !slot.unreserved && name.starts_with(scan::is_word_character) && name.chars().all(is_allowed)
}

fn atom(terms: &Terms, parent: Production, slot: &Child, term: Term) -> OrProblem<()> {
    let span = terms.span(term);
    match terms.view(term) {
        View::Name(name) if !scan::is_word(name) => {
            Err(Problem::new(Code::BadName, format!("{} is not a name", quote(name)))
                .at(span, "")
                .advise("a name is made of ASCII letters, digits and `_`, and does not start with a digit"))
        }
        View::Name(name) if slot.unreserved && is_reserved(name) => Err(reserved_word(name, span)),
        View::Name(name) if role(parent) == Some(Role::Chain) && slot.unreserved => contextual(parent, name, span),
        View::Number(number) => self::number(parent, number, span),
        // No file can hold these two: one is a line end, and the other tells UTF-16.
        View::Text(text) if let Some(character) = text.chars().find(|it| matches!(it, '\r' | '\0')) => {
            Err(literal::unprintable(character, span))
        }
        View::Text(code) if role(parent) == Some(Role::Token(Lexeme::Michelson)) => michelson(code, span),
        _ => Ok(()),
    }
}

fn michelson(code: &str, span: Option<Span>) -> OrProblem<()> {
    let text = literal::michelson_token(code);
    let token = scan::token(&text, 0);
    let is_trimmed = !code.starts_with(char::is_whitespace) && !code.ends_with([' ', '\t']);
    if token.kind == scan::Kind::Michelson && token.end == text.len() && is_trimmed {
        return Ok(());
    }
    Err(Problem::new(Code::BadLiteral, "this is not a lambda, a script or a type in Michelson")
        .at(span, "")
        .advise("write `{ ... }`, `Lambda_rec { ... }` or a type, with no space around it"))
}

/// Among types, `list` is a keyword and not a name.
fn contextual(chain: Production, name: &str, span: Option<Span>) -> OrProblem<()> {
    if grammar::TERMINALS.binary_search(&name).is_err() {
        return Ok(());
    }
    let keyword = grammar::led_by(name).find(|other| other.info().sort == chain.info().sort).and_then(grammar::form);
    keyword.map_or(Ok(()), |form| {
        let problem = Problem::new(Code::ReservedWord, format!("`{name}` is a keyword here, not a name")).at(span, "");
        Err(problem.help(format!("use the node `{}`, which is `{}`", form.tag, form.notation)))
    })
}

fn number(parent: Production, number: &BigInt, span: Option<Span>) -> OrProblem<()> {
    if number.sign() == Sign::Minus && role(parent) != Some(Role::Token(Lexeme::Signed)) {
        let tag = grammar::form(parent).map_or("", |form| form.tag);
        return Err(Problem::new(Code::BadLiteral, format!("the number of `{tag}` cannot be negative")).at(span, ""));
    }
    // A digit is between three and four bits.
    let bits = number.bits() as usize;
    let is_long = bits > 3 * limits::DIGITS
        && (bits > 4 * limits::DIGITS || number.magnitude().to_string().len() > limits::DIGITS);
    if is_long { Err(limits::too_many_digits(span)) } else { Ok(()) }
}
