//! Instructions, and the two sides of an assignment.

use super::records::Value;
use super::{Lowered, Lowering};
use crate::engine::Judgement;
use crate::michelson::grow;
use crate::problem::OrProblem;
use crate::term::{Place, Production as P, Term, View};

impl Lowering<'_> {
    pub(super) fn instruction(&mut self, instruction: Term) -> Lowered {
        let mut pending = vec![instruction];
        while let Some(next) = pending.pop() {
            match self.machine.terms.parts(next, P::instruction_seq) {
                Some([first, second]) => pending.extend([second, first]),
                None => grow(|| self.at(next.place, |this| this.single(next)))?,
            }
        }
        Ok(())
    }

    /// Lowers code whose steps and problems have this place.
    pub(super) fn at<T>(&mut self, place: Place, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.place;
        if place != Place::NOWHERE {
            self.place = place;
        }
        let result = body(self);
        self.place = outer;
        result
    }

    fn single(&mut self, instruction: Term) -> Lowered {
        match self.machine.terms.view(instruction) {
            View::Node(P::instruction_noop, _) => {}
            View::Node(P::instruction_assign, &[left, right]) => {
                let value = self.right_side(right)?;
                self.left_side(left, value)?;
            }
            View::Node(P::instruction_drop, &[name]) => {
                let value = self.take(name)?;
                self.discard(value);
            }
            View::Node(P::instruction_call, &[symbol, operands]) => {
                let result = self.application(symbol, Some(operands))?;
                self.bind_fields(self.fields(result.ty).into_iter().map(|[label, _]| label), result)?;
            }
            View::Node(P::instruction_match, &[subject, arms]) => drop(self.match_variant(subject, arms, None)?),
            View::Node(P::instruction_match_list, &[subject, empty, head, tail, cons]) => {
                drop(self.match_list(subject, empty, [head, tail, cons], None)?);
            }
            View::Node(P::instruction_loop, &[condition, body]) => self.repeat(condition, body)?,
            View::Node(P::instruction_for, &[element, collection, body]) => {
                self.iterate(&[element], collection, body)?
            }
            View::Node(P::instruction_for_entries, &[key, value, collection, body]) => {
                self.iterate(&[key, value], collection, body)?
            }
            _ => return Err(self.malformed().into()),
        }
        Ok(())
    }

    pub(super) fn right_side(&mut self, right: Term) -> Lowered<Value> {
        grow(|| self.at(right.place, |this| this.computation(right)))
    }

    fn computation(&mut self, right: Term) -> Lowered<Value> {
        let ty = self.type_of(Judgement::typing_rhs, right)?;
        Ok(match self.machine.terms.view(right) {
            View::Node(P::rhs_arg, &[argument]) => self.argument_at(argument, ty)?,
            View::Node(P::rhs_ascribed, &[inner, _]) => self.right_side(inner)?,
            View::Node(P::rhs_f, &[symbol, operands]) => self.application(symbol, Some(operands))?,
            View::Node(P::rhs_constant, &[symbol]) => self.application(symbol, None)?,
            View::Node(P::rhs_projection, &[record, label]) => {
                self.take(record).and_then(|record| self.project(record, label))?
            }
            View::Node(P::rhs_update, &[record, fields]) => {
                self.take(record).and_then(|record| self.update(record, fields))?
            }
            View::Node(P::rhs_match, &[subject, arms]) => self.match_variant(subject, arms, Some(ty))?,
            View::Node(P::rhs_match_list, &[subject, empty, head, tail, cons]) => {
                self.match_list(subject, empty, [head, tail, cons], Some(ty))?
            }
            View::Node(P::rhs_loop_left, &[element, subject, body]) => self.repeat_left(element, subject, body, ty)?,
            View::Node(P::rhs_map, &[element, collection, body]) => self.map(&[element], collection, body, ty)?,
            View::Node(P::rhs_map_entries, &[key, value, collection, body]) => {
                self.map(&[key, value], collection, body, ty)?
            }
            View::Node(P::rhs_map_block, &[element, new, collection, body]) => {
                self.map_block(&[element], new, collection, body, ty)?
            }
            View::Node(P::rhs_map_entries_block, &[key, value, new, collection, body]) => {
                self.map_block(&[key, value], new, collection, body, ty)?
            }
            _ => return Err(self.malformed().into()),
        })
    }

    fn left_side(&mut self, left: Term, mut value: Value) -> OrProblem<()> {
        match self.machine.terms.view(left) {
            View::Node(P::lhs_var, &[name]) => self.bind(name, value),
            View::Node(P::lhs_record, &[fields]) => {
                self.bind_fields(self.rows(fields).into_iter().map(|[_, name]| name), value)
            }
            View::Node(P::lhs_tuple, &[names]) => {
                let mut names = self.machine.terms.children(names).to_vec();
                let last = names.pop().ok_or_else(|| self.malformed())?;
                for name in names {
                    let [first, rest] = self.unpack(value)?.try_into().map_err(|_| self.malformed())?;
                    self.bind(name, first)?;
                    value = rest;
                }
                self.bind(last, value)
            }
            _ => Err(self.malformed()),
        }
    }

    fn bind_fields(&mut self, names: impl Iterator<Item = Term>, record: Value) -> OrProblem<()> {
        let fields = self.unpack(record)?;
        names.zip(fields).try_for_each(|(name, field)| self.bind(name, field))
    }
}
