//! Typing of the instructions that have no immediate argument: what each leaves, for the operands that it takes.

use super::{Checked, Checker};
use crate::michelson::value::code::Step;
use crate::michelson::{Attribute, Micheline, Prim, Type, TypeKind, Value};

impl Checker<'_> {
    pub(super) fn plain<'a>(&mut self, node: &'a Micheline, prim: Prim) -> Checked<'a, Step> {
        let filler = Type::simple(Prim::unit);
        let operands = [0, 1, 2].map(|depth| self.stack.get(depth).unwrap_or(&filler));
        let heads = operands.map(Type::prim);
        let taken = prim.behaviour_on(&heads).ok_or_else(|| node.fault(format!("{prim} needs arguments")))?.operands;
        match (prim, heads) {
            (Prim::PACK, _) => operands[0].require(Attribute::Packable, node)?,
            (Prim::FAILWITH | Prim::APPLY, _) => operands[0].require(Attribute::Pushable, node)?,
            (Prim::COMPARE | Prim::TICKET, _) => operands[0].require(Attribute::Comparable, node)?,
            (Prim::SUB, [Prim::mutez, Prim::mutez, _]) => {
                return Err(
                    node.fault("the protocol has retired SUB on mutez; SUB_MUTEZ takes its place, and gives an option")
                );
            }
            _ => {}
        }
        let results = match (prim, heads[0]) {
            (Prim::FAILWITH, _) | (Prim::NEVER, Prim::never) => Some(vec![]),
            _ => result_types(prim, &operands.map(Type::clone)),
        };
        let results = results.ok_or_else(|| self.bad_stack(node))?;
        self.replace(node, taken, &results)?;
        Ok(match (prim, heads[0], results.first().map(Type::prim)) {
            (Prim::CONCAT, Prim::list, Some(Prim::string)) => Step::ConcatAll(Value::String("".into())),
            (Prim::CONCAT, Prim::list, _) => Step::ConcatAll(Value::bytes([])),
            _ => Step::Compute(prim, taken),
        })
    }
}

/// What an instruction without immediate arguments leaves, for operands of these types. Both are top first.
pub fn result_types(prim: Prim, operands: &[Type]) -> Option<Vec<Type>> {
    let filler = Type::simple(Prim::unit);
    let operands = [0, 1, 2].map(|depth| operands.get(depth).unwrap_or(&filler));
    simple_result(prim, operands.map(Type::prim)).map(|result| vec![result.into()]).or_else(|| results(prim, operands))
}

/// The cases that the heads of the operands decide, and whose result is a simple type.
fn simple_result(prim: Prim, operands: [Prim; 3]) -> Option<Prim> {
    use Prim::{bls12_381_fr as fr, bls12_381_g1 as g1, bls12_381_g2 as g2, *};
    Option::Some(match (prim, operands) {
        (UNIT, _) => unit,
        (AMOUNT | BALANCE, _) => mutez,
        (NOW, _) => timestamp,
        (LEVEL | MIN_BLOCK_TIME | TOTAL_VOTING_POWER, _) => nat,
        (SENDER | SOURCE | SELF_ADDRESS, _) | (ADDRESS, [contract, ..]) => address,
        (CHAIN_ID, _) => chain_id,
        (VOTING_POWER, [key_hash, ..]) | (INDEX_ADDRESS, [address, ..]) => nat,

        (ADD | MUL | AND | OR | XOR | LSL | LSR, [nat, nat, _]) | (AND, [int, nat, _]) => nat,
        (ADD | SUB | MUL, [int | nat, int | nat, _]) | (SUB, [timestamp, timestamp, _]) => int,
        (ADD | SUB, [timestamp, int, _]) | (ADD, [int, timestamp, _]) => timestamp,
        (ADD, [mutez, mutez, _]) | (MUL, [mutez, nat, _] | [nat, mutez, _]) => mutez,
        (NEG | NOT, [int | nat, ..]) | (INT, [nat | bytes | fr, ..]) => int,
        (ABS, [int, ..]) | (NAT, [bytes, ..]) | (SIZE, [string | bytes | list | set | map, ..]) => nat,
        (EQ | NEQ | LT | GT | LE | GE, [int, ..]) => bool,
        (AND | OR | XOR, [bool, bool, _]) | (NOT, [bool, ..]) => bool,

        (CONCAT, [string, string, _]) => string,
        (AND | OR | XOR | CONCAT, [bytes, bytes, _]) | (LSL | LSR, [bytes, nat, _]) => bytes,
        (NOT | BLAKE2B | SHA256 | SHA512 | SHA3 | KECCAK, [bytes, ..]) | (BYTES, [int | nat, ..]) | (PACK, _) => bytes,
        (HASH_KEY, [key, ..]) => key_hash,
        (CHECK_SIGNATURE, [key, signature, bytes]) => bool,

        (ADD, [group @ (g1 | g2 | fr), other, _]) if group == other => group,
        (MUL, [group @ (g1 | g2 | fr), fr, _]) | (NEG, [group @ (g1 | g2 | fr), ..]) => group,
        (MUL, [int | nat, fr, _] | [fr, int | nat, _]) => fr,
        _ => return Option::None,
    })
}

/// The other cases. The results are top first.
fn results(prim: Prim, [a, b, c]: [&Type; 3]) -> Option<Vec<Type>> {
    use TypeKind::{BigMap, Contract, Lambda, List, Map, Pair, SaplingState, SaplingTransaction, Set, Simple, Ticket};
    let optional = |prim: Prim| Type::option(prim.into());
    let pair_of = |left: Prim, right: Prim| Type::pair(left.into(), right.into());
    let both = |ty: &Type| Type::option(Type::pair(ty.clone(), ty.clone()));
    let result = match (prim, a.kind(), b.kind(), c.kind()) {
        (Prim::RENAME, ..) => a.clone(),
        (Prim::SOME, ..) => Type::option(a.clone()),
        (Prim::CAR, Pair(member, _), ..) | (Prim::CDR, Pair(_, member), ..) => member.clone(),
        (Prim::COMPARE, ..) if a == b => Prim::int.into(),
        (Prim::ISNAT, Simple(Prim::int), ..) | (Prim::GET_ADDRESS_INDEX, Simple(Prim::address), ..) => {
            optional(Prim::nat)
        }
        (Prim::SUB_MUTEZ, Simple(Prim::mutez), Simple(Prim::mutez), _) => optional(Prim::mutez),
        (Prim::EDIV, Simple(dividend), Simple(divisor), _) => Type::option(match (dividend, divisor) {
            (Prim::nat, Prim::nat) => pair_of(Prim::nat, Prim::nat),
            (Prim::int | Prim::nat, Prim::int | Prim::nat) => pair_of(Prim::int, Prim::nat),
            (Prim::mutez, Prim::nat) => pair_of(Prim::mutez, Prim::mutez),
            (Prim::mutez, Prim::mutez) => pair_of(Prim::nat, Prim::mutez),
            _ => return None,
        }),
        (Prim::CONCAT, List(piece), ..) if matches!(piece.prim(), Prim::string | Prim::bytes) => piece.clone(),
        (Prim::SLICE, Simple(Prim::nat), Simple(Prim::nat), Simple(whole @ (Prim::string | Prim::bytes))) => {
            optional(*whole)
        }

        (Prim::CONS, _, List(element), _) if a == element => b.clone(),
        (Prim::MEM, _, Set(key) | Map(key, _) | BigMap(key, _), _) if a == key => Prim::bool.into(),
        (Prim::GET, _, Map(key, value) | BigMap(key, value), _) if a == key => Type::option(value.clone()),
        (Prim::UPDATE, _, Simple(Prim::bool), Set(key)) if a == key => c.clone(),
        (Prim::UPDATE | Prim::GET_AND_UPDATE, _, TypeKind::Option(new), Map(key, value) | BigMap(key, value))
            if a == key && new == value =>
        {
            return Some(if prim == Prim::UPDATE { vec![c.clone()] } else { vec![b.clone(), c.clone()] });
        }

        (Prim::EXEC, _, Lambda(input, output), _) if a == input => output.clone(),
        (Prim::APPLY, _, Lambda(input, output), _) => match input.kind() {
            Pair(captured, rest) if a == captured => Type::lambda(rest.clone(), output.clone()),
            _ => return None,
        },

        (Prim::TRANSFER_TOKENS, _, Simple(Prim::mutez), Contract(parameter)) if a == parameter => {
            Prim::operation.into()
        }
        (Prim::SET_DELEGATE, ..) if *a == optional(Prim::key_hash) => Prim::operation.into(),
        (Prim::IMPLICIT_ACCOUNT, Simple(Prim::key_hash), ..) => Type::contract(Prim::unit.into()),
        (Prim::IS_IMPLICIT_ACCOUNT, Simple(Prim::address), ..) => optional(Prim::key_hash),

        (Prim::TICKET, _, Simple(Prim::nat), _) => Type::option(Type::ticket(a.clone())),
        (Prim::READ_TICKET, Ticket(content), ..) => return Some(vec![Type::opened_ticket(content.clone()), a.clone()]),
        (Prim::SPLIT_TICKET, Ticket(_), ..) if *b == pair_of(Prim::nat, Prim::nat) => both(a),
        (Prim::JOIN_TICKETS, Pair(first, second), ..) if first.prim() == Prim::ticket && first == second => {
            Type::option(first.clone())
        }

        (Prim::PAIRING_CHECK, List(pair), ..) if *pair == pair_of(Prim::bls12_381_g1, Prim::bls12_381_g2) => {
            Prim::bool.into()
        }
        (Prim::OPEN_CHEST, Simple(Prim::chest_key), Simple(Prim::chest), Simple(Prim::nat)) => optional(Prim::bytes),
        (Prim::SAPLING_VERIFY_UPDATE, SaplingTransaction(memo), SaplingState(other), _) if memo == other => {
            Type::option(Type::pair(Prim::bytes.into(), Type::pair(Prim::int.into(), b.clone())))
        }
        _ => return None,
    };
    Some(vec![result])
}
