//! Whether the constants of a program are ones that Michelson accepts.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use super::Host;
use crate::code::Code;
use crate::engine::functions::{Answer, Halt, Literals};
use crate::engine::{Budget, Coverage, Fragments, Judgement, Machine, Settings};
use crate::michelson::{self, Context, Micheline, Prim, Value};
use crate::problem::Problem;
use crate::term::{Term, Terms, View};

impl Host<'_> {
    /// What a number, a string or bytes spell at a type.
    pub(super) fn literal(&mut self, terms: &Terms, val: Term, ty: Term) -> Answer<Value> {
        static EMPTY_CHAIN: LazyLock<Context> = LazyLock::new(Context::default);
        let written = match terms.children(val).first().map(|&atom| terms.view(atom)) {
            Some(View::Number(number)) => Micheline::int(number.clone()),
            Some(View::Text(text)) => Micheline::String(text.to_owned()),
            Some(View::Bytes(bytes)) => Micheline::Bytes(bytes.to_vec()),
            _ => return Err(Halt::Undefined),
        };
        let wanted = self.michelson(terms, ty)?;
        let chain = self.runtime.as_ref().map_or(&*EMPTY_CHAIN, |runtime| &runtime.machine.context);
        Value::from_micheline(&written, &wanted, chain).map_err(|error| {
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

fn character_name(character: char) -> String {
    let name = match character {
        '\t' => "a tab",
        '\r' => "a carriage return",
        '\u{a0}' | '\u{202f}' => "a no-break space",
        '\u{200b}' | '\u{feff}' => "a zero-width space",
        '‘' | '’' | '“' | '”' => &format!("the curly quote `{character}`"),
        _ if character.is_whitespace() => "a special space",
        _ if character.escape_debug().len() > 1 => "an invisible character",
        _ => &format!("`{character}`"),
    };
    format!("{name} (U+{:04X})", u32::from(character))
}

impl Literals for Host<'_> {
    fn formula_is_valid(&mut self, terms: &mut Terms, val: Term, ty: Term) -> Answer<bool> {
        self.literal(terms, val, ty).map(|_| true)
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
        let is_unprintable = |character: &char| !michelson::is_printable(character.encode_utf8(&mut [0; 4]));
        let Some(character) = terms.spelling(s).chars().find(is_unprintable) else { return Ok(true) };
        Err(Problem::new(Code::InvalidLiteral, format!("a string cannot hold {}", character_name(character)))
            .at(terms.span(s), "")
            .advise("Michelson's strings hold printable ASCII and newlines; keep other text as `bytes`")
            .into())
    }
}
