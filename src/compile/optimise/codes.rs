//! The instructions that a graph mentions, each stored once with its cost and with what may be done to it.

use rustc_hash::FxHashMap;

use super::graph::{Def, Val, Values};
use crate::compile::origins::Origins;
use crate::compile::types::Types;
use crate::michelson::{Behaviour, Block, Context, Effect, Gas, Instr, Machine, Op, Prim, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CodeId(u32);

/// How freely an instruction may be moved, merged and removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Freedom {
    /// Computed wherever it is needed, any number of times or never.
    Floats,
    /// Stays in place, as it handles a ticket or reads what can change, but goes if nothing uses it.
    Pinned,
    /// May fail and does nothing else, so a repeat of it is redundant.
    Checked,
    /// Runs exactly when the source says.
    Ordered,
}

impl Freedom {
    pub fn of(behaviour: Behaviour, is_linear: bool) -> Freedom {
        match (behaviour.effect, behaviour.may_fail) {
            (Effect::Pure | Effect::Context, false) if behaviour.results == 1 && !is_linear => Freedom::Floats,
            (Effect::Pure | Effect::Context | Effect::ReadsRegistry, false) => Freedom::Pinned,
            (Effect::Pure, true) if behaviour.results == 1 && !is_linear => Freedom::Checked,
            _ => Freedom::Ordered,
        }
    }
}

pub struct Code {
    pub ops: Vec<Op>,
    pub freedom: Freedom,
    /// The primitive of a lone instruction.
    pub prim: Option<Prim>,
    /// The code that does the same with its two operands exchanged.
    pub flipped: Option<CodeId>,
    /// The value of a constant.
    pub value: Option<Value>,
    /// What it gives for `None`, if it takes the content of an option.
    pub default: Option<Value>,
    pub bytes: u32,
    /// On the operands that make it dearest.
    pub gas: Gas,
}

impl Code {
    pub fn is_constructor(&self) -> bool {
        self.prim.is_some_and(is_constructor)
    }

    pub fn text(&self) -> String {
        self.ops.iter().map(|op| op.to_micheline().to_string()).collect::<Vec<_>>().join("; ")
    }

    pub fn fails(&self) -> bool {
        self.ops.last().is_some_and(Op::always_fails)
    }

    pub fn may_fail(&self) -> bool {
        self.freedom != Freedom::Pinned && self.ops.iter().any(|op| op.behaviour_on(&[]).is_none_or(|row| row.may_fail))
    }

    /// Whether it is [`Tables::unwrapping`].
    pub fn unwraps(&self) -> bool {
        matches!(&self.ops[..], [Op::If(_, none, _)] if none.last().is_some_and(|last| last.op.always_fails()))
    }

    /// The test of `COMPARE; test`.
    pub fn comparison(&self) -> Option<Prim> {
        if let [Op::Plain(Prim::COMPARE), Op::Plain(test)] = self.ops[..] { Some(test) } else { None }
    }
}

/// The gas of an instruction on any operands, or of the dearest one that it runs unless it fails.
pub fn highest_gas(op: &Op) -> Gas {
    match op {
        Op::If(_, first, second) => {
            let run = first.iter().chain(second.iter()).filter(|instr| !instr.op.always_fails());
            // The one instruction on operands that the optimiser puts in an arm is `ADD` on numbers.
            let gas = |instr: &Instr| instr.op.behaviour_on(&[Prim::int; 2]).map_or(Gas::Flat, |row| row.gas);
            run.map(gas).max().unwrap_or(Gas::Flat)
        }
        _ => op.behaviour_on(&[]).map_or(Gas::Flat, |row| row.gas),
    }
}

pub fn is_constructor(prim: Prim) -> bool {
    matches!(prim, Prim::SOME | Prim::LEFT | Prim::RIGHT | Prim::CONS)
}

/// Each test of a comparison, with its negation and its mirror image.
const TESTS: [[Prim; 3]; 6] = [
    [Prim::EQ, Prim::NEQ, Prim::EQ],
    [Prim::NEQ, Prim::EQ, Prim::NEQ],
    [Prim::LT, Prim::GE, Prim::GT],
    [Prim::GE, Prim::LT, Prim::LE],
    [Prim::GT, Prim::LE, Prim::LT],
    [Prim::LE, Prim::GT, Prim::GE],
];

/// `None` for what is not a test.
pub fn negated(test: Prim) -> Option<Prim> {
    TESTS.iter().find(|row| row[0] == test).map(|row| row[1])
}

pub fn mirrored(test: Prim) -> Prim {
    TESTS.iter().find(|row| row[0] == test).map_or(test, |row| row[2])
}

/// What every version of one routine's graph shares.
#[derive(Default)]
pub struct Tables {
    pub types: Types,
    pub origins: Origins,
    codes: Vec<Code>,
    ids: FxHashMap<(Vec<Op>, Freedom, bool), CodeId>,
    machine: Option<Machine>,
}

impl Tables {
    pub fn new(origins: Origins) -> Tables {
        Tables { origins, ..Tables::default() }
    }

    pub fn code(&self, id: CodeId) -> &Code {
        &self.codes[id.0 as usize]
    }

    /// What computing a value takes, once its operands are at hand.
    pub fn gas(&self, values: &Values, def: Def) -> Gas {
        let Def::Apply(code, args) = def else { return Gas::Flat };
        match (self.code(code), args.first().zip(args.get(1).or(args.first()))) {
            (Code { gas: Gas::Digits | Gas::Dear, ops, .. }, Some(operands)) if !matches!(ops[0], Op::If(..)) => {
                let heads = <[&Val; 2]>::from(operands).map(|val| self.types.prim(values[*val].ty));
                ops[0].behaviour_on(&heads).map_or(Gas::Flat, |row| row.gas)
            }
            (code, _) => code.gas,
        }
    }

    pub fn intern(&mut self, ops: Vec<Op>, freedom: Freedom, commutes: bool) -> CodeId {
        let key = (ops, freedom, commutes);
        if let Some(&known) = self.ids.get(&key) {
            let kept = self.codes[known.0 as usize].ops.iter_mut();
            kept.zip(&key.0).for_each(|(kept, copy)| self.origins.merge_inside(kept, copy));
            return known;
        }
        let (id, ops) = (CodeId(self.codes.len() as u32), key.0.clone());
        let prim = if let [op] = &ops[..] { op.prim() } else { None };
        let bytes = ops.iter().map(Op::binary_size).sum::<usize>() as u32;
        let gas = ops.iter().map(highest_gas).max().unwrap_or(Gas::Flat);
        self.codes.push(Code {
            ops,
            freedom,
            prim,
            flipped: commutes.then_some(id),
            value: None,
            default: None,
            bytes,
            gas,
        });
        self.ids.insert(key, id);
        id
    }

    pub fn floating(&mut self, op: impl Into<Op>) -> CodeId {
        self.intern(vec![op.into()], Freedom::Floats, false)
    }

    /// `ADD`, `AND` or `OR`, where it cannot fail.
    pub fn commuting(&mut self, prim: Prim) -> CodeId {
        self.intern(vec![prim.into()], Freedom::Floats, true)
    }

    pub fn all_floating(&mut self, prims: &[Prim]) -> CodeId {
        self.intern(prims.iter().copied().map(Op::from).collect(), Freedom::Floats, false)
    }

    /// Takes the content of an option that is known to have one.
    pub fn unwrapping(&mut self, freedom: Freedom) -> CodeId {
        let never_run = [Prim::UNIT, Prim::FAILWITH].into_iter().map(Instr::from).collect();
        self.intern(vec![Op::If(Prim::IF_NONE, never_run, Block::default())], freedom, false)
    }

    /// Takes the content of an option, or else a constant.
    pub fn or_else(&mut self, constant: CodeId) -> CodeId {
        let Code { ops, value, .. } = self.code(constant);
        let (push, default) = (ops.iter().cloned().map(Instr::from).collect(), value.clone());
        let id = self.floating(Op::If(Prim::IF_NONE, push, Block::default()));
        self.codes[id.0 as usize].default = default;
        id
    }

    pub fn constant(&mut self, op: Op, value: Value) -> CodeId {
        let id = self.floating(op);
        self.codes[id.0 as usize].value = Some(value);
        id
    }

    pub fn comparison(&mut self, test: Prim) -> CodeId {
        let mut intern = |test: Prim| self.all_floating(&[Prim::COMPARE, test]);
        let (id, mirror) = (intern(test), intern(mirrored(test)));
        self.codes[id.0 as usize].flipped = Some(mirror);
        self.codes[mirror.0 as usize].flipped = Some(id);
        id
    }

    /// Runs an instruction that depends on nothing but its operands. `None` if it fails.
    pub fn compute(&mut self, prim: Prim, operands: Vec<Value>) -> Option<Value> {
        let machine = self.machine.get_or_insert_with(|| Machine::new(Context::default()));
        machine.compute(prim, &operands).ok()?.pop()
    }
}
