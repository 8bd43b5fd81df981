//! Checks that each `%!` directive is known, stands where it has a meaning, and has the arguments it needs.

use super::language::{Atom, Language};
use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::{Directive, Spec};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Site {
    File,
    Metavar,
    Nonterminal,
    Production,
    Judgement,
    Rule,
}

impl Site {
    fn describe(self) -> &'static str {
        match self {
            Site::File => "the top of a fragment",
            Site::Metavar => "a `metavar`",
            Site::Nonterminal => "the header of a nonterminal",
            Site::Production => "a production",
            Site::Judgement => "a `defn`",
            Site::Rule => "a line of a rule",
        }
    }
}

const WORDED: &[Site] = &[Site::Production, Site::Judgement, Site::Rule];

/// Each directive, where it may stand, and whether it takes arguments.
const DIRECTIVES: [(&str, &[Site], bool); 26] = [
    ("requires", &[Site::File], true),
    ("atom", &[Site::Metavar], true),
    ("unreserved", &[Site::Nonterminal], true),
    ("binder", &[Site::Nonterminal], true),
    ("interned", &[Site::Nonterminal], false),
    ("contextual", &[Site::Nonterminal], false),
    ("token", &[Site::Production], true),
    ("example", &[Site::Production], true),
    ("wildcard", &[Site::Production], true),
    ("partial", &[Site::Production], false),
    ("aborts", &[Site::Production], false),
    ("recalls", &[Site::Production], true),
    ("mode", &[Site::Judgement], true),
    ("memo", &[Site::Judgement], false),
    ("sugar", &[Site::Judgement], false),
    ("deferred", &[Site::Judgement], false),
    ("structural", &[Site::Rule], false),
    ("priority", &[Site::Rule], true),
    ("diverges", &[Site::Rule], false),
    ("resumes", &[Site::Rule], false),
    ("borrows", &[Site::Rule], true),
    ("replaces", &[Site::Rule], true),
    ("error", WORDED, true),
    ("help", WORDED, true),
    ("hidden", &[Site::Rule], true),
    ("converts", &[Site::Rule], true),
];

pub fn check(language: &Language, diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.extend(all(language.spec).filter_map(|(site, directive)| mistake(site, directive)));
}

fn all(spec: &Spec) -> impl Iterator<Item = (Site, &Directive)> {
    let files = spec.files.iter().map(|it| (Site::File, &it.directives));
    let metavars = spec.metavars.iter().map(|it| (Site::Metavar, &it.directives));
    let nonterminals = spec.nonterminals.iter().map(|it| (Site::Nonterminal, &it.directives));
    let productions =
        spec.productions.iter().filter(|it| it.defn.is_none()).map(|it| (Site::Production, &it.directives));
    let defns = spec.defns.iter().map(|it| (Site::Judgement, &it.directives));
    let clauses = spec.rules.iter().flat_map(|rule| rule.clauses()).map(|it| (Site::Rule, &it.directives));
    let sites = files.chain(metavars).chain(nonterminals).chain(productions).chain(defns).chain(clauses);
    sites.flat_map(|(site, directives)| directives.iter().map(move |directive| (site, directive)))
}

fn mistake(site: Site, directive: &Directive) -> Option<Diagnostic> {
    let Directive { name, rest, span } = directive;
    let error = |message: String| Some(Diagnostic::error(message).at(*span));
    let Some(&(_, sites, takes_arguments)) = DIRECTIVES.iter().find(|(known, ..)| known == name) else {
        let nearest =
            DIRECTIVES.iter().map(|(known, ..)| *known).min_by_key(|known| strsim::osa_distance(known, name))?;
        return error(format!("unknown directive `{name}`")).map(|it| it.note(format!("the nearest is `{nearest}`")));
    };
    if !sites.contains(&site) {
        let sites: Vec<_> = sites.iter().map(|site| site.describe()).collect();
        return error(format!("`{name}` has no meaning here: it goes before {}", sites.join(", or ")));
    }
    match name.as_str() {
        _ if takes_arguments && rest.is_empty() => error(format!("`{name}` needs an argument")),
        _ if !takes_arguments && !rest.is_empty() => error(format!("`{name}` takes no argument")),
        "atom" if Atom::named(rest).is_none() => {
            error("an atom is `name`, `number`, `text`, `bytes` or `opaque`".into())
        }
        "converts" if !rest.contains("$x") => error("a conversion binds `$x` again, as in `$x = int $x`".into()),
        "priority" if rest.parse::<i32>().is_err() => {
            error("a priority is an integer; the higher is tried first".into())
        }
        _ => None,
    }
}
