//! Micheline to a value of a given type, in any of the spellings that the protocol accepts.

use std::str::FromStr;
use std::sync::Arc;

use num_bigint::{BigInt, Sign};

use super::opaque;
use crate::michelson::bls::{Fr, G1, G2};
use crate::michelson::limits::{MAX_DEPTH, MAX_MUTEZ};
use crate::michelson::micheline::{Fault, too_deep};
use crate::michelson::value::code::{Body, Code};
use crate::michelson::{
    Address, ChainId, Context, Destination, Error, Key, KeyHash, Lambda, Micheline, Prim, Signature, Type, TypeKind,
    Value, grow, timestamp, types,
};

type Read<'a, T = Value> = Result<T, Fault<'a>>;

/// Whether a Michelson string can hold this text.
pub fn is_printable(text: &str) -> bool {
    text.bytes().all(|c| matches!(c, b'\n' | b' '..=b'~'))
}

/// How data reaches the code that uses it. The chain keeps a script and a storage as bytes, in which a signature no
/// longer tells its curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Provenance {
    Stored,
    /// In a parameter, or in bytes to unpack: it is read as it is spelt.
    Sent,
}

/// A lambda as it is written.
pub struct Function<'a> {
    pub input: Type,
    pub output: Type,
    pub recursive: bool,
    pub source: &'a Micheline,
    pub provenance: Provenance,
}

impl Function<'_> {
    pub fn with_code(self, code: Code) -> Value {
        let Function { input, output, recursive, source, .. } = self;
        Value::Lambda(Arc::new(Lambda { input, output, recursive, source: source.clone(), body: Body::Code(code) }))
    }
}

pub struct Reader<'c> {
    /// What tickets, contracts and big maps are read against. A constant has none, and holds none of them.
    pub context: Option<&'c Context>,
    pub provenance: Provenance,
    /// Checks the code of a lambda at a depth of nesting.
    pub function: for<'a> fn(Function<'a>, usize) -> Read<'a>,
}

/// The head and the arguments of a constructor, which takes no annotation.
fn constructor(node: &Micheline) -> Option<(Prim, &[Micheline])> {
    match node {
        Micheline::App(prim, arguments, annotations) if annotations.is_empty() => Some((*prim, arguments)),
        _ => None,
    }
}

fn mismatch<'a>(node: &'a Micheline, ty: &Type) -> Fault<'a> {
    node.expected(format!("a value of type `{}`", ty.excerpt()))
}

impl Reader<'_> {
    pub fn read<'a>(&self, node: &'a Micheline, ty: &Type, depth: usize) -> Read<'a> {
        if depth > MAX_DEPTH {
            return Err(node.fault(too_deep()));
        }
        let inner = |node, ty| grow(|| self.read(node, ty, depth + 1));
        let function = |input: &Type, output: &Type, recursive, source| {
            let (input, output, provenance) = (input.clone(), output.clone(), self.provenance);
            (self.function)(Function { input, output, recursive, source, provenance }, depth + 1)
        };
        match (ty.kind(), node, constructor(node)) {
            (TypeKind::Simple(_), ..) => Ok(match simple(node, ty)? {
                Value::Signature(signature) if self.provenance == Provenance::Stored => {
                    Value::Signature(signature.stored())
                }
                value => value,
            }),
            (TypeKind::Option(_), _, Some((Prim::None, []))) => Ok(Value::None),
            (TypeKind::Option(ty), _, Some((Prim::Some, [content]))) => Ok(Value::option(Some(inner(content, ty)?))),
            (TypeKind::Or(ty, _), _, Some((Prim::Left, [content]))) => inner(content, ty).map(Value::left),
            (TypeKind::Or(_, ty), _, Some((Prim::Right, [content]))) => inner(content, ty).map(Value::right),
            (TypeKind::Pair(..), Micheline::Seq(_), _) | (TypeKind::Pair(..), _, Some((Prim::Pair, _))) => {
                self.comb(node, ty, depth)
            }
            (TypeKind::List(ty), Micheline::Seq(items), _) => {
                items.iter().map(|item| inner(item, ty)).collect::<Read<_>>().map(Value::List)
            }
            (TypeKind::Set(ty), Micheline::Seq(items), _) => {
                let entries = sorted(items, |item| Ok((inner(item, ty)?, Value::Unit)))?;
                Ok(Value::set(entries.into_iter().map(|(element, _)| element)))
            }
            (TypeKind::Map(key, value) | TypeKind::BigMap(key, value), Micheline::Seq(items), _) => {
                self.entries(items, key, value, depth).map(Value::map)
            }
            (TypeKind::BigMap(..), Micheline::Int(id), _) => self.stored_big_map(node, id, &[], ty, depth),
            (TypeKind::BigMap(..), _, Some((Prim::Pair, [Micheline::Int(id), Micheline::Seq(changes)]))) => {
                self.stored_big_map(node, id, changes, ty, depth)
            }
            (TypeKind::Lambda(input, output), Micheline::Seq(_), _) => function(input, output, false, node),
            (TypeKind::Lambda(input, output), _, Some((Prim::Lambda_rec, [source @ Micheline::Seq(_)]))) => {
                function(input, output, true, source)
            }
            (TypeKind::Contract(parameter), ..) => {
                let address = identity(node, ty, Address::from_bytes)?;
                self.context.and_then(|context| context.written_contract(&address, parameter)).ok_or_else(|| {
                    node.fault(format!("`{address}` is not a contract that takes `{}`", parameter.excerpt()))
                })
            }
            (TypeKind::Ticket(content), Micheline::App(..), _) if self.context.is_some() => {
                self.ticket(node, content, depth)
            }
            (TypeKind::SaplingState(_), Micheline::Seq(items), _) if items.is_empty() => Ok(Value::EmptySaplingState),
            (TypeKind::SaplingState(_), Micheline::Int(_), _) => {
                Err(node.fault("only the empty Sapling state, `{}`, can be used outside the chain"))
            }
            (TypeKind::SaplingTransaction(memo), Micheline::Bytes(bytes), _) => {
                opaque_value(node, ty, bytes, opaque::check_sapling_transaction(bytes, *memo))
            }
            _ => Err(mismatch(node, ty)),
        }
    }

    /// `Pair a b c` or `{ a ; b ; c }`, whose last member may itself be a pair.
    fn comb<'a>(&self, node: &'a Micheline, ty: &Type, depth: usize) -> Read<'a> {
        let [first @ .., last] = node.children() else { return Err(mismatch(node, ty)) };
        let (mut members, mut rest) = (Vec::new(), ty);
        for member in first {
            let TypeKind::Pair(left, right) = rest.kind() else { return Err(mismatch(node, ty)) };
            members.push(grow(|| self.read(member, left, depth + members.len() + 1))?);
            rest = right;
        }
        if members.is_empty() {
            return Err(mismatch(node, ty));
        }
        let last = grow(|| self.read(last, rest, depth + members.len()))?;
        Ok(members.into_iter().rfold(last, |right, left| Value::pair(left, right)))
    }

    fn entries<'a>(
        &self,
        items: &'a [Micheline],
        key: &Type,
        value: &Type,
        depth: usize,
    ) -> Read<'a, Vec<(Value, Value)>> {
        sorted(items, |item| match constructor(item) {
            Some((Prim::Elt, [k, v])) => grow(|| Ok((self.read(k, key, depth + 1)?, self.read(v, value, depth + 1)?))),
            _ => Err(item.expected("`Elt key value`")),
        })
    }

    fn stored_big_map<'a>(
        &self,
        node: &'a Micheline,
        id: &BigInt,
        changes: &'a [Micheline],
        ty: &Type,
        depth: usize,
    ) -> Read<'a> {
        let stored = self.context.and_then(|context| context.big_maps.get(id)).filter(|(stored, _)| stored == ty);
        let (Some((_, Value::Map(stored))), TypeKind::BigMap(key, value)) = (stored, ty.kind()) else {
            return Err(node.fault(format!("no `{}` has this number; write its entries", ty.excerpt())));
        };
        let mut map = stored.clone();
        for (key, change) in self.entries(changes, key, &Type::option(value.clone()), depth)? {
            match change {
                Value::Some(value) => map.insert_mut(key, Value::clone(&value)),
                _ => _ = map.remove_mut(&key),
            }
        }
        Ok(Value::Map(map))
    }

    /// `Ticket ticketer type content amount`, or the comb that `READ_TICKET` gives.
    fn ticket<'a>(&self, node: &'a Micheline, ty: &Type, depth: usize) -> Read<'a> {
        let read = |node, ty: &Type| grow(|| self.read(node, ty, depth + 1));
        let opened = match (node, node.children()) {
            (Micheline::App(Prim::Ticket, ..), [ticketer, written, content, amount])
                if types::read(written)? == *ty =>
            {
                let rest = Value::pair(read(content, ty)?, read(amount, &Prim::nat.into())?);
                Value::pair(read(ticketer, &Prim::address.into())?, rest)
            }
            _ => read(node, &Type::opened_ticket(ty.clone()))?,
        };
        let ticket = match opened.as_pair().and_then(|(ticketer, rest)| Some((ticketer, rest.as_pair()?))) {
            Some((Value::Address(Address { destination: Destination::SmartRollup(_), .. }), _)) => None,
            Some((Value::Address(ticketer), (content, Value::Nat(amount)))) => {
                Value::ticket(ticketer.destination, content.clone(), BigInt::clone(amount))
            }
            _ => None,
        };
        ticket.ok_or_else(|| node.fault("a ticket is made by a contract, and its amount is above 0"))
    }
}

/// Reads the items of a set or a map, whose keys must strictly increase.
fn sorted<'a>(
    items: &'a [Micheline],
    read: impl Fn(&'a Micheline) -> Read<'a, (Value, Value)>,
) -> Read<'a, Vec<(Value, Value)>> {
    let mut entries: Vec<(Value, Value)> = Vec::new();
    for item in items {
        let entry = read(item)?;
        if entries.last().is_some_and(|(before, _)| *before >= entry.0) {
            return Err(item.fault(format!("`{}` is repeated or out of order", item.excerpt())));
        }
        entries.push(entry);
    }
    Ok(entries)
}

fn simple<'a>(node: &'a Micheline, ty: &Type) -> Read<'a> {
    let refuse = |error: Error| node.fault(error.message);
    Ok(match (ty.prim(), node, constructor(node)) {
        (Prim::unit, _, Some((Prim::Unit, []))) => Value::Unit,
        (Prim::bool, _, Some((truth @ (Prim::True | Prim::False), []))) => Value::Bool(truth == Prim::True),
        (Prim::int, Micheline::Int(number), _) => Value::int(number.clone()),
        (Prim::nat, Micheline::Int(number), _) if number.sign() != Sign::Minus => Value::nat(number.clone()),
        (Prim::mutez, Micheline::Int(number), _) => {
            let amount = u64::try_from(number).ok().filter(|amount| *amount <= MAX_MUTEZ);
            Value::Mutez(amount.ok_or_else(|| node.expected(format!("an amount from 0 to {MAX_MUTEZ} mutez")))?)
        }
        (Prim::timestamp, Micheline::Int(seconds), _) => Value::timestamp(seconds.clone()),
        (Prim::timestamp, Micheline::String(text), _) => {
            Value::timestamp(timestamp::parse(text).ok_or_else(|| node.expected("an RFC 3339 date"))?)
        }
        (Prim::string, Micheline::String(text), _) if is_printable(text) => Value::String(text.as_str().into()),
        (Prim::string, Micheline::String(_), _) => return Err(node.expected("a string of printable ASCII")),
        (Prim::bytes, Micheline::Bytes(bytes), _) => Value::bytes(bytes.as_slice()),
        (Prim::address, ..) => Value::Address(identity(node, ty, Address::from_bytes)?),
        (Prim::key, ..) => Value::Key(identity(node, ty, Key::from_bytes)?),
        (Prim::key_hash, ..) => Value::KeyHash(identity(node, ty, KeyHash::from_bytes)?),
        (Prim::signature, ..) => Value::Signature(identity(node, ty, Signature::from_bytes)?),
        (Prim::chain_id, ..) => Value::ChainId(identity(node, ty, ChainId::from_bytes)?),
        (Prim::bls12_381_g1, Micheline::Bytes(bytes), _) => Value::G1(G1::from_bytes(bytes).map_err(refuse)?),
        (Prim::bls12_381_g2, Micheline::Bytes(bytes), _) => Value::G2(G2::from_bytes(bytes).map_err(refuse)?),
        (Prim::bls12_381_fr, Micheline::Bytes(bytes), _) => Value::Fr(Fr::from_bytes(bytes).map_err(refuse)?),
        (Prim::bls12_381_fr, Micheline::Int(number), _) => Value::Fr(Fr::from_int(number)),
        (Prim::chest, Micheline::Bytes(bytes), _) => opaque_value(node, ty, bytes, opaque::check_chest(bytes))?,
        (Prim::chest_key, Micheline::Bytes(bytes), _) => opaque_value(node, ty, bytes, opaque::check_chest_key(bytes))?,
        _ => return Err(mismatch(node, ty)),
    })
}

fn opaque_value<'a>(node: &'a Micheline, ty: &Type, bytes: &[u8], verdict: Result<(), String>) -> Read<'a> {
    verdict.map_err(|reason| node.fault(format!("not a valid {}: {reason}", ty.prim())))?;
    Ok(Value::Opaque(bytes.into()))
}

/// What is written either in Base58 or as bytes.
fn identity<'a, T: FromStr<Err = Error>>(
    node: &'a Micheline,
    ty: &Type,
    from_bytes: fn(&[u8]) -> Result<T, Error>,
) -> Read<'a, T> {
    let read = match node {
        Micheline::String(text) => text.parse(),
        Micheline::Bytes(bytes) => from_bytes(bytes),
        _ => return Err(mismatch(node, ty)),
    };
    read.map_err(|error| node.fault(format!("`{}`: {error}", node.excerpt())))
}
