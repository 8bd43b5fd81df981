//! The paper's first two steps. Aliases are inlined, rows are sorted and types interned, so that equal types are one node.

use super::checker::Checker;
use super::walk::{Next, Pass};
use crate::engine::Judgement;
use crate::host::primitive;
use crate::problem::OrProblem;
use crate::repr;
use crate::term::{Element, Production, Sort, Term, View};

impl Checker<'_> {
    /// Also tells the host which variables the term binds.
    pub(super) fn normalise(&mut self, written: Term) -> OrProblem<Term> {
        self.walk(
            written,
            &Pass { enter: Self::enter_written, leave: |checker, term, _| checker.leave_written(term).map(Next::Keep) },
        )
    }

    fn enter_written(&mut self, term: Term) -> OrProblem<Next> {
        Ok(match self.machine.terms.view(term) {
            _ if self.machine.terms.is_interned(term) => Next::Keep(term),
            View::Node(Production::ty_name, &[name]) => Next::Keep(self.named_type(name)?.at(term.place)),
            View::Node(..) => {
                self.require_fragment(term)?;
                self.note_binders(term);
                Next::Enter(term)
            }
            View::List(_) => Next::Enter(term),
            _ => Next::Keep(term),
        })
    }

    /// An alias hides the type of the same name.
    fn named_type(&mut self, name: Term) -> OrProblem<Term> {
        if let Some(&ty) = self.aliases.get(&name) {
            return Ok(ty);
        }
        let production =
            primitive(Sort::ty, self.machine.terms.spelling(name)).ok_or_else(|| self.unknown_type(name))?;
        let written = self.machine.terms.written(production, &[], name.place);
        self.require_fragment(written)?;
        self.leave_written(written)
    }

    fn leave_written(&mut self, term: Term) -> OrProblem<Term> {
        let View::Node(production, children) = self.machine.terms.view(term) else { return Ok(term) };
        let info = production.info();
        if !info.sorted && !info.sort.info().interned {
            return Ok(term);
        }
        let mut children = children.to_vec();
        for (child, element) in children.iter_mut().zip(info.children()) {
            if let (true, Some(width)) = (info.sorted, element.row_width()) {
                let mut items = self.machine.terms.children(*child).to_vec();
                self.machine.terms.sort_rows(&mut items, width).map_err(|labels| self.duplicate(labels))?;
                *child = self.machine.terms.list(&items);
            }
        }
        let normal = self.machine.terms.node(production, &children).at(term.place);
        if info.sort != Sort::ty {
            return Ok(normal);
        }
        let ty = self.rewrite(normal)?.at(term.place);
        if matches!(production, Production::ty_record | Production::ty_variant) {
            self.type_places.entry(ty).or_insert(term.place);
        }
        let context = self.machine.terms.node(Production::context_empty, &[]);
        self.require::<0>(Judgement::typing_ty_well_formed, &[context, ty])?;
        Ok(ty)
    }

    fn note_binders(&mut self, term: Term) {
        let (terms, host) = (&*self.machine.terms, &mut self.machine.host);
        let View::Node(production, children) = terms.view(term) else { return };
        let is_binder = |element: &Element| matches!(element, Element::Child(child) if child.binder);
        for (element, child) in production.info().children().zip(children) {
            match element {
                Element::List { row, .. } if row.iter().any(is_binder) => {
                    let columns = row.iter().filter(|element| element.sort().is_some()).cycle();
                    let items = terms.children(*child).iter().zip(columns);
                    host.variables.extend(items.filter(|(_, column)| is_binder(column)).map(|(&name, _)| name));
                }
                _ => host.variables.extend(is_binder(element).then_some(*child)),
            }
        }
        // A call written as an instruction binds the fields of its result.
        if let (Production::instruction_call, &[symbol, _]) = (production, children)
            && let Some([name]) = terms.parts(symbol, Production::f_name)
            && let Some(results) =
                host.declarations.function(name).and_then(|callee| repr::fields(terms, callee.output))
        {
            host.variables.extend(results.iter().map(|&[label, _]| label));
        }
    }
}
