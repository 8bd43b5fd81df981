//! Writes a repeated run of instructions once, as a lambda, and a repeated constant once, where that is cheaper.
//! They lie at the bottom of the stack for the whole routine, so no other instruction has to change.

use std::collections::BinaryHeap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::output::{Cost, price};
use super::peephole::peephole;
use super::place::ONCE;
use super::survey::{Site, Top, WIDEST};
use crate::compile::origins::Origins;
use crate::compile::types::{Ty, Types, blocks_mut};
use crate::michelson::limits::MAX_STACK_INDEX;
use crate::michelson::{Instr, Op, Prim, Type, grow};

/// The most instructions in a run, not counting those in its blocks.
const LONGEST_RUN: usize = 24;

/// The most things that one routine shares. `DUP n` takes a byte more from 64 on.
const MOST_SHARED: usize = 40;

/// Of `DUP n; SWAP; EXEC`.
const CALL: (usize, u32) = (8, 3);

/// Of `PUSH (lambda …) { … }`, without its two types and its instructions.
const PUSHED_LAMBDA_BYTES: usize = 9;

/// The same of `LAMBDA`.
const LAMBDA_BYTES: usize = 15;

/// A run of instructions on inputs of certain types, and the ranges of sites where it stands.
struct Repeat {
    inputs: Vec<Ty>,
    outputs: Vec<Ty>,
    bytes: usize,
    is_constant: bool,
    places: Vec<Range<usize>>,
}

/// `inputs` is the height of the stack that the code starts on.
pub fn share(code: Vec<Instr>, inputs: usize, sites: &[Site], types: &Types, origins: &Origins) -> Vec<Instr> {
    let shared = choose(repeats(sites), sites, types);
    if shared.is_empty() {
        return code;
    }
    let calls = shared
        .iter()
        .enumerate()
        .flat_map(|(index, repeat)| repeat.places.iter().map(move |at| (at.start, (index, at.end))));
    let mut rewriter =
        Rewriter { sites, origins, shared: &shared, calls: calls.collect(), bodies: vec![Vec::new(); shared.len()] };
    let rewritten = rewriter.block(code, 0);
    let definitions = shared.iter().zip(rewriter.bodies).map(|(repeat, body)| repeat.definition(body, types, origins));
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
fn repeats(sites: &[Site]) -> Vec<Repeat> {
    // A run is named by the run before its last instruction, and by that instruction.
    let mut runs: FxHashMap<(usize, usize), usize> = FxHashMap::default();
    let mut known: FxHashMap<(usize, Vec<Ty>), usize> = FxHashMap::default();
    let mut found: Vec<Repeat> = Vec::new();
    for (start, first) in
        sites.iter().enumerate().filter(|(_, site)| site.before.height + MOST_SHARED < MAX_STACK_INDEX)
    {
        let (mut run, mut bytes, mut floor) = (0, 0, first.before.height);
        let following = std::iter::successors(Some(first), |site| site.has_next.then(|| &sites[site.end]));
        for site in following.take(LONGEST_RUN) {
            let fresh = runs.len() + 1;
            (bytes, floor) = (bytes + site.bytes, floor.min(site.floor));
            let Some(after) = site.after.filter(|_| !site.uses_self && first.before.height - floor <= WIDEST) else {
                break;
            };
            run = *runs.entry((run, site.text)).or_insert(fresh);
            let is_constant = site.is_constant && site.end == first.end;
            if bytes > if is_constant { 4 } else { CALL.0 + 4 }
                && let (Some(inputs), Some(outputs)) = (top_types(&first.before, floor), top_types(&after, floor))
            {
                let index = *known.entry((run, inputs.clone())).or_insert(found.len());
                if index == found.len() {
                    found.push(Repeat { inputs, outputs, bytes, is_constant, places: Vec::new() });
                }
                found[index].places.push(start..site.end);
            }
        }
    }
    found.retain(|repeat| repeat.places.len() > 1);
    found
}

/// Takes the most profitable first. Each then rules out the places that overlap its own.
fn choose(repeats: Vec<Repeat>, sites: &[Site], types: &Types) -> Vec<Repeat> {
    let mut queue: BinaryHeap<(Cost, usize)> =
        repeats.iter().map(|repeat| repeat.gain(sites, types)).zip(0..).collect();
    let mut repeats: Vec<Option<Repeat>> = repeats.into_iter().map(Some).collect();
    let (mut is_taken, mut chosen, mut total) = (vec![false; sites.len()], Vec::new(), 0);
    while let Some((hoped @ 1.., index)) = queue.pop().filter(|_| chosen.len() < MOST_SHARED) {
        let Some(mut repeat) = repeats[index].take() else { continue };
        let mut end = 0;
        repeat.places.retain(|place| {
            let is_free = place.start >= end && !is_taken[place.clone()].contains(&true);
            end = if is_free { place.end } else { end };
            is_free
        });
        let gain = repeat.gain(sites, types);
        if gain < hoped {
            queue.push((gain, index));
            repeats[index] = Some(repeat);
        } else {
            repeat.places.iter().for_each(|place| is_taken[place.clone()].fill(true));
            chosen.push(repeat);
            total += gain;
        }
    }
    // Getting them beneath the input, and from beneath the result.
    let upkeep = price(if chosen.len() == 1 { 6 } else { 12 }, 3, ONCE);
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
    fn gain(&self, sites: &[Site], types: &Types) -> Cost {
        let (mut call, mut definition) = ((4, 0), self.bytes);
        if !self.is_constant {
            let body = self.places.first().map_or(&[][..], |place| &sites[place.clone()]);
            let is_pushed = !body.iter().any(|site| site.needs_lambda);
            (call, definition) = (CALL, definition + if is_pushed { PUSHED_LAMBDA_BYTES } else { LAMBDA_BYTES });
            for members in [&self.inputs, &self.outputs] {
                let (ty, bytes) = (comb(types, members), [2, 0, 2, 4][members.len().min(3)]);
                if ty.size() > 200 {
                    return 0;
                }
                call = (call.0 + bytes, call.1 + 2 * u32::from(bytes > 0));
                definition += bytes + ty.binary_size();
            }
        }
        let calls = self.places.iter().map(|place| price(call.0 as u32, call.1, sites[place.start].frequency));
        let after = price(definition as u32, 1, ONCE) + calls.sum::<Cost>();
        (price(self.bytes as u32, 0, 0) * self.places.len() as Cost).saturating_sub(after)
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

struct Rewriter<'a> {
    sites: &'a [Site],
    origins: &'a Origins,
    shared: &'a [Repeat],
    /// From the first site of a place, to what is shared there and the site after it.
    calls: FxHashMap<usize, (usize, usize)>,
    bodies: Vec<Vec<Instr>>,
}

impl Rewriter<'_> {
    /// Rewrites a block whose first instruction has this number.
    fn block(&mut self, code: Vec<Instr>, mut site: usize) -> Vec<Instr> {
        let (mut done, mut rest) = (Vec::with_capacity(code.len()), code.into_iter());
        while let Some(mut instr) = rest.next() {
            let Some(&(index, end)) = self.calls.get(&site) else {
                let mut inner = site + 1;
                for block in blocks_mut(&mut instr.op) {
                    let after = (0..block.len()).fold(inner, |site, _| self.sites[site].end);
                    **block = grow(|| self.block(std::mem::take(block), inner));
                    inner = after;
                }
                done.push(instr);
                site = self.sites[site].end;
                continue;
            };
            let call = self.shared[index].call(index, self.sites[site].before.height + self.shared.len());
            done.extend(call.into_iter().map(|op| Instr::new(op, instr.origin)));
            let others = std::iter::successors(Some(self.sites[site].end), |&next| Some(self.sites.get(next)?.end));
            let run: Vec<Instr> =
                [instr].into_iter().chain(rest.by_ref().take(others.take_while(|&next| next < end).count())).collect();
            match &mut self.bodies[index] {
                body if body.is_empty() => *body = run,
                body => self.origins.merge_code(body, &run),
            }
            site = end;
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
