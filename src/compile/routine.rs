//! What a back end is: something that compiles one routine at a time, and calls on itself for the routines inside.

use super::error::Error;
use super::ir::{self, Block, Contract, Definitions};
use super::types::Types;
use crate::michelson::{self, Instr, Op, Script, Type, TypeKind, grow};

/// The body of a script, a view or a lambda. Two results are left as a pair.
#[derive(Clone, Copy)]
pub struct Routine<'a> {
    pub name: &'a str,
    pub body: &'a Block,
    /// Whether its two parameters arrive as a pair.
    pub takes_pair: bool,
    /// Of the contract, where `SELF` is allowed.
    pub parameter: Option<&'a Type>,
}

pub trait BackEnd<'p> {
    fn definitions(&self) -> &'p Definitions;

    fn types(&mut self) -> &mut Types;

    fn routine(&mut self, routine: Routine) -> Result<Vec<Instr>, Error>;

    fn contract(&mut self, contract: &Contract) -> Result<Script, Error> {
        let Contract { parameter, storage, main, views } = contract;
        let code =
            grow(|| self.routine(Routine { name: "main", body: main, takes_pair: true, parameter: Some(parameter) }))?;
        let views = views.iter().map(|ir::View { name, argument, result, body }| {
            let code = grow(|| self.routine(Routine { name, body, takes_pair: true, parameter: None }))?.into();
            Ok(michelson::View { name: name.clone(), input: argument.clone(), output: result.clone(), code })
        });
        let views = views.collect::<Result<_, _>>()?;
        Ok(Script { parameter: parameter.clone(), storage: storage.clone(), code: code.into(), views })
    }

    /// The instruction that pushes a lambda of the type `ty`.
    fn lambda(&mut self, body: &Block, ty: &Type) -> Result<Op, Error> {
        let bare = self.types().bare(ty);
        let TypeKind::Lambda(input, output) = bare.kind() else {
            return Err(Error::bug("a lambda has another type", None));
        };
        let code = grow(|| self.routine(Routine { name: "fun", body, takes_pair: false, parameter: None }))?;
        let recursive = body.params.len() == 2;
        Ok(Op::Lambda { recursive, pushed: false, input: input.clone(), output: output.clone(), body: code.into() })
    }
}
