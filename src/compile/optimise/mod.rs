//! The optimising back end. Each routine is inlined into a value graph, simplified, put in order and placed on the
//! stack; a search settles the choices that these passes leave open, by the size of what comes out.

mod build;
mod choices;
mod codes;
mod conditions;
mod control;
mod dead;
mod defer;
mod fold;
mod fuse;
mod graph;
mod guards;
mod heads;
mod idioms;
mod inline;
mod joins;
mod listing;
mod loops;
mod output;
mod peephole;
mod place;
mod prefetch;
mod presence;
mod records;
mod reshuffle;
mod search;
mod select;
mod share;
mod shuffle;
mod signatures;
mod simplify;
mod spell;
mod stack;
mod survey;
mod symbolic;
#[cfg(test)]
mod testing;
mod thread;
mod typed;
mod uses;

use super::error::Error;
use super::types::Types;
use super::{Compiler, Level, Routine, Stage, naive};
use crate::michelson::{Instr, code_to_micheline};
#[cfg(test)]
pub(super) use choices::SCRAMBLE;
use codes::Tables;
use peephole::peephole;
use search::Search;
use signatures::Signatures;

/// The work that the search may do for a whole program, in values visited.
pub const BUDGET: u64 = 30_000;

/// A routine of more steps is far too large to deploy, and is not searched for repeats.
const LARGEST_SURVEY: u64 = 50_000;

pub(super) fn compile(compiler: &mut Compiler, routine: Routine) -> Result<Vec<Instr>, Error> {
    let mut tables = Tables::new(compiler.origins.clone());
    let (mut inlined, steps) = inline::inline(compiler, &mut tables, routine)?;
    dead::remove_dead(&mut inlined, &tables);
    compiler.show(Stage::Inline, routine, || inlined.text(&tables));

    let mut search = Search::new(&mut tables, (compiler.budget * steps / compiler.steps.max(1)) as usize);
    let shape = search.shape(&inlined);
    let code = search.code(&shape);
    for stage in [Stage::Split, Stage::Defer, Stage::Merge, Stage::Thread, Stage::Idioms] {
        compiler.show(stage, routine, || search.graph_text(&inlined, stage));
    }
    compiler.show(Stage::Select, routine, || search.listing_text(&shape));
    // Merging and reordering can keep more values alive than the source does, and the stack has its limit.
    let code = code.or_else(|_| naive::compile(&mut Compiler::new(compiler.definitions, Level::Naive, 0), routine))?;

    let mut shown = |stage, code: Vec<Instr>| {
        compiler.show(stage, routine, || format!("{:#}\n", code_to_micheline(&code)));
        code
    };
    let input: Vec<_> = inlined.body.params.iter().map(|param| inlined.values[*param].ty).collect();
    let mut signatures = Signatures::new(routine.parameter);
    let mut survey = |code: &[Instr], types: &mut Types| {
        (steps <= LARGEST_SURVEY).then(|| survey::survey(code, &input, types, &mut signatures)).flatten()
    };
    let origins = tables.origins.clone();
    let mut code = peephole(shown(Stage::Stack, code), &origins);
    if let Some(sites) = survey(&code, &mut tables.types) {
        code = share::share(code, input.len(), &sites, &tables.types, &origins);
    }
    code = shown(Stage::Share, code);
    if let Some(sites) = survey(&code, &mut tables.types) {
        code = typed::rewrite(code, &sites, &tables.types, &origins);
    }
    code = reshuffle::reshuffle(shown(Stage::Typed, code));
    code = peephole(shown(Stage::Reshuffle, code), &origins);
    code = spell::spell(shown(Stage::Peephole, code));
    Ok(shown(Stage::Spell, code))
}
