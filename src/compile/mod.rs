//! From a typed program to Michelson. `lower` makes a [`Program`]; either back end then compiles each of its
//! routines, and the script is type-checked before anyone sees it.

mod error;
mod limits;
pub mod lower;
mod naive;
mod nesting;
mod optimise;
mod origins;
mod print;
pub mod program;
#[cfg(test)]
mod random;
mod stage;
mod types;

use crate::michelson::{self, Instr, Op, Place, Script, Type, TypeKind, Value, code_to_micheline, grow};
pub use error::{Error, ErrorKind};
use limits::Limits;
pub use origins::MergedOrigins;
use origins::Origins;
use program::{Block, Contract, Definitions, Program};
pub use stage::Stage;
use types::Types;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Level {
    /// `-O0`: the paper's scheme, and the reference for the optimiser.
    Naive,
    #[default]
    Optimised,
}

/// A well-typed script, and what the origins of its instructions stand for.
#[derive(Clone, Debug)]
pub struct Compiled {
    pub script: Script,
    pub merged: MergedOrigins,
}

/// Compiles a contract to a well-typed script. The optimiser refuses what `-O0` refuses, and never does worse.
pub fn script(program: &Program, level: Level) -> Result<Compiled, Error> {
    let steps = Limits::check_contract(&program.definitions, &program.contract)?;
    let compile = |level| {
        let mut compiler = Compiler::new(&program.definitions, level, steps);
        Ok(Compiled { script: compiler.contract(&program.contract)?, merged: compiler.origins.finish() })
    };
    if level == Level::Optimised {
        let naive_size = compile(Level::Naive)?.script.binary_size();
        match compile(level).and_then(checked) {
            Ok(compiled) if compiled.script.binary_size() <= naive_size => return Ok(compiled),
            Err(bug @ Error { kind: ErrorKind::Bug(_), .. }) => return Err(bug),
            _ => {}
        }
    }
    checked(compile(Level::Naive)?)
}

fn checked(Compiled { mut script, merged }: Compiled) -> Result<Compiled, Error> {
    for code in std::iter::once(&mut script.code).chain(script.views.iter_mut().map(|view| &mut view.code)) {
        nesting::fit(code)?;
    }
    match script.check() {
        Ok(_) => Ok(Compiled { script, merged }),
        Err(michelson::Error { message, place }) => {
            let origin = if let Place::Node(node) = place { script.origins().get(node).copied() } else { None };
            Err(Error::bug(
                format!("its output is ill typed: {message}"),
                origin.flatten().map(|origin| merged.first(origin)),
            ))
        }
    }
}

/// The program as it is after a stage of the optimiser: each routine under its name, inner ones first.
pub fn emit(program: &Program, stage: Stage) -> Result<String, Error> {
    if stage == Stage::Lower {
        return Ok(program.to_string());
    }
    let steps = Limits::check_contract(&program.definitions, &program.contract)?;
    let mut compiler = Compiler::new(&program.definitions, Level::Optimised, steps);
    compiler.shown = Some((stage, String::new()));
    compiler.contract(&program.contract)?;
    Ok(compiler.shown.map(|(_, text)| text).unwrap_or_default())
}

/// Compiles the body of an [`program::Op::Lambda`] at `-O0`, to a value of the type `ty`.
pub fn lambda(definitions: &Definitions, body: &Block, ty: &Type) -> Result<Value, Error> {
    let steps = Limits::check_lambda(definitions, body)?;
    let mut code = vec![Instr::from(Compiler::new(definitions, Level::Naive, steps).lambda(body, ty)?)];
    nesting::fit(&mut code)?;
    let data = match &code[..] {
        [Instr { op: Op::Lambda { recursive: false, body, .. }, .. }] => code_to_micheline(body),
        [Instr { op: Op::Lambda { body, .. }, .. }] => {
            michelson::Micheline::app(michelson::Prim::Lambda_rec, [code_to_micheline(body)])
        }
        _ => return Err(Error::bug("a lambda is not one instruction", None)),
    };
    Value::constant(&data, ty).map_err(|error| Error::bug(format!("its output is ill typed: {}", error.message), None))
}

/// The body of a script, a view or a lambda. Two results are left as a pair.
#[derive(Clone, Copy)]
struct Routine<'a> {
    name: &'a str,
    body: &'a Block,
    /// Whether its two parameters arrive as a pair.
    takes_pair: bool,
    /// Of the contract, where `SELF` is allowed.
    parameter: Option<&'a Type>,
}

struct Compiler<'p> {
    definitions: &'p Definitions,
    level: Level,
    /// Of the whole program, inlined. Routines share the optimiser's budget in proportion to theirs.
    steps: u64,
    budget: u64,
    types: Types,
    origins: Origins,
    /// The stage that is being printed, and its text so far.
    shown: Option<(Stage, String)>,
}

impl<'p> Compiler<'p> {
    fn new(definitions: &'p Definitions, level: Level, steps: u64) -> Self {
        let (types, origins) = Default::default();
        Compiler { definitions, level, steps, budget: optimise::BUDGET, types, origins, shown: None }
    }

    fn show(&mut self, stage: Stage, routine: Routine, text: impl FnOnce() -> String) {
        if let Some((_, shown)) = self.shown.as_mut().filter(|(wanted, _)| *wanted == stage) {
            shown.push_str(&format!("# {}\n{}", routine.name, text()));
        }
    }

    fn routine(&mut self, routine: Routine) -> Result<michelson::Block, Error> {
        let code = grow(|| match self.level {
            Level::Naive => naive::compile(self, routine),
            Level::Optimised => optimise::compile(self, routine),
        });
        code.map(Into::into)
    }

    fn contract(&mut self, contract: &Contract) -> Result<Script, Error> {
        let Contract { parameter, storage, main, views } = contract;
        let code = self.routine(Routine { name: "main", body: main, takes_pair: true, parameter: Some(parameter) })?;
        let views = views.iter().map(|program::View { name, argument, result, body }| {
            let code = self.routine(Routine { name, body, takes_pair: true, parameter: None })?;
            Ok(michelson::View { name: name.clone(), input: argument.clone(), output: result.clone(), code })
        });
        let views = views.collect::<Result<_, _>>()?;
        Ok(Script { parameter: parameter.clone(), storage: storage.clone(), code, views })
    }

    fn lambda(&mut self, body: &Block, ty: &Type) -> Result<Op, Error> {
        let bare = self.types.bare(ty);
        let TypeKind::Lambda(input, output) = bare.kind() else {
            return Err(Error::bug("a lambda has another type", None));
        };
        let code = self.routine(Routine { name: "fun", body, takes_pair: false, parameter: None })?;
        let recursive = body.params.len() == 2;
        Ok(Op::Lambda { recursive, pushed: false, input: input.clone(), output: output.clone(), body: code })
    }
}
