//! Takes a lowered program through a back end, and checks what comes out.

use super::error::{Error, ErrorKind};
use super::fallback::Fallback;
use super::ir::{self, Block, Definitions, Program};
use super::limits::Limits;
use super::naive::Naive;
use super::nesting;
use super::optimise::{Budget, Optimiser, Settings};
use super::origins::MergedOrigins;
use super::routine::BackEnd;
use super::stage::Stage;
use crate::michelson::{self, Instr, Op, Place, Script, Type, Value, code_to_micheline};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Level {
    /// `-O0`: the paper's scheme, and the reference for the optimiser.
    Naive,
    #[default]
    Optimised,
    /// The same, and then a longer search.
    Searching(Budget),
}

/// How much of its own work the compiler checks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verification {
    /// The types of the finished script.
    Script,
    /// Also the lowered program, and what each pass gives. It is slow, and meant for tests.
    EachPass,
}

/// A well-typed script.
#[derive(Clone, Debug)]
pub struct Compiled {
    pub script: Script,
    /// What the origins of its instructions stand for.
    pub merged: MergedOrigins,
    pub fallbacks: Vec<Fallback>,
}

/// Compiles a contract. The optimiser refuses what `-O0` refuses, and never does worse.
pub fn script(program: &Program, level: Level, verification: Verification) -> Result<Compiled, Error> {
    let steps = Limits::check_contract(&program.definitions, &program.contract)?;
    let verifies = verification == Verification::EachPass;
    if verifies {
        ir::verify::verify(program)?;
    }
    let script = Naive::new(&program.definitions).contract(&program.contract)?;
    let naive = Compiled { script, merged: MergedOrigins::default(), fallbacks: Vec::new() };
    if level == Level::Naive {
        return checked(naive);
    }
    let optimised = |settings: Settings| {
        let mut optimiser = Optimiser::new(&program.definitions, steps, Settings { verifies, ..settings });
        let script = optimiser.contract(&program.contract)?;
        checked(Compiled { script, merged: optimiser.origins.finish(), fallbacks: optimiser.fallbacks })
    };
    let mut best = optimised(Settings::default());
    // A longer search takes another way, which may end worse.
    if let (Level::Searching(budget), Ok(quick)) = (level, &mut best) {
        let searched = optimised(Settings { budget, ..Settings::default() })?;
        if searched.script.binary_size() <= quick.script.binary_size() {
            *quick = searched;
        }
    }
    smaller(best, naive)
}

/// The optimised script, unless that of `-O0` is better.
fn smaller(optimised: Result<Compiled, Error>, naive: Compiled) -> Result<Compiled, Error> {
    let fallback = match optimised {
        Ok(optimised) if optimised.script.binary_size() <= naive.script.binary_size() => return Ok(optimised),
        Ok(optimised) => Fallback::Larger { bytes: optimised.script.binary_size() },
        Err(error @ Error { kind: ErrorKind::Bug(_) | ErrorKind::TooDeepForMichelson, .. }) => return Err(error),
        Err(Error { kind, .. }) => Fallback::OverLimit(kind),
    };
    checked(Compiled { fallbacks: vec![fallback], ..naive })
}

fn checked(mut compiled: Compiled) -> Result<Compiled, Error> {
    let Compiled { script, merged, .. } = &mut compiled;
    for code in std::iter::once(&mut script.code).chain(script.views.iter_mut().map(|view| &mut view.code)) {
        nesting::fit(code)?;
    }
    if let Err(error) = script.check() {
        let origin =
            if let Place::Node(node) = error.place { script.origins().get(node).copied().flatten() } else { None };
        return Err(Error::refused(&error, origin.map(|origin| merged.first(origin))));
    }
    Ok(compiled)
}

/// The program as it is after a stage of the optimiser: each routine under its name, inner ones first.
pub fn emit(program: &Program, stage: Stage) -> Result<String, Error> {
    if stage == Stage::Lower {
        return Ok(program.to_string());
    }
    let steps = Limits::check_contract(&program.definitions, &program.contract)?;
    let mut optimiser =
        Optimiser::new(&program.definitions, steps, Settings { shown: Some(stage), ..Settings::default() });
    optimiser.contract(&program.contract)?;
    Ok(optimiser.shown)
}

/// Compiles the body of an [`ir::Op::Lambda`] at `-O0`, to a value of the type `ty`.
pub fn lambda(definitions: &Definitions, body: &Block, ty: &Type) -> Result<Value, Error> {
    Limits::check_lambda(definitions, body)?;
    let mut code = vec![Instr::from(Naive::new(definitions).lambda(body, ty)?)];
    nesting::fit(&mut code)?;
    let data = match &code[..] {
        [Instr { op: Op::Lambda { recursive: false, body, .. }, .. }] => code_to_micheline(body),
        [Instr { op: Op::Lambda { body, .. }, .. }] => {
            michelson::Micheline::app(michelson::Prim::Lambda_rec, [code_to_micheline(body)])
        }
        _ => return Err(Error::bug("a lambda is not one instruction", None)),
    };
    Value::constant(&data, ty).map_err(|error| Error::refused(&error, body.steps.first().and_then(|step| step.origin)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::michelson::Micheline;

    fn compiled(code: &str) -> Compiled {
        let text = format!("{{ parameter unit; storage unit; code {{ {code}; NIL operation; PAIR }} }}");
        let script = Script::from_micheline(&Micheline::from_text(&text).unwrap()).unwrap();
        Compiled { script, merged: MergedOrigins::default(), fallbacks: Vec::new() }
    }

    #[test]
    fn the_script_of_o0_takes_the_place_of_a_worse_one_and_says_so() {
        let (short, long) = (compiled("CDR"), compiled("DROP; UNIT"));
        let outcome =
            |optimised, naive: &Compiled| smaller(optimised, naive.clone()).map(|it| (it.script, it.fallbacks));
        assert_eq!(outcome(Ok(short.clone()), &long), Ok((short.script.clone(), Vec::new())));
        let larger = Fallback::Larger { bytes: long.script.binary_size() };
        assert_eq!(outcome(Ok(long), &short), Ok((short.script.clone(), vec![larger])));
        let over_limit = Fallback::OverLimit(ErrorKind::StackTooDeep);
        assert_eq!(
            outcome(Err(ErrorKind::StackTooDeep.at(None)), &short),
            Ok((short.script.clone(), vec![over_limit]))
        );
        assert_eq!(outcome(Err(Error::bug("wrong", None)), &short), Err(Error::bug("wrong", None)));
    }
}
