//! Finds the contract among the functions.

use super::checker::{Checker, Options};
use super::declare::Declared;
use super::typed::Contract;
use crate::code::Code;
use crate::declarations::Function;
use crate::describe::suggestion;
use crate::engine::Judgement;
use crate::problem::{OrProblem, Problem};
use crate::repr::Signature;
use crate::term::{Production, Term};

const USUAL_NAME: &str = "main";

pub(super) fn none_defined() -> Box<Problem> {
    Problem::new(Code::NoContract, "this file defines no contract")
        .advise("add `def main : { param : p; store : s } -> { operations : list operation; store : s } = ...`")
}

impl Checker<'_> {
    /// It has no views yet.
    pub(super) fn find_contract(
        &mut self,
        declared: &Declared,
        options: &Options,
        problems: &mut Vec<Problem>,
    ) -> OrProblem<Contract> {
        let mut report = |problem: Box<Problem>| problems.push(*problem);
        let chosen = self.choose(declared, options).inspect_err(|problem| report(problem.clone()));
        chosen.and_then(|chosen| chosen.ok_or_else(none_defined)).and_then(|(function, is_meant)| {
            let signature = self.machine.host.signature(self.machine.terms, function.name);
            let signature =
                match signature.and_then(|signature| self.require_interface(function, signature).map(|()| signature)) {
                    // Its body is still typed as a contract's, so that `self` is not reported too.
                    Err(problem) if is_meant => {
                        report(problem.clone());
                        function.signature(self.machine.terms).ok_or(problem)
                    }
                    signature => signature,
                }?;
            Ok(Contract { function, signature, context: self.contract_context(&signature), views: Vec::new() })
        })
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
        let name = match declared.own_except_views().last() {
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
}
