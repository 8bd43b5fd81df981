//! Cuts a hom into its name, its words and its `[[ … ]]`, where Ott does.

use crate::ott::diagnostic::Diagnostic;
use crate::ott::dots::DOTS;
use crate::ott::model::{Hom, Part, Span, Splice, Word};

const SPACES: [char; 3] = [' ', '\t', '\u{C}'];

/// What a hom's `[[ … ]]` may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Splices {
    /// Names of elements, a dot form or a comprehension.
    Elements,
    /// A term without dots, as in an embed.
    Terms,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Word,
    Blank,
    Newline,
    Dots,
    Open,
    Close,
    Comprehension,
}

struct Token {
    kind: Kind,
    word: Word,
}

/// Reads the hom at `span`, which runs from its `{{` to its `}}`.
pub fn read(span: Span, text: &str, splices: Splices, diagnostics: &mut Vec<Diagnostic>) -> Hom {
    let is_starred = text[span.range()].starts_with("{{*");
    let bracket = 2 + usize::from(is_starred);
    let inside = Span::new(span.file, span.start + bracket..span.end - bracket);
    let mut lexer = Lexer { text, rest: inside, is_starred };
    let (name, error) = lexer.name();
    let body = text[name.span.end..inside.end].trim().to_string();
    let parts = error.map_or_else(|| lexer.parts(splices), Err).map_err(|error| diagnostics.push(error)).ok();
    Hom { name: name.text, name_span: name.span, body, parts, span }
}

struct Lexer<'a> {
    text: &'a str,
    rest: Span,
    is_starred: bool,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.rest.range()]
    }

    fn take(&mut self, length: usize) -> Word {
        let span = Span { end: self.rest.start + length, ..self.rest };
        self.rest.start = span.end;
        Word::new(&self.text[span.range()], span)
    }

    fn token(&mut self) -> Option<Token> {
        let rest = self.rest();
        let first = rest.chars().next()?;
        let signs: &[char] = if self.is_starred { &['[', ']', '.', '*'] } else { &['[', ']', '.', '{', '}'] };
        let run = |continues: &dyn Fn(char) -> bool| rest.len() - rest.trim_start_matches(continues).len();
        let word = run(&|next| next != '\n' && !SPACES.contains(&next) && !signs.contains(&next));
        let (spaces, dots) = (run(&|next| next == ' '), rest.bytes().take(4).take_while(|next| *next == b'.').count());
        let (kind, length) = match first {
            // Ott takes the longest token, so `</b>` is a word unless a space comes before it.
            _ if rest[spaces..].starts_with("</") && word <= 2 => {
                self.rest.start += spaces;
                (Kind::Comprehension, 2)
            }
            '\n' => (Kind::Newline, 1),
            _ if SPACES.contains(&first) => (Kind::Blank, run(&|next| SPACES.contains(&next))),
            _ if rest.starts_with("[[") => (Kind::Open, 2),
            _ if rest.starts_with("]]") => (Kind::Close, 2),
            _ if dots > 1 => (Kind::Dots, dots),
            _ => (Kind::Word, word.max(1)),
        };
        // No word of a hom is notation, whatever it spells.
        Some(Token { kind, word: Word { is_quoted: kind == Kind::Word, ..self.take(length) } })
    }

    /// The name, and what is wrong with the blanks around it: Ott wants at most one before, and one after.
    fn name(&mut self) -> (Word, Option<Diagnostic>) {
        let is_blank = |token: &Token| matches!(token.kind, Kind::Blank | Kind::Newline);
        let (start, mut blanks) = (self.rest, 0);
        let first = std::iter::from_fn(|| self.token()).find(|token| {
            blanks += usize::from(is_blank(token));
            !is_blank(token)
        });
        let name = match first {
            Some(Token { kind: Kind::Word, word }) => word,
            other => {
                let span = other.map_or(start, |token| token.word.span);
                return (Word::new("", span), Some(Diagnostic::error("a hom starts with its name").at(span)));
            }
        };
        let error = match self.token() {
            _ if blanks > 1 => Diagnostic::error("the name of a hom stands on the line of its `{{`").at(name.span),
            Some(token) if is_blank(&token) => return (name, None),
            Some(Token { kind: Kind::Comprehension, word }) => misplaced_comprehension(word.span),
            _ => Diagnostic::error("a space must follow the name of a hom").at(name.span),
        };
        (name, Some(error))
    }

    fn parts(&mut self, splices: Splices) -> Result<Vec<Part>, Diagnostic> {
        let mut parts = Vec::new();
        while let Some(Token { kind, word }) = self.token() {
            parts.push(match kind {
                Kind::Word | Kind::Dots => Part::Word(Word { is_quoted: true, ..word }),
                Kind::Blank | Kind::Newline => Part::Blank(word.span),
                Kind::Open => Part::Splice(self.splice(word.span, splices)?),
                Kind::Close => {
                    let error = Diagnostic::error("this `]]` closes no `[[`").at(word.span);
                    return Err(error.note("two brackets that are meant as text are written `] ]`"));
                }
                Kind::Comprehension => return Err(misplaced_comprehension(word.span)),
            });
        }
        Ok(parts)
    }

    fn splice(&mut self, open: Span, splices: Splices) -> Result<Splice, Diagnostic> {
        let (mut words, mut is_list, mut is_complete) = (Vec::new(), false, false);
        let mut is_first = true;
        while let Some(Token { kind, word }) = self.token() {
            let refuse = |message: &str| Err(Diagnostic::error(message).at(word.span));
            match kind {
                Kind::Close => return Ok(Splice { words, is_list, span: open.to(word.span) }),
                Kind::Open => break,
                Kind::Blank => {}
                Kind::Newline if is_complete => {}
                _ if is_complete => return refuse("nothing may follow a comprehension between `[[` and `]]`"),
                Kind::Dots | Kind::Comprehension if splices == Splices::Terms => {
                    return refuse("a term in an embed or in a comment between rules cannot hold a list form");
                }
                Kind::Comprehension if is_first => {
                    words.push(word);
                    self.comprehension(&mut words)?;
                    (is_list, is_complete) = (true, true);
                }
                Kind::Comprehension => return Err(misplaced_comprehension(word.span)),
                Kind::Dots if is_list => return refuse("there can be one dot form between `[[` and `]]`"),
                // Ott takes a line break here for a word.
                Kind::Word | Kind::Newline | Kind::Dots => {
                    is_list |= kind == Kind::Dots;
                    words.push(word);
                }
            }
            is_first = false;
        }
        let error = Diagnostic::error("this `[[` is not closed by `]]`").at(open);
        Err(error.note("two brackets that are meant as text are written `[ [`"))
    }

    /// Adds to the `</` the words up to `/>`. Only blanks separate them.
    fn comprehension(&mut self, words: &mut Vec<Word>) -> Result<(), Diagnostic> {
        let open = words[0].span;
        while !words.last().is_some_and(|last| last.is("/>")) {
            self.rest.start = self.rest.end - self.rest().trim_ascii_start().len();
            let Some(next) = self.rest().split_ascii_whitespace().next() else {
                let error = Diagnostic::error("this comprehension is not closed by `/>`").at(open);
                return Err(error.note("spaces separate all its words, as in `[[ </ ti // i /> ]]`"));
            };
            words.push(self.take(next.len()));
        }
        let is_dots = |word: &Word| DOTS.iter().any(|dots| word.is(dots));
        let is_name = |word: &Word| !is_dots(word) && !["</", "//", "/>", "IN"].iter().any(|sign| word.is(sign));
        let body = words[1..].iter().take_while(|word| is_name(word)).count();
        let is_well_formed = match &words[1 + body..words.len() - 1] {
            [middle, index, range @ ..] if middle.is("//") && is_name(index) => match range {
                [] => true,
                [within, upper] => within.is("IN") && is_name(upper),
                [within, lower, dots, upper] => within.is("IN") && is_name(lower) && is_dots(dots) && is_name(upper),
                _ => false,
            },
            _ => false,
        };
        if is_well_formed {
            return Ok(());
        }
        let error = Diagnostic::error("this comprehension is malformed").at(Span { end: self.rest.start, ..open });
        Err(error
            .note("in a hom it has no separator: `</ ti // i />`, `</ ti // i IN n />`, `</ ti // i IN 1 .. n />`"))
    }
}

fn misplaced_comprehension(span: Span) -> Diagnostic {
    let error = Diagnostic::error("in a hom, `</` opens a comprehension, which must be all that `[[ … ]]` holds");
    error.at(span).note("as text it is written `< /`")
}
