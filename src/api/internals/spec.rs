//! The spec's tables, and each stage on its own, for the tester in `tests/spec`.

use std::sync::Arc;

use crate::check::{self, Options, Typed};
use crate::code::Code;
use crate::compile::{self, lower};
use crate::declarations::Function;
use crate::engine::{Coverage, Derivation, Machine};
use crate::michelson::{self, Context, Failure, Type, Value};
use crate::problem::OrProblem;
use crate::source::Sources;
use crate::{Level, eval, syntax};

pub use crate::engine::functions::Function as HostFunction;
pub use crate::engine::tables::{Action, Part, RULES, Rule, Step, Tree};
pub use crate::engine::{EXPLANATIONS, Judgement};
pub use crate::problem::Problem;
pub use crate::syntax::print::print;
pub use crate::syntax::{Lexeme, Role, as_parsed, form, is_reserved};
pub use crate::term::{Atom, Child, Element, Place, Production, Sort, Term, Terms, View};

pub fn parse(terms: &mut Terms, text: &str, sort: Sort) -> OrProblem<Term> {
    syntax::parse(terms, Sources::default().add("", ""), text, sort)
}

/// A well-typed program that was given as a term.
pub struct Specimen {
    pub terms: Terms,
    typed: Typed,
}

impl Specimen {
    pub fn check(mut terms: Terms, declarations: &[Term], coverage: &Coverage) -> Result<Self, Vec<Problem>> {
        let declarations: Vec<_> = declarations.iter().map(|&declaration| (declaration, true)).collect();
        let options = Options { coverage: coverage.clone(), ..Options::default() };
        let typed = check::program(&mut terms, &declarations, &options)?;
        Ok(Self { terms, typed })
    }

    /// The normal form of a type, if it is well formed.
    pub fn normalise(&mut self, written: Term) -> OrProblem<Term> {
        check::ty(&mut self.terms, &self.typed, written)
    }

    pub fn michelson_type(&self, ty: Term) -> Option<Type> {
        self.typed.types.clone().michelson(&self.terms, ty)
    }

    /// Whether a judgement that has no output can be derived.
    pub fn holds(&mut self, judgement: Judgement, inputs: &[Term]) -> bool {
        let host = self.typed.host(Term::BOTTOM);
        Machine::new(&mut self.terms, host, self.typed.settings.clone()).derive::<0>(judgement, inputs).is_ok()
    }

    /// The types of a function's input and output.
    pub fn signature(&mut self, function: &str) -> OrProblem<[Term; 2]> {
        self.function(function).map(|function| [function.input, function.output])
    }

    /// The name and the type of each variable that is live before a function's last instruction.
    pub fn last_variables(&mut self, function: &str) -> OrProblem<Vec<[Term; 2]>> {
        let inputs = [self.typed.require_contract()?.context, self.function(function)?.name];
        let mut machine = Machine::new(&mut self.terms, self.typed.host(inputs[0]), self.typed.settings.clone());
        machine.derivation = Some(Derivation::with_environments());
        let derivation = machine.derive::<0>(Judgement::typing_def, &inputs).ok().and(machine.derivation);
        let instructions = derivation.iter().flat_map(Derivation::entries);
        let last = instructions.filter(|entry| entry.rule.judgement == Judgement::typing_instr).last();
        let snapshot = last.and_then(|entry| entry.snapshot);
        let snapshot = snapshot.ok_or_else(|| Problem::new(Code::NoRule, "the function has no derivation"))?;
        Ok(snapshot.before.iter().map(|variable| [variable.name, variable.content]).collect())
    }

    /// The contract's script, ready to run.
    pub fn compile(&mut self, level: Level) -> OrProblem<Arc<michelson::Program>> {
        let level = if level == Level::Naive { compile::Level::Naive } else { compile::Level::Optimised };
        let program = lower::contract(&mut self.terms, &self.typed, self.typed.require_contract()?.function.name)?;
        let script = compile::script(&program, level, compile::Verification::Script)
            .map_err(|error| lower::problem(&self.terms, &error))?;
        script.script.check().map(Arc::new).map_err(|error| Problem::new(Code::CompilerBug, error.message))
    }

    /// Evaluates a function by the rules, and holds its result to its type.
    pub fn call(
        &mut self,
        function: &str,
        input: &Value,
        chain: &Context,
        steps: u64,
    ) -> OrProblem<Result<Value, Failure>> {
        let function = self.function(function)?;
        eval::function::call(&mut self.terms, &self.typed, &function, input, chain, steps)
    }

    pub fn text(&self, value: &Value, ty: Option<Term>) -> Option<String> {
        eval::function::text(&self.terms, &self.typed, value, ty)
    }

    /// Any term, in the spec's notation.
    pub fn describe(&self, term: Term) -> String {
        self.typed.host(Term::BOTTOM).describer(&self.terms).text(term)
    }

    pub fn albert_value(&mut self, value: &Value, ty: Term) -> Option<Term> {
        self.typed.host(Term::BOTTOM).albert_value(&mut self.terms, value, ty).ok()
    }

    pub fn michelson_value(&mut self, value: Term, ty: Term) -> Option<Value> {
        self.typed.host(Term::BOTTOM).michelson_value(&mut self.terms, value, ty).ok()
    }

    fn function(&mut self, name: &str) -> OrProblem<Function> {
        let function = self.typed.declarations.function(self.terms.name(name)).copied();
        function.ok_or_else(|| Problem::new(Code::UnknownFunction, format!("no function is named `{name}`")))
    }
}
