//! What a contract shows to those who deploy and call it.

use std::fmt;

use super::{Error, Michelson, Program};
use crate::code::Code;
use crate::describe::Describer;
use crate::michelson::DEFAULT_ENTRYPOINT;
use crate::problem::{OrProblem, Problem};
use crate::repr::Types;
use crate::term::{Term, Terms};

/// The characters of a type's text. Michelson's limit on a type keeps all but those with huge labels below it.
const LONGEST_TYPE: usize = 1 << 20;

/// The types of a contract.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Interface {
    /// What it keeps between calls.
    pub storage: Type,
    /// Its whole parameter.
    pub parameter: Type,
    /// From left to right in the parameter. A contract that names none has the one called `default`.
    pub entrypoints: Vec<Entrypoint>,
    /// In the order of their declarations.
    pub views: Vec<View>,
}

/// A way to call a contract.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entrypoint {
    /// As the chain knows it: the constructor with its first letter lowered.
    pub name: String,
    /// What it takes.
    pub argument: Type,
}

/// An on-chain view.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct View {
    /// As the chain knows it.
    pub name: String,
    /// What it takes, beside the storage.
    pub argument: Type,
    /// What it gives.
    pub result: Type,
}

/// A type in both languages. It displays in Albert, with its aliases inlined.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Type {
    albert: String,
    michelson: Michelson,
}

impl Type {
    /// In the contract's layout, with its annotations.
    pub fn michelson(&self) -> &Michelson {
        &self.michelson
    }

    fn new(terms: &Terms, types: &mut Types, ty: Term) -> OrProblem<Self> {
        let michelson = types.michelson(terms, ty).ok_or_else(not_in_michelson)?;
        let describer = Describer { terms, names: &Default::default(), width: LONGEST_TYPE };
        Ok(Self { albert: describer.text(ty), michelson: Michelson(michelson.to_micheline()) })
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.albert)
    }
}

impl Program {
    /// The contract's storage, entrypoints and views.
    ///
    /// # Errors
    /// The program has no contract.
    pub fn interface(&self) -> Result<Interface, Error> {
        self.work(|work| {
            let contract = work.typed.require_contract()?;
            let (terms, mut host) = (&work.terms, work.typed.host(contract.context));
            let parameter = contract.signature.parameter[1];
            let whole = host.types.parameter(terms, parameter).ok_or_else(not_in_michelson)?;
            let mut names: Vec<_> = whole.entrypoints().into_iter().map(|entrypoint| entrypoint.name).collect();
            if names.is_empty() {
                names.push(DEFAULT_ENTRYPOINT.to_owned());
            }
            let mut types = work.typed.types.clone();
            let mut both = |ty| Type::new(terms, &mut types, ty);
            let entrypoints = names.into_iter().map(|name| {
                let (argument, _) = host.entrypoint(terms, parameter, &name)?;
                Ok(Entrypoint { name, argument: both(argument)? })
            });
            let entrypoints = entrypoints.collect::<OrProblem<_>>()?;
            let views = contract.views.iter().map(|view| {
                let (argument, result) = (both(view.signature.argument[1])?, both(view.signature.result[1])?);
                Ok(View { name: terms.spelling(view.name).to_owned(), argument, result })
            });
            let views = views.collect::<OrProblem<_>>()?;
            let parameter = Type { michelson: Michelson(whole.to_parameter_micheline()), ..both(parameter)? };
            Ok(Interface { storage: both(contract.signature.storage[1])?, parameter, entrypoints, views })
        })
    }
}

fn not_in_michelson() -> Box<Problem> {
    Problem::new(Code::NoLowering, "the contract's interface has a type that Michelson lacks")
}
