//! Builds terms from the trees of a running rule.

use num_bigint::BigInt;

use super::failure::{Cause, Stop};
use super::functions::{Functions, Halt};
use super::machine::{Binding, Frame, Machine, Run};
use super::tables::{Part, Tree};
use crate::term::{Place, Production, Term};

/// A name that ends so is another in each derivation, so that sugar can nest.
pub const FRESH: char = '!';

impl<H: Functions> Machine<'_, H> {
    pub(super) fn build(&mut self, tree: &'static Tree, frame: Frame) -> Run<Term> {
        let top = self.scratch.len();
        let built = self.build_above(tree, top, frame);
        self.scratch.truncate(top);
        built
    }

    /// Leaves the terms on the scratch.
    pub(super) fn build_all(&mut self, trees: &'static [Tree], frame: Frame) -> Run {
        for tree in trees {
            let term = self.build(tree, frame)?;
            self.scratch.push(term);
        }
        Ok(())
    }

    fn build_above(&mut self, tree: &'static Tree, top: usize, frame: Frame) -> Run<Term> {
        let term = match tree {
            Tree::Slot(slot) => return self.bound(frame.slots + usize::from(*slot)),
            Tree::Item(slot) => {
                let cell = self.cell(*slot, frame);
                return self.bound(cell);
            }
            Tree::Keep(_, tree) => return self.build(tree, frame),
            Tree::Bottom => return Ok(Term::BOTTOM),
            Tree::Name(text) if text.ends_with(FRESH) => self.terms.name(&format!("{text}{}", self.derivations)),
            Tree::Name(text) | Tree::Text(text) | Tree::Number(text) => self.literal(tree, text),
            Tree::List(parts) => {
                self.build_rows(parts, frame)?;
                self.terms.list(&self.scratch[top..])
            }
            Tree::Node(production, children) => self.build_node(*production, children, top, frame)?,
            Tree::Call(function, arguments) => {
                self.build_all(arguments, frame)?;
                function.call(&mut self.host, self.terms, &self.scratch[top..]).map_err(|halt| self.halted(halt))?
            }
            Tree::Join(record, parts) => {
                self.build_rows(parts, frame)?;
                for part in self.scratch.split_off(top) {
                    let lists = self.terms.children(part).iter();
                    self.scratch.extend(lists.flat_map(|&list| self.terms.children(list)));
                }
                self.record(*record, top)?
            }
        };
        let has_own_place = term.place != Place::NOWHERE;
        Ok(if has_own_place { term } else { term.at(frame.place) })
    }

    fn build_node(&mut self, production: Production, children: &'static [Tree], top: usize, frame: Frame) -> Run<Term> {
        for child in children {
            let first = self.scratch.len();
            let term = match child.bare() {
                Tree::List(parts) => {
                    self.build_rows(parts, frame)?;
                    self.rows_of(production, first)?
                }
                _ => self.build(child, frame)?,
            };
            self.scratch.push(term);
        }
        if self.scratch[top..].contains(&Term::BOTTOM) {
            return Err(self.fail(|| Cause::Untyped));
        }
        Ok(self.terms.node(production, &self.scratch[top..]))
    }

    fn build_rows(&mut self, parts: &'static [Part], frame: Frame) -> Run {
        parts.iter().try_for_each(|part| match part {
            Part::Row(row) => self.build_all(row, frame),
            Part::Rows { count, row, .. } => {
                self.rounds(*count, frame).try_for_each(|frame| self.build_all(row, frame))
            }
        })
    }

    /// The record whose fields are the scratch from `first` on.
    pub(super) fn record(&mut self, production: Production, first: usize) -> Run<Term> {
        let fields = self.rows_of(production, first)?;
        Ok(self.terms.node(production, &[fields]))
    }

    /// Takes the scratch from `first` on as a list for a node of this production.
    fn rows_of(&mut self, production: Production, first: usize) -> Run<Term> {
        let info = production.info();
        if self.scratch[first..].contains(&Term::BOTTOM) {
            return Err(self.fail(|| Cause::Untyped));
        }
        if info.sorted
            && let Err(labels) = self.terms.sort_rows(&mut self.scratch[first..], info.row_width())
        {
            return Err(self.fail(|| Cause::Duplicate(labels)));
        }
        let items = &self.scratch[first..];
        let list = if info.sort.info().interned { self.terms.interned_list(items) } else { self.terms.list(items) };
        self.scratch.truncate(first);
        Ok(list)
    }

    fn bound(&self, cell: usize) -> Run<Term> {
        match self.stack[cell] {
            Binding::One(term) => Ok(term),
            _ => Err(self.fail(|| Cause::Untyped)),
        }
    }

    fn literal(&mut self, tree: &'static Tree, text: &str) -> Term {
        *self.literals.entry(std::ptr::from_ref(tree).addr()).or_insert_with(|| match tree {
            Tree::Number(_) => self.terms.number(text.parse::<BigInt>().unwrap_or_default()),
            Tree::Text(_) => self.terms.text(text),
            _ => self.terms.name(text),
        })
    }

    pub(super) fn halted(&self, halt: Halt) -> Stop {
        match halt {
            Halt::Undefined => self.fail(|| Cause::Untrue),
            Halt::Refused(problem) => self.fail(|| Cause::Refused(problem)),
            Halt::Aborted => Stop::Aborted,
        }
    }
}
