//! Code that has been type-checked, in the form that the machine runs, and the lambdas that hold it.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Value;
use crate::michelson::deep::compare_by;
use crate::michelson::{Deep, Micheline, Prim, Type};

pub type Code = Deep<Vec<Step>>;

/// An instruction with its constants read and the types that it needs at run time filled in.
#[derive(Debug)]
pub enum Step {
    /// Takes this many operands, and needs nothing but them and the context.
    Compute(Prim, usize),
    /// `DROP`, `DUP`, `DIG`, `DUG`, `PAIR`, `UNPAIR`, `GET` or `UPDATE`, with its `n`.
    Counted(Prim, usize),
    Push(Value),
    /// `EMPTY_SET`, `EMPTY_MAP`, `EMPTY_BIG_MAP` or `SAPLING_EMPTY_STATE`, which cost more gas than a `PUSH`.
    Empty(Prim, Value),
    /// `CONCAT` on a list, with what it gives for the empty one.
    ConcatAll(Value),
    Unpack(Type),
    SelfAt(String, Type),
    Contract(String, Type),
    Emit(String, Micheline),
    View {
        name: String,
        input: Type,
        output: Type,
    },
    CreateContract(Micheline),
    Dip(usize, Code),
    If(Code, Code),
    /// `LOOP` or `LOOP_LEFT`.
    Loop(Code),
    Iter(Code),
    Map(Code),
}

/// A function. Two are equal when they are written alike.
#[derive(Debug)]
pub struct Lambda {
    pub input: Type,
    pub output: Type,
    pub(in crate::michelson) recursive: bool,
    /// The sequence as it was written, which `PACK` shows.
    pub(in crate::michelson) source: Micheline,
    pub(in crate::michelson) body: Body,
}

compare_by!(Lambda, |lambda| (lambda.recursive, &lambda.source));

#[derive(Debug)]
pub enum Body {
    Code(Code),
    /// What `APPLY` made: the captured value, and the function on a pair.
    Applied(Deep<Option<(Value, Arc<Lambda>)>>),
}

/// A script that the protocol accepts.
#[derive(Debug)]
pub struct Program {
    pub parameter: Type,
    pub storage: Type,
    pub(in crate::michelson) code: Code,
    pub views: BTreeMap<String, CheckedView>,
}

#[derive(Debug)]
pub struct CheckedView {
    pub input: Type,
    pub output: Type,
    pub(in crate::michelson) code: Code,
}

/// Code that is well typed on a given stack.
#[derive(Debug)]
pub struct Snippet {
    /// The stack that it leaves, top first; `None` if it always fails.
    pub output: Option<Vec<Type>>,
    pub(in crate::michelson) code: Code,
}
