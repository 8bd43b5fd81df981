//! Albert names from annotations, which may hold dots, start with a digit, or be reserved words.

use crate::syntax::is_reserved;

/// The annotation with `_` for each character that no name holds.
fn word(annotation: &str) -> String {
    annotation.replace(|it: char| !it.is_ascii_alphanumeric(), "_")
}

/// For a field. It is the annotation itself wherever that will do.
pub fn field(annotation: &str) -> String {
    let word = word(annotation);
    let is_name = !word.starts_with(|first: char| first.is_ascii_digit()) && word.contains(|it| it != '_');
    if is_name { word } else { format!("field_{word}") }
}

pub fn constructor(annotation: &str) -> String {
    let mut word = word(annotation);
    match word.get_mut(..1).filter(|first| first.starts_with(|it: char| it.is_ascii_alphabetic())) {
        Some(first) => first.make_ascii_uppercase(),
        None => word.insert_str(0, "Case_"),
    }
    word
}

/// For a variable, a function or an alias. It never starts with a capital, so it is never taken for a constructor.
pub fn lower_case(annotation: &str) -> String {
    let mut name = field(annotation);
    if name.contains(|it: char| it.is_ascii_lowercase()) {
        name[..1].make_ascii_lowercase();
    } else {
        name.make_ascii_lowercase();
    }
    if is_reserved(&name) { name + "_" } else { name }
}

/// For an element of the collection of this name.
pub fn singular(collection: &str) -> String {
    match collection.strip_suffix('s') {
        Some(stem) if stem.len() > 1 && !stem.ends_with(['s', 'e', 'u', '_']) => stem.to_owned(),
        _ => compound(collection, "item"),
    }
}

/// `ledger_entry` of `ledger` and `entry`. Names that are made of each other do not grow for ever.
pub fn compound(owner: &str, noun: &str) -> String {
    const LONGEST_OWNER: usize = 32;
    let owner = owner.trim_end_matches('_');
    if owner.is_empty() || owner.len() > LONGEST_OWNER { noun.to_owned() } else { format!("{owner}_{noun}") }
}

/// The name itself if it is free, or else the first of `name_2`, `name_3`, … that is.
pub fn unique(name: &str, mut is_free: impl FnMut(&str) -> bool) -> String {
    let (mut candidate, stem) = (name.to_owned(), name.strip_suffix('_').unwrap_or(name));
    for number in 2_usize.. {
        if is_free(&candidate) {
            break;
        }
        candidate = format!("{stem}_{number}");
    }
    candidate
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_annotation_gives_a_name() {
        let names = |annotation| [field(annotation), constructor(annotation), lower_case(annotation)];
        assert_eq!(names("setAdmin"), ["setAdmin", "SetAdmin", "setAdmin"]);
        assert_eq!(names("mint.v2"), ["mint_v2", "Mint_v2", "mint_v2"]);
        assert_eq!(names("2nd"), ["field_2nd", "Case_2nd", "field_2nd"]);
        assert_eq!(names("_"), ["field__", "Case__", "field__"]);
        assert_eq!(names("END"), ["END", "END", "end_"]);
        assert_eq!(names(""), ["field_", "Case_", "field_"]);
    }

    #[test]
    fn an_element_is_named_after_its_collection() {
        assert_eq!(["txs", "address", "transfer"].map(singular), ["tx", "address_item", "transfer_item"]);
    }
}
