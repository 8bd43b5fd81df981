//! Labels that a client cannot use. A record of one field, or a variant of one constructor, is just its content in
//! Michelson; and two members of one type may have the same name there.

use rustc_hash::{FxHashMap, FxHashSet};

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
        let warning = |ty| self.lost_name(ty, entrypoints.contains(&ty)).or_else(|| self.shared_name(ty));
        let warnings = Vec::from_iter(self.parts(shown).into_iter().filter_map(warning));
        self.warnings.extend(warnings);
    }

    fn shared_name(&self, ty: Term) -> Option<Problem> {
        let (Labels { is_variant, names }, layouts) = (Labels::of(self.terms, ty)?, self.types.layouts());
        let mut owners = FxHashMap::default();
        let (name, labels) = names.into_iter().find_map(|label| {
            let name = match is_variant {
                true => layouts.constructor_name(self.terms, label),
                false => layouts.field_name(self.terms, label),
            }?;
            owners.insert(name.clone(), label).map(|earlier| (name, [earlier, label]))
        })?;
        let [first, second] = labels.map(|label| self.terms.spelling(label));
        let renamed = if layouts.is_annotated(labels[0]) { first } else { second };
        Some(
            *Problem::new(Code::LostLabel, format!("the chain will see both `{first}` and `{second}` as `%{name}`"))
                .at(self.span_of(ty), "")
                .note("a client that builds its data by name cannot tell them apart")
                .help(format!("give one of them another name, as in `layout {renamed} as %{name}_2`")),
        )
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
