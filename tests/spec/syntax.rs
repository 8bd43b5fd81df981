//! Programs as plain trees, which are easy to build, to change and to compare.

use std::collections::BTreeMap;
use std::sync::Mutex;

use albert::internals::spec::{self, Child, Element, Place, Production as P, Role, Sort, Term, Terms, View};
use num_bigint::BigInt;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Syntax {
    Node(P, Vec<Syntax>),
    /// The rows of a dot form, one after the other.
    List(Vec<Syntax>),
    Name(String),
    Number(BigInt),
    Text(String),
    Bytes(Vec<u8>),
    /// Still to be chosen. Holes with one number are filled alike.
    Hole(Option<usize>),
}

use Syntax::{Hole, List, Name, Node};

/// Where a child stands in its node.
#[derive(Clone, Copy)]
pub struct Position {
    pub parent: P,
    pub child: &'static Child,
    /// In the dot form.
    pub row: Option<usize>,
}

impl Position {
    /// The name that the production gives it, less its digits and primes: `var` for `var1`.
    pub fn root(&self) -> &'static str {
        self.child.name.trim_end_matches(|it: char| it.is_ascii_digit() || it == '\'')
    }

    pub fn holds_variable(&self) -> bool {
        self.child.binder || self.root() == "var"
    }
}

impl Syntax {
    pub fn read(terms: &Terms, term: Term) -> Self {
        let all = |children: &[Term]| children.iter().map(|&child| Self::read(terms, child)).collect();
        match terms.view(term) {
            View::Node(production, children) => Node(production, all(children)),
            View::List(items) => List(all(items)),
            View::Name(name) => Name(name.to_owned()),
            View::Number(number) => Self::Number(number.clone()),
            View::Text(text) => Self::Text(text.to_owned()),
            View::Bytes(bytes) => Self::Bytes(bytes.to_vec()),
            View::Bottom | View::Opaque(_) => Hole(None),
        }
    }

    /// As the parser would give it.
    pub fn write(&self, terms: &mut Terms) -> Term {
        let children: Vec<_> = self.children().iter().map(|child| child.write(terms)).collect();
        match self {
            Node(production, _) => {
                let node = terms.written(*production, &children, Place::NOWHERE);
                spec::as_parsed(terms, node)
            }
            List(_) => terms.list(&children),
            Name(name) => terms.name(name),
            Self::Number(number) => terms.number(number.clone()),
            Self::Text(text) => terms.text(text),
            Self::Bytes(bytes) => terms.bytes(bytes),
            Hole(_) => Term::BOTTOM,
        }
    }

    /// Reads a declaration, an instruction, a right-hand side, an argument or a type.
    pub fn parse(text: &str, sort: Sort) -> Result<Self, String> {
        let read = |text: &str, sort| {
            let mut terms = Terms::default();
            spec::parse(&mut terms, text, sort).map(|term| Self::read(&terms, term)).map_err(|it| it.message)
        };
        let last = |whole: &Self| whole.children().last().cloned().ok_or_else(|| format!("`{text}` is empty"));
        match sort {
            Sort::decl => last(&last(&read(text, Sort::program)?)?),
            Sort::instruction => last(&Self::parse(&format!("def f : a -> b = {text}"), Sort::decl)?),
            Sort::rhs => last(&Self::parse(&format!("x = {text}"), Sort::instruction)?),
            _ => read(text, sort),
        }
    }

    /// A fixed text in which each upper-case name of `parts` stands for its tree. `drop NAME` stands for an instruction.
    pub fn template(text: &'static str, sort: Sort, parts: &[(&str, &Self)]) -> Self {
        static PARSED: Mutex<BTreeMap<&str, Result<Syntax, String>>> = Mutex::new(BTreeMap::new());
        let parsed = PARSED.lock().unwrap().entry(text).or_insert_with(|| Self::parse(&unreserved(text), sort)).clone();
        let mut whole = parsed.unwrap_or_else(|error| panic!("`{text}` no longer parses: {error}"));
        whole.rewrite(&mut |tree| {
            let name = if let [only] = tree.children() { only.name() } else { tree.name() }?;
            let fits = |part: &Self| part.sort() == tree.sort() && !matches!(tree, List(_));
            parts.iter().find(|(hole, part)| *hole == name && fits(part)).map(|(_, part)| (*part).clone())
        });
        whole
    }

    /// The text of a whole program.
    pub fn print(&self) -> String {
        let mut terms = Terms::default();
        let program = self.write(&mut terms);
        spec::print(&terms, program)
    }

    pub fn production(&self) -> Option<P> {
        if let Node(production, _) = self { Some(*production) } else { None }
    }

    pub fn sort(&self) -> Option<Sort> {
        self.production().map(|production| production.info().sort)
    }

    pub fn name(&self) -> Option<&str> {
        if let Name(name) = self { Some(name) } else { None }
    }

    pub fn children(&self) -> &[Self] {
        if let Node(_, children) | List(children) = self { children } else { &[] }
    }

    pub fn children_mut(&mut self) -> &mut [Self] {
        if let Node(_, children) | List(children) = self { children } else { &mut [] }
    }

    /// The children of a node in the order of its text, the items of its dot form among them.
    pub fn positions(&mut self) -> Vec<(Position, &mut Self)> {
        let Node(parent, children) = self else { return Vec::new() };
        let (parent, mut found) = (*parent, Vec::new());
        for (element, tree) in parent.info().children().zip(children) {
            match element {
                Element::Child(child) => found.push((Position { parent, child, row: None }, tree)),
                Element::List { row, .. } => {
                    let columns: Vec<_> = children_among(row).collect();
                    found.extend(tree.children_mut().iter_mut().enumerate().map(|(item, tree)| {
                        let (child, row) = (columns[item % columns.len()], Some(item / columns.len()));
                        (Position { parent, child, row }, tree)
                    }));
                }
                Element::Terminal(_) => {}
            }
        }
        found
    }

    /// Visits every position of the tree, each before those inside it.
    pub fn visit(&mut self, visitor: &mut impl FnMut(Position, &mut Self)) {
        for (position, tree) in self.positions() {
            visitor(position, tree);
            tree.visit(visitor);
        }
    }

    /// Itself and all that is inside it, each before its children.
    pub fn subtrees(&self) -> Vec<&Self> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(tree) = pending.pop() {
            found.push(tree);
            pending.extend(tree.children().iter().rev());
        }
        found
    }

    /// A copy with another tree as the one that has this number among the [`Self::subtrees`].
    pub fn replaced(&self, number: usize, other: &Self) -> Self {
        let (mut copy, mut next) = (self.clone(), 0);
        copy.rewrite(&mut |_| {
            next += 1;
            (next == number + 1).then(|| other.clone())
        });
        copy
    }

    /// Replaces the outermost trees that `change` has an answer for.
    pub fn rewrite(&mut self, change: &mut impl FnMut(&Self) -> Option<Self>) {
        match change(self) {
            Some(changed) => *self = changed,
            None => self.children_mut().iter_mut().for_each(|child| child.rewrite(change)),
        }
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.name() == Some(name) || self.children().iter().any(|child| child.mentions(name))
    }

    pub fn holds(&self, production: P) -> bool {
        self.production() == Some(production) || self.children().iter().any(|child| child.holds(production))
    }

    /// The steps of a sequence, or the instruction itself.
    pub fn steps(&self) -> Vec<&Self> {
        match self {
            Node(P::instruction_seq, halves) => halves.iter().flat_map(Self::steps).collect(),
            _ => vec![self],
        }
    }

    /// The labels and the types of a record or a variant type.
    pub fn rows(&self) -> &[[Self; 2]] {
        match self {
            Node(P::ty_record | P::ty_variant, inner) => {
                inner[0].children().first().map_or(&[], |rows| rows.children().as_chunks().0)
            }
            _ => &[],
        }
    }
}

/// An experiment may reserve a word that a template uses as a name. That name then gets a `_`.
fn unreserved(text: &str) -> String {
    const KEYWORDS: [&str; 8] = ["def", "do", "done", "drop", "failwith", "fun", "type", "view"];
    let is_sign = |it: char| !it.is_alphanumeric() && it != '_';
    let mend = |piece: &str| match piece.trim_end_matches(is_sign) {
        word if spec::is_reserved(word) && !KEYWORDS.contains(&word) => piece.replacen(word, &format!("{word}_"), 1),
        _ => piece.to_owned(),
    };
    text.split_inclusive(is_sign).map(mend).collect()
}

pub fn children_among(elements: &'static [Element]) -> impl Iterator<Item = &'static Child> {
    elements.iter().filter_map(|element| if let Element::Child(child) = element { Some(child) } else { None })
}

/// The productions of a sort that programs may hold.
pub fn written(sort: Sort) -> impl Iterator<Item = P> {
    P::ALL.iter().copied().filter(move |&it| it.info().sort == sort && spec::form(it).is_some())
}

pub fn is_chain(production: P) -> bool {
    spec::form(production).is_some_and(|form| form.role == Role::Chain)
}

/// A node with a hole for each child, and about this many rows in its dot form.
pub fn skeleton(production: P, rows: usize) -> Syntax {
    let child = |element: &Element| match element {
        Element::List { min, .. } => List(vec![Hole(None); rows.max(*min) * element.row_width().unwrap_or(1)]),
        _ => Hole(None),
    };
    Node(production, production.info().children().map(child).collect())
}

pub fn name(text: &str) -> Syntax {
    Name(text.to_owned())
}

pub fn variable(text: &str) -> Syntax {
    Node(P::arg_var, vec![name(text)])
}

pub fn assign(variable: &str, rhs: Syntax) -> Syntax {
    let rhs = if rhs.sort() == Some(Sort::arg) { Node(P::rhs_arg, vec![rhs]) } else { rhs };
    Node(P::instruction_assign, vec![Node(P::lhs_var, vec![name(variable)]), rhs])
}

/// Nested to the right, as the parser does.
pub fn sequence<'a>(instructions: impl IntoIterator<Item = &'a Syntax>) -> Syntax {
    let steps: Vec<_> = instructions.into_iter().flat_map(Syntax::steps).cloned().collect();
    let nested = steps.into_iter().rev().reduce(|rest, step| Node(P::instruction_seq, vec![step, rest]));
    nested.unwrap_or(Node(P::instruction_noop, Vec::new()))
}

pub fn record_type(fields: &[(String, Syntax)]) -> Syntax {
    let rows = fields.iter().flat_map(|(label, ty)| [name(label), ty.clone()]).collect();
    Node(P::ty_record, vec![Node(P::rty_fields, vec![List(rows)])])
}
