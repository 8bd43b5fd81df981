//! The surface of the language: what a program's text may hold, and the files that read and describe it.

mod ast;
mod corners;
mod forms;
mod parser;
mod peg;
mod pieces;
mod rule_table;
mod schema;
mod spellings;
mod symbols;
mod textmate;
mod trie;
mod words;

use anyhow::Result;

use super::language::Language;
use super::output::Output;
use crate::ott::diagnostic::Diagnostic;
use forms::Surface;
use peg::Peg;

/// The surface syntax and its parser, reporting each production that cannot be parsed.
pub struct Syntax<'a> {
    surface: Surface<'a>,
    peg: Peg,
}

impl<'a> Syntax<'a> {
    pub fn new(language: &'a Language<'a>, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let surface = Surface::new(language, diagnostics);
        let peg = Peg::new(&surface, diagnostics);
        words::check(&surface, diagnostics);
        ast::check(&surface, diagnostics);
        Self { surface, peg }
    }

    pub fn emit(&self, output: &mut Output) -> Result<()> {
        ast::emit(&self.surface, output)?;
        schema::emit(&self.surface, output)?;
        textmate::emit(&self.surface, output)?;
        parser::emit(&self.surface, &self.peg, output)
    }
}
