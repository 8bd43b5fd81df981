//! Applications: calls of defined functions, and primitives, whose code comes from the spec's lowering rules.

use std::sync::Arc;

use super::records::Value;
use super::{Lowered, Lowering, Stop};
use crate::code::Code;
use crate::compile::ir::Op;
use crate::engine::{Derivation, Judgement};
use crate::michelson::{self, Instr, Type, check_code, code_to_micheline};
use crate::problem::{OrProblem, Problem};
use crate::term::{Production as P, Term, View};

/// The code of a primitive at some types, and the types of what it leaves, top first; none if it always fails.
#[derive(Clone)]
pub(super) struct Recipe {
    code: Arc<[Instr]>,
    results: Option<Arc<[Term]>>,
}

impl Lowering<'_> {
    pub(super) fn application(&mut self, symbol: Term, operands: Option<Term>) -> Lowered<Value> {
        let result = self.type_of(Judgement::typing_f, symbol)?;
        let operands = operands.map(|list| self.machine.terms.children(list).to_vec()).unwrap_or_default();
        let mut operands = operands.into_iter().map(|operand| self.argument(operand)).collect::<OrProblem<Vec<_>>>()?;
        match self.machine.terms.view(symbol) {
            View::Node(P::f_name, &[name]) => {
                let record = operands.pop().ok_or_else(|| self.malformed())?;
                let inputs = self.unpack(record).and_then(|fields| self.pack_all(fields))?;
                let callee = self.at(self.place, |this| this.function(name))?;
                let types: Vec<_> = self.fields(result).into_iter().map(|[_, ty]| ty).collect();
                Ok(Value::apart(self.emit(Op::Call(callee), inputs, &types)?, result))
            }
            View::Node(P::f_create_contract_of, &[name]) => {
                let (inputs, contract) = (self.pack_all(operands)?, self.at(self.place, |this| this.contract(name))?);
                let types: Vec<_> = self.fields(result).into_iter().map(|[_, ty]| ty).collect();
                Ok(Value::apart(self.emit(Op::CreateContract(Box::new(contract)), inputs, &types)?, result))
            }
            _ => self.primitive(symbol, operands, result),
        }
    }

    fn primitive(&mut self, symbol: Term, operands: Vec<Value>, result: Term) -> Lowered<Value> {
        let types: Vec<_> = operands.iter().map(|operand| operand.ty).collect();
        let inputs = self.pack_all(operands)?;
        let production = self.machine.terms.production(symbol).ok_or_else(|| self.malformed())?;
        let key = (production, [self.machine.terms.children(symbol), &types, &[result]].concat());
        let recipe = match self.recipes.get(&key) {
            Some(recipe) => recipe.clone(),
            None => {
                let recipe = self.recipe(symbol, &types, result)?;
                self.recipes.entry(key).or_insert(recipe).clone()
            }
        };
        let parts = self.emit(Op::Michelson(recipe.code), inputs, recipe.results.as_deref().unwrap_or_default())?;
        let Some(results) = recipe.results else { return Err(Stop::Fails) };
        let tuples = self.tuples(result, results.len());
        let mut parts = parts.into_iter().rev();
        let last = parts.next().unwrap_or(Value::apart(Vec::new(), result));
        Ok(parts
            .zip(tuples.into_iter().rev().skip(1))
            .fold(last, |rest, (first, ty)| Value::apart(vec![first, rest], ty)))
    }

    /// A tuple's type, then that of its second half, and so on.
    fn tuples(&self, ty: Term, count: usize) -> Vec<Term> {
        let rest = |&ty: &Term| <[_; 2]>::try_from(self.fields(ty)).ok().map(|[_, [_, rest]]| rest);
        std::iter::successors(Some(ty), rest).take(count).collect()
    }

    fn recipe(&mut self, symbol: Term, operands: &[Term], result: Term) -> OrProblem<Recipe> {
        let stack = operands.iter().map(|&ty| self.michelson(ty)).collect::<OrProblem<Vec<_>>>()?;
        // Rules do not run on the type of a failure, and its lowering does not depend on it.
        let given = if result == Term::BOTTOM { self.machine.terms.node(P::ty_never, &[]) } else { result };
        let operands = self.machine.terms.list(operands);
        let name = self.machine.host.describer(self.machine.terms).quoted(symbol);
        self.machine.derivation = Some(Derivation::default());
        let derived = self.machine.derive(Judgement::lower_f, &[symbol, operands, given]);
        let rule = self.machine.derivation.take().and_then(|derivation| Some(derivation.entries().next()?.rule));
        let (Ok([code]), Some(rule)) = (derived, rule) else {
            return Err(
                self.locate(Problem::new(Code::NoLowering, format!("no lowering rule covers {name} at these types")))
            );
        };
        let recipe = self.require_known_layouts(symbol, rule).and_then(|()| self.checked(&name, code, &stack, given));
        recipe.map_err(|mut problem| {
            problem.rule = Some(rule.name);
            problem
        })
    }

    /// The rule's code is checked here, so that a wrong rule is blamed and not the back end.
    fn checked(&mut self, name: &str, code: Term, stack: &[Type], given: Term) -> OrProblem<Recipe> {
        let code: Arc<[Instr]> = self.code(code)?.into();
        let parameter = self.machine.terms.parts(self.context, P::context_contract);
        let parameter = parameter.and_then(|[ty]| self.machine.host.types.parameter(self.machine.terms, ty));
        let wrong = |this: &Self, why: String| {
            this.locate(Problem::new(Code::WrongLowering, format!("the lowering rule of {name} gives wrong code")))
                .note(why)
        };
        let left = match check_code(&code_to_micheline(&code), stack, parameter.as_ref()) {
            Ok(snippet) => snippet.output,
            Err(error) => return Err(self.michelson(given).err().unwrap_or_else(|| wrong(self, error.message))),
        };
        let Some(left) = left else { return Ok(Recipe { code, results: None }) };
        let mut results = self.tuples(given, left.len());
        let firsts = results.len().saturating_sub(1);
        results[..firsts].iter_mut().for_each(|tuple| *tuple = self.fields(*tuple)[0][1]);
        let needed = results.iter().map(|&ty| self.michelson(ty)).collect::<OrProblem<Vec<Type>>>()?;
        if needed != left || (left.is_empty() && self.michelson(given)? != michelson::Prim::unit.into()) {
            let left = left.iter().map(Type::excerpt).collect::<Vec<_>>().join(" : ");
            return Err(wrong(
                self,
                format!(
                    "it leaves `{left}`, and the result has type {}",
                    self.machine.host.describer(self.machine.terms).quoted(given)
                ),
            ));
        }
        Ok(Recipe { code, results: Some(results.into()) })
    }
}
