//! The macros of `octez-client`, and the places of nodes in what people write.

use super::*;

fn expanded(text: &str) -> String {
    Located::from_text(text).unwrap().node.to_string()
}

#[test]
fn macros_expand_with_the_clients_braces_and_annotations() {
    let fails = "{ { UNIT ; FAILWITH } }";
    for (written, meant) in [
        ("FAIL", "{ UNIT ; FAILWITH }"),
        ("CMPLE @b", "{ COMPARE ; LE @b }"),
        ("IFNEQ { SWAP } {}", "{ NEQ ; IF { SWAP } {} }"),
        ("IFCMPGT {} { FAIL }", &format!("{{ COMPARE ; GT ; IF {{}} {fails} }}")),
        ("IF_SOME { DROP } {}", "{ IF_NONE {} { DROP } }"),
        ("IF_RIGHT { DROP } {}", "{ IF_LEFT {} { DROP } }"),
        ("ASSERT", &format!("{{ IF {{}} {fails} }}")),
        ("ASSERT_LT", &format!("{{ LT ; IF {{}} {fails} }}")),
        ("ASSERT_CMPEQ", &format!("{{ {{ COMPARE ; EQ }} ; IF {{}} {fails} }}")),
        ("ASSERT_NONE", &format!("{{ IF_NONE {{}} {fails} }}")),
        ("ASSERT_SOME @x", &format!("{{ IF_NONE {fails} {{ RENAME @x }} }}")),
        ("ASSERT_LEFT", &format!("{{ IF_LEFT {{}} {fails} }}")),
        ("ASSERT_RIGHT", &format!("{{ IF_LEFT {fails} {{}} }}")),
        ("CAR 2", "{ GET 5 }"),
        ("CDR @x 2", "{ GET @x 4 }"),
        ("CDAR @%% %a", "{ CDR @%% ; CAR @%% %a }"),
        ("DUUUP", "DUP 3"),
        ("DIIP { DROP }", "DIP 2 { DROP }"),
        ("DXIVP {}", "DIP 14 {}"),
        ("PAPAIR", "{ DIP { PAIR } ; PAIR }"),
        ("PPAIPAIR @p %a %b %c", "{ DIP 2 { PAIR %c } ; PAIR %a %b ; PAIR @p }"),
        ("PPAIIR %a %b %c", "{ PAIR %a %b ; PAIR % %c }"),
        ("UNPAPPAIIR", "{ UNPAIR ; DIP { UNPAIR } ; DIP { UNPAIR } }"),
        ("SET_CAR", "{ CDR @%% ; SWAP ; PAIR % %@ }"),
        ("SET_CDR %a", "{ DUP ; CDR %a ; DROP ; CAR @%% ; PAIR %@ %a }"),
        ("SET_CADR @s", "{ DUP ; DIP { CAR @%% ; { CAR @%% ; PAIR %@ % } } ; CDR @%% ; SWAP ; PAIR %@ %@ @s }"),
        ("MAP_CAR %a { NOT }", "{ DUP ; CDR @%% ; DIP { CAR @a ; { NOT } } ; SWAP ; PAIR %a %@ }"),
        (
            "MAP_CDDR { NOT }",
            "{ DUP ; DIP { CDR @%% ; { DUP ; CDR ; { NOT } ; SWAP ; CAR @%% ; PAIR %@ % } } ; CAR @%% ; PAIR %@ %@ }",
        ),
        ("{ CAR ; DUP ; DIP {} ; PAIR ; UNPAIR }", "{ CAR ; DUP ; DIP {} ; PAIR ; UNPAIR }"),
    ] {
        assert_eq!(expanded(written), meant);
    }
}

#[test]
fn a_misused_macro_is_refused() {
    for (text, reason) in [
        ("CMPEQ {}", "no argument"),
        ("IF_SOME {}", "two sequences"),
        ("MAP_CAR NOT", "one sequence"),
        ("FAIL @a", "no annotation"),
        ("PAPIAR", "not a Michelson primitive"),
        ("PAIIR", "not a Michelson primitive"),
        ("{ FIRST }", "not a Michelson primitive"),
        ("IF_SOME { SECOND } {}", "not a Michelson primitive"),
    ] {
        assert_refused(Located::from_text(text), reason);
    }
    assert_refused(Located::from_text(&format!("{}{}", "IF_SOME {} {".repeat(4_000), "}".repeat(4_000))), "nesting");
}

#[test]
fn an_error_is_at_its_node_in_text_and_in_json() {
    let place = |text: &str, type_text: &str| {
        let located = Located::read(text).unwrap();
        located.place(Value::constant(&located.node, &ty(type_text)).unwrap_err()).place
    };
    let at = |line, column| Place::Text { line, column };
    assert_eq!(place("Pair (Some 1)\n  \"a\"", "pair (option nat) nat"), at(2, 3));
    assert_eq!(place("{ IF_SOME { CADR } { PUSH nat 1 } }", "lambda (option nat) nat"), at(1, 13));
    let json = "{\"args\": [{\"string\": \"\\\"{[\"},\n [{\"int\": \"-1\"}]], \"prim\": \"Pair\"}";
    assert_eq!(place(json, "pair string (list nat)"), at(2, 3));
    assert_eq!(place(r#"{ "a" ; "b:" ; 1 }"#, "list string"), at(1, 16));
}
