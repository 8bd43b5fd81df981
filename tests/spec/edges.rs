//! The numbers, strings and bytes at which rules go wrong: those near 0, near a limit, and near their own constants.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use albert::internals::spec::{Rule, Tree};
use albert::michelson::limits::MAX_MUTEZ;
use albert::michelson::{Prim, Value};
use num_bigint::BigInt;

use crate::{rules, samples};

/// A constant up to this may be the length of a string or of a collection.
const LONGEST: usize = 300;
/// Of a rule's constants, this many are combined in pairs.
const COMBINED: usize = 6;

pub struct Edges {
    /// Those that the rules mention.
    pub constants: Vec<BigInt>,
    pub lengths: Vec<usize>,
    scalars: BTreeMap<Prim, Vec<Value>>,
}

impl Edges {
    /// Those of no rule in particular.
    pub fn usual() -> &'static Self {
        static USUAL: LazyLock<Edges> = LazyLock::new(|| Edges::near(&[]));
        &USUAL
    }

    pub fn near(rules: &[&'static Rule]) -> Self {
        let trees = rules::flatten(rules.iter().copied().flat_map(rules::trees));
        let number = |tree: &&Tree| if let Tree::Number(digits) = tree { digits.parse::<BigInt>().ok() } else { None };
        let constants = Vec::from_iter(trees.iter().filter_map(number).collect::<BTreeSet<_>>());
        let near: BTreeSet<BigInt> = combined(&constants).iter().flat_map(|it| [it - 1, it.clone(), it + 1]).collect();

        let max = BigInt::from(MAX_MUTEZ);
        let usual = [0, 1, 2, 3, 7, 128, -1, -2, -7, -129].map(BigInt::from);
        let large = [&max / 2 + 1, &max - 1, max.clone(), &max + 1, -&max - 2];
        let numbers = distinct(usual.into_iter().chain(large).chain(near.iter().flat_map(|it| [it.clone(), -it])));
        let small = constants.iter().filter_map(|it| usize::try_from(it).ok()).filter(|&it| it <= LONGEST);
        let small = small.flat_map(|it| [it.saturating_sub(1), it, it + 1]);
        let lengths = distinct((0..=4).chain(small));

        let mentioned = trees.iter().filter_map(|tree| if let Tree::Text(text) = tree { Some(*text) } else { None });
        let mentioned = mentioned.flat_map(|text| [text.to_owned(), format!("{text}a")]);
        let letters = |length| ('a'..='z').cycle().take(length).collect::<String>();
        let texts =
            lengths.iter().map(|&length| letters(length)).chain(["b".into(), "\"\\\n ".into()]).chain(mentioned);

        let counting = |length| (1..=u8::MAX).cycle().take(length).collect::<Vec<_>>();
        let odd = [&[0][..], &[0x80], &[0xff], &[0, 0xf1], &[0xff, 0], samples::MESSAGE].map(<[u8]>::to_vec);
        let spelt = constants.iter().flat_map(|it| [it.to_bytes_be().1, it.to_signed_bytes_be()]);
        let blobs = lengths.iter().map(|&length| counting(length)).chain(odd).chain(spelt);

        let mut scalars = BTreeMap::from([
            (Prim::unit, vec![Value::Unit]),
            (Prim::bool, vec![Value::Bool(false), Value::Bool(true)]),
            (Prim::string, distinct(texts.map(|text| Value::String(text.into())))),
            (Prim::bytes, distinct(blobs.map(Value::bytes))),
        ]);
        for prim in [Prim::nat, Prim::int, Prim::mutez, Prim::timestamp] {
            scalars.insert(prim, numbers.iter().filter_map(|number| numeric(prim, number.clone())).collect());
        }
        Self { constants, lengths, scalars }
    }

    /// The simplest come first.
    pub fn of(&self, prim: Prim) -> &[Value] {
        self.scalars.get(&prim).map_or(samples::of(prim), Vec::as_slice)
    }
}

/// With their sums, differences, products and quotients: `3 * z within 100` changes at 33.
fn combined(constants: &[BigInt]) -> Vec<BigInt> {
    let largest = || constants.iter().rev().filter(|&it| *it > BigInt::from(1)).take(COMBINED);
    let pairs = largest().flat_map(|one| largest().filter(move |&other| other < one).map(move |other| (one, other)));
    let made = pairs.flat_map(|(one, other)| [one + other, one - other, one * other, one / other]);
    constants.iter().cloned().chain(made).chain(largest().flat_map(|it| [it / 2, it.sqrt()])).collect()
}

pub fn distinct<T: Ord + Clone>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = BTreeSet::new();
    items.into_iter().filter(|item| seen.insert(item.clone())).collect()
}

/// The number as a value of this type, if it is one.
pub fn numeric(prim: Prim, number: BigInt) -> Option<Value> {
    match prim {
        Prim::nat => (number >= BigInt::ZERO).then(|| Value::nat(number)),
        Prim::int => Some(Value::int(number)),
        Prim::timestamp => Some(Value::timestamp(number)),
        Prim::mutez => u64::try_from(number).ok().filter(|&amount| amount <= MAX_MUTEZ).map(Value::Mutez),
        _ => None,
    }
}

pub fn number_in(value: &Value) -> Option<(Prim, BigInt)> {
    Some(match value {
        Value::Nat(number) => (Prim::nat, (**number).clone()),
        Value::Int(number) => (Prim::int, (**number).clone()),
        Value::Timestamp(seconds) => (Prim::timestamp, (**seconds).clone()),
        Value::Mutez(amount) => (Prim::mutez, (*amount).into()),
        _ => return None,
    })
}
