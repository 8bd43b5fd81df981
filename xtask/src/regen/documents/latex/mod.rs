//! `latex/`: the whole spec as a document, and the file of its rules, which a paper can load alone.

mod math;
mod text;

use anyhow::Result;
use askama::Template;

use super::outline::{self, Fragment, Line};
use crate::ott::model::{Spec, TexEmbed};
use crate::regen::output::{HEADING, Output};
use math::Math;

#[derive(Template)]
#[template(path = "latex/rules.tex.jinja", escape = "none")]
struct Rules<'a> {
    spec: &'a Spec,
    math: &'a Math<'a>,
}

#[derive(Template)]
#[template(path = "latex/document.tex.jinja", escape = "none")]
struct Document<'a> {
    fragments: &'a [Fragment<'a>],
    math: &'a Math<'a>,
}

/// Kept out of the templates, where TeX's `{#1}` would open a comment.
const RULE_MACROS: &str = include_str!("../../../../templates/latex/rule-macros.tex");
const PREAMBLE: &str = include_str!("../../../../templates/latex/preamble.tex");

pub fn emit(spec: &Spec, fragments: &[Fragment], output: &mut Output) -> Result<()> {
    let math = &Math::new(spec);
    output.add("latex/albert-rules.tex", Rules { spec, math }.render()?);
    output.add("latex/albert.tex", Document { fragments, math }.render()?);
    Ok(())
}

/// As in Ott, both kinds go before the document, `tex-preamble` first. They stand with the rules, which may need them.
fn embeds(spec: &Spec) -> Vec<&TexEmbed> {
    let mut embeds = Vec::from_iter(&spec.tex_embeds);
    embeds.sort_by_key(|embed| !embed.is_preamble);
    embeds
}

fn alternatives(math: &Math, line: &Line) -> String {
    line.productions.iter().map(|&production| math.production(production)).collect::<Vec<_>>().join("\\albertor ")
}
