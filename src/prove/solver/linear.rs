//! Finds bounds that contradict each other, by Fourier-Motzkin elimination over the monomials.
//!
//! To eliminate `x`, each bound below it is added to each bound above it, scaled so that `x` cancels: `x - y ≥ 0` and
//! `y - x - 1 ≥ 0` give `-1 ≥ 0`. A negative constant is a contradiction, and the sums that led to it are the lemmas.
//! If there is none, going back through the eliminations gives values that meet the bounds.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;
use rustc_hash::{FxHashMap, FxHashSet};

use super::explain::Explainer;
use crate::prove::logic::{Linear, Term};

/// The sums that eliminating one monomial may make.
const MOST_SUMS: usize = 2_000;

/// A number that is at least 0, and why.
struct Row {
    number: Linear,
    reason: Reason,
}

enum Reason {
    Atom(Term),
    /// Of two rows, such that the monomial cancels.
    Sum([usize; 2], Term),
}

#[derive(Default)]
struct System {
    rows: Vec<Row>,
    /// The rows that remain: the tightest for each number without its constant.
    live: BTreeMap<BTreeMap<Term, BigInt>, usize>,
    contradiction: Option<usize>,
}

pub(super) fn eliminate(explainer: &mut Explainer) {
    let mut system = System::default();
    for atom in explainer.model.relevant.clone() {
        let Some(margin) = explainer.model.margin(explainer.terms, atom) else { continue };
        let number = explainer.model.normal_linear(explainer.terms, &margin);
        for natural in number.monomials().filter(|&monomial| explainer.terms.is_natural(monomial)) {
            system.add(Linear::of(natural), Reason::Atom(Term::TRUE));
        }
        system.add(number, Reason::Atom(atom));
    }
    let mut eliminated = Vec::new();
    while let Some(monomial) = system.cheapest().filter(|_| system.contradiction.is_none()) {
        let rows = Vec::from_iter(system.live.extract_if(.., |it, _| it.contains_key(&monomial)).map(|(_, row)| row));
        let (below, above): (Vec<_>, Vec<_>) =
            rows.iter().partition(|&&row| system.factor(row, monomial).is_positive());
        explainer.terms.spend(system.live.len() + 4 * below.len() * above.len());
        if explainer.terms.work_left() == 0 {
            return;
        }
        for pair in below.iter().flat_map(|&low| above.iter().map(move |&high| [low, high])).take(MOST_SUMS) {
            let [(a, p), (b, q)] = system.scaled(pair, monomial);
            system.add(Linear::default().plus(&a.abs(), p).plus(&b.abs(), q), Reason::Sum(pair, monomial));
        }
        eliminated.push((monomial, rows));
    }
    match system.contradiction {
        Some(row) => system.explain(row, explainer),
        None => explainer.model.numbers = system.solution(&eliminated),
    }
}

impl System {
    fn add(&mut self, number: Linear, reason: Reason) {
        let (number, row) = (number.tightened(), self.rows.len());
        if number.coefficients().is_empty() {
            self.contradiction = self.contradiction.or(number.constant.is_negative().then_some(row));
        } else if self
            .live
            .get(number.coefficients())
            .is_none_or(|&known| number.constant < self.rows[known].number.constant)
        {
            self.live.insert(number.coefficients().clone(), row);
        }
        self.rows.push(Row { number, reason });
    }

    fn factor(&self, row: usize, monomial: Term) -> &BigInt {
        &self.rows[row].number.coefficients()[&monomial]
    }

    /// Each row with the other's factor of the monomial.
    fn scaled(&self, [low, high]: [usize; 2], monomial: Term) -> [(&BigInt, &Linear); 2] {
        [(self.factor(high, monomial), &self.rows[low].number), (self.factor(low, monomial), &self.rows[high].number)]
    }

    /// The monomial whose elimination makes the fewest sums.
    fn cheapest(&self) -> Option<Term> {
        let mut sides = BTreeMap::<Term, [usize; 2]>::new();
        for (&monomial, factor) in self.live.keys().flatten() {
            sides.entry(monomial).or_default()[usize::from(factor.is_positive())] += 1;
        }
        sides.into_iter().rev().min_by_key(|(_, [above, below])| above * below).map(|(monomial, _)| monomial)
    }

    fn explain(&self, contradiction: usize, explainer: &mut Explainer) {
        let (mut pending, mut seen) = (vec![contradiction], FxHashSet::default());
        while let Some(row) = pending.pop() {
            match self.rows[row].reason {
                _ if !seen.insert(row) => {}
                Reason::Atom(atom) => explainer.reduce(atom),
                Reason::Sum(pair, monomial) => {
                    explainer.clauses.combine(explainer.terms, self.scaled(pair, monomial));
                    pending.extend(pair);
                }
            }
        }
    }

    /// Gives each monomial the value nearest to 1 that its bounds allow, the last eliminated first.
    fn solution(&self, eliminated: &[(Term, Vec<usize>)]) -> FxHashMap<Term, BigInt> {
        let mut values = FxHashMap::<Term, BigInt>::default();
        for (monomial, rows) in eliminated.iter().rev() {
            let mut value = BigInt::from(1);
            for &row in rows {
                let number = &self.rows[row].number;
                let others = number.coefficients().iter().filter(|(other, _)| *other != monomial);
                let rest: BigInt =
                    others.map(|(&other, factor)| factor * &*values.entry(other).or_insert(1.into())).sum();
                let (rest, factor) = (-(rest + &number.constant), self.factor(row, *monomial));
                value = if factor.is_positive() {
                    value.max(rest.div_ceil(factor))
                } else {
                    value.min(rest.div_floor(factor))
                };
            }
            values.insert(*monomial, value);
        }
        values
    }
}
