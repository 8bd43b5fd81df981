//! Loops and `map`. A loop's state is the outer variables that its body names.

use super::records::Value;
use super::variables::{Captures, Variables};
use super::{Lowered, Lowering};
use crate::compile::ir::{Block, Op, Tree, Var};
use crate::michelson::Type;
use crate::problem::OrProblem;
use crate::repr::{self, Row};
use crate::term::Term;

impl Lowering<'_> {
    pub(super) fn repeat(&mut self, condition: Term, body: Term) -> Lowered {
        let first = self.take_variable(condition)?;
        let body = self.looping(&[], |this| {
            this.instruction(body)?;
            Ok(vec![this.take_variable(condition)?])
        })?;
        self.close_loop(Op::Loop, first, body, Vec::new())
    }

    pub(super) fn repeat_left(&mut self, element: Term, subject: Term, body: Term, result: Term) -> Lowered<Value> {
        let first = self.take(subject)?;
        let &[[_, left], _] = repr::cases(self.machine.terms, first.ty).unwrap_or_default() else {
            return Err(self.malformed().into());
        };
        let (first, last) = (self.pack(first)?, self.variable(None, result)?);
        let body = self.looping(&[[element, left]], |this| {
            this.instruction(body)?;
            Ok(vec![this.take_variable(subject)?])
        })?;
        self.close_loop(Op::LoopLeft, first, body, vec![last])?;
        Ok(Value::whole(last, result))
    }

    /// `names` are an element, or a key and a value.
    pub(super) fn iterate(&mut self, names: &[Term], collection: Term, body: Term) -> Lowered {
        let (collection, parameters) = self.elements(names, collection)?;
        let (block, captures) = self.looping(&parameters, |this| this.instruction(body).map(|()| Vec::new()))?;
        let block = self.pair_parameters(block, &parameters)?;
        self.close_loop(Op::For, collection, (block, captures), Vec::new())
    }

    pub(super) fn map(&mut self, names: &[Term], collection: Term, body: Term, result: Term) -> OrProblem<Value> {
        let (collection, parameters) = self.elements(names, collection)?;
        let outer = std::mem::replace(&mut self.variables, Variables::inner());
        let block = self.block(&parameters, |this| this.right_side(body).and_then(|value| Ok(vec![this.pack(value)?])));
        self.variables = outer;
        let block = self.pair_parameters(block?, &parameters)?;
        self.emit_one(Op::Map(Box::new(block)), vec![collection], result)
    }

    /// The body binds `new` to the new element.
    pub(super) fn map_block(
        &mut self,
        names: &[Term],
        new: Term,
        collection: Term,
        body: Term,
        result: Term,
    ) -> Lowered<Value> {
        let ((collection, parameters), image) = (self.elements(names, collection)?, self.variable(None, result)?);
        let (block, captures) = self.looping(&parameters, |this| {
            this.instruction(body)?;
            Ok(vec![this.take_variable(new)?])
        })?;
        let block = self.pair_parameters(block, &parameters)?;
        self.close_loop(Op::Map, collection, (block, captures), vec![image])?;
        Ok(Value::whole(image, result))
    }

    /// The collection, and each name with the type that it has in the body.
    fn elements(&mut self, names: &[Term], collection: Term) -> OrProblem<(Var, Vec<Row>)> {
        let collection = self.argument(collection)?;
        let types = match repr::shape(self.machine.terms, collection.ty) {
            Some(repr::Shape::Option(content)) => vec![content],
            Some(repr::Shape::Other(_, arguments)) if arguments.len() == names.len() => arguments.to_vec(),
            _ => return Err(self.malformed()),
        };
        Ok((self.pack(collection)?, names.iter().zip(types).map(|(&name, ty)| [name, ty]).collect()))
    }

    /// Michelson gives a key and its value as one pair.
    fn pair_parameters(&mut self, mut block: Block, parameters: &[Row]) -> OrProblem<Block> {
        let &[[_, key], [_, value]] = parameters else { return Ok(block) };
        let entry = Type::pair(self.michelson(key)?, self.michelson(value)?);
        let entry = self.definitions.variable("", entry);
        let parts = block.params.splice(..2, [entry]).collect();
        self.push(Op::Fields(Tree::comb(2)), vec![entry], parts);
        block.steps.splice(..0, self.steps.pop());
        Ok(block)
    }

    /// A body that takes and gives back, after its own parameters and results, the outer variables that it names.
    fn looping(
        &mut self,
        parameters: &[Row],
        body: impl FnOnce(&mut Self) -> Lowered<Vec<Var>>,
    ) -> OrProblem<(Block, Captures)> {
        let mark = self.variables.mark();
        self.variables.loops.push(Captures::default());
        let mut block = self.block(parameters, |this| {
            let mut results = body(this)?;
            let state = this.variables.loops.last().map(|captures| captures.in_order.clone()).unwrap_or_default();
            for (name, _) in state {
                results.push(this.take_variable(name)?);
            }
            Ok(results)
        })?;
        let captures = self.variables.loops.pop().unwrap_or_default();
        self.variables.undo(mark);
        block.params.extend(captures.in_order.iter().map(|(_, binding)| binding.var));
        Ok((block, captures))
    }

    fn close_loop(
        &mut self,
        op: fn(Box<Block>) -> Op,
        first: Var,
        (body, captures): (Block, Captures),
        mut outputs: Vec<Var>,
    ) -> Lowered {
        let mut inputs = vec![first];
        for (name, binding) in captures.in_order {
            inputs.push(self.take_variable(name)?);
            let output = self.variable(Some(name), binding.ty)?;
            outputs.push(output);
            self.bind_variable(name, binding.ty, output);
        }
        self.push(op(Box::new(body)), inputs, outputs);
        Ok(())
    }
}
