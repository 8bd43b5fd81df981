//! Random lowered programs, optimised with random answers to every question. Each must give the storage, operations and
//! failures of `-O0`, and run no dear instruction more often.

use std::sync::Arc;

use fastrand::Rng;

use super::effort::Budget;
use super::{Optimiser, Settings};
use crate::compile::ir::verify::verify;
use crate::compile::ir::{Block, Contract, Definitions, Op, Program, Step, Tree, Var};
use crate::compile::naive::Naive;
use crate::compile::routine::BackEnd;
use crate::michelson::{self, Attribute, Context, Machine, Prim, Profile, Script, Side, Type, TypeKind, Value};

const CHOICE: &str = "or nat (or int unit)";

/// From an `option nat` and a `nat` to a list of operations.
const ENDINGS: &[&str] = &[
    "DROP 2; NIL operation",
    "IF_NONE { UNIT; FAILWITH } {}; ADD; EMIT nat; NIL operation; SWAP; CONS",
    "IF_NONE { UNIT; FAILWITH } {}; MUL; EMIT nat; NIL operation; SWAP; CONS",
    "IF_NONE { FAILWITH } {}; DROP; EMIT nat; NIL operation; SWAP; CONS",
];

const TYPES: &[&str] = &[
    "nat",
    "nat",
    "int",
    "mutez",
    "bool",
    "unit",
    "option nat",
    "list nat",
    "map nat nat",
    CHOICE,
    "pair nat nat",
    "pair nat (pair int bool) mutez (map nat nat) nat",
    "option (ticket nat)",
    "pair nat (option (ticket nat)) (pair (option (ticket nat)) int)",
];

/// Operands, code and results.
const CODE: &[(&[&str], &str, &[&str])] = &[
    (&["nat", "nat"], "ADD", &["nat"]),
    (&["nat", "nat"], "SUB", &["int"]),
    (&["nat"], "PUSH nat 2; MUL", &["nat"]),
    (&["nat"], "PUSH nat 1; ADD", &["nat"]),
    (&["int"], "PUSH int -1; ADD", &["int"]),
    (&["option nat", "int"], "IF_NONE { PUSH nat 0 } {}; ADD", &["int"]),
    (&["mutez"], "AMOUNT; COMPARE; LE; IF {} { UNIT; FAILWITH }", &[]),
    (&["int"], "DUP; GE; IF { ABS } { DROP; PUSH nat 2 }", &["nat"]),
    (&["nat", "nat"], "DUP 2; DUP 2; COMPARE; GT; IF { FAILWITH } {}; DUP 2; SUB; ABS", &["nat", "nat"]),
    (&["nat", "nat"], "DUP 2; DUP 2; COMPARE; LT; DUG 2; SUB; ABS", &["nat", "bool"]),
    (&["nat", "map nat nat"], "DUP 2; DUP 2; MEM; DUG 2; GET", &["option nat", "bool"]),
    (&["int", "nat"], "AND", &["nat"]),
    (&["int"], "ISNAT", &["option nat"]),
    (&["nat", "nat"], "LSR", &["nat"]),
    (&["nat"], "PACK; SIZE", &["nat"]),
    (&[], "TOTAL_VOTING_POWER", &["nat"]),
    (&["pair nat nat", "pair nat nat"], "COMPARE; LT", &["bool"]),
    (&["nat", "nat"], "EDIV; IF_NONE { PUSH string \"division by zero\"; FAILWITH } { UNPAIR }", &["nat", "nat"]),
    (&["nat"], "PUSH nat 3; SWAP; EDIV; IF_NONE { UNIT; FAILWITH } {}", &["pair nat nat"]),
    (&["mutez", "nat"], "PUSH mutez 1000000000000000000; ADD; MUL", &["mutez"]),
    (&[], "AMOUNT", &["mutez"]),
    (&["nat", "nat"], "COMPARE; LE", &["bool"]),
    (&["nat"], "PUSH nat 0; COMPARE; NEQ", &["bool"]),
    (&["int", "int"], "COMPARE; GT", &["bool"]),
    (&["bool"], "NOT", &["bool"]),
    (&["bool", "bool"], "OR; IF {} { UNIT; FAILWITH }", &[]),
    (&["nat", "nat"], "DUP 2; DUP 2; COMPARE; LE; IF { SWAP; DROP } { DROP }", &["nat"]),
    (&["nat", "list nat"], "CONS", &["list nat"]),
    (&["list nat", "nat"], "ITER { ADD }", &["nat"]),
    (&["map nat nat", "nat"], "SWAP; GET", &["option nat"]),
    (&["map nat nat", "nat", "option nat"], "DUG 2; UPDATE", &["map nat nat"]),
    (&["map nat nat", "nat", "option nat"], "DUG 2; GET_AND_UPDATE", &["option nat", "map nat nat"]),
    (&["nat", "map nat nat"], "DUP 2; DUP 2; MEM; IF { FAILWITH } {}; DUP; SOME; SWAP; UPDATE", &["map nat nat"]),
    (&["nat", "map nat nat"], "DUP 2; DUP 2; MEM; IF {} { FAILWITH }; NONE nat; SWAP; UPDATE", &["map nat nat"]),
    (&["nat"], "PUSH nat 7; TICKET", &["option (ticket nat)"]),
    (
        &["option (ticket nat)"],
        "IF_NONE { NONE (ticket nat); PUSH nat 0 } { READ_TICKET; GET 4; DIP { SOME } }",
        &["nat", "option (ticket nat)"],
    ),
    (&["nat", "list operation"], "EMIT nat; CONS", &["list operation"]),
];

fn parse(ty: &str) -> Type {
    Type::from_text(ty).unwrap()
}

/// A block in the making, and the variables that it may consume.
#[derive(Default)]
struct Draft {
    steps: Vec<Step>,
    live: Vec<Var>,
}

struct Generator {
    random: Rng,
    definitions: Definitions,
}

impl Generator {
    fn vars(&mut self, types: &[Type]) -> Vec<Var> {
        types.iter().map(|ty| self.definitions.variable(self.random.alphabetic().to_string(), ty.clone())).collect()
    }

    fn types_of(&self, vars: &[Var]) -> Vec<Type> {
        vars.iter().map(|var| self.definitions.ty(*var).clone()).collect()
    }

    fn some_types(&mut self, most: usize) -> Vec<Type> {
        (0..self.random.usize(..=most)).map(|_| parse(TYPES[self.random.usize(..TYPES.len())])).collect()
    }

    fn step(&mut self, draft: &mut Draft, op: Op, inputs: Vec<Var>, types: &[Type]) -> Vec<Var> {
        let outputs = self.vars(types);
        draft.steps.push(Step { op, inputs, outputs: outputs.clone(), origin: None });
        outputs
    }

    fn code(&mut self, draft: &mut Draft, code: &str, inputs: Vec<Var>, types: &[Type]) -> Vec<Var> {
        let code = michelson::Block::from_text(&format!("{{ {code} }}")).unwrap().into_inner();
        self.step(draft, Op::Michelson(code.into()), inputs, types)
    }

    fn take_all(&mut self, draft: &mut Draft, types: &[Type]) -> Vec<Var> {
        types.iter().map(|ty| self.take(draft, ty)).collect()
    }

    /// A variable of this type to consume: a live one, a copy of one, or a new one.
    fn take(&mut self, draft: &mut Draft, ty: &Type) -> Var {
        let fitting: Vec<usize> =
            (0..draft.live.len()).filter(|&at| self.definitions.ty(draft.live[at]) == ty).collect();
        let (pick, chance) = (self.random.usize(..1000), self.random.u8(..8));
        if !fitting.is_empty() && chance > 0 {
            let var = draft.live.remove(fitting[pick % fitting.len()]);
            if chance < 3 || !ty.is(Attribute::Duplicable) {
                return var;
            }
            let copies = self.code(draft, "DUP", vec![var], &[ty.clone(), ty.clone()]);
            draft.live.push(copies[1]);
            return copies[0];
        }
        let made = std::slice::from_ref(ty);
        let (op, parts) = match ty.kind() {
            TypeKind::Pair(a, b) => (Op::Record(Tree::comb(2)), vec![a.clone(), b.clone()]),
            TypeKind::Or(a, _) if pick % 2 == 0 => (Op::Inject(vec![Side::Left]), vec![a.clone()]),
            TypeKind::Or(_, b) => (Op::Inject(vec![Side::Right]), vec![b.clone()]),
            TypeKind::Option(a) if pick % 2 == 0 && a.prim() != Prim::ticket => {
                (Op::Inject(vec![Side::Right]), vec![a.clone()])
            }
            TypeKind::Option(_) => (Op::Inject(vec![Side::Left]), vec![parse("unit")]),
            TypeKind::Simple(Prim::bool) => {
                (Op::Inject(vec![[Side::Left, Side::Right][pick % 2]]), vec![parse("unit")])
            }
            TypeKind::Simple(Prim::unit) => (Op::Record(Tree::Leaf), Vec::new()),
            TypeKind::List(element) => return self.code(draft, &format!("NIL ({element})"), Vec::new(), made)[0],
            TypeKind::Map(..) => return self.code(draft, "PUSH (map nat nat) { Elt 1 2 }", Vec::new(), made)[0],
            _ => return self.code(draft, &format!("PUSH {ty} {}", pick % 4), Vec::new(), made)[0],
        };
        let parts = self.take_all(draft, &parts);
        self.step(draft, op, parts, made)[0]
    }

    /// Blocks with one `ending` tend to end alike.
    fn block(&mut self, params: &[Type], outer: &[Var], results: &[Type], depth: u32, ending: u64) -> Block {
        let params = self.vars(params);
        let mut draft = Draft { steps: Vec::new(), live: [&params, outer].concat() };
        (0..self.random.u32(..2 + 3 * depth)).for_each(|_| self.instruction(&mut draft, depth));
        if self.random.u8(..10) == 0 {
            let reason = self.take(&mut draft, &parse("nat"));
            self.code(&mut draft, "FAILWITH", vec![reason], &[]);
            return Block { params, steps: draft.steps, results: None };
        }
        let own = std::mem::replace(&mut self.random, Rng::with_seed(ending));
        (0..self.random.u8(..3)).for_each(|_| self.instruction(&mut draft, 0));
        let results = Some(self.take_all(&mut draft, results));
        self.random = own;
        let rest = std::mem::take(&mut draft.live);
        self.step(&mut draft, Op::Drop, rest, &[]);
        Block { params, steps: draft.steps, results }
    }

    /// Takes about half of the live variables.
    fn share(&mut self, draft: &mut Draft) -> Vec<Var> {
        draft.live.extract_if(.., |_| self.random.bool()).collect()
    }

    fn instruction(&mut self, draft: &mut Draft, depth: u32) {
        let outputs = match self.random.u8(..if depth == 0 { 10 } else { 16 }) {
            0..6 => {
                let (inputs, code, outputs) = CODE[self.random.usize(..CODE.len())];
                let [inputs, outputs] =
                    [inputs, outputs].map(|types| types.iter().map(|ty| parse(ty)).collect::<Vec<_>>());
                let inputs = self.take_all(draft, &inputs);
                self.code(draft, code, inputs, &outputs)
            }
            6..10 => self.record(draft),
            10..14 => self.conditional(draft, depth - 1),
            _ => self.repetition(draft, depth - 1),
        };
        draft.live.extend(outputs);
    }

    fn record(&mut self, draft: &mut Draft) -> Vec<Var> {
        let whole = parse(TYPES[[10, 11, 11, 13][self.random.usize(..4)]]);
        let (mut path, mut field) = (Vec::new(), whole.clone());
        while let TypeKind::Pair(left, right) = field.kind().clone() {
            let goes_left = self.random.u8(..3) == 0;
            path.push(if goes_left { Side::Left } else { Side::Right });
            field = if goes_left { left } else { right };
        }
        let record = self.take(draft, &whole);
        match self.random.u8(..5) {
            0 => self.step(
                draft,
                Op::Fields(Tree::comb(2)),
                vec![record],
                &whole.arguments().cloned().collect::<Vec<_>>(),
            ),
            1 | 2 => self.step(draft, Op::Project(path), vec![record], &[field]),
            _ => {
                let new = self.take(draft, &field);
                self.step(draft, Op::Update(vec![path]), vec![record, new], &[whole])
            }
        }
    }

    fn conditional(&mut self, draft: &mut Draft, depth: u32) -> Vec<Var> {
        let (subject, payloads): (&str, &[&[&str]]) = match self.random.u8(..6) {
            0..3 => ("bool", &[&["unit"], &["unit"]]),
            3 => ("option nat", &[&["unit"], &["nat"]]),
            4 => (CHOICE, &[&["nat"], &["int"], &["unit"]]),
            _ => ("list nat", &[&[], &["nat", "list nat"]]),
        };
        let (subject, outer, ending) = (self.take(draft, &parse(subject)), self.share(draft), self.random.u64(..));
        let results = [self.types_of(&outer), self.some_types(1)].concat();
        let arm = |params: &&[&str]| {
            let ending = ending + u64::from(self.random.u8(..4) == 0);
            self.block(&params.iter().map(|ty| parse(ty)).collect::<Vec<_>>(), &outer, &results, depth, ending)
        };
        let mut arms: Vec<Block> = payloads.iter().map(arm).collect();
        let op = match payloads[0] {
            [] => Op::MatchList { cons: arms.remove(1).into(), empty: arms.remove(0).into() },
            _ => Op::Match(Tree::comb(arms.len()), arms),
        };
        self.step(draft, op, vec![subject], &results)
    }

    fn repetition(&mut self, draft: &mut Draft, depth: u32) -> Vec<Var> {
        let (list, nat, ending) = (self.take(draft, &parse("list nat")), [parse("nat")], self.random.u64(..));
        let kind = self.random.u8(..6);
        if kind == 0 {
            let body = self.block(&nat, &[], &nat, depth, ending);
            return self.step(draft, Op::Map(body.into()), vec![list], &[parse("list nat")]);
        }
        let state = self.share(draft);
        let types = self.types_of(&state);
        let mut body = self.block(&[&nat[..], &types].concat(), &[], &types, depth, ending);
        if kind > 1 {
            return self.step(draft, Op::For(body.into()), [vec![list], state].concat(), &types);
        }
        // Counts down from the length of the list.
        let (turn, mut tail) = ([parse("or nat int")], Draft::default());
        let start = self.code(draft, "SIZE; LEFT int", vec![list], &turn);
        let counter = self.vars(&nat);
        let code = "DUP; PUSH int -1; ADD; ISNAT; IF_NONE { PUSH int 5; RIGHT nat } { LEFT int }";
        let next = self.code(&mut tail, code, counter.clone(), &[turn[0].clone(), nat[0].clone()]);
        let element = std::mem::replace(&mut body.params[0], counter[0]);
        tail.steps.push(Step { op: Op::Rename, inputs: vec![next[1]], outputs: vec![element], origin: None });
        body.steps.splice(..0, tail.steps);
        body.results.iter_mut().for_each(|results| results.insert(0, next[0]));
        self.step(draft, Op::LoopLeft(body.into()), [start, state].concat(), &[vec![parse("int")], types].concat())
    }

    fn value(&mut self, ty: &Type) -> Value {
        let small = self.random.u8(..4);
        match ty.kind() {
            TypeKind::Pair(a, b) => Value::pair(self.value(a), self.value(b)),
            TypeKind::Or(a, _) if small < 2 => Value::left(self.value(a)),
            TypeKind::Or(_, b) => Value::right(self.value(b)),
            TypeKind::Option(a) => Value::option((small > 0 && a.prim() != Prim::ticket).then(|| self.value(a))),
            TypeKind::List(a) => Value::list((0..small).map(|_| self.value(a)).collect::<Vec<_>>()),
            TypeKind::Map(k, v) => Value::map((0..small).map(|_| (self.value(k), self.value(v))).collect::<Vec<_>>()),
            TypeKind::Simple(Prim::nat) => Value::nat(small),
            TypeKind::Simple(Prim::int) => Value::int(i32::from(small) - 1),
            TypeKind::Simple(Prim::mutez) => Value::Mutez(small.into()),
            TypeKind::Simple(Prim::bool) => Value::Bool(small > 0),
            _ => Value::Unit,
        }
    }

    /// A block that ends in a match, some of whose arms end by making operations in the same way.
    fn entrypoints(&mut self, params: &[Type], results: &[Type], depth: u32) -> Block {
        let params = self.vars(params);
        let mut draft = Draft { steps: Vec::new(), live: params.clone() };
        let (subject, outer) = (self.take(&mut draft, &parse(CHOICE)), std::mem::take(&mut draft.live));
        let arms = ["nat", "int", "unit"].map(|payload| {
            let (given, ending) =
                ([&[parse("option nat"), parse("nat")], &results[1..]].concat(), self.random.u64(..2));
            let mut arm = self.block(&[parse(payload)], &outer, &given, depth, ending + 2 * params.len() as u64);
            if let Some(given) = &mut arm.results {
                let (mut end, code) = (Draft::default(), ENDINGS[self.random.usize(..ENDINGS.len())]);
                let list = self.code(&mut end, code, given.drain(..2).collect(), &results[..1]);
                given.splice(..0, list);
                arm.steps.extend(end.steps);
            }
            arm
        });
        let results = Some(self.step(&mut draft, Op::Match(Tree::comb(3), arms.into()), vec![subject], results));
        Block { params, steps: draft.steps, results }
    }

    /// A function on a few values, and a contract that unpacks them for it and stores its results.
    fn contract(&mut self, depth: u32) -> Contract {
        let comb = |types: &[Type]| types.iter().cloned().rev().reduce(|rest, ty| Type::pair(ty, rest)).unwrap();
        let [given, stored] = [[CHOICE, "option nat", "bool", "list nat"], ["nat", "nat", "int", "mutez"]]
            .map(|types| [self.some_types(4), types.map(parse).into()].concat());
        let (parameter, storage, ending) = (comb(&given), comb(&stored), self.random.u64(..));
        let results = [&[parse("list operation")], &stored[..]].concat();
        let body = match self.random.bool() {
            true => self.block(&[&given[..], &stored].concat(), &[], &results, depth, ending),
            false => self.entrypoints(&[&given[..], &stored].concat(), &results, depth - 1),
        };
        let function = self.definitions.function("f", body);

        let (mut draft, params) = (Draft::default(), self.vars(&[parameter.clone(), storage.clone()]));
        let fields = [(params[0], &given), (params[1], &stored)]
            .map(|(whole, types)| self.step(&mut draft, Op::Fields(Tree::comb(types.len())), vec![whole], types));
        let mut results = self.step(&mut draft, Op::Call(function), fields.concat(), &results);
        let (fields, whole) = (results.split_off(1), std::slice::from_ref(&storage));
        results.extend(self.step(&mut draft, Op::Record(Tree::comb(stored.len())), fields, whole));
        Contract {
            parameter,
            storage,
            main: Block { params, steps: draft.steps, results: Some(results) },
            views: Vec::new(),
        }
    }
}

#[test]
fn both_levels_agree() {
    let seeds = std::env::var("ALBERT_SEEDS").map_or(60, |count| count.parse().unwrap());
    let (mut returned, mut failed) = (0, 0);
    for seed in 0..seeds {
        let mut generator = Generator { random: Rng::with_seed(seed), definitions: Definitions::default() };
        let contract = generator.contract(1 + (3 * seed / seeds) as u32);
        let program = Program { definitions: generator.definitions.clone(), contract };
        assert_eq!(verify(&program), Ok(()), "seed {seed}\n{program}");
        let checked = |script: Result<Script, _>| {
            let script = script.unwrap_or_else(|error| panic!("seed {seed}: {error}\n{program}"));
            let checked = script.check().unwrap_or_else(|error| panic!("seed {seed}: {error}\n{script}\n{program}"));
            (Arc::new(checked), script)
        };
        let optimised = |budget, scramble| {
            let mut optimiser = Optimiser::new(
                &program.definitions,
                1,
                Settings {
                    budget: Budget { search: budget, finishing: 4_000, ..Budget::QUICK },
                    scramble,
                    ..Settings::default()
                },
            );
            let script = optimiser.contract(&program.contract);
            assert_eq!(optimiser.fallbacks, [], "seed {seed}\n{program}");
            checked(script)
        };
        let (naive, searched) =
            (checked(Naive::new(&program.definitions).contract(&program.contract)), optimised(20, None));
        let scrambled = [1, 2, 3].map(|scramble| optimised(0, Some(scramble << 28 | seed as u32)));
        assert!(searched.1.binary_size() < naive.1.binary_size(), "seed {seed} is not optimised");
        for _ in 0..12 {
            let (parameter, storage) = (generator.value(&naive.1.parameter), generator.value(&naive.1.storage));
            let run = |program| {
                let mut machine = Machine::new(Context::default());
                machine.profile = Some(Profile::default());
                let ending = machine.call_with_parameter(program, parameter.clone(), storage.clone());
                (ending, machine.profile.unwrap())
            };
            let (expected, allowed) = run(&naive.0);
            for (checked, script) in scrambled.iter().chain([&searched]) {
                let (ending, profile) = run(checked);
                assert_eq!(ending, expected, "seed {seed}\n{program}\n{script}");
                assert_eq!(profile.excess_over(&allowed), None, "seed {seed}\n{program}\n{script}");
            }
            *if expected.is_ok() { &mut returned } else { &mut failed } += 1;
        }
    }
    assert!(returned > seeds && failed > seeds, "{returned} calls returned and {failed} failed");
}
