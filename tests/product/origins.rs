//! Trees whose nodes have a place in a front end's own source, and JSON pointers for those that do not.

use albert::ast::{Arg, Decl, Instruction, Locate, Origin, Program, Rhs, Rty, Value};
use albert::{Level, Source};
use serde_json::{Value as Json, json};

use crate::support::{Folder, assert_holds, assert_starts, files_in, json, root};

const GUARD: &str = "def main : { p : bool; s : nat } -> { ops : list operation; s : nat } =
  match p with | True _ -> s = s * 3 | False _ -> failwith \"no\" end; ops = ([] : list operation)";

const BODY: &str = "/program/decls/0/def/3/seq";

fn tree(text: &str) -> Json {
    json(&albert::to_json(&Source::text("a.alb", text)).unwrap())
}

fn source(tree: &Json) -> Source {
    Source::json("a.json", tree.to_string())
}

fn origin(line: usize) -> Json {
    json!({ "file": "token.src", "line": line, "column": 3, "end_line": line, "end_column": 9 })
}

/// Gives each node a line of its own, and lists their pointers by line.
fn locate_all(value: &mut Json, pointer: &str, pointers: &mut Vec<String>) {
    match value {
        Json::Array(items) => {
            items.iter_mut().enumerate().for_each(|(at, item)| locate_all(item, &format!("{pointer}/{at}"), pointers));
        }
        Json::Object(node) => {
            node.iter_mut().for_each(|(tag, children)| locate_all(children, &format!("{pointer}/{tag}"), pointers));
            pointers.push(pointer.to_owned());
            node.insert("$origin".to_owned(), origin(pointers.len()));
        }
        _ => {}
    }
}

#[test]
fn an_error_a_source_map_and_a_failure_point_to_the_origin() {
    let (folder, mut tree) = (Folder::new(), tree(GUARD));
    let step = format!("{BODY}/0");
    tree.pointer_mut(&step).unwrap()["$origin"] = origin(10);
    tree.pointer_mut(&format!("{step}/match/1/1/2")).unwrap()["$origin"] = origin(12);
    folder.write("a.json", tree.to_string());
    folder.albert("compile a.json -o a.tz --source-map map.json").done();
    let map = json(&folder.read("map.json"));
    let place = |prim: &str| {
        let mapping = map["instructions"].as_array().unwrap().iter().find(|it| it["prim"] == prim).unwrap();
        format!("{}:{}:{}", mapping["file"].as_str().unwrap(), mapping["line"], mapping["end_column"])
    };
    assert_eq!([place("MUL"), place("FAILWITH")], ["token.src:10:9", "token.src:12:9"]);
    assert_starts(&place("NIL"), "a.json:1:");
    for how in ["", "--compiled"] {
        let failed = folder.albert(&format!("run a.json --parameter False --storage 1 {how}"));
        assert_starts(&failed.err, "token.src:12:3: ");
    }
    folder.write("a.json", tree.to_string().replace(r#"{"nat":"3"}"#, r#"{"string":"3"}"#));
    let error = folder.albert("check a.json").stopped(1);
    assert_starts(&error, "token.src:10:3: error[ill-typed]");
    assert_holds(&error, "--> token.src:10:3: this has type `string`");
    assert!(!error.contains("pointer") && !error.contains("a.json"), "{error}");
}

#[test]
fn an_error_with_no_origin_has_a_pointer() {
    let folder = Folder::new();
    folder.write("a.json", tree(&GUARD.replace("s * 3", "t * 3")).to_string());
    let pointer = format!("{BODY}/0/match/1/0/2/assign/1/mul/0/var");
    assert_holds(&folder.albert("check a.json").stopped(1), &format!("= pointer: {pointer}\n"));
    assert_eq!(json(&folder.albert("check a.json --message-format json").stopped(1))["spans"][0]["pointer"], pointer);
    folder.write("a.json", r#"{"version": 1, "program": {"decls": [{"type": ["t", {"nam": "nat"}]}]}}"#);
    assert_holds(&folder.albert("check a.json").stopped(1), "= pointer: /program/decls/0/type/1\n");
}

#[test]
fn each_label_has_the_origin_of_the_node_that_its_pointer_is_in() {
    let mut compared = 0;
    for path in files_in(&root().join("tests/fixtures/fail"), "alb") {
        let Ok(text) = albert::to_json(&Source::text("a.alb", std::fs::read(&path).unwrap())) else { continue };
        let (plain, mut nodes) = (json(&text), Vec::new());
        let mut located = plain.clone();
        locate_all(&mut located["program"], "/program", &mut nodes);
        let Err(error) = albert::check(&source(&plain)) else { continue };
        let other = albert::check(&source(&located)).unwrap_err();
        assert_eq!(error.diagnostics().len(), other.diagnostics().len(), "{path:?}");
        for (plain_one, located_one) in error.diagnostics().iter().zip(other.diagnostics()) {
            assert_eq!((plain_one.code, plain_one.labels.len()), (located_one.code, located_one.labels.len()));
            for (label, located_label) in plain_one.labels.iter().zip(&located_one.labels) {
                let pointer = label.pointer.as_deref().unwrap();
                assert!(plain.pointer(pointer).is_some(), "{path:?}: {pointer}");
                let innermost = nodes.iter().position(|node| format!("{pointer}/").starts_with(&format!("{node}/")));
                let line = located_label.pointer.is_none().then_some(located_label.span.start.line);
                assert_eq!(line, innermost.map(|at| at + 1), "{path:?}: {pointer}");
                compared += 1;
            }
        }
    }
    assert!(compared > 100, "{compared}");
}

#[test]
fn origins_change_no_script_and_are_kept_between_json_and_the_typed_tree() {
    let plain = tree(GUARD);
    let mut located = plain.clone();
    locate_all(&mut located["program"], "/program", &mut Vec::new());
    let compile = |source: &Source| albert::check(source).unwrap().compile(Level::Optimised).unwrap();
    let (script, typed) = (compile(&source(&located)), albert::parse(&source(&located)).unwrap());
    assert_eq!(script.to_string(), compile(&source(&plain)).to_string());
    assert!(script.source_map().instructions.iter().all(|mapping| &*mapping.span.file == "token.src"));
    let printed = Source::json("a.json", albert::to_json(&source(&located)).unwrap());
    for again in [printed, Source::ast("a", &typed).unwrap()] {
        assert_eq!(compile(&again).source_map().to_json(), script.source_map().to_json());
        assert_eq!(albert::parse(&again).unwrap(), typed);
        assert_eq!(albert::format(&again).unwrap(), albert::format(&source(&plain)).unwrap());
    }
}

#[test]
fn a_sequence_gives_its_origin_to_the_steps_that_have_none() {
    let at = |line| Origin::new("token.src", line, 1);
    let bind = |name: &str| Instruction::assign(name, Rhs::arg(Arg::value(Value::nat(1))));
    let inner = Instruction::seq([bind("a").at(at(2)), bind("b")]).at(at(1));
    let body = Instruction::seq([inner, bind("c")]);
    let program = Program::decls([Decl::def("f", Rty::fields([]), Rty::fields([]), body).at(at(7))]);
    let nested = r#"{"version":1,"program":{"decls":[{"$origin":ORIGIN(7),"def":["f",EMPTY,EMPTY,{"seq":[
        {"seq":[{"assign":[{"var":"a"},ONE],"$origin":ORIGIN(2)},{"assign":[{"var":"b"},ONE]}],"$origin":ORIGIN(1)},
        {"assign":[{"var":"c"},ONE]}]}]}]}}"#
        .replace("ORIGIN(", r#"{"file":"token.src","column":1,"line":"#)
        .replace(')', "}")
        .replace("EMPTY", r#"{"record":{"fields":[]}}"#)
        .replace("ONE", r#"{"arg":{"value":{"nat":1}}}"#);
    let flat = Instruction::seq([bind("a").at(at(2)), bind("b").at(at(1)), bind("c")]);
    let wanted = Program::decls([Decl::def("f", Rty::fields([]), Rty::fields([]), flat).at(at(7))]);
    assert_eq!(albert::parse(&Source::ast("a", &program).unwrap()).unwrap(), wanted);
    assert_eq!(albert::parse(&Source::json("a", nested)).unwrap(), wanted);
}

#[test]
fn a_bad_origin_is_refused() {
    let start = r#""file":"a","line":2,"column":2"#;
    for (members, message) in [
        (r#""$origin":{"file":"a","line":1},"decls":[]"#.to_owned(), "this origin has no `column`"),
        (r#""$origin":{"file":"a","line":0,"column":1},"decls":[]"#.to_owned(), "lines and columns start at 1"),
        (r#""$origin":{"file":"a","line":-1,"column":1},"decls":[]"#.to_owned(), "`-1` is not a line or a column"),
        (r#""$origin":"a:1:1","decls":[]"#.to_owned(), "expected `{`"),
        (format!(r#""decls":[],"$origin":{{{start},"end_column":1}}"#), "ends before it starts"),
        (format!(r#""decls":[],"$origin":{{{start},"end_line":3}}"#), "this origin has no `end_column`"),
        (format!(r#""decls":[],"$origin":{{{start},"line":3}}"#), "`line` is given twice"),
        (format!(r#""decls":[],"$origin":{{{start},"row":3}}"#), "unknown key `row`"),
        (format!(r#""$origin":{{{start}}}"#), "expected `,` and the node's own key"),
        (format!(r#""$origin":{{{start}}},"decls":[],"$origin":{{{start}}}"#), "expected `}`"),
    ] {
        let error = albert::parse(&Source::json("a.json", format!(r#"{{"version":1,"program":{{{members}}}}}"#)));
        let error = error.unwrap_err().to_string();
        assert_starts(&error, "a.json:1:");
        assert_holds(&error, message);
    }
    let refusal = |decl: Decl| Source::ast("a", &Program::decls([decl])).unwrap_err().to_string();
    assert_holds(&refusal(Decl::type_("t", "nat").at(Origin::new("b", 1, 0))), "start at 1");
    assert_starts(&refusal(Decl::type_("no name", "nat").at(Origin::new("b", 4, 2))), "b:4:2: error[bad-name]");
}
