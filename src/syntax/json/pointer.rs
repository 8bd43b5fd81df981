//! From a place in a JSON text to the JSON pointer (RFC 6901) of the value there.

use std::collections::BTreeSet;

use super::cursor::token;

/// Where one is in an array or an object.
enum Step<'a> {
    Index(usize),
    /// As it is spelt, with its quotes.
    Key(&'a str),
    BeforeKey,
}

/// The pointer for each offset, found in one pass. A key or a sign counts as the value that holds it. The text need be
/// JSON only as far as the last offset.
pub fn pointers(text: &str, offsets: &BTreeSet<u32>) -> Vec<String> {
    let (mut path, mut found, mut position) = (Vec::new(), Vec::new(), 0);
    let mut wanted = offsets.iter().peekable();
    while wanted.peek().is_some() {
        position = text.len() - text[position..].trim_ascii_start().len();
        let spelling = token(&text[position..]);
        position += spelling.len();
        let is_value = !matches!(spelling, "," | ":" | "]" | "}" | "") && !matches!(path.last(), Some(Step::BeforeKey));
        while wanted.next_if(|&&offset| (offset as usize) < position || spelling.is_empty()).is_some() {
            found.push(path[..path.len().saturating_sub(usize::from(!is_value))].iter().map(Step::text).collect());
        }
        match (spelling, path.last_mut()) {
            ("[", _) => path.push(Step::Index(0)),
            ("{", _) => path.push(Step::BeforeKey),
            ("]" | "}", _) => drop(path.pop()),
            (",", Some(Step::Index(index))) => *index += 1,
            (",", Some(step)) => *step = Step::BeforeKey,
            (key, Some(step @ Step::BeforeKey)) => *step = Step::Key(key),
            _ => {}
        }
    }
    found
}

impl Step<'_> {
    fn text(&self) -> String {
        match *self {
            Self::Index(index) => format!("/{index}"),
            Self::Key(spelling) => {
                let key = serde_json::from_str::<String>(spelling).unwrap_or_else(|_| spelling.to_owned());
                format!("/{}", key.replace('~', "~0").replace('/', "~1"))
            }
            Self::BeforeKey => String::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pointer_leads_to_the_value_at_its_offset() {
        let text = r#" {"a": [10, {"b/\u007e": "x]"}, []], "c": {"d": 7}, "e": ["#;
        let places = [
            (r#"{"a""#, ""),
            ("[10", "/a"),
            ("10", "/a/0"),
            (", {", "/a"),
            (r#""b/"#, "/a/1"),
            ("x]", "/a/1/b~1~0"),
            ("[]", "/a/2"),
            (r#""c""#, ""),
            ("7}", "/c/d"),
        ];
        let offsets = places.iter().map(|(at, _)| text.find(at).unwrap()).chain([text.len()]);
        let found = pointers(text, &offsets.map(|offset| offset as u32).collect());
        assert_eq!(found, Vec::from_iter(places.map(|(_, pointer)| pointer).into_iter().chain(["/e"])));
    }
}
