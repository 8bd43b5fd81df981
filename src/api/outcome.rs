//! How a run ended.

use std::fmt;
use std::sync::Arc;

use super::Michelson;
use crate::eval::{Ending, Shown};
use crate::michelson::{self, Failure, Form};
use crate::prove;

const OVERFLOW: &str = "arithmetic overflow";

/// What came of a [`Call`](crate::Call). It displays as `albert run` prints it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The contract returned.
    #[non_exhaustive]
    Returned {
        /// The storage after the call.
        storage: Value,
        /// In the order in which the chain would apply them.
        operations: Vec<Operation>,
    },
    /// The view gave this.
    Viewed(Value),
    /// The code reached `failwith` with this value.
    Failed(Value),
    /// Arithmetic on mutez, or a shift, went out of range.
    Overflow,
    /// The protocol stopped the script for this reason, such as tez sent to a rollup.
    Forbidden(&'static str),
}

/// A value in both languages. It displays in Albert, unless it comes from a [`Script`](crate::Script).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    albert: String,
    michelson: Michelson,
}

/// A transfer, a delegation, an origination or an event. It displays in Albert.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operation {
    albert: String,
    json: String,
}

impl Outcome {
    /// What `albert run --json` prints: `{"storage": …, "operations": […]}`, `{"result": …}` for a view,
    /// `{"failwith": …}`, or `{"error": …}` with a reason such as `"arithmetic overflow"`. Values are Micheline.
    pub fn to_json(&self) -> String {
        match self {
            Outcome::Returned { storage, operations } => {
                let operations: Vec<_> = operations.iter().map(Operation::to_json).collect();
                format!(r#"{{"storage":{},"operations":[{}]}}"#, storage.michelson.to_json(), operations.join(","))
            }
            Outcome::Viewed(result) => format!(r#"{{"result":{}}}"#, result.michelson.to_json()),
            Outcome::Failed(value) => format!(r#"{{"failwith":{}}}"#, value.michelson.to_json()),
            Outcome::Overflow => format!(r#"{{"error":"{OVERFLOW}"}}"#),
            Outcome::Forbidden(reason) => serde_json::json!({ "error": reason }).to_string(),
        }
    }

    pub(super) fn new(ending: Ending) -> Self {
        match ending {
            Ending::Returned { storage, operations } => {
                let operations = operations.into_iter().map(|Shown { albert, michelson }| {
                    // Writing to a string cannot fail, as every key is a string.
                    Operation { albert, json: serde_json::to_string(&*michelson).unwrap_or_default() }
                });
                Outcome::Returned { storage: Value::new(storage), operations: operations.collect() }
            }
            Ending::Viewed(result) => Outcome::Viewed(Value::new(result)),
            Ending::Failed(value) => Outcome::Failed(Value::new(value)),
            Ending::Overflow => Outcome::Overflow,
            Ending::Forbidden(reason) => Outcome::Forbidden(reason),
        }
    }

    /// Its values display in Michelson.
    pub(super) fn of_machine(ending: prove::Ending) -> Self {
        Self::new(in_michelson(ending))
    }
}

/// The ending of a script, whose values have no Albert types to be shown by.
pub(super) fn in_michelson(ending: prove::Ending) -> Ending {
    let shown = |value: michelson::Value| Shown { albert: value.to_string(), michelson: value };
    match ending {
        prove::Ending::Returned(michelson::Outcome { operations, storage }) => {
            let operation = |it: Arc<michelson::Operation>| Shown {
                albert: michelson::Value::Operation(Arc::clone(&it)).to_string(),
                michelson: it,
            };
            Ending::Returned { storage: shown(storage), operations: operations.into_iter().map(operation).collect() }
        }
        prove::Ending::Viewed(result) => Ending::Viewed(shown(result)),
        prove::Ending::Failed(Failure::FailWith(value)) => Ending::Failed(shown(value)),
        prove::Ending::Failed(Failure::Forbidden(reason)) => Ending::Forbidden(reason),
        prove::Ending::Failed(_) => Ending::Overflow,
    }
}

impl Value {
    /// As Michelson data in the contract's layout.
    pub fn michelson(&self) -> &Michelson {
        &self.michelson
    }

    fn new(Shown { albert, michelson }: Shown<michelson::Value>) -> Self {
        Self { albert, michelson: Michelson(michelson.to_micheline(Form::Readable)) }
    }
}

impl Operation {
    /// With the fields of an internal operation in a node's RPCs, but readable data, and a parameter even if it is `Unit`.
    pub fn to_json(&self) -> String {
        self.json.clone()
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Outcome::Returned { storage, operations } if operations.is_empty() => {
                write!(f, "storage = {storage}\noperations = []")
            }
            Outcome::Returned { storage, operations } => {
                let lines: Vec<_> = operations.iter().map(|operation| operation.albert.as_str()).collect();
                write!(f, "storage = {storage}\noperations = [\n  {}\n]", lines.join(";\n  "))
            }
            Outcome::Viewed(result) => write!(f, "result = {result}"),
            Outcome::Failed(value) => write!(f, "failed with {value}"),
            Outcome::Overflow => write!(f, "failed with an {OVERFLOW}"),
            Outcome::Forbidden(reason) => write!(f, "failed because {reason}"),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.albert)
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.albert)
    }
}
