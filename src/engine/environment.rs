//! The one environment that rules thread. Changing a variable costs the same whatever else is live, and going back to a
//! [`Mark`] costs only what changed since.

use rustc_hash::FxHashMap;

use crate::term::{Place, Term};

/// A variable that is live, or was.
#[derive(Clone, Copy, Debug)]
pub struct Variable {
    /// Its place is where it was bound.
    pub name: Term,
    /// Its type, or its value.
    pub content: Term,
    pub consumed: Option<Place>,
}

/// Whether the code typed so far can finish.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Status {
    #[default]
    Running,
    /// It cannot, so it owes no variable, but more code may follow.
    Resumed,
    Failed(Place),
}

#[derive(Clone, Copy, Default)]
struct Cell {
    variable: Option<Variable>,
    scope: u64,
    /// The latest mark when it was written. A cell is saved at most once for each mark.
    stamp: u64,
}

/// A state to go back to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    trail: usize,
    stamp: u64,
    scope: u64,
    status: Status,
}

/// A name's variable at a mark and now.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub name: Term,
    pub before: Option<Variable>,
    pub after: Option<Variable>,
}

/// What the branches run so far have done.
#[derive(Default)]
pub(super) struct Fork {
    /// The first that finishes, and its place.
    pub finished: Option<(Vec<Change>, Place)>,
    /// The first that fails but may be followed by code.
    pub resumed: Option<Vec<Change>>,
}

#[derive(Default)]
pub(super) struct Environment {
    cells: FxHashMap<Term, Cell>,
    trail: Vec<(Term, Cell)>,
    marks: u64,
    stamp: u64,
    scope: u64,
    pub status: Status,
}

/// The content of a variable that has not been consumed.
pub fn live(variable: Option<Variable>) -> Option<Term> {
    variable.filter(|variable| variable.consumed.is_none()).map(|variable| variable.content)
}

impl Environment {
    /// The variable of this name in the current scope.
    pub fn get(&self, name: Term) -> Option<Variable> {
        self.visible(self.cells.get(&name)?)
    }

    /// A live variable of an enclosing scope.
    pub fn hidden(&self, name: Term) -> Option<Variable> {
        self.cells.get(&name).filter(|cell| cell.scope != self.scope)?.variable.filter(|it| it.consumed.is_none())
    }

    /// In no particular order.
    pub fn live_variables(&self) -> Vec<Variable> {
        self.cells.values().filter_map(|cell| self.visible(cell)).filter(|it| it.consumed.is_none()).collect()
    }

    pub fn set(&mut self, variable: Variable) {
        let cell = self.cells.entry(variable.name).or_default();
        if cell.stamp < self.stamp {
            self.trail.push((variable.name, *cell));
        }
        *cell = Cell { variable: Some(variable), scope: self.scope, stamp: self.stamp };
    }

    pub fn mark(&mut self) -> Mark {
        let mark = Mark { trail: self.trail.len(), stamp: self.stamp, scope: self.scope, status: self.status };
        self.marks += 1;
        self.stamp = self.marks;
        mark
    }

    /// Hides every variable until the mark is undone.
    pub fn open_scope(&mut self) -> Mark {
        let mark = self.mark();
        self.scope = self.stamp;
        mark
    }

    pub fn undo(&mut self, mark: Mark) {
        for (name, cell) in self.trail.drain(mark.trail..).rev() {
            self.cells.insert(name, cell);
        }
        (self.stamp, self.scope, self.status) = (mark.stamp, mark.scope, mark.status);
    }

    /// Keeps the changes, and of the trail only what an earlier mark needs, so that a long loop does not grow it.
    pub fn keep(&mut self, mark: Mark) {
        let mut kept = mark.trail;
        for position in mark.trail..self.trail.len() {
            if self.trail[position].1.stamp < mark.stamp {
                self.trail.swap(kept, position);
                kept += 1;
            }
        }
        self.trail.truncate(kept);
        self.stamp = mark.stamp;
    }

    /// Each name written since the latest mark, once.
    pub fn changes(&self, mark: Mark) -> impl Iterator<Item = Change> {
        self.trail[mark.trail..].iter().map(|(name, cell)| Change {
            name: *name,
            before: self.visible(cell),
            after: self.get(*name),
        })
    }

    /// The variables of any scope that were bound since a mark, some of them more than once.
    pub fn written_since(&self, mark: Mark) -> impl Iterator<Item = Variable> {
        self.trail[mark.trail..].iter().filter_map(|(name, _)| self.cells.get(name)?.variable)
    }

    fn visible(&self, cell: &Cell) -> Option<Variable> {
        cell.variable.filter(|_| cell.scope == self.scope)
    }
}
