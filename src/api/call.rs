//! Running a contract.

use super::advice::on_value;
use super::context::given;
use super::data::Text;
use super::program::Work;
use super::{Context, Data, Diagnostic, Error, Level, Outcome, Program, Severity};
use crate::code::Code;
use crate::eval::{self, Ran, Target};
use crate::problem::{OrProblem, Problem};

/// One call of a contract or of a view, for [`Program::run`].
#[derive(Clone, Debug)]
pub struct Call {
    pub(super) parameter: Data,
    pub(super) storage: Data,
    pub(super) callee: Callee,
    pub(super) context: Context,
    pub(super) max_steps: Option<u64>,
    compiled: Option<Level>,
}

#[derive(Clone, Debug)]
pub(super) enum Callee {
    Contract,
    Entrypoint(String),
    View(String),
}

/// The [`Outcome`] of a call, with what else there is to say of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// How it ended.
    pub outcome: Outcome,
    /// Why the chain would not make this call, or would undo it.
    pub warnings: Vec<Diagnostic>,
    /// If it failed, a note whose label is the `failwith` or the primitive that stopped it.
    pub failure: Option<Diagnostic>,
}

impl Call {
    /// A call with the contract's whole parameter, in the default [`Context`], run by the specification's rules.
    pub fn new(parameter: Data, storage: Data) -> Self {
        let (context, max_steps, compiled) = Default::default();
        Self { parameter, storage, callee: Callee::Contract, context, max_steps, compiled }
    }

    /// The parameter is the argument of this entrypoint.
    pub fn entrypoint(self, name: impl Into<String>) -> Self {
        Self { callee: Callee::Entrypoint(name.into()), ..self }
    }

    /// Runs this view, with the parameter as its argument.
    pub fn view(self, name: impl Into<String>) -> Self {
        Self { callee: Callee::View(name.into()), ..self }
    }

    /// The amount, the time, the sender and the rest.
    pub fn context(self, context: Context) -> Self {
        Self { context, ..self }
    }

    /// Stops a run that takes more steps than this. A step is a rule or a Michelson instruction, and is not gas.
    pub fn max_steps(self, steps: u64) -> Self {
        Self { max_steps: Some(steps), ..self }
    }

    /// Compiles the contract and runs the script, in place of the rules.
    pub fn compiled(self, level: Level) -> Self {
        Self { compiled: Some(level), ..self }
    }
}

impl Program {
    /// Runs a call off the chain. The operations that it returns are not applied.
    ///
    /// # Errors
    /// The program has no contract, or no such entrypoint or view; a value does not have its type; or the run is over
    /// a limit. A contract that fails is not an error but an [`Outcome`].
    pub fn run(&self, call: &Call) -> Result<Outcome, Error> {
        self.work(|work| Ok(Outcome::new(work.run(call, call.compiled)?.ending)))
    }

    /// The same as [`run`](Self::run), with the warnings and the place of a failure.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    pub fn report(&self, call: &Call) -> Result<Report, Error> {
        self.work(|work| {
            let Ran { ending, warnings, failed_at } = work.run(call, call.compiled)?;
            // The optimiser merges code that fails alike, so it is the rules that know which part it was.
            let failed_at = match call.compiled {
                Some(_) if ending.is_failure() => {
                    work.run(call, None).ok().filter(|ran| ran.ending.is_failure()).and_then(|ran| ran.failed_at)
                }
                _ => failed_at,
            };
            let failure = failed_at.map(|span| *Problem::new(Code::CallFailed, "the call failed here").at(span, ""));
            let warnings = call.context.warnings(matches!(call.callee, Callee::View(_))).into_iter().chain(warnings);
            Ok(Report {
                outcome: Outcome::new(ending),
                warnings: Diagnostic::all(Severity::Warning, warnings.collect(), &work.sources),
                failure: Diagnostic::all(Severity::Note, Vec::from_iter(failure), &work.sources).pop(),
            })
        })
    }
}

impl Work<'_> {
    fn run(&mut self, call: &Call, compiled: Option<Level>) -> OrProblem<Ran> {
        self.typed.require_contract()?;
        let script = compiled.map(|level| self.script(level)).transpose()?;
        let (parameter, entrypoint) = match &call.callee {
            Callee::Contract => Text::parameter(&mut self.sources, &call.parameter, None)?,
            Callee::Entrypoint(name) => Text::parameter(&mut self.sources, &call.parameter, Some(name))?,
            Callee::View(_) => (Text::read(&mut self.sources, "<parameter>", &call.parameter)?, None),
        };
        let target = match &call.callee {
            Callee::View(name) => Target::View(name),
            _ => entrypoint.as_deref().map_or(Target::Parameter, Target::Entrypoint),
        };
        let (storage, big_maps) =
            (Text::storage(&mut self.sources, &call.storage)?, call.context.big_maps(&mut self.sources)?);
        let (parameter, storage, big_maps) = (parameter.input(), storage.input(), given(&big_maps));
        let context = self.chain(&call.context, matches!(target, Target::View(_)))?;
        let call =
            eval::Call { target, parameter, storage, big_maps: &big_maps, context, max_steps: call.max_steps, script };
        eval::run(&mut self.terms, self.typed.to_mut(), call).map_err(|problem| {
            let problem =
                if matches!(target, Target::Parameter) { self.on_parameter(problem, parameter) } else { problem };
            [parameter, storage].into_iter().chain(big_maps.values().copied()).fold(problem, on_value)
        })
    }
}
