//! `albert optimise` and `albert decompile`.

use albert::{Kept, Level, Script};

use crate::support::{Folder, assert_holds, assert_starts, json};

const SLOW: &str = "parameter (nat :step) ;
storage (pair (nat %count) (nat %limit)) ;
code { DUP ; CAR ; SWAP ; CDR ; DUP ; CAR ; DIG 2 ; ADD ; SWAP ; CDR ; SWAP ; PAIR ; NIL operation ; PAIR } ;
view \"count\" unit nat { GET 3 } ;
";

/// The hashes of `999` and of `unit`, as Octez gives them.
const NUMBER: &str = "expruQN5r2umbZVHy6WynYM8f71F8zS4AERz9bugF8UkPBEqrHLuU8";
const UNIT: &str = "exprvKFFbc7SnPjkPZgyhaHewQhmrouNjNae3DpsQ8KuADn9i2WuJ8";

fn with_script(text: &str) -> Folder {
    let folder = Folder::new();
    folder.write("a.tz", text);
    folder
}

#[test]
fn the_report_gives_the_bytes_the_tez_and_what_stayed() {
    let folder = with_script(SLOW);
    let ran = folder.albert("optimise a.tz -o b.tz --stats --message-format json");
    let (report, smaller) = (json(&ran.err), folder.read("b.tz"));
    let [before, after] = [SLOW, &smaller].map(|text| Script::read("a.tz", text.as_bytes()).unwrap().size());
    assert!(after < before && ran.out.is_empty());
    assert_eq!(report["size"], serde_json::json!({ "original": before, "optimised": after }));
    assert_eq!((&report["saved_mutez"], &report["proof"]), (&(250 * (before - after)).into(), &"equivalent".into()));
    assert_eq!(
        [&report["routines"][0]["kept"], &report["routines"][1]["kept"]],
        [&json("null"), &json("\"not smaller\"")]
    );
    assert_starts(&smaller, "parameter (nat :step) ;\nstorage (pair (nat %count) (nat %limit)) ;");
    assert_holds(&folder.albert("optimise a.tz --stats").err, "the view `count` stays as it was: not smaller");
    assert_starts(&folder.albert("equiv a.tz b.tz").done(), "equivalent");
}

#[test]
fn a_script_is_read_as_text_as_json_and_as_a_node_gives_it() {
    let folder = with_script(SLOW);
    let code = Script::read("a.tz", SLOW.as_bytes()).unwrap().michelson().to_json();
    let script = format!(r#"{{"code": {code}, "storage": {{"int": "0"}}}}"#);
    let expected = folder.albert("optimise a.tz --format json").done();
    for form in [&code, &script, &format!(r#"{{"balance": "0", "script": {script}}}"#), &SLOW.replace('\n', "\r\n")] {
        assert_eq!(folder.albert_reading("optimise - --format json", form).done(), expected);
    }
}

#[test]
fn what_the_chain_would_refuse_is_refused_at_its_place() {
    let script = |storage: &str, code: &str| format!("parameter mutez ;\nstorage {storage} ;\ncode {{ {code} }}");
    let rows = [
        (script("mutez", "UNPAIR ; SUB ; NIL operation ; PAIR"), "a.tz:3:17", "retired SUB on mutez"),
        (script("nat", "STEPS_TO_QUOTA"), "a.tz:3:8", "retired STEPS_TO_QUOTA"),
        (script("tx_rollup_l2_address", "FAILWITH"), "a.tz:2:9", "retired tx_rollup_l2_address"),
        (script("(pair nat (contract nat))", "FAILWITH"), "a.tz:2:9", "not storable, as it holds a `contract`"),
        (script("nat", "UNPAIR ; ADD"), "a.tz:3:17", "`ADD` does not apply to the stack [mutez : nat]"),
        (script("nat", "CDR ;\n  NIL operation ; PAIR"), "a.tz:4:3", "misaligned"),
    ];
    for (text, place, cause) in rows {
        for command in ["optimise a.tz -o out", "decompile a.tz -o out"] {
            let folder = with_script(&text);
            let error = folder.albert(command).stopped(1);
            assert!(error.starts_with(place) && error.contains(cause) && !folder.path("out").exists(), "{error}");
        }
    }
}

#[test]
fn neither_the_script_nor_a_program_is_overwritten() {
    let folder = with_script(SLOW);
    assert_holds(&folder.albert("optimise a.tz -o a.tz").stopped(2), "would overwrite the source");
    folder.albert("decompile a.tz -o a.alb").done();
    assert_holds(&folder.albert("decompile a.tz -o a.alb").stopped(2), "would overwrite an Albert program");
    assert_holds(&folder.albert("optimise a.alb").stopped(2), "albert compile");
    assert_starts(&folder.albert("equiv a.tz a.alb").done(), "equivalent");
}

#[test]
fn a_global_constant_is_given_by_its_hash() {
    let code = format!("DUP ; DROP 2 ; PUSH nat (constant \"{NUMBER}\") ; NIL operation ; PAIR");
    let folder = with_script(&format!("parameter (constant \"{UNIT}\") ;\nstorage nat ;\ncode {{ {code} }}"));
    folder.write("unit.json", r#"{"prim": "unit"}"#);
    let given = format!("--constant {UNIT}=@unit.json --constant {NUMBER}=999");
    let smaller = folder.albert(&format!("optimise a.tz {given}")).done();
    assert_holds(&smaller, &format!("parameter (constant \"{UNIT}\")"));
    assert_holds(&smaller, "PUSH nat 999");
    folder.write("b.tz", smaller);
    assert_starts(&folder.albert(&format!("equiv a.tz b.tz {given}")).done(), "equivalent");
    assert_starts(&folder.albert(&format!("run a.tz --storage 0 {given}")).done(), "storage = 999");
    assert_holds(&folder.albert(&format!("decompile a.tz {given}")).done(), "storage = 999");
    let missing = folder.albert(&format!("optimise a.tz --constant {UNIT}=unit")).stopped(1);
    assert!(missing.starts_with("a.tz:3:32") && missing.contains(NUMBER), "{missing}");
    assert_holds(&folder.albert(&format!("optimise a.tz {given}0")).stopped(1), "this is not the global constant");
}

#[test]
fn a_long_constant_stays_a_constant() {
    let text = albert::michelson::Micheline::String("a long message ".repeat(10));
    let hash = albert::michelson::Constants::default().register(text.clone());
    let script = format!(
        "parameter unit ; storage unit ; code {{ DUP ; DROP 2 ; PUSH string (constant \"{hash}\") ; FAILWITH }}"
    );
    let constants = [(hash.as_str(), albert::Data::michelson(text.to_string()))];
    let optimised =
        Script::read_with_constants("a.tz", script.as_bytes(), &constants).unwrap().optimise(Level::Optimised);
    assert_holds(&optimised.script.to_string(), &hash);
    assert!(optimised.script.size() < optimised.original_size);
}

#[test]
fn code_over_one_of_alberts_limits_stays_as_it_was() {
    let code = format!("DUP ; DROP 2 ; PUSH nat {} ; NIL operation ; PAIR", "9".repeat(10_001));
    let text = format!("parameter unit ; storage nat ; code {{ {code} }} ; view \"v\" unit nat {{ DUP ; DROP ; CDR }}");
    let optimised = Script::read("a.tz", text.as_bytes()).unwrap().optimise(Level::Optimised);
    assert_eq!(Vec::from_iter(optimised.routines.iter().map(|routine| routine.kept)), [Some(Kept::NotCompiled), None]);
    let folder = with_script(&text);
    assert_holds(&folder.albert("optimise a.tz").warned().err, "the code stays as it was");
    assert_holds(&folder.albert("optimise a.tz --deny-warnings").stopped(1), "number-too-long");
    assert_holds(&folder.albert("decompile a.tz").stopped(1), "number-too-long");
}

#[test]
fn a_short_script_that_would_be_a_huge_program_is_refused() {
    let (doubled, copied, packed) =
        ("DUP ; PAIR ; ".repeat(9), "DUP ; ".repeat(300), "SWAP ; PACK ; CONCAT ; ".repeat(300));
    let code = format!("CAR ; {doubled}{copied}PACK ; {packed}NIL operation ; PAIR");
    let folder = with_script(&format!("parameter nat ; storage bytes ; code {{ {code} }}"));
    assert_holds(&folder.albert("decompile a.tz").stopped(1), "too large to decompile");
}

#[test]
fn lambdas_that_would_be_copied_without_end_stay_lambdas() {
    // Each calls the one before it twice, so that inlining them all would give 2 to the 40th additions.
    let twice = "LAMBDA (pair (lambda nat nat) nat) nat { UNPAIR ; DUP ; DIG 2 ; EXEC ; EXEC } ; SWAP ; APPLY ; ";
    let code =
        format!("CAR ; LAMBDA nat nat {{ DUP ; ADD }} ; {} SWAP ; EXEC ; NIL operation ; PAIR", twice.repeat(40));
    let folder = with_script(&format!("parameter nat ; storage nat ; code {{ {code} }}"));
    folder.albert("decompile a.tz -o a.alb").done();
    assert_holds(&folder.albert("compile a.alb -O0").done(), "EXEC");
}
