//! Between text and terms. What is Albert's own in it comes from `generated/`, so a new production needs no Rust.

pub mod ast;
mod build;
mod characters;
mod decode;
mod encode;
mod fit;
#[allow(missing_docs, reason = "public only through `internals`")]
mod grammar;
mod habits;
pub mod json;
pub mod limits;
mod literal;
mod load;
mod mistake;
pub mod print;
mod quoting;
pub mod scan;
mod validate;

pub use build::parse;
pub use decode::decode;
pub use encode::encode_like;
pub use fit::as_parsed;
pub use grammar::{Lexeme, Role, form, is_reserved};
pub use habits::{blame_directive, reword_unknown_name};
pub use literal::{amount, check_printable, michelson_token};
pub use load::{Format, Importer, Input, Loaded, load, read};
pub use quoting::alternatives;

#[cfg(test)]
mod tests;
