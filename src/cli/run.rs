//! `albert run`.

use albert::{Call, Context, Error, Outcome, Report};

use super::arguments::{Chain, Input, Run};
use super::read::{self, Code};
use super::report::{Reporter, Status, Stop, print_line};
use super::values::Values;

pub fn run(arguments: &Run, input: Input, reporter: &Reporter) -> Result<Status, Stop> {
    let context = context(&arguments.chain).map_err(Stop::Trouble)?;
    let mut values = Values::new(true, Some(&arguments.contract.file));
    let constants = values.constants(&arguments.constants)?;
    let code = read::code(&arguments.contract.file, input, &arguments.contract.language, &constants)?;
    let Report { outcome, warnings, failure, .. } = match code {
        Code::Michelson(script) => script.report(&call(arguments, context, values)?)?,
        Code::Albert(program) => {
            program.report(&call(arguments, context, values.in_michelson(arguments.michelson))?)?
        }
    };
    reporter.warn(&warnings)?;
    print_line(if arguments.json { outcome.to_json() } else { outcome.to_string() })?;
    reporter.diagnostics(failure.as_slice());
    Ok(match outcome {
        Outcome::Returned { .. } | Outcome::Viewed(_) => Status::Done,
        _ => Status::ContractFailed,
    })
}

fn call(arguments: &Run, context: Context, mut values: Values) -> Result<Call, Stop> {
    let context = values.add_big_maps(context, &arguments.big_maps)?;
    let parameter = values.read_or_omit(arguments.parameter.as_deref())?;
    let mut call = Call::new(parameter, values.read(&arguments.storage)?).context(context);
    if let Some(name) = &arguments.entrypoint {
        call = call.entrypoint(name);
    }
    if let Some(name) = &arguments.view {
        call = call.view(name);
    }
    if arguments.compiled {
        call = call.compiled(arguments.level_of_optimisation.into());
    }
    Ok(call.max_steps(arguments.max_steps))
}

fn context(chain: &Chain) -> Result<Context, Error> {
    let mut context = Context::default();
    context = chain.amount.into_iter().try_fold(context, Context::amount)?;
    context = chain.balance.into_iter().try_fold(context, Context::balance)?;
    context = chain.level.into_iter().fold(context, Context::level);
    context = chain.now.as_deref().into_iter().try_fold(context, Context::now)?;
    context = chain.sender.as_deref().into_iter().try_fold(context, Context::sender)?;
    context = chain.source.as_deref().into_iter().try_fold(context, Context::source)?;
    context = chain.self_address.as_deref().into_iter().try_fold(context, Context::self_address)?;
    context = chain.chain_id.as_deref().into_iter().try_fold(context, Context::chain_id)?;
    chain.contracts.iter().try_fold(context, |context, (address, ty)| context.contract(address, ty))
}
