//! A model of Michelson, protocol 025: Micheline and its encodings, types, values, the type checker and the machine.
//! It knows nothing of Albert and does no I/O.

mod annotations;
pub mod bls;
pub mod bytes;
mod check;
mod comb;
mod constants;
mod context;
pub mod crypto;
mod data;
mod deep;
mod error;
mod identity;
mod instr;
pub mod limits;
mod machine;
mod micheline;
mod pack;
mod prim;
mod rejection;
pub mod timestamp;
mod types;
mod value;

pub use annotations::{
    DEFAULT_ENTRYPOINT, field as field_annotation, is_annotation_name, is_entrypoint_name, is_view_name,
};
pub use check::{check_code, check_script, result_types};
pub use constants::Constants;
pub use context::{Context, KnownContract};
pub use crypto::originated_address;
pub use data::{Form, NamedBigMap, Provenance, is_printable, named_big_maps};
pub use deep::{Deep, grow};
pub use error::{Error, Place};
pub use identity::{Address, ChainId, Curve, Destination, Key, KeyHash, Signature};
pub use instr::{Block, Instr, Op, Script, Sections, View, code_binary_size, code_to_micheline};
pub use machine::{Budget, Failure, Machine, Outcome, Profile};
pub use micheline::{Located, Micheline, Nodes, rpc_fields};
pub use pack::{apply, key_hash_of_packed, pack, unpack};
pub use prim::{Behaviour, Effect, Gas, Prim, Role};
pub use rejection::{Rejection, rejections};
pub use types::entrypoints::{Entrypoint, Side};
pub use types::{Attribute, Type, TypeKind};
pub use value::{Action, CheckedView, Lambda, Operation, Program, Snippet, Ticket, Value};

#[cfg(test)]
mod tests;
