//! The texts of a program, and places in them.

use std::sync::Arc;

use crate::origin::{Origin, Origins};

/// One of the [`Sources`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(u32);

impl FileId {
    /// Whether it is the first text, which is the program's root.
    pub fn is_root(self) -> bool {
        self.0 == 0
    }
}

/// A range of bytes in a decoded file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(file: FileId, start: usize, end: usize) -> Self {
        let offset = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Self { file, start: offset(start), end: offset(end) }
    }

    /// The character of `text` at a line and a column, both from 1, where `text` ends with this span.
    pub fn character_at(self, text: &str, line: usize, column: usize) -> Self {
        let line_start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
        let mut offsets = text[line_start..].char_indices().map(|(offset, _)| line_start + offset);
        let [start, end] = [offsets.nth(column.saturating_sub(1)), offsets.next()].map(|it| it.unwrap_or(text.len()));
        let origin = (self.end as usize).saturating_sub(text.len()).max(self.start as usize);
        Self::new(self.file, origin + start, origin + end)
    }
}

/// A decoded text whose lines end in `\n`.
#[derive(Clone, Debug)]
pub struct File {
    pub name: Arc<str>,
    pub text: Arc<str>,
    /// A syntax tree has this, even if none of its nodes has an origin.
    pub tree: Option<Arc<Origins>>,
}

/// Every text that has been read.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<File>,
}

impl Sources {
    pub fn add(&mut self, name: &str, text: &str) -> FileId {
        self.files.push(File { name: name.into(), text: text.into(), tree: None });
        FileId(self.files.len() as u32 - 1)
    }

    /// Records that a file is a syntax tree, with these origins.
    pub fn set_tree(&mut self, file: FileId, origins: Origins) {
        if let Some(file) = self.files.get_mut(file.0 as usize) {
            file.tree = Some(Arc::new(origins));
        }
    }

    /// Where a front end says that a span is from.
    pub fn origin(&self, span: Span) -> Option<&Origin> {
        self.get(span.file)?.tree.as_ref()?.at(span.start)
    }

    /// The start of the first text, which is the program's root.
    pub fn start(&self) -> Option<Span> {
        (!self.files.is_empty()).then(|| Span::new(FileId(0), 0, 0))
    }

    pub fn get(&self, file: FileId) -> Option<&File> {
        self.files.get(file.0 as usize)
    }
}
