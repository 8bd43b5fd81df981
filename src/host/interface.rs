//! A contract as others see it: its parameter, its storage, and the names of its entrypoints and views.

use super::Host;
use crate::code::Code;
use crate::describe::{enumerate, suggestion};
use crate::engine::functions::{Answer, Halt, Interface};
use crate::michelson::limits::MAX_NAME_LENGTH;
use crate::michelson::{self, Side, Type};
use crate::problem::{OrProblem, Problem};
use crate::repr::{self, Shape, Signature};
use crate::term::{Term, Terms};

impl Host<'_> {
    /// The signature of a function that is used as a contract at `name`.
    pub fn signature(&self, terms: &Terms, name: Term) -> OrProblem<Signature> {
        let spelling = terms.spelling(name);
        let function = self.declarations.function(name);
        let refuse = |message| {
            let problem = Problem::new(Code::NotAContract, message).at(terms.span(name), "");
            problem.at(
                function.filter(|it| it.name.place != name.place).and_then(|it| terms.span(it.name)),
                "defined here",
            )
        };
        let Some(signature) = function.and_then(|function| function.signature(terms)) else {
            return Err(refuse(format!("`{spelling}` does not have the shape of a contract")).advise(
                "a contract has a type like `{ param : p; store : s } -> { operations : list operation; store : s }`",
            ));
        };
        let ([label, before], [_, after]) = (signature.storage, signature.new_storage);
        if before != after {
            let describer = self.describer(terms);
            let (before, after) = (describer.quoted(before), describer.quoted(after));
            return Err(refuse(format!(
                "`{spelling}` takes a storage of type {before}, but returns one of type {after}"
            ))
            .note(format!("`{}` is taken to be the storage", terms.spelling(label)))
            .help(format!(
                "give the storage the same name and the same type on both sides, or declare which input it is: `layout {spelling}.{} as storage`",
                terms.spelling(signature.parameter[0])
            )));
        }
        Ok(signature)
    }

    /// The type that an entrypoint of a parameter takes, and the constructors that lead to it from the outside in.
    /// Records of one field, which leave no trace in Michelson, are on that way too.
    pub fn entrypoint(&mut self, terms: &Terms, parameter: Term, name: &str) -> OrProblem<(Term, Vec<[Term; 2]>)> {
        let translated = self.parameter(terms, parameter)?;
        let Some(entrypoint) = translated.entrypoint(name) else {
            let names: Vec<_> = translated.entrypoints().into_iter().map(|entrypoint| entrypoint.name).collect();
            let help = match suggestion(name, names.iter().map(String::as_str)) {
                Some(suggestion) => suggestion,
                None => format!("it has {}", enumerate(names.iter().map(|name| format!("`{name}`")))),
            };
            return Err(
                Problem::new(Code::UnknownEntrypoint, format!("the contract has no entrypoint `{name}`")).help(help)
            );
        };
        let (mut ty, mut way, mut path): (_, _, &[Side]) = (parameter, Vec::new(), &entrypoint.path);
        let is_lone_entrypoint = path.is_empty() && translated.field() == Some(name);
        while !path.is_empty() || (is_lone_entrypoint && way.is_empty()) {
            let Some(Shape::Record(rows) | Shape::Variant(rows)) = repr::shape(terms, ty) else { break };
            let layout = self.types.layout(terms, ty);
            let Some((row, rest)) =
                layout.rows().find_map(|row| Some((row, path.strip_prefix(layout.path(row).as_slice())?)))
            else {
                break;
            };
            way.push([ty, rows[row][0]]);
            (ty, path) = (rows[row][1], rest);
        }
        Ok((ty, way))
    }

    fn parameter(&mut self, terms: &Terms, ty: Term) -> OrProblem<Type> {
        let translated = self.michelson(terms, ty)?;
        Ok(self.types.parameter(terms, ty).unwrap_or(translated))
    }

    /// A type as Michelson's, if the chain allows it.
    pub fn michelson(&mut self, terms: &Terms, ty: Term) -> OrProblem<Type> {
        match self.types.michelson(terms, ty) {
            Some(translated) if !translated.is_too_large() => Ok(translated),
            Some(_) => Err(type_too_large().note(format!("the type is {}", self.describer(terms).quoted(ty)))),
            None => Err(Problem::new(
                Code::NoMichelsonType,
                format!("{} has no Michelson type", self.describer(terms).quoted(ty)),
            )
            .advise("a new type is either sugar for older ones, or has the name of a Michelson type")),
        }
    }
}

impl Interface for Host<'_> {
    fn ty_entrypoint(&mut self, terms: &mut Terms, l: Term, ty: Term) -> Answer<Term> {
        Ok(self.entrypoint(terms, ty, terms.spelling(l))?.0)
    }

    fn ty_parameter(&mut self, terms: &mut Terms, id: Term) -> Answer<Term> {
        Ok(self.signature(terms, id)?.parameter[1])
    }

    fn ty_storage(&mut self, terms: &mut Terms, id: Term) -> Answer<Term> {
        Ok(self.signature(terms, id)?.storage[1])
    }

    fn formula_has_valid_entrypoints(&mut self, terms: &mut Terms, ty: Term) -> Answer<bool> {
        let parameter = self.parameter(terms, ty)?;
        let problem = match (parameter.overlong_entrypoint(), parameter.check_entrypoints()) {
            (None, Ok(())) => return Ok(true),
            (Some(name), _) => too_long("entrypoint", &name),
            (_, Err(error)) => Problem::new(Code::InvalidEntrypoints, error.message)
                .note("each constructor of the parameter, in nested variants too, is an entrypoint, with its first letter lowered"),
        };
        Err(Halt::Refused(problem))
    }

    fn formula_casts_to(&mut self, terms: &mut Terms, ty: Term, ty_prime: Term) -> Answer<bool> {
        let (from, to) = (self.michelson(terms, ty)?, self.michelson(terms, ty_prime)?);
        if from == to {
            return Ok(true);
        }
        let describer = self.describer(terms);
        let message = format!("{} cannot be cast to {}", describer.quoted(ty), describer.quoted(ty_prime));
        Err(Problem::new(Code::TypeMismatch, message)
            .note(difference(&from, &to))
            .advise("a cast changes only names; a `layout` declares another order or nesting")
            .into())
    }

    fn formula_is_entrypoint_name(&mut self, terms: &mut Terms, l: Term) -> Answer<bool> {
        let name = terms.spelling(l);
        if michelson::is_entrypoint_name(name) {
            Ok(true)
        } else {
            Err(too_long("entrypoint", name).at(terms.span(l), "").into())
        }
    }

    fn formula_is_view_name(&mut self, terms: &mut Terms, s: Term) -> Answer<bool> {
        let problem = match terms.spelling(s) {
            name if michelson::is_view_name(name) => return Ok(true),
            name if name.len() > MAX_NAME_LENGTH => too_long("view", name),
            _ => Problem::new(Code::InvalidName, "the name of a view holds only letters, digits and the signs `_.%@`"),
        };
        Err(problem.at(terms.span(s), "").into())
    }
}

/// Names the first place where two Michelson types part, since their excerpts may be cut short before it.
pub(super) fn difference<'t>(mut first: &'t Type, mut second: &'t Type) -> String {
    let whole = format!("in Michelson the first is `{}` and the second `{}`", first.excerpt(), second.excerpt());
    let size = first.size();
    while first.prim() == second.prim()
        && let Some(parts) = first.arguments().zip(second.arguments()).find(|(one, other)| one != other)
    {
        (first, second) = parts;
    }
    match first.size() == size {
        true => whole,
        false => format!("{whole}: `{}` meets `{}`", first.excerpt(), second.excerpt()),
    }
}

pub fn type_too_large() -> Box<Problem> {
    let limit = michelson::limits::MAX_TYPE_SIZE;
    Problem::new(
        Code::TypeTooLarge,
        format!("this needs a type of more than {limit} nodes, which is Michelson's limit"),
    )
}

fn too_long(what: &str, name: &str) -> Box<Problem> {
    let message =
        format!("the {what} `{name}` has a name of {} characters, and Michelson allows {MAX_NAME_LENGTH}", name.len());
    Problem::new(Code::InvalidName, message)
}
