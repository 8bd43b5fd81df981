//! Numbers the lines and the constants of a flow so that those which are written alike get one number, whatever values
//! they take from outside. A constant counts as such a value, and not as a line, as it may be pushed anywhere.

use rustc_hash::FxHashMap;

use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::cost::bytes::{self, FETCH};
use crate::compile::optimise::flow::{BlockId, Flow, Kind, LineId, Val};
use crate::compile::optimise::michelson::spell::holds_code;
use crate::compile::optimise::operators::is_never_seen;
use crate::michelson::{Op, Prim};

/// The bytes that it takes to get at a value that was made nearby, on average.
pub const NEAR_FETCH: u32 = FETCH - 1;

#[derive(Clone, Default)]
pub struct Text {
    pub number: usize,
    /// Each use of a value that it does not compute itself, in order.
    pub uses: Vec<Use>,
    /// About, with the moves inside its blocks, but without those uses.
    pub bytes: u32,
    /// `SELF` would mean nothing in a lambda, and a ticket cannot be handed to one and also kept.
    pub stays: bool,
    /// A lambda around it cannot be written as data, and takes more bytes.
    pub needs_lambda: bool,
}

#[derive(Clone, Copy)]
pub struct Use {
    pub val: Val,
    /// The value is made just before, and for this use alone, so it needs no move.
    pub is_at_hand: bool,
    pub is_failure: bool,
}

/// Equal constants.
pub struct Constant {
    pub line: LineId,
    pub bytes: u32,
    pub uses: u32,
}

pub struct Texts {
    pub lines: Vec<Text>,
    /// For each block, its lines but for constants.
    pub blocks: Vec<Vec<LineId>>,
    pub constants: Vec<Constant>,
    /// For each value, the constant that it is, and the line that pushes it.
    pushed: Vec<Option<(usize, LineId)>>,
    /// For each value.
    pub uses: Vec<u32>,
}

#[derive(PartialEq, Eq, Hash)]
enum Token {
    Line(usize),
    /// The so manyth value that the block binds.
    Local(usize),
    Outer,
    End,
}

impl Texts {
    pub fn of(flow: &Flow, is_linear: impl Fn(Val) -> bool) -> Texts {
        let mut this = Texts {
            lines: vec![Text::default(); flow.lines.len()],
            blocks: vec![Vec::new(); flow.blocks.len()],
            constants: Vec::new(),
            pushed: vec![None; flow.types.len()],
            uses: flow.use_counts(),
        };
        let (blocks, mut constants) = (flow.blocks_from(Flow::BODY), FxHashMap::default());
        for (block, line) in blocks.iter().flat_map(|&block| flow.blocks[block].lines().map(move |it| (block, it))) {
            match flow.lines[line]
                .constant()
                .filter(|(val, push)| !is_linear(*val) && !matches!(push.op, Op::SelfAt(_)))
            {
                Some((val, push)) => {
                    let number = *constants.entry(push).or_insert(this.constants.len());
                    if number == this.constants.len() {
                        this.constants.push(Constant { line, bytes: push.binary_size() as u32, uses: 0 });
                    }
                    this.constants[number].uses += this.uses[val];
                    this.pushed[val] = Some((number, line));
                }
                None => this.blocks[block].push(line),
            }
        }
        let mut numbers = FxHashMap::default();
        for &block in blocks.iter().rev() {
            let mut newest = flow.blocks[block].params.clone();
            for id in this.blocks[block].clone() {
                let line = &flow.lines[id];
                let (mut text, mut tokens) = (this.own_text(flow, id, &newest), Vec::new());
                line.blocks.iter().for_each(|&inner| this.add_block(flow, inner, &mut text, &mut tokens));
                text.stays |= text.uses.iter().map(|it| it.val).chain(line.outputs.iter().copied()).any(&is_linear);
                let kind = if let Kind::Branch(prim, _) = line.kind {
                    Kind::Branch(prim, Arm::First)
                } else {
                    line.kind.clone()
                };
                let fresh = numbers.len();
                text.number = *numbers.entry((kind, tokens)).or_insert(fresh);
                this.lines[id] = text;
                newest.clone_from(&line.outputs);
            }
        }
        this
    }

    /// The number of the constant that a value is.
    pub fn constant(&self, val: Val) -> Option<usize> {
        self.pushed[val].map(|(number, _)| number)
    }

    /// The line that pushes a constant.
    pub fn push_of(&self, val: Val) -> Option<LineId> {
        self.pushed[val].map(|(_, line)| line)
    }

    fn use_of(&self, val: Val, newest: &[Val]) -> Use {
        Use { val, is_at_hand: self.uses[val] == 1 && newest.first() == Some(&val), is_failure: false }
    }

    /// Without its blocks. `newest` is what the line before it gives.
    fn own_text(&self, flow: &Flow, line: LineId, newest: &[Val]) -> Text {
        let line = &flow.lines[line];
        let mut text =
            Text { uses: line.operands.iter().map(|&val| self.use_of(val, newest)).collect(), ..Text::default() };
        match &line.kind {
            Kind::Apply(code) => {
                text.bytes =
                    code.iter().filter(|instr| !is_never_seen(&instr.op)).map(|instr| instr.binary_size() as u32).sum();
                text.stays = code.iter().any(|instr| matches!(instr.op, Op::SelfAt(_)));
                text.needs_lambda = code.iter().any(|instr| holds_code(&instr.op));
                text.uses.iter_mut().for_each(|it| it.is_failure = code.iter().any(|instr| instr.op.always_fails()));
            }
            Kind::Guard(Prim::LOOP | Prim::LOOP_LEFT | Prim::ITER, _) => {
                (text.bytes, text.needs_lambda) = (bytes::with_blocks(1), true);
            }
            Kind::Loop(_) => text.bytes = bytes::with_blocks(1),
            Kind::Guard(..) | Kind::Branch(..) => text.bytes = bytes::with_blocks(2),
        }
        text
    }

    fn add_block(&self, flow: &Flow, id: BlockId, text: &mut Text, tokens: &mut Vec<Token>) {
        let block = &flow.blocks[id];
        let outputs = self.blocks[id].iter().flat_map(|&line| &flow.lines[line].outputs);
        let locals: FxHashMap<Val, usize> = block.params.iter().chain(outputs).copied().zip(0..).collect();
        let token = |it: Use, text: &mut Text| match locals.get(&it.val) {
            Some(&index) => {
                text.bytes += if it.is_at_hand { 0 } else { NEAR_FETCH };
                Token::Local(index)
            }
            None => {
                text.uses.push(it);
                Token::Outer
            }
        };
        for inner in self.blocks[id].iter().map(|&line| &self.lines[line]) {
            tokens.push(Token::Line(inner.number));
            tokens.extend(inner.uses.iter().map(|&it| token(it, text)));
            text.bytes += inner.bytes;
            text.stays |= inner.stays;
            text.needs_lambda |= inner.needs_lambda;
        }
        let newest = self.blocks[id].last().map_or(&block.params, |&last| &flow.lines[last].outputs);
        tokens.push(Token::End);
        tokens.extend(block.results().iter().map(|&val| token(self.use_of(val, newest), text)));
        tokens.push(Token::End);
    }
}
