//! Outlining: writes a repeated run of lines once, as a lambda, whatever the stack around each copy. The values and the
//! constants in which the copies differ become its parameters, and what is used after any of them its results.
//!
//! ```text
//! v2 = SUB (v0, v1)                        v7 = PAIR (v0, v1)
//! v3 = ISNAT (v2)             becomes      v8 = LAMBDA (pair nat nat) nat { UNPAIR; SUB; ISNAT; IF_NONE … }
//! v4 = guard IF_NONE (v3)                  v4 = EXEC (v7, v8)
//! ```
//!
//! A call runs the same lines on the same values, at the same point, so effects and dear work stay as they were.

use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::canonical::canonical;
use super::gain::{DOUBT, Scales, Signature, Source, common_constant, sources};
use super::repeats::{Place, Repeat, repeats};
use super::texts::Texts;
use crate::compile::optimise::choices::{Choices, Question, Site, site_of};
use crate::compile::optimise::cost::Cost;
use crate::compile::optimise::flow::{Block, BlockId, Flow, Item, Line, LineId, Traits, Val};
use crate::compile::optimise::operators::Tables;
use crate::compile::origins::Origins;
use crate::compile::types::{Ty, Types};
use crate::michelson::{Instr, Op, Prim, Type, grow};

/// The most lambdas that one round makes.
const MOST_OUTLINED: usize = 40;

/// The most uses of values that one round looks at.
const MOST_USES: usize = 4_000_000;

/// The most times that the flow is gone through. A call may itself be part of a repeated run.
const MOST_ROUNDS: usize = 3;

/// Writes the body of a lambda as Michelson.
pub type Finish<'a> = dyn FnMut(Flow, &mut Tables, &mut Choices) -> Option<Vec<Instr>> + 'a;

/// `None` if the body of a lambda gives no code.
pub fn outline(mut flow: Flow, tables: &mut Tables, choices: &mut Choices, finish: &mut Finish) -> Option<Flow> {
    for _ in 0..MOST_ROUNDS {
        let lines = flow.lines.len();
        flow = round(canonical(flow), tables, choices, finish)?;
        if flow.lines.len() == lines {
            break;
        }
    }
    Some(flow)
}

fn round(mut flow: Flow, tables: &mut Tables, choices: &mut Choices, finish: &mut Finish) -> Option<Flow> {
    let texts = Texts::of(&flow, |val| tables.types.is_linear(flow.types[val]));
    for (repeat, signature) in choose(&flow, &texts, &mut tables.types, choices) {
        let (body, traits) = Extractor::new(&flow, &texts, &tables.origins).body(&repeat, &signature);
        let body = grow(|| finish(body, tables, choices))?;
        let [input, output] = [signature.input, signature.output].map(|it| tables.types.get(it).clone());
        let ty = tables.types.intern(&Type::lambda(input.clone(), output.clone()));
        let lambda = Op::Lambda { recursive: false, pushed: false, input, output, body: body.into() };
        for index in 0..repeat.places.len() {
            call(&mut flow, &texts, (&repeat, index), &signature, (&lambda, ty), traits);
        }
    }
    Some(without_unused_constants(flow))
}

/// Takes the most profitable first. Each then rules out the places that overlap its own.
fn choose(flow: &Flow, texts: &Texts, types: &mut Types, choices: &mut Choices) -> Vec<(Repeat, Signature)> {
    let (scales, mut is_taken, mut chosen) = (Scales::new(flow, texts), vec![false; flow.lines.len()], Vec::new());
    let mut weigh = |mut repeat: Repeat, is_taken: &[bool]| {
        let mut end = Place { block: Flow::BODY, start: 0 };
        for place in std::mem::take(&mut repeat.places) {
            if place >= end && !repeat.lines(place, texts).iter().any(|&line| is_taken[line]) {
                end = Place { start: place.start + repeat.length, ..place };
                repeat.places.push(place);
            }
        }
        scales.weigh(&repeat, types).map(|signature| (repeat, signature))
    };
    let weighed = repeats(flow, texts, MOST_USES).into_iter().filter_map(|repeat| weigh(repeat, &is_taken));
    let mut queue: BinaryHeap<(Cost, Repeat)> = weighed.map(|(repeat, signature)| (signature.gain, repeat)).collect();
    while let Some((hoped, repeat)) = queue.pop().filter(|_| chosen.len() < MOST_OUTLINED) {
        let Some((repeat, signature)) = weigh(repeat, &is_taken) else { continue };
        if signature.gain < hoped {
            queue.push((signature.gain, repeat));
            continue;
        }
        let site = site_of(signature.bytes, repeat.places.len() as Site);
        if !choices.choose_shared(Question::Outline, site, signature.gain > Cost::of_bytes(DOUBT)) {
            continue;
        }
        for &line in repeat.places.iter().flat_map(|&place| repeat.lines(place, texts)) {
            let inner = flow.lines[line].blocks.iter().flat_map(|&block| flow.blocks_from(block));
            inner.flat_map(|block| &texts.blocks[block]).for_each(|&inner| is_taken[inner] = true);
        }
        // Nor can a line around one of the places be outlined any more.
        let mut blocks: Vec<BlockId> = repeat.places.iter().map(|place| place.block).collect();
        for block in flow.blocks_from(Flow::BODY).into_iter().rev() {
            for &line in &texts.blocks[block] {
                if flow.lines[line].blocks.iter().any(|inner| blocks.contains(inner)) {
                    is_taken[line] = true;
                    blocks.push(block);
                }
            }
        }
        repeat.places.iter().flat_map(|&place| repeat.lines(place, texts)).for_each(|&line| is_taken[line] = true);
        chosen.push((repeat, signature));
    }
    chosen
}

/// The instruction that makes one value of so many, and the one that takes it apart.
fn packing(count: usize) -> [Option<Op>; 2] {
    match count {
        0 => [Some(Prim::UNIT.into()), None],
        1 => [None, None],
        _ => [Some(Op::Pair(count)), Some(Op::Unpair(count))],
    }
}

/// Adds the line that makes one value of these, unless there is just one.
fn pack(flow: &mut Flow, items: &mut Vec<Item>, vals: Vec<Val>, ty: Ty, origin: Option<u32>) -> Val {
    let [Some(op), _] = packing(vals.len()) else { return vals[0] };
    let whole = flow.value(ty);
    items.push(flow.add(Line::apply(Instr::new(op, origin), vals, vec![whole])));
    whole
}

/// The converse: gives the one value, and the line that binds these to its members.
fn unpack(flow: &mut Flow, vals: Vec<Val>, ty: Ty, origin: Option<u32>) -> (Val, Option<Item>) {
    let whole = if let [only] = vals[..] { only } else { flow.value(ty) };
    let [_, op] = packing(vals.len());
    (whole, op.map(|op| flow.add(Line::apply(Instr::new(op, origin), vec![whole], vals))))
}

/// Replaces the run at one of its places by a call.
fn call(
    flow: &mut Flow,
    texts: &Texts,
    (repeat, index): (&Repeat, usize),
    signature: &Signature,
    (lambda, ty): (&Op, Ty),
    traits: Traits,
) {
    let (place, mut call) = (repeat.places[index], Vec::new());
    let lines = repeat.lines(place, texts);
    let (origin, function) = (flow.lines[lines[0]].origin, flow.value(ty));
    call.push(flow.add(Line::apply(Instr::new(lambda.clone(), origin), Vec::new(), vec![function])));
    let mut arguments: Vec<Val> = signature.params.iter().map(|param| param[index]).collect();
    // A constant may have been pushed inside one of the lines.
    for argument in arguments.iter_mut().rev() {
        if let Some(push) = texts.push_of(*argument) {
            *argument = flow.value(flow.types[*argument]);
            call.push(flow.add(Line { outputs: vec![*argument], ..flow.lines[push].clone() }));
        }
    }
    let argument = pack(flow, &mut call, arguments, signature.input, origin);
    let results = signature.results.iter().map(|&(at, output)| flow.lines[lines[at]].outputs[output]).collect();
    let (result, unpacking) = unpack(flow, results, signature.output, origin);
    let exec = Line::apply(Instr::new(Prim::EXEC, origin), vec![argument, function], vec![result]);
    call.push(flow.add(Line { traits, ..exec }));
    call.extend(unpacking);
    let items = &mut flow.blocks[place.block].items;
    let position = |line: LineId| items.iter().position(|&item| item == Item::Line(line)).unwrap_or(0);
    let run = position(lines[0])..position(lines[lines.len() - 1]) + 1;
    let constants = items[run.clone()].iter().filter(|item| item.line().is_some_and(|line| !lines.contains(&line)));
    let replacement: Vec<Item> = constants.copied().chain(call).collect();
    items.splice(run, replacement);
}

fn without_unused_constants(mut flow: Flow) -> Flow {
    let uses = flow.use_counts();
    let is_unused = |line: LineId| flow.lines[line].constant().is_some_and(|(val, _)| uses[val] == 0);
    flow.blocks.iter_mut().for_each(|block| block.items.retain(|item| !item.line().is_some_and(is_unused)));
    flow
}

/// Makes the body of a lambda from the twin lines at all places of a run.
struct Extractor<'a> {
    old: &'a Flow,
    texts: &'a Texts,
    origins: &'a Origins,
    new: Flow,
    /// What the values that the first place binds have become, and what stands for each parameter.
    bound: FxHashMap<Val, Val>,
    params: FxHashMap<Vec<Source>, Val>,
    traits: Traits,
}

impl<'a> Extractor<'a> {
    fn new(old: &'a Flow, texts: &'a Texts, origins: &'a Origins) -> Self {
        let new = Flow { blocks: vec![Block::default()], lines: Vec::new(), types: Vec::new() };
        let (bound, params, traits) = Default::default();
        Extractor { old, texts, origins, new, bound, params, traits }
    }

    /// With the traits of all its lines.
    fn body(mut self, repeat: &Repeat, signature: &Signature) -> (Flow, Traits) {
        let runs: Vec<&[LineId]> = repeat.places.iter().map(|&place| repeat.lines(place, self.texts)).collect();
        let (origin, mut params) = (self.old.lines[runs[0][0]].origin, Vec::new());
        for column in &signature.params {
            params.push(self.new.value(self.old.types[column[0]]));
            self.params.insert(sources(self.texts, column.iter().copied()), params[params.len() - 1]);
        }
        let (param, unpacking) = unpack(&mut self.new, params, signature.input, origin);
        let mut items = Vec::from_iter(unpacking);
        self.lines(&runs, &mut items);
        let result = |&(at, output): &(usize, usize)| self.bound[&self.old.lines[runs[0][at]].outputs[output]];
        let results = signature.results.iter().map(result).collect();
        let result = pack(&mut self.new, &mut items, results, signature.output, origin);
        self.new.blocks[Flow::BODY] = Block { params: vec![param], items, results: Some(vec![result]) };
        (self.new, self.traits)
    }

    fn bind(&mut self, vals: &[Val]) -> Vec<Val> {
        let new: Vec<Val> = vals.iter().map(|&val| self.new.value(self.old.types[val])).collect();
        self.bound.extend(vals.iter().copied().zip(new.iter().copied()));
        new
    }

    /// The first of these lines, standing for them all.
    fn merged(&self, mut twins: impl Iterator<Item = LineId>) -> Option<Line> {
        let mut line = self.old.lines[twins.next()?].clone();
        twins.for_each(|twin| line.absorb(&self.old.lines[twin], self.origins));
        Some(line)
    }

    /// One value for each position of these lists. The constants among them are pushed by new `items`.
    fn values(&mut self, twins: &[&[Val]], items: &mut Vec<Item>) -> Vec<Val> {
        let mut vals = twins[0].to_vec();
        for (index, val) in vals.iter_mut().enumerate().rev() {
            let column = || twins.iter().map(|vals| vals[index]);
            let sources = sources(self.texts, column());
            if common_constant(&sources).is_some()
                && let Some(push) = self.merged(column().filter_map(|val| self.texts.push_of(val)))
            {
                *val = self.new.value(self.old.types[*val]);
                items.push(self.new.add(Line { outputs: vec![*val], ..push }));
            } else {
                *val = self.bound.get(val).copied().unwrap_or_else(|| self.params[&sources]);
            }
        }
        vals
    }

    fn lines(&mut self, runs: &[&[LineId]], items: &mut Vec<Item>) {
        let old = self.old;
        for at in 0..runs[0].len() {
            let Some(mut line) = self.merged(runs.iter().map(|run| run[at])) else { continue };
            let twins = || runs.iter().map(|run| &old.lines[run[at]]);
            line.operands = self.values(&twins().map(|twin| &twin.operands[..]).collect::<Vec<_>>(), items);
            for (index, block) in line.blocks.iter_mut().enumerate() {
                *block = grow(|| self.block(&twins().map(|twin| twin.blocks[index]).collect::<Vec<_>>()));
            }
            line.outputs = self.bind(&line.outputs);
            self.traits = self.traits.with(line.traits);
            items.push(self.new.add(line));
        }
    }

    fn block(&mut self, twins: &[BlockId]) -> BlockId {
        let (old, texts, mut items) = (self.old, self.texts, Vec::new());
        let params = self.bind(&old.blocks[twins[0]].params);
        self.lines(&twins.iter().map(|&twin| &texts.blocks[twin][..]).collect::<Vec<_>>(), &mut items);
        let results =
            self.values(&twins.iter().map(|&twin| old.blocks[twin].results()).collect::<Vec<_>>(), &mut items);
        self.new.blocks.push(Block { params, items, results: old.blocks[twins[0]].results.as_ref().map(|_| results) });
        self.new.blocks.len() - 1
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    /// From an amount above an address to an operation. It fails with a number.
    fn transfer(failure: u32) -> String {
        format!(
            "SWAP; CONTRACT %transfer (pair address address nat); IF_NONE {{ PUSH nat {failure}; FAILWITH }} {{}};
             PUSH mutez 0; DIG 2; SENDER; SELF_ADDRESS; PAIR 3; TRANSFER_TOKENS"
        )
    }

    #[test]
    fn a_helper_is_written_once_whatever_the_stack_and_its_constants() {
        let [first, second, third] = [1, 2, 3].map(transfer);
        let code = format!("{first}; DUG 4; {second}; DUG 3; {third}; PAIR 3");
        let code = optimised(&["nat", "address"].repeat(3), &code);
        assert_eq!(["TRANSFER_TOKENS", "EXEC", "PUSH nat"].map(|it| code.matches(it).count()), [1, 3, 3], "{code}");
    }

    #[test]
    fn what_is_used_after_any_copy_is_a_result() {
        let body = r#"PACK; SHA256; DUP; UNPACK nat; IF_NONE { PUSH string "not a number"; FAILWITH } {}; PUSH nat 123456; MUL"#;
        let code = optimised(&["nat"], &format!("{body}; SWAP; DROP; {body}; SWAP; DROP; {body}; {body}; PAIR 3"));
        assert_eq!(code.matches("UNPACK").count(), 1, "{code}");
    }

    #[test]
    fn a_repeated_body_becomes_a_lambda_that_self_stays_out_of() {
        let body = "SELF; ADDRESS; PAIR; PACK; SHA256; UNPACK address; IF_NONE { UNIT; FAILWITH } {}";
        let code = optimised(&["address"], &[body; 4].join("; "));
        assert_eq!((code.matches("UNPACK").count(), code.matches("EXEC").count()), (1, 4), "{code}");
    }
}
