//! The operations that a contract returns.

use super::Value;
use crate::michelson::{Address, Destination, KeyHash, Micheline, Type};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Operation {
    /// The contract that made it.
    pub source: Destination,
    /// Tells it from every other operation of the call.
    pub nonce: u32,
    pub action: Action,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    Transfer {
        destination: Address,
        amount: u64,
        argument: Value,
        ty: Type,
    },
    Delegation(Option<KeyHash>),
    Origination {
        script: Micheline,
        delegate: Option<KeyHash>,
        balance: u64,
        storage: Value,
        address: Destination,
    },
    /// The type is as the instruction wrote it, with its annotations.
    Event {
        tag: String,
        ty: Micheline,
        payload: Value,
    },
}

impl Action {
    /// The argument, the storage or the payload that it carries.
    pub fn data(&self) -> Option<&Value> {
        match self {
            Action::Transfer { argument: data, .. }
            | Action::Origination { storage: data, .. }
            | Action::Event { payload: data, .. } => Some(data),
            Action::Delegation(_) => None,
        }
    }
}
