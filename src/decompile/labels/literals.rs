//! A constant as an Albert operand.

use num_bigint::BigInt;

use super::{Declarations, Ty, Types};
use crate::decompile::Refusal;
use crate::michelson::{Form, Micheline, Side, Value, grow};
use crate::syntax::ast::{self, Arg, Number, Rval};

impl Declarations {
    /// It has an ascription unless its text tells its type.
    pub fn literal(&mut self, types: &Types, value: &Value, ty: Ty) -> Result<Arg, Refusal> {
        let mut writer = Writer { declarations: self, types, needs_type: false };
        let literal = writer.value(value, ty)?;
        Ok(if writer.needs_type { Arg::ascribed(literal, self.written(types, ty, "")) } else { literal })
    }
}

pub fn unit() -> Arg {
    Arg::value(Rval::fields([]))
}

/// `C x`, or `C` alone for a payload of `{}`.
pub fn case(constructor: &str, payload: Arg) -> Arg {
    if payload == unit() && constructor != "Some" {
        Arg::var(constructor)
    } else {
        Arg::construct(constructor, payload)
    }
}

struct Writer<'a> {
    declarations: &'a mut Declarations,
    types: &'a Types,
    needs_type: bool,
}

fn number(number: &BigInt) -> Result<Number, Refusal> {
    Number::decimal(&number.to_string()).ok_or(Refusal::NumberTooLong)
}

impl Writer<'_> {
    fn value(&mut self, value: &Value, ty: Ty) -> Result<Arg, Refusal> {
        let mut part = |value: &Value, position: usize| grow(|| self.value(value, self.types.parts(ty)[position]));
        let self_typed = match value {
            Value::Unit => unit(),
            Value::Bool(truth) => Arg::var(if *truth { "True" } else { "False" }),
            Value::Int(it) => ast::Value::int(number(it)?).into(),
            Value::Nat(it) => ast::Value::nat(number(it)?).into(),
            Value::Mutez(amount) => ast::Value::mutez(*amount).into(),
            Value::String(text) => ast::Value::string(&**text).into(),
            Value::Bytes(bytes) => ast::Value::bytes(&**bytes).into(),
            Value::Some(content) => Arg::construct("Some", part(content, 0)?),
            Value::Pair(_) => self.record(value, ty)?,
            _ => {
                let untyped = self.untyped(value, ty)?;
                self.needs_type = true;
                untyped
            }
        };
        Ok(self_typed)
    }

    fn untyped(&mut self, value: &Value, ty: Ty) -> Result<Arg, Refusal> {
        let mut part = |value: &Value, position: usize| grow(|| self.value(value, self.types.parts(ty)[position]));
        Ok(match value {
            Value::None => Arg::var("None"),
            Value::List(elements) => Arg::list(elements.iter().map(|it| part(it, 0)).collect::<Result<Vec<_>, _>>()?),
            Value::Set(elements) => Arg::set(elements.iter().map(|it| part(it, 0)).collect::<Result<Vec<_>, _>>()?),
            Value::Map(entries) if entries.is_empty() => Arg::set([]),
            Value::Map(entries) => {
                let entries = entries.iter().map(|(key, value)| Ok((part(key, 0)?, part(value, 1)?)));
                Arg::map(entries.collect::<Result<Vec<_>, _>>()?)
            }
            Value::Left(_) | Value::Right(_) => {
                let members = self.declarations.members(self.types, ty);
                let held =
                    members.iter().find_map(|(label, member)| Some((label, follow(value, &member.path)?, member.ty)));
                let (label, payload, ty) = held.ok_or(ILL_TYPED)?;
                case(label, grow(|| self.value(payload, ty))?)
            }
            Value::Lambda(_) => Arg::michelson(value.to_micheline(Form::AsWritten).to_string()),
            _ => Arg::value(match &value.to_micheline(Form::Readable) {
                Micheline::Int(seconds) => ast::Value::int(number(seconds)?),
                Micheline::String(text) => ast::Value::string(text),
                Micheline::Bytes(bytes) => ast::Value::bytes(bytes.clone()),
                _ => return Err(ILL_TYPED),
            }),
        })
    }

    fn record(&mut self, mut value: &Value, mut ty: Ty) -> Result<Arg, Refusal> {
        if self.types.is_labelled(ty) {
            let members = self.declarations.members(self.types, ty);
            let fields = members.iter().map(|(label, member)| {
                Ok((label.as_str(), grow(|| self.value(follow(value, &member.path).ok_or(ILL_TYPED)?, member.ty))?))
            });
            return fields.collect::<Result<Vec<_>, _>>().map(Arg::record);
        }
        let mut members = Vec::new();
        while let (Some((first, rest)), &[left, right], true) =
            (value.as_pair(), self.types.parts(ty), self.types.is_tuple(ty))
        {
            members.push(grow(|| self.value(first, left))?);
            (value, ty) = (rest, right);
        }
        members.push(grow(|| self.value(value, ty))?);
        Ok(Arg::tuple(members))
    }
}

const ILL_TYPED: Refusal = Refusal::Bug("a constant does not have its type");

/// The part of a pair at the end of a path, or the payload of an `or` that takes this path.
fn follow<'v>(value: &'v Value, path: &[Side]) -> Option<&'v Value> {
    path.iter().try_fold(value, |value, side| match (value, side) {
        (Value::Pair(pair), Side::Left) => Some(&pair.0),
        (Value::Pair(pair), Side::Right) => Some(&pair.1),
        (Value::Left(content), Side::Left) | (Value::Right(content), Side::Right) => Some(&***content),
        _ => None,
    })
}
