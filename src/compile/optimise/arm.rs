//! The two arms of a Michelson conditional.

use std::ops::{Index, IndexMut};

use crate::michelson::Prim;

/// An arm, in the order in which Michelson writes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arm {
    First,
    Second,
}

impl Arm {
    pub const BOTH: [Arm; 2] = [Arm::First, Arm::Second];

    pub const TRUE: Arm = Arm::First;
    pub const FALSE: Arm = Arm::Second;
    pub const NONE: Arm = Arm::First;
    pub const SOME: Arm = Arm::Second;
    pub const LEFT: Arm = Arm::First;
    pub const RIGHT: Arm = Arm::Second;
    pub const CONS: Arm = Arm::First;
    pub const NIL: Arm = Arm::Second;

    /// The arm that `IF` takes.
    pub fn of_truth(truth: bool) -> Arm {
        if truth { Arm::TRUE } else { Arm::FALSE }
    }

    pub fn other(self) -> Arm {
        match self {
            Arm::First => Arm::Second,
            Arm::Second => Arm::First,
        }
    }

    pub fn other_if(self, is_swapped: bool) -> Arm {
        if is_swapped { self.other() } else { self }
    }

    /// The constructor that leads this conditional into the arm.
    pub fn constructor(self, conditional: Prim) -> &'static str {
        let names = match conditional {
            Prim::IF => ["True", "False"],
            Prim::IF_NONE => ["None", "Some"],
            Prim::IF_LEFT => ["Left", "Right"],
            _ => ["Cons", "Nil"],
        };
        names[self]
    }
}

impl<T> Index<Arm> for [T] {
    type Output = T;

    fn index(&self, arm: Arm) -> &T {
        &self[arm as usize]
    }
}

impl<T> IndexMut<Arm> for [T] {
    fn index_mut(&mut self, arm: Arm) -> &mut T {
        &mut self[arm as usize]
    }
}
