//! How Albert's types and values are represented in Michelson. Deployed storage depends on this, so it never changes.

mod declared;
mod entrypoints;
mod layout;
mod shape;
mod signature;
mod types;

pub use declared::{Labels, Layouts};
pub use entrypoints::{Choice, Role};
pub use layout::Layout;
pub use shape::{Row, Shape, cases, fields, row_of, shape};
pub use signature::{Signature, ViewSignature};
pub use types::Types;
