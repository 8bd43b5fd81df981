//! Other contracts, and the operations that a call returns.

use super::Host;
use super::values::{address, content, data, key_hash, option, pair, small};
use crate::engine::functions::{Answer, Operations};
use crate::michelson::{Action, Address, Destination, KeyHash, Micheline, Value};
use crate::term::{Production, Term, Terms};

impl Host<'_> {
    fn operation(&mut self, terms: &mut Terms, action: Action) -> Answer<Term> {
        self.pay(|budget| budget.allocate(size_of::<Action>()))?;
        Ok(data(terms, self.runtime()?.machine.operation(action)))
    }

    /// The operation and the new address.
    fn origination(
        &mut self,
        terms: &mut Terms,
        script: Micheline,
        [baker, balance]: [Term; 2],
        storage: Value,
    ) -> Answer<Term> {
        let (baker, balance) = (delegate(terms, baker)?, small(terms, balance)?);
        let (operation, address) = self.runtime()?.machine.originate(script, baker, balance, storage);
        let [operation, address] = [operation, Value::Address(address)].map(|value| data(terms, value));
        Ok(pair(terms, operation, address))
    }
}

fn delegate(terms: &Terms, option: Term) -> Answer<Option<KeyHash>> {
    content(terms, option)?.map(|delegate| key_hash(terms, delegate)).transpose()
}

impl Operations for Host<'_> {
    fn value_at_entrypoint(&mut self, terms: &mut Terms, val: Term, l: Term) -> Answer<Term> {
        let address = Address::new(address(terms, val)?.destination, terms.spelling(l));
        Ok(data(terms, Value::Address(address)))
    }

    fn value_find(&mut self, terms: &mut Terms, val: Term, l: Term, ty: Term) -> Answer<Term> {
        let (address, wanted) = (address(terms, val)?, self.michelson(terms, ty)?);
        let found = match self.on_machine(|machine| machine.contract(&address, terms.spelling(l), &wanted))? {
            Some(Value::Contract(contract)) => {
                let address = data(terms, Value::Address(contract.0.clone()));
                Some(terms.node(Production::value_contract, &[address, ty]))
            }
            _ => None,
        };
        Ok(option(terms, found))
    }

    fn value_implicit(&mut self, terms: &mut Terms, val: Term) -> Answer<Term> {
        let account = Destination::Implicit(key_hash(terms, val)?);
        Ok(data(terms, Value::Address(account.into())))
    }

    fn value_transfer(&mut self, terms: &mut Terms, val1: Term, ty: Term, z: Term, val2: Term) -> Answer<Term> {
        let (destination, amount) = (address(terms, val2)?, small(terms, z)?);
        let (argument, ty) = (self.result_value(terms, val1, ty)?, self.michelson(terms, ty)?);
        self.pay(|budget| budget.allocate(size_of::<Action>()))?;
        let operation = self.on_machine(|machine| machine.transfer(argument, ty, amount, destination))?;
        Ok(data(terms, operation))
    }

    fn value_delegation(&mut self, terms: &mut Terms, val: Term) -> Answer<Term> {
        self.operation(terms, Action::Delegation(delegate(terms, val)?))
    }

    fn value_event(&mut self, terms: &mut Terms, l: Term, val: Term, ty: Term) -> Answer<Term> {
        let (payload, ty) = (self.result_value(terms, val, ty)?, self.michelson(terms, ty)?);
        self.pay(|budget| budget.allocate(ty.size() * size_of::<Action>()))?;
        self.operation(terms, Action::Event { tag: terms.spelling(l).to_owned(), ty: ty.to_micheline(), payload })
    }

    fn value_origination(&mut self, terms: &mut Terms, id: Term, val1: Term, z: Term, val2: Term) -> Answer<Term> {
        let [_, storage_type] = self.signature(terms, id)?.storage;
        let storage = self.result_value(terms, val2, storage_type)?;
        let script = self.runtime()?.script(terms, id)?;
        self.origination(terms, script, [val1, z], storage)
    }

    fn value_verbatim_event(&mut self, terms: &mut Terms, l: Term, val: Term, ty: Term, s: Term) -> Answer<Term> {
        let (payload, ty) = (self.result_value(terms, val, ty)?, self.runtime()?.verbatim(terms, s)?);
        self.operation(terms, Action::Event { tag: terms.spelling(l).to_owned(), ty, payload })
    }

    fn value_verbatim_origination(
        &mut self,
        terms: &mut Terms,
        s: Term,
        val1: Term,
        z: Term,
        val2: Term,
        ty: Term,
    ) -> Answer<Term> {
        let (storage, script) = (self.result_value(terms, val2, ty)?, self.runtime()?.verbatim(terms, s)?);
        self.origination(terms, script, [val1, z], storage)
    }

    fn value_viewed(
        &mut self,
        terms: &mut Terms,
        s: Term,
        val1: Term,
        val2: Term,
        ty: Term,
        ty_prime: Term,
    ) -> Answer<Term> {
        let (address, input, output) =
            (address(terms, val1)?, self.michelson(terms, ty)?, self.michelson(terms, ty_prime)?);
        if address.destination == self.chain()?.self_address {
            self.runtime()?.install(terms)?;
        }
        let argument = self.michelson_value(terms, val2, ty)?;
        let result = self.on_machine(|machine| machine.view(&address, terms.spelling(s), argument, &input, &output))?;
        let result = result.map(|result| self.albert_value(terms, &result, ty_prime)).transpose()?;
        Ok(option(terms, result))
    }
}
