//! Albert's development tasks: reads the Ott fragments and writes what is generated from them.

pub mod bench;
pub mod check;
pub mod export;
pub mod ott;
pub mod output;
pub mod regen;
pub mod soundness;
