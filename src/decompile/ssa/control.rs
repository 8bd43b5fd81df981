//! Conditionals and loops. A slot of the stack gets a new variable only if the paths through them leave it different.

use super::lift::{Lifted, Lifter, Stack, Stop, typed};
use super::{Block, Kind, Node, Rounds, Val};
use crate::michelson::{Attribute, Micheline, Prim, Type, TypeKind, grow};

/// The new variables after a conditional, and what each arm that returns gives for them.
struct Join {
    /// Variables from here on belong to an arm.
    mark: Val,
    /// Whether a ticket goes through each arm even if none touches it, so that an arm can become a function.
    passes_tickets: bool,
    outputs: Vec<Val>,
    results: Vec<Vec<Val>>,
}

impl Lifter {
    pub(super) fn conditional(&mut self, codes: [&Micheline; 2], stack: &mut Stack) -> Lifted {
        let (subject, mark) = (typed(stack.pop())?, self.values.mark());
        let ty = self.values.ty(subject).clone();
        let [first, second] = match ty.kind() {
            TypeKind::Option(content) => [vec![], vec![content.clone()]],
            TypeKind::Or(left, right) => [vec![left.clone()], vec![right.clone()]],
            TypeKind::List(element) => [vec![element.clone(), ty.clone()], vec![]],
            _ => [vec![], vec![]],
        };
        let (first, second) = (self.arm(first, stack, codes[0])?, self.arm(second, stack, codes[1])?);
        let (mut arms, mut stacks) = (Box::new([first.0, second.0]), [first.1, second.1]);
        let returning = Vec::from_iter((0..2).filter(|&arm| stacks[arm].is_some()));
        let is_variant = ty.prim() == Prim::or;
        match returning[..] {
            [] => {
                self.push(Kind::Match(arms), vec![subject], Vec::new());
                return Err(Stop::Fails);
            }
            // A check: what follows it need not be nested in it. A variant keeps its arms, which may be entrypoints.
            [arm] if !is_variant => {
                let Block { params: outputs, statements, .. } = std::mem::take(&mut arms[arm]);
                let types = Vec::from_iter(outputs.iter().map(|&output| self.values.ty(output).clone()));
                arms[arm].params = types.into_iter().map(|ty| self.values.variable(ty)).collect();
                arms[arm].results = Some(arms[arm].params.clone());
                self.push(Kind::Match(arms), vec![subject], outputs);
                self.spend(statements.len())?;
                self.statements.extend(statements);
                *stack = typed(stacks[arm].take())?;
            }
            _ => {
                let stacks = Vec::from_iter(stacks.into_iter().flatten());
                let results = vec![Vec::new(); stacks.len()];
                let mut join = Join { mark, passes_tickets: is_variant, outputs: Vec::new(), results };
                let slots = (0..stacks[0].len()).rev().map(|slot| Vec::from_iter(stacks.iter().map(|it| it[slot])));
                *stack = slots.map(|values| self.join(&values, &mut join)).collect();
                stack.reverse();
                returning.into_iter().zip(join.results).for_each(|(arm, results)| self.give(&mut arms[arm], results));
                self.push(Kind::Match(arms), vec![subject], join.outputs);
            }
        }
        Ok(())
    }

    /// The payloads are given top first.
    fn arm(&mut self, payloads: Vec<Type>, stack: &[Val], code: &Micheline) -> Lifted<(Block, Option<Stack>)> {
        let params = Vec::from_iter(payloads.into_iter().map(|ty| self.values.variable(ty)));
        let stack = stack.iter().copied().chain(params.iter().rev().map(|&param| self.values.or_unit(param))).collect();
        self.block(params, stack, code)
    }

    /// The value of a slot after the conditional, from its value in each arm that returns.
    fn join(&mut self, values: &[Val], join: &mut Join) -> Val {
        let (first, ty) = (values[0], self.values.ty(values[0]).clone());
        let may_stay = !join.passes_tickets || ty.is(Attribute::Duplicable);
        if may_stay && values.iter().all(|&value| value == first) && self.values.is_older(first, join.mark) {
            return first;
        }
        // A lambda stays known if only the other half of its pair differs.
        if values.iter().all(|&it| self.values.holds_known(it) && matches!(self.values.node(it), Node::Pair(..))) {
            let halves = Vec::from_iter(values.iter().filter_map(|&value| self.values.halves(value)));
            let [left, right] =
                [0, 1].map(|side| grow(|| self.join(&Vec::from_iter(halves.iter().map(|it| it[side])), join)));
            return self.values.pair(left, right);
        }
        let output = self.values.variable(ty);
        join.outputs.push(output);
        join.results.iter_mut().zip(values).for_each(|(results, &value)| results.push(value));
        output
    }

    /// Supposes that the body changes no slot, and adds those that it does until the rest is seen to stay. What is
    /// found is remembered, so that a loop inside another does not start afresh each time.
    pub(super) fn repetition(&mut self, prim: Prim, code: &Micheline, stack: &mut Stack) -> Lifted {
        let (subject, own, key) = (typed(stack.pop())?, Rounds::of(prim), std::ptr::from_ref(code).addr());
        let ty = self.values.ty(subject).clone();
        let element = match ty.kind() {
            TypeKind::Map(key, value) => Some(Type::pair(key.clone(), value.clone())),
            _ => ty.arguments().next().cloned(),
        };
        let (body, carried) = loop {
            let carried = Vec::from_iter(self.carried.entry(key).or_default().iter().copied().rev());
            let types = element.iter().chain(carried.iter().map(|&slot| self.values.ty(stack[slot]))).cloned();
            let params = Vec::from_iter(Vec::from_iter(types).into_iter().map(|ty| self.values.variable(ty)));
            let mut start = stack.clone();
            carried.iter().zip(&params[own.element..]).for_each(|(&slot, &param)| start[slot] = param);
            start.extend(params[..own.element].iter().map(|&element| self.values.or_unit(element)));
            let (mut body, left) = self.block(params, start, code)?;
            let Some(left) = left else { break (body, carried) };
            let changed = (0..stack.len()).filter(|&slot| left[slot] != stack[slot]);
            let known = self.carried.entry(key).or_default();
            known.extend(changed);
            if known.len() == carried.len() {
                let state = carried.iter().map(|&slot| left[slot]);
                self.give(&mut body, left[stack.len()..].iter().copied().chain(state).collect());
                break (body, carried);
            }
        };
        let result = match prim {
            Prim::MAP => {
                let image = self.values.ty(*typed(body.results.iter().flatten().next())?).clone();
                Some(match ty.kind() {
                    TypeKind::Map(key, _) => Type::map(key.clone(), image),
                    TypeKind::List(_) => Type::list(image),
                    _ => Type::option(image),
                })
            }
            Prim::LOOP_LEFT => ty.arguments().nth(1).cloned(),
            _ => None,
        };
        let state = Vec::from_iter(carried.iter().map(|&slot| stack[slot]));
        let types = result.into_iter().chain(state.iter().map(|&val| self.values.ty(val).clone())).collect();
        let outputs = self.compute(Kind::Loop(prim, Box::new(body)), [vec![subject], state].concat(), types);
        carried.into_iter().zip(&outputs[own.result..]).for_each(|(slot, &output)| stack[slot] = output);
        stack.extend(&outputs[..own.result]);
        Ok(())
    }
}
