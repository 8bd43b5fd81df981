//! The bounds that the protocol sets, and those that this model adds.

/// The nodes of one type.
pub const MAX_TYPE_SIZE: usize = 2001;

/// The `n` of `DIG`, `DUG`, `DUP`, `DROP`, `DIP`, `PAIR` and `UNPAIR`.
pub const MAX_STACK_INDEX: usize = 1023;

/// The `n` of `GET` and `UPDATE`.
pub const MAX_COMB_INDEX: usize = 2047;

/// The characters in the name of an entrypoint or a view.
pub const MAX_NAME_LENGTH: usize = 31;

/// The characters in an annotation, its sign included.
pub const MAX_ANNOTATION_LENGTH: usize = 255;

/// The levels of nesting in an expression. When typing code, each instruction of a sequence is a level too.
pub const MAX_DEPTH: usize = 10_000;

/// The bytes of an operation, so of a script with its storage.
pub const MAX_OPERATION_SIZE: usize = 32_768;

/// The largest amount of mutez.
pub const MAX_MUTEZ: u64 = i64::MAX as u64;

/// The bits of a number. This bound is the model's own: on the chain, gas and the size of an operation set one.
pub const MAX_NUMBER_BITS: u64 = 1 << 20;

/// The nodes of an expression in text, its macros expanded. This bound is the model's own too.
pub const MAX_NODES: usize = 2_000_000;

/// The nodes that the global constants of a script stand for.
pub const MAX_EXPANDED_NODES: usize = 50_000;

/// What the chain burns for each byte that it stores.
pub const MUTEZ_PER_BYTE: u64 = 250;
