//! Homs: the annotations `{{ name body }}`.

use super::source::{Span, Word};
use super::term::Term;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hom {
    pub name: String,
    pub name_span: Span,
    /// Trimmed and otherwise as written, `[[ … ]]` included.
    pub body: String,
    /// The body as Ott cuts it up, after the blank that ends the name. `None` if it is malformed.
    pub parts: Option<Vec<Part>>,
    pub span: Span,
}

impl Hom {
    pub fn splices(&self) -> impl Iterator<Item = &Splice> {
        self.parts.iter().flatten().filter_map(|part| if let Part::Splice(splice) = part { Some(splice) } else { None })
    }

    /// The words outside `[[ … ]]`.
    pub fn words(&self) -> impl Iterator<Item = &Word> {
        self.parts.iter().flatten().filter_map(|part| if let Part::Word(word) = part { Some(word) } else { None })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Word(Word),
    Blank(Span),
    Splice(Splice),
}

/// `[[ … ]]`. In an embed it holds a term, and in any other hom it names an element of the production.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Splice {
    pub words: Vec<Word>,
    /// It is a dot form or a comprehension.
    pub is_list: bool,
    /// With the brackets.
    pub span: Span,
}

/// The body of the first hom with this name: `hom(&production.homs, "com")` is a production's comment.
pub fn hom<'a>(homs: &'a [Hom], name: &str) -> Option<&'a str> {
    homs.iter().find(|hom| hom.name == name).map(|hom| hom.body.as_str())
}

/// A hom of an `embed` section that is meant for LaTeX: `tex` or `tex-preamble`.
#[derive(Clone, Debug)]
pub struct TexEmbed {
    pub is_preamble: bool,
    pub pieces: Vec<TexPiece>,
}

#[derive(Clone, Debug)]
pub enum TexPiece {
    Latex(String),
    Term(Term),
    /// `[[TEX_NAME_PREFIX]]`: what the names of the generated macros start with.
    NamePrefix,
    /// What stands in a splice that is no term.
    Unparsed(String),
}
