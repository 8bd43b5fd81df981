//! Writes once what a routine repeats: a run of lines as a lambda ([`outline`]), and a constant as a value that stays on
//! the stack ([`constants`]). Each call of an outlined run first pushes the lambda for itself, so the second pass is
//! also what decides where the lambdas lie.

mod canonical;
pub mod constants;
mod gain;
pub mod outline;
mod repeats;
mod texts;
