//! Records of one field and variants of one constructor. In Michelson each is just its content, without the name.

use rustc_hash::FxHashSet;

use super::Inspector;
use crate::code::Code;
use crate::problem::Problem;
use crate::repr::{self, Labels, Role};
use crate::term::Term;

impl Inspector<'_> {
    pub(super) fn inspect_labels(&mut self) {
        let (mut shown, mut entrypoints) = (self.shown_types(), FxHashSet::default());
        for parameter in Vec::from_iter(self.scripts.iter().map(|script| script.signature.parameter[1])) {
            let choices = self.types.choices(self.terms, parameter).into_iter();
            entrypoints.extend(choices.filter(|it| it.role == Role::Entrypoints).map(|it| it.variant));
            // A whole parameter has room for the name of its lone constructor.
            if let Some(&[[_, payload]]) = repr::cases(self.terms, parameter)
                && let Some(whole) = shown.iter_mut().find(|ty| **ty == parameter)
            {
                *whole = payload;
            }
        }
        let warnings = self.parts(shown).into_iter().filter_map(|ty| self.lost_name(ty, entrypoints.contains(&ty)));
        self.warnings.extend(Vec::from_iter(warnings));
    }

    fn lost_name(&self, ty: Term, offers_entrypoints: bool) -> Option<Problem> {
        let &[[label, content]] = repr::fields(self.terms, ty).or(repr::cases(self.terms, ty))? else { return None };
        let layouts = self.types.layouts();
        let labels =
            Labels::of(self.terms, ty).filter(|labels| !layouts.has_tree(labels) && !layouts.is_unnamed(label))?;
        let (kind, member) = if labels.is_variant { ("variant", "constructor") } else { ("record", "field") };
        let (code, lost) = match offers_entrypoints {
            true => (Code::LostEntrypoint, format!("entrypoint `{}`", layouts.constructor_name(self.terms, label)?)),
            false => (Code::LostLabel, format!("{member} `{}`", self.terms.spelling(label))),
        };
        let content = self.describer().quoted(content);
        Some(
            *Problem::new(code, format!("the chain will see a bare {content} here, and no {lost}"))
                .at(self.span_of(ty), "")
                .note(format!("a {kind} of one {member} is its content in Michelson, so a client cannot use the name"))
                .help(format!(
                    "use {content} itself, or add a {member}; to keep the type as it is, declare `{}`",
                    self.declaration_of(ty)
                )),
        )
    }
}
