//! Constructors of a parameter that become an entrypoint by surprise, or fail to become one.

use rustc_hash::FxHashMap;

use super::Inspector;
use crate::code::Code;
use crate::describe::enumerate;
use crate::michelson::DEFAULT_ENTRYPOINT;
use crate::problem::Problem;
use crate::repr::{self, Choice, Labels, Role, Row};
use crate::term::Term;

impl Inspector<'_> {
    pub(super) fn inspect_entrypoints(&mut self) {
        for parameter in Vec::from_iter(self.scripts.iter().map(|script| script.signature.parameter[1])) {
            let choices = self.types.choices(self.terms, parameter);
            let mut uses = FxHashMap::<Term, usize>::default();
            choices.iter().for_each(|choice| *uses.entry(choice.variant).or_default() += 1);
            for choice in choices {
                let cases = repr::cases(self.terms, choice.variant).unwrap_or_default();
                let warning = match choice.role {
                    Role::Entrypoints => self.takes_default(choice, cases).or_else(|| self.is_or(choice.variant)),
                    // An enumeration, or what several entrypoints take, is surely meant as data.
                    Role::Clashes(_) if uses[&choice.variant] > 1 || self.is_enumeration(cases) => None,
                    Role::Clashes(constructor) => Some(self.clashes(choice.variant, cases, constructor)),
                    Role::Data => None,
                };
                self.warnings.extend(warning);
            }
        }
    }

    fn is_enumeration(&self, cases: &[Row]) -> bool {
        cases.iter().all(|&[_, payload]| repr::fields(self.terms, payload).is_some_and(<[Row]>::is_empty))
    }

    fn takes_default(&self, Choice { variant, under, .. }: Choice, cases: &[Row]) -> Option<Problem> {
        let layouts = self.types.layouts();
        let is_default = |constructor: Term| {
            !layouts.is_annotated(constructor)
                && layouts.constructor_name(self.terms, constructor).as_deref() == Some(DEFAULT_ENTRYPOINT)
        };
        let &[constructor, _] = cases.iter().find(|&&[constructor, _]| cases.len() > 1 && is_default(constructor))?;
        let [outer, inner] = [under?, constructor].map(|it| self.terms.spelling(it));
        let message =
            format!("a call that names no entrypoint, such as a plain transfer, will run `{outer} ({inner} …)`");
        Some(
            *Problem::new(Code::NestedDefault, message)
                .at(self.span_of(variant), "")
                .note(format!("the constructors of a nested variant are entrypoints too, so `{inner}` is `%default`"))
                .help(format!(
                    "if this variant is only an argument, declare `{} as data`; \
                     if that call is meant, `layout {inner} as %default`",
                    self.declaration_of(variant)
                )),
        )
    }

    /// Only a type that is written with its constructors is taken to expect entrypoints of them.
    fn is_or(&self, variant: Term) -> Option<Problem> {
        let is_or = Labels::of(self.terms, variant)?.is_or(self.terms);
        (is_or && self.written.types.contains_key(&variant)).then(|| {
            *Problem::new(Code::LostEntrypoint, "the chain will see no entrypoints `left` and `right`")
                .at(self.span_of(variant), "")
                .note("a variant of exactly `Left` and `Right` is Michelson's own, whose sides have no names")
                .advise("rename a constructor; or, if no names are meant, write the type as `or a b`")
        })
    }

    fn clashes(&self, variant: Term, cases: &[Row], constructor: Term) -> Problem {
        let name = |constructor| Some(format!("`{}`", self.types.layouts().constructor_name(self.terms, constructor)?));
        let names = enumerate(cases.iter().filter_map(|&[constructor, _]| name(constructor)));
        let taken = name(constructor).unwrap_or_default();
        *Problem::new(Code::LostEntrypoint, format!("the chain will not see {names} of this variant as entrypoints"))
            .at(self.span_of(variant), "")
            .note(format!("another entrypoint is called {taken}, so the variant is only an argument"))
            .help(format!(
                "rename `{}`; or, if no entrypoints are meant, declare `{} as data`",
                self.terms.spelling(constructor),
                self.declaration_of(variant)
            ))
    }
}
