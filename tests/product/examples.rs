//! Every example does what it says, by the rules and compiled.

use crate::support::{ALICE, BOB, CONTRACT, Folder, assert_holds, json};

/// What a call prints, which has to be the same by the rules and at both levels.
fn call(arguments: &str, parameter: &str, storage: &str) -> String {
    let folder = Folder::with_examples("");
    let ran = folder.run(arguments, parameter, storage);
    assert!(ran.err.is_empty() || ran.status == Some(3), "{}", ran.err);
    for engine in ["--compiled", "--compiled -O0"] {
        assert_eq!(folder.run(&format!("{arguments} {engine}"), parameter, storage), ran);
    }
    ran.out
}

/// The storage that a call printed, for the next call.
#[track_caller]
fn storage(printed: &str) -> &str {
    printed.lines().find_map(|line| line.strip_prefix("storage = ")).unwrap_or_else(|| panic!("{printed}"))
}

fn failure(message: &str) -> String {
    format!("failed with \"{message}\"\n")
}

#[test]
fn the_counter_adds_and_resets() {
    assert_eq!(storage(&call("counter.alb", "Add 2", "40")), "42");
    assert_eq!(storage(&call("counter.alb --entrypoint reset", "{}", "40")), "0");
}

#[test]
fn the_poll_counts_each_registered_voter_once() {
    let (chair, bob) = (format!("poll.alb --sender {ALICE}"), format!("poll.alb --sender {BOB}"));
    let start = format!(r#"{{ chair = "{ALICE}"; open = True; tally = {{| "yes" |-> 1 |}}; voters = {{||}} }}"#);
    let register = format!(r#"Register {{ voter = "{BOB}"; weight = 3 }}"#);
    assert_eq!(call(&bob, &register, &start), failure("NOT_ALLOWED"));
    let registered = call(&chair, &register, &start);
    assert_eq!(call(&bob, r#"Vote "maybe""#, storage(&registered)), failure("NO_SUCH_CHOICE"));
    assert_eq!(call(&format!("{bob} --amount 1"), r#"Vote "yes""#, storage(&registered)), failure("NO_TEZ_PLEASE"));
    let voted = call(&bob, r#"Vote "yes""#, storage(&registered));
    assert_eq!(call("poll.alb --view votes_for", r#""yes""#, storage(&voted)), "result = Some 4\n");
    assert_eq!(call(&bob, r#"Vote "yes""#, storage(&voted)), failure("NOT_A_VOTER"));
    let closed = call(&chair, "Close {}", storage(&registered));
    assert_eq!(call(&bob, r#"Vote "yes""#, storage(&closed)), failure("CLOSED"));
}

#[test]
fn the_auction_lowers_its_price_and_pays_the_seller() {
    let terms = "{ floor = 20utz; per_second = 2utz; start = \"1970-01-01T00:00:10Z\"; start_price = 100utz }";
    let start = format!(r#"{{ seller = "{ALICE}"; terms = {terms}; winner = None }}"#);
    for (now, price) in [(10, "100"), (40, "40"), (55, "20"), (1_000, "20")] {
        let quote = call(&format!("dutch_auction.alb --view price --now {now} --json"), "{}", &start);
        assert_eq!(json(&quote)["result"]["int"], price);
    }
    let buy =
        |flags: &str, storage: &str| call(&format!("dutch_auction.alb --sender {BOB} {flags}"), "Buy {}", storage);
    assert_eq!(buy("--now 9 --amount 100", &start), failure("NOT_STARTED"));
    assert_eq!(buy("--now 40 --amount 39", &start), failure("TOO_LOW"));
    let payment = &json(&buy("--now 40 --amount 40 --json", &start))["operations"][0];
    assert_eq!([&payment["destination"], &payment["amount"]], [ALICE, "40"]);
    let sold = buy("--now 40 --amount 40", &start);
    assert_holds(storage(&sold), BOB);
    assert_eq!(buy("--now 40 --amount 40", storage(&sold)), failure("SOLD"));
}

#[test]
fn the_wallet_joins_and_splits_tickets() {
    let ticket = |name: &str, quantity: u32| format!(r#"(Pair "{CONTRACT}" "{name}" {quantity})"#);
    let holding = |quantity| format!(r#"Pair (Some {}) "{ALICE}""#, ticket("gold", quantity));
    let wallet = |sender: &str, entrypoint: &str, parameter: &str, storage: &str| {
        let flags = format!("--michelson --json --self {CONTRACT} --sender {sender} --entrypoint {entrypoint}");
        json(&call(&format!("ticket_wallet.alb {flags}"), parameter, storage))
    };
    let held = |outcome: &serde_json::Value| outcome["storage"]["args"][0].to_string();
    let empty = format!(r#"Pair None "{ALICE}""#);
    assert_holds(&held(&wallet(ALICE, "mint", r#"Pair "gold" 5"#, &empty)), r#"{"int":"5"}"#);
    assert_eq!(wallet(BOB, "mint", r#"Pair "gold" 5"#, &empty)["failwith"]["string"], "NOT_ALLOWED");
    assert_holds(&held(&wallet(BOB, "deposit", &ticket("gold", 2), &holding(5))), r#"{"int":"7"}"#);
    assert_eq!(wallet(BOB, "deposit", &ticket("lead", 2), &holding(5))["failwith"]["string"], "ANOTHER_KIND");
    let send = |quantity: u32| wallet(ALICE, "send", &format!(r#"Pair {quantity} "{BOB}""#), &holding(5));
    assert_holds(&held(&send(2)), r#"{"int":"3"}"#);
    assert_holds(&send(2)["operations"][0]["parameters"]["value"].to_string(), r#"{"int":"2"}"#);
    assert_eq!(held(&send(5)), r#"{"prim":"None"}"#);
    assert_eq!(send(6)["failwith"]["string"], "NOT_ENOUGH");
}
