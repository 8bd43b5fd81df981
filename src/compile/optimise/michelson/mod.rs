//! Passes over finished Michelson. None looks inside data, a lambda or a nested script, except to respell a lambda:
//! each lambda and script has been through them as a routine of its own.

mod exhaustive;
pub mod peephole;
pub mod reshuffle;
pub mod shuffle;
pub mod spell;
mod tail_merging;
pub mod typed;
pub mod typing;
pub mod unreachable;
