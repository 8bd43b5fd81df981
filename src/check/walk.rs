//! Rebuilds a term from the leaves up, without recursion: a sequence is as deep as it is long.

use super::checker::Checker;
use crate::problem::OrProblem;
use crate::term::{Term, View};

/// What to do with a term.
pub(super) enum Next {
    /// It is finished.
    Keep(Term),
    /// Go through the children of this term.
    Enter(Term),
}

/// What a pass does before a term's children, and after them. `leave` is told whether a child has changed.
pub(super) struct Pass<'t> {
    pub enter: fn(&mut Checker<'t>, Term) -> OrProblem<Next>,
    pub leave: fn(&mut Checker<'t>, Term, bool) -> OrProblem<Next>,
}

impl<'t> Checker<'t> {
    pub(super) fn walk(&mut self, root: Term, pass: &Pass<'t>) -> OrProblem<Term> {
        // Each open term, and where its finished children start in `done`.
        let (mut open, mut done): (Vec<(Term, usize)>, Vec<Term>) = Default::default();
        let mut next = (pass.enter)(self, root)?;
        loop {
            match next {
                Next::Keep(term) if open.is_empty() => return Ok(term),
                Next::Keep(term) => done.push(term),
                Next::Enter(term) => open.push((term, done.len())),
            }
            let Some(&(parent, first)) = open.last() else { return Ok(root) };
            let children = self.machine.terms.children(parent);
            next = match children.get(done.len() - first) {
                Some(&child) => (pass.enter)(self, child)?,
                None => {
                    let has_changed = *children != done[first..];
                    let rebuilt = if has_changed { self.rebuild(parent, &done[first..]) } else { parent };
                    open.pop();
                    done.truncate(first);
                    (pass.leave)(self, rebuilt, has_changed)?
                }
            };
        }
    }

    /// A new node like `term`, with these children.
    pub(super) fn rebuild(&mut self, term: Term, children: &[Term]) -> Term {
        match self.machine.terms.view(term) {
            View::Node(production, _) => self.machine.terms.written(production, children, term.place),
            _ => self.machine.terms.list(children).at(term.place),
        }
    }
}
