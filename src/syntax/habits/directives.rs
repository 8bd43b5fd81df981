//! Comments that LIGO's preprocessor would obey. `#` starts a comment in Albert, so they are accepted and do nothing.

use crate::code::Code;
use crate::problem::Problem;
use crate::source::{FileId, Span};
use crate::syntax::scan::{self, Kind};

const SILENCE: &str = "if it is meant as a comment, put a space after the `#`";

/// A warning for each.
pub fn directives(file: FileId, text: &str) -> Vec<Problem> {
    // Most programs have none, and are not scanned.
    if !text.match_indices('#').any(|(at, _)| text[at + 1..].starts_with(['i', 'd'])) {
        return Vec::new();
    }
    let starts_line =
        |start: usize| matches!(text[..start].trim_end_matches([' ', '\t']).bytes().last(), None | Some(b'\n'));
    let comments = scan::tokens(text).filter(|token| token.kind == Kind::Comment && starts_line(token.start));
    let warnings = comments.filter_map(|comment| {
        let line = comment.text(text).strip_prefix('#')?;
        let (word, rest) = line.split_at(line.find(|it| !scan::is_word_character(it))?);
        let help = advice(word, rest.trim())?;
        let problem =
            Problem::new(Code::IgnoredDirective, format!("`#{word}` is a comment in Albert, and does nothing"));
        Some(*problem.at(Span::new(file, comment.start, comment.end), "").note(SILENCE).help(help))
    });
    warnings.collect()
}

/// A refused program shows no warnings, so a declaration that it lacks mentions the first directive, which may be why.
pub fn blame_directive(problems: &mut [Problem], directives: &[Problem]) {
    let Some(Problem { message, help: Some(help), .. }) = directives.first() else { return };
    for problem in problems.iter_mut().filter(|it| matches!(it.code, Code::UnknownFunction | Code::UnknownType)) {
        problem.notes.push(format!("{message}; {help}"));
    }
}

/// Nothing for a sentence that only starts with such a word, like `#if it fails, retry`.
fn advice(word: &str, rest: &str) -> Option<String> {
    let first = scan::token(rest, usize::from(rest.starts_with('!')));
    let is_macro = first.kind == Kind::Word && !first.text(rest).contains(char::is_lowercase);
    match word {
        "include" | "import" if first.kind == Kind::String => Some(format!("write `import {}`", first.text(rest))),
        "include" if rest.starts_with('<') => Some("write `import \"file.alb\"`, with the path of the file".to_owned()),
        "define" if is_macro => {
            Some("there are no macros: bind a variable in the function that needs it, or declare a `def`".to_owned())
        }
        "if" | "ifdef" | "ifndef" if is_macro && first.end == rest.len() => {
            Some("all the code is always compiled: keep each version in a file of its own, and `import` one".to_owned())
        }
        _ => None,
    }
}
