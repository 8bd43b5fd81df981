//! Runs the spec's rule tables. It names no construct of Albert: checking, evaluation and lowering all come here.
//!
//! A judgement is a function from its inputs to its outputs. Its rules are tried in order of priority, and the first
//! that succeeds is the answer. Environments are not terms: there is one, which rules change in place.

mod advice;
mod building;
mod completion;
mod derivation;
mod environment;
mod explanations;
mod failure;
pub mod functions;
mod index;
mod machine;
mod matching;
mod steps;
pub mod tables;
mod threading;

pub use advice::{CONVERSIONS, OVERLOADS};
pub use building::FRESH;
pub use derivation::{Derivation, Entry, Snapshot};
pub use environment::{Variable, live};
pub use explanations::{EXPLANATIONS, Explanation};
pub use failure::{Attempt, Cause, Failure, Limit, Mismatch, Stop};
pub use index::{Coverage, Fragments, rules_of};
pub use machine::{Budget, Machine, Settings};
pub use tables::Judgement;
