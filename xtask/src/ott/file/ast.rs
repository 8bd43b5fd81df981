//! What the files say, before any name is resolved.

use crate::ott::model::{Directive, Hom, Relation, Root, Span, Word};

/// The declarations of all files, each kind in the order written.
#[derive(Default)]
pub struct Declarations {
    pub metavars: Vec<Metavar>,
    /// The nonterminals of each `grammar` section.
    pub grammars: Vec<Vec<Nonterminal>>,
    pub classes: Vec<Class>,
    pub subrules: Vec<(Word, Word, Vec<Hom>)>,
    /// Each with its context, its target and what fills its hole.
    pub context_rules: Vec<[Word; 3]>,
    pub traversals: Vec<Traversal>,
    pub embeds: Vec<Hom>,
    pub priorities: Vec<(Word, Relation, Word)>,
    pub additions: Vec<Addition>,
}

impl Declarations {
    /// The place of each declaration that ends a run of nonterminals.
    pub fn between_grammars(&self) -> Vec<Span> {
        let mut places = Vec::from_iter(self.metavars.iter().map(|metavar| metavar.span));
        places.extend(self.classes.iter().map(|class| class.name.span));
        places.extend(self.subrules.iter().map(|(lower, ..)| lower.span));
        places.extend(self.context_rules.iter().map(|[context, ..]| context.span));
        places.extend(self.traversals.iter().map(|traversal| traversal.nonterminal.span));
        places.extend(self.embeds.iter().map(|embed| embed.name_span));
        places
    }
}

/// An entry of `substitutions` or of `freevars`: a function that Ott is to write.
pub struct Traversal {
    pub is_substitution: bool,
    pub nonterminal: Word,
    pub variable: Word,
    pub homs: Vec<Hom>,
}

/// An entry of a `homs` section.
pub struct Addition {
    /// The full name of a production.
    pub name: Word,
    pub bindings: Vec<Binding>,
    pub homs: Vec<Hom>,
}

pub struct Metavar {
    pub roots: Vec<Root>,
    pub is_index: bool,
    pub homs: Vec<Hom>,
    pub directives: Vec<Directive>,
    pub span: Span,
}

pub struct Nonterminal {
    pub roots: Vec<Root>,
    pub prefix: String,
    pub homs: Vec<Hom>,
    pub directives: Vec<Directive>,
    pub productions: Vec<Production>,
    pub span: Span,
}

#[derive(Clone)]
pub struct Production {
    pub elements: Vec<Word>,
    pub categories: Vec<String>,
    pub name: String,
    pub bindings: Vec<Binding>,
    pub homs: Vec<Hom>,
    pub directives: Vec<Directive>,
    pub span: Span,
}

impl Production {
    /// A production that Ott adds by itself.
    pub fn implicit<'a>(name: &str, elements: impl IntoIterator<Item = &'a str>, span: Span) -> Self {
        let elements = elements.into_iter().map(|text| Word::new(text, span)).collect();
        let (categories, bindings, homs, directives) = Default::default();
        Self { elements, categories, name: name.into(), bindings, homs, directives, span }
    }
}

/// One specification between `(+` and `+)`.
#[derive(Clone)]
pub struct Binding {
    pub claim: Claim,
    /// The sets of names that it speaks of, without the `union`s between them and without any `{}`.
    pub operands: Vec<Operand>,
    pub span: Span,
}

#[derive(Clone)]
pub enum Claim {
    /// `bind … in scope`.
    Binds { scope: Word },
    /// `function = …`.
    Defines { function: Word },
    /// `names(…) = names(…)`, `names(…) # names(…)` or `distinctnames(…)`.
    Compares,
    /// Its syntax error has been reported.
    Malformed,
}

/// A variable, a dot form or a comprehension, perhaps under an auxiliary function.
#[derive(Clone)]
pub struct Operand {
    pub function: Option<Word>,
    pub words: Vec<Word>,
    pub span: Span,
}

/// A `defns` or a `funs` section.
pub struct Class {
    pub name: Word,
    pub prefix: String,
    pub homs: Vec<Hom>,
    pub defns: Vec<Defn>,
    pub funs: Vec<Fun>,
    pub is_funs: bool,
}

pub struct Defn {
    pub form: Production,
    pub rule_prefix: String,
    pub directives: Vec<Directive>,
    pub rules: Vec<Rule>,
    pub span: Span,
}

pub struct Fun {
    pub form: Production,
    pub result: Word,
    pub clauses: Vec<Span>,
}

/// The lines between two blank lines.
#[derive(Default)]
pub struct Rule {
    pub above: Vec<Line>,
    pub dashes: Option<Dashes>,
    pub below: Vec<Line>,
    /// A mistake in its layout has been reported.
    pub is_malformed: bool,
}

pub struct Line {
    pub directives: Vec<Directive>,
    pub span: Span,
}

pub struct Dashes {
    pub name: Word,
    pub categories: Vec<String>,
    pub homs: Vec<Hom>,
    pub directives: Vec<Directive>,
    pub span: Span,
}
