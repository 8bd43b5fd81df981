//! The tokens of JSON, with their places, which `serde_json` does not give.

use std::borrow::Cow;

use serde::de::IgnoredAny;

use crate::code::Code;
use crate::problem::{OrProblem, Problem};
use crate::source::{FileId, Span};
use crate::syntax::quoting::quote;

pub struct Cursor<'a> {
    pub file: FileId,
    pub text: &'a str,
    pub position: usize,
}

impl<'a> Cursor<'a> {
    /// Where the next token starts.
    pub fn start(&mut self) -> usize {
        let blank = self.text.as_bytes()[self.position..].iter().take_while(|byte| b" \n\t\r".contains(byte)).count();
        self.position += blank;
        self.position
    }

    pub fn since(&self, start: usize) -> Span {
        Span::new(self.file, start, self.position)
    }

    pub fn peek(&mut self) -> Option<u8> {
        self.text.as_bytes().get(self.start()).copied()
    }

    pub fn accept(&mut self, sign: u8) -> bool {
        let is_there = self.peek() == Some(sign);
        self.position += usize::from(is_there);
        is_there
    }

    pub fn expect(&mut self, sign: u8) -> OrProblem<()> {
        if self.accept(sign) { Ok(()) } else { Err(self.expected(&format!("`{}`", char::from(sign)))) }
    }

    /// Whether an array or an object has another item, whose comma is then passed.
    pub fn more(&mut self, is_first: bool, closing: u8) -> OrProblem<bool> {
        if self.accept(closing) {
            return Ok(false);
        }
        if is_first || self.accept(b',') {
            Ok(true)
        } else {
            Err(self.expected(&format!("`,` or `{}`", char::from(closing))))
        }
    }

    pub fn string(&mut self, what: &str) -> OrProblem<(Cow<'a, str>, Span)> {
        if self.peek() != Some(b'"') {
            return Err(self.expected(what));
        }
        let (start, spelling) = (self.position, self.token());
        self.position += spelling.len();
        let inside = spelling[1..].strip_suffix('"').filter(|it| it.bytes().all(|byte| byte >= b' ' && byte != b'\\'));
        let content = inside.map_or_else(|| serde_json::from_str(spelling).map(Cow::Owned), |it| Ok(Cow::Borrowed(it)));
        let malformed = |error: serde_json::Error| {
            let reason = error.to_string();
            let reason = reason.split(" at line").next().unwrap_or_default().replace("EOF", "end of line");
            Problem::new(Code::BadJson, format!("this is not a JSON string: {reason}")).at(self.since(start), "")
        };
        Ok((content.map_err(malformed)?, self.since(start)))
    }

    /// The digits of an integer, which may be in a string, as few languages keep a long number exact.
    pub fn digits(&mut self) -> OrProblem<(Cow<'a, str>, Span)> {
        if !matches!(self.peek(), Some(b'-' | b'0'..=b'9')) {
            return self.string("an integer");
        }
        let (start, spelling) = (self.position, self.token());
        self.position += spelling.len();
        Ok((spelling.into(), self.since(start)))
    }

    /// Passes over a value, if it is JSON.
    pub fn skip(&mut self) -> bool {
        let mut values = serde_json::Deserializer::from_str(&self.text[self.position..]).into_iter::<IgnoredAny>();
        let is_json = matches!(values.next(), Some(Ok(_)));
        self.position += if is_json { values.byte_offset() } else { 0 };
        is_json
    }

    pub fn expected(&mut self, what: &str) -> Box<Problem> {
        let (start, spelling) = (self.start(), self.token());
        let (found, start) = match spelling {
            "" => ("the end of the text".to_owned(), self.text.trim_end().len()),
            _ => (quote(spelling), start),
        };
        let span = Span::new(self.file, start, start + spelling.len());
        Problem::new(Code::BadJson, format!("expected {what}, found {found}")).at(span, "")
    }

    fn token(&self) -> &'a str {
        token(&self.text[self.position..])
    }
}

/// The token that a text starts with.
pub fn token(rest: &str) -> &str {
    let is_bare = |character: char| character.is_ascii_alphanumeric() || "+-._".contains(character);
    let length = match rest.chars().next() {
        Some('"') => crate::syntax::scan::token(rest, 0).end,
        Some(first) if !is_bare(first) => first.len_utf8(),
        _ => rest.find(|character| !is_bare(character)).unwrap_or(rest.len()),
    };
    &rest[..length]
}
