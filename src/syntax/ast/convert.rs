//! Between the typed tree and terms. The generated code only says which variant is which production.

use super::nested::descend;
use super::{Nested, Number, Program};
use crate::code::Code;
use crate::problem::{OrProblem, Problem};
use crate::syntax::grammar::{Role, role, slots, steps};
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
pub(super) struct Children<'a> {
    terms: &'a Terms,
    rest: &'a [Term],
    /// They are the steps of a sequence, which the tree holds as a list.
    are_steps: bool,
}

impl<'a> Children<'a> {
    pub fn take<T: Part>(&mut self) -> Option<T> {
        T::read(self)
    }

    pub fn node<T>(&mut self, make: fn(Production, &mut Children<'_>) -> Option<T>) -> Option<T> {
        let (terms, term) = (self.terms, *self.rest.split_off_first()?);
        let View::Node(production, rest) = terms.view(term) else { return None };
        descend(|| match role(production)? {
            Role::Sequence => {
                make(production, &mut Children { terms, rest: &Vec::from_iter(steps(terms, term)), are_steps: true })
            }
            _ => make(production, &mut Children { terms, rest, are_steps: false }),
        })
    }

    fn view(&mut self) -> Option<View<'a>> {
        Some(self.terms.view(*self.rest.split_off_first()?))
    }
}

pub fn from_term(terms: &Terms, program: Term) -> OrProblem<Program> {
    Children { terms, rest: &[program], are_steps: false }.take().ok_or_else(mismatch)
}

/// Refuses what no text could say.
pub fn to_term(terms: &mut Terms, program: &Program) -> OrProblem<Term> {
    Converter { terms }.node(program, 0)
}

struct Converter<'a> {
    terms: &'a mut Terms,
}

impl Converter<'_> {
    fn node(&mut self, part: &dyn Part, depth: usize) -> OrProblem<Term> {
        let Shape::Node(production, parts) = part.shape() else { return Err(mismatch()) };
        let depth = validate::deeper(production, depth, None)?;
        if role(production) == Some(Role::Sequence) {
            return self.sequence(production, part, depth);
        }
        let children = production.info().children().zip(parts).map(|(element, part)| match element {
            Element::List { row, .. } => {
                let cells = items(part).into_iter().flat_map(items).zip(slots(row).cycle());
                let cells = cells.map(|(cell, slot)| self.child(cell, slot, depth)).collect::<OrProblem<Vec<_>>>()?;
                Ok(self.terms.list(&cells))
            }
            Element::Child(slot) => self.child(part, slot, depth),
            Element::Terminal(_) => Err(mismatch()),
        });
        let children = children.collect::<OrProblem<Vec<_>>>()?;
        validate::node(self.terms, production, &children, Place::NOWHERE)
    }

    fn child(&mut self, part: &dyn Part, slot: &Child, depth: usize) -> OrProblem<Term> {
        if slot.sort.info().atom.is_none() {
            return descend(|| self.node(part, depth));
        }
        Ok(match part.shape() {
            Shape::Spelling(text) if slot.sort.info().atom == Some(Atom::Text) => self.terms.text(text),
            Shape::Spelling(name) => self.terms.name(name),
            Shape::Number(number) => self.terms.number(number.0.clone()),
            Shape::Bytes(bytes) => self.terms.bytes(bytes),
            _ => return Err(mismatch()),
        })
    }

    /// A front end may nest sequences as it likes: they are all one, so they cost no depth.
    fn sequence(&mut self, production: Production, whole: &dyn Part, depth: usize) -> OrProblem<Term> {
        let (mut pending, mut steps) = (vec![whole], Vec::new());
        while let Some(part) = pending.pop() {
            match part.shape() {
                Shape::Node(own, parts) if own == production => pending.extend(parts.into_iter().flat_map(items).rev()),
                _ => steps.push(self.node(part, depth)?),
            }
        }
        validate::sequence(self.terms, production, &steps, None)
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
        let (mut cells, mut rows) = (Children { terms, rest, are_steps: false }, Vec::new());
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
