//! Scripts that were not compiled here: reading one, and running it as it is.

use std::sync::Arc;

use super::call::Callee;
use super::data::Text;
use super::{Call, Error, Outcome, Script, on_big_stack};
use crate::code::Code;
use crate::eval::{self, Input, Notation};
use crate::michelson::{self, Context, Located, Machine, Micheline, Prim, Provenance, Type, Value, check_script};
use crate::problem::{OrProblem, Problem};
use crate::prove::Ending;
use crate::source::Sources;
use crate::syntax::{self, limits};

impl Script {
    /// Reads and type-checks a script: the text of a `.tz` file, which may use macros, or Micheline JSON. The JSON may
    /// also be what a node gives for a contract, with the script in its field `code` or `script`.
    ///
    /// # Errors
    /// It is not a script that the protocol accepts.
    pub fn read(name: &str, content: &[u8]) -> Result<Script, Error> {
        let mut sources = Sources::default();
        let read = on_big_stack(|| {
            if content.len() > limits::JSON_BYTES {
                return Err(limits::too_large(name, limits::JSON_BYTES));
            }
            let mut text = Text::michelson(&mut sources, name, syntax::decode(content));
            ["script", "code"].into_iter().for_each(|field| text.narrow(field));
            let refuse = |error| Box::new(Problem { code: Code::InvalidScript, ..*text.input().refuse(error) });
            let located = Located::script(text.input().text).map_err(refuse)?;
            check_script(&located.node).map_err(|error| refuse(located.place(error)))?;
            Ok(located)
        });
        match read {
            Ok(located) => Ok(Script::of_text(located, sources)),
            Err(problem) => Err(Error::located(vec![*problem], &sources)),
        }
    }

    /// Whether a file starts as a script does, which no Albert program or syntax tree can.
    pub fn is_michelson(content: &[u8]) -> bool {
        let text = syntax::decode(content);
        Located::starts_as_script(&text)
    }

    /// Runs a call on the model of Michelson. Its values are Michelson data, and so are those of the outcome.
    ///
    /// # Errors
    /// There is no such entrypoint or view; a value does not have its type; or the run is over a limit.
    pub fn run(&self, call: &Call) -> Result<Outcome, Error> {
        let mut sources = Sources::default();
        on_big_stack(|| run(&self.michelson().0, call, &mut sources)).map_err(|it| Error::located(vec![*it], &sources))
    }
}

fn run(script: &Micheline, call: &Call, sources: &mut Sources) -> OrProblem<Outcome> {
    let program = Arc::new(check_script(script).map_err(|error| Problem::new(Code::InvalidScript, error.message))?);
    let view = if let Callee::View(name) = &call.callee { Some(name.as_str()) } else { None };
    let mut context = call.context.chain(view.is_some(), |text| super::context::michelson_parameter(sources, text))?;
    let named = if let Callee::Entrypoint(name) = &call.callee { Some(name.as_str()) } else { None };
    let (parameter, entrypoint) = Text::parameter(sources, &call.parameter, named)?;
    let missing =
        |code, what: &str, name: &str| Problem::new(code, format!("the script has no {what} called `{name}`"));
    let entrypoint = entrypoint.map(|name| {
        program.parameter.entrypoint(&name).ok_or_else(|| missing(Code::UnknownEntrypoint, "entrypoint", &name))
    });
    let entrypoint = entrypoint.transpose()?;
    let ty = match view {
        Some(name) => &program.views.get(name).ok_or_else(|| missing(Code::UnknownView, "view", name))?.input,
        None => entrypoint.as_ref().map_or(&program.parameter, |it| &it.ty),
    };
    let (storage, big_maps) = (Text::storage(sources, &call.storage)?, call.context.big_maps(sources)?);
    let argument = value(parameter.input(), ty, Provenance::Sent, &big_maps, &mut context)?;
    let storage = value(storage.input(), &program.storage, Provenance::Stored, &big_maps, &mut context)?;
    let mut machine = Machine::new(context);
    let steps = call.max_steps.unwrap_or(eval::DEFAULT_STEPS);
    machine.budget.steps = steps.try_into().unwrap_or(usize::MAX);
    let result = match view {
        Some(name) => machine.run_view(&program, name, argument, storage).map(Ending::Viewed),
        None => {
            let whole = entrypoint.iter().fold(argument, |argument, entrypoint| entrypoint.wrap(argument));
            machine.call_with_parameter(&program, whole, storage).map(Ending::Returned)
        }
    };
    let ending = result.or_else(|failure| Ending::failed(failure.clone()).ok_or(failure));
    ending.map(Outcome::of_machine).map_err(|failure| eval::of_machine(&failure, steps))
}

/// Reads a value, after the big maps that it names by their numbers.
fn value(
    input: Input,
    ty: &Type,
    provenance: Provenance,
    big_maps: &[(u64, Text)],
    context: &mut Context,
) -> OrProblem<Value> {
    let located = match input.notation {
        Notation::Michelson => Located::read(input.text).map_err(|error| input.refuse(error))?,
        Notation::Omitted if ty.prim() == Prim::unit => Micheline::app(Prim::Unit, []).into(),
        Notation::Omitted => {
            return Err(Problem::new(Code::Usage, format!("a parameter of type `{}` is needed", ty.excerpt())));
        }
        Notation::Albert => {
            return Err(Problem::new(Code::Usage, "a Michelson script takes its values as Michelson data"));
        }
    };
    for named in michelson::named_big_maps(&located.node, ty) {
        if let Some((_, entries)) = big_maps.iter().find(|(id, _)| *named.id == (*id).into()) {
            let entries = value(entries.input(), named.ty, Provenance::Stored, &[], context)?;
            context.big_maps.insert(named.id.clone(), (named.ty.clone(), entries));
        }
    }
    Value::read(&located.node, ty, Some(context), provenance).map_err(|error| input.refuse(located.place(error)))
}
