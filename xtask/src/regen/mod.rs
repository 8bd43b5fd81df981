//! `cargo xtask regen`: from the spec to everything in `generated/`.

pub mod command;
mod directives;
mod documents;
mod emit;
pub mod language;
pub mod output;
pub mod rules;
pub mod surface;

use anyhow::Result;

use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::Spec;
use language::Language;
use output::Output;
use rules::Tables;

/// Whether the rules can run. A construct that still lacks a rule is a warning.
pub fn analyse(language: &Language, diagnostics: &mut Vec<Diagnostic>) -> Tables {
    language.check(diagnostics);
    directives::check(language, diagnostics);
    rules::compile(language, diagnostics)
}

/// Every generated file, or none if `diagnostics` has an error afterwards.
pub fn generate(spec: &Spec, diagnostics: &mut Vec<Diagnostic>) -> Result<Option<Output>> {
    let language = Language::new(spec);
    let tables = analyse(&language, diagnostics);
    let syntax = surface::Syntax::new(&language, diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Ok(None);
    }
    let mut output = Output::default();
    emit::grammar::emit(&language, &mut output)?;
    syntax.emit(&mut output)?;
    emit::rules::emit(&language, &tables, &mut output)?;
    emit::functions::emit(&language, &mut output)?;
    emit::advice::emit(&language, &mut output)?;
    emit::explanations::emit(&language, &mut output)?;
    documents::emit(&language, &tables, &mut output)?;
    Ok((!diagnostics.iter().any(Diagnostic::is_error)).then_some(output))
}
