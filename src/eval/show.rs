//! A Michelson value as the Albert text that spells it, on one line.

use num_bigint::BigInt;

use crate::michelson::{Form, Micheline, Prim, Value, grow};
use crate::repr::{self, Row, Shape, Types};
use crate::syntax::michelson_token;
use crate::term::{Term, Terms};

/// Part of a result, in both languages.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shown<T> {
    /// On one line.
    pub albert: String,
    pub michelson: T,
}

/// Labels make a text longer than its data. Past this many bytes, a value is written without them.
const LONGEST_LABELLED: usize = 64 << 20;

/// Where a value stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Free,
    /// A sign or a constructor needs parentheses here.
    Operand,
}

pub(super) struct Writer<'a> {
    terms: &'a Terms,
    types: &'a mut Types,
    text: String,
}

impl<'a> Writer<'a> {
    /// There is no text if the value does not have the type. With no type, records are tuples, and variants `or`s.
    pub fn write(
        terms: &'a Terms,
        types: &'a mut Types,
        value: &Value,
        ty: Option<Term>,
        at: Position,
    ) -> Option<String> {
        let mut writer = Self { terms, types, text: String::new() };
        writer.value(value, ty, at).map(|()| writer.text)
    }

    fn value(&mut self, value: &Value, ty: Option<Term>, at: Position) -> Option<()> {
        let Some(ty) = ty else { return grow(|| self.unlabelled(value, [None, None], at)) };
        (self.text.len() <= LONGEST_LABELLED).then_some(())?;
        grow(|| match (repr::shape(self.terms, ty)?, value) {
            (Shape::Record([]), Value::Unit) | (Shape::Bool, Value::Bool(_)) => {
                self.unlabelled(value, [None, None], at)
            }
            (Shape::Option(inner), Value::None | Value::Some(_)) => self.unlabelled(value, [Some(inner); 2], at),
            (Shape::Record(rows @ [_, ..]), _) => self.record(value, ty, rows),
            (Shape::Variant(rows), _) => {
                let (row, payload) = self.types.layout(self.terms, ty).case_of(value)?;
                let [constructor, inner] = rows[row];
                self.case(self.terms.spelling(constructor), payload, Some(inner), at)
            }
            (Shape::Other(_, arguments), _) if has_head(value, self.types.michelson(self.terms, ty)?.prim()) => {
                self.unlabelled(value, [arguments.first().copied(), arguments.last().copied()], at)
            }
            _ => None,
        })
    }

    fn record(&mut self, value: &Value, ty: Term, rows: &[Row]) -> Option<()> {
        if self.components(ty).is_some() {
            return self.tuple(value, Some(ty));
        }
        let leaves = self.types.layout(self.terms, ty).unfold(value, Value::as_pair)?;
        self.sequence(["{ ", "; ", " }"], rows.iter().zip(leaves), |this, (&[label, inner], leaf)| {
            this.text.extend([this.terms.spelling(label), " = "]);
            this.value(leaf, Some(inner), Position::Free)
        })
    }

    /// The two halves of a `pair`.
    fn components(&self, ty: Term) -> Option<[Term; 2]> {
        let &[[car, first], [cdr, second]] = repr::fields(self.terms, ty)? else { return None };
        ([car, cdr].map(|label| self.terms.spelling(label)) == ["car", "cdr"]).then_some([first, second])
    }

    fn tuple(&mut self, mut value: &Value, mut ty: Option<Term>) -> Option<()> {
        let mut members = Vec::new();
        loop {
            let [first, second] = match ty.map(|ty| self.components(ty)) {
                Some(Some(components)) => components.map(Some),
                None if value.as_pair().is_some() => [None, None],
                _ => break,
            };
            let (member, rest) = value.as_pair()?;
            members.push((member, first));
            (value, ty) = (rest, second);
        }
        members.push((value, ty));
        self.values(["(", ", ", ")"], members)
    }

    fn case(&mut self, constructor: &str, payload: &Value, ty: Option<Term>, at: Position) -> Option<()> {
        let is_unit = *payload == Value::Unit && ty.is_none_or(|ty| repr::fields(self.terms, ty) == Some(&[]));
        // Alone, a reserved word would not read as a constructor.
        if is_unit && constructor.starts_with(char::is_uppercase) && constructor != "Some" {
            return self.word(constructor);
        }
        self.loose(at, |this| {
            this.text.extend([constructor, " "]);
            this.value(payload, ty, Position::Operand)
        })
    }

    /// The types are those of the first and the last argument of the value's own.
    fn unlabelled(&mut self, value: &Value, [first, last]: [Option<Term>; 2], at: Position) -> Option<()> {
        match value {
            Value::Unit => self.word("{}"),
            Value::Pair(_) => self.tuple(value, None),
            Value::Left(content) => self.case("Left", content, None, at),
            Value::Right(content) => self.case("Right", content, None, at),
            Value::Some(content) => self.case("Some", content, first, at),
            Value::Int(number) => self.signed(number, at),
            Value::Mutez(amount) => self.word(&format!("{amount}utz")),
            Value::List(elements) => self.values(["[", "; ", "]"], elements.iter().map(|element| (element, first))),
            Value::Set(elements) if !elements.is_empty() => {
                self.values(["{| ", "; ", " |}"], elements.iter().map(|element| (element, first)))
            }
            Value::Map(entries) if !entries.is_empty() => {
                self.sequence(["{| ", "; ", " |}"], entries.iter(), |this, (key, value)| {
                    this.values(["", " |-> ", ""], [(key, first), (value, last)])
                })
            }
            Value::Set(_) | Value::Map(_) => self.word("{||}"),
            Value::Ticket(ticket) => {
                let (ticketer, amount) = (Value::Address(ticket.ticketer.into()), Value::nat(ticket.amount.clone()));
                self.values(["(", ", ", ")"], [(&ticketer, None), (&ticket.content, first), (&amount, None)])
            }
            Value::Lambda(_) | Value::Operation(_) => self.word(&michelson_token(&value.to_string())),
            Value::EmptySaplingState => self.word("sapling_empty_state"),
            _ => match value.to_micheline(Form::Readable) {
                Micheline::Int(seconds) if seconds < BigInt::ZERO => self.signed(&seconds, at),
                literal => self.word(&literal.to_string()),
            },
        }
    }

    fn signed(&mut self, number: &BigInt, at: Position) -> Option<()> {
        self.loose(at, |this| this.word(&format!("{number:+}")))
    }

    fn loose(&mut self, at: Position, write: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let [open, close] = if at == Position::Operand { ["(", ")"] } else { ["", ""] };
        self.word(open)?;
        write(self)?;
        self.word(close)
    }

    fn values<'v>(
        &mut self,
        signs: [&str; 3],
        items: impl IntoIterator<Item = (&'v Value, Option<Term>)>,
    ) -> Option<()> {
        self.sequence(signs, items, |this, (value, ty)| this.value(value, ty, Position::Free))
    }

    fn sequence<T>(
        &mut self,
        [open, separator, close]: [&str; 3],
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> Option<()>,
    ) -> Option<()> {
        self.word(open)?;
        for (position, item) in items.into_iter().enumerate() {
            self.word(if position == 0 { "" } else { separator })?;
            write(self, item)?;
        }
        self.word(close)
    }

    fn word(&mut self, word: &str) -> Option<()> {
        self.text.push_str(word);
        Some(())
    }
}

/// Whether a value may have a type that starts so, other than those of records and variants.
fn has_head(value: &Value, head: Prim) -> bool {
    let heads: &[Prim] = match value {
        Value::Int(_) => &[Prim::int],
        Value::Nat(_) => &[Prim::nat],
        Value::Mutez(_) => &[Prim::mutez],
        Value::Timestamp(_) => &[Prim::timestamp],
        Value::String(_) => &[Prim::string],
        Value::Bytes(_) => &[Prim::bytes],
        Value::Address(_) => &[Prim::address],
        Value::Key(_) => &[Prim::key],
        Value::KeyHash(_) => &[Prim::key_hash],
        Value::Signature(_) => &[Prim::signature],
        Value::ChainId(_) => &[Prim::chain_id],
        Value::List(_) => &[Prim::list],
        Value::Set(_) => &[Prim::set],
        Value::Map(_) => &[Prim::map, Prim::big_map],
        Value::Lambda(_) => &[Prim::lambda],
        Value::Contract(_) => &[Prim::contract],
        Value::Ticket(_) => &[Prim::ticket],
        Value::G1(_) => &[Prim::bls12_381_g1],
        Value::G2(_) => &[Prim::bls12_381_g2],
        Value::Fr(_) => &[Prim::bls12_381_fr],
        Value::Opaque(_) => &[Prim::chest, Prim::chest_key, Prim::sapling_transaction],
        Value::EmptySaplingState => &[Prim::sapling_state],
        _ => &[],
    };
    heads.contains(&head)
}
