//! Walks a term, and follows the layout of each node.

use num_bigint::{BigInt, Sign};

use super::comments::{Gap, Writer};
use super::layout::{self, Rows, Setting, Step};
use super::page::Item;
use super::parentheses::{self, is_bracketed};
use crate::syntax::fit::core;
use crate::syntax::grammar::{Lexeme, Role, role, steps};
use crate::syntax::literal;
use crate::term::{Production, Sort, Term, Terms, View};

/// With its `source`, a program keeps its comments and the spelling of its literals.
pub fn print(terms: &Terms, program: Term, source: Option<&str>) -> String {
    let mut printer =
        Printer { terms, source, writer: Writer::new(source.unwrap_or_default()), last_atom: 0, callee: None };
    printer.declarations(terms.children(program).first().map_or(&[], |&list| terms.children(list)));
    printer.writer.finish()
}

pub fn term(terms: &Terms, term: Term) -> String {
    let mut printer = Printer { terms, source: None, writer: Writer::new(""), last_atom: 0, callee: None };
    printer.term(term);
    printer.writer.finish().trim_end().to_owned()
}

struct Printer<'a> {
    terms: &'a Terms,
    source: Option<&'a str>,
    writer: Writer<'a>,
    /// Where the last name or literal ends in the source.
    last_atom: usize,
    /// The name that is being applied, while nothing follows it yet.
    callee: Option<Term>,
}

impl Printer<'_> {
    /// One with a body has a blank line on each side. Others have one where the source has, or between two kinds.
    fn declarations(&mut self, declarations: &[Term]) {
        let keyword = |kind: Option<Production>| kind?.info().keyword();
        let mut previous = None;
        for &declaration in declarations {
            let kind = self.terms.production(declaration);
            let has_body = [previous, kind].into_iter().flatten().any(|it| layout::of(it).has_body);
            let is_apart = has_body || self.source.is_none() && keyword(previous) != keyword(kind);
            self.writer.gap(Gap::Between(if is_apart { Item::Blank } else { Item::Hard }));
            self.term(declaration);
            previous = kind;
        }
    }

    fn range(&self, term: Term) -> Option<std::ops::Range<usize>> {
        self.source.and(self.terms.span(term)).map(|span| span.start as usize..span.end as usize)
    }

    fn term(&mut self, term: Term) {
        let terms = self.terms;
        let View::Node(production, children) = terms.view(term) else { return self.atom(term, None) };
        match (role(production), children) {
            (Some(Role::Chain), &[child]) => self.term(child),
            (Some(Role::Token(lexeme)), &[child]) => self.atom(child, Some(lexeme)),
            (Some(Role::Sequence), _) => {
                for (position, step) in steps(terms, term).enumerate() {
                    if position > 0 {
                        self.writer.token(";", None);
                        self.writer.gap(Gap::Between(Item::Hard));
                    }
                    self.term(step);
                }
            }
            _ => {
                let (mut steps, mut children) = (layout::of(production).steps.as_slice(), children);
                // The node's place tells its own parenthesis from those that only group it.
                if let [Step::Terminal("("), rest @ ..] = steps {
                    self.writer.token("(", self.range(term).map(|range| range.start));
                    steps = rest;
                }
                steps.iter().for_each(|step| self.step(step, &mut children));
            }
        }
    }

    fn step(&mut self, step: &Step, children: &mut &[Term]) {
        match step {
            Step::Gap(gap) => self.writer.gap(*gap),
            Step::Terminal(text) => self.writer.token(text, None),
            Step::Child(sort, setting) => {
                children.split_off_first().into_iter().for_each(|&it| self.child(it, *sort, *setting))
            }
            Step::Rows(rows) => children.split_off_first().into_iter().for_each(|&list| self.rows(rows, list)),
        }
    }

    fn rows(&mut self, rows: &Rows, list: Term) {
        let mut cells = self.terms.children(list);
        let mut lead = &rows.before;
        while !cells.is_empty() {
            lead.iter().chain(&rows.row).for_each(|step| self.step(step, &mut cells));
            lead = if cells.is_empty() { &rows.after } else { &rows.between };
        }
        if !self.terms.children(list).is_empty() {
            lead.iter().for_each(|step| self.step(step, &mut cells));
        }
    }

    fn child(&mut self, term: Term, sort: Sort, setting: Setting) {
        let production = self.terms.production(core(self.terms, term));
        let in_parentheses = parentheses::are_needed(production, sort, setting);
        let can_move = match setting {
            Setting::Assigned => production.is_some_and(|it| layout::of(it).has_body),
            Setting::Applied => !production.is_some_and(is_bracketed),
            _ => false,
        };
        if can_move {
            [Item::Open(0), Item::Indent].into_iter().for_each(|item| self.writer.item(item));
            self.writer.gap(if setting == Setting::Applied { Gap::Kept(Item::Line) } else { Gap::Plain(Item::Line) });
        } else if setting == Setting::Assigned || setting == Setting::Applied && !self.is_index(term) {
            self.writer.item(Item::Space);
        }
        if in_parentheses {
            self.writer.item(Item::Sign(b'('));
            self.term(term);
            self.writer.item(Item::Sign(b')'));
        } else {
            self.term(term);
        }
        self.callee = (sort == Sort::f && production.is_none()).then(|| core(self.terms, term));
        if can_move {
            [Item::Dedent, Item::Close].into_iter().for_each(|item| self.writer.item(item));
        }
    }

    /// `m[k]` and `size [k]` have one tree, so the source decides on the space, or else the name.
    fn is_index(&self, term: Term) -> bool {
        if self.source.is_none() {
            let list = core(self.terms, term);
            let is_list = self.terms.production(list).is_some_and(|it| it.info().keyword() == Some("["));
            let is_single = self.terms.children(list).iter().all(|&rows| self.terms.children(rows).len() == 1);
            let is_primitive =
                |name| Production::ALL.iter().any(|it| it.info().is("Prim") && it.info().keyword() == Some(name));
            return is_list && is_single && self.callee.is_some_and(|name| !is_primitive(self.terms.spelling(name)));
        }
        let start = self.range(term).map(|range| range.start).filter(|&start| start == self.last_atom);
        start.zip(self.source).is_some_and(|(start, source)| source[start..].starts_with('['))
    }

    fn atom(&mut self, term: Term, lexeme: Option<Lexeme>) {
        if let Some((source, range)) = self.source.zip(self.range(term)) {
            self.last_atom = range.end;
            return self.writer.token(&source[range.clone()], Some(range.start));
        }
        let spelling = match self.terms.view(term) {
            View::Number(number) => number_text(number, lexeme),
            View::Bytes(bytes) => format!("0x{}", hex::encode(bytes)),
            View::Text(code) if lexeme == Some(Lexeme::Michelson) => literal::michelson_token(code),
            View::Text(text) => literal::string_token(text),
            _ => return self.writer.token(self.terms.spelling(term), None),
        };
        self.writer.token(&spelling, None);
    }
}

fn number_text(number: &BigInt, lexeme: Option<Lexeme>) -> String {
    match lexeme {
        Some(Lexeme::Tez) => format!("{number}utz"),
        Some(Lexeme::Signed) if number.sign() != Sign::Minus => format!("+{number}"),
        _ => number.to_string(),
    }
}
