//! Removes what nothing uses: a `COMPARE` that became a comparison, and the leftovers that a script carries through a
//! conditional or a loop only to drop them. Whatever can fail or has an effect stays.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Block, Kind, Rounds, Statement, Val, Values};
use crate::michelson::{Effect, grow};

pub fn remove_dead_code(body: &mut Block, values: &Values) {
    // What each variable is made from, and what is needed in any case.
    let (mut sources, mut pending) = (FxHashMap::<Val, Vec<Val>>::default(), body.results.clone().unwrap_or_default());
    body.visit(&mut |statement| {
        let Statement { kind, inputs, outputs, .. } = statement;
        let results = || kind.blocks().iter().filter_map(|block| block.results.as_deref());
        match kind {
            Kind::Match(_) => {
                pending.extend(inputs);
                sources.extend(outputs.iter().enumerate().map(|(at, &it)| (it, results().map(|it| it[at]).collect())));
            }
            Kind::Loop(prim, body) => {
                let own = Rounds::of(*prim);
                pending.extend(inputs[..1].iter().chain(results().flat_map(|results| &results[..own.next])));
                for (at, &initial) in inputs[1..].iter().enumerate() {
                    let param = body.params[own.element + at];
                    sources.insert(param, results().map(|results| results[own.next + at]).chain([initial]).collect());
                    sources.insert(outputs[own.result + at], vec![param]);
                }
            }
            _ if is_pure(statement, values) => sources.extend(outputs.iter().map(|&output| (output, inputs.clone()))),
            _ => pending.extend(inputs.iter().chain(results().flatten())),
        }
    });
    let mut live = FxHashSet::default();
    while let Some(val) = pending.pop() {
        if live.insert(val) {
            pending.extend(values.node(val).children().chain(sources.remove(&val).unwrap_or_default()));
        }
    }
    sweep(body, &live, values);
}

fn is_pure(statement: &Statement, values: &Values) -> bool {
    match statement.kind {
        Kind::Instruction(prim, _) => {
            let heads = Vec::from_iter(statement.inputs.iter().map(|&input| values.ty(input).prim()));
            prim.behaviour_on(&heads).is_some_and(|it| !it.may_fail && it.effect <= Effect::ReadsRegistry)
        }
        Kind::Comparison(_) | Kind::Literal(_) => true,
        _ => false,
    }
}

fn sweep(block: &mut Block, live: &FxHashSet<Val>, values: &Values) {
    block.statements.retain(|it| !is_pure(it, values) || it.outputs.iter().any(|output| live.contains(output)));
    for Statement { kind, inputs, outputs, .. } in &mut block.statements {
        let flags = |variables: &[Val]| Vec::from_iter(variables.iter().map(|variable| live.contains(variable)));
        match kind {
            Kind::Match(arms) => {
                let kept = flags(outputs);
                arms.iter_mut().flat_map(|arm| &mut arm.results).chain([outputs]).for_each(|it| retain(it, 0, &kept));
            }
            Kind::Loop(prim, body) => {
                let own = Rounds::of(*prim);
                let kept = flags(&body.params[own.element..]);
                retain(inputs, 1, &kept);
                retain(outputs, own.result, &kept);
                retain(&mut body.params, own.element, &kept);
                body.results.iter_mut().for_each(|results| retain(results, own.next, &kept));
            }
            _ => {}
        }
        kind.blocks_mut().iter_mut().for_each(|inner| grow(|| sweep(inner, live, values)));
    }
}

/// Keeps the first `own` values, and of the others those that are flagged.
fn retain(values: &mut Vec<Val>, own: usize, kept: &[bool]) {
    let mut flags = std::iter::repeat_n(&true, own).chain(kept);
    values.retain(|_| flags.next() == Some(&true));
}
