//! Terms and productions as LaTeX mathematics, with the spec's `tex` homs.
//!
//! Every token is an ordinary atom, and the space between two says how good a place it is to break the line.

use rustc_hash::FxHashMap;

use super::text;
use crate::ott::model::{
    Bounds, Element, Item, List, ListElement, Node, ProductionId, Sort, Spec, SuffixItem, Term, TexEmbed, TexPiece, hom,
};

const BETWEEN_WORDS: &str = "\\ ";
const AFTER_SEPARATOR: &str = "\\:";
const IN_JUDGEMENT: &str = "\\;";
const BETWEEN_FORMULAS: &str = "\\albertand ";

const OPENING: [&str; 4] = ["(", "[", "{", "{|"];
const CLOSING: [&str; 6] = [")", "]", "}", "|}", ",", ";"];

pub struct Math<'a> {
    spec: &'a Spec,
    /// The `tex` homs in `terminals`.
    symbols: FxHashMap<&'a str, &'a str>,
}

/// Some tokens, and whether the first and the last want no space on their outer side.
#[derive(Default)]
struct Phrase {
    latex: String,
    closes: bool,
    opens: bool,
}

impl Phrase {
    fn of(latex: String) -> Self {
        Self { latex, ..Self::default() }
    }

    fn then(mut self, space: &str, next: Phrase) -> Self {
        if self.latex.is_empty() {
            return next;
        }
        if !next.latex.is_empty() {
            self.latex.push_str(if self.opens || next.closes { "" } else { space });
            self.latex.push_str(&next.latex);
            self.opens = next.opens;
        }
        self
    }
}

/// What the running indices stand for, innermost last.
type Indices = [SuffixItem];

impl<'a> Math<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        let terminals = spec.nonterminal("terminals").into_iter().flat_map(|id| &spec[id].productions);
        let symbols = terminals.filter_map(|&production| match spec[production].elements.as_slice() {
            [Element::Terminal(terminal)] => Some((terminal.text.as_str(), hom(&spec[production].homs, "tex")?)),
            _ => None,
        });
        Self { spec, symbols: symbols.collect() }
    }

    pub fn clause(&self, term: &Term) -> String {
        self.term(term, &[]).latex
    }

    pub fn production(&self, production: ProductionId) -> String {
        let children = instances(&self.spec[production].elements);
        self.node(&Node { production, children, span: self.spec[production].span }, &[]).latex
    }

    pub fn embed(&self, embed: &TexEmbed) -> String {
        let piece = |piece: &TexPiece| match piece {
            TexPiece::Latex(latex) => latex.clone(),
            TexPiece::Term(term) => format!("\\ensuremath{{{}}}", self.clause(term)),
            TexPiece::NamePrefix => "albert".to_owned(),
            TexPiece::Unparsed(written) => format!("\\albertsym{{{}}}", text::plain(written)),
        };
        embed.pieces.iter().map(piece).collect()
    }

    pub fn roots(&self, sort: Sort) -> String {
        let roots = self.spec.roots(sort).iter().map(|root| self.variable(sort, &root.name, ""));
        roots.collect::<Vec<_>>().join(",\\:")
    }

    fn term(&self, term: &Term, indices: &Indices) -> Phrase {
        match term {
            Term::Var(var) => Phrase::of(self.variable(var.sort, &var.root, &suffix(&var.suffix, indices))),
            Term::Concrete(concrete) => Phrase::of(format!("\\albertconst{{{}}}", text::plain(&concrete.text))),
            Term::Node(node) => self.annotation(node).then("\\,", self.node(node, indices)),
            // Only its production knows the terminals of a list.
            Term::List(_) => Phrase::default(),
        }
    }

    /// The `:name:` by which a rule chooses among the readings of a term.
    fn annotation(&self, node: &Node) -> Phrase {
        let name = &self.spec[node.production].name;
        let (before, after) =
            self.spec.source(node.span.file).text.split_at_checked(node.span.start).unwrap_or_default();
        let mark = format!(":{name}:");
        match before.trim_end().ends_with(&mark) || after.starts_with(&mark) {
            true => Phrase::of(format!("\\albertreading{{{}}}", text::plain(name))),
            false => Phrase::default(),
        }
    }

    fn node(&self, node: &Node, indices: &Indices) -> Phrase {
        let production = &self.spec[node.production];
        let Some(template) = hom(&production.homs, "tex") else {
            let space = if production.defn.is_some() { IN_JUDGEMENT } else { BETWEEN_WORDS };
            return self.row(&production.elements, &node.children, space, indices);
        };
        Phrase::of(expand(template, |reference| {
            let mut fields = production.fields().zip(&node.children);
            match fields.find(|(field, _)| matches!(field, Element::Var(var) if var.name() == reference)) {
                Some((_, child)) => self.term(child, indices).latex,
                None => self.terminal(reference).latex,
            }
        }))
    }

    fn row(&self, elements: &[Element], children: &[Term], space: &str, indices: &Indices) -> Phrase {
        let mut children = children.iter();
        elements.iter().fold(Phrase::default(), |phrase, element| match element {
            Element::Terminal(terminal) => phrase.then(space, self.terminal(&terminal.text)),
            _ => {
                phrase.then(space, children.next().map(|child| self.field(element, child, indices)).unwrap_or_default())
            }
        })
    }

    fn field(&self, field: &Element, child: &Term, indices: &Indices) -> Phrase {
        match (field, child) {
            (Element::List(element), Term::List(list)) => self.list(element, list, indices),
            _ => self.term(child, indices),
        }
    }

    fn list(&self, element: &ListElement, list: &List, indices: &Indices) -> Phrase {
        let row = |terms: &[Term], index: Option<&SuffixItem>| {
            self.row(&element.body, terms, BETWEEN_WORDS, &Vec::from_iter(indices.iter().chain(index).cloned()))
        };
        let phrases = list.items.iter().flat_map(|item| match item {
            Item::One(terms) => vec![row(terms, None)],
            Item::Dots { body, bounds: Bounds { variable: None, lower, upper, min_length }, .. } => {
                let dots = Phrase::of(format!("\\albertdots{{{}}}", ".".repeat(min_length + 2)));
                vec![row(body, lower.as_ref()), dots, row(body, upper.as_ref())]
            }
            Item::Dots { body, bounds: Bounds { variable: Some(name), lower, upper, .. }, .. } => {
                let running = SuffixItem::Index { name: name.clone(), minus_one: false };
                let ends: Vec<_> = lower.iter().chain(upper).map(index).collect();
                let range = if ends.is_empty() { String::new() } else { format!("\\in {}", ends.join("..")) };
                vec![Phrase::of(format!("({})^{{{}{range}}}", row(body, Some(&running)).latex, index(&running)))]
            }
        });
        let holds_formulas =
            matches!(element.body.as_slice(), [Element::Var(var)] if self.spec.sort_name(var.sort) == "formula");
        let joined = phrases.reduce(|all, next| match &element.separator {
            Some(separator) => all.then(BETWEEN_WORDS, self.terminal(&separator.text)).then(AFTER_SEPARATOR, next),
            None => all.then(if holds_formulas { BETWEEN_FORMULAS } else { BETWEEN_WORDS }, next),
        });
        joined.unwrap_or_default()
    }

    fn terminal(&self, terminal: &str) -> Phrase {
        let latex = match self.symbols.get(terminal) {
            Some(symbol) => format!("{{{}}}", expand(symbol, text::plain)),
            None if terminal.starts_with(char::is_alphabetic) => format!("\\albertkw{{{}}}", text::plain(terminal)),
            None => format!("\\albertsym{{{}}}", text::plain(terminal)),
        };
        Phrase { latex, closes: CLOSING.contains(&terminal), opens: OPENING.contains(&terminal) }
    }

    fn variable(&self, sort: Sort, root: &str, suffix: &str) -> String {
        let own = self.spec.roots(sort).iter().find(|it| it.name == root).and_then(|it| hom(&it.homs, "tex"));
        let plain = format!("\\albertvar{{{}}}", text::plain(root));
        let variable = own.map_or(plain.clone(), |own| format!("{{{}}}", expand(own, |_| plain.clone()))) + suffix;
        let homs = match sort {
            Sort::Metavar(id) => &self.spec[id].homs,
            Sort::Nonterminal(id) => &self.spec[id].homs,
        };
        hom(homs, "tex").map_or(variable.clone(), |template| expand(template, |_| variable.clone()))
    }
}

/// The fields of a production as the terms that its own text spells.
fn instances(elements: &[Element]) -> Vec<Term> {
    let instance = |element: &Element| match element {
        Element::Terminal(_) => None,
        Element::Var(var) => Some(Term::Var(var.clone())),
        Element::List(ListElement { body, bounds, span, .. }) => {
            let dots = Item::Dots { body: instances(body), bounds: bounds.clone(), span: *span };
            Some(Term::List(List { items: vec![dots], span: *span }))
        }
    };
    elements.iter().filter_map(instance).collect()
}

/// A hom on one line, with each `[[ … ]]` replaced.
fn expand(template: &str, replacement: impl Fn(&str) -> String) -> String {
    let mut latex = String::new();
    let mut rest = template;
    while let Some((before, after)) = rest.split_once("[[")
        && let Some((reference, after)) = after.split_once("]]")
    {
        latex += &format!("{before}{{{}}}", replacement(reference.trim()));
        rest = after;
    }
    (latex + rest).replace('\n', " ")
}

fn suffix(items: &[SuffixItem], indices: &Indices) -> String {
    let mut primes = String::new();
    let mut below = Vec::new();
    for item in items {
        match item {
            SuffixItem::Mark('\'') => primes.push('\''),
            SuffixItem::Running(depth) => below.extend(indices.iter().rev().nth(*depth).map(index)),
            _ => below.push(index(item)),
        }
    }
    if below.is_empty() { primes } else { format!("{primes}_{{{}}}", below.join("\\,")) }
}

fn index(item: &SuffixItem) -> String {
    let written = item.to_string();
    match written.chars().all(|it| it.is_ascii_alphanumeric() || it == '-') {
        true => written,
        false => format!("\\albertvar{{{}}}", text::plain(&written)),
    }
}
