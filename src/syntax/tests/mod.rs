//! Tests of the syntax as a whole, and what they share.

mod fuzz;
mod printing;
mod shapes;
mod trees;

use super::grammar::{Role, role};
use crate::problem::OrProblem;
use crate::source::Sources;
use crate::term::{Production, Sort, Term, Terms, View};

fn parse(text: &str, sort: Sort) -> OrProblem<(Terms, Term)> {
    let mut terms = Terms::default();
    let term = super::parse(&mut terms, Sources::default().add("test.alb", ""), text, sort)?;
    Ok((terms, term))
}

/// A term with its production names, less those of chains unless `chains` is set.
fn outline(terms: &Terms, term: Term, chains: bool) -> String {
    let all = |items: &[Term]| items.iter().map(|&it| outline(terms, it, chains)).collect::<Vec<_>>().join(" ");
    match terms.view(term) {
        View::Node(production, children) if !chains && role(production) == Some(Role::Chain) => all(children),
        View::Node(production, children) => format!("{production:?}({})", all(children)),
        View::List(items) => format!("[{}]", all(items)),
        View::Name(name) => name.to_owned(),
        other => format!("{other:?}"),
    }
}

/// The productions that a text uses, if it parses.
fn productions(text: &str, sort: Sort) -> Option<Vec<Production>> {
    let (terms, term) = parse(text, sort).ok()?;
    let (mut pending, mut used) = (vec![term], Vec::new());
    while let Some(term) = pending.pop() {
        used.extend(terms.production(term));
        pending.extend(terms.children(term));
    }
    Some(used)
}

/// The name and the text of each example.
fn examples() -> Vec<(String, String)> {
    let entries = walkdir::WalkDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/examples")).sort_by_file_name();
    let paths = entries.into_iter().map(|entry| entry.unwrap().into_path());
    let paths: Vec<_> = paths.filter(|path| path.extension().is_some_and(|extension| extension == "alb")).collect();
    assert!(!paths.is_empty());
    paths.iter().map(|path| (path.display().to_string(), std::fs::read_to_string(path).unwrap())).collect()
}
