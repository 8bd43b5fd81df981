//! Pieces of the pest grammar that name no rule of their own: terminals, guards, and the words of messages.

use std::collections::BTreeSet;

use super::corners::Start;
use super::forms::Surface;
use super::symbols::{Lexeme, Literal, Symbol, is_word, is_word_character};
use super::trie::Trie;

/// A `;` that means nothing.
pub const SEMICOLON: &str = "(\";\" ~ gap)?";

impl Surface<'_> {
    /// A terminal, unless it is only the start of a longer token.
    pub fn literal(&self, literal: &Literal) -> String {
        let longer = self.terminals.iter().filter_map(|other| other.strip_prefix(literal.text.as_str()));
        let ends_word = literal.text.ends_with(is_word_character);
        let longer = longer.filter(|rest| !(rest.is_empty() || ends_word && rest.starts_with(is_word_character)));
        let mut refused: Vec<_> = longer.map(quote).collect();
        refused.extend(ends_word.then(|| "word_character".to_owned()));
        let semicolon = if literal.lenient { format!("{SEMICOLON} ~ ") } else { String::new() };
        let boundary = if refused.is_empty() { String::new() } else { format!(" ~ !{}", group(refused)) };
        let name = if literal.touches { " ~ &word_character" } else { "" };
        format!("{semicolon}{}{boundary}{name}", quote(&literal.text))
    }

    pub fn expected(&self, node: &Trie, previous: Option<&Symbol>) -> Vec<String> {
        let edges = node.edges.iter().map(|(edge, _)| self.describe_symbol(edge));
        self.still_open(previous).into_iter().chain(edges).collect()
    }

    /// The separators that would have made the previous symbol longer.
    pub fn still_open(&self, previous: Option<&Symbol>) -> Vec<String> {
        let Some(previous) = previous else { return Vec::new() };
        let sequence = self.ends_in_sequence(std::slice::from_ref(previous)).then(|| "`;`".to_owned());
        sequence
            .into_iter()
            .chain(matches!(previous, Symbol::More { .. }).then(|| self.describe_symbol(previous)))
            .collect()
    }

    pub fn describe_symbol(&self, symbol: &Symbol) -> String {
        match symbol {
            Symbol::Literal(literal) | Symbol::More { separator: Some(literal), .. } => format!("`{}`", literal.text),
            Symbol::Bar => "`|`".to_owned(),
            Symbol::Lexeme(lexeme) => lexeme.describe().to_owned(),
            Symbol::More { row, .. } => row.first().map(|first| self.describe_symbol(first)).unwrap_or_default(),
            Symbol::Hole(hole) => self.describe(hole.sort),
        }
    }

    /// Alternatives that are often tried in vain, behind one test for the signs that most often stand there.
    pub fn guarded<'s>(&self, alternatives: Vec<String>, firsts: impl Iterator<Item = &'s Symbol>) -> Vec<String> {
        let mut initials = BTreeSet::new();
        for symbol in firsts {
            if let Symbol::Literal(literal) | Symbol::More { separator: Some(literal), .. } = symbol {
                initials.extend(literal.lenient.then_some(';'));
            }
            for start in self.starts(symbol) {
                match start {
                    Start::Literal(text) => initials.extend(text.chars().next()),
                    Start::Lexeme(Lexeme::Signed) => initials.extend(['+', '-']),
                    Start::Lexeme(Lexeme::Michelson) => initials.extend(['<']),
                    Start::Lexeme(_) => {}
                }
            }
        }
        let stops = ranges(":;<=>)*+,-./|}".chars().filter(|sign| !initials.contains(sign)));
        if alternatives.len() < 3 || stops.is_empty() {
            return alternatives;
        }
        vec![format!("!({}) ~ (\n        {}\n    )", stops.join(" | "), alternatives.join("\n      | "))]
    }
}

/// Printable ASCII characters as the fewest ranges of pest, in the order given.
pub fn ranges(characters: impl Iterator<Item = char>) -> Vec<String> {
    let characters: Vec<_> = characters.collect();
    let runs = characters.chunk_by(|&one, &next| u32::from(one) + 1 == u32::from(next));
    runs.map(|run| format!("'{}'..'{}'", run[0], run[run.len() - 1])).collect()
}

/// A word for the name of the rule that starts with this symbol.
pub fn label(surface: &Surface, symbol: &Symbol) -> String {
    match symbol {
        Symbol::Literal(literal) => match literal.text.as_str() {
            "(" => "parenthesis".to_owned(),
            "[" => "bracket".to_owned(),
            "{" => "brace".to_owned(),
            word if is_word(word) => word.to_owned(),
            _ => "sign".to_owned(),
        },
        Symbol::Hole(hole) => surface.name(hole.sort).to_owned(),
        _ => "part".to_owned(),
    }
}

pub fn group(alternatives: Vec<String>) -> String {
    match alternatives.as_slice() {
        [only] => only.clone(),
        _ => format!("({})", alternatives.join(" | ")),
    }
}

/// A string of pest.
pub fn quote(text: &str) -> String {
    let escape = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        ' '..='~' => character.to_string(),
        _ => format!("\\u{{{:04x}}}", u32::from(character)),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
