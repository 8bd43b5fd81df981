//! `albert equiv`, and the proof in `albert compile`.

use albert::{Lambdas, Level, Proof, Proved, Script, Source, Verdict};
use serde_json::json as value;

use crate::support::{Folder, assert_holds, assert_starts, contract, files_in, json, root};

fn script(parameter: &str, code: &str) -> String {
    format!("parameter {parameter};\nstorage int;\ncode {{ UNPAIR;\n       {code};\n       NIL operation; PAIR }}")
}

fn folder(first: &str, second: &str) -> Folder {
    let folder = Folder::new();
    folder.write("a.tz", first);
    folder.write("b.tz", second);
    folder
}

/// More bytes than an operation holds.
const OVERSIZED: usize = 33_000;

#[test]
fn a_program_is_equivalent_to_its_script_in_each_form() {
    let folder = Folder::with(contract("nat", "nat", "store = store + param"));
    folder.albert("compile a.alb -O0 -o a.tz").done();
    folder.albert("compile a.alb --format json -o a.json").done();
    folder.write(
        "node.json",
        format!(r#"{{"balance":"0","script":{{"code":{},"storage":{{"int":"0"}}}}}}"#, folder.read("a.json")),
    );
    for pair in ["a.alb a.tz", "a.tz a.json", "node.json a.tz"] {
        assert_eq!(json(&folder.albert(&format!("equiv {pair} --json")).done()), value!({ "verdict": "equivalent" }));
    }
    assert_starts(&folder.albert_reading("equiv - a.alb", &folder.read("a.tz")).done(), "equivalent");
}

#[test]
fn the_call_that_is_printed_gives_the_outcomes_that_are() {
    let guarded = "CONTRACT %pay nat; ASSERT_SOME; DROP; AMOUNT; PUSH mutez 123456789; IFCMPEQ { NEG } {}";
    let folder = folder(&script("address", guarded), &script("address", "CONTRACT %pay nat; ASSERT_SOME; DROP"));
    let ran = folder.albert("equiv a.tz b.tz --json");
    assert_eq!(ran.status, Some(4));
    let verdict = json(&ran.out);
    let flags = Vec::from_iter(verdict["call"]["flags"].as_array().unwrap().iter().map(|it| it.as_str().unwrap()));
    assert_ne!(verdict["outcomes"][0], verdict["outcomes"][1]);
    for (side, file) in ["a.tz", "b.tz"].into_iter().enumerate() {
        assert_eq!(json(&folder.albert_with(&format!("run {file} --json"), &flags).out), verdict["outcomes"][side]);
    }
    assert_holds(&folder.albert("equiv a.tz b.tz").out, "$ albert run b.tz --michelson --parameter '\"KT1");
}

#[test]
fn a_difference_in_a_view_or_in_the_interface_is_one() {
    let view = |code: &str| format!("{};\nview \"total\" int int {{ UNPAIR; {code} }}", script("int", "ADD"));
    let [one, other] = [view("ADD"), view("SUB")].map(|text| Script::read("a.tz", text.as_bytes()).unwrap());
    let Verdict::Different(call) = one.compare(&other, Lambdas::Bytes) else { panic!("the views differ") };
    assert_eq!(call.view.as_deref(), Some("total"));
    assert_eq!([&one, &other].map(|it| it.run(&call.call()).unwrap()), call.outcomes);

    let named = |names: [&str; 2]| script(&format!("(or (int %{}) (int %{}))", names[0], names[1]), "DROP");
    for (first, second, words) in [
        (view("ADD"), script("int", "ADD"), "only the first script has the view `total`"),
        (
            script("int", "ADD"),
            script("nat", "ADD"),
            "the parameter is `int` in the first script and `nat` in the second",
        ),
        (named(["a", "b"]), named(["b", "a"]), "the entrypoint `a` is another part of the parameter"),
    ] {
        let ran = folder(&first, &second).albert("equiv a.tz b.tz");
        assert_eq!((ran.status, ran.out), (Some(4), format!("different: {words}\n")));
    }
}

#[test]
fn an_unknown_verdict_has_a_place_in_each_script() {
    let folder = folder(
        &script("nat", "DUP; PUSH nat 6; AND; PUSH nat 6; AND; ADD; ADD"),
        &script("nat", "DUP; PUSH nat 6; AND; ADD; ADD"),
    );
    let ran = folder.albert("equiv a.tz b.tz --json");
    let places = json(&ran.out)["places"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| (it["file"].clone(), it["line"].clone()))
        .collect::<Vec<_>>();
    assert_eq!((ran.status, places), (Some(5), vec![(value!("a.tz"), value!(4)), (value!("b.tz"), value!(4))]));
    assert_holds(&ran.err, "the proof stopped here in the second script");
}

#[test]
fn a_script_that_is_not_one_is_refused_at_its_place() {
    for (text, place) in [
        (script("int", "CONCAT"), "b.tz:4:8"),
        (script("int", "ADDD"), "b.tz:4:8"),
        ("nonsense".to_owned(), "b.tz:1:1"),
    ] {
        let error = folder(&script("int", "ADD"), &text).albert("equiv a.tz b.tz").stopped(1);
        assert_starts(&error, &format!("{place}: error[invalid-script]"));
    }
}

#[test]
fn every_example_is_proved() {
    let folder = Folder::new();
    for path in files_in(&root().join("examples/contracts"), "alb") {
        let stats =
            folder.albert_with("compile --require-proof --stats --message-format json", &[path.to_str().unwrap()]);
        assert_eq!(json(stats.err.lines().last().unwrap())["proof"], "equivalent", "{}", path.display());
    }
}

#[test]
fn a_script_that_is_too_large_to_deploy_is_proved_only_on_demand() {
    let text = contract("{}", "string", &format!("drop param; drop store; store = \"{}\"", "a".repeat(OVERSIZED)));
    let program = albert::check(&Source::text("a.alb", text)).unwrap();
    let compiled = [Proof::Attempt, Proof::Require, Proof::Skip]
        .map(|it| program.compile_with_proof(Level::Optimised, it).unwrap());
    assert_eq!(compiled.each_ref().map(Script::proved), [Proved::Unknown, Proved::Equivalent, Proved::Skipped]);
    assert_eq!(
        compiled.map(|it| it.warnings().iter().any(|warning| warning.code == "not-proved")),
        [true, false, false]
    );
}
