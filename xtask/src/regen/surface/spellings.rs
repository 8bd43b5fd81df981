//! The ways to write a production, as symbols: which places are tight, and where a needless `;` or `|` may stand.

use super::forms::{Form, Surface, lists, written};
use super::symbols::{Hole, Lexeme, Literal, Symbol, is_word};
use crate::ott::model::{Element, ListElement, Production, Sort, Var};
use crate::regen::language::Atom;

impl Surface<'_> {
    pub fn spellings(&self, production: &Production) -> Vec<Vec<Symbol>> {
        let elements = &production.elements;
        let bar = first_branch(elements);
        let spell = |rows: usize, more: bool| {
            let mut symbols = Vec::new();
            for (position, element) in elements.iter().enumerate() {
                symbols.extend((bar == Some(position) && !symbols.is_empty()).then_some(Symbol::Bar));
                match element {
                    Element::List(list) => self.rows(list, rows, more, &mut symbols),
                    _ => symbols.push(self.symbol(elements, position, Some(production))),
                }
            }
            self.allow_semicolons(Sort::Nonterminal(production.nonterminal), &mut symbols);
            symbols
        };
        match lists(production).next().map(|list| list.bounds.min_length) {
            None => vec![spell(0, false)],
            Some(0) => vec![spell(0, false), spell(1, false), spell(1, true)],
            Some(fewest) => vec![spell(fewest, false), spell(fewest, true)],
        }
    }

    fn rows(&self, list: &ListElement, count: usize, more: bool, symbols: &mut Vec<Symbol>) {
        let mut row: Vec<_> = (0..list.body.len()).map(|position| self.symbol(&list.body, position, None)).collect();
        let last = row.len().saturating_sub(1);
        for end in [0, last] {
            if let (None, Some(Symbol::Hole(hole))) = (&list.separator, row.get_mut(end)) {
                hole.tight = true;
            }
        }
        let lenient = |text: &str| text == "|" && !self.ends_in_sequence(&row);
        let separator = list.separator.as_ref().map(|it| Literal {
            text: it.text.clone(),
            lenient: lenient(&it.text),
            touches: false,
        });
        for index in 0..count {
            symbols.extend(separator.clone().filter(|_| index > 0).map(Symbol::Literal));
            symbols.extend(row.iter().cloned());
        }
        symbols.extend(more.then_some(Symbol::More { separator, row }));
    }

    fn symbol(&self, elements: &[Element], position: usize, whole: Option<&Production>) -> Symbol {
        let is_operand = |element: &Element| match element {
            Element::Terminal(_) => false,
            Element::Var(var) => !self.is_operator(var.sort),
            Element::List(_) => true,
        };
        let closes = |element: &Element| matches!(element, Element::Terminal(it) if it.text.ends_with([')', ']', '}']));
        let before = position.checked_sub(1).and_then(|position| elements.get(position));
        let opens =
            |element: &Element| matches!(element, Element::Terminal(it) if it.text.starts_with(['(', '[', '{']));
        let is_last_of_prefix = |own: Sort| {
            let is_own = whole.is_some_and(|it| Sort::Nonterminal(it.nonterminal) == own) && self.has_group(own);
            is_own && position + 1 == elements.len() && matches!(elements[0], Element::Terminal(_))
        };
        let tight = before.is_some_and(|it| is_operand(it) || closes(it))
            || elements.get(position + 1).is_some_and(|it| is_operand(it) || position > 0 && opens(it));
        match elements.get(position) {
            Some(Element::Var(_)) if self.is_annotation(elements, position) => Symbol::Lexeme(Lexeme::Annotation),
            Some(Element::Var(var)) => self.child(var, tight || is_last_of_prefix(var.sort)),
            Some(Element::Terminal(terminal)) => {
                let touches = self.is_annotation(elements, position + 1);
                Symbol::Literal(Literal { text: terminal.text.clone(), lenient: false, touches })
            }
            _ => Symbol::Bar,
        }
    }

    /// Whether the element is a label right after `%`.
    pub fn is_annotation(&self, elements: &[Element], position: usize) -> bool {
        match elements.get(position.saturating_sub(1)..=position) {
            Some([Element::Terminal(sign), Element::Var(var)]) => {
                sign.text == "%" && self.child(var, false) == Symbol::Lexeme(Lexeme::Word)
            }
            _ => false,
        }
    }

    fn child(&self, var: &Var, tight: bool) -> Symbol {
        Symbol::Lexeme(match self.language.atom(var.sort) {
            None | Some(Atom::Opaque) => return Symbol::Hole(Hole { sort: var.sort, tight }),
            Some(Atom::Name) if self.language.is_unreserved(&var.root) => Lexeme::Name,
            Some(Atom::Name) => Lexeme::Word,
            Some(Atom::Number) => Lexeme::Natural,
            Some(Atom::Text) => Lexeme::String,
            Some(Atom::Bytes) => Lexeme::Hex,
        })
    }

    fn has_group(&self, sort: Sort) -> bool {
        written(self.language, sort).any(|(id, _)| !self.language.makes_node(id))
    }

    /// Whether a production needs parentheses as an operand: it is marked so, or is an infix operator of its own sort.
    pub fn is_loose(&self, form: &Form) -> bool {
        let elements = form.production.elements.as_slice();
        let is_infix = matches!(elements, [Element::Var(first), _, .., Element::Var(_)] if first.sort == form.sort);
        form.production.has_category("Loose") || is_infix && self.has_group(form.sort)
    }

    /// Whether a nonterminal is a choice of signs, like the comparisons.
    pub fn is_operator(&self, sort: Sort) -> bool {
        self.language.atom(sort).is_none() && written(self.language, sort).all(|(_, it)| it.fields().next().is_none())
    }

    /// Marks the terminals that close a part of the production.
    fn allow_semicolons(&self, sort: Sort, symbols: &mut [Symbol]) {
        let count = symbols.len();
        for position in 2..count {
            let (before, after) = symbols.split_at_mut(position);
            let (Some(previous), Some(Symbol::Literal(literal))) = (before.last(), after.first_mut()) else { continue };
            let follows_own_sort = matches!(previous, Symbol::Hole(hole) if hole.sort == sort);
            let closes = literal.text == "|"
                || (position + 1 == count && literal.text != ")")
                || (follows_own_sort && is_word(&literal.text));
            literal.lenient = closes && previous.text().is_none() && !self.ends_in_sequence(before);
        }
    }

    /// A sequence reads its own last `;`.
    pub fn ends_in_sequence(&self, symbols: &[Symbol]) -> bool {
        match symbols.last() {
            Some(Symbol::Hole(hole)) => self.is_sequence(hole.sort),
            Some(Symbol::More { row, .. }) => self.ends_in_sequence(row),
            _ => false,
        }
    }
}

/// Where branches start: at a dot form of them, or after the last keyword before a `|`.
fn first_branch(elements: &[Element]) -> Option<usize> {
    let bar = elements.iter().position(|element| match element {
        Element::Terminal(terminal) => terminal.text == "|",
        Element::List(list) => list.bounds.min_length > 0 && list.separator.as_ref().is_some_and(|it| it.text == "|"),
        Element::Var(_) => false,
    })?;
    if matches!(elements[bar], Element::List(_)) {
        return Some(bar);
    }
    let keyword = elements[..bar].iter().rposition(|it| matches!(it, Element::Terminal(it) if is_word(&it.text)));
    keyword.map(|keyword| keyword + 1).filter(|&start| start < bar)
}
