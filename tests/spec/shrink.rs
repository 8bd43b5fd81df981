//! The values and the programs that are one step simpler than a given one.

use albert::internals::spec::{Production, Sort};
use albert::michelson::Value;
use num_bigint::BigInt;

use crate::edges::{number_in, numeric};
use crate::probe::Draft;
use crate::syntax::{Syntax, sequence};

/// Replaces `best` by the first simpler one that is still faulty, for as long as there is one.
pub fn minimise<T>(mut best: T, rounds: usize, mut simpler_and_faulty: impl FnMut(&T) -> Option<T>) -> T {
    for _ in 0..rounds {
        let Some(simpler) = simpler_and_faulty(&best) else { break };
        best = simpler;
    }
    best
}

pub fn values(value: &Value) -> Vec<Value> {
    if let Some((prim, number)) = number_in(value) {
        return numbers(&number).into_iter().filter_map(|it| numeric(prim, it)).collect();
    }
    match value {
        Value::Bool(true) => vec![Value::Bool(false)],
        Value::String(text) => {
            shorter(text.as_bytes()).map(|it| Value::String(String::from_utf8_lossy(&it).into())).collect()
        }
        Value::Bytes(bytes) => shorter(bytes).map(Value::bytes).collect(),
        Value::Some(content) => {
            [None].into_iter().chain(values(content).into_iter().map(Some)).map(Value::option).collect()
        }
        Value::Left(content) => values(content).into_iter().map(Value::left).collect(),
        Value::Right(content) => values(content).into_iter().map(Value::right).collect(),
        Value::Pair(pair) => {
            // Equal operands shrink together, since the fault may be that they are equal.
            let both = values(&pair.0).into_iter().filter(|_| pair.0 == pair.1).map(|it| Value::pair(it.clone(), it));
            let lefts = values(&pair.0).into_iter().map(|left| Value::pair(left, pair.1.clone()));
            both.chain(lefts)
                .chain(values(&pair.1).into_iter().map(|right| Value::pair(pair.0.clone(), right)))
                .collect()
        }
        Value::List(elements) => simpler(elements.iter().cloned().collect()).map(Value::list).collect(),
        Value::Set(keys) => simpler(keys.iter().cloned().collect()).map(Value::set).collect(),
        Value::Map(entries) => {
            let pairs = entries.iter().map(|(key, value)| Value::pair(key.clone(), value.clone())).collect();
            let entry = |pair: &Value| pair.as_pair().map(|(key, value)| (key.clone(), value.clone()));
            simpler(pairs).map(|pairs| Value::map(pairs.iter().filter_map(entry))).collect()
        }
        Value::Ticket(ticket) => {
            let amounts = numbers(&ticket.amount).into_iter().map(|amount| (ticket.content.clone(), amount));
            let contents = values(&ticket.content).into_iter().map(|content| (content, ticket.amount.clone()));
            amounts
                .chain(contents)
                .filter_map(|(content, amount)| Value::ticket(ticket.ticketer, content, amount))
                .collect()
        }
        _ => Vec::new(),
    }
}

/// Nearer to 0, by ever smaller steps.
fn numbers(number: &BigInt) -> Vec<BigInt> {
    let steps = std::iter::successors(Some(number.clone()), |step| Some(step / 2)).take_while(|it| *it != BigInt::ZERO);
    let small = [1, -1, 2].map(BigInt::from).into_iter().filter(|it| it.magnitude() < number.magnitude());
    let mut nearer: Vec<_> = steps.map(|step| number - step).collect();
    nearer.splice(nearer.len().min(1)..nearer.len().min(1), small);
    nearer
}

fn shorter<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    (0..items.len()).rev().map(|gone| [&items[..gone], &items[gone + 1..]].concat())
}

fn simpler(items: Vec<Value>) -> impl Iterator<Item = Vec<Value>> {
    let mut found: Vec<_> = shorter(&items).collect();
    for (position, item) in items.iter().enumerate() {
        found.extend(
            values(item).into_iter().map(|item| [&items[..position], &[item], &items[position + 1..]].concat()),
        );
    }
    found.into_iter()
}

/// With a declaration, an input or an instruction less, or with a part in the place of the whole.
pub fn drafts(draft: &Draft) -> Vec<Draft> {
    let mut found: Vec<_> =
        shorter(&draft.declarations).map(|declarations| Draft { declarations, ..draft.clone() }).collect();
    found.extend(shorter(&draft.inputs).map(|inputs| Draft { inputs, ..draft.clone() }));
    let noop = sequence([]);
    for (number, tree) in draft.body.subtrees().into_iter().enumerate() {
        if !matches!(tree.sort(), Some(Sort::instruction | Sort::rhs | Sort::arg)) {
            continue;
        }
        let mut parts: Vec<&Syntax> =
            tree.subtrees().into_iter().skip(1).filter(|it| it.sort() == tree.sort()).collect();
        if tree.sort() == noop.sort() && tree.production() != Some(Production::instruction_noop) {
            parts.push(&noop);
        }
        found.extend(parts.into_iter().map(|part| Draft { body: draft.body.replaced(number, part), ..draft.clone() }));
    }
    found
}
