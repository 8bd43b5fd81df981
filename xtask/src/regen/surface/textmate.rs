//! `albert.tmLanguage.json`: a TextMate grammar, with which editors colour programs.

use std::collections::BTreeSet;

use anyhow::Result;
use serde_json::{Value, json};

use super::forms::Surface;
use super::symbols::{is_word, is_word_character};
use crate::ott::model::Element;
use crate::regen::output::{HEADING, Output};

const NAME: &str = "[A-Za-z_][A-Za-z0-9_]*";

pub fn emit(surface: &Surface, output: &mut Output) -> Result<()> {
    let (words, signs): (Vec<_>, Vec<_>) = surface.terminals.iter().copied().partition(|text| is_word(text));
    let is_in_a_type = |word: &&str| {
        let mut elements = surface
            .forms
            .iter()
            .filter(|form| surface.name(form.sort) == "ty")
            .flat_map(|form| &form.production.elements);
        elements.any(|element| matches!(element, Element::Terminal(terminal) if terminal.text == *word))
    };
    let contextual = words.into_iter().filter(|word| !surface.reserved.contains(word)).filter(is_in_a_type);
    let (punctuation, operators): (Vec<_>, Vec<_>) =
        signs.into_iter().partition(|sign| sign.contains(['(', ')', '[', ']', '{', '}', ';', ',']));
    let mut patterns = vec![
        matching("comment.line", "(//|#).*$"),
        json!({ "name": "comment.block.albert", "begin": r"/\*", "end": r"\*/" }),
        json!({
            "name": "string.quoted.double.albert",
            "begin": "\"",
            "end": "\"|$",
            "patterns": [matching("constant.character.escape", r#"\\["\\n]"#), matching("invalid.illegal", r"\\.")],
        }),
        json!({
            "name": "meta.embedded.michelson.albert",
            "begin": r"<michelson(?=\s*(\{|\(|Lambda_rec)|\s+[a-z][^;>]*>)",
            "end": ">",
            "patterns": [matching("string.quoted.double", r#""(\\.|[^"])*""#), matching("comment.line", "#.*$")],
        }),
        matching("variable.other.member", r"(?<=%)[A-Za-z0-9_][A-Za-z0-9_.%@]*"),
        matching("constant.numeric", r"\b(0x[0-9A-Fa-f]*|[0-9]+(utz|(\.[0-9]+)?tz)?)\b"),
    ];
    patterns.extend(declarations(surface));
    // Labels may be reserved words, and a primitive's name is free for variables: the next sign tells them apart.
    patterns.extend([
        matching("variable.other", &format!(r"\b(?![A-Z]){NAME}(?=\s*(=(?!=)|:(?!:)|\.))")),
        matching("variable.other.member", &format!(r"(?<=\.){NAME}")),
        matching("keyword.control", &choice(surface.reserved.iter().copied())),
        matching("support.type", &choice(contextual.chain(primitives(surface, "ty")))),
        matching("support.function", &choice(primitives(surface, "f"))),
        matching("entity.name.tag", r"\b[A-Z][A-Za-z0-9_]*"),
        matching("punctuation", &choice(punctuation)),
        matching("keyword.operator", &choice(operators)),
    ]);
    let grammar = json!({
        "comment": HEADING,
        "name": "Albert",
        "scopeName": "source.albert",
        "fileTypes": ["alb"],
        "patterns": patterns,
    });
    output.add("albert.tmLanguage.json", serde_json::to_string_pretty(&grammar)?);
    Ok(())
}

fn matching(scope: &str, pattern: &str) -> Value {
    json!({ "name": format!("{scope}.albert"), "match": pattern })
}

/// A declaration's keyword, and the name that it declares.
fn declarations(surface: &Surface) -> impl Iterator<Item = Value> {
    surface.forms.iter().filter(|form| surface.name(form.sort) == "decl").filter_map(|form| {
        let [Element::Terminal(keyword), Element::Var(name), ..] = form.production.elements.as_slice() else {
            return None;
        };
        let declares_type = form.production.fields().count() == 2
            && matches!(form.production.elements.last(), Some(Element::Var(last)) if surface.name(last.sort) == "ty");
        let scope = if declares_type { "entity.name.type.albert" } else { "entity.name.function.albert" };
        surface.language.is_unreserved(&name.root).then(|| {
            json!({
                "match": format!(r"{}\s+({NAME})", choice([keyword.text.as_str()])),
                "captures": { "1": { "name": "keyword.control.albert" }, "2": { "name": scope } },
            })
        })
    })
}

fn primitives<'a>(surface: &Surface<'a>, root: &str) -> impl Iterator<Item = &'a str> {
    let spec = surface.language.spec;
    let productions = spec.nonterminal(root).into_iter().flat_map(move |id| &spec[id].productions);
    productions.filter_map(move |&id| match spec[id].elements.as_slice() {
        [Element::Terminal(name)] if spec[id].has_category("Prim") => Some(name.text.as_str()),
        _ => None,
    })
}

/// Any of some terminals, the longest first.
fn choice<'a>(terminals: impl IntoIterator<Item = &'a str>) -> String {
    let terminals: BTreeSet<_> = terminals.into_iter().collect();
    let escape =
        |character: char| format!("{}{character}", if r"\.+*?()|[]{}^$".contains(character) { r"\" } else { "" });
    if terminals.iter().all(|text| is_word(text)) {
        return format!(r"\b({})\b", terminals.into_iter().collect::<Vec<_>>().join("|"));
    }
    let alternatives = terminals.into_iter().rev().map(|text| {
        let boundary = if text.ends_with(is_word_character) { r"\b" } else { "" };
        text.chars().map(escape).collect::<String>() + boundary
    });
    format!("({})", alternatives.collect::<Vec<_>>().join("|"))
}
