//! Which constructors of a parameter are entrypoints.
//!
//! The chain takes every annotation that `or`s alone lead to for an entrypoint, so the constructors of a variant
//! inside a variant are entrypoints too. They go without their annotations there if the variant is declared to be
//! data, or if one of them has the name of another entrypoint, which the chain would refuse:
//! `[Close : [Long | Short] | Open : [Long | Short]]` is `or (or %close unit unit) (or %open unit unit)`.

use rustc_hash::FxHashSet;

use super::Types;
use super::shape::{OR, Row, Shape, has_labels, shape};
use crate::michelson::{Type, grow};
use crate::term::{Term, Terms};

/// A variant that stands where its constructors could be entrypoints.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub variant: Term,
    /// The entrypoint's constructor that it is the argument of.
    pub under: Option<Term>,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Entrypoints,
    /// By a declaration.
    Data,
    /// Data, since this constructor has the name of another entrypoint.
    Clashes(Term),
}

impl Types {
    /// As a contract's whole parameter, where a lone constructor is still an entrypoint.
    pub fn parameter(&mut self, terms: &Terms, ty: Term) -> Option<Type> {
        let clashing = self.clashing_names(terms, ty)?;
        self.dispatcher(terms, ty, &clashing, &mut Vec::new())
    }

    /// The variants of a parameter that `or`s alone lead to, from left to right. None lies within one that is data.
    pub fn choices(&mut self, terms: &Terms, parameter: Term) -> Vec<Choice> {
        let mut choices = Vec::new();
        if let Some(clashing) = self.clashing_names(terms, parameter) {
            self.dispatcher(terms, parameter, &clashing, &mut choices);
        }
        choices
    }

    fn clashing_names(&mut self, terms: &Terms, parameter: Term) -> Option<FxHashSet<String>> {
        let entrypoints = self.dispatcher(terms, parameter, &FxHashSet::default(), &mut Vec::new())?.entrypoints();
        let mut seen = FxHashSet::default();
        Some(entrypoints.into_iter().filter_map(|entrypoint| seen.replace(entrypoint.name)).collect())
    }

    fn dispatcher(
        &mut self,
        terms: &Terms,
        parameter: Term,
        clashing: &FxHashSet<String>,
        choices: &mut Vec<Choice>,
    ) -> Option<Type> {
        let whole = self.michelson(terms, parameter)?;
        // Such a type is refused, and may be too large to walk.
        if whole.is_too_large() {
            return Some(whole);
        }
        Walk { types: self, terms, clashing, choices }.branch(parameter, Standing::Root)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Root,
    /// Under no entrypoint, or under the one of this constructor.
    Under(Option<Term>),
    InData,
}

struct Walk<'a> {
    types: &'a mut Types,
    terms: &'a Terms,
    clashing: &'a FxHashSet<String>,
    choices: &'a mut Vec<Choice>,
}

impl Walk<'_> {
    fn branch(&mut self, ty: Term, standing: Standing) -> Option<Type> {
        let under = if let Standing::Under(under) = standing { under } else { None };
        let rows = match shape(self.terms, ty)? {
            Shape::Variant(rows) => rows,
            Shape::Record(&[[_, content]]) => {
                let standing = if standing == Standing::Root { Standing::Under(None) } else { standing };
                return grow(|| self.branch(content, standing));
            }
            _ => return self.types.michelson(self.terms, ty),
        };
        let has_names = !has_labels(self.terms, rows, OR) && (rows.len() > 1 || standing == Standing::Root);
        let role = (standing != Standing::InData).then(|| self.role(ty, rows, has_names && under.is_some()));
        self.choices.extend(role.map(|role| Choice { variant: ty, under, role }));
        let layout = self.types.layout(self.terms, ty);
        let leaf = |row: usize| {
            let [constructor, content] = rows[row];
            let name = self.types.layouts().constructor_name(self.terms, constructor);
            let name = name.filter(|_| has_names && role == Some(Role::Entrypoints));
            let named = name.is_some().then_some(constructor);
            let inner =
                if role == Some(Role::Entrypoints) { Standing::Under(named.or(under)) } else { Standing::InData };
            grow(|| self.branch(content, inner)).map(|content| content.with_field(name.as_deref())).ok_or(())
        };
        layout.fold(leaf, Type::or).ok()?
    }

    fn role(&self, variant: Term, rows: &[Row], may_give_way: bool) -> Role {
        let layouts = self.types.layouts();
        let clashes = |&constructor: &Term| {
            layouts.constructor_name(self.terms, constructor).is_some_and(|name| self.clashing.contains(&name))
        };
        match rows.iter().map(|&[constructor, _]| constructor).find(clashes) {
            _ if layouts.is_data(self.terms, variant) => Role::Data,
            Some(constructor) if may_give_way => Role::Clashes(constructor),
            _ => Role::Entrypoints,
        }
    }
}
