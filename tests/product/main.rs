//! The product as its users meet it: the command, the library, the examples and the manual.

mod chain;
mod commands;
mod diagnostics;
mod docs;
mod examples;
mod files;
mod forms;
mod interfaces;
mod library;
mod limits;
mod origins;
mod proofs;
mod round_trips;
mod scripts;
mod support;
mod trees;
mod values;
mod verbatim;
