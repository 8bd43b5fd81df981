//! The generated parser, and the tables that say how each production is written.

use crate::origin::Origin;
use crate::source::Sources;
use crate::term::{Child, Element, Production, Sort, Term, Terms};

#[derive(pest_derive::Parser)]
#[grammar = "../generated/albert.pest"]
pub struct Grammar;

include!("../../generated/syntax.rs");

/// A kind of token that has content.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Word,
    Tez,
    Hex,
    Natural,
    Signed,
    String,
    Michelson,
}

impl Lexeme {
    /// Whether its atom alone does not tell its production: a number is a natural, and a text a string.
    pub fn has_own_node(self) -> bool {
        matches!(self, Lexeme::Tez | Lexeme::Signed | Lexeme::Michelson)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Node,
    /// Only its child is written.
    Chain,
    /// Written as one token.
    Token(Lexeme),
    /// `I1 ; I2`, nested to the right.
    Sequence,
}

/// A production that programs may hold.
#[derive(Clone, Copy)]
pub struct Form {
    pub role: Role,
    /// Its name within its sort, and in JSON.
    pub tag: &'static str,
    /// As its fragment writes it.
    pub notation: &'static str,
    pub example: Option<&'static str>,
}

/// Which of the values read so far are the children of a pair.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Those read inside it.
    Own,
    /// Those, and the one just before it.
    Continued,
    /// Those of the pair around it.
    Shared,
}

/// What the text of a production ends with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Terminal,
    Child,
    /// A child, after a keyword that turned out to be a constructor, as in `(match x : t)`.
    KeywordAndChild,
}

#[derive(Clone, Copy)]
pub enum Made {
    Node(Production),
    /// Parentheses, which make no node.
    Group(Sort),
}

/// What the builder does with a pair.
#[derive(Clone, Copy)]
pub enum Action {
    Read(Lexeme),
    /// The start that several productions share.
    Open(Scope),
    /// Makes the first of these that the children fit.
    Build(Scope, Ending, &'static [Made]),
    Sequence(Production),
    /// A syntax error: one of the first was expected, and the second are examples of what was being read.
    Missing(&'static [&'static str], &'static [&'static str]),
}

pub fn role(production: Production) -> Option<Role> {
    form(production).map(|form| form.role)
}

pub fn is_reserved(word: &str) -> bool {
    RESERVED.binary_search(&word).is_ok()
}

/// The children among some elements, dot forms aside.
pub fn slots(elements: &'static [Element]) -> impl Iterator<Item = &'static Child> + Clone {
    elements.iter().filter_map(|element| match element {
        Element::Child(child) => Some(child),
        _ => None,
    })
}

/// The production that a token stands for.
pub fn token(lexeme: Lexeme) -> Option<Production> {
    let mut all = Sort::ALL.iter().flat_map(|&sort| chains(sort));
    all.find(|&&production| role(production) == Some(Role::Token(lexeme))).copied()
}

/// Whether a sort has a production like `I1 ; I2`.
pub fn is_sequence(sort: Sort) -> bool {
    Production::ALL.iter().any(|&production| production.info().sort == sort && role(production) == Some(Role::Sequence))
}

/// The productions of programs that start with this terminal.
pub fn led_by(spelling: &str) -> impl Iterator<Item = Production> {
    Production::ALL.iter().copied().filter(move |&production| {
        role(production) == Some(Role::Node)
            && matches!(production.info().elements.first(), Some(Element::Terminal(first)) if *first == spelling)
    })
}

/// The steps of a sequence, or the term itself if it is none.
pub fn steps(terms: &Terms, whole: Term) -> impl Iterator<Item = Term> {
    let mut rest = Some(whole);
    std::iter::from_fn(move || match (terms.production(rest?).and_then(role), terms.children(rest?)) {
        (Some(Role::Sequence), &[first, next]) => rest.replace(next).and(Some(first)),
        _ => rest.take(),
    })
}

/// The origin of a node. A sequence leaves that to its steps.
pub fn origin<'a>(terms: &Terms, sources: &'a Sources, node: Term) -> Option<&'a Origin> {
    sources.origin(terms.span(node)?).filter(|_| terms.production(node).and_then(role) != Some(Role::Sequence))
}

/// Whether a sort is a choice of signs, like the comparisons.
pub fn is_operator(sort: Sort) -> bool {
    let mut written = Production::ALL.iter().filter(|it| it.info().sort == sort && form(**it).is_some());
    sort.info().atom.is_none() && written.all(|it| it.info().children().next().is_none())
}
