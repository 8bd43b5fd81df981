//! The lowered program, which both back ends compile: a tree of blocks over Michelson types that knows no Albert primitive.
//!
//! Every [`Var`] is bound once, as a block's parameter or a step's output, and on each path that does not fail it
//! is consumed once, as a step's input or a block's result. A step leaves the other live variables alone.
//!
//! Nothing need be said about failure. The back ends see for themselves that a step never returns (its code ends in
//! `FAILWITH`, or its arms or its callee all fail), and skip the rest of the block. [`verify`] checks all this.

mod print;
pub(super) mod verify;

use std::sync::Arc;

use crate::michelson::{Instr, Side, Type};

/// Where a step came from, in terms that only the program's maker knows.
pub type Origin = Option<u32>;

/// A contract with the variables and functions that it uses.
#[derive(Clone, Debug)]
pub struct Program {
    pub definitions: Definitions,
    pub contract: Contract,
}

/// The tables that [`Var`] and [`FunctionId`] point into.
#[derive(Clone, Debug, Default)]
pub struct Definitions {
    variables: Vec<Variable>,
    functions: Vec<Function>,
}

impl Definitions {
    /// Makes a variable. Names need not be distinct: they only order the stack at `-O0`.
    pub fn variable(&mut self, name: impl Into<Arc<str>>, ty: Type) -> Var {
        self.variables.push(Variable { name: name.into(), ty });
        Var(self.variables.len() as u32 - 1)
    }

    /// Adds a function. Its body names no variable from outside, and calls only functions added before it.
    pub fn function(&mut self, name: impl Into<Arc<str>>, body: Block) -> FunctionId {
        self.functions.push(Function { name: name.into(), body });
        FunctionId(self.functions.len() as u32 - 1)
    }

    pub fn name(&self, var: Var) -> &str {
        &self.variables[var.index()].name
    }

    pub fn ty(&self, var: Var) -> &Type {
        &self.variables[var.index()].ty
    }

    pub fn functions(&self) -> &[Function] {
        &self.functions
    }

    pub fn body(&self, function: FunctionId) -> &Block {
        &self.functions[function.index()].body
    }
}

#[derive(Clone, Debug)]
struct Variable {
    name: Arc<str>,
    ty: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(u32);

impl Var {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Arc<str>,
    pub body: Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FunctionId(u32);

impl FunctionId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A script. Its types, and those of its views, are printed with their annotations; types inside code lose theirs.
#[derive(Clone, Debug)]
pub struct Contract {
    pub parameter: Type,
    pub storage: Type,
    /// From `[parameter, storage]` to `[operations, storage]`.
    pub main: Block,
    pub views: Vec<View>,
}

#[derive(Clone, Debug)]
pub struct View {
    pub name: String,
    pub argument: Type,
    pub result: Type,
    /// From `[argument, storage]` to `[result]`.
    pub body: Block,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub params: Vec<Var>,
    pub steps: Vec<Step>,
    /// `None` if the block always fails. Such a block may consume any live variable, or leave it.
    pub results: Option<Vec<Var>>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub op: Op,
    pub inputs: Vec<Var>,
    pub outputs: Vec<Var>,
    /// Given to each instruction that the step becomes, and to errors about it.
    pub origin: Origin,
}

/// What a step does. Each is described as `inputs → outputs`.
#[derive(Clone, Debug)]
pub enum Op {
    /// `operands… → results…`, each with the first on top of the stack. A constant is a `PUSH`, `NIL`, `UNIT`, …
    /// Code that always fails may have any outputs.
    Michelson(Arc<[Instr]>),
    /// `values… → values…`
    Rename,
    /// `values… → nothing`
    Drop,
    /// `fields… → record`, with the fields in the order of the leaves. No field at all gives `Unit`.
    Record(Tree),
    /// `record → fields…`, the converse. With no output, it drops the `Unit`.
    Fields(Tree),
    /// `record → field`
    Project(Path),
    /// `record, fields… → record`, with one new field for each path.
    Update(Vec<Path>),
    /// `payload → variant`. The output's type says whether a side is of an `or`, an `option` or a `bool`.
    Inject(Path),
    /// `variant → outputs…`, with an arm `[payload] → outputs…` for each leaf, from left to right. The input's type
    /// says whether a fork is an `or`, an `option` or a `bool`; `None`, `False` and `True` carry a `unit`.
    ///
    /// An arm may consume outer variables, and those that do not fail all consume the same ones. They are not
    /// listed as inputs, and the outer variables that no arm touches need not be listed as results.
    Match(Tree, Vec<Block>),
    /// `list → outputs…`, like [`Op::Match`]. `empty` has no parameter, and `cons` has `[head, tail]`.
    MatchList { empty: Box<Block>, cons: Box<Block> },
    /// `collection, state… → state…`, with a body `[element, state…] → [state…]`. A map's element is the pair of key
    /// and value. The state is every outer variable that the body consumes on a path that does not fail.
    For(Box<Block>),
    /// `collection, state… → collection, state…`, over a list, an option or a map, with a body
    /// `[element, state…] → [new element, state…]`.
    Map(Box<Block>),
    /// `bool, state… → state…`, with a body `[state…] → [bool, state…]`.
    Loop(Box<Block>),
    /// `or a b, state… → b, state…`, with a body `[a, state…] → [or a b, state…]`.
    LoopLeft(Box<Block>),
    /// `nothing → lambda`, with a closed body `[argument] → [result]`, or `[argument, itself] → [result]` if it is
    /// recursive.
    Lambda(Box<Block>),
    /// `arguments… → results…`, as many as the function's body has.
    Call(FunctionId),
    /// `delegate, amount, storage → operation, address`
    CreateContract(Box<Contract>),
}

impl Op {
    /// The blocks written inside this operation.
    pub fn blocks(&self) -> Vec<&Block> {
        match self {
            Op::Match(_, arms) => arms.iter().collect(),
            Op::MatchList { empty, cons } => vec![empty, cons],
            Op::For(body) | Op::Map(body) | Op::Loop(body) | Op::LoopLeft(body) | Op::Lambda(body) => vec![body],
            Op::CreateContract(contract) => contract.blocks().collect(),
            _ => Vec::new(),
        }
    }
}

impl Contract {
    /// The main block, then the views.
    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        std::iter::once(&self.main).chain(self.views.iter().map(|view| &view.body))
    }
}

/// How fields are paired, or cases are joined by `or`. A lone leaf is the value itself. Cloning one is cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    Leaf,
    Fork(Arc<(Tree, Tree)>),
}

impl Tree {
    pub fn fork(left: Tree, right: Tree) -> Tree {
        Tree::Fork(Arc::new((left, right)))
    }

    /// The right comb with so many leaves; a leaf for none.
    pub fn comb(leaves: usize) -> Tree {
        (1..leaves).fold(Tree::Leaf, |rest, _| Tree::fork(Tree::Leaf, rest))
    }

    /// The members of the right comb at the root; the last is a leaf.
    pub(super) fn members(mut self: &Tree) -> Vec<&Tree> {
        let mut members = Vec::new();
        while let Tree::Fork(sides) = self {
            members.push(&sides.0);
            self = &sides.1;
        }
        members.push(self);
        members
    }
}

/// The way from the root of a [`Tree`] to a leaf. `car`, `Left`, `None` and `False` are on the left.
pub type Path = Vec<Side>;

/// The `n` of each `GET n` that follows the path, outermost first.
pub(super) fn comb_indices(path: &[Side]) -> impl Iterator<Item = usize> {
    let index = |part: &[Side]| 2 * part.len() - usize::from(part.last() == Some(&Side::Left));
    path.split_inclusive(|side| *side == Side::Left).map(index)
}
