//! The chain as a call sees it.

use std::collections::BTreeMap;
use std::str::FromStr;

use super::data::Text;
use super::program::Work;
use super::{Data, Diagnostic, Error};
use crate::code::Code;
use crate::michelson::limits::MAX_MUTEZ;
use crate::michelson::{self, Attribute, Destination, KnownContract, Located, originated_address, timestamp};
use crate::problem::{OrProblem, Problem};
use crate::source::{Sources, Span};
use crate::term::Sort;
use crate::{check, eval, syntax};

/// What a contract can learn about its call and the chain.
///
/// By default no tez are sent, and the contract holds only those that are; the time and the level are 0, the chain is the main network, the caller is
/// `tz1KqTpEZ7Yob7QbPE4Hy4Wo8fHG8LhKxZSx`, and there is no other contract. A method that returns an [`Error`] does so
/// for an amount, a time, an address or an identifier that is not valid.
#[derive(Clone, Debug, Default)]
pub struct Context {
    chain: michelson::Context,
    balance: Option<u64>,
    self_address: Option<Destination>,
    big_maps: BTreeMap<u64, Data>,
    /// The types are read with the program, whose aliases and layouts apply.
    contracts: Vec<(Destination, String)>,
}

impl Context {
    /// The mutez sent with the call. A view sees none.
    pub fn amount(mut self, mutez: u64) -> Result<Self, Error> {
        self.chain.amount = in_range("the amount", mutez)?;
        Ok(self)
    }

    /// The mutez that the contract holds, the amount included.
    pub fn balance(mut self, mutez: u64) -> Result<Self, Error> {
        self.balance = Some(in_range("the balance", mutez)?);
        Ok(self)
    }

    /// The block's time: `2026-01-01T00:00:00Z`, a date alone for its midnight in UTC, or seconds since 1970.
    pub fn now(mut self, time: &str) -> Result<Self, Error> {
        let advice = "write one like `2026-01-01T00:00:00Z` or `2026-01-01`, or the seconds since 1970";
        // The protocol reads an empty text as 0, which would hide a shell variable that is not set.
        let has_digit = time.contains(|character: char| character.is_ascii_digit());
        let seconds =
            timestamp::parse(time).filter(|_| has_digit).or_else(|| timestamp::date(&format!("{time}T00:00:00Z")));
        self.chain.now = seconds.ok_or_else(|| invalid(format!("`{time}` is not a time: {advice}")))?;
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

    /// Gives the entries of the big map that a parameter or a storage names by this number. They are written as a
    /// map. A number can be given once.
    pub fn big_map(mut self, id: u64, entries: Data) -> Result<Self, Error> {
        match self.big_maps.insert(id, entries) {
            Some(_) => Err(invalid(format!("the entries of big map {id} are given twice"))),
            None => Ok(self),
        }
    }

    /// What could not be so on the chain.
    pub(super) fn warnings(&self, is_view: bool) -> Vec<Problem> {
        let michelson::Context { amount, source, .. } = self.chain;
        let short_balance = self.balance.filter(|&balance| balance < amount && !is_view);
        let unoriginated = self.self_address.filter(|own| !matches!(own, Destination::Originated(_)));
        let messages = [
            (is_view && amount > 0)
                .then(|| format!("a view is sent no tez, so it sees an amount of 0 and not {amount}utz")),
            short_balance.map(|balance| {
                format!(
                    "the balance of {balance}utz is less than the amount of {amount}utz, which it includes on the chain"
                )
            }),
            (!matches!(source, Destination::Implicit(_)))
                .then(|| format!("the source {source} cannot sign an operation: on the chain it is an account, tz…")),
            unoriginated
                .map(|own| format!("no script runs at {own}: on the chain a contract's address starts with KT1")),
        ];
        messages.into_iter().flatten().map(|message| *Problem::new(Code::ImpossibleContext, message)).collect()
    }

    pub(super) fn of_chain(chain: &michelson::Context) -> Context {
        let contracts = chain.contracts.iter().map(|(&address, it)| (address, it.parameter.to_micheline().to_string()));
        let (balance, self_address) = (Some(chain.balance), Some(chain.self_address));
        Context {
            chain: chain.clone(),
            balance,
            self_address,
            big_maps: BTreeMap::new(),
            contracts: contracts.collect(),
        }
    }

    pub(super) fn big_maps(&self, sources: &mut Sources) -> OrProblem<Vec<(u64, Text)>> {
        self.big_maps
            .iter()
            .map(|(&id, data)| Ok((id, Text::read(sources, &format!("<big map {id}>"), data)?)))
            .collect()
    }

    /// `read` gives the parameter of another contract from its text.
    pub(super) fn chain(
        &self,
        is_view: bool,
        mut read: impl FnMut(&str) -> OrProblem<michelson::Type>,
    ) -> OrProblem<michelson::Context> {
        let mut chain = self.chain.clone();
        chain.amount = if is_view { 0 } else { chain.amount };
        chain.balance = self.balance.unwrap_or(chain.amount);
        for (address, text) in &self.contracts {
            chain.contracts.insert(*address, KnownContract::taking(read(text)?));
        }
        // Counting down keeps clear of the addresses that the call originates.
        let mut addresses = (0..u32::MAX).map(|n| originated_address(&chain.operation_hash, n.wrapping_neg()));
        let free = || addresses.find(|address| !chain.contracts.contains_key(address));
        chain.self_address = self.self_address.or_else(free).unwrap_or(chain.self_address);
        Ok(chain)
    }
}

impl Work<'_> {
    pub fn chain(&mut self, context: &Context, is_view: bool) -> OrProblem<michelson::Context> {
        context.chain(is_view, |text| self.parameter_type(text))
    }

    /// A text that is a type in both languages means the same in both.
    fn parameter_type(&mut self, text: &str) -> OrProblem<michelson::Type> {
        if text.contains('%') || michelson_type(text).is_ok() {
            return michelson_parameter(&mut self.sources, text);
        }
        let file = self.sources.add("<contract>", text);
        let written = syntax::parse(&mut self.terms, file, text, Sort::ty)?;
        let ty = check::ty(&mut self.terms, &self.typed, written)?;
        let ty = self.typed.types.clone().parameter(&self.terms, ty).filter(|ty| !ty.is_too_large());
        passable(ty.ok_or_else(|| michelson::Error::new("Michelson has no such type")), Span::new(file, 0, text.len()))
    }
}

pub(super) fn michelson_parameter(sources: &mut Sources, text: &str) -> OrProblem<michelson::Type> {
    passable(michelson_type(text), Span::new(sources.add("<contract>", text), 0, text.len()))
}

fn michelson_type(text: &str) -> Result<michelson::Type, michelson::Error> {
    michelson::Type::from_micheline(&Located::read(text)?.node)
}

fn passable(ty: Result<michelson::Type, michelson::Error>, span: Span) -> OrProblem<michelson::Type> {
    let refuse = |message: String| Problem::new(Code::InvalidContext, message).at(span, "");
    let ty = ty.and_then(|ty| ty.check_entrypoints().map(|()| ty)).map_err(|error| refuse(error.message))?;
    if ty.is(Attribute::Passable) { Ok(ty) } else { Err(refuse("no contract can take this type".to_owned())) }
}

pub(super) fn given(big_maps: &[(u64, Text)]) -> eval::Given<'_> {
    big_maps.iter().map(|(id, text)| ((*id).into(), text.input())).collect()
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
