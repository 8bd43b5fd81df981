//! Each command and flag, and the exit statuses.

use albert::michelson::Micheline;
use serde_json::json as value;

use crate::support::{ALICE, BOB, CONTRACT, COUNTER, Folder, assert_holds, assert_starts, contract, json};

#[test]
fn check_goes_through_every_file_and_gives_the_gravest_status() {
    let folder = Folder::with(COUNTER);
    folder.write("library.alb", "type t = nat");
    folder.write("bad.alb", "type t = naat");
    folder.albert("check a.alb library.alb").done();
    assert_starts(&folder.albert("check bad.alb a.alb").stopped(1), "bad.alb:1:10: ");
    assert_holds(&folder.albert("check missing.alb bad.alb").stopped(2), "bad.alb:1:10: ");
    assert_starts(&folder.albert("compile library.alb").stopped(1), "library.alb:1:1: error[no-contract]");
}

#[test]
fn bad_usage_is_status_2() {
    let folder = Folder::with(COUNTER);
    for arguments in ["", "build a.alb", "check .", "compile a.alb -O7", "check a.alb --fragments bse", "run a.alb"] {
        assert_ne!(folder.albert(arguments).stopped(2), "");
    }
    for flags in ["--sender tz1x", "--now noon", "--amount 9223372036854775808", "--chain-id x", "--contract x=nat"] {
        assert_ne!(folder.run(&format!("a.alb {flags}"), "Add 1", "1").stopped(2), "");
    }
}

#[test]
fn a_dash_is_standard_input() {
    let folder = Folder::with(COUNTER);
    assert_eq!(folder.albert_reading("compile -", COUNTER).done(), folder.albert("compile a.alb").done());
    assert_starts(&folder.albert_reading("check -", "type t = naat").stopped(1), "<stdin>:1:10: ");
    assert_holds(&folder.albert_reading("info -", "import \"a.alb\"").done(), "entrypoint add");
}

#[test]
fn fragments_restrict_every_command() {
    let folder = Folder::with(COUNTER);
    for command in ["check", "compile", "run --parameter 1 --storage 1"] {
        assert_holds(&folder.albert(&format!("{command} a.alb --fragments base,variants")).stopped(1), "arithmetic");
    }
    folder.write("b.alb", "def f : { x : bool } -> {} = drop x");
    folder.albert("check b.alb --fragments base,variants").done();
}

#[test]
fn main_chooses_the_contract() {
    let double = contract("{}", "nat", "drop param; store = store * 2").replace("main", "double");
    let folder = Folder::with(format!("{COUNTER}{double}"));
    assert_holds(&folder.run("a.alb --main double", "{}", "21").done(), "42");
    assert_holds(&folder.albert("compile a.alb --main double").done(), "parameter unit");
    assert_holds(&folder.albert("check a.alb --main duble").stopped(1), "`double`");
}

#[test]
fn a_derivation_is_text_latex_or_coq() {
    let folder = Folder::with(COUNTER);
    assert_holds(&folder.albert("check a.alb --derivation main").done(), "T_drop");
    assert_holds(&folder.albert("check a.alb --derivation main --latex").done(), "\\begin{");
    assert_holds(&folder.albert("check a.alb --derivation main --coq").done(), "By typing_T_drop []");
    assert_holds(&folder.albert("check a.alb --derivation mian").stopped(1), "`main`");
}

#[test]
fn both_formats_are_one_script_and_stats_gives_its_sizes() {
    let folder = Folder::with(COUNTER);
    let sizes = ["-O0", "-O1"].map(|level| {
        let script = Micheline::from_json(&folder.albert_with("compile a.alb --format json", &[level]).done()).unwrap();
        assert_eq!(Micheline::from_file_text(&folder.albert_with("compile a.alb", &[level]).done()).unwrap(), script);
        script.to_binary().len()
    });
    assert!(sizes[1] < sizes[0]);
    let stats = folder.albert("compile a.alb --stats --message-format json");
    assert_eq!(json(&stats.err), value!({ "size": { "O0": sizes[0], "optimised": sizes[1] }, "proof": "equivalent" }));
    assert_eq!(stats.out, folder.albert("compile a.alb").done());
    assert_holds(&folder.albert("compile a.alb --stats").err, &format!(" {} bytes\n", sizes[0]));
}

#[test]
fn every_stage_can_be_printed() {
    let folder = Folder::with(COUNTER);
    for stage in albert::internals::stages() {
        assert_holds(&folder.albert_with("compile a.alb --emit", &[stage]).done(), "ADD");
    }
}

#[test]
fn a_script_too_large_to_deploy_is_written_with_a_warning() {
    let body = format!("drop param; drop store; store = \"{}\"", "x".repeat(33_000));
    let ran = Folder::with(contract("{}", "string", &body)).albert("compile a.alb");
    assert_eq!(ran.status, Some(0));
    assert_starts(&ran.out, "parameter");
    assert_starts(&ran.err, "a.alb:1:5: warning[script-too-large]");
}

#[test]
fn the_source_map_has_every_instruction_at_its_node() {
    let folder = Folder::with(COUNTER);
    for level in ["-O0", "-O1"] {
        let script = folder.albert_with("compile a.alb --format json --source-map a.map", &[level]).done();
        let (script, map) = (Micheline::from_json(&script).unwrap(), json(&folder.read("a.map")));
        let instructions = script.nodes().enumerate().filter_map(|(node, micheline)| match micheline {
            Micheline::App(prim, ..) if !prim.name().contains(char::is_lowercase) => Some(value!([node, prim.name()])),
            _ => None,
        });
        let mapped = map["instructions"].as_array().unwrap();
        assert_eq!(
            Vec::from_iter(mapped.iter().map(|it| value!([it["node"], it["prim"]]))),
            Vec::from_iter(instructions)
        );
        let add = mapped.iter().find(|it| it["prim"] == "ADD").unwrap();
        assert_eq!((&add["file"], &add["line"]), (&value!("a.alb"), &value!(5)));
    }
}

#[test]
fn run_takes_albert_or_michelson_and_negative_numbers() {
    let folder = Folder::with(contract(
        "[Add : int | Sub : int]",
        "int",
        "x = match param with Add n -> n | Sub n -> neg n end; store = store + x",
    ));
    let wanted = "{\"storage\":{\"int\":\"-7\"},\"operations\":[]}\n";
    for engine in ["", "--compiled", "--compiled -O0"] {
        assert_eq!(folder.run(&format!("a.alb --json {engine}"), "Add (-2)", "-5").done(), wanted);
        assert_eq!(folder.run(&format!("a.alb --json --entrypoint add {engine}"), "-2", "-5").done(), wanted);
        assert_eq!(folder.run(&format!("a.alb --json --michelson {engine}"), "Right 2", "-5").done(), wanted);
    }
    assert_holds(&folder.run("a.alb --entrypoint ad", "1", "1").stopped(1), "`add`");
    assert_starts(&folder.run("a.alb", "Add 1", "\"x\"").stopped(1), "<storage>:1:1: ");
    assert_starts(&folder.run("a.alb --michelson", "Left {", "1").stopped(1), "<parameter>:1:");
}

#[test]
fn a_failure_or_an_overflow_is_status_3() {
    let folder = Folder::with(contract(
        "option mutez",
        "mutez",
        "x = match param with Some x -> x | None _ -> failwith \"no\" end; store = store + x",
    ));
    for arguments in ["a.alb --json", "a.alb --json --compiled"] {
        assert_eq!(json(&folder.run(arguments, "None", "1utz").failed()), value!({ "failwith": { "string": "no" } }));
        let overflow = json(&folder.run(arguments, "Some 9223372036854775807utz", "1utz").failed());
        assert_holds(overflow["error"].as_str().unwrap(), "overflow");
    }
    assert_holds(&folder.run("a.alb", "None", "1utz").failed(), "\"no\"");
}

#[test]
fn each_context_flag_reaches_the_contract() {
    for (primitive, ty, flag, wanted) in [
        ("amount", "mutez", "--amount", "7"),
        ("balance", "mutez", "--balance", "8"),
        ("level", "nat", "--level", "9"),
        ("now", "timestamp", "--now", "2026-01-01T00:00:00Z"),
        ("sender", "address", "--sender", CONTRACT),
        ("source", "address", "--source", BOB),
        ("self_address", "address", "--self", CONTRACT),
        ("chain_id", "chain_id", "--chain-id", "NetXynUjJNZm7wi"),
    ] {
        let body = format!("drop param; drop store; x = {primitive}; store = Some x");
        let folder = Folder::with(contract("{}", &format!("option {ty}"), &body));
        let found = json(&folder.run(&format!("a.alb --json {flag} {wanted}"), "{}", "None").done());
        assert_eq!(Vec::from_iter(found["storage"]["args"][0].as_object().unwrap().values()), [wanted]);
    }
}

#[test]
fn a_contract_exists_only_if_it_is_declared_with_the_type() {
    let body = "drop store; found = (contract %pay param : option (contract nat));
        store = match found with Some _ -> True | None _ -> False end";
    let folder = Folder::with(contract("address", "bool", body));
    let finds = |ty: &str, engine: &str| {
        let (address, declared) = (format!("\"{CONTRACT}\""), format!("{CONTRACT}={ty}"));
        let arguments = format!("run a.alb --json --storage False --parameter {address} {engine} --contract");
        json(&folder.albert_with(&arguments, &[&declared]).done())["storage"]["prim"] == "True"
    };
    for engine in ["", "--compiled"] {
        assert!(finds("[Pay : nat | Stop : {}]", engine) && finds("or (nat %pay) (unit %stop)", engine));
        assert!(!finds("[Pay : int | Stop : {}]", engine) && !finds("nat", engine));
    }
}

#[test]
fn values_become_data_in_the_layout_of_the_contract() {
    let layouts = "layout (weight, owner)\nlayout [Stop | Go]\n";
    let record = "{ owner : address; weight : nat }";
    let folder = Folder::with(layouts.to_owned() + &contract("[Go : int | Stop : {}]", record, "drop param"));
    let storage = format!("{{ owner = \"{ALICE}\"; weight = 3 }}");
    assert_eq!(folder.albert_with("storage a.alb", &[&storage]).done(), format!("Pair 3 \"{ALICE}\"\n"));
    assert_eq!(folder.albert_with("parameter a.alb", &["Go (-1)"]).done(), "Right -1\n");
    assert_eq!(folder.albert("parameter a.alb --entrypoint go -1").done(), "-1\n");
    assert_eq!(folder.albert("parameter a.alb -1 --entrypoint go --format json").done(), "{\"int\":\"-1\"}\n");
    assert_starts(&folder.albert("storage a.alb 3").stopped(1), "<storage>:1:1: ");
}

#[test]
fn info_gives_the_interface_and_the_size() {
    let folder = Folder::with_examples("");
    let info = json(&folder.albert("info poll.alb --json").done());
    let names = |key: &str| value!(Vec::from_iter(info[key].as_array().unwrap().iter().map(|it| &it["name"])));
    assert_eq!([names("entrypoints"), names("views")], [value!(["close", "register", "vote"]), value!(["votes_for"])]);
    assert_eq!(info["entrypoints"][2]["argument"], value!({ "albert": "string", "michelson": { "prim": "string" } }));
    let script = folder.albert("compile poll.alb --format json").done();
    assert_eq!(info["size"], Micheline::from_json(&script).unwrap().to_binary().len());
    let sections = value!([json(&script)[0]["args"][0], json(&script)[1]["args"][0]]);
    assert_eq!(value!([info["parameter"]["michelson"], info["storage"]["michelson"]]), sections);
    assert_holds(
        &Folder::with(contract("nat", "nat", "drop param")).albert("info a.alb").done(),
        "entrypoint default : nat",
    );
}

#[test]
fn version_completions_and_explain() {
    let folder = Folder::new();
    assert_eq!(folder.albert("--version").done(), format!("albert {}\n", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert_holds(&folder.albert_with("completions", &[shell]).done(), "source-map");
    }
    assert_holds(&folder.albert("explain typing_T_frame").done(), "ott/base.ott:");
    assert_holds(&folder.albert("explain typing_T_fram").stopped(1), "`typing_T_frame`");
}
