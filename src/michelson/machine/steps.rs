//! Running a block: control, the stack, and the instructions that have immediate arguments.

use std::sync::Arc;

use super::budget::NODE;
use super::compute::{concat, delegate};
use super::{Failure, Machine, Stack};
use crate::michelson::value::code::{Body, Code, Step};
use crate::michelson::{Action, Address, Lambda, Prim, Type, Value, comb, grow, unpack};

/// Reading a byte of packed data can mean checking a point of a curve, or code.
const STEPS_PER_UNPACKED_BYTE: usize = 20;

fn pop(stack: &mut Stack) -> Result<Value, Failure> {
    stack.pop().ok_or(Failure::IllTyped)
}

/// Pushes what a conditional or a loop finds in a value, and says whether it takes its first branch or goes round.
fn open(value: Value, stack: &mut Stack) -> Result<bool, Failure> {
    if let Value::Left(content) | Value::Right(content) | Value::Some(content) = &value {
        stack.push(Value::clone(content));
    }
    match value {
        Value::Bool(truth) => Ok(truth),
        Value::Left(_) | Value::None => Ok(true),
        Value::Right(_) | Value::Some(_) => Ok(false),
        Value::List(mut list) => {
            let Some(head) = list.first().cloned() else { return Ok(false) };
            list.drop_first_mut();
            stack.extend([Value::List(list), head]);
            Ok(true)
        }
        _ => Err(Failure::IllTyped),
    }
}

impl Machine {
    pub(super) fn block(&mut self, code: &Code, stack: &mut Stack) -> Result<(), Failure> {
        // An empty body still costs a step, and a recursion may keep a large stack at each level.
        self.budget.work(1)?;
        if stack.len() * size_of::<Value>() > self.budget.memory {
            return Err(Failure::OutOfMemory);
        }
        self.budget.depth = self.budget.depth.checked_sub(1).ok_or(Failure::TooDeep)?;
        let result = grow(|| code.iter().try_for_each(|step| self.step(step, stack)));
        self.budget.depth += 1;
        result
    }

    /// Runs a lambda on top of the stack, which its type keeps it from looking under.
    pub(super) fn enter(
        &mut self,
        mut lambda: &Arc<Lambda>,
        mut argument: Value,
        stack: &mut Stack,
    ) -> Result<(), Failure> {
        loop {
            match &lambda.body {
                Body::Applied(applied) => {
                    let (captured, inner) = applied.as_ref().ok_or(Failure::IllTyped)?;
                    self.budget.allocate(NODE)?;
                    (argument, lambda) = (Value::pair(captured.clone(), argument), inner);
                }
                Body::Code(code) => {
                    stack.extend(lambda.recursive.then(|| Value::Lambda(Arc::clone(lambda))));
                    stack.push(argument);
                    return self.block(code, stack);
                }
            }
        }
    }

    /// Kept small, as it is on the native stack once for every level of a recursion.
    fn step(&mut self, step: &Step, stack: &mut Stack) -> Result<(), Failure> {
        self.steps += 1;
        if let Some(profile) = &mut self.profile {
            profile.record(step, stack);
        }
        self.budget.work(1)?;
        match step {
            Step::If(first, second) => self.block(if open(pop(stack)?, stack)? { first } else { second }, stack),
            Step::Compute(Prim::EXEC, _) => match (pop(stack)?, pop(stack)?) {
                (argument, Value::Lambda(lambda)) => self.enter(&lambda, argument, stack),
                _ => Err(Failure::IllTyped),
            },
            Step::Compute(prim, operands) => self.compute_on(*prim, *operands, stack),
            Step::Counted(prim, count) => self.counted(*prim, *count, stack),
            Step::Dip(count, body) => self.dip(*count, body, stack),
            Step::Loop(body) => self.repeat(body, stack),
            Step::Iter(body) => self.iterate(body, stack),
            Step::Map(body) => self.map(body, stack),
            _ => self.with_immediates(step, stack),
        }
    }

    #[inline(never)]
    fn counted(&mut self, prim: Prim, count: usize, stack: &mut Stack) -> Result<(), Failure> {
        match prim {
            Prim::PAIR => self.budget.allocate(count.saturating_sub(1) * NODE)?,
            Prim::UPDATE => self.budget.allocate(count.div_ceil(2) * NODE)?,
            Prim::DUP => {}
            _ => self.budget.work(count / 8)?,
        }
        comb::rearrange(prim, count, stack).ok_or(Failure::IllTyped)
    }

    #[inline(never)]
    fn dip(&mut self, count: usize, body: &Code, stack: &mut Stack) -> Result<(), Failure> {
        self.budget.work(count)?;
        let set_aside = stack.split_off(stack.len().checked_sub(count).ok_or(Failure::IllTyped)?);
        self.block(body, stack)?;
        stack.extend(set_aside);
        Ok(())
    }

    fn repeat(&mut self, body: &Code, stack: &mut Stack) -> Result<(), Failure> {
        while open(pop(stack)?, stack)? {
            self.block(body, stack)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn iterate(&mut self, body: &Code, stack: &mut Stack) -> Result<(), Failure> {
        let collection = pop(stack)?;
        let mut visit = |element| {
            stack.push(element);
            self.block(body, stack)
        };
        match &collection {
            Value::List(elements) => elements.iter().cloned().try_for_each(visit),
            Value::Set(elements) => elements.iter().cloned().try_for_each(visit),
            Value::Map(entries) => {
                entries.iter().try_for_each(|(key, value)| visit(Value::pair(key.clone(), value.clone())))
            }
            _ => Err(Failure::IllTyped),
        }
    }

    #[inline(never)]
    fn map(&mut self, body: &Code, stack: &mut Stack) -> Result<(), Failure> {
        let collection = pop(stack)?;
        let mut image = |element| {
            self.budget.allocate(NODE)?;
            stack.push(element);
            self.block(body, stack)?;
            pop(stack)
        };
        let result = match &collection {
            Value::None => Value::None,
            Value::Some(content) => Value::option(Some(image(Value::clone(content))?)),
            Value::List(elements) => Value::List(elements.iter().cloned().map(image).collect::<Result<_, _>>()?),
            Value::Map(entries) => {
                let entries = entries
                    .iter()
                    .map(|(key, value)| Ok((key.clone(), image(Value::pair(key.clone(), value.clone()))?)));
                Value::Map(entries.collect::<Result<_, _>>()?)
            }
            _ => return Err(Failure::IllTyped),
        };
        stack.push(result);
        Ok(())
    }

    #[inline(never)]
    fn with_immediates(&mut self, step: &Step, stack: &mut Stack) -> Result<(), Failure> {
        let result = match step {
            Step::Push(value) | Step::Empty(_, value) => value.clone(),
            Step::SelfAt(name, ty) => {
                self.budget.allocate(NODE)?;
                Value::contract(Address::new(self.context.self_address, name), ty.clone())
            }
            _ => {
                self.budget.allocate(2 * NODE)?;
                self.with_operands(step, stack)?
            }
        };
        stack.push(result);
        Ok(())
    }

    /// `UNPACK`.
    pub fn unpack(&mut self, bytes: &[u8], ty: &Type) -> Result<Option<Value>, Failure> {
        self.budget.work(bytes.len().saturating_mul(STEPS_PER_UNPACKED_BYTE))?;
        Ok(unpack(bytes, ty))
    }

    /// `CONTRACT`.
    pub fn contract(&mut self, address: &Address, entrypoint: &str, ty: &Type) -> Result<Option<Value>, Failure> {
        let known = self.context.contracts.get(&address.destination);
        self.budget.work(known.map_or(0, |contract| contract.parameter.size()))?;
        Ok(self.context.contract(address, entrypoint, ty))
    }

    fn with_operands(&mut self, step: &Step, stack: &mut Stack) -> Result<Value, Failure> {
        Ok(match (step, pop(stack)?) {
            (Step::ConcatAll(empty), Value::List(pieces)) => {
                self.budget.write(&Value::List(pieces.clone()))?;
                concat(empty, pieces.iter())?
            }
            (Step::Unpack(ty), Value::Bytes(bytes)) => Value::option(self.unpack(&bytes, ty)?),
            (Step::Contract(name, ty), Value::Address(address)) => Value::option(self.contract(&address, name, ty)?),
            (Step::Emit(tag, ty), payload) => {
                self.operation(Action::Event { tag: tag.clone(), ty: ty.clone(), payload })
            }
            (Step::View { name, input, output }, argument) => {
                let Value::Address(address) = pop(stack)? else { return Err(Failure::IllTyped) };
                Value::option(self.view(&address, name, argument, input, output)?)
            }
            (Step::CreateContract(script), baker) => {
                let (Value::Mutez(balance), storage) = (pop(stack)?, pop(stack)?) else {
                    return Err(Failure::IllTyped);
                };
                let (operation, address) = self.originate(script.clone(), delegate(&baker)?, balance, storage);
                stack.push(Value::Address(address));
                operation
            }
            _ => return Err(Failure::IllTyped),
        })
    }
}
