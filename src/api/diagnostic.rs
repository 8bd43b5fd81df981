//! Errors and warnings, as data.

use std::fmt;

use serde_json::json;

use super::excerpt::{Excerpt, shorten};
use super::span::{Locator, Span, pointers};
use crate::problem::Problem;
use crate::source::{self, Sources};

/// Why an input was refused: one or more [`Diagnostic`]s, in the order of the source.
///
/// It displays as the command line prints it, with the source lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    /// Never empty.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Makes errors of warnings, as `--deny-warnings` does. There is none if there is no warning.
    pub fn from_warnings(warnings: &[Diagnostic]) -> Option<Self> {
        let errors = warnings.iter().map(|warning| Diagnostic { severity: Severity::Error, ..warning.clone() });
        (!warnings.is_empty()).then(|| Self { diagnostics: errors.collect() })
    }

    pub(super) fn located(problems: Vec<Problem>, sources: &Sources) -> Self {
        Self { diagnostics: Diagnostic::all(Severity::Error, problems, sources) }
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rendered: Vec<_> = self.diagnostics.iter().map(|diagnostic| diagnostic.render(false)).collect();
        f.write_str(rendered.join("\n").trim_end())
    }
}

impl std::error::Error for Error {}

/// One error or warning. It displays as one line; [`Diagnostic::render`] gives all of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether the input was refused.
    pub severity: Severity,
    /// The kind of problem, in kebab case. Match on this: the wording of the other fields may improve.
    pub code: &'static str,
    /// The rule of the specification that failed, if one did. [`explain`](crate::explain) prints it.
    pub rule: Option<&'static str>,
    /// What is wrong.
    pub message: String,
    /// The first is where the problem is, and the others explain it. A problem with no place has none.
    pub labels: Vec<Label>,
    /// Facts that help to understand it.
    pub notes: Vec<String>,
    /// What to do about it.
    pub help: Option<String>,
}

/// How grave a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The input was refused.
    Error,
    /// The result is correct, but may not be of use.
    Warning,
    /// Nothing is wrong with the input: this only points at a place in it.
    Note,
}

/// A place that a [`Diagnostic`] points at.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// Where it is.
    pub span: Span,
    /// What to see there. It may be empty.
    pub message: String,
    /// In a syntax tree in JSON, the JSON pointer of what has no origin.
    pub pointer: Option<String>,
    pub(super) excerpt: Option<Excerpt>,
}

impl Diagnostic {
    /// An error with no place, for a tool that reports its own troubles beside Albert's.
    pub fn new(code: &'static str, message: impl Into<String>) -> Self {
        let message = shorten(message.into());
        Self { severity: Severity::Error, code, rule: None, message, labels: Vec::new(), notes: Vec::new(), help: None }
    }

    /// One line of JSON, as `--message-format json` prints it.
    pub fn to_json(&self) -> String {
        let spans = self.labels.iter().enumerate().map(|(index, label)| {
            let mut span = label.span.to_json();
            span.extend([("primary".into(), json!(index == 0)), ("label".into(), json!(label.message))]);
            span.extend(label.pointer.as_ref().map(|pointer| ("pointer".into(), json!(pointer))));
            span
        });
        let object = json!({
            "severity": self.severity.to_string(),
            "code": self.code,
            "rule": self.rule,
            "message": self.message,
            "spans": spans.collect::<Vec<_>>(),
            "notes": self.notes,
            "help": self.help,
            "rendered": self.render(false),
        });
        object.to_string()
    }

    pub(super) fn all(severity: Severity, problems: Vec<Problem>, sources: &Sources) -> Vec<Self> {
        let spans = problems.iter().flat_map(|problem| &problem.labels).map(|&(span, _)| span);
        let (locator, pointers) = (Locator::new(sources, spans.clone()), pointers(sources, spans));
        let label = |(span, message): (source::Span, String)| {
            let (pointer, excerpt) = (pointers.get(&(span.file, span.start)).cloned(), locator.excerpt(span));
            Some(Label { span: locator.span(span)?, message: shorten(message), pointer, excerpt })
        };
        let located = |problem: Problem| Self {
            severity,
            rule: problem.rule,
            labels: problem.labels.into_iter().filter_map(label).collect(),
            notes: problem.notes.into_iter().map(shorten).collect(),
            help: problem.help.map(shorten),
            ..Self::new(problem.code.name(), problem.message)
        };
        problems.into_iter().map(located).collect()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(label) = self.labels.first() {
            write!(f, "{}: ", label.span)?;
        }
        write!(f, "{}[{}]: {}", self.severity, self.code, self.message)
    }
}

impl std::error::Error for Diagnostic {}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        })
    }
}
