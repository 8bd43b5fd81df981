//! Builds a graph node by node, leaving out the conditionals and the checks whose outcome is already known.
//! Inlining and every later rewrite go through it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::codes::{CodeId, Freedom, Tables};
use super::graph::{Args, Block, Def, Graph, Kind, Node, SOME, TRUE, Val, Values};
use super::signatures::payload;
use crate::compile::program::Origin;
use crate::compile::types::Ty;
use crate::michelson::{Gas, Prim, grow};

/// The values that a piece of code gives; `None` if it always fails.
pub type Outcome = Option<Vec<Val>>;

pub struct Builder<'t> {
    pub tables: &'t mut Tables,
    pub values: Values,
    /// The block so far.
    pub nodes: Vec<Node>,
    /// Given to what is built next.
    pub id: u32,
    pub origin: Origin,
    /// The step of the source that computes the values that are made next.
    pub at: u32,
    /// The dear values that have been computed on the way here. Only these are reused: merging any others would make
    /// some path pay for work that the source spares it.
    pub paid: FxHashMap<Def, Val>,
    /// The dear values by the step that computes them, for when one is made again.
    dear: FxHashMap<(Def, u32), Val>,
    /// Whether a checked instruction stands for a later one, whose origin is as yet only on its output.
    has_reused_checks: bool,
    /// Which side a value took, and its payload, in the conditionals that lead here.
    facts: FxHashMap<Val, (usize, Args)>,
    /// The checked instructions that have succeeded on the way here.
    checked: FxHashMap<Def, Val>,
    /// The numbers that those conditionals have shown not to be zero.
    nonzero: FxHashSet<Val>,
    learnt: Vec<Learnt>,
}

enum Learnt {
    Fact(Val),
    Checked(Def),
    Paid(Def),
    Nonzero(Val),
}

/// Whatever drives a builder, and has to be at hand inside the blocks that it builds.
pub trait Host<'t> {
    fn builder(&mut self) -> &mut Builder<'t>;
}

/// A conditional whose arms both return, and are yet to be joined.
pub struct Arms {
    pub prim: Prim,
    pub subject: Val,
    pub blocks: [Block; 2],
    /// Variables from this one on were bound in an arm.
    pub first_local: Val,
}

impl<'t> Builder<'t> {
    pub fn new(tables: &'t mut Tables, capacity: usize) -> Self {
        let (facts, checked, nonzero, paid, dear) = Default::default();
        let values = Values::with_capacity(capacity);
        Builder {
            tables,
            values,
            nodes: Vec::new(),
            id: 0,
            origin: None,
            at: 0,
            paid,
            dear,
            has_reused_checks: false,
            facts,
            checked,
            nonzero,
            learnt: Vec::new(),
        }
    }

    pub fn finish(mut self, params: Vec<Val>, results: Outcome) -> Graph {
        let mut body = Block { params, nodes: std::mem::take(&mut self.nodes), results };
        let mut pending = Vec::from_iter(self.has_reused_checks.then_some(&mut body));
        while let Some(block) = pending.pop() {
            for node in &mut block.nodes {
                self.gather_origins(node);
                pending.extend(&mut node.blocks);
            }
        }
        Graph { values: self.values, body }
    }

    /// Gives an instruction the origins of the repeats of it that were left out.
    pub fn gather_origins(&self, node: &mut Node) {
        if let (Kind::Code(_), &[output]) = (node.kind, &node.outputs[..]) {
            node.origin = self.tables.origins.merge(node.origin, self.values[output].origin);
        }
    }

    /// The value with this definition, as it is.
    pub fn add(&mut self, def: Def, ty: Ty) -> Val {
        let gas = self.tables.gas(&self.values, def);
        let known = match gas {
            Gas::Dear => self.paid.get(&def).or_else(|| self.dear.get(&(def, self.at))).copied(),
            _ => self.values.find(def),
        };
        let val = known.unwrap_or_else(|| self.values.add(def, ty, self.origin, gas, self.at));
        // Pairs and their members only move values about, and are far too common to list every place.
        if known.is_some() && matches!(def, Def::Apply(..)) {
            self.values.reuse(val, self.origin, self.at, &self.tables.origins);
        }
        if gas == Gas::Dear {
            self.dear.insert((def, self.at), val);
            if !self.tables.types.is_linear(ty) && self.paid.insert(def, val).is_none() {
                self.learnt.push(Learnt::Paid(def));
            }
        }
        val
    }

    pub fn ty(&self, val: Val) -> Ty {
        self.values[val].ty
    }

    pub fn types_of(&self, vals: &[Val]) -> Vec<Ty> {
        vals.iter().map(|val| self.ty(*val)).collect()
    }

    pub fn var(&mut self, ty: Ty) -> Val {
        self.values.var(ty, self.origin)
    }

    pub fn vars(&mut self, types: &[Ty]) -> Vec<Val> {
        types.iter().map(|ty| self.var(*ty)).collect()
    }

    pub fn push(&mut self, kind: Kind, inputs: Vec<Val>, outputs: Vec<Val>, blocks: Vec<Block>) {
        self.nodes.push(Node { id: self.id, kind, inputs, outputs, blocks, origin: self.origin });
    }

    /// Runs code with results of these types.
    pub fn apply(&mut self, code: CodeId, inputs: &[Val], types: &[Ty]) -> Outcome {
        let freedom = self.tables.code(code).freedom;
        let def = Def::apply(code, inputs);
        match (freedom, types) {
            (Freedom::Floats, &[ty]) => return Some(vec![self.pure(code, inputs, ty)]),
            (Freedom::Checked, &[ty]) => {
                if let Some(&known) = self.checked.get(&def) {
                    self.values.reuse(known, self.origin, self.at, &self.tables.origins);
                    self.has_reused_checks = true;
                    return Some(vec![known]);
                }
                if let Some(constant) = self.evaluate(code, inputs, ty) {
                    return Some(vec![constant]);
                }
            }
            _ => {}
        }
        let outputs = self.vars(types);
        if let (Freedom::Checked, &[output]) = (freedom, &outputs[..]) {
            self.checked.insert(def, output);
            self.learnt.push(Learnt::Checked(def));
        }
        self.push(Kind::Code(code), inputs.to_vec(), outputs.clone(), Vec::new());
        (!self.tables.code(code).fails()).then_some(outputs)
    }

    /// Binds the payload of one side of a conditional, and notes that the subject took that side.
    fn assume(&mut self, prim: Prim, side: usize, subject: Val) -> Vec<Val> {
        let ty = self.ty(subject);
        let payload = self.vars(&payload(&self.tables.types, prim, side, ty));
        // A linear subject that is met again is a constant, built afresh: its payload must not be shared.
        if !self.tables.types.is_linear(ty) {
            self.facts.insert(subject, (side, payload.iter().copied().collect()));
            self.learnt.push(Learnt::Fact(subject));
        }
        if let Some(number) = self.shown_nonzero(subject, side).filter(|number| self.nonzero.insert(*number)) {
            self.learnt.push(Learnt::Nonzero(number));
        }
        payload
    }

    /// The number that cannot be zero if a conditional on the subject takes this side.
    fn shown_nonzero(&self, subject: Val, side: usize) -> Option<Val> {
        let Def::Apply(code, args) = self.values[subject].def else { return None };
        let code = self.tables.code(code);
        let is_unsigned = |val: Val| matches!(self.head(val), Prim::nat | Prim::mutez);
        match (code.comparison().or(code.prim)?, side == TRUE, &args[..]) {
            (Prim::LT, true, &[_, larger]) | (Prim::GT, true, &[larger, _]) if is_unsigned(larger) => Some(larger),
            (Prim::EQ, false, &[number]) | (Prim::LT | Prim::GT, true, &[number]) => match self.applied(number) {
                Some((Prim::INT, natural)) => Some(natural[0]),
                _ => Some(number),
            },
            (Prim::EDIV, false, &[_, divisor]) => Some(divisor),
            _ => None,
        }
    }

    /// The result of a division by what is known not to be zero here. It keeps its place, as it could fail elsewhere.
    fn known_quotient(&mut self, subject: Val) -> Option<Val> {
        self.applied(subject).filter(|(prim, args)| *prim == Prim::EDIV && self.nonzero.contains(&args[1]))?;
        let (code, ty) = (self.tables.unwrapping(Freedom::Checked), self.tables.types.arguments(self.ty(subject))[0]);
        self.apply(code, &[subject], &[ty])?.pop()
    }

    /// Goes on only if the subject takes this side, and gives its payload.
    pub fn guard(&mut self, prim: Prim, side: usize, subject: Val, failure: Block) -> Vec<Val> {
        let payload = self.assume(prim, side, subject);
        self.push(Kind::Guard(prim, side), vec![subject], payload.clone(), vec![failure]);
        payload
    }

    /// Joins arms with one output for each of their results.
    pub fn join(&mut self, arms: Arms) -> Vec<Val> {
        let outputs = self.vars(&self.types_of(arms.blocks[0].results()));
        self.push(Kind::Branch(arms.prim), vec![arms.subject], outputs.clone(), arms.blocks.into());
        outputs
    }

    /// Adds a loop, whose outputs before its state have the types `leading`.
    pub fn repeat(&mut self, prim: Prim, inputs: Vec<Val>, body: Block, leading: &[Ty]) -> Vec<Val> {
        if let (Prim::MAP, None, &[ty]) = (prim, &body.results, leading) {
            // Michelson cannot type a `MAP` whose body fails. If it returns at all, the collection was empty.
            let mut outputs = vec![self.cheaply_empty(ty)];
            if self.tables.types.prim(ty) == Prim::option {
                self.push(Kind::Guard(Prim::IF_NONE, 1 - SOME), inputs, Vec::new(), vec![body]);
            } else {
                outputs.extend(self.repeat(Prim::ITER, inputs, body, &[]));
            }
            return outputs;
        }
        let outputs = self.vars(&[leading, &self.types_of(&inputs[1..])].concat());
        self.push(Kind::Loop(prim), inputs, outputs.clone(), vec![body]);
        outputs
    }
}

/// Builds a block whose `content` gives its parameters and results. What is learnt inside is forgotten after it.
pub fn block<'t, H: Host<'t>>(host: &mut H, content: impl FnOnce(&mut H) -> (Vec<Val>, Outcome)) -> Block {
    let builder = host.builder();
    let (outer, learnt, id, origin) =
        (std::mem::take(&mut builder.nodes), builder.learnt.len(), builder.id, builder.origin);
    let (params, results) = grow(|| content(host));
    let builder = host.builder();
    for forgotten in builder.learnt.drain(learnt..) {
        match forgotten {
            Learnt::Fact(val) => drop(builder.facts.remove(&val)),
            Learnt::Nonzero(val) => drop(builder.nonzero.remove(&val)),
            Learnt::Paid(def) => drop(builder.paid.remove(&def)),
            Learnt::Checked(def) => drop(builder.checked.remove(&def)),
        }
    }
    (builder.id, builder.origin) = (id, origin);
    Block { params, nodes: std::mem::replace(&mut builder.nodes, outer), results }
}

/// Builds a conditional, with `arm` for a side and its payload. The side `first` should be one that fails, if any does.
/// Unless both arms are needed and return, it is finished, and the error is its outcome.
pub fn conditional<'t, H: Host<'t>>(
    host: &mut H,
    (prim, subject, first): (Prim, Val, usize),
    mut arm: impl FnMut(&mut H, usize, &[Val]) -> Outcome,
) -> Result<Arms, Outcome> {
    let builder = host.builder();
    let (subject, is_negated) = builder.without_negation(subject);
    let turned = |side: usize| side ^ usize::from(is_negated);
    if let Some((side, payload)) = builder.constructor(subject).or_else(|| builder.facts.get(&subject).copied()) {
        return Err(grow(|| arm(host, turned(side), &payload)));
    }
    if let Some(content) = builder.sure_content(subject).or_else(|| builder.known_quotient(subject)) {
        return Err(grow(|| arm(host, SOME, &[content])));
    }
    let (first, first_local) = (turned(first), builder.values.next());
    let mut build = |host: &mut H, side: usize| {
        block(host, |host| {
            let payload = host.builder().assume(prim, side, subject);
            let results = arm(host, turned(side), &payload);
            (payload, results)
        })
    };
    let early = build(host, first);
    if early.results.is_none() {
        let payload = host.builder().guard(prim, 1 - first, subject, early);
        return Err(grow(|| arm(host, turned(1 - first), &payload)));
    }
    let late = build(host, 1 - first);
    if late.results.is_none() {
        let builder = host.builder();
        builder.push(Kind::Guard(prim, first), vec![subject], early.params, vec![late]);
        builder.nodes.extend(early.nodes);
        return Err(early.results);
    }
    Ok(Arms { prim, subject, blocks: if first == 0 { [early, late] } else { [late, early] }, first_local })
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn a_known_constructor_decides_a_conditional() {
        assert_eq!(optimised(&["nat"], "SOME; IF_NONE { PUSH nat 0 } {}"), "");
    }

    #[test]
    fn a_check_is_not_repeated() {
        assert_eq!(
            optimised(
                &["option nat"],
                "DUP; IF_NONE { UNIT; FAILWITH } {}; SWAP; IF_NONE { PUSH nat 1; FAILWITH } {}; ADD"
            ),
            "IF_NONE { UNIT; FAILWITH } {}; DUP; ADD"
        );
        assert_eq!(optimised(&["mutez"], "DUP; DUP; ADD; SWAP; DUP; ADD; PAIR"), "DUP; ADD; DUP; PAIR");
    }

    #[test]
    fn only_division_by_a_constant_other_than_zero_cannot_fail() {
        assert_eq!(
            optimised(&["nat"], r#"PUSH nat 3; SWAP; EDIV; IF_NONE { PUSH string "zero"; FAILWITH } { CAR }"#),
            "PUSH nat 3; SWAP; EDIV; IF_NONE { UNIT; FAILWITH } {}; CAR"
        );
        assert_eq!(
            optimised(&["nat"], r#"PUSH nat 0; SWAP; EDIV; IF_NONE { PUSH string "zero"; FAILWITH } { CAR }"#),
            r#"PUSH nat 0; SWAP; EDIV; IF_NONE { PUSH string "zero"; FAILWITH } {}; CAR"#
        );
    }

    #[test]
    fn a_divisor_that_was_tested_is_not_zero() {
        let keeps_its_failure = |test: &str| {
            let division = r#"EDIV; IF_NONE { PUSH string "zero"; FAILWITH } { CAR }"#;
            optimised(&["nat"; 2], &format!("{test}; IF {{ {division} }} {{ ADD }}")).contains("zero")
        };
        assert_eq!(["DUP 2; INT; NEQ", "DUP 2; DUP 2; COMPARE; LT"].map(keeps_its_failure), [false; 2]);
        let others = ["DUP 2; INT; GE", "DUP; INT; GT", "DUP 2; DUP 2; COMPARE; LE", "DUP 2; DUP 2; COMPARE; GT"];
        assert_eq!(others.map(keeps_its_failure), [true; 4]);
    }

    #[test]
    fn equal_tickets_are_not_merged() {
        assert_eq!(
            optimised(&["nat"], "DUP; UNIT; TICKET; SWAP; UNIT; TICKET; PAIR"),
            "DUP; UNIT; TICKET; SWAP; UNIT; TICKET; PAIR"
        );
        assert_eq!(
            optimised(&[], "NONE (ticket nat); NONE (ticket nat); PAIR"),
            "NONE (ticket nat); NONE (ticket nat); PAIR"
        );
    }
}
