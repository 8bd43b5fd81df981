//! Finds where in the tree of blocks each pure value is used, and so where it could be computed once for all its uses.

use rustc_hash::FxHashMap;

use super::choices::{Region, SHARED};
use super::codes::Tables;
use super::graph::{Block, Def, Graph, Kind, Val};
use crate::michelson::{Gas, Prim, grow};

/// Blocks are numbered in the order of a walk; the body is 0.
pub type BlockId = usize;

/// How often the body of a routine runs. An arm runs half as often as the block around it.
pub const ONCE: u32 = 64;

/// The bytes that it takes to bring a value to the top of the stack, as a rule.
pub const FETCH: u32 = 4;

#[derive(Clone, Copy)]
pub struct Scope {
    pub parent: BlockId,
    pub depth: usize,
    pub region: Region,
    /// The block that the region begins with.
    pub region_root: BlockId,
    pub frequency: u32,
    /// The body of the nearest loop that may run it again, and the id of that loop.
    in_loop: Option<(BlockId, u32)>,
}

#[derive(Clone, Copy, Default)]
pub struct Usage {
    /// 0 if the value is dead.
    pub uses: u32,
    /// About how many blocks they are in.
    pub blocks: u32,
    /// The innermost block that holds them all, or that holds the loops which would repeat the work.
    pub home: BlockId,
    /// Whether to compute it at home rather than in each block that wants it, if there is a choice.
    pub hoist: Option<bool>,
    /// Whether it has to be computed at home, lest it run more often than in the source.
    pub must_hoist: bool,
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

pub struct Places {
    pub scopes: Vec<Scope>,
    pub usage: Vec<Usage>,
    pub parts: Vec<Parts>,
    /// For a `GET` or `MEM` on a map, the `UPDATE`s of the same key in the same map.
    pub writes: FxHashMap<Val, Vec<Val>>,
    /// For each region, whether it holds no other.
    pub is_leaf: Vec<bool>,
    /// How many values are the content of an option that is known to have one.
    pub unwraps: u32,
    /// The block that binds each variable.
    binder: Vec<BlockId>,
}

impl Places {
    pub fn of(graph: &Graph, tables: &mut Tables) -> Places {
        let count = graph.values.count();
        let body = Scope { parent: 0, depth: 0, region: SHARED, region_root: 0, frequency: ONCE, in_loop: None };
        let mut places = Places {
            scopes: Vec::new(),
            usage: vec![Usage::default(); count],
            parts: vec![Parts::default(); count],
            writes: FxHashMap::default(),
            is_leaf: vec![false],
            unwraps: 0,
            binder: vec![0; count],
        };
        places.walk(&graph.body, body, true);
        places.spread_to_operands(graph, tables);
        places.weigh(graph, tables);
        places
    }

    fn walk(&mut self, block: &Block, scope: Scope, dispatches: bool) {
        let id = self.scopes.len();
        self.scopes.push(scope);
        block.params.iter().for_each(|param| self.binder[param.index()] = id);
        for node in &block.nodes {
            node.inputs.iter().for_each(|input| self.note_use(*input, id));
            node.outputs.iter().for_each(|output| self.binder[output.index()] = id);
            let dispatches = dispatches && node.kind == Kind::Branch(Prim::IF_LEFT) && self.is_leaf.len() < 1 << 12;
            for inner in &node.blocks {
                let mut scope = Scope { parent: id, depth: scope.depth + 1, ..scope };
                match node.kind {
                    _ if inner.results.is_none() => scope.frequency = 0,
                    Kind::Loop(_) => scope.frequency = (scope.frequency * 2).min(ONCE * 8),
                    _ => scope.frequency = scope.frequency.div_ceil(2),
                }
                if inner.results.is_none() {
                    scope.in_loop = None;
                } else if let Kind::Loop(_) = node.kind {
                    scope.in_loop = Some((self.scopes.len(), node.id));
                }
                if dispatches {
                    self.is_leaf[usize::from(scope.region)] = false;
                    (scope.region, scope.region_root) = (self.is_leaf.len() as Region, self.scopes.len());
                    self.is_leaf.push(true);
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
            hoist: None,
            must_hoist: false,
            last_block: block,
            is_used_at_home: home == block || (home == old.home && old.is_used_at_home),
        };
    }

    fn spread_to_operands(&mut self, graph: &Graph, tables: &mut Tables) {
        let reads = [Prim::GET, Prim::MEM].map(|prim| tables.floating(prim));
        let write = tables.floating(Prim::UPDATE);
        for val in graph.values.ids().rev() {
            let info = graph.values[val];
            if self.usage[val.index()].uses == 0 {
                continue;
            }
            let is_work =
                matches!(info.def, Def::Apply(code, args) if !args.is_empty() && !tables.code(code).is_constructor());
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
                Def::Apply(code, args) if code == write && tables.types.prim(info.ty) != Prim::set => {
                    for read in
                        reads.iter().flat_map(|read| graph.values.find_all(Def::apply(*read, &[args[0], args[2]])))
                    {
                        self.writes.entry(read).or_default().push(val);
                    }
                }
                Def::Apply(code, _) => self.unwraps += u32::from(tables.code(code).unwraps()),
                _ => {}
            }
            info.def.args().iter().for_each(|arg| self.note_use(*arg, home));
        }
    }

    /// Work that the source did once, before a loop, must not be repeated in each turn. Dear work that it did in
    /// the loop stays there, as the loop may have no turn.
    fn lift_out_of_loops(&mut self, val: Val, graph: &Graph) {
        let (info, usage) = (graph.values[val], &mut self.usage[val.index()]);
        usage.must_hoist = info.is_dear();
        while let Some((body, id)) = self.scopes[usage.home].in_loop
            && body > self.binder[info.newest.index()]
            && id > info.paid_at
        {
            (usage.home, usage.hoist) = (self.scopes[body].parent, Some(true));
            usage.must_hoist = info.gas != Gas::Flat;
        }
    }

    /// Hoists a value if writing it in each block takes more bytes than fetching it there.
    fn weigh(&mut self, graph: &Graph, tables: &Tables) {
        let mut weights = vec![FETCH; graph.values.count()];
        for val in graph.values.ids() {
            let (info, usage) = (graph.values[val], &mut self.usage[val.index()]);
            let own = match info.def {
                Def::Var => continue,
                _ if usage.must_hoist => continue,
                Def::Pair(..) | Def::Part(..) => 2,
                Def::Apply(code, _) => tables.code(code).bytes,
            };
            let weight = info.def.args().iter().fold(own, |sum, arg| sum.saturating_add(weights[arg.index()]));
            let may_move = !tables.types.is_linear(info.ty);
            if usage.hoist.is_none() && usage.blocks > 1 && weight > FETCH && may_move {
                let upkeep = FETCH * usage.blocks + if usage.is_used_at_home { 0 } else { 10 };
                usage.hoist = Some(weight.saturating_mul(usage.blocks - 1) > upkeep);
            }
            if usage.hoist != Some(true) {
                weights[val.index()] = weight;
            }
            // A short constant pays only if it needs no fetching. A long one for several entrypoints is left to `share`,
            // which may find a longer repeat around it.
            if info.def.args().is_empty() && !tables.types.is_linear(info.ty) {
                if own == FETCH && usage.blocks > 1 {
                    usage.hoist = Some(false);
                } else if !self.is_leaf[usize::from(self.scopes[usage.home].region)] {
                    usage.hoist = None;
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
