//! The content of names, numbers, strings and bytes.

use num_bigint::BigInt;
use pest::Parser;

use super::characters::describe_character;
use super::grammar::{Grammar, Lexeme, Rule};
use super::limits;
use super::scan::{self, Kind, MICHELSON};
use crate::code::Code;
use crate::problem::{OrProblem, Problem};
use crate::source::Span;
use crate::term::{Term, Terms};

/// A tez is a million mutez.
pub const TEZ_DECIMALS: usize = 6;

/// The atom that a token of the grammar spells.
pub fn read(terms: &mut Terms, lexeme: Lexeme, spelling: &str, span: Span) -> OrProblem<Term> {
    Ok(match lexeme {
        Lexeme::Word => terms.name(spelling),
        Lexeme::Natural | Lexeme::Signed => terms.number(integer(spelling, Some(span))?),
        Lexeme::Tez => terms.number(mutez(spelling, Some(span))?),
        Lexeme::String => terms.text(&unescape(spelling, span)?),
        Lexeme::Michelson => terms.text(michelson(spelling, span)?),
        Lexeme::Hex => terms.bytes(&bytes(spelling.trim_start_matches("0x"), span)?),
    })
}

pub fn bytes(digits: &str, span: Span) -> OrProblem<Vec<u8>> {
    let message = "bytes need an even number of hexadecimal digits";
    hex::decode(digits).map_err(|_| Problem::new(Code::BadLiteral, message).at(span, ""))
}

/// Decimal digits, with a sign or without.
pub fn integer(spelling: &str, span: Option<Span>) -> OrProblem<BigInt> {
    let digits = spelling.strip_prefix(['+', '-']).unwrap_or(spelling);
    if digits.len() > limits::DIGITS {
        return Err(limits::too_many_digits(span.map(|span| Span { end: span.start + 1, ..span })));
    }
    let number = spelling.parse::<i64>().map(BigInt::from).or_else(|_| spelling.parse()).ok();
    let number = number.filter(|_| digits.bytes().all(|digit| digit.is_ascii_digit()));
    number.ok_or_else(|| Problem::new(Code::BadLiteral, "this is not an integer in decimal digits").at(span, ""))
}

/// The mutez in a text that is one amount of tez.
pub fn amount(text: &str) -> Option<BigInt> {
    let token = Grammar::parse(Rule::tez, text).ok()?;
    mutez(text, None).ok().filter(|_| token.as_str() == text)
}

fn mutez(spelling: &str, span: Option<Span>) -> OrProblem<BigInt> {
    if let Some(digits) = spelling.strip_suffix("utz") {
        return integer(digits, span);
    }
    let digits = spelling.trim_end_matches("tz");
    let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
    if decimals.len() > TEZ_DECIMALS {
        let problem = Problem::new(Code::BadLiteral, "an amount of tez has at most six decimals").at(span, "");
        return Err(problem.note("the smallest amount is `1utz`, which is `0.000001tz`"));
    }
    integer(&format!("{whole}{decimals:0<TEZ_DECIMALS$}"), span)
}

/// The part of `span` that starts at `offset`.
fn within(span: Span, offset: usize, length: usize) -> Span {
    Span::new(span.file, span.start as usize + offset, span.start as usize + offset + length)
}

fn unescape(spelling: &str, span: Span) -> OrProblem<String> {
    let mut text = String::with_capacity(spelling.len());
    let mut characters = spelling.char_indices().skip(1);
    while let Some((offset, character)) = characters.next() {
        text.push(match character {
            '"' => break,
            '\\' => match characters.next().map_or('\\', |(_, escaped)| escaped) {
                'n' => '\n',
                escaped @ ('"' | '\\') => escaped,
                other => {
                    let message = format!("`\\{}` is not an escape", other.escape_debug());
                    let problem =
                        Problem::new(Code::BadEscape, message).at(within(span, offset, 1 + other.len_utf8()), "");
                    return Err(problem.advise("the escapes are `\\\"`, `\\\\` and `\\n`"));
                }
            },
            _ => character,
        });
    }
    Ok(text)
}

/// What stands between `<michelson` and `>`.
fn michelson(spelling: &str, span: Span) -> OrProblem<&str> {
    if scan::token(spelling, 0).kind == Kind::UnclosedMichelson {
        let problem = Problem::new(Code::UnclosedString, "this code in Michelson is never closed");
        return Err(problem.at(within(span, 0, MICHELSON.len()), "").advise("end it with `>`"));
    }
    let code = spelling[MICHELSON.len()..spelling.len() - 1].trim_start();
    Ok(code.trim_end_matches([' ', '\t']))
}

/// The token whose content is this code.
pub fn michelson_token(code: &str) -> String {
    format!("{MICHELSON} {code}>")
}

/// The token whose content is this text.
pub fn string_token(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

/// Refuses a string that Michelson cannot hold, at the character if the span is that of its token.
pub fn check_printable(text: &str, span: Option<Span>) -> OrProblem<()> {
    let is_printable = |character: char| matches!(character, ' '..='~' | '\n');
    let Some((offset, character)) = text.char_indices().find(|&(_, it)| !is_printable(it)) else { return Ok(()) };
    let exact = span.filter(|span| (span.end - span.start) as usize == string_token(text).len());
    let exact = exact.map(|span| within(span, string_token(&text[..offset]).len() - 1, character.len_utf8()));
    Err(unprintable(character, exact.or(span)))
}

pub fn unprintable(character: char, span: Option<Span>) -> Box<Problem> {
    Problem::new(Code::BadCharacter, format!("a string cannot hold {}", describe_character(character)))
        .at(span, "")
        .note("a Michelson string holds printable ASCII characters and `\\n`")
        .advise("keep other text as `bytes`, which `utf8 \"...\"` makes of it")
}
