//! Places as lines and columns.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::sync::Arc;

use serde_json::{Map, Value};

use super::excerpt::Excerpt;
use crate::origin::Origin;
use crate::source::{self, FileId, Sources};
use crate::syntax::json;

/// A stretch of a source. It displays as `FILE:LINE:COLUMN`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Span {
    /// The name of the [`Source`](crate::Source), or the file of an [`Origin`](crate::ast::Origin).
    pub file: Arc<str>,
    /// Its first character.
    pub start: Position,
    /// Just after its last character.
    pub end: Position,
}

/// A place in a text, whatever its encoding and its line ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// From 1.
    pub line: usize,
    /// From 1, in Unicode characters. A tab is one.
    pub column: usize,
}

impl Span {
    pub(super) fn to_json(&self) -> Map<String, Value> {
        let Self { file, start, end } = self;
        let numbers =
            [("line", start.line), ("column", start.column), ("end_line", end.line), ("end_column", end.column)];
        let numbers = numbers.map(|(key, number)| (key.to_owned(), number.into()));
        [("file".to_owned(), (**file).into())].into_iter().chain(numbers).collect()
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.start.line, self.start.column)
    }
}

/// Knows the positions of some spans. It finds them all in one pass, however long the lines are.
pub(super) struct Locator<'a> {
    sources: &'a Sources,
    positions: BTreeMap<(FileId, u32), Position>,
}

impl<'a> Locator<'a> {
    pub fn new(sources: &'a Sources, spans: impl IntoIterator<Item = source::Span>) -> Self {
        const START: Position = Position { line: 1, column: 1 };
        let wanted: BTreeSet<_> = spans.into_iter().flat_map(|it| [(it.file, it.start), (it.file, it.end)]).collect();
        let mut last: Option<(FileId, usize, Position)> = None;
        let locate = |(file, offset): (FileId, u32)| {
            let text = &sources.get(file)?.text;
            let (_, from, mut position) = last.filter(|&(known, ..)| known == file).unwrap_or((file, 0, START));
            let to = text.floor_char_boundary(offset as usize);
            for character in text[from..to].chars() {
                position = match character {
                    '\n' => Position { line: position.line + 1, column: 1 },
                    _ => Position { column: position.column + 1, ..position },
                };
            }
            last = Some((file, to, position));
            Some(((file, offset), position))
        };
        Self { sources, positions: wanted.into_iter().filter_map(locate).collect() }
    }

    pub fn span(&self, span: source::Span) -> Option<Span> {
        if let Some(&Origin { ref file, line, column, end_line, end_column }) = self.sources.origin(span) {
            let (start, end) = (Position { line, column }, Position { line: end_line, column: end_column });
            return Some(Span { file: Arc::clone(file), start, end });
        }
        let position = |offset| self.positions.get(&(span.file, offset)).copied();
        let file = Arc::clone(&self.sources.get(span.file)?.name);
        Some(Span { file, start: position(span.start)?, end: position(span.end)? })
    }

    /// There is none of a front end's own source.
    pub fn excerpt(&self, span: source::Span) -> Option<Excerpt> {
        let file = self.sources.get(span.file).filter(|_| self.sources.origin(span).is_none())?;
        Some(Excerpt::new(&file.text, span.start as usize, span.end as usize))
    }
}

/// The JSON pointer of each span that is in a tree and has no origin, by its file and its start.
pub(super) fn pointers(
    sources: &Sources,
    spans: impl Iterator<Item = source::Span>,
) -> BTreeMap<(FileId, u32), String> {
    let mut wanted = BTreeMap::<FileId, BTreeSet<u32>>::new();
    for span in spans.filter(|&span| sources.origin(span).is_none()) {
        wanted.entry(span.file).or_default().insert(span.start);
    }
    let in_file = |(file, offsets): (FileId, BTreeSet<u32>)| {
        let text = &sources.get(file).filter(|it| it.tree.is_some())?.text;
        let pointers = json::pointers(text, &offsets);
        Some(offsets.into_iter().map(move |offset| (file, offset)).zip(pointers))
    };
    wanted.into_iter().filter_map(in_file).flatten().collect()
}
