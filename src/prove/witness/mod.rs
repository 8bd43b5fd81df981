//! Looks for a call on which two scripts differ. Nothing here is trusted: a call counts only once both scripts have
//! been run on it.
//!
//! The first calls are made from the model at which the proof stopped, so they lead to the right branch even if it
//! takes one number in a billion to get there. Later ones change a part of such a call, or are wholly random.

mod concrete;
mod outcome;
mod random;

use std::sync::Arc;

use super::execute::{Gap, Lambdas};
use super::logic::Terms;
use crate::michelson::{Budget, Context, Form, Machine, Micheline, Program, Provenance, Type, Value};
pub use outcome::Ending;
pub use random::Generator;

/// The calls that are made from one model, those that are changes of them, and those that start from nothing.
const FROM_MODEL: usize = 24;
const CHANGED: usize = 400;
const RANDOM: usize = 1_500;

/// What one run may spend, and the steps of all.
const RUN: Budget = Budget { steps: 400_000, memory: 16 << 20, depth: 10_000 };
const STEPS: usize = 5_000_000;

/// A call of the code or of a view.
#[derive(Clone)]
pub struct Input {
    pub view: Option<String>,
    /// The whole parameter, or the view's argument.
    pub argument: Value,
    pub storage: Value,
    pub context: Context,
}

pub struct Witness {
    pub input: Input,
    pub endings: [Ending; 2],
}

pub struct Search {
    programs: [Arc<Program>; 2],
    lambdas: Lambdas,
    generator: Generator,
    /// The calls that were made from models.
    seeds: Vec<Input>,
    steps_left: usize,
    /// How many calls both scripts have returned from, and how many they have ended otherwise.
    pub returned: usize,
    pub failed: usize,
}

impl Search {
    pub fn new(scripts: [&Micheline; 2], programs: [Program; 2], lambdas: Lambdas) -> Search {
        let (programs, generator) = (programs.map(Arc::new), Generator::new(scripts));
        Search { programs, lambdas, generator, seeds: Vec::new(), steps_left: STEPS, returned: 0, failed: 0 }
    }

    /// Tries calls that are like the case in which a proof stopped.
    pub fn near(&mut self, terms: &mut Terms, gap: &mut Gap) -> Option<Witness> {
        let mut guide = concrete::Guide::new(terms, gap.case.as_mut()?);
        self.generator.add_numbers(guide.numbers());
        let seeds = (0..FROM_MODEL).filter_map(|_| guide.input(gap.view.clone(), &mut self.generator));
        let seeds = seeds.collect();
        self.around(seeds)
    }

    /// Tries these calls, and changes of them.
    pub fn around(&mut self, seeds: Vec<Input>) -> Option<Witness> {
        self.seeds = seeds;
        let witness = self.seeds.clone().into_iter().find_map(|seed| self.try_input(seed));
        witness.or_else(|| (0..CHANGED).find_map(|_| self.try_changed()))
    }

    pub fn at_random(&mut self) -> Option<Witness> {
        let views = Vec::from_iter([None].into_iter().chain(self.programs[0].views.keys().cloned().map(Some)));
        (0..RANDOM).find_map(|turn| {
            if turn % 3 == 0 && !self.seeds.is_empty() {
                return self.try_changed();
            }
            let view = views[self.generator.below(2 * views.len()).saturating_sub(views.len())].clone();
            let (argument, storage) = self.types(view.as_deref()).filter(|_| self.steps_left > 0)?;
            let input = self.generator.input(view, &argument, &storage)?;
            self.try_input(input)
        })
    }

    fn types(&self, view: Option<&str>) -> Option<(Type, Type)> {
        let program = &self.programs[0];
        let argument = view.map_or(Some(&program.parameter), |name| Some(&program.views.get(name)?.input))?;
        Some((argument.clone(), program.storage.clone()))
    }

    fn try_changed(&mut self) -> Option<Witness> {
        let seed = self.seeds.get(self.generator.below(self.seeds.len())).filter(|_| self.steps_left > 0)?.clone();
        let (argument, storage) = self.types(seed.view.as_deref())?;
        let changed = self.generator.change(seed, &argument, &storage)?;
        self.try_input(changed)
    }

    fn try_input(&mut self, mut input: Input) -> Option<Witness> {
        (self.steps_left > 0).then_some(())?;
        // A view is sent no tez.
        input.context.amount *= u64::from(input.view.is_none());
        let Witness { input, .. } = self.tell_apart(input)?;
        // The user will give the call as text, so it must be one that can be given so.
        let (argument, storage) = self.types(input.view.as_deref())?;
        let reread = |value: &Value, ty, provenance| {
            Value::read(&value.to_micheline(Form::AsWritten), ty, Some(&input.context), provenance).ok()
        };
        let argument = reread(&input.argument, &argument, Provenance::Sent)?;
        let storage = reread(&input.storage, &storage, Provenance::Stored)?;
        self.tell_apart(Input { argument, storage, ..input })
    }

    fn tell_apart(&mut self, input: Input) -> Option<Witness> {
        let endings = [self.run(0, &input)?, self.run(1, &input)?];
        let has_returned = endings.iter().all(|ending| matches!(ending, Ending::Returned(_) | Ending::Viewed(_)));
        *if has_returned { &mut self.returned } else { &mut self.failed } += 1;
        outcome::differ(&endings, self.lambdas, &input.context, &mut self.generator)
            .then_some(Witness { input, endings })
    }

    /// There is none of a run that shows nothing: one that the model cannot finish, or that packs a lambda whose bytes
    /// are not to count.
    fn run(&mut self, side: usize, Input { view, argument, storage, context }: &Input) -> Option<Ending> {
        let (program, mut machine) = (&self.programs[side], Machine::new(context.clone()));
        machine.budget = RUN;
        let result = match view {
            Some(name) => machine.run_view(program, name, argument.clone(), storage.clone()).map(Ending::Viewed),
            None => machine.call_with_parameter(program, argument.clone(), storage.clone()).map(Ending::Returned),
        };
        let spent = RUN.steps - machine.budget.steps + (RUN.memory - machine.budget.memory) / 32;
        self.steps_left = self.steps_left.saturating_sub(spent + 100);
        let is_telling = self.lambdas == Lambdas::Bytes || !machine.has_packed_lambda();
        result.map_or_else(Ending::failed, Some).filter(|_| is_telling)
    }
}
