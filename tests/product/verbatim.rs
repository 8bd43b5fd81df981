//! Michelson that a program writes out reaches the script, and the operations of a call, as it is written.

use crate::support::{Folder, assert_holds, contract, json};

/// Each pass would change it: the sections are out of order, and neither the types nor the code are at their shortest.
const SCRIPT: &str = "{ storage (pair :s (nat %a) (pair nat nat)) ; \
    code { LAMBDA @f nat nat { {} } ; DROP 1 ; CDR ; NIL operation ; PAIR 2 } ; parameter (unit %poke) }";
const EVENT: &str = "pair :e (nat %a) (pair nat nat)";

fn operations() -> String {
    format!(
        "(param, n) = dup param;
        (origination, _) = create_contract <michelson {SCRIPT}> (None : option key_hash) 0utz (n, 1, 2);
        event = emit %e <michelson {EVENT}> (param, 3, 4);
        ops = [origination; event]"
    )
}

/// The operations are made by the contract itself, and by a `fun`.
fn programs() -> [String; 2] {
    let in_a_fun = format!("f = fun param : nat -> ops : list operation do {} done; ops = exec f param", operations());
    [operations(), in_a_fun].map(|body| contract("nat", "{}", &format!("drop ops; {body}")))
}

#[test]
fn a_script_and_an_event_type_are_kept_at_both_levels() {
    for program in programs() {
        for level in ["-O0", "-O1"] {
            let script = Folder::with(&program).albert(&format!("compile a.alb {level}")).done();
            let script = script.split_whitespace().collect::<Vec<_>>().join(" ");
            assert_holds(&script, &format!("CREATE_CONTRACT {SCRIPT}"));
            assert_holds(&script, &format!("EMIT %e ({EVENT})"));
        }
    }
}

#[test]
fn the_rules_give_the_operations_that_the_script_gives() {
    for program in programs() {
        let folder = Folder::with(program);
        let [by_rules, compiled] = ["a.alb --json", "a.alb --json --compiled"]
            .map(|flags| json(&folder.albert(&format!("run {flags} --parameter 7 --storage {{}}")).done()));
        assert_eq!(by_rules["operations"], compiled["operations"]);
        assert_eq!(by_rules["operations"][1]["type"]["annots"][0], ":e");
    }
}
