//! From a typed program to Michelson. [`lower`] makes the program of [`ir`]; one of two back ends then compiles each of
//! its routines, and the script is type-checked before anyone sees it.

mod driver;
mod error;
mod fallback;
pub mod ir;
mod limits;
pub mod lower;
mod naive;
mod nesting;
mod optimise;
mod origins;
mod routine;
mod stage;
mod text;
mod types;

pub use driver::{Compiled, Level, Verification, emit, lambda, script};
pub use error::Error;
pub use fallback::Fallback;
pub use optimise::Budget;
pub use origins::MergedOrigins;
pub use stage::Stage;
