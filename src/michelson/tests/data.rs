//! Values to and from Micheline.

use super::*;

const ACCOUNT: &str = "tz1KqTpEZ7Yob7QbPE4Hy4Wo8fHG8LhKxZSx";
const CONTRACT: &str = "KT1BEqzn5Wx8uJrZNvuS9DVHmLvG9td3fDLi";

#[test]
fn bad_data_is_refused_for_its_reason() {
    for (text, ty, reason) in [
        ("-1", "nat", "of type `nat`"),
        ("9223372036854775808", "mutez", "an amount"),
        (r#""tab\t""#, "string", "printable"),
        (r#""2026-02-30T00:00:00Z""#, "timestamp", "RFC 3339"),
        (r#""tz1KqTpEZ7Yob7QbPE4Hy4Wo8fHG8LhKxZSy""#, "address", "checksum"),
        (&format!(r#""{CONTRACT}""#), "key_hash", "not a valid key hash"),
        (&format!(r#""{CONTRACT}%default""#), "address", "leaving the entrypoint out"),
        (&format!(r#""{ACCOUNT}""#), "contract nat", "not a contract"),
        (&format!("0x0004{}", "00".repeat(20)), "address", "tz5"),
        (&format!("0x0105{}", "11".repeat(32)), "key", "not a valid key"),
        (&format!(r#"Pair "{CONTRACT}" 1 0"#), "ticket nat", "above 0"),
        (&format!("0x{}", "ff".repeat(32)), "bls12_381_fr", "scalar"),
        (&format!("0x{}", "00".repeat(96)), "bls12_381_g1", "not a point"),
        ("{ 2 ; 1 }", "set nat", "out of order"),
        ("{ Elt 1 1 ; Elt 1 2 }", "map nat nat", "repeated"),
        ("Pair 1 2 3", "pair nat nat", "of type"),
        ("{ 1 }", "pair nat nat", "of type"),
        ("7", "big_map nat nat", "write its entries"),
        ("{ DROP }", "lambda nat nat", "must leave"),
        ("0x00", "chest", "not a valid chest"),
        ("0x02000000", "chest_key", "nonce"),
        ("0x00", "sapling_transaction 8", "too soon"),
    ] {
        assert_refused(value(text, ty), reason);
    }
}

#[test]
fn each_form_has_its_spelling() {
    let ty = "pair timestamp chain_id nat (list nat)";
    let comb = value(r#"{ "1970-01-01T01:01:00+01:00" ; 0x7a06a770 ; Pair 1 {} }"#, ty).unwrap();
    for (form, text) in [
        (Form::Readable, r#"Pair "1970-01-01T00:01:00Z" "NetXdQprcVkpaWU" 1 {}"#),
        (Form::Optimized, "{ 60 ; 0x7a06a770 ; 1 ; {} }"),
        (Form::Legacy, "Pair 60 (Pair 0x7a06a770 (Pair 1 {}))"),
    ] {
        assert_eq!((comb.to_micheline(form).to_string().as_str(), value(text, ty).as_ref()), (text, Ok(&comb)));
    }
    assert_eq!(Value::timestamp(253_402_300_800_i64).to_string(), "253402300800");
    assert_eq!(Value::timestamp(-62_167_219_200_i64).to_string(), r#""0000-01-01T00:00:00Z""#);
}

#[test]
fn a_packed_lambda_keeps_its_annotations_and_optimises_its_constants() {
    let written = r#"{ DROP ; PUSH @f (lambda unit timestamp) { DROP ; PUSH timestamp "1970-01-01T00:00:09Z" } }"#;
    let packed = pack(&value(written, "lambda unit (lambda unit timestamp)").unwrap());
    assert_eq!(packed[1..], node("{ DROP ; PUSH @f (lambda unit timestamp) { DROP ; PUSH timestamp 9 } }").to_binary());
}

#[test]
fn addresses_sort_by_kind_then_by_entrypoint_name() {
    let sorted = format!(r#"{{ "{ACCOUNT}" ; "{CONTRACT}%a" ; "{CONTRACT}" ; "{CONTRACT}%e" }}"#);
    assert_eq!(value(&sorted, "set address").unwrap().to_string(), sorted);
}

#[test]
fn a_ticket_has_two_spellings_and_cannot_be_unpacked() {
    let ticket = value(&format!(r#"Ticket "{CONTRACT}" nat 7 2"#), "ticket nat").unwrap();
    assert_eq!(value(&format!(r#"Pair "{CONTRACT}" 7 2"#), "ticket nat").unwrap(), ticket);
    assert_eq!(unpack(&pack(&ticket), &ty("ticket nat")), None);
}

#[test]
fn the_deepest_value_is_safe() {
    let deepest = (0..2000).fold((ty("unit"), Value::Unit), |(ty, value), _| (Type::list(ty), Value::list([value])));
    assert!(unpack(&pack(&deepest.1), &deepest.0).unwrap() == deepest.1);
}

#[test]
fn a_timestamp_is_read_in_every_spelling_that_the_protocol_takes() {
    let numbers = [("0x10", 16), ("+5", 5), ("-+5", -5), ("1_0_", 10), ("0b11", 3), ("-0O17", -15), ("", 0), ("0x", 0)];
    let dates = [("1970-01-01T02:00:00+01", 3600), ("1970-01-01 00:00:00-0130", 5400), ("1970-01-01t00:00:07.9z", 7)];
    for (text, seconds) in numbers.into_iter().chain(dates) {
        assert_eq!(timestamp::parse(text), Some(seconds.into()), "{text}");
    }
    for text in ["_1", "0x_1", "+-1", "0b2", "1 ", "1.0", "1970-01-01", "1970-01-01T00:00:00", "1970-01-01T00:00:00+1"]
    {
        assert_eq!(timestamp::parse(text), None, "{text}");
    }
}

#[test]
fn an_address_whose_entrypoint_is_no_text_is_written_as_bytes() {
    let bytes = "0x011d23c1d3d2f8a4ea5e8784b8f7ecf2ad304c0fe600ff09";
    assert_eq!(value(bytes, "address").unwrap().to_string(), bytes);
}

#[test]
fn big_maps_are_found_by_their_numbers_in_any_spelling_of_a_comb() {
    let whole = ty("pair nat (option (big_map nat nat)) (map nat (big_map nat int)) (big_map int int)");
    for text in ["{ 1 ; Some 2 ; { Elt 3 4 } ; 5 }", "Pair 1 (Pair (Some 2) { Elt 3 (Pair 4 {}) ; Elt 6 {} } 5)"] {
        let data = node(text);
        let found = named_big_maps(&data, &whole).into_iter().map(|named| format!("{} {}", named.id, named.ty));
        assert_eq!(Vec::from_iter(found), ["2 big_map nat nat", "4 big_map nat int", "5 big_map int int"]);
    }
}
