//! Writes the steps of a rule as premises. `prelude.v` has a predicate for each step that threads an environment.

use std::collections::{BTreeMap, BTreeSet};

use super::effects::{Thread, derived};
use super::notation::{FORMULA, Phrase, sorts_of, tuple};
use super::relations::{Claim, Premise};
use super::terms::{Piece, Use};
use super::writer::{State, Writer};
use crate::ott::model::DefnId;
use crate::regen::rules::model::{Action, Mode, Part, Rest, Slot, Step, Tree};

pub const INPUTS: &[Mode] = &[Mode::In, Mode::Subject];

impl Writer<'_, '_> {
    pub fn steps(&mut self, steps: &[Step]) {
        for Step { action, .. } in steps {
            match action {
                Action::Each(count, body)
                    if let [Step { action, .. }] = body.as_slice()
                        && self.fields(action, Some(*count)) => {}
                action if self.fields(action, None) => {}
                Action::Derive { judgement, inputs, outputs } => {
                    let inputs = self.terms(inputs, self.relations.positions(*judgement, INPUTS), Use::Build);
                    let first = self.premises.len();
                    let outputs = self.terms(outputs, self.relations.positions(*judgement, &[Mode::Out]), Use::Match);
                    // A premise that aborts has no result to match.
                    let of_outputs = self.premises.split_off(first);
                    self.derive(*judgement, inputs, outputs);
                    self.premises.extend(of_outputs);
                }
                Action::Test(formula, arguments) => {
                    let arguments = self.terms(arguments, self.relations.language.spec[*formula].fields(), Use::Build);
                    let formula = self.construct(*formula, &arguments);
                    self.require(formula);
                }
                Action::Match { value, pattern } => {
                    let (value, pattern) = (self.term(value, Use::Build), self.term(pattern, Use::Match));
                    self.require_equal(value, pattern);
                }
                Action::Member { row, list } => self.member(row, list),
                Action::Split { whole, fields, rest } => self.split(whole, fields, rest),
                Action::Not(steps) => self.negate(|this| this.steps(steps)),
                Action::Each(count, steps) => self.each(*count, steps),
                Action::Closed(steps) => self.closed(steps),
                Action::Invariant(steps) => {
                    let ends = self.state.clone().map(|state| state.phrase).into_iter().chain(self.branch(steps));
                    self.require_of_state("keeps", &ends.collect::<Vec<_>>());
                }
                Action::Branches(steps) => self.branches(steps),
                // `fields` and `branches` have taken these.
                Action::Take(..) | Action::Collect(..) | Action::Put(..) | Action::Gone(_) | Action::Branch(_) => {}
            }
        }
    }

    /// The name in `prelude.v` of an operation on what is threaded now.
    pub fn operation(&self, name: &str) -> String {
        let is_plain = matches!(self.state, Some(State { thread: Thread::Variables(_), .. }));
        format!("{}.{name}", if is_plain { "Plain" } else { "Flow" })
    }

    pub fn require_of_state(&mut self, predicate: &str, operands: &[Phrase]) {
        self.require_call(&self.operation(predicate), operands);
    }

    /// Gives the state, and the new variable that takes its place.
    pub fn advance(&mut self) -> Vec<Phrase> {
        let Some(State { thread, phrase }) = self.state.clone() else { return Vec::new() };
        let next = self.fresh(&phrase.sort);
        self.state = Some(State { thread, phrase: next.clone() });
        vec![phrase, next]
    }

    /// Writes a step on one variable, or on one in each round, if that is what the action is.
    fn fields(&mut self, action: &Action, count: Option<Slot>) -> bool {
        let (row, how) = match action {
            Action::Take(label, content) | Action::Collect(label, content) => (vec![label, content], Use::Match),
            Action::Put(label, content) => (vec![label, content], Use::Build),
            Action::Gone(label) => (vec![label], Use::Build),
            _ => return false,
        };
        let row: Vec<_> = row.into_iter().cloned().collect();
        let rows =
            self.rows(&[count.map_or(Part::Row(row.clone()), |count| Part::Rows { count, min: 0, row })], "", how);
        if let (Action::Put(..), Some(discard)) =
            (action, self.rule.and_then(|rule| self.relations.effects.discard(rule)))
        {
            self.bind(discard, rows);
            return true;
        }
        let (predicate, states) = match action {
            Action::Gone(_) => ("gone", Vec::from_iter(self.state.clone().map(|state| state.phrase))),
            Action::Take(..) => ("takes", self.advance()),
            Action::Collect(..) => ("collects", self.advance()),
            _ => ("puts", self.advance()),
        };
        self.require_of_state(predicate, &[vec![rows], states].concat());
        true
    }

    /// Binds variables, and discards the wildcard. The judgement that does so gets the rule's own inputs, by their
    /// sorts.
    pub fn bind(&mut self, discard: DefnId, rows: Phrase) {
        let mut inputs = Vec::new();
        for field in self.relations.positions(discard, &[Mode::In]) {
            let sort = self.relations.sort_of_field(field);
            inputs.push(self.inputs.iter().find(|it| it.sort == sort).cloned().unwrap_or_else(|| self.fresh(&sort)));
        }
        let mut states = self.advance();
        let results = Vec::from_iter(states.pop());
        let relation = format!("{}_binds", self.relations.language.spec[discard].name);
        let claims = self.claims(&relation, discard, &[inputs, vec![rows], states].concat(), &results);
        self.assume_claims(claims);
    }

    pub fn derive(&mut self, judgement: DefnId, mut inputs: Vec<Phrase>, mut results: Vec<Phrase>) {
        match self.relations.effects.threads.get(&judgement) {
            None => {}
            Some(Thread::Status) => {
                let before = self.status();
                let after = self.fresh(&before.sort);
                self.set_status(after.clone());
                inputs.push(before);
                results.push(after);
            }
            Some(&thread) => {
                if self.state.as_ref().is_none_or(|state| state.thread != thread) {
                    self.warn("an environment that the conclusion does not thread");
                    return self.require_call("False", &[]);
                }
                let mut states = self.advance();
                results.extend(states.pop());
                inputs.extend(states);
            }
        }
        let claims = self.claims(&self.relations.name(judgement), judgement, &inputs, &results);
        self.assume_claims(claims);
    }

    pub fn status(&mut self) -> Phrase {
        let sort = self.relations.sort_of_thread(Thread::Status);
        match self.state.clone() {
            Some(State { thread: Thread::Status, phrase }) => phrase,
            Some(State { thread: Thread::Flow(_), phrase }) => {
                self.relations.notation.call(&sort, "status_of", &[phrase])
            }
            _ => self.relations.notation.call(&sort, "Running", &[]),
        }
    }

    pub fn set_status(&mut self, status: Phrase) {
        match &mut self.state {
            Some(State { thread: Thread::Status, phrase }) => *phrase = status,
            Some(State { thread: Thread::Flow(_), phrase }) => {
                *phrase = self.relations.notation.call(&phrase.sort, "with_status", &[status, phrase.clone()]);
            }
            _ => {}
        }
    }

    fn member(&mut self, row: &[Tree], list: &Tree) {
        let mut operands: Vec<_> = row.iter().map(|tree| self.term(tree, Use::Match)).collect();
        let sort = self.relations.notation.sort("list", &sorts_of(&operands));
        operands.push(self.term_or_empty(list, &sort, Use::Build));
        let hom = format!("In {} [[{}]]", tuple(0, row.len()), row.len());
        let formula = self.relations.notation.apply(FORMULA, "member", &hom, &operands);
        self.require(formula);
    }

    fn split(&mut self, whole: &Tree, fields: &[Part], rest: &Rest) {
        let (spec, whole) = (self.relations.language.spec, self.term(whole, Use::Build));
        let mut productions =
            spec.nonterminal(&whole.sort).into_iter().flat_map(|it| spec[it].productions.iter().copied());
        let Some(record) = productions.find(|&it| spec[it].has_category("Sorted")) else {
            return self.require_call("False", &[]);
        };
        let sort = self.relations.sort_of_thread(Thread::Variables(record));
        let all = self.fresh(&sort);
        let pattern = self.construct(record, std::slice::from_ref(&all));
        self.require_equal(whole, pattern);
        let named = self.rows(fields, &sort, Use::Match);
        let others = if matches!(rest, Rest::Refused) { self.list(Vec::new(), &sort) } else { self.fresh(&sort) };
        self.require_call("Plain.takes", &[named, all, others.clone()]);
        if let Rest::Bound(slot) = rest {
            let (rest, others) = (self.slot(*slot), self.construct(record, &[others]));
            self.require_equal(rest, others);
        }
    }

    /// Each round gets a state of its own to start from, and `chain` says that it is where the round before ended.
    fn each(&mut self, count: Slot, steps: &[Step]) {
        let is_threaded = |step: &Step| {
            let threads = &self.relations.effects.threads;
            !matches!(step.action, Action::Closed(_) | Action::Not(_) | Action::Invariant(_))
                && derived(std::slice::from_ref(step)).any(|judgement| threads.contains_key(&judgement))
        };
        if self.state.is_none() || !steps.iter().any(is_threaded) {
            self.within(count, |this| this.steps(steps));
            return;
        }
        let (outer, first) = (self.state.clone(), self.premises.len());
        let (round, index) = self.within(count, |this| {
            let start = this.advance().pop();
            this.steps(steps);
            Vec::from_iter(start.into_iter().chain(this.state.clone().map(|state| state.phrase)))
        });
        self.state = outer;
        let operands = [vec![self.relations.notation.comprehension(&round, &index)], self.advance()].concat();
        self.require_call("chain", &operands);
        self.premises[first..].rotate_right(1);
    }

    /// Makes the state that of code which starts with these variables.
    pub fn start(&mut self, thread: Thread, variables: Option<Phrase>) {
        let sort = self.relations.sort_of_thread(thread);
        let phrase = match thread {
            Thread::Status => self.relations.notation.call(&sort, "Running", &[]),
            Thread::Variables(record) | Thread::Flow(record) => {
                let rows = self.relations.sort_of_thread(Thread::Variables(record));
                let variables = variables.unwrap_or_else(|| self.list(Vec::new(), &rows));
                if rows == sort { variables } else { self.relations.notation.call(&sort, "running", &[variables]) }
            }
        };
        self.state = Some(State { thread, phrase });
    }

    /// Requires that the code, if it finishes, ends with these variables.
    pub fn finish(&mut self, variables: Option<Phrase>) {
        if let Some(State { thread: Thread::Variables(record) | Thread::Flow(record), phrase }) = self.state.clone() {
            let rows = self.relations.sort_of_thread(Thread::Variables(record));
            let variables = variables.unwrap_or_else(|| self.list(Vec::new(), &rows));
            self.require_of_state("leaves", &[variables, phrase]);
        }
    }

    fn closed(&mut self, steps: &[Step]) {
        let outer = self.state.take();
        if let Some(&thread) = derived(steps).find_map(|judgement| self.relations.effects.threads.get(&judgement)) {
            self.start(thread, None);
        }
        self.steps(steps);
        self.finish(None);
        self.state = outer;
    }

    /// Runs the steps from the present variables, and gives the state that they end in without keeping it.
    fn branch(&mut self, steps: &[Step]) -> Option<Phrase> {
        let (outer, sort) = (self.state.clone(), self.relations.sort_of_thread(Thread::Status));
        let running = self.relations.notation.call(&sort, "Running", &[]);
        self.set_status(running);
        self.steps(steps);
        std::mem::replace(&mut self.state, outer).map(|state| state.phrase)
    }

    fn branches(&mut self, steps: &[Step]) {
        let end = |this: &mut Self, step: &Step| match &step.action {
            Action::Branch(steps) => Vec::from_iter(this.branch(steps)),
            _ => Vec::new(),
        };
        let mut ends = Vec::new();
        for step in steps {
            ends.push(match &step.action {
                Action::Each(count, body) if let [branch] = body.as_slice() => {
                    let (row, index) = self.within(*count, |this| end(this, branch));
                    Piece::List(self.relations.notation.comprehension(&row, &index))
                }
                _ => Piece::Row(end(self, step)),
            });
        }
        let operands = [vec![self.list(ends, "")], self.advance()].concat();
        self.require_of_state("merges", &operands);
    }

    /// Requires that what `body` requires cannot be had, whatever the variables that it binds.
    pub fn negate(&mut self, body: impl FnOnce(&mut Self)) {
        let earlier = self.inputs.iter().map(|it| &it.text).chain(self.premises.iter().map(|it| &it.text));
        let known: BTreeSet<_> = earlier.flat_map(|text| text.split(' ')).map(str::to_owned).collect();
        let (first, aborted, state, index) =
            (self.premises.len(), self.aborted.len(), self.state.clone(), self.index.clone());
        body(self);
        self.state = state;
        let mut inner = self.premises.split_off(first);
        if let Some(index) = &index {
            for Premise { text, .. } in &mut inner {
                *text = text.trim_start_matches("</ ").trim_end_matches(&format!(" // {index} />")).to_owned();
            }
        }
        let mut ways = vec![inner];
        ways.extend(self.aborted[aborted..].iter().map(|premises| premises[first..].to_vec()));
        let tokens = ways.iter().flatten().flat_map(|premise| premise.text.split(' '));
        let mentioned: BTreeSet<_> = tokens.filter(|it| self.variables.contains_key(*it)).map(str::to_owned).collect();
        let negated = match ways.as_slice() {
            [way]
                if let [only] = way.as_slice()
                    && mentioned.is_subset(&known)
                    && !only.text.starts_with("</") =>
            {
                only.clone()
            }
            _ => {
                let taken = |name: &String| self.relations.by_name.contains_key(name);
                let relation = (1..).map(|number| format!("{}_unless{number}", self.name)).find(|name| !taken(name));
                let claim = Claim { relation: relation.unwrap_or_default(), positions: self.pack(&mentioned & &known) };
                for (number, premises) in ways.into_iter().enumerate() {
                    self.infer(format!("{}_way{}", claim.relation, number + 1), premises, &claim);
                }
                claim.premise()
            }
        };
        self.deny(negated);
    }

    pub fn deny(&mut self, Premise { text, uses }: Premise) {
        let text =
            self.relations.notation.apply(FORMULA, "not", "~ [[0]]", &[Phrase { text, sort: FORMULA.into() }]).text;
        self.assume(Premise { text, uses });
    }

    /// The variables as positions of a relation. The columns of a dot form make one list.
    fn pack(&mut self, names: BTreeSet<String>) -> Vec<Phrase> {
        let (mut positions, mut lists) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for text in names {
            let variable = &self.variables[&text];
            let phrase = Phrase { text, sort: variable.sort.clone() };
            match variable.index.clone().filter(|_| variable.index != self.index) {
                Some(index) => lists.entry(index).or_default().push(phrase),
                None => positions.push(phrase),
            }
        }
        positions.extend(lists.iter().map(|(index, row)| self.relations.notation.comprehension(row, index)));
        positions
    }
}
