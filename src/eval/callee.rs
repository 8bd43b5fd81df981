//! The function that a call goes to, and how its argument becomes that function's parameter.

use crate::check::{Contract, Typed};
use crate::code::Code;
use crate::describe::{enumerate, suggestion};
use crate::problem::{OrProblem, Problem};
use crate::repr::Row;
use crate::term::{Term, Terms};

/// What a call's parameter is given to.
#[derive(Clone, Copy, Debug)]
pub enum Target<'a> {
    /// The contract, which takes its whole parameter.
    Parameter,
    Entrypoint(&'a str),
    View(&'a str),
}

/// The function that a call runs.
pub(super) struct Callee<'a> {
    pub name: Term,
    pub context: Term,
    pub view: Option<&'a str>,
    pub parameter: Row,
    pub storage: Row,
    /// The view's, or the new storage.
    pub result: Row,
    pub operations: Option<Row>,
    /// The type of what the caller gives, and the constructors that make the parameter of it.
    pub argument: (Term, Vec<[Term; 2]>),
}

impl<'a> Callee<'a> {
    pub fn new(terms: &Terms, typed: &Typed, target: Target<'a>) -> OrProblem<Self> {
        let contract = typed.require_contract()?;
        let signature = contract.signature;
        let argument = match target {
            Target::Parameter => (signature.parameter[1], Vec::new()),
            Target::Entrypoint(name) => typed.host(contract.context).entrypoint(terms, signature.parameter[1], name)?,
            Target::View(name) => return Self::view(terms, contract, name),
        };
        Ok(Self {
            name: contract.function.name,
            context: contract.context,
            view: None,
            parameter: signature.parameter,
            storage: signature.storage,
            result: signature.new_storage,
            operations: Some(signature.operations),
            argument,
        })
    }

    fn view(terms: &Terms, contract: &Contract, name: &'a str) -> OrProblem<Self> {
        let Some(view) = contract.views.iter().find(|view| terms.spelling(view.name) == name) else {
            let names = || contract.views.iter().map(|view| terms.spelling(view.name));
            let help = match suggestion(name, names()) {
                Some(suggestion) => suggestion,
                None if contract.views.is_empty() => "declare one with `view name = function`".to_owned(),
                None => format!("it has {}", enumerate(names().map(|name| format!("`{name}`")))),
            };
            return Err(Problem::new(Code::UnknownView, format!("the contract has no view `{name}`")).help(help));
        };
        Ok(Self {
            name: view.function.name,
            context: view.context,
            view: Some(name),
            parameter: view.signature.argument,
            storage: view.signature.storage,
            result: view.signature.result,
            operations: None,
            argument: (view.signature.argument[1], Vec::new()),
        })
    }
}
