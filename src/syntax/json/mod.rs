//! The syntax tree in JSON. A node is `{"tag": children}`, where an only child stands alone and others are an array.
//! It may also have an `$origin`.

mod cursor;
mod origin;
mod pointer;
mod read;
mod write;

pub use pointer::pointers;
pub use read::read;
pub use write::write;

/// Stored trees outlive this program: a change to the meaning of one needs a new version, and a reader for the old.
const VERSION: &str = "1";
