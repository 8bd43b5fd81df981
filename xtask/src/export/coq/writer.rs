//! One inference rule being written: its variables, its premises so far, and the ways in which it may have ended the
//! call.

use std::collections::{BTreeMap, BTreeSet};

use super::effects::Thread;
use super::notation::{FORMULA, Phrase, sorts_of, tuple};
use super::relations::{Claim, Inference, Premise, Relations};
use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::{DefnId, Span, Term};
use crate::regen::rules::model::{Rule, Slot};

pub struct Variable {
    pub sort: String,
    /// For a column, the index of its dot form.
    pub index: Option<String>,
}

/// What is threaded through the premises, as it stands now.
#[derive(Clone)]
pub struct State {
    pub thread: Thread,
    pub phrase: Phrase,
}

pub struct Writer<'r, 'a> {
    pub relations: &'r mut Relations<'a>,
    pub name: String,
    pub span: Span,
    pub rule: Option<&'a Rule>,
    pub variables: BTreeMap<String, Variable>,
    /// What the conclusion is given.
    pub inputs: Vec<Phrase>,
    pub state: Option<State>,
    pub premises: Vec<Premise>,
    /// The premises of each way to abort, which all call their reason [`Self::reason`].
    pub aborted: Vec<Vec<Premise>>,
    /// The index of the dot form being written.
    pub index: Option<String>,
    /// The index of each count, and the fewest rounds that it is known to have.
    pub counts: BTreeMap<Slot, (String, usize)>,
    /// The parts of the inputs that the rule uses again.
    pub kept: BTreeMap<Slot, Phrase>,
    /// The lists of labels that are known to increase.
    pub increasing: BTreeSet<String>,
}

impl<'r, 'a> Writer<'r, 'a> {
    pub fn new(relations: &'r mut Relations<'a>, name: &str, span: Span) -> Self {
        let (variables, inputs, premises, aborted, counts, kept, increasing) = Default::default();
        let (name, rule, state, index) = (name.to_owned(), None, None, None);
        Self {
            relations,
            name,
            span,
            rule,
            variables,
            inputs,
            state,
            premises,
            aborted,
            index,
            counts,
            kept,
            increasing,
        }
    }

    pub fn of_rule(relations: &'r mut Relations<'a>, rule: &'a Rule) -> Self {
        let source = &relations.language.spec[rule.source];
        Self { rule: Some(rule), ..Self::new(relations, &source.name, source.name_span) }
    }

    /// The rule's own variable in this slot.
    pub fn slot(&mut self, slot: Slot) -> Phrase {
        let (name, mut sort) = (self.rule.map_or("", |rule| &rule.slots[slot]), String::new());
        for clause in self.rule.iter().flat_map(|rule| self.relations.language.spec[rule.source].clauses()) {
            clause.term.walk(&mut |term| match term {
                Term::Var(var) if var.name() == name => sort = self.relations.sort(var.sort),
                _ => {}
            });
        }
        let index = self.index.clone().filter(|_| name.contains('#'));
        self.declare(name.replace('#', index.as_deref().unwrap_or_default()), sort, index)
    }

    /// A new variable, which in a dot form is a new column.
    pub fn fresh(&mut self, sort: &str) -> Phrase {
        let stem = |number| format!("{sort}_{number}");
        let is_taken = |stem: &String| {
            let own = self.rule.iter().flat_map(|rule| &rule.slots);
            own.chain(self.variables.keys()).any(|name| name.starts_with(stem))
        };
        let stem = (1..).map(stem).find(|stem| !is_taken(stem)).unwrap_or_default();
        self.declare(stem + self.index.as_deref().unwrap_or_default(), sort.to_owned(), self.index.clone())
    }

    pub fn reason(&mut self) -> Phrase {
        self.single("reason")
    }

    /// The number of the derivation, which makes its fresh names differ from those of any other.
    pub fn number(&mut self) -> Phrase {
        self.single("nat")
    }

    fn single(&mut self, coq_type: &str) -> Phrase {
        let sort = self.relations.notation.plain_sort(coq_type);
        self.declare(sort.clone(), sort, None)
    }

    fn declare(&mut self, text: String, sort: String, index: Option<String>) -> Phrase {
        self.variables.insert(text.clone(), Variable { sort: sort.clone(), index });
        Phrase { text, sort }
    }

    /// Writes the body of a dot form, and gives its index too.
    pub fn within<T>(&mut self, count: Slot, body: impl FnOnce(&mut Self) -> T) -> (T, String) {
        let next = format!("ii{}", "x".repeat(self.counts.len()));
        let index = self.counts.entry(count).or_insert((next, 0)).0.clone();
        self.relations.notation.indices.insert(index.clone());
        let outer = self.index.replace(index.clone());
        let result = body(self);
        self.index = outer;
        (result, index)
    }

    pub fn assume(&mut self, Premise { text, uses }: Premise) {
        let text = match &self.index {
            Some(index) => format!("</ {text} // {index} />"),
            None => text,
        };
        self.premises.push(Premise { text, uses });
    }

    pub fn require(&mut self, formula: Phrase) {
        self.assume(Premise { text: formula.text, uses: None });
    }

    /// Requires a predicate of `prelude.v`.
    pub fn require_call(&mut self, predicate: &str, operands: &[Phrase]) {
        let formula = self.relations.notation.call(FORMULA, predicate, operands);
        self.require(formula);
    }

    pub fn require_equal(&mut self, left: Phrase, right: Phrase) {
        let formula = self.relations.notation.equal(left, right);
        self.require(formula);
    }

    /// Requires an optional result to be there, and gives it.
    pub fn unwrap(&mut self, optional: impl FnOnce(&mut Self, &str) -> Phrase, sort: &str) -> Phrase {
        let result = self.fresh(sort);
        let some = self.relations.notation.some(result.clone());
        let optional = optional(self, &some.sort);
        self.require_equal(optional, some);
        result
    }

    /// Notes that the call ends here if this holds.
    pub fn may_abort(&mut self, premise: Premise) {
        match self.index {
            None => self.aborted.push([self.premises.as_slice(), &[premise]].concat()),
            Some(_) => self.warn("a failure inside a dot form"),
        }
    }

    pub fn warn(&mut self, what: &str) {
        let warning = Diagnostic::warning(format!("the Coq definitions leave out {what}")).at(self.span);
        self.relations.warnings.push(warning.note("move the premise to a judgement of its own"));
    }

    /// `Gives` of the results, and `Aborts` at the same type.
    pub fn answers(&mut self, results: &[Phrase]) -> [Phrase; 2] {
        let (reason, notation) = (self.reason(), &mut self.relations.notation);
        let sort = notation.sort("answer", &sorts_of(results));
        let gives = notation.apply(&sort, "Gives", &format!("Gives {}", tuple(0, results.len())), results);
        [gives, notation.call(&sort, "Aborts", &[reason])]
    }

    /// The claim that a relation with the effects of this judgement has these results and, if it may abort, that it
    /// does.
    pub fn claims(
        &mut self,
        relation: &str,
        like: DefnId,
        inputs: &[Phrase],
        results: &[Phrase],
    ) -> (Claim, Option<Claim>) {
        let number = Vec::from_iter(self.relations.effects.numbered.contains(&like).then(|| self.number()));
        let claim = |last: &[Phrase]| Claim { relation: relation.into(), positions: [&number, inputs, last].concat() };
        if !self.relations.effects.aborting.contains(&like) {
            return (claim(results), None);
        }
        let [gives, aborts] = self.answers(results);
        (claim(&[gives]), Some(claim(&[aborts])))
    }

    pub fn assume_claims(&mut self, (succeeds, aborts): (Claim, Option<Claim>)) {
        if let Some(aborts) = aborts {
            self.may_abort(aborts.premise());
        }
        self.assume(succeeds.premise());
    }

    /// Adds the rule, and one for each way to abort.
    pub fn conclude(&mut self, name: &str, (succeeds, aborts): (Claim, Option<Claim>)) {
        let (premises, aborted) = (std::mem::take(&mut self.premises), std::mem::take(&mut self.aborted));
        self.infer(name.to_owned(), premises, &succeeds);
        for (number, premises) in aborted.into_iter().enumerate() {
            self.infer(format!("{name}_aborts{}", number + 1), premises, aborts.as_ref().unwrap_or(&succeeds));
        }
    }

    pub fn infer(&mut self, name: String, premises: Vec<Premise>, claim: &Claim) {
        let inference = Inference { name, fragment: self.span.file, premises, conclusion: claim.premise().text };
        self.relations.declare(claim).inferences.push(inference);
    }
}
