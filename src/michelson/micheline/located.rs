//! Micheline as people have it: text that may use macros, or JSON. It remembers where each node was written.

use std::convert::Infallible;
use std::str::FromStr;

use super::lexer::{Lexer, Point, Token};
use super::read::Extent;
use super::{Micheline, Nodes, json, macros, too_deep, too_many_nodes};
use crate::michelson::limits::{MAX_DEPTH, MAX_NODES};
use crate::michelson::{Error, Place, Prim, grow};

/// An expression with the place of each of its nodes. Those that a macro stands for have the macro's.
#[derive(Clone, Debug)]
pub struct Located {
    pub node: Micheline,
    /// In prefix order.
    starts: Vec<Point>,
}

/// What to put in place of a node, if anything; or why the node is refused.
type Replacement<'a> = dyn FnMut(&Micheline) -> Result<Option<Micheline>, String> + 'a;

impl Located {
    /// Reads one expression, in JSON if it starts as only JSON can, and otherwise as text.
    pub fn read(text: &str) -> Result<Located, Error> {
        if json::is_json(text) {
            return Ok(Located { node: Micheline::from_json(text)?, starts: json::starts(text) });
        }
        Located::from_text(text)
    }

    pub fn from_text(text: &str) -> Result<Located, Error> {
        Located::expand(Micheline::with_extents(text)?)
    }

    /// Reads a script, in JSON or as text. The braces round the text may be left out.
    pub fn script(text: &str) -> Result<Located, Error> {
        if json::is_json(text) {
            Located::read(text)
        } else {
            Located::expand(Micheline::file_with_extents(text, false)?)
        }
    }

    /// The first place where the text of a script is not aligned as Octez demands.
    pub fn misalignment(text: &str) -> Option<Error> {
        (!json::is_json(text)).then(|| Micheline::<Word>::file_with_extents(text, true).err())?
    }

    /// Whether a text starts with a section of a script other than a view, or is JSON that may hold a script.
    pub fn starts_as_script(text: &str) -> bool {
        if json::is_json(text) {
            let fields = json::rpc_fields(text);
            return text.trim_start().starts_with('[') || fields.contains_key("code") || fields.contains_key("script");
        }
        let mut lexer = Lexer::new(text);
        let mut tokens = std::iter::from_fn(|| lexer.token::<Prim>().ok().map(|(token, _)| token));
        let first = tokens.find(|token| !matches!(token, Token::Sign(b'{')));
        matches!(first, Some(Token::Word("parameter" | "storage" | "code")))
    }

    fn expand((written, extents): (Micheline<Word>, Vec<Extent>)) -> Result<Located, Error> {
        let mut expander = Expander { extents: &extents, starts: Vec::new() };
        let node = expander.written(&written, 0, 0)?;
        Ok(Located { node, starts: expander.starts })
    }

    /// Where some of its nodes are, which are given in prefix order.
    pub fn places<'a>(&'a self, nodes: impl Iterator<Item = &'a Micheline>) -> Vec<Place> {
        let mut all = self.node.nodes().zip(&self.starts);
        let starts = nodes.map(|wanted| all.find(|(node, _)| std::ptr::eq(*node, wanted)));
        starts
            .map(|found| found.map_or(Place::Whole, |(_, &Point { line, column })| Place::Text { line, column }))
            .collect()
    }

    /// Replaces each outermost node that has a `replacement`, whose nodes get its place. So does an error about it.
    pub fn substitute(&self, replacement: &mut Replacement) -> Result<Located, Error> {
        let (mut index, mut starts) = (0, Vec::new());
        let node = self.substituted(&self.node, replacement, &mut index, &mut starts)?;
        Ok(Located { node, starts })
    }

    fn substituted(
        &self,
        node: &Micheline,
        replacement: &mut Replacement,
        index: &mut usize,
        starts: &mut Vec<Point>,
    ) -> Result<Micheline, Error> {
        let start = self.starts.get(*index);
        if let Some(new) =
            replacement(node).map_err(|message| self.place(Error { message, place: Place::Node(*index) }))?
        {
            *index += node.nodes().count();
            starts.extend(new.nodes().filter_map(|_| start));
            return Ok(new);
        }
        *index += 1;
        starts.extend(start);
        let children = node.children().iter().map(|child| grow(|| self.substituted(child, replacement, index, starts)));
        children.collect::<Result<_, _>>().map(|children| node.with_children(children))
    }

    /// An error about a node, at its line and column.
    pub fn place(&self, error: Error) -> Error {
        match error.place {
            Place::Node(index) if let Some(start) = self.starts.get(index) => start.error(error.message),
            _ => error,
        }
    }
}

/// An expression that no one wrote, and whose nodes have no places.
impl From<Micheline> for Located {
    fn from(node: Micheline) -> Located {
        Located { node, starts: Vec::new() }
    }
}

/// A primitive or a macro.
#[derive(Clone)]
struct Word(Box<str>);

impl FromStr for Word {
    type Err = Infallible;

    fn from_str(word: &str) -> Result<Word, Infallible> {
        Ok(Word(word.into()))
    }
}

/// A node of the text, and its position in prefix order.
type Written<'a> = (&'a Micheline<Word>, usize);

struct Expander<'a> {
    extents: &'a [Extent],
    starts: Vec<Point>,
}

impl Expander<'_> {
    fn written(&mut self, node: &Micheline<Word>, index: usize, depth: usize) -> Result<Micheline, Error> {
        let start = self.extents[index].start;
        let positions = std::iter::successors(Some(index + 1), |&child| Some(self.extents.get(child)?.end));
        let children: Vec<Written> = node.children().iter().zip(positions).collect();
        if let Some(expansion) = expansion(node).map_err(|message| start.error(message))? {
            return self.expanded(&expansion, &children, start, depth);
        }
        self.convert(node, start, depth, |this| {
            children.iter().map(|&(child, index)| grow(|| this.written(child, index, depth + 1))).collect()
        })
    }

    fn expanded(
        &mut self,
        node: &Micheline<Word>,
        arguments: &[Written],
        start: Point,
        depth: usize,
    ) -> Result<Micheline, Error> {
        if let Micheline::App(Word(word), ..) = node
            && let Some((_, &(argument, index))) = macros::ARGUMENTS.iter().zip(arguments).find(|it| *it.0 == &**word)
        {
            return self.written(argument, index, depth);
        }
        self.convert(node, start, depth, |this| {
            node.children().iter().map(|child| grow(|| this.expanded(child, arguments, start, depth + 1))).collect()
        })
    }

    fn convert(
        &mut self,
        node: &Micheline<Word>,
        start: Point,
        depth: usize,
        children: impl FnOnce(&mut Self) -> Result<Nodes, Error>,
    ) -> Result<Micheline, Error> {
        if depth > MAX_DEPTH {
            return Err(start.error(too_deep()));
        }
        if self.starts.len() >= MAX_NODES {
            return Err(start.error(too_many_nodes()));
        }
        self.starts.push(start);
        Ok(match node {
            Micheline::Int(number) => Micheline::Int(number.clone()),
            Micheline::String(text) => Micheline::String(text.clone()),
            Micheline::Bytes(bytes) => Micheline::Bytes(bytes.clone()),
            Micheline::Seq(_) => Micheline::Seq(children(self)?),
            Micheline::App(Word(word), _, annotations) => {
                let prim = word.parse().map_err(|error: Error| start.error(error.message))?;
                Micheline::App(prim, children(self)?, annotations.clone())
            }
        })
    }
}

/// What a node stands for, if it is a macro.
fn expansion(node: &Micheline<Word>) -> Result<Option<Micheline<Word>>, String> {
    let Micheline::App(Word(name), arguments, annotations) = node else { return Ok(None) };
    let text = match (Prim::from_name(name), &**arguments) {
        (Some(prim @ (Prim::CAR | Prim::CDR)), [Micheline::Int(n)]) => {
            format!("{{ GET {} {} }}", annotations.join(" "), n * 2 + u8::from(prim == Prim::CAR))
        }
        (Some(_), _) => return Ok(None),
        (None, _) => {
            let Some(expansion) = macros::expansion(name, annotations) else { return Ok(None) };
            if arguments.len() != expansion.arguments || !arguments.iter().all(|it| matches!(it, Micheline::Seq(_))) {
                let wanted = ["no argument", "one sequence", "two sequences"][expansion.arguments];
                return Err(format!("the macro `{name:.40}` takes {wanted}"));
            }
            if !expansion.takes_annotations && !annotations.is_empty() {
                return Err(format!("the macro `{name:.40}` takes no annotation"));
            }
            expansion.text
        }
    };
    Micheline::from_text(&text).map(Some).map_err(|error| error.message)
}
