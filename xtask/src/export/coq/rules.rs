//! Writes whole rules: those of the fragments, the guards that express priorities, and what each judgement needs
//! besides.

use super::effects::Thread;
use super::notation::{FORMULA, Phrase};
use super::relations::{Claim, Relations};
use super::steps::INPUTS;
use super::terms::{Piece, Use};
use super::writer::{State, Writer};
use crate::ott::model::DefnId;
use crate::regen::language::{Atom, directive};
use crate::regen::rules::all_meet;
use crate::regen::rules::model::{Action, Ending, Mode, Rule, Tree};

pub fn write(relations: &mut Relations) {
    for (judgement, defn) in relations.language.spec.all_defns() {
        Writer::new(relations, &defn.name, defn.span).judgement(judgement);
    }
    for rule in &relations.effects.rules {
        Writer::of_rule(relations, rule).rule(rule);
    }
}

impl<'a> Writer<'_, 'a> {
    fn rule(mut self, rule: &'a Rule) {
        self.match_inputs(rule);
        let effects = self.relations.effects;
        let is_tried_first = |other: &&&Rule| {
            other.judgement == rule.judgement && other.priority > rule.priority && all_meet(&other.inputs, &rule.inputs)
        };
        for other in effects.rules.iter().filter(is_tried_first) {
            let (relation, is_negated) = Writer::of_rule(self.relations, other).guard(other);
            let guard = self.about_inputs(relation, rule).premise();
            if is_negated { self.deny(guard) } else { self.assume(guard) }
        }
        self.steps(&rule.steps);
        let mut results = self.terms(&rule.outputs, self.relations.positions(rule.judgement, &[Mode::Out]), Use::Build);
        self.annotate(rule, &results);
        let status = self.status();
        let ending = match rule.ending {
            Ending::Diverges => Some(self.relations.notation.call(&status.sort, "Failed", &[])),
            Ending::Resumes => Some(self.relations.notation.call(&status.sort.clone(), "resume", &[status])),
            Ending::Returns | Ending::Tail => None,
        };
        ending.into_iter().for_each(|status| self.set_status(status));
        results.extend(self.state.clone().map(|state| state.phrase));
        let claims = self.claims(&self.relations.name(rule.judgement), rule.judgement, &self.inputs.clone(), &results);
        self.conclude(&self.name.clone(), claims);
    }

    fn match_inputs(&mut self, rule: &Rule) {
        self.inputs = self.terms(&rule.inputs, self.relations.positions(rule.judgement, INPUTS), Use::Match);
        let state = self.any_state(rule.judgement);
        self.inputs.extend(state.clone());
        let consumes = self.relations.tables.judgements[rule.judgement.0].modes.contains(&Mode::Consumes);
        if let (Some(State { thread: Thread::Flow(_), .. }), Some(state), true) = (&self.state, state, consumes) {
            self.require_call("reachable", &[state]);
        }
    }

    /// Makes the state a new variable, if the judgement threads one.
    fn any_state(&mut self, judgement: DefnId) -> Option<Phrase> {
        let thread = *self.relations.effects.threads.get(&judgement)?;
        let sort = self.relations.sort_of_thread(thread);
        let phrase = self.fresh(&sort);
        self.state = Some(State { thread, phrase: phrase.clone() });
        Some(phrase)
    }

    fn any(&mut self, judgement: DefnId, modes: &[Mode]) -> Vec<Phrase> {
        let fields = self.relations.positions(judgement, modes);
        let any = |field| {
            let sort = self.relations.sort_of_field(field);
            self.fresh(&sort)
        };
        fields.into_iter().map(any).collect()
    }

    fn about_inputs(&mut self, relation: String, rule: &Rule) -> Claim {
        let number = self.relations.effects.numbered.contains(&rule.judgement).then(|| self.number());
        Claim { relation, positions: number.into_iter().chain(self.inputs.clone()).collect() }
    }

    /// Defines what a rule of lower priority must know of this one, and tells whether it is to be denied.
    ///
    /// `R_applies` holds if the inputs match and the steps succeed or abort. Coq cannot negate a premise that leads
    /// back to the same judgement, so it stops before the first such step. If that step is a premise whose result may
    /// be the wrong one, `R_declines` says so without a negation: the rule does not apply, or the premise gives another
    /// result.
    fn guard(mut self, rule: &'a Rule) -> (String, bool) {
        let recursive = rule.steps.iter().position(|step| self.relations.effects.is_recursive(rule, step));
        let (before, after) = rule.steps.split_at(recursive.unwrap_or(rule.steps.len()));
        self.match_inputs(rule);
        self.steps(before);
        if after.is_empty() {
            self.terms(&rule.outputs, self.relations.positions(rule.judgement, &[Mode::Out]), Use::Build);
        }
        let is_new = |tree: &Tree| matches!(tree, Tree::Slot(slot) if !self.variables.contains_key(&rule.slots[*slot]));
        let doubtful = after.first().map(|step| &step.action).and_then(|action| match action {
            Action::Derive { judgement, inputs, outputs } if !outputs.iter().all(is_new) => {
                Some((*judgement, inputs, outputs))
            }
            _ => None,
        });
        let [applies, declines] = ["applies", "declines"].map(|word| format!("{}_{word}", self.name));
        let answer = if doubtful.is_some() { (declines.clone(), false) } else { (applies.clone(), true) };
        if self.relations.by_name.contains_key(&applies) {
            return answer;
        }
        let (claim, premises) = (self.about_inputs(applies.clone(), rule), self.premises.clone());
        self.conclude(&format!("{applies}_way"), (claim, None));
        let Some((judgement, inputs, patterns)) = doubtful else { return answer };

        self.premises = premises;
        let inputs = self.terms(inputs, self.relations.positions(judgement, INPUTS), Use::Build);
        let results = self.any(judgement, &[Mode::Out]);
        self.derive(judgement, inputs, results.clone());
        self.negate(|this| {
            for (result, pattern) in results.into_iter().zip(patterns) {
                let pattern = this.term_or_empty(pattern, &result.sort, Use::Match);
                this.require_equal(result, pattern);
            }
        });
        self.aborted.clear();
        let claim = self.about_inputs(declines.clone(), rule);
        self.conclude(&format!("{declines}_late"), (claim, None));

        self.inputs = self.inputs.clone().iter().map(|input| self.fresh(&input.sort)).collect();
        let (denied, claim) = (self.about_inputs(applies, rule).premise(), self.about_inputs(declines.clone(), rule));
        self.deny(denied);
        self.conclude(&format!("{declines}_early"), (claim, None));
        answer
    }

    /// Requires the subject to carry the types that `operand of` and its like will ask of it.
    fn annotate(&mut self, rule: &Rule, outputs: &[Phrase]) {
        let judgement = &self.relations.tables.judgements[rule.judgement.0];
        let Tree::Node(subject, _) = rule.inputs[judgement.subject].bare() else { return };
        let (mut inputs, mut outputs) = (self.inputs.clone().into_iter(), outputs.iter().cloned());
        let next =
            |mode: &Mode| if mode.is_input() { inputs.next() } else { (*mode == Mode::Out).then(|| outputs.next())? };
        let positions: Vec<_> = judgement.modes.iter().map(next).collect();
        for recall in self.relations.effects.recalls.iter().filter(|it| it.judgement == rule.judgement) {
            let (Some(found), true) = (positions[recall.position].clone(), recall.asked.contains(subject)) else {
                continue;
            };
            let found = match recall.is_last {
                true => self.relations.notation.call(&found.sort.clone(), "rev", &[found]),
                false => found,
            };
            let recalled = self.relations.sort_made_by(recall.function);
            let sort = self.relations.notation.sort("option", std::slice::from_ref(&recalled));
            let found =
                self.relations.notation.call(&sort, if found.sort == recalled { "Some" } else { "hd_error" }, &[found]);
            let function = &self.relations.language.spec[recall.function].name;
            let carried = self.relations.notation.call(&sort, function, &self.inputs[judgement.subject..][..1]);
            self.require_equal(carried, found);
        }
    }

    /// Declares the judgement, with the rules that the engine has built in.
    fn judgement(mut self, judgement: DefnId) {
        let (inputs, outputs) = (self.any(judgement, INPUTS), self.any(judgement, &[Mode::Out]));
        let state = Vec::from_iter(self.any_state(judgement));
        let (given, results) = ([inputs.clone(), state.clone()].concat(), [outputs.clone(), state.clone()].concat());
        let claims = self.claims(&self.relations.name(judgement), judgement, &given, &results);
        self.relations.declare(&claims.0);
        let compiled = &self.relations.tables.judgements[judgement.0];
        // Code that never finishes gives no value, and nothing is derived about no value.
        if matches!(self.state, Some(State { thread: Thread::Flow(_), .. }))
            && !compiled.modes.contains(&Mode::Consumes)
        {
            self.require_call("unreachable", &state);
            self.conclude(&format!("{}_skipped", self.name), claims);
        }
        if compiled.discard == Some(judgement) {
            self.binding(judgement);
        }
        if self.relations.is_extended(judgement) {
            self.closed_form(judgement, inputs, outputs);
        }
    }

    /// The judgement as the fragments write it: its environments are all the variables that there are.
    fn closed_form(&mut self, judgement: DefnId, inputs: Vec<Phrase>, outputs: Vec<Phrase>) {
        let (spec, thread) = (self.relations.language.spec, self.relations.effects.threads.get(&judgement).copied());
        let (mut positions, mut consumed, mut produced) = (Vec::new(), None, None);
        let (mut next_input, mut next_output) = (inputs.iter().cloned(), outputs.iter().cloned());
        for (field, mode) in
            spec[spec[judgement].form].fields().zip(&self.relations.tables.judgements[judgement.0].modes)
        {
            positions.extend(match (mode, thread) {
                (Mode::In | Mode::Subject, _) => next_input.next(),
                (Mode::Out, _) => next_output.next(),
                (_, Some(Thread::Variables(record) | Thread::Flow(record))) => {
                    let sort = self.relations.sort_of_thread(Thread::Variables(record));
                    let rows = self.fresh(&sort);
                    self.require_call("ordered", std::slice::from_ref(&rows));
                    *if *mode == Mode::Consumes { &mut consumed } else { &mut produced } = Some(rows.clone());
                    let (record, sort) = (self.construct(record, &[rows]), self.relations.sort_of_field(field));
                    Some(if sort == record.sort {
                        record
                    } else {
                        self.relations.notation.call(&sort, "Some", &[record])
                    })
                }
                _ => None,
            });
        }
        thread.into_iter().for_each(|thread| self.start(thread, consumed.clone()));
        self.derive(judgement, inputs, outputs);
        self.finish(produced);
        self.aborted.clear();
        self.conclude(&format!("{}_closed", self.name), (Claim { relation: self.name.clone(), positions }, None));
    }

    /// The relation that binds variables one by one, and derives the judgement for the wildcard as soon as it is bound.
    fn binding(&mut self, judgement: DefnId) {
        let mut productions = self.relations.language.spec.all_productions();
        let wildcard = productions.find_map(|(id, it)| Some((id, &directive(&it.directives, "wildcard")?.rest)));
        let (Some((production, wildcard)), Some(&(Thread::Variables(record) | Thread::Flow(record)))) =
            (wildcard, self.relations.effects.threads.get(&judgement))
        else {
            return;
        };
        let (relation, others) = (format!("{}_binds", self.name), self.any(judgement, &[Mode::In]));
        let row: Vec<_> = self.relations.field_sorts(record).iter().map(|sort| self.fresh(sort)).collect();
        let (sort, wildcard) =
            (self.relations.sort_of_thread(Thread::Variables(record)), self.literal(Atom::Name, wildcard));
        let rest = self.fresh(&sort);
        self.inputs.clone_from(&others);
        for case in ["none", "named", "wildcard"] {
            let (before, mut pieces) = (Vec::from_iter(self.any_state(judgement)), Vec::new());
            if case != "none" {
                let hom = if case == "named" { "[[0]] <> [[1]]" } else { "[[0]] = [[1]]" };
                let test = self.relations.notation.apply(FORMULA, case, hom, &[row[0].clone(), wildcard.clone()]);
                self.require(test);
                let operands = [vec![self.list(vec![Piece::Row(row.clone())], &sort)], self.advance()].concat();
                self.require_of_state("puts", &operands);
                if case == "wildcard" {
                    let mut inputs = others.clone();
                    let subject = self.relations.tables.judgements[judgement.0].subject;
                    inputs.insert(subject, self.construct(production, &row[..1]));
                    let outputs = self.any(judgement, &[Mode::Out]);
                    self.derive(judgement, inputs, outputs);
                }
                self.bind(judgement, rest.clone());
                pieces = vec![Piece::Row(row.clone()), Piece::List(rest.clone())];
            }
            let given = [others.clone(), vec![self.list(pieces, &sort)], before].concat();
            let claims =
                self.claims(&relation, judgement, &given, &Vec::from_iter(self.state.clone().map(|it| it.phrase)));
            self.conclude(&format!("{relation}_{case}"), claims);
        }
    }
}
