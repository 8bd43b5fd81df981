//! What Ott needs to know about the fragments' grammar, and the spec already implies: a `coq` hom for each production
//! that needs one, and a parameter for each function that only Rust defines.

use askama::Template;

use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::{Element, Production, ProductionId, Sort, Spec, hom};
use crate::regen::language::{Kind, Language, directive};

/// The Ott file that is read before the fragments.
#[derive(Default, Template)]
#[template(path = "supplement.ott.jinja", escape = "none")]
struct Supplement<'a> {
    homs: Vec<Implied<'a>>,
    /// Constructors named like Ott's own variables: it calls `arg1 .. argn` `arg_list`, in patterns too.
    hidden: Vec<&'a str>,
}

struct Implied<'a> {
    prefix: &'a str,
    name: &'a str,
    body: String,
}

/// How a function may end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Total,
    /// It gives an `option`: with `None`, the rule does not apply.
    Partial,
    /// It gives an `answer`, and may end the call.
    Aborting,
}

pub fn supplement(language: &Language, diagnostics: &mut Vec<Diagnostic>) -> askama::Result<String> {
    let spec = language.spec;
    check(spec, diagnostics);
    let mut supplement = Supplement::default();
    for (id, production) in spec.all_productions().filter(|(_, production)| hom(&production.homs, "coq").is_none()) {
        let fields: Vec<_> = production.fields().map(|field| format!("[[{}]]", reference(field))).collect();
        let body = match (language.kind(id), is_meta(spec, production)) {
            (Kind::Node, false) if is_hidden(production) => {
                supplement.hidden.push(&production.name);
                format!("({} {})", constructor(production), fields.join(" "))
            }
            (Kind::Judgement(_) | Kind::Notation | Kind::Dots, _) | (_, false) => continue,
            (Kind::Transparent, _) => fields.concat(),
            // Ott asks for a hom, but the explicit rules never use the production.
            _ => "_".to_owned(),
        };
        supplement.homs.push(Implied {
            prefix: &spec[production.nonterminal].prefix,
            name: &production.short_name,
            body,
        });
    }
    supplement.render()
}

fn is_hidden(production: &Production) -> bool {
    production.name.ends_with("_list")
}

pub fn constructor(production: &Production) -> String {
    format!("{}{}", if is_hidden(production) { "Syntax." } else { "" }, production.name)
}

/// A constructor or a function in Coq, with `[[0]]` for its first field.
pub fn meaning(spec: &Spec, id: ProductionId) -> (String, Outcome) {
    let production = &spec[id];
    let (written, has) = (hom(&production.homs, "coq"), |name| directive(&production.directives, name).is_some());
    let is_function = production.has_category("M") && spec[production.nonterminal].name != "formula";
    let outcome = match written {
        _ if has("aborts") => Outcome::Aborting,
        None if is_function => Outcome::Partial,
        _ if has("partial") => Outcome::Partial,
        _ => Outcome::Total,
    };
    let Some(written) = written else {
        let head = if is_meta(spec, production) { production.name.clone() } else { constructor(production) };
        return ((0..production.fields().count()).fold(head, |text, place| format!("{text} [[{place}]]")), outcome);
    };
    // A hom names a field by its variable, and a list by those of its first row or of its body.
    let place = |reference: &str| {
        let name = reference.split_whitespace().find(|word| *word != "</");
        production.fields().position(|field| spec.text(field.span()).split_whitespace().any(|word| Some(word) == name))
    };
    let renumber = |piece: &str| match piece.split_once("]]") {
        Some((reference, rest)) if let Some(place) = place(reference) => format!("{place}]]{rest}"),
        _ => piece.to_owned(),
    };
    (written.split("[[").map(renumber).collect::<Vec<_>>().join("[["), outcome)
}

/// The name and the type of each function that Coq knows nothing about.
pub fn parameters(language: &Language) -> Vec<(String, String)> {
    let spec = language.spec;
    let is_unknown = |&(id, production): &(ProductionId, &Production)| {
        matches!(language.kind(id), Kind::Function(_) | Kind::Node)
            && is_meta(spec, production)
            && hom(&production.homs, "coq").is_none()
            && directive(&production.directives, "recalls").is_none()
    };
    let parameter = |(id, production): (ProductionId, &Production)| {
        let operands: String =
            production.fields().filter_map(|it| field_type(spec, it)).map(|it| it + " -> ").collect();
        let outcome = match meaning(spec, id).1 {
            Outcome::Total => "",
            Outcome::Partial => "option ",
            Outcome::Aborting => "answer ",
        };
        (
            production.name.clone(),
            format!("{operands}{outcome}{}", type_name(spec, Sort::Nonterminal(production.nonterminal))),
        )
    };
    spec.all_productions().filter(is_unknown).map(parameter).collect()
}

/// What would otherwise come back from Ott or Coq with no place in the fragments.
fn check(spec: &Spec, diagnostics: &mut Vec<Diagnostic>) {
    for metavar in spec.metavars.iter().filter(|metavar| hom(&metavar.homs, "coq").is_none()) {
        let error = Diagnostic::error(format!("`{}` has no type in Coq", metavar.name)).at(metavar.span);
        diagnostics.push(error.note("give it one after its `::=`, as in `{{ coq nat }}`"));
    }
    let constructors = spec.productions.iter().filter(|it| it.defn.is_none() && !is_meta(spec, it));
    let homs = spec.metavars.iter().flat_map(|it| &it.homs).chain(spec.nonterminals.iter().flat_map(|it| &it.homs));
    for comment in homs.chain(constructors.flat_map(|it| &it.homs)).filter(|hom| hom.name == "com") {
        let count = |mark| comment.body.matches(mark).count();
        if count("\"") % 2 == 1 || count("(*") + count("*)") > 0 {
            let error = Diagnostic::error("Ott copies this into a Coq comment, which it would break").at(comment.span);
            diagnostics.push(error.note("leave out `(*`, `*)` and any unpaired `\"`"));
        }
    }
}

/// Whether Ott needs a hom for the production, since it makes no constructor of it.
fn is_meta(spec: &Spec, production: &Production) -> bool {
    let has_own_type = hom(&spec[production.nonterminal].homs, "coq").is_some();
    production.has_category("M") || production.has_category("S") || has_own_type
}

/// How a hom names a field: `ty1`, or `l1 ty1 .. ln tyn` for a list.
fn reference(field: &Element) -> String {
    match field {
        Element::Terminal(_) => String::new(),
        Element::Var(var) => var.name(),
        Element::List(list) => {
            let body: Vec<_> = list.body.iter().map(reference).filter(|name| !name.is_empty()).collect();
            let row = |index: &dyn ToString| body.join(" ").replace('#', &index.to_string());
            let bounds = &list.bounds;
            match (&bounds.variable, &bounds.lower, &bounds.upper) {
                (None, Some(lower), Some(upper)) => {
                    format!("{} {} {}", row(lower), ".".repeat(bounds.min_length + 2), row(upper))
                }
                (variable, lower, upper) => {
                    let variable = variable.clone().unwrap_or_default();
                    let range = match (lower, upper) {
                        (Some(lower), Some(upper)) => {
                            format!("IN {lower} {} {upper} ", ".".repeat(bounds.min_length + 2))
                        }
                        (None, Some(upper)) => format!("IN {upper} "),
                        _ => String::new(),
                    };
                    format!(" </ {} // {variable} {range}/> ", row(&variable))
                }
            }
        }
    }
}

fn field_type(spec: &Spec, field: &Element) -> Option<String> {
    match field {
        Element::Terminal(_) => None,
        Element::Var(var) => Some(type_name(spec, var.sort).to_owned()),
        Element::List(list) => {
            let row: Vec<_> = list.body.iter().filter_map(|field| field_type(spec, field)).collect();
            Some(format!("list ({})", row.join(" * ")))
        }
    }
}

fn type_name(spec: &Spec, sort: Sort) -> &str {
    match spec.sort_name(sort) {
        "formula" => "Prop",
        name => name,
    }
}
