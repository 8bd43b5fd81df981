//! Turning values into the data that the chain takes.

use super::advice::on_value;
use super::context::given;
use super::data::Text;
use super::program::Work;
use super::{Context, Data, Diagnostic, Error, Michelson, Program, Severity};
use crate::eval::{self, Input, Notation};
use crate::michelson::{self, Form, Located, Type, TypeKind, grow};
use crate::problem::OrProblem;
use crate::term::{Sort, Term};
use crate::{check, syntax};

/// A parameter or a storage as Michelson data, with what there is to say of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Encoded {
    /// In the contract's layout.
    pub data: Michelson,
    /// Why the chain may refuse it.
    pub warnings: Vec<Diagnostic>,
}

/// A value as the `pack` primitive gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Packed {
    /// They start with 5. These are what an account signs for `check_signature`.
    pub bytes: Vec<u8>,
    /// The hash under which a big map keeps the value as a key, `expr…`, which a node's RPCs ask for.
    pub key_hash: String,
}

impl Program {
    /// A storage as Michelson data, to originate the contract with.
    ///
    /// # Errors
    /// The program has no contract, or the value does not have the type of its storage.
    pub fn storage(&self, value: &Data) -> Result<Michelson, Error> {
        Ok(self.encode_storage(value, &Context::default())?.data)
    }

    /// The argument of an entrypoint, or with none the whole parameter, as Michelson data to call the contract with.
    ///
    /// # Errors
    /// The program has no contract or no such entrypoint, or the value does not have the type. The whole parameter is
    /// refused if no entrypoint takes it, which is so when one of its branches is `%default`.
    pub fn parameter(&self, entrypoint: Option<&str>, value: &Data) -> Result<Michelson, Error> {
        Ok(self.encode_parameter(entrypoint, value, &Context::default())?.data)
    }

    /// The same as [`storage`](Self::storage), with its warnings. The context gives the entries of the big maps that
    /// the value names by their numbers.
    ///
    /// # Errors
    /// As for [`storage`](Self::storage); or the context lacks such a big map.
    pub fn encode_storage(&self, value: &Data, context: &Context) -> Result<Encoded, Error> {
        self.work(|work| {
            let (text, big_maps) = (Text::storage(&mut work.sources, value)?, context.big_maps(&mut work.sources)?);
            let (input, big_maps) = (text.input(), given(&big_maps));
            let encoded = eval::storage(&mut work.terms, work.typed.to_mut(), input, &big_maps);
            work.encoded(encoded, input, &big_maps)
        })
    }

    /// The same as [`parameter`](Self::parameter), with its warnings and the context's big maps.
    ///
    /// # Errors
    /// As for [`parameter`](Self::parameter); or the context lacks a big map that the value names.
    pub fn encode_parameter(
        &self,
        entrypoint: Option<&str>,
        value: &Data,
        context: &Context,
    ) -> Result<Encoded, Error> {
        self.work(|work| {
            let ((text, entrypoint), big_maps) =
                (Text::parameter(&mut work.sources, value, entrypoint)?, context.big_maps(&mut work.sources)?);
            let (input, big_maps) = (text.input(), given(&big_maps));
            let encoded =
                eval::parameter(&mut work.terms, work.typed.to_mut(), entrypoint.as_deref(), input, &big_maps);
            let encoded = encoded.map_err(|it| if entrypoint.is_none() { work.on_parameter(it, input) } else { it });
            work.encoded(encoded, input, &big_maps)
        })
    }

    /// What `pack` would give for a value in this program, whose aliases and layouts apply. The type is written in
    /// Albert or in Michelson. The program need not have a contract, and may be empty.
    ///
    /// # Errors
    /// The type is not one that can be packed, or the value does not have it.
    pub fn pack(&self, value: &Data, ty: &str) -> Result<Packed, Error> {
        self.work(|work| {
            let (ty, text) = (work.albert_type(ty)?, Text::read(&mut work.sources, "<value>", value)?);
            let bytes = eval::packed(&mut work.terms, work.typed.to_mut(), text.input(), ty);
            let bytes = bytes.map_err(|problem| on_value(problem, text.input()))?;
            Ok(Packed { key_hash: michelson::key_hash_of_packed(&bytes), bytes })
        })
    }
}

impl Work<'_> {
    fn encoded(&self, encoded: OrProblem<eval::Encoded>, input: Input, big_maps: &eval::Given) -> OrProblem<Encoded> {
        let advise = |problem| [input].into_iter().chain(big_maps.values().copied()).fold(problem, on_value);
        let eval::Encoded { value, warnings } = encoded.map_err(advise)?;
        let warnings = Diagnostic::all(Severity::Warning, warnings, &self.sources);
        Ok(Encoded { data: Michelson(value.to_micheline(Form::AsWritten)), warnings })
    }

    /// A type that only Michelson can read is taken without its annotations, so it has tuples and `or`s.
    fn albert_type(&mut self, text: &str) -> OrProblem<Term> {
        let input = Input { file: self.sources.add("<type>", text), text, notation: Notation::Michelson };
        let read = |work: &mut Self, file, text: &str| {
            let written = syntax::parse(&mut work.terms, file, text, Sort::ty)?;
            Ok(check::ty(&mut work.terms, &work.typed, written)?.at(written.place))
        };
        read(self, input.file, text).or_else(|problem| {
            match Located::read(text).and_then(|it| Type::from_micheline(&it.node).map_err(|error| it.place(error))) {
                Ok(ty) => {
                    let text = in_albert(&ty);
                    let file = self.sources.add("<type>", &text);
                    read(self, file, &text)
                }
                Err(error) if text.contains(['%', '"']) => Err(input.refuse(error)),
                Err(_) => Err(problem),
            }
        })
    }
}

fn in_albert(ty: &Type) -> String {
    let arguments = match ty.kind() {
        TypeKind::SaplingState(memo) | TypeKind::SaplingTransaction(memo) => format!(" {memo}"),
        _ => ty.arguments().map(|argument| format!(" {}", grow(|| in_albert(argument)))).collect(),
    };
    if arguments.is_empty() { ty.prim().to_string() } else { format!("({}{arguments})", ty.prim()) }
}
