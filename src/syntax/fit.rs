//! Makes what was read into a term of the sort that its place needs.
//!
//! The grammar has no rule for a production that is only its child, so those nodes are added here. It also reads an
//! `rhs` where an `arg` or an `rhs` may stand, so they are taken off again here.

use std::sync::LazyLock;

use super::grammar::{Action, HIDDEN, Made, Role, Rule, action, chains, role, slots};
use crate::term::{Atom, Element, Place, Production, Sort, Term, Terms, View};

/// `term` as a term of `sort`, if its text is one.
pub fn fit(terms: &mut Terms, term: Term, sort: Sort) -> Option<Term> {
    if let Some(fitted) = widen(terms, term, sort) {
        return Some(fitted);
    }
    let production = terms.production(term)?;
    if role(production) == Some(Role::Chain) {
        let child = *terms.children(term).first()?;
        return fit(terms, child, sort);
    }
    // A reserved primitive may be a constructor too: in `(failwith x : t)`, the type decides.
    if production.info().is("Reserved") && sort.info().atom == Some(Atom::Name) {
        return Some(terms.name(production.info().keyword()?).at(term.place));
    }
    let inner = HIDDEN.iter().filter(|(outer, _)| *outer == production).map(|&(_, inner)| inner);
    inner.filter(|inner| stands_for(inner.info().sort, sort)).find_map(|inner| {
        let node = assemble(terms, inner, &parts(terms, term), term.place).ok()?;
        widen(terms, node, sort)
    })
}

/// The children of a node in the order of the text, the items of its dot form among them.
fn parts(terms: &Terms, node: Term) -> Vec<Term> {
    let parts = terms.children(node).iter().flat_map(|child| match terms.view(*child) {
        View::List(items) => items,
        _ => std::slice::from_ref(child),
    });
    parts.copied().collect()
}

/// What a term is written as, once past the productions that are only their child.
pub fn core(terms: &Terms, mut term: Term) -> Term {
    while let (Some(Role::Chain), &[child]) = (terms.production(term).and_then(role), terms.children(term)) {
        term = child;
    }
    term
}

/// Each production that shares its text with one that the parser tries first, and that one.
static PREFERRED: LazyLock<Vec<(Production, Production)>> = LazyLock::new(|| {
    let candidates = Rule::all_rules().iter().filter_map(|&rule| match action(rule)? {
        Action::Build(_, _, &[Made::Node(first), Made::Node(second), ..]) => Some((second, first)),
        _ => None,
    });
    candidates.collect()
});

/// Where two trees have one text, the one that the parser gives, since that is what the spec's rules expect: an `rhs`
/// that ascribes an `arg` is an `arg`, and a record of values is a record of `arg`s.
pub fn as_parsed(terms: &mut Terms, node: Term) -> Term {
    let Some(production) = terms.production(node) else { return node };
    let sort = production.info().sort;
    if let Some(&(_, first)) = PREFERRED.iter().find(|(second, _)| *second == production) {
        let preferred = assemble(terms, first, &parts(terms, node), node.place).ok();
        return preferred.and_then(|it| widen(terms, it, sort)).unwrap_or(node);
    }
    let inner = core(terms, node);
    let has_rows = |term: &Term| matches!(terms.view(*term), View::List([_, ..]));
    let hides = |&&(outer, hidden): &&(Production, Production)| {
        outer.info().sort == sort
            && Some(hidden) == terms.production(inner)
            && terms.children(inner).iter().any(has_rows)
    };
    let Some(&(outer, _)) = HIDDEN.iter().find(hides) else { return node };
    let parts = parts(terms, inner).into_iter().map(|part| {
        let widened = terms.production(part).and_then(|_| widen(terms, part, sort));
        widened.map_or(part, |it| as_parsed(terms, it))
    });
    let parts: Vec<_> = parts.collect();
    assemble(terms, outer, &parts, node.place).unwrap_or(node)
}

/// Whether chains alone lead from one sort to the other.
pub fn stands_for(inner: Sort, outer: Sort) -> bool {
    inner == outer || chains(outer).iter().filter_map(|&chain| link(chain)).any(|next| stands_for(inner, next))
}

fn link(chain: Production) -> Option<Sort> {
    slots(chain.info().elements).next().map(|child| child.sort)
}

/// Wraps `term` in the chains that lead to `sort`.
fn widen(terms: &mut Terms, term: Term, sort: Sort) -> Option<Term> {
    let atom = match terms.view(term) {
        View::Node(production, _) if production.info().sort == sort => return Some(term),
        View::Name(_) => Some(Atom::Name),
        View::Number(_) => Some(Atom::Number),
        View::Text(_) => Some(Atom::Text),
        View::Bytes(_) => Some(Atom::Bytes),
        _ => None,
    };
    if atom.is_some() && sort.info().atom == atom {
        return Some(term);
    }
    let bare =
        chains(sort).iter().filter(|&&it| !matches!(role(it), Some(Role::Token(lexeme)) if lexeme.has_own_node()));
    bare.into_iter().find_map(|&chain| {
        let child = widen(terms, term, link(chain)?)?;
        Some(terms.written(chain, &[child], term.place))
    })
}

/// A part that is not of the sort that its place needs.
pub struct Misfit {
    pub part: usize,
    pub sort: Sort,
}

/// The node of a production from its parts in the order of the text, the items of its dot form among them.
pub fn assemble(terms: &mut Terms, production: Production, parts: &[Term], place: Place) -> Result<Term, Misfit> {
    let elements = production.info().elements;
    let whole = || Misfit { part: 0, sort: production.info().sort };
    let listed = parts.len().checked_sub(slots(elements).count()).ok_or_else(whole)?;
    let mut next = 0;
    let mut take = |terms: &mut Terms, sort| {
        next += 1;
        parts.get(next - 1).and_then(|&part| fit(terms, part, sort)).ok_or(Misfit { part: next - 1, sort })
    };
    let mut children = Vec::with_capacity(elements.len());
    for element in elements {
        match element {
            Element::Terminal(_) => {}
            Element::Child(child) => children.push(take(terms, child.sort)?),
            Element::List { row, .. } => {
                let items = slots(row).cycle().take(listed).map(|child| take(terms, child.sort));
                let items = items.collect::<Result<Vec<_>, _>>()?;
                children.push(terms.list(&items).at(place));
            }
        }
    }
    if next < parts.len() {
        return Err(whole());
    }
    Ok(terms.written(production, &children, place))
}
