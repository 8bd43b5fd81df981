//! The files that Ott makes `Spec.v` from, and `Rules.v`, which lists the rules for the proofs.

use anyhow::Result;
use askama::Template;

use super::effects::{Effects, Recall};
use super::notation::{Form, application, variables};
use super::relations::{Relation, Relations};
use super::rules;
use super::supplement::{parameters, supplement};
use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::{FileId, Nonterminal, Production, Spec};
use crate::regen::{self, language::Language};

pub struct Definitions {
    /// Ott's input in its order, by file name.
    pub ott: Vec<(String, String)>,
    pub rule_lists: String,
}

#[derive(Template)]
#[template(path = "rules.ott.jinja", escape = "none")]
struct Explicit<'a> {
    relations: &'a Relations<'a>,
    groups: &'a [Vec<(&'a str, &'a Relation)>],
    parameters: Vec<(String, String)>,
    wrappers: Vec<Wrapper<'a>>,
}

struct Wrapper<'a> {
    function: &'a Production,
    constructor: &'a str,
    subject: &'a Nonterminal,
    /// The sort of what is recalled.
    recalled: String,
}

#[derive(Template)]
#[template(path = "rules.v.jinja", escape = "none")]
struct RuleLists<'a> {
    groups: &'a [Vec<(&'a str, &'a Relation)>],
    fragments: Vec<(&'a str, Vec<&'a str>)>,
}

impl Explicit<'_> {
    /// The root of each nonterminal that gets forms, with them.
    fn grammar(&self) -> Vec<(&str, String, Vec<&Form>)> {
        let (spec, notation) = (self.relations.language.spec, &self.relations.notation);
        let declared = spec.nonterminals.iter().map(|it| (it.name.as_str(), format!("'{}' ::=", it.prefix)));
        let header = |root, coq| format!("'{root}_' ::= {{{{ phantom }}}} {{{{ coq {coq} }}}}");
        let added = notation.sorts.iter().map(|(root, coq)| (root.as_str(), header(root, coq)));
        let forms = |root: &str| notation.forms.iter().filter(|form| form.sort == root).collect::<Vec<_>>();
        let all = declared.filter(|(root, _)| !forms(root).is_empty()).chain(added);
        all.map(|(root, header)| (root, header, forms(root))).collect()
    }

    fn form(name: &str, relation: &Relation) -> String {
        application(name, variables(&relation.sorts).iter().map(String::as_str))
    }
}

/// None if the spec has a mistake, which is then among the diagnostics.
pub fn definitions(spec: &Spec, diagnostics: &mut Vec<Diagnostic>) -> Result<Option<Definitions>> {
    let language = Language::new(spec);
    let tables = regen::analyse(&language, diagnostics);
    let effects = Effects::new(&language, &tables, diagnostics);
    let mut ott = vec![("supplement.ott".to_owned(), supplement(&language, diagnostics)?)];
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Ok(None);
    }
    let mut relations = Relations::new(&language, &tables, &effects);
    rules::write(&mut relations);
    diagnostics.append(&mut relations.warnings);
    let wrappers = effects.recalls.iter().map(|recall| wrap(&mut relations, recall)).collect();
    ott.extend(spec.sources.iter().map(|source| (format!("{}.grammar.ott", source.name()), grammar_of(&source.text))));
    let groups = &relations.groups();
    let explicit = Explicit { relations: &relations, groups, parameters: parameters(&language), wrappers };
    ott.push(("rules.ott".to_owned(), explicit.render()?));

    let inferences = || relations.by_name.values().flat_map(|relation| &relation.inferences);
    let rules_of = |file| inferences().filter(|it| it.fragment == FileId(file)).map(|it| it.name.as_str()).collect();
    let fragments = spec.sources.iter().enumerate().map(|(file, source)| (source.name(), rules_of(file))).collect();
    Ok(Some(Definitions { ott, rule_lists: RuleLists { groups, fragments }.render()? }))
}

fn wrap<'a>(relations: &mut Relations<'a>, recall: &'a Recall) -> Wrapper<'a> {
    let (spec, recalled) = (relations.language.spec, relations.sort_made_by(recall.function));
    let (subject, recalled) = (&spec[recall.subject], relations.notation.sort("option", &[recalled]));
    Wrapper { function: &spec[recall.function], constructor: &recall.wrapper, subject, recalled }
}

/// A fragment with its `defns` sections left blank, so that what Ott says of a line is still true of the fragment.
fn grammar_of(fragment: &str) -> String {
    const SECTIONS: &str = "grammar metavar indexvar embed homs subrules contextrules substitutions freevars parsing";
    let mut is_rule = false;
    let keep = |line| {
        let word = str::split_whitespace(line).next();
        is_rule = word == Some("defns") || (is_rule && !SECTIONS.split(' ').any(|section| word == Some(section)));
        if is_rule { "\n" } else { line }
    };
    fragment.split_inclusive('\n').map(keep).collect()
}
