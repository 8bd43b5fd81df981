//! The parsed text of rules: Ott's symbolic terms.

use std::fmt;

use super::model::{MetavarId, ProductionId, Sort};
use super::source::Span;

#[derive(Clone, Debug)]
pub enum Term {
    Var(Var),
    Node(Node),
    Concrete(Concrete),
    List(List),
}

impl Term {
    pub fn span(&self) -> Span {
        match self {
            Term::Var(Var { span, .. })
            | Term::Node(Node { span, .. })
            | Term::Concrete(Concrete { span, .. })
            | Term::List(List { span, .. }) => *span,
        }
    }

    /// Visits this term and then every term inside it, from left to right.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        visit(self);
        match self {
            Term::Var(_) | Term::Concrete(_) => {}
            Term::Node(node) => node.children.iter().for_each(|child| child.walk(visit)),
            Term::List(list) => list.items.iter().flat_map(Item::terms).for_each(|term| term.walk(visit)),
        }
    }
}

/// A root with a suffix, such as `ty1'`. Two occurrences are one variable when root and suffix are the same.
#[derive(Clone, Debug)]
pub struct Var {
    /// What the root names: with subrules, this may be below the sort that the position asks for.
    pub sort: Sort,
    pub root: String,
    pub suffix: Vec<SuffixItem>,
    pub span: Span,
}

impl Var {
    /// Root and suffix, with `#` for a running index: `ty1'`, `ty#'`.
    pub fn name(&self) -> String {
        self.suffix.iter().fold(self.root.clone(), |name, item| format!("{name}{item}"))
    }

    pub fn is(&self, other: &Var) -> bool {
        self.root == other.root && self.suffix == other.suffix
    }

    /// Whether the variable stands for a different thing in each round of a dot form.
    pub fn is_running(&self) -> bool {
        self.suffix.iter().any(|item| matches!(item, SuffixItem::Running(_)))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SuffixItem {
    /// Digits.
    Number(String),
    /// `'` or `_`.
    Mark(char),
    /// An index variable: `n`, or `n-1`.
    Index { name: String, minus_one: bool },
    /// The index that varies in an enclosing dot form or comprehension; 0 is the innermost.
    Running(usize),
}

impl fmt::Display for SuffixItem {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            SuffixItem::Number(digits) => write!(out, "{digits}"),
            SuffixItem::Mark(mark) => write!(out, "{mark}"),
            SuffixItem::Index { name, minus_one } => write!(out, "{name}{}", if *minus_one { "-1" } else { "" }),
            SuffixItem::Running(depth) => write!(out, "{}", "#".repeat(depth + 1)),
        }
    }
}

/// A use of a production, with one child for each of its elements that is not a terminal.
#[derive(Clone, Debug)]
pub struct Node {
    pub production: ProductionId,
    pub children: Vec<Term>,
    pub span: Span,
}

/// A constant that a metavariable's `lex` hom allows, such as `42`.
#[derive(Clone, Debug)]
pub struct Concrete {
    pub metavar: MetavarId,
    pub text: String,
    pub span: Span,
}

/// What stands for a list element of a production.
#[derive(Clone, Debug)]
pub struct List {
    pub items: Vec<Item>,
    pub span: Span,
}

/// Part of a list. Either kind has one term for each element of the list's body that is not a terminal.
#[derive(Clone, Debug)]
pub enum Item {
    One(Vec<Term>),
    /// `l1 : ty1 ; .. ; ln : tyn`, held once as `l# : ty#`; or a comprehension.
    Dots {
        body: Vec<Term>,
        bounds: Bounds,
        span: Span,
    },
}

impl Item {
    pub fn terms(&self) -> &[Term] {
        match self {
            Item::One(terms) | Item::Dots { body: terms, .. } => terms,
        }
    }
}

/// The range of a dot form or a comprehension.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bounds {
    /// The variable of a comprehension: `i` in `</ ti // i />`. A dot form has none.
    pub variable: Option<String>,
    /// `1` in `t1 .. tn`. A dot form has both ends.
    pub lower: Option<SuffixItem>,
    /// `n` in `t1 .. tn` and in `</ ti // i IN n />`.
    pub upper: Option<SuffixItem>,
    /// 0 for `..`, 1 for `...`, 2 for `....`.
    pub min_length: usize,
}
