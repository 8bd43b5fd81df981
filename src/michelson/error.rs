//! Why an expression, a type, a value or a script is refused, and where.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}{message}")]
pub struct Error {
    pub message: String,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Whole,
    /// In a text, both counted from 1.
    Text {
        line: usize,
        column: usize,
    },
    /// In the binary encoding.
    Byte(usize),
    /// A node in prefix order, the root being 0, as Octez counts.
    Node(usize),
}

impl Error {
    pub fn new(message: impl Into<String>) -> Self {
        Error { message: message.into(), place: Place::Whole }
    }

    /// Whether it is only the protocol's limit on nesting that refuses this.
    pub fn is_too_deep(&self) -> bool {
        self.message == super::micheline::too_deep()
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Place::Whole | Place::Node(0) => Ok(()),
            Place::Text { line, column } => write!(f, "line {line}, column {column}: "),
            Place::Byte(offset) => write!(f, "byte {offset}: "),
            Place::Node(index) => write!(f, "node {index}: "),
        }
    }
}
