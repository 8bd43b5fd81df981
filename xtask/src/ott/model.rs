//! A specification as plain data, with its files merged as Ott's `-merge true` does.
//!
//! Everything is in the order of its first declaration, and the file of its span is the fragment that declares it.
//! Identifiers index the specification: `spec[production].name`.

use std::ops::Index;

pub use super::hom::{Hom, Part, Splice, TexEmbed, TexPiece, hom};
pub use super::source::{FileId, Source, Span, Word};
pub use super::term::{Bounds, Concrete, Item, List, Node, SuffixItem, Term, Var};

#[derive(Clone, Debug, Default)]
pub struct Spec {
    /// The files' text, in the order they were read: for fragments, dependency order.
    pub sources: Vec<Source>,
    /// What each of `sources` says about itself.
    pub files: Vec<File>,
    /// Metavariables and index variables.
    pub metavars: Vec<Metavar>,
    pub nonterminals: Vec<Nonterminal>,
    pub productions: Vec<Production>,
    pub subrules: Vec<Subrule>,
    pub context_rules: Vec<ContextRule>,
    pub priorities: Vec<Priority>,
    pub tex_embeds: Vec<TexEmbed>,
    pub defns: Vec<Defn>,
    /// The rules that parse.
    pub rules: Vec<Rule>,
    /// The clauses that have no reading.
    pub unparsed: Vec<Span>,
}

macro_rules! identifiers {
    ($($id:ident indexes $field:ident: $item:ty, listed by $all:ident;)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub usize);

        impl Index<$id> for Spec {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$field[id.0]
            }
        }

        impl Spec {
            pub fn $all(&self) -> impl Iterator<Item = ($id, &$item)> {
                self.$field.iter().enumerate().map(|(position, item)| ($id(position), item))
            }
        }
    )*};
}

identifiers! {
    MetavarId indexes metavars: Metavar, listed by all_metavars;
    NonterminalId indexes nonterminals: Nonterminal, listed by all_nonterminals;
    ProductionId indexes productions: Production, listed by all_productions;
    DefnId indexes defns: Defn, listed by all_defns;
    RuleId indexes rules: Rule, listed by all_rules;
}

impl Index<FileId> for Spec {
    type Output = File;

    fn index(&self, id: FileId) -> &File {
        &self.files[id.0]
    }
}

impl Spec {
    pub fn source(&self, file: FileId) -> &Source {
        &self.sources[file.0]
    }

    pub fn text(&self, span: Span) -> &str {
        self.source(span.file).text.get(span.range()).unwrap_or_default()
    }

    /// The name of the fragment that holds `span`.
    pub fn fragment(&self, span: Span) -> &str {
        self.source(span.file).name()
    }

    /// The first root of a sort.
    pub fn sort_name(&self, sort: Sort) -> &str {
        match sort {
            Sort::Metavar(metavar) => &self[metavar].name,
            Sort::Nonterminal(nonterminal) => &self[nonterminal].name,
        }
    }

    pub fn roots(&self, sort: Sort) -> &[Root] {
        match sort {
            Sort::Metavar(metavar) => &self[metavar].roots,
            Sort::Nonterminal(nonterminal) => &self[nonterminal].roots,
        }
    }

    /// The nonterminal that has this root.
    pub fn nonterminal(&self, root: &str) -> Option<NonterminalId> {
        let mut all = self.all_nonterminals();
        all.find(|(_, nonterminal)| nonterminal.roots.iter().any(|other| other.name == root)).map(|(id, _)| id)
    }

    /// The nonterminals that subrules put below this one, directly or not.
    pub fn below(&self, upper: NonterminalId) -> Vec<NonterminalId> {
        let mut found = Vec::new();
        let mut pending = vec![upper];
        while let Some(upper) = pending.pop() {
            for subrule in &self.subrules {
                if subrule.upper == upper && !found.contains(&subrule.lower) {
                    found.push(subrule.lower);
                    pending.push(subrule.lower);
                }
            }
        }
        found
    }

    /// The highest nonterminal that subrules put above this one, or else this one.
    pub fn top(&self, lower: NonterminalId) -> NonterminalId {
        let above = |id: &NonterminalId| self.subrules.iter().find(|it| it.lower == *id).map(|it| it.upper);
        // Subrules that form a cycle are still in the model.
        std::iter::successors(Some(lower), above).take(self.subrules.len() + 1).last().unwrap_or(lower)
    }

    /// The production that has this full name.
    pub fn production(&self, name: &str) -> Option<ProductionId> {
        self.all_productions().find(|(_, production)| production.name == name).map(|(id, _)| id)
    }
}

#[derive(Clone, Debug, Default)]
pub struct File {
    /// The `%` comment that opens the file, a line for each of its lines, without the `%`.
    pub description: String,
    /// Every `%! requires`, and any directive that stands before nothing that can take it.
    pub directives: Vec<Directive>,
}

/// A whole-line comment `%! name rest`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Directive {
    pub name: String,
    pub rest: String,
    /// From `%!` to the end of `rest`.
    pub span: Span,
}

impl Directive {
    /// The words of `rest`, each with its place.
    pub fn words(&self) -> impl Iterator<Item = (&str, Span)> {
        let mut start = self.span.end - self.rest.len();
        self.rest.split([' ', '\t']).filter_map(move |word| {
            let span = Span::new(self.span.file, start..start + word.len());
            start = span.end + 1;
            (!word.is_empty()).then_some((word, span))
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sort {
    Metavar(MetavarId),
    Nonterminal(NonterminalId),
}

/// One of the names of a metavariable or a nonterminal.
#[derive(Clone, Debug)]
pub struct Root {
    pub name: String,
    pub homs: Vec<Hom>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Metavar {
    /// The first root.
    pub name: String,
    pub roots: Vec<Root>,
    /// Declared by `indexvar`.
    pub is_index: bool,
    pub homs: Vec<Hom>,
    pub directives: Vec<Directive>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// The first root.
    pub name: String,
    pub roots: Vec<Root>,
    /// What the names of its productions start with: `ty_`.
    pub prefix: String,
    /// Made by the reader, as Ott does: `judgement`, one for each `defns` class, and `formula` if none is declared.
    pub is_implicit: bool,
    /// Those of all its headers, and so are `directives`.
    pub homs: Vec<Hom>,
    pub directives: Vec<Directive>,
    pub productions: Vec<ProductionId>,
    /// The first header.
    pub span: Span,
}

impl Nonterminal {
    /// Whether it only serves to write rules, and is no sort of the language that they define.
    pub fn is_notation(&self) -> bool {
        self.is_implicit || matches!(self.name.as_str(), "formula" | "terminals")
    }
}

#[derive(Clone, Debug)]
pub struct Production {
    /// With the prefix: `ty_record`.
    pub name: String,
    /// As written: `record`.
    pub short_name: String,
    pub nonterminal: NonterminalId,
    /// `M`, `S`, `Prim` …, as written.
    pub categories: Vec<String>,
    pub elements: Vec<Element>,
    /// The judgement whose form this is.
    pub defn: Option<DefnId>,
    pub homs: Vec<Hom>,
    pub directives: Vec<Directive>,
    /// From the `|` to the name; for a judgement, its form.
    pub span: Span,
}

impl Production {
    pub fn has_category(&self, category: &str) -> bool {
        self.categories.iter().any(|other| other == category)
    }

    /// Whether it stands for other terms, and is no constructor.
    pub fn is_meta(&self) -> bool {
        self.has_category("M") || self.has_category("S")
    }

    /// The elements that are not terminals: a [`Node`] has one child for each.
    pub fn fields(&self) -> impl Iterator<Item = &Element> {
        self.elements.iter().filter(|element| !matches!(element, Element::Terminal(_)))
    }
}

#[derive(Clone, Debug)]
pub enum Element {
    Terminal(Terminal),
    /// A metavariable or a nonterminal, by its `sort`.
    Var(Var),
    List(ListElement),
}

impl Element {
    pub fn span(&self) -> Span {
        match self {
            Element::Terminal(Terminal { span, .. })
            | Element::Var(Var { span, .. })
            | Element::List(ListElement { span, .. }) => *span,
        }
    }

    /// Visits this element and then those in its body, if it is a list.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Element)) {
        visit(self);
        if let Element::List(list) = self {
            list.body.iter().for_each(|element| element.walk(visit));
        }
    }
}

/// Without its quotes, if it had any.
#[derive(Clone, Debug)]
pub struct Terminal {
    pub text: String,
    pub span: Span,
}

/// `l1 : ty1 ; .. ; ln : tyn`, held as the body `l# : ty#` and the separator `;`; or a comprehension.
#[derive(Clone, Debug)]
pub struct ListElement {
    /// Terminals and variables; only a comprehension can hold another list.
    pub body: Vec<Element>,
    pub separator: Option<Terminal>,
    /// The fewest items allowed is `bounds.min_length`.
    pub bounds: Bounds,
    pub span: Span,
}

impl ListElement {
    pub fn fields(&self) -> impl Iterator<Item = &Element> {
        self.body.iter().filter(|element| !matches!(element, Element::Terminal(_)))
    }
}

/// `context _:: target :: hole`.
#[derive(Clone, Debug)]
pub struct ContextRule {
    pub context: NonterminalId,
    pub target: NonterminalId,
    pub hole: NonterminalId,
    pub span: Span,
}

/// `lower <:: upper`.
#[derive(Clone, Debug)]
pub struct Subrule {
    pub lower: NonterminalId,
    pub upper: NonterminalId,
    pub span: Span,
}

/// A line of a `parsing` section: `first <= second`, `first left second` ….
#[derive(Clone, Debug)]
pub struct Priority {
    pub first: ProductionId,
    pub relation: Relation,
    pub second: ProductionId,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Below,
    Left,
    Right,
    Non,
}

/// A judgement.
#[derive(Clone, Debug)]
pub struct Defn {
    /// With the prefix of its class: `typing_instr`.
    pub name: String,
    /// As written: `instr`.
    pub short_name: String,
    /// The implicit nonterminal of its `defns` class: `Jtype`.
    pub class: NonterminalId,
    /// What the names of its rules start with: `typing_T_`.
    pub rule_prefix: String,
    /// Its form, with the categories and the homs of its headers.
    pub form: ProductionId,
    /// Those of all its headers.
    pub directives: Vec<Directive>,
    pub rules: Vec<RuleId>,
    /// The first header, from `defn` to the rule prefix.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// With the prefixes: `typing_T_frame`.
    pub name: String,
    /// As written: `frame`.
    pub short_name: String,
    pub name_span: Span,
    pub defn: DefnId,
    pub categories: Vec<String>,
    pub homs: Vec<Hom>,
    pub premises: Vec<Clause>,
    /// Its directives are those that stand just before the line of dashes, or after it.
    pub conclusion: Clause,
    /// From the first premise, or the line of dashes, to the end of the conclusion: `spec.text(rule.span)`.
    pub span: Span,
}

impl Rule {
    /// The premises, then the conclusion.
    pub fn clauses(&self) -> impl Iterator<Item = &Clause> {
        self.premises.iter().chain([&self.conclusion])
    }

    pub fn directives(&self) -> impl Iterator<Item = &Directive> {
        self.clauses().flat_map(|clause| &clause.directives)
    }
}

/// A premise or a conclusion.
///
/// A judgement is always a [`Node`] of its [`Defn::form`]: the productions that only lead from `formula` through
/// `judgement` to a form are left out, here and inside other formulas.
#[derive(Clone, Debug)]
pub struct Clause {
    pub term: Term,
    pub directives: Vec<Directive>,
    pub span: Span,
}
