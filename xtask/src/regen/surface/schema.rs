//! `ast.schema.json`: the JSON Schema of what `albert parse` prints.

use anyhow::Result;
use serde_json::{Map, Value, json};

use super::ast::columns;
use super::forms::{Form, Role, Surface};
use super::symbols::Lexeme;
use crate::ott::model::{Element, Var, hom};
use crate::regen::language::Atom;
use crate::regen::output::{HEADING, Output};

/// The version of the format. A test of the product compares it with the one that `src/syntax/json` writes.
const VERSION: u32 = 1;

pub fn emit(surface: &Surface, output: &mut Output) -> Result<()> {
    let mut definitions = Map::new();
    for &sort in &surface.sorts {
        let forms = surface.nodes().filter(|form| form.sort == sort);
        let mut properties: Map<_, _> =
            forms.map(|form| (form.production.short_name.clone(), node(surface, form))).collect();
        properties.insert("$origin".to_owned(), reference(".origin"));
        let definition = json!({
            "description": surface.comment(sort).unwrap_or(surface.name(sort)),
            "type": "object",
            "$ref": "#/$defs/.node",
            "additionalProperties": false,
            "properties": properties,
        });
        definitions.insert(surface.name(sort).to_owned(), definition);
    }
    let atoms = [
        (".word", json!({ "type": "string", "pattern": "^[A-Za-z_][A-Za-z0-9_]*$" })),
        (".name", json!({ "$ref": "#/$defs/.word", "not": { "enum": surface.reserved } })),
        (".annotation", json!({ "type": "string", "pattern": "^[A-Za-z0-9_][A-Za-z0-9_.%@]*$" })),
        (".natural", json!({ "type": ["string", "integer"], "pattern": "^[0-9]+$", "minimum": 0 })),
        (".integer", json!({ "type": ["string", "integer"], "pattern": "^[-+]?[0-9]+$" })),
        (".text", json!({ "type": "string" })),
        (".bytes", json!({ "type": "string", "pattern": "^([0-9A-Fa-f]{2})*$" })),
    ];
    definitions.extend(atoms.map(|(name, schema)| (name.to_owned(), schema)));
    definitions.extend([(".node".to_owned(), keys_of_a_node()), (".origin".to_owned(), origin())]);
    let schema = json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "$comment": HEADING,
        "title": "An Albert program",
        "type": "object",
        "required": ["version", "program"],
        "additionalProperties": false,
        "properties": { "$schema": { "type": "string" }, "version": { "const": VERSION }, "program": reference("program") },
        "$defs": definitions,
    });
    output.add("ast.schema.json", serde_json::to_string_pretty(&schema)?);
    Ok(())
}

fn keys_of_a_node() -> Value {
    json!({
        "description": "One key names the production",
        "if": { "required": ["$origin"] },
        "then": { "minProperties": 2, "maxProperties": 2 },
        "else": { "minProperties": 1, "maxProperties": 1 },
    })
}

fn origin() -> Value {
    let count = json!({ "type": "integer", "minimum": 1 });
    json!({
        "description": "The place of a node in a front end's own source",
        "type": "object",
        "required": ["file", "line", "column"],
        "dependentRequired": { "end_line": ["end_column"] },
        "additionalProperties": false,
        "properties": { "file": { "type": "string" }, "line": count, "column": count, "end_line": count, "end_column": count },
    })
}

fn reference(name: &str) -> Value {
    json!({ "$ref": format!("#/$defs/{name}") })
}

fn node(surface: &Surface, form: &Form) -> Value {
    let array = |items: Value, fewest: usize| json!({ "type": "array", "minItems": fewest, "items": items });
    let elements = &form.production.elements;
    let field = |(position, element): (usize, &Element)| match element {
        Element::Terminal(_) => None,
        Element::Var(_) if surface.is_annotation(elements, position) => Some(reference(".annotation")),
        Element::Var(var) => Some(child(surface, form, var)),
        Element::List(list) => {
            Some(array(tuple(columns(list).map(|var| child(surface, form, var)).collect()), list.bounds.min_length))
        }
    };
    let mut schema = match form.role {
        Role::Sequence => array(reference(surface.name(form.sort)), 1),
        _ => tuple(elements.iter().enumerate().filter_map(field).collect()),
    };
    schema["title"] = surface.notation(form).into();
    if let Some(comment) = hom(&form.production.homs, "com") {
        schema["description"] = comment.into();
    }
    schema
}

/// One child stands alone; any other number of them are an array.
fn tuple(mut children: Vec<Value>) -> Value {
    match children.len() {
        0 => json!({ "type": "array", "maxItems": 0 }),
        1 => children.remove(0),
        count => json!({ "type": "array", "minItems": count, "maxItems": count, "prefixItems": children }),
    }
}

fn child(surface: &Surface, form: &Form, var: &Var) -> Value {
    reference(match surface.language.atom(var.sort) {
        None | Some(Atom::Opaque) => surface.name(var.sort),
        Some(Atom::Name) if surface.language.is_unreserved(&var.root) => ".name",
        Some(Atom::Name) => ".word",
        Some(Atom::Number) if form.role == Role::Token(Lexeme::Signed) => ".integer",
        Some(Atom::Number) => ".natural",
        Some(Atom::Text) => ".text",
        Some(Atom::Bytes) => ".bytes",
    })
}
