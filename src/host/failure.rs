//! The end of a call that fails.

use super::Host;
use crate::engine::functions::{Answer, Failure, Halt};
use crate::michelson::Prim;
use crate::term::{Term, Terms};

impl Failure for Host<'_> {
    fn value_failure(&mut self, terms: &mut Terms, val: Term, ty: Term) -> Answer<Term> {
        let value = self.result_value(terms, val, ty)?;
        self.compute(Prim::FAILWITH, &[value]).and(Err(Halt::Undefined))
    }
}
