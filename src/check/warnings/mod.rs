//! Warnings about a contract whose interface may not be what its author meant.
//!
//! The Michelson layout of a type never changes, so none of these alters a script. Each says what the chain will see,
//! and names the declaration that states the intent and so silences it.

mod entrypoints;
mod labels;
mod layouts;
mod roles;

use rustc_hash::{FxHashMap, FxHashSet};

use super::typed::{Contract, Typed, View};
use crate::declarations::{Function, Reach};
use crate::describe::Describer;
use crate::problem::Problem;
use crate::repr::{self, Signature, Types};
use crate::source::Span;
use crate::term::{Place, Production, Sort, Term, Terms};

/// What the text says of a program, beyond its meaning.
pub(super) struct Written {
    /// Where each record and variant type is first spelt out with its labels.
    pub types: FxHashMap<Term, Place>,
    /// The functions of the root file that are not views.
    pub own: Vec<Term>,
    pub is_main_named: bool,
}

/// A script that the program deploys: its own, or one that it originates.
struct Script<'a> {
    function: Function,
    signature: Signature,
    views: Vec<&'a View>,
}

struct Inspector<'a> {
    terms: &'a Terms,
    typed: &'a Typed,
    written: &'a Written,
    types: Types,
    /// The program's own comes first.
    scripts: Vec<Script<'a>>,
    reach: Reach,
    warnings: Vec<Problem>,
}

/// In the order of the source. A library has none, since nothing says which of its types the chain will see.
pub(super) fn of_interface(terms: &Terms, typed: &Typed, written: &Written) -> Vec<Problem> {
    let Some(Contract { function, signature, views, .. }) = &typed.contract else { return Vec::new() };
    let roots = views.iter().map(|view| view.function.name).chain([function.name]);
    let views_for = |child| typed.views_for(child).map(|view| view.function.name).collect();
    let reach = Reach::new(terms, &typed.declarations, views_for, roots);
    let children = reach.originated.iter().filter_map(|&name| {
        let function = *typed.declarations.function(name)?;
        Some(Script { function, signature: function.signature(terms)?, views: typed.views_for(name).collect() })
    });
    let own = Script { function: *function, signature: *signature, views: views.iter().collect() };
    let scripts = [own].into_iter().chain(children).collect();
    let mut inspector =
        Inspector { terms, typed, written, types: typed.types.clone(), scripts, reach, warnings: Vec::new() };
    inspector.inspect_roles();
    inspector.inspect_entrypoints();
    inspector.inspect_labels();
    inspector.inspect_layouts();
    let mut warnings = inspector.warnings;
    warnings.sort_by_cached_key(|warning| (warning.labels.first().map(|&(span, _)| span), warning.message.clone()));
    warnings.dedup();
    warnings
}

impl Inspector<'_> {
    fn describer(&self) -> Describer<'_> {
        Describer::new(self.terms, &self.typed.declarations.type_names)
    }

    /// Where a type is written or, if only sugar wrote it, the contract's name.
    fn span_of(&self, ty: Term) -> Option<Span> {
        let place = self.written.types.get(&ty).copied();
        self.terms.span_of(place.unwrap_or(self.scripts.first()?.function.name.place))
    }

    /// The types that scripts show with their annotations: parameters, storages, and those of views and events.
    fn shown_types(&self) -> Vec<Term> {
        let of_script = |Script { signature, views, .. }: &Script| {
            let of_views = views.iter().flat_map(|view| [view.signature.argument[1], view.signature.result[1]]);
            Vec::from_iter([signature.parameter[1], signature.storage[1]].into_iter().chain(of_views))
        };
        let events = self.reach.events.iter().flat_map(|&symbol| self.typed.operands_of(self.terms, symbol));
        self.scripts.iter().flat_map(of_script).chain(events).collect()
    }

    /// These types and all that they are made of, each once.
    fn parts(&self, mut pending: Vec<Term>) -> Vec<Term> {
        let (mut seen, mut parts) = (FxHashSet::default(), Vec::new());
        while let Some(ty) = pending.pop() {
            let is_type = self.terms.production(ty).is_some_and(|it: Production| it.info().sort == Sort::ty);
            if is_type && seen.insert(ty) {
                parts.push(ty);
                match repr::fields(self.terms, ty).or(repr::cases(self.terms, ty)) {
                    Some(rows) => pending.extend(rows.iter().map(|&[_, content]| content)),
                    None => pending.extend(self.terms.children(ty)),
                }
            }
        }
        parts
    }

    /// The declaration that keeps the tree which a record or a variant has now.
    fn declaration_of(&self, ty: Term) -> String {
        let cases = repr::cases(self.terms, ty);
        let rows = cases.or(repr::fields(self.terms, ty)).unwrap_or_default();
        let [open, separator, close] = if cases.is_some() { ["[", " | ", "]"] } else { ["(", ", ", ")"] };
        // A right comb is written flat, so a tree is the list of its members.
        let closed = |members: Vec<String>| match members.as_slice() {
            [leaf] => leaf.clone(),
            _ => format!("{open}{}{close}", members.join(separator)),
        };
        let leaf = |row: usize| Ok::<_, ()>(vec![self.terms.spelling(rows[row][0]).to_owned()]);
        let fork = |left, mut right: Vec<String>| {
            right.insert(0, closed(left));
            right
        };
        let members = self.types.layouts().of(self.terms, ty).fold(leaf, fork).ok().flatten().unwrap_or_default();
        format!("layout {open}{}{close}", members.join(separator))
    }
}
