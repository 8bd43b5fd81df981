//! `ast.rs`: the public syntax tree, with an enum for each nonterminal and a variant for each production.

use anyhow::Result;
use askama::Template;
use heck::{ToSnakeCase, ToUpperCamelCase};

use super::forms::{Form, Role, Surface};
use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::{Element, ListElement, Sort, Var, hom};
use crate::regen::emit::rust;
use crate::regen::language::{Atom, identifier};
use crate::regen::output::{HEADING, Output};

/// The names that `src/syntax/ast` uses for itself.
const TAKEN: &str = "Box Children From Into IntoIterator Nested Number Option Part Production Shape String Vec";

/// The longest tuple that `src/syntax/ast` converts.
const WIDEST_ROW: usize = 8;

#[derive(Template)]
#[template(path = "ast.rs.jinja", escape = "none")]
struct Tree {
    enums: Vec<Enum>,
}

struct Enum {
    name: String,
    comment: String,
    variants: Vec<Variant>,
    /// Each type that chains lead from, and the expression that makes this of its `value`.
    conversions: Vec<(String, String)>,
}

struct Variant {
    name: String,
    constructor: String,
    comment: String,
    production: String,
    fields: Vec<Field>,
}

/// A child, and how the constructor makes it from its parameter, which is `$`.
struct Field {
    name: String,
    stored: String,
    parameter: String,
    conversion: String,
}

impl Enum {
    fn has_children(&self) -> bool {
        self.variants.iter().any(|variant| !variant.fields.is_empty())
    }

    /// The variant that gives a node its origin. A production may have taken its name.
    fn located(&self) -> &'static str {
        if self.variants.iter().any(|variant| variant.name == "Located") { "Located_" } else { "Located" }
    }
}

impl Variant {
    fn list(&self, part: impl Fn(&Field) -> String) -> String {
        self.fields.iter().map(part).collect::<Vec<_>>().join(", ")
    }

    fn with(&self, part: impl Fn(&Field) -> String) -> String {
        if self.fields.is_empty() { self.name.clone() } else { format!("{}({})", self.name, self.list(part)) }
    }

    fn declaration(&self) -> String {
        self.with(|field| field.stored.clone())
    }

    fn signature(&self) -> String {
        let parameters = self.list(|field| format!("{}: {}", field.name, field.parameter));
        format!("{}{}({parameters})", self.constructor, if parameters.contains("'a") { "<'a>" } else { "" })
    }

    fn construction(&self) -> String {
        self.with(|field| field.conversion.replace('$', &field.name))
    }

    fn pattern(&self) -> String {
        self.with(|field| field.name.clone())
    }

    fn names(&self) -> String {
        self.list(|field| field.name.clone())
    }

    fn reading(&self) -> String {
        self.with(|_| "children.take()?".to_owned())
    }
}

/// Reports what Rust or JSON could not tell apart.
pub fn check(surface: &Surface, diagnostics: &mut Vec<Diagnostic>) {
    let forms: Vec<_> = surface.nodes().collect();
    let names: Vec<_> = forms.iter().map(|form| (type_name(surface, form.sort), variant_name(form))).collect();
    for (position, form) in forms.iter().enumerate() {
        let (own, name) = (&names[position], &form.production.name);
        let clashes =
            |(other, it): &(&&Form, &(String, String))| it.0 == own.0 && (it.1 == own.1 || other.sort != form.sort);
        if let Some((other, _)) = forms.iter().zip(&names).take(position).find(clashes) {
            let message =
                format!("`{name}` needs another name: the syntax tree cannot tell it from `{}`", other.production.name);
            diagnostics
                .push(Diagnostic::error(message).at(form.production.span).label(other.production.span, "the other"));
        }
        if form.list().is_some_and(|list| columns(list).count() > WIDEST_ROW) {
            let message = format!("the rows of `{name}` have more than the limit of {WIDEST_ROW} children");
            diagnostics.push(Diagnostic::error(message).at(form.production.span));
        }
    }
}

pub fn emit(surface: &Surface, output: &mut Output) -> Result<()> {
    let enums = surface.sorts.iter().map(|&sort| Enum {
        name: type_name(surface, sort),
        comment: documentation(surface.comment(sort).unwrap_or(surface.name(sort))),
        variants: surface.nodes().filter(|form| form.sort == sort).map(|form| variant(surface, form)).collect(),
        conversions: conversions(surface, sort),
    });
    output.add("ast.rs", Tree { enums: enums.collect() }.render()?);
    Ok(())
}

pub fn columns(list: &ListElement) -> impl Iterator<Item = &Var> {
    list.body.iter().filter_map(|element| if let Element::Var(var) = element { Some(var) } else { None })
}

fn camel(name: &str) -> String {
    let name = identifier(name).to_upper_camel_case();
    if name.starts_with(char::is_alphabetic) && name != "Self" { name } else { format!("The{name}") }
}

fn snake(name: &str) -> String {
    identifier(&camel(name).to_snake_case())
}

fn variant_name(form: &Form) -> String {
    camel(&form.production.short_name)
}

fn type_name(surface: &Surface, sort: Sort) -> String {
    match surface.language.atom(sort) {
        Some(Atom::Number) => "Number".to_owned(),
        Some(Atom::Bytes) => "Vec<u8>".to_owned(),
        Some(_) => "String".to_owned(),
        None => {
            let name = camel(surface.name(sort));
            if TAKEN.split(' ').any(|taken| taken == name) { format!("{name}Node") } else { name }
        }
    }
}

fn variant(surface: &Surface, form: &Form) -> Variant {
    let mut fields: Vec<_> = match form.role {
        Role::Sequence => vec![rows("steps", &[type_name(surface, form.sort)])],
        _ => form.production.fields().filter_map(|element| field(surface, element)).collect(),
    };
    for position in 1..fields.len() {
        while fields[..position].iter().any(|earlier| earlier.name == fields[position].name) {
            fields[position].name.push('_');
        }
    }
    let notation = format!("`{}`", surface.notation(form).replace('`', "'"));
    let comment = hom(&form.production.homs, "com").map(|comment| format!(": {}", documentation(comment)));
    Variant {
        name: variant_name(form),
        constructor: snake(&form.production.short_name),
        comment: notation + &comment.unwrap_or_default(),
        production: identifier(&form.production.name),
        fields,
    }
}

fn field(surface: &Surface, element: &Element) -> Option<Field> {
    match element {
        Element::Terminal(_) => None,
        Element::List(list) => {
            Some(rows("rows", &columns(list).map(|var| type_name(surface, var.sort)).collect::<Vec<_>>()))
        }
        Element::Var(var) => {
            let (name, ty) = (snake(&var.name()), type_name(surface, var.sort));
            let (stored, conversion) = match surface.language.atom(var.sort) {
                Some(_) => (ty.clone(), "$.into()"),
                None => (format!("Nested<{ty}>"), "Nested::new($.into())"),
            };
            Some(Field { name, stored, parameter: format!("impl Into<{ty}>"), conversion: conversion.to_owned() })
        }
    }
}

/// The types of a row's items are fixed, so that `[]` needs no annotation.
fn rows(name: &str, types: &[String]) -> Field {
    let row = |each: &dyn Fn(usize, &str) -> String| {
        let items: Vec<_> = types.iter().enumerate().map(|(column, ty)| each(column, ty)).collect();
        if items.len() == 1 { items.concat() } else { format!("({})", items.join(", ")) }
    };
    let given = row(&|_, ty| if ty == "String" { "&'a str".to_owned() } else { ty.to_owned() });
    let owned = row(&|column, ty| format!("row.{column}{}", if ty == "String" { ".to_owned()" } else { "" }));
    let conversion = match types {
        _ if !given.contains('&') => "$.into_iter().collect()".to_owned(),
        [_] => "$.into_iter().map(str::to_owned).collect()".to_owned(),
        _ => format!("$.into_iter().map(|row| {owned}).collect()"),
    };
    let stored = format!("Nested<Vec<{}>>", row(&|_, ty| ty.to_owned()));
    Field { name: name.to_owned(), stored, parameter: format!("impl IntoIterator<Item = {given}>"), conversion }
}

/// What stands for a sort with no text of its own, as a variable does for an argument. The shortest way is taken.
fn conversions(surface: &Surface, sort: Sort) -> Vec<(String, String)> {
    let mut found: Vec<(Sort, String)> = vec![(sort, "$".to_owned())];
    let mut next = 0;
    while let Some((outer, context)) = found.get(next).cloned() {
        next += 1;
        for form in surface.forms_of(outer).filter(|form| form.role == Role::Chain) {
            let [Element::Var(var)] = form.production.elements.as_slice() else { continue };
            if found.iter().all(|(known, _)| type_name(surface, *known) != type_name(surface, var.sort)) {
                let call = format!("{}::{}($)", type_name(surface, outer), snake(&form.production.short_name));
                found.push((var.sort, context.replace('$', &call)));
            }
        }
    }
    let sources = found.iter().skip(1).flat_map(|(inner, context)| {
        let borrowed = (surface.language.atom(*inner) == Some(Atom::Name)).then_some(["&str", "&String"]);
        let types = [type_name(surface, *inner)].into_iter().chain(borrowed.into_iter().flatten().map(str::to_owned));
        types.map(|ty| (ty, context.replace('$', "value")))
    });
    sources.collect()
}

/// A comment of the spec, with nothing that `rustdoc` would take for a link or a tag.
fn documentation(comment: &str) -> String {
    let comment = rust::comment(comment);
    let parts = comment.split('`').enumerate().map(|(position, part)| match position % 2 {
        0 => part.replace('[', "\\[").replace('<', "\\<"),
        _ => part.to_owned(),
    });
    parts.collect::<Vec<_>>().join("`")
}
