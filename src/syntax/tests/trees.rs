//! The typed tree, and the tree in JSON.

use serde_json::{Value as Json, json};

use super::{examples, parse as parse_term};
use crate::ast::{Arg, Decl, Instruction, Number, Program, Rhs, Ty, Value};
use crate::syntax::{limits, scan};
use crate::term::Sort;
use crate::{Error, Source, format, parse, to_json};

/// Never rewrite this file: it stands for the trees that users have stored.
pub const VERSION_1: &str = include_str!("data/version_1.json");

fn function(body: Instruction) -> Program {
    Program::decls([Decl::def("f", "a", "b", body)])
}

fn assigning(rhs: &str) -> String {
    let body = format!(r#"{{"assign":[{{"var":"x"}},{rhs}]}}"#);
    format!(r#"{{"version":1,"program":{{"decls":[{{"def":["f",{{"name":"a"}},{{"name":"b"}},{body}]}}]}}}}"#)
}

fn code(error: &Error) -> &str {
    error.diagnostics()[0].code
}

#[test]
fn a_stored_tree_of_version_1_opens_and_means_the_same() {
    let text = format(&Source::json("a.json", VERSION_1)).unwrap();
    let lines: Vec<_> = super::printing::EVERY_FORM.lines().collect();
    assert!(text.lines().count() > 70 && text.lines().all(|line| lines.contains(&line)), "{text}");
}

#[test]
fn any_spelling_of_the_json_is_read() {
    let tree = parse(&Source::json("a.json", VERSION_1)).unwrap();
    let value: Json = serde_json::from_str(VERSION_1).unwrap();
    let reordered = json!({ "$schema": "ast.schema.json", "program": value["program"], "version": 1 });
    let text = format!("\u{feff}{reordered:#}").replace("\"500\"", "500").replace("noop", "n\\u006fop");
    assert_eq!(parse(&Source::json("a.json", text.replace('\n', "\r\n"))).unwrap(), tree);
}

#[test]
fn a_mistake_in_json_is_located() {
    let value = |inner: &str| assigning(&format!(r#"{{"arg":{{"value":{inner}}}}}"#));
    for (text, wanted, at) in [
        ("def f".to_owned(), "bad-json", "def"),
        (r#"{"version":1}"#.to_owned(), "bad-json", "{"),
        (r#"{"program":{"decls":[]}}"#.to_owned(), "bad-json", "{"),
        (r#"{"program":{"modules":[]},"version":2}"#.to_owned(), "json-version", "2"),
        (r#"{"version":1,"program":{"decls":[]}} x"#.to_owned(), "bad-json", "x"),
        (r#"{"version":1,"program":{"decls":[{"type":["t",{"name":"list"}]}]}}"#.to_owned(), "reserved-word", "\"list"),
        (assigning(r#"{"plus":[]}"#), "bad-tree", "\"plus"),
        (assigning(r#"{"constant":{"name":"now"}}"#), "bad-tree", "\"constant"),
        (assigning(r#"{"add":[{"var":"y"}],"z":1}"#), "bad-json", "],\"z"),
        (assigning(r#"{"arg":{"var":"y"},"z":1}"#), "bad-json", ",\"z"),
        (assigning(r#"{"arg":{"var":"y; drop z"}}"#), "bad-name", "\"y;"),
        (assigning(r#"{"arg":{"var":""}}"#), "bad-name", "\"\""),
        (assigning(r#"{"arg":{"var":"end"}}"#), "reserved-word", "\"end"),
        (assigning(r#"{"arg":{"tuple":[{"var":"y"}]}}"#), "bad-tree", "[{\"var\":\"y"),
        (value(r#"{"nat":-7}"#), "bad-literal", "-7"),
        (value(r#"{"int":7.5}"#), "bad-literal", "7.5"),
        (value(r#"{"int":"7_0"}"#), "bad-literal", "\"7_0"),
        (value(r#"{"bytes":"abc"}"#), "bad-literal", "\"abc"),
        (value(r#"{"string":"\r"}"#), "bad-character", "\"\\r"),
        (assigning(r#"{"arg":{"michelson":"{}> + <michelson {}"}}"#), "bad-literal", "\"{}>"),
        (assigning(r#"{"at_entrypoint":["self",".a"]}"#), "bad-name", "\".a"),
        (value(r#"{"string":"\q"}"#), "bad-json", "\"\\q"),
        (value(&format!(r#"{{"nat":{}}}"#, "7".repeat(limits::DIGITS + 1))), "number-too-long", "7"),
    ] {
        let error = parse(&Source::json("a.json", text.clone())).unwrap_err();
        let column = error.diagnostics()[0].labels[0].span.start.column;
        assert_eq!((code(&error), column), (wanted, text.find(at).unwrap() + 1), "{error}");
    }
}

#[test]
fn json_means_what_its_text_means() {
    let one = r#"{"record":{"fields":[["b",{"nat":1}]]}}"#;
    for (rhs, text) in [
        (r#"{"ascribed":[{"arg":{"list":[]}},{"name":"t"}]}"#.to_owned(), "([] : t)"),
        (r#"{"ascribed":[{"f":[{"name":"Left"},[{"var":"y"}]]},{"name":"t"}]}"#.to_owned(), "(Left y : t)"),
        (format!(r#"{{"arg":{{"value":{{"record":{{"fields":[["a",{one}]]}}}}}}}}"#), "{ a = { b = 1 } }"),
    ] {
        let text = Source::text("a.alb", format!("def f : a -> b = x = {text}"));
        assert_eq!(parse(&Source::json("a.json", assigning(&rhs))).unwrap(), parse(&text).unwrap());
    }
}

#[test]
fn a_tree_built_in_code_is_validated() {
    let assign = |rhs: Rhs| Instruction::assign("x", rhs);
    for (body, wanted) in [
        (Instruction::drop("x; noop"), "bad-name"),
        (Instruction::drop("match"), "reserved-word"),
        (Instruction::seq([]), "bad-tree"),
        (Instruction::match_("x", []), "bad-tree"),
        (assign(Value::mutez(-1).into()), "bad-literal"),
        (assign(Value::string("\r").into()), "bad-character"),
        (assign(Arg::ascribed("y", "option").into()), "reserved-word"),
    ] {
        assert_eq!(code(&Source::ast("a", &function(body)).unwrap_err()), wanted);
    }
    assert_eq!(Number::decimal("+12"), Some(12.into()));
    assert_eq!(Number::decimal("1e3"), None);
}

#[test]
fn text_json_and_trees_have_the_same_limit_on_nesting() {
    let nested = |depth| Program::decls([Decl::type_("t", (0..depth).fold(Ty::name("nat"), |ty, _| Ty::list(ty)))]);
    let json = to_json(&Source::ast("a", &nested(limits::NESTING - 2)).unwrap()).unwrap();
    assert_eq!(parse(&Source::json("a", json.clone())).unwrap(), nested(limits::NESTING - 2));
    let deeper = json.replace(r#"{"name":"nat"}"#, r#"{"list":{"name":"nat"}}"#);
    assert_eq!(code(&parse(&Source::json("a", deeper)).unwrap_err()), "nesting-too-deep");
    assert_eq!(code(&Source::ast("a", &nested(limits::NESTING - 1)).unwrap_err()), "nesting-too-deep");
    let text = format!("type t = {}nat", "list ".repeat(limits::NESTING - 1));
    assert_eq!(parse_term(&text, Sort::program).err().unwrap().code.name(), "nesting-too-deep");
}

#[test]
fn no_depth_overflows_a_small_stack() {
    const DEPTH: usize = 100_000;
    let job = || {
        let lists = function(Instruction::assign("x", (0..DEPTH).fold(Arg::var("y"), |arg, _| Arg::list([arg]))));
        assert!(lists == lists.clone() && format!("{lists:?}{lists:#?}").len() > DEPTH);
        assert_eq!(code(&Source::ast("a", &lists).unwrap_err()), "nesting-too-deep");

        let flat = function(Instruction::seq(vec![Instruction::Noop; DEPTH + 1]));
        let steps = (0..DEPTH).fold(Instruction::Noop, |rest, _| Instruction::seq([Instruction::Noop, rest]));
        assert!(parse(&Source::ast("a", &function(steps)).unwrap()).unwrap() == flat);
        let steps = [r#"{"seq":[{"noop":[]},"#.repeat(DEPTH), r#"{"noop":[]}"#.to_owned(), "]}".repeat(DEPTH)].concat();
        let json = assigning("0").replace(r#"{"assign":[{"var":"x"},0]}"#, &steps);
        assert!(parse(&Source::json("a", json)).unwrap() == flat);
        let brackets = format!(r#"{{"program":{}"#, "[".repeat(DEPTH));
        assert_eq!(code(&parse(&Source::json("a", brackets)).unwrap_err()), "bad-json");
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(job).unwrap().join().unwrap();
}

#[test]
fn what_is_printed_obeys_the_schema() {
    let schema: Json = serde_json::from_str(include_str!("../../../generated/ast.schema.json")).unwrap();
    let accepts = |text: &str| obeys(&schema, &schema, &serde_json::from_str(text).unwrap());
    for (name, text) in examples().into_iter().chain([(String::new(), super::printing::EVERY_FORM.to_owned())]) {
        assert!(accepts(&to_json(&Source::text(&name, text)).unwrap()), "{name}");
    }
    assert!(accepts(VERSION_1));
    let program = |members: &str| accepts(&format!(r#"{{"version":1,"program":{{{members}}}}}"#));
    let origin = r#""$origin":{"file":"a","line":1,"column":1}"#;
    assert!(program(&format!(r#"{origin},"decls":[]"#)) && !program(origin) && !program(""));
    assert!(!program(&format!(r#"{},"decls":[]"#, origin.replace('}', r#","end_line":2}"#))));
    for (old, new) in [(":1,", ":2,"), ("noop", "skip"), ("\"x\"", "\"end\""), ("\"500\"", "\"-5\""), ("cafe", "caf")] {
        assert!(!accepts(&VERSION_1.replace(old, new)), "{new}");
    }
}

/// The part of JSON Schema that `regen` writes. It fails on any other keyword or pattern.
fn obeys(root: &Json, schema: &Json, value: &Json) -> bool {
    let size = value.as_array().map(Vec::len).or(value.as_object().map(serde_json::Map::len)).map(|it| it as u64);
    let keys = || value.as_object().into_iter().flatten();
    let items = || value.as_array().into_iter().flatten();
    let is = |kind: &Json| match kind.as_str().unwrap() {
        "object" => value.is_object(),
        "array" => value.is_array(),
        "string" => value.is_string(),
        _ => value.is_i64(),
    };
    schema.as_object().unwrap().iter().all(|(keyword, rule)| match keyword.as_str() {
        "$schema" | "$comment" | "$defs" | "title" | "description" | "then" | "else" => true,
        "if" => obeys(root, &schema[if obeys(root, rule, value) { "then" } else { "else" }], value),
        "dependentRequired" => {
            keys().all(|(key, _)| rule.get(key).is_none_or(|it| obeys(root, &json!({ "required": it }), value)))
        }
        "$ref" => obeys(root, root.pointer(&rule.as_str().unwrap()[1..]).unwrap(), value),
        "type" => rule.as_array().map_or_else(|| is(rule), |kinds| kinds.iter().any(is)),
        "const" => rule == value,
        "enum" => rule.as_array().unwrap().contains(value),
        "not" => !obeys(root, rule, value),
        "minimum" => value.as_i64().is_none_or(|number| Some(number) >= rule.as_i64()),
        "minItems" | "minProperties" => size >= rule.as_u64(),
        "maxItems" | "maxProperties" => size <= rule.as_u64(),
        "required" => rule.as_array().unwrap().iter().all(|key| value.get(key.as_str().unwrap()).is_some()),
        "additionalProperties" => keys().all(|(key, _)| schema["properties"].get(key).is_some()),
        "properties" => keys().all(|(key, inner)| rule.get(key).is_none_or(|rule| obeys(root, rule, inner))),
        "items" => items().all(|item| obeys(root, rule, item)),
        "prefixItems" => items().zip(rule.as_array().unwrap()).all(|(item, rule)| obeys(root, rule, item)),
        "pattern" => value.as_str().is_none_or(|text| match rule.as_str().unwrap() {
            "^[A-Za-z_][A-Za-z0-9_]*$" => scan::is_word(text),
            "^[A-Za-z0-9_][A-Za-z0-9_.%@]*$" => crate::michelson::is_annotation_name(text),
            "^[0-9]+$" => Number::decimal(text).is_some() && !text.starts_with(['+', '-']),
            "^[-+]?[0-9]+$" => Number::decimal(text).is_some(),
            "^([0-9A-Fa-f]{2})*$" => hex::decode(text).is_ok(),
            other => panic!("unknown pattern {other}"),
        }),
        other => panic!("unknown keyword {other}"),
    })
}
