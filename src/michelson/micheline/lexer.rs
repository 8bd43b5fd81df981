//! The tokens of Micheline text.

use super::{Micheline, annotation, decimal, is_annotation_char, is_annotation_sign};
use crate::michelson::{Error, Place};

pub enum Token<'a, P> {
    Literal(Micheline<P>),
    Word(&'a str),
    Annotation(String),
    /// One of `{ } ( ) ;`.
    Sign(u8),
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub line: usize,
    pub column: usize,
}

impl Point {
    pub fn error(self, message: impl Into<String>) -> Error {
        Error { message: message.into(), place: Place::Text { line: self.line, column: self.column } }
    }
}

pub struct Lexer<'a> {
    rest: &'a str,
    pub point: Point,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Lexer { rest: text, point: Point { line: 1, column: 1 } }
    }

    /// The next token and where it starts.
    pub fn token<P>(&mut self) -> Result<(Token<'a, P>, Point), Error> {
        self.skip_blanks()?;
        let start = self.point;
        self.read().map(|token| (token, start)).map_err(|message| start.error(message))
    }

    fn read<P>(&mut self) -> Result<Token<'a, P>, String> {
        let is_word_char = |c: u8| c.is_ascii_alphanumeric() || c == b'_';
        let Some(first) = self.rest.bytes().next() else { return Ok(Token::End) };
        Ok(match first {
            b'{' | b'}' | b'(' | b')' | b';' => {
                self.next_char();
                Token::Sign(first)
            }
            b'"' => Token::Literal(Micheline::String(self.string()?)),
            b'-' | b'0'..=b'9' => {
                let text = self.run(is_word_char);
                Token::Literal(match text.strip_prefix("0x").map(hex::decode) {
                    Some(bytes) => Micheline::Bytes(bytes.map_err(|_| "bytes are pairs of hexadecimal digits")?),
                    None => Micheline::Int(decimal(text)?),
                })
            }
            _ if is_word_char(first) => Token::Word(self.run(is_word_char)),
            _ if is_annotation_sign(first) => Token::Annotation(annotation(self.run(is_annotation_char))?),
            _ => return Err(format!("unexpected character {:?}", self.next_char().unwrap_or_default())),
        })
    }

    fn next_char(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let next = chars.next()?;
        self.rest = chars.as_str();
        self.point = match next {
            '\n' => Point { line: self.point.line + 1, column: 1 },
            _ => Point { column: self.point.column + 1, ..self.point },
        };
        Some(next)
    }

    /// Takes one ASCII character and all that follow it and are `wanted`, which only ASCII ones are.
    fn run(&mut self, wanted: impl Fn(u8) -> bool) -> &'a str {
        let length = 1 + self.rest.bytes().skip(1).take_while(|c| wanted(*c)).count();
        let (text, rest) = self.rest.split_at(length);
        self.rest = rest;
        self.point.column += length;
        text
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(prefix) else { return false };
        self.rest = rest;
        self.point.column += prefix.len();
        true
    }

    fn skip_blanks(&mut self) -> Result<(), Error> {
        loop {
            let start = self.point;
            if self.rest.starts_with([' ', '\n', '\r', '\t']) {
                self.next_char();
            } else if self.eat("#") {
                while self.next_char().is_some_and(|c| c != '\n') {}
            } else if self.eat("/*") {
                let mut open = 1_usize;
                while open > 0 {
                    if self.eat("/*") {
                        open += 1;
                    } else if self.eat("*/") {
                        open -= 1;
                    } else if self.next_char().is_none() {
                        return Err(start.error("this comment is never closed"));
                    }
                }
            } else {
                return Ok(());
            }
        }
    }

    fn string(&mut self) -> Result<String, String> {
        let mut content = String::new();
        self.next_char();
        loop {
            content.push(match self.next_char() {
                None | Some('\n' | '\r') => return Err("this string is not closed on its line".into()),
                Some('"') => return Ok(content),
                Some('\\') => match self.next_char() {
                    Some('n') => '\n',
                    Some('r') => '\r',
                    Some('t') => '\t',
                    Some('b') => '\x08',
                    Some(itself @ ('"' | '\\')) => itself,
                    _ => return Err(r#"the escapes in a string are \n, \r, \t, \b, \" and \\"#.into()),
                },
                Some(other) => other,
            });
        }
    }
}
