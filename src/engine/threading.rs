//! The steps that read and change the environment. Every linearity error comes from here.

use rustc_hash::FxHashMap;

use super::environment::{Change, Fork, Status, Variable, live};
use super::failure::{Cause, Stop};
use super::functions::Functions;
use super::machine::{Frame, Machine, Run};
use super::tables::{Action, Judgement, Step, Tree};
use crate::term::{Place, Term, WILDCARD};

impl<H: Functions> Machine<'_, H> {
    pub(super) fn thread(&mut self, action: &'static Action, frame: Frame) -> Run {
        let owes = self.environment.status == Status::Running;
        match action {
            Action::Take(label, pattern) => self.take(label, pattern, frame, false),
            Action::Collect(label, pattern) if owes => self.take(label, pattern, frame, true),
            Action::Collect(label, pattern) => self.glimpse(label, pattern, frame),
            Action::Put(label, content) => {
                let variable =
                    Variable { name: self.build(label, frame)?, content: self.build(content, frame)?, consumed: None };
                self.put(variable, frame)
            }
            Action::Gone(label) if owes => {
                let name = self.build(label, frame)?;
                self.forbid(self.environment.get(name))
            }
            _ => Ok(()),
        }
    }

    fn take(&mut self, label: &'static Tree, pattern: &'static Tree, frame: Frame, is_result: bool) -> Run {
        let name = self.build(label, frame)?;
        let known = self.environment.get(name);
        let Some(variable) = known.filter(|variable| variable.consumed.is_none()) else {
            let known = known.or_else(|| self.environment.hidden(name));
            return Err(self.fail(|| Cause::Missing {
                name,
                known,
                live: self.environment.live_variables(),
                is_result,
            }));
        };
        self.require(pattern, variable.content, frame, |mismatch| {
            mismatch.place = if is_result { variable.name.place } else { name.place };
            mismatch.variable = Some((variable, is_result));
        })?;
        self.environment.set(Variable { consumed: Some(name.place), ..variable });
        Ok(())
    }

    /// Code that never finishes owes no result. One that it has bound all the same may be all that gives a type.
    fn glimpse(&mut self, label: &'static Tree, pattern: &'static Tree, frame: Frame) -> Run {
        let name = self.build(label, frame)?;
        let Some(content) = live(self.environment.get(name)) else { return Ok(()) };
        self.tentatively(frame, |this| this.matches(pattern, content, frame)).map(drop)
    }

    fn put(&mut self, mut variable: Variable, frame: Frame) -> Run {
        // The labels of a type have no place of their own.
        if variable.name.place == Place::NOWHERE {
            variable.name.place = frame.place;
        }
        let name = variable.name;
        if let Some(earlier) = self.environment.get(name).filter(|earlier| earlier.consumed.is_none()) {
            return Err(self.fail(|| Cause::Rebound { name, earlier }));
        }
        self.environment.set(variable);
        match WILDCARD {
            Some((wildcard, production)) if self.terms.spelling(name) == wildcard => {
                let subject = self.terms.written(production, &[name], name.place);
                self.discard(subject, frame)
            }
            _ => Ok(()),
        }
    }

    /// Derives the judgement that disposes of the wildcard. Its other inputs are the running rule's of the same sort.
    fn discard(&mut self, subject: Term, frame: Frame) -> Run {
        let own = frame.rule.judgement.info();
        let Some(judgement) = own.discard.or_else(|| premise_discard(frame.rule.steps)) else { return Ok(()) };
        let top = self.scratch.len();
        for (position, wanted) in judgement.info().inputs().enumerate() {
            let same = own.inputs().position(|input| input.sort() == wanted.sort());
            let other = same.map_or(Term::BOTTOM, |same| self.scratch[frame.inputs + same]);
            self.scratch.push(if position == judgement.info().subject { subject } else { other });
        }
        self.call(judgement, top)?;
        self.scratch.truncate(top);
        Ok(())
    }

    /// Refuses those of the variables that are live.
    fn forbid(&self, variables: impl IntoIterator<Item = Variable>) -> Run {
        let unused: Vec<_> = variables.into_iter().filter(|variable| variable.consumed.is_none()).collect();
        if unused.is_empty() { Ok(()) } else { Err(self.fail(|| Cause::Unused(unused))) }
    }

    /// The outer result is that of the steps, and the inner one that of the check made after them.
    pub(super) fn closed(&mut self, steps: &'static [Step], frame: Frame) -> Run<Run> {
        let mark = self.environment.open_scope();
        let owes = self.finishes(steps, frame)?;
        let verdict = self.forbid(self.environment.changes(mark).filter(|_| owes).filter_map(|change| change.after));
        self.environment.undo(mark);
        Ok(verdict)
    }

    pub(super) fn invariant(&mut self, steps: &'static [Step], frame: Frame) -> Run<Run> {
        let mark = self.environment.mark();
        let owes = self.finishes(steps, frame)?;
        let changed = self.environment.changes(mark).find(|change| owes && !self.alike(change.before, change.after));
        self.environment.undo(mark);
        Ok(changed.map_or(Ok(()), |Change { name, before, after }| {
            Err(self.fail(|| Cause::Changed { name, body: self.latest, before, after }))
        }))
    }

    pub(super) fn branches(&mut self, steps: &'static [Step], frame: Frame) -> Run {
        self.forks.push(Fork::default());
        self.run(steps, frame)?;
        let (changes, status) = match self.forks.pop().unwrap_or_default() {
            Fork { finished: Some((changes, _)), .. } => (changes, self.environment.status),
            Fork { resumed: Some(changes), .. } => (changes, Status::Resumed),
            _ => (Vec::new(), Status::Failed(frame.place)),
        };
        changes.into_iter().filter_map(|change| change.after).for_each(|variable| self.environment.set(variable));
        self.environment.status = status;
        Ok(())
    }

    pub(super) fn branch(&mut self, steps: &'static [Step], frame: Frame) -> Run<Run> {
        let mark = self.environment.mark();
        self.finishes(steps, frame)?;
        let (status, changes): (_, Vec<_>) = (self.environment.status, self.environment.changes(mark).collect());
        self.environment.undo(mark);
        let mut fork = self.forks.pop().unwrap_or_default();
        let mut verdict = Ok(());
        match (status, &fork.finished) {
            (Status::Running, Some((first, place))) => {
                verdict = self.compare([(first, *place), (&changes, self.latest)])
            }
            (Status::Running, None) => fork.finished = Some((changes, self.latest)),
            (Status::Resumed, _) => fork.resumed = fork.resumed.or(Some(changes)),
            (Status::Failed(_), _) => {}
        }
        self.forks.push(fork);
        Ok(verdict)
    }

    fn finishes(&mut self, steps: &'static [Step], frame: Frame) -> Run<bool> {
        self.environment.status = Status::Running;
        self.run(steps, frame)?;
        Ok(self.environment.status == Status::Running)
    }

    fn compare(&self, branches: [(&[Change], Place); 2]) -> Result<(), Stop> {
        let ends = branches
            .map(|(changes, _)| changes.iter().map(|change| (change.name, change.after)).collect::<FxHashMap<_, _>>());
        for &Change { name, before, .. } in branches.iter().flat_map(|(changes, _)| *changes) {
            let [one, other] = [0, 1].map(|side| ends[side].get(&name).copied().unwrap_or(before));
            if !self.alike(one, other) {
                return Err(
                    self.fail(|| Cause::Disagree { name, branches: [(branches[0].1, one), (branches[1].1, other)] })
                );
            }
        }
        Ok(())
    }

    fn alike(&self, one: Option<Variable>, other: Option<Variable>) -> bool {
        match (live(one), live(other)) {
            (Some(one), Some(other)) => self.terms.equal(one, other),
            (one, other) => one == other,
        }
    }
}

/// A judgement that threads no environment has no way to discard, but the closed premise that binds for it has.
fn premise_discard(steps: &[Step]) -> Option<Judgement> {
    steps.iter().find_map(|step| match &step.action {
        Action::Derive(judgement, ..) => judgement.info().discard,
        Action::Closed(steps) | Action::Each(_, steps) => premise_discard(steps),
        _ => None,
    })
}
