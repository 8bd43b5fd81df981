//! Arguments. A constant is evaluated by the spec's rules and pushed; anything else is built from its parts.

use super::Lowering;
use super::records::Value;
use crate::compile::ir::{Block, Op, Var};
use crate::engine::Judgement;
use crate::michelson::{self, Attribute, Form, Instr, Prim, grow};
use crate::problem::OrProblem;
use crate::repr;
use crate::term::{Production as P, Term, View};

impl Lowering<'_> {
    pub(super) fn operand(&mut self, argument: Term) -> OrProblem<Var> {
        self.argument(argument).and_then(|value| self.pack(value))
    }

    pub(super) fn argument(&mut self, argument: Term) -> OrProblem<Value> {
        let ty = self.type_of(Judgement::typing_arg, argument)?;
        grow(|| self.argument_at(argument, ty))
    }

    pub(super) fn argument_at(&mut self, argument: Term, ty: Term) -> OrProblem<Value> {
        match self.machine.terms.view(argument) {
            View::Node(P::arg_var, &[name]) => self.take(name),
            View::Node(P::arg_ascribed, &[inner, _]) => self.argument_at(inner, ty),
            View::Node(P::arg_record, &[fields]) => {
                // Too large a type is refused before its parts, which may be nested as deep as a tuple is long.
                self.fields(ty).into_iter().try_for_each(|[_, field]| self.michelson(field).map(drop))?;
                let fields = self.rows(fields).into_iter().map(|[_, field]| self.argument(field));
                Ok(Value::apart(fields.collect::<OrProblem<_>>()?, ty))
            }
            View::Node(P::arg_construct, &[case, payload]) | View::Node(P::arg_inject, &[case, payload, _]) => {
                let ((path, _), payload) = (self.find(ty, case)?, self.operand(payload)?);
                self.emit_one(Op::Inject(path), vec![payload], ty)
            }
            View::Node(P::arg_function | P::arg_recursive_function, _) => {
                let body = self.at(argument.place, |this| this.lambda(argument))?;
                self.emit_one(Op::Lambda(Box::new(body)), Vec::new(), ty)
            }
            View::Node(P::arg_big_map, &[map]) => self.argument_at(map, ty),
            _ if repr::fields(self.machine.terms, ty).is_some_and(<[_]>::is_empty) => Ok(Value::apart(Vec::new(), ty)),
            _ => self.constant(argument, ty)?.map_or_else(|| self.collection(argument, ty), Ok),
        }
    }

    /// The body of a `fun`.
    pub(super) fn lambda(&mut self, function: Term) -> OrProblem<Block> {
        let (inputs, body, result) = match self.machine.terms.view(function) {
            View::Node(P::arg_function, &[name, input, result, output, body]) => {
                (vec![[name, input]], body, [result, output])
            }
            View::Node(P::arg_recursive_function, &[itself, name, input, result, output, body]) => {
                let ty = self.machine.terms.node(P::ty_lambda, &[input, output]);
                (vec![[name, input], [itself, ty]], body, [result, output])
            }
            _ => return Err(self.malformed()),
        };
        let context = self.machine.terms.node(P::context_lambda, &[]);
        self.in_context(context, |this| this.closed(&inputs, body, &[result]))
    }

    /// There is none if the argument holds a variable or a `fun`, or is an empty collection, which has a shorter form.
    fn constant(&mut self, argument: Term, ty: Term) -> OrProblem<Option<Value>> {
        let translated = self.michelson(ty)?;
        if !translated.is(Attribute::Pushable) || self.members(argument).is_some_and(|members| members.is_empty()) {
            return Ok(None);
        }
        let Ok([value]) = self.machine.derive(Judgement::eval_arg, &[argument]) else { return Ok(None) };
        let Ok(value) = self.machine.host.michelson_value(self.machine.terms, value, ty) else { return Ok(None) };
        let push = michelson::Op::Push(translated.without_fields(), value.to_micheline(Form::AsWritten));
        self.instructions([push], Vec::new(), ty).map(Some)
    }

    /// The elements of a list or set literal, or the keys and values of a map's.
    fn members(&self, argument: Term) -> Option<&[Term]> {
        match self.machine.terms.view(argument) {
            View::Node(P::arg_list | P::arg_set | P::arg_map, &[members]) => Some(self.machine.terms.children(members)),
            _ => None,
        }
    }

    /// Starts from the empty collection, and adds the members from the last to the first.
    fn collection(&mut self, argument: Term, ty: Term) -> OrProblem<Value> {
        let members = self.members(argument).ok_or_else(|| self.malformed())?.to_vec();
        let translated = self.michelson(ty)?;
        let (empty, add): (_, &[Prim]) = match translated.prim() {
            Prim::list => (Prim::NIL, &[Prim::CONS]),
            Prim::set if members.is_empty() => (Prim::EMPTY_SET, &[]),
            Prim::map => (Prim::EMPTY_MAP, &[Prim::SWAP, Prim::SOME, Prim::SWAP, Prim::UPDATE]),
            Prim::big_map => (Prim::EMPTY_BIG_MAP, &[Prim::SWAP, Prim::SOME, Prim::SWAP, Prim::UPDATE]),
            _ => return Err(self.malformed()),
        };
        let types: Vec<_> = translated.arguments().map(michelson::Type::without_fields).collect();
        let width = types.len().max(1);
        let mut collection = self.instructions([michelson::Op::Typed(empty, types)], Vec::new(), ty)?;
        for member in members.chunks(width).rev() {
            let mut inputs = member.iter().map(|&part| self.operand(part)).collect::<OrProblem<Vec<_>>>()?;
            inputs.push(self.pack(collection)?);
            collection = self.instructions(add.iter().map(|&prim| prim.into()), inputs, ty)?;
        }
        Ok(collection)
    }

    fn instructions(
        &mut self,
        code: impl IntoIterator<Item = michelson::Op>,
        inputs: Vec<Var>,
        ty: Term,
    ) -> OrProblem<Value> {
        self.emit_one(Op::Michelson(code.into_iter().map(Instr::from).collect()), inputs, ty)
    }
}
