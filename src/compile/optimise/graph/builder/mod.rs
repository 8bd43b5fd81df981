//! Builds a graph node by node, leaving out the conditionals and the checks whose outcome is already known. Inlining
//! and every later rewrite go through it. Its pure values are made in [`fold`] and [`conditions`].
//!
//! ```text
//! DUP; IF_NONE { A } {}; SWAP; IF_NONE { B } {}      becomes      IF_NONE { A } {}; DUP
//! ```
//!
//! It remembers what the conditionals and the checked instructions on the way to the current point have shown. That is
//! sound because a value never changes, and because what is learnt inside a block is forgotten when the block ends.

mod conditions;
mod fold;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Args, Block, Def, Graph, Kind, Node, Results, StepId, Val, Values};
use crate::compile::ir::Origin;
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::operators::{OperatorId, Purity, Tables};
use crate::compile::optimise::signatures::payload;
use crate::compile::types::Ty;
use crate::michelson::{Gas, Prim, grow};

pub struct Builder<'t> {
    pub tables: &'t mut Tables,
    pub values: Values,
    /// The block so far.
    pub nodes: Vec<Node>,
    /// Given to the node that is built next.
    pub id: StepId,
    pub origin: Origin,
    /// The step of the source that computes the values that are made next.
    pub at: StepId,
    known: Knowledge,
    /// The dear values by the step that computes them, for when one is made again.
    dear: FxHashMap<(Def, StepId), Val>,
    /// Whether a checked instruction stands for a later one, whose origin is as yet only on its output.
    has_reused_checks: bool,
    /// For some maps that a conditional gives.
    entries: FxHashMap<Val, Entry>,
}

/// What a map has at one key, and another map that is the same at all other keys.
#[derive(Clone, Copy)]
pub struct Entry {
    pub key: Val,
    pub entry: Val,
    pub elsewhere: Val,
}

/// What holds on every path to the current point.
#[derive(Default)]
struct Knowledge {
    /// The arm that a conditional on a value took, and its payload.
    arms: FxHashMap<Val, (Arm, Args)>,
    /// The checked instructions that have succeeded.
    checked: FxHashMap<Def, Val>,
    /// The dear values that have been computed. Only these are reused: merging any others would make some path pay for
    /// work that the source spares it.
    paid: FxHashMap<Def, Val>,
    nonzero: FxHashSet<Val>,
    /// All of the above, in order.
    learnt: Vec<Learnt>,
}

enum Learnt {
    Arm(Val),
    Checked(Def),
    Paid(Def),
    Nonzero(Val),
}

impl Knowledge {
    fn forget_since(&mut self, count: usize) {
        for forgotten in self.learnt.drain(count..) {
            match forgotten {
                Learnt::Arm(val) => _ = self.arms.remove(&val),
                Learnt::Checked(def) => _ = self.checked.remove(&def),
                Learnt::Paid(def) => _ = self.paid.remove(&def),
                Learnt::Nonzero(val) => _ = self.nonzero.remove(&val),
            }
        }
    }
}

/// Whatever drives a builder, and has to be at hand inside the blocks that it builds.
pub trait Building<'t> {
    fn builder(&mut self) -> &mut Builder<'t>;
}

/// What [`conditional`] has built.
pub enum Conditional {
    /// Its outcome was known, or an arm fails. It is in the block, and this is what it gives.
    Finished(Results),
    Open(Arms),
}

/// A conditional whose arms both return, and are yet to be joined.
pub struct Arms {
    pub prim: Prim,
    pub subject: Val,
    pub blocks: [Block; 2],
    /// Variables from this one on were bound in an arm.
    pub first_local: Val,
}

impl Conditional {
    /// Finishes it in the plain way. What both arms merely hand on does not pass through it.
    pub fn joined(self, builder: &mut Builder) -> Results {
        match self {
            Conditional::Finished(results) => results,
            Conditional::Open(mut arms) => {
                let [first, second] = arms.blocks.each_mut().map(|arm| arm.results.take().unwrap_or_default());
                let is_same =
                    |(a, b): (Val, Val)| a == b && !builder.is_linear(a) && builder.values[a].newest < arms.first_local;
                let same: Vec<_> = first.iter().zip(&second).map(|(&a, &b)| is_same((a, b)).then_some(a)).collect();
                for (arm, results) in arms.blocks.iter_mut().zip([first, second]) {
                    arm.results =
                        Some(results.into_iter().zip(&same).filter(|it| it.1.is_none()).map(|it| it.0).collect());
                }
                let mut outputs = builder.join(arms).into_iter();
                same.into_iter().map(|same| same.or_else(|| outputs.next())).collect()
            }
        }
    }
}

impl<'t> Building<'t> for Builder<'t> {
    fn builder(&mut self) -> &mut Builder<'t> {
        self
    }
}

impl<'t> Builder<'t> {
    /// It adds to these values.
    pub fn new(tables: &'t mut Tables, values: Values) -> Self {
        let (nodes, known, dear, entries) = Default::default();
        Builder { tables, values, nodes, id: 0, origin: None, at: 0, known, dear, has_reused_checks: false, entries }
    }

    pub fn finish(mut self, params: Vec<Val>, results: Results) -> Graph {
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

    /// What is built next stands for this node of an older graph.
    pub fn work_for(&mut self, node: &Node) {
        (self.id, self.at, self.origin) = (node.id, node.id, node.origin);
    }

    /// Gives an instruction the origins of the repeats of it that were left out.
    pub fn gather_origins(&self, node: &mut Node) {
        if let (Kind::Apply(_), &[output]) = (node.kind, &node.outputs[..]) {
            node.origin = self.tables.origins.merge(node.origin, self.values[output].origin);
        }
    }

    pub fn ty(&self, val: Val) -> Ty {
        self.values[val].ty
    }

    pub fn is_linear(&self, val: Val) -> bool {
        self.tables.types.is_linear(self.ty(val))
    }

    pub fn var(&mut self, ty: Ty) -> Val {
        self.values.var(ty, self.origin)
    }

    pub fn vars(&mut self, types: &[Ty]) -> Vec<Val> {
        types.iter().map(|ty| self.var(*ty)).collect()
    }

    /// The value with this definition, as it is.
    pub fn add(&mut self, def: Def, ty: Ty) -> Val {
        let Def::Apply(operator, args) = def else {
            // Pairs and their members only move values about, and are far too common to list every origin.
            return self.values.find(def).unwrap_or_else(|| self.values.add(def, ty, self.origin, Gas::Flat, self.at));
        };
        let gas = self.tables.operator(operator).gas_on(args.iter().map(|arg| self.head(*arg)));
        let known = match gas {
            Gas::Dear => self.known.paid.get(&def).or_else(|| self.dear.get(&(def, self.at))).copied(),
            _ => self.values.find(def),
        };
        if let Some(known) = known {
            self.values.reuse(known, self.origin, self.at, &self.tables.origins);
        }
        let val = known.unwrap_or_else(|| self.values.add(def, ty, self.origin, gas, self.at));
        if gas == Gas::Dear {
            self.dear.insert((def, self.at), val);
            if !self.tables.types.is_linear(ty) && self.known.paid.insert(def, val).is_none() {
                self.known.learnt.push(Learnt::Paid(def));
            }
        }
        val
    }

    /// Whether this dear value has been computed on every path to the current point.
    pub fn has_paid_for(&self, val: Val) -> bool {
        self.known.paid.get(&self.values[val].def) == Some(&val)
    }

    /// It must hold wherever the map exists.
    pub fn note_entry(&mut self, map: Val, entry: Entry) {
        self.entries.insert(map, entry);
    }

    /// For a pass that does not build block by block, and so cannot tell what holds where.
    pub fn forget_all(&mut self) {
        self.known.forget_since(0);
    }

    fn push(&mut self, kind: Kind, inputs: Vec<Val>, outputs: Vec<Val>, blocks: Vec<Block>) {
        self.nodes.push(Node { id: self.id, kind, inputs, outputs, blocks, origin: self.origin });
    }

    /// Runs an operator whose results have these types.
    pub fn apply(&mut self, operator: OperatorId, inputs: &[Val], types: &[Ty]) -> Results {
        let checked = match (self.tables.operator(operator).purity, Args::new(inputs), types) {
            (Purity::Pure, Some(args), &[ty]) => return Some(vec![self.pure(operator, args, ty)]),
            (Purity::MayFail, Some(args), &[ty]) => {
                let def = Def::Apply(operator, args);
                if let Some(known) = self.repeated_check(def).or_else(|| self.evaluate(operator, args, ty)) {
                    return Some(vec![known]);
                }
                Some(def)
            }
            _ => None,
        };
        let outputs = self.vars(types);
        if let Some(def) = checked {
            self.known.checked.insert(def, outputs[0]);
            self.known.learnt.push(Learnt::Checked(def));
        }
        self.push(Kind::Apply(operator), inputs.to_vec(), outputs.clone(), Vec::new());
        (!self.tables.operator(operator).fails()).then_some(outputs)
    }

    /// The result of an instruction that may fail, if it has already succeeded on these operands.
    fn repeated_check(&mut self, def: Def) -> Option<Val> {
        let known = *self.known.checked.get(&def)?;
        self.values.reuse(known, self.origin, self.at, &self.tables.origins);
        self.has_reused_checks = true;
        Some(known)
    }

    /// Binds the payload of one arm of a conditional, and notes that the subject took that arm.
    fn assume(&mut self, prim: Prim, arm: Arm, subject: Val) -> Vec<Val> {
        let payload = self.vars(&payload(&self.tables.types, prim, arm, self.ty(subject)));
        // A linear subject that is met again is a constant, built afresh: its payload must not be shared.
        if let Some(args) = Args::new(&payload).filter(|_| !self.is_linear(subject)) {
            self.known.arms.insert(subject, (arm, args));
            self.known.learnt.push(Learnt::Arm(subject));
        }
        if let Some(number) = self.shown_nonzero(subject, arm).filter(|number| self.known.nonzero.insert(*number)) {
            self.known.learnt.push(Learnt::Nonzero(number));
        }
        payload
    }

    /// The result of a division by what is known not to be zero here. It keeps its place, as it could fail elsewhere.
    fn known_quotient(&mut self, subject: Val) -> Option<Val> {
        self.applied(subject).filter(|(prim, args)| *prim == Prim::EDIV && self.known.nonzero.contains(&args[1]))?;
        let (unwrap, ty) = (self.tables.unwrapping(Purity::MayFail), self.tables.types.arguments(self.ty(subject))[0]);
        self.apply(unwrap, &[subject], &[ty])?.pop()
    }

    /// Joins arms with one output for each of their results.
    pub fn join(&mut self, arms: Arms) -> Vec<Val> {
        let outputs = self.vars(&self.values.types_of(arms.blocks[Arm::First].results()));
        self.push(Kind::Branch(arms.prim), vec![arms.subject], outputs.clone(), arms.blocks.into());
        outputs
    }

    /// Adds a loop, whose outputs before its state have the types `leading`.
    pub fn repeat(&mut self, prim: Prim, inputs: Vec<Val>, body: Block, leading: &[Ty]) -> Vec<Val> {
        if let (Prim::MAP, None, &[ty]) = (prim, &body.results, leading) {
            // Michelson cannot type a `MAP` whose body fails. If it returns at all, the collection was empty.
            let mut outputs = vec![self.cheaply_empty(ty)];
            if self.tables.types.prim(ty) == Prim::option {
                let (subject, state) = inputs.split_at(1);
                let body = if state.is_empty() { body } else { self.failure_with_state(body, state) };
                self.push(Kind::Guard(Prim::IF_NONE, Arm::NONE), subject.to_vec(), Vec::new(), vec![body]);
                outputs.extend(state);
            } else {
                outputs.extend(self.repeat(Prim::ITER, inputs, body, &[]));
            }
            return outputs;
        }
        let outputs = self.vars(&[leading, &self.values.types_of(&inputs[1..])].concat());
        self.push(Kind::Loop(prim), inputs, outputs.clone(), vec![body]);
        outputs
    }

    /// The failing body of a loop as the block of a guard, which takes only the element. A `LOOP` binds the state.
    fn failure_with_state(&mut self, mut body: Block, state: &[Val]) -> Block {
        let element = body.params.drain(..1).collect();
        block(self, |this| {
            let (enter, unit) = (this.truth(true), this.unit());
            this.repeat(Prim::LOOP, [&[enter], state].concat(), body, &[]);
            let fail = this.tables.intern(vec![Prim::FAILWITH.into()], Purity::Effectful, false);
            (element, this.apply(fail, &[unit], &[]))
        })
    }
}

/// Builds a block whose `content` gives its parameters and results. What is learnt inside is forgotten after it.
pub fn block<'t, B: Building<'t>>(driver: &mut B, content: impl FnOnce(&mut B) -> (Vec<Val>, Results)) -> Block {
    let builder = driver.builder();
    let (outer, learnt) = (std::mem::take(&mut builder.nodes), builder.known.learnt.len());
    let (id, origin) = (builder.id, builder.origin);
    let (params, results) = grow(|| content(driver));
    let builder = driver.builder();
    builder.known.forget_since(learnt);
    (builder.id, builder.origin) = (id, origin);
    Block { params, nodes: std::mem::replace(&mut builder.nodes, outer), results }
}

/// Builds a conditional, with `content` for an arm and its payload. The arm `first` should be one that fails, if any
/// does: the other then goes on in the current block, with all that is known there.
pub fn conditional<'t, B: Building<'t>>(
    driver: &mut B,
    prim: Prim,
    subject: Val,
    first: Arm,
    mut content: impl FnMut(&mut B, Arm, &[Val]) -> Results,
) -> Conditional {
    let builder = driver.builder();
    let (subject, is_negated) = builder.without_negation(subject);
    let mut content =
        |driver: &mut B, arm: Arm, payload: &[Val]| grow(|| content(driver, arm.other_if(is_negated), payload));
    if let Some((arm, payload)) = builder.constructor(subject).or_else(|| builder.known.arms.get(&subject).copied()) {
        return Conditional::Finished(content(driver, arm, &payload));
    }
    if let Some(payload) = builder.sure_content(subject).or_else(|| builder.known_quotient(subject)) {
        return Conditional::Finished(content(driver, Arm::SOME, &[payload]));
    }
    let (first, first_local) = (first.other_if(is_negated), builder.values.next());
    let mut build = |driver: &mut B, arm: Arm| {
        block(driver, |driver| {
            let payload = driver.builder().assume(prim, arm, subject);
            let results = content(driver, arm, &payload);
            (payload, results)
        })
    };
    let early = build(driver, first);
    if early.results.is_none() {
        let builder = driver.builder();
        let payload = builder.assume(prim, first.other(), subject);
        builder.push(Kind::Guard(prim, first.other()), vec![subject], payload.clone(), vec![early]);
        return Conditional::Finished(content(driver, first.other(), &payload));
    }
    let late = build(driver, first.other());
    if late.results.is_none() {
        let builder = driver.builder();
        builder.push(Kind::Guard(prim, first), vec![subject], early.params, vec![late]);
        builder.nodes.extend(early.nodes);
        return Conditional::Finished(early.results);
    }
    let blocks = if first == Arm::First { [early, late] } else { [late, early] };
    Conditional::Open(Arms { prim, subject, blocks, first_local })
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
