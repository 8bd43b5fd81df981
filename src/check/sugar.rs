//! Rewrites sugar by the spec's rules: from the outside in, and once more at a node whose children have changed.

use std::sync::LazyLock;

use super::checker::Checker;
use super::walk::{Next, Pass};
use crate::code::Code;
use crate::engine::{Judgement, Stop};
use crate::problem::{OrProblem, Problem};
use crate::term::{Place, Production, Sort, Term, View};

/// Rewritings in a row of one node, beyond which the rules are taken to go round in a circle.
const REWRITINGS: usize = 1_000;

/// The sugar judgements of each sort.
static SUGAR: LazyLock<Vec<Vec<Judgement>>> = LazyLock::new(|| {
    let of = |sort| {
        Judgement::ALL.iter().copied().filter(move |it| it.info().sugar && it.info().subject_sort() == Some(sort))
    };
    Sort::ALL.iter().map(|&sort| of(sort).collect()).collect()
});

impl Checker<'_> {
    /// Code as the typing rules want it.
    pub(super) fn elaborate(&mut self, written: Term) -> OrProblem<Term> {
        let normal = self.normalise(written)?;
        self.walk(normal, &Pass { enter: Self::enter_sugar, leave: Self::leave_sugar })
    }

    fn enter_sugar(&mut self, term: Term) -> OrProblem<Next> {
        Ok(match self.machine.terms.view(term) {
            _ if self.machine.terms.is_interned(term) => Next::Keep(term),
            // An ascription that sugar has pushed into a value stands where its part of the value does.
            View::Node(Production::arg_ascribed, &[part, ty]) if ty.place == Place::NOWHERE => {
                Next::Enter(self.rewrite(term.at(part.place))?)
            }
            View::Node(..) | View::List(_) => Next::Enter(self.rewrite(term)?),
            _ => Next::Keep(term),
        })
    }

    fn leave_sugar(&mut self, term: Term, has_changed: bool) -> OrProblem<Next> {
        let rewritten = if has_changed { self.rewrite(term)? } else { term };
        if rewritten != term {
            return Ok(Next::Enter(rewritten));
        }
        self.require_fragment(term)?;
        // The derivation is looked up by node, so a node that sugar has put in two places becomes two.
        self.seen.resize(self.machine.terms.count(), false);
        if std::mem::replace(&mut self.seen[term.id()], true) {
            let children = self.machine.terms.children(term).to_vec();
            return Ok(Next::Keep(self.rebuild(term, &children)));
        }
        Ok(Next::Keep(term))
    }

    /// Applies sugar rules to the top of a term for as long as one applies.
    pub(super) fn rewrite(&mut self, mut term: Term) -> OrProblem<Term> {
        for _ in 0..REWRITINGS {
            match self.rewrite_once(term)? {
                Some(rewritten) => term = rewritten.at(term.place),
                None => return Ok(term),
            }
        }
        Err(Problem::new(
            Code::Limit,
            format!("sugar rules rewrite this more than {REWRITINGS} times, which is the limit"),
        )
        .at(self.machine.terms.span(term), "")
        .advise("look for sugar rules that undo each other"))
    }

    fn rewrite_once(&mut self, term: Term) -> OrProblem<Option<Term>> {
        let Some(production) = self.machine.terms.production(term) else { return Ok(None) };
        self.machine.explains = false;
        for &judgement in &SUGAR[production.info().sort as usize] {
            if self.machine.covers(judgement, term) {
                match self.machine.derive(judgement, &[term]) {
                    Ok([rewritten]) => return Ok(Some(rewritten)),
                    Err(Stop::Failed(_)) => {}
                    Err(stop) => {
                        let advice = "shorten this; in a changed spec, look for sugar whose result holds itself again";
                        return Err(self.word(stop).advise(advice));
                    }
                }
            }
        }
        Ok(None)
    }
}
