//! What is defined on a value as Michelson has it: its order, its serialisation, and its use as code.

use super::Host;
use super::values::{blob, in_datum, option};
use crate::engine::functions::{Answer, Data, Halt};
use crate::michelson::{Form, Prim, TypeKind, Value};
use crate::term::{Term, Terms};

impl Data for Host<'_> {
    fn value_decoded(&mut self, terms: &mut Terms, val: Term, ty: Term) -> Answer<Term> {
        let key = (*terms.children(val).first().ok_or(Halt::Undefined)?, ty, self.provenance);
        if let Some(&known) = self.decoded.get(&key) {
            return Ok(known);
        }
        let value = self.literal(terms, val, ty)?;
        let value = self.albert_value(terms, &value, ty)?;
        Ok(*self.decoded.entry(key).or_insert(value))
    }

    fn formula_is_data(&mut self, terms: &mut Terms, d: Term, ty: Term) -> Answer<bool> {
        let ty = self.michelson(terms, ty)?;
        Ok(match (in_datum(terms, d)?, ty.kind()) {
            (Value::Lambda(lambda), TypeKind::Lambda(input, output)) => {
                lambda.input == *input && lambda.output == *output
            }
            (datum @ Value::Opaque(_), _) => {
                Value::constant(&datum.to_micheline(Form::Readable), &ty).is_ok_and(|read| read == datum)
            }
            (datum, _) => matches!(
                (datum, ty.prim()),
                (Value::Address(_), Prim::address)
                    | (Value::Key(_), Prim::key)
                    | (Value::KeyHash(_), Prim::key_hash)
                    | (Value::Signature(_), Prim::signature)
                    | (Value::ChainId(_), Prim::chain_id)
                    | (Value::Operation(_), Prim::operation)
                    | (Value::G1(_), Prim::bls12_381_g1)
                    | (Value::G2(_), Prim::bls12_381_g2)
                    | (Value::Fr(_), Prim::bls12_381_fr)
                    | (Value::EmptySaplingState, Prim::sapling_state)
            ),
        })
    }

    fn value_recast(&mut self, terms: &mut Terms, val: Term, ty: Term, ty_prime: Term) -> Answer<Term> {
        if ty == ty_prime {
            return Ok(val);
        }
        let value = self.briefly(|host| host.michelson_value(terms, val, ty))?;
        self.albert_value(terms, &value, ty_prime)
    }

    fn number_order(&mut self, terms: &mut Terms, val1: Term, val2: Term, ty: Term) -> Answer<Term> {
        let (first, second) =
            self.briefly(|host| Ok((host.michelson_value(terms, val1, ty)?, host.michelson_value(terms, val2, ty)?)))?;
        Ok(terms.number(first.cmp(&second) as i8))
    }

    fn value_run(&mut self, terms: &mut Terms, d: Term, ty: Term, ty_prime: Term, val: Term) -> Answer<Term> {
        let Value::Lambda(lambda) = in_datum(terms, d)? else { return Err(Halt::Undefined) };
        let argument = self.michelson_value(terms, val, ty)?;
        self.runtime()?.install(terms)?;
        let result = self.on_machine(|machine| machine.exec(&lambda, argument))?;
        self.albert_value(terms, &result, ty_prime)
    }

    fn blob_packed(&mut self, terms: &mut Terms, val: Term, ty: Term) -> Answer<Term> {
        let value = self.briefly(|host| host.michelson_value(terms, val, ty))?;
        match self.compute(Prim::PACK, &[value])? {
            Value::Bytes(packed) => Ok(terms.bytes(&packed)),
            _ => Err(Halt::Undefined),
        }
    }

    fn value_unpacked(&mut self, terms: &mut Terms, b: Term, ty: Term) -> Answer<Term> {
        let (bytes, wanted) = (blob(terms, b)?, self.michelson(terms, ty)?);
        let value = self.on_machine(|machine| machine.unpack(bytes, &wanted))?;
        let value = value.map(|value| self.albert_value(terms, &value, ty)).transpose()?;
        Ok(option(terms, value))
    }
}
