//! Albert's types for Michelson's values. Michelson compares types without their annotations, and Albert with their
//! labels, so each value needs labels that agree with the places that it goes to.

mod declarations;
mod infer;
pub mod literals;
mod types;

pub use declarations::Declarations;
pub use infer::{Inferred, infer};
pub use types::{Edge, Member, Ty, Types};
