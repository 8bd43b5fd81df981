//! Draws operands. They are Michelson data, so the rules under test have no part in making them.

use std::collections::BTreeMap;
use std::sync::Arc;

use albert::michelson::{
    self, Action, Address, Attribute, Context, Form, Micheline, Operation, Prim, Type, TypeKind, Value,
};
use fastrand::Rng;
use num_bigint::BigInt;

use crate::edges::{Edges, distinct, number_in, numeric};
use crate::samples;

/// The nonce of a given operation, clear of those that the call makes.
const GIVEN_NONCES: u32 = 1000;

pub struct Drawer<'a> {
    rng: &'a mut Rng,
    edges: &'a Edges,
    /// Bytes that serialise a value of a type in the result.
    packed: Vec<Value>,
    /// The parts of the call so far. Later ones repeat them, so that operands are equal and keys are found.
    drawn: Vec<(Type, Value)>,
}

/// A type and all that are inside it.
pub fn subtypes(ty: &Type) -> Vec<&Type> {
    [ty].into_iter().chain(ty.arguments().flat_map(subtypes)).collect()
}

pub fn mentions(ty: &Type, prims: &[Prim]) -> bool {
    subtypes(ty).iter().any(|inner| prims.contains(&inner.prim()))
}

/// The members of nested pairs.
fn members(ty: &Type) -> Vec<&Type> {
    if ty.prim() == Prim::pair { ty.arguments().flat_map(members).collect() } else { vec![ty] }
}

fn paired(ty: &Type, members: &mut impl Iterator<Item = Value>) -> Value {
    match ty.kind() {
        TypeKind::Pair(left, right) => Value::pair(paired(left, members), paired(right, members)),
        _ => members.next().unwrap_or_default(),
    }
}

impl<'a> Drawer<'a> {
    pub fn new(rng: &'a mut Rng, edges: &'a Edges) -> Self {
        Self { rng, edges, packed: Vec::new(), drawn: Vec::new() }
    }

    /// About `count` inputs. As far as that allows they hold every combination of the operands' edges, or else every
    /// edge of each operand, alone and in all the operands at once. The rest are random.
    pub fn inputs(&mut self, input: &Type, output: &Type, count: usize) -> Vec<Value> {
        if mentions(input, &[Prim::bytes]) {
            let packable = subtypes(output).into_iter().filter(|ty| ty.is(Attribute::Pushable));
            let values: Vec<_> = packable.filter_map(|ty| self.draw(ty)).collect();
            self.packed = values.iter().map(|value| Value::bytes(michelson::pack(value))).collect();
        }
        let types = members(input);
        let edges: Vec<_> = types.iter().map(|ty| self.edges_of(ty)).collect();
        let combinations = edges.iter().fold(1_usize, |product, edges| product.saturating_mul(edges.len()));
        let mut rows: Vec<Vec<Value>> = Vec::new();
        if combinations <= count {
            rows.extend((0..combinations).map(|mut number| {
                let mut next = |edges: &Vec<Value>| {
                    let digit = number % edges.len();
                    number /= edges.len();
                    edges[digit].clone()
                };
                edges.iter().map(&mut next).collect()
            }));
        } else {
            for index in 0..edges.iter().map(Vec::len).max().unwrap_or(0) {
                rows.push(edges.iter().map(|edges| edges[index % edges.len()].clone()).collect());
            }
            for (fixed, own) in edges.iter().enumerate().filter(|_| edges.len() > 1) {
                rows.extend(own.iter().filter_map(|edge| self.row(&types, Some((fixed, edge)))));
            }
            self.rng.shuffle(&mut rows);
            rows.truncate(count - count / 3);
        }
        let random = count.saturating_sub(rows.len()).clamp(count / 4, rows.len().max(count / 4) * 3);
        rows.extend((0..random).filter_map(|_| self.row(&types, None)));
        distinct(rows.into_iter().map(|row| paired(input, &mut row.into_iter())))
    }

    fn row(&mut self, types: &[&Type], fixed: Option<(usize, &Value)>) -> Option<Vec<Value>> {
        self.drawn = fixed.map(|(index, value)| (types[index].clone(), value.clone())).into_iter().collect();
        let mut member = |(index, ty): (usize, &&Type)| match fixed {
            Some((at, value)) if at == index => Some(value.clone()),
            _ => self.draw(ty),
        };
        types.iter().enumerate().map(&mut member).collect()
    }

    /// None for a type that has no value.
    fn edges_of(&mut self, ty: &Type) -> Vec<Value> {
        self.drawn.clear();
        let mut values = match ty.kind() {
            TypeKind::Simple(Prim::bytes) => [self.edges.of(Prim::bytes), &self.packed].concat(),
            TypeKind::Option(content) => {
                [None].into_iter().chain(self.edges_of(content).into_iter().map(Some)).map(Value::option).collect()
            }
            TypeKind::Or(left, right) => {
                let lefts = self.edges_of(left).into_iter().map(Value::left);
                lefts.chain(self.edges_of(right).into_iter().map(Value::right)).collect()
            }
            TypeKind::List(_) | TypeKind::Set(_) | TypeKind::Map(..) | TypeKind::BigMap(..) => {
                self.edges.lengths.iter().map(|&length| self.collection(ty, length)).collect()
            }
            _ => self.edges.of(ty.prim()).to_vec(),
        };
        if let TypeKind::List(element) = ty.kind() {
            values.extend(self.edges_of(element).into_iter().map(|edge| Value::list([edge])));
        } else if let TypeKind::Set(element) = ty.kind() {
            values.extend(self.edges_of(element).into_iter().map(|edge| Value::set([edge])));
        } else if values.is_empty() {
            values.extend((0..6).filter_map(|_| self.fresh(ty)));
        }
        distinct(values)
    }

    pub fn draw(&mut self, ty: &Type) -> Option<Value> {
        let earlier: Vec<_> = self.drawn.iter().filter(|(other, _)| other == ty).collect();
        let value = match self.rng.choice(earlier) {
            Some((_, value)) if self.rng.u8(..5) < 2 => value.clone(),
            _ => self.fresh(ty)?,
        };
        self.drawn.push((ty.clone(), value.clone()));
        Some(value)
    }

    fn fresh(&mut self, ty: &Type) -> Option<Value> {
        match ty.kind() {
            TypeKind::Option(content) => {
                Some(Value::option((self.rng.u8(..4) > 0).then(|| self.draw(content)).flatten()))
            }
            TypeKind::Pair(left, right) => Some(Value::pair(self.draw(left)?, self.draw(right)?)),
            TypeKind::Or(left, right) => {
                let sides = [self.draw(left).map(Value::left), self.draw(right).map(Value::right)];
                self.rng.choice(Vec::from_iter(sides.into_iter().flatten()))
            }
            TypeKind::List(_) | TypeKind::Set(_) | TypeKind::Map(..) | TypeKind::BigMap(..) => {
                let length = self.rng.usize(..=4);
                Some(self.collection(ty, length))
            }
            TypeKind::Lambda(input, output) => self.lambda(ty, input, output),
            TypeKind::Ticket(content) => {
                let amount = number_in(&self.draw(&Prim::nat.into())?)?.1.max(1.into());
                Value::ticket(samples::contracts()[usize::from(self.rng.u8(..4) == 0)], self.draw(content)?, amount)
            }
            TypeKind::Contract(parameter) => {
                let entrypoint = if self.rng.bool() { "default" } else { "b" };
                Some(Value::contract(Address::new(samples::contracts()[1], entrypoint), parameter.clone()))
            }
            TypeKind::Simple(Prim::operation) => {
                let (source, nonce) = (samples::contracts()[0], GIVEN_NONCES + self.rng.u32(..4));
                Some(Value::Operation(Arc::new(Operation { source, nonce, action: Action::Delegation(None) })))
            }
            _ => self.scalar(ty.prim()),
        }
    }

    fn scalar(&mut self, prim: Prim) -> Option<Value> {
        let number = match self.rng.u8(..4) {
            0 => Some(self.rng.i8(-3..=6).into()),
            1 | 2 => self.related_number(),
            _ => None,
        };
        number.and_then(|number| numeric(prim, number)).or_else(|| self.rng.choice(self.edges.of(prim)).cloned())
    }

    /// One that makes an equation hold, or nearly, among the numbers and sizes of the call and the rules' constants.
    fn related_number(&mut self) -> Option<BigInt> {
        let known: Vec<_> = self.drawn.iter().filter_map(|(_, value)| measure(value)).collect();
        let one = self.rng.choice(&known)?;
        let others = if self.rng.bool() && !self.edges.constants.is_empty() { &self.edges.constants } else { &known };
        let other = self.rng.choice(others)?;
        let exact = match self.rng.u8(..7) {
            0 => one + other,
            1 => one - other,
            2 => other - one,
            3 => other.checked_div(one)?,
            4 => one * other,
            5 => -one,
            _ => one.clone(),
        };
        (exact.bits() < 200).then(|| exact + [0, 0, 1, -1][self.rng.usize(..4)])
    }

    /// It is shorter if its keys have too few values.
    fn collection(&mut self, ty: &Type, length: usize) -> Value {
        let (first, last) = (ty.arguments().next().unwrap_or(ty), ty.arguments().last().unwrap_or(ty));
        if ty.prim() == Prim::list {
            return Value::list(Vec::from_iter((0..length).filter_map(|_| self.draw(first))));
        }
        let mut entries = BTreeMap::new();
        for attempt in 0..4 * length {
            if entries.len() < length {
                let counted = (attempt >= 2 * length).then(|| numeric(first.prim(), attempt.into())).flatten();
                entries.extend(counted.or_else(|| self.draw(first)).zip(self.draw(last)));
            }
        }
        if ty.prim() == Prim::set { Value::set(entries.into_keys()) } else { Value::map(entries) }
    }

    /// One that gives its argument, a part of it or a constant, or that fails.
    fn lambda(&mut self, ty: &Type, input: &Type, output: &Type) -> Option<Value> {
        let mut bodies = ["", "CAR", "CDR", "FAILWITH"].map(String::from).to_vec();
        if let Some(constant) = output.is(Attribute::Pushable).then(|| self.draw(output)).flatten() {
            let push = Micheline::app(
                Prim::PUSH,
                [output.without_fields().to_micheline(), constant.to_micheline(Form::Readable)],
            );
            bodies.push(format!("DROP; {push}"));
        }
        self.rng.shuffle(&mut bodies);
        bodies.extend((!input.is(Attribute::Pushable)).then(|| "UNIT; FAILWITH".to_owned()));
        bodies.iter().find_map(|body| {
            Value::from_micheline(&Micheline::from_text(&format!("{{ {body} }}")).ok()?, ty, &Context::default()).ok()
        })
    }
}

/// A number, or the size of something that has one.
fn measure(value: &Value) -> Option<BigInt> {
    Some(match value {
        Value::String(text) => text.len().into(),
        Value::Bytes(bytes) => bytes.len().into(),
        Value::List(elements) => elements.len().into(),
        Value::Set(keys) => keys.size().into(),
        Value::Map(entries) => entries.size().into(),
        Value::Ticket(ticket) => ticket.amount.clone(),
        _ => number_in(value)?.1,
    })
}
