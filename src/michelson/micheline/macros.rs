//! The macros of `octez-client`, each as the text that it stands for.
//!
//! `IFCMPLT a b` is `{ COMPARE ; LT ; IF FIRST SECOND }`, where the two words stand for its arguments. The braces and
//! the annotations are exactly those of the client, since they show in the bytes of a packed lambda.

use crate::michelson::limits::MAX_TYPE_SIZE;

/// The words by which an expansion names the macro's arguments.
pub const ARGUMENTS: [&str; 2] = ["FIRST", "SECOND"];

const TESTS: [&str; 6] = ["EQ", "NEQ", "LT", "GT", "LE", "GE"];

/// `{ FAIL }`, expanded.
const FAILS: &str = "{ { UNIT ; FAILWITH } }";

pub struct Expansion {
    pub text: String,
    /// How many arguments the macro takes. Each is a sequence.
    pub arguments: usize,
    pub takes_annotations: bool,
}

/// There is none for a name that is not a macro.
pub fn expansion(name: &str, annotations: &[String]) -> Option<Expansion> {
    // A longer path leads out of any type that the protocol allows.
    if name.len() > MAX_TYPE_SIZE + "UNPAIR".len() {
        return None;
    }
    let all = annotations.join(" ");
    let annotated = |text, arguments| Some(Expansion { text, arguments, takes_annotations: true });
    let bare = |text| Some(Expansion { text, arguments: 0, takes_annotations: false });
    let renames = if all.is_empty() { "{}".to_owned() } else { format!("{{ RENAME {all} }}") };
    match name {
        "FAIL" => bare("{ UNIT ; FAILWITH }".to_owned()),
        "ASSERT" => bare(format!("{{ IF {{}} {FAILS} }}")),
        "ASSERT_NONE" => bare(format!("{{ IF_NONE {{}} {FAILS} }}")),
        "ASSERT_SOME" => annotated(format!("{{ IF_NONE {FAILS} {renames} }}"), 0),
        "ASSERT_LEFT" => annotated(format!("{{ IF_LEFT {renames} {FAILS} }}"), 0),
        "ASSERT_RIGHT" => annotated(format!("{{ IF_LEFT {FAILS} {renames} }}"), 0),
        "IF_SOME" => annotated(format!("{{ IF_NONE {all} SECOND FIRST }}"), 2),
        "IF_RIGHT" => annotated(format!("{{ IF_LEFT {all} SECOND FIRST }}"), 2),
        _ if let Some(test) = test(name, "CMP") => annotated(format!("{{ COMPARE ; {test} {all} }}"), 0),
        _ if let Some(test) = test(name, "IF") => annotated(format!("{{ {test} ; IF {all} FIRST SECOND }}"), 2),
        _ if let Some(test) = test(name, "IFCMP") => {
            annotated(format!("{{ COMPARE ; {test} ; IF {all} FIRST SECOND }}"), 2)
        }
        _ if let Some(test) = test(name, "ASSERT_") => bare(format!("{{ {test} ; IF {{}} {FAILS} }}")),
        _ if let Some(test) = test(name, "ASSERT_CMP") => {
            bare(format!("{{ {{ COMPARE ; {test} }} ; IF {{}} {FAILS} }}"))
        }
        _ if let Some(path) = letters(name, "C", "AD", "R") => annotated(access(path, annotations), 0),
        _ if let Some(path) = letters(name, "SET_C", "AD", "R") => annotated(set(path, annotations), 0),
        _ if let Some(path) = letters(name, "MAP_C", "AD", "R") => annotated(map(path, annotations), 1),
        _ if let Some(copies) = letters(name, "D", "U", "P") => annotated(format!("DUP {all} {}", copies.len()), 0),
        _ if let Some(depth) = letters(name, "D", "IVXLCDM", "P") => annotated(dip(&all, roman(depth), "FIRST"), 1),
        _ if let Some(tree) = letters(name, "", "PAI", "R") => annotated(pair(&forks(tree)?, annotations), 0),
        _ if let Some(tree) = letters(name, "UN", "PAI", "R") => {
            annotated(sequence(forks(tree)?.iter().map(|fork| under(fork.depth, "UNPAIR"))), 0)
        }
        _ => None,
    }
}

fn test<'a>(name: &'a str, prefix: &str) -> Option<&'a str> {
    name.strip_prefix(prefix).filter(|test| TESTS.contains(test))
}

/// The letters between a prefix and a suffix, if there are some and all are of the alphabet.
fn letters<'a>(name: &'a str, prefix: &str, alphabet: &str, suffix: &str) -> Option<&'a str> {
    let letters = name.strip_prefix(prefix)?.strip_suffix(suffix)?;
    (!letters.is_empty() && letters.chars().all(|letter| alphabet.contains(letter))).then_some(letters)
}

fn sequence(items: impl Iterator<Item = String>) -> String {
    format!("{{ {} }}", items.collect::<Vec<_>>().join(" ; "))
}

fn dip(annotations: &str, depth: i64, code: &str) -> String {
    if depth == 1 { format!("DIP {annotations} {code}") } else { format!("DIP {annotations} {depth} {code}") }
}

fn under(depth: i64, instruction: &str) -> String {
    if depth == 0 { instruction.to_owned() } else { dip("", depth, &format!("{{ {instruction} }}")) }
}

fn roman(numeral: &str) -> i64 {
    let digits = numeral.chars().filter_map(|digit| "IVXLCDM".find(digit)).map(|at| [1, 5, 10, 50, 100, 500, 1000][at]);
    digits.rev().fold((0, 0), |(sum, next), digit| (if digit < next { sum - digit } else { sum + digit }, digit)).0
}

/// The annotations that start with `%`, and the others.
fn fields_apart(annotations: &[String]) -> (Vec<&str>, String) {
    let (fields, others): (_, Vec<_>) = annotations.iter().map(String::as_str).partition(|it| it.starts_with('%'));
    (fields, others.join(" "))
}

/// `CADR`
fn access(path: &str, annotations: &[String]) -> String {
    let inherited: Vec<_> = annotations.iter().filter(|it| matches!(it.as_str(), "@%" | "@%%")).cloned().collect();
    sequence(path.char_indices().map(|(at, step)| {
        format!("C{step}R {}", if at + 1 == path.len() { annotations } else { &inherited }.join(" "))
    }))
}

/// `SET_CADR`
fn set(path: &str, annotations: &[String]) -> String {
    let (fields, others) = fields_apart(annotations);
    let (outer, last) = path.split_at(path.len() - 1);
    let check =
        if fields.is_empty() { String::new() } else { format!("DUP ; C{last}R {} ; DROP ; ", fields.join(" ")) };
    let field = fields.first().unwrap_or(&"%");
    let innermost = match last {
        "A" => format!("{{ {check}CDR @%% ; SWAP ; PAIR {field} %@ }}"),
        _ => format!("{{ {check}CAR @%% ; PAIR %@ {field} }}"),
    };
    within(outer, innermost, &others)
}

/// `MAP_CADR`
fn map(path: &str, annotations: &[String]) -> String {
    let (fields, others) = fields_apart(annotations);
    let (outer, last) = path.split_at(path.len() - 1);
    let variables = fields.iter().map(|field| field.replacen('%', "@", 1)).collect::<Vec<_>>().join(" ");
    let field = fields.first().unwrap_or(&"%");
    let innermost = match last {
        "A" => format!("{{ DUP ; CDR @%% ; DIP {{ CAR {variables} ; FIRST }} ; SWAP ; PAIR {field} %@ }}"),
        _ => format!("{{ DUP ; CDR {variables} ; FIRST ; SWAP ; CAR @%% ; PAIR %@ {field} }}"),
    };
    within(outer, innermost, &others)
}

/// Code that changes the part of a pair at the end of a path, from the code that changes that part.
fn within(path: &str, innermost: String, annotations: &str) -> String {
    let opening = path.chars().map(|step| format!("{{ DUP ; DIP {{ C{step}R @%% ; "));
    let closing = path.char_indices().rev().map(|(at, step)| {
        let other = if step == 'A' { "CDR @%% ; SWAP" } else { "CAR @%%" };
        format!(" }} ; {other} ; PAIR %@ %@ {} }}", if at == 0 { annotations } else { "" })
    });
    opening.chain([innermost]).chain(closing).collect()
}

/// A `P` in the name of a pair macro.
struct Fork {
    /// The leaves before it, which lie above it on the stack.
    depth: i64,
    /// For each side that is a leaf, its position among the leaves.
    leaves: [Option<usize>; 2],
}

/// Reads a tree in prefix order, in which `P` is a pair, `A` a leaf on the left and `I` one on the right.
fn forks(tree: &str) -> Option<Vec<Fork>> {
    let mut forks = vec![Fork { depth: 0, leaves: [None; 2] }];
    let (mut open, mut leaves) = (vec![(0, 1), (0, 0)], 0);
    for letter in tree.strip_prefix('P')?.chars() {
        let (parent, side) = open.pop()?;
        match (letter, side) {
            ('P', _) => {
                open.extend([(forks.len(), 1), (forks.len(), 0)]);
                forks.push(Fork { depth: leaves as i64, leaves: [None; 2] });
            }
            ('A', 0) | ('I', 1) => {
                forks[parent].leaves[side] = Some(leaves);
                leaves += 1;
            }
            _ => return None,
        }
    }
    open.is_empty().then_some(forks)
}

/// `PAPAIR`. The field annotations go to the leaves, in order.
fn pair(forks: &[Fork], annotations: &[String]) -> String {
    let (fields, others) = fields_apart(annotations);
    sequence(forks.iter().enumerate().rev().map(|(at, fork)| {
        let [left, right] = fork.leaves.map(|leaf| fields.get(leaf?).copied());
        let (left, right) = (left.or(right.and(Some("%"))).unwrap_or_default(), right.unwrap_or_default());
        under(fork.depth, &format!("PAIR {left} {right} {}", if at == 0 { &others } else { "" }))
    }))
}
