//! The `layout` declarations of a program.

use rustc_hash::FxHashMap;

use super::layout::Layout;
use super::shape::{BOOL, OPTION, OR, PAIR, cases, fields};
use crate::code::Code;
use crate::problem::{OrProblem, Problem};
use crate::term::{Place, Production, Term, Terms, View};

/// What a layout applies to: every record, or every variant, with exactly these labels.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Labels {
    pub is_variant: bool,
    /// In byte order.
    pub names: Vec<Term>,
}

impl Labels {
    /// There are none of a type that is neither a record nor a variant.
    pub fn of(terms: &Terms, ty: Term) -> Option<Self> {
        let cases = cases(terms, ty);
        let names = cases.or(fields(terms, ty))?.iter().map(|&[label, _]| label).collect();
        Some(Self { is_variant: cases.is_some(), names })
    }

    pub fn is_or(&self, terms: &Terms) -> bool {
        self.built_in(terms) == Some("or")
    }

    /// The type that Michelson has for them, whose layout is its own.
    pub fn built_in(&self, terms: &Terms) -> Option<&'static str> {
        let fixed: &[_] =
            if self.is_variant { &[("or", OR), ("option", OPTION), ("bool", BOOL)] } else { &[("pair", PAIR)] };
        let spellings = || self.names.iter().map(|&label| terms.spelling(label));
        fixed.iter().find(|(_, own)| spellings().eq(*own)).map(|&(name, _)| name)
    }
}

/// Something declared, and the place of its first declaration.
type Stated<T> = (T, Place);

#[derive(Clone, Debug, Default)]
pub struct Layouts {
    trees: FxHashMap<Labels, Stated<Layout>>,
    data: FxHashMap<Labels, Stated<()>>,
    /// By the label or the constructor; `None` if it is to have none.
    annotations: FxHashMap<Term, Stated<Option<Term>>>,
    /// The label of the storage, by the function's name.
    storages: FxHashMap<Term, Stated<Term>>,
}

impl Layouts {
    /// Takes a declaration, if it is a `layout`.
    pub fn declare(&mut self, terms: &Terms, declaration: Term) -> OrProblem<()> {
        let place = declaration.place;
        let stated = terms.parts(declaration, Production::decl_intent).map_or(declaration, |[intent]| intent);
        match terms.view(stated) {
            View::Node(Production::decl_record_layout, _) => self.declare_tree(terms, stated, false, place).map(drop),
            View::Node(Production::decl_variant_layout, _) => self.declare_tree(terms, stated, true, place).map(drop),
            View::Node(Production::decl_data_layout, _) => {
                let labels = self.declare_tree(terms, stated, true, place)?;
                state(terms, &mut self.data, labels, ((), place), "")
            }
            View::Node(Production::intent_annotation, &[label, name]) => {
                let conflict = match self.is_unnamed(label) {
                    true => "this label is already declared to have no name",
                    false => "this label already has another name",
                };
                state(terms, &mut self.annotations, label, (Some(name), place), conflict)
            }
            View::Node(Production::intent_unnamed, &[label]) => {
                state(terms, &mut self.annotations, label, (None, place), "this label already has a name")
            }
            View::Node(Production::intent_storage, &[function, label]) => {
                state(terms, &mut self.storages, function, (label, place), "this function already has another storage")
            }
            _ => Ok(()),
        }
    }

    fn declare_tree(&mut self, terms: &Terms, tree: Term, is_variant: bool, place: Place) -> OrProblem<Labels> {
        let (layout, names) = Layout::read(terms, tree).map_err(|[first, again]| {
            Problem::new(Code::DuplicateLabel, format!("this layout names `{}` twice", terms.spelling(first)))
                .at(terms.span(again), "named again")
                .at(terms.span(first), "first named here")
        })?;
        let labels = Labels { is_variant, names };
        if let Some(name) = labels.built_in(terms) {
            let message = format!("the layout of `{name}` is Michelson's, and cannot be declared");
            return Err(Problem::new(Code::FixedLayout, message)
                .at(terms.span_of(place), "")
                .advise("use other labels"));
        }
        state(terms, &mut self.trees, labels.clone(), (layout, place), "these labels already have another layout")?;
        Ok(labels)
    }

    /// That of a record or a variant; no rows for another type.
    pub fn of(&self, terms: &Terms, ty: Term) -> Layout {
        let Some(labels) = Labels::of(terms, ty) else { return Layout::comb(0) };
        self.trees.get(&labels).map_or_else(|| Layout::comb(labels.names.len()), |(layout, _)| layout.clone())
    }

    pub fn has_tree(&self, labels: &Labels) -> bool {
        self.trees.contains_key(labels)
    }

    /// The labels of each declared tree, in no particular order.
    pub fn trees(&self) -> impl Iterator<Item = (&Labels, Place)> {
        self.trees.iter().map(|(labels, &(_, place))| (labels, place))
    }

    /// The labels and constructors that have a declared annotation or are declared to have none, in no particular order.
    pub fn annotated(&self) -> impl Iterator<Item = (Term, Place)> {
        self.annotations.iter().map(|(&label, &(_, place))| (label, place))
    }

    pub fn is_annotated(&self, label: Term) -> bool {
        self.annotations.contains_key(&label)
    }

    pub fn is_unnamed(&self, label: Term) -> bool {
        matches!(self.annotations.get(&label), Some((None, _)))
    }

    pub fn is_data(&self, terms: &Terms, variant: Term) -> bool {
        !self.data.is_empty() && Labels::of(terms, variant).is_some_and(|labels| self.data.contains_key(&labels))
    }

    /// The input that is declared to be a function's storage.
    pub fn storage(&self, function: Term) -> Option<Term> {
        self.storages.get(&function).map(|&(label, _)| label)
    }

    /// A field's annotation: the declared one, or else its label.
    pub fn field_name(&self, terms: &Terms, label: Term) -> Option<String> {
        let name = self.annotations.get(&label).map_or(Some(label), |&(name, _)| name)?;
        Some(terms.spelling(name).to_owned())
    }

    /// A constructor's annotation: the declared one, or else itself with its first letter lowered.
    pub fn constructor_name(&self, terms: &Terms, constructor: Term) -> Option<String> {
        let mut name = self.field_name(terms, constructor)?;
        name.get_mut(..1).filter(|_| !self.is_annotated(constructor)).into_iter().for_each(str::make_ascii_lowercase);
        Some(name)
    }
}

/// A declaration may be repeated, but not contradicted.
fn state<K: Eq + std::hash::Hash, T: Clone + PartialEq>(
    terms: &Terms,
    known: &mut FxHashMap<K, Stated<T>>,
    subject: K,
    (stated, place): Stated<T>,
    conflict: &str,
) -> OrProblem<()> {
    let (earlier, earlier_place) = known.entry(subject).or_insert((stated.clone(), place));
    if *earlier == stated {
        return Ok(());
    }
    Err(Problem::new(Code::ConflictingLayouts, conflict)
        .at(terms.span_of(place), "")
        .at(terms.span_of(*earlier_place), "the other layout")
        .advise("a layout holds for the whole program, imports included; keep one"))
}
