//! A table of local rewrites on Michelson, each of which holds whatever the types on the stack.
//!
//! ```text
//! SWAP; COMPARE; LT; NOT      becomes      COMPARE; LE
//! ```
//!
//! Instructions are appended one by one, and after each the table is tried on the last few. What a rule gives is appended
//! in the same way, so one rewrite can lead to the next. A test runs both sides of each rule at many types.

use super::tail_merging::split_off_common_tail;
use crate::compile::optimise::cost::bytes::{FETCH, PLAIN};
use crate::compile::optimise::operators::{mirrored, negated};
use crate::compile::origins::Origins;
use crate::michelson::limits::{MAX_COMB_INDEX, MAX_STACK_INDEX};
use crate::michelson::{Instr, Op, Prim, grow};
use Op::{Dig, Drop, Dug, Dup, Get, If, Pair, Plain, Unpair};
use Prim::SWAP;

struct Rule {
    /// How many instructions it replaces.
    width: usize,
    rewrite: fn(&[&Op]) -> Option<Vec<Op>>,
    /// Code that it applies to, which the tests run before and after.
    #[cfg(test)]
    examples: &'static [&'static str],
}

macro_rules! rules {
    ($([$($pattern:pat),+] $(if $condition:expr)? => [$($result:expr),*], $examples:expr;)*) => {
        &[$(Rule {
            width: [$(stringify!($pattern)),+].len(),
            rewrite: |ops| match ops {
                [$($pattern),+] $(if $condition)? => Some(vec![$($result),*]),
                _ => None,
            },
            #[cfg(test)]
            examples: &$examples,
        }),*]
    };
}

/// Each makes the code shorter, or as short and faster, whatever the types on the stack.
const RULES: &[Rule] = rules! {
    [Plain(SWAP), Plain(SWAP)] => [], ["SWAP; SWAP"];
    [Dig(m), Dug(n)] if m == n => [], ["DIG 3; DUG 3"];
    [Dug(m), Dig(n)] if m == n => [], ["DUG 2; DIG 2"];
    [Dig(2), Dig(2)] => [Dug(2)], ["DIG 2; DIG 2"];
    [Dug(2), Dug(2)] => [Dig(2)], ["DUG 2; DUG 2"];
    [Dup(1), Plain(SWAP)] => [Dup(1)], ["DUP; SWAP"];
    [Dup(m), Dig(n)] if m == n && *n > 1 => [dig(n - 1), Dup(1)], ["DUP 2; DIG 2", "DUP 4; DIG 4"];
    [Dup(m), Dup(n)] if m + 1 == *n => [Dup(*m), Dup(1)], ["DUP; DUP 2", "DUP 3; DUP 4"];
    [Drop(m), Drop(n)] if m + n <= MAX_STACK_INDEX => [Drop(m + n)], ["DROP; DROP", "DROP 2; DROP 3"];
    [Plain(SWAP), Drop(n)] if *n > 1 => [Drop(*n)], ["SWAP; DROP 2"];
    [Dig(m) | Dug(m), Drop(n)] if n > m => [Drop(*n)], ["DIG 2; DROP 3", "DUG 2; DROP 4"];
    [first, Drop(m), second, Drop(n)] if buries(first, *m) && buries(second, *n) && (3..=MAX_STACK_INDEX).contains(&(m + n))
        => [Dug(m + n), Drop(m + n)], ["DUG 2; DROP 2; DUG 3; DROP 3", "SWAP; DROP; DUG 2; DROP 2"];
    [push, Drop(1)] if only_pushes(push) => [], ["DUP 2; DROP", "UNIT; DROP"];
    [push, Plain(SWAP), Drop(1)] if is_constant(push) => [Drop(1), (*push).clone()], ["PUSH nat 1; SWAP; DROP"];
    [push, Dup(n @ 2..), Plain(SWAP)] if is_constant(push) => [Dup(n - 1), (*push).clone()], ["UNIT; DUP 3; SWAP"];
    [Dup(m), Dup(n @ 2..), Plain(SWAP)] if *m < MAX_STACK_INDEX => [Dup(n - 1), Dup(m + 1)], ["DUP 2; DUP 5; SWAP"];
    [Dig(m), Dup(n), Plain(SWAP)] if *n > m + 1 => [Dup(*n), Dig(m + 1)], ["DIG 2; DUP 4; SWAP"];
    [Plain(SWAP), Dup(n @ 3..), Plain(SWAP)] => [Dup(*n), Dig(2)], ["SWAP; DUP 3; SWAP"];
    [Pair(m), Unpair(n)] if m == n => [], ["PAIR 3; UNPAIR 3"];
    [Unpair(m), Pair(n)] if m == n => [], ["DIG 5; UNPAIR; PAIR"];
    [Unpair(2), Drop(1)] => [Plain(Prim::CDR)], ["DIG 5; UNPAIR; DROP"];
    [Unpair(3), Drop(1)] => [Plain(Prim::CDR), Unpair(2)], ["DIG 5; UNPAIR 3; DROP"];
    [Unpair(2), Plain(SWAP), Drop(1)] => [Plain(Prim::CAR)], ["DIG 5; UNPAIR; SWAP; DROP"];
    [Plain(Prim::CDR), Plain(Prim::CAR)] => [Get(3)], ["DIG 5; CDR; CAR"];
    [Plain(Prim::CDR), Plain(Prim::CDR)] => [Get(4)], ["DIG 5; CDR; CDR"];
    [Plain(Prim::CDR), Get(n)] if n + 2 <= MAX_COMB_INDEX => [Get(n + 2)], ["DIG 5; CDR; GET 1"];
    [Plain(SWAP), Plain(op @ (Prim::ADD | Prim::OR | Prim::XOR))] => [Plain(*op)], ["SWAP; ADD", "SWAP; OR", "SWAP; XOR"];
    [Plain(SWAP), Plain(Prim::COMPARE), Plain(test)] if negated(*test).is_some()
        => [Plain(Prim::COMPARE), Plain(mirrored(*test))],
        ["SWAP; COMPARE; LT", "SWAP; COMPARE; GE", "SWAP; COMPARE; EQ", "DUP; SWAP; SWAP; SWAP; COMPARE; LE"];
    [Plain(test), Plain(Prim::NOT)] if negated(*test).is_some() => [Plain(negated(*test)?)],
        ["SUB; LT; NOT", "SUB; GE; NOT", "DUP; SUB; EQ; NOT", "DUP; SUB; GT; NOT"];
    [Dig(m @ 3..), Dig(n), op, Dug(k)] if m == n && k + 1 == *n && is_binary(op)
        => [Op::Dip(*k, vec![(*op).clone().into()].into())], ["DIG 3; DIG 3; SUB; DUG 2", "DIG 4; DIG 4; PAIR; DUG 3"];
    [Plain(Prim::NOT), If(Prim::IF, yes, no)] => [If(Prim::IF, no.clone(), yes.clone())],
        ["PUSH bool True; NOT; IF { ADD } { MUL }"];
};

fn dig(depth: usize) -> Op {
    if depth == 1 { Plain(SWAP) } else { Dig(depth) }
}

fn buries(op: &Op, depth: usize) -> bool {
    *op == if depth == 1 { Plain(SWAP) } else { Dug(depth) }
}

pub fn is_constant(op: &Op) -> bool {
    op.behaviour().is_some_and(|behaviour| behaviour.operands == 0)
}

fn is_binary(op: &Op) -> bool {
    op.behaviour().is_some_and(|behaviour| (behaviour.operands, behaviour.results) == (2, 1))
}

fn only_pushes(op: &Op) -> bool {
    matches!(op, Dup(_)) || is_constant(op)
}

/// The bytes that the table saves on two instructions in a row.
pub fn saving(first: Op, second: Op) -> u32 {
    let bytes = |op: &Op| match op {
        Plain(_) | Dup(1) | Drop(1) => PLAIN,
        _ => FETCH,
    };
    let shorter = RULES.iter().filter(|rule| rule.width == 2).find_map(|rule| (rule.rewrite)(&[&first, &second]));
    shorter.map_or(0, |shorter| bytes(&first) + bytes(&second) - shorter.iter().map(bytes).sum::<u32>())
}

pub fn peephole(code: Vec<Instr>, origins: &Origins) -> Vec<Instr> {
    let mut done = Vec::with_capacity(code.len());
    for mut instr in code {
        let mut after = Vec::new();
        match &mut instr.op {
            If(_, first, second) => {
                for arm in [&mut *first, &mut *second] {
                    **arm = grow(|| peephole(std::mem::take(arm), origins));
                }
                after = split_off_common_tail([first, second], origins, |one: &Instr, other| {
                    one == other && can_leave_arms(&one.op)
                });
            }
            Op::Loop(_, body) => **body = grow(|| peephole(std::mem::take(body), origins)),
            _ => {}
        }
        std::iter::once(instr).chain(after).for_each(|instr| append(&mut done, instr));
    }
    done
}

/// Whether arms that agree on the types after it must agree on those before it.
fn can_leave_arms(op: &Op) -> bool {
    only_pushes(op) || matches!(op, Dig(_) | Dug(_) | Pair(_) | Unpair(_) | Plain(SWAP | Prim::SOME | Prim::CONS))
}

fn append(done: &mut Vec<Instr>, instr: Instr) {
    let origin = instr.origin;
    done.push(instr);
    let window: [&Op; 4] = [4, 3, 2, 1].map(|back| &done[done.len().saturating_sub(back)].op);
    let mut rules = RULES.iter().filter(|rule| rule.width <= done.len());
    if let Some((width, ops)) = rules.find_map(|rule| Some((rule.width, (rule.rewrite)(&window[4 - rule.width..])?))) {
        // An instruction that is only moved, or turned into another test, keeps its own origin.
        let old = done.split_off(done.len() - width);
        let is_test = |op: &Op| op.prim().and_then(negated).is_some();
        let origin_of = |op: &Op| {
            let is_same = |old: &&Instr| old.op == *op || is_test(&old.op) && is_test(op);
            old.iter().find(is_same).map_or(origin, |old| old.origin)
        };
        for mut op in ops {
            if let Op::Dip(_, body) = &mut op {
                body.iter_mut().for_each(|instr| instr.origin = origin_of(&instr.op));
            }
            let origin = origin_of(&op);
            append(done, Instr::new(op, origin));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::optimise::testing::{parse, run};
    use crate::michelson::{Context, Machine, Micheline, Type, Value, check_code, code_binary_size, code_to_micheline};

    fn peephole(code: Vec<Instr>) -> Vec<Instr> {
        super::peephole(code, &Origins::default())
    }

    /// Types, each with two values.
    const SAMPLES: &[(&str, [&str; 2])] = &[
        ("nat", ["3", "5"]),
        ("int", ["-4", "6"]),
        ("mutez", ["2", "9223372036854775806"]),
        ("timestamp", ["0", "100"]),
        ("bool", ["True", "False"]),
        ("string", ["\"ab\"", "\"b\""]),
        ("bytes", ["0x01ff", "0x0f"]),
        ("bls12_381_fr", ["3", "7"]),
        ("(option int)", ["None", "(Some 1)"]),
        ("(pair nat string int)", ["(Pair 1 \"a\" 2)", "(Pair 1 \"b\" 0)"]),
        ("(or nat bool)", ["(Left 1)", "(Right True)"]),
        ("(list nat)", ["{}", "{ 1; 2 }"]),
        (
            "(ticket nat)",
            [
                "(Pair \"KT1BEqzn5Wx8uJrZNvuS9DVHmLvG9td3fDLi\" 1 2)",
                "(Pair \"KT1BEqzn5Wx8uJrZNvuS9DVHmLvG9td3fDLi\" 3 4)",
            ],
        ),
    ];

    type Stack = Vec<(Type, Value)>;

    /// Five values above a comb of three. They have two types, in patterns that put each beside the other and itself.
    fn stacks() -> Vec<Stack> {
        let read = |(ty, values): (&str, [&str; 2])| {
            let ty = Type::from_text(ty).unwrap();
            let value = |text| Value::from_micheline(&Micheline::from_text(text).unwrap(), &ty, &Context::default());
            values.map(|text| (ty.clone(), value(text).unwrap()))
        };
        let samples: Vec<[(Type, Value); 2]> = SAMPLES.iter().copied().map(read).collect();
        let pair = |(a, x): &(Type, Value), (b, y): &(Type, Value)| {
            (Type::pair(a.clone(), b.clone()), Value::pair(x.clone(), y.clone()))
        };
        let stacks = samples.iter().flat_map(|[a, b]| samples.iter().map(move |[c, d]| (a, b, c, d)));
        let stacks = stacks.flat_map(|(a, b, c, d)| {
            let comb = pair(a, &pair(c, b));
            [[a, d, b, c, a], [b, a, d, c, d]].map(|top| top.into_iter().cloned().chain([comb.clone()]).collect())
        });
        stacks.collect()
    }

    /// The types that the code leaves, how it ends, and its steps; `None` if it is ill typed.
    fn tried(code: &[Instr], stack: &Stack) -> Option<(impl PartialEq + std::fmt::Debug + use<>, usize)> {
        let (types, values): (Vec<Type>, Vec<Value>) = stack.iter().cloned().unzip();
        let checked = check_code(&code_to_micheline(code), &types, None).ok()?;
        let mut machine = Machine::new(Context::default());
        Some(((checked.output.clone(), machine.run(&checked, values)), machine.steps()))
    }

    #[test]
    fn both_sides_of_every_rule_do_the_same_at_any_types_and_the_right_is_cheaper() {
        let stacks = stacks();
        for rule in RULES {
            assert!(!rule.examples.is_empty());
            for example in rule.examples {
                let before = parse(example);
                let (setup, left) = before.split_at(before.len() - rule.width);
                let right = (rule.rewrite)(&left.iter().map(|instr| &instr.op).collect::<Vec<_>>()).expect(example);
                let after: Vec<Instr> = setup.iter().cloned().chain(right.into_iter().map(Instr::from)).collect();
                let mut tops = Vec::new();
                for stack in &stacks {
                    let Some((old, old_steps)) = tried(&before, stack) else { continue };
                    let (new, new_steps) = tried(&after, stack).unwrap_or_else(|| panic!("{example} on {stack:?}"));
                    assert_eq!(old, new, "{example} on {stack:?}");
                    assert!(
                        (code_binary_size(&after), new_steps) < (code_binary_size(&before), old_steps),
                        "{example}"
                    );
                    tops.extend(Some(&stack[0].0).filter(|ty| !tops.contains(ty)));
                }
                assert!(tops.len() >= 3, "{example} is tried at too few types");
            }
        }
    }

    #[test]
    fn dropping_several_is_not_dropping_one() {
        for kept in ["UNIT; DROP 2", "DUP; DROP 2", "DIG 2; DROP 2", "UNIT; SWAP; DROP", "UNPAIR; DROP 2"] {
            let code = parse(&format!("DIG 5; {kept}"));
            assert_eq!(run(&peephole(code.clone())).0, run(&code).0, "{kept}");
        }
    }

    #[test]
    fn data_and_lambdas_are_left_alone() {
        let code = parse("PUSH (lambda nat nat) { DUP; DROP }; LAMBDA nat nat { DUP; DROP }; PAIR; PACK");
        assert_eq!(peephole(code.clone()), code);
    }

    #[test]
    fn a_common_end_leaves_the_arms_only_if_their_types_allow() {
        assert_eq!(peephole(parse("IF { ADD; SWAP } { MUL; SWAP }")), parse("IF { ADD } { MUL }; SWAP"));
        let typed_apart = parse("IF_LEFT { DROP } { DROP }");
        assert_eq!(peephole(typed_apart.clone()), typed_apart);
    }
}
