//! Symbolic execution: runs the code of a lowering rule on a stack of graph values, so that the optimiser sees through
//! any such code. An instruction that moves values only rearranges that stack, and each other one goes to the builder.
//!
//! ```text
//! DUP; DIP { ADD } on (v1, v2)      gives      (v1, v3), where v3 = ADD (v1, v2)
//! ```

use crate::compile::error::Error;
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::graph::builder::{Builder, Building, block, conditional};
use crate::compile::optimise::graph::{Results, StepId, Val};
use crate::compile::optimise::operators::{Purity, is_constructor};
use crate::compile::optimise::signatures::{Signatures, element, moved, reach};
use crate::compile::types::Ty;
use crate::michelson::{Instr, Op, Prim};

pub struct Executor<'a, 't> {
    pub builder: Builder<'t>,
    signatures: Signatures<'a>,
    /// The last that was given out.
    step: StepId,
    /// The first error. Building goes on as if the step had failed.
    pub error: Option<Error>,
}

impl<'t> Building<'t> for Executor<'_, 't> {
    fn builder(&mut self) -> &mut Builder<'t> {
        &mut self.builder
    }
}

/// The types around the body of a loop.
pub struct LoopTypes {
    pub params: Vec<Ty>,
    pub outputs: Vec<Ty>,
}

/// Builds a loop, with `body` for its parameters.
pub fn repetition<'t, B: Building<'t>>(
    driver: &mut B,
    prim: Prim,
    inputs: Vec<Val>,
    types: &LoopTypes,
    body: impl FnOnce(&mut B, &[Val]) -> Results,
) -> Vec<Val> {
    let body = block(driver, |driver| {
        let params = driver.builder().vars(&types.params);
        let results = body(driver, &params);
        (params, results)
    });
    let leading = &types.outputs[..types.outputs.len().saturating_sub(inputs.len() - 1)];
    driver.builder().repeat(prim, inputs, body, leading)
}

impl<'a, 't> Executor<'a, 't> {
    pub fn new(builder: Builder<'t>, signatures: Signatures<'a>) -> Self {
        Executor { builder, signatures, step: 0, error: None }
    }

    /// Gives what is built next the next number.
    pub fn begin_step(&mut self) {
        self.step += 1;
        (self.builder.id, self.builder.at) = (self.step, self.step);
    }

    pub fn attempt<T>(&mut self, result: Result<T, Error>) -> Option<T> {
        result.map_err(|error| self.error = self.error.take().or(Some(error))).ok()
    }

    pub fn need<T>(&mut self, found: Option<T>, complaint: &str) -> Option<T> {
        self.attempt(found.ok_or_else(|| Error::bug(complaint, self.builder.origin)))
    }

    /// Stacks have their top first.
    pub fn execute(&mut self, code: &[Instr], stack: Vec<Val>) -> Results {
        code.iter().try_fold(stack, |stack, instr| self.execute_one(&instr.op, stack))
    }

    fn execute_one(&mut self, op: &Op, mut stack: Vec<Val>) -> Results {
        let heads: Vec<Prim> = stack.iter().take(2).map(|val| self.builder.head(*val)).collect();
        let reach = reach(op, &heads);
        self.need((reach <= stack.len()).then_some(()), "the code of a lowering rule lacks an operand")?;
        let below = stack.split_off(reach);
        let mut top = match op {
            Op::Dip(_, body) | Op::Seq(body) => return Some([stack, self.execute(body, below)?].concat()),
            Op::If(prim, first, second) => {
                self.signature(&Op::If(*prim, failing(), failing()), &stack)?;
                self.begin_step();
                let built = conditional(self, *prim, stack[0], Arm::First, |this, arm, payload| {
                    this.execute([first, second][arm], [payload, &below].concat())
                });
                return built.joined(&mut self.builder);
            }
            Op::Loop(prim, body) => {
                let inputs = [stack, below].concat();
                let (outputs, types) = (self.signature(op, &inputs)?, self.builder.values.types_of(&inputs));
                let element = element(&mut self.builder.tables.types, *prim, types[0]);
                let types =
                    LoopTypes { params: element.into_iter().chain(types[1..].iter().copied()).collect(), outputs };
                self.begin_step();
                return Some(repetition(self, *prim, inputs, &types, |this, params| {
                    this.execute(body, params.to_vec())
                }));
            }
            _ => moved(op, &stack).or_else(|| self.instruction(op, &stack, None))?,
        };
        top.extend(below);
        Some(top)
    }

    /// The types of an instruction's results. Asking also checks the operands, which later passes rely on.
    fn signature(&mut self, op: &Op, operands: &[Val]) -> Option<Vec<Ty>> {
        let operands = self.builder.values.types_of(operands);
        let results = self.signatures.results(&mut self.builder.tables.types, op, operands);
        self.attempt(results.map_err(|error| Error::bug(error.message, self.builder.origin)))
    }

    /// Applies an instruction that computes, to exactly its operands. The types of its results may be known already.
    pub fn instruction(&mut self, op: &Op, operands: &[Val], types: Option<&[Ty]>) -> Results {
        if let Op::Push(ty, data) = op {
            return Some(vec![self.builder.push_data(ty, data)]);
        }
        let mut op = op.clone();
        self.builder.tables.types.strip(&mut op);
        let types = types.map(<[Ty]>::to_vec).or_else(|| self.signature(&op, operands))?;
        let heads: Vec<Prim> = operands.iter().map(|val| self.builder.head(*val)).collect();
        let behaviour = self.need(op.behaviour_on(&heads), "the code of a lowering rule has an unknown instruction")?;
        self.begin_step();
        let builder = &mut self.builder;
        let is_linear = operands.iter().any(|val| builder.is_linear(*val))
            || types.iter().any(|ty| builder.tables.types.is_linear(*ty));
        let one = match (&op, operands) {
            (Op::Pair(_), _) => builder.comb(operands),
            (&Op::Unpair(count), &[whole]) => return Some(builder.members(whole, count)),
            (Op::Plain(Prim::CAR), &[whole]) => builder.part(whole, 1),
            (Op::Plain(Prim::CDR), &[whole]) => builder.part(whole, 2),
            (&Op::Get(index), &[whole]) => builder.part(whole, index as u32),
            (&Op::Update(index), &[new, whole]) => builder.update(whole, index as u32, new),
            (Op::Plain(Prim::UNIT), _) => builder.unit(),
            (Op::Typed(Prim::NIL | Prim::NONE | Prim::EMPTY_SET | Prim::EMPTY_MAP, _), _) => builder.empty(types[0]),
            (Op::Plain(Prim::GET_AND_UPDATE), &[key, new, map]) if !is_linear => {
                // Either half may turn out to be dead. Scheduling fuses them again if not.
                let [get, update] = [Prim::GET, Prim::UPDATE].map(|prim| builder.tables.pure(prim));
                return Some(vec![
                    builder.pure(get, [key, map], types[0]),
                    builder.pure(update, [key, new, map], types[1]),
                ]);
            }
            _ => {
                // A constructor only ever hands its operands to its one user, so it is pure even with a ticket.
                let constructs = op.prim().is_some_and(is_constructor);
                let purity = Purity::of(behaviour, is_linear && !constructs);
                let operator = builder.tables.intern(vec![op], purity, behaviour.commutative);
                return builder.apply(operator, operands, &types);
            }
        };
        Some(vec![one])
    }
}

/// An arm that suits any conditional.
fn failing() -> crate::michelson::Block {
    [Prim::UNIT, Prim::FAILWITH].into_iter().map(Instr::from).collect()
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn copies_moves_and_drops_vanish() {
        assert_eq!(optimised(&["nat", "nat"], "DUP 2; DIG 2; DROP; DIP { DUP; SWAP; DROP }; SWAP; SUB"), "SUB");
    }

    #[test]
    fn nothing_follows_a_conditional_whose_arms_all_fail() {
        assert_eq!(
            optimised(&["bool", "nat"], "IF { FAILWITH } { UNIT; FAILWITH }"),
            "LOOP { FAILWITH }; UNIT; FAILWITH"
        );
    }
}
