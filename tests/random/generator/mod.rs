//! Writes a well-typed contract and calls of it, as text. It tracks the live variables and their types by itself.

mod blocks;
mod casts;
mod contract;
mod dear;
mod expressions;
mod functions;
mod habits;
mod literals;
mod loops;
mod matches;
mod mutation;
mod operands;
mod primitives;
mod signatures;
mod statements;
mod temptations;
mod ty;
mod types;

use std::collections::BTreeMap;

pub use contract::{Call, Target};
use functions::Function;
pub use literals::{ACCOUNTS, KNOWN_CONTRACT, SELF};
pub use mutation::Mutation;
use ty::Ty;

use crate::choices::{Choices, Tape};

/// A contract and what to try on it.
pub struct Case {
    pub source: String,
    pub calls: Vec<Call>,
    /// What makes it again.
    pub tape: Tape,
    /// The chances to break it, of which those that are set must get it refused.
    pub chances: Vec<Option<Mutation>>,
    /// Whether it shifts or negates bytes, which Taquito cannot type.
    pub shifts_bytes: bool,
    /// Its layouts and aliases, and in their terms the types that it may fail with.
    pub prelude: String,
    pub failure_types: Vec<String>,
}

impl Case {
    pub fn length(&self) -> usize {
        self.source.len() + self.calls.iter().map(|call| call.parameter.len() + call.storage.len()).sum::<usize>()
    }
}

/// Where code stands. Each is allowed all that the one before it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Site {
    View,
    Lambda,
    Contract,
}

#[derive(Clone, Debug)]
struct Variable {
    name: String,
    ty: Ty,
    /// It must stay live, so it may only be copied.
    is_pinned: bool,
}

impl Variable {
    fn new(name: &str, ty: &Ty) -> Self {
        Self { name: name.to_owned(), ty: ty.clone(), is_pinned: false }
    }
}

/// The block that is being generated.
struct Scope {
    /// Those that are live and that no instruction in the making has claimed.
    variables: Vec<Variable>,
    lines: Vec<String>,
    site: Site,
    first_chance: usize,
}

struct Generator {
    choices: Choices,
    scope: Scope,
    /// The statements that may still be made.
    fuel: usize,
    /// The blocks, the loops and the computed operands around the code at hand.
    depth: usize,
    repeats: usize,
    derivations: usize,
    names: usize,
    pool: Vec<Ty>,
    aliases: Vec<Ty>,
    layouts: BTreeMap<Vec<String>, String>,
    definitions: Vec<String>,
    functions: Vec<Function>,
    /// The name, the argument and the result of each.
    views: Vec<(String, Ty, Ty)>,
    parameter: Option<Ty>,
    failures: Vec<Ty>,
    shifts_bytes: bool,
    chances: Vec<Option<Mutation>>,
    taken_chance: Option<usize>,
    /// Whether code follows a failure somewhere.
    resumes: bool,
}

/// With a chance to take, the program is broken there.
pub fn generate(choices: Choices, taken_chance: Option<usize>) -> Case {
    let mut generator = Generator {
        choices,
        scope: Scope { variables: Vec::new(), lines: Vec::new(), site: Site::Lambda, first_chance: 0 },
        fuel: 0,
        depth: 0,
        repeats: 0,
        derivations: 0,
        names: 0,
        pool: Vec::new(),
        aliases: Vec::new(),
        layouts: BTreeMap::new(),
        definitions: Vec::new(),
        functions: Vec::new(),
        views: Vec::new(),
        parameter: None,
        failures: Vec::new(),
        shifts_bytes: false,
        chances: Vec::new(),
        taken_chance,
        resumes: false,
    };
    let (source, calls) = generator.contract();
    if generator.resumes {
        generator.forgive_drops(0);
    }
    let (prelude, failure_types) =
        (generator.prelude(), generator.failures.iter().map(|ty| generator.text(ty)).collect());
    let Generator { choices, chances, shifts_bytes, .. } = generator;
    Case { source, calls, tape: choices.into_tape(), chances, shifts_bytes, prelude, failure_types }
}

impl Generator {
    /// Gives `generate` choices of its own, so that changing them leaves those of other parts alone.
    fn part<T>(&mut self, generate: impl FnOnce(&mut Self) -> T) -> T {
        self.choices.open();
        let generated = generate(self);
        self.choices.close();
        generated
    }

    /// A sequence that goes on so often in a hundred.
    fn several<T>(&mut self, percent: usize, most: usize, mut generate: impl FnMut(&mut Self) -> Option<T>) -> Vec<T> {
        self.part(|this| {
            let rounds = (0..most).map_while(|_| this.choices.goes_on(percent).then(|| this.part(&mut generate)));
            rounds.flatten().collect()
        })
    }

    fn emit(&mut self, instruction: String) {
        self.scope.lines.push(instruction);
    }

    fn text(&self, ty: &Ty) -> String {
        ty.text(&self.aliases)
    }

    /// One that was never used. Its letter decides its place on the stack at `-O0`; a few hide a primitive.
    fn name(&mut self) -> String {
        self.names += 1;
        match (self.names, self.choices.pick(&['x', 'a', 'm', 'q', 'y', 'K'])) {
            (4, 'K') => "amount".to_owned(),
            (7, 'K') => "level".to_owned(),
            (number, letter) => format!("{letter}{number}"),
        }
    }

    /// It is not live yet.
    fn variable(&mut self, ty: &Ty) -> Variable {
        Variable { name: self.name(), ty: ty.clone(), is_pinned: false }
    }

    /// Binds a variable that only the caller will consume.
    fn temporary(&mut self, rhs: String) -> String {
        let name = self.name();
        self.emit(format!("{name} = {rhs}"));
        name
    }

    fn pin(&mut self, name: &str, is_pinned: bool) {
        self.scope.variables.iter_mut().filter(|it| it.name == name).for_each(|it| it.is_pinned = is_pinned);
    }
}
