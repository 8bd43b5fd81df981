//! Random calls. Their values are often constants of the scripts, next to such, or repeats of each other, since
//! that is where two scripts part.

use std::collections::BTreeMap;

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::Signed;

use super::Input;
use crate::michelson::{
    Address, Attribute, Context, Curve, DEFAULT_ENTRYPOINT, Destination, Form, KeyHash, KnownContract, Micheline, Prim,
    Type, TypeKind, Value, field_annotation, grow, pack,
};

/// The elements of the longest collection, and the nodes that one value may have beside those that its type needs.
pub(super) const MOST_ELEMENTS: usize = 5_000;
const ROOM: usize = 60;

/// The points that generate the groups of BLS12-381 are not needed: the point at infinity is a value of each.
const INFINITY: u8 = 0x40;

pub struct Generator {
    rng: Rng,
    numbers: Vec<BigInt>,
    /// The scripts' other constants, and their `CONTRACT` instructions.
    constants: BTreeMap<Type, Vec<Value>>,
    lookups: Vec<(String, Type)>,
    /// The types that the scripts unpack.
    unpacked: Vec<Type>,
    /// The values of the call that is being made.
    recent: BTreeMap<Type, Vec<Value>>,
    room: usize,
}

impl Generator {
    pub fn new(scripts: [&Micheline; 2]) -> Generator {
        let (constants, lookups, unpacked, recent) = Default::default();
        let numbers = [0, 1, 2, 256, i64::MAX / 2, i64::MAX].map(BigInt::from).to_vec();
        let mut generator =
            Generator { rng: Rng::with_seed(0), numbers, constants, lookups, unpacked, recent, room: 0 };
        for node in scripts.into_iter().flat_map(Micheline::nodes) {
            match (node, node.children().first().filter(|it| it.children().is_empty()).map(Type::from_micheline)) {
                (Micheline::App(Prim::PUSH, arguments, _), ty) => {
                    let data = arguments.iter().skip(1).flat_map(Micheline::nodes).take(ROOM);
                    generator.add_numbers(
                        data.filter_map(|it| if let Micheline::Int(n) = it { Some(n.clone()) } else { None }),
                    );
                    if let (Some(Ok(ty)), Some(data)) = (ty, arguments.get(1)) {
                        generator.constants.entry(ty.clone()).or_default().extend(Value::constant(data, &ty));
                    }
                }
                (Micheline::App(Prim::CONTRACT, arguments, _), _) => {
                    let name = field_annotation(node).unwrap_or(DEFAULT_ENTRYPOINT);
                    generator
                        .lookups
                        .extend(arguments.iter().flat_map(Type::from_micheline).map(|ty| (name.to_owned(), ty)));
                }
                (Micheline::App(Prim::UNPACK, arguments, _), _) => {
                    generator.unpacked.extend(arguments.iter().flat_map(Type::from_micheline));
                }
                _ => {}
            }
        }
        generator
    }

    pub fn add_numbers(&mut self, numbers: impl IntoIterator<Item = BigInt>) {
        self.numbers.extend(numbers);
        self.numbers.sort();
        self.numbers.dedup();
    }

    /// 0 if the bound is.
    pub fn below(&mut self, bound: usize) -> usize {
        self.rng.u64(..bound.max(1) as u64) as usize
    }

    fn pick<T: Clone>(rng: &mut Rng, among: &[T]) -> Option<T> {
        among.get(rng.u64(..among.len().max(1) as u64) as usize).cloned()
    }

    pub fn input(&mut self, view: Option<String>, argument: &Type, storage: &Type) -> Option<Input> {
        self.recent.clear();
        let mut context = Context::default();
        CONTEXT
            .into_iter()
            .try_for_each(|(prim, ty)| self.value(&ty.into()).map(|value| set(&mut context, prim, value)))?;
        let (argument, storage) = (self.value(argument)?, self.value(storage)?);
        let mut input = Input { view, argument, storage, context };
        self.add_contracts(&mut input);
        Some(input)
    }

    /// Changes a few parts of a call.
    pub fn change(&mut self, mut input: Input, argument: &Type, storage: &Type) -> Option<Input> {
        self.recent.clear();
        self.remember_parts(&input.argument, argument);
        self.remember_parts(&input.storage, storage);
        self.recent.entry(Prim::address.into()).or_default().push(Value::Address(input.context.sender.into()));
        for _ in 0..=self.below(3) {
            match self.below(7) {
                0 => {
                    let (prim, ty) = CONTEXT[self.below(CONTEXT.len())];
                    set(&mut input.context, prim, self.value(&ty.into())?);
                }
                1..=3 => input.argument = self.changed(&input.argument, argument)?,
                _ => input.storage = self.changed(&input.storage, storage)?,
            }
        }
        self.add_contracts(&mut input);
        Some(input)
    }

    fn remember_parts(&mut self, value: &Value, ty: &Type) {
        self.recent.entry(ty.clone()).or_default().push(value.clone());
        typed_parts(value, ty).into_iter().take(4).for_each(|(part, ty)| grow(|| self.remember_parts(&part, &ty)));
    }

    fn changed(&mut self, value: &Value, ty: &Type) -> Option<Value> {
        let mut parts = typed_parts(value, ty);
        let is_collection = matches!(value, Value::List(_) | Value::Set(_) | Value::Map(_));
        if parts.is_empty() || self.below(if is_collection { 3 } else { 12 }) == 0 {
            return self.value(ty);
        }
        let at = self.below(parts.len());
        let new = grow(|| self.changed(&parts[at].0, &parts[at].1))?;
        if is_collection && self.rng.bool() {
            parts.insert(at, parts[at].clone());
        }
        parts[at].0 = new;
        let mut parts = parts.into_iter().map(|(part, _)| part);
        Some(match value {
            Value::Pair(_) => Value::pair(parts.next()?, parts.next()?),
            Value::Left(_) => Value::left(parts.next()?),
            Value::Right(_) => Value::right(parts.next()?),
            Value::Some(_) => Value::option(parts.next()),
            _ => collection(ty, parts),
        })
    }

    /// Has some of the call's addresses take what the scripts ask of a contract.
    fn add_contracts(&mut self, input: &mut Input) {
        let sender = Value::Address(input.context.sender.into());
        for part in [&input.argument, &input.storage, &sender].into_iter().flat_map(Value::parts).take(ROOM) {
            if let Value::Address(address) = part
                && let Some((name, ty)) = Self::pick(&mut self.rng, &self.lookups)
            {
                add_entrypoint(&mut input.context, address, &name, &ty);
            }
        }
    }

    pub fn value(&mut self, ty: &Type) -> Option<Value> {
        self.room = ROOM;
        self.any(ty)
    }

    fn any(&mut self, ty: &Type) -> Option<Value> {
        let known =
            [&self.recent, &self.constants][usize::from(self.rng.bool())].get(ty).filter(|_| self.rng.u8(..3) > 0);
        let is_leaf = ty.arguments().next().is_none() && ty.prim() != Prim::bool;
        let repeated = known.filter(|_| is_leaf || self.rng.u8(..4) == 0).and_then(|it| Self::pick(&mut self.rng, it));
        let value = repeated.or_else(|| grow(|| self.new_value(ty)))?;
        self.recent.entry(ty.clone()).or_default().push(value.clone());
        Some(value)
    }

    /// One that is unlikely to equal any other, if the type has many.
    pub fn distinct(&mut self, ty: &Type) -> Option<Value> {
        self.room = ROOM;
        match ty.prim() {
            Prim::string => Some(Value::String(self.text(3).into())),
            Prim::bytes => Some(Value::bytes(self.bytes::<2>())),
            _ => self.new_value(ty),
        }
    }

    fn new_value(&mut self, ty: &Type) -> Option<Value> {
        self.room = self.room.saturating_sub(1);
        Some(match ty.kind() {
            TypeKind::Pair(left, right) => Value::pair(self.any(left)?, self.any(right)?),
            TypeKind::Option(content) => Value::option((self.below(4) > 0).then(|| self.any(content)).flatten()),
            TypeKind::Or(left, right) => {
                // By size, so that each of many entrypoints has its chance.
                let is_right = self.below(left.size() + right.size()) < right.size();
                let mut side = |is_right| {
                    if is_right { self.any(right).map(Value::right) } else { self.any(left).map(Value::left) }
                };
                side(is_right).or_else(|| side(!is_right))?
            }
            TypeKind::List(_) | TypeKind::Set(_) | TypeKind::Map(..) | TypeKind::BigMap(..) => {
                let (count, element) = (self.count(), element_type(ty)?);
                let has_many = count > 4;
                collection(
                    ty,
                    (0..count).filter_map(|_| if has_many { self.new_value(&element) } else { self.any(&element) }),
                )
            }
            TypeKind::Contract(parameter) => {
                let is_account = parameter.prim() == Prim::unit && self.rng.bool();
                Value::contract(self.destination(is_account).into(), parameter.clone())
            }
            TypeKind::Ticket(content) => {
                let ticketer =
                    if self.rng.bool() { Context::default().self_address } else { Destination::Originated([1; 20]) };
                Value::ticket(ticketer, self.any(content)?, self.number().abs() + 1)?
            }
            TypeKind::Lambda(input, output) => self.lambda(input, output, ty)?,
            TypeKind::Simple(Prim::int) => Value::int(self.number()),
            &TypeKind::Simple(prim @ (Prim::nat | Prim::mutez | Prim::timestamp)) => {
                nearest(self.number().abs(), prim)?
            }
            TypeKind::Simple(Prim::bool) => Value::Bool(self.rng.bool()),
            TypeKind::Simple(Prim::bytes) if !self.unpacked.is_empty() && self.room > 0 && self.rng.bool() => {
                let packed = Self::pick(&mut self.rng, &self.unpacked).and_then(|ty| self.any(&ty));
                Value::bytes(packed.as_ref().map(pack).unwrap_or_default())
            }
            TypeKind::Simple(Prim::address) => Value::Address({
                let is_account = self.rng.bool();
                self.destination(is_account).into()
            }),
            _ => Value::empty(ty.prim()).or_else(|| Value::constant(&self.literal(ty.prim())?, ty).ok())?,
        })
    }

    fn literal(&mut self, prim: Prim) -> Option<Micheline> {
        let count = self.count().min(ROOM * 10);
        Some(Micheline::Bytes(match prim {
            Prim::string => return Some(Micheline::String(self.text(count))),
            Prim::bytes => (0..count).map(|_| self.rng.u8(..)).collect(),
            Prim::key_hash => [&[0], &self.bytes::<20>()[..]].concat(),
            Prim::key => [&[0], &self.bytes::<32>()[..]].concat(),
            Prim::signature => self.bytes::<64>().to_vec(),
            Prim::chain_id | Prim::bls12_381_fr => self.bytes::<4>().to_vec(),
            Prim::bls12_381_g1 => [&[INFINITY], &[0; 95][..]].concat(),
            Prim::bls12_381_g2 => [&[INFINITY], &[0; 191][..]].concat(),
            _ => return None,
        }))
    }

    /// One that gives its argument, gives a constant or an operation, or fails.
    fn lambda(&mut self, input: &Type, output: &Type, ty: &Type) -> Option<Value> {
        let bare = |prim| Micheline::app(prim, []);
        let code = match (self.below(5), output.kind()) {
            (1 | 2, _) if input == output => vec![],
            (1.., TypeKind::Simple(Prim::operation)) => {
                vec![bare(Prim::DROP), Micheline::app(Prim::NONE, [bare(Prim::key_hash)]), bare(Prim::SET_DELEGATE)]
            }
            (1.., TypeKind::List(element)) if !output.is(Attribute::Pushable) => {
                vec![bare(Prim::DROP), Micheline::app(Prim::NIL, [element.to_micheline()])]
            }
            (1.., _) if let Some(value) = output.is(Attribute::Pushable).then(|| self.any(output)).flatten() => {
                vec![
                    bare(Prim::DROP),
                    Micheline::app(Prim::PUSH, [output.to_micheline(), value.to_micheline(Form::Optimized)]),
                ]
            }
            _ => vec![bare(Prim::UNIT), bare(Prim::FAILWITH)],
        };
        Value::constant(&Micheline::seq(code), ty).ok()
    }

    pub fn number(&mut self) -> BigInt {
        let known = Self::pick(&mut self.rng, &self.numbers).unwrap_or_default();
        match self.below(10) {
            0..=2 => known,
            3 | 4 => known + self.rng.i8(-2..=2),
            5 => -known,
            6 => self.rng.i16(..).into(),
            _ => self.rng.i8(-2..=8).into(),
        }
    }

    /// Mostly a few; now and then as many as some number in the scripts, for a loop that goes wrong in one round.
    fn count(&mut self) -> usize {
        if self.room == 0 {
            return 0;
        }
        let long = (self.below(12) == 0).then(|| usize::try_from(self.number().abs() + 2).ok()).flatten();
        long.filter(|&count| count <= MOST_ELEMENTS).unwrap_or_else(|| self.below(4))
    }

    pub fn destination(&mut self, is_account: bool) -> Destination {
        let hash = self.bytes();
        if is_account {
            Destination::Implicit(KeyHash { curve: Curve::Ed25519, hash })
        } else {
            Destination::Originated(hash)
        }
    }

    fn text(&mut self, length: usize) -> String {
        (0..length).map(|_| self.rng.lowercase()).collect()
    }

    fn bytes<const N: usize>(&mut self) -> [u8; N] {
        std::array::from_fn(|_| self.rng.u8(..))
    }
}

/// The parts of the context that a call can be given, with their types.
pub(super) const CONTEXT: [(Prim, Prim); 8] = [
    (Prim::AMOUNT, Prim::mutez),
    (Prim::BALANCE, Prim::mutez),
    (Prim::NOW, Prim::timestamp),
    (Prim::LEVEL, Prim::nat),
    (Prim::SOURCE, Prim::address),
    (Prim::SENDER, Prim::address),
    (Prim::SELF_ADDRESS, Prim::address),
    (Prim::CHAIN_ID, Prim::chain_id),
];

/// Sets what an instruction reads, as far as a chain could have it so.
pub(super) fn set(context: &mut Context, prim: Prim, value: Value) {
    match (prim, value) {
        (Prim::AMOUNT, Value::Mutez(amount)) => {
            (context.amount, context.balance) = (amount, context.balance.max(amount))
        }
        (Prim::BALANCE, Value::Mutez(balance)) => context.balance = balance.max(context.amount),
        (Prim::NOW, Value::Timestamp(now)) => context.now = BigInt::clone(&now),
        (Prim::LEVEL, Value::Nat(level)) => context.level = BigInt::clone(&level).min(i32::MAX.into()),
        (Prim::CHAIN_ID, Value::ChainId(id)) => context.chain_id = id,
        (_, Value::Address(Address { destination, .. })) => match (prim, destination) {
            (Prim::SOURCE, Destination::Implicit(_)) => context.source = destination,
            (Prim::SENDER, Destination::Implicit(_) | Destination::Originated(_)) => context.sender = destination,
            (Prim::SELF_ADDRESS, Destination::Originated(_)) => context.self_address = destination,
            _ => {}
        },
        _ => {}
    }
}

/// Makes the contract at an address take this type at this entrypoint, beside what it takes at others.
pub(super) fn add_entrypoint(context: &mut Context, address: &Address, name: &str, ty: &Type) {
    let known = context.contracts.get(&address.destination).map(|contract| contract.parameter.clone());
    let is_free =
        matches!(address.destination, Destination::Originated(_)) && address.destination != context.self_address;
    if is_free && known.as_ref().is_none_or(|known| known.entrypoints().iter().all(|it| it.name != name)) {
        let new = ty.without_fields().with_field(Some(name));
        let rest = known.unwrap_or_else(|| Type::from(Prim::never).with_field(Some("_")));
        context.contracts.insert(address.destination, KnownContract::taking(Type::or(new, rest)));
    }
}

/// The value of a type of numbers that is nearest to this number.
pub(super) fn nearest(number: BigInt, prim: Prim) -> Option<Value> {
    let bound = if number.is_negative() { 0 } else { i64::MAX };
    Value::number(number, prim).or_else(|| Value::number(bound.into(), prim))
}

pub(super) fn element_type(collection: &Type) -> Option<Type> {
    collection.arguments().cloned().reduce(Type::pair)
}

/// A list, a set, or a map of pairs.
pub(super) fn collection(ty: &Type, elements: impl IntoIterator<Item = Value>) -> Value {
    match ty.prim() {
        Prim::list => Value::list(elements),
        Prim::set => Value::set(elements),
        _ => Value::map(
            elements.into_iter().filter_map(|it| it.as_pair().map(|(key, value)| (key.clone(), value.clone()))),
        ),
    }
}

/// The values that one is made of. Those of a map are pairs.
fn typed_parts(value: &Value, ty: &Type) -> Vec<(Value, Type)> {
    let types = Vec::from_iter(ty.arguments().cloned());
    let all = |elements: &mut dyn Iterator<Item = Value>| {
        element_type(ty).map_or(Vec::new(), |element| elements.map(|it| (it, element.clone())).collect())
    };
    match (value, types.as_slice()) {
        (Value::Pair(pair), [left, right]) => vec![(pair.0.clone(), left.clone()), (pair.1.clone(), right.clone())],
        (Value::Left(content), [ty, _]) | (Value::Right(content), [_, ty]) | (Value::Some(content), [ty]) => {
            vec![(Value::clone(content), ty.clone())]
        }
        (Value::List(elements), _) => all(&mut elements.iter().cloned()),
        (Value::Set(elements), _) => all(&mut elements.iter().cloned()),
        (Value::Map(entries), _) => {
            all(&mut entries.iter().map(|(key, value)| Value::pair(key.clone(), value.clone())))
        }
        _ => Vec::new(),
    }
}
