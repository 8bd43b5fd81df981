//! The optimising back end. Each routine passes through four representations, and each has a folder:
//!
//! ```text
//! ir ──inline──▶ graph ──schedule──▶ listing ──stack──▶ Michelson ──lift──▶ flow ──restack──▶ Michelson
//!                  ↺ passes                                                  ↺ sharing           ↺ passes
//! ```
//!
//! Where only the size of the result can decide, a pass asks a question ([`choices`]), and [`search`] and [`refine`] try
//! the answers, with the [`effort`] that the level allows.

mod arm;
mod choices;
mod cost;
mod effort;
mod flow;
mod graph;
mod michelson;
mod operators;
mod pipeline;
#[cfg(test)]
mod random;
mod refine;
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
pub use effort::Budget;
use effort::uses_types;
use graph::inline::{Inlined, inline};
use michelson::spell::spell;
use operators::Tables;
use pipeline::Pipeline;

#[derive(Clone, Copy)]
pub struct Settings {
    pub budget: Budget,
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
            budget: Budget::QUICK,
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
        let code =
            match pipeline.code(&mut choices, self.settings.budget.share(steps, self.steps), uses_types(steps))? {
                Some(code) => code,
                None => {
                    self.fallbacks.push(Fallback::StackTooDeep { routine: routine.name.to_owned() });
                    spell(Naive::new(self.definitions).routine(routine)?)
                }
            };
        self.shown.extend(pipeline.shown.map(|text| format!("# {}\n{text}", routine.name)));
        Ok(code)
    }
}
