//! Choices that the program leaves to a convention: which function is the contract, which input is the storage, and
//! which contract has a view.

use super::{Inspector, Script};
use crate::code::Code;
use crate::declarations::Function;
use crate::problem::Problem;
use crate::repr::Row;

impl Inspector<'_> {
    pub(super) fn inspect_roles(&mut self) {
        let mut warnings = Vec::from_iter(self.imported_main());
        for Script { function, signature, views } in &self.scripts {
            let label = self.terms.spelling(signature.new_storage[0]);
            if signature.is_guessed {
                warnings.push(self.guessed_storage(
                    function,
                    [signature.parameter, signature.storage],
                    "parameter",
                    label,
                ));
            }
            for view in views.iter().filter(|view| view.signature.is_guessed) {
                let inputs = [view.signature.argument, view.signature.storage];
                warnings.push(self.guessed_storage(&view.function, inputs, "argument", label));
            }
        }
        warnings.extend(self.views_that_fit_a_child());
        self.warnings.extend(warnings);
    }

    fn guessed_storage(&self, function: &Function, inputs: [Row; 2], other_role: &str, label: &str) -> Problem {
        let name = self.terms.spelling(function.name);
        let [other, storage] = inputs.map(|[label, _]| self.terms.spelling(label));
        let message =
            format!("the chain will give `{name}` the storage as `{storage}`, and the {other_role} as `{other}`");
        let ty = self.describer().quoted(inputs[0][1]);
        *Problem::new(Code::AmbiguousStorage, message)
            .at(self.terms.span(function.name), "")
            .note(format!("both have type {ty}, so the label that sorts later is taken for the storage"))
            .help(format!(
                "say which it is, with `layout {name}.{other} as storage` or `layout {name}.{storage} as storage`; \
                 or call it `{label}`, as the contract's result does"
            ))
    }

    fn imported_main(&self) -> Option<Problem> {
        let main = self.scripts.first()?.function.name;
        let own = self.typed.declarations.function(*self.written.own.last()?)?;
        let is_passed_over = !self.written.is_main_named && !self.written.own.contains(&main);
        own.signature(self.terms).filter(|_| is_passed_over)?;
        let [main_name, own_name] = [main, own.name].map(|name| self.terms.spelling(name));
        let message = format!("the script will be that of the imported `{main_name}`, not of `{own_name}`");
        Some(
            *Problem::new(Code::ImportedMain, message)
                .at(self.terms.span(own.name), "this has the shape of a contract")
                .at(self.terms.span(main), "this is compiled")
                .help(format!("choose with `--main {own_name}` or `--main {main_name}`")),
        )
    }

    fn views_that_fit_a_child(&self) -> Vec<Problem> {
        let Some((own, children)) = self.scripts.split_first() else { return Vec::new() };
        let Some(child) = children.iter().find(|child| child.signature.storage[1] == own.signature.storage[1]) else {
            return Vec::new();
        };
        let [parent, child_name] = [own, child].map(|script| self.terms.spelling(script.function.name));
        let unowned = own.views.iter().filter(|view| view.owner.is_none());
        let warnings = unowned.map(|view| {
            let name = self.terms.spelling(view.name);
            let message =
                format!("the view `{name}` will be in the script of `{parent}`, and not in that of `{child_name}`");
            *Problem::new(Code::AmbiguousView, message)
                .at(self.terms.span(view.name), "")
                .at(self.terms.span(child.function.name), "this is originated, and has the same storage")
                .help(format!("end the declaration with `for {child_name}` or `for {parent}`"))
        });
        warnings.collect()
    }
}
