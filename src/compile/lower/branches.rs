//! `match`, as an instruction and as a right-hand side.

use rustc_hash::{FxHashMap, FxHashSet};

use super::records::{Value, tree};
use super::variables::Binding;
use super::{Lowered, Lowering, Stop};
use crate::compile::ir::{Block, Op, Var};
use crate::problem::OrProblem;
use crate::repr::{self, Row};
use crate::term::Term;

/// A branch's block, and what it made of each name that it touched.
type Arm = (Block, FxHashMap<Term, Option<Binding>>);

impl Lowering<'_> {
    /// `result` is the type of a right-hand side. An instruction gives an empty record.
    pub(super) fn match_variant(&mut self, subject: Term, arms: Term, result: Option<Term>) -> Lowered<Value> {
        let subject = self.argument(subject)?;
        let (cases, layout) =
            (repr::cases(self.machine.terms, subject.ty).unwrap_or_default().to_vec(), self.layout(subject.ty));
        let (subject, written) = (self.pack(subject)?, self.rows::<3>(arms));
        let arm = |row: usize| {
            let (&[_, name, body], &[_, payload]) =
                written.get(row).zip(cases.get(row)).ok_or_else(|| self.malformed())?;
            self.arm(&[[name, payload]], body, result)
        };
        let arms = layout.rows().map(arm).collect::<OrProblem<_>>()?;
        self.join(subject, arms, result, |arms| Some(Op::Match(tree(&layout), arms)))
    }

    pub(super) fn match_list(
        &mut self,
        subject: Term,
        empty: Term,
        [head, tail, cons]: [Term; 3],
        result: Option<Term>,
    ) -> Lowered<Value> {
        let subject = self.argument(subject)?;
        let (list, [element]) = (subject.ty, self.children(subject.ty)?);
        let subject = self.pack(subject)?;
        let arms = vec![self.arm(&[], empty, result)?, self.arm(&[[head, element], [tail, list]], cons, result)?];
        self.join(subject, arms, result, |arms| {
            let [empty, cons] = <[Block; 2]>::try_from(arms).ok()?.map(Box::new);
            Some(Op::MatchList { empty, cons })
        })
    }

    fn arm(&mut self, parameters: &[Row], body: Term, result: Option<Term>) -> OrProblem<Arm> {
        let mark = self.variables.mark();
        let block = self.block(parameters, |this| match result {
            None => this.instruction(body).map(|()| Vec::new()),
            Some(_) => this.right_side(body).and_then(|value| Ok(vec![this.pack(value)?])),
        })?;
        Ok((block, self.variables.undo(mark)))
    }

    /// Every name that some branch has bound anew becomes a result of them all.
    fn join(
        &mut self,
        subject: Var,
        mut arms: Vec<Arm>,
        result: Option<Term>,
        op: impl FnOnce(Vec<Block>) -> Option<Op>,
    ) -> Lowered<Value> {
        let finishing = || arms.iter().filter(|(block, _)| block.results.is_some());
        let touched: FxHashSet<Term> = finishing().flat_map(|(_, changed)| changed.keys().copied()).collect();
        let bound = finishing()
            .flat_map(|(_, changed)| changed.iter().filter_map(|(&name, binding)| Some((name, (*binding)?.ty))));
        let mut bound = Vec::from_iter(bound.collect::<FxHashMap<_, _>>());
        bound.sort_by_key(|&(name, _)| self.machine.terms.spelling(name));
        let finishes = finishing().next().is_some();

        for (block, changed) in &mut arms {
            let Some(results) = &mut block.results else { continue };
            for (name, _) in &bound {
                results.push(changed.get(name).copied().flatten().map_or_else(|| self.peek(*name), Ok)?.var);
            }
        }
        let value = result.filter(|_| finishes).map(|ty| self.variable(None, ty).map(|var| (var, ty))).transpose()?;
        let named: Vec<_> = bound.iter().map(|&(name, ty)| self.variable(Some(name), ty)).collect::<OrProblem<_>>()?;
        let op = op(arms.into_iter().map(|(block, _)| block).collect()).ok_or_else(|| self.malformed())?;
        self.push(op, vec![subject], value.iter().map(|&(var, _)| var).chain(named.iter().copied()).collect());
        touched.into_iter().for_each(|name| self.variables.remove(name));
        bound.into_iter().zip(named).for_each(|((name, ty), var)| self.bind_variable(name, ty, var));
        match value {
            _ if !finishes => Err(Stop::Fails),
            Some((var, ty)) => Ok(Value::whole(var, ty)),
            None => Ok(Value::apart(Vec::new(), Term::BOTTOM)),
        }
    }
}
