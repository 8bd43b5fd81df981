//! What the rules of a judgement would take in place of inputs that are left open.

use super::functions::Functions;
use super::index::candidates;
use super::machine::{Frame, Machine};
use super::tables::{Judgement, Rule};
use crate::term::Term;

impl<H: Functions> Machine<'_, H> {
    /// Each rule that matches the inputs, where [`Term::BOTTOM`] matches anything, with the input at `position` as that
    /// rule has it. So `mem : set nat, _` gives `set nat, nat`. There is no term if the rule leaves part of a node open,
    /// and premises are not tried.
    pub fn completions(
        &mut self,
        judgement: Judgement,
        inputs: &[Term],
        position: usize,
    ) -> Vec<(&'static Rule, Option<Term>)> {
        let subject = inputs[judgement.info().subject];
        let mut found = Vec::new();
        for &(_, rule) in candidates(judgement, self.terms.production(subject)) {
            self.scratch.clear();
            self.scratch.extend(inputs);
            let frame = Frame { rule, slots: 0, inputs: 0, round: 0, rounds: 0, place: subject.place };
            if self.settings.fragments.allow(rule) && matches!(self.mismatched_input(frame), Ok(None)) {
                found.push((rule, self.build(&rule.inputs[position], frame).ok()));
            }
        }
        found
    }
}
