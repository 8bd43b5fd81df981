//! Albert types as Michelson types.

use std::sync::Arc;

use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::declared::Layouts;
use super::layout::Layout;
use super::shape::{OR, PAIR, Row, Shape, has_labels, shape};
use crate::michelson::{Prim, Type, TypeKind, grow};
use crate::term::{Production, Term, Terms, View};

/// The annotation of a label or a constructor, if it has one.
type Naming = fn(&Layouts, &Terms, Term) -> Option<String>;

/// Translates each type once, so that a type that repeats another costs nothing more.
#[derive(Clone, Default)]
pub struct Types {
    layouts: Arc<Layouts>,
    translated: FxHashMap<Term, Option<Type>>,
    laid_out: FxHashMap<Term, Layout>,
}

impl Types {
    pub fn new(layouts: Layouts) -> Self {
        Self { layouts: Arc::new(layouts), ..Self::default() }
    }

    pub fn layouts(&self) -> &Layouts {
        &self.layouts
    }

    pub fn layout(&mut self, terms: &Terms, ty: Term) -> Layout {
        self.laid_out.entry(ty).or_insert_with(|| self.layouts.of(terms, ty)).clone()
    }

    /// With its field annotations, and of any size. There is none for a type that an experiment adds under a name
    /// that Michelson does not have.
    pub fn michelson(&mut self, terms: &Terms, ty: Term) -> Option<Type> {
        if let Some(known) = self.translated.get(&ty) {
            return known.clone();
        }
        let translated = grow(|| self.translate(terms, ty));
        self.translated.insert(ty, translated.clone());
        translated
    }

    fn translate(&mut self, terms: &Terms, ty: Term) -> Option<Type> {
        match shape(terms, ty)? {
            Shape::Bool => Some(Prim::bool.into()),
            Shape::Option(content) => self.michelson(terms, content).map(Type::option),
            Shape::Record(rows) => {
                self.tree(terms, ty, rows, Type::pair, (!has_labels(terms, rows, PAIR)).then_some(Layouts::field_name))
            }
            Shape::Variant(rows) => self.tree(
                terms,
                ty,
                rows,
                Type::or,
                (!has_labels(terms, rows, OR)).then_some(Layouts::constructor_name),
            ),
            Shape::Other(production, arguments) => self.namesake(terms, production, arguments),
        }
    }

    fn tree(
        &mut self,
        terms: &Terms,
        ty: Term,
        rows: &[Row],
        fork: fn(Type, Type) -> Type,
        annotation: Option<Naming>,
    ) -> Option<Type> {
        let annotation = annotation.filter(|_| rows.len() > 1);
        let layout = self.layout(terms, ty);
        let leaf = |row: usize| {
            let [label, content] = rows[row];
            let name = annotation.and_then(|annotation| annotation(&self.layouts, terms, label));
            self.michelson(terms, content).map(|content| content.with_field(name.as_deref())).ok_or(())
        };
        Some(layout.fold(leaf, fork).ok()?.unwrap_or(Prim::unit.into()))
    }

    fn namesake(&mut self, terms: &Terms, production: Production, arguments: &[Term]) -> Option<Type> {
        let prim = Prim::from_name(production.info().keyword()?)?;
        if let [size] = *arguments
            && let View::Number(size) = terms.view(size)
        {
            let kind = if prim == Prim::sapling_state { TypeKind::SaplingState } else { TypeKind::SaplingTransaction };
            return Some(Type::new(kind(size.to_u16()?)));
        }
        let mut arguments = arguments.iter().map(|&argument| self.michelson(terms, argument));
        let mut next = || arguments.next().flatten();
        Some(match prim {
            Prim::list => Type::list(next()?),
            Prim::set => Type::set(next()?),
            Prim::contract => Type::contract(next()?),
            Prim::ticket => Type::ticket(next()?),
            Prim::map => Type::map(next()?, next()?),
            Prim::big_map => Type::big_map(next()?, next()?),
            Prim::lambda => Type::lambda(next()?, next()?),
            _ => prim.into(),
        })
    }
}
