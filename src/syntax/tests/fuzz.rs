//! Random trees of the grammar, random layouts of them, and random damage to text and JSON.
//!
//! `FUZZ_SEEDS=0..1000000 cargo test --release --lib syntax::tests::fuzz` runs other seeds.

use fastrand::Rng;

use super::printing::{EVERY_FORM, UNTIDY};
use super::trees::VERSION_1;
use crate::source::Sources;
use crate::syntax::grammar::{self, RESERVED, Role, TERMINALS, slots};
use crate::syntax::{json, print, scan, validate};
use crate::term::{Atom, Child, Element, Place, Production, Sort, Term, Terms};
use crate::{Source, check, format, parse, to_json};

const GAPS: [&str; 12] = [
    "\n",
    "\n\n\n",
    "\t",
    " // a\n",
    "\n# b\n",
    "\n\n      // c\n\n",
    "/**/",
    " /* d\n*/ ",
    "\n/* e */",
    ";",
    "|",
    "\n  ",
];

const DAMAGE: [&str; 12] = ["\"", "\\", "/*", "é", "\u{a0}", "\0", "\r", "0x", "1.", "-", "\\u12", "null"];

fn for_seeds(job: impl Fn(&mut Rng) -> Result<(), String>) {
    let range = std::env::var("FUZZ_SEEDS").unwrap_or("0..200".to_owned());
    let (from, to) = range.split_once("..").unwrap();
    for seed in from.parse().unwrap()..to.parse().unwrap() {
        job(&mut Rng::with_seed(seed)).unwrap_or_else(|fault| panic!("seed {seed}: {fault}"));
    }
}

struct Grower<'a> {
    rng: &'a mut Rng,
    terms: Terms,
}

impl Grower<'_> {
    /// Past its depth it takes productions that hold no list, and so ends soon.
    fn node(&mut self, sort: Sort, depth: i32) -> Option<Term> {
        let all = Production::ALL.iter().copied().filter(|it| it.info().sort == sort && grammar::form(*it).is_some());
        let has_rows = |element: &Element| matches!(element, Element::List { min: 1.., .. });
        let is_small =
            |it: &Production| depth > 0 || it.info().children().count() < 2 && !it.info().children().any(has_rows);
        let small: Vec<_> = all.clone().filter(is_small).collect();
        let choices = if small.is_empty() { all.collect() } else { small };
        // Most of the grammar is inside a `def`.
        let tries = (0..if sort == Sort::decl { 5 } else { 1 }).filter_map(|_| self.rng.choice(&choices).copied());
        let production = tries.max_by_key(|it| it.info().children().count()).filter(|_| depth > -30)?;
        if grammar::role(production) == Some(Role::Sequence) {
            let steps = (0..self.rng.usize(2..5)).map(|_| self.node(sort, depth - 1)).collect::<Option<Vec<_>>>()?;
            let steps: Vec<_> = steps.iter().flat_map(|&step| grammar::steps(&self.terms, step)).collect();
            return validate::sequence(&mut self.terms, production, &steps, None).ok();
        }
        let children = production.info().children().map(|element| match element {
            Element::List { row, min, .. } => {
                let count = min + usize::from(sort == Sort::program) + if depth > 0 { self.rng.usize(..3) } else { 0 };
                let cells = slots(row).cycle().take(count * slots(row).count()).map(|slot| self.child(slot, depth - 1));
                let cells = cells.collect::<Option<Vec<_>>>()?;
                Some(self.terms.list(&cells))
            }
            _ => self.child(slots(std::slice::from_ref(element)).next()?, depth - 1),
        });
        let children = children.collect::<Option<Vec<_>>>()?;
        validate::node(&mut self.terms, production, &children, Place::NOWHERE).ok()
    }

    fn child(&mut self, slot: &Child, depth: i32) -> Option<Term> {
        let names = ["x", "_", "Some", "nat", "size", "ended", "a_name_that_is_long_enough_to_break_lines"];
        Some(match slot.sort.info().atom {
            None => return (0..3).find_map(|_| self.node(slot.sort, depth)),
            Some(Atom::Name) if !slot.unreserved && self.rng.u8(..4) == 0 => {
                self.terms.name(self.rng.choice(RESERVED)?)
            }
            Some(Atom::Name) => self.terms.name(self.rng.choice(names)?),
            Some(Atom::Number) => self.terms.number(self.rng.i8(-9..)),
            Some(Atom::Bytes) => self.terms.bytes(&[0xab; 2][self.rng.usize(..3)..]),
            Some(_) => self.terms.text(self.rng.choice(["", "a // b", "\"\\\n"])?),
        })
    }
}

/// A random tree as text, and as JSON.
fn program(rng: &mut Rng) -> (String, String) {
    let depth = rng.i32(3..9);
    let mut grower = Grower { rng, terms: Terms::default() };
    let tree = std::iter::repeat_with(|| grower.node(Sort::program, depth)).flatten().next().unwrap();
    (print::print(&grower.terms, tree), json::write(&grower.terms, &Sources::default(), tree))
}

/// Every way out of a source and back gives the same tree, and formatting settles at once.
fn round_trips(source: &Source, shown: &str) -> Result<(), String> {
    let run = || -> Result<Option<String>, crate::Error> {
        let (tree, text) = (parse(source)?, format(source)?);
        let again = Source::text("again", text.clone());
        let copies = [Source::json("json", to_json(source)?), Source::ast("tree", &tree)?, again.clone()];
        for copy in copies {
            if parse(&copy)? != tree {
                return Ok(Some(difference(&to_json(source)?, &to_json(&copy)?)));
            }
        }
        let twice = format(&again)?;
        Ok((twice != text).then(|| difference(&text, &twice)))
    };
    run()
        .unwrap_or_else(|error| Some(error.to_string()))
        .map_or(Ok(()), |fault| Err(format!("{fault}\nfrom:\n{shown}")))
}

fn difference(before: &str, after: &str) -> String {
    let same = before.bytes().zip(after.bytes()).take_while(|(one, other)| one == other).count();
    let near = |text: &str| {
        text[text.floor_char_boundary(same.saturating_sub(100))..text.floor_char_boundary(same + 100)].to_owned()
    };
    format!("this:\n{}\nbecomes:\n{}", near(before), near(after))
}

fn damage(rng: &mut Rng, text: &str) -> String {
    let mut text = text.to_owned();
    for _ in 0..rng.usize(1..4) {
        let start = text.floor_char_boundary(rng.usize(..=text.len()));
        let end = text.ceil_char_boundary(start + rng.usize(..12) * rng.usize(..2));
        let from = text.floor_char_boundary(rng.usize(..=text.len()));
        let copy = text[from..text.ceil_char_boundary(from + rng.usize(..30))].to_owned();
        let pieces = [rng.choice(DAMAGE).unwrap(), rng.choice(TERMINALS).unwrap(), "", &copy];
        text.replace_range(start..end, rng.choice(pieces).unwrap());
    }
    text
}

#[test]
fn any_tree_is_printed_as_a_text_of_that_tree() {
    for_seeds(|rng| {
        let (text, json) = program(rng);
        round_trips(&Source::json("a.json", json), &text)
    });
}

#[test]
fn any_layout_is_formatted_once_and_for_all() {
    for_seeds(|rng| {
        let (plain, rarity) = (program(rng).0, rng.usize(2..30));
        let (mut text, mut position) = (String::new(), 0);
        for token in scan::tokens(&plain) {
            let gap = &plain[position..token.start];
            let is_sign_of_number = gap.is_empty() && token.kind == scan::Kind::Number;
            let extra = rng.choice(GAPS).filter(|_| rng.usize(..rarity) == 0 && !is_sign_of_number);
            let fits = |extra: &&str| match *extra {
                ";" => matches!(token.text(&plain), "end" | "done" | "}") && position > 0 && rng.bool(),
                "|" => plain[..position].ends_with("with") && gap == " " && rng.bool(),
                _ => true,
            };
            text.extend([gap, extra.filter(fits).unwrap_or_default(), token.text(&plain)]);
            position = token.end;
        }
        let source = Source::text("a.alb", text.clone());
        if parse(&source).is_ok() { round_trips(&source, &text) } else { Ok(()) }
    });
}

#[test]
fn damaged_text_and_json_are_refused_with_a_place_or_still_work() {
    let examples = super::examples();
    for_seeds(|rng| {
        let grown = program(rng).0;
        let text = rng.choice([EVERY_FORM, UNTIDY, &grown, &examples[rng.clone().usize(..examples.len())].1]).unwrap();
        let json = to_json(&Source::text("a", text)).unwrap_or(VERSION_1.to_owned());
        let (text, json) = (damage(rng, text), damage(rng, &json));
        for (source, shown) in [(Source::text("a.alb", text.clone()), &text), (Source::json("a", json.clone()), &json)]
        {
            if let Err(error) = check(&source) {
                let is_sound = error.diagnostics().iter().all(|it| !it.labels.is_empty() && it.code != "internal");
                is_sound.then_some(()).ok_or_else(|| format!("{error}\nfrom:\n{shown}"))?;
            }
            match format(&source) {
                Ok(_) => round_trips(&source, shown)?,
                Err(error) if parse(&source).is_ok() => return Err(format!("{error}\nfrom:\n{shown}")),
                Err(_) => {}
            }
        }
        Ok(())
    });
}
