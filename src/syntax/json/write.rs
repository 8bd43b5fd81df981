//! From terms to JSON, with a line for each declaration and each instruction, so that diagnostics can point into it.

use super::{VERSION, origin};
use crate::origin::Origin;
use crate::source::Sources;
use crate::syntax::grammar::{self, Role, steps};
use crate::syntax::limits;
use crate::term::{Element, Sort, Term, Terms, View};

/// Deeper lines are not indented further, so that the size stays linear.
const MOST_LEVELS: usize = 8;

/// A program as the parser gives it.
pub fn write(terms: &Terms, sources: &Sources, program: Term) -> String {
    let mut writer =
        Writer { terms, sources, origin: None, json: format!(r#"{{"version":{VERSION},"program":"#), level: 0 };
    stacker::grow(limits::STACK_BYTES, || writer.term(program));
    writer.json + "}\n"
}

struct Writer<'a> {
    terms: &'a Terms,
    sources: &'a Sources,
    /// That of the nodes around this one.
    origin: Option<&'a Origin>,
    json: String,
    level: usize,
}

impl Writer<'_> {
    fn term(&mut self, term: Term) {
        let terms = self.terms;
        let (production, children) = match terms.view(term) {
            View::Node(production, children) => (production, children),
            View::Name(name) => return self.json.extend(["\"", name, "\""]),
            View::Number(number) => return self.json.extend(["\"", &number.to_string(), "\""]),
            View::Bytes(bytes) => return self.json.extend(["\"", &hex::encode(bytes), "\""]),
            _ => return self.json.push_str(&serde_json::Value::from(terms.spelling(term)).to_string()),
        };
        let Some(form) = grammar::form(production) else { return };
        let (around, own) = (self.origin, grammar::origin(terms, self.sources, term));
        self.json.push('{');
        if let Some(own) = own.filter(|_| own != around) {
            self.json.extend([&origin::write(own), ","]);
            self.origin = Some(own);
        }
        self.json.extend(["\"", form.tag, "\":"]);
        if form.role == Role::Sequence {
            self.array(steps(terms, term), true, Self::term);
        } else {
            let is_program = production.info().sort == Sort::program;
            self.tuple(production.info().children().zip(children), children.len(), |writer, (element, &child)| {
                let Some(width) = Element::row_width(element) else { return writer.term(child) };
                let rows = terms.children(child).chunks(width);
                writer.array(rows, is_program, |writer, row| writer.tuple(row.iter().copied(), width, Self::term));
            });
        }
        self.origin = around;
        self.json.push('}');
    }

    fn tuple<T>(&mut self, items: impl Iterator<Item = T>, count: usize, write: impl Fn(&mut Self, T)) {
        if count == 1 { items.for_each(|item| write(self, item)) } else { self.array(items, false, write) }
    }

    fn array<T>(&mut self, items: impl Iterator<Item = T>, on_lines: bool, write: impl Fn(&mut Self, T)) {
        self.json.push('[');
        self.level += usize::from(on_lines);
        for (position, item) in items.enumerate() {
            self.json.extend((position > 0).then_some(','));
            self.line(on_lines);
            write(self, item);
        }
        self.level -= usize::from(on_lines);
        self.line(on_lines);
        self.json.push(']');
    }

    fn line(&mut self, is_wanted: bool) {
        if is_wanted {
            self.json.push('\n');
            self.json.extend(std::iter::repeat_n(' ', self.level.min(MOST_LEVELS)));
        }
    }
}
