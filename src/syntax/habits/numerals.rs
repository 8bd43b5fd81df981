//! Numbers as other languages write them.

/// A suffix elsewhere, and Albert's.
const SUFFIXES: [(&str, &str); 6] =
    [("", ""), ("n", ""), ("mutez", "utz"), ("utz", "utz"), ("tez", "tz"), ("tz", "tz")];

/// Albert's spelling of `1n`, `5mutez`, `1.5tez` or `1_000`.
pub fn respell(spelling: &str) -> Option<String> {
    let (digits, suffix) = spelling.split_at(spelling.find(char::is_alphabetic).unwrap_or(spelling.len()));
    let (_, own) = SUFFIXES.iter().find(|(other, _)| *other == suffix)?;
    let is_number = digits.starts_with(|first: char| first.is_ascii_digit()) && (*own == "tz" || !digits.contains('.'));
    is_number.then(|| digits.replace('_', "") + own)
}
