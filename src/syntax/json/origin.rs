//! The member of a node that gives its place in a front end's own source.

use serde_json::json;

use super::cursor::Cursor;
use crate::code::Code;
use crate::origin::Origin;
use crate::problem::{OrProblem, Problem};
use crate::syntax::quoting::quote;
use crate::syntax::validate;

pub const KEY: &str = "$origin";

const NUMBERS: [&str; 4] = ["line", "column", "end_line", "end_column"];

const OUTLINE: &str = "an origin has a `file`, a `line` and a `column`, and may have an `end_line` and an `end_column`";

/// Reads the member if it is next.
pub fn read(json: &mut Cursor<'_>) -> OrProblem<Option<Origin>> {
    let start = json.start();
    if json.peek() != Some(b'"') || json.string("a key")?.0 != KEY {
        json.position = start;
        return Ok(None);
    }
    json.expect(b':')?;
    object(json).map(Some).map_err(|problem| problem.note(OUTLINE))
}

fn object(json: &mut Cursor<'_>) -> OrProblem<Origin> {
    let start = json.start();
    json.expect(b'{')?;
    let (mut file, mut numbers, mut is_first) = (None, [None; NUMBERS.len()], true);
    while json.more(std::mem::take(&mut is_first), b'}')? {
        let (key, span) = json.string("a key")?;
        json.expect(b':')?;
        let is_repeated = match NUMBERS.iter().position(|known| *known == key) {
            Some(position) => numbers[position].replace(number(json)?).is_some(),
            None if key == "file" => file.replace(json.string("a string")?.0).is_some(),
            None => return Err(Problem::new(Code::BadJson, format!("unknown key {}", quote(&key))).at(span, "")),
        };
        if is_repeated {
            return Err(Problem::new(Code::BadJson, format!("{} is given twice", quote(&key))).at(span, ""));
        }
    }
    let span = json.since(start);
    let missing = |key| Problem::new(Code::BadJson, format!("this origin has no `{key}`")).at(span, "");
    let [line, column, end_line, end_column] = numbers;
    let file = file.ok_or_else(|| missing("file"))?;
    let (line, column) = (line.ok_or_else(|| missing("line"))?, column.ok_or_else(|| missing("column"))?);
    let origin = match (end_line, end_column) {
        (Some(_), None) => return Err(missing("end_column")),
        _ => Origin::new(&*file, line, column).until(end_line.unwrap_or(line), end_column.unwrap_or(column)),
    };
    validate::origin(&origin, Some(span)).map(|()| origin)
}

fn number(json: &mut Cursor<'_>) -> OrProblem<usize> {
    let (digits, span) = json.digits()?;
    let refused = |_| Problem::new(Code::BadJson, format!("{} is not a line or a column", quote(&digits))).at(span, "");
    digits.parse().map_err(refused)
}

/// The member, with its key.
pub fn write(origin: &Origin) -> String {
    let Origin { file, line, column, end_line, end_column } = origin;
    let object =
        json!({ "file": **file, "line": line, "column": column, "end_line": end_line, "end_column": end_column });
    format!(r#""{KEY}":{object}"#)
}
