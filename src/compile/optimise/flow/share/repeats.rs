//! Finds the runs of lines that stand in several places, on whatever values. All runs of one line are sorted into groups
//! of equal ones, then each group by the line that follows, and so on until no two are alike.

use rustc_hash::FxHashMap;

use super::texts::{Texts, Use};
use crate::compile::optimise::flow::{BlockId, Flow, LineId, Val};
use crate::compile::types::Ty;

/// The most lines in a run, not counting those in its blocks.
const LONGEST_RUN: usize = 48;

/// Where a run starts, among the lines of [`Texts::blocks`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    pub block: BlockId,
    pub start: usize,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Repeat {
    pub length: usize,
    /// In order. They may overlap.
    pub places: Vec<Place>,
}

impl Repeat {
    pub fn lines<'t>(&self, place: Place, texts: &'t Texts) -> &'t [LineId] {
        &texts.blocks[place.block][place.start..place.start + self.length]
    }
}

/// Which constants may differ between the places of a run, and so become its parameters.
#[derive(Clone, Copy)]
enum Differing {
    None,
    Failures,
    Any,
}

/// What two uses must agree in.
#[derive(PartialEq, Eq, Hash)]
enum Operand {
    /// This output of this line of the run.
    Inner(usize, usize),
    Constant(usize),
    Outer(Ty),
}

/// For each value that a line gives, the place of that line and which output it is.
pub fn definitions(flow: &Flow, texts: &Texts) -> Vec<Option<(Place, usize)>> {
    let mut definitions = vec![None; flow.types.len()];
    for (block, lines) in texts.blocks.iter().enumerate() {
        for (start, &line) in lines.iter().enumerate() {
            for (index, &output) in flow.lines[line].outputs.iter().enumerate() {
                definitions[output] = Some((Place { block, start }, index));
            }
        }
    }
    definitions
}

/// Which line of the run at this place gives the value, and as which output.
pub fn inner(definitions: &[Option<(Place, usize)>], place: Place, val: Val) -> Option<(usize, usize)> {
    let (at, index) = definitions[val].filter(|(at, _)| at.block == place.block)?;
    Some((at.start.checked_sub(place.start)?, index))
}

/// Stops lengthening the runs once it has looked at so many `uses`.
pub fn repeats(flow: &Flow, texts: &Texts, mut uses: usize) -> Vec<Repeat> {
    let definitions = definitions(flow, texts);
    let starts = texts.blocks.iter().enumerate();
    let all: Vec<Place> =
        starts.flat_map(|(block, it)| (0..it.len()).map(move |start| Place { block, start })).collect();
    let mut groups = [Differing::None, Differing::Failures, Differing::Any].map(|it| (it, all.clone())).to_vec();
    let mut found = Vec::new();
    for length in 1..=LONGEST_RUN {
        let mut longer: Vec<(Differing, Vec<Place>)> = Vec::new();
        for (differing, places) in groups {
            let mut known = FxHashMap::default();
            for place in places {
                // The last line of a block that fails cannot return from a lambda.
                let (lines, fails) = (&texts.blocks[place.block], flow.blocks[place.block].results.is_none());
                let line = lines[..lines.len() - usize::from(fails)].get(place.start + length - 1);
                let Some(text) = line.map(|&line| &texts.lines[line]).filter(|text| !text.stays) else { continue };
                let operand = |it: &Use| match (inner(&definitions, place, it.val), texts.constant(it.val), differing) {
                    (Some((line, index)), ..) => Operand::Inner(line, index),
                    (_, Some(number), Differing::None) => Operand::Constant(number),
                    (_, Some(number), Differing::Failures) if !it.is_failure => Operand::Constant(number),
                    _ => Operand::Outer(flow.types[it.val]),
                };
                let key = (text.number, text.uses.iter().map(operand).collect::<Vec<_>>());
                let group = *known.entry(key).or_insert(longer.len());
                longer.extend((group == longer.len()).then(|| (differing, Vec::new())));
                longer[group].1.push(place);
                // Weighing a run goes through all its lines again.
                uses = uses.saturating_sub(text.uses.len() * length);
            }
        }
        longer.retain(|(_, places)| places.len() > 1);
        found.extend(longer.iter().map(|(_, places)| Repeat { length, places: places.clone() }));
        groups = if uses > 0 { longer } else { Vec::new() };
    }
    found.sort_unstable();
    found.dedup();
    found
}
