//! `run` and `compile` behave as the protocol does, by the rules and at both levels.

use crate::support::{ALICE, CONTRACT, Folder, Ran, assert_holds, assert_starts, contract, json};

const ROLLUP: &str = "sr163Lv22CdE8QagCwf48PWDTquk6isQwv57";

/// A run, which has to print the same by the rules and at both levels.
#[track_caller]
fn run(folder: &Folder, flags: &str, parameter: &str, storage: &str) -> Ran {
    let ran = folder.run(&format!("a.alb {flags}"), parameter, storage);
    for engine in ["--compiled", "--compiled -O0"] {
        assert_eq!(folder.run(&format!("a.alb {flags} {engine}"), parameter, storage), ran);
    }
    ran
}

#[test]
fn a_view_sees_no_amount() {
    let view =
        "def sent : { arg : {}; store : nat } -> { r : mutez } = drop arg; drop store; r = amount\nview v = sent";
    let ran =
        run(&Folder::with(contract("nat", "nat", "drop param") + view), "--view v --amount 5", "{}", "0").warned();
    assert_eq!(ran.out, "result = 0utz\n");
}

#[test]
fn the_balance_includes_the_amount_and_what_cannot_be_gets_a_warning() {
    let folder = Folder::with(contract("{}", "mutez", "drop param; drop store; store = balance"));
    assert_starts(&run(&folder, "--amount 5", "{}", "0utz").done(), "storage = 5utz");
    assert_starts(&run(&folder, "--amount 5 --balance 7", "{}", "0utz").done(), "storage = 7utz");
    for flags in [
        "--amount 5 --balance 4".to_owned(),
        format!("--source {CONTRACT}"),
        format!("--self {ALICE}"),
        format!("--self {ROLLUP}"),
    ] {
        assert_starts(&folder.run(&format!("a.alb {flags}"), "{}", "0utz").warned().err, "warning[impossible-context]");
    }
}

#[test]
fn a_rollup_takes_no_tez_and_has_one_entrypoint() {
    let body = "(to, tez) = param; found = (contract to : option (contract nat));
        { res = c } = assert_some { opt = found }; _ = transfer_tokens 1 tez c";
    let (folder, flags) = (
        Folder::with(contract("pair address mutez", "{}", body)),
        format!("--json --contract {ROLLUP}=[Default:nat|Other:nat]"),
    );
    let send =
        |entrypoint: &str, tez: u32| run(&folder, &flags, &format!("(\"{ROLLUP}{entrypoint}\", {tez}utz)"), "{}");
    send("", 0).done();
    assert_eq!(json(&send("", 5).failed())["error"], "a rollup cannot be sent tez");
    assert_holds(&send("%other", 0).failed(), "default entrypoint");
}

#[test]
fn operations_that_the_chain_rejects_get_a_warning() {
    let twice = Folder::with(contract("nat", "{}", "e = emit param; (a, b) = dup e; drop ops; ops = [a; b]"));
    assert_holds(&run(&twice, "", "1", "{}").warned().err, "reject operation 2: it is a copy of operation 1");

    let pay = "def pay : { p : pair (contract {}) mutez } -> { o : operation } = (c, tez) = p; o = transfer_tokens {} tez c\n";
    let body = "drop ops; all = map p in param do pay { p = p } done; ops = map r in all do r.o done";
    let folder = Folder::with(pay.to_owned() + &contract("list (pair (contract {}) mutez)", "{}", body));
    let paying = |payments: &[(&str, u32)]| {
        let payments = Vec::from_iter(payments.iter().map(|(to, tez)| format!("(\"{to}\", {tez}utz)")));
        run(
            &folder,
            "--balance 10 --self KT1QcxwB4QyPKfmSwjH1VRxa6kquUjeDWeEy",
            &format!("[{}]", payments.join("; ")),
            "{}",
        )
    };
    paying(&[(ALICE, 4), (CONTRACT, 0), (ALICE, 6)]).done();
    assert_holds(&paying(&[(ALICE, 0)]).warned().err, "operation 1: it sends no tez to an implicit account");
    assert_holds(
        &paying(&[(ALICE, 4), (ALICE, 7)]).warned().err,
        "operation 2: it spends 7utz, and the contract has 6utz left\n",
    );
    assert_holds(
        &paying(&[(CONTRACT, 4), (ALICE, 7)]).warned().err,
        "unless a contract called before it sends tez back",
    );
}

#[test]
fn a_michelson_script_gets_the_warnings_of_a_program() {
    let body = "e = emit param; (a, b) = dup e; drop ops; ops = [a; b]";
    let folder = Folder::with(contract("nat", "big_map nat nat", body));
    folder.albert("compile a.alb -o a.tz").done();
    let warnings = |file: &str| {
        let flags = "--michelson --amount 5 --balance 4 --big-map 3={}";
        let ran = folder.run(&format!("{file} {flags}"), "1", "17").warned();
        Vec::from_iter(ran.err.lines().filter(|line| line.contains("warning[")).map(str::to_owned))
    };
    assert_eq!(warnings("a.alb").len(), 4);
    assert_eq!(warnings("a.tz"), warnings("a.alb"));
    folder.run("a.tz --deny-warnings", "1", "{}").stopped(1);
}

#[test]
fn a_timestamp_unpacks_from_every_spelling_of_a_number() {
    let folder =
        Folder::with(contract("bytes", "option timestamp", "drop store; store = (unpack param : option timestamp)"));
    for (text, seconds) in [("0x10", 16), ("+5", 5), ("1_0", 10), ("0b11", 3), ("", 0)] {
        let digits = String::from_iter(text.bytes().map(|byte| format!("{byte:02x}")));
        let ran = run(&folder, "", &format!("0x0501{:08x}{digits}", text.len()), "None").done();
        assert_starts(&ran, &format!("storage = Some \"1970-01-01T00:00:{seconds:02}Z\""));
    }
}

/// The signature is right for the Ed25519 key, but is spelt as one of P-256.
#[test]
fn a_signature_keeps_its_curve_only_in_a_parameter() {
    let key = "(\"edpkuhEcwoLysLvodRxQLzuM3AVZvCuT6koVkUahS53mNBdE8LbuGo\" : key)";
    let signature =
        "\"p2sigaJr2yJxapMzAZQUDCowNVWLvXJ5Y8ey5tAdw3Heb78QyuVYZLGomzy4uZf1AmAskmRomPfqwCRwEc1H71WUDVKnxgVBzb\"";
    let body = format!(
        "(stored, _) = store; (stored, copy) = dup stored;
         literal = check_signature {key} ({signature} : signature) 0x050001;
         kept = check_signature {key} copy 0x050001; sent = check_signature {key} param 0x050001;
         store = (stored, [literal; kept; sent])"
    );
    let folder = Folder::with(contract("signature", "pair signature (list bool)", &body));
    assert_holds(&run(&folder, "", signature, &format!("({signature}, [])")).done(), "[True; True; False]");
    assert_holds(
        &run(&folder, "--michelson", signature, &format!("Pair {signature} {{}}")).done(),
        "[True; True; False]",
    );
}

#[test]
fn a_failure_names_its_line() {
    let body = "match param with\n| A _ -> failwith 0\n| B _ -> failwith 0\n| C o -> assert_some { opt = o }; drop res
        | D tez -> _ = tez * 9223372036854775807\n| E f -> _ = exec f 0\nend";
    let parameter = "[A : {} | B : {} | C : option nat | D : mutez | E : lambda nat nat]";
    let folder = Folder::with(contract(parameter, "{}", body));
    for (parameter, line) in [("A", 3), ("B", 4), ("C None", 5), ("D 2utz", 6), ("E <michelson { FAILWITH }>", 7)] {
        let ran = run(&folder, "", parameter, "{}");
        assert_starts(&ran.err, &format!("a.alb:{line}:"));
        assert_starts(&ran.failed(), "failed with ");
    }
    let ran = run(&folder, "--json --message-format json", "B", "{}");
    assert_eq!(json(&ran.err)["spans"][0]["line"], 4);
    assert_eq!(ran.out, "{\"failwith\":{\"int\":\"0\"}}\n");
}
