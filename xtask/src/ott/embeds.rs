//! Parses the terms in the embeds that are meant for LaTeX.

use super::clause::{Parser, Start};
use super::diagnostic::{Diagnostic, Severity};
use super::model::{Hom, Span, Spec, TexEmbed, TexPiece};

/// `None` for an embed with another target. Ott reads a term only when it writes LaTeX, so a bad one is a warning.
pub fn read(spec: &Spec, parser: &Parser, hom: &Hom, diagnostics: &mut Vec<Diagnostic>) -> Option<TexEmbed> {
    if !matches!(hom.name.as_str(), "tex" | "tex-preamble") {
        return None;
    }
    let after_name = spec.text(Span { start: hom.name_span.end, ..hom.span });
    let start = hom.span.end - after_name.trim_start().len();
    let mut rest = Span::new(hom.span.file, start..start + hom.body.len());
    let mut pieces = Vec::new();
    for splice in hom.splices() {
        pieces.push(TexPiece::Latex(spec.text(Span { end: splice.span.start, ..rest }).into()));
        rest.start = splice.span.end;
        let inside = Span::new(rest.file, splice.span.start + 2..splice.span.end - 2);
        pieces.push(match spec.text(inside) {
            "TEX_NAME_PREFIX" => TexPiece::NamePrefix,
            text => match parser.parse(Start::Anything, text, inside) {
                Ok(parsed) => TexPiece::Term(parsed.term),
                Err(error) => {
                    diagnostics.push(Diagnostic { severity: Severity::Warning, ..error });
                    TexPiece::Unparsed(text.into())
                }
            },
        });
    }
    pieces.push(TexPiece::Latex(spec.text(rest).into()));
    Some(TexEmbed { is_preamble: hom.name == "tex-preamble", pieces })
}
