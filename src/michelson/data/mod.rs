//! Values to and from Micheline.

mod big_maps;
mod opaque;
mod read;
mod write;

pub use big_maps::{NamedBigMap, named_big_maps};
pub(super) use read::{Function, Reader};
pub use read::{Provenance, is_printable};
pub use write::Form;
