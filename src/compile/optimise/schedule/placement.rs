//! Global code motion: finds where in the tree of blocks each pure value is used, and so where it can be computed once
//! for all its uses. That block is its *home*: the innermost that holds every use, or one further out if a loop would
//! otherwise repeat the work.
//!
//! ```text
//! SHA256; SWAP; IF { A } { DROP }      the hash has its home in the first arm, and is computed only there
//! SHA256; SWAP; ITER { A }             the hash is used only in the loop, but has its home before it
//! ```
//!
//! A cheap value may instead be computed afresh in each block that wants it. A dear one is always computed at home. The
//! source computes it before all its uses, so before that point too, and it leaves no loop that the source had it in.

use rustc_hash::FxHashMap;

use super::listing::{BlockId, Listing};
use crate::compile::optimise::choices::Region;
use crate::compile::optimise::cost::Frequency;
use crate::compile::optimise::cost::bytes::{FETCH, PLAIN};
use crate::compile::optimise::graph::{Block, Def, Graph, Kind, StepId, Val};
use crate::compile::optimise::operators::Tables;
use crate::michelson::{Gas, Prim, grow};

/// A dispatch with more entrypoints leaves the rest in one region.
const MOST_REGIONS: usize = 1 << 12;

/// The bytes that it takes to get rid of a hoisted value on the paths that do not use it, as a rule.
const DROPPING_ELSEWHERE: u32 = 10;

/// Whether a value is computed at home, rather than in each block that wants it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Hoist {
    #[default]
    Never,
    Ask {
        default: bool,
    },
    /// Lest it run more often than in the source.
    Always,
}

impl Hoist {
    pub fn by_default(self) -> bool {
        matches!(self, Hoist::Always | Hoist::Ask { default: true })
    }
}

/// What holds of a block.
#[derive(Clone, Copy)]
pub struct Scope {
    pub parent: BlockId,
    pub depth: usize,
    pub region: Region,
    /// The block that the region begins with.
    pub region_root: BlockId,
    pub frequency: Frequency,
    /// The body of the nearest loop that may run it again, and the id of that loop.
    in_loop: Option<(BlockId, StepId)>,
}

#[derive(Clone, Copy, Default)]
pub struct Usage {
    /// 0 if the value is dead.
    pub uses: u32,
    /// About how many blocks they are in.
    pub blocks: u32,
    /// The innermost block that holds them all, or that holds the loops which would repeat the work.
    pub home: BlockId,
    pub hoist: Hoist,
    last_block: BlockId,
    is_used_at_home: bool,
}

/// How the members of a record are used.
#[derive(Clone, Copy, Default)]
pub struct Parts {
    pub count: u32,
    pub deepest: u32,
    pub home: BlockId,
}

pub struct Placement {
    pub scopes: Vec<Scope>,
    usage: Vec<Usage>,
    parts: Vec<Parts>,
    writes: FxHashMap<Val, Vec<Val>>,
    /// For each region, whether it holds no other.
    pub is_innermost: Vec<bool>,
    /// The block that binds each variable.
    binder: Vec<BlockId>,
}

impl Placement {
    pub fn of(graph: &Graph, tables: &mut Tables) -> Placement {
        let count = graph.values.count();
        let body = Scope {
            parent: Listing::BODY,
            depth: 0,
            region: Region::SHARED,
            region_root: Listing::BODY,
            frequency: Frequency::ONCE,
            in_loop: None,
        };
        let mut placement = Placement {
            scopes: Vec::new(),
            usage: vec![Usage::default(); count],
            parts: vec![Parts::default(); count],
            writes: FxHashMap::default(),
            is_innermost: vec![false],
            binder: vec![0; count],
        };
        placement.walk(&graph.body, body, true);
        placement.spread_to_operands(graph, tables);
        placement.weigh(graph, tables);
        placement
    }

    pub fn usage(&self, val: Val) -> Usage {
        self.usage[val.index()]
    }

    pub fn parts(&self, record: Val) -> Parts {
        self.parts[record.index()]
    }

    /// For a `GET` or `MEM` on a map, the `UPDATE`s of the same key in the same map.
    pub fn writes(&self, read: Val) -> &[Val] {
        self.writes.get(&read).map_or(&[], Vec::as_slice)
    }

    fn walk(&mut self, block: &Block, scope: Scope, dispatches: bool) {
        let id = self.scopes.len();
        self.scopes.push(scope);
        block.params.iter().for_each(|param| self.binder[param.index()] = id);
        for node in &block.nodes {
            node.inputs.iter().for_each(|input| self.note_use(*input, id));
            node.outputs.iter().for_each(|output| self.binder[output.index()] = id);
            let dispatches =
                dispatches && node.kind == Kind::Branch(Prim::IF_LEFT) && self.is_innermost.len() < MOST_REGIONS;
            for inner in &node.blocks {
                let mut scope = Scope { parent: id, depth: scope.depth + 1, ..scope };
                match node.kind {
                    _ if inner.results.is_none() => scope.frequency = Frequency::NEVER,
                    Kind::Loop(_) => scope.frequency = scope.frequency.in_loop(),
                    _ => scope.frequency = scope.frequency.in_arm(),
                }
                if inner.results.is_none() {
                    scope.in_loop = None;
                } else if let Kind::Loop(_) = node.kind {
                    scope.in_loop = Some((self.scopes.len(), node.id));
                }
                if dispatches {
                    self.is_innermost[scope.region.index()] = false;
                    (scope.region, scope.region_root) = (Region(self.is_innermost.len() as u16), self.scopes.len());
                    self.is_innermost.push(true);
                }
                grow(|| self.walk(inner, scope, dispatches));
            }
        }
        block.results().iter().for_each(|result| self.note_use(*result, id));
    }

    fn common_ancestor(&self, mut first: BlockId, mut second: BlockId) -> BlockId {
        while first != second {
            // A block has a higher number than any around it.
            (first, second) = (first.min(second), self.scopes[first.max(second)].parent);
        }
        first
    }

    fn note_use(&mut self, val: Val, block: BlockId) {
        let old = self.usage[val.index()];
        let home = if old.uses == 0 { block } else { self.common_ancestor(old.home, block) };
        self.usage[val.index()] = Usage {
            uses: old.uses + 1,
            blocks: old.blocks + u32::from(old.uses == 0 || old.last_block != block),
            home,
            hoist: Hoist::Never,
            last_block: block,
            is_used_at_home: home == block || (home == old.home && old.is_used_at_home),
        };
    }

    fn spread_to_operands(&mut self, graph: &Graph, tables: &mut Tables) {
        let reads = [Prim::GET, Prim::MEM].map(|prim| tables.pure(prim));
        let write = tables.pure(Prim::UPDATE);
        for val in graph.values.ids().rev() {
            let info = graph.values[val];
            if self.usage[val.index()].uses == 0 {
                continue;
            }
            let is_work = matches!(info.def, Def::Apply(operator, args) if !args.is_empty() && !tables.operator(operator).is_constructor());
            if (is_work || info.is_dear()) && !tables.types.is_linear(info.ty) {
                self.lift_out_of_loops(val, graph);
            }
            let home = self.usage[val.index()].home;
            match info.def {
                Def::Part(whole, index) => {
                    let old = self.parts[whole.index()];
                    let home = if old.count == 0 { home } else { self.common_ancestor(old.home, home) };
                    self.parts[whole.index()] = Parts { count: old.count + 1, deepest: old.deepest.max(index), home };
                }
                Def::Apply(operator, args) if operator == write && tables.types.prim(info.ty) != Prim::set => {
                    for read in
                        reads.iter().flat_map(|read| graph.values.find_all(Def::apply(*read, [args[0], args[2]])))
                    {
                        self.writes.entry(read).or_default().push(val);
                    }
                }
                _ => {}
            }
            info.def.args().iter().for_each(|arg| self.note_use(*arg, home));
        }
    }

    /// Work that the source did once, before a loop, must not be repeated in each turn. Dear work that it did in
    /// the loop stays there, as the loop may have no turn.
    fn lift_out_of_loops(&mut self, val: Val, graph: &Graph) {
        let (info, usage) = (graph.values[val], &mut self.usage[val.index()]);
        usage.hoist = if info.is_dear() { Hoist::Always } else { Hoist::Never };
        while let Some((body, id)) = self.scopes[usage.home].in_loop
            && body > self.binder[info.newest.index()]
            && id > info.paid_at
        {
            usage.home = self.scopes[body].parent;
            usage.hoist = if info.gas == Gas::Flat { Hoist::Ask { default: true } } else { Hoist::Always };
        }
    }

    /// Hoists a value if writing it in each block takes more bytes than fetching it there.
    fn weigh(&mut self, graph: &Graph, tables: &Tables) {
        let mut weights = vec![FETCH; graph.values.count()];
        for val in graph.values.ids() {
            let (info, usage) = (graph.values[val], &mut self.usage[val.index()]);
            let own = match info.def {
                Def::Var => continue,
                _ if usage.hoist == Hoist::Always => continue,
                Def::Pair(..) | Def::Part(..) => PLAIN,
                Def::Apply(operator, _) => tables.operator(operator).bytes,
            };
            let weight = info.def.args().iter().fold(own, |sum, arg| sum.saturating_add(weights[arg.index()]));
            let may_move = !tables.types.is_linear(info.ty);
            if usage.hoist == Hoist::Never && usage.blocks > 1 && weight > FETCH && may_move {
                let upkeep = FETCH * usage.blocks + if usage.is_used_at_home { 0 } else { DROPPING_ELSEWHERE };
                usage.hoist = Hoist::Ask { default: weight.saturating_mul(usage.blocks - 1) > upkeep };
            }
            if !usage.hoist.by_default() {
                weights[val.index()] = weight;
            }
            // A short constant pays only if it needs no fetching. A long one for several entrypoints is left to outlining,
            // which may find a longer repeat around it.
            if info.def.args().is_empty() && !tables.types.is_linear(info.ty) {
                if own == FETCH && usage.blocks > 1 {
                    usage.hoist = Hoist::Ask { default: false };
                } else if !self.is_innermost[self.scopes[usage.home].region.index()] {
                    usage.hoist = Hoist::Never;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn a_value_is_computed_in_the_one_arm_that_uses_it() {
        assert_eq!(
            optimised(&["bool", "bytes"], "DUP 2; SHA256; SWAP; IF { SWAP; DROP } { DROP }"),
            "IF { SHA256 } {}"
        );
    }

    #[test]
    fn dear_work_stays_out_of_paths_that_do_not_need_it() {
        let first_of = |work: &str| {
            let arm = format!("DROP; SENDER; {work}; PACK");
            let code = format!("IF_LEFT {{ {arm} }} {{ IF_LEFT {{ {arm}; SHA3 }} {{ DROP; PUSH bytes 0x }} }}");
            optimised(&["or unit (or unit unit)"], &code).split("IF_LEFT").next().unwrap().to_owned()
        };
        assert!(!first_of("PUSH string \"a_long_enough_name\"; PAIR").contains("PACK"));
        assert!(!first_of("CONTRACT %a_long_enough_name nat").contains("CONTRACT"));
    }

    #[test]
    fn work_never_moves_into_a_loop() {
        assert_eq!(
            optimised(&["bytes", "list bytes"], "SHA256; SWAP; MAP { DUP 2; CONCAT }; SWAP; DROP"),
            "SHA256; SWAP; MAP { DUP 2; CONCAT }; SWAP; DROP"
        );
    }
}
