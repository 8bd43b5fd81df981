//! The tree of `pair`s or `or`s that holds the fields of a record or the cases of a variant.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::michelson::{Side, Value, grow};
use crate::term::{Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Piece {
    /// The row with this position in byte order.
    Leaf(usize),
    Fork,
}

/// A binary tree of rows, in postfix order so that walking it needs no recursion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout(Arc<[Piece]>);

impl Layout {
    pub(super) fn comb(rows: usize) -> Self {
        Self((0..rows).map(Piece::Leaf).chain((1..rows).map(|_| Piece::Fork)).collect())
    }

    /// The tree that a declaration writes, and its labels in byte order; or a label that it has twice.
    pub(super) fn read(terms: &Terms, tree: Term) -> Result<(Self, Vec<Term>), [Term; 2]> {
        let (mut pieces, mut written) = (Vec::new(), Vec::new());
        read_tree(terms, tree, &mut pieces, &mut written);
        let mut labels = written.clone();
        terms.sort_rows(&mut labels, 1)?;
        let rows: FxHashMap<Term, usize> = labels.iter().copied().zip(0..).collect();
        let sorted =
            |piece| if let Piece::Leaf(position) = piece { Piece::Leaf(rows[&written[position]]) } else { piece };
        Ok((Self(pieces.into_iter().map(sorted).collect()), labels))
    }

    pub fn is_default(&self) -> bool {
        *self == Self::comb(self.rows().count())
    }

    /// The rows from left to right.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.0.iter().filter_map(|piece| match piece {
            Piece::Leaf(row) => Some(*row),
            Piece::Fork => None,
        })
    }

    /// Builds the tree from its leaves, left to right. There is none for no rows.
    pub fn fold<T, E>(
        &self,
        mut leaf: impl FnMut(usize) -> Result<T, E>,
        mut fork: impl FnMut(T, T) -> T,
    ) -> Result<Option<T>, E> {
        let mut done = Vec::new();
        for piece in self.0.iter() {
            let tree = match piece {
                Piece::Leaf(row) => Some(leaf(*row)?),
                Piece::Fork => done.pop().zip(done.pop()).map(|(right, left)| fork(left, right)),
            };
            done.extend(tree);
        }
        Ok(done.pop())
    }

    /// Takes a tree apart, and gives its leaves in byte order of their labels.
    pub fn unfold<T>(&self, root: T, mut split: impl FnMut(T) -> Option<(T, T)>) -> Option<Vec<T>> {
        let (mut pending, mut leaves) = (vec![root], Vec::new());
        for piece in self.0.iter().rev() {
            let tree = pending.pop()?;
            match piece {
                Piece::Leaf(row) => leaves.push((*row, tree)),
                Piece::Fork => pending.extend(<[T; 2]>::from(split(tree)?)),
            }
        }
        leaves.sort_by_key(|&(row, _)| row);
        Some(leaves.into_iter().map(|(_, leaf)| leaf).collect())
    }

    /// The row that a tree of `or`s holds, and its payload.
    pub fn case_of<'v>(&self, root: &'v Value) -> Option<(usize, &'v Value)> {
        let split = |tree: Option<&'v Value>| match tree {
            None => Some((None, None)),
            Some(Value::Left(content)) => Some((Some(&***content), None)),
            Some(Value::Right(content)) => Some((None, Some(&***content))),
            Some(_) => None,
        };
        let leaves = self.unfold(Some(root), split)?;
        leaves.into_iter().enumerate().find_map(|(row, leaf)| Some((row, leaf?)))
    }

    /// The way from the root to a row.
    pub fn path(&self, row: usize) -> Vec<Side> {
        let mut path = Vec::new();
        for piece in self.0.iter().rev() {
            match piece {
                Piece::Fork => path.push(Side::Right),
                Piece::Leaf(found) if *found == row => break,
                Piece::Leaf(_) => {
                    while path.pop() == Some(Side::Left) {}
                    path.push(Side::Left);
                }
            }
        }
        path
    }
}

/// The first child of a node of a declared tree is a label, or the list of a right comb.
fn read_tree(terms: &Terms, tree: Term, pieces: &mut Vec<Piece>, labels: &mut Vec<Term>) {
    if let Some(&child) = terms.children(tree).first() {
        let members = terms.children(child);
        if members.is_empty() {
            pieces.push(Piece::Leaf(labels.len()));
            labels.push(child);
        }
        members.iter().for_each(|&member| grow(|| read_tree(terms, member, pieces, labels)));
        pieces.extend(members.iter().skip(1).map(|_| Piece::Fork));
    }
}
