//! From conditionals and loops to steps. Nested `IF_LEFT`s on one variant become one `match`.

use super::build::{Builder, Built, Slots};
use super::hints::Basis;
use super::operands::Place;
use super::{Block, Operand, Step, Var};
use crate::decompile::labels::{Edge, Ty};
use crate::decompile::ssa::{self, Rounds, Statement, Val};
use crate::decompile::{Refusal, names};
use crate::michelson::{Prim, Side, grow};

/// The arms that a case of a variant lies in, outermost first.
type Route<'s> = Vec<&'s ssa::Block>;

impl Builder<'_> {
    pub(super) fn conditional(&mut self, statement: &Statement) -> Built {
        let ty = self.inferred.inputs(statement)[0];
        let subject = self.operand(&self.locate(statement.inputs[0]), ty)?;
        let outputs = self.slots_for(&statement.outputs);
        let (head, blocks) = (self.inferred.types.head(ty), statement.kind.blocks());
        let content = self.inferred.types.parts(ty).first().copied();
        let unit = self.inferred.types.bare(&Prim::unit.into());
        let (mut constructors, mut arms) = (Vec::new(), Vec::new());
        if head == Prim::or {
            let mut routes = Vec::new();
            self.routes(statement, ty, &mut Vec::new(), &mut routes)?;
            for (route, (label, member)) in
                routes.iter().zip(self.declarations.members(&self.inferred.types, ty).iter())
            {
                let payload = self.variable(member.ty);
                self.hints.suggest(payload, Basis::Source, member.annotation.as_deref().unwrap_or_default());
                constructors.push(label.clone());
                arms.push(self.arm(route, vec![payload], &outputs)?);
            }
        } else {
            let (labels, payloads): (&[&str], _) = match (head, content) {
                (Prim::list, Some(element)) => (&[], [vec![element, ty], vec![]]),
                (_, Some(content)) => (&["None", "Some"], [vec![unit], vec![content]]),
                _ => (&["True", "False"], [vec![unit], vec![unit]]),
            };
            constructors.extend(labels.iter().map(|&label| label.to_owned()));
            for (block, payloads) in blocks.iter().zip(payloads) {
                let params = Vec::from_iter(payloads.into_iter().map(|ty| self.variable(ty)));
                match (head, &params[..]) {
                    (Prim::list, &[first, rest]) => {
                        self.name_element(first, &subject);
                        self.name_after(rest, &subject);
                    }
                    (_, &[payload]) => self.name_after(payload, &subject),
                    _ => {}
                }
                arms.push(self.arm(&[block], params, &outputs)?);
            }
        }
        self.steps.push(Step::Match { subject, constructors, arms, outputs: outputs.variables.clone() });
        self.bind_slots(&statement.outputs, &outputs);
        Ok(())
    }

    /// The route to each case of the variant, from left to right.
    fn routes<'s>(&self, statement: &'s Statement, ty: Ty, route: &mut Route<'s>, found: &mut Vec<Route<'s>>) -> Built {
        for (arm, side) in statement.kind.blocks().iter().zip([Side::Left, Side::Right]) {
            route.push(arm);
            match self.inferred.types.side(ty, side) {
                (Edge::Inline, part) => {
                    let inner =
                        self.usage.inner_match(arm).ok_or(Refusal::Bug("a variant is flatter than its match"))?;
                    grow(|| self.routes(inner, part, route, found))?;
                }
                _ => found.push(route.clone()),
            }
            route.pop();
        }
        Ok(())
    }

    /// The code of the last arm of a route, whose results go out through the others.
    fn arm(&mut self, route: &[&ssa::Block], params: Vec<Var>, outputs: &Slots) -> Built<Block> {
        let Some((own, around)) = route.split_last() else { return Err(Refusal::Bug("a case has no arm")) };
        self.block(params.clone(), |this| {
            own.params.iter().zip(params).for_each(|(&param, var)| this.bind(param, var));
            this.statements(own)?;
            let mut results = own.results.as_deref();
            for outer in around.iter().rev() {
                let (Some(given), [inner]) = (results, &outer.statements[..]) else { return Ok(None) };
                let places = Vec::from_iter(given.iter().map(|&result| this.locate(result)));
                this.places.extend(inner.outputs.iter().copied().zip(places));
                results = outer.results.as_deref();
            }
            results.map(|results| this.give(results, outputs)).transpose()
        })
    }

    pub(super) fn repetition(&mut self, statement: &Statement, prim: Prim, body: &ssa::Block) -> Built {
        let (own, mut ty) = (Rounds::of(prim), self.inferred.inputs(statement)[0]);
        let (michelson, parts) = (self.inferred.types.michelson(ty).clone(), self.inferred.types.parts(ty).to_vec());
        if prim == Prim::LOOP_LEFT {
            ty = self.inferred.types.plain(&michelson, parts.clone());
        }
        let subject = self.operand(&self.locate(statement.inputs[0]), ty)?;
        let width = if michelson.prim() == Prim::map { 2 } else { own.element };
        let elements = Vec::from_iter(parts.iter().take(width).map(|&part| self.variable(part)));
        match elements[..] {
            [element] => self.name_element(element, &subject),
            [key, value] => {
                [(key, "key"), (value, "value")].map(|(var, it)| self.hints.suggest(var, Basis::Instruction, it))[0]
            }
            _ => {}
        }
        let (next, result) = match prim {
            Prim::MAP => {
                let inferred = self.inferred.of(statement.outputs[0]);
                let image = self.inferred.types.parts(inferred)[width - 1];
                let michelson = self.inferred.types.michelson(inferred).clone();
                (image, Some(self.inferred.types.plain(&michelson, [&parts[..width - 1], &[image]].concat())))
            }
            _ => (ty, parts.get(1).copied().filter(|_| own.result == 1)),
        };
        let result = result.map(|ty| self.variable(ty));
        let carried = &body.params[own.element..];
        let (state, outputs) = (self.slots_for(carried), self.slots_for(carried));
        self.share_names(&state, &outputs);
        let initial = self.give(&statement.inputs[1..], &state)?;
        let block = self.block([&elements[..], &state.variables].concat(), |this| {
            match elements[..] {
                [element] => this.bind(body.params[0], element),
                [key, value] => this.bind_place(body.params[0], &Place::apart([key, value].map(Place::whole))),
                _ => {}
            }
            this.bind_slots(carried, &state);
            this.statements(body)?;
            let Some((first, rest)) = body.results.as_ref().map(|it| it.split_at(own.next)) else { return Ok(None) };
            let first = first.iter().map(|&it| this.operand(&this.locate(it), next)).collect::<Built<Vec<_>>>()?;
            Ok(Some([first, this.give(rest, &state)?].concat()))
        })?;
        let all = result.into_iter().chain(outputs.variables.iter().copied()).collect();
        self.steps.push(Step::Loop { prim, subject, state: initial, body: block, outputs: all });
        result.into_iter().for_each(|result| self.bind(statement.outputs[0], result));
        self.bind_slots(&statement.outputs[own.result..], &outputs);
        Ok(())
    }

    /// Passes values to slots that they should share their names with.
    pub(super) fn give(&mut self, values: &[Val], slots: &Slots) -> Built<Vec<Operand>> {
        let operands = self.pass(values, slots)?;
        for (operand, &slot) in operands.iter().zip(&slots.variables) {
            if let Operand::Var(var) = *operand {
                self.hints.share(slot, var);
            }
        }
        Ok(operands)
    }

    fn name_after(&mut self, var: Var, subject: &Operand) {
        if let Operand::Var(subject) = *subject
            && let (basis @ (Basis::Instruction | Basis::Source), name) = self.hints.get(subject)
        {
            self.hints.suggest(var, basis, &name);
        }
    }

    fn name_element(&mut self, element: Var, collection: &Operand) {
        if let Operand::Var(collection) = *collection {
            let name = names::singular(&self.hints.name(collection));
            self.hints.suggest(element, Basis::Instruction, &name);
        }
    }
}
