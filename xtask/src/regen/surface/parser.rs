//! `albert.pest`, and `syntax.rs`, which tells the parser's builder what each of its rules means.

use anyhow::Result;
use askama::Template;

use super::forms::{Form, Role, Surface};
use super::peg::Peg;
use super::pieces::{quote, ranges};
use super::rule_table::{Action, Rule};
use crate::ott::model::ProductionId;
use crate::regen::emit::rust;
use crate::regen::language::identifier;
use crate::regen::output::{HEADING, Output};

#[derive(Template)]
#[template(path = "albert.pest.jinja", escape = "none")]
struct Grammar<'a> {
    /// The reserved words, by first letter.
    reserved: Vec<String>,
    unreserved_initials: String,
    rules: Vec<&'a Rule>,
}

#[derive(Template)]
#[template(path = "syntax.rs.jinja", escape = "none")]
struct Tables {
    lists: [(&'static str, &'static str, String); 3],
    roots: Vec<String>,
    /// Each rule that makes a pair, and its `Action`.
    actions: Vec<(String, String)>,
    /// Each sort that has chains, and them.
    chains: Vec<(String, String)>,
    nouns: Vec<(String, String)>,
    grouped: String,
    /// Each production, its `Role`, and its tag, notation and example.
    forms: Vec<(String, String, String)>,
    hidden: String,
}

pub fn emit(surface: &Surface, peg: &Peg, output: &mut Output) -> Result<()> {
    let mut rules: Vec<_> = peg.rules.iter().collect();
    rules.sort_by_key(|rule| matches!(rule.action, Action::Missing { .. }));
    let initials = ('a'..='z').chain('A'..='Z').chain(['_']);
    let initials = initials.filter(|&initial| !surface.reserved.iter().any(|word| word.starts_with(initial)));
    let unreserved_initials = ranges(initials).join(" | ");
    output.add("albert.pest", Grammar { reserved: reserved(surface), unreserved_initials, rules }.render()?);

    let sort = |sort| identifier(surface.name(sort));
    let chains = surface.sorts.iter().filter_map(|&of| {
        let links = surface.forms_of(of).filter(|form| form.link().is_some());
        let links: Vec<_> = links.map(|form| production(surface, form.id)).collect();
        (!links.is_empty()).then(|| (sort(of), rust::lines(links, 8)))
    });
    let form = |form: &Form| {
        let role = match form.role {
            Role::Token(lexeme) => format!("Token(Lexeme::{lexeme:?})"),
            Role::Whole => "Node".to_owned(),
            role => format!("{role:?}"),
        };
        (
            production(surface, form.id),
            role,
            format!("{:?}, {:?}, {:?}", form.production.short_name, surface.notation(form), surface.example(form)),
        )
    };
    let grouped = surface.forms.iter().filter(|form| form.role == Role::Group);
    let pair = |&(outer, inner)| format!("({}, {})", production(surface, outer), production(surface, inner));
    let words = |words: Vec<&str>| rust::lines(words.into_iter().map(|word| format!("{word:?}")), 0);
    let infixes = surface.infixes();
    let tables = Tables {
        lists: [
            (
                "RESERVED",
                "The words that name no variable, function or type",
                words(surface.reserved.iter().copied().collect()),
            ),
            ("TERMINALS", "Every keyword and sign", words(surface.terminals.iter().copied().collect())),
            ("INFIXES", "The signs that follow a first operand", words(infixes.iter().map(String::as_str).collect())),
        ],
        roots: surface.roots.iter().map(|&root| sort(root)).collect(),
        actions: peg.rules.iter().filter_map(|rule| Some((rule.name.clone(), action(surface, rule)?))).collect(),
        chains: chains.collect(),
        nouns: surface.sorts.iter().map(|&of| (sort(of), format!("{:?}", surface.describe(of)))).collect(),
        grouped: rust::slice(grouped.map(|form| format!("Sort::{}", sort(form.sort)))),
        forms: surface.nodes().map(form).collect(),
        hidden: rust::lines(peg.hidden.iter().map(pair), 0),
    };
    output.add("syntax.rs", tables.render()?);
    Ok(())
}

/// Testing the first letter once is what keeps names quick to read.
fn reserved(surface: &Surface) -> Vec<String> {
    let words: Vec<_> = surface.reserved.iter().map(|word| word.split_at(1)).collect();
    let alternatives = words.chunk_by(|one, other| one.0 == other.0).map(|words| {
        let rests: Vec<_> = words.iter().rev().filter(|it| !it.1.is_empty()).map(|it| quote(it.1)).collect();
        let optional = if rests.len() < words.len() { "?" } else { "" };
        match words {
            [(first, rest)] => quote(&format!("{first}{rest}")),
            _ => format!("'{0}'..'{0}' ~ ({1}){optional}", words[0].0, rests.join(" | ")),
        }
    });
    alternatives.collect()
}

fn production(surface: &Surface, id: ProductionId) -> String {
    format!("Production::{}", identifier(&surface.language.spec[id].name))
}

fn action(surface: &Surface, rule: &Rule) -> Option<String> {
    let made = |&id: &ProductionId| match surface.forms.iter().find(|form| form.id == id && form.role == Role::Group) {
        Some(group) => format!("Made::Group(Sort::{})", identifier(surface.name(group.sort))),
        None => format!("Made::Node({})", production(surface, id)),
    };
    Some(match &rule.action {
        Action::None => return None,
        Action::Open(scope) => format!("Open(Scope::{scope:?})"),
        Action::Build { scope, candidates, closed, keyword_is_child } => {
            let ending = match (keyword_is_child, closed) {
                (true, _) => "KeywordAndChild",
                (_, true) => "Terminal",
                _ => "Child",
            };
            format!("Build(Scope::{scope:?}, Ending::{ending}, {})", rust::slice(candidates.iter().map(made)))
        }
        Action::Sequence(id) => format!("Sequence({})", production(surface, *id)),
        Action::Missing { expected, examples } => {
            format!("Missing({}, {})", rust::strings(expected), rust::strings(examples))
        }
    })
}
