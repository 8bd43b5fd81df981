//! Each `NAME.ott` in `pass/` and `fail/` is checked with the options of its `% arguments:` line, and each folder is
//! read and linted as a root of fragments. `NAME.out` holds the messages, the counts and, in `pass/`, every term.
//! `BLESS=1` writes those files anew.

use std::path::Path;

use xtask::ott::model::{Bounds, Item, Source, Spec, Term};
use xtask::ott::{self, Reading, fragments, lint};

use crate::{assert_snapshot, fixtures, options};

fn reading(path: &Path) -> Reading {
    if path.is_dir() {
        let mut reading = fragments::load(path, &[]).unwrap();
        reading.diagnostics.extend(lint::lint(&reading.spec));
        return reading;
    }
    let text = Source::read(path).unwrap().text;
    let arguments = text.lines().find_map(|line| line.strip_prefix("% arguments:")).unwrap_or_default();
    let options = options(arguments);
    ott::read(vec![Source { path: path.file_name().unwrap().to_str().unwrap().into(), text }], options)
}

fn show_all(spec: &Spec, terms: &[Term]) -> String {
    terms.iter().map(|term| show(spec, term)).collect::<Vec<_>>().join(" ")
}

fn show(spec: &Spec, term: &Term) -> String {
    match term {
        Term::Var(var) => format!("{}:{}", var.name(), spec.sort_name(var.sort)),
        Term::Concrete(constant) => format!("{:?}", constant.text),
        Term::Node(node) if node.children.is_empty() => spec[node.production].name.clone(),
        Term::Node(node) => format!("({} {})", spec[node.production].name, show_all(spec, &node.children)),
        Term::List(list) => {
            let items = list.items.iter().map(|item| match item {
                Item::One(terms) => show_all(spec, terms),
                Item::Dots { body, bounds: Bounds { variable, lower, upper, min_length }, .. } => {
                    let [lower, upper] =
                        [lower, upper].map(|end| end.as_ref().map_or("?".into(), |end| end.to_string()));
                    let (variable, dots) = (variable.as_deref().unwrap_or("#"), ".".repeat(min_length + 2));
                    format!("{} for {variable} in {lower}{dots}{upper}", show_all(spec, body))
                }
            });
            format!("[{}]", items.collect::<Vec<_>>().join(", "))
        }
    }
}

fn run(kind: &str, passes: bool) {
    for path in fixtures(kind) {
        let reading = reading(&path);
        let mut actual = reading.report();
        assert_eq!(reading.has_errors(), !passes, "{}\n{actual}", path.display());
        for rule in reading.spec.rules.iter().filter(|_| passes) {
            actual += &format!("rule {:?}\n", rule.name);
            actual.extend(rule.clauses().map(|clause| format!("  {}\n", show(&reading.spec, &clause.term))));
        }
        actual += &format!("rules: {:?}\nclauses: {:?}\n", reading.counts.rules, reading.counts.clauses);
        assert_snapshot(&path, &actual);
    }
}

#[test]
fn good_specifications_give_their_terms() {
    run("pass", true);
}

#[test]
fn bad_specifications_give_their_messages() {
    run("fail", false);
}
