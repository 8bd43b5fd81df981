//! Where the optimiser has to give up, it says so.

use std::process::Command;

use albert::{Call, Data, Level};

use crate::program;

/// Emits 1,100 different sums of its parameter, and then the absolute value of each. The source keeps two values alive, but
/// with equal sums merged, all of them are.
fn too_many_common_values() -> String {
    let round = |tail: &str| {
        let step = |n| format!("(x, y) = dup x; y = y + {}; {tail} e = emit %e y; drop e;\n", n + 2);
        (0..1_100).map(step).collect::<String>()
    };
    format!(
        "def main : {{ param : int; store : int }} -> {{ ops : list operation; store : int }} =
           drop store; x = param; {} {} store = x; ops = ([] : list operation)",
        round(""),
        round("y = abs y;")
    )
}

#[test]
fn a_routine_whose_stack_would_be_too_deep_is_left_unoptimised_and_reported() {
    let text = too_many_common_values();
    let program = program(&text);
    let script = program.compile(Level::Optimised).unwrap();
    let routines: Vec<_> = script.fallbacks().iter().map(|fallback| fallback.routine.as_deref()).collect();
    assert_eq!(routines, [Some("main")]);
    assert!(
        script.fallbacks()[0].to_string().starts_with("`main` is left as at -O0: optimised, it would reach deeper")
    );
    assert_eq!(program.compile(Level::Naive).unwrap().fallbacks(), []);
    let call = Call::new(Data::albert("7"), Data::albert("0")).compiled(Level::Optimised);
    assert_eq!(program.run(&call).unwrap().to_string(), "storage = +7\noperations = []");

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.alb"), text).unwrap();
    let arguments = ["compile", "a.alb", "--stats", "--message-format", "json"];
    let output = Command::new(env!("CARGO_BIN_EXE_albert")).args(arguments).current_dir(&folder).output().unwrap();
    // The warnings come first.
    let stats: serde_json::Value =
        serde_json::from_str(String::from_utf8(output.stderr).unwrap().lines().last().unwrap()).unwrap();
    assert_eq!(stats["fallbacks"], serde_json::json!([{ "routine": "main", "reason": script.fallbacks()[0].reason }]));
}

#[test]
fn a_wide_record_that_follows_a_ticket_is_not_taken_apart_to_be_copied() {
    let fields = Vec::from_iter((10..80).map(|n| format!("w{n} : nat"))).join("; ");
    let text = format!(
        "type storage = {{ held : option (ticket nat); state : {{ {fields} }} }}
         def main : {{ param : ticket nat; store : storage }} -> {{ ops : list operation; store : storage }} =
           {{ held = _; state = state }} = store;
           (state, copy) = dup state; whole = emit %whole copy;
           (state, copy) = dup state; field = copy.w50; part = emit %part field;
           ops = [whole; part]; held = Some param; store = {{ held = held; state = state }}"
    );
    let script = program(&text).compile(Level::Optimised).unwrap();
    assert_eq!(script.fallbacks(), []);
    assert!(script.to_string().matches("DUP").count() <= 2, "{script}");
}
