//! Random values of random types are printed and read back, in Albert, in Michelson text and in JSON.

use albert::michelson::{self, Form, Micheline};
use albert::{Call, Data, Outcome, Program, Source, Value};
use fastrand::Rng;

use crate::support::{ALICE, CONTRACT, contract};

/// Among them are reserved words, primitives, and the labels that Michelson's own types have.
const LABELS: [&str; 16] = [
    "A", "b", "Some", "None", "True", "False", "Left", "Right", "car", "cdr", "match", "fun", "failwith", "amount",
    "utf8", "_",
];

/// Each with values of it. Those that can be compared come first.
const SIMPLE: [(&str, &[&str]); 19] = [
    ("unit", &["{}"]),
    ("bool", &["True", "False"]),
    ("nat", &["0", "7", "18446744073709551616"]),
    ("int", &["+0", "-1", "+340282366920938463463374607431768211456"]),
    ("mutez", &["0utz", "1.5tz", "9223372036854775807utz"]),
    ("string", &[r#""""#, r#""a \"b\" \\ \n # // > <michelson {""#]),
    ("bytes", &["0x", "0x00ff", "utf8 \"\u{e9}\u{1f600}\""]),
    ("timestamp", &["0", "-1", "-62167219201", "253402300800", r#""2026-01-01T01:00:00+01:00""#]),
    (
        "address",
        &[
            r#""tz1KqTpEZ7Yob7QbPE4Hy4Wo8fHG8LhKxZSx""#,
            r#""sr163Lv22CdE8QagCwf48PWDTquk6isQwv57%a.b%""#,
            "0x011d23c1d3d2f8a4ea5e8784b8f7ecf2ad304c0fe600ff22",
        ],
    ),
    ("key_hash", &[r#""tz1gjaF81ZRRvdzjobyfVNsAeSC6PScjfQwN""#]),
    ("key", &[r#""edpkuhEcwoLysLvodRxQLzuM3AVZvCuT6koVkUahS53mNBdE8LbuGo""#]),
    (
        "signature",
        &[r#""p2sigaJr2yJxapMzAZQUDCowNVWLvXJ5Y8ey5tAdw3Heb78QyuVYZLGomzy4uZf1AmAskmRomPfqwCRwEc1H71WUDVKnxgVBzb""#],
    ),
    ("chain_id", &[r#""NetXdQprcVkpaWU""#, "0x00000000"]),
    ("bls12_381_fr", &["0x01", "5", "-1"]),
    (
        "bls12_381_g1",
        &[
            "0x400000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000",
        ],
    ),
    ("chest_key", &["0x02010101"]),
    ("list never", &["[]"]),
    (
        "lambda nat nat",
        &[
            "fun x : nat -> y : nat do y = x * 2 done",
            "fun rec f x : nat -> y : nat do y = exec f x done",
            r#"<michelson { DUP @a ; PUSH nat 0 ; IFCMPEQ { PUSH string "> \"\n" ; FAILWITH } {} }>"#,
            "<michelson Lambda_rec { DIP { DROP ; PUSH timestamp 0 ; DROP } }>",
        ],
    ),
    ("lambda { a : nat; b : {} } (lambda {} nat)", &["<michelson { DROP ; PUSH (lambda unit nat) { FAILWITH } }>"]),
];
const COMPARABLE: usize = 13;

/// What a type may hold. A storage cannot hold a contract, and the result of a view nothing that is lazy or linear.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Room {
    Key,
    InBigMap,
    Storage,
    ViewResult,
}

/// A type's text, and a maker of its values.
struct Ty {
    text: String,
    value: Box<dyn Fn(&mut Rng) -> String>,
}

impl Ty {
    fn new(text: String, value: impl Fn(&mut Rng) -> String + 'static) -> Self {
        Self { text: format!("({text})"), value: Box::new(move |rng| format!("({})", value(rng))) }
    }

    fn random(rng: &mut Rng, depth: usize, room: Room) -> Self {
        let mut inner = |room| Ty::random(&mut rng.fork(), depth - 1, room);
        let (a, b, key) = match depth {
            0 => return Ty::simple(rng, room),
            _ => (inner(room), inner(room), inner(Room::Key)),
        };
        // Each collection has at most one key, so that none is there twice.
        let entries = |key: Ty, value: Ty| {
            move |rng: &mut Rng| match rng.bool() {
                true => format!("{{| {} |-> {} |}}", (key.value)(rng), (value.value)(rng)),
                false => "{||}".to_owned(),
            }
        };
        match rng.usize(..if room == Room::Key { 6 } else { 12 }) {
            0 => Ty::simple(rng, room),
            1 => Ty::new(format!("pair {} {}", a.text, b.text), move |rng| {
                format!("{}, {}", (a.value)(rng), (b.value)(rng))
            }),
            2 => Ty::new(format!("option {}", a.text), move |rng| {
                if rng.bool() { "None".into() } else { format!("Some {}", (a.value)(rng)) }
            }),
            3..=5 => Ty::labelled(rng, [a, b, key]),
            6 => Ty::new(format!("list {}", a.text), move |rng| {
                format!("[{}]", Vec::from_iter((0..rng.usize(..3)).map(|_| (a.value)(rng))).join("; "))
            }),
            7 => Ty::new(format!("set {}", key.text), move |rng| format!("{{| {} |}}", (key.value)(rng))),
            8 if room == Room::Storage => {
                let value = Ty::random(rng, depth - 1, Room::InBigMap);
                Ty::new(format!("big_map {} {}", key.text, value.text), entries(key, value))
            }
            9 if room == Room::Storage => Ty::new("sapling_state 8".into(), |_| "{}".into()),
            10 if room != Room::ViewResult => {
                Ty::new(format!("ticket {}", key.text), move |rng| format!("\"{CONTRACT}\", {}, 3", (key.value)(rng)))
            }
            9 | 10 if room == Room::ViewResult => Ty::new("contract {}".into(), |rng| {
                if rng.bool() { format!("\"{ALICE}\"") } else { "\"KT1QcxwB4QyPKfmSwjH1VRxa6kquUjeDWeEy%a\"".into() }
            }),
            _ => Ty::new(format!("map {} {}", key.text, a.text), entries(key, a)),
        }
    }

    fn simple(rng: &mut Rng, room: Room) -> Self {
        let (text, values) = SIMPLE[rng.usize(..if room == Room::Key { COMPARABLE } else { SIMPLE.len() })];
        Ty::new(text.into(), move |rng| values[rng.usize(..values.len())].into())
    }

    /// A record or a variant.
    fn labelled(rng: &mut Rng, contents: [Ty; 3]) -> Self {
        let first = rng.usize(..LABELS.len());
        let contents = contents.map(|ty| if rng.u8(..3) == 0 { Ty::new("{}".into(), |_| "{}".into()) } else { ty });
        let rows = Vec::from_iter(LABELS.into_iter().cycle().skip(first).zip(contents).take(rng.usize(1..=3)));
        let types = Vec::from_iter(rows.iter().map(|(label, ty)| format!("{label} : {}", ty.text)));
        if rng.bool() {
            return Ty::new(format!("{{ {} }}", types.join("; ")), move |rng| {
                format!(
                    "{{ {} }}",
                    Vec::from_iter(rows.iter().map(|(label, ty)| format!("{label} = {}", (ty.value)(rng)))).join("; ")
                )
            });
        }
        Ty::new(format!("[{}]", types.join(" | ")), move |rng| {
            let (constructor, ty) = &rows[rng.usize(..rows.len())];
            format!("{constructor} {}", (ty.value)(rng))
        })
    }
}

/// A contract that gives back a value of some type.
struct Echo {
    program: Program,
    is_view: bool,
    ty: michelson::Type,
}

impl Echo {
    fn new(ty: &str, is_view: bool) -> Self {
        let view = format!("def echo : {{ r : {ty}; store : {{}} }} -> {{ r : {ty} }} = drop store\nview echo = echo");
        let text = if is_view { contract("{}", "{}", "drop param") + &view } else { contract("{}", ty, "drop param") };
        let program = albert::check(&Source::text("echo.alb", text)).unwrap_or_else(|error| panic!("{error}"));
        let interface = program.interface().unwrap();
        let ty = interface.views.first().map_or(&interface.storage, |view| &view.result).michelson().to_string();
        Self { program, is_view, ty: michelson::Type::from_text(&ty).unwrap() }
    }

    fn print(&self, data: Data) -> Value {
        let call = if self.is_view {
            Call::new(data, Data::albert("{}")).view("echo")
        } else {
            Call::new(Data::omitted(), data)
        };
        match self.program.run(&call).unwrap_or_else(|error| panic!("{error}")) {
            Outcome::Returned { storage: value, .. } | Outcome::Viewed(value) => value,
            other => panic!("{other}"),
        }
    }

    /// As a node gives it.
    fn optimised(&self, value: &Value) -> Micheline {
        let readable = Micheline::from_json(&value.michelson().to_json()).unwrap();
        michelson::Value::from_micheline(&readable, &self.ty, &Default::default())
            .unwrap()
            .to_micheline(Form::Optimized)
    }
}

#[test]
fn whatever_is_printed_reads_back_as_the_same_value() {
    let seeds = std::env::var("ALBERT_SEEDS").map_or(600, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let (mut rng, is_view) = (Rng::with_seed(seed), seed % 4 == 0);
        let ty = Ty::random(&mut rng, 1 + seed as usize % 3, if is_view { Room::ViewResult } else { Room::Storage });
        let (echo, written) = (Echo::new(&ty.text, is_view), (ty.value)(&mut rng));
        let printed = echo.print(Data::albert(&written));
        let (text, json) = (printed.michelson().to_string(), printed.michelson().to_json());
        for data in [Data::albert(printed.to_string()), Data::michelson(text), Data::michelson(json)] {
            assert_eq!(echo.print(data), printed, "seed {seed}: {written} : {}", ty.text);
        }
        // Bytes do not keep the prefix of a signature, so these are compared as bytes.
        let optimised = echo.optimised(&printed);
        for text in [optimised.to_string(), optimised.to_json()] {
            assert_eq!(echo.optimised(&echo.print(Data::michelson(text))), optimised, "seed {seed}");
        }
    }
}
