//! How errors reach people and tools.

use serde_json::json as value;

use crate::support::{COUNTER, Folder, assert_holds, assert_starts, contract, json};

fn used_twice() -> Folder {
    Folder::with(contract("nat", "nat", "store = store + param;\n\nstore = store + param"))
}

#[test]
fn the_place_comes_first_then_the_lines_and_the_rule() {
    let folder = used_twice();
    let message = folder.albert("check a.alb").stopped(1);
    assert_starts(&message, "a.alb:4:17: error[");
    assert_holds(&message, "2 | store = store + param;\n");
    assert_holds(&message, "4 | store = store + param\n");
    let rule = message.lines().find_map(|line| line.trim().strip_prefix("= rule: ")).unwrap();
    assert_starts(&folder.albert_with("explain", &[rule]).done(), rule);
}

#[test]
fn json_has_the_code_the_rule_the_message_and_the_spans() {
    let folder = used_twice();
    let human = folder.albert("check a.alb").stopped(1);
    for command in ["check", "compile", "info", "storage", "parameter", "run --parameter 1 --storage 1"] {
        let value = if matches!(command, "storage" | "parameter") { "1" } else { "" };
        let found = json(&folder.albert(&format!("{command} a.alb {value} --message-format json")).stopped(1));
        let text = |key: &str| found[key].as_str().unwrap();
        assert_starts(&human, &format!("a.alb:4:17: {}[{}]: {}\n", text("severity"), text("code"), text("message")));
        assert_holds(&human, text("rule"));
        assert_eq!(text("rendered").trim_end(), human.trim_end());
        let place = |span: usize| {
            value!(["file", "line", "column", "end_column", "primary"].map(|key| &found["spans"][span][key]))
        };
        assert_eq!([place(0), place(1)], [value!(["a.alb", 4, 17, 22, true]), value!(["a.alb", 2, 17, 22, false])]);
    }
}

#[test]
fn bad_usage_and_io_are_json_too() {
    for (arguments, code) in [("check missing.alb", "io"), ("check --no-such-flag", "usage")] {
        assert_eq!(json(&Folder::new().albert(&format!("--message-format json {arguments}")).stopped(2))["code"], code);
    }
}

#[test]
fn each_function_gets_its_error_and_people_are_spared_hundreds() {
    let functions: String = (0..200).map(|n| format!("def f{n} : {{ x : nat }} -> {{}} = noop\n")).collect();
    let folder = Folder::with(functions);
    let all = folder.albert("check a.alb --message-format json").stopped(1);
    assert_eq!(Vec::from_iter(all.lines().map(|line| json(line)["spans"][0]["line"].clone())), Vec::from_iter(1..=200));
    let shown = folder.albert("check a.alb").stopped(1);
    assert_eq!(shown.matches(": error[").count(), 50);
    assert_holds(&shown, "and 150 more");
}

#[test]
fn a_label_in_another_file_names_that_file() {
    let folder = Folder::with(format!("import \"b.alb\"\n{COUNTER}"));
    folder.write("b.alb", COUNTER);
    let message = folder.albert("check a.alb").stopped(1);
    assert_starts(&message, "a.alb:4:5: ");
    assert_holds(&message, "--> b.alb:3:5\n");
}

#[test]
fn a_huge_line_or_name_gives_a_short_message() {
    let padding = "\u{e9}".repeat(500_000);
    let body = format!("/*{padding}*/ store = {} /*{padding}*/", "x".repeat(100_000));
    let message = Folder::with(contract("nat", "nat", &body)).albert("check a.alb").stopped(1);
    assert_starts(&message, "a.alb:2:500014: ");
    assert!(message.len() < 5_000, "{} bytes", message.len());
}

#[test]
fn a_source_cannot_drive_the_terminal() {
    let message = Folder::with("/* \x1b[2J \u{202e} */ type t = naat").albert("check a.alb").stopped(1);
    assert!(!message.contains(['\x1b', '\u{202e}']), "{message:?}");
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    let folder = used_twice();
    assert!(!folder.albert("check a.alb").stopped(1).contains('\x1b'));
    assert!(folder.albert("check a.alb --color always").stopped(1).contains("\x1b["));
}

#[test]
fn the_usual_slips_in_a_value_get_advice() {
    let folder = Folder::with_examples("");
    let refusal = |parameter, storage| folder.run("counter.alb", parameter, storage).stopped(1);
    assert_holds(&refusal("2", "40"), "`--entrypoint`: `add` and `reset`");
    assert_holds(&refusal("Right Unit", "40"), "`--michelson`");
    assert!(!refusal("Add \"2\"", "40").contains("`--"));
    assert!(!refusal("Add 2", "True").contains("`--"));
    assert_holds(&folder.albert("parameter poll.alb --entrypoint vote yes").stopped(1), "double quotes");
    assert_holds(&folder.run("counter.alb --amount 1.5", "Add 2", "40").stopped(2), "`1.5tz`");
}
