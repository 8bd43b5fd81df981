//! A value to Micheline, and an operation to JSON.

use std::fmt::{self, Display};

use num_bigint::BigInt;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Provenance, Reader, is_printable};
use crate::michelson::value::code::Code;
use crate::michelson::{Action, Address, Micheline, Operation, Prim, Value, grow, timestamp, types};

/// The protocol's three ways to write data, and one for data that is yet to reach the chain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Dates and Base58, with combs as `Pair a b c`.
    Readable,
    /// The same, but the code of a lambda stays exactly as it was written.
    AsWritten,
    /// The shortest: numbers and bytes, with combs of four or more as sequences.
    Optimized,
    /// Numbers and bytes, with every pair written out. `PACK` uses it.
    Legacy,
}

impl Value {
    /// Michelson cannot spell an operation: one is shown as the instruction that made it, with its operands and nonce.
    pub fn to_micheline(&self, form: Form) -> Micheline {
        let inner = |value: &Value| grow(|| value.to_micheline(form));
        let is_readable = matches!(form, Form::Readable | Form::AsWritten);
        // The entrypoint in an address may hold bytes that no string can.
        let spelt = |text: &dyn Display, bytes: Vec<u8>| {
            let text = is_readable.then(|| text.to_string()).filter(|text| is_printable(text));
            text.map_or(Micheline::Bytes(bytes), Micheline::String)
        };
        match self {
            Value::Unit => Micheline::app(Prim::Unit, []),
            Value::Bool(truth) => Micheline::app(if *truth { Prim::True } else { Prim::False }, []),
            Value::Int(number) | Value::Nat(number) => Micheline::Int(BigInt::clone(number)),
            Value::Mutez(amount) => Micheline::int(*amount),
            Value::Timestamp(seconds) => {
                let date = is_readable.then(|| timestamp::notation(seconds)).flatten();
                date.map_or_else(|| Micheline::Int(BigInt::clone(seconds)), Micheline::String)
            }
            Value::String(text) => Micheline::String(text.to_string()),
            Value::Bytes(bytes) | Value::Opaque(bytes) => Micheline::Bytes(bytes.to_vec()),
            Value::Address(address) => spelt(address, address.to_bytes()),
            Value::Contract(contract) => spelt(&contract.0, contract.0.to_bytes()),
            Value::Key(key) => spelt(key, key.to_bytes()),
            Value::KeyHash(hash) => spelt(hash, hash.to_bytes()),
            Value::Signature(signature) => spelt(signature, signature.to_bytes()),
            Value::ChainId(id) => spelt(id, id.to_bytes()),
            Value::Pair(_) => self.comb(form),
            Value::Left(content) => Micheline::app(Prim::Left, [inner(content)]),
            Value::Right(content) => Micheline::app(Prim::Right, [inner(content)]),
            Value::None => Micheline::app(Prim::None, []),
            Value::Some(content) => Micheline::app(Prim::Some, [inner(content)]),
            Value::List(elements) => Micheline::seq(elements.iter().map(inner)),
            Value::Set(elements) => Micheline::seq(elements.iter().map(inner)),
            Value::Map(entries) => {
                Micheline::seq(entries.iter().map(|(key, value)| Micheline::app(Prim::Elt, [inner(key), inner(value)])))
            }
            Value::Lambda(lambda) if lambda.recursive => Micheline::app(Prim::Lambda_rec, [code(&lambda.source, form)]),
            Value::Lambda(lambda) => code(&lambda.source, form),
            Value::Ticket(ticket) => inner(&ticket.opened()),
            Value::Operation(operation) => operation.to_micheline(form),
            Value::G1(point) => Micheline::Bytes(point.to_bytes()),
            Value::G2(point) => Micheline::Bytes(point.to_bytes()),
            Value::Fr(scalar) => Micheline::Bytes(scalar.to_bytes()),
            Value::EmptySaplingState => Micheline::seq([]),
        }
    }

    fn comb(&self, form: Form) -> Micheline {
        let (mut members, mut rest) = (Vec::new(), self);
        while let Some((left, right)) = rest.as_pair() {
            members.push(grow(|| left.to_micheline(form)));
            rest = right;
        }
        let last = grow(|| rest.to_micheline(form));
        match form {
            Form::Readable | Form::AsWritten => Micheline::app(Prim::Pair, members.into_iter().chain([last])),
            Form::Optimized if members.len() >= 3 => Micheline::seq(members.into_iter().chain([last])),
            _ => members.into_iter().rfold(last, |right, left| Micheline::app(Prim::Pair, [left, right])),
        }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_micheline(Form::Readable).fmt(f)
    }
}

/// Checked code as it was written, but for its constants, which take the form.
fn code(node: &Micheline, form: Form) -> Micheline {
    let all = |nodes: &[Micheline]| nodes.iter().map(|node| grow(|| code(node, form))).collect();
    match (node, node.children()) {
        _ if form == Form::AsWritten => node.clone(),
        (Micheline::App(Prim::PUSH, _, annotations), [ty, data]) => {
            // The constant is only written again, so the lambdas in it need no second check.
            let reader = Reader {
                context: None,
                provenance: Provenance::Sent,
                function: |function, _| Ok(function.with_code(Code::default())),
            };
            let value = types::read(ty).and_then(|ty| reader.read(data, &ty, 0));
            let data = value.map_or_else(|_| data.clone(), |value| value.to_micheline(form));
            Micheline::App(Prim::PUSH, [ty.clone(), data].into_iter().collect(), annotations.clone())
        }
        (Micheline::App(prim, _, annotations), arguments) => Micheline::App(*prim, all(arguments), annotations.clone()),
        (Micheline::Seq(_), items) => Micheline::Seq(all(items)),
        _ => node.clone(),
    }
}

impl Operation {
    fn to_micheline(&self, form: Form) -> Micheline {
        let data = |value: &Value| grow(|| value.to_micheline(form));
        let key = |delegate: &Option<_>| data(&Value::option(delegate.map(Value::KeyHash)));
        let (prim, mut operands, tag) = match &self.action {
            Action::Transfer { destination, amount, argument, .. } => {
                let destination = data(&Value::Address(destination.clone()));
                (Prim::TRANSFER_TOKENS, vec![data(argument), Micheline::int(*amount), destination], None)
            }
            Action::Delegation(delegate) => (Prim::SET_DELEGATE, vec![key(delegate)], None),
            Action::Origination { script, delegate, balance, storage, .. } => (
                Prim::CREATE_CONTRACT,
                vec![script.clone(), key(delegate), Micheline::int(*balance), data(storage)],
                None,
            ),
            Action::Event { tag, ty, payload } => (Prim::EMIT, vec![ty.clone(), data(payload)], named(tag)),
        };
        operands.push(Micheline::int(self.nonce));
        Micheline::app(prim, operands).with_field(tag)
    }
}

fn named(tag: &str) -> Option<&str> {
    Some(tag).filter(|tag| *tag != crate::michelson::DEFAULT_ENTRYPOINT)
}

/// A JSON object of two fields.
struct Fields<A, B>((&'static str, A), (&'static str, B));

impl<A: Serialize, B: Serialize> Serialize for Fields<A, B> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(Some(2))?;
        object.serialize_entry(self.0.0, &self.0.1)?;
        object.serialize_entry(self.1.0, &self.1.1)?;
        object.end()
    }
}

/// The fields of an internal operation in Octez's RPCs. Unlike there, data is readable, a parameter `Unit` is not left
/// out, and an origination gives its address.
impl Serialize for Operation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let readable = |value: &Value| value.to_micheline(Form::Readable);
        let (kind, delegate) = match &self.action {
            Action::Transfer { .. } => ("transaction", None),
            Action::Delegation(delegate) => ("delegation", *delegate),
            Action::Origination { delegate, .. } => ("origination", *delegate),
            Action::Event { .. } => ("event", None),
        };
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("kind", kind)?;
        object.serialize_entry("source", &self.source.to_string())?;
        object.serialize_entry("nonce", &self.nonce)?;
        delegate.iter().try_for_each(|delegate| object.serialize_entry("delegate", &delegate.to_string()))?;
        match &self.action {
            Action::Transfer { destination: Address { destination, entrypoint }, amount, argument, .. } => {
                object.serialize_entry("amount", &amount.to_string())?;
                object.serialize_entry("destination", &destination.to_string())?;
                let parameters = Fields(("entrypoint", &**entrypoint), ("value", readable(argument)));
                object.serialize_entry("parameters", &parameters)?;
            }
            Action::Delegation(_) => {}
            Action::Origination { script, balance, storage, address, .. } => {
                object.serialize_entry("balance", &balance.to_string())?;
                object.serialize_entry("script", &Fields(("code", script), ("storage", readable(storage))))?;
                object.serialize_entry("address", &address.to_string())?;
            }
            Action::Event { tag, ty, payload } => {
                object.serialize_entry("type", ty)?;
                named(tag).into_iter().try_for_each(|tag| object.serialize_entry("tag", tag))?;
                object.serialize_entry("payload", &readable(payload))?;
            }
        }
        object.end()
    }
}
