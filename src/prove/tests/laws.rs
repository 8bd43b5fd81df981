//! Runs both sides of each law on the Michelson machine, at every type that it speaks of.

use num_bigint::BigInt;
use num_traits::{Euclid, Zero};

use crate::michelson::{Context, Failure, Machine, Micheline, Prim, Type, Value, result_types};
use crate::prove::logic::laws::{LAWS, Parsed, Side, word};
use crate::prove::witness::Generator;

const RUNS: usize = 40;

type Bindings<'l> = Vec<(&'l str, (Value, Type))>;

enum Stop {
    IllTyped,
    Overflow,
}

/// The types that are tried for a letter of a law.
fn types_of(letter: &str) -> Vec<Type> {
    let names: &[&str] = match letter {
        "a" | "b" => &[
            "int",
            "nat",
            "mutez",
            "timestamp",
            "bool",
            "string",
            "bytes",
            "bls12_381_fr",
            "bls12_381_g1",
            "bls12_381_g2",
            "pair (option nat) string",
        ],
        "c" => &["bool"],
        "j" | "k" => &["nat", "key_hash"],
        "v" | "w" => &["bool", "option nat"],
        "l" => &["list nat"],
        "m" | "n" | "s" | "t" | "empty" => {
            &["list nat", "set nat", "map nat nat", "big_map nat nat", "ticket nat", "string", "bytes"]
        }
        _ => &[],
    };
    names.iter().map(|name| Type::from_text(name).unwrap()).collect()
}

fn integer(value: &Value) -> Result<BigInt, Stop> {
    match value {
        Value::Int(number) | Value::Nat(number) | Value::Timestamp(number) => Ok(BigInt::clone(number)),
        Value::Mutez(amount) => Ok((*amount).into()),
        _ => Err(Stop::IllTyped),
    }
}

/// With every number as an `int`, which is how the prover has them.
fn untyped(value: &Value) -> Value {
    match value {
        Value::Pair(pair) => Value::pair(untyped(&pair.0), untyped(&pair.1)),
        Value::Some(content) => Value::option(Some(untyped(content))),
        _ => integer(value).map_or_else(|_| value.clone(), Value::int),
    }
}

fn evaluate(side: &Side, bindings: &Bindings) -> Result<(Value, Type), Stop> {
    let operands = side.children().iter().map(|it| evaluate(it, bindings)).collect::<Result<Vec<_>, _>>()?;
    let (values, types): (Vec<_>, Vec<_>) = operands.iter().cloned().unzip();
    let int = |number: BigInt| (Value::int(number), Prim::int.into());
    let bool = |truth| (Value::Bool(truth), Prim::bool.into());
    Ok(match (word(side), values.as_slice()) {
        _ if let Micheline::Int(number) = side => {
            Value::number(number.clone(), Prim::nat).map_or_else(|| int(number.clone()), |it| (it, Prim::nat.into()))
        }
        ("plus", [a, b]) => int(integer(a)? + integer(b)?),
        ("minus", [a, b]) => int(integer(a)? - integer(b)?),
        ("times", [a, b]) => int(integer(a)? * integer(b)?),
        ("quotient", [_, b]) if integer(b)?.is_zero() => int(0.into()),
        ("remainder", [a, b]) if integer(b)?.is_zero() => int(integer(a)?),
        ("quotient", [a, b]) => int(integer(a)?.div_euclid(&integer(b)?)),
        ("remainder", [a, b]) => int(integer(a)?.rem_euclid(&integer(b)?)),
        ("power", [a]) => {
            int(u32::try_from(integer(a)?).ok().filter(|&it| it <= 256).map_or(0.into(), |it| BigInt::from(2).pow(it)))
        }
        ("less", [a, b]) => bool(untyped(a) < untyped(b)),
        ("equal", [a, b]) => bool(untyped(a) == untyped(b)),
        (truth @ ("true" | "false"), []) => bool(truth == "true"),
        ("not", [Value::Bool(a)]) => bool(!a),
        ("and", [Value::Bool(a), Value::Bool(b)]) => bool(*a && *b),
        ("or", [Value::Bool(a), Value::Bool(b)]) => bool(*a || *b),
        ("if", [Value::Bool(holds), ..]) if types[1] == types[2] || integer(&values[1]).is_ok() => {
            operands[2 - usize::from(*holds)].clone()
        }
        ("when", [Value::Bool(holds), a]) => (Value::option(holds.then(|| a.clone())), Type::option(types[1].clone())),
        ("none", []) => (Value::None, Type::option(Prim::never.into())),
        ("is_some", [a]) => bool(*a != Value::None),
        ("pair", [a, b]) => (Value::pair(a.clone(), b.clone()), Type::pair(types[0].clone(), types[1].clone())),
        ("uncons", [Value::List(list)]) => {
            let parts = list.first().map(|head| Value::pair(head.clone(), Value::list(list.iter().skip(1).cloned())));
            (Value::option(parts), Prim::never.into())
        }
        ("opened", [Value::Ticket(ticket)]) => (ticket.opened(), Prim::never.into()),
        ("is_refused", [amount @ Value::Mutez(_), contract]) => bool(
            Machine::new(Context::default())
                .compute(Prim::TRANSFER_TOKENS, &[Value::Unit, amount.clone(), contract.clone()])
                .is_err(),
        ),
        (name, _) if let Some(prim) = Prim::from_name(name).filter(|prim| prim.behaviour_on(&[]).is_some()) => {
            let is_legal = prim != Prim::COMPARE || types[0].is(crate::michelson::Attribute::Comparable);
            let ty = result_types(prim, &types)
                .filter(|_| is_legal)
                .ok_or(Stop::IllTyped)?
                .into_iter()
                .reduce(Type::pair)
                .unwrap();
            match Machine::new(Context::default()).compute(prim, &values) {
                Ok(results) => (results.into_iter().reduce(Value::pair).unwrap(), ty),
                Err(Failure::Overflow) => return Err(Stop::Overflow),
                Err(failure) => panic!("{name} on {values:?}: {failure}"),
            }
        }
        (letter, _) => bindings.iter().find(|(name, _)| *name == letter).ok_or(Stop::IllTyped)?.1.clone(),
    })
}

/// Whether the law speaks of these values. It panics if it does and is wrong.
fn check(law: &Parsed, bindings: &Bindings) -> bool {
    let has_head = |(side, heads): (&Side, &Vec<Prim>)| {
        let is_literal = matches!(side, Micheline::Int(_));
        evaluate(side, bindings).is_ok_and(|(_, ty)| is_literal || heads.is_empty() || heads.contains(&ty.prim()))
    };
    if !law.left.children().iter().zip(&law.types).all(has_head) {
        return false;
    }
    let value = |side: &Side| evaluate(side, bindings).map(|(value, _)| untyped(&value));
    let holds = |side: &Option<Side>| side.as_ref().map(|side| value(side).ok() == Some(Value::Bool(true)));
    let name = format!("{:?} on {bindings:?}", law.left);
    match value(&law.left) {
        Err(Stop::IllTyped) => return false,
        Err(Stop::Overflow) => assert_eq!(holds(&law.overflows), Some(true), "{name}"),
        Ok(left) => {
            assert_eq!(Some(left), value(&law.right).ok(), "{name}");
            assert!(holds(&law.overflows) != Some(true) && holds(&law.implies) != Some(false), "{name}");
        }
    }
    true
}

#[test]
fn both_sides_of_each_law_agree_on_the_machine() {
    let mut generator = Generator::new([&Micheline::seq([]); 2]);
    generator.add_numbers([64_000.into(), BigInt::from(u64::MAX)]);
    for written in LAWS {
        let law = written.parse().unwrap_or_else(|| panic!("`{}` is misspelt", written.left));
        let letters =
            std::collections::BTreeSet::from_iter(law.left.nodes().map(word).filter(|it| !types_of(it).is_empty()));
        let mut typings = vec![Vec::new()];
        for letter in letters {
            let types = types_of(letter);
            typings = typings
                .iter()
                .flat_map(|known| types.iter().map(move |ty| [known.clone(), vec![(letter, ty.clone())]].concat()))
                .collect();
        }
        let mut runs = 0;
        for typing in typings {
            let mut bind = |(letter, ty): &(&'_ str, Type)| match (*letter, ty.prim()) {
                ("empty", Prim::string) => Value::String("".into()),
                ("empty", Prim::bytes) => Value::bytes([]),
                ("empty", head) if let Some(empty) = Value::empty(head) => empty,
                _ => generator.value(ty).unwrap(),
            };
            let mut bindings = || Vec::from_iter(typing.iter().map(|it| (it.0, (bind(it), it.1.clone()))));
            runs += (0..RUNS).take_while(|_| check(&law, &bindings())).count();
        }
        assert!(runs >= RUNS, "`{}` was never run", written.left);
    }
}
