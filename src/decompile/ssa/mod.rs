//! A script without its stack: static single assignment, with structured control flow.
//!
//! What only arranges data (pairs, their halves, constructors, short constants) is a [`Val`] with no place of its own,
//! so moving it about leaves no trace. Whatever else the script does is a [`Statement`], in the script's order.

mod calls;
mod control;
pub mod dead_code;
pub mod entrypoints;
mod lift;
pub mod usage;
mod values;

pub use lift::{lift, lift_sharing};
pub use values::{Node, Val, Values};

use std::collections::BTreeSet;

use crate::michelson::{Micheline, Prim, Type, Value, grow};

pub struct Program {
    pub values: Values,
    /// A function comes after those that it calls.
    pub functions: Vec<Function>,
    pub parameter: Type,
    pub storage: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(pub usize);

pub struct Function {
    pub name: String,
    pub role: Role,
    pub body: Block,
    /// Variables that stand for its results, whose types are known even if it always fails.
    pub outputs: Vec<Val>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Role {
    /// From the parameter and the storage to the operations and the storage.
    Main,
    /// From the argument and the storage to the result.
    View {
        input: Type,
        output: Type,
    },
    Entrypoint,
    /// A lambda that is only ever called.
    Helper,
}

#[derive(Default)]
pub struct Block {
    pub params: Vec<Val>,
    pub statements: Vec<Statement>,
    /// `None` if it always fails.
    pub results: Option<Vec<Val>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StatementId {
    /// In the order in which they were lifted.
    Lifted(usize),
    /// The one call of an entrypoint's function.
    Call(FunctionId),
}

pub struct Statement {
    pub id: StatementId,
    pub kind: Kind,
    pub inputs: Vec<Val>,
    pub outputs: Vec<Val>,
}

/// Each is described as `inputs → outputs`.
pub enum Kind {
    /// `operands… → results…`, both in the order of the stack, with the instruction as it is written.
    Instruction(Prim, Micheline),
    /// `a, b → bool`: `COMPARE`, and then this test of its result.
    Comparison(Prim),
    /// `nothing → value`, for a constant that is long or dear, or holds a lambda.
    Literal(Value),
    /// `subject → outputs…`, with the arms in the script's order. Their parameters are the payloads.
    Match(Box<[Block; 2]>),
    /// `subject, state… → result?, state…`, with a body `element?, state… → next?, state…`. [`Rounds`] says which of
    /// the optional ones it has.
    Loop(Prim, Box<Block>),
    Call(FunctionId),
    /// `nothing → lambda`, with a closed body `argument → result`, or `argument, itself → result` if it is recursive.
    Lambda(Box<Block>),
}

/// How many values of its own a loop has before its state, each 0 or 1.
#[derive(Clone, Copy)]
pub struct Rounds {
    /// What a round finds on the stack.
    pub element: usize,
    /// What a round leaves: the subject of the next, or the image of the element.
    pub next: usize,
    pub result: usize,
}

impl Program {
    /// The code, the views, the entrypoints and all that they call, in order. Lifting leaves other functions behind.
    pub fn reached(&self) -> Vec<FunctionId> {
        let mut reached = BTreeSet::new();
        for (position, function) in self.functions.iter().enumerate().rev() {
            if function.role != Role::Helper || reached.contains(&FunctionId(position)) {
                reached.insert(FunctionId(position));
                function.body.visit(&mut |statement| {
                    reached.extend(if let Kind::Call(callee) = statement.kind { Some(callee) } else { None });
                });
            }
        }
        reached.into_iter().collect()
    }
}

impl Rounds {
    pub fn of(prim: Prim) -> Rounds {
        match prim {
            Prim::ITER => Rounds { element: 1, next: 0, result: 0 },
            Prim::LOOP => Rounds { element: 0, next: 1, result: 0 },
            _ => Rounds { element: 1, next: 1, result: 1 },
        }
    }
}

impl Kind {
    pub fn blocks(&self) -> &[Block] {
        match self {
            Kind::Match(arms) => &**arms,
            Kind::Loop(_, body) | Kind::Lambda(body) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    pub fn blocks_mut(&mut self) -> &mut [Block] {
        match self {
            Kind::Match(arms) => &mut **arms,
            Kind::Loop(_, body) | Kind::Lambda(body) => std::slice::from_mut(body),
            _ => &mut [],
        }
    }
}

impl Block {
    /// Its statements and all those inside them, in order.
    pub fn visit<'b>(&'b self, visitor: &mut impl FnMut(&'b Statement)) {
        for statement in &self.statements {
            visitor(statement);
            statement.kind.blocks().iter().for_each(|block| grow(|| block.visit(visitor)));
        }
    }

    /// The values that it and the blocks inside it take as operands or give as results.
    pub fn operands(&self) -> Vec<Val> {
        let mut found = Vec::new();
        self.visit(&mut |statement| {
            found.extend(&statement.inputs);
            found.extend(statement.kind.blocks().iter().flat_map(|block| block.results.iter().flatten()));
        });
        found.extend(self.results.iter().flatten());
        found
    }
}
