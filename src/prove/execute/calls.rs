//! Lambdas and scripts as values, and calls.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::endings::{Kind, Routine};
use super::state::{NONCE, ORIGINATIONS, REGISTRY, State, TOKEN};
use super::{Lambdas, Prover, Run, Spot};
use crate::michelson::{Micheline, Prim, Type, TypeKind, grow};
use crate::prove::logic::{Head, Node, Term, Typed};

/// The work past which a lambda is not run again at each call, as lambdas that call each other twice would take
/// exponential time. Its result is then a formula, about whose parts the solver is told nothing.
const DEAR_CALL: u64 = 5_000;

/// What has been read of the code.
#[derive(Default)]
pub(super) struct Code {
    pub constants: FxHashMap<Spot, Typed>,
    /// Each lambda by its term. One that is met later may have been proved to do the same as one before it.
    lambdas: FxHashMap<Term, Rc<Lambda>>,
    /// The first lambda of each class of those that do the same.
    classes: Vec<Rc<Lambda>>,
    /// For an unknown lambda, another that is supposed to do the same, though it may be other bytes.
    called_as: FxHashMap<Term, Term>,
    /// Each script to originate, with the first that is the same.
    scripts: Vec<(Micheline, Micheline)>,
    /// Whatever has been run stays in memory, so that no other node takes its address.
    kept: Vec<Micheline>,
}

struct Lambda {
    value: Typed,
    body: Micheline,
    is_recursive: bool,
    /// What stands for its calls, once one has been dear.
    formula: OnceCell<Option<(Term, Typed)>>,
}

impl Prover {
    /// The term of a lambda, which is given as it is written and as the chain keeps it.
    pub(super) fn lambda(&mut self, written: Micheline, stored: Micheline, ty: &Type) -> Option<Term> {
        let term = self.terms.call(Head::Instruction(Prim::LAMBDA, Some(stored)), &[], ty).result;
        if !self.code.lambdas.contains_key(&term) {
            let is_recursive = matches!(written, Micheline::App(..));
            let body = if is_recursive { written.children().first()?.clone() } else { written };
            self.code.kept.push(body.clone());
            let lambda =
                Rc::new(Lambda { value: Typed { term, ty: ty.clone() }, body, is_recursive, formula: OnceCell::new() });
            self.code.lambdas.insert(term, Rc::clone(&lambda));
            // Even one that is only called needs a class, if it cannot be inlined to the end.
            if is_recursive || self.lambdas == Lambdas::Behaviour {
                self.classify(&lambda)?;
            }
        }
        Some(if self.lambdas == Lambdas::Behaviour { self.code.lambdas.get(&term)?.value.term } else { term })
    }

    /// Two bodies make the same recursive function if they do the same whenever they are given, as themselves, lambdas
    /// that do the same. Where bytes count, those two are not equal, so a body that shows itself joins no class.
    fn classify(&mut self, lambda: &Rc<Lambda>) -> Option<()> {
        let TypeKind::Lambda(input, _) = lambda.value.ty.kind() else { return None };
        self.terms.spend(self.code.classes.len());
        for earlier in self.code.classes.clone().into_iter().filter(|earlier| earlier.value.ty == lambda.value.ty) {
            let (first, argument) = (self.unknown(lambda.value.ty.clone()), self.unknown(input.clone()));
            let second = if self.lambdas == Lambdas::Bytes { self.unknown(first.ty.clone()) } else { first.clone() };
            self.code.called_as.insert(second.term, first.term);
            let routines = [(&earlier, first), (lambda, second)]
                .map(|(it, itself)| Routine { code: &it.body, itself: it.is_recursive.then_some(itself) });
            if grow(|| self.compare(routines, argument, None)).is_ok() {
                // A class is run by its shortest member, since a longer one may call that.
                let known = Rc::clone(self.code.lambdas.get(&earlier.value.term)?);
                let Lambda { body, is_recursive, .. } =
                    [&*known, lambda].into_iter().min_by_key(|it| it.body.nodes().count())?;
                let (value, formula) = (earlier.value.clone(), OnceCell::new());
                let class = Rc::new(Lambda { value, body: body.clone(), is_recursive: *is_recursive, formula });
                self.code.lambdas.extend([&earlier, lambda].map(|it| (it.value.term, Rc::clone(&class))));
                return Some(());
            }
        }
        self.code.classes.push(Rc::clone(lambda));
        Some(())
    }

    /// What stands for a script to originate.
    pub(super) fn script(&mut self, script: &Micheline) -> Option<Micheline> {
        self.terms.spend(script.nodes().count() * (1 + self.code.scripts.len()));
        if self.lambdas == Lambdas::Bytes {
            return Some(script.clone());
        }
        if let Some((_, first)) = self.code.scripts.iter().find(|(known, _)| known == script) {
            return Some(first.clone());
        }
        let mut firsts = self.code.scripts.clone().into_iter().filter(|(known, first)| known == first);
        let same = firsts.find(|(first, _)| grow(|| self.compare_scripts([first, script])).is_ok());
        let first = same.map_or_else(|| script.clone(), |(first, _)| first);
        self.code.scripts.push((script.clone(), first.clone()));
        Some(first)
    }

    /// `EXEC`. A lambda whose code is known is run in place.
    pub(super) fn exec(&mut self, state: &mut State) -> Option<()> {
        let (argument, mut lambda) = (state.pop()?, state.pop()?);
        self.terms.spend(2);
        (self.terms.work_left() > 0).then_some(())?;
        if let Node::If(condition, yes, no) = self.terms.node(lambda.term) {
            return self.branch(condition, state, &mut |prover, holds, state| {
                state
                    .stack
                    .extend([Typed { term: if holds { yes } else { no }, ty: lambda.ty.clone() }, argument.clone()]);
                grow(|| prover.exec(state))
            });
        }
        if let Some([captured, inner]) = self.terms.application(lambda.term, Prim::APPLY).as_deref() {
            state.stack.extend([inner.clone(), self.join(captured.clone(), argument)]);
            return grow(|| self.exec(state));
        }
        if let Some(known) = self.code.lambdas.get(&lambda.term).cloned() {
            if !self.run.calls.contains(&known.value.term) {
                return self.inline(&known, lambda, argument, state);
            }
            lambda = known.value.clone();
        }
        lambda.term = self.code.called_as.get(&lambda.term).copied().unwrap_or(lambda.term);
        let output = lambda.ty.arguments().nth(1)?.clone();
        let result =
            self.call_unknown_code(Head::Instruction(Prim::EXEC, None), vec![argument, lambda], output, state)?;
        state.stack.push(result);
        Some(())
    }

    fn inline(&mut self, lambda: &Lambda, itself: Typed, argument: Typed, state: &mut State) -> Option<()> {
        let (running, work) = (self.run.calls.len(), self.terms.work_left());
        if let Some((unknown, result)) = lambda.formula.get().and_then(Option::as_ref) {
            let term = self.terms.instantiate(result.term, *unknown, argument.term);
            state.stack.push(Typed { term, ty: result.ty.clone() });
            return Some(());
        }
        let input = argument.ty.clone();
        if lambda.is_recursive {
            self.run.calls.push(lambda.value.term);
            state.stack.push(itself);
        }
        state.stack.push(argument);
        grow(|| self.execute(&lambda.body, state))?;
        self.run.calls.truncate(running);
        if work - self.terms.work_left() > DEAR_CALL && !lambda.is_recursive && lambda.formula.get().is_none() {
            _ = lambda.formula.set(self.formula(&lambda.body, input));
        }
        Some(())
    }

    /// An unknown argument and the result for it, if the body always returns and only computes that from it.
    fn formula(&mut self, body: &Micheline, input: Type) -> Option<(Term, Typed)> {
        let outer = std::mem::replace(&mut self.run, Run { is_dry: true, ..Run::default() });
        let older = self.terms.unknowns();
        let argument = self.unknown(input);
        let mut state = self.start(std::slice::from_ref(&argument));
        let chain = Vec::from_iter(state.stack[..=REGISTRY].iter().map(|it| it.term));
        let ran =
            self.execute(body, &mut state).filter(|()| state.survives == Term::TRUE && self.run.endings.is_empty());
        self.run = outer;
        let result = ran.and_then(|()| state.pop()).filter(|it| !self.terms.is_newer_than(it.term, older + 1))?;
        state.stack.iter().map(|it| it.term).eq(chain).then_some((argument.term, result))
    }

    /// Code that is not known may fail, draw nonces, originate contracts and index addresses. Even a view can, through
    /// a lambda. What it does is a function of its operands and the chain's state, but only an operation shows a nonce.
    pub(super) fn call_unknown_code(
        &mut self,
        head: Head,
        mut operands: Vec<Typed>,
        output: Type,
        state: &mut State,
    ) -> Option<Typed> {
        let read = if output.holds(Prim::operation) { NONCE } else { ORIGINATIONS };
        operands.extend_from_slice(state.stack.get(read..=REGISTRY)?);
        let parts = [Prim::bool, TOKEN, Prim::nat, Prim::nat, TOKEN];
        let ty = parts.into_iter().rfold(output, |rest, part| Type::pair(part.into(), rest));
        let all = Typed { term: self.terms.call(head, &operands, &ty).result, ty };
        let [fails, failure, nonces, originations, registry, result] = self.members(all, 6)?.try_into().ok()?;
        self.end_if(state, fails.term, Kind::Opaque, failure.term);
        for (counter, drawn) in [(NONCE, nonces), (ORIGINATIONS, originations)] {
            state.stack[counter].term = self.terms.plus(state.stack[counter].term, drawn.term);
        }
        state.stack[REGISTRY] = registry;
        self.note_type(state, &result);
        Some(result)
    }
}
