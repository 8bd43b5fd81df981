//! What checking gives: a typed program, with its contract and its views.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::declarations::{Declarations, Function};
use crate::engine::{Derivation, Judgement, Settings};
use crate::host::{Host, Typing};
use crate::problem::{OrProblem, Problem};
use crate::repr::{Signature, Types, ViewSignature};
use crate::term::{Term, Terms};

/// A program that the rules accept, and the derivation that says why.
#[derive(Clone)]
pub struct Typed {
    pub declarations: Arc<Declarations>,
    pub types: Types,
    pub derivation: Derivation,
    pub settings: Settings,
    /// None for a library.
    pub contract: Option<Contract>,
    /// Each function's position and a context that it was typed in.
    pub instances: Vec<(usize, Term)>,
    /// About the interface that the chain will see.
    pub warnings: Arc<[Problem]>,
    /// The views that are declared `for` a function.
    pub(super) owned_views: Arc<[View]>,
    pub(super) why_no_contract: Box<Problem>,
    pub(super) aliases: Arc<FxHashMap<Term, Term>>,
}

impl Typed {
    /// The contract, or why this is only a library.
    pub fn require_contract(&self) -> OrProblem<&Contract> {
        self.contract.as_ref().ok_or_else(|| self.why_no_contract.clone())
    }

    /// The views of the script that `create_contract` makes of a function.
    pub fn views_for(&self, function: Term) -> impl Iterator<Item = &View> {
        self.owned_views.iter().filter(move |view| view.owner == Some(function))
    }

    /// The types of the operands at one occurrence of a function symbol.
    pub(super) fn operands_of(&self, terms: &Terms, symbol: Term) -> Vec<Term> {
        let lists = self.derivation.about(Judgement::typing_f, symbol).filter_map(|entry| entry.inputs.last().copied());
        lists.flat_map(|operands| terms.children(operands)).copied().collect()
    }

    /// For running the rules on code that stands in this context.
    pub fn host(&self, context: Term) -> Host<'_> {
        let mut host = Host::new(self.declarations.clone(), self.types.clone());
        host.typing = Some(Typing { derivation: &self.derivation, context });
        host
    }
}

#[derive(Clone, Debug)]
pub struct Contract {
    pub function: Function,
    pub signature: Signature,
    pub context: Term,
    pub views: Vec<View>,
}

#[derive(Clone, Debug)]
pub struct View {
    pub name: Term,
    pub function: Function,
    pub signature: ViewSignature,
    pub context: Term,
    /// The function that it is declared for.
    pub owner: Option<Term>,
}
