//! Which homs may stand where, and what their `[[ … ]]` may name.

use super::elements;
use crate::ott::diagnostic::Diagnostic;
use crate::ott::diagnostic::Severity::Warning;
use crate::ott::model::{Element, Hom, ListElement, ProductionId, Sort, Spec, Splice};
use crate::ott::roots::Roots;
use crate::ott::wording::{alternatives, suggest};

/// The provers and languages that Ott writes, alone and in its abbreviations for several.
const TARGETS: &str = "isa coq hol lem ocaml";
const SEVERAL_TARGETS: &str = "ic ch ih ich ichl icho ichlo";

/// What homs stand after.
#[derive(Clone, Copy)]
pub enum Place {
    Root,
    /// The header of a metavariable or of a nonterminal.
    Header(Sort),
    Production(ProductionId),
    Defn(ProductionId),
    Fun(ProductionId),
    Defns,
    Funs,
    Rule,
    Subrule,
    Substitution,
    Freevars,
    Embed,
}

pub struct Placed {
    pub place: Place,
    pub homs: Vec<Hom>,
    /// They are those of a repeated header, which Ott drops unread.
    pub is_repeated: bool,
}

impl Place {
    /// What the place is called, and the names that Ott 0.32 allows there.
    fn allowed(self, spec: &Spec) -> (&'static str, &'static [&'static str]) {
        match self {
            Place::Root => ("a root", &["tex", TARGETS]),
            Place::Header(Sort::Metavar(_)) => (
                "a metavariable",
                &[
                    "com tex lex",
                    TARGETS,
                    "coq-equality coq-universe phantom repr-locally-nameless texvar isavar holvar lemvar ocamlvar",
                    "ocamllex ocamllex-remove ocamllex-of-string pp pp-raw pp-suppress",
                ],
            ),
            Place::Header(Sort::Nonterminal(id)) if spec[id].is_notation() => ("`formula` or `terminals`", &["com"]),
            Place::Header(Sort::Nonterminal(_)) => (
                "a nonterminal",
                &[
                    "com tex",
                    TARGETS,
                    SEVERAL_TARGETS,
                    "coq-equality coq-universe phantom aux auxparam quotient-with menhir-start menhir-start-type",
                    "pp pp-raw pp-suppress pp-params",
                ],
            ),
            Place::Production(id) if spec[spec[id].nonterminal].name == "terminals" => {
                ("a production of `terminals`", &["com tex isa lex prec leftassoc rightassoc"])
            }
            Place::Production(_) => (
                "a production",
                &[
                    "com tex texlong",
                    TARGETS,
                    SEVERAL_TARGETS,
                    "order isasyn isaprec disambiguate prec leftassoc rightassoc quotient-remove menhir menhir-prec",
                    "pp pp-raw",
                ],
            ),
            Place::Defn(_) => ("a `defn`", &["com tex isasyn isaprec disambiguate lemwcf"]),
            Place::Fun(_) => {
                ("a `fun`", &["com tex isa coq hol lem", SEVERAL_TARGETS, "order isasyn isaprec coq-struct"])
            }
            Place::Defns => ("a `defns` header", &["coq-universe"]),
            Place::Funs => ("a `funs` header", &["hol-proof"]),
            Place::Rule => ("a rule", &["com"]),
            Place::Subrule => ("a subrule", &["isa-proof"]),
            Place::Substitution => ("a substitution", &["isa-proof"]),
            Place::Freevars => ("an entry of `freevars`", &["isa-proof isa-set"]),
            Place::Embed => (
                "an `embed` section",
                &[
                    "tex tex-preamble tex-wrap-pre tex-wrap-post",
                    TARGETS,
                    "coq-lib coq-preamble isa-import isa-auxfn-proof isa-subrule-proof isa-lib isa-preamble",
                    "hol-preamble lem-preamble ocaml-preamble menhir",
                ],
            ),
        }
    }

    fn production(self) -> Option<ProductionId> {
        match self {
            Place::Production(id) | Place::Defn(id) | Place::Fun(id) => Some(id),
            _ => None,
        }
    }
}

fn names(lists: &[&'static str]) -> impl Iterator<Item = &'static str> {
    lists.iter().flat_map(|list| list.split(' '))
}

pub fn check(spec: &Spec, roots: &Roots, placed: &Placed, diagnostics: &mut Vec<Diagnostic>) {
    let checker = Checker { spec, roots, place: placed.place };
    for mistake in placed.homs.iter().flat_map(|hom| checker.hom(hom)) {
        diagnostics.push(match placed.is_repeated && mistake.is_error() {
            true => Diagnostic { severity: Warning, ..mistake }.note("Ott lets this pass on a repeated header"),
            false => mistake,
        });
    }
}

struct Checker<'a> {
    spec: &'a Spec,
    roots: &'a Roots,
    place: Place,
}

impl Checker<'_> {
    fn hom(&self, hom: &Hom) -> Vec<Diagnostic> {
        if hom.parts.is_none() {
            return Vec::new();
        }
        let (place, allowed) = self.place.allowed(self.spec);
        if !names(allowed).any(|name| name == hom.name) {
            let error = Diagnostic::error(format!("{place} takes no hom named `{}`", hom.name)).at(hom.name_span);
            let list = alternatives(names(allowed).map(|name| format!("`{name}`")).collect());
            return vec![suggest(error, &hom.name, names(allowed)).note(format!("it takes {list}"))];
        }
        // The splices of an embed are terms, which are read with the rules.
        let splices = hom.splices().filter(|_| !matches!(self.place, Place::Embed));
        splices.filter_map(|splice| self.splice(hom, splice).err()).chain(self.meaning(hom)).collect()
    }

    /// What is wrong with one of the few homs whose body Ott reads. Of several with one name, it reads the first.
    fn meaning(&self, hom: &Hom) -> Option<Diagnostic> {
        let is_first = |homs: &[Hom]| homs.iter().find(|other| other.name == hom.name) == Some(hom);
        let (words, has_splice) = (hom.body.split_ascii_whitespace().count(), hom.splices().next().is_some());
        let production = self.place.production().map(|id| &self.spec[id]);
        let message = match (hom.name.as_str(), self.place, production) {
            ("lex", Place::Header(Sort::Metavar(id)), _) if words == 0 || has_splice => {
                is_first(&self.spec[id].homs).then_some("`lex` takes a class of words, such as `alphanum` or `numeral`")
            }
            ("disambiguate", _, Some(production)) if words > 2 || has_splice => {
                is_first(&production.homs).then_some("`disambiguate` takes at most two terminals")
            }
            ("order", _, Some(production)) if production.is_meta() && !production.has_category("F") => {
                Some("a production of the category `M` or `S` takes no `order`")
            }
            _ => None,
        };
        Some(Diagnostic::error(message?).at(hom.span))
    }

    fn elements(&self) -> &[Element] {
        self.place.production().map_or(&[], |id| &self.spec[id].elements)
    }

    /// Whether the elements of the production are wrong themselves, which has been reported.
    fn is_broken(&self) -> bool {
        let is_left_out = |id: ProductionId| !self.spec[self.spec[id].nonterminal].productions.contains(&id);
        self.elements().is_empty() && self.place.production().is_some_and(is_left_out)
    }

    fn splice(&self, hom: &Hom, splice: &Splice) -> Result<(), Diagnostic> {
        let Some(last) = splice.words.last() else {
            return Err(Diagnostic::error("there is nothing between `[[` and `]]`").at(splice.span));
        };
        if self.is_broken() {
            return Ok(());
        }
        if splice.is_list {
            return self.list(hom, splice);
        }
        let known = self.elements().iter().filter_map(|element| match element {
            Element::Terminal(terminal) => Some(terminal.text.clone()),
            Element::Var(var) => Some(var.name()),
            Element::List(_) => None,
        });
        let mut known: Vec<_> = known.collect();
        if let Place::Header(sort) = self.place {
            known.push(self.spec.sort_name(sort).into());
        }
        if known.contains(&last.text) {
            return Ok(());
        }
        let message = "this is not an element here, so it is taken for a terminal";
        Err(suggest(Diagnostic::warning(message).at(last.span), &last.text, known.iter().map(String::as_str)))
    }

    fn list(&self, hom: &Hom, splice: &Splice) -> Result<(), Diagnostic> {
        let error = |message: &str| Diagnostic::error(message).at(splice.span);
        if !names(&[TARGETS, SEVERAL_TARGETS, "coq-struct"]).any(|name| name == hom.name) {
            let note = "only the homs for provers and for OCaml can";
            return Err(error(&format!("a `{}` hom cannot name a list", hom.name)).note(note));
        }
        let note = "a list is named without its separator, as in `[[t1 .. tn]]`";
        let list = match <[_; 1]>::try_from(elements::resolve(&splice.words, self.roots)?) {
            Ok([Element::List(list)]) if list.separator.is_none() => list,
            Ok([Element::List(_)]) => return Err(error("this list has a separator").note(note)),
            _ => return Err(error("this holds more than a list").note(note)),
        };
        let is_named = |element: &Element| matches!(element, Element::List(other) if same_fields(&list, other));
        match self.elements().iter().any(is_named) {
            true => Ok(()),
            false => Err(error("there is no such list here").note("its variables and bounds are the production's own")),
        }
    }
}

/// Whether the lists differ in terminals at most.
fn same_fields(one: &ListElement, other: &ListElement) -> bool {
    let [ones, others] = [one, other].map(|list| Vec::from_iter(list.fields()));
    let is_same =
        |pair: (&Element, &Element)| matches!(pair, (Element::Var(one), Element::Var(other)) if one.is(other));
    one.bounds == other.bounds && ones.len() == others.len() && ones.into_iter().zip(others).all(is_same)
}
