//! Where the instructions of an optimised script come from.

use std::collections::BTreeSet;

use albert::{Level, Mapping};

use crate::{compiled, contract, program};

fn lines(mapping: &Mapping) -> BTreeSet<usize> {
    [&mapping.span].into_iter().chain(&mapping.also).map(|span| span.start.line).collect()
}

/// The script has the instruction once, and that lists exactly the lines that have the word.
#[track_caller]
fn assert_merged(text: &str, prim: &str, word: &str) {
    let script = compiled(&program(text), Level::Optimised);
    let listed: Vec<_> = script.source_map().instructions.iter().filter(|it| it.prim == prim).map(lines).collect();
    let written: BTreeSet<usize> =
        (1..).zip(text.lines()).filter(|(_, line)| line.contains(word)).map(|(n, _)| n).collect();
    assert!(written.len() > 1);
    assert_eq!(listed, [written], "{script}");
}

/// A contract with these lines, which keeps a `mutez`.
fn main_of(parameter: &str, lines: &[&str]) -> String {
    let signature = format!("{{ param : {parameter}; store : mutez }} -> {{ ops : list operation; store : mutez }}");
    format!("def main : {signature} =\n{}", lines.join("\n"))
}

const NO_OPERATIONS: &str = "ops = ([] : list operation)";

#[test]
fn a_failure_that_ends_several_entrypoints_lists_them_all() {
    let text = include_str!("programs/merged_failures.alb");
    assert_merged(text, "FAILWITH", "failwith");
    let json = compiled(&program(text), Level::Optimised).source_map().to_json();
    let map: serde_json::Value = serde_json::from_str(&json).unwrap();
    let failure = map["instructions"].as_array().unwrap().iter().find(|it| it["prim"] == "FAILWITH").unwrap();
    assert_eq!([&failure["line"], &failure["also"][0]["line"], &failure["also"][1]["line"]], [4, 6, 8]);
}

#[test]
fn checks_that_merge_list_each_other() {
    let check = |flag| format!(r#"match {flag} with True _ -> noop | False _ -> failwith "no" end;"#);
    let in_a_row = main_of("pair bool bool", &["(a, b) = param;", &check("a"), &check("b"), NO_OPERATIONS]);
    assert_merged(&in_a_row, "FAILWITH", "failwith");

    let [first, second] = [("True", "store + 7utz"), ("False", "store * 3")]
        .map(|(side, rest)| format!("| {side} _ -> {} store = {rest}", check("b")));
    let at_the_heads =
        main_of("pair bool bool", &["(a, b) = param; match a with", &first, &second, "end;", NO_OPERATIONS]);
    assert_merged(&at_the_heads, "FAILWITH", "failwith");
}

#[test]
fn equal_values_list_each_other() {
    let hashes = ["(a, b) = dup param;", "a = sha256 a;", "b = sha256 b;", "c = (a, b); e = emit %e c; ops = [e]"];
    assert_merged(&main_of("bytes", &hashes), "SHA256", "sha256");
    let products = ["(a, b) = dup store; drop param;", "a = a * 3;", "b = b * 3;", "store = a + b;", NO_OPERATIONS];
    assert_merged(&main_of("unit", &products), "MUL", "* 3");
}

#[test]
fn equal_lambdas_list_each_other() {
    let [f, g] =
        ["f", "g"].map(|name| format!("{name} = fun x : bytes -> y : bytes do y = sha256 x; y = keccak y done;"));
    let text = main_of("unit", &["drop param;", &f, &g, "c = (f, g); e = emit %e c; ops = [e]"]);
    assert_merged(&text, "KECCAK", "keccak");
}

#[test]
fn code_that_is_written_once_as_a_lambda_lists_every_copy() {
    let round = &format!("x = keccak x; {}", "x = sha256 x; x = blake2b x; x = sha3 x;".repeat(5));
    assert_merged(
        &main_of("bytes", &["x = param;", round, round, round, round, "e = emit %e x; ops = [e]"]),
        "KECCAK",
        "keccak",
    );
}

#[test]
fn what_both_arms_end_with_lists_both() {
    let arms =
        ["match param with", "| Left x -> n = size x; e = emit %e n", "| Right n -> e = emit %e n", "end; ops = [e]"];
    assert_merged(&main_of("or bytes nat", &arms), "EMIT", "emit");
}

/// Whatever merged them, no failure and no operation of these contracts is missing from the map.
#[test]
fn every_effect_of_the_examples_is_listed() {
    for name in ["auction", "crowdfund", "htlc", "median_oracle", "multisig", "vesting", "vote"] {
        for prim in ["FAILWITH", "TRANSFER_TOKENS"] {
            let [naive, optimised] = [Level::Naive, Level::Optimised].map(|level| {
                let map = compiled(&contract(name).0, level).source_map();
                map.instructions.iter().filter(|it| it.prim == prim).flat_map(lines).collect::<BTreeSet<_>>()
            });
            assert_eq!(naive, optimised, "{prim} in {name}");
        }
    }
}

#[test]
fn an_instruction_keeps_its_place_through_the_passes() {
    let written_as = [
        ("TRANSFER_TOKENS", "transfer_tokens"),
        ("FAILWITH", "failwith"),
        ("CONTRACT", "contract"),
        ("CHECK_SIGNATURE", "check_signature"),
        ("SHA256", "sha256"),
        ("ISNAT", "isnat"),
        ("PACK", "pack"),
        ("MUL", "*"),
    ];
    let mut unseen = written_as.to_vec();
    for name in ["crowdfund", "fa12", "htlc", "multisig", "vesting"] {
        let (program, text) = contract(name);
        for mapping in compiled(&program, Level::Optimised).source_map().instructions {
            let Some(&(prim, word)) = written_as.iter().find(|(prim, _)| *prim == mapping.prim) else { continue };
            let line = text.lines().nth(mapping.span.start.line - 1).unwrap();
            assert!(line.contains(word), "{name}: {prim} comes from `{line}`");
            unseen.retain(|(other, _)| *other != prim);
        }
    }
    assert_eq!(unseen, []);
}
