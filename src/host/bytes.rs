//! Byte strings.

use num_bigint::BigInt;

use super::Host;
use super::strings::range;
use super::values::{blob, number};
use crate::engine::functions::{Answer, Bytes, Halt};
use crate::michelson::bytes;
use crate::term::{Term, Terms};

impl Host<'_> {
    /// Pays for bytes that are no more than about twice those already held.
    fn keep(&mut self, terms: &mut Terms, bytes: &[u8]) -> Answer<Term> {
        self.pay(|budget| budget.allocate(bytes.len()))?;
        Ok(terms.bytes(bytes))
    }

    fn bitwise(
        &mut self,
        terms: &mut Terms,
        [b1, b2]: [Term; 2],
        operation: fn(&[u8], &[u8]) -> Vec<u8>,
    ) -> Answer<Term> {
        let result = operation(blob(terms, b1)?, blob(terms, b2)?);
        self.keep(terms, &result)
    }

    fn read_number(&mut self, terms: &mut Terms, b: Term, read: fn(&[u8]) -> BigInt) -> Answer<Term> {
        let bytes = blob(terms, b)?;
        self.pay(|budget| budget.allocate(bytes.len()))?;
        let number = read(bytes);
        self.bounded(terms, number)
    }
}

impl Bytes for Host<'_> {
    fn blob_encoding(&mut self, terms: &mut Terms, s: Term) -> Answer<Term> {
        let text = terms.spelling(s).to_owned();
        self.keep(terms, text.as_bytes())
    }

    fn blob_append(&mut self, terms: &mut Terms, b1: Term, b2: Term) -> Answer<Term> {
        let whole = self.concatenation(&[blob(terms, b1)?, blob(terms, b2)?])?;
        Ok(terms.bytes(&whole))
    }

    fn blob_part(&mut self, terms: &mut Terms, b: Term, z1: Term, z2: Term) -> Answer<Term> {
        let part = blob(terms, b)?.get(range(terms, z1, z2)?).ok_or(Halt::Undefined)?.to_vec();
        self.keep(terms, &part)
    }

    fn blob_unsigned(&mut self, terms: &mut Terms, z: Term) -> Answer<Term> {
        self.keep(terms, &bytes::from_nat(number(terms, z)?))
    }

    fn blob_signed(&mut self, terms: &mut Terms, z: Term) -> Answer<Term> {
        self.keep(terms, &bytes::from_int(number(terms, z)?))
    }

    fn number_width(&mut self, terms: &mut Terms, b: Term) -> Answer<Term> {
        Ok(terms.number(blob(terms, b)?.len()))
    }

    fn number_natural(&mut self, terms: &mut Terms, b: Term) -> Answer<Term> {
        self.read_number(terms, b, bytes::to_nat)
    }

    fn number_integer(&mut self, terms: &mut Terms, b: Term) -> Answer<Term> {
        self.read_number(terms, b, bytes::to_int)
    }

    fn blob_and(&mut self, terms: &mut Terms, b1: Term, b2: Term) -> Answer<Term> {
        self.bitwise(terms, [b1, b2], bytes::and)
    }

    fn blob_or(&mut self, terms: &mut Terms, b1: Term, b2: Term) -> Answer<Term> {
        self.bitwise(terms, [b1, b2], bytes::or)
    }

    fn blob_xor(&mut self, terms: &mut Terms, b1: Term, b2: Term) -> Answer<Term> {
        self.bitwise(terms, [b1, b2], bytes::xor)
    }

    fn blob_complement(&mut self, terms: &mut Terms, b: Term) -> Answer<Term> {
        self.keep(terms, &bytes::not(blob(terms, b)?))
    }

    fn blob_shift_left(&mut self, terms: &mut Terms, b: Term, z: Term) -> Answer<Term> {
        self.keep(terms, &bytes::shift_left(blob(terms, b)?, number(terms, z)?).ok_or(Halt::Undefined)?)
    }

    fn blob_shift_right(&mut self, terms: &mut Terms, b: Term, z: Term) -> Answer<Term> {
        self.keep(terms, &bytes::shift_right(blob(terms, b)?, number(terms, z)?))
    }
}
