//! Works out what the lambda for a repeated run would take and give, and estimates what it would save. Only
//! [`restack`](crate::compile::optimise::flow::restack) knows the moves, so each is counted at its usual size.

use rustc_hash::FxHashMap;

use super::constants::bytes_of_uses;
use super::repeats::{Place, Repeat, definitions, inner};
use super::texts::{NEAR_FETCH, Texts, Use};
use crate::compile::optimise::cost::bytes::{self, BRACES, FETCH, PLAIN};
use crate::compile::optimise::cost::{Cost, Frequency};
use crate::compile::optimise::flow::{Flow, Kind, Val};
use crate::compile::optimise::michelson::spell::holds_code;
use crate::compile::types::{Ty, Types};
use crate::michelson::Prim;

/// The most values that a lambda takes or gives, and the most nodes in the type of them all.
const WIDEST: usize = 12;
const LARGEST_TYPE: usize = 200;

/// Of `DUP n` and `EXEC`, and of a `SWAP` between them about half the time.
const CALL_BYTES: u32 = FETCH + PLAIN + 1;
const CALL_STEPS: u32 = 2;

/// Of `PUSH (lambda …) { … }`, without its two types and its instructions.
const PUSHED_LAMBDA_BYTES: u32 = 2 * PLAIN + BRACES;

/// The same of `LAMBDA`, whose three arguments take two lengths of four bytes each.
const LAMBDA_BYTES: u32 = PLAIN + 8 + BRACES;

/// The bytes by which an estimate may well be too low. A run that seems to lose fewer is left to the search.
pub const DOUBT: u32 = 6;

/// What one use in a run gets at one of its places.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Source {
    Constant(usize),
    Value(Val),
}

/// How a repeated run is called.
pub struct Signature {
    /// Each with its value at every place.
    pub params: Vec<Vec<Val>>,
    /// The outputs that are used after the run at some place: a line of the run, and which output of it.
    pub results: Vec<(usize, usize)>,
    pub input: Ty,
    pub output: Ty,
    /// With [`DOUBT`] added.
    pub gain: Cost,
    /// Of the body, about.
    pub bytes: u32,
}

pub struct Scales<'a> {
    flow: &'a Flow,
    texts: &'a Texts,
    definitions: Vec<Option<(Place, usize)>>,
    /// For each block.
    frequencies: Vec<Frequency>,
}

/// What a column of uses, one at each place, gets.
pub fn sources(texts: &Texts, column: impl Iterator<Item = Val>) -> Vec<Source> {
    column.map(|val| texts.constant(val).map_or(Source::Value(val), Source::Constant)).collect()
}

/// The constant, if it is the same at every place.
pub fn common_constant(sources: &[Source]) -> Option<usize> {
    let &Source::Constant(number) = sources.first()? else { return None };
    sources.iter().all(|source| *source == sources[0]).then_some(number)
}

/// Of making one value of so many, or the converse.
fn packing(count: usize) -> u32 {
    match count {
        1 => 0,
        0 | 2 => PLAIN,
        _ => bytes::numbered(count),
    }
}

fn comb(types: &mut Types, members: impl DoubleEndedIterator<Item = Ty>) -> Ty {
    members.rev().reduce(|rest, member| types.pair(member, rest)).unwrap_or_else(|| types.simple(Prim::unit))
}

impl<'a> Scales<'a> {
    pub fn new(flow: &'a Flow, texts: &'a Texts) -> Self {
        Scales { flow, texts, definitions: definitions(flow, texts), frequencies: flow.frequencies() }
    }

    fn uses(&self, repeat: &Repeat, place: Place) -> impl Iterator<Item = Use> {
        repeat.lines(place, self.texts).iter().flat_map(|&line| &self.texts.lines[line].uses).copied()
    }

    fn fetch(&self, it: Use) -> u32 {
        match self.texts.constant(it.val).map(|number| &self.texts.constants[number]) {
            Some(constant) => bytes_of_uses(constant.bytes, constant.uses) / constant.uses,
            None if it.is_at_hand => 0,
            None => FETCH,
        }
    }

    /// `None` unless it may save something. The places must not overlap.
    pub fn weigh(&self, repeat: &Repeat, types: &mut Types) -> Option<Signature> {
        let (texts, count) = (self.texts, repeat.places.len() as u32);
        let first = *repeat.places.first().filter(|_| count > 1)?;
        let lines = repeat.lines(first, texts);
        let mut body: u32 = lines.iter().map(|&line| texts.lines[line].bytes).sum();
        let mut needs_lambda = lines.iter().any(|&line| texts.lines[line].needs_lambda);
        let uses: Vec<Vec<Use>> = repeat.places.iter().map(|&place| self.uses(repeat, place).collect()).collect();
        // The bytes that the places take now, and that the calls and the lambda would, but for `body`.
        let (mut before, mut after) = (0, 0);
        let (mut params, mut known, mut constants) = (Vec::new(), Vec::new(), FxHashMap::default());
        let mut inner_uses: FxHashMap<(usize, usize), u32> = FxHashMap::default();
        for (index, it) in uses[0].iter().enumerate() {
            if let Some(output) = inner(&self.definitions, first, it.val) {
                *inner_uses.entry(output).or_default() += 1;
                body += if it.is_at_hand { 0 } else { NEAR_FETCH };
                continue;
            }
            let column = || uses.iter().map(|uses| uses[index]);
            let sources = sources(texts, column().map(|it| it.val));
            if let Some(number) = common_constant(&sources) {
                *constants.entry(number).or_insert(0) += 1;
                continue;
            }
            let fetches: u32 = column().map(|it| self.fetch(it)).sum();
            before += fetches;
            after += if params.is_empty() { 0 } else { NEAR_FETCH };
            if !known.contains(&sources) {
                known.push(sources);
                params.push(column().map(|it| it.val).collect::<Vec<_>>());
                after += fetches;
                (params.len() <= WIDEST).then_some(())?;
            }
        }
        for (constant, inside) in constants.into_iter().map(|(number, inside)| (&texts.constants[number], inside)) {
            let of_uses = |uses| bytes_of_uses(constant.bytes, uses);
            before += of_uses(constant.uses);
            after += of_uses(constant.uses - inside * count) + of_uses(inside);
            needs_lambda |=
                matches!(&self.flow.lines[constant.line].kind, Kind::Apply(code) if holds_code(&code[0].op));
        }
        if DOUBT + before + body * (count - 1) <= after + CALL_BYTES * count + PUSHED_LAMBDA_BYTES {
            return None;
        }
        let mut results = Vec::new();
        for (offset, &line) in lines.iter().enumerate().rev() {
            for index in 0..self.flow.lines[line].outputs.len() {
                let inside = inner_uses.get(&(offset, index)).copied().unwrap_or(0);
                let output = |&place: &Place| self.flow.lines[repeat.lines(place, texts)[offset]].outputs[index];
                let needed = repeat.places.iter().filter(|place| texts.uses[output(place)] > inside).count() as u32;
                if needed > 0 {
                    after += NEAR_FETCH * (count - needed) + if results.is_empty() { 0 } else { PLAIN };
                    results.push((offset, index));
                }
            }
        }
        let input = comb(types, params.iter().map(|param| self.flow.types[param[0]]));
        let output =
            comb(types, results.iter().map(|&(at, index)| self.flow.types[self.flow.lines[lines[at]].outputs[index]]));
        if results.len() > WIDEST || [input, output].iter().any(|&ty| types.get(ty).size() > LARGEST_TYPE) {
            return None;
        }
        // One half of each packing is in every call, and the other in the lambda.
        let packings = [params.len(), results.len()].map(packing);
        after += body + CALL_BYTES * count + (packings[0] + packings[1]) * (count + 1) + NEAR_FETCH;
        after += if needs_lambda { LAMBDA_BYTES } else { PUSHED_LAMBDA_BYTES };
        after += [input, output].iter().map(|&ty| types.get(ty).binary_size() as u32).sum::<u32>();
        let steps = CALL_STEPS + packings.iter().map(|&bytes| 2 * u32::from(bytes > 0)).sum::<u32>();
        let calls = repeat.places.iter().map(|place| Cost::of_steps(steps, self.frequencies[place.block]));
        let after = Cost::of_bytes(after) + Cost::of_steps(1, Frequency::ONCE) + calls.sum();
        let gain = Cost::of_bytes(DOUBT + before + body * count).saturating_sub(after);
        (gain > Cost::ZERO).then_some(Signature { params, results, input, output, gain, bytes: body })
    }
}
