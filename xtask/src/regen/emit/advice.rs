//! `advice.rs`: the operands of each primitive's typing rules, and the conversions that a type error may advise.

use anyhow::Result;
use askama::Template;

use super::rust::strings;
use crate::ott::model::{Directive, Rule, Spec, Term};
use crate::regen::language::Language;
use crate::regen::output::{HEADING, Output};
use crate::regen::rules::TYPING;

#[derive(Template)]
#[template(path = "advice.rs.jinja", escape = "none")]
struct Advice {
    overloads: Vec<String>,
    conversions: Vec<String>,
}

pub fn emit(language: &Language, output: &mut Output) -> Result<()> {
    let spec = language.spec;
    let overloads = spec.rules.iter().filter_map(|rule| overload(spec, rule)).collect();
    let directives = spec.rules.iter().flat_map(Rule::directives);
    let conversions = directives.filter(|directive| directive.name == "converts").map(conversion).collect();
    output.add("advice.rs", Advice { overloads, conversions }.render()?);
    Ok(())
}

/// Among the typing judgements, only that of function symbols has a list, which holds the operands.
fn overload(spec: &Spec, rule: &Rule) -> Option<String> {
    let Term::Node(conclusion) = &rule.conclusion.term else { return None };
    let mut lists =
        conclusion.children.iter().filter_map(|it| if let Term::List(list) = it { Some(list) } else { None });
    let operands = lists.next().filter(|_| spec[spec[rule.defn].class].name == TYPING.0)?;
    let operands = operands.items.iter().flat_map(|item| item.terms()).map(|ty| as_in_programs(spec.text(ty.span())));
    Some(format!("rule: {:?}, operands: {}", rule.name, strings(operands)))
}

/// Ott wants a space around every token, and a program has none inside parentheses.
fn as_in_programs(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").replace("( ", "(").replace(" )", ")").replace(" ;", ";")
}

fn conversion(directive: &Directive) -> String {
    let (code, caveat) = directive.rest.split_once("//").unwrap_or((&directive.rest, ""));
    format!("code: {:?}, caveat: {:?}", code.trim(), Some(caveat.trim()).filter(|caveat| !caveat.is_empty()))
}
