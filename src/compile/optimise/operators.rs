//! The operators of a graph: the instructions, or short runs of them, that it applies. Each is stored once, with its
//! size, its gas and what may be done to it.

use rustc_hash::FxHashMap;

use crate::compile::origins::Origins;
use crate::compile::types::Types;
use crate::michelson::{Behaviour, Block, Context, Effect, Gas, Instr, Machine, Micheline, Op, Prim, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OperatorId(u32);

/// How freely an instruction may be moved, merged and removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Purity {
    /// A value of the graph, which is computed wherever it is needed, or never.
    Pure,
    /// Stays in place, as it handles a ticket or reads what can change, but goes if nothing uses it.
    Pinned,
    /// May fail and does nothing else, so a repeat of it is redundant.
    MayFail,
    /// Runs exactly when the source says.
    Effectful,
}

impl Purity {
    pub fn of(behaviour: Behaviour, is_linear: bool) -> Purity {
        match (behaviour.effect, behaviour.may_fail) {
            (Effect::Pure | Effect::Context, false) if behaviour.results == 1 && !is_linear => Purity::Pure,
            (Effect::Pure | Effect::Context | Effect::ReadsRegistry, false) => Purity::Pinned,
            (Effect::Pure, true) if behaviour.results == 1 && !is_linear => Purity::MayFail,
            _ => Purity::Effectful,
        }
    }
}

pub struct Operator {
    pub ops: Vec<Op>,
    pub purity: Purity,
    /// The primitive of a lone instruction.
    pub prim: Option<Prim>,
    /// The operator that does the same with its two operands exchanged.
    pub flipped: Option<OperatorId>,
    /// The value of a constant.
    pub value: Option<Value>,
    /// What it gives for `None`, if it takes the content of an option.
    pub default: Option<Value>,
    pub bytes: u32,
    /// On the operands that make it dearest.
    gas: Gas,
}

impl Operator {
    pub fn is_constructor(&self) -> bool {
        self.prim.is_some_and(is_constructor)
    }

    pub fn text(&self) -> String {
        self.ops.iter().map(|op| op.to_micheline().to_string()).collect::<Vec<_>>().join("; ")
    }

    pub fn fails(&self) -> bool {
        self.ops.last().is_some_and(Op::always_fails)
    }

    /// On operands whose types have these heads.
    pub fn gas_on(&self, mut heads: impl Iterator<Item = Prim>) -> Gas {
        match (self.gas, &self.ops[..]) {
            (Gas::Flat, _) | (_, [] | [Op::If(..), ..]) => self.gas,
            (_, [op, ..]) => {
                let first = heads.next();
                let heads = first.map(|first| [first, heads.next().unwrap_or(first)]);
                op.behaviour_on(heads.as_slice().as_flattened()).map_or(Gas::Flat, |row| row.gas)
            }
        }
    }

    pub fn may_fail(&self) -> bool {
        self.purity != Purity::Pinned && self.ops.iter().any(|op| op.behaviour_on(&[]).is_none_or(|row| row.may_fail))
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
            // The only instructions on operands that the optimiser puts in an arm are on numbers.
            let gas = |instr: &Instr| instr.op.behaviour_on(&[Prim::int; 2]).map_or(Gas::Flat, |row| row.gas);
            run.map(gas).max().unwrap_or(Gas::Flat)
        }
        _ => op.behaviour_on(&[]).map_or(Gas::Flat, |row| row.gas),
    }
}

/// Pushes the value of a failure that cannot happen. The builder writes any other `Unit` as `UNIT`, so the last pass can
/// tell this one, and fail with whatever is at hand.
pub fn never_seen() -> Op {
    Op::Push(Prim::unit.into(), Micheline::app(Prim::Unit, []))
}

pub fn is_never_seen(op: &Op) -> bool {
    matches!(op, Op::Push(ty, _) if ty.prim() == Prim::unit)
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
    operators: Vec<Operator>,
    ids: FxHashMap<(Vec<Op>, Purity, bool), OperatorId>,
    /// The passes ask for these again and again, and hashing instructions is slow.
    plain: FxHashMap<(Prim, bool), OperatorId>,
    comparisons: FxHashMap<Prim, OperatorId>,
    machine: Option<Machine>,
}

impl Tables {
    pub fn new(origins: Origins) -> Tables {
        Tables { origins, ..Tables::default() }
    }

    pub fn operator(&self, id: OperatorId) -> &Operator {
        &self.operators[id.0 as usize]
    }

    pub fn intern(&mut self, ops: Vec<Op>, purity: Purity, commutes: bool) -> OperatorId {
        let key = (ops, purity, commutes);
        if let Some(&known) = self.ids.get(&key) {
            let kept = self.operators[known.0 as usize].ops.iter_mut();
            kept.zip(&key.0).for_each(|(kept, copy)| self.origins.merge_inside(kept, copy));
            return known;
        }
        let (id, ops) = (OperatorId(self.operators.len() as u32), key.0.clone());
        let prim = if let [op] = &ops[..] { op.prim() } else { None };
        let bytes = ops.iter().map(Op::binary_size).sum::<usize>() as u32;
        let gas = ops.iter().map(highest_gas).max().unwrap_or(Gas::Flat);
        self.operators.push(Operator {
            ops,
            purity,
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

    pub fn pure(&mut self, op: impl Into<Op>) -> OperatorId {
        match op.into() {
            Op::Plain(prim) => self.plain(prim, false),
            op => self.intern(vec![op], Purity::Pure, false),
        }
    }

    fn plain(&mut self, prim: Prim, commutes: bool) -> OperatorId {
        if let Some(&known) = self.plain.get(&(prim, commutes)) {
            return known;
        }
        let id = self.intern(vec![prim.into()], Purity::Pure, commutes);
        *self.plain.entry((prim, commutes)).or_insert(id)
    }

    /// `ADD`, `AND` or `OR`, where it cannot fail.
    pub fn commuting(&mut self, prim: Prim) -> OperatorId {
        self.plain(prim, true)
    }

    pub fn all_pure(&mut self, prims: &[Prim]) -> OperatorId {
        self.intern(prims.iter().copied().map(Op::from).collect(), Purity::Pure, false)
    }

    /// Takes the content of an option that is known to have one.
    pub fn unwrapping(&mut self, purity: Purity) -> OperatorId {
        let never_run = [never_seen(), Prim::FAILWITH.into()].into_iter().map(Instr::from).collect();
        self.intern(vec![Op::If(Prim::IF_NONE, never_run, Block::default())], purity, false)
    }

    /// Takes the content of an option, or else a constant.
    pub fn or_else(&mut self, constant: OperatorId) -> OperatorId {
        let Operator { ops, value, .. } = self.operator(constant);
        let (push, default) = (ops.iter().cloned().map(Instr::from).collect(), value.clone());
        let id = self.pure(Op::If(Prim::IF_NONE, push, Block::default()));
        self.operators[id.0 as usize].default = default;
        id
    }

    pub fn constant(&mut self, op: Op, value: Value) -> OperatorId {
        let id = self.pure(op);
        self.operators[id.0 as usize].value = Some(value);
        id
    }

    pub fn comparison(&mut self, test: Prim) -> OperatorId {
        if let Some(&known) = self.comparisons.get(&test) {
            return known;
        }
        let mut intern = |test: Prim| self.all_pure(&[Prim::COMPARE, test]);
        let (id, mirror) = (intern(test), intern(mirrored(test)));
        self.operators[id.0 as usize].flipped = Some(mirror);
        self.operators[mirror.0 as usize].flipped = Some(id);
        *self.comparisons.entry(test).or_insert(id)
    }

    /// Runs an instruction that depends on nothing but its operands. `None` if it fails.
    pub fn compute(&mut self, prim: Prim, operands: Vec<Value>) -> Option<Value> {
        let machine = self.machine.get_or_insert_with(|| Machine::new(Context::default()));
        machine.compute(prim, &operands).ok()?.pop()
    }
}
