//! Decides whether two Michelson scripts are equivalent. It uses the model of Michelson and nothing of the compiler,
//! so that the two share no mistake.
//!
//! `execute` runs both scripts on the terms of `logic`, and has `solver` prove that they end alike. Where that fails,
//! `witness` looks for a call that tells them apart, and runs it. A proof rests on `execute`, `logic` and
//! `solver/clauses.rs`. A difference rests on the machine alone.

mod execute;
mod interface;
mod logic;
mod solver;
mod witness;

use crate::michelson::{Error, Micheline, check_script};
pub use execute::Lambdas;
use execute::{Gap, Prover, Spot, Strategy};
use interface::Interface;
pub use witness::{Ending, Input, Witness};

/// The work that each strategy may do. A unit is about the building of one term.
pub const WORK: u64 = 6_000_000;

pub enum Verdict {
    Equivalent,
    /// In words.
    OtherInterface(String),
    Different(Box<Witness>),
    Unknown(Stop),
}

/// Where a proof stopped.
pub struct Stop {
    pub view: Option<String>,
    /// A node of each script, by its position in prefix order.
    pub nodes: [usize; 2],
    pub is_out_of_work: bool,
}

/// A script that is not well typed gives its position, and the error.
pub fn compare(scripts: [&Micheline; 2], lambdas: Lambdas, work: u64) -> Result<Verdict, (usize, Error)> {
    let programs = [check_script(scripts[0]).map_err(|it| (0, it))?, check_script(scripts[1]).map_err(|it| (1, it))?];
    if let [Some(first), Some(second)] = scripts.map(Interface::of)
        && let Some(difference) = first.difference(&second)
    {
        return Ok(Verdict::OtherInterface(difference));
    }
    if scripts[0] == scripts[1] {
        return Ok(Verdict::Equivalent);
    }
    let mut search = witness::Search::new(scripts, programs, lambdas);
    let mut gaps = Vec::new();
    for strategy in [Strategy::Match, Strategy::Unroll] {
        let mut prover = Prover::new(lambdas, strategy, work);
        let Err(mut gap) = prover.compare_scripts(scripts) else { return Ok(Verdict::Equivalent) };
        let stop = stop(scripts, &gap);
        if let Some(witness) = search.near(&mut prover.terms, &mut gap) {
            return Ok(Verdict::Different(Box::new(witness)));
        }
        gaps.push(stop);
    }
    Ok(search.at_random().map_or_else(|| Verdict::Unknown(gaps.swap_remove(0)), |it| Verdict::Different(Box::new(it))))
}

/// Runs both scripts on random calls, with no proof. Gives how many calls returned and how many failed, alike; or one
/// that tells the scripts apart.
pub fn sample(scripts: [&Micheline; 2]) -> Result<Result<[usize; 2], Box<Witness>>, Error> {
    let mut search =
        witness::Search::new(scripts, [check_script(scripts[0])?, check_script(scripts[1])?], Lambdas::Bytes);
    Ok(search.at_random().map_or(Ok([search.returned, search.failed]), |witness| Err(Box::new(witness))))
}

fn stop(scripts: [&Micheline; 2], gap: &Gap) -> Stop {
    let nodes =
        [0, 1].map(|side| scripts[side].nodes().position(|node| Spot::of(node) == gap.spots[side]).unwrap_or(0));
    Stop { view: gap.view.clone(), nodes, is_out_of_work: gap.case.is_none() }
}

#[cfg(test)]
mod tests;
