//! The code that ends up in a script: what some functions call and originate, at any remove.

use rustc_hash::FxHashSet;

use super::Declarations;
use crate::term::{Production, Term, Terms, View};

#[derive(Default)]
pub struct Reach {
    /// By name, the roots included.
    pub functions: Vec<Term>,
    /// The functions that `create_contract` names.
    pub originated: Vec<Term>,
    /// Each occurrence of `emit`.
    pub events: Vec<Term>,
}

impl Reach {
    /// An originated contract brings along the functions of its views, which `views_for` gives.
    pub fn new(
        terms: &Terms,
        declarations: &Declarations,
        views_for: impl Fn(Term) -> Vec<Term>,
        roots: impl IntoIterator<Item = Term>,
    ) -> Self {
        let mut reach = Reach::default();
        let (mut called, mut originated) = (FxHashSet::default(), FxHashSet::default());
        let (mut names, mut code) = (Vec::from_iter(roots), Vec::new());
        while let Some(name) = names.pop() {
            if let Some(function) = declarations.function(name).filter(|_| called.insert(name)) {
                reach.functions.push(name);
                code.push(function.body);
            }
            while let Some(term) = code.pop() {
                match terms.view(term) {
                    View::Node(Production::f_name, &[callee]) => names.push(callee),
                    View::Node(Production::f_emit_at, _) => reach.events.push(term),
                    View::Node(Production::f_create_contract_of, &[child]) if originated.insert(child) => {
                        reach.originated.push(child);
                        names.extend(views_for(child).into_iter().chain([child]));
                    }
                    View::Node(_, children) | View::List(children) if !terms.is_interned(term) => code.extend(children),
                    _ => {}
                }
            }
        }
        reach
    }
}
