//! The value graph. Pure values belong to no block: each exists once, and is computed wherever it turns out to be
//! needed. What has an effect, or decides which way control goes, is a node in a block, in the order of the source.

use std::ops::{Deref, Index};

use rustc_hash::FxHashMap;

use super::codes::{CodeId, Tables};
use crate::compile::origins::Origins;
use crate::compile::print::{assignment, indented, joined};
use crate::compile::program::Origin;
use crate::compile::types::Ty;
use crate::michelson::{Gas, Prim, grow};

/// The most dear values with one definition that are looked at.
const MOST_TWINS: usize = 16;

/// A value. Its operands have lower numbers, and so has every variable that was bound before it was made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Val(pub u32);

impl Val {
    /// What a routine finds on top of the stack.
    pub const INPUT: Val = Val(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Def {
    /// A block's parameter or a node's output.
    Var,
    Pair(Val, Val),
    /// `GET n`, of something that is neither a `Pair` nor the tail of a comb.
    Part(Val, u32),
    Apply(CodeId, Args),
}

/// The operands of a pure instruction, top first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Args {
    vals: [Val; 3],
    count: u8,
}

impl FromIterator<Val> for Args {
    fn from_iter<I: IntoIterator<Item = Val>>(vals: I) -> Args {
        let mut args = Args::default();
        for (slot, val) in args.vals.iter_mut().zip(vals) {
            *slot = val;
            args.count += 1;
        }
        args
    }
}

impl Deref for Args {
    type Target = [Val];

    fn deref(&self) -> &[Val] {
        &self.vals[..usize::from(self.count)]
    }
}

impl Def {
    pub fn apply(code: CodeId, args: &[Val]) -> Def {
        Def::Apply(code, args.iter().copied().collect())
    }

    pub fn args(self) -> Args {
        match self {
            Def::Var => Args::default(),
            Def::Pair(left, right) => [left, right].into_iter().collect(),
            Def::Part(whole, _) => [whole].into_iter().collect(),
            Def::Apply(_, args) => args,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Info {
    pub def: Def,
    pub ty: Ty,
    /// The last variable that it depends on, which is the one that limits its scope.
    pub newest: Val,
    pub origin: Origin,
    pub gas: Gas,
    /// The [`Node::id`] of the step by which the source has paid for it: its own if it is dear, and else the latest
    /// that an operand has. It is 0 if nothing in it is dear.
    pub paid_at: u32,
    /// A dear value with the same definition that the source computes elsewhere.
    twin: Option<Val>,
}

impl Info {
    pub fn is_dear(&self) -> bool {
        self.gas == Gas::Dear
    }
}

#[derive(Clone, Default)]
pub struct Values {
    all: Vec<Info>,
    /// Of dear values with one definition, the last.
    known: FxHashMap<Def, Val>,
}

impl Values {
    pub fn with_capacity(count: usize) -> Values {
        Values { all: Vec::with_capacity(count), known: FxHashMap::with_capacity_and_hasher(count, <_>::default()) }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// The number that the next value will get.
    pub fn next(&self) -> Val {
        Val(self.all.len() as u32)
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = Val> + use<> {
        (0..self.all.len() as u32).map(Val)
    }

    pub fn find(&self, def: Def) -> Option<Val> {
        self.known.get(&def).copied()
    }

    /// The last few values with this definition. Only a dear one can have several.
    pub fn find_all(&self, def: Def) -> impl Iterator<Item = Val> {
        std::iter::successors(self.find(def), |val| self[*val].twin).take(MOST_TWINS)
    }

    pub fn var(&mut self, ty: Ty, origin: Origin) -> Val {
        let newest = self.next();
        self.all.push(Info { def: Def::Var, ty, newest, origin, gas: Gas::Flat, paid_at: 0, twin: None });
        newest
    }

    /// Adds a value that the step `at` computes. Unless it is dear, it must not be there already.
    pub fn add(&mut self, def: Def, ty: Ty, origin: Origin, gas: Gas, at: u32) -> Val {
        let (fresh, args) = (self.next(), def.args());
        let newest = args.iter().map(|arg| self[*arg].newest).max().unwrap_or(Val::INPUT);
        let paid_at = if gas == Gas::Dear { at } else { args.iter().map(|arg| self[*arg].paid_at).max().unwrap_or(0) };
        let twin = self.known.insert(def, fresh);
        self.all.push(Info { def, ty, newest, origin, gas, paid_at, twin });
        fresh
    }

    /// Lets a value also stand for what the step `at` computes.
    pub fn reuse(&mut self, val: Val, origin: Origin, at: u32, origins: &Origins) {
        let info = &mut self.all[val.index()];
        info.origin = origins.merge(info.origin, origin);
        if info.is_dear() {
            info.paid_at = info.paid_at.min(at);
        }
    }

    /// Gives a value another definition, over the same variables.
    pub fn redefine(&mut self, val: Val, def: Def) {
        self.all[val.index()].def = def;
    }
}

impl Index<Val> for Values {
    type Output = Info;

    fn index(&self, val: Val) -> &Info {
        &self.all[val.index()]
    }
}

/// The body of a script, a view or a lambda. It gives one result.
#[derive(Clone)]
pub struct Graph {
    pub values: Values,
    pub body: Block,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub params: Vec<Val>,
    pub nodes: Vec<Node>,
    /// `None` if its last node fails.
    pub results: Option<Vec<Val>>,
}

#[derive(Clone, Debug)]
pub struct Node {
    /// The same in every version of the graph, so that a choice about the node can be kept. The steps of the source
    /// are numbered in order, so it also tells which dear values the source computes before the node.
    pub id: u32,
    pub kind: Kind,
    pub inputs: Vec<Val>,
    pub outputs: Vec<Val>,
    pub blocks: Vec<Block>,
    pub origin: Origin,
}

/// The sides of a conditional are numbered as Michelson writes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Code(CodeId),
    /// A conditional that goes on only on this side, with its payload as outputs. Its block is the other side.
    Guard(Prim, usize),
    /// A conditional with two blocks that both return.
    Branch(Prim),
    /// The inputs after the first are its state, as are the last so many parameters, results and outputs.
    Loop(Prim),
}

/// The side of `IF` for `True`.
pub const TRUE: usize = 0;
/// The side of `IF_NONE` for `Some`.
pub const SOME: usize = 1;

impl Block {
    pub fn results(&self) -> &[Val] {
        self.results.as_deref().unwrap_or_default()
    }

    /// Whether two blocks of one graph are known to fail in the same way.
    pub fn fails_like(&self, other: &Block) -> bool {
        let same = |(a, b): (&Node, &Node)| a.kind == b.kind && a.inputs == b.inputs && a.blocks.is_empty();
        self.nodes.len() == other.nodes.len() && self.nodes.iter().zip(&other.nodes).all(same)
    }
}

impl Node {
    /// Whether two nodes without a choice of blocks do the same, given the same inputs.
    pub fn acts_like(&self, other: &Node) -> bool {
        self.kind == other.kind
            && self.inputs.len() == other.inputs.len()
            && match self.kind {
                Kind::Code(_) => true,
                Kind::Guard(..) => self.blocks[0].fails_like(&other.blocks[0]),
                Kind::Branch(_) | Kind::Loop(_) => false,
            }
    }

    /// Lets it also stand for a node that acts like it.
    pub fn merge_origins(&mut self, twin: &Node, origins: &Origins) {
        // What either path pays for after its own node must not seem paid for by this one.
        self.id = self.id.min(twin.id);
        self.origin = origins.merge(self.origin, twin.origin);
        for (failure, twin) in self.blocks.iter_mut().zip(&twin.blocks) {
            failure.nodes.iter_mut().zip(&twin.nodes).for_each(|(node, twin)| node.merge_origins(twin, origins));
        }
    }

    /// Splits the parameters, results or outputs of a loop into what comes before its state, and its state.
    pub fn around_state<'v>(&self, vals: &'v [Val]) -> (&'v [Val], &'v [Val]) {
        vals.split_at(vals.len().saturating_sub(self.inputs.len() - 1))
    }
}

/// The first of these nodes, none of which is a branch or a loop, that may fail.
pub fn first_check(nodes: &[Node], tables: &Tables) -> Option<u32> {
    let may_fail = |node: &&Node| !matches!(node.kind, Kind::Code(code) if !tables.code(code).may_fail());
    nodes.iter().find(may_fail).map(|node| node.id)
}

impl Graph {
    /// For each value, how often nodes, results and live values name it.
    pub fn use_counts(&self) -> Vec<u32> {
        let (mut uses, mut pending) = (vec![0; self.values.count()], vec![&self.body]);
        while let Some(block) = pending.pop() {
            let inputs = block.nodes.iter().flat_map(|node| &node.inputs);
            inputs.chain(block.results()).for_each(|val| uses[val.index()] += 1);
            pending.extend(block.nodes.iter().flat_map(|node| &node.blocks));
        }
        for val in self.values.ids().rev() {
            if uses[val.index()] > 0 {
                self.values[val].def.args().iter().for_each(|arg| uses[arg.index()] += 1);
            }
        }
        uses
    }

    /// Lists each pure value before the first node that uses it.
    pub fn text(&self, tables: &Tables) -> String {
        let shown = vec![false; self.values.count()];
        let mut printer = Printer { values: &self.values, tables, shown, text: String::new() };
        printer.block(&self.body, 0);
        printer.text
    }
}

struct Printer<'a> {
    values: &'a Values,
    tables: &'a Tables,
    shown: Vec<bool>,
    text: String,
}

impl Printer<'_> {
    fn line(&mut self, depth: usize, outputs: &[Val], op: &str, inputs: &[Val]) {
        inputs.iter().for_each(|input| grow(|| self.value(*input, depth)));
        let names = |vals: &[Val]| joined(vals.iter().map(|val| format!("v{}", val.0)));
        self.text.push_str(&indented(depth, &assignment(&names(outputs), op, &names(inputs))));
    }

    fn value(&mut self, val: Val, depth: usize) {
        let def = self.values[val].def;
        let op = match def {
            _ if std::mem::replace(&mut self.shown[val.index()], true) => return,
            Def::Var => return,
            Def::Pair(..) => "PAIR".into(),
            Def::Part(_, index) => format!("GET {index}"),
            Def::Apply(code, _) => self.tables.code(code).text(),
        };
        self.line(depth, &[val], &op, &def.args());
    }

    fn block(&mut self, block: &Block, depth: usize) {
        self.line(depth, &[], "block", &block.params);
        for node in &block.nodes {
            let op = match node.kind {
                Kind::Code(code) => format!("do {}", self.tables.code(code).text()),
                Kind::Guard(prim, side) => format!("guard {prim}, side {side}"),
                Kind::Branch(prim) => format!("branch {prim}"),
                Kind::Loop(prim) => format!("loop {prim}"),
            };
            self.line(depth + 1, &node.outputs, &op, &node.inputs);
            node.blocks.iter().for_each(|inner| grow(|| self.block(inner, depth + 2)));
        }
        block.results.iter().for_each(|results| self.line(depth + 1, &[], "give", results));
    }
}
