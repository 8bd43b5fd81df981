//! Pieces of text inside a message.

/// The most characters of a token that a message repeats.
const QUOTED: usize = 40;

/// "a", "a or b", "a, b or c".
pub fn alternatives(items: &[impl AsRef<str>]) -> String {
    let items: Vec<_> = items.iter().map(AsRef::as_ref).collect();
    match items.as_slice() {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// A piece of the user's text in a message: short, and with nothing that a terminal would act on.
pub fn quote(spelling: &str) -> String {
    let shown = spelling.chars().take(QUOTED).map(|it| if it.is_control() { char::REPLACEMENT_CHARACTER } else { it });
    format!("`{}{}`", shown.collect::<String>(), if spelling.chars().nth(QUOTED).is_some() { "…" } else { "" })
}
