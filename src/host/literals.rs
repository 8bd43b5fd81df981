//! Whether the constants of a program are ones that Michelson accepts.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use super::{Host, verbatim};
use crate::code::Code;
use crate::engine::functions::{Answer, Halt, Literals};
use crate::engine::{Budget, Coverage, Fragments, Judgement, Machine, Settings};
use crate::michelson::{Context, Micheline, Prim, Type, Value, check_script};
use crate::problem::Problem;
use crate::syntax;
use crate::term::{Production, Term, Terms, View};

impl Host<'_> {
    /// What a number, a string, bytes or `{}` spell at a type.
    pub(super) fn literal(&mut self, terms: &Terms, val: Term, ty: Term) -> Answer<Value> {
        static EMPTY_CHAIN: LazyLock<Context> = LazyLock::new(Context::default);
        let (&atom, wanted) = (terms.children(val).first().ok_or(Halt::Undefined)?, self.michelson(terms, ty)?);
        let chain = self.runtime.as_ref().map_or(&*EMPTY_CHAIN, |runtime| &runtime.machine.context);
        let read = |node: &Micheline| Value::read(node, &wanted, Some(chain), self.provenance);
        let value = match terms.view(atom) {
            View::Text(_) if wanted.prim() == Prim::lambda => return Ok(verbatim::read(terms, atom, read)?),
            View::Number(number) => read(&Micheline::int(number.clone())),
            View::Text(text) => read(&Micheline::String(text.to_owned())),
            View::Bytes(bytes) => read(&Micheline::Bytes(bytes.to_vec())),
            View::Node(Production::rval_fields, _) => read(&Micheline::seq([])),
            _ => return Err(Halt::Undefined),
        };
        value.map_err(|error| {
            let help = spelling_of(wanted.prim()).map(str::to_owned);
            Problem::new(Code::InvalidLiteral, error.message).at(terms.span(val), "").help(help).into()
        })
    }

    /// Evaluates closed arguments by the rules.
    fn constants(&mut self, terms: &mut Terms, args: &[Term], ty: Term) -> Answer<Vec<Value>> {
        // A constant has no loop, so its text bounds the work.
        let budget = Budget { steps: u64::MAX, memory: usize::MAX, depth: usize::MAX };
        let settings = Settings { fragments: Fragments::default(), coverage: Coverage::default(), budget };
        let host = Host::new(Arc::clone(&self.declarations), std::mem::take(&mut self.types));
        let mut machine = Machine::new(terms, host, settings);
        let values = args.iter().map(|&arg| {
            let [value] = machine.derive(Judgement::eval_arg, &[arg]).map_err(|_| Halt::Undefined)?;
            machine.host.michelson_value(machine.terms, value, ty)
        });
        let values = values.collect();
        self.types = machine.host.types;
        values
    }
}

fn spelling_of(ty: Prim) -> Option<&'static str> {
    Some(match ty {
        Prim::timestamp => "write a date like \"2026-01-01T00:00:00Z\", or a number of seconds since 1970",
        Prim::address => "an address starts with tz1, tz2, tz3, tz4, KT1 or sr1, and may end with %entrypoint",
        Prim::key_hash => "a key hash starts with tz1, tz2, tz3 or tz4",
        Prim::key => "a key starts with edpk, sppk, p2pk or BLpk",
        Prim::signature => "a signature starts with edsig, spsig1, p2sig, BLsig or sig",
        Prim::chain_id => "a chain identifier starts with Net, or is four bytes",
        _ => return None,
    })
}

impl Literals for Host<'_> {
    fn formula_is_valid(&mut self, terms: &mut Terms, val: Term, ty: Term) -> Answer<bool> {
        // Only a run knows the chain's big maps.
        Ok(terms.production(ty) == Some(Production::ty_big_map) || self.literal(terms, val, ty).map(|_| true)?)
    }

    fn formula_is_event_type(&mut self, terms: &mut Terms, s: Term, ty: Term) -> Answer<bool> {
        let written = verbatim::read(terms, s, Type::from_argument_micheline)?;
        Ok(self.require_written(terms, s, "this event holds", &written, ty).map(|()| true)?)
    }

    fn formula_is_script(&mut self, terms: &mut Terms, s: Term, ty: Term) -> Answer<bool> {
        let script = verbatim::read(terms, s, check_script)?;
        Ok(self.require_written(terms, s, "this script stores", &script.storage, ty).map(|()| true)?)
    }

    fn formula_in_label_order(&mut self, terms: &mut Terms, ty: Term) -> Answer<bool> {
        Ok(self.types.layout(terms, ty).rows().is_sorted())
    }

    fn formula_differ(&mut self, terms: &mut Terms, rows: Term, ty: Term) -> Answer<bool> {
        let keys = terms.children(rows).to_vec();
        let mut seen = BTreeMap::new();
        for (value, key) in self.constants(terms, &keys, ty)?.into_iter().zip(keys) {
            if let Some(first) = seen.insert(value, key) {
                return Err(Problem::new(Code::DuplicateKey, "this literal has the same key twice")
                    .at(terms.span(key), "given again")
                    .at(terms.span(first), "first given here")
                    .into());
            }
        }
        Ok(true)
    }

    fn formula_is_printable(&mut self, terms: &mut Terms, s: Term) -> Answer<bool> {
        Ok(syntax::check_printable(terms.spelling(s), terms.span(s)).map(|()| true)?)
    }
}
