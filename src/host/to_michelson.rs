//! An Albert value as Michelson has it.

use super::Host;
use super::collections::Table;
use super::values::{address, blob, content, elements, fields, in_datum, is_true, number, parts, small};
use crate::code::Code;
use crate::engine::functions::{Answer, Halt};
use crate::michelson::{Budget, Destination, Prim, Side, Value, grow};
use crate::problem::Problem;
use crate::repr::{self, Row, Shape};
use crate::term::{Production, Sort, Term, Terms};

impl Host<'_> {
    /// It is undefined unless the value has the type. In a run each node is paid for, since a value that shares
    /// its parts may be astronomically large; outside one, a `fun` has no Michelson value.
    pub fn michelson_value(&mut self, terms: &mut Terms, value: Term, ty: Term) -> Answer<Value> {
        let converted = grow(|| self.convert(terms, value, ty))?;
        self.pay(|budget| budget.allocate(Budget::NODE + Budget::payload(&converted)))?;
        Ok(converted)
    }

    /// The same for a value that leaves the run, which is kept so that the run can be refused if it is ill typed.
    pub fn result_value(&mut self, terms: &mut Terms, value: Term, ty: Term) -> Answer<Value> {
        self.runtime()?.results.push([value, ty]);
        self.michelson_value(terms, value, ty)
    }

    /// Makes something that is about to be dropped: it must fit in memory, but then costs only time.
    pub fn briefly<T>(&mut self, make: impl FnOnce(&mut Self) -> Answer<T>) -> Answer<T> {
        let before = self.runtime.as_ref().map_or(0, |runtime| runtime.machine.budget.memory);
        let made = make(self)?;
        self.pay(|budget| {
            let used = before - std::mem::replace(&mut budget.memory, before);
            budget.work(used / (Budget::NODE / 3))
        })?;
        Ok(made)
    }

    fn convert(&mut self, terms: &mut Terms, value: Term, ty: Term) -> Answer<Value> {
        match repr::shape(terms, ty).ok_or(Halt::Undefined)? {
            Shape::Bool => is_true(terms, value).map(Value::Bool),
            Shape::Option(inner) => {
                let content = content(terms, value)?.map(|content| self.michelson_value(terms, content, inner));
                content.transpose().map(Value::option)
            }
            Shape::Record(rows) => {
                let fields = fields(terms, value)?;
                if !fields.iter().map(|field| field[0]).eq(rows.iter().map(|row| row[0])) {
                    return Err(Halt::Undefined);
                }
                let typed: Vec<Row> = fields.iter().zip(rows).map(|(field, row)| [field[1], row[1]]).collect();
                let layout = self.types.layout(terms, ty);
                let tree = layout.fold(|row| self.michelson_value(terms, typed[row][0], typed[row][1]), Value::pair);
                tree.map(Option::unwrap_or_default)
            }
            Shape::Variant(rows) => {
                let [constructor, payload] = parts(terms, value, Production::value_case)?;
                let row = repr::row_of(terms, rows, constructor).ok_or(Halt::Undefined)?;
                let (inner, path) = (rows[row][1], self.types.layout(terms, ty).path(row));
                self.pay(|budget| budget.allocate(path.len() * Budget::NODE))?;
                Ok(path.iter().rfold(self.michelson_value(terms, payload, inner)?, |value, side| match side {
                    Side::Left => Value::left(value),
                    Side::Right => Value::right(value),
                }))
            }
            Shape::Other(kind, arguments) => {
                let [first, last] = [arguments.first(), arguments.last()].map(|it| it.copied().unwrap_or(ty));
                self.convert_other(terms, value, kind, [first, last])
            }
        }
    }

    fn convert_other(&mut self, terms: &mut Terms, value: Term, kind: Production, [first, last]: Row) -> Answer<Value> {
        use Production as P;
        let only = |production| parts(terms, value, production).map(|[only]| only);
        Ok(match kind {
            P::ty_nat => Value::nat(number(terms, only(P::value_nat)?)?.clone()),
            P::ty_int => Value::int(number(terms, only(P::value_int)?)?.clone()),
            P::ty_timestamp => Value::timestamp(number(terms, only(P::value_timestamp)?)?.clone()),
            P::ty_mutez => Value::Mutez(small(terms, only(P::value_mutez)?)?),
            P::ty_string => Value::String(terms.spelling(only(P::value_string)?).into()),
            P::ty_bytes => Value::bytes(blob(terms, only(P::value_bytes)?)?),
            P::ty_list if matches!(terms.production(value), Some(P::value_nil | P::value_cons)) => {
                let elements = elements(terms, value).into_iter();
                Value::List(elements.map(|element| self.michelson_value(terms, element, first)).collect::<Answer<_>>()?)
            }
            P::ty_set => {
                let entries = &Table::of(terms, only(P::value_set)?)?.entries;
                self.pay(|budget| budget.allocate(entries.size() * Budget::NODE))?;
                Value::set(entries.keys().cloned())
            }
            P::ty_map | P::ty_big_map => {
                let entries = Table::of(terms, only(P::value_map)?)?.entries.clone();
                self.pay(|budget| budget.allocate(entries.size() * Budget::NODE))?;
                let entries =
                    entries.iter().map(|(key, row)| Ok((key.clone(), self.michelson_value(terms, row[1], last)?)));
                Value::Map(entries.collect::<Answer<_>>()?)
            }
            P::ty_lambda => self.lambda(terms, value)?.0,
            P::ty_contract => {
                let [destination, _] = parts(terms, value, P::value_contract)?;
                Value::contract(address(terms, destination)?, self.michelson(terms, first)?)
            }
            P::ty_ticket => self.ticket(terms, value, first)?,
            _ => in_datum(terms, only(P::value_data)?)?,
        })
    }

    /// With the type of its argument.
    fn lambda(&mut self, terms: &mut Terms, value: Term) -> Answer<(Value, Term)> {
        if let Some([code, input, _]) = terms.parts(value, Production::value_code) {
            return Ok((in_datum(terms, code)?, input));
        }
        if let Some([function, captured]) = terms.parts(value, Production::value_applied) {
            let (function, input) = grow(|| self.lambda(terms, function))?;
            let Some(&[[_, captured_type], [_, input]]) = repr::fields(terms, input) else {
                return Err(Halt::Undefined);
            };
            let captured = self.michelson_value(terms, captured, captured_type)?;
            return Ok((self.compute(Prim::APPLY, &[captured, function])?, input));
        }
        let [function] = parts(terms, value, Production::value_closure)?;
        let mut children =
            terms.production(function).ok_or(Halt::Undefined)?.info().children().zip(terms.children(function));
        let (_, &input) = children.find(|(child, _)| child.sort() == Some(Sort::ty)).ok_or(Halt::Undefined)?;
        Ok((self.runtime()?.closure(terms, function)?, input))
    }

    fn ticket(&mut self, terms: &mut Terms, value: Term, content_type: Term) -> Answer<Value> {
        let [ticketer, content, amount, _] = parts(terms, value, Production::value_ticket)?;
        let (ticketer, content) = (address(terms, ticketer)?, self.michelson_value(terms, content, content_type)?);
        let is_contract =
            ticketer.named_entrypoint().is_none() && !matches!(ticketer.destination, Destination::SmartRollup(_));
        let ticket = Value::ticket(ticketer.destination, content, number(terms, amount)?.clone());
        ticket.filter(|_| is_contract).ok_or_else(|| {
            Problem::new(Code::InvalidLiteral, "a ticket is made by a contract, and its amount is above 0")
                .at(terms.span(value), "")
                .into()
        })
    }
}
