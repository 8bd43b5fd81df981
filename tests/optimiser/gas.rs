//! The optimiser never trades gas for bytes where that could cost much.

use std::sync::Arc;

use albert::michelson::{Context, Machine, Micheline, Prim, Profile, Value, check_script};
use albert::{Data, Level, Program};

use crate::{compiled, program};

/// How often a call runs the instruction at `-O0`, and how often optimised.
fn counts(program: &Program, prim: Prim, parameter: &str, storage: &str) -> [u64; 2] {
    [Level::Naive, Level::Optimised].map(|level| {
        let script = Micheline::from_binary(&compiled(program, level).michelson().to_bytes()).unwrap();
        let script = Arc::new(check_script(&script).unwrap());
        let read =
            |text, ty| Value::from_micheline(&Micheline::from_text(text).unwrap(), ty, &Context::default()).unwrap();
        let mut machine = Machine::new(Context::default());
        machine.profile = Some(Profile::default());
        // A call that fails is counted as far as it gets.
        _ = machine.call_with_parameter(&script, read(parameter, &script.parameter), read(storage, &script.storage));
        machine.profile.unwrap().count(&[prim])
    })
}

/// A contract whose `body` has the parameter `p`, the bytes `k`, the big map `m` and the number `n`, and keeps the last three.
fn around(parameter: &str, body: &str) -> Program {
    program(&format!(
        "type st = pair bytes (pair (big_map bytes nat) nat)
         def main : {{ param : {parameter}; store : st }} -> {{ ops : list operation; store : st }} =
           p = param; (k, m, n) = store; {body}; store = (k, m, n); ops = ([] : list operation)"
    ))
}

const STORAGE: &str = "Pair 0xcafe {} 1";

/// Each binds the `nat` `r`.
const WORK: &[(Prim, &str)] = &[
    (Prim::SHA256, "(k, c) = dup k; h = sha256 c; r = size h"),
    (Prim::PACK, "(k, c) = dup k; h = pack c; r = size h"),
    (Prim::CONCAT, "(k, c) = dup k; h = concat c 0x00112233445566778899aabbccddeeff00112233; r = size h"),
    (Prim::MUL, "(k, c) = dup k; h = size c; r = h * 1000003"),
    (Prim::TOTAL_VOTING_POWER, "r = total_voting_power"),
    (Prim::GET, "(k, c) = dup k; (m, d) = dup m; h = d[c]; r = match h with None _ -> 9 | Some v -> v end"),
    (Prim::COMPARE, "(k, c) = dup k; h = compare c 0x00; r = abs h"),
];

#[test]
fn a_pairing_before_a_loop_stays_before_it() {
    let program = program(include_str!("programs/pairing_in_loop.alb"));
    assert_eq!(counts(&program, Prim::PAIRING_CHECK, "{ 1; 2; 3 }", "Pair {} {}"), [1, 1]);
}

#[test]
fn dear_work_runs_no_more_often_than_in_the_source() {
    let check =
        |value: &str| format!(r#"b = {value} != 77; match b with True _ -> noop | False _ -> failwith "no" end"#);
    let only_if = |flag: &str, body: &str| format!("match {flag} with True _ -> {body} | False _ -> noop end");
    for &(prim, work) in WORK {
        let (add, add_copy) = (format!("{work}; n = n + r"), "(r, c) = dup r; n = n + c");
        let shapes = [
            ("list nat", format!("{work}; for _ in p do {add_copy} done; drop r"), "{ 1; 2; 3 }", 1),
            ("list nat", format!("for _ in p do {add} done"), "{}", 0),
            (
                "pair bool bool",
                format!("(x, y) = p; {work}; {}; {}; drop r", only_if("x", add_copy), only_if("y", add_copy)),
                "Pair True True",
                1,
            ),
            (
                "pair bool bool",
                format!("(x, y) = p; {}; {}", only_if("x", &add), only_if("y", &add)),
                "Pair False False",
                0,
            ),
            (
                "pair bool nat",
                format!("(x, y) = p; match x with True _ -> {0}; {add} | False _ -> {0} end", check("y")),
                "Pair True 77",
                0,
            ),
            ("nat", format!("{}; {work}; {}", check("p"), check("r")), "77", 0),
        ];
        for (ty, body, parameter, runs) in shapes {
            assert_eq!(counts(&around(ty, &body), prim, parameter, STORAGE), [runs; 2], "{body}");
        }
    }
}

#[test]
fn a_loop_computes_the_rest_of_an_or_only_if_need_be() {
    let is = |name: &str| format!(r#"(s, c) = dup s; {name} = c == "{name}""#);
    let (tests, check) =
        (["x", "y", "z"].map(is).join("; "), r#"match x with True _ -> noop | False _ -> failwith "no" end"#);
    let program =
        around("list string", &format!("for s in p do {tests}; drop s; x = or x y; x = or x z; {check} done"));
    assert_eq!(counts(&program, Prim::COMPARE, r#"{ "x"; "x"; "z" }"#, STORAGE), [9, 5]);
}

#[test]
fn lambdas_that_nest_are_never_data() {
    let nested = program(include_str!("programs/nested_funs.alb"));
    for level in [Level::Naive, Level::Optimised] {
        let script = compiled(&nested, level).to_string();
        assert_eq!((script.matches("LAMBDA").count(), script.matches("(lambda").count()), (14, 0), "{script}");
    }

    let keeps = program(
        "type f = lambda nat nat
         def main : { param : f; store : f } -> { ops : list operation; store : f } =
           drop store; store = param; ops = ([] : list operation)",
    );
    let wrap = |inner| format!("fun x : nat -> y : nat do f = {inner}; y = exec f x done");
    let value = Data::albert(wrap(wrap("fun x : nat -> y : nat do y = x + 1 done".to_owned())));
    for data in [keeps.storage(&value), keeps.parameter(None, &value)] {
        let data = data.unwrap().to_string();
        assert_eq!((data.matches("LAMBDA").count(), data.matches("(lambda").count()), (2, 0), "{data}");
    }
}
