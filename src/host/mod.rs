//! The functions that rules call: each `M` production of the spec is one method here, in the file named after its category.

mod bytes;
mod chain;
mod collections;
mod crypto;
mod data;
mod failure;
mod from_michelson;
mod interface;
mod literals;
mod names;
mod numbers;
mod occurrences;
mod operations;
mod runtime;
mod strings;
mod to_michelson;
mod values;
mod verbatim;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

pub use interface::type_too_large;
pub use names::{is_nullary, primitive, primitives};
pub use occurrences::{RECALLS, Typing};
pub use runtime::{Compiler, Runtime};
pub use values::{fields, record};
pub use verbatim::micheline;

use crate::declarations::Declarations;
use crate::describe::Describer;
use crate::michelson::Provenance;
use crate::repr::Types;
use crate::term::{Term, Terms};

/// What the functions know. Checking, lowering and evaluation each make one.
pub struct Host<'a> {
    pub declarations: Arc<Declarations>,
    pub types: Types,
    /// How many functions are declared before the code at hand.
    pub visible: usize,
    /// The names that the function at hand binds.
    pub variables: FxHashSet<Term>,
    /// Set once the program is typed.
    pub typing: Option<Typing<'a>>,
    /// Set during a run.
    pub runtime: Option<Runtime<'a>>,
    /// Of the literals at hand. Those of a program are stored with its script.
    pub provenance: Provenance,
    /// Of the lists that have been measured, and of their tails.
    lengths: FxHashMap<Term, usize>,
    /// The value of a literal's atom at a type.
    decoded: FxHashMap<(Term, Term, Provenance), Term>,
}

impl Host<'_> {
    pub fn new(declarations: Arc<Declarations>, types: Types) -> Self {
        Self {
            visible: declarations.functions().len(),
            declarations,
            types,
            variables: FxHashSet::default(),
            typing: None,
            runtime: None,
            provenance: Provenance::Stored,
            lengths: FxHashMap::default(),
            decoded: FxHashMap::default(),
        }
    }

    pub fn describer<'t>(&'t self, terms: &'t Terms) -> Describer<'t> {
        Describer::new(terms, &self.declarations.type_names)
    }
}
