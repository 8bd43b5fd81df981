//! Finds the contract among the functions, and its views.

use super::declare::Declared;
use super::{Checker, Options};
use crate::code::Code;
use crate::declarations::Function;
use crate::describe::suggestion;
use crate::engine::Judgement;
use crate::problem::{OrProblem, Problem};
use crate::repr::{Signature, ViewSignature};
use crate::term::{Production, Term};

const USUAL_NAME: &str = "main";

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
}

pub(super) fn none_defined() -> Box<Problem> {
    Problem::new(Code::NoContract, "this file defines no contract")
        .advise("add `def main : { param : p; store : s } -> { operations : list operation; store : s } = ...`")
}

impl Checker<'_> {
    /// Also gives the functions to start typing from, each after its context.
    pub(super) fn find_contract(
        &mut self,
        declared: &Declared,
        options: &Options,
        problems: &mut Vec<Problem>,
    ) -> (OrProblem<Contract>, Vec<[Term; 2]>) {
        let mut report = |problem: Box<Problem>| problems.push(*problem);
        let chosen = self.choose(declared, options).inspect_err(|problem| report(problem.clone()));
        let mut contract =
            chosen.and_then(|chosen| chosen.ok_or_else(none_defined)).and_then(|(function, is_meant)| {
                let signature = self.machine.host.signature(self.machine.terms, function.name);
                let signature = match signature
                    .and_then(|signature| self.require_interface(function, signature).map(|()| signature))
                {
                    // Its body is still typed as a contract's, so that `self` is not reported too.
                    Err(problem) if is_meant => {
                        report(problem.clone());
                        function.signature(self.machine.terms).ok_or(problem)
                    }
                    signature => signature,
                }?;
                Ok(Contract { function, signature, context: self.contract_context(&signature), views: Vec::new() })
            });
        let mut roots = Vec::from_iter(contract.as_ref().map(|contract| [contract.context, contract.function.name]));
        for &(name, function, visible) in
            declared.views.iter().filter(|view| !declared.refused.contains(&(Production::f_name, view.1)))
        {
            self.machine.host.visible = visible;
            match self.view(name, function, contract.as_ref().ok().map(|contract| &contract.signature)) {
                Ok(view) => {
                    roots.push([view.context, function]);
                    contract.iter_mut().for_each(|contract| contract.views.push(view.clone()));
                }
                Err(problem) => report(problem),
            }
        }
        (contract, roots)
    }

    /// A function that nothing calls is typed as a contract if it has that shape, else as part of the program's.
    pub(super) fn context_of_unused(&mut self, function: &Function, contract: Option<&Contract>) -> Term {
        match (self.machine.host.signature(self.machine.terms, function.name), contract) {
            (Ok(signature), _) => self.contract_context(&signature),
            (_, Some(contract)) => contract.context,
            _ => self.machine.terms.node(Production::context_empty, &[]),
        }
    }

    fn contract_context(&mut self, signature: &Signature) -> Term {
        self.machine.terms.node(Production::context_contract, &[signature.parameter[1]])
    }

    /// The function, and whether it is surely meant as a contract: the last one of a library need not be.
    fn choose(&mut self, declared: &Declared, options: &Options) -> OrProblem<Option<(Function, bool)>> {
        let named = self.machine.terms.name(options.main.as_deref().unwrap_or(USUAL_NAME));
        let (terms, declarations) = (&*self.machine.terms, &self.machine.host.declarations);
        let is_view = |name: &Term| declared.views.iter().any(|(_, function, _)| function == name);
        let name = match declared.own.iter().rfind(|name| !is_view(name)) {
            _ if self.written_functions.contains_key(&named) || declarations.function(named).is_some() => named,
            _ if options.main.is_some() => {
                let names = declarations.functions().iter().map(|function| terms.spelling(function.name));
                let help = suggestion(terms.spelling(named), names);
                return Err(Problem::new(
                    Code::NoContract,
                    format!("no function is named `{}`", terms.spelling(named)),
                )
                .help(help));
            }
            Some(&last) => last,
            None => return Ok(None),
        };
        let function = declarations.function(name).copied();
        Ok(function.map(|function| {
            (function, options.main.is_some() || (name == named && function.signature(terms).is_some()))
        }))
    }

    fn require_interface(&mut self, function: Function, signature: Signature) -> OrProblem<()> {
        let parameter = signature.parameter[1].at(function.name.place);
        self.require::<0>(Judgement::typing_contract, &[parameter, signature.storage[1]]).map(drop)
    }

    fn view(&mut self, name: Term, function: Term, contract: Option<&Signature>) -> OrProblem<View> {
        let (terms, host) = (&*self.machine.terms, &self.machine.host);
        let is_visible = host.declarations.position(function).is_some_and(|position| position < host.visible);
        let Some(&defined) = host.declarations.function(function).filter(|_| is_visible) else {
            return Err(self.unknown_function(function));
        };
        let refuse = |message| {
            Problem::new(Code::NotAView, message)
                .at(terms.span(function), "")
                .at(terms.span(defined.name), "defined here")
        };
        let Some(signature) = ViewSignature::new(terms, defined.input, defined.output, contract) else {
            return Err(refuse(format!("`{}` does not have the shape of a view", terms.spelling(function)))
                .advise("a view has a type like `{ arg : a; store : s } -> { result : r }`"));
        };
        if let Some(storage) =
            contract.map(|contract| contract.storage[1]).filter(|&storage| storage != signature.storage[1])
        {
            let storage = host.describer(terms).quoted(storage);
            return Err(refuse(format!(
                "`{}` does not take the contract's storage, of type {storage}",
                terms.spelling(function)
            )));
        }
        let spelling = terms.spelling(name).to_owned();
        let text = self.machine.terms.text(&spelling).at(name.place);
        // With no contract, nothing says which input is the argument.
        let argument = if contract.is_some() { signature.argument[1] } else { signature.result[1] };
        self.require::<0>(Judgement::typing_view, &[text, argument, signature.result[1]])?;
        Ok(View { name, function: defined, signature, context: self.machine.terms.node(Production::context_view, &[]) })
    }
}
