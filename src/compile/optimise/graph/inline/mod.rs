//! Inlining: from a routine of the lowered program, with all that it calls, to a value graph. A variable becomes a name
//! for a value, so `dup`, `drop` and renaming leave no trace.
//!
//! ```text
//! a.1, b.2 = DUP (x.0)
//! c.3 = call add (a.1, b.2)      becomes      v1 = ADD (v0, v0)
//! ```
//!
//! This is sound because a value never changes, so that a copy cannot be told from the original, and because the steps
//! that have an effect become nodes in the order in which they run. No function calls itself, so it ends.

mod symbolic;

use rustc_hash::FxHashMap;

use super::builder::{Builder, Building, conditional};
use super::{Graph, Results, Val, Values};
use crate::compile::error::Error;
use crate::compile::ir::{Block, Definitions, Op, Step, Tree, Var, comb_indices};
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::operators::Tables;
use crate::compile::optimise::signatures::Signatures;
use crate::compile::routine::{BackEnd, Routine};
use crate::compile::types::Ty;
use crate::michelson::{self, Prim, grow};
use symbolic::{Executor, LoopTypes, repetition};

pub struct Inlined {
    pub graph: Graph,
    /// How many steps went into it.
    pub steps: u64,
}

/// The `back_end` compiles the lambdas and the contracts that are written inside the routine.
pub fn inline<'p>(routine: Routine, back_end: &mut dyn BackEnd<'p>, tables: &mut Tables) -> Result<Inlined, Error> {
    let executor = Executor::new(Builder::new(tables, Values::default()), Signatures::new(routine.parameter));
    let mut inliner =
        Inliner { definitions: back_end.definitions(), back_end, executor, bound: FxHashMap::default(), steps: 0 };
    let types = inliner.types(&routine.body.params);
    let builder = inliner.builder();
    let (params, arguments) = match types[..] {
        [left, right] if routine.takes_pair => {
            let ty = builder.tables.types.pair(left, right);
            let input = builder.var(ty);
            (vec![input], builder.members(input, 2))
        }
        _ => {
            let params = builder.vars(&types);
            (params.clone(), params)
        }
    };
    let results = inliner.block(routine.body, &arguments).map(|results| vec![inliner.builder().comb(&results)]);
    let Inliner { executor: Executor { builder, error, .. }, steps, .. } = inliner;
    error.map_or_else(|| Ok(Inlined { graph: builder.finish(params, results), steps }), Err)
}

struct Inliner<'a, 'p, 't> {
    definitions: &'p Definitions,
    back_end: &'a mut dyn BackEnd<'p>,
    executor: Executor<'a, 't>,
    /// No function is inlined within itself, so a variable has one value at a time.
    bound: FxHashMap<Var, Val>,
    steps: u64,
}

impl<'t> Building<'t> for Inliner<'_, '_, 't> {
    fn builder(&mut self) -> &mut Builder<'t> {
        &mut self.executor.builder
    }
}

impl Inliner<'_, '_, '_> {
    fn types(&mut self, vars: &[Var]) -> Vec<Ty> {
        vars.iter().map(|var| self.executor.builder.tables.types.intern(self.definitions.ty(*var))).collect()
    }

    fn values(&mut self, vars: &[Var]) -> Option<Vec<Val>> {
        let values = vars.iter().map(|var| self.bound.get(var).copied()).collect();
        self.executor.need(values, "a variable is not bound")
    }

    fn block(&mut self, block: &Block, arguments: &[Val]) -> Results {
        let origin = self.builder().origin;
        self.bound.extend(block.params.iter().copied().zip(arguments.iter().copied()));
        self.steps += block.steps.len() as u64;
        for step in &block.steps {
            self.builder().origin = step.origin.or(origin);
            let inputs = self.values(&step.inputs)?;
            let outputs = grow(|| self.step(step, inputs))?;
            self.bound.extend(step.outputs.iter().copied().zip(outputs));
        }
        self.builder().origin = origin;
        let results = self.executor.need(block.results.as_ref(), "a block without results returns")?;
        self.values(results)
    }

    fn step(&mut self, step: &Step, inputs: Vec<Val>) -> Results {
        let (definitions, builder) = (self.definitions, &mut self.executor.builder);
        let one = match (&step.op, &inputs[..], &step.outputs[..]) {
            (Op::Michelson(code), ..) => return self.executor.execute(code, inputs),
            (Op::Rename, ..) => return Some(inputs),
            (Op::Drop | Op::Fields(_), _, []) => return Some(Vec::new()),
            (Op::Record(tree), ..) => record(builder, tree, &mut inputs.iter().copied()),
            (Op::Fields(tree), &[whole], _) => {
                let mut found = Vec::new();
                fields(builder, tree, whole, &mut found);
                return Some(found);
            }
            (Op::Project(path), &[whole], _) => {
                comb_indices(path).fold(whole, |whole, index| builder.part(whole, index as u32))
            }
            (Op::Update(paths), [whole, new @ ..], _) => paths.iter().zip(new).fold(*whole, |whole, (path, new)| {
                update(builder, whole, &comb_indices(path).collect::<Vec<_>>(), *new)
            }),
            (Op::Inject(path), &[payload], &[output]) => {
                let layers = builder.tables.types.injection(definitions.ty(output), path);
                return layers.into_iter().try_fold(vec![payload], |mut stack, (op, ty)| {
                    stack.truncate(op.behaviour()?.operands);
                    self.executor.instruction(&op, &stack, Some(&[ty]))
                });
            }
            (Op::Match(tree, arms), &[subject], _) => return self.cases(tree, arms, subject),
            (Op::MatchList { empty, cons }, &[list], _) => {
                return self.branch(Prim::IF_CONS, list, |this, arm, payload| this.block([cons, empty][arm], payload));
            }
            (Op::For(body), [_, ..], _) => return self.repeat(Prim::ITER, step, inputs, body),
            (Op::Map(body), [_, ..], _) => return self.repeat(Prim::MAP, step, inputs, body),
            (Op::Loop(body), [_, ..], _) => return self.repeat(Prim::LOOP, step, inputs, body),
            (Op::LoopLeft(body), [_, ..], _) => return self.repeat(Prim::LOOP_LEFT, step, inputs, body),
            (Op::Call(function), ..) => return self.block(definitions.body(*function), &inputs),
            (Op::Lambda(body), _, &[output]) => {
                let lambda = self.back_end.lambda(body, definitions.ty(output));
                return self.with_code_inside(lambda, step, &[]);
            }
            (Op::CreateContract(contract), ..) => {
                let script = self.back_end.contract(contract);
                return self.with_code_inside(
                    script.map(|script| michelson::Op::CreateContract(script.into())),
                    step,
                    &inputs,
                );
            }
            _ => return self.executor.need(None, "a step has the wrong number of values"),
        };
        Some(vec![one])
    }

    fn with_code_inside(&mut self, op: Result<michelson::Op, Error>, step: &Step, inputs: &[Val]) -> Results {
        let (op, types) = (self.executor.attempt(op)?, self.types(&step.outputs));
        self.executor.instruction(&op, inputs, Some(&types))
    }

    /// Builds a conditional, with `content` for an arm and its payload.
    fn branch(&mut self, prim: Prim, subject: Val, content: impl FnMut(&mut Self, Arm, &[Val]) -> Results) -> Results {
        self.executor.begin_step();
        conditional(self, prim, subject, Arm::First, content).joined(self.builder())
    }

    fn cases(&mut self, tree: &Tree, arms: &[Block], subject: Val) -> Results {
        let Tree::Fork(sides) = tree else {
            let arm = self.executor.need(arms.first(), "a match lacks an arm")?;
            return self.block(arm, &[subject]);
        };
        let (left, right) = self.executor.need(arms.split_at_checked(leaves(&sides.0)), "a match lacks an arm")?;
        let (left, right) = ((&sides.0, left), (&sides.1, right));
        let (prim, sides) = match self.builder().head(subject) {
            Prim::or => (Prim::IF_LEFT, [left, right]),
            Prim::option => (Prim::IF_NONE, [left, right]),
            // `False` is on the left.
            _ => (Prim::IF, [right, left]),
        };
        self.branch(prim, subject, |this, arm, payload| {
            let payload = payload.first().copied().unwrap_or_else(|| this.builder().unit());
            this.cases(sides[arm].0, sides[arm].1, payload)
        })
    }

    fn repeat(&mut self, prim: Prim, step: &Step, inputs: Vec<Val>, body: &Block) -> Results {
        let types = LoopTypes { params: self.types(&body.params), outputs: self.types(&step.outputs) };
        self.executor.begin_step();
        Some(repetition(self, prim, inputs, &types, |this, params| this.block(body, params)))
    }
}

fn leaves(tree: &Tree) -> usize {
    if let Tree::Fork(sides) = tree { grow(|| leaves(&sides.0) + leaves(&sides.1)) } else { 1 }
}

fn record(builder: &mut Builder, tree: &Tree, fields: &mut impl Iterator<Item = Val>) -> Val {
    let Tree::Fork(sides) = tree else { return fields.next().unwrap_or_else(|| builder.unit()) };
    let members = [&sides.0, &sides.1].map(|side| grow(|| record(builder, side, fields)));
    builder.comb(&members)
}

fn fields(builder: &mut Builder, tree: &Tree, whole: Val, found: &mut Vec<Val>) {
    let Tree::Fork(sides) = tree else { return found.push(whole) };
    for (side, index) in [(&sides.0, 1), (&sides.1, 2)] {
        let part = builder.part(whole, index);
        grow(|| fields(builder, side, part, found));
    }
}

fn update(builder: &mut Builder, whole: Val, indices: &[usize], new: Val) -> Val {
    let Some((&index, inner)) = indices.split_first() else { return new };
    let old = builder.part(whole, index as u32);
    let new = grow(|| update(builder, old, inner, new));
    builder.update(whole, index as u32, new)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::naive::Naive;
    use crate::compile::optimise::testing::{parse, verified_text};
    use crate::michelson::{Side, Type};

    /// Makes steps over `nat`s unless told otherwise.
    #[derive(Default)]
    struct Maker(Definitions);

    impl Maker {
        fn vars<const COUNT: usize>(&mut self, ty: &str) -> [Var; COUNT] {
            [(); COUNT].map(|()| self.0.variable("", Type::from_text(ty).unwrap()))
        }

        /// The graph as text, and the number of steps.
        fn inlined(&self, body: &Block) -> Result<(String, u64), Error> {
            let (routine, mut tables) =
                (Routine { name: "test", body, takes_pair: false, parameter: None }, Tables::default());
            let Inlined { graph, steps } = inline(routine, &mut Naive::new(&self.0), &mut tables)?;
            Ok((verified_text(&graph, &mut tables), steps))
        }
    }

    fn step(op: Op, inputs: &[Var], outputs: &[Var]) -> Step {
        Step { op, inputs: inputs.to_vec(), outputs: outputs.to_vec(), origin: None }
    }

    fn code(text: &str) -> Op {
        Op::Michelson(parse(text).into())
    }

    fn block(params: &[Var], steps: Vec<Step>, result: Var) -> Block {
        Block { params: params.to_vec(), steps, results: Some(vec![result]) }
    }

    #[test]
    fn each_call_gets_its_own_copy_and_names_vanish() {
        let mut maker = Maker::default();
        let [n, doubled, x, renamed, once, twice] = maker.vars("nat");
        let double =
            Op::Call(maker.0.function("double", block(&[n], vec![step(code("DUP; ADD"), &[n], &[doubled])], doubled)));
        let steps = vec![
            step(Op::Rename, &[x], &[renamed]),
            step(double.clone(), &[renamed], &[once]),
            step(double, &[once], &[twice]),
        ];
        let expected = "block (v0); v1 = ADD (v0, v0); v2 = ADD (v1, v1); give (v2)";
        assert_eq!(maker.inlined(&block(&[x], steps, twice)), Ok((expected.into(), 5)));
    }

    #[test]
    fn a_record_that_is_updated_and_read_is_never_built() {
        let mut maker = Maker::default();
        let ([a, b, c, read], [old, new]) = (maker.vars("nat"), maker.vars("pair nat nat"));
        let steps = vec![
            step(Op::Record(Tree::comb(2)), &[a, b], &[old]),
            step(Op::Update(vec![vec![Side::Right]]), &[old, c], &[new]),
            step(Op::Project(vec![Side::Right]), &[new], &[read]),
        ];
        assert_eq!(maker.inlined(&block(&[a, b, c], steps, read)).unwrap().0, "block (v0, v1, v2); give (v2)");
    }

    #[test]
    fn the_arms_of_a_match_on_a_bool_change_places_and_one_that_fails_makes_a_guard() {
        let mut maker = Maker::default();
        let ([flag], [no, yes], [n, result]) = (maker.vars("bool"), maker.vars("unit"), maker.vars("nat"));
        let fails = Block { params: vec![no], steps: vec![step(code("FAILWITH"), &[no], &[])], results: None };
        let arms = vec![fails, block(&[yes], vec![step(Op::Drop, &[yes], &[])], n)];
        let body = block(&[flag, n], vec![step(Op::Match(Tree::comb(2), arms), &[flag], &[result])], result);
        let expected = "block (v0, v1); guard IF is True (v0); block; v2 = UNIT; do FAILWITH (v2); give (v1)";
        assert_eq!(maker.inlined(&body).unwrap().0, expected);
    }

    #[test]
    fn a_wrong_step_is_reported_where_it_stands() {
        let mut maker = Maker::default();
        let [n, result] = maker.vars("nat");
        for (op, complaint) in
            [(code("ADD"), "lacks an operand"), (code("CAR"), "CAR"), (Op::Project(Vec::new()), "wrong number")]
        {
            let inputs = if matches!(op, Op::Project(_)) { vec![n, n] } else { vec![n] };
            let body = block(&[n], vec![Step { origin: Some(7), ..step(op, &inputs, &[result]) }], result);
            let error = maker.inlined(&body).unwrap_err();
            assert!(error.to_string().contains(complaint) && error.origin == Some(7), "{error:?}");
        }
    }
}
