//! Gives each view to its contract: the one that it is declared `for`, or else the program's.

use rustc_hash::FxHashMap;

use super::checker::Checker;
use super::declare::{Declared, DeclaredView};
use super::typed::{Contract, View};
use crate::code::Code;
use crate::declarations::{Function, Reach};
use crate::engine::Judgement;
use crate::problem::{OrProblem, Problem};
use crate::repr::{Signature, ViewSignature};
use crate::term::{Production, Term};

impl Checker<'_> {
    /// Those that are well formed, in the order of their declarations.
    pub(super) fn views(
        &mut self,
        declared: &Declared,
        contract: Option<&Contract>,
        problems: &mut Vec<Problem>,
    ) -> Vec<View> {
        let is_refused = |name: Term| declared.refused.contains(&(Production::f_name, name));
        let (mut views, mut names) = (Vec::new(), FxHashMap::default());
        for view in &declared.views {
            let owner = view.owner.or(contract.map(|contract| contract.function.name));
            let earlier = names.get(&(owner, view.name)).copied();
            names.entry((owner, view.name)).or_insert(view.name);
            let checked = match self.require_first(view.name, earlier, "view") {
                Ok(()) if is_refused(view.function) || view.owner.is_some_and(is_refused) => continue,
                first => first.and_then(|()| self.view(view, contract)),
            };
            match checked {
                Ok(view) => views.push(view),
                Err(problem) => problems.push(*problem),
            }
        }
        problems.extend(views.iter().find_map(|view| self.holds_its_owner(view, &views)));
        views
    }

    fn view(&mut self, declared: &DeclaredView, contract: Option<&Contract>) -> OrProblem<View> {
        let &DeclaredView { name, function, owner, visible } = declared;
        self.machine.host.visible = visible;
        let defined = self.visible_function(function)?;
        let contract = match owner {
            Some(owner) => Some(
                self.visible_function(owner).and_then(|_| self.machine.host.signature(self.machine.terms, owner))?,
            ),
            None => contract.map(|contract| contract.signature),
        };
        let signature = self.view_signature(function, &defined, contract.as_ref(), owner.is_some())?;
        let spelling = self.machine.terms.spelling(name).to_owned();
        let text = self.machine.terms.text(&spelling).at(name.place);
        // With no contract, nothing says which input is the argument.
        let argument = if contract.is_some() { signature.argument[1] } else { signature.result[1] };
        self.require::<0>(Judgement::typing_view, &[text, argument, signature.result[1]])?;
        let context = self.machine.terms.node(Production::context_view, &[]);
        Ok(View { name, function: defined, signature, context, owner })
    }

    fn visible_function(&self, name: Term) -> OrProblem<Function> {
        let function = self.machine.host.declarations.function(name).filter(|_| self.is_visible_function(name));
        function.copied().ok_or_else(|| self.unknown_function(name))
    }

    fn view_signature(
        &self,
        mention: Term,
        function: &Function,
        contract: Option<&Signature>,
        has_owner: bool,
    ) -> OrProblem<ViewSignature> {
        let (terms, host) = (&*self.machine.terms, &self.machine.host);
        let refuse = |fault: &str| {
            Problem::new(Code::NotAView, format!("`{}` {fault}", terms.spelling(mention)))
                .at(terms.span(mention), "")
                .at(terms.span(function.name), "defined here")
        };
        let Some(signature) = function.view_signature(terms, contract) else {
            return Err(refuse("does not have the shape of a view")
                .advise("a view has a type like `{ arg : a; store : s } -> { result : r }`"));
        };
        let Some(storage) = contract.map(|it| it.storage[1]).filter(|&storage| storage != signature.storage[1]) else {
            return Ok(signature);
        };
        let fits = |other: &&Function| {
            let own = other.signature(terms).filter(|_| !has_owner);
            own.is_some_and(|own| {
                function.view_signature(terms, Some(&own)).is_some_and(|it| it.storage[1] == own.storage[1])
            })
        };
        let other = host.declarations.functions().iter().find(fits).map(|other| terms.spelling(other.name));
        let storage = host.describer(terms).quoted(storage);
        Err(refuse(&format!("does not take the contract's storage, of type {storage}"))
            .help(other.map(|other| format!("if it is a view of `{other}`, end the declaration with `for {other}`"))))
    }

    /// A `fun` in a view may originate a contract, whose script then is a part of the view's.
    fn holds_its_owner(&self, view: &View, views: &[View]) -> Option<Problem> {
        let (terms, owner) = (&*self.machine.terms, view.owner?);
        let views_for = |child| views.iter().filter(|it| it.owner == Some(child)).map(|it| it.function.name).collect();
        let reach = Reach::new(terms, &self.machine.host.declarations, views_for, [view.function.name]);
        let message = format!("this view originates `{}`, so the script would hold itself", terms.spelling(owner));
        reach.originated.contains(&owner).then(|| *Problem::new(Code::NotAView, message).at(terms.span(view.name), ""))
    }
}
