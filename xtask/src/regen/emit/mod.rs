//! One emitter for each output.

pub mod advice;
pub mod explanations;
pub mod functions;
pub mod grammar;
pub mod rules;
pub mod rust;
