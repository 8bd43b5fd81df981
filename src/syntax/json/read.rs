//! From JSON to terms, guided by the grammar, so that each mistake is found at its place.

use std::ops::Range;
use std::sync::LazyLock;

use super::cursor::Cursor;
use super::{VERSION, origin};
use crate::code::Code;
use crate::origin::{Origin, Origins};
use crate::problem::{OrProblem, Problem};
use crate::source::{FileId, Span};
use crate::syntax::grammar::{self, Form, Role, slots};
use crate::syntax::quoting::{alternatives, quote};
use crate::syntax::{limits, literal, validate};
use crate::term::{Atom, Element, Production, Sort, Term, Terms};

/// The productions that programs may hold, by sort.
static FORMS: LazyLock<Vec<Vec<(Production, Form)>>> = LazyLock::new(|| {
    let all = Production::ALL.iter().filter_map(|&production| Some((production, grammar::form(production)?)));
    Sort::ALL.iter().map(|&sort| all.clone().filter(|(it, _)| it.info().sort == sort).collect()).collect()
});

const OUTLINE: &str = r#"a program in JSON is `{"version": 1, "program": …}`, as `albert parse` prints it"#;

/// Reads a program. The span of each node is its JSON.
pub fn read(terms: &mut Terms, file: FileId, text: &str) -> OrProblem<(Term, Origins)> {
    let json = Cursor { file, text, position: 0 };
    let mut reader = Reader { terms, json, read: Vec::new(), values: 0, origins: Vec::new() };
    let program = stacker::grow(limits::STACK_BYTES, || reader.document())?;
    Ok((program, Origins::new(reader.origins)))
}

struct Reader<'a> {
    terms: &'a mut Terms,
    json: Cursor<'a>,
    /// What has been read and is not yet a child.
    read: Vec<Term>,
    values: usize,
    origins: Vec<(Range<usize>, Origin)>,
}

/// A node that has been read as far as its children.
struct Opened {
    start: usize,
    production: Production,
    form: Form,
    tag: Span,
    origin: Option<Origin>,
}

impl Reader<'_> {
    fn document(&mut self) -> OrProblem<Term> {
        let start = self.json.start();
        self.json.expect(b'{').map_err(|problem| problem.advise(OUTLINE))?;
        let opening = self.json.since(start);
        let (mut keys, mut program) = (Vec::new(), None);
        while self.json.more(keys.is_empty(), b'}')? {
            let (key, span) = self.json.string("a key")?;
            self.json.expect(b':')?;
            match &*key {
                _ if keys.contains(&key) => {
                    return Err(Problem::new(Code::BadJson, format!("{} is given twice", quote(&key))).at(span, ""));
                }
                "$schema" => drop(self.json.string("a string")?),
                "version" => self.version()?,
                "program" => {
                    let start = self.json.start();
                    match self.node(Sort::program, 0) {
                        // The version may come later, and explain why this cannot be read.
                        Err(problem) if !keys.iter().any(|key| key == "version") => {
                            self.json.position = start;
                            if !self.json.skip() {
                                return Err(problem);
                            }
                            program = Some(Err(problem));
                        }
                        result => program = Some(Ok(result?)),
                    }
                }
                _ => {
                    return Err(Problem::new(Code::BadJson, format!("unknown key {}", quote(&key)))
                        .at(span, "")
                        .advise(OUTLINE));
                }
            }
            keys.push(key);
        }
        if self.json.peek().is_some() {
            return Err(self.json.expected("the end of the text"));
        }
        let missing = |key| Problem::new(Code::BadJson, format!("this has no `{key}`")).at(opening, "").advise(OUTLINE);
        if !keys.iter().any(|key| key == "version") {
            return Err(missing("version"));
        }
        program.ok_or_else(|| missing("program"))?
    }

    fn version(&mut self) -> OrProblem<()> {
        let (version, span) = self.json.digits()?;
        if version == VERSION {
            return Ok(());
        }
        let message =
            format!("this tree is in version {} of the format, and only {VERSION} can be read", quote(&version));
        Err(Problem::new(Code::JsonVersion, message).at(span, "").advise("a newer Albert may read it"))
    }

    fn node(&mut self, sort: Sort, depth: usize) -> OrProblem<Term> {
        let opened = self.open(sort)?;
        let Opened { production, form, tag, .. } = opened;
        let depth = validate::deeper(production, depth, Some(tag))?;
        let base = self.read.len();
        let explain = |problem: Box<Problem>| match problem.code == Code::BadJson && problem.notes.is_empty() {
            true => problem.note(format!("`{}` is `{}`", form.tag, form.notation)),
            false => problem,
        };
        if form.role == Role::Sequence {
            self.steps(production, depth).map_err(explain)?;
        } else {
            self.tuple(production.info().elements, depth).map_err(explain)?;
        }
        let span = self.close(opened)?;
        let node = if form.role == Role::Sequence {
            validate::sequence(self.terms, production, &self.read[base..], Some(span))
        } else {
            let place = self.terms.place(span);
            validate::node(self.terms, production, &self.read[base..], place)
        };
        self.read.truncate(base);
        node
    }

    fn open(&mut self, sort: Sort) -> OrProblem<Opened> {
        let (start, forms) = (self.json.start(), &FORMS[sort as usize]);
        let known = || format!("its key is {}", alternatives(&Vec::from_iter(forms.iter().map(|it| quote(it.1.tag)))));
        if !self.json.accept(b'{') {
            return Err(self.json.expected(&format!("an object for {}", grammar::noun(sort))).help(known()));
        }
        let origin = origin::read(&mut self.json)?;
        if origin.is_some() && !self.json.accept(b',') {
            return Err(self.json.expected("`,` and the node's own key").help(known()));
        }
        let (tag, span) = self.json.string("a key").map_err(|problem| problem.help(known()))?;
        let Some(&(production, form)) = forms.iter().find(|(_, form)| form.tag == tag) else {
            let message = format!("{} is not {}", quote(&tag), grammar::noun(sort));
            return Err(Problem::new(Code::BadTree, message).at(span, "").help(known()));
        };
        self.json.expect(b':')?;
        Ok(Opened { start, production, form, tag: span, origin })
    }

    /// Reads what follows the children, and gives the span of the node.
    fn close(&mut self, Opened { start, mut origin, .. }: Opened) -> OrProblem<Span> {
        let end = self.json.start();
        if origin.is_none() && self.json.accept(b',') {
            origin = origin::read(&mut self.json)?;
            self.json.position = if origin.is_some() { self.json.position } else { end };
        }
        self.json.expect(b'}').map_err(|it| it.note("a node is an object with one key, and perhaps an `$origin`"))?;
        self.origins.extend(origin.map(|origin| (start..self.json.position, origin)));
        Ok(self.json.since(start))
    }

    /// A sequence inside a sequence is part of it.
    fn steps(&mut self, production: Production, depth: usize) -> OrProblem<()> {
        self.json.expect(b'[')?;
        let (mut inner, mut is_first) = (Vec::new(), true);
        loop {
            if !self.json.more(std::mem::take(&mut is_first), b']')? {
                let Some(ended) = inner.pop() else { return Ok(()) };
                self.close(ended)?;
                continue;
            }
            let step = self.open(production.info().sort)?;
            if step.production == production {
                self.json.expect(b'[')?;
                inner.push(step);
                is_first = true;
            } else {
                self.json.position = step.start;
                self.child(production.info().sort, depth)?;
            }
        }
    }

    /// The children of a node, or the cells of a row.
    fn tuple(&mut self, elements: &'static [Element], depth: usize) -> OrProblem<()> {
        let parts = elements.iter().filter(|element| !matches!(element, Element::Terminal(_)));
        let count = parts.clone().count();
        let sign = |json: &mut Cursor<'_>, sign| match count == 1 || json.accept(sign) {
            true => Ok(()),
            false => Err(json.expected(&format!("`{}` in an array of {count}", char::from(sign)))),
        };
        sign(&mut self.json, b'[')?;
        for (position, element) in parts.enumerate() {
            if position > 0 {
                sign(&mut self.json, b',')?;
            }
            match element {
                Element::List { row, .. } => self.rows(row, depth)?,
                _ => slots(std::slice::from_ref(element)).try_for_each(|slot| self.child(slot.sort, depth))?,
            }
        }
        sign(&mut self.json, b']')
    }

    fn rows(&mut self, row: &'static [Element], depth: usize) -> OrProblem<()> {
        let (start, base) = (self.json.start(), self.read.len());
        self.json.expect(b'[')?;
        while self.json.more(self.read.len() == base, b']')? {
            self.tuple(row, depth)?;
        }
        let list = self.terms.list(&self.read[base..]).at(self.terms.place(self.json.since(start)));
        self.read.truncate(base);
        self.read.push(list);
        Ok(())
    }

    fn child(&mut self, sort: Sort, depth: usize) -> OrProblem<()> {
        let Some(atom) = sort.info().atom else {
            let node = self.node(sort, depth)?;
            self.read.push(node);
            return Ok(());
        };
        let (content, span) = match atom {
            Atom::Number => self.json.digits()?,
            Atom::Name => self.json.string("a name in a string")?,
            _ => self.json.string("a string")?,
        };
        self.values += 1;
        if self.values > limits::TOKENS {
            return Err(limits::too_many_tokens(span));
        }
        let term = match atom {
            Atom::Name => self.terms.name(&content),
            Atom::Number => self.terms.number(literal::integer(&content, Some(span))?),
            Atom::Bytes => self.terms.bytes(&literal::bytes(&content, span)?),
            Atom::Text | Atom::Opaque => self.terms.text(&content),
        };
        self.read.push(term.at(self.terms.place(span)));
        Ok(())
    }
}
