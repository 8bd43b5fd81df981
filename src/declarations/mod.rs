//! What a program declares, once its aliases are inlined and its sugar is rewritten.

mod reach;

use rustc_hash::FxHashMap;

pub use reach::Reach;

use crate::repr::{Signature, ViewSignature};
use crate::term::{Term, Terms};

#[derive(Clone, Copy, Debug)]
pub struct Function {
    /// Its place is that of the name in the `def`.
    pub name: Term,
    /// The whole `def`.
    pub definition: Term,
    pub input: Term,
    pub output: Term,
    pub body: Term,
    /// The label of the input that a `layout` declares to be the storage.
    pub storage: Option<Term>,
}

impl Function {
    pub fn signature(&self, terms: &Terms) -> Option<Signature> {
        Signature::new(terms, [self.input, self.output], self.storage)
    }

    pub fn view_signature(&self, terms: &Terms, contract: Option<&Signature>) -> Option<ViewSignature> {
        ViewSignature::new(terms, [self.input, self.output], self.storage, contract)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Declarations {
    functions: Vec<Function>,
    positions: FxHashMap<Term, usize>,
    /// The first alias of each record and variant, which messages use in its place.
    pub type_names: FxHashMap<Term, Term>,
}

impl Declarations {
    pub fn add(&mut self, function: Function) {
        self.positions.insert(function.name, self.functions.len());
        self.functions.push(function);
    }

    /// In the order of their declarations.
    pub fn functions(&self) -> &[Function] {
        &self.functions
    }

    pub fn position(&self, name: Term) -> Option<usize> {
        self.positions.get(&name).copied()
    }

    pub fn function(&self, name: Term) -> Option<&Function> {
        self.functions.get(self.position(name)?)
    }
}
