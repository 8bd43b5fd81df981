//! Instructions and scripts as a compiler builds and rewrites them.

mod read;
mod write;

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::deep::compare_by;
use super::{Behaviour, Deep, Gas, Micheline, Prim, Type};

pub use read::Sections;
pub(super) use read::read_count;
pub use write::{code_binary_size, code_to_micheline};

/// A sequence of instructions. Acts as a `Vec`; build one with `.into()` or `.collect()`.
pub type Block = Deep<Vec<Instr>>;

#[derive(Clone, Debug)]
pub struct Instr {
    pub op: Op,
    /// Where it came from, in terms that only its maker knows. Equality and hashing ignore it.
    pub origin: Option<u32>,
}

/// Each is written in its shortest spelling: `Drop(1)` is `DROP`, `Pair(2)` is `PAIR`, `Dip(1, _)` is `DIP`.
/// An entrypoint or a tag is a name without `%`; the default one is `DEFAULT_ENTRYPOINT`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// An instruction without immediate arguments that has no variant below: `SWAP`, `CAR`, `ADD`, `GET` on a map…
    Plain(Prim),
    Drop(usize),
    /// `Dup(1)` copies the top.
    Dup(usize),
    Dig(usize),
    Dug(usize),
    Pair(usize),
    Unpair(usize),
    /// `GET n` on a comb.
    Get(usize),
    /// `UPDATE n` on a comb.
    Update(usize),
    /// The data is written exactly as it is given; `Value::to_micheline` makes it from a value.
    Push(Type, Micheline),
    /// `NIL`, `NONE`, `LEFT`, `RIGHT`, `EMPTY_SET`, `UNPACK` and `CAST` with one type;
    /// `EMPTY_MAP` and `EMPTY_BIG_MAP` with two.
    Typed(Prim, Vec<Type>),
    SaplingEmptyState(u16),
    /// `SELF` at an entrypoint.
    SelfAt(String),
    /// `CONTRACT` at an entrypoint.
    Contract(String, Type),
    /// With the type as it is written, since the event shows its annotations.
    Emit(String, Option<Micheline>),
    View(String, Type),
    CreateContract(Arc<Script>),
    /// An `EMIT` or a `CREATE_CONTRACT` that is written exactly as it is given. Nothing looks inside it.
    Verbatim(Micheline),
    /// `LAMBDA`, or `LAMBDA_REC`, whose body finds its argument above the lambda itself.
    Lambda {
        recursive: bool,
        /// Written as `PUSH (lambda …) { … }`, which is six bytes shorter. Ignored if it is recursive.
        pushed: bool,
        input: Type,
        output: Type,
        body: Block,
    },
    Dip(usize, Block),
    /// `IF`, `IF_NONE`, `IF_LEFT` or `IF_CONS`.
    If(Prim, Block, Block),
    /// `LOOP`, `LOOP_LEFT`, `ITER` or `MAP`.
    Loop(Prim, Block),
    Seq(Block),
}

/// Two are equal when they are written alike, so the annotations of their types count.
#[derive(Clone, Debug)]
pub struct Script {
    /// Its field annotations are the entrypoints.
    pub parameter: Type,
    pub storage: Type,
    pub code: Block,
    pub views: Vec<View>,
}

#[derive(Clone, Debug)]
pub struct View {
    pub name: String,
    pub input: Type,
    pub output: Type,
    pub code: Block,
}

compare_by!(Script, |script| script.to_micheline());

impl Instr {
    pub fn new(op: impl Into<Op>, origin: Option<u32>) -> Instr {
        Instr { op: op.into(), origin }
    }
}

impl From<Op> for Instr {
    fn from(op: Op) -> Instr {
        Instr::new(op, None)
    }
}

impl From<Prim> for Instr {
    fn from(prim: Prim) -> Instr {
        Instr::new(prim, None)
    }
}

/// The instruction that is written as this primitive alone.
impl From<Prim> for Op {
    fn from(prim: Prim) -> Op {
        match prim {
            Prim::DROP => Op::Drop(1),
            Prim::DUP => Op::Dup(1),
            Prim::PAIR => Op::Pair(2),
            Prim::UNPAIR => Op::Unpair(2),
            Prim::SELF => Op::SelfAt(super::DEFAULT_ENTRYPOINT.into()),
            Prim::EMIT => Op::Emit(super::DEFAULT_ENTRYPOINT.into(), None),
            _ => Op::Plain(prim),
        }
    }
}

impl PartialEq for Instr {
    fn eq(&self, other: &Instr) -> bool {
        self.op == other.op
    }
}

impl Eq for Instr {}

impl Hash for Instr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.op.hash(state);
    }
}

impl Op {
    /// The primitive at its head; `None` for a sequence.
    pub fn prim(&self) -> Option<Prim> {
        Some(match self {
            Op::Plain(prim) | Op::Typed(prim, _) | Op::If(prim, ..) | Op::Loop(prim, _) => *prim,
            Op::Drop(_) => Prim::DROP,
            Op::Dup(_) => Prim::DUP,
            Op::Dig(_) => Prim::DIG,
            Op::Dug(_) => Prim::DUG,
            Op::Pair(_) => Prim::PAIR,
            Op::Unpair(_) => Prim::UNPAIR,
            Op::Get(_) => Prim::GET,
            Op::Update(_) => Prim::UPDATE,
            Op::Push(..) => Prim::PUSH,
            Op::SaplingEmptyState(_) => Prim::SAPLING_EMPTY_STATE,
            Op::SelfAt(_) => Prim::SELF,
            Op::Contract(..) => Prim::CONTRACT,
            Op::Emit(..) => Prim::EMIT,
            Op::View(..) => Prim::VIEW,
            Op::CreateContract(_) => Prim::CREATE_CONTRACT,
            Op::Lambda { recursive: false, .. } => Prim::LAMBDA,
            Op::Lambda { recursive: true, .. } => Prim::LAMBDA_REC,
            Op::Dip(..) => Prim::DIP,
            Op::Verbatim(Micheline::App(prim, ..)) => *prim,
            Op::Seq(_) | Op::Verbatim(_) => return None,
        })
    }

    /// [`Prim::behaviour`], allowing for the immediate argument.
    pub fn behaviour(&self) -> Option<Behaviour> {
        self.prim()?.behaviour().map(|row| self.counted(row))
    }

    /// [`Prim::behaviour_on`], allowing for the immediate argument.
    pub fn behaviour_on(&self, operands: &[Prim]) -> Option<Behaviour> {
        self.prim()?.behaviour_on(operands).map(|row| self.counted(row))
    }

    fn counted(&self, row: Behaviour) -> Behaviour {
        match *self {
            Op::Pair(operands) => Behaviour { operands, ..row },
            Op::Unpair(results) => Behaviour { results, ..row },
            Op::Get(_) | Op::Update(_) => Behaviour { operands: row.operands - 1, gas: Gas::Flat, ..row },
            _ => row,
        }
    }

    /// Whether control never passes it, so that nothing may follow it.
    pub fn always_fails(&self) -> bool {
        let fails = |block: &Block| block.last().is_some_and(|last| super::grow(|| last.op.always_fails()));
        match self {
            Op::Plain(prim) => matches!(prim, Prim::FAILWITH | Prim::NEVER),
            Op::If(_, first, second) => fails(first) && fails(second),
            Op::Seq(block) => fails(block),
            _ => false,
        }
    }
}
