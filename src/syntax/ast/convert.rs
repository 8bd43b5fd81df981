//! Between the typed tree and terms. The generated code only says which variant is which production.

use super::nested::descend;
use super::{Nested, Number, Program};
use crate::code::Code;
use crate::origin::{Origin, Origins};
use crate::problem::{OrProblem, Problem};
use crate::source::{FileId, Sources, Span};
use crate::syntax::grammar::{self, Role, role, slots, steps};
use crate::syntax::validate;
use crate::term::{Atom, Child, Element, Place, Production, Term, Terms, View};

/// A node, an atom, a row or the rows of a dot form.
pub(super) trait Part {
    fn shape(&self) -> Shape<'_>;

    /// Takes as many of the terms as it is made of.
    fn read(children: &mut Children<'_>) -> Option<Self>
    where
        Self: Sized;
}

pub(super) enum Shape<'a> {
    Node(Production, Vec<&'a dyn Part>),
    Located(&'a dyn Part, &'a Origin),
    Items(Vec<&'a dyn Part>),
    Spelling(&'a str),
    Number(&'a Number),
    Bytes(&'a [u8]),
}

impl<'a> Shape<'a> {
    pub fn node(production: Production, children: &[&'a dyn Part]) -> Self {
        Self::Node(production, children.to_vec())
    }
}

/// The children of a term that are still to be read.
#[derive(Clone, Copy)]
pub(super) struct Children<'a> {
    terms: &'a Terms,
    sources: &'a Sources,
    /// That of their parent.
    origin: Option<&'a Origin>,
    rest: &'a [Term],
    /// They are the steps of a sequence, which the tree holds as a list.
    are_steps: bool,
}

impl<'a> Children<'a> {
    pub fn take<T: Part>(&mut self) -> Option<T> {
        T::read(self)
    }

    pub fn node<T>(
        &mut self,
        locate: fn(T, Origin) -> T,
        make: fn(Production, &mut Children<'_>) -> Option<T>,
    ) -> Option<T> {
        let (terms, term) = (self.terms, *self.rest.split_off_first()?);
        let View::Node(production, rest) = terms.view(term) else { return None };
        let own = grammar::origin(terms, self.sources, term).filter(|&own| Some(own) != self.origin);
        let mut children = Children { origin: own.or(self.origin), rest, are_steps: false, ..*self };
        let node = descend(|| match role(production)? {
            Role::Sequence => make(
                production,
                &mut Children { rest: &Vec::from_iter(steps(terms, term)), are_steps: true, ..children },
            ),
            _ => make(production, &mut children),
        })?;
        Some(own.cloned().into_iter().fold(node, locate))
    }

    fn view(&mut self) -> Option<View<'a>> {
        Some(self.terms.view(*self.rest.split_off_first()?))
    }
}

pub fn from_term(terms: &Terms, sources: &Sources, program: Term) -> OrProblem<Program> {
    Children { terms, sources, origin: None, rest: &[program], are_steps: false }.take().ok_or_else(mismatch)
}

/// Refuses what no text could say. The tree has no text, so the spans in `file` only number its origins.
pub fn to_term(terms: &mut Terms, file: FileId, program: &Program) -> (OrProblem<Term>, Origins) {
    let mut converter = Converter { terms, file, origins: Vec::new() };
    let term = converter.node(program, Place::NOWHERE, 0);
    (term, Origins::new((0..).map(|at| at..at + 1).zip(converter.origins).collect()))
}

struct Converter<'a> {
    terms: &'a mut Terms,
    file: FileId,
    origins: Vec<Origin>,
}

impl Converter<'_> {
    /// A node without its origins, and the place of the innermost.
    fn unwrap<'p>(&mut self, mut part: &'p dyn Part, mut place: Place) -> OrProblem<(&'p dyn Part, Place)> {
        while let Shape::Located(inner, origin) = part.shape() {
            validate::origin(origin, None)?;
            let number = self.origins.len();
            self.origins.push(origin.clone());
            (part, place) = (inner, self.terms.place(Span::new(self.file, number, number)));
        }
        Ok((part, place))
    }

    fn node(&mut self, part: &dyn Part, around: Place, depth: usize) -> OrProblem<Term> {
        let (part, place) = self.unwrap(part, around)?;
        let Shape::Node(production, parts) = part.shape() else { return Err(mismatch()) };
        let depth = validate::deeper(production, depth, self.terms.span_of(place))?;
        if role(production) == Some(Role::Sequence) {
            return self.sequence(production, part, place, depth);
        }
        let children = production.info().children().zip(parts).map(|(element, part)| match element {
            Element::List { row, .. } => {
                let cells = items(part).into_iter().flat_map(items).zip(slots(row).cycle());
                let cells =
                    cells.map(|(cell, slot)| self.child(cell, slot, place, depth)).collect::<OrProblem<Vec<_>>>()?;
                Ok(self.terms.list(&cells).at(place))
            }
            Element::Child(slot) => self.child(part, slot, place, depth),
            Element::Terminal(_) => Err(mismatch()),
        });
        let children = children.collect::<OrProblem<Vec<_>>>()?;
        validate::node(self.terms, production, &children, place)
    }

    fn child(&mut self, part: &dyn Part, slot: &Child, place: Place, depth: usize) -> OrProblem<Term> {
        if slot.sort.info().atom.is_none() {
            return descend(|| self.node(part, place, depth));
        }
        let atom = match part.shape() {
            Shape::Spelling(text) if slot.sort.info().atom == Some(Atom::Text) => self.terms.text(text),
            Shape::Spelling(name) => self.terms.name(name),
            Shape::Number(number) => self.terms.number(number.0.clone()),
            Shape::Bytes(bytes) => self.terms.bytes(bytes),
            _ => return Err(mismatch()),
        };
        Ok(atom.at(place))
    }

    /// A front end may nest sequences as it likes: they are all one, so they cost no depth.
    fn sequence(&mut self, production: Production, whole: &dyn Part, place: Place, depth: usize) -> OrProblem<Term> {
        let (mut pending, mut steps) = (vec![(whole, place)], Vec::new());
        while let Some((part, around)) = pending.pop() {
            let (part, place) = self.unwrap(part, around)?;
            match part.shape() {
                Shape::Node(own, parts) if own == production => {
                    pending.extend(parts.into_iter().flat_map(items).rev().map(|step| (step, place)))
                }
                _ => steps.push(self.node(part, place, depth)?),
            }
        }
        validate::sequence(self.terms, production, &steps, self.terms.span_of(place))
    }
}

/// The rows of a dot form, or the cells of a row.
fn items(part: &dyn Part) -> Vec<&dyn Part> {
    match part.shape() {
        Shape::Items(items) => items,
        _ => vec![part],
    }
}

fn mismatch() -> Box<Problem> {
    Problem::new(Code::Internal, "the generated syntax tree does not match the generated grammar")
}

impl Part for String {
    fn shape(&self) -> Shape<'_> {
        Shape::Spelling(self)
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        if let View::Name(text) | View::Text(text) = children.view()? { Some(text.to_owned()) } else { None }
    }
}

impl Part for Number {
    fn shape(&self) -> Shape<'_> {
        Shape::Number(self)
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        if let View::Number(number) = children.view()? { Some(Self(number.clone())) } else { None }
    }
}

impl Part for Vec<u8> {
    fn shape(&self) -> Shape<'_> {
        Shape::Bytes(self)
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        if let View::Bytes(bytes) = children.view()? { Some(bytes.to_vec()) } else { None }
    }
}

impl<T: Part> Part for Vec<T> {
    fn shape(&self) -> Shape<'_> {
        Shape::Items(self.iter().map(|row| row as &dyn Part).collect())
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        let terms = children.terms;
        let rest = if children.are_steps { children.rest } else { terms.children(*children.rest.split_off_first()?) };
        let (mut cells, mut rows) = (Children { rest, are_steps: false, ..*children }, Vec::new());
        while !cells.rest.is_empty() {
            rows.push(cells.take()?);
        }
        Some(rows)
    }
}

impl<T: Part> Part for Nested<T> {
    fn shape(&self) -> Shape<'_> {
        T::shape(self)
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.take().map(Self::new)
    }
}

macro_rules! rows {
    ($(($($cell:ident $index:tt),*))*) => {$(
        impl<$($cell: Part),*> Part for ($($cell),*) {
            fn shape(&self) -> Shape<'_> {
                Shape::Items(vec![$(&self.$index),*])
            }

            fn read(children: &mut Children<'_>) -> Option<Self> {
                Some(($(children.take::<$cell>()?),*))
            }
        }
    )*};
}

rows! {
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7)
}
