//! A reader for Ott specifications: from files to the plain [`model`], with located diagnostics.
//!
//! `file` cuts a file into declarations, `declare` merges them and resolves their names, and `clause` parses the text
//! of each rule against the grammar so declared. [`fragments`] finds and orders Albert's own files, and [`lint`]
//! looks for what Ott lets through.

mod clause;
mod contexts;
mod declare;
#[path = "../../../src/syntax/decode.rs"]
mod decode;
pub mod diagnostic;
mod dots;
mod embeds;
mod file;
pub mod fragments;
mod hom;
pub mod lint;
pub mod model;
mod roots;
mod rules;
pub mod source;
pub mod term;
mod trie;
mod wording;

use self::diagnostic::Diagnostic;
use self::model::{FileId, RuleId, Source, Spec};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// A repeated header extends the first, as with Ott's `-merge true`.
    pub merge: bool,
    /// A clause with several readings is bad, as with Ott's `-picky_multiple_parses true`, and not just a warning.
    pub picky: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub good: usize,
    pub bad: usize,
}

impl Tally {
    fn count(&mut self, is_good: bool) {
        *if is_good { &mut self.good } else { &mut self.bad } += 1;
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub rules: Tally,
    pub clauses: Tally,
}

/// All that could be read, and all that is wrong with it.
pub struct Reading {
    pub spec: Spec,
    pub diagnostics: Vec<Diagnostic>,
    pub counts: Counts,
}

impl Reading {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The diagnostics as text, in the order of their places.
    pub fn report(&self) -> String {
        let mut diagnostics = self.diagnostics.clone();
        diagnostics.sort_by_key(Diagnostic::span);
        diagnostics.dedup();
        diagnostic::render(&diagnostics, &self.spec.sources)
    }
}

/// Reads the files as one specification.
pub fn read(sources: Vec<Source>, options: Options) -> Reading {
    let mut diagnostics = Vec::new();
    let mut declarations = file::ast::Declarations::default();
    let files = sources.iter().enumerate();
    let files = files.map(|(id, source)| file::read(FileId(id), &source.text, &mut declarations, &mut diagnostics));
    let mut spec = Spec { files: files.collect(), sources, ..Spec::default() };
    let (roots, bodies) = declare::declare(&mut spec, declarations, options, &mut diagnostics);
    let parser = clause::Parser::new(&spec, &roots);
    spec.context_rules.iter().for_each(|rule| contexts::check(&spec, &parser, rule, &mut diagnostics));
    let embeds = bodies.embeds.iter().filter_map(|hom| embeds::read(&spec, &parser, hom, &mut diagnostics));
    let tex_embeds = embeds.collect();
    let rules::Parsed { rules, unparsed, counts } = rules::parse(&spec, &parser, bodies, options, &mut diagnostics);
    for (position, rule) in rules.iter().enumerate() {
        spec.defns[rule.defn.0].rules.push(RuleId(position));
    }
    let spec = Spec { rules, unparsed, tex_embeds, ..spec };
    Reading { spec, diagnostics, counts }
}
