//! Outlining: writes a repeated run of instructions once, as a lambda, and a repeated constant once, where that is
//! cheaper. They lie at the bottom of the stack for the whole routine, so no other instruction has to change.
//!
//! ```text
//! A; RUN; B; RUN      becomes      LAMBDA a b { RUN }; SWAP; A; DUP 2; SWAP; EXEC; B; DUP 2; SWAP; EXEC; SWAP; DROP
//! ```
//!
//! A run is outlined only if it touches just the top few values and finds the same types in each place, so the lambda
//! does what the run did. `SELF` would mean nothing in a lambda, and a dear constant would be made in every call, so
//! both stay where they are.

use std::collections::BinaryHeap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::peephole::peephole;
use super::typing::{Top, Typing, WIDEST};
use crate::compile::optimise::cost::bytes::{BRACES, FETCH, PLAIN};
use crate::compile::optimise::cost::{Cost, Frequency, bytes};
use crate::compile::origins::Origins;
use crate::compile::types::{Ty, Types, blocks_mut};
use crate::michelson::limits::MAX_STACK_INDEX;
use crate::michelson::{Instr, Op, Prim, Type, grow};

/// The most instructions in a run, not counting those in its blocks.
const LONGEST_RUN: usize = 24;

/// The most things that one routine shares. `DUP n` takes a byte more from 64 on.
const MOST_SHARED: usize = 40;

/// The most nodes in the type that an outlined run takes or gives.
const LARGEST_TYPE: usize = 200;

/// Of `DUP n; SWAP; EXEC`.
const CALL_BYTES: u32 = FETCH + 2 * PLAIN;
const CALL_STEPS: u32 = 3;

/// Of `PUSH (lambda …) { … }`, without its two types and its instructions.
const PUSHED_LAMBDA_BYTES: u32 = 2 * PLAIN + BRACES;

/// The same of `LAMBDA`, whose three arguments take two lengths of four bytes each.
const LAMBDA_BYTES: u32 = PLAIN + 8 + BRACES;

/// A run of instructions on inputs of certain types, and the ranges of instructions where it stands.
struct Repeat {
    inputs: Vec<Ty>,
    outputs: Vec<Ty>,
    bytes: u32,
    is_constant: bool,
    places: Vec<Range<usize>>,
}

/// `inputs` is the height of the stack that the code starts on.
pub fn outline(code: Vec<Instr>, inputs: usize, typings: &[Typing], types: &Types, origins: &Origins) -> Vec<Instr> {
    let shared = choose(repeats(typings), typings, types);
    if shared.is_empty() {
        return code;
    }
    let calls = shared
        .iter()
        .enumerate()
        .flat_map(|(index, repeat)| repeat.places.iter().map(move |at| (at.start, (index, at.end))));
    let mut outliner =
        Outliner { typings, origins, shared: &shared, calls: calls.collect(), bodies: vec![Vec::new(); shared.len()] };
    let rewritten = outliner.block(code, 0);
    let definitions = shared.iter().zip(outliner.bodies).map(|(repeat, body)| repeat.definition(body, types, origins));
    let mut code: Vec<Instr> = definitions.collect();
    let under = |op: fn(usize) -> Op, depth: usize| Instr::from(if depth == 1 { Prim::SWAP.into() } else { op(depth) });
    code.extend((0..inputs).map(|_| under(Op::Dig, shared.len() + inputs - 1)));
    code.extend(rewritten);
    if !code.last().is_some_and(|last| last.op.always_fails()) {
        code.extend([under(Op::Dug, shared.len()), Op::Drop(shared.len()).into()]);
    }
    code
}

fn top_types(top: &Top, floor: usize) -> Option<Vec<Ty>> {
    Some(top.types.get(..top.height - floor)?.iter().flatten().copied().collect())
}

/// The runs that stand in several places, and touch only the top of the stack.
fn repeats(typings: &[Typing]) -> Vec<Repeat> {
    // A run is named by the run before its last instruction, and by that instruction.
    let mut runs: FxHashMap<(usize, usize), usize> = FxHashMap::default();
    let mut known: FxHashMap<(usize, Vec<Ty>), usize> = FxHashMap::default();
    let mut found: Vec<Repeat> = Vec::new();
    for (start, first) in
        typings.iter().enumerate().filter(|(_, typing)| typing.before.height + MOST_SHARED < MAX_STACK_INDEX)
    {
        let (mut run, mut bytes, mut floor) = (0, 0, first.before.height);
        let following = std::iter::successors(Some(first), |typing| typing.has_next.then(|| &typings[typing.end]));
        for typing in following.take(LONGEST_RUN) {
            let fresh = runs.len() + 1;
            (bytes, floor) = (bytes + typing.bytes, floor.min(typing.floor));
            let Some(after) = typing.after.filter(|_| !typing.uses_self && first.before.height - floor <= WIDEST)
            else {
                break;
            };
            run = *runs.entry((run, typing.text)).or_insert(fresh);
            let is_constant = typing.is_constant && typing.end == first.end;
            if bytes > if is_constant { FETCH } else { CALL_BYTES + FETCH }
                && let (Some(inputs), Some(outputs)) = (top_types(&first.before, floor), top_types(&after, floor))
            {
                let index = *known.entry((run, inputs.clone())).or_insert(found.len());
                if index == found.len() {
                    found.push(Repeat { inputs, outputs, bytes, is_constant, places: Vec::new() });
                }
                found[index].places.push(start..typing.end);
            }
        }
    }
    found.retain(|repeat| repeat.places.len() > 1);
    found
}

/// Takes the most profitable first. Each then rules out the places that overlap its own.
fn choose(repeats: Vec<Repeat>, typings: &[Typing], types: &Types) -> Vec<Repeat> {
    let mut queue: BinaryHeap<(Cost, usize)> =
        repeats.iter().map(|repeat| repeat.gain(typings, types)).zip(0..).collect();
    let mut repeats: Vec<Option<Repeat>> = repeats.into_iter().map(Some).collect();
    let (mut is_taken, mut chosen, mut total) = (vec![false; typings.len()], Vec::new(), Cost::ZERO);
    while let Some((hoped, index)) = queue.pop().filter(|(hoped, _)| *hoped > Cost::ZERO && chosen.len() < MOST_SHARED)
    {
        let Some(mut repeat) = repeats[index].take() else { continue };
        let mut end = 0;
        repeat.places.retain(|place| {
            let is_free = place.start >= end && !is_taken[place.clone()].contains(&true);
            end = if is_free { place.end } else { end };
            is_free
        });
        let gain = repeat.gain(typings, types);
        if gain < hoped {
            queue.push((gain, index));
            repeats[index] = Some(repeat);
        } else {
            repeat.places.iter().for_each(|place| is_taken[place.clone()].fill(true));
            chosen.push(repeat);
            total += gain;
        }
    }
    // A move gets them beneath the input, and two more drop them from beneath the result.
    let upkeep =
        (Cost::of_bytes(if chosen.len() == 1 { PLAIN } else { FETCH }) + Cost::of_steps(1, Frequency::ONCE)) * 3;
    if total > upkeep { chosen } else { Vec::new() }
}

fn comb(types: &Types, members: &[Ty]) -> Type {
    let members = members.iter().rev().map(|ty| types.get(*ty).clone());
    members.reduce(|rest, member| Type::pair(member, rest)).unwrap_or_else(|| Prim::unit.into())
}

/// Between so many values and the one that a lambda takes or gives.
fn packing(count: usize) -> [Option<Op>; 2] {
    match count {
        0 => [Some(Prim::UNIT.into()), Some(Op::Drop(1))],
        1 => [None, None],
        _ => [Some(Op::Pair(count)), Some(Op::Unpair(count))],
    }
}

impl Repeat {
    fn gain(&self, typings: &[Typing], types: &Types) -> Cost {
        let (mut call_bytes, mut call_steps, mut definition) = (FETCH, 0, self.bytes);
        if !self.is_constant {
            let body = self.places.first().map_or(&[][..], |place| &typings[place.clone()]);
            definition +=
                if body.iter().any(|typing| typing.needs_lambda) { LAMBDA_BYTES } else { PUSHED_LAMBDA_BYTES };
            (call_bytes, call_steps) = (CALL_BYTES, CALL_STEPS);
            for members in [&self.inputs, &self.outputs] {
                let ty = comb(types, members);
                if ty.size() > LARGEST_TYPE {
                    return Cost::ZERO;
                }
                // One half of the packing is in each call, and the other in the lambda.
                let packing = match members.len() {
                    1 => 0,
                    0 | 2 => PLAIN,
                    count => bytes::numbered(count),
                };
                (call_bytes, call_steps) = (call_bytes + packing, call_steps + 2 * u32::from(packing > 0));
                definition += packing + ty.binary_size() as u32;
            }
        }
        let call = |place: &Range<usize>| {
            Cost::of_bytes(call_bytes) + Cost::of_steps(call_steps, typings[place.start].frequency)
        };
        let after =
            Cost::of_bytes(definition) + Cost::of_steps(1, Frequency::ONCE) + self.places.iter().map(call).sum();
        (Cost::of_bytes(self.bytes) * self.places.len()).saturating_sub(after)
    }

    fn definition(&self, mut body: Vec<Instr>, types: &Types, origins: &Origins) -> Instr {
        if let Some(constant) = body.pop_if(|_| self.is_constant) {
            return constant;
        }
        let ([_, unpack], [pack, _]) = (packing(self.inputs.len()), packing(self.outputs.len()));
        let origin = body.first().and_then(|first| first.origin);
        let body =
            peephole(unpack.map(Instr::from).into_iter().chain(body).chain(pack.map(Instr::from)).collect(), origins);
        let (input, output) = (comb(types, &self.inputs), comb(types, &self.outputs));
        Instr::new(Op::Lambda { recursive: false, pushed: false, input, output, body: body.into() }, origin)
    }

    /// The code that stands in for it on a stack of this height, whose bottom `index + 1`-th value is its definition.
    fn call(&self, index: usize, height: usize) -> Vec<Op> {
        if self.is_constant {
            return vec![Op::Dup(height - index)];
        }
        let ([pack, _], [_, unpack]) = (packing(self.inputs.len()), packing(self.outputs.len()));
        let exec = [Op::Dup(height + 1 - self.inputs.len() - index), Prim::SWAP.into(), Prim::EXEC.into()];
        pack.into_iter().chain(exec).chain(unpack).collect()
    }
}

struct Outliner<'a> {
    typings: &'a [Typing],
    origins: &'a Origins,
    shared: &'a [Repeat],
    /// From the first instruction of a place, to what is shared there and the instruction after it.
    calls: FxHashMap<usize, (usize, usize)>,
    bodies: Vec<Vec<Instr>>,
}

impl Outliner<'_> {
    /// Rewrites a block whose first instruction has this number.
    fn block(&mut self, code: Vec<Instr>, mut number: usize) -> Vec<Instr> {
        let (mut done, mut rest) = (Vec::with_capacity(code.len()), code.into_iter());
        while let Some(mut instr) = rest.next() {
            let Some(&(index, end)) = self.calls.get(&number) else {
                let mut inner = number + 1;
                for block in blocks_mut(&mut instr.op) {
                    let after = (0..block.len()).fold(inner, |number, _| self.typings[number].end);
                    **block = grow(|| self.block(std::mem::take(block), inner));
                    inner = after;
                }
                done.push(instr);
                number = self.typings[number].end;
                continue;
            };
            let call = self.shared[index].call(index, self.typings[number].before.height + self.shared.len());
            done.extend(call.into_iter().map(|op| Instr::new(op, instr.origin)));
            let others =
                std::iter::successors(Some(self.typings[number].end), |&next| Some(self.typings.get(next)?.end));
            let run: Vec<Instr> =
                [instr].into_iter().chain(rest.by_ref().take(others.take_while(|&next| next < end).count())).collect();
            match &mut self.bodies[index] {
                body if body.is_empty() => *body = run,
                body => self.origins.merge_code(body, &run),
            }
            number = end;
        }
        done
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn a_repeated_failure_is_written_once() {
        let check = r#"IF_NONE { PUSH string "there is no such entry in the table"; FAILWITH } {}"#;
        let code = optimised(&["option nat"; 3], &format!("{check}; SWAP; {check}; SUB; SWAP; {check}; SUB"));
        assert_eq!(code.matches("no such entry").count(), 1, "{code}");
    }

    #[test]
    fn a_repeated_body_becomes_a_lambda_that_self_stays_out_of() {
        let body = "SELF; ADDRESS; PAIR; PACK; SHA256; UNPACK address; IF_NONE { UNIT; FAILWITH } {}";
        let code = optimised(&["address"], &[body; 4].join("; "));
        assert!(code.starts_with("PUSH (lambda"), "{code}");
        assert_eq!((code.matches("UNPACK").count(), code.matches("EXEC").count()), (1, 4), "{code}");
    }
}
