//! The optimising back end. Each routine passes through three representations, and each has a folder:
//!
//! ```text
//! ir ──inline──▶ graph ──schedule──▶ listing ──stack──▶ Michelson
//!                  ↺ passes                               ↺ passes
//! ```
//!
//! Where only the size of the result can decide, a pass asks a question ([`choices`]), and [`search`] tries the answers.

mod arm;
mod choices;
mod cost;
mod graph;
mod michelson;
mod operators;
mod pipeline;
#[cfg(test)]
mod random;
mod schedule;
mod search;
mod signatures;
mod stack;
#[cfg(test)]
mod testing;

use super::error::Error;
use super::fallback::Fallback;
use super::ir::Definitions;
use super::naive::Naive;
use super::origins::Origins;
use super::routine::{BackEnd, Routine};
use super::stage::Stage;
use super::types::Types;
use crate::michelson::Instr;
use choices::Choices;
use graph::inline::{Inlined, inline};
use operators::Tables;
use pipeline::Pipeline;

/// The work that the search may do for a whole program, in values visited.
const BUDGET: u64 = 30_000;

/// A routine of more steps is far too large to deploy, and skips the passes that need the types on the stack.
const LARGEST_TYPED: u64 = 50_000;

#[derive(Clone, Copy)]
pub struct Settings {
    pub budget: u64,
    /// Whether what each pass gives is verified.
    pub verifies: bool,
    /// The stage after which the program is printed.
    pub shown: Option<Stage>,
    /// See [`Choices::scramble`].
    #[cfg(test)]
    pub scramble: Option<u32>,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            budget: BUDGET,
            verifies: cfg!(test),
            shown: None,
            #[cfg(test)]
            scramble: None,
        }
    }
}

pub struct Optimiser<'p> {
    definitions: &'p Definitions,
    /// Of the whole program, inlined. Routines share the budget in proportion to theirs.
    steps: u64,
    settings: Settings,
    types: Types,
    pub origins: Origins,
    pub fallbacks: Vec<Fallback>,
    /// The routines so far, at the stage that is shown.
    pub shown: String,
}

impl<'p> Optimiser<'p> {
    pub fn new(definitions: &'p Definitions, steps: u64, settings: Settings) -> Self {
        let (types, origins, fallbacks, shown) = Default::default();
        Optimiser { definitions, steps, settings, types, origins, fallbacks, shown }
    }
}

impl<'p> BackEnd<'p> for Optimiser<'p> {
    fn definitions(&self) -> &'p Definitions {
        self.definitions
    }

    fn types(&mut self) -> &mut Types {
        &mut self.types
    }

    fn routine(&mut self, routine: Routine) -> Result<Vec<Instr>, Error> {
        let mut tables = Tables::new(self.origins.clone());
        let Inlined { graph, steps } = inline(routine, self, &mut tables)?;
        let mut pipeline =
            Pipeline::new(graph, tables, routine.parameter, self.settings.verifies, self.settings.shown)?;
        let mut choices = Choices::default();
        #[cfg(test)]
        {
            choices.scramble = self.settings.scramble;
        }
        let budget = self.settings.budget * steps / self.steps.max(1);
        let shape = search::search(&mut pipeline, &mut choices, budget as search::Work);
        let code = match pipeline.code(&shape, &mut choices)? {
            Some(code) => code,
            None => {
                self.fallbacks.push(Fallback::StackTooDeep { routine: routine.name.to_owned() });
                Naive::new(self.definitions).routine(routine)?
            }
        };
        let code = pipeline.polish(code, steps <= LARGEST_TYPED)?;
        self.shown.extend(pipeline.shown.map(|text| format!("# {}\n{text}", routine.name)));
        Ok(code)
    }
}
