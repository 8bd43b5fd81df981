//! What the chain holds against the operations of a call, once the script has returned them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Action, Destination, Operation, Value};

/// Why an operation is not applied, which undoes the whole call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rejection {
    /// It is a copy of the operation at this position.
    Repeated(usize),
    /// It sends neither tez nor a ticket to an implicit account.
    Empty,
    /// It spends more than is left. A contract that was called before it may have sent tez back.
    Overdraft { spent: u64, left: u64, may_be_refilled: bool },
}

/// The rejections that can be told without running other contracts, each with the position of its operation.
pub fn rejections(operations: &[Arc<Operation>], balance: u64) -> Vec<(usize, Rejection)> {
    let (mut found, mut positions) = (Vec::new(), FxHashMap::default());
    let (mut left, mut may_be_refilled) = (Some(balance), false);
    for (position, operation) in operations.iter().enumerate() {
        let first = *positions.entry(operation.nonce).or_insert(position);
        if first != position {
            found.push((position, Rejection::Repeated(first)));
            continue;
        }
        let (spent, receiver) = match &operation.action {
            Action::Transfer { destination, amount: 0, argument: Value::Unit, .. }
                if matches!(destination.destination, Destination::Implicit(_)) =>
            {
                found.push((position, Rejection::Empty));
                continue;
            }
            Action::Transfer { destination, amount, .. } => (*amount, Some(destination.destination)),
            Action::Origination { balance, .. } => (*balance, None),
            Action::Delegation(_) | Action::Event { .. } => continue,
        };
        // After one overdraft, what is left has no meaning.
        left = left.and_then(|left| {
            found.extend((spent > left).then_some((position, Rejection::Overdraft { spent, left, may_be_refilled })));
            left.checked_sub(spent).map(|rest| if receiver == Some(operation.source) { left } else { rest })
        });
        may_be_refilled |= matches!(receiver, Some(Destination::Originated(_)));
    }
    found
}
