//! Michelson's values. Cloning one is cheap, and the order of comparable ones is that of `COMPARE`.

pub(super) mod code;
mod operation;

use std::sync::Arc;

use num_bigint::BigInt;
use rpds::{ListSync, RedBlackTreeMapSync, RedBlackTreeSetSync};

use super::bls::{Fr, G1, G2};
use super::{Address, ChainId, Deep, Destination, Entrypoint, Key, KeyHash, Prim, Side, Signature, Type};

pub use code::{CheckedView, Lambda, Program, Snippet};
pub use operation::{Action, Operation};

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    #[default]
    Unit,
    Bool(bool),
    Int(Arc<BigInt>),
    Nat(Arc<BigInt>),
    Mutez(u64),
    /// Seconds since 1970.
    Timestamp(Arc<BigInt>),
    String(Arc<str>),
    Bytes(Arc<[u8]>),
    Address(Address),
    Key(Key),
    KeyHash(KeyHash),
    Signature(Signature),
    ChainId(ChainId),
    Pair(Arc<Deep<(Value, Value)>>),
    Left(Arc<Deep<Value>>),
    Right(Arc<Deep<Value>>),
    None,
    Some(Arc<Deep<Value>>),
    List(Deep<ListSync<Value>>),
    Set(RedBlackTreeSetSync<Value>),
    /// A map or a big map.
    Map(Deep<RedBlackTreeMapSync<Value, Value>>),
    Lambda(Arc<Lambda>),
    /// An entrypoint, and the type that it is known to take.
    Contract(Arc<(Address, Type)>),
    Ticket(Arc<Ticket>),
    Operation(Arc<Operation>),
    G1(G1),
    G2(G2),
    Fr(Fr),
    /// A chest, a chest key or a Sapling transaction, as its bytes.
    Opaque(Arc<[u8]>),
    /// The only Sapling state that the model can hold.
    EmptySaplingState,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ticket {
    pub ticketer: Destination,
    pub content: Value,
    /// Above 0.
    pub amount: BigInt,
}

impl Ticket {
    /// What `READ_TICKET` gives.
    pub fn opened(&self) -> Value {
        let rest = Value::pair(self.content.clone(), Value::nat(self.amount.clone()));
        Value::pair(Value::Address(self.ticketer.into()), rest)
    }
}

impl Value {
    pub fn int(number: impl Into<BigInt>) -> Value {
        Value::Int(Arc::new(number.into()))
    }

    pub fn nat(number: impl Into<BigInt>) -> Value {
        Value::Nat(Arc::new(number.into()))
    }

    pub fn timestamp(seconds: impl Into<BigInt>) -> Value {
        Value::Timestamp(Arc::new(seconds.into()))
    }

    pub fn bytes(bytes: impl Into<Arc<[u8]>>) -> Value {
        Value::Bytes(bytes.into())
    }

    pub fn pair(left: Value, right: Value) -> Value {
        Value::Pair(Arc::new((left, right).into()))
    }

    pub fn left(content: Value) -> Value {
        Value::Left(Arc::new(content.into()))
    }

    pub fn right(content: Value) -> Value {
        Value::Right(Arc::new(content.into()))
    }

    pub fn option(content: Option<Value>) -> Value {
        content.map_or(Value::None, |content| Value::Some(Arc::new(content.into())))
    }

    pub fn list(elements: impl IntoIterator<Item = Value>) -> Value {
        Value::List(elements.into_iter().collect())
    }

    pub fn set(elements: impl IntoIterator<Item = Value>) -> Value {
        Value::Set(elements.into_iter().collect())
    }

    pub fn map(entries: impl IntoIterator<Item = (Value, Value)>) -> Value {
        Value::Map(entries.into_iter().collect())
    }

    pub fn contract(address: Address, parameter: Type) -> Value {
        Value::Contract(Arc::new((address, parameter)))
    }

    /// `None` for the amount 0.
    pub fn ticket(ticketer: Destination, content: Value, amount: BigInt) -> Option<Value> {
        (amount > BigInt::ZERO).then(|| Value::Ticket(Arc::new(Ticket { ticketer, content, amount })))
    }

    /// The value of a type of numbers with this head, if the number is in its range.
    pub fn number(number: BigInt, prim: Prim) -> Option<Value> {
        match prim {
            Prim::int => Some(Value::int(number)),
            Prim::nat => (number >= BigInt::ZERO).then(|| Value::nat(number)),
            Prim::mutez => u64::try_from(i64::try_from(number).ok()?).ok().map(Value::Mutez),
            Prim::timestamp => Some(Value::timestamp(number)),
            _ => None,
        }
    }

    /// What `UNIT`, `NONE`, `NIL` or an `EMPTY_…` instruction pushes, for a type with this head.
    pub fn empty(prim: Prim) -> Option<Value> {
        Some(match prim {
            Prim::unit => Value::Unit,
            Prim::option => Value::None,
            Prim::list => Value::list([]),
            Prim::set => Value::set([]),
            Prim::map | Prim::big_map => Value::map([]),
            Prim::sapling_state => Value::EmptySaplingState,
            _ => return None,
        })
    }

    /// Whether it is a collection, a string or bytes with nothing in it.
    pub fn is_empty(&self) -> bool {
        match self {
            Value::String(text) => text.is_empty(),
            Value::Bytes(bytes) => bytes.is_empty(),
            Value::List(elements) => elements.is_empty(),
            Value::Set(elements) => elements.is_empty(),
            Value::Map(entries) => entries.is_empty(),
            _ => false,
        }
    }

    /// Itself and the values in it, outside sets and tickets.
    pub fn parts(&self) -> impl Iterator<Item = &Value> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let value = pending.pop()?;
            match value {
                Value::Pair(pair) => pending.extend([&pair.0, &pair.1]),
                Value::Left(content) | Value::Right(content) | Value::Some(content) => pending.push(content),
                Value::List(elements) => pending.extend(elements.iter()),
                Value::Map(entries) => pending.extend(entries.iter().flat_map(|(key, value)| [key, value])),
                Value::Operation(operation) => pending.extend(operation.action.data()),
                _ => {}
            }
            Some(value)
        })
    }

    pub fn holds_ticket(&self) -> bool {
        self.parts().any(|part| matches!(part, Value::Ticket(_)))
    }

    pub fn as_pair(&self) -> Option<(&Value, &Value)> {
        if let Value::Pair(pair) = self { Some((&pair.0, &pair.1)) } else { None }
    }
}

impl Entrypoint {
    /// Its argument, if the whole parameter leads to it.
    pub fn argument_in<'v>(&self, whole: &'v Value) -> Option<&'v Value> {
        self.path.iter().try_fold(whole, |value, side| match (side, value) {
            (Side::Left, Value::Left(content)) | (Side::Right, Value::Right(content)) => Some(&***content),
            _ => None,
        })
    }

    /// The whole parameter for this argument of the entrypoint.
    pub fn wrap(&self, argument: Value) -> Value {
        self.path.iter().rfold(argument, |value, side| match side {
            Side::Left => Value::left(value),
            Side::Right => Value::right(value),
        })
    }
}
