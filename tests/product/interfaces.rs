//! The interface that the chain sees, the warnings about it, and the declarations that state an intent.

use albert::{Level, Source};

use crate::support::{CONTRACT, Folder, assert_holds, contract, files_in, json, root};

const SWAPPED: &str = "def main : { value : nat; storage : nat } -> { ops : list operation; new_storage : nat } =
  drop storage; new_storage = value; ops = ([] : list operation)\n";

const CHILD: &str = "def child : { param : {}; store : nat } -> { ops : list operation; store : nat } =
  drop param; ops = ([] : list operation)
def peek : { arg : {}; store : nat } -> { r : nat } = drop arg; r = store\n";

fn taking(parameter: &str, storage: &str) -> String {
    contract(parameter, storage, "drop param")
}

fn parent(view: &str, storage: &str) -> String {
    let main =
        contract("nat", storage, "(o, _) = create_contract child (None : option key_hash) 0utz param; ops = o :: ops");
    format!("{CHILD}{view}\n{main}")
}

/// The codes of the warnings, and the optimised script on one line.
#[track_caller]
fn compiled(program: &str) -> (Vec<&'static str>, String) {
    let program = albert::check(&Source::text("a.alb", program)).unwrap_or_else(|error| panic!("{error}"));
    let script = program.compile(Level::Optimised).unwrap();
    (program.warnings().iter().map(|warning| warning.code).collect(), script.michelson().to_string())
}

#[track_caller]
fn quiet(program: &str) -> String {
    let (warnings, script) = compiled(program);
    assert_eq!(warnings, [""; 0], "{program}");
    script
}

#[track_caller]
fn refusal(program: &str) -> &'static str {
    albert::check(&Source::text("a.alb", program)).unwrap_err().diagnostics()[0].code
}

#[test]
fn each_trap_has_a_warning_whose_advice_silences_it_and_keeps_the_script() {
    let view = |inputs: &str, result: &str| {
        format!(
            "{}def get : {{ {inputs} }} -> {{ r : {result} }} = drop a; r = b\nview get = get\n",
            taking("nat", "nat")
        )
    };
    let lone_result =
        "def get : { a : nat; store : nat } -> { r : { n : nat } } = drop a; r = { n = store }\nview get = get";
    let traps = [
        (SWAPPED.to_owned(), "ambiguous-storage", "layout main.value as storage"),
        (view("a : nat; b : nat", "nat"), "ambiguous-storage", "layout get.b as storage"),
        (taking("nat", "{ config : { paused : bool }; n : nat }"), "lost-label", "layout (paused)"),
        (taking("[Nop : {} | Set : { owner : address }]", "nat"), "lost-label", "layout (owner)"),
        (taking("{ action : [A : nat | B : int] }", "nat"), "lost-label", "layout (action)"),
        (taking("nat", "map nat (list [Only : nat])"), "lost-label", "layout [Only]"),
        (format!("{}{lone_result}", taking("nat", "nat")), "lost-label", "layout (n)"),
        (contract("nat", "nat", "e = emit %e { n = param }; ops = e :: ops"), "lost-label", "layout (n)"),
        (taking("[Admin : [Stop : {}] | Pay : nat]", "nat"), "lost-entrypoint", "layout [Stop]"),
        (taking("[Admin : [Stop : {}]]", "nat"), "lost-entrypoint", "layout [Stop]"),
        (taking("or [Stop : {}] nat", "nat"), "lost-entrypoint", "layout [Stop]"),
        (
            taking("[Admin : [Set : nat | Stop : {}] | Set : nat]", "nat"),
            "lost-entrypoint",
            "layout [Set | Stop] as data",
        ),
        (
            taking("[Fund : {} | Set : [Default : {} | Strict : {}]]", "nat"),
            "nested-default",
            "layout Default as %default",
        ),
    ];
    for (program, code, declaration) in traps {
        let (warnings, script) = compiled(&program);
        assert_eq!(warnings, [code], "{program}");
        let help = albert::check(&Source::text("a.alb", &*program)).unwrap().warnings()[0].help.clone();
        assert_holds(&help.unwrap(), &format!("`{declaration}`"));
        assert_eq!(quiet(&format!("{program}\n{declaration}")), script);
    }
}

#[test]
fn two_members_with_one_name_get_a_warning() {
    let (cases, fields) = (taking("nat", "[A : nat | a : int]"), taking("{ a : nat; b : nat }", "nat"));
    assert_eq!(compiled(&cases).0, ["lost-label"]);
    assert_eq!(compiled(&format!("layout a as %b {fields}")).0, ["lost-label"]);
    assert_holds(&quiet(&format!("layout a as %a_2 {cases}")), "or (nat %a) (int %a_2)");
    assert_holds(&quiet(&format!("layout a as %b layout b as %a {fields}")), "pair (nat %b) (nat %a)");
}

#[test]
fn what_is_plain_gets_no_warning() {
    quiet(&taking("[Only : nat]", "nat"));
    quiet(&taking("[Default : {} | Pay : nat]", "[Default : {} | Strict : {}]"));
    quiet(&taking("or nat int", "[Left : nat | Right : nat]"));
    quiet(&taking("[Pay : nat | Set : { mode : [Default : {} | Strict : {}]; n : nat }]", "nat"));
    quiet(&contract("nat", "nat", "inner = { n = param }; drop inner"));
    quiet(
        &SWAPPED
            .replace("value : nat", "a : int")
            .replace("drop storage; new_storage = value", "drop a; new_storage = storage"),
    );
    assert_eq!(albert::check(&Source::text("a.alb", "layout (b, a) type t = { n : nat }")).unwrap().warnings(), []);
}

#[test]
fn the_storage_is_the_input_that_is_declared() {
    let setter = Folder::with(format!("{SWAPPED}layout main.storage as storage"));
    let mixed = "def main : { z : int; a : nat } -> { ops : list operation; s : nat } = s = abs z; drop a; ops = ([] : list operation)";
    for engine in ["", "--compiled", "--compiled -O0"] {
        assert_eq!(setter.run(&format!("a.alb {engine}"), "1", "2").done(), "storage = 1\noperations = []\n");
    }
    assert_eq!(quiet(&format!("layout main.storage as storage {SWAPPED}")), quiet(&setter.read("a.alb")));
    assert_eq!(refusal(mixed), "not-a-contract");
    assert_holds(&quiet(&format!("{mixed} layout main.a as storage")), "parameter int ; storage nat");
    assert_eq!(refusal(&format!("{SWAPPED}layout main.valeu as storage")), "unknown-variable");
    assert_eq!(refusal(&format!("layout mian.value as storage {SWAPPED}")), "unknown-function");
    assert_eq!(
        refusal(&format!("{SWAPPED}layout main.value as storage layout main.storage as storage")),
        "conflicting-layouts"
    );
}

#[test]
fn a_layout_that_no_type_of_the_contract_has_is_reported_with_the_nearest_labels() {
    let transfer = taking("{ to_ : address; token_id : nat; amount : nat }", "nat");
    for layout in [
        "(to_, (token_id, amout))",
        "(to_, token_id)",
        "[Up | Down]",
        "Mint as %mint.v2",
        "(b, a) type t = { a : nat; b : nat }",
    ] {
        assert_eq!(compiled(&format!("layout {layout}\n{transfer}")).0, ["unused-layout"], "{layout}");
    }
    quiet(&format!("layout (b, a)\n{}", contract("nat", "bytes", "drop store; store = pack { a = param; b = 1 }")));
    quiet(&format!("layout (remainder, quotient)\n{}", contract("nat", "nat", "_ = param /mod 2")));

    let folder = Folder::with(format!("import \"lib.alb\"\n{transfer}"));
    folder.write("lib.alb", "layout (b, a) type spare = { a : nat; b : nat }");
    folder.albert("check a.alb").done();
    folder.write("lib.alb", "layout (to_, token_id, amout) type t = { to_ : address; token_id : nat; amout : nat }");
    assert_holds(&folder.albert("check a.alb").warned().err, "for `amout`, did you mean `amount`?");
}

#[test]
fn a_variant_is_data_where_it_is_declared_so_or_its_names_are_taken() {
    let (side, mode) = ("[Long : {} | Short : {}]", "[Default : {} | Strict : [A : {} | B : {}]]");
    let data = "layout [Default | Strict] as data\n";
    for (program, parameter) in [
        (
            taking(&format!("[Close : {side} | Open : {side}]"), "nat"),
            "(or (or %close unit unit) (or %open unit unit))",
        ),
        (
            taking("[A : [Add : nat | Sub : nat] | B : [Add : nat | Sub : nat]]", "nat"),
            "(or (or %a nat nat) (or %b nat nat))",
        ),
        (taking("[Pause : {} | Set : [Pause : {} | Run : {}]]", "nat"), "(or (unit %pause) (or %set unit unit))"),
        (
            taking(&format!("[Admin : [Stop : {{}} | Turn : {side}] | Open : {side}]"), "nat"),
            "(or (or %admin (unit %stop) (or %turn unit unit)) (or %open unit unit))",
        ),
        (
            taking(&format!("[Fund : {{}} | Set : {mode}]"), "nat") + data,
            "(or (unit %fund) (or %set unit (or unit unit)))",
        ),
        (taking(mode, "nat") + data, "(or unit (or unit unit))"),
    ] {
        assert_holds(&quiet(&program), &format!("parameter {parameter} ;"));
    }
    assert_holds(
        &quiet(&(taking("nat", mode) + data)),
        "storage (or (unit %default) (or %strict (unit %a) (unit %b)))",
    );
    assert_eq!(refusal(&taking("[Add : nat | add : nat]", "nat")), "invalid-entrypoints");

    let folder = Folder::with(contract(
        &format!("[Close : {side} | Open : {side}]"),
        side,
        "drop store; store = match param with Close s -> s | Open s -> s end",
    ));
    assert_holds(&folder.run("a.alb --entrypoint open --compiled", "Short", "Long").done(), "storage = Short");
    assert_holds(&folder.run("a.alb --entrypoint long", "{}", "Long").stopped(1), "unknown-entrypoint");
}

#[test]
fn any_name_that_the_protocol_allows_can_be_declared_and_called() {
    for name in ["mint.v2", "Mint", "2fa", "a%b@c_", "end"] {
        let body = format!(
            "drop param; own = self %{name}; a = address own; found = (contract %{name} (\"{CONTRACT}\" : address) : option (contract nat));
             {{ res = c }} = assert_some {{ opt = found }}; o = transfer_tokens 1 0utz c; e = emit %{name} a; drop ops; ops = [o; e]"
        );
        let view = format!(
            "def get : {{ a : {{}}; store : nat }} -> {{ r : nat }} = drop a; r = store\nview \"{name}\" = get"
        );
        let program = format!("layout M as %{name}\n{}{view}\n", contract("[M : nat | Stop : {}]", "nat", &body));
        assert_holds(&quiet(&program), &format!("parameter (or (nat %{name}) (unit %stop))"));
        let folder = Folder::with(&program);
        folder.write("tree.JSON", folder.albert("parse a.alb").done());
        folder.write("printed.alb", folder.albert("fmt tree.JSON").done());
        for arguments in ["a.alb", "a.alb --compiled", "tree.JSON", "printed.alb"] {
            let ran = json(&folder.run(&format!("{arguments} --entrypoint {name} --json"), "5", "0").done());
            assert_eq!([&ran["operations"][0]["parameters"]["entrypoint"], &ran["operations"][1]["tag"]], [name; 2]);
            assert_eq!(folder.run(&format!("{arguments} --view {name}"), "{}", "7").done(), "result = 7\n");
        }
    }
    assert_holds(&quiet(&format!("layout a as %A.1\n{}", taking("nat", "{ a : nat; b : nat }"))), "(nat %A.1)");
    assert_eq!(
        refusal(&format!("layout A as %{}\n{}", "a".repeat(32), taking("[A : nat | B : nat]", "nat"))),
        "invalid-name"
    );
}

#[test]
fn the_new_declarations_reserve_no_word() {
    let body =
        "as = param; data = as; storage = data; michelson = storage; b = 1 <michelson; drop b; utf8 = 1; drop utf8";
    quiet(&format!(
        "layout data as %storage\nlayout (as, data)\n{}",
        contract("nat", "{ as : nat; data : nat }", body)
    ));
}

#[test]
fn a_view_goes_to_the_contract_that_it_is_declared_for() {
    let views = |script: &str| {
        let (child, _) = script.split_once("CREATE_CONTRACT").unwrap().1.split_once("PAIR }").unwrap();
        assert!(!child.contains("view"));
        (script.matches("view \"peek\"").count(), script.ends_with("view \"peek\" unit nat { CDR } }"))
    };
    let (warnings, unowned) = compiled(&parent("view peek = peek", "nat"));
    assert_eq!((warnings, views(&unowned)), (vec!["ambiguous-view"], (1, true)));
    assert_eq!(quiet(&(parent("", "nat") + "view peek = peek for main")), unowned);
    assert_eq!(views(&quiet(&parent("view peek = peek for child", "int"))), (1, false));
    assert_eq!(
        views(&quiet(&(parent("view peek = peek for child", "nat") + "view \"peek\" = peek for main"))),
        (2, true)
    );

    let folder = Folder::with(parent("", "int") + "view peek = peek for child");
    for engine in ["", "--compiled", "--compiled -O0"] {
        let ran = json(&folder.run(&format!("a.alb --json {engine}"), "1", "+0").done());
        assert_eq!(ran["operations"][0]["script"]["code"][3]["args"][0]["string"], "peek");
    }
    assert_eq!(folder.run("a.alb --main child --view peek", "{}", "3").done(), "result = 3\n");
    assert_holds(&Folder::with(parent("view peek = peek", "int")).albert("check a.alb").stopped(1), "`for child`");
    assert_eq!(refusal(&(parent("view peek = peek", "nat") + "view peek = peek for main")), "duplicate-declaration");
    assert_eq!(refusal(&parent("view peek = peek for peek", "nat")), "not-a-contract");
}

#[test]
fn a_view_cannot_hold_its_own_script() {
    let view = "def again : { arg : {}; store : nat } -> { r : lambda nat address } = drop arg; drop store;
      r = fun n : nat -> a : address do (_, a) = create_contract child (None : option key_hash) 0utz n done
      view again = again for child";
    assert_eq!(refusal(&parent(view, "int")), "not-a-view");
}

#[test]
fn an_imported_main_does_not_win_silently() {
    let folder = Folder::with(format!("import \"lib.alb\"\n{}", taking("int", "int").replace("def main", "def own")));
    folder.write("lib.alb", taking("nat", "nat"));
    let ran = folder.albert("compile a.alb").warned();
    assert_holds(&ran.err, "warning[imported-main]");
    assert_eq!(folder.albert("compile a.alb --main main").done(), ran.out);
    assert_holds(&folder.albert("compile a.alb --main own").done(), "parameter int");
}

#[test]
fn denied_warnings_are_errors_and_nothing_is_written() {
    let folder = Folder::with(SWAPPED);
    for command in ["check a.alb", "compile a.alb -o a.tz", "compile a.alb --emit lower", "info a.alb"] {
        let denied = json(&folder.albert(&format!("{command} --deny-warnings --message-format json")).stopped(1));
        assert_eq!([&denied["severity"], &denied["code"]], ["error", "ambiguous-storage"]);
        assert!(!folder.path("a.tz").exists());
    }
    for command in ["check a.alb", "compile a.alb -o a.tz"] {
        assert_eq!(
            json(&folder.albert(&format!("{command} --message-format json")).warned().err)["severity"],
            "warning"
        );
    }
    assert!(folder.path("a.tz").exists());
}

#[test]
fn an_unnamed_label_is_no_lost_one() {
    let unnamed =
        |label: &str, parameter, storage| quiet(&format!("layout {label} as unnamed\n{}", taking(parameter, storage)));
    assert_holds(&unnamed("on", "nat", "{ config : { on : bool }; n : nat }"), "(pair (bool %config) (nat %n))");
    assert_holds(&unnamed("Stop", "[Admin : [Stop : {}] | Pay : nat]", "nat"), "(or (unit %admin) (nat %pay))");
    assert_holds(&unnamed("All", "[All : [A : nat | B : int]]", "nat"), "parameter (or (nat %a) (int %b))");
    assert_holds(&unnamed("B", "nat", "[A : nat | B : int]"), "storage (or (nat %a) int)");
    // With no name, it cannot clash with another entrypoint, or take plain transfers.
    assert_holds(&unnamed("A", "[A : nat | B : [A : int | C : int]]", "nat"), "(or nat (or %b int (int %c)))");
    assert_holds(&unnamed("Default", "[A : [Default : nat | B : int] | C : int]", "nat"), "(or %a (int %b) nat)");

    let (warnings, _) = compiled(&format!("layout Absent as unnamed\n{}", taking("nat", "nat")));
    assert_eq!(warnings, ["unused-layout"]);
}

#[test]
fn an_unnamed_constructor_is_reached_through_the_whole_parameter() {
    let program = taking("[Mint : nat | Rest : [A : int | B : {}]]", "nat");
    let folder = Folder::with(format!("layout Rest as unnamed\n{program}"));
    let info = folder.albert("info a.alb").done();
    let entrypoints: Vec<_> = info.lines().filter_map(|line| line.strip_prefix("entrypoint ")).collect();
    assert_eq!(entrypoints, ["mint : nat", "a : int", "b : unit"]);
    assert_eq!(folder.albert_with("parameter a.alb", &["Rest (A 1)"]).done(), "Right (Left 1)\n");
    assert_eq!(folder.albert("parameter a.alb --entrypoint a 1").done(), "1\n");
}

#[test]
fn a_cast_costs_no_instruction() {
    let code = |body| {
        let script =
            quiet(&contract("pair nat nat", "pair bytes bytes", &format!("drop store; (a, b) = dup param; {body}")));
        script.split_once("code").unwrap().1.to_owned()
    };
    let hashes = "a = pack a; a = sha256 a; b = pack b; b = sha256 b; store = (a, b)";
    let with_cast = code(format!("b = (cast b : {{ x : nat; y : nat }}); {hashes}"));
    assert_eq!(with_cast, code(hashes.to_owned()));
    assert_eq!(with_cast.matches("SHA256").count(), 1);
}

#[test]
fn no_example_has_a_warning() {
    let examples = files_in(&root().join("examples"), "alb");
    assert!(examples.len() > 11);
    for path in examples {
        Folder::new().albert_with("check --deny-warnings", &[path.to_str().unwrap()]).done();
    }
}

#[test]
fn the_whole_parameter_is_refused_if_no_entrypoint_takes_it() {
    let folder = Folder::with(taking("[Default : or nat nat | Pay : nat]", "nat"));
    assert_holds(&folder.albert_with("parameter a.alb", &["Pay 1"]).stopped(1), "`--entrypoint pay`");
    assert_holds(&folder.albert_with("parameter a.alb", &["Default (Left 1)"]).stopped(1), "`--entrypoint default`");
    assert_eq!(folder.albert("parameter a.alb --entrypoint pay 1").done(), "1\n");
    assert_eq!(folder.albert_with("parameter a.alb --entrypoint default", &["Left 1"]).done(), "Left 1\n");

    let named_root = Folder::with(taking("[All : [Default : nat | Pay : nat]]", "nat"));
    let ran = named_root.albert_with("parameter a.alb", &["All (Pay 1)"]).warned();
    assert_eq!(ran.out, "Right 1\n");
    assert_holds(&ran.err, "`--entrypoint all`");
}
