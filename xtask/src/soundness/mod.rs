//! `cargo xtask test` and `cargo xtask mutate`. The tester is `tests/spec`, since it needs the `albert` crate; these
//! commands build it for a given spec, and run it.

mod mutants;
pub mod mutate;
mod schema;
pub mod test;
mod tester;
