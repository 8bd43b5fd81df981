//! The proof that an optimised script does what the `-O0` one does.

use super::program::Work;
use super::{Error, Level, Program, Script};
use crate::code::Code;
use crate::compile::{Compiled, Verification};
use crate::michelson::limits::MAX_OPERATION_SIZE;
use crate::michelson::{Form, Micheline};
use crate::problem::{OrProblem, Problem};
use crate::prove::{self, Lambdas, Verdict};
use crate::source::Span;
use crate::term::Place;

/// Whether compiling proves the optimised script equivalent to the `-O0` one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// A script that is not proved has the warning `not-proved`. One that is too large to deploy is not tried.
    #[default]
    Attempt,
    /// A script that is not proved is an error.
    Require,
    /// No proof is tried.
    Skip,
}

/// What came of the [`Proof`] of a script.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proved {
    /// It is equivalent to the `-O0` script, or to the one that it was optimised from, for all inputs.
    Equivalent,
    /// The proof was not found, and no call was found that tells the two apart.
    Unknown,
    /// No proof was asked for, or there is no other script: this one is at `-O0`, or was read.
    Skipped,
}

impl Program {
    /// The same as [`compile`](Self::compile), with a say in the proof.
    ///
    /// # Errors
    /// As for [`compile`](Self::compile); or the proof is required and not found.
    pub fn compile_with_proof(&self, level: Level, proof: Proof) -> Result<Script, Error> {
        self.compile_with(level, Verification::Script, proof)
    }
}

impl Work<'_> {
    /// Gives a warning if the optimised script, which is `written` so, is not proved.
    pub(super) fn prove(
        &mut self,
        compiled: &Compiled,
        written: &Micheline,
        proof: Proof,
    ) -> OrProblem<Option<Problem>> {
        let contract = self.terms.span(self.typed.require_contract()?.function.name);
        let not_proved = |reason: &str, span: Option<Span>, label: &str| {
            let problem =
                Problem::new(Code::NotProved, "the optimised script is not proved to do what the `-O0` one does");
            let problem = problem.at(span.or(contract), if span.is_some() { label } else { "" }).note(reason);
            if proof == Proof::Require { Err(problem) } else { Ok(Some(*problem)) }
        };
        if proof == Proof::Attempt && compiled.script.binary_size() > MAX_OPERATION_SIZE {
            return not_proved(
                "no proof is tried for a script that is too large to deploy, unless one is required",
                None,
                "",
            );
        }
        let naive = match self.script(Level::Naive) {
            Ok(naive) => naive.to_micheline(),
            Err(problem) => return not_proved(&format!("there is no `-O0` script: {}", problem.message), None, ""),
        };
        let bug = |what: String| {
            let problem = Problem::new(Code::CompilerBug, "the optimised script differs from the `-O0` one");
            Err(problem.at(contract, "").note(what).advise("compile with `-O0`, and please report this"))
        };
        match prove::compare([&naive, written], Lambdas::Behaviour, prove::WORK) {
            Ok(Verdict::Equivalent) => Ok(None),
            Ok(Verdict::Unknown(stop)) => {
                let origin = compiled.script.origins().get(stop.nodes[1]).copied().flatten();
                let span = origin.and_then(|origin| self.terms.span_of(Place(compiled.merged.first(origin))));
                not_proved(super::equivalence::reason(&stop), span, "the proof stopped here")
            }
            Ok(Verdict::Different(witness)) => {
                let [argument, storage] =
                    [&witness.input.argument, &witness.input.storage].map(|it| it.to_micheline(Form::Readable));
                let callee =
                    witness.input.view.map_or("the parameter".to_owned(), |name| format!("the view `{name}` with"));
                bug(format!(
                    "they differ on {callee} `{argument}` and the storage `{storage}`; `albert equiv` shows the whole call"
                ))
            }
            Ok(Verdict::OtherInterface(difference)) => bug(difference),
            Err((_, error)) => bug(error.message),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Source;
    use crate::michelson::Located;

    /// What comes of the proof if the optimiser writes this code for a contract that masks its parameter.
    fn proof_of(code: &str, proof: Proof) -> Result<Option<Code>, Error> {
        let text = "def main : { param : nat; store : nat } -> { ops : list operation; store : nat } =
            drop store; store = and param 6; ops = ([] : list operation)";
        let written = format!("parameter nat; storage nat; code {{ CAR; {code}; NIL operation; PAIR }}");
        let written = Located::script(&written).unwrap().node;
        crate::check(&Source::text("a.alb", text))?.work(|work| {
            let compiled = work.compiled(Level::Optimised, Verification::Script)?;
            Ok(work.prove(compiled, &written, proof)?.map(|warning| warning.code))
        })
    }

    #[test]
    fn a_wrong_script_is_an_error_and_an_unproved_one_a_warning() {
        let refusal = |code, proof| proof_of(code, proof).unwrap_err().diagnostics()[0].code;
        let unproved = "PUSH nat 6; AND; PUSH nat 7; AND";
        assert_eq!(proof_of("PUSH nat 6; AND", Proof::Require).unwrap(), None);
        assert_eq!(refusal("PUSH nat 7; AND", Proof::Attempt), "compiler-bug");
        assert_eq!(proof_of(unproved, Proof::Attempt).unwrap(), Some(Code::NotProved));
        assert_eq!(refusal(unproved, Proof::Require), "not-proved");
    }
}
