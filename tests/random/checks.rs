//! What must hold of every program, tried through the library's API.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use albert::internals::{Coverage, compile_verified};
use albert::michelson::{self, Micheline};
use albert::{Checker, Context, Data, Error, Lambdas, Level, Outcome, Program, Proof, Proved, Source, Verdict};

use crate::choices::Choices;
use crate::gas::profile;
use crate::generator::{Call, Case, KNOWN_CONTRACT, Mutation, SELF, Target, generate};
use crate::observe::{are_alike, observe};

const LEVELS: [Level; 2] = [Level::Naive, Level::Optimised];

/// What every call has in common.
pub const BALANCE: u64 = 5_000_000;
pub const NOW: &str = "1000";
pub const CHAIN: &str = "NetXynUjJNZm7wi";

pub const PROFILED: &str = "times the dear instructions of a call were counted at both levels";
pub const PROVED: &str = "optimised scripts were proved equivalent to those at -O0";
pub const NOT_PROVED: &str = "optimised scripts were not proved";
pub const ROUND_TRIP_PROVED: &str = "scripts were decompiled, compiled again, and proved equivalent";
pub const ROUND_TRIP_NOT_PROVED: &str = "scripts were decompiled and compiled again, but not proved";
pub const UNDECIDED: &str = "calls reached a limit, or a primitive that only the chain can run";

#[derive(Debug)]
pub struct Fault {
    /// Shrinking keeps this the same.
    pub kind: String,
    pub detail: String,
}

/// How often each thing happened.
pub type Tally = BTreeMap<&'static str, u64>;

fn fault(kind: impl Into<String>, detail: impl Display) -> Fault {
    Fault { kind: kind.into(), detail: detail.to_string() }
}

fn code(error: &Error) -> &'static str {
    error.diagnostics()[0].code
}

fn refusal(what: &'static str) -> impl Fn(Error) -> Fault {
    move |error| fault(format!("{what} ({})", code(&error)), error)
}

pub fn source(text: &str) -> Source {
    Source::text("random.alb", text)
}

pub fn examine(case: &Case, coverage: &Coverage, tally: &mut Tally) -> Result<(), Fault> {
    let all = || {
        let program = checked(case, coverage).map_err(refusal("the checker refuses it"))?;
        is_printed_faithfully(case)?;
        let scripts =
            [compiled(&program, Level::Naive, tally)?, compiled(&program, Level::Optimised, tally)?].map(Arc::new);
        for call in &case.calls {
            let ending = agree(&program, &scripts[0], call)
                .and_then(|ending| spends_no_more(&program, &scripts, call, tally).map(|()| ending))
                .map_err(|Fault { kind, detail }| Fault { kind, detail: format!("{call:#?}\n{detail}") })?;
            *tally.entry(ending).or_default() += 1;
        }
        survives_decompiling(&program, tally)?;
        is_refused_once_broken(case, tally)
    };
    catch_unwind(AssertUnwindSafe(all)).unwrap_or_else(|_| Err(fault("a panic", "its message is above")))
}

/// One program in four imports its layouts and aliases.
fn checked(case: &Case, coverage: &Coverage) -> Result<Program, Error> {
    let checker = Checker::new().coverage(coverage.clone());
    match case.source.strip_prefix(&case.prelude).filter(|_| case.prelude.len() % 4 == 1) {
        Some(rest) => {
            let checker = checker.imports(|_, path| Ok(Source::text(path, case.prelude.as_str())));
            checker.check(&source(&format!("import \"prelude.alb\"\n{rest}")))
        }
        None => checker.check(&source(&case.source)),
    }
}

/// By the printer of trees, the formatter or JSON: each is tried on a third of the programs.
fn is_printed_faithfully(case: &Case) -> Result<(), Fault> {
    let (source, name) = (source(&case.source), "printed.alb");
    let tree = albert::parse(&source).map_err(refusal("it has no tree"))?;
    let printed = match case.source.len() % 3 {
        0 => Source::ast(name, &tree),
        1 => albert::format(&source).map(|text| Source::text(name, text)),
        _ => albert::to_json(&source).map(|json| Source::json(name, json)),
    };
    let printed = printed.map_err(refusal("it cannot be printed"))?;
    match albert::parse(&printed).map_err(refusal("once printed, it does not parse"))? {
        again if again == tree => Ok(()),
        again => Err(fault("once printed, it has another tree", format!("{tree:?}\n{again:?}"))),
    }
}

/// The script, read back from its text.
fn compiled(program: &Program, level: Level, tally: &mut Tally) -> Result<michelson::Program, Fault> {
    let script = compile_verified(program, level).map_err(refusal("it does not compile"))?;
    match script.proved() {
        Proved::Equivalent => *tally.entry(PROVED).or_default() += 1,
        Proved::Unknown => *tally.entry(NOT_PROVED).or_default() += 1,
        _ => {}
    }
    // The other checks would compare `-O0` with itself.
    if let Some(fallback) = script.fallbacks().first() {
        return Err(fault("the optimiser gave up", fallback));
    }
    let unreadable = |error| fault("the script's text is not the script", format!("{error}\n{script}"));
    let read = Micheline::from_file_text(&script.to_string()).map_err(|error| unreadable(error.message))?;
    if read.to_binary() != script.michelson().to_bytes() {
        return Err(unreadable("they differ".to_owned()));
    }
    michelson::check_script(&read).map_err(|error| unreadable(error.message))
}

/// Compiled, decompiled and compiled again, it is an equivalent script. The two levels take turns at either end.
fn survives_decompiling(program: &Program, tally: &mut Tally) -> Result<(), Fault> {
    let compile = |program: &Program, level| program.compile_with_proof(level, Proof::Skip);
    let turn = compile(program, Level::Optimised).map_err(refusal("it does not compile"))?.size();
    let script = compile(program, LEVELS[turn % 2]).map_err(refusal("it does not compile"))?;
    let text = script.decompile().map_err(refusal("its script is not decompiled"))?;
    let again = albert::check(&source(&text)).and_then(|program| compile(&program, LEVELS[turn / 2 % 2]));
    let again = again.map_err(refusal("once decompiled, it does not compile"))?;
    if let Some(warning) = again.warnings().first().filter(|warning| warning.code != "script-too-large") {
        return Err(fault("once decompiled, it has a warning", format!("{warning}\n{text}")));
    }
    match script.compare(&again, Lambdas::Bytes) {
        Verdict::Equivalent => *tally.entry(ROUND_TRIP_PROVED).or_default() += 1,
        Verdict::Unknown(_) => *tally.entry(ROUND_TRIP_NOT_PROVED).or_default() += 1,
        verdict => {
            return Err(fault("once decompiled, it does something else", format!("{}\n{text}", verdict.to_json())));
        }
    }
    Ok(())
}

/// The parameter, or the argument of the entrypoint, and the storage.
pub fn as_michelson(program: &Program, call: &Call) -> Result<[String; 2], Error> {
    let entrypoint = if let Target::Entrypoint(name) = &call.target { Some(name.as_str()) } else { None };
    let parameter = program.parameter(entrypoint, &Data::albert(&call.parameter))?;
    Ok([parameter.to_string(), program.storage(&Data::albert(&call.storage))?.to_string()])
}

pub fn request(program: &Program, call: &Call) -> Result<albert::Call, Error> {
    let [parameter, storage] = match call.as_michelson {
        true => as_michelson(program, call)?.map(Data::michelson),
        false => [&call.parameter, &call.storage].map(Data::albert),
    };
    let context = Context::default().amount(call.amount)?.balance(BALANCE)?.now(NOW)?.level(call.level);
    let context = context.sender(call.sender)?.self_address(SELF)?.chain_id(CHAIN)?;
    let request =
        albert::Call::new(parameter, storage).context(context.contract(KNOWN_CONTRACT[0], KNOWN_CONTRACT[1])?);
    Ok(match &call.target {
        Target::Parameter => request,
        Target::Entrypoint(name) => request.entrypoint(name),
        Target::View(name) => request.view(name),
    })
}

/// There is none if the call reaches a primitive that only the chain can run, or a limit. Dead code may be what
/// reaches it, so the levels need not agree on that.
pub fn outcome(program: &Program, request: &albert::Call) -> Result<Option<Outcome>, Error> {
    match program.run(request) {
        Err(error) if ["unsupported", "limit"].contains(&code(&error)) => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// Runs the call in all three ways, and says how it ended.
fn agree(program: &Program, interface: &michelson::Program, call: &Call) -> Result<&'static str, Fault> {
    let request = request(program, call).map_err(refusal("a value is refused"))?;
    let Some(wanted) = outcome(program, &request).map_err(refusal("the rules give no result"))? else {
        return Ok(UNDECIDED);
    };
    let ty = if let Target::View(name) = &call.target { &interface.views[name].output } else { &interface.storage };
    let seen = |outcome: &Outcome| {
        observe(outcome, ty).map_err(|error| fault("a result lacks its type", format!("{outcome}\n{error}")))
    };
    let expected = seen(&wanted)?;
    for level in LEVELS {
        let got = match program.run(&request.clone().compiled(level)) {
            Err(error) if code(&error) == "unsupported" => return Ok(UNDECIDED),
            // A script takes fewer steps than the rules, so here a limit is a fault.
            got => got.map_err(refusal("the script gives no result"))?,
        };
        if got != wanted && !are_alike(&seen(&got)?, &expected) {
            let detail = format!("the rules: {wanted}\n{}\n{level:?}: {got}\n{}", wanted.to_json(), got.to_json());
            return Err(fault(format!("the rules and the {level:?} script disagree"), detail));
        }
    }
    Ok(match wanted {
        Outcome::Returned { operations, .. } if operations.is_empty() => "calls returned no operation",
        Outcome::Returned { .. } => "calls returned operations",
        Outcome::Viewed(_) => "calls of views returned",
        Outcome::Failed(_) => "calls failed",
        _ => "calls overflowed",
    })
}

/// Compares the dear instructions that a call runs at the two levels.
fn spends_no_more(
    program: &Program,
    scripts: &[Arc<michelson::Program>; 2],
    call: &Call,
    tally: &mut Tally,
) -> Result<(), Fault> {
    // A view is counted where a contract calls it.
    let entrypoint = match &call.target {
        Target::View(_) => return Ok(()),
        Target::Entrypoint(name) => Some(name.as_str()),
        Target::Parameter => None,
    };
    let data = as_michelson(program, call).map_err(refusal("a value is refused"))?;
    let [Some(naive), Some(optimised)] = scripts.each_ref().map(|script| profile(script, call, entrypoint, &data))
    else {
        return Ok(());
    };
    *tally.entry(PROFILED).or_default() += 1;
    optimised.excess_over(&naive).map_or(Ok(()), |(prim, more, fewer)| {
        Err(fault("a dear instruction runs more often", format!("{prim} runs {more} times, and {fewer} at -O0")))
    })
}

/// Breaks the program in one way, at one place.
fn is_refused_once_broken(case: &Case, tally: &mut Tally) -> Result<(), Fault> {
    let mut choices = Choices::seeded(case.source.len() as u64);
    let places =
        |mutation| (0..case.chances.len()).filter(|&at| case.chances[at] == Some(mutation)).collect::<Vec<_>>();
    let mut mutations = choices.shuffled(Mutation::ALL.to_vec()).into_iter();
    let Some((mutation, place)) = mutations.find_map(|it| Some((it, choices.pick_any(&places(it))?))) else {
        return Ok(());
    };
    let broken = generate(Choices::replaying(case.tape.clone()), Some(place)).source;
    match albert::check(&source(&broken)) {
        Ok(_) => Err(fault(format!("it is accepted after {mutation:?}"), broken)),
        // Typing must be what refuses it.
        Err(error) if ["syntax", "compiler-bug", "limit"].contains(&code(&error)) => {
            Err(refusal("a broken one is refused wrongly")(error))
        }
        Err(_) => {
            *tally.entry(mutation.tally()).or_default() += 1;
            Ok(())
        }
    }
}
