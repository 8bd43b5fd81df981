//! Right-hand sides that must consume given variables with no instruction before them: branches, and bodies of `map`.

use super::matches::{is_matchable, match_text};
use super::ty::{Class, Ty};
use super::types::LARGE;
use super::{Generator, Variable};

fn names(variables: &[Variable]) -> Vec<String> {
    variables.iter().map(|variable| variable.name.clone()).collect()
}

/// All of them as one operand.
fn bundle(variables: &[Variable]) -> (String, Ty) {
    let text = match names(variables).as_slice() {
        [] => "{}".to_owned(),
        [only] => only.clone(),
        several => format!("({})", several.join(", ")),
    };
    (text, Ty::tuple(&variables.iter().map(|variable| variable.ty.clone()).collect::<Vec<_>>()))
}

impl Generator {
    pub(super) fn matching_rhs(&mut self) -> Option<()> {
        let (scrutinee, ty) = self.scrutinee();
        let shared = self.several(40, 2, |this| {
            let variable = this.any_variable(|ty| ty.size() < LARGE)?;
            Some(Variable { name: this.borrow_or_consume(&variable), ..variable })
        });
        let result = self.result_type(shared.iter().map(|it| &it.ty).chain(ty.parts()).chain([&ty]));
        let rhs = self.match_expression(&scrutinee, &ty, &shared, &result);
        self.bind(rhs, &result);
        Some(())
    }

    pub(super) fn mapping(&mut self) -> Option<()> {
        let (collection, ty) = self.subject(
            |ty| matches!(ty.name(), "list" | "option" | "map"),
            |this| Ty::of(this.choices.pick(&["list", "option"]), &[this.any_type(Class::Any)]),
        );
        let key = (ty.name() == "map").then(|| ty.first());
        let (mut binders, mut bound) = (Vec::new(), Vec::new());
        for (ty, wildcards) in key.map(|key| (key, 50)).into_iter().chain([(ty.last(), 10)]) {
            let variable = (!self.choices.chance(wildcards)).then(|| self.variable(ty));
            binders.push(variable.as_ref().map_or("_".to_owned(), |it| it.name.clone()));
            bound.extend(variable);
        }
        let image = self.result_type([ty.last()].into_iter());
        let body = match self.choices.chance(3) {
            true => self.failure_at(&image, "\"mapped\"".to_owned()),
            false => self.repeatedly(|this| this.expression(&bound, &image)),
        };
        let result = Ty::of(ty.name(), &key.into_iter().cloned().chain([image]).collect::<Vec<_>>());
        self.bind(format!("map {} in {collection} do {body} done", binders.join(" |-> ")), &result);
        Some(())
    }

    /// Often one of those at hand.
    pub(super) fn result_type<'t>(&mut self, near: impl Iterator<Item = &'t Ty>) -> Ty {
        let near: Vec<_> = near.filter(|ty| !matches!(ty.name(), "never" | "unit")).cloned().collect();
        match self.choices.weighted(&[55, 15, 30]) {
            0 => self.choices.pick_any(&near).unwrap_or_else(|| Ty::atom("bool")),
            1 => Ty::record(vec![("r".to_owned(), self.any_type(Class::Any))]),
            _ => self.any_type(Class::Any),
        }
    }

    fn match_expression(&mut self, scrutinee: &str, ty: &Ty, shared: &[Variable], result: &Ty) -> String {
        let branches = self.arms(ty, 40).into_iter().enumerate().map(|(position, (pattern, bound))| {
            let absurd = bound.iter().find(|variable| variable.ty.name() == "never").filter(|_| position > 0);
            let body = match absurd {
                Some(absurd) => format!("never {}", absurd.name),
                None if position > 0 && self.choices.chance(10) => {
                    let reason = self.failure_type();
                    format!("failwith {}", self.constant(&reason).unwrap_or_else(|| "\"no\"".to_owned()))
                }
                None => self.expression(&[bound, shared.to_vec()].concat(), result),
            };
            (pattern, body)
        });
        let branches = branches.collect();
        match_text(scrutinee, self.choices.shuffled(branches))
    }

    fn expression(&mut self, variables: &[Variable], ty: &Ty) -> String {
        self.part(|this| {
            let direct = if this.choices.chance(35) { this.indirect(variables, ty) } else { None };
            let direct = direct.or_else(|| this.direct(variables, ty)).or_else(|| this.indirect(variables, ty));
            direct.or_else(|| this.helper_call(variables, ty)).unwrap_or_else(|| {
                let (argument, input) = bundle(variables);
                format!("exec ({}) {argument}", this.function_literal(&input, ty))
            })
        })
    }

    /// The variables themselves, a constructor on them, a field, or a constant.
    fn direct(&mut self, variables: &[Variable], ty: &Ty) -> Option<String> {
        let (argument, found) = bundle(variables);
        let labelled =
            |rows: &[(String, Ty)], wanted: &Ty| rows.iter().find(|(_, ty)| ty == wanted).map(|row| row.0.clone());
        match variables {
            [] => self.constant(ty),
            _ if found == *ty => Some(argument),
            _ if ty.is_variant()
                && let Some(label) = labelled(ty.rows(), &found) =>
            {
                Some(self.construct(ty, &label, &argument))
            }
            [only] if found.is_record() => labelled(found.rows(), ty).map(|label| format!("{}.{label}", only.name)),
            _ => None,
        }
    }

    /// A primitive on the variables and constants, or a `match` on one of them.
    fn indirect(&mut self, variables: &[Variable], ty: &Ty) -> Option<String> {
        if let Some(position) = variables.iter().position(|variable| is_matchable(&variable.ty))
            && self.may_nest()
        {
            self.fuel -= 1;
            let mut others = variables.to_vec();
            let scrutinee = others.remove(position);
            return Some(self.match_expression(&scrutinee.name, &scrutinee.ty, &others, ty));
        }
        let application = self.primitive(&variables.iter().map(|it| &it.ty).collect::<Vec<_>>(), Some(ty))?;
        let marks = self.chances.len();
        let operands = self.complete(&application, &names(variables), Self::constant);
        if operands.is_none() {
            self.forgive_all(marks);
        }
        Some(self.spell(&application, operands?))
    }
}
