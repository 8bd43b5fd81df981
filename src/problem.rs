//! What a stage reports when it refuses its input. The library turns spans into lines and columns afterwards.

use crate::code::Code;
use crate::source::Span;

/// A refusal, in Albert's words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub code: Code,
    pub message: String,
    /// The rule of the spec that failed, if one did.
    pub rule: Option<&'static str>,
    /// The first is where the problem is; the others explain it.
    pub labels: Vec<(Span, String)>,
    pub notes: Vec<String>,
    pub help: Option<String>,
}

impl Problem {
    pub fn new(code: Code, message: impl Into<String>) -> Box<Self> {
        Box::new(Self { code, message: message.into(), rule: None, labels: Vec::new(), notes: Vec::new(), help: None })
    }

    /// Points at a place. Code that was not read from a text has none.
    pub fn at(mut self: Box<Self>, span: impl Into<Option<Span>>, label: impl Into<String>) -> Box<Self> {
        self.labels.extend(span.into().map(|span| (span, label.into())));
        self
    }

    pub fn note(mut self: Box<Self>, note: impl Into<String>) -> Box<Self> {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self: Box<Self>, help: impl Into<Option<String>>) -> Box<Self> {
        self.help = help.into().or(self.help.take());
        self
    }

    pub fn advise(self: Box<Self>, help: &str) -> Box<Self> {
        self.help(help.to_owned())
    }
}

/// The result of a stage that stops at its first problem.
pub type OrProblem<T> = Result<T, Box<Problem>>;
