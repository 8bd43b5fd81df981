//! The pieces of text that the printers of all the representations share.

pub fn joined(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

pub fn assignment(outputs: &str, op: &str, inputs: &str) -> String {
    let inputs = if inputs.is_empty() { String::new() } else { format!(" ({inputs})") };
    if outputs.is_empty() { format!("{op}{inputs}") } else { format!("{outputs} = {op}{inputs}") }
}

/// A line of its own.
pub fn indented(depth: usize, text: &str) -> String {
    format!("{}{text}\n", "  ".repeat(depth))
}
