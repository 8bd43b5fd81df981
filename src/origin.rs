//! The places that a front end gives to the nodes of a tree, in its own source.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

/// A stretch of a front end's own source. Lines and columns start at 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Origin {
    /// A name to show. Albert never opens it.
    pub file: Arc<str>,
    /// Of its first character.
    pub line: usize,
    /// Of its first character.
    pub column: usize,
    /// Just after its last character.
    pub end_line: usize,
    /// Just after its last character.
    pub end_column: usize,
}

impl Origin {
    /// A point, which ends where it starts.
    pub fn new(file: impl Into<Arc<str>>, line: usize, column: usize) -> Self {
        Self { file: file.into(), line, column, end_line: line, end_column: column }
    }

    /// The same start, with this end.
    #[must_use]
    pub fn until(self, end_line: usize, end_column: usize) -> Self {
        Self { end_line, end_column, ..self }
    }
}

/// The origin of each byte of a tree's text: that of the innermost node around it that has one.
#[derive(Debug, Default)]
pub struct Origins {
    all: Vec<Origin>,
    /// Each offset at which the origin changes, in order, and its index from there on.
    changes: Vec<(usize, Option<usize>)>,
}

impl Origins {
    /// Any two of the ranges are apart, or one is inside the other.
    pub fn new(mut nodes: Vec<(Range<usize>, Origin)>) -> Self {
        nodes.sort_by_key(|(range, _)| (range.start, Reverse(range.end)));
        let (mut changes, mut open) = (Vec::new(), Vec::<usize>::new());
        for next in 0..=nodes.len() {
            let start = nodes.get(next).map(|(range, _)| range.start);
            while let Some(ended) = open.pop_if(|&mut it| start.is_none_or(|start| nodes[it].0.end <= start)) {
                changes.push((nodes[ended].0.end, open.last().copied()));
            }
            changes.extend(start.map(|start| (start, Some(next))));
            open.push(next);
        }
        Self { all: nodes.into_iter().map(|(_, origin)| origin).collect(), changes }
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn at(&self, offset: u32) -> Option<&Origin> {
        let passed = self.changes.partition_point(|&(start, _)| start <= offset as usize);
        self.all.get(self.changes[..passed].last()?.1?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_byte_has_the_origin_of_the_innermost_node_around_it() {
        let nodes = [(2..4, 2), (4..5, 3), (1..7, 1), (8..9, 4)];
        let origins = Origins::new(Vec::from(nodes.map(|(range, line)| (range, Origin::new("a", line, 1)))));
        let lines = Vec::from_iter((0..10).map(|offset| origins.at(offset).map_or(0, |origin| origin.line)));
        assert_eq!(lines, [0, 1, 2, 2, 3, 1, 1, 0, 4, 0]);
    }
}
