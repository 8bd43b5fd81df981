//! Resolves the words of a production into terminals, variables and lists.

use crate::ott::diagnostic::Diagnostic;
use crate::ott::dots::{DOTS, Ends, run_in_var};
use crate::ott::model::{Bounds, Element, ListElement, Span, Terminal, Word};
use crate::ott::roots::{Roots, suffix_item};
use crate::ott::wording::nearest_variable;

const DEEPEST_COMPREHENSION: usize = 16;

enum Piece {
    Element(Element),
    Dots { min_length: usize, span: Span },
}

impl Piece {
    fn element(&self) -> Option<&Element> {
        match self {
            Piece::Element(element) => Some(element),
            Piece::Dots { .. } => None,
        }
    }
}

pub fn resolve(words: &[Word], roots: &Roots) -> Result<Vec<Element>, Diagnostic> {
    let mut resolver = Resolver { words, roots };
    let elements = resolver.sequence(0)?;
    match resolver.words.first() {
        None => Ok(elements),
        Some(word) => Err(Diagnostic::error(format!("`{}` stands outside a comprehension", word.text))
            .at(word.span)
            .note(format!("as a terminal it is written `'{}'`", word.text))),
    }
}

struct Resolver<'a> {
    words: &'a [Word],
    roots: &'a Roots,
}

fn dots(word: &Word) -> Option<usize> {
    DOTS.iter().position(|dots| word.is(dots))
}

fn terminal(word: &Word) -> Terminal {
    Terminal { text: word.text.clone(), span: word.span }
}

impl Resolver<'_> {
    fn sequence(&mut self, depth: usize) -> Result<Vec<Element>, Diagnostic> {
        let mut pieces = Vec::new();
        while let [word, rest @ ..] = self.words {
            if word.is("//") || word.is("/>") || word.is("IN") {
                break;
            }
            self.words = rest;
            pieces.push(match dots(word) {
                Some(min_length) => Piece::Dots { min_length, span: word.span },
                None if word.is("</") => Piece::Element(self.comprehension(word.span, depth)?),
                None => Piece::Element(self.word(word)?),
            });
        }
        fold_dots(&pieces).map_err(|error| self.name_slip(error, &pieces))
    }

    /// Points out a terminal that is nearly a variable with the root of another of `pieces`.
    fn name_slip(&self, error: Diagnostic, pieces: &[Piece]) -> Diagnostic {
        let elements = || pieces.iter().filter_map(Piece::element);
        let slip = elements().find_map(|element| {
            let Element::Terminal(terminal) = element else { return None };
            let meant = nearest_variable(&terminal.text, self.roots)?;
            let root = &meant[..self.roots.readings(&meant).first()?.root_length];
            let is_akin = elements().any(|other| matches!(other, Element::Var(var) if var.root == root));
            is_akin.then(|| (terminal.span, format!("this is a terminal; did you mean `{meant}`?")))
        });
        slip.into_iter().fold(error, |error, (span, text)| error.label(span, text))
    }

    fn word(&self, word: &Word) -> Result<Element, Diagnostic> {
        match self.roots.readings(&word.text).as_slice() {
            [] => Ok(Element::Terminal(terminal(word))),
            [only] => Ok(Element::Var(self.roots.var(&word.text, *only, word.span))),
            [first, second, ..] => {
                let [first, second] = [first, second].map(|reading| &word.text[..reading.root_length]);
                let message = if first == second {
                    format!("the root `{first}` has two declarations")
                } else {
                    format!("`{}` has the root `{first}` as well as the root `{second}`", word.text)
                };
                Err(Diagnostic::error(message).at(word.span))
            }
        }
    }

    /// What follows `</`: a body, perhaps `// separator`, then `// bounds />`.
    fn comprehension(&mut self, open: Span, depth: usize) -> Result<Element, Diagnostic> {
        if depth == DEEPEST_COMPREHENSION {
            return Err(Diagnostic::error("comprehensions are nested too deeply").at(open));
        }
        let mut body = self.sequence(depth + 1)?;
        let malformed = |span| {
            Diagnostic::error("this comprehension is malformed")
                .at(span)
                .note("write `</ ti // i />`, `</ ti // , // i IN n />` or `</ ti // i IN 1 .. n />`")
        };
        let close = self.words.iter().position(|word| word.is("/>")).ok_or_else(|| malformed(open))?;
        let (tail, span) = (&self.words[..close], open.to(self.words[close].span));
        self.words = &self.words[close + 1..];
        let (separator, range) = match tail {
            [first, separator, second, range @ ..] if first.is("//") && second.is("//") => (Some(separator), range),
            [first, range @ ..] if first.is("//") => (None, range),
            _ => return Err(malformed(span)),
        };
        let (index, lower, min_length, upper) = match range {
            [index] => (index, None, Some(0), None),
            [index, word, upper] if word.is("IN") => (index, None, Some(0), Some(upper)),
            [index, word, lower, between, upper] if word.is("IN") && matches!(lower.text.as_str(), "0" | "1") => {
                (index, Some(lower), dots(between), Some(upper))
            }
            _ => return Err(malformed(span)),
        };
        let min_length = min_length.ok_or_else(|| malformed(span))?;
        // Only a range with both ends can stop at `n-1`.
        let last =
            upper.map(|word| (word, word.text.strip_suffix("-1").filter(|_| lower.is_some()).unwrap_or(&word.text)));
        let names = [Some((index, index.text.as_str())), last];
        if let Some((word, name)) = names.into_iter().flatten().find(|(_, name)| !self.roots.is_index(name)) {
            return Err(Diagnostic::error(format!("`{name}` is not declared by `indexvar`")).at(word.span));
        }
        run_in_elements(&mut body, &index.text, 0)?;
        let [lower, upper] = [lower, upper].map(|end| end.map(|word| suffix_item(&word.text)));
        let bounds = Bounds { variable: Some(index.text.clone()), lower, upper, min_length };
        Ok(Element::List(ListElement { body, separator: separator.map(terminal), bounds, span }))
    }
}

fn run_in_elements(elements: &mut [Element], index: &str, depth: usize) -> Result<(), Diagnostic> {
    elements.iter_mut().try_for_each(|element| match element {
        Element::Terminal(_) => Ok(()),
        Element::List(list) => run_in_elements(&mut list.body, index, depth + 1),
        Element::Var(var) => match run_in_var(var, index, depth) {
            1 => Ok(()),
            _ => Err(Diagnostic::error(format!("this must have the index `{index}` exactly once")).at(var.span)),
        },
    })
}

/// Replaces each run of dots, with the longest stretches on its two sides that match, by a list.
fn fold_dots(pieces: &[Piece]) -> Result<Vec<Element>, Diagnostic> {
    let mut elements = Vec::new();
    let mut at = 0;
    while let Some(piece) = pieces.get(at) {
        at += 1;
        match piece {
            Piece::Element(element) => elements.push(element.clone()),
            Piece::Dots { min_length, span } => {
                let after = pieces[at..].iter().map_while(Piece::element);
                let (list, taken) = dot_form(&elements, &after.collect::<Vec<_>>(), *min_length).ok_or_else(|| {
                    Diagnostic::error("the two sides of these dots do not match")
                        .at(*span)
                        .note("they differ in one index, which `indexvar` declares, as in `t1 , .. , tn`")
                })?;
                elements.truncate(elements.len() - taken);
                elements.push(Element::List(list));
                at += taken;
            }
        }
    }
    Ok(elements)
}

/// The list, and how many elements it takes from each side.
fn dot_form(before: &[Element], after: &[&Element], min_length: usize) -> Option<(ListElement, usize)> {
    let separator = match (before.last()?, after.first()?) {
        (Element::Terminal(left), Element::Terminal(right)) if left.text == right.text => Some(left),
        _ => None,
    };
    let skipped = usize::from(separator.is_some());
    (skipped + 1..=before.len().min(after.len())).rev().find_map(|taken| {
        let (first, last) = (&before[before.len() - taken..before.len() - skipped], &after[skipped..taken]);
        let mut ends = Ends::default();
        let body = first.iter().zip(last).map(|pair| match pair {
            (Element::Terminal(first), Element::Terminal(last)) if first.text == last.text => Some(pair.0.clone()),
            (Element::Var(first), Element::Var(last)) => {
                let mut var = first.clone();
                (ends.merge_vars(&mut var, last, 0) && var.is_running()).then_some(Element::Var(var))
            }
            _ => None,
        });
        let body = body.collect::<Option<Vec<_>>>()?;
        let span = first.first()?.span().to(last.last()?.span());
        Some((ListElement { body, separator: separator.cloned(), bounds: ends.bounds(min_length)?, span }, taken))
    })
}
