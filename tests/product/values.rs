//! Values in the forms that people have them in.

use crate::support::{ALICE, CONTRACT, COUNTER, Folder, assert_holds, assert_starts, contract, json};

const ENGINES: [&str; 3] = ["", "--compiled", "--compiled -O0"];

/// A contract that stores its parameter.
fn setter(ty: &str) -> Folder {
    Folder::with(contract(ty, ty, "drop store; store = param"))
}

fn stored(printed: &str) -> &str {
    printed.lines().find_map(|line| line.strip_prefix("storage = ")).unwrap_or_else(|| panic!("{printed}"))
}

#[test]
fn a_value_comes_from_a_file_in_any_encoding_or_from_standard_input() {
    let folder = setter("{ n : nat; text : bytes }");
    let text = "// caf\u{e9}\r\n{ n = 1;\r\n  text = utf8 \"\u{e9}\" }\r\n";
    folder.write("utf8", format!("\u{feff}{text}"));
    folder.write("utf16", Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes)));
    folder.write("latin1", Vec::from_iter(text.chars().map(|character| character as u8)));
    for file in ["@utf8", "@utf16", "@latin1"] {
        assert_eq!(folder.albert_with("storage a.alb", &[file]).done(), "Pair 1 0xc3a9\n");
        assert_eq!(folder.albert_with("parameter a.alb", &[file]).done(), "Pair 1 0xc3a9\n");
        assert_eq!(stored(&folder.run("a.alb", file, file).done()), "{ n = 1; text = 0xc3a9 }");
    }
    assert_eq!(folder.albert_reading("storage a.alb --michelson @-", "Pair 1 0x # none\n").done(), "Pair 1 0x\n");
    folder.write("wrong", "{ n = 1;\n  text = 2 }");
    assert_starts(&folder.albert("storage a.alb @wrong").stopped(1), "wrong:2:10: error");
    assert_holds(&folder.albert("storage a.alb @absent").stopped(2), "cannot read absent");
    assert_holds(&folder.albert_reading("run a.alb --parameter @- --storage @-", "").stopped(2), "only once");
    assert_holds(&folder.albert_reading("storage - @-", "").stopped(2), "only once");
}

#[test]
fn michelson_is_text_or_json_and_readable_or_optimised() {
    let folder = setter("{ a : address; b : timestamp; c : nat; d : list nat }");
    let optimised = r#"[{"bytes": "000002298c03ed7d454a101eb7022bc95f7e5f41ac78"}, {"int": "60"}, {"int": "1"}, []]"#;
    let readable = format!("Pair \"{ALICE}\" \"1970-01-01T00:01:00Z\" 1 {{}}\n");
    let printed = folder.albert_with("storage a.alb --michelson --json", &[&readable]).done();
    let script = format!(r#"{{"code": [], "storage": {optimised}}}"#);
    let whole = format!(r#"{{"balance": "0", "script": {script}}}"#);
    let text = "{ 0x000002298c03ed7d454a101eb7022bc95f7e5f41ac78 ; 60 ; 1 ; {} }";
    for data in [optimised, &printed, &script, &whole, text] {
        assert_eq!(folder.albert_with("storage a.alb --michelson", &[data]).done(), readable);
        assert_holds(&folder.run("a.alb --michelson", optimised, data).done(), ALICE);
    }
    let wrong = script.replace(r#"{"int": "1"}"#, "\n {\"int\": \"-1\"}");
    assert_starts(&folder.albert_with("storage a.alb --michelson", &[&wrong]).stopped(1), "<storage>:2:2: error");
    assert_holds(&folder.albert_with("storage a.alb", &[&printed]).stopped(1), "`--michelson`");

    let (counter, call) = (Folder::with(COUNTER), r#"{"entrypoint": "add", "value": {"int": "2"}}"#);
    assert_eq!(stored(&counter.run("a.alb --michelson", call, "40").done()), "42");
    assert_eq!(counter.albert_with("parameter a.alb --michelson", &[call]).done(), "2\n");
    assert_holds(&counter.run("a.alb --michelson --entrypoint reset", call, "40").stopped(1), "not of `reset`");
    let transaction = format!(r#"{{"kind": "transaction", "amount": "0", "parameters": {call}}}"#);
    assert_eq!(stored(&counter.run("a.alb --michelson", &transaction, "40").done()), "42");
}

#[test]
fn all_that_a_run_prints_is_the_next_storage() {
    let folder = Folder::with(contract("nat", "list nat", "store = param :: store; e = emit 0; ops = e :: ops"));
    folder.albert("compile a.alb -o a.tz").done();
    for (file, empty, both) in [("a.alb", "[]", "[2; 1]"), ("a.tz", "{}", "{ 2 ; 1 }")] {
        folder.write("first", folder.run(file, "1", empty).done().replace('\n', "\r\n"));
        assert_eq!(stored(&folder.run(file, "2", "@first").done()), both);
    }
    assert_starts(&folder.run("a.alb", "2", "storage = 1utz").stopped(1), "<storage>:1:11: error");
}

#[test]
fn michelson_text_may_use_macros() {
    let folder = Folder::with(contract("lambda nat nat", "bytes", "drop store; store = pack param"));
    let packed = |code| folder.run("a.alb --michelson", code, "0x").done();
    assert_eq!(packed("{ DUP; CMPEQ; DROP; PUSH nat 1 }"), packed("{ DUP; { COMPARE; EQ }; DROP; PUSH nat 1 }"));
}

#[test]
fn a_big_map_may_be_its_number() {
    let storage = "{ ledger : big_map nat { a : nat; b : nat }; more : list (big_map nat int); n : nat }";
    let body = "{ ledger = l; more = m; n = _ } = store; (l, copy) = dup l; found = copy[param];
        n = match found with Some r -> r.b | None _ -> 0 end; store = { ledger = l; more = m; n = n }";
    let folder = Folder::with(contract("nat", storage, body));
    folder.write("ledger.json", r#"[{"prim": "Elt", "args": [{"int": "1"}, [{"int": "2"}, {"int": "3"}]]}]"#);
    let albert =
        ["{ ledger = 17; more = [18]; n = 0 }", "--big-map=17={| 1 |-> { a = 2; b = 3 } |}", "--big-map=18={||}"];
    let michelson = ["Pair 17 { 18 } 0", "--big-map=17=@ledger.json", "--big-map=18={}", "--michelson"];
    for arguments in [&albert[..], &michelson] {
        for engine in ENGINES {
            let ran = folder.albert_with(&format!("run a.alb {engine} --parameter 1 --storage"), arguments).done();
            assert_eq!(stored(&ran), "{ ledger = {| 1 |-> { a = 2; b = 3 } |}; more = [{||}]; n = 3 }");
        }
        assert_eq!(folder.albert_with("storage a.alb", arguments).done(), "Pair { Elt 1 (Pair 2 3) } { {} } 0\n");
    }
    let unknown = folder.run("a.alb --michelson --big-map 5={}", "1", "Pair 17 {} 9").warned();
    assert_eq!(stored(&unknown.out), "{ ledger = {||}; more = []; n = 0 }");
    assert_starts(&unknown.err, "<storage>:1:6: warning[unknown-big-map]");
    assert_holds(&unknown.err, "no value names big map 5");
    assert_holds(&folder.albert_with("storage a.alb", &albert[..2]).stopped(1), "`--big-map 18=VALUE`");
    assert_starts(
        &folder.albert_with("storage a.alb --big-map 18=1utz", &albert[..2]).stopped(1),
        "<big map 18>:1:1: ",
    );
    assert_holds(&folder.albert("storage a.alb 0 --big-map 1={||} --big-map 1={||}").stopped(2), "twice");
    let in_program = contract("nat", "nat", "drop param; _ = (17 : big_map nat nat)");
    assert_holds(&Folder::with(in_program).albert("check a.alb").stopped(1), "cannot be written in a program");
}

#[test]
fn the_empty_sapling_state_has_a_text() {
    let folder = setter("{ s : sapling_state 8; n : nat }");
    for state in ["{}", "sapling_empty_state"] {
        let value = format!("{{ n = 1; s = {state} }}");
        assert_eq!(folder.albert_with("storage a.alb", &[&value]).done(), "Pair 1 {}\n");
        assert_eq!(stored(&folder.run("a.alb", &value, &value).done()), "{ n = 1; s = sapling_empty_state }");
    }
}

#[test]
fn a_ticket_in_a_first_storage_gets_a_warning() {
    let (folder, ticket) = (setter("option (ticket string)"), format!(r#"Some ("{CONTRACT}", "a", 5)"#));
    let ran = folder.albert_with("storage a.alb", &[&ticket]).warned();
    assert_holds(&ran.err, "warning[forged-ticket]");
    assert_eq!(folder.albert_with("parameter a.alb", &[&ticket]).done(), ran.out);
    assert_eq!(folder.albert("storage a.alb None").done(), "None\n");
}

#[test]
fn a_printed_lambda_reads_back_and_runs() {
    let body = "plus = fun both : pair nat nat -> sum : nat do (a, b) = both; sum = a + b done;
        (f, n) = store; n = exec f n; f = apply plus param; store = (f, n)";
    let folder = Folder::with(contract("nat", "pair (lambda nat nat) nat", body));
    for engine in ENGINES {
        let first = folder.run(&format!("a.alb {engine}"), "10", "(<michelson { DUP ; MUL }>, 3)").done();
        assert_starts(stored(&first), "(<michelson { PUSH nat 10 ; PAIR ;");
        assert!(stored(&folder.run(&format!("a.alb {engine}"), "0", stored(&first)).done()).ends_with(", 19)"));
    }
}

#[test]
fn a_lambda_in_michelson_is_checked_and_never_rewritten() {
    let code = "{ PUSH @a (pair nat nat timestamp) (Pair 1 (Pair 2 0)) ; DROP ; { DUP ; SWAP } ; ADD }";
    let commented = code.replace("DROP ;", "DROP ; # -> }\n  /* > */");
    let body = format!(
        "f = (<michelson {commented}> : lambda nat nat);\n  (f, g) = dup f; drop store; n = exec g param; store = ([f], n)"
    );
    let folder = Folder::with(contract("nat", "pair (list (lambda nat nat)) nat", &body));
    folder.albert("fmt a.alb").done();
    assert_holds(&folder.read("a.alb"), &commented);
    folder.write("tree.json", folder.albert("parse a.alb").done());
    folder.write("printed.alb", folder.albert("fmt tree.json").done());
    for arguments in ["a.alb -O0", "a.alb", "tree.json", "printed.alb"] {
        let script = folder.albert(&format!("compile {arguments}")).done();
        assert_holds(&Vec::from_iter(script.split_whitespace()).join(" "), code);
    }
    assert!(stored(&folder.run("a.alb", "21", "([], 0)").done()).ends_with(", 42)"));
    assert_holds(&folder.albert_with("storage a.alb", &[&format!("([<michelson {code}>], 0)")]).done(), code);

    let refusal = |rhs: &str| {
        Folder::with(contract("{}", "{}", &format!("drop param; _ =\n{rhs}"))).albert("check a.alb").stopped(1)
    };
    assert_starts(
        &refusal("(<michelson { DUP ;\n  CMPEQ ; ADD }> : lambda nat nat)"),
        "a.alb:4:11: error[invalid-literal]",
    );
    assert_holds(&refusal("(<michelson { DROP ; SELF ; ADDRESS }> : lambda nat address)"), "SELF cannot be used");
    assert_holds(&refusal("<michelson {}>"), "needs a `lambda` type");
    assert_holds(&refusal("(<michelson {} : lambda nat nat)"), "never closed");
    assert_holds(&refusal("(\"{}\" : lambda nat nat)"), "type-mismatch");
}

#[test]
fn flags_take_units_and_dates_and_a_unit_parameter_may_be_left_out() {
    let body = "drop param; drop store; a = amount; b = balance; t = now; store = (a, b, t)";
    let folder = Folder::with(contract("[Go : {} | Other : nat]", "pair mutez (pair mutez timestamp)", body));
    let run = |flags: &str| folder.albert(&format!("run a.alb --storage (0utz,0utz,0) {flags}"));
    let ran = run("--entrypoint go --amount 500utz --balance 1.5tz --now 2026-01-31").done();
    assert_eq!(stored(&ran), r#"(500utz, 1500000utz, "2026-01-31T00:00:00Z")"#);
    for flags in [
        "--amount 1.5",
        "--amount 0.0000001tz",
        "--amount 1tzz",
        "--amount 9999999999999tz",
        "--now 2026-02-30",
        "--now=",
    ] {
        run(&format!("--entrypoint go {flags}")).stopped(2);
    }
    assert_holds(&run("--entrypoint other").stopped(2), "a parameter of type `nat` is needed");
    assert_holds(&run("").stopped(2), "`--entrypoint`: `go` and `other`");
    assert_eq!(folder.albert("parameter a.alb --entrypoint go").done(), "Unit\n");
}

/// The bytes are spelt out by hand, and the hashes are those that pytezos gives.
#[test]
fn pack_prints_the_bytes_and_the_key_hash() {
    let folder = Folder::with("layout (b, a) type request = { a : nat; b : string }");
    let pack = |arguments: &[&str]| folder.albert_with("pack", arguments);
    assert_eq!(pack(&["1", "nat"]).done(), "0x050001\nexpru2dKqDfZG8hu4wNGkiyunvq2hdSKuVYtcKta7BWP6Q18oNxKjS\n");
    assert_eq!(json(&pack(&["--json", "-1", "int"]).done())["bytes"], "050041");
    let pair = pack(&["(\"x\", 1)", "pair string nat"]).done();
    assert_starts(&pair, "0x0507070100000001780001\n");
    for arguments in [
        &["--program", "a.alb", "{ a = 1; b = \"x\" }", "request"][..],
        &["--michelson", "Pair \"x\" 1", "{ a : string; b : nat }"],
        &["(\"x\", 1)", "pair (string %s) (nat %n)"],
        &["(\"x\", 1)", r#"{"prim": "pair", "args": [{"prim": "string"}, {"prim": "nat"}]}"#],
    ] {
        assert_eq!(pack(arguments).done(), pair);
    }
    assert_starts(&pack(&["(1, 2, 3, 4)", "pair nat nat nat nat"]).done(), "0x050707000107070002070700030004\n");
    assert_starts(&pack(&["{||}", "big_map nat nat"]).stopped(1), "<type>:1:1: error[type-not-allowed]");
    assert_starts(&pack(&["1", "naat"]).stopped(1), "<type>:1:1: error[unknown-type]");
    assert_starts(&pack(&["-1", "nat"]).stopped(1), "<value>:1:1: ");
}
