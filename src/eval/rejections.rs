//! Warnings about the operations of a call that the chain would not apply.

use std::sync::Arc;

use super::show::Shown;
use crate::code::Code;
use crate::michelson::{self, Operation, Rejection};
use crate::problem::Problem;

pub fn warnings(operations: &[Shown<Arc<Operation>>], balance: u64) -> Vec<Problem> {
    let made = Vec::from_iter(operations.iter().map(|operation| Arc::clone(&operation.michelson)));
    let warning = |(position, rejection): (usize, Rejection)| {
        let (reason, help) = match rejection {
            Rejection::Repeated(first) => (
                format!("it is a copy of operation {}", first + 1),
                "an operation can be returned once; make it a second time in place of copying it with `dup`",
            ),
            Rejection::Empty => {
                ("it sends no tez to an implicit account".to_owned(), "leave the transfer out when its amount is 0")
            }
            Rejection::Overdraft { spent, left, may_be_refilled } => {
                let unless = if may_be_refilled { ", unless a contract called before it sends tez back" } else { "" };
                (
                    format!("it spends {spent}utz, and the contract has {left}utz left{unless}"),
                    "if the contract holds more, say so with `--balance`",
                )
            }
        };
        *Problem::new(Code::RejectedOperation, format!("the chain will reject operation {}: {reason}", position + 1))
            .note(format!("it is `{}`", operations[position].albert))
            .note("the whole call is then undone")
            .advise(help)
    };
    michelson::rejections(&made, balance).into_iter().map(warning).collect()
}
