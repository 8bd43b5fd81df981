//! Micheline as JSON. Neither direction goes through `serde_json::Value`, which is not safe at depth.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::value::RawValue;

use super::lexer::Point;
use super::{Micheline, annotation, decimal, too_deep};
use crate::michelson::limits::MAX_DEPTH;
use crate::michelson::{Error, Place, Prim, grow};

impl Micheline {
    /// Compact JSON.
    pub fn to_json(&self) -> String {
        // Writing to a string cannot fail, as every key is a string.
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn from_json(text: &str) -> Result<Micheline, Error> {
        let mut reader = serde_json::Deserializer::from_str(text);
        reader.disable_recursion_limit();
        Level(0).deserialize(&mut reader).and_then(|node| reader.end().map(|()| node)).map_err(|error| {
            let (line, column, message) = (error.line(), error.column(), error.to_string());
            let message = message.trim_end_matches(&format!(" at line {line} column {column}")).to_owned();
            Error { message, place: Place::Text { line, column: column.max(1) } }
        })
    }
}

/// Whether a text starts as JSON does and Micheline text cannot: with `[`, or with `{`, a string and `:`.
pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    let key = text.strip_prefix('{').and_then(|rest| rest.trim_start().strip_prefix('"')?.split_once('"'));
    text.starts_with('[') || key.is_some_and(|(key, rest)| !key.ends_with('\\') && rest.trim_start().starts_with(':'))
}

/// Where each node of valid Micheline JSON starts, in prefix order. Every object is a node, and so is every array that
/// is not the value of a field.
pub(super) fn starts(text: &str) -> Vec<Point> {
    let (mut starts, mut point) = (Vec::new(), Point { line: 1, column: 1 });
    let (mut in_string, mut is_escaped, mut previous) = (false, false, ' ');
    for character in text.chars() {
        match character {
            '"' if !is_escaped => in_string = !in_string,
            '{' | '[' if !in_string && previous != ':' => starts.push(point),
            _ => {}
        }
        is_escaped = character == '\\' && !is_escaped;
        previous = if character.is_whitespace() { previous } else { character };
        point = match character {
            '\n' => Point { line: point.line + 1, column: 1 },
            _ => Point { column: point.column + 1, ..point },
        };
    }
    starts
}

/// Where the value of each field lies, if the text is a JSON object. An RPC wraps data in one, such as
/// `{"entrypoint": …, "value": …}`.
pub fn rpc_fields(text: &str) -> BTreeMap<String, Range<usize>> {
    let fields: BTreeMap<String, &RawValue> = serde_json::from_str(text).unwrap_or_default();
    let range = |value: &RawValue| {
        let start = value.get().as_ptr().addr() - text.as_ptr().addr();
        start..start + value.get().len()
    };
    fields.into_iter().map(|(key, value)| (key, range(value))).collect()
}

impl Serialize for Micheline {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Micheline::Int(number) => serializer.collect_map([("int", number.to_string())]),
            Micheline::String(text) => serializer.collect_map([("string", text)]),
            Micheline::Bytes(bytes) => serializer.collect_map([("bytes", hex::encode(bytes))]),
            Micheline::Seq(items) => grow(|| serializer.collect_seq(items.iter())),
            Micheline::App(prim, arguments, annotations) => {
                let mut object = serializer.serialize_map(None)?;
                object.serialize_entry("prim", prim.name())?;
                if !arguments.is_empty() {
                    grow(|| object.serialize_entry("args", &**arguments))?;
                }
                if !annotations.is_empty() {
                    object.serialize_entry("annots", annotations)?;
                }
                object.end()
            }
        }
    }
}

/// Reads a node at this depth.
#[derive(Clone, Copy)]
struct Level(usize);

/// Reads the `args` of a node, which are an array at the node's own depth.
struct Arguments(Level);

impl<'de> DeserializeSeed<'de> for Level {
    type Value = Micheline;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Micheline, D::Error> {
        if self.0 > MAX_DEPTH {
            return Err(de::Error::custom(too_deep()));
        }
        grow(|| deserializer.deserialize_any(self))
    }
}

impl<'de> DeserializeSeed<'de> for Arguments {
    type Value = Micheline;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Micheline, D::Error> {
        deserializer.deserialize_seq(self.0)
    }
}

impl<'de> Visitor<'de> for Level {
    type Value = Micheline;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a Micheline expression")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut array: A) -> Result<Micheline, A::Error> {
        let items = std::iter::from_fn(|| array.next_element_seed(Level(self.0 + 1)).transpose());
        items.collect::<Result<_, _>>().map(Micheline::Seq)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Micheline, A::Error> {
        let (mut head, mut arguments, mut annotations) = (None, None, None);
        while let Some(key) = object.next_key::<String>()? {
            match key.as_str() {
                "int" | "string" | "bytes" | "prim" if head.is_none() => {
                    head = Some(leaf(&key, object.next_value()?).map_err(de::Error::custom)?);
                }
                "args" if arguments.is_none() => arguments = Some(object.next_value_seed(Arguments(self))?),
                "annots" if annotations.is_none() => {
                    let texts: Vec<String> = object.next_value()?;
                    let checked: Result<_, _> = texts.iter().map(|text| annotation(text)).collect();
                    annotations = Some(checked.map_err(de::Error::custom)?);
                }
                _ => return Err(de::Error::custom(format!("unexpected field `{key:.40}`"))),
            }
        }
        match (head, arguments, annotations) {
            (Some(Micheline::App(prim, none, _)), arguments, annotations) => {
                let arguments = if let Some(Micheline::Seq(arguments)) = arguments { arguments } else { none };
                Ok(Micheline::App(prim, arguments, annotations.unwrap_or_default()))
            }
            (Some(literal), None, None) => Ok(literal),
            _ => Err(de::Error::custom("expected `prim`, or one of `int`, `string` and `bytes` alone")),
        }
    }
}

fn leaf(key: &str, text: String) -> Result<Micheline, String> {
    match key {
        "int" => decimal(&text).map(Micheline::Int),
        "bytes" => hex::decode(text).map(Micheline::Bytes).map_err(|error| format!("bad bytes: {error}")),
        "prim" => text.parse::<Prim>().map(|prim| Micheline::app(prim, [])).map_err(|error| error.message),
        _ => Ok(Micheline::String(text)),
    }
}
