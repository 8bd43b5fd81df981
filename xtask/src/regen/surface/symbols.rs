//! The parts of a production as the parser meets them.

use crate::ott::model::Sort;
use crate::regen::language::Atom;

/// A kind of token that has content.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lexeme {
    /// A word that is not reserved.
    Name,
    /// Any word.
    Word,
    /// What follows `%`: any name that Michelson allows in an annotation.
    Annotation,
    Tez,
    Hex,
    Natural,
    Signed,
    String,
    /// `<michelson { … }>`
    Michelson,
}

impl Lexeme {
    /// The lexemes that `%! token` can name.
    pub const TOKENS: [Self; 6] = [Self::Tez, Self::Hex, Self::Natural, Self::Signed, Self::String, Self::Michelson];

    /// Its rule in the grammar, and its name in `%! token`.
    pub fn rule(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn atom(self) -> Atom {
        match self {
            Self::Name | Self::Word | Self::Annotation => Atom::Name,
            Self::Tez | Self::Natural | Self::Signed => Atom::Number,
            Self::Hex => Atom::Bytes,
            Self::String | Self::Michelson => Atom::Text,
        }
    }

    pub fn describe(self) -> &'static str {
        match self {
            Self::Name | Self::Word | Self::Annotation => "a name",
            Self::Tez => "an amount of tez",
            Self::Hex => "bytes",
            Self::Natural => "a number",
            Self::Signed => "a signed number",
            Self::String => "a string",
            Self::Michelson => "code in Michelson",
        }
    }
}

/// A nonterminal where it stands. A tight place is next to another operand, and takes no `Loose` production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hole {
    pub sort: Sort,
    pub tight: bool,
}

/// A keyword or a sign. A lenient one may follow a needless `;`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Literal {
    pub text: String,
    pub lenient: bool,
    /// A name follows with no space, which tells `self %name` from an operator `%`.
    pub touches: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    Literal(Literal),
    Lexeme(Lexeme),
    Hole(Hole),
    /// One or more further rows of a dot form.
    More {
        separator: Option<Literal>,
        row: Vec<Symbol>,
    },
    /// The optional `|` before a first branch.
    Bar,
}

impl Symbol {
    pub fn literal(text: &str) -> Self {
        Self::Literal(Literal { text: text.to_owned(), lenient: false, touches: false })
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Literal(literal) => Some(&literal.text),
            _ => None,
        }
    }
}

pub fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Whether a terminal is spelt like a name.
pub fn is_word(text: &str) -> bool {
    text.chars().all(is_word_character) && text.starts_with(|first: char| !first.is_ascii_digit())
}
