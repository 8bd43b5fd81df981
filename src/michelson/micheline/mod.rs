//! Micheline, the untyped tree in which Michelson's code, types and data are written, and its three encodings.

pub(super) mod binary;
mod json;
mod lexer;
mod located;
mod macros;
mod print;
mod read;

use std::ops::Deref;
use std::sync::Arc;

use num_bigint::BigInt;

use super::limits::{MAX_ANNOTATION_LENGTH, MAX_DEPTH, MAX_NODES, MAX_NUMBER_BITS};
use super::{Deep, Error, Place, Prim};

pub use json::rpc_fields;
pub use located::Located;

/// An expression. Formats that add words of their own, such as TZT, choose another `P`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Micheline<P = Prim> {
    Int(BigInt),
    String(String),
    Bytes(Vec<u8>),
    /// A primitive, its arguments, and its annotations with their signs.
    App(P, Nodes<P>, Vec<String>),
    Seq(Nodes<P>),
}

/// The children of a node, shared between its clones. Acts as a slice.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Nodes<P = Prim>(Option<Arc<Deep<Vec<Micheline<P>>>>>);

impl<P> Deref for Nodes<P> {
    type Target = [Micheline<P>];

    fn deref(&self) -> &[Micheline<P>] {
        self.0.as_ref().map_or(&[], |nodes| nodes)
    }
}

impl<P> FromIterator<Micheline<P>> for Nodes<P> {
    fn from_iter<I: IntoIterator<Item = Micheline<P>>>(nodes: I) -> Self {
        let nodes = Vec::from_iter(nodes);
        Nodes((!nodes.is_empty()).then(|| Arc::new(nodes.into())))
    }
}

impl<P> Micheline<P> {
    pub fn int(number: impl Into<BigInt>) -> Self {
        Micheline::Int(number.into())
    }

    pub fn app(prim: P, arguments: impl IntoIterator<Item = Self>) -> Self {
        Micheline::App(prim, arguments.into_iter().collect(), Vec::new())
    }

    pub fn seq(items: impl IntoIterator<Item = Self>) -> Self {
        Micheline::Seq(items.into_iter().collect())
    }

    /// Adds the annotation `%name`, if there is a name and the node is a primitive.
    pub fn with_field(mut self, name: Option<&str>) -> Self {
        if let (Micheline::App(_, _, annotations), Some(name)) = (&mut self, name) {
            annotations.push(format!("%{name}"));
        }
        self
    }

    /// The arguments of a primitive or the items of a sequence.
    pub fn children(&self) -> &[Self] {
        match self {
            Micheline::App(_, nodes, _) | Micheline::Seq(nodes) => nodes,
            _ => &[],
        }
    }

    /// The same primitive or sequence with other children. A literal has none, and stays as it is.
    pub fn with_children(&self, children: Nodes<P>) -> Self
    where
        P: Clone,
    {
        match self {
            Micheline::App(prim, _, annotations) => Micheline::App(prim.clone(), children, annotations.clone()),
            Micheline::Seq(_) => Micheline::Seq(children),
            literal => literal.clone(),
        }
    }

    pub fn annotations(&self) -> &[String] {
        match self {
            Micheline::App(_, _, annotations) => annotations,
            _ => &[],
        }
    }

    /// Every node, in prefix order.
    pub fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children().iter().rev());
            Some(node)
        })
    }
}

/// An error at a node, before its position in the whole expression is known.
pub(super) struct Fault<'a> {
    node: &'a Micheline,
    message: String,
}

impl Micheline {
    pub(super) fn fault(&self, message: impl Into<String>) -> Fault<'_> {
        Fault { node: self, message: message.into() }
    }

    pub(super) fn expected(&self, what: impl std::fmt::Display) -> Fault<'_> {
        self.fault(format!("expected {what}, found `{}`", self.excerpt()))
    }

    /// Gives a fault among the nodes of `self` its position.
    pub(super) fn locate(&self, fault: Fault<'_>) -> Error {
        let index = self.nodes().position(|node| std::ptr::eq(node, fault.node));
        Error { message: fault.message, place: index.map_or(Place::Whole, Place::Node) }
    }
}

pub(super) fn is_annotation_char(c: u8) -> bool {
    c.is_ascii_alphanumeric() || b"_.%@".contains(&c)
}

fn is_annotation_sign(c: u8) -> bool {
    b"@:$&%!?".contains(&c)
}

fn annotation(text: &str) -> Result<String, String> {
    match text.as_bytes() {
        all if all.len() > MAX_ANNOTATION_LENGTH => {
            Err(format!("an annotation has at most {MAX_ANNOTATION_LENGTH} characters"))
        }
        [sign, rest @ ..] if is_annotation_sign(*sign) && rest.iter().copied().all(is_annotation_char) => {
            Ok(text.to_owned())
        }
        _ => Err(format!("{text:?} is not an annotation")),
    }
}

/// Reads a decimal number. Its length is looked at first, since the conversion is quadratic.
pub(super) fn decimal(text: &str) -> Result<BigInt, String> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    if digits.len() as u64 > MAX_NUMBER_BITS / 3 {
        return Err(number_too_large());
    }
    let number = digits.bytes().all(|c| c.is_ascii_digit()).then(|| text.parse::<BigInt>().ok()).flatten();
    bounded(number.ok_or_else(|| format!("`{text:.40}` is not a number"))?)
}

fn bounded(number: BigInt) -> Result<BigInt, String> {
    if number.bits() > MAX_NUMBER_BITS { Err(number_too_large()) } else { Ok(number) }
}

pub(super) fn number_too_large() -> String {
    format!("a number is over the limit of {MAX_NUMBER_BITS} bits")
}

pub(super) fn too_deep() -> String {
    format!("the nesting is over the limit of {MAX_DEPTH} levels")
}

fn too_many_nodes() -> String {
    format!("the expression is over the limit of {MAX_NODES} nodes")
}
