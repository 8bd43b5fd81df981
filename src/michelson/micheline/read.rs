//! Micheline text to a tree, with Octez's rules of alignment for whole files. Macros are left to `located`.

use std::fmt::Display;
use std::str::FromStr;

use super::lexer::{Lexer, Point, Token};
use super::{Micheline, too_deep, too_many_nodes};
use crate::michelson::limits::{MAX_DEPTH, MAX_NODES};
use crate::michelson::{Error, grow};

impl<P: FromStr<Err: Display> + Clone> Micheline<P> {
    /// Reads one expression, however it is laid out.
    pub fn from_text(text: &str) -> Result<Self, Error> {
        Self::with_extents(text).map(|(node, _)| node)
    }

    /// The same, with the extent of each node in prefix order.
    pub(super) fn with_extents(text: &str) -> Result<(Self, Vec<Extent>), Error> {
        let mut reader = Reader::new(text, false)?;
        let node = reader.expression(0)?;
        reader.end()?;
        Ok((node, reader.extents))
    }

    /// Reads a file: a sequence whose braces may be left out, aligned as Octez demands.
    pub fn from_file_text(text: &str) -> Result<Self, Error> {
        Self::file_with_extents(text, true).map(|(node, _)| node)
    }

    pub(super) fn file_with_extents(text: &str, is_aligned: bool) -> Result<(Self, Vec<Extent>), Error> {
        let mut reader = Reader::new(text, is_aligned)?;
        reader.extents.push(Extent { start: reader.start, end: 0 });
        let items = reader.items(None, 0)?;
        reader.end()?;
        let mut extents = reader.extents;
        if let [braced @ Micheline::Seq(_)] = items.as_slice() {
            let inner = extents.into_iter().skip(1).map(|Extent { start, end }| Extent { start, end: end - 1 });
            return Ok((braced.clone(), inner.collect()));
        }
        extents[0].end = extents.len();
        Ok((Micheline::seq(items), extents))
    }
}

pub(super) struct Extent {
    pub start: Point,
    /// The position in prefix order of the first node after this one's descendants.
    pub end: usize,
}

struct Reader<'a, P> {
    lexer: Lexer<'a>,
    token: Token<'a, P>,
    /// Where `token` starts.
    start: Point,
    /// Where the token before it ended.
    stop: Point,
    aligned: bool,
    extents: Vec<Extent>,
}

/// The layout of the children of one node so far.
struct Siblings {
    parent: Option<Point>,
    /// The column of the first child, and the line on which the latest one starts.
    seen: Option<Point>,
}

impl<'a, P: FromStr<Err: Display>> Reader<'a, P> {
    fn new(text: &'a str, aligned: bool) -> Result<Self, Error> {
        let mut lexer = Lexer::new(text);
        let (token, start) = lexer.token()?;
        Ok(Reader { lexer, token, start, stop: start, aligned, extents: Vec::new() })
    }

    fn advance(&mut self) -> Result<Token<'a, P>, Error> {
        self.stop = self.lexer.point;
        let (next, start) = self.lexer.token()?;
        self.start = start;
        Ok(std::mem::replace(&mut self.token, next))
    }

    fn eat(&mut self, sign: u8) -> Result<bool, Error> {
        let found = matches!(self.token, Token::Sign(found) if found == sign);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn end(&self) -> Result<(), Error> {
        if matches!(self.token, Token::End) { Ok(()) } else { Err(self.start.error("expected the end of the text")) }
    }

    fn close(&mut self, sign: u8, opened: Point) -> Result<(), Error> {
        if !self.eat(sign)? {
            let Point { line, column } = opened;
            let sign = char::from(sign);
            return Err(self.start.error(format!("expected `{sign}` for the bracket at line {line}, column {column}")));
        }
        self.check_alignment(self.stop.column > opened.column, opened)
    }

    fn check_alignment(&self, holds: bool, at: Point) -> Result<(), Error> {
        if holds || !self.aligned { Ok(()) } else { Err(at.error("this expression is misaligned")) }
    }

    /// A child starts to the right of its parent, and either under the first or on the line of the one before.
    fn align(&self, siblings: &mut Siblings, start: Point) -> Result<(), Error> {
        let holds = match siblings.seen {
            None => siblings.parent.is_none_or(|parent| parent.column < start.column),
            Some(seen) => self.stop.line == seen.line || start.column == seen.column,
        };
        siblings.seen = Some(Point { line: start.line, ..siblings.seen.unwrap_or(start) });
        self.check_alignment(holds, start)
    }

    fn expression(&mut self, depth: usize) -> Result<Micheline<P>, Error> {
        match self.token {
            Token::Word(_) => self.noting_extent(|this| this.application(this.start, depth)),
            _ => self.noting_extent(|this| this.argument(depth)),
        }
    }

    fn noting_extent<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        let index = self.extents.len();
        if index >= MAX_NODES {
            return Err(self.start.error(too_many_nodes()));
        }
        self.extents.push(Extent { start: self.start, end: index });
        let node = read(self)?;
        self.extents[index].end = self.extents.len();
        Ok(node)
    }

    fn prim(&mut self) -> Result<P, Error> {
        let start = self.start;
        match self.advance()? {
            Token::Word(name) => name.parse().map_err(|error: P::Err| start.error(error.to_string())),
            _ => Err(start.error("expected a primitive")),
        }
    }

    fn application(&mut self, start: Point, depth: usize) -> Result<Micheline<P>, Error> {
        self.check_depth(depth)?;
        let prim = self.prim()?;
        let mut annotations = Vec::new();
        while let Token::Annotation(annotation) = &mut self.token {
            annotations.push(std::mem::take(annotation));
            self.advance()?;
        }
        let mut arguments = Vec::new();
        let mut siblings = Siblings { parent: Some(start), seen: None };
        while !matches!(self.token, Token::End | Token::Sign(b')' | b'}' | b';')) {
            let start = self.start;
            arguments.push(grow(|| self.noting_extent(|this| this.argument(depth + 1)))?);
            self.align(&mut siblings, start)?;
        }
        Ok(Micheline::App(prim, arguments.into_iter().collect(), annotations))
    }

    fn check_depth(&self, depth: usize) -> Result<(), Error> {
        if depth > MAX_DEPTH { Err(self.start.error(too_deep())) } else { Ok(()) }
    }

    fn argument(&mut self, depth: usize) -> Result<Micheline<P>, Error> {
        self.check_depth(depth)?;
        let start = self.start;
        if let Token::Word(_) = self.token {
            return Ok(Micheline::app(self.prim()?, []));
        }
        let (node, closing) = match self.advance()? {
            Token::Literal(literal) => return Ok(literal),
            Token::Sign(b'(') => (self.application(start, depth)?, b')'),
            Token::Sign(b'{') => (Micheline::seq(self.items(Some(start), depth + 1)?), b'}'),
            Token::Annotation(_) => return Err(start.error("an annotation comes right after its primitive")),
            _ => return Err(start.error("expected an expression")),
        };
        self.close(closing, start)?;
        Ok(node)
    }

    fn items(&mut self, parent: Option<Point>, depth: usize) -> Result<Vec<Micheline<P>>, Error> {
        let mut items = Vec::new();
        let mut siblings = Siblings { parent, seen: None };
        self.eat(b';')?;
        while !matches!(self.token, Token::End | Token::Sign(b'}')) {
            let start = self.start;
            if self.aligned && matches!(self.token, Token::Sign(b'(')) {
                return Err(start.error("an item of a sequence takes no parentheses"));
            }
            items.push(grow(|| self.expression(depth))?);
            self.align(&mut siblings, start)?;
            // Octez needs no separator after a closing brace.
            if !self.eat(b';')? && !matches!(items.last(), Some(Micheline::Seq(_))) {
                break;
            }
        }
        Ok(items)
    }
}
