//! Pairs of scripts whose verdict is known.

use crate::michelson::{Located, Micheline};
use crate::prove::{Lambdas, Verdict, WORK, compare};

/// The code finds the parameter above the storage, and leaves the new storage.
fn script(parameter: &str, storage: &str, code: &str) -> Micheline {
    let text = format!("parameter ({parameter}); storage ({storage}); code {{ UNPAIR; {code}; NIL operation; PAIR }}");
    Located::script(&text).unwrap().node
}

fn verdict_by(lambdas: Lambdas, work: u64, (parameter, storage): (&str, &str), codes: [&str; 2]) -> &'static str {
    let [one, other] = codes.map(|code| script(parameter, storage, code));
    let verdicts = [[&one, &other], [&other, &one]].map(|scripts| match compare(scripts, lambdas, work).unwrap() {
        Verdict::Equivalent => "equivalent",
        Verdict::Different(_) | Verdict::OtherInterface(_) => "different",
        Verdict::Unknown(stop) if stop.is_out_of_work => "out of work",
        Verdict::Unknown(_) => "unknown",
    });
    assert_eq!(verdicts[0], verdicts[1], "{codes:?}");
    verdicts[0]
}

/// Each row is a parameter, a storage and two pieces of code.
fn expect(verdict: &str, lambdas: Lambdas, rows: &[[&str; 4]]) {
    let wrong = rows
        .iter()
        .map(|&[parameter, storage, one, other]| (one, verdict_by(lambdas, WORK, (parameter, storage), [one, other])));
    assert_eq!(Vec::from_iter(wrong.filter(|(_, found)| *found != verdict)), []);
}

const SUM: &str = "ITER { ADD }";
const COUNT_DOWN: &str = "DUP; GT; LOOP { PUSH int 1; SWAP; SUB; SWAP; PUSH int 2; ADD; SWAP; DUP; GT }; DROP";

#[test]
fn arithmetic_and_the_path_s_conditions_are_used() {
    expect(
        "equivalent",
        Lambdas::Bytes,
        &[
            ["int", "int", "DUP 2; DUP 2; ADD; DUG 2; SUB; MUL", "DUP; MUL; SWAP; DUP; MUL; SWAP; SUB"],
            [
                "int",
                "int",
                "SUB; ISNAT; IF_NONE { PUSH int 0 } { INT }",
                "DUP 2; DUP 2; COMPARE; LT; IF { DROP 2; PUSH int 0 } { SUB }",
            ],
            [
                "unit",
                "mutez",
                "DROP 2; AMOUNT; PUSH mutez 0; ASSERT_CMPEQ; AMOUNT",
                "DROP 2; PUSH mutez 0; DUP; AMOUNT; ASSERT_CMPLE",
            ],
            ["nat", "nat", "ADD; INT; ABS", "SWAP; ADD"],
            ["string", "string", "DUP 2; DUP 2; IFCMPEQ { DROP } { DIP { DROP } }", "DIP { DROP }"],
            ["pair int int", "bool", "DIP { DROP }; DUP; UNPAIR; SWAP; PAIR; CMPEQ", "DIP { DROP }; UNPAIR; CMPEQ"],
            ["or never int", "int", "IF_LEFT { NEVER } { ADD }", "IF_LEFT { DROP } { ADD }"],
        ],
    );
}

#[test]
fn reads_after_writes_and_the_order_of_writes_are_seen_through() {
    let write = |first: &str, second: &str| {
        format!("UNPAIR; DUP 2; DUP 2; ASSERT_CMPNEQ; {first}; DIP {{ SWAP; PUSH bool True; DIG 2; UPDATE }}; {second}")
    };
    let second = "PUSH bool True; SWAP; UPDATE";
    expect(
        "equivalent",
        Lambdas::Bytes,
        &[
            [
                "nat",
                "map nat int",
                "DUP; DIP { PUSH (option int) (Some 1); SWAP; UPDATE }; DUP 2; SWAP; GET; ASSERT_SOME; DROP",
                "PUSH (option int) (Some 1); SWAP; UPDATE",
            ],
            ["nat", "map nat int", "DUP 2; DUP 2; GET; SWAP; UPDATE", "DROP"],
            ["pair nat nat", "set nat", &write("SWAP", second), &write("SWAP; SWAP", second)],
        ],
    );
}

#[test]
fn forty_conditionals_in_a_row_are_merged() {
    let chain =
        |step: &str| Vec::from_iter((0..40).map(|bound| step.replace('N', &bound.to_string()))).join("; ") + "; DROP";
    let one = chain("DUP; PUSH int N; IFCMPLT { DIP { PUSH int N; ADD; DUP; ADD } } {}");
    let other = chain("PUSH int N; DUP 2; IFCMPLE {} { SWAP; PUSH int 2; MUL; PUSH int N; DUP; ADD; ADD; SWAP }");
    expect("equivalent", Lambdas::Bytes, &[["int", "int", &one, &other]]);
}

#[test]
fn loops_are_matched_by_induction() {
    expect(
        "equivalent",
        Lambdas::Bytes,
        &[
            ["list int", "int", SUM, "PUSH int 7; DUG 2; ITER { SWAP; ADD }; DIP { DROP }"],
            ["list int", "int", SUM, "DIP { PUSH nat 0 }; ITER { DIG 2; ADD; SWAP; PUSH nat 1; ADD }; DROP"],
            ["list (list int)", "int", "ITER { ITER { ADD } }", "ITER { MAP { DUP; DIP { ADD } }; DROP }"],
            [
                "int",
                "int",
                COUNT_DOWN,
                "DUP; GT; IF { LEFT unit; LOOP_LEFT { DIP { PUSH int 2; ADD }; PUSH int -1; ADD; DUP; GT; IF { LEFT unit } { DROP; UNIT; RIGHT int } } ; DROP } { DROP }",
            ],
            ["unit", "list int", "DROP; MAP { PUSH int 2; MUL }", "DROP; MAP { DUP; ADD }"],
            ["unit", "int", "DROP; PUSH (list int) { 1; 2; 3 }; ITER { ADD }", "DROP; PUSH int 6; ADD"],
        ],
    );
}

#[test]
fn a_difference_on_very_few_inputs_is_found() {
    let in_round = |round: u32| {
        format!(
            "DIP {{ PUSH int 0 }}; ITER {{ DIG 2; ADD; SWAP; PUSH int 1; ADD; DUP; PUSH int {round}; IFCMPEQ {{ DIP {{ NEG }} }} {{}} }}; DROP"
        )
    };
    expect(
        "different",
        Lambdas::Bytes,
        &[
            ["int", "int", "DUP; PUSH int 3; MUL; PUSH int 370370367; IFCMPEQ { DROP } { ADD }", "ADD"],
            ["mutez", "mutez", "DUP 2; ADD; DROP", "DROP"],
            ["nat", "nat", "DUP 2; LSL; DROP", "DROP"],
            ["list int", "int", SUM, &in_round(1000)],
            [
                "int",
                "int",
                COUNT_DOWN,
                &COUNT_DOWN.replace("PUSH int 2;", "DUP 2; PUSH int 777; IFCMPEQ { PUSH int 3 } { PUSH int 2 };"),
            ],
            [
                "pair string string",
                "set string",
                "UNPAIR; DIP { PUSH bool True; SWAP; UPDATE }; PUSH bool False; SWAP; UPDATE",
                "UNPAIR; SWAP; DIP { PUSH bool False; SWAP; UPDATE }; PUSH bool True; SWAP; UPDATE",
            ],
            ["unit", "address", "DROP; DUP; SENDER; ASSERT_CMPNEQ", "DROP"],
            ["address", "unit", "CONTRACT %pay nat; ASSERT_NONE", "DROP"],
            [
                "pair bool bool",
                "unit",
                "UNPAIR; IF { PUSH int 1; FAILWITH } {}; IF { PUSH int 2; FAILWITH } {}",
                "UNPAIR; SWAP; IF { PUSH int 2; FAILWITH } {}; IF { PUSH int 1; FAILWITH } {}",
            ],
        ],
    );
}

#[test]
fn what_no_run_can_show_is_not_called_equivalent() {
    let secret = "SHA256; PUSH bytes 0x00; SHA512; ASSERT_CMPNEQ";
    expect(
        "unknown",
        Lambdas::Bytes,
        &[
            ["bytes", "unit", secret, "DROP"],
            ["bool", "unit", "DUP; LOOP { DUP }; DROP", "DROP"],
            [
                "int",
                "int",
                COUNT_DOWN,
                &COUNT_DOWN
                    .replace("PUSH int 2;", "DUP 2; PUSH int 1000000000000; IFCMPEQ { PUSH int 3 } { PUSH int 2 };"),
            ],
            ["address", "unit", "INDEX_ADDRESS; DROP", "DROP"],
        ],
    );
}

#[test]
fn a_loop_that_is_run_twice_is_not_taken_for_one() {
    let twice = "DUP; DIP { ITER { ADD } }; ITER { ADD }";
    expect(
        "different",
        Lambdas::Bytes,
        &[
            ["list int", "int", SUM, twice],
            ["int", "int", COUNT_DOWN, &format!("DUP; DIP {{ {COUNT_DOWN} }}; {COUNT_DOWN}")],
        ],
    );
}

#[test]
fn operations_are_compared_with_their_nonces() {
    let script = |code: &str| {
        Located::script(&format!("parameter unit; storage unit; code {{ CDR; NIL operation; {code}; PAIR }}"))
            .unwrap()
            .node
    };
    let [one, other] =
        ["UNIT; EMIT %a; UNIT; EMIT %b; DIP { CONS }; CONS", "UNIT; EMIT %b; UNIT; EMIT %a; SWAP; DIP { CONS }; CONS"]
            .map(script);
    assert!(matches!(compare([&one, &other], Lambdas::Bytes, WORK), Ok(Verdict::Different(_))));
}

#[test]
fn lambdas_are_compared_as_they_are_asked_to_be() {
    let stored = |body: &str| format!("DROP 2; LAMBDA int int {{ {body} }}");
    let (double, twice, triple) = (stored("DUP; ADD"), stored("PUSH int 2; MUL"), stored("PUSH int 3; MUL"));
    expect("different", Lambdas::Bytes, &[["unit", "lambda int int", &double, &twice]]);
    expect("equivalent", Lambdas::Behaviour, &[["unit", "lambda int int", &double, &twice]]);
    expect("different", Lambdas::Behaviour, &[["unit", "lambda int int", &double, &triple]]);
    let sum = |add: &str| {
        format!(
            "DIP {{ DROP; LAMBDA_REC int int {{ DUP; GT; IF {{ DUP; DIP {{ PUSH int -1; ADD; EXEC }}; {add} }} {{ DIP {{ DROP }} }} }} }}; EXEC"
        )
    };
    expect(
        "equivalent",
        Lambdas::Bytes,
        &[
            ["int", "int", "ADD", "PAIR; LAMBDA (pair int int) int { UNPAIR; ADD }; SWAP; EXEC"],
            ["int", "int", "SUB", "LAMBDA (pair int int) int { UNPAIR; SUB }; SWAP; APPLY; SWAP; EXEC"],
            ["int", "int", &sum("ADD"), &sum("SWAP; ADD")],
        ],
    );
    expect("different", Lambdas::Bytes, &[["int", "int", &sum("ADD"), &sum("SUB")]]);
}

#[test]
fn a_call_may_hold_packed_data_and_lambdas_that_fail_or_make_operations() {
    let unpacks = |ty| format!("DIP {{ DROP }}; UNPACK {ty}; IF_NONE {{ PUSH bool False }} {{ DROP; PUSH bool True }}");
    expect(
        "different",
        Lambdas::Bytes,
        &[["bytes", "bool", &unpacks("nat"), &unpacks("int")], ["lambda unit unit", "unit", "SWAP; EXEC", "DROP"]],
    );
    let [twice, copied] = ["DUP; UNIT; EXEC; SWAP; UNIT; EXEC", "UNIT; EXEC; DUP"].map(|made| {
        let code = format!("UNPAIR; {made}; NIL operation; SWAP; CONS; SWAP; CONS; PAIR");
        Located::script(&format!("parameter (lambda unit operation); storage unit; code {{ {code} }}")).unwrap().node
    });
    assert!(matches!(compare([&twice, &copied], Lambdas::Bytes, WORK), Ok(Verdict::Different(_))));
}

#[test]
fn a_loop_is_matched_with_the_one_that_computes_the_same_among_several_over_a_list() {
    let unused = "DUP; PUSH int 1; SWAP; ITER { MUL }; DROP";
    expect("equivalent", Lambdas::Bytes, &[["list int", "int", &format!("{unused}; {SUM}"), SUM]]);
}

#[test]
fn a_recursive_lambda_that_packs_itself_shows_its_own_bytes() {
    let code = |idle: &str| {
        let body = format!("{idle} DUP; INT; EQ; IF {{ DROP; PACK }} {{ DROP; PUSH nat 0; EXEC }}");
        format!("DROP 2; LAMBDA_REC nat bytes {{ {body} }}; PUSH nat 1; EXEC")
    };
    expect("different", Lambdas::Bytes, &[["nat", "bytes", &code(""), &code("UNIT; DROP;")]]);
}

#[test]
fn without_work_nothing_is_proved() {
    let codes = ["DUP; ADD; ADD", "PUSH int 2; MUL; ADD"];
    assert_eq!(verdict_by(Lambdas::Bytes, 20, ("int", "int"), codes), "out of work");
    for work in (0..600).step_by(150) {
        assert_ne!(verdict_by(Lambdas::Bytes, work, ("int", "int"), [codes[0], "PUSH int 3; MUL; ADD"]), "equivalent");
    }
}
