//! The engine and the Michelson machine of one run.

use std::sync::Arc;

use super::big_maps::BigMaps;
use super::callee::Callee;
use super::code::{CompiledCode, runnable};
use super::input::{Form, Written};
use super::limits::MAX_DEPTH;
use super::stop::Stopped;
use crate::check::Contract;
use crate::declarations::Function;
use crate::engine::functions::{Answer, Halt};
use crate::engine::{Budget, Judgement, Machine, Settings, Stop};
use crate::host::{self, Host, Runtime};
use crate::michelson::{self, Context, Failure, Operation, Script, Value};
use crate::repr::{self, Row};
use crate::term::{Place, Production, Term, Terms};

/// A view's result or the new storage, and the operations.
type Results = (Value, Vec<Arc<Operation>>);

type Run<T> = Result<T, Stopped>;

pub(super) struct Evaluator<'t, 'a> {
    engine: Machine<'t, Host<'a>>,
}

impl<'t, 'a> Evaluator<'t, 'a> {
    pub fn new(
        terms: &'t mut Terms,
        code: &'a CompiledCode,
        context: Term,
        chain: Context,
        steps: u64,
        explains: bool,
    ) -> Self {
        let mut machine = michelson::Machine::new(chain);
        machine.budget.steps = usize::try_from(steps).unwrap_or(usize::MAX);
        let budget = Budget { steps, memory: terms.memory() + machine.budget.memory, depth: MAX_DEPTH };
        let mut host = code.0.host(context);
        host.runtime = Some(Runtime::new(machine, code));
        let mut engine = Machine::new(terms, host, Settings { budget, ..code.0.settings.clone() });
        engine.explains = explains;
        Self { engine }
    }

    /// Puts big maps on the chain, where values find them by their numbers.
    pub fn load(&mut self, big_maps: &BigMaps) -> Run<()> {
        for (id, entries) in &big_maps.entries {
            let stored = (self.engine.host.michelson(self.engine.terms, entries.ty)?, self.data(entries)?);
            self.runtime()?.machine.context.big_maps.insert(id.clone(), stored);
        }
        Ok(())
    }

    /// The code whose rule ended the run.
    pub fn aborted_at(&self) -> Place {
        self.engine.aborted_at
    }

    /// Derives the evaluation of the function on the record of its inputs.
    pub fn run_function(
        &mut self,
        contract: &Contract,
        callee: &Callee,
        argument: &Written,
        storage: &Written,
    ) -> Run<Results> {
        let (parameter, (storage, stored)) = (self.parameter(callee, argument)?, self.both(storage)?);
        self.runtime()?.uninstalled = (!contract.views.is_empty()).then_some((contract.function.name, stored));
        let terms = &mut *self.engine.terms;
        let mut inputs = [[callee.parameter[0], parameter], [callee.storage[0], storage]];
        inputs.sort_by_key(|&[label, _]| terms.spelling(label));
        let inputs = host::record(terms, &inputs);
        let judged = [terms.written(Production::f_name, &[callee.name], callee.name.place), terms.list(&[inputs])];
        let outputs = self.derive(Judgement::eval_f, &judged)?;
        let result = self.output(outputs, callee.result)?;
        let operations = match callee.operations.map(|row| self.output(outputs, row)).transpose()? {
            Some(Value::List(operations)) => operations.iter().cloned().collect(),
            _ => Vec::new(),
        };
        let operations = operations.into_iter().map(|operation| match operation {
            Value::Operation(operation) => Ok(operation),
            _ => Err(Stopped::Machine(Failure::IllTyped)),
        });
        Ok((result, operations.collect::<Run<_>>()?))
    }

    /// The same for any function, whatever its types.
    pub fn run_alone(&mut self, function: &Function, input: &Value) -> Run<Value> {
        let input = self.host(|host, terms| host.albert_value(terms, input, function.input))?;
        let terms = &mut *self.engine.terms;
        let judged = [terms.written(Production::f_name, &[function.name], function.name.place), terms.list(&[input])];
        let output = self.derive(Judgement::eval_f, &judged)?;
        self.host(|host, terms| host.result_value(terms, output, function.output))
    }

    pub fn run_script(
        &mut self,
        script: &Script,
        callee: &Callee,
        argument: &Written,
        storage: &Written,
    ) -> Run<Results> {
        let (program, storage) = (runnable(script)?, self.data(storage)?);
        let parameter = self.parameter(callee, argument)?;
        let parameter = self.host(|host, terms| host.michelson_value(terms, parameter, callee.parameter[1]))?;
        let machine = &mut self.runtime()?.machine;
        Ok(match callee.view {
            Some(name) => (machine.run_view(&program, name, parameter, storage)?, Vec::new()),
            None => machine.call_with_parameter(&program, parameter, storage).map(|it| (it.storage, it.operations))?,
        })
    }

    /// The values that have left the run, each with its type.
    pub fn into_results(self) -> Vec<[Term; 2]> {
        self.engine.host.runtime.map(|runtime| runtime.results).unwrap_or_default()
    }

    pub fn data(&mut self, written: &Written) -> Run<Value> {
        match &written.form {
            Form::Albert(_) => self.both(written).map(|(_, data)| data),
            Form::Michelson(located) => {
                let ty = self.engine.host.michelson(self.engine.terms, written.ty)?;
                let data = Value::read(&located.node, &ty, Some(&self.runtime()?.machine.context), written.provenance);
                Ok(data.map_err(|error| written.input.refuse(located.place(error)))?)
            }
        }
    }

    /// An input as a term and as data. Making the data refuses what the chain would, such as a ticket of amount 0.
    fn both(&mut self, written: &Written) -> Run<(Term, Value)> {
        if let Form::Albert(arg) = written.form {
            let of_program = std::mem::replace(&mut self.engine.host.provenance, written.provenance);
            let value = self.derive(Judgement::eval_arg, &[arg])?;
            self.engine.host.provenance = of_program;
            return Ok((value, self.host(|host, terms| host.michelson_value(terms, value, written.ty))?));
        }
        let data = self.data(written)?;
        Ok((self.host(|host, terms| host.albert_value(terms, &data, written.ty))?, data))
    }

    /// The whole parameter that holds an entrypoint's argument.
    fn parameter(&mut self, callee: &Callee, argument: &Written) -> Run<Term> {
        let (argument, _) = self.both(argument)?;
        let terms = &mut *self.engine.terms;
        Ok(callee.argument.1.iter().rfold(argument, |inner, &[ty, label]| match repr::fields(terms, ty) {
            Some(_) => host::record(terms, &[[label, inner]]),
            None => terms.node(Production::value_case, &[label, inner]),
        }))
    }

    /// A field of the function's result, which must have its declared type and be small enough to write out.
    fn output(&mut self, outputs: Term, [label, ty]: Row) -> Run<Value> {
        let value = self.host(|host, terms| {
            let fields = host::fields(terms, outputs)?;
            let &[_, value] = fields.iter().find(|field| field[0] == label).ok_or(Halt::Undefined)?;
            host.briefly(|host| host.result_value(terms, value, ty))
        })?;
        self.runtime()?.machine.budget.write(&value)?;
        Ok(value)
    }

    fn derive(&mut self, judgement: Judgement, inputs: &[Term]) -> Run<Term> {
        self.engine.derive(judgement, inputs).map(|[value]| value).map_err(|stop| match stop {
            Stop::Failed(None) => Stopped::Unexplained,
            Stop::Failed(Some(failure)) => Stopped::Stuck(failure),
            Stop::Aborted => self.aborted(),
            Stop::Exhausted(limit, place) => Stopped::Exhausted(limit, place),
        })
    }

    fn host<T>(&mut self, action: impl FnOnce(&mut Host<'a>, &mut Terms) -> Answer<T>) -> Run<T> {
        action(&mut self.engine.host, self.engine.terms).map_err(|halt| match halt {
            Halt::Undefined => Stopped::Machine(Failure::IllTyped),
            Halt::Refused(problem) => Stopped::Refused(problem),
            Halt::Aborted => self.aborted(),
        })
    }

    fn aborted(&mut self) -> Stopped {
        let failure = self.engine.host.runtime.as_mut().and_then(|runtime| runtime.failure.take());
        Stopped::Machine(failure.unwrap_or(Failure::IllTyped))
    }

    fn runtime(&mut self) -> Run<&mut Runtime<'a>> {
        self.engine.host.runtime.as_mut().ok_or(Stopped::Machine(Failure::IllTyped))
    }
}
