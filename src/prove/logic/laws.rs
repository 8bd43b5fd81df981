//! The algebraic laws of Michelson's instructions: all that the prover knows of them. An instruction to which no law
//! applies is an unknown function of its operands, which never fails.
//!
//! A side of a law is in prefix notation. A capital word is an instruction, with its operands from the top of the
//! stack down; a single letter stands for any value; and the other words are the prover's own:
//!
//! | Word | Meaning |
//! | --- | --- |
//! | `plus`, `minus`, `times` | on integers, whatever their Michelson type |
//! | `quotient`, `remainder` | Euclidean division; by 0, they give 0 and the dividend |
//! | `power` | of 2, for an exponent from 0 to 256; else 0 |
//! | `less`, `equal` | as `COMPARE` has it |
//! | `true`, `false`, `not`, `and`, `or`, `if` | the usual |
//! | `when c x`, `none`, `is_some`, `pair` | `Some x` if `c` holds, else `None`; and the usual |
//! | `empty` | the empty collection, string or bytes |
//! | `uncons` | the head and the tail of a list, as an option |
//! | `opened` | the ticketer, content and amount of a ticket |
//! | `is_refused` | whether the protocol refuses to send this amount to this contract |
//!
//! The first law that matches applies. One that only exchanges its operands puts them in a fixed order.
//! A law on numbers must hold for all integers, as a term that stands for a `nat` may be negative on a path that
//! does not compute it. A test runs both sides of each law on the Michelson machine, and Z3 proves those on numbers.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::michelson::{Micheline, Prim};

pub struct Law {
    /// For each operand of the left side, the heads that its type may have, with `|` between them; `_` for any.
    pub types: &'static str,
    pub left: &'static str,
    /// The same as `left`, if the law only says when it overflows.
    pub right: &'static str,
    pub overflows: Option<&'static str>,
    /// What is true whenever the left side is computed.
    pub implies: Option<&'static str>,
}

const fn law(types: &'static str, left: &'static str, right: &'static str) -> Law {
    Law { types, left, right, overflows: None, implies: None }
}

impl Law {
    const fn overflows(self, condition: &'static str) -> Law {
        Law { overflows: Some(condition), ..self }
    }

    const fn implies(self, fact: &'static str) -> Law {
        Law { implies: Some(fact), ..self }
    }
}

pub const LAWS: &[Law] = &[
    // Arithmetic
    law("int|nat|timestamp int|nat|timestamp", "ADD a b", "plus a b"),
    law("int|nat|timestamp int|nat|timestamp", "SUB a b", "minus a b"),
    law("int|nat int|nat", "MUL a b", "times a b"),
    law("int|nat", "NEG a", "minus 0 a"),
    law("int|nat", "NOT a", "minus -1 a"),
    law("nat", "INT a", "a"),
    law("int", "ABS a", "if (less a 0) (minus 0 a) a"),
    law("int", "ISNAT a", "when (not (less a 0)) a"),
    law("mutez mutez", "ADD a b", "plus a b").overflows("less 9223372036854775807 (plus a b)"),
    law("mutez mutez", "SUB_MUTEZ a b", "when (not (less a b)) (minus a b)"),
    law("nat mutez", "MUL a b", "times a b")
        .overflows("or (less 9223372036854775807 (times a b)) (less 9223372036854775807 a)"),
    law("mutez nat", "MUL a b", "times a b")
        .overflows("or (less 9223372036854775807 (times a b)) (less 9223372036854775807 b)"),
    law("int|nat|mutez int|nat|mutez", "EDIV a b", "when (not (equal b 0)) (pair (quotient a b) (remainder a b))")
        .implies(
            "or (equal b 0) (and (equal a (plus (times b (quotient a b)) (remainder a b)))
                             (and (less -1 (remainder a b)) (less (remainder a b) (if (less b 0) (minus 0 b) b))))",
        ),
    law("int int", "quotient a 1", "a"),
    law("int int", "quotient 0 a", "0"),
    law("int int", "remainder a 1", "0"),
    law("int int", "remainder 0 a", "0"),
    law("nat nat", "LSL a b", "times a (power b)").overflows("less 256 b"),
    law("nat nat", "LSR a b", "quotient a (power b)").overflows("less 256 b"),
    law("bytes nat", "LSL a b", "LSL a b").overflows("less 64000 b"),
    // Comparison
    law("_ _", "COMPARE a b", "if (equal a b) 0 (if (less a b) -1 1)"),
    law("int", "EQ a", "equal a 0"),
    law("int", "NEQ a", "not (equal a 0)"),
    law("int", "LT a", "less a 0"),
    law("int", "GT a", "less 0 a"),
    law("int", "LE a", "not (less 0 a)"),
    law("int", "GE a", "not (less a 0)"),
    // Bits
    law("bool", "NOT a", "not a"),
    law("bool bool", "AND a b", "and a b"),
    law("bool bool", "OR a b", "or a b"),
    law("bool bool", "XOR a b", "not (equal a b)"),
    law("nat nat", "XOR a a", "0"),
    law("nat|bytes nat|bytes", "AND a a", "a"),
    law("nat|bytes nat|bytes", "OR a a", "a"),
    law("int|nat nat", "AND a 1", "remainder a 2"),
    law("nat nat", "AND 1 a", "remainder a 2"),
    law("nat|bytes nat|bytes", "AND a b", "AND b a"),
    law("nat|bytes nat|bytes", "OR a b", "OR b a"),
    law("nat|bytes nat|bytes", "XOR a b", "XOR b a"),
    // BLS12-381
    law("bls12_381_g1|bls12_381_g2|bls12_381_fr bls12_381_g1|bls12_381_g2|bls12_381_fr", "ADD a b", "ADD b a"),
    law("bls12_381_fr int|nat", "MUL a 1", "a"),
    law("int|nat bls12_381_fr", "MUL 1 a", "a"),
    law("bls12_381_fr int|nat", "MUL a 2", "ADD a a"),
    law("int|nat bls12_381_fr", "MUL 2 a", "ADD a a"),
    law("bls12_381_fr|int|nat bls12_381_fr|int|nat", "MUL a b", "MUL b a"),
    // Strings and lists
    law("string|bytes string|bytes", "CONCAT empty a", "a"),
    law("string|bytes string|bytes", "CONCAT a empty", "a"),
    law("string|bytes", "SIZE (CONCAT a b)", "plus (SIZE a) (SIZE b)"),
    law("list", "SIZE (CONS a l)", "plus 1 (SIZE l)"),
    law("list", "uncons (CONS a l)", "when true (pair a l)"),
    law("list", "uncons (if c l m)", "if c (uncons l) (uncons m)"),
    // Sets and maps
    law("_ set", "MEM k empty", "false"),
    law("_ set", "MEM k (UPDATE j v s)", "if (equal k j) v (MEM k s)"),
    law("_ set", "MEM k (if c s t)", "if c (MEM k s) (MEM k t)"),
    law("_ map|big_map", "MEM k m", "is_some (GET k m)"),
    law("_ map|big_map", "GET k empty", "none"),
    law("_ map|big_map", "GET k (UPDATE j v m)", "if (equal k j) v (GET k m)"),
    law("_ map|big_map", "GET k (if c m n)", "if c (GET k m) (GET k n)"),
    law("_ _ map|big_map", "GET_AND_UPDATE k v m", "pair (GET k m) (UPDATE k v m)"),
    law("_ _ set|map|big_map", "UPDATE k v (UPDATE k w m)", "UPDATE k v m"),
    law("set", "SIZE (UPDATE k v s)", "plus (SIZE s) (minus (if v 1 0) (if (MEM k s) 1 0))"),
    law("map", "SIZE (UPDATE k v m)", "plus (SIZE m) (minus (if (is_some v) 1 0) (if (MEM k m) 1 0))"),
    // The chain
    law("ticket", "READ_TICKET t", "pair (opened t) t"),
    law("mutez contract", "is_refused a (IMPLICIT_ACCOUNT k)", "false"),
];

/// A side of a law.
pub type Side = Micheline<String>;

/// A law, read.
pub struct Parsed {
    pub types: Vec<Vec<Prim>>,
    pub left: Side,
    pub right: Side,
    pub overflows: Option<Side>,
    pub implies: Option<Side>,
}

impl Law {
    /// There is none of a law that is misspelt.
    pub fn parse(&self) -> Option<Parsed> {
        let side = |text| Side::from_text(text).ok();
        let heads = |heads: &str| heads.split('|').filter(|&head| head != "_").map(Prim::from_name).collect();
        Some(Parsed {
            types: self.types.split(' ').map(heads).collect::<Option<_>>()?,
            left: side(self.left)?,
            right: side(self.right)?,
            overflows: self.overflows.map_or(Some(None), |text| side(text).map(Some))?,
            implies: self.implies.map_or(Some(None), |text| side(text).map(Some))?,
        })
    }
}

/// The word at the head of a side.
pub fn word(side: &Side) -> &str {
    if let Micheline::App(word, ..) = side { word } else { "" }
}

/// The laws whose left side starts with this word, in the order of the table.
pub(super) fn about(head: &str) -> &'static [Parsed] {
    static BY_HEAD: LazyLock<FxHashMap<String, Vec<Parsed>>> = LazyLock::new(|| {
        let mut by_head = FxHashMap::<_, Vec<_>>::default();
        LAWS.iter()
            .filter_map(Law::parse)
            .for_each(|law| by_head.entry(word(&law.left).to_owned()).or_default().push(law));
        by_head
    });
    BY_HEAD.get(head).map_or(&[], Vec::as_slice)
}
