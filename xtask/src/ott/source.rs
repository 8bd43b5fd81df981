//! Source files and places in them.

use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result};

use super::decode::decode;

/// A file's position in the list of files that were read together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub usize);

/// A byte range of a file's decoded [`Source::text`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(file: FileId, range: Range<usize>) -> Self {
        Self { file, start: range.start, end: range.end }
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Self {
        Self { end: last.end, ..self }
    }
}

/// A name or an element, without its quotes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    pub text: String,
    pub is_quoted: bool,
    pub span: Span,
}

impl Word {
    pub fn new(text: impl Into<String>, span: Span) -> Self {
        Self { text: text.into(), is_quoted: false, span }
    }

    /// Whether this is the given piece of Ott's own notation, which quotes would make a terminal.
    pub fn is(&self, notation: &str) -> bool {
        !self.is_quoted && self.text == notation
    }
}

/// The text of one file, with `\n` as its only line ending.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    /// The path that messages show. A fragment's is relative to the root, as in `ott/base.ott`.
    pub path: String,
    pub text: String,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        let mut text = decode(&bytes);
        if !text.ends_with('\n') {
            text.push('\n');
        }
        Ok(Self { path: path.display().to_string(), text })
    }

    /// The file's name without folder and extension: the name of a fragment.
    pub fn name(&self) -> &str {
        let file = self.path.rsplit(['/', '\\']).next().unwrap_or(&self.path);
        file.rsplit_once('.').map_or(file, |(stem, _)| stem)
    }

    /// The line and the column of a byte offset, both counted from 1, the column in characters.
    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let before = self.text.get(..offset).unwrap_or(&self.text);
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
    }
}
