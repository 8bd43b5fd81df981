//! Why a derivation does not exist: the premise that failed, and the rules that were waiting for it.

use super::environment::Variable;
use super::tables::{Judgement, Rule};
use crate::problem::Problem;
use crate::term::{Fragment, Place, Term, Wording};

#[derive(Debug)]
pub enum Stop {
    /// No derivation exists. There are details if the machine was set to explain.
    Failed(Option<Box<Failure>>),
    /// A function ended the run.
    Aborted,
    /// The budget ran out, at this place.
    Exhausted(Limit, Place),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Steps,
    Memory,
    Depth,
}

#[derive(Debug)]
pub struct Failure {
    pub cause: Cause,
    /// From the innermost outwards. Rules that ended in a tail call are gone.
    pub attempts: Vec<Attempt>,
    /// The variables when it failed, consumed or not.
    pub variables: Vec<Variable>,
}

/// A judgement that was being derived.
#[derive(Debug)]
pub struct Attempt {
    pub judgement: Judgement,
    pub inputs: Vec<Term>,
    /// None if no rule matched.
    pub rule: Option<&'static Rule>,
    /// That of the premise that failed, or of the judgement if no rule matched.
    pub wording: &'static Wording,
    /// The rule's variables that were known.
    pub bindings: Vec<(&'static str, Term)>,
}

impl Attempt {
    pub fn subject(&self) -> Term {
        self.inputs[self.judgement.info().subject]
    }
}

#[derive(Debug)]
pub enum Cause {
    /// No rule matches the inputs, except perhaps one of a fragment that is off.
    NoRule(Option<Fragment>),
    Mismatch(Mismatch),
    /// A formula is false, or a function is not defined.
    Untrue,
    Refused(Box<Problem>),
    /// A record would have this label twice.
    Duplicate([Term; 2]),
    /// A term would hold the type of code that never finishes.
    Untyped,
    /// Code follows the failure at this place.
    Unreachable(Place),
    /// A variable is needed and is not live: it was consumed, is hidden by a closed premise, or was never bound.
    Missing {
        name: Term,
        known: Option<Variable>,
        live: Vec<Variable>,
        is_result: bool,
    },
    /// A name is bound while this variable is live.
    Rebound {
        name: Term,
        earlier: Variable,
    },
    /// These variables are live where none may be.
    Unused(Vec<Variable>),
    /// Two branches, at these places, leave a variable in different states.
    Disagree {
        name: Term,
        branches: [(Place, Option<Variable>); 2],
    },
    /// A body, at this place, does not leave a variable as it found it.
    Changed {
        name: Term,
        body: Place,
        before: Option<Variable>,
        after: Option<Variable>,
    },
}

/// A term that does not match a pattern.
#[derive(Debug)]
pub struct Mismatch {
    pub found: Term,
    /// The pattern as a term, if all its variables were known.
    pub expected: Option<Term>,
    /// Labels of the pattern that the term lacks.
    pub unknown: Vec<Term>,
    /// Labels of the term that the pattern lacks.
    pub unnamed: Vec<Term>,
    /// What has `found` as its type, if it is not the rule's own subject.
    pub place: Place,
    /// The variable that holds `found`, and whether a premise had to leave it.
    pub variable: Option<(Variable, bool)>,
}

impl Failure {
    pub fn variable(&self, name: Term) -> Option<Variable> {
        self.variables.iter().copied().find(|variable| variable.name == name)
    }

    /// The innermost place that is known.
    pub fn place(&self) -> Place {
        let own = match &self.cause {
            Cause::Mismatch(mismatch) => mismatch.place,
            Cause::Missing { name, .. } | Cause::Rebound { name, .. } => name.place,
            _ => Place::NOWHERE,
        };
        let places = self.attempts.iter().map(|attempt| attempt.subject().place);
        [own].into_iter().chain(places).find(|&place| place != Place::NOWHERE).unwrap_or(Place::NOWHERE)
    }

    /// Whether it only says that a rule was meant for other inputs.
    pub(super) fn is_bland(&self) -> bool {
        matches!((&self.cause, self.attempts.as_slice()), (Cause::Mismatch(_) | Cause::Untrue, [only]) if only.wording.errors.is_empty())
    }
}
