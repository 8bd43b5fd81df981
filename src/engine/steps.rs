//! Runs the premises of a rule.

use super::derivation::Derivation;
use super::failure::{Attempt, Cause, Failure, Mismatch, Stop};
use super::functions::Functions;
use super::machine::{Binding, Frame, Machine, Run};
use super::tables::{Action, Judgement, Part, Rest, Step, Tree};
use crate::term::{Place, Term, Wording};

impl<H: Functions> Machine<'_, H> {
    pub(super) fn run(&mut self, steps: &'static [Step], frame: Frame) -> Run {
        for Step { action, wording } in steps {
            // A step that holds others fails on its own account only once they have all run.
            let outcome = match action {
                Action::Each(count, steps) => {
                    self.rounds(*count, frame).try_for_each(|frame| self.run(steps, frame))?;
                    Ok(())
                }
                Action::Closed(steps) => self.closed(steps, frame)?,
                Action::Invariant(steps) => self.invariant(steps, frame)?,
                Action::Branches(steps) => self.branches(steps, frame).map(Ok)?,
                Action::Branch(steps) => self.branch(steps, frame)?,
                Action::Derive(judgement, inputs, outputs) => self.premise(*judgement, inputs, outputs, frame),
                action => self.side_condition(action, frame),
            };
            outcome.map_err(|stop| self.blame(stop, frame, wording))?;
        }
        Ok(())
    }

    fn premise(
        &mut self,
        judgement: Judgement,
        inputs: &'static [Tree],
        outputs: &'static [Tree],
        frame: Frame,
    ) -> Run {
        let top = self.scratch.len();
        self.build_all(inputs, frame)?;
        let subject = &mut self.scratch[top + judgement.info().subject];
        // A type is written in many places, so a premise about one is placed at the code that asks.
        if self.terms.is_interned(*subject) {
            subject.place = frame.place;
        }
        let place = subject.place;
        self.call(judgement, top)?;
        self.latest = place;
        for (position, pattern) in outputs.iter().enumerate() {
            self.require(pattern, self.scratch[top + position], frame, |mismatch| mismatch.place = place)?;
        }
        self.scratch.truncate(top);
        Ok(())
    }

    #[inline(never)]
    fn side_condition(&mut self, action: &'static Action, frame: Frame) -> Run {
        let holds = match action {
            Action::Test(formula, arguments) => {
                let top = self.scratch.len();
                self.build_all(arguments, frame)?;
                let answer = formula.call(&mut self.host, self.terms, &self.scratch[top..]);
                self.scratch.truncate(top);
                answer.map_err(|halt| self.halted(halt))?
            }
            Action::Match(value, pattern) => {
                let value = self.build(value, frame)?;
                return self.require(pattern, value, frame, |_| ());
            }
            Action::Member(row, list) => self.member(row, list, frame)?,
            Action::Split(whole, fields, rest) => return self.split(whole, fields, rest, frame),
            Action::Not(steps) => !self.succeeds(steps, frame)?,
            action => return self.thread(action, frame),
        };
        if holds { Ok(()) } else { Err(self.fail(|| Cause::Untrue)) }
    }

    fn member(&mut self, row: &'static [Tree], list: &'static Tree, frame: Frame) -> Run<bool> {
        let list = self.build(list, frame)?;
        for first in (0..self.terms.children(list).len()).step_by(row.len().max(1)) {
            if self.tentatively(frame, |this| this.matches_row(row, list, first, frame))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn split(&mut self, whole: &'static Tree, fields: &'static [Part], rest: &Rest, frame: Frame) -> Run {
        let record = self.build(whole, frame)?;
        let (Some(production), &[list]) = (self.terms.production(record), self.terms.children(record)) else {
            return Err(self.fail(|| Cause::Untrue));
        };
        let mut named = Vec::new();
        for part in fields {
            match part {
                Part::Row(row) => named.push(self.field(record, list, row, frame)?),
                Part::Rows { count, row, .. } => {
                    for frame in self.rounds(*count, frame) {
                        named.push(self.field(record, list, row, frame)?);
                    }
                }
            }
        }
        named.sort_unstable();
        let all = self.terms.children(list).as_chunks::<2>().0;
        if named.windows(2).any(|pair| pair[0] == pair[1])
            || (matches!(rest, Rest::Refused) && named.len() != all.len())
        {
            return Err(self.fail(|| Cause::Untrue));
        }
        if let Rest::Bound(slot) = rest {
            let top = self.scratch.len();
            let others = all.iter().enumerate().filter(|(position, _)| named.binary_search(position).is_err());
            self.scratch.extend(others.flat_map(|(_, field)| field));
            let (others, cell) = (self.record(production, top)?, frame.slots + usize::from(*slot));
            if matches!(self.stack[cell], Binding::One(known) if !self.terms.equal(known, others)) {
                return Err(self.fail(|| Cause::Untrue));
            }
            self.stack[cell] = Binding::One(others);
        }
        Ok(())
    }

    /// Matches one field of a record, and gives its position.
    fn field(&mut self, record: Term, list: Term, row: &'static [Tree], frame: Frame) -> Run<usize> {
        let [label, pattern] = row else { return Err(self.fail(|| Cause::Untrue)) };
        let label = self.build(label, frame)?;
        let fields = self.terms.children(list).as_chunks::<2>().0;
        let Ok(position) =
            fields.binary_search_by_key(&self.terms.spelling(label), |&[name, _]| self.terms.spelling(name))
        else {
            let (expected, unnamed, variable) = Default::default();
            let mismatch =
                || Mismatch { found: record, expected, unknown: vec![label], unnamed, place: Place::NOWHERE, variable };
            return Err(self.fail(|| Cause::Mismatch(mismatch())));
        };
        self.require(pattern, fields[position][1], frame, |_| ())?;
        Ok(position)
    }

    /// Whether the steps would succeed. Nothing that they do remains.
    fn succeeds(&mut self, steps: &'static [Step], frame: Frame) -> Run<bool> {
        let (mark, top, forks) = (self.environment.mark(), self.scratch.len(), self.forks.len());
        let derivation: Option<Derivation> = self.derivation.take();
        let explains = std::mem::replace(&mut self.explains, false);
        let mut outcome = Ok(());
        self.tentatively(frame, |this| {
            outcome = this.run(steps, frame);
            Ok(false)
        })?;
        (self.derivation, self.explains) = (derivation, explains);
        self.environment.undo(mark);
        self.scratch.truncate(top);
        self.forks.truncate(forks);
        match outcome {
            Err(Stop::Failed(_)) => Ok(false),
            outcome => outcome.map(|()| true),
        }
    }

    pub(super) fn fail(&self, cause: impl FnOnce() -> Cause) -> Stop {
        Stop::Failed(
            self.explains.then(|| Box::new(Failure { cause: cause(), attempts: Vec::new(), variables: Vec::new() })),
        )
    }

    /// Adds the running rule to a failure of one of its steps.
    #[cold]
    pub(super) fn blame(&self, mut stop: Stop, frame: Frame, wording: &'static Wording) -> Stop {
        if let Stop::Failed(Some(failure)) = &mut stop {
            let rule = frame.rule;
            let known = |(slot, name): (usize, &&'static str)| match self.stack[frame.slots + slot] {
                Binding::One(term) => Some((*name, term)),
                _ => None,
            };
            failure.attempts.push(Attempt {
                judgement: rule.judgement,
                inputs: self.scratch[frame.inputs..][..rule.inputs.len()].to_vec(),
                rule: Some(rule),
                wording,
                bindings: rule.slots.iter().enumerate().filter_map(known).collect(),
            });
        }
        stop
    }
}
