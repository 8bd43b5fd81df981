//! Integers as polynomials, and their comparisons as bounds.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::term::Recursion;
use super::{Node, Term, Terms};
use crate::michelson::grow;

/// Past these sizes a product is left as it is written, since multiplying out can take exponential room.
const MOST_MONOMIALS: usize = 64;
const MOST_FACTORS: usize = 16;
const MOST_BITS: u64 = 4_096;

/// A constant, plus monomials with coefficients other than 0. A monomial is any number that is not a sum.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Linear {
    pub constant: BigInt,
    coefficients: BTreeMap<Term, BigInt>,
}

impl Linear {
    pub fn of(monomial: Term) -> Linear {
        Linear { constant: BigInt::ZERO, coefficients: [(monomial, BigInt::one())].into() }
    }

    pub fn monomials(&self) -> impl Iterator<Item = Term> {
        self.coefficients.keys().copied()
    }

    pub fn coefficients(&self) -> &BTreeMap<Term, BigInt> {
        &self.coefficients
    }

    pub(super) fn has_no_minus(&self) -> bool {
        !self.constant.is_negative() && self.coefficients.values().all(BigInt::is_positive)
    }

    /// This plus a multiple of the other.
    pub fn plus(mut self, factor: &BigInt, other: &Linear) -> Linear {
        self.constant += factor * &other.constant;
        for (&monomial, coefficient) in &other.coefficients {
            let own = self.coefficients.entry(monomial).or_default();
            *own += factor * coefficient;
            if own.is_zero() {
                self.coefficients.remove(&monomial);
            }
        }
        self
    }

    /// What is at least 0 exactly when this is not: -1 minus this.
    pub fn complement(&self) -> Linear {
        Linear { constant: -BigInt::one(), ..Linear::default() }.plus(&-BigInt::one(), self)
    }

    /// What is at least 0 exactly when this is, with the least coefficients: `2x - 1` gives `x - 1`.
    pub fn tightened(mut self) -> Linear {
        // The usual case, in which finding the divisor of long numbers would be slow.
        if self.coefficients.values().any(|it| it.magnitude().is_one()) {
            return self;
        }
        let divisor = self.coefficients.values().fold(BigInt::ZERO, |divisor, it| divisor.gcd(it));
        if divisor > BigInt::one() {
            self.coefficients.values_mut().for_each(|coefficient| *coefficient /= &divisor);
            self.constant = self.constant.div_floor(&divisor);
        }
        self
    }

    fn bits(&self) -> u64 {
        self.coefficients.values().chain([&self.constant]).map(BigInt::bits).max().unwrap_or(0)
    }
}

impl Terms {
    pub fn integer(&mut self, number: impl Into<BigInt>) -> Term {
        self.sum(Linear { constant: number.into(), ..Linear::default() })
    }

    pub fn as_integer(&self, number: Term) -> Option<BigInt> {
        match self.node(number) {
            Node::Sum(sum) if sum.coefficients.is_empty() => Some(sum.constant.clone()),
            _ => None,
        }
    }

    pub fn linear(&self, number: Term) -> Linear {
        if let Node::Sum(sum) = self.node(number) { Linear::clone(&sum) } else { Linear::of(number) }
    }

    pub fn sum(&mut self, sum: Linear) -> Term {
        self.spend(sum.coefficients.len() + (sum.bits() / 64) as usize);
        match sum.coefficients.first_key_value() {
            Some((&only, factor)) if sum.coefficients.len() == 1 && factor.is_one() && sum.constant.is_zero() => only,
            _ => self.intern(Node::Sum(sum.into())),
        }
    }

    /// A sum with other numbers in place of its monomials.
    pub(super) fn sum_of(&mut self, sum: &Linear, numbers: &[Term]) -> Term {
        let constant = Linear { constant: sum.constant.clone(), ..Linear::default() };
        let parts = sum.coefficients.values().zip(numbers);
        self.sum(parts.fold(constant, |sum, (factor, &number)| sum.plus(factor, &self.linear(number))))
    }

    pub fn plus(&mut self, left: Term, right: Term) -> Term {
        self.sum(self.linear(left).plus(&BigInt::one(), &self.linear(right)))
    }

    pub fn minus(&mut self, left: Term, right: Term) -> Term {
        self.sum(self.linear(left).plus(&-BigInt::one(), &self.linear(right)))
    }

    pub fn times(&mut self, left: Term, right: Term) -> Term {
        let (a, b) = (self.linear(left), self.linear(right));
        if a.coefficients.len() * b.coefficients.len() > MOST_MONOMIALS || a.bits().min(b.bits()) > MOST_BITS {
            return self.intern(Node::Product([left.min(right), left.max(right)].into()));
        }
        let mut product = Linear::default().plus(&a.constant, &b);
        for (&one, factor) in &a.coefficients {
            product = product.plus(&(factor * &b.constant), &Linear::of(one));
            for (&other, other_factor) in &b.coefficients {
                product = product.plus(&(factor * other_factor), &Linear::of(self.monomial(one, other)));
            }
        }
        self.sum(product)
    }

    fn monomial(&mut self, left: Term, right: Term) -> Term {
        let factors = |term| if let Node::Product(factors) = self.node(term) { factors.to_vec() } else { vec![term] };
        let mut all = [factors(left), factors(right)].concat();
        if all.len() > MOST_FACTORS {
            all = vec![left, right];
        }
        all.sort();
        self.intern(Node::Product(all.into()))
    }

    pub fn at_least(&mut self, left: Term, right: Term) -> Term {
        self.at_least_zero(self.linear(left).plus(&-BigInt::one(), &self.linear(right)))
    }

    pub fn at_least_zero(&mut self, number: Linear) -> Term {
        let number = number.tightened();
        let is_natural = number.monomials().all(|monomial| self.is_natural(monomial));
        match number.coefficients.last_key_value() {
            _ if is_natural && number.has_no_minus() => Term::TRUE,
            _ if is_natural && number.complement().has_no_minus() => Term::FALSE,
            Some((_, leading)) if leading.is_negative() => {
                let below = self.at_least_zero(number.complement());
                self.not(below)
            }
            _ => {
                let bound = self.integer(-&number.constant);
                let number = self.sum(Linear { constant: BigInt::ZERO, ..number });
                self.bounded(number, bound)
            }
        }
    }

    /// A choice among constants, such as the result of `COMPARE`, is compared by choosing among the answers.
    fn bounded(&mut self, number: Term, bound: Term) -> Term {
        match self.node(number) {
            Node::If(condition, yes, no) if self.traits(number).is_choice_of_numbers => {
                self.remembering(Recursion::AtLeastZero, number, bound, |terms| {
                    let [yes, no] = [yes, no].map(|choice| grow(|| terms.at_least(choice, bound)));
                    terms.choose(condition, yes, no)
                })
            }
            _ => self.intern(Node::AtLeast(number, bound)),
        }
    }

    pub(super) fn same_number(&mut self, left: Term, right: Term) -> Term {
        for (choice, constant) in [(left, right), (right, left)] {
            if let Node::If(condition, yes, no) = self.node(choice)
                && self.traits(choice).is_choice_of_numbers
                && self.as_integer(constant).is_some()
            {
                let [yes, no] = [yes, no].map(|it| self.same(it, constant));
                return self.choose(condition, yes, no);
            }
        }
        let (above, below) = (self.at_least(left, right), self.at_least(right, left));
        self.and(above, below)
    }

    /// What both have is taken out, so that an addition gives one term before a conditional and after it.
    pub(super) fn choose_number(&mut self, condition: Term, yes: Term, no: Term) -> Term {
        let (mut yes, mut no, mut common) = (self.linear(yes), self.linear(no), Linear::default());
        let shared = yes.coefficients.extract_if(.., |monomial, factor| no.coefficients.get(monomial) == Some(factor));
        common.coefficients.extend(shared);
        no.coefficients.retain(|monomial, _| !common.coefficients.contains_key(monomial));
        let [yes, no] = [yes, no].map(|rest| self.sum(rest));
        let choice = self.intern(Node::If(condition, yes, no));
        self.sum(common.plus(&BigInt::one(), &Linear::of(choice)))
    }
}
