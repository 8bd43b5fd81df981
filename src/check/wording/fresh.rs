//! Keeps the fresh variables of sugar out of messages, since the program never wrote them.

use crate::engine::FRESH;
use crate::problem::Problem;
use crate::syntax::scan::{self, is_word_character};

const HIDDEN: &str = "…";

pub(super) fn without_fresh_names(mut problem: Box<Problem>) -> Box<Problem> {
    let labels = problem.labels.iter_mut().map(|(_, text)| text);
    for text in labels.chain(&mut problem.notes).chain([&mut problem.message]) {
        if let Some(hidden) = hide(text) {
            *text = hidden.replace(&format!("`{HIDDEN}`"), "this value");
        }
    }
    // Advice to drop or to rename one cannot be followed.
    problem.help.take_if(|help| hide(help).is_some());
    problem
}

/// The text with each fresh name left out, if it has one. A string may hold the like of one.
fn hide(text: &str) -> Option<String> {
    let (mut hidden, mut rest, mut has_fresh) = (String::new(), text, false);
    while let Some(first) = rest.chars().next() {
        let after_word = rest.trim_start_matches(is_word_character);
        let number = after_word.strip_prefix(FRESH).filter(|it| it.starts_with(|digit: char| digit.is_ascii_digit()));
        if let Some(number) = number.filter(|_| after_word.len() < rest.len()) {
            hidden.push_str(HIDDEN);
            (rest, has_fresh) = (number.trim_start_matches(|digit: char| digit.is_ascii_digit()), true);
            continue;
        }
        let length = if first == '"' { scan::token(rest, 0).end } else { rest.len() - after_word.len() };
        let (kept, others) = rest.split_at(length.max(first.len_utf8()));
        hidden.push_str(kept);
        rest = others;
    }
    has_fresh.then_some(hidden)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::Code;

    #[test]
    fn a_fresh_name_is_shown_nowhere_and_a_string_stays() {
        let problem = Problem::new(Code::NeverUsed, "`tmp!14` is not `(x, saved!2) = \"wow!1\"`, é!1");
        let problem = without_fresh_names(problem.note("`a != 1`").advise("write `drop tmp!14`"));
        assert_eq!(problem.message, "this value is not `(x, …) = \"wow!1\"`, é!1");
        assert_eq!((problem.notes, problem.help), (vec!["`a != 1`".to_owned()], None));
    }
}
