//! The first pass: turns a block and all that it calls into a value graph. Variables become names for values, so
//! `dup`, `drop` and renaming leave no trace.

use rustc_hash::FxHashMap;

use super::build::{Builder, Host, Outcome, block, conditional};
use super::codes::Tables;
use super::graph::{Graph, Val};
use super::signatures::Signatures;
use crate::compile::error::Error;
use crate::compile::program::{Block, Op, Step, Tree, Var, comb_indices};
use crate::compile::types::Ty;
use crate::compile::{Compiler, Routine};
use crate::michelson::{self, Prim, grow};

/// Also gives the number of steps that went into the graph.
pub fn inline(compiler: &mut Compiler, tables: &mut Tables, routine: Routine) -> Result<(Graph, u64), Error> {
    let builder = Builder::new(tables, 0);
    let (bound, signatures) = (FxHashMap::default(), Signatures::new(routine.parameter));
    let mut inliner = Inliner { compiler, builder, bound, signatures, nodes: 0, steps: 0, error: None };
    let types = inliner.types(&routine.body.params);
    let (params, arguments) = match types[..] {
        [left, right] if routine.takes_pair => {
            let ty = inliner.builder.tables.types.pair(left, right);
            let input = inliner.builder.var(ty);
            (vec![input], inliner.builder.members(input, 2))
        }
        _ => {
            let params = inliner.builder.vars(&types);
            (params.clone(), params)
        }
    };
    let results = inliner.block(routine.body, &arguments).map(|results| vec![inliner.builder.comb(&results)]);
    inliner.error.map_or_else(|| Ok((inliner.builder.finish(params, results), inliner.steps)), Err)
}

pub struct Inliner<'a, 'p, 't> {
    compiler: &'a mut Compiler<'p>,
    pub builder: Builder<'t>,
    /// No function is inlined within itself, so a variable has one value at a time.
    bound: FxHashMap<Var, Val>,
    pub signatures: Signatures<'a>,
    nodes: u32,
    steps: u64,
    /// The first error. Building goes on as if the step had failed.
    error: Option<Error>,
}

impl<'t> Host<'t> for Inliner<'_, '_, 't> {
    fn builder(&mut self) -> &mut Builder<'t> {
        &mut self.builder
    }
}

impl Inliner<'_, '_, '_> {
    pub fn attempt<T>(&mut self, result: Result<T, Error>) -> Option<T> {
        result.map_err(|error| self.error = self.error.take().or(Some(error))).ok()
    }

    pub fn need<T>(&mut self, found: Option<T>, complaint: &str) -> Option<T> {
        self.attempt(found.ok_or_else(|| Error::bug(complaint, self.builder.origin)))
    }

    /// Builds a conditional, with `arm` for a side and its payload.
    pub fn branch(
        &mut self,
        prim: Prim,
        subject: Val,
        arm: impl FnMut(&mut Self, usize, &[Val]) -> Outcome,
    ) -> Outcome {
        self.number_node();
        conditional(self, (prim, subject, 0), arm).map_or_else(|outcome| outcome, |arms| Some(self.builder.join(arms)))
    }

    pub fn number_node(&mut self) {
        self.nodes += 1;
        (self.builder.id, self.builder.at) = (self.nodes, self.nodes);
    }

    fn types(&mut self, vars: &[Var]) -> Vec<Ty> {
        vars.iter().map(|var| self.builder.tables.types.intern(self.compiler.definitions.ty(*var))).collect()
    }

    fn values(&mut self, vars: &[Var]) -> Outcome {
        let values = vars.iter().map(|var| self.bound.get(var).copied()).collect();
        self.need(values, "a variable is not bound")
    }

    fn block(&mut self, block: &Block, arguments: &[Val]) -> Outcome {
        let origin = self.builder.origin;
        self.bound.extend(block.params.iter().copied().zip(arguments.iter().copied()));
        self.steps += block.steps.len() as u64;
        for step in &block.steps {
            self.builder.origin = step.origin.or(origin);
            let inputs = self.values(&step.inputs)?;
            let outputs = grow(|| self.step(step, inputs))?;
            self.bound.extend(step.outputs.iter().copied().zip(outputs));
        }
        self.builder.origin = origin;
        let results = self.need(block.results.as_ref(), "a block without results returns")?;
        self.values(results)
    }

    fn step(&mut self, step: &Step, inputs: Vec<Val>) -> Outcome {
        let definitions = self.compiler.definitions;
        let builder = &mut self.builder;
        let one = match (&step.op, &inputs[..], &step.outputs[..]) {
            (Op::Michelson(code), ..) => return self.execute(code, inputs),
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
                    self.instruction(&op, &stack, Some(&[ty]))
                });
            }
            (Op::Match(tree, arms), &[subject], _) => return self.cases(tree, arms, subject),
            (Op::MatchList { empty, cons }, &[list], _) => {
                return self
                    .branch(Prim::IF_CONS, list, |this, side, payload| this.block([cons, empty][side], payload));
            }
            (Op::For(body), [_, ..], _) => return self.repeat(Prim::ITER, step, inputs, body),
            (Op::Map(body), [_], _) => return self.repeat(Prim::MAP, step, inputs, body),
            (Op::Loop(body), [_, ..], _) => return self.repeat(Prim::LOOP, step, inputs, body),
            (Op::LoopLeft(body), [_, ..], _) => return self.repeat(Prim::LOOP_LEFT, step, inputs, body),
            (Op::Call(function), ..) => return self.block(definitions.body(*function), &inputs),
            (Op::Lambda(body), _, &[output]) => {
                let lambda = self.compiler.lambda(body, definitions.ty(output));
                let (lambda, types) = (self.attempt(lambda)?, self.types(&step.outputs));
                return self.instruction(&lambda, &[], Some(&types));
            }
            (Op::CreateContract(contract), ..) => {
                let script = self.compiler.contract(contract);
                let (script, types) = (self.attempt(script)?, self.types(&step.outputs));
                return self.instruction(&michelson::Op::CreateContract(script.into()), &inputs, Some(&types));
            }
            _ => return self.need(None, "a step has the wrong number of values"),
        };
        Some(vec![one])
    }

    fn cases(&mut self, tree: &Tree, arms: &[Block], subject: Val) -> Outcome {
        let Tree::Fork(sides) = tree else {
            let arm = self.need(arms.first(), "a match lacks an arm")?;
            return self.block(arm, &[subject]);
        };
        let (left, right) = self.need(arms.split_at_checked(leaves(&sides.0)), "a match lacks an arm")?;
        let mut sides = [(&sides.0, left), (&sides.1, right)];
        let prim = match self.builder.head(subject) {
            Prim::or => Prim::IF_LEFT,
            Prim::option => Prim::IF_NONE,
            _ => {
                sides.reverse();
                Prim::IF
            }
        };
        self.branch(prim, subject, |this, side, payload| {
            let payload = payload.first().copied().unwrap_or_else(|| this.builder.unit());
            this.cases(sides[side].0, sides[side].1, payload)
        })
    }

    fn repeat(&mut self, prim: Prim, step: &Step, inputs: Vec<Val>, body: &Block) -> Outcome {
        let types = [self.types(&body.params), self.types(&step.outputs)];
        self.repetition(prim, inputs, &types, |this, params| this.block(body, params))
    }

    /// Builds a loop whose parameters and outputs have these types.
    pub fn repetition(
        &mut self,
        prim: Prim,
        inputs: Vec<Val>,
        [params, outputs]: &[Vec<Ty>; 2],
        body: impl FnOnce(&mut Self, &[Val]) -> Outcome,
    ) -> Outcome {
        self.number_node();
        let body = block(self, |this| {
            let params = this.builder.vars(params);
            let results = body(this, &params);
            (params, results)
        });
        let leading = &outputs[..outputs.len().saturating_sub(inputs.len() - 1)];
        Some(self.builder.repeat(prim, inputs, body, leading))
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
