//! Random Michelson, as no compiler would write it, is decompiled and compiled again.
//!
//! A script is a random walk: an instruction is kept if the type checker takes it on the stack so far. A block ends with
//! code that gathers or makes whatever stack it has to leave.

use albert::michelson::{Attribute, Micheline, Prim, Type, TypeKind, check_code};
use albert::{Lambdas, Level, Proof, Script, Source, Verdict};

use crate::choices::Choices;

const INSTRUCTIONS: &str = "DUP, DUP 2, DUP 3, DUP 4, SWAP, SWAP, DIG 2, DIG 3, DUG 2, DUG 3, DROP, PAIR, PAIR 3, UNPAIR, \
    UNPAIR, UNPAIR 3, CAR, CDR, GET 3, GET 4, UPDATE 1, UPDATE 3, UPDATE 4, SOME, LEFT nat, RIGHT unit, NIL nat, CONS, \
    PUSH nat 1, UNIT, SENDER, ADD, SIZE, ISNAT, INT, EQ, { COMPARE; LT }, PACK, MEM, GET, UPDATE, GET_AND_UPDATE, EXEC, \
    EXEC, APPLY, { SWAP; EXEC }, { SWAP; APPLY }, TICKET, READ_TICKET, JOIN_TICKETS, SPLIT_TICKET, { EMIT %e; DROP }";
const BRANCHES: [&str; 4] = ["IF", "IF_NONE", "IF_LEFT", "IF_CONS"];
const LEAVES: [&str; 8] = ["nat", "nat", "nat", "int", "bool", "unit", "(ticket nat)", "(big_map nat nat)"];
const LABELS: [&str; 6] = ["a", "b", "c", "left", "car", "x.y"];
const DEEPEST: usize = 3;

/// Top first.
type Stack = Vec<Type>;

struct Walk(Choices);

/// The stack after some code. There is none if the code does not apply, or always fails.
fn after(code: &str, stack: &[Type]) -> Option<Stack> {
    check_code(&Micheline::from_text(&format!("{{ {code} }}")).unwrap(), stack, None).ok()?.output
}

impl Walk {
    fn ty(&mut self, depth: usize, label: &str) -> String {
        let part = |this: &mut Self| {
            let label = this.0.pick(&LABELS);
            let annotation = if this.0.below(3) == 0 { String::new() } else { format!("%{label}") };
            this.ty(depth - 1, &annotation)
        };
        match if depth == 0 { 0 } else { self.0.below(9) } {
            0 => {
                let leaf = self.0.pick(&LEAVES).trim_matches(['(', ')']);
                let (head, arguments) = leaf.split_once(' ').unwrap_or((leaf, ""));
                format!("({head} {label} {arguments})")
            }
            1..=3 => format!("(pair {label} {} {})", part(self), part(self)),
            4 | 5 => format!("(or {label} {} {})", part(self), part(self)),
            kind => format!(
                "({} {label} {} {})",
                ["list", "option", "map"][kind - 6],
                ["", "", "nat"][kind - 6],
                self.ty(depth - 1, "")
            ),
        }
    }

    /// Some instructions, and the stack that they leave.
    fn walk(&mut self, mut stack: Stack, depth: usize) -> (String, Stack) {
        let (instructions, mut code) = (Vec::from_iter(INSTRUCTIONS.split(", ")), String::new());
        for _ in 0..self.0.below(60 >> depth) {
            let next = match self.0.below(3) {
                0 if depth < DEEPEST => self.compound(&stack, depth + 1),
                _ => Some(self.0.pick(&instructions).to_owned()),
            };
            if let Some((next, left)) = next.and_then(|next| after(&next, &stack).map(|left| (next, left))) {
                (code, stack) = (format!("{code}{next}; "), left);
            }
        }
        (code, stack)
    }

    fn compound(&mut self, stack: &[Type], depth: usize) -> Option<String> {
        let (top, rest) = stack.split_first()?;
        let on_rest = |types: &[&Type]| Vec::from_iter(types.iter().copied().chain(rest).cloned());
        let element = top.arguments().cloned().reduce(Type::pair);
        let (name, [first, second]) = match (top.kind(), self.0.below(4)) {
            (TypeKind::List(_) | TypeKind::Map(..), 0) => {
                return Some(format!("ITER {}", self.block(on_rest(&[&element?]), rest, depth)));
            }
            (TypeKind::List(_) | TypeKind::Map(..) | TypeKind::Option(_), 1) => {
                let image = top.arguments().last()?;
                return Some(format!("MAP {}", self.block(on_rest(&[&element?]), &on_rest(&[image]), depth)));
            }
            (TypeKind::Simple(Prim::bool), 0) => {
                return Some(format!("LOOP {}", self.block(rest.to_vec(), stack, depth)));
            }
            (TypeKind::Or(left, _), 0) => {
                return Some(format!("LOOP_LEFT {}", self.block(on_rest(&[left]), stack, depth)));
            }
            (TypeKind::Simple(Prim::bool), _) => (BRANCHES[0], [on_rest(&[]), on_rest(&[])]),
            (TypeKind::Option(content), _) => (BRANCHES[1], [on_rest(&[]), on_rest(&[content])]),
            (TypeKind::Or(left, right), _) => (BRANCHES[2], [on_rest(&[left]), on_rest(&[right])]),
            (TypeKind::List(head), _) => (BRANCHES[3], [on_rest(&[head, top]), on_rest(&[])]),
            (_, 0) => {
                let (body, left) = self.walk(vec![top.clone()], depth);
                let [input, output] = [top, left.first()?].map(|ty| ty.clone().with_field(None));
                return Some(format!("LAMBDA ({input}) ({output}) {{ {body}DIP {{ DROP {} }} }}", left.len() - 1));
            }
            (_, 1) => return Some(format!("DIP {{ {} }}", self.walk(rest.to_vec(), depth).0)),
            _ => return None,
        };
        let (code, left) = self.walk(first, depth);
        Some(format!("{name} {{ {code}}} {}", self.block(second, &left, depth)))
    }

    /// Code from one stack to another. It fails if it cannot get there, and now and then anyway.
    fn block(&mut self, stack: Stack, target: &[Type], depth: usize) -> String {
        let (code, mut old) = self.walk(stack, depth);
        let gathered = target.iter().rev().enumerate().map(|(made, ty)| self.produce(ty, &mut old, made));
        match gathered.collect::<Option<String>>().filter(|_| depth == 0 || self.0.below(8) > 0) {
            Some(gathered) => format!("{{ {code}{gathered}DIP {} {{ DROP {} }} }}", target.len(), old.len()),
            None => format!("{{ {code}UNIT; FAILWITH }}"),
        }
    }

    /// Pushes a value of the type, above the `made` ones that lie on the `old` stack.
    fn produce(&mut self, ty: &Type, old: &mut Stack, made: usize) -> Option<String> {
        let slots = Vec::from_iter((0..old.len()).filter(|&slot| old[slot] == *ty));
        if let Some(slot) = self.0.pick_any(&slots) {
            if ty.is(Attribute::Duplicable) && self.0.below(2) == 0 {
                return Some(format!("DUP {}; ", made + slot + 1));
            }
            old.remove(slot);
            return Some(format!("DIG {}; ", made + slot));
        }
        let bare = |ty: &Type| ty.without_fields();
        Some(match ty.kind() {
            TypeKind::Pair(left, right) => {
                self.produce(right, old, made)? + &self.produce(left, old, made + 1)? + "PAIR; "
            }
            TypeKind::Or(left, right) => format!("{}LEFT ({}); ", self.produce(left, old, made)?, bare(right)),
            TypeKind::Option(content) => format!("NONE ({}); ", bare(content)),
            TypeKind::List(element) => format!("NIL ({}); ", bare(element)),
            TypeKind::Map(key, value) => format!("EMPTY_MAP ({}) ({}); ", bare(key), bare(value)),
            TypeKind::BigMap(..) => "EMPTY_BIG_MAP nat nat; ".to_owned(),
            TypeKind::Simple(prim @ (Prim::nat | Prim::int)) => format!("PUSH {prim} 2; "),
            TypeKind::Simple(Prim::bool) => "PUSH bool False; ".to_owned(),
            TypeKind::Simple(Prim::unit) => "UNIT; ".to_owned(),
            _ => return None,
        })
    }
}

/// There is none if the chain refuses its interface, as when two entrypoints have one name.
fn script(seed: u64) -> Option<Script> {
    let mut walk = Walk(Choices::seeded(seed));
    let [parameter, storage] = [3, 3].map(|depth| walk.ty(depth, ""));
    let [input, kept] = [&parameter, &storage].map(|ty| Type::from_text(ty).unwrap());
    let output = Type::pair(Type::list(Prim::operation.into()), kept.clone());
    let code = walk.block(vec![input, kept], &[output], 0);
    Script::read("random.tz", format!("parameter {parameter}; storage {storage}; code {{ UNPAIR; {code} }}").as_bytes())
        .ok()
}

/// A walk that has gone dull would not lead to all of these.
pub const FEATURES: [&str; 9] =
    ["for ", "loop ", "loop_left", " -> image in", "(cast ", "def helper", "<michelson", "as unnamed", " with "];

/// The program of this seed's script, if it has one, and whether it is proved to do the same.
pub fn round_trip(seed: u64) -> Result<Option<(String, bool)>, String> {
    let Some(script) = script(seed) else { return Ok(None) };
    let fault = |what: String| format!("==== seed {seed}\n{script}{what}");
    let text = script.decompile().map_err(|error| fault(error.to_string()))?;
    let level = [Level::Naive, Level::Optimised][seed as usize % 2];
    let compiled = albert::check(&Source::text("random.alb", text.as_str()))
        .and_then(|it| it.compile_with_proof(level, Proof::Skip));
    match script.compare(&compiled.map_err(|error| fault(format!("{text}{error}")))?, Lambdas::Bytes) {
        verdict @ (Verdict::Equivalent | Verdict::Unknown(_)) => {
            Ok(Some((text, matches!(verdict, Verdict::Equivalent))))
        }
        verdict => Err(fault(text + &verdict.to_json())),
    }
}
