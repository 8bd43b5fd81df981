//! The chain as a call sees it.

use std::str::FromStr;

use super::program::Work;
use super::{Diagnostic, Error};
use crate::code::Code;
use crate::michelson::limits::MAX_MUTEZ;
use crate::michelson::{self, Attribute, Destination, KnownContract, originated_address, timestamp};
use crate::problem::{OrProblem, Problem};
use crate::source::Span;
use crate::term::Sort;
use crate::{check, syntax};

/// What a contract can learn about its call and the chain.
///
/// By default no tez are sent or held, the time and the level are 0, the chain is the main network, the caller is
/// `tz1KqTpEZ7Yob7QbPE4Hy4Wo8fHG8LhKxZSx`, and there is no other contract. A method that returns an [`Error`] does so
/// for an amount, a time, an address or an identifier that is not valid.
#[derive(Clone, Debug, Default)]
pub struct Context {
    chain: michelson::Context,
    self_address: Option<Destination>,
    /// The types are read with the program, whose aliases and layouts apply.
    contracts: Vec<(Destination, String)>,
}

impl Context {
    /// The mutez sent with the call.
    pub fn amount(mut self, mutez: u64) -> Result<Self, Error> {
        self.chain.amount = in_range("the amount", mutez)?;
        Ok(self)
    }

    /// The mutez that the contract holds, the amount included.
    pub fn balance(mut self, mutez: u64) -> Result<Self, Error> {
        self.chain.balance = in_range("the balance", mutez)?;
        Ok(self)
    }

    /// The block's time: `2026-01-01T00:00:00Z`, or seconds since 1970.
    pub fn now(mut self, time: &str) -> Result<Self, Error> {
        let advice = "write one like `2026-01-01T00:00:00Z`, or the seconds since 1970";
        self.chain.now = timestamp::parse(time).ok_or_else(|| invalid(format!("`{time}` is not a time: {advice}")))?;
        Ok(self)
    }

    /// The block's level.
    pub fn level(mut self, level: u64) -> Self {
        self.chain.level = level.into();
        self
    }

    /// The account or contract that makes the call.
    pub fn sender(mut self, address: &str) -> Result<Self, Error> {
        self.chain.sender = read("the sender", address)?;
        Ok(self)
    }

    /// The account that signed the operation.
    pub fn source(mut self, address: &str) -> Result<Self, Error> {
        self.chain.source = read("the source", address)?;
        Ok(self)
    }

    /// The contract's own address. The default is one that no other [`contract`](Self::contract) has.
    pub fn self_address(mut self, address: &str) -> Result<Self, Error> {
        self.self_address = Some(read("the contract's own address", address)?);
        Ok(self)
    }

    /// The chain's identifier, such as `NetXdQprcVkpaWU`.
    pub fn chain_id(mut self, identifier: &str) -> Result<Self, Error> {
        self.chain.chain_id = read("the chain", identifier)?;
        Ok(self)
    }

    /// Adds a contract that `contract` can find. The type of its parameter is in Albert, `[Pay : nat | Stop : {}]`,
    /// or in Michelson, `or (nat %pay) (unit %stop)`; a run refuses one that is neither.
    pub fn contract(mut self, address: &str, parameter: &str) -> Result<Self, Error> {
        let destination = read("the other contract", address)?;
        if matches!(destination, Destination::Implicit(_)) {
            return Err(invalid(format!(
                "`{address}` is an account, which always exists and takes `{{}}` or a ticket"
            )));
        }
        self.contracts.push((destination, parameter.to_owned()));
        Ok(self)
    }
}

impl Work<'_> {
    pub fn chain(&mut self, context: &Context) -> OrProblem<michelson::Context> {
        let mut chain = context.chain.clone();
        for (address, text) in &context.contracts {
            chain.contracts.insert(*address, KnownContract::taking(self.parameter_type(text)?));
        }
        // Counting down keeps clear of the addresses that the call originates.
        let mut addresses = (0..u32::MAX).map(|n| originated_address(&chain.operation_hash, n.wrapping_neg()));
        let free = || addresses.find(|address| !chain.contracts.contains_key(address));
        chain.self_address = context.self_address.or_else(free).unwrap_or(chain.self_address);
        Ok(chain)
    }

    /// A text that is a type in both languages means the same in both.
    fn parameter_type(&mut self, text: &str) -> OrProblem<michelson::Type> {
        let file = self.sources.add("<contract>", text);
        let refuse =
            |message: String| Problem::new(Code::InvalidContext, message).at(Span::new(file, 0, text.len()), "");
        let ty = match michelson::Type::from_text(text) {
            Ok(ty) => ty,
            Err(error) if text.contains('%') => return Err(refuse(error.message)),
            Err(_) => {
                let written = syntax::parse(&mut self.terms, file, text, Sort::ty)?;
                let ty = check::ty(&mut self.terms, &self.typed, written)?;
                let ty = self.typed.types.clone().parameter(&self.terms, ty);
                ty.filter(|ty| !ty.is_too_large()).ok_or_else(|| refuse("Michelson has no such type".to_owned()))?
            }
        };
        ty.check_entrypoints().map_err(|error| refuse(error.message))?;
        if ty.is(Attribute::Passable) { Ok(ty) } else { Err(refuse("no contract can take this type".to_owned())) }
    }
}

fn in_range(what: &str, mutez: u64) -> Result<u64, Error> {
    if mutez <= MAX_MUTEZ { Ok(mutez) } else { Err(invalid(format!("{what} is over the limit of {MAX_MUTEZ} mutez"))) }
}

fn read<T: FromStr<Err = michelson::Error>>(what: &str, text: &str) -> Result<T, Error> {
    text.parse().map_err(|error| invalid(format!("{what}: {error}")))
}

fn invalid(message: String) -> Error {
    Diagnostic::new(Code::InvalidContext.name(), message).into()
}
