//! Counts the dear instructions that a run reaches, so that two scripts can be compared without a model of gas.

use std::collections::BTreeMap;

use crate::michelson::value::code::Step;
use crate::michelson::{Gas, Prim, Value};

/// How often each instruction has run at [`Gas::Dear`].
#[derive(Clone, Debug, Default)]
pub struct Profile(BTreeMap<Prim, u64>);

impl Profile {
    /// The stack has its top last.
    #[cold]
    pub(super) fn record(&mut self, step: &Step, stack: &[Value]) {
        let prim = match step {
            Step::Compute(prim, _) | Step::Empty(prim, _) => *prim,
            Step::ConcatAll(_) => Prim::CONCAT,
            Step::Unpack(_) => Prim::UNPACK,
            Step::Contract(..) => Prim::CONTRACT,
            Step::Emit(..) => Prim::EMIT,
            Step::View { .. } => Prim::VIEW,
            Step::CreateContract(_) => Prim::CREATE_CONTRACT,
            _ => return,
        };
        let heads: Vec<Prim> = stack.iter().rev().take(2).map_while(head).collect();
        if prim.behaviour_on(&heads).is_some_and(|behaviour| behaviour.gas == Gas::Dear) {
            *self.0.entry(prim).or_default() += 1;
        }
    }

    /// An instruction that this run reached more often than the other, with both counts.
    ///
    /// `GET`, `MEM` and `GET_AND_UPDATE` count together, as `GET`: each finds one key, and in a big map each is one
    /// read of the chain's storage. A `GET_AND_UPDATE` of the other run also allows one `UPDATE`.
    pub fn excess_over(&self, other: &Profile) -> Option<(Prim, u64, u64)> {
        const LOOKUPS: [Prim; 3] = [Prim::GET, Prim::MEM, Prim::GET_AND_UPDATE];
        let counts = self.0.keys().map(|&prim| match prim {
            Prim::UPDATE => (prim, self.count(&[prim]), other.count(&[prim, Prim::GET_AND_UPDATE])),
            _ if LOOKUPS.contains(&prim) => (Prim::GET, self.count(&LOOKUPS), other.count(&LOOKUPS)),
            _ => (prim, self.count(&[prim]), other.count(&[prim])),
        });
        counts.into_iter().find(|(_, own, others)| own > others)
    }

    /// How often any of these has run.
    pub fn count(&self, prims: &[Prim]) -> u64 {
        prims.iter().filter_map(|prim| self.0.get(prim)).sum()
    }
}

/// The head of a value's type, if it is one that makes some instruction cheaper.
fn head(value: &Value) -> Option<Prim> {
    Some(match value {
        Value::Unit => Prim::unit,
        Value::Bool(_) => Prim::bool,
        Value::Int(_) => Prim::int,
        Value::Nat(_) => Prim::nat,
        Value::Mutez(_) => Prim::mutez,
        Value::Timestamp(_) => Prim::timestamp,
        Value::Address(_) => Prim::address,
        Value::Key(_) => Prim::key,
        Value::KeyHash(_) => Prim::key_hash,
        Value::Signature(_) => Prim::signature,
        Value::ChainId(_) => Prim::chain_id,
        Value::Fr(_) => Prim::bls12_381_fr,
        _ => return None,
    })
}
