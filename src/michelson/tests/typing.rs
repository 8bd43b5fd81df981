//! What the type checker accepts and refuses.

use super::*;

/// Checks code on the stack of a contract whose parameter and storage are `unit`.
fn code(text: &str) -> Result<Snippet, Error> {
    check_code(&node(&format!("{{ {text} }}")), &[ty("pair unit unit")], Some(&ty("unit")))
}

#[test]
fn ill_typed_code_is_refused_for_its_reason() {
    for (text, reason) in [
        ("FAILWITH ; UNIT", "after code that always fails"),
        ("PUSH bool True ; IF { FAILWITH } { FAILWITH } ; DROP", "after code that always fails"),
        ("UNIT ; DIP { FAILWITH }", "must not always fail"),
        ("NIL nat ; MAP { FAILWITH }", "not always fail"),
        ("NIL nat ; MAP { DROP 2 ; UNIT }", "differ"),
        ("NIL nat ; ITER {}", "differ"),
        ("PUSH bool True ; LOOP { DROP ; UNIT ; PUSH bool True }", "at depth 1"),
        ("UNIT ; PUSH bool True ; IF { SWAP } {}", "at depth 0"),
        ("PUSH bool True ; IF { PUSH bool True ; IF { CAR } { CDR } } {}", "differ"),
        ("LAMBDA unit unit { SELF ; DROP }", "SELF cannot"),
        ("SELF %absent", "no entrypoint"),
        ("SENDER ; CONTRACT %default unit", "leaving the entrypoint out"),
        ("EMIT %a_tag_of_just_thirty_two_letters", "over 31"),
        ("DIG 1024", "from 0 to 1023"),
        ("GET 2048", "from 0 to 2047"),
        ("DUP 0", "from 1 to"),
        ("AMOUNT ; AMOUNT ; SUB", "SUB_MUTEZ"),
        ("SELF ; FAILWITH", "not pushable"),
        ("NIL operation ; PACK", "not packable"),
        ("NIL nat ; DUP ; COMPARE", "not comparable"),
        ("EMPTY_BIG_MAP nat (big_map nat nat)", "big map"),
        ("EMPTY_BIG_MAP nat nat ; SIZE", "does not apply"),
        ("NONE (contract operation)", "not passable"),
        ("DROP @a", "annotation"),
        ("UNPAIR @a %b @c", "annotation"),
        ("NIL (nat %a)", "annotation"),
        ("PUSH unit (Unit %a)", "a value of type"),
        ("STEPS_TO_QUOTA", "has retired"),
        ("DROP 2", "does not apply"),
        ("DROP ; SOME", "does not apply"),
    ] {
        assert_refused(code(text), reason);
    }
}

#[test]
fn well_typed_code_leaves_its_stack() {
    for (text, stack) in [
        ("UNPAIR @% @%% %a %b ; PAIR %@ %@ :t ; CAR @x", Some(vec!["unit"])),
        ("SELF %default ; PACK", Some(vec!["bytes", "pair unit unit"])),
        ("PUSH bool True ; IF { CAR } { FAILWITH }", Some(vec!["unit"])),
        ("UNIT ; PUSH bool True ; IF { DIP { CAR } } { DROP ; UNPAIR }", Some(vec!["unit", "unit"])),
        ("PUSH bool True ; LOOP { FAILWITH }", Some(vec!["pair unit unit"])),
        ("NONE never ; IF_NONE { FAILWITH } { NEVER }", None),
    ] {
        assert_eq!(code(text).unwrap().output, stack.map(|stack| stack.into_iter().map(ty).collect()), "{text}");
    }
}

#[test]
fn scripts_are_checked_as_wholes() {
    let with =
        |parameter: &str, rest: &str| script(&format!("parameter ({parameter}) ; code {{ UNIT ; FAILWITH }} ; {rest}"));
    assert_refused(with("or (nat %a) (int %a)", "storage unit"), "two entrypoints");
    assert_refused(with("or (nat %default) int", "storage unit"), "no entrypoint reaches");
    assert_refused(with("unit", "storage (contract unit)"), "not storable");
    assert_refused(with("unit", ""), "no `storage`");
    assert_refused(with("unit", r#"storage unit ; view "a b" unit unit { CAR }"#), "a view's name");
    let delegating = "NONE key_hash ; SET_DELEGATE ; DROP";
    assert_refused(
        with("unit", &format!(r#"storage unit ; view "v" unit unit {{ {delegating} ; CAR }}"#)),
        "a view cannot",
    );
    let in_lambda =
        format!(r#"storage unit ; view "v" unit unit {{ LAMBDA unit unit {{ {delegating} }} ; DROP ; CAR }}"#);
    assert_eq!(with("or %root (nat %default) int", &in_lambda).unwrap().views.len(), 1);
}

#[test]
fn entrypoints_have_paths() {
    let parameter = ty("or (or %both (nat %a) (int %b)) (pair %a_name_of_just_thirty_two_letter (nat %c) nat)");
    let names: Vec<String> = parameter.entrypoints().into_iter().map(|entrypoint| entrypoint.name).collect();
    assert_eq!(names, ["both", "a", "b"]);
    assert_eq!(parameter.entrypoint("b").unwrap().wrap(Value::int(1)).to_string(), "Left (Right 1)");
    assert_eq!(parameter.entrypoint(DEFAULT_ENTRYPOINT).unwrap().ty, parameter);
    assert_eq!(parameter.overlong_entrypoint().unwrap().len(), 32);
    assert!(parameter.without_fields() == parameter && parameter.without_fields().entrypoints().is_empty());
}

#[test]
fn a_type_has_at_most_2001_nodes() {
    let options = |count| format!("UNIT {}", "; SOME ".repeat(count));
    assert_eq!(code(&options(2000)).unwrap().output.unwrap()[0].size(), 2001);
    assert_refused(code(&options(2001)), "over 2001 nodes");
    assert_refused(code(&"DUP ; PAIR ; ".repeat(100)), "over 2001 nodes");
    assert_refused(Type::from_text(&format!("pair{}", " nat".repeat(1002))), "over 2001 nodes");
}

#[test]
fn an_exponential_type_is_cheap_to_hold_and_is_refused() {
    let doubled = || (0..100_000).fold(ty("nat"), |half, _| Type::pair(half.clone(), half));
    assert!(doubled() == doubled() && doubled().is_too_large());
    assert_refused(check_code(&Op::Typed(Prim::NIL, vec![doubled()]).to_micheline(), &[], None), "over 2001 nodes");
}

#[test]
fn a_long_block_is_written_so_that_the_protocol_takes_it() {
    let stack = vec![ty("nat"); 1000];
    let round = Block::from_text("{ DIG 999 ; DUP ; INT ; EQ ; IF { PUSH nat 1 ; ADD } {} }").unwrap();
    let long: Vec<Instr> = round.iter().cycle().take(30_000).cloned().collect();
    let flat = Micheline::seq(long.iter().map(|instr| instr.op.to_micheline()));
    assert_refused(check_code(&flat, &stack, None), "nesting");
    assert_eq!(check_code(&code_to_micheline(&long), &stack, None).unwrap().output, Some(stack));
    assert_eq!(code_binary_size(&long), code_to_micheline(&long).to_binary().len());
}

#[test]
fn a_type_goes_on_from_the_depth_of_its_instruction() {
    let deep = format!("{}nat{}", "(option ".repeat(1_000), ")".repeat(1_000));
    // The sequence is at level 0, so an instruction after n others is at n + 1, and its type at n + 2.
    let after = |others: usize, instruction: &str| {
        check_code(&node(&format!("{{ {}{instruction} {deep} }}", "UNIT ; ".repeat(others))), &[], None)
    };
    assert!(after(8_998, "NIL").is_ok() && after(8_997, "EMPTY_SET").is_ok());
    assert!(after(8_999, "NIL").unwrap_err().is_too_deep() && after(8_998, "EMPTY_SET").unwrap_err().is_too_deep());
}
