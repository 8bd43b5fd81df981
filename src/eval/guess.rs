//! Shows the parts of a result. A failure and the payload of an operation leave a script without their Albert type,
//! so each is shown at the type that the program fails with or sends, if only one fits it.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::show::{Position, Shown, Writer};
use crate::check::Typed;
use crate::engine::tables::Ending;
use crate::engine::{Entry, Judgement};
use crate::michelson::{Action, DEFAULT_ENTRYPOINT, Operation, Value};
use crate::repr::Types;
use crate::term::{Production, Term, Terms};

pub(super) struct Guesser<'a> {
    terms: &'a Terms,
    typed: &'a Typed,
    types: Types,
    /// The types of what operations carry, once one is shown.
    payloads: Option<Arc<[Term]>>,
}

impl<'a> Guesser<'a> {
    pub fn new(terms: &'a Terms, typed: &'a Typed) -> Self {
        Self { terms, typed, types: typed.types.clone(), payloads: None }
    }

    pub fn typed(&mut self, value: Value, ty: Term) -> Shown<Value> {
        Shown { albert: self.text(&value, &[ty], Position::Free), michelson: value }
    }

    pub fn failure(&mut self, value: Value) -> Shown<Value> {
        // Primitives fail with strings too, so a string is never taken for a record that holds one.
        let is_string = matches!(value, Value::String(_));
        let types = self.operands(|entry, operands| operands.first().filter(|_| entry.rule.ending == Ending::Diverges));
        Shown { albert: self.text(&value, if is_string { &[] } else { &types }, Position::Free), michelson: value }
    }

    /// As the application that makes it.
    pub fn operation(&mut self, operation: Arc<Operation>) -> Shown<Arc<Operation>> {
        let payloads = self.payloads();
        let mut operand = |value: &Value, types: &[Term]| self.text(value, types, Position::Operand);
        let albert = match &operation.action {
            Action::Transfer { destination, amount, argument, .. } => {
                format!("transfer_tokens {} {amount}utz \"{destination}\"", operand(argument, &payloads))
            }
            Action::Delegation(delegate) => {
                format!("set_delegate {}", operand(&Value::option(delegate.map(Value::KeyHash)), &[]))
            }
            Action::Origination { delegate, balance, storage, address, .. } => {
                let delegate = operand(&Value::option(delegate.map(Value::KeyHash)), &[]);
                format!("create_contract <script of {address}> {delegate} {balance}utz {}", operand(storage, &payloads))
            }
            Action::Event { tag, payload, .. } if tag == DEFAULT_ENTRYPOINT => {
                format!("emit {}", operand(payload, &payloads))
            }
            Action::Event { tag, payload, .. } => format!("emit %{tag} {}", operand(payload, &payloads)),
        };
        Shown { albert, michelson: operation }
    }

    fn payloads(&mut self) -> Arc<[Term]> {
        let known = self.payloads.take().unwrap_or_else(|| {
            let terms = self.terms;
            let types = self.operands(|entry, operands| match terms.production(*entry.inputs.get(1)?)? {
                Production::f_transfer_tokens | Production::f_emit_at | Production::f_emit_verbatim => operands.first(),
                Production::f_create_contract_of | Production::f_create_contract_verbatim => operands.last(),
                _ => None,
            });
            types.into()
        });
        Arc::clone(self.payloads.insert(known))
    }

    /// The distinct types that `choose` picks among the operands of the program's applications.
    fn operands(&self, choose: impl for<'o> Fn(&Entry, &'o [Term]) -> Option<&'o Term>) -> Vec<Term> {
        let applications = self.typed.derivation.entries().filter(|entry| entry.rule.judgement == Judgement::typing_f);
        let types =
            applications.filter_map(|entry| choose(&entry, self.terms.children(*entry.inputs.last()?)).copied());
        let mut seen = FxHashSet::default();
        types.filter(|&ty| seen.insert(ty)).collect()
    }

    fn text(&mut self, value: &Value, types: &[Term], at: Position) -> String {
        let mut write = |ty| Writer::write(self.terms, &mut self.types, value, ty, at);
        let mut readings = types.iter().filter_map(|&ty| write(Some(ty)));
        let only = readings.next().filter(|first| readings.all(|other| other == *first));
        only.or_else(|| write(None)).unwrap_or_default()
    }
}
