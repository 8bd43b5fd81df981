//! How a run ends, and whether two endings differ.

use std::sync::Arc;

use super::random::Generator;
use crate::michelson::{
    Action, Budget, Context, Failure, Form, Lambda, Machine, Micheline, Operation, Outcome, Prim, Value,
};
use crate::prove::Lambdas;

/// The pairs of lambdas that are tried, the arguments for each, and what one try may spend.
const PROBES: usize = 4;
const PROBE: Budget = Budget { steps: 2_000, memory: 1 << 16, depth: 100 };

#[derive(Clone, Debug)]
pub enum Ending {
    Returned(Outcome),
    Viewed(Value),
    Failed(Failure),
}

impl Ending {
    /// There is none of a failure that is only the model's.
    pub fn failed(failure: Failure) -> Option<Ending> {
        matches!(failure, Failure::FailWith(_) | Failure::Overflow | Failure::Forbidden(_))
            .then_some(Ending::Failed(failure))
    }

    /// A word for its kind, and its values.
    fn parts(&self) -> (&'static str, Vec<Value>) {
        match self {
            Ending::Returned(Outcome { operations, storage }) => {
                ("returned", operations.iter().cloned().map(Value::Operation).chain([storage.clone()]).collect())
            }
            Ending::Viewed(value) => ("viewed", vec![value.clone()]),
            Ending::Failed(Failure::FailWith(value)) => ("failed", vec![value.clone()]),
            Ending::Failed(Failure::Forbidden(reason)) => (reason, Vec::new()),
            Ending::Failed(_) => ("overflowed", Vec::new()),
        }
    }
}

pub(super) fn differ(endings: &[Ending; 2], lambdas: Lambdas, context: &Context, generator: &mut Generator) -> bool {
    if lambdas == Lambdas::Bytes {
        let [one, other] = endings.each_ref().map(Ending::parts);
        return one.0 != other.0 || !one.1.iter().map(stored).eq(other.1.iter().map(stored));
    }
    let Some(pairs) = lambdas_to_compare(endings) else { return true };
    pairs.iter().take(PROBES).any(|pair| (0..PROBES).any(|_| probe(pair, context, generator) == Some(true)))
}

fn stored(value: &Value) -> Micheline {
    value.to_micheline(Form::Optimized)
}

/// The lambdas that are in the same places and are written otherwise; or `None` if the endings differ even apart from
/// their lambdas and scripts.
fn lambdas_to_compare(endings: &[Ending; 2]) -> Option<Vec<[Arc<Lambda>; 2]>> {
    let [(kind, values), (other_kind, others)] = endings.each_ref().map(Ending::parts);
    (kind == other_kind && values.len() == others.len()).then_some(())?;
    let mut pairs = Vec::new();
    for (one, other) in values.iter().zip(&others).filter(|(one, other)| stored(one) != stored(other)) {
        (one.parts().count() == other.parts().count()).then_some(())?;
        for parts in one.parts().zip(other.parts()) {
            match parts {
                (Value::Lambda(a), Value::Lambda(b)) if a != b && a.input == b.input => {
                    pairs.push([a, b].map(Arc::clone))
                }
                (one, other) => (shell(one) == shell(other)).then_some(())?,
            }
        }
    }
    Some(pairs)
}

/// A value without its parts, and without its code.
fn shell(value: &Value) -> Micheline {
    let word = |prim| Micheline::app(prim, []);
    match value {
        Value::Lambda(_) => word(Prim::lambda),
        Value::Pair(_) => word(Prim::Pair),
        Value::Left(_) => word(Prim::Left),
        Value::Right(_) => word(Prim::Right),
        Value::Some(_) => word(Prim::Some),
        Value::List(elements) => Micheline::int(elements.len()),
        Value::Map(entries) => Micheline::int(entries.size()),
        Value::Operation(operation) => {
            let mut bare = Operation::clone(operation);
            match &mut bare.action {
                Action::Transfer { argument: data, .. } | Action::Event { payload: data, .. } => *data = Value::Unit,
                Action::Origination { script, storage, .. } => (*script, *storage) = (word(Prim::code), Value::Unit),
                Action::Delegation(_) => {}
            }
            stored(&Value::Operation(bare.into()))
        }
        _ => stored(value),
    }
}

/// Whether two lambdas are seen to differ on some argument.
fn probe(lambdas: &[Arc<Lambda>; 2], context: &Context, generator: &mut Generator) -> Option<bool> {
    let argument = generator.value(&lambdas[0].input)?;
    let [first, second] = lambdas.each_ref().map(|lambda| {
        let mut machine = Machine::new(context.clone());
        machine.budget = PROBE;
        let result = machine.exec(lambda, argument.clone()).and_then(|it| machine.budget.write(&it).map(|()| it));
        result.map_or_else(Ending::failed, |it| Some(Ending::Viewed(it))).filter(|_| !machine.has_packed_lambda())
    });
    Some(lambdas_to_compare(&[first?, second?]).is_none())
}
