//! The terms that stand for Michelson's values, whatever the input.
//!
//! Terms are shared: one that is built twice is the same [`Term`]. They are built in a normal form, so that code
//! which computes one value in two ways mostly gives one term. Every simplification in this folder is trusted, and
//! holds for all values of the unknowns.

mod apply;
mod booleans;
pub mod laws;
mod numbers;
mod structures;
mod term;

pub use apply::{Head, Typed};
pub use numbers::Linear;
pub use structures::sides;
pub use term::{Node, Sort, Term, Terms};
