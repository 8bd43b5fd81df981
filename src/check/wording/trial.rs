//! Tries a change on the typing rules before it is advised, so that advice is true of any spec.

use crate::check::checker::Checker;
use crate::engine::Judgement;
use crate::engine::tables::Rule;
use crate::source::FileId;
use crate::syntax;
use crate::term::{Production, Sort, Term};

impl Checker<'_> {
    /// A text that the rules accept as an operand, with its sugar rewritten.
    pub(super) fn try_operand(&mut self, file: FileId, text: &str) -> Option<Term> {
        self.trial(|checker| {
            let written = syntax::parse(checker.machine.terms, file, text, Sort::arg).ok()?;
            let operand = checker.elaborate(written).ok()?;
            checker.closed_type(operand).and(Some(operand))
        })
    }

    /// The type of an operand that names no variable.
    pub(super) fn try_type(&mut self, operand: Term) -> Option<Term> {
        self.trial(|checker| checker.closed_type(operand))
    }

    /// Whether a function symbol takes operands of these types.
    pub(super) fn try_call(&mut self, context: Term, symbol: Term, types: &[Term]) -> bool {
        let types = self.machine.terms.list(types);
        self.trial(|checker| checker.machine.derive::<1>(Judgement::typing_f, &[context, symbol, types]).ok()).is_some()
    }

    /// The types that each overload of a function symbol takes, given those that are not [`Term::BOTTOM`].
    pub(super) fn overloads(&mut self, context: Term, symbol: Term, types: &[Term]) -> Vec<Vec<Term>> {
        let lists = self.completions(context, symbol, types).into_iter().filter_map(|(_, list)| list);
        let all: Vec<_> = lists.map(|list| self.machine.terms.children(list).to_vec()).collect();
        all.into_iter()
            .filter(|types| !types.contains(&Term::BOTTOM) && self.try_call(context, symbol, types))
            .collect()
    }

    pub(super) fn completions(
        &mut self,
        context: Term,
        symbol: Term,
        types: &[Term],
    ) -> Vec<(&'static Rule, Option<Term>)> {
        let types = self.machine.terms.list(types);
        self.machine.completions(Judgement::typing_f, &[context, symbol, types], 2)
    }

    fn closed_type(&mut self, operand: Term) -> Option<Term> {
        let context = self.machine.terms.node(Production::context_empty, &[]);
        self.machine.derive(Judgement::typing_arg, &[context, operand]).ok().map(|[ty]| ty)
    }

    /// Leaves no trace in the checker, and starts no trial of its own.
    fn trial<T>(&mut self, job: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let left = std::mem::take(&mut self.trials_left).checked_sub(1)?;
        let machine = &mut self.machine;
        let (derivation, variables) = (machine.derivation.take(), std::mem::take(&mut machine.host.variables));
        let (obligations, explains) = (machine.obligations.len(), std::mem::take(&mut machine.explains));
        let result = job(self);
        let machine = &mut self.machine;
        (machine.derivation, machine.host.variables, machine.explains) = (derivation, variables, explains);
        machine.obligations.truncate(obligations);
        self.trials_left = left;
        result
    }
}
