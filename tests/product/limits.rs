//! Past a limit, the command and the library name it; short of it, they work. `LIMITS_DIR=folder` keeps the programs.

use std::collections::HashSet;

use albert::{Call, Data, Error, Level, Michelson, Outcome, Source, internals};

use crate::support::{Folder, assert_holds, assert_starts, contract};

const HUGE: usize = 100_000;
const DOUBLINGS: usize = 40;

/// Runs the library on no more stack than Rust gives a new thread, drops included.
fn on_small_stack(job: impl FnOnce() + Send) {
    let thread = std::thread::Builder::new().stack_size(2 << 20).name(std::thread::current().name().unwrap().into());
    std::thread::scope(|scope| thread.spawn_scoped(scope, job).unwrap().join().unwrap());
}

fn keep(name: &str, program: &str) {
    if let Some(folder) = std::env::var_os("LIMITS_DIR") {
        std::fs::write(std::path::Path::new(&folder).join(format!("{name}.alb")), program).unwrap();
    }
}

#[track_caller]
fn assert_refused(program: &str, command: &str, limit: &str, by_library: impl FnOnce(Source) -> Error + Send) {
    let message = Folder::with(program).albert(command).stopped(1);
    assert_holds(&message, "a.alb");
    assert_holds(message.lines().next().unwrap(), limit);
    on_small_stack(|| assert_eq!(by_library(Source::text("a.alb", program)).to_string(), message.trim_end()));
}

#[track_caller]
fn refused(name: &str, program: &str, limit: &str) {
    keep(name, program);
    assert_refused(program, "compile a.alb", limit, |source| {
        albert::check(&source).and_then(|program| program.compile(Level::Optimised)).unwrap_err()
    });
}

/// The contract takes `{}` and stores a `nat`.
#[track_caller]
fn stopped(name: &str, body: &str, steps: Option<u64>, limit: &str) {
    let program = contract("{}", "nat", &format!("drop param; {body}"));
    keep(&format!("run_{name}"), &program);
    let flag = steps.map_or(String::new(), |steps| format!("--max-steps {steps}"));
    let call = steps.into_iter().fold(Call::new(Data::albert("{}"), Data::albert("0")), Call::max_steps);
    for (engine, call) in [("", call.clone()), ("--compiled", call.compiled(Level::Optimised))] {
        let command = format!("run a.alb --parameter {{}} --storage 0 {flag} {engine}");
        assert_refused(&program, &command, limit, |source| albert::check(&source).unwrap().run(&call).unwrap_err());
    }
}

/// By the rules and at both levels, and again after going through the formatter, JSON and the tree.
#[track_caller]
fn gives(program: &str, parameter: &str, wanted: &str) {
    on_small_stack(|| {
        let source = Source::text("a.alb", program);
        let checked = albert::check(&source).unwrap_or_else(|error| panic!("{error}"));
        let call = Call::new(Data::albert(parameter), Data::albert("0"));
        for call in [call.clone(), call.clone().compiled(Level::Naive), call.compiled(Level::Optimised)] {
            let outcome = checked.run(&call).unwrap_or_else(|error| panic!("{error}"));
            assert!(
                matches!(&outcome, Outcome::Returned { storage, .. } if storage.to_string() == wanted),
                "{outcome}"
            );
        }
        let script = checked.compile(Level::Naive).unwrap();
        assert!(!script.source_map().instructions.is_empty() && script.to_string().starts_with("parameter"));
        let tree = albert::parse(&source).unwrap();
        assert!(tree == tree.clone());
        let (text, json) = (albert::format(&source).unwrap(), albert::to_json(&source).unwrap());
        for source in [Source::text("a.alb", text), Source::json("a.json", json), Source::ast("a", &tree).unwrap()] {
            let again = albert::check(&source).unwrap().compile(Level::Naive).unwrap();
            assert_eq!(again.michelson().to_json(), script.michelson().to_json());
        }
    });
}

fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    [open.repeat(depth), core.to_owned(), close.repeat(depth)].concat()
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| line(n) + "\n").collect()
}

/// Contracts from a `nat` to a `nat`, which give their parameter.
fn nested(depth: usize) -> [(&'static str, String); 5] {
    [
        ("braces", format!("x = {}; drop x", nest("{ a = ", "1", " }", depth))),
        ("parentheses", format!("param = {}", nest("(", "param", ")", depth))),
        ("brackets", format!("x = {}; drop x", nest("[", "1", "]", depth))),
        ("matches", nest("match True with False _ -> noop | True _ -> ", "noop", " end", depth)),
        ("types", format!("x = (None : {}); drop x", nest("option (", "nat", ")", depth))),
    ]
    .map(|(name, body)| (name, contract("nat", "nat", &format!("{body}; store = store + param"))))
}

#[test]
fn a_thousand_levels_of_nesting_work() {
    nested(1_000).iter().for_each(|(_, program)| gives(program, "7", "7"));
}

#[test]
fn the_deepest_results_can_be_used_on_a_small_stack() {
    fn use_fully(michelson: &Michelson, depth: usize) {
        assert!(HashSet::from([michelson.clone()]).contains(michelson));
        let sizes = [format!("{michelson:?}").len(), michelson.to_json().len(), michelson.to_bytes().len()];
        assert!(sizes.iter().all(|&size| size > depth));
    }
    on_small_stack(|| {
        let ty = nest("option (", "lambda nat nat", ")", 1_900);
        let program = albert::check(&Source::text("a.alb", contract("{}", &ty, "drop param"))).unwrap();
        let storage = Data::michelson(nest("Some (", &format!("Some {}", nest("{", "", "}", 7_000)), ")", 1_899));
        let call = Call::new(Data::albert("{}"), storage.clone());
        for call in [call.clone(), call.compiled(Level::Optimised)] {
            let outcome = program.run(&call).unwrap();
            assert!(outcome == outcome.clone() && outcome.to_json().len() > 8_900);
        }
        use_fully(&program.storage(&storage).unwrap(), 8_900);
        use_fully(program.interface().unwrap().storage.michelson(), 1_900);
        use_fully(program.compile(Level::Optimised).unwrap().michelson(), 1_900);
    });
}

#[test]
fn a_hundred_thousand_levels_of_nesting_do_not() {
    nested(HUGE).iter().for_each(|(name, program)| refused(name, program, "limit of 2500 levels"));
}

#[test]
fn nor_do_they_in_a_value_or_a_tree() {
    let folder = Folder::with(contract("nat", "nat", "drop param"));
    assert_holds(&folder.run("a.alb", &nest("(", "1", ")", HUGE / 2), "1").stopped(1), "limit");
    assert_holds(&folder.run("a.alb --michelson", &nest("{", "", "}", HUGE / 2), "1").stopped(1), "limit");
    folder.write("a.json", nest("[", "", "]", HUGE));
    assert_starts(&folder.albert("check --input json a.json").stopped(1), "a.json:1:");
}

#[test]
fn sixteen_megabytes_of_source_work_and_twice_as_many_do_not() {
    let padded = |bytes: usize| format!("// {}\n{}", "x".repeat(bytes), contract("nat", "nat", "drop param"));
    assert_starts(&Folder::with(padded(16 << 20)).albert("compile a.alb").done(), "parameter nat");
    refused("source_size", &padded(internals::SOURCE_BYTES), "limit on source size");
}

#[test]
fn aliases_that_double() {
    let aliases = lines(DOUBLINGS, |n| format!("type t{} = pair t{n} t{n}", n + 1));
    let main = contract(&format!("t{DOUBLINGS}"), "nat", "drop param");
    refused("doubling_aliases", &format!("type t0 = nat\n{aliases}{main}"), "2001 nodes");
}

#[test]
fn dups_that_double() {
    let body = lines(DOUBLINGS, |_| "param = dup param;".to_owned());
    refused("doubling_dups", &contract("nat", "nat", &format!("{body} drop param")), "2001 nodes");
}

#[test]
fn calls_that_double() {
    let ty = "{ x : nat } -> { x : nat }";
    let functions = lines(DOUBLINGS, |n| format!("def f{} : {ty} = f{n} {{ x = x }}; f{n} {{ x = x }}", n + 1));
    let main = contract("{}", "nat", &format!("drop param; f{DOUBLINGS} {{ x = store }}; store = x"));
    let program = format!("def f0 : {ty} = x = x + 1\n{functions}{main}");
    refused("doubling_calls", &program, "inlining limit");
    let run = Folder::with(program).run("a.alb --max-steps 100000", "{}", "0");
    assert_holds(&run.stopped(1), "limit of 100000 steps");
}

#[test]
fn a_million_digits() {
    let digits = "7".repeat(1_000_000);
    let program = contract("{}", "nat", &format!("drop param; store = store + {digits}"));
    refused("digits", &program, "limit of 10000 digits");
}

#[test]
fn more_live_variables_than_dig_reaches() {
    let program = |count: usize| {
        let bind = lines(count, |n| format!("(param, x{n}) = dup param; x{n} = x{n} + {n};"));
        // Adding up in the order of binding, after a loop that needs them all, keeps every one on the stack.
        let touch = lines(count, |n| format!("x{n} = x{n} + 1;"));
        let add = lines(count, |n| format!("store = store + x{n};"));
        contract("nat", "nat", &format!("{bind} for _ in [1] do {touch} done; {add} drop param"))
    };
    gives(&program(300), "0", "45150");
    refused("live_variables", &program(1_100), "1023");
}

#[test]
fn an_import_cycle() {
    let folder = Folder::with("import \"b.alb\"");
    folder.write("b.alb", "\nimport \"a.alb\"");
    let message = folder.albert("check a.alb").stopped(1);
    assert_starts(&message, "b.alb:2:");
    assert_holds(&message, "a.alb -> b.alb -> a.alb");
}

#[test]
fn imports_that_never_end() {
    on_small_stack(|| {
        let next =
            |_: &str, path: &str| Ok(Source::text(path, format!("import \"{}\"", path.parse::<u32>().unwrap() + 1)));
        let error = albert::Checker::new().imports(next).check(&Source::text("0", "import \"1\"")).unwrap_err();
        assert_holds(&error.diagnostics()[0].message, "limit of 10000 files");
    });
}

#[test]
fn unpack_gives_none_for_deep_or_oversized_bytes() {
    let body = "x = (unpack param : option (option (lambda nat nat)));
        store = match x with None _ -> store | Some _ -> store + 1 end";
    let program = contract("bytes", "nat", body);
    gives(&program, "0x050306", "1");
    gives(&program, &format!("0x05{}0306", "0509".repeat(HUGE)), "0");
    gives(&program, "0x050509027fffffff", "0");
}

#[test]
fn a_stored_list_may_be_longer_than_a_run_may_nest() {
    const LENGTH: usize = 210_000;
    let program = "def main : { param : {}; store : list {} } -> { ops : list operation; store : list {} } =
        drop param; ops = ([] : list operation)";
    let storage = Data::michelson(format!("{{ {} }}", "Unit; ".repeat(LENGTH)));
    on_small_stack(|| {
        let outcome =
            albert::check(&Source::text("a.alb", program)).unwrap().run(&Call::new(Data::albert("{}"), storage));
        assert_eq!(outcome.unwrap().to_string().matches("{}").count(), LENGTH);
    });
}

#[test]
fn a_loop_that_never_ends() {
    let body = "again = True; loop again do store = store + 1; again = True done";
    stopped("endless_loop", body, Some(50_000), "limit of 50000 steps");
}

#[test]
fn a_recursion_that_never_ends() {
    let body = "f = fun rec f x : nat -> y : nat do y = exec f x; y = y + 1 done; store = exec f store";
    stopped("endless_recursion", body, None, "limit of");
}

#[test]
fn values_that_double_for_ever() {
    for (name, start, double, limit) in [
        ("doubling_bytes", "0x00", "concat a b", "MB of memory"),
        ("squaring_number", "2", "a * b", "limit of 1048576 bits"),
    ] {
        let body = format!("x = {start}; again = True; loop again do (a, b) = dup x; x = {double}; again = True done");
        stopped(name, &format!("{body}; failwith x"), Some(100_000_000), limit);
    }
}

#[test]
fn a_tuple_too_long_for_any_type_is_stopped_early() {
    let program = contract("{}", "nat", &format!("drop param; _ = (1{})", ", 1".repeat(20_000)));
    let message = Folder::with(program).albert("check a.alb").stopped(1);
    assert_holds(&message, "more than 20");
    assert_holds(&message, "MB of terms, which is the limit");
}
