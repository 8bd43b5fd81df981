//! What Ott demands of binding specifications.
//!
//! `(+ bind x in t +)` binds names in a part of its production. The names may be collected by an auxiliary function,
//! which `(+ b = b(p1) union b(p2) +)` defines for one production. Such a function needs a case for each production of
//! its nonterminal, and must yield names of exactly one sort.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::unionfind::UnionFind;

use super::elements;
use crate::ott::diagnostic::Diagnostic;
use crate::ott::file::ast::{Binding, Claim, Operand};
use crate::ott::model::{Bounds, Element, NonterminalId, Production, ProductionId, Sort, Span, Spec, Var, Word};
use crate::ott::roots::Roots;
use crate::ott::wording::{nearest_variable, suggest};

#[derive(Default)]
pub struct Bindings {
    pub of_production: BTreeMap<ProductionId, Vec<Binding>>,
    /// The nonterminals with a `phantom` hom on their first header.
    pub phantoms: BTreeSet<NonterminalId>,
}

impl Bindings {
    /// Whether Ott makes a type of the nonterminal. Of the others' specifications it only resolves the names.
    fn is_type(&self, spec: &Spec, id: NonterminalId) -> bool {
        !spec[id].is_notation() && !self.phantoms.contains(&id) && spec.top(id) == id
    }

    pub fn check(&self, spec: &Spec, roots: &Roots, diagnostics: &mut Vec<Diagnostic>) {
        let mut checker = Checker { spec, roots, functions: BTreeMap::new(), constraints: Vec::new() };
        let all = || self.of_production.iter().flat_map(|(id, all)| all.iter().map(|binding| (&spec[*id], binding)));
        for (production, binding) in all().filter(|(production, _)| self.is_type(spec, production.nonterminal)) {
            if let Claim::Defines { function } = &binding.claim {
                let cases = checker.functions.entry(&function.text).or_default();
                cases.entry(production.nonterminal).or_insert(function.span);
            }
        }
        let known = diagnostics.len();
        for (production, binding) in all() {
            diagnostics.extend(checker.binding(production, binding, self.is_type(spec, production.nonterminal)).err());
        }
        // A specification that is wrong would make its function look incomplete as well.
        if diagnostics.len() == known && all().all(|(_, binding)| !matches!(binding.claim, Claim::Malformed)) {
            checker.cases(self, diagnostics);
            checker.result_sorts(diagnostics);
        }
    }
}

/// The functions and the variables that one specification puts together, which must all yield the same sort.
#[derive(Default)]
struct Constraint<'a> {
    functions: Vec<&'a str>,
    sorts: Vec<(Sort, Span)>,
}

struct Checker<'a> {
    spec: &'a Spec,
    roots: &'a Roots,
    /// The nonterminals that each auxiliary function is defined on, with its first case there.
    functions: BTreeMap<&'a str, BTreeMap<NonterminalId, Span>>,
    constraints: Vec<Constraint<'a>>,
}

/// A variable, and its bounds if it runs through a list.
struct Names {
    var: Var,
    bounds: Option<Bounds>,
    span: Span,
}

impl<'a> Checker<'a> {
    fn binding(&mut self, production: &Production, binding: &'a Binding, is_type: bool) -> Result<(), Diagnostic> {
        let operands = binding.operands.iter().map(|operand| self.operand(operand));
        let operands = operands.collect::<Result<Vec<_>, _>>()?;
        let scope = match &binding.claim {
            Claim::Binds { scope } => Some(self.scope(scope)?),
            Claim::Malformed => return Ok(()),
            _ => None,
        };
        if !is_type {
            return Ok(());
        }
        if production.is_meta() {
            return Err(Diagnostic::error("a production of the category `M` or `S` binds nothing").at(binding.span));
        }
        if scope.is_some() && operands.is_empty() {
            return Err(Diagnostic::error("this binds no name").at(binding.span));
        }
        operands.iter().chain(&scope).try_for_each(|names| self.find_in(production, names))?;
        let mut constraint = Constraint::default();
        if let Claim::Defines { function } = &binding.claim {
            constraint.functions.push(&function.text);
        }
        for (operand, names) in binding.operands.iter().zip(operands) {
            match (&operand.function, names.var.sort) {
                (Some(function), Sort::Nonterminal(argument)) => {
                    self.find_function(function, self.spec.top(argument))?;
                    constraint.functions.push(&function.text);
                }
                (_, sort) => constraint.sorts.push((sort, names.span)),
            }
        }
        self.constraints.push(constraint);
        Ok(())
    }

    fn names(&self, words: &[Word], span: Span) -> Result<Names, Diagnostic> {
        let is_variable = |word: &Word| !self.roots.readings(&word.text).is_empty();
        let unknown = |word: &Word| {
            let error = Diagnostic::error(format!("`{}` is not a metavariable or a nonterminal", word.text));
            let meant = nearest_variable(&word.text, self.roots).map(|meant| format!("did you mean `{meant}`?"));
            meant.into_iter().fold(error.at(word.span), Diagnostic::note)
        };
        let variables = match words {
            [open, variable, ..] if open.is("</") => vec![variable],
            _ => words.iter().step_by(2).collect(),
        };
        if let Some(word) = variables.into_iter().find(|word| !is_variable(word)) {
            return Err(unknown(word));
        }
        let names = match elements::resolve(words, self.roots)?.pop() {
            Some(Element::List(mut list)) => list.body.pop().map(|element| (element, Some(list.bounds))),
            other => other.map(|element| (element, None)),
        };
        match names {
            Some((Element::Var(var), bounds)) => Ok(Names { var, bounds, span }),
            _ => Err(Diagnostic::error("this is not a variable or a list of variables").at(span)),
        }
    }

    fn operand(&self, operand: &Operand) -> Result<Names, Diagnostic> {
        let names = self.names(&operand.words, operand.span)?;
        if operand.function.is_some() && matches!(names.var.sort, Sort::Metavar(_)) {
            let error = Diagnostic::error("an auxiliary function takes a nonterminal");
            return Err(error.label(operand.span, "this is a metavariable"));
        }
        Ok(names)
    }

    fn scope(&self, word: &Word) -> Result<Names, Diagnostic> {
        let names = self.names(std::slice::from_ref(word), word.span)?;
        if matches!(names.var.sort, Sort::Metavar(_)) {
            return Err(
                Diagnostic::error("names are bound in a nonterminal").label(word.span, "this is a metavariable")
            );
        }
        Ok(names)
    }

    fn find_in(&self, production: &Production, names: &Names) -> Result<(), Diagnostic> {
        let is_it = |element: &Element| matches!(element, Element::Var(var) if var.is(&names.var));
        let holds_it = |element: &Element| match (element, &names.bounds) {
            (Element::List(list), Some(bounds)) => list.bounds == *bounds && list.body.iter().any(is_it),
            (_, bounds) => bounds.is_none() && is_it(element),
        };
        if production.elements.iter().any(holds_it) {
            return Ok(());
        }
        let error = Diagnostic::error(format!("the production has no `{}`", self.spec.text(names.span)));
        let note = names.bounds.as_ref().map(|_| "a list is named with the production's own bounds and dots");
        Err(note.into_iter().fold(error.at(names.span).label(production.span, "this one"), Diagnostic::note))
    }

    fn find_function(&self, function: &Word, argument: NonterminalId) -> Result<(), Diagnostic> {
        if self.functions.get(function.text.as_str()).is_some_and(|cases| cases.contains_key(&argument)) {
            return Ok(());
        }
        let message = format!("no production of `{}` defines `{}`", self.spec[argument].name, function.text);
        Err(suggest(Diagnostic::error(message).at(function.span), &function.text, self.functions.keys().copied()))
    }

    /// A function has one case for each production of its nonterminals.
    fn cases(&self, bindings: &Bindings, diagnostics: &mut Vec<Diagnostic>) {
        for (&name, nonterminals) in &self.functions {
            for (&nonterminal, &first) in nonterminals {
                for &id in self.spec[nonterminal].productions.iter().filter(|id| !self.spec[**id].is_meta()) {
                    let own = bindings.of_production.get(&id).into_iter().flatten();
                    let mut cases =
                        own.filter(|it| matches!(&it.claim, Claim::Defines { function } if function.text == name));
                    diagnostics.extend(match (cases.next(), cases.next()) {
                        (None, _) => Some(
                            Diagnostic::error(format!("this production does not define `{name}`"))
                                .at(self.spec[id].span)
                                .label(first, "this one does, so each must")
                                .note(format!("if it has no such names, add `(+ {name} = {{}} +)`")),
                        ),
                        (Some(first), Some(second)) => Some(
                            Diagnostic::error(format!("this production defines `{name}` twice"))
                                .at(second.span)
                                .label(first.span, "first here"),
                        ),
                        _ => None,
                    });
                }
            }
        }
    }

    /// Functions that a specification puts together form a class, which must meet exactly one sort.
    fn result_sorts(&self, diagnostics: &mut Vec<Diagnostic>) {
        let numbers: BTreeMap<&str, usize> = self.functions.keys().copied().zip(0..).collect();
        let mut classes = UnionFind::<usize>::new(numbers.len());
        for pair in self.constraints.iter().flat_map(|constraint| constraint.functions.windows(2)) {
            classes.union(numbers[pair[0]], numbers[pair[1]]);
        }
        let mut sorts = vec![BTreeMap::new(); numbers.len()];
        for constraint in &self.constraints {
            let Some(function) = constraint.functions.first() else { continue };
            for &(sort, span) in &constraint.sorts {
                sorts[classes.find(numbers[function])].entry(sort).or_insert(span);
            }
        }
        for (number, (name, cases)) in self.functions.iter().enumerate() {
            let sorts = &sorts[number];
            let Some(&place) = cases.values().min().filter(|_| classes.find(number) == number) else { continue };
            if sorts.is_empty() {
                let error = Diagnostic::error(format!("`{name}` yields no name in any production"));
                diagnostics.push(error.at(place).note("so Ott cannot tell which sort of names it collects"));
            } else if sorts.len() > 1 {
                let error = Diagnostic::error(format!("`{name}` yields names of more than one sort")).at(place);
                let label = |error: Diagnostic, (sort, span): (&Sort, &Span)| {
                    error.label(*span, format!("of the sort `{}`", self.spec.sort_name(*sort)))
                };
                diagnostics.push(sorts.iter().fold(error, label));
            }
        }
    }
}
