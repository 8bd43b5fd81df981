//! Merges the declarations of all files and resolves their names: everything of a specification but its rules.

mod bindings;
mod cycles;
mod elements;
mod homs;
mod order;
mod references;
mod rewrite;
mod validate;

use rustc_hash::FxHashMap;

use self::bindings::Bindings;
use self::homs::{Place, Placed};
pub use self::validate::shared_roots;
use super::Options;
use super::diagnostic::Diagnostic;
use super::file::ast::{self, Declarations};
use super::model::{
    Defn, DefnId, FileId, Hom, Metavar, MetavarId, Nonterminal, NonterminalId, Production, ProductionId, Root, Sort,
    Span, Spec, Word,
};
use super::roots::Roots;

/// The place of what Ott declares by itself.
const NOWHERE: Span = Span { file: FileId(0), start: 0, end: 0 };

/// The text that can be parsed once the grammar is known.
#[derive(Default)]
pub struct Bodies {
    pub rules: Vec<(DefnId, ast::Rule)>,
    /// The clauses of functions, each with the nonterminal of its `funs` class.
    pub equations: Vec<(NonterminalId, Span)>,
    pub embeds: Vec<Hom>,
}

pub fn declare(
    spec: &mut Spec,
    declarations: Declarations,
    options: Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Roots, Bodies) {
    let between_grammars = declarations.between_grammars();
    let Declarations {
        metavars,
        grammars,
        classes,
        subrules,
        context_rules,
        traversals,
        embeds,
        priorities,
        additions,
    } = declarations;
    let nonterminals = Vec::from_iter(grammars.into_iter().flat_map(|section| rewrite::rewrite(section, diagnostics)));
    let mut declarer = Declarer {
        spec,
        options,
        diagnostics,
        nonterminals: FxHashMap::default(),
        productions: FxHashMap::default(),
        words: Vec::new(),
        homs: Vec::new(),
        bindings: Bindings::default(),
        bodies: Bodies::default(),
    };
    metavars.into_iter().for_each(|metavar| declarer.metavar(metavar));
    nonterminals.into_iter().for_each(|nonterminal| declarer.nonterminal(nonterminal));
    declarer.classes(classes);
    declarer.user_syntax();
    let roots = Roots::new(declarer.spec);
    declarer.resolve_elements(&roots);
    subrules.into_iter().for_each(|subrule| declarer.subrule(subrule, &roots));
    context_rules.into_iter().for_each(|rule| declarer.context_rule(rule, &roots));
    traversals.into_iter().for_each(|traversal| declarer.traversal(traversal, &roots));
    priorities.into_iter().for_each(|priority| declarer.priority(priority));
    additions.into_iter().for_each(|addition| declarer.addition(addition));
    declarer.place(Place::Embed, &embeds, false);
    let Declarer { homs, bindings, bodies, .. } = declarer;
    validate::validate(spec, &roots, diagnostics);
    diagnostics.extend(cycles::check(spec));
    if !options.merge {
        order::check(spec, between_grammars, diagnostics);
    }
    homs.iter().for_each(|placed| homs::check(spec, &roots, placed, diagnostics));
    bindings.check(spec, &roots, diagnostics);
    (roots, Bodies { embeds, ..bodies })
}

fn first_name(roots: &[Root]) -> String {
    roots.first().map(|root| root.name.clone()).unwrap_or_default()
}

struct Declarer<'a> {
    spec: &'a mut Spec,
    options: Options,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// By their first root, which is what merging goes by.
    nonterminals: FxHashMap<String, NonterminalId>,
    productions: FxHashMap<String, ProductionId>,
    /// The elements of each production, which can be resolved only when all roots are known.
    words: Vec<Vec<Word>>,
    /// Homs and binding specifications wait for the elements too.
    homs: Vec<Placed>,
    bindings: Bindings,
    bodies: Bodies,
}

impl Declarer<'_> {
    fn place(&mut self, place: Place, homs: &[Hom], is_repeated: bool) {
        if !homs.is_empty() {
            self.homs.push(Placed { place, homs: homs.to_vec(), is_repeated });
        }
    }

    fn metavar(&mut self, ast::Metavar { roots, is_index, homs, directives, span }: ast::Metavar) {
        roots.iter().for_each(|root| self.place(Place::Root, &root.homs, false));
        self.place(Place::Header(Sort::Metavar(MetavarId(self.spec.metavars.len()))), &homs, false);
        self.spec.metavars.push(Metavar { name: first_name(&roots), roots, is_index, homs, directives, span });
    }

    fn nonterminal(&mut self, declared: ast::Nonterminal) {
        let ast::Nonterminal { roots, prefix, homs, directives, productions, span } = declared;
        let is_repeated = self.nonterminals.contains_key(&first_name(&roots));
        roots.iter().for_each(|root| self.place(Place::Root, &root.homs, is_repeated));
        let id = self.header(roots, prefix, false, span);
        self.place(Place::Header(Sort::Nonterminal(id)), &homs, is_repeated);
        if !is_repeated && homs.iter().any(|hom| hom.name == "phantom") {
            self.bindings.phantoms.insert(id);
        }
        let nonterminal = &mut self.spec.nonterminals[id.0];
        nonterminal.homs.extend(homs);
        nonterminal.directives.extend(directives);
        for production in productions {
            let homs = production.homs.clone();
            if let Some(production) = self.production(id, production) {
                self.place(Place::Production(production), &homs, false);
            }
        }
    }

    /// Declares a nonterminal, or finds the one that a repeated header extends.
    fn header(&mut self, roots: Vec<Root>, prefix: String, is_implicit: bool, span: Span) -> NonterminalId {
        let name = first_name(&roots);
        let Some(&id) = self.nonterminals.get(&name).filter(|id| self.spec[**id].is_implicit == is_implicit) else {
            let id = NonterminalId(self.spec.nonterminals.len());
            self.nonterminals.insert(name.clone(), id);
            let (homs, directives, productions) = (Vec::new(), Vec::new(), Vec::new());
            let nonterminal = Nonterminal { name, roots, prefix, is_implicit, homs, directives, productions, span };
            self.spec.nonterminals.push(nonterminal);
            return id;
        };
        let first = &self.spec[id];
        let new_root = roots.iter().find(|root| first.roots.iter().all(|known| known.name != root.name));
        if !self.options.merge {
            let error = validate::redeclared(&format!("`{name}`"), span, first.span);
            self.diagnostics.push(error.note("with `--merge`, a repeated header extends the first"));
        } else if let Some(root) = new_root {
            self.ignored(format!("the new root `{}`", root.name), root.span, first.span);
        } else if prefix != first.prefix {
            self.ignored(format!("the prefix `{prefix}`"), span, first.span);
        }
        id
    }

    /// Reports a part of a repeated header that differs from the first.
    fn ignored(&mut self, what: String, span: Span, first: Span) {
        if self.options.picky {
            let warning = Diagnostic::warning(format!("{what} is ignored, because the first header wins"));
            self.diagnostics.push(warning.at(span).label(first, "the first header"));
        }
    }

    fn implicit(&mut self, name: &str, prefix: &str, span: Span) -> NonterminalId {
        self.header(vec![Root { name: name.into(), homs: Vec::new(), span }], prefix.into(), true, span)
    }

    /// A production whose name is taken is left out, so that it does not make its uses ambiguous as well.
    fn production(&mut self, nonterminal: NonterminalId, declared: ast::Production) -> Option<ProductionId> {
        let ast::Production { elements: words, categories, name: short_name, bindings, homs, directives, span } =
            declared;
        let name = format!("{}{short_name}", self.spec[nonterminal].prefix);
        if let Some(&first) = self.productions.get(&name) {
            let what = format!("the production `{name}`");
            self.diagnostics.push(validate::redeclared(&what, span, self.spec[first].span));
            return None;
        }
        let id = ProductionId(self.spec.productions.len());
        self.productions.insert(name.clone(), id);
        self.words.push(words);
        self.bindings.of_production.insert(id, bindings);
        self.spec.nonterminals[nonterminal.0].productions.push(id);
        let (elements, defn) = (Vec::new(), None);
        let production =
            Production { name, short_name, nonterminal, categories, elements, defn, homs, directives, span };
        self.spec.productions.push(production);
        Some(id)
    }

    /// Declares judgements and functions, and the nonterminals that Ott adds to lead to them.
    fn classes(&mut self, classes: Vec<ast::Class>) {
        if !self.nonterminals.contains_key("formula") {
            let formula = self.implicit("formula", "formula_", NOWHERE);
            self.production(formula, ast::Production::implicit("judgement", ["judgement"], NOWHERE));
        }
        let judgement = self.implicit("judgement", "judgement_", NOWHERE);
        for ast::Class { name, prefix, homs, defns, funs, is_funs } in classes {
            let known = self.spec.nonterminals.len();
            let class = self.implicit(&name.text, &prefix, name.span);
            self.place(if is_funs { Place::Funs } else { Place::Defns }, &homs, class.0 < known);
            self.spec.nonterminals[class.0].homs.extend(homs);
            if !is_funs && class.0 == known {
                self.production(judgement, ast::Production::implicit(&name.text, [name.text.as_str()], name.span));
            }
            defns.into_iter().for_each(|defn| self.defn(class, defn));
            funs.into_iter().for_each(|fun| self.fun(class, fun));
        }
    }

    /// Ott's nonterminal for any sort at all, which is left out unless something names it.
    fn user_syntax(&mut self) {
        if self.spec.sources.iter().any(|source| source.text.contains("user_syntax")) {
            let metavars = self.spec.metavars.iter().map(|metavar| (metavar.name.clone(), metavar.span));
            let declared = self.spec.nonterminals.iter().filter(|nonterminal| !nonterminal.is_implicit);
            let sorts: Vec<_> = metavars.chain(declared.map(|other| (other.name.clone(), other.span))).collect();
            let id = self.implicit("user_syntax", "user_syntax__", NOWHERE);
            for (name, span) in sorts {
                self.production(id, ast::Production::implicit(&name, [name.as_str()], span));
            }
        }
    }

    /// The earlier form that this one repeats, when merging.
    fn repeated(&self, class: NonterminalId, form: &ast::Production) -> Option<ProductionId> {
        let first = *self.productions.get(&format!("{}{}", self.spec[class].prefix, form.name))?;
        (self.options.merge && self.spec[first].nonterminal == class).then_some(first)
    }

    fn defn(&mut self, class: NonterminalId, declared: ast::Defn) {
        let ast::Defn { form, rule_prefix, directives, rules, span } = declared;
        let rule_prefix = format!("{}{rule_prefix}", self.spec[class].prefix);
        let id = if let Some(id) = self.repeated(class, &form).and_then(|first| self.spec[first].defn) {
            let first = &self.spec[id];
            if rule_prefix != first.rule_prefix {
                self.ignored(format!("the prefix `{rule_prefix}`"), span, first.span);
            }
            let first = self.spec[id].form;
            self.place(Place::Defn(first), &form.homs, true);
            self.spec.productions[first.0].homs.extend(form.homs);
            id
        } else {
            let homs = form.homs.clone();
            let Some(form) = self.production(class, form) else { return };
            self.place(Place::Defn(form), &homs, false);
            let id = DefnId(self.spec.defns.len());
            let production = &mut self.spec.productions[form.0];
            production.defn = Some(id);
            let (name, short_name) = (production.name.clone(), production.short_name.clone());
            let (directives, rules) = (Vec::new(), Vec::new());
            self.spec.defns.push(Defn { name, short_name, class, rule_prefix, form, directives, rules, span });
            id
        };
        self.spec.defns[id.0].directives.extend(directives);
        for dashes in rules.iter().filter_map(|rule| rule.dashes.as_ref()) {
            self.place(Place::Rule, &dashes.homs, false);
        }
        self.bodies.rules.extend(rules.into_iter().map(|rule| (id, rule)));
    }

    /// A function is a meta production of its result, and its clauses have the form `call === result`.
    fn fun(&mut self, class: NonterminalId, ast::Fun { form, result, clauses }: ast::Fun) {
        if let Some(first) = self.repeated(class, &form) {
            self.place(Place::Fun(first), &form.homs, true);
        } else {
            let Some(sort) = self.spec.nonterminal(&result.text) else {
                return self.unknown(&result, "a nonterminal");
            };
            let mut equation = form.clone();
            equation.elements.extend([Word::new("===", result.span), result]);
            if let Some(equation) = self.production(class, equation) {
                self.place(Place::Fun(equation), &form.homs, false);
            }
            self.production(sort, ast::Production { categories: vec!["M".into(), "F".into()], ..form });
        }
        self.bodies.equations.extend(clauses.into_iter().map(|clause| (class, clause)));
    }

    /// A production whose elements are wrong is taken out of its nonterminal, so that nothing parses as it.
    fn resolve_elements(&mut self, roots: &Roots) {
        for (position, words) in self.words.iter().enumerate() {
            let production = &mut self.spec.productions[position];
            match elements::resolve(words, roots) {
                Ok(elements) => production.elements = elements,
                Err(error) => {
                    self.diagnostics.push(error);
                    self.spec.nonterminals[production.nonterminal.0].productions.retain(|id| id.0 != position);
                }
            }
        }
    }
}
