//! Scripts that were not compiled here: reading one, and running it as it is.

use std::sync::Arc;

use super::call::Callee;
use super::context::given;
use super::data::Text;
use super::outcome::in_michelson;
use super::{Call, Data, Diagnostic, Error, Outcome, Report, Script, Severity, on_big_stack};
use crate::code::Code;
use crate::eval::{self, Given, Input, Notation};
use crate::michelson::{
    self, Constants, Context, Located, Machine, Micheline, Prim, Provenance, Type, Value, check_script,
};
use crate::problem::{OrProblem, Problem};
use crate::prove::Ending;
use crate::source::Sources;
use crate::syntax::{self, limits};

impl Script {
    /// Reads and type-checks a script: the text of a `.tz` file, which may use macros, or Micheline JSON. The JSON may
    /// also be what a node gives for a contract, with the script in its field `code` or `script`. Text that
    /// `octez-client` would refuse for its alignment is read, with a [warning](Self::warnings).
    ///
    /// # Errors
    /// It is not a script that the protocol accepts.
    pub fn read(name: &str, content: &[u8]) -> Result<Script, Error> {
        Script::read_with_constants(name, content, &[])
    }

    /// The same, for a script that names global constants. Each is given as its hash, `expr…`, and its value in
    /// Michelson. The script keeps the names, as the chain does.
    ///
    /// # Errors
    /// As for [`read`](Self::read); or a constant is missing, or does not have its hash.
    pub fn read_with_constants(name: &str, content: &[u8], constants: &[(&str, Data)]) -> Result<Script, Error> {
        let mut sources = Sources::default();
        let read = on_big_stack(|| {
            if content.len() > limits::JSON_BYTES {
                return Err(limits::too_large(name, limits::JSON_BYTES));
            }
            let mut text = Text::michelson(&mut sources, name, syntax::decode(content));
            ["script", "code"].into_iter().for_each(|field| text.narrow(field));
            let refuse = |error| Box::new(Problem { code: Code::InvalidScript, ..*text.input().refuse(error) });
            let stored = Located::script(text.input().text).map_err(refuse)?;
            let constants = register(constants, &mut sources)?;
            let advice = "give the value of each constant with `--constant HASH=VALUE`";
            let expanded = constants.expand(&stored).map_err(|error| refuse(error).advise(advice))?;
            check_script(&expanded.node).map_err(|error| refuse(expanded.place(error)))?;
            let rule =
                "`octez-client` wants an item to the right of its parent, and under the first or beside the last";
            let misaligned = Located::misalignment(text.input().text).map(|error| *refuse(error).note(rule));
            Ok((stored.node, expanded, constants, misaligned))
        });
        match read {
            Ok((stored, expanded, constants, misaligned)) => {
                let warnings = Diagnostic::all(Severity::Warning, Vec::from_iter(misaligned), &sources);
                Ok(Script::of_text(stored, expanded, constants, warnings, sources))
            }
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
        self.report(call).map(|report| report.outcome)
    }

    /// The same as [`run`](Self::run), with the warnings. It does not give the place of a failure.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    pub fn report(&self, call: &Call) -> Result<Report, Error> {
        let mut sources = Sources::default();
        let ran = on_big_stack(|| run(self.expanded(), call, &mut sources));
        let (outcome, warnings) = ran.map_err(|it| Error::located(vec![*it], &sources))?;
        Ok(Report { outcome, warnings: Diagnostic::all(Severity::Warning, warnings, &sources), failure: None })
    }
}

fn register(given: &[(&str, Data)], sources: &mut Sources) -> OrProblem<Constants> {
    let mut constants = Constants::default();
    for (hash, value) in given {
        let text = Text::read(sources, "<constant>", value)?;
        let input = text.input();
        let own = constants.register(Located::read(input.text).map_err(|error| input.refuse(error))?.node);
        if own != *hash {
            let problem = Problem::new(Code::InvalidData, format!("this is not the global constant `{hash}`"));
            return Err(problem
                .at(input.span(), "")
                .note(format!("a constant is named by its hash, and that of this value is `{own}`")));
        }
    }
    Ok(constants)
}

fn run(script: &Micheline, call: &Call, sources: &mut Sources) -> OrProblem<(Outcome, Vec<Problem>)> {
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
    let (big_maps, mut warnings) = (given(&big_maps), call.context.warnings(view.is_some()));
    let mut read = |input, ty, provenance| value(input, ty, provenance, &big_maps, &mut context, &mut warnings);
    let argument = read(parameter.input(), ty, Provenance::Sent)?;
    let storage = read(storage.input(), &program.storage, Provenance::Stored)?;
    let unused = big_maps.iter().filter(|(id, _)| !context.big_maps.contains_key(id));
    warnings.extend(unused.map(|(id, entries)| eval::unused_big_map(id, entries)));
    let (balance, mut machine) = (context.balance, Machine::new(context));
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
    let ending = in_michelson(ending.map_err(|failure| eval::of_machine(&failure, steps))?);
    if let eval::Ending::Returned { operations, .. } = &ending {
        warnings.extend(eval::rejections::warnings(operations, balance));
    }
    Ok((Outcome::new(ending), warnings))
}

/// Reads a value, after the big maps that it names by their numbers.
fn value(
    input: Input,
    ty: &Type,
    provenance: Provenance,
    big_maps: &Given,
    context: &mut Context,
    warnings: &mut Vec<Problem>,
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
    let named = michelson::named_big_maps(&located.node, ty);
    for (named, place) in named.iter().zip(located.places(named.iter().map(|named| named.node))) {
        if context.big_maps.contains_key(named.id) {
            continue;
        }
        let entries = match big_maps.get(named.id) {
            Some(&entries) => value(entries, named.ty, Provenance::Stored, &Given::new(), context, warnings)?,
            None => {
                warnings.push(eval::taken_for_empty(eval::missing_big_map(named.id, Some(input.span_of(place)))));
                Value::read(&Micheline::seq([]), named.ty, None, Provenance::Stored).map_err(|it| input.refuse(it))?
            }
        };
        context.big_maps.insert(named.id.clone(), (named.ty.clone(), entries));
    }
    Value::read(&located.node, ty, Some(context), provenance).map_err(|error| input.refuse(located.place(error)))
}
