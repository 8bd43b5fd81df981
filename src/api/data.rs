//! Values as the user has them.

use std::ops::Range;
use std::sync::Arc;

use crate::code::Code;
use crate::eval::{Input, Notation};
use crate::michelson::rpc_fields;
use crate::problem::{OrProblem, Problem};
use crate::source::{FileId, Sources};
use crate::syntax::{self, limits};

/// The text of a parameter or a storage. It is read at the type that the contract gives it, so `None` and `[]` need
/// no ascription.
#[derive(Clone, Debug)]
pub struct Data {
    content: Content,
    notation: Notation,
}

#[derive(Clone, Debug)]
enum Content {
    Text(String),
    File { name: String, bytes: Arc<[u8]> },
}

impl Data {
    /// An Albert value, such as `{ owner = "tz1…"; total = 0 }`.
    pub fn albert(text: impl Into<String>) -> Self {
        Self { content: Content::Text(text.into()), notation: Notation::Albert }
    }

    /// Michelson data in the contract's layout: text such as `Pair "tz1…" 0`, which may use macros, or Micheline JSON.
    /// The JSON may also be an RPC's `{"entrypoint": …, "value": …}` or a transaction for a parameter, and an object
    /// with the field `storage`, or a contract with such a `script`, for a storage.
    pub fn michelson(text: impl Into<String>) -> Self {
        Self { content: Content::Text(text.into()), notation: Notation::Michelson }
    }

    /// The same as [`albert`](Self::albert), from the bytes of a file in UTF-8, UTF-16 or Latin-1. Diagnostics show
    /// its name.
    pub fn albert_file(name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        Self { content: Content::File { name: name.into(), bytes: content.into().into() }, notation: Notation::Albert }
    }

    /// The same as [`michelson`](Self::michelson), from the bytes of a file.
    pub fn michelson_file(name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        Self { notation: Notation::Michelson, ..Self::albert_file(name, content) }
    }

    /// No text, which will do for a parameter whose Michelson type is `unit`.
    pub fn omitted() -> Self {
        Self { content: Content::Text(String::new()), notation: Notation::Omitted }
    }
}

/// A value's text, once it is among the sources that messages point into.
pub(super) struct Text {
    file: FileId,
    text: String,
    notation: Notation,
}

impl Text {
    pub fn input(&self) -> Input<'_> {
        Input { file: self.file, text: &self.text, notation: self.notation }
    }

    /// If this is a JSON object with this field, keeps only that field's value.
    pub fn narrow(&mut self, field: &str) {
        self.field(field).into_iter().for_each(|value| self.keep(value));
    }

    /// What comes before turns into spaces, so that every place stays where it is.
    fn keep(&mut self, value: Range<usize>) {
        let blank = |text: &str| String::from_iter(text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        self.text = blank(&self.text[..value.start]) + &self.text[value];
    }

    fn field(&self, name: &str) -> Option<Range<usize>> {
        (self.notation == Notation::Michelson).then(|| rpc_fields(&self.text).remove(name))?
    }

    pub fn michelson(sources: &mut Sources, name: &str, text: String) -> Text {
        Text { file: sources.add(name, &text), text, notation: Notation::Michelson }
    }

    /// `name` is what messages call a value that comes from no file.
    pub fn read(sources: &mut Sources, name: &str, data: &Data) -> OrProblem<Text> {
        let (name, text) = match &data.content {
            Content::Text(text) => (name, text.clone()),
            Content::File { name, bytes } if bytes.len() > limits::SOURCE_BYTES => {
                return Err(limits::too_large(name, limits::SOURCE_BYTES));
            }
            Content::File { name, bytes } => (name.as_str(), syntax::decode(bytes)),
        };
        Ok(Text { file: sources.add(name, &text), text, notation: data.notation })
    }

    pub fn storage(sources: &mut Sources, data: &Data) -> OrProblem<Text> {
        let mut text = Text::read(sources, "<storage>", data)?;
        ["script", "storage"].into_iter().for_each(|field| text.narrow(field));
        printed_storage(&text.text).into_iter().for_each(|value| text.keep(value));
        Ok(text)
    }

    /// With the entrypoint that the caller or the text names.
    pub fn parameter(sources: &mut Sources, data: &Data, named: Option<&str>) -> OrProblem<(Text, Option<String>)> {
        let mut text = Text::read(sources, "<parameter>", data)?;
        text.narrow("parameters");
        let own = text.field("entrypoint").and_then(|name| serde_json::from_str::<String>(&text.text[name]).ok());
        let Some(own) = own else { return Ok((text, named.map(str::to_owned))) };
        if let Some(other) = named.filter(|&named| named != own) {
            let message = format!("this is a call of the entrypoint `{own}`, and not of `{other}`");
            return Err(Problem::new(Code::InvalidData, message).at(text.input().span(), ""));
        }
        text.narrow("value");
        Ok((text, Some(own)))
    }
}

/// Where the storage lies, if the text is an [`Outcome`](super::Outcome) as it displays. No value starts so.
fn printed_storage(text: &str) -> Option<Range<usize>> {
    let value = text.trim_start().strip_prefix("storage = ")?;
    let start = text.len() - value.len();
    Some(start..start + value.find("\noperations = [").unwrap_or(value.len()))
}
