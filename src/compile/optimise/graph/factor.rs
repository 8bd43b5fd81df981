//! Factoring: where every path through a conditional runs the same long piece of code on the same values, it splits the
//! conditional in two and writes the piece once, between them. That is how a helper which all entrypoints call comes
//! before the dispatch, and yet after the checks that each makes first.
//!
//! ```text
//! IF_LEFT { A; X; B } { C; X; D }      becomes      DUP; IF_LEFT { A } { C }; X; IF_LEFT { B } { D }
//! ```
//!
//! The subject never changes, so both conditionals take the same arm, and each path runs the same nodes in the same
//! order. It is done only if what comes before the piece hands nothing on, and no dear value is needed in two of the
//! three parts.

use rustc_hash::FxHashMap;

use super::dead_code::remove_dead_code;
use super::defer::first_bound;
use super::{Block, Def, Graph, Info, Kind, Node, StepId, Val, Values};
use crate::compile::ir::Origin;
use crate::compile::optimise::cost::bytes::{FETCH, with_blocks};
use crate::compile::optimise::operators::Tables;
use crate::michelson::grow;

/// The most conditionals that are split, and the most nodes and values that are visited to find them.
const MOST_SPLITS: usize = 8;
const MOST_VISITS: usize = 200_000;

/// The least bytes that a split must seem to save. Other passes merge what is shorter.
const LEAST_GAIN: u32 = 24;

/// `None` if there is nothing to factor out.
pub fn factor(graph: &Graph, tables: &Tables) -> Option<Graph> {
    let (mut factored, mut visits) = (None, MOST_VISITS);
    for _ in 0..MOST_SPLITS {
        let graph = factored.as_ref().unwrap_or(graph);
        let Some(next) = first_split(graph, &graph.body, tables, &mut visits) else { break };
        factored = Some(remove_dead_code(next, tables));
    }
    factored
}

/// The outermost conditional comes first, as it has the most paths.
fn first_split(graph: &Graph, block: &Block, tables: &Tables, visits: &mut usize) -> Option<Graph> {
    block.nodes.iter().find_map(|node| {
        (*visits > 0).then_some(())?;
        let own = pieces(&graph.values, node, tables, visits).into_iter().find_map(|piece| {
            *visits = visits.checked_sub(graph.values.count())?;
            Splitter::new(&graph.values, tables, node, &piece).graph(graph)
        });
        own.or_else(|| node.blocks.iter().find_map(|inner| grow(|| first_split(graph, inner, tables, visits))))
    })
}

/// Where the piece is on each path through a block.
enum Place {
    /// From this node on.
    At(usize),
    /// In both arms of this node.
    Inside(usize, Box<[Place; 2]>),
}

/// What every path through a conditional runs.
struct Piece<'g> {
    model: &'g [Node],
    places: [Place; 2],
    /// For each value of each copy, that of the model.
    twins: FxHashMap<Val, Val>,
    /// Of the copies of each node of the model.
    origins: Vec<(StepId, Origin)>,
    gain: u32,
}

/// The pieces that seem worth a split, the best first.
fn pieces<'g>(values: &'g Values, branch: &'g Node, tables: &Tables, visits: &mut usize) -> Vec<Piece<'g>> {
    let Kind::Branch(_) = branch.kind else { return Vec::new() };
    let (mut found, mut pending, outer) = (Vec::new(), vec![&branch.blocks[0]], Outer::of(branch));
    while let Some(block) = pending.pop() {
        for (start, node) in block.nodes.iter().enumerate() {
            pending.extend(node.blocks.first().filter(|_| matches!(node.kind, Kind::Branch(_))));
            let mut model = &block.nodes[start..];
            // The first pass finds how much all the copies have in common, and the second compares only that much.
            for is_last in [false, true] {
                let (twins, origins, copies, splits, bytes) = Default::default();
                let mut matcher =
                    Matcher { values, tables, outer, model, twins, origins, copies, splits, bytes, visits };
                let Some(places) = matcher.arms(branch) else { break };
                let Matcher { twins, origins, copies, splits, bytes, .. } = matcher;
                model = matcher.model;
                let gain = (bytes - bytes / copies).saturating_sub(splits * (with_blocks(2) + FETCH));
                if is_last && gain >= LEAST_GAIN {
                    found.push(Piece { model, places, twins, origins, gain });
                }
            }
        }
    }
    found.sort_by_key(|piece| std::cmp::Reverse(piece.gain));
    found
}

/// Tells what exists before a conditional.
#[derive(Clone, Copy)]
struct Outer {
    first_local: Val,
    step: StepId,
}

impl Outer {
    fn of(branch: &Node) -> Outer {
        Outer { first_local: first_bound(branch), step: branch.id }
    }

    fn holds(self, info: &Info) -> bool {
        info.newest < self.first_local && info.is_paid_by(self.step)
    }
}

/// Looks for copies of a model, which it shortens to what they all have.
struct Matcher<'a, 'g> {
    values: &'g Values,
    tables: &'a Tables,
    outer: Outer,
    model: &'g [Node],
    twins: FxHashMap<Val, Val>,
    origins: Vec<(StepId, Origin)>,
    copies: u32,
    /// How many conditionals have something before the piece, and so would be there twice.
    splits: u32,
    /// About, of all the copies.
    bytes: u32,
    visits: &'a mut usize,
}

impl Matcher<'_, '_> {
    fn arms(&mut self, branch: &Node) -> Option<[Place; 2]> {
        let splits = self.splits;
        let places = [self.place(&branch.blocks[0])?, self.place(&branch.blocks[1])?];
        let starts = |place: &Place| matches!(place, Place::At(0) | Place::Inside(0, _));
        self.splits += u32::from(self.splits > splits || !places.iter().all(starts));
        Some(places)
    }

    fn place(&mut self, block: &Block) -> Option<Place> {
        for start in 0..block.nodes.len() {
            let (model, copy) = (self.model, &block.nodes[start..]);
            let starts = [model[0].id, copy[0].id];
            let matches = |(model, copy): &(&Node, &Node)| {
                self.tries(&mut Vec::new(), |this, noted| this.node(model, copy, starts, noted))
            };
            let length = model.iter().zip(copy).take_while(matches).count();
            if length > 0 {
                (self.model, self.copies) = (&model[..length], self.copies + 1);
                return Some(Place::At(start));
            }
        }
        let (index, branch) = block.nodes.iter().enumerate().rfind(|(_, node)| matches!(node.kind, Kind::Branch(_)))?;
        Some(Place::Inside(index, Box::new(grow(|| self.arms(branch))?)))
    }

    /// Keeps the twins that a comparison has `noted` only if it succeeds.
    fn tries(&mut self, noted: &mut Vec<Val>, compare: impl FnOnce(&mut Self, &mut Vec<Val>) -> Option<()>) -> bool {
        let (origins, bytes, twins) = (self.origins.len(), self.bytes, noted.len());
        let matches = compare(self, noted).is_some();
        if !matches {
            noted.drain(twins..).for_each(|val| _ = self.twins.remove(&val));
            self.origins.truncate(origins);
            self.bytes = bytes;
        }
        matches
    }

    /// Steps must lie equally far from the `starts`, so that both do their dear work at the same points.
    fn node(&mut self, model: &Node, copy: &Node, starts: [StepId; 2], noted: &mut Vec<Val>) -> Option<()> {
        *self.visits = self.visits.checked_sub(1)?;
        let is_in_step = model.id.checked_sub(starts[0]) == copy.id.checked_sub(starts[1]);
        (model.kind == copy.kind && is_in_step).then_some(())?;
        self.all(&model.inputs, &copy.inputs, starts, noted)?;
        for (model, copy) in model.blocks.iter().zip(&copy.blocks) {
            (model.nodes.len() == copy.nodes.len()).then_some(())?;
            self.bind(&model.params, &copy.params, noted)?;
            model
                .nodes
                .iter()
                .zip(&copy.nodes)
                .try_for_each(|(model, copy)| grow(|| self.node(model, copy, starts, noted)))?;
            self.all(model.results(), copy.results(), starts, noted)?;
        }
        self.bytes += with_blocks(model.blocks.len() as u32);
        self.origins.push((model.id, copy.origin));
        self.bind(&model.outputs, &copy.outputs, noted)
    }

    fn bind(&mut self, model: &[Val], copy: &[Val], noted: &mut Vec<Val>) -> Option<()> {
        self.values.have_same_types(model, copy).then_some(())?;
        self.twins.extend(copy.iter().copied().zip(model.iter().copied()));
        noted.extend(copy);
        Some(())
    }

    fn all(&mut self, model: &[Val], copy: &[Val], starts: [StepId; 2], noted: &mut Vec<Val>) -> Option<()> {
        (model.len() == copy.len()).then_some(())?;
        model.iter().zip(copy).try_for_each(|(&model, &copy)| grow(|| self.value(model, copy, starts, noted)))
    }

    fn value(&mut self, model: Val, copy: Val, starts: [StepId; 2], noted: &mut Vec<Val>) -> Option<()> {
        *self.visits = self.visits.checked_sub(1)?;
        let infos = [self.values[model], self.values[copy]];
        if infos.iter().any(|info| self.outer.holds(info)) {
            self.bytes += FETCH;
            return (model == copy).then_some(());
        }
        if let Some(&known) = self.twins.get(&copy) {
            return (known == model).then_some(());
        }
        let is_in_step = infos[0].paid_at.saturating_sub(starts[0]) == infos[1].paid_at.saturating_sub(starts[1]);
        (is_in_step || !infos[0].is_dear()).then_some(())?;
        let (args, copy_args) = (infos[0].def.args(), infos[1].def.args());
        // Operands that commute are in the order of their numbers, which says nothing about a copy.
        let is_mirrored = matches!((infos[0].def, infos[1].def), (Def::Apply(operator, _), Def::Apply(other, _))
            if self.tables.operator(operator).flipped == Some(other));
        if !(self.values.are_alike(model, copy)
            && self.tries(noted, |this, noted| this.all(&args, &copy_args, starts, noted)))
        {
            is_mirrored.then_some(())?;
            self.all(&args, &[copy_args[1], copy_args[0]], starts, noted)?;
        }
        if let Def::Apply(operator, _) = infos[0].def {
            self.bytes += self.tables.operator(operator).bytes;
        }
        self.bind(&[model], &[copy], noted)
    }
}

/// The three parts of a split conditional, in order.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Before,
    Piece,
    After,
}

/// Copies a graph with one conditional split. Its methods give `None` if that cannot be done.
struct Splitter<'a> {
    old: &'a Values,
    tables: &'a Tables,
    branch: &'a Node,
    piece: &'a Piece<'a>,
    outer: Outer,
    /// How many steps the conditional has. Each part gets as many, so that they stay in order along every path.
    span: StepId,
    values: Values,
    /// The part that is being copied, if any.
    part: Option<Part>,
    /// What the old values have become outside the conditional, and in the current part.
    new: FxHashMap<Val, Val>,
    local: FxHashMap<Val, Val>,
    /// The part that computes each dear value of the conditional.
    payers: FxHashMap<Val, Part>,
}

impl<'a> Splitter<'a> {
    fn new(old: &'a Values, tables: &'a Tables, branch: &'a Node, piece: &'a Piece<'a>) -> Self {
        let (outer, span) = (Outer::of(branch), last_step(old, branch) + 1 - branch.id);
        let (values, part, new, local, payers) = Default::default();
        Splitter { old, tables, branch, piece, outer, span, values, part, new, local, payers }
    }

    fn graph(mut self, graph: &Graph) -> Option<Graph> {
        let body = self.block(&graph.body)?;
        Some(Graph { values: self.values, body })
    }

    fn step(&self, old: StepId) -> StepId {
        let parts = self.part.map_or(if old < self.branch.id { 0 } else { Part::After as u32 }, |part| part as u32);
        old + parts * self.span
    }

    fn bind(&mut self, vars: &[Val]) -> Vec<Val> {
        let new: Vec<Val> = vars.iter().map(|&var| self.values.var(self.old[var].ty, self.old[var].origin)).collect();
        if self.part.is_some() { &mut self.local } else { &mut self.new }.extend(vars.iter().zip(&new));
        new
    }

    fn values(&mut self, old: &[Val]) -> Option<Vec<Val>> {
        old.iter().map(|&val| self.value(val)).collect()
    }

    fn value(&mut self, old: Val) -> Option<Val> {
        // A ticket could come to be needed in two parts.
        let info = self.old[old];
        (self.part.is_none_or(|part| part == Part::After) || !self.tables.types.is_linear(info.ty)).then_some(())?;
        self.copied(old)
    }

    fn copied(&mut self, old: Val) -> Option<Val> {
        let mut info = self.old[old];
        let part = self.part.filter(|_| !self.outer.holds(&info));
        if let Some(&new) = if part.is_some() { &self.local } else { &self.new }.get(&old) {
            return Some(new);
        }
        let args = info
            .def
            .args()
            .try_map(|_, arg| grow(|| if let Def::Part(..) = info.def { self.copied(arg) } else { self.value(arg) }))?;
        info.def = Some(info.def.with_args(args)).filter(|def| *def != Def::Var)?;
        if part == Some(Part::Piece) {
            let copies = self.piece.twins.iter().filter(|(_, model)| **model == old).map(|(copy, _)| *copy);
            let mut copies: Vec<Val> = copies.collect();
            copies.sort_unstable();
            info.origin =
                copies.iter().fold(info.origin, |kept, it| self.tables.origins.merge(kept, self.old[*it].origin));
        }
        let new = if info.is_dear() {
            part.is_none_or(|part| *self.payers.entry(old).or_insert(part) == part).then_some(())?;
            let at = if info.is_paid_by(self.branch.id) { info.paid_at } else { self.step(info.paid_at) };
            self.values.add(info.def, info.ty, info.origin, info.gas, at)
        } else {
            self.values.find(info.def).unwrap_or_else(|| self.values.add(info.def, info.ty, info.origin, info.gas, 0))
        };
        if part.is_some() { &mut self.local } else { &mut self.new }.insert(old, new);
        Some(new)
    }

    fn block(&mut self, block: &Block) -> Option<Block> {
        let (params, nodes) = (self.bind(&block.params), self.nodes(&block.nodes)?);
        Some(Block { params, nodes, results: self.results(block)? })
    }

    fn results(&mut self, block: &Block) -> Option<Option<Vec<Val>>> {
        block.results.as_ref().map_or(Some(None), |results| self.values(results).map(Some))
    }

    fn nodes(&mut self, old: &[Node]) -> Option<Vec<Node>> {
        let mut nodes = Vec::with_capacity(old.len());
        for node in old {
            if std::ptr::eq(node, self.branch) {
                nodes.extend(self.split()?);
                continue;
            }
            let inputs = self.values(&node.inputs)?;
            let blocks = node.blocks.iter().map(|inner| grow(|| self.block(inner))).collect::<Option<_>>()?;
            let copies = self.piece.origins.iter().filter(|(id, _)| self.part == Some(Part::Piece) && *id == node.id);
            let origin = copies.fold(node.origin, |kept, (_, origin)| self.tables.origins.merge(kept, *origin));
            nodes.push(Node {
                id: self.step(node.id),
                kind: node.kind,
                inputs,
                outputs: self.bind(&node.outputs),
                blocks,
                origin,
            });
        }
        Some(nodes)
    }

    fn split(&mut self) -> Option<Vec<Node>> {
        let (branch, piece) = (self.branch, self.piece);
        self.part = Some(Part::Before);
        let mut nodes = vec![self.conditional(branch, &piece.places)?];
        for &copy in piece.twins.keys().filter(|copy| self.old[**copy].is_dear()) {
            self.payers.insert(copy, Part::Piece).is_none().then_some(())?;
        }
        self.local.clear();
        self.part = Some(Part::Piece);
        nodes.extend(self.nodes(piece.model)?);
        let variables = piece.twins.iter().filter(|(copy, _)| self.old[**copy].def == Def::Var);
        self.local = variables.filter_map(|(copy, model)| Some((*copy, *self.local.get(model)?))).collect();
        self.part = Some(Part::After);
        let second = self.conditional(branch, &piece.places)?;
        self.new.extend(branch.outputs.iter().zip(&second.outputs));
        self.part = None;
        nodes.push(second);
        Some(nodes)
    }

    /// The conditional with only the current part of each arm.
    fn conditional(&mut self, branch: &Node, places: &[Place; 2]) -> Option<Node> {
        let inputs = self.values(&branch.inputs)?;
        let arms = branch.blocks.iter().zip(places);
        let blocks = arms.map(|(arm, place)| grow(|| self.arm(arm, place))).collect::<Option<_>>()?;
        let outputs = if self.part == Some(Part::After) { self.bind(&branch.outputs) } else { Vec::new() };
        Some(Node { id: self.step(branch.id), kind: branch.kind, inputs, outputs, blocks, origin: branch.origin })
    }

    fn arm(&mut self, arm: &Block, place: &Place) -> Option<Block> {
        let (params, is_after) = (self.bind(&arm.params), self.part == Some(Part::After));
        let (start, end) = match *place {
            Place::At(start) => (start, start + self.piece.model.len()),
            Place::Inside(index, _) => (index, index + 1),
        };
        let mut nodes = if is_after { Vec::new() } else { self.nodes(&arm.nodes[..start])? };
        if let Place::Inside(_, places) = place {
            nodes.push(self.conditional(&arm.nodes[start], places)?);
        }
        if !is_after {
            return Some(Block { params, nodes, results: Some(Vec::new()) });
        }
        nodes.extend(self.nodes(&arm.nodes[end..])?);
        Some(Block { params, nodes, results: self.results(arm)? })
    }
}

/// The last step that a node, or anything in it, stands for.
fn last_step(values: &Values, node: &Node) -> StepId {
    let paid = node.inputs.iter().chain(node.blocks.iter().flat_map(Block::results)).map(|val| values[*val].paid_at);
    let inner = node.blocks.iter().flat_map(|block| &block.nodes).map(|inner| grow(|| last_step(values, inner)));
    paid.chain(inner).fold(node.id, StepId::max)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::optimise::testing::{inlined, verified_text};

    /// Changes the `nat` beneath the top.
    const HELPER: &str = r#"SWAP; DUP; INT; GT;
        IF { DUP; MUL; DUP; INT; EQ; IF { PUSH string "helper"; FAILWITH } {}; PUSH nat 1000; ADD } { NOT; ABS };
        DUP; PUSH nat 77; COMPARE; LT; IF { DUP; ADD } {}; SWAP"#;

    const CHECK: &str = "DUP; INT; EQ; IF { NOW; FAILWITH } {}";

    fn factored(code: &str) -> Option<String> {
        let (graph, mut tables) = inlined(&["or nat (or nat nat)", "nat"], code);
        factor(&graph, &tables).map(|graph| verified_text(&graph, &mut tables))
    }

    fn dispatch([first, second, third]: [&str; 3]) -> String {
        format!("IF_LEFT {{ {first} }} {{ IF_LEFT {{ {second} }} {{ {third} }} }}")
    }

    #[test]
    fn a_helper_of_all_entrypoints_comes_once_and_after_their_checks() {
        let arms = [format!("{CHECK}; {HELPER}; ADD"), format!("{HELPER}; MUL"), format!("{HELPER}; DROP")];
        let graph = factored(&dispatch(arms.each_ref().map(String::as_str))).unwrap();
        assert_eq!(graph.matches("MUL (v1, v1)").count(), 1, "{graph}");
        let at = |text: &str| graph.find(text).unwrap();
        assert!(at("NOW") < at("\"helper\"") && at("\"helper\"") < graph.rfind("IF_LEFT").unwrap(), "{graph}");
    }

    #[test]
    fn a_helper_that_one_path_lacks_or_calls_on_its_payload_stays() {
        let calls = format!("{HELPER}; ADD");
        assert_eq!(factored(&dispatch([&calls, &calls, "ADD"])), None);
        assert_eq!(factored(&dispatch([&calls, &calls, &format!("SWAP; {calls}")])), None);
    }

    #[test]
    fn dear_work_is_not_done_both_before_and_after_the_helper() {
        let (calls, squares) = (format!("{HELPER}; ADD"), format!("DUP; MUL; {CHECK}; {HELPER}; ADD"));
        let graph = factored(&dispatch([&squares, &calls, &calls])).unwrap();
        assert_eq!(graph.matches("MUL (v1, v1)").count(), 2, "{graph}");
    }
}
