//! Derives a judgement: picks a rule, runs it, and falls back on the next where priorities allow.

use rustc_hash::FxHashMap;

use super::derivation::Derivation;
use super::environment::{Environment, Fork, Status};
use super::failure::{Attempt, Cause, Failure, Limit, Stop};
use super::functions::Functions;
use super::index::{Coverage, Fragments, Numbered, candidates};
use super::tables::{Action, Ending, Judgement, Mode, Rule, Step, Tree};
use crate::term::{Place, Term, Terms};

/// Stack is asked for every so many nested judgements: this much must be left, or a new segment is made.
const STACK_CHECK_INTERVAL: usize = 32;
const STACK_RESERVE: usize = 1 << 20;
const STACK_SEGMENT: usize = 16 << 20;

#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// Judgements derived.
    pub steps: u64,
    /// Bytes of terms and derivation.
    pub memory: usize,
    /// Judgements that wait for a premise. Sequences and loops do not wait.
    pub depth: usize,
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub fragments: Fragments,
    pub coverage: Coverage,
    pub budget: Budget,
}

/// What a variable of a running rule holds.
#[derive(Clone, Copy)]
pub(super) enum Binding {
    Unset,
    One(Term),
    /// The position in the stack of the first round's binding.
    Column(usize),
    Count(usize),
}

/// A running rule.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub rule: &'static Rule,
    /// Where its variables start in the stack, and its inputs in the scratch.
    pub slots: usize,
    pub inputs: usize,
    /// The current round of a dot form, and their number.
    pub round: usize,
    pub rounds: usize,
    /// The place of its subject, which the nodes that it builds inherit.
    pub place: Place,
}

pub(super) type Run<T = ()> = Result<T, Stop>;

pub struct Machine<'t, H> {
    pub terms: &'t mut Terms,
    pub host: H,
    /// Filled while it is set.
    pub derivation: Option<Derivation>,
    /// Whether a failure comes with its details.
    pub explains: bool,
    /// The `deferred` premises met so far, with their inputs.
    pub obligations: Vec<(Judgement, Vec<Term>)>,
    /// The place of the innermost subject that has one, once a function has ended a derivation.
    pub aborted_at: Place,
    pub(super) settings: Settings,
    pub(super) environment: Environment,
    pub(super) stack: Vec<Binding>,
    /// Arguments, results, and the children of nodes being built.
    pub(super) scratch: Vec<Term>,
    pub(super) forks: Vec<Fork>,
    /// The literals of the tables, by their address.
    pub(super) literals: FxHashMap<usize, Term>,
    /// The place of the subject of the latest premise derived.
    pub(super) latest: Place,
    /// How many have been started.
    pub(super) derivations: u64,
    memo: FxHashMap<(Judgement, [Term; 3]), &'static Rule>,
    steps: u64,
    nesting: usize,
    /// The depth in the derivation, which tail calls increase too.
    depth: usize,
}

impl<'t, H: Functions> Machine<'t, H> {
    pub fn new(terms: &'t mut Terms, host: H, settings: Settings) -> Self {
        Self {
            terms,
            host,
            derivation: None,
            explains: false,
            obligations: Vec::new(),
            aborted_at: Place::NOWHERE,
            settings,
            environment: Environment::default(),
            stack: Vec::new(),
            scratch: Vec::new(),
            forks: Vec::new(),
            literals: FxHashMap::default(),
            latest: Place::NOWHERE,
            derivations: 0,
            memo: FxHashMap::default(),
            steps: 0,
            nesting: 0,
            depth: 0,
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Derives a judgement in an empty environment, and gives its outputs. A `deferred` one is derived too.
    pub fn derive<const N: usize>(&mut self, judgement: Judgement, inputs: &[Term]) -> Result<[Term; N], Stop> {
        let (mark, length) = (self.environment.open_scope(), self.derivation.as_ref().map(Derivation::len));
        (self.nesting, self.depth, self.derivations) = (0, 0, self.derivations + 1);
        self.stack.clear();
        self.forks.clear();
        self.scratch.clear();
        self.scratch.extend(inputs);
        let mut result = self.solve(judgement, 0);
        if let Err(Stop::Failed(Some(failure))) = &mut result {
            failure.variables = self.environment.written_since(mark).collect();
        }
        self.environment.undo(mark);
        if result.is_err() {
            self.forget_entries(length);
        }
        result?;
        self.scratch.as_slice().try_into().map_err(|_| Stop::Failed(None))
    }

    /// Whether some rule of the judgement might apply to this subject.
    pub fn covers(&self, judgement: Judgement, subject: Term) -> bool {
        !candidates(judgement, self.terms.production(subject)).is_empty()
    }

    /// Derives a premise whose inputs are the scratch from `inputs` on, and leaves its outputs there instead.
    pub(super) fn call(&mut self, judgement: Judgement, inputs: usize) -> Run {
        if judgement.info().deferred {
            self.obligations.push((judgement, self.scratch.split_off(inputs)));
            return Ok(());
        }
        let depth = self.depth;
        self.nesting += 1;
        self.depth += 1;
        let result = match self.nesting % STACK_CHECK_INTERVAL {
            0 => stacker::maybe_grow(STACK_RESERVE, STACK_SEGMENT, || self.solve(judgement, inputs)),
            _ => self.solve(judgement, inputs),
        };
        self.nesting -= 1;
        self.depth = depth;
        result
    }

    fn solve(&mut self, mut judgement: Judgement, inputs: usize) -> Run {
        let mut waiting = Vec::new();
        loop {
            self.charge(judgement, inputs)?;
            if self.is_settled(judgement, inputs)? {
                break;
            }
            let entry = self.derivation.as_ref().map(Derivation::len);
            let Some(next) = self.try_rules(judgement, inputs)? else {
                self.end_entries(entry, inputs);
                break;
            };
            waiting.extend(entry);
            self.depth += 1;
            judgement = next;
        }
        self.end_entries(waiting, inputs);
        Ok(())
    }

    fn charge(&mut self, judgement: Judgement, inputs: usize) -> Run {
        self.steps += 1;
        let Budget { steps, memory, depth } = self.settings.budget;
        let limit = if self.steps > steps {
            Limit::Steps
        } else if self.nesting > depth {
            Limit::Depth
        } else if self.terms.memory() + self.derivation.as_ref().map_or(0, Derivation::memory) > memory {
            Limit::Memory
        } else {
            return Ok(());
        };
        let places = self.scratch[..=inputs + judgement.info().subject].iter().rev().map(|term| term.place);
        Err(Stop::Exhausted(limit, places.into_iter().find(|&place| place != Place::NOWHERE).unwrap_or(Place::NOWHERE)))
    }

    /// Whether the judgement holds without a rule being run: it was derived before, or is about no value at all.
    fn is_settled(&mut self, judgement: Judgement, inputs: usize) -> Run<bool> {
        let info = judgement.info();
        if let (true, Status::Failed(place)) = (info.consumes, self.environment.status) {
            return Err(self.refuse(judgement, inputs, Cause::Unreachable(place)));
        }
        if info.memo
            && let Some(&rule) = self.memo.get(&self.memo_key(judgement, inputs))
        {
            if let Some(derivation) = &mut self.derivation {
                derivation.begin(rule, self.depth, &self.scratch[inputs..], true, Vec::new);
            }
        } else if !self.scratch[inputs..].contains(&Term::BOTTOM) {
            return Ok(false);
        }
        self.scratch.truncate(inputs);
        self.scratch.extend(info.modes.iter().filter(|&&mode| mode == Mode::Out).map(|_| Term::BOTTOM));
        Ok(true)
    }

    fn memo_key(&self, judgement: Judgement, inputs: usize) -> (Judgement, [Term; 3]) {
        (
            judgement,
            std::array::from_fn(|position| self.scratch.get(inputs + position).copied().unwrap_or(Term::BOTTOM)),
        )
    }

    /// Gives the judgement to go on with, if the rule ended in a tail call.
    fn try_rules(&mut self, judgement: Judgement, inputs: usize) -> Run<Option<Judgement>> {
        let subject = self.scratch[inputs + judgement.info().subject];
        let rules = candidates(judgement, self.terms.production(subject));
        let (slots, top, mut best) = (self.stack.len(), self.scratch.len(), None);
        for &(number, rule) in rules {
            if !self.settings.fragments.allow(rule) {
                continue;
            }
            let frame = Frame { rule, slots, inputs, round: 0, rounds: 0, place: subject.place };
            if self.mismatched_input(frame)?.is_some() {
                continue;
            }
            let (entries, forks) = (self.derivation.as_ref().map(Derivation::len), self.forks.len());
            let mark = rule.has_fallback.then(|| self.environment.mark());
            let result = self.apply(number, frame);
            self.stack.truncate(slots);
            match (result, mark) {
                (Err(Stop::Failed(failure)), Some(mark)) => {
                    self.environment.undo(mark);
                    self.forget_entries(entries);
                    self.forks.truncate(forks);
                    self.scratch.truncate(top);
                    best = self.further(best, failure);
                }
                (Err(Stop::Failed(failure)), None) => return Err(Stop::Failed(self.further(best, failure))),
                (result, mark) => {
                    if matches!(result, Err(Stop::Aborted)) && self.aborted_at == Place::NOWHERE {
                        self.aborted_at = frame.place;
                    }
                    mark.into_iter().for_each(|mark| self.environment.keep(mark));
                    return result;
                }
            }
        }
        let failure = if best.is_none() && self.explains {
            self.explain_no_rule(judgement, rules, slots, inputs)
        } else {
            Stop::Failed(best)
        };
        self.stack.truncate(slots);
        Err(failure)
    }

    /// Starts a rule by matching its inputs, the subject first, and gives the position of one that does not match.
    pub(super) fn mismatched_input(&mut self, frame: Frame) -> Run<Option<usize>> {
        let Rule { inputs, slots, judgement, .. } = frame.rule;
        self.stack.truncate(frame.slots);
        self.stack.resize(frame.slots + slots.len(), Binding::Unset);
        let subject = judgement.info().subject;
        for position in [subject].into_iter().chain((0..inputs.len()).filter(|&position| position != subject)) {
            if !self.matches(&inputs[position], self.scratch[frame.inputs + position], frame)? {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    fn apply(&mut self, number: usize, frame: Frame) -> Run<Option<Judgement>> {
        let Frame { rule, inputs, .. } = frame;
        if let Some(derivation) = &mut self.derivation {
            derivation.begin(rule, self.depth, &self.scratch[inputs..], false, || self.environment.live_variables());
        }
        let (steps, results, next): (_, &[Tree], _) = match rule.steps.split_last() {
            Some((Step { action: Action::Derive(next, inputs, _), .. }, steps)) if self.may_leave(rule, *next) => {
                (steps, inputs, Some(*next))
            }
            _ => (rule.steps, rule.outputs, None),
        };
        self.run(steps, frame)?;
        let top = self.scratch.len();
        let built = self.build_all(results, frame);
        // A rule whose result is the end of the run has fired too.
        if matches!(built, Ok(()) | Err(Stop::Aborted)) {
            self.settings.coverage.record(number);
        }
        built.map_err(|stop| self.blame(stop, frame, &rule.wording))?;
        match (rule.ending, self.environment.status) {
            (Ending::Diverges, _) => self.environment.status = Status::Failed(frame.place),
            (Ending::Resumes, Status::Failed(_)) => self.environment.status = Status::Resumed,
            _ => {}
        }
        if rule.judgement.info().memo {
            self.memo.insert(self.memo_key(rule.judgement, inputs), rule);
        }
        self.scratch.drain(inputs..top);
        Ok(next)
    }

    /// Whether a rule can give way to its last premise. One that an explanation would name stays, unless it iterates.
    fn may_leave(&self, rule: &Rule, next: Judgement) -> bool {
        rule.ending == Ending::Tail && !rule.has_fallback && (!self.explains || next == rule.judgement)
    }

    fn end_entries(&mut self, entries: impl IntoIterator<Item = usize>, outputs: usize) {
        let Self { derivation: Some(derivation), environment, scratch, .. } = self else { return };
        let live = || (!matches!(environment.status, Status::Failed(_))).then(|| environment.live_variables());
        entries.into_iter().for_each(|entry| derivation.end(entry, &scratch[outputs..], live));
    }

    fn forget_entries(&mut self, length: Option<usize>) {
        if let (Some(derivation), Some(length)) = (&mut self.derivation, length) {
            derivation.truncate(length);
        }
    }

    /// Of the failures of two rules, the one that got further in the source.
    fn further(&self, first: Option<Box<Failure>>, second: Option<Box<Failure>>) -> Option<Box<Failure>> {
        let reach =
            |failure: &Failure| (!failure.is_bland(), self.terms.span_of(failure.place()).map(|span| span.start));
        match (first, second) {
            (Some(first), Some(second)) => {
                Some(if reach(&second) > reach(&first) || first.is_bland() { second } else { first })
            }
            (first, second) => first.or(second),
        }
    }

    /// A rule that has words for a wrong input speaks; else the judgement does.
    fn explain_no_rule(&mut self, judgement: Judgement, rules: &[Numbered], slots: usize, inputs: usize) -> Stop {
        let subject = judgement.info().subject;
        for &(_, rule) in rules {
            let frame = Frame { rule, slots, inputs, round: 0, rounds: 0, place: self.scratch[inputs + subject].place };
            match self.mismatched_input(frame) {
                Ok(None) if !self.settings.fragments.contains(rule.fragment) => {
                    return self.refuse(judgement, inputs, Cause::NoRule(Some(rule.fragment)));
                }
                Ok(Some(position)) if position != subject && !rule.wording.errors.is_empty() => {
                    let mismatch =
                        self.mismatch(&rule.inputs[position], self.scratch[inputs + position], frame, |_| ());
                    return self.blame(mismatch, frame, &rule.wording);
                }
                _ => {}
            }
        }
        self.refuse(judgement, inputs, Cause::NoRule(None))
    }

    /// A failure of the judgement itself, in no rule.
    fn refuse(&self, judgement: Judgement, inputs: usize, cause: Cause) -> Stop {
        Stop::Failed(self.explains.then(|| {
            let (inputs, wording) = (self.scratch[inputs..].to_vec(), &judgement.info().wording);
            Box::new(Failure {
                cause,
                attempts: vec![Attempt { judgement, inputs, rule: None, wording, bindings: Vec::new() }],
                variables: Vec::new(),
            })
        }))
    }
}
