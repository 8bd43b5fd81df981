//! Cuts any text into tokens, for what the parser does not see: comments, and the text at a syntax error.

use super::grammar::{TERMINALS, is_reserved};

/// How code in Michelson opens. It ends at the first `>` that is in no string or comment.
pub const MICHELSON: &str = "<michelson";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// Anything that starts with a digit.
    Number,
    String,
    Michelson,
    Sign,
    Comment,
    UnclosedString,
    UnclosedMichelson,
    UnclosedComment,
    /// A character that starts no token.
    Stray,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn text(self, text: &str) -> &str {
        text.get(self.start..self.end).unwrap_or_default()
    }
}

pub fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Whether a text is spelt like a name.
pub fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_ascii_digit()) && text.chars().all(is_word_character)
}

/// The first token from `position` on.
pub fn token(text: &str, position: usize) -> Token {
    let rest = text.get(position..).unwrap_or_default().trim_start_matches([' ', '\n', '\t', '\r']);
    let (kind, length) = classify(rest);
    let start = text.len() - rest.len();
    Token { kind, start, end: start + length }
}

pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    tokens_from(text, 0)
}

pub fn tokens_from(text: &str, position: usize) -> impl Iterator<Item = Token> {
    let all = std::iter::successors(Some(token(text, position)), |previous| Some(token(text, previous.end)));
    all.take_while(|token| token.kind != Kind::End)
}

fn classify(rest: &str) -> (Kind, usize) {
    let word = |text: &str| text.find(|character| !is_word_character(character)).unwrap_or(text.len());
    match rest.as_bytes() {
        [] => (Kind::End, 0),
        [b'#', ..] | [b'/', b'/', ..] => (Kind::Comment, rest.find('\n').unwrap_or(rest.len())),
        [b'/', b'*', ..] => {
            rest[2..].find("*/").map_or((Kind::UnclosedComment, rest.len()), |end| (Kind::Comment, end + 4))
        }
        [b'"', ..] => string(rest),
        [b'<', ..] if let Some(token) = michelson(rest) => token,
        [b'0'..=b'9', ..] => {
            let whole = word(rest);
            match rest[whole..].strip_prefix('.').filter(|it| it.starts_with(|first: char| first.is_ascii_digit())) {
                Some(decimals) => (Kind::Number, whole + 1 + word(decimals)),
                None => (Kind::Number, whole),
            }
        }
        [first, ..] => {
            let from = TERMINALS.partition_point(|terminal| terminal.as_bytes().first() < Some(first));
            let alike = TERMINALS[from..].iter().take_while(|terminal| terminal.as_bytes().first() == Some(first));
            let sign = alike.filter(|terminal| rest.starts_with(**terminal)).map(|terminal| terminal.len()).max();
            match (word(rest), sign.unwrap_or(0)) {
                (0, 0) => (Kind::Stray, rest.chars().next().map_or(0, char::len_utf8)),
                (word, sign) if word >= sign => (Kind::Word, word),
                (_, sign) => (Kind::Sign, sign),
            }
        }
    }
}

fn michelson(rest: &str) -> Option<(Kind, usize)> {
    let after = rest.strip_prefix(MICHELSON)?;
    let mut code = after.trim_start_matches([' ', '\n', '\t', '\r']);
    // Anything else may follow a comparison with a variable called `michelson`.
    let word = code.split(|character| !is_word_character(character)).next().unwrap_or_default();
    let is_name = word.starts_with(|first: char| first.is_ascii_lowercase()) && (word == "map" || !is_reserved(word));
    (code.starts_with(['{', '(']) || code.starts_with("Lambda_rec") || (is_name && code.len() < after.len()))
        .then_some(())?;
    while let Some(stop) = code.find(['>', '"', '#', '/']) {
        code = &code[stop..];
        code = match classify(code) {
            _ if code.starts_with('>') => return Some((Kind::Michelson, rest.len() - code.len() + 1)),
            (Kind::String | Kind::Comment, length) => &code[length..],
            (Kind::UnclosedComment, _) => break,
            _ => &code[1..],
        };
    }
    Some((Kind::UnclosedMichelson, rest.len()))
}

fn string(rest: &str) -> (Kind, usize) {
    let mut escaped = false;
    for (offset, byte) in rest.bytes().enumerate().skip(1) {
        match byte {
            b'\n' => return (Kind::UnclosedString, offset),
            b'"' if !escaped => return (Kind::String, offset + 1),
            _ => escaped = byte == b'\\' && !escaped,
        }
    }
    (Kind::UnclosedString, rest.len())
}
