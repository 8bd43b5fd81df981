//! The instructions that have no immediate argument, and what each costs.

use std::sync::Arc;

use num_bigint::BigInt;

use super::budget::{NODE, payload};
use super::{Failure, Machine, Stack, arithmetic};
use crate::michelson::limits::MAX_NUMBER_BITS;
use crate::michelson::{Action, Curve, Destination, KeyHash, Prim, Ticket, Value, apply, bls, bytes, crypto, pack};

/// The steps that cryptography costs, in about the proportions of the protocol's gas.
const CURVE_ADDITION: usize = 1_000;
const CURVE_PRODUCT: usize = 10_000;
const PAIRING: usize = 25_000;

/// An `option key_hash`.
pub fn delegate(value: &Value) -> Result<Option<KeyHash>, Failure> {
    match (value, content(value)) {
        (Value::None, _) => Ok(None),
        (_, Some(Value::KeyHash(key_hash))) => Ok(Some(*key_hash)),
        _ => Err(Failure::IllTyped),
    }
}

fn content(option: &Value) -> Option<&Value> {
    if let Value::Some(content) = option { Some(content) } else { None }
}

impl Machine {
    /// Runs one computing instruction that needs neither an immediate argument nor a type, as `CONCAT` on a list does.
    /// Operands and results are top first.
    pub fn compute(&mut self, prim: Prim, operands: &[Value]) -> Result<Vec<Value>, Failure> {
        let mut stack: Stack = operands.iter().rev().cloned().collect();
        self.compute_on(prim, operands.len(), &mut stack)?;
        stack.reverse();
        Ok(stack)
    }

    #[inline(never)]
    pub(super) fn compute_on(&mut self, prim: Prim, count: usize, stack: &mut Stack) -> Result<(), Failure> {
        let operands = [0, 1, 2].map(|index| if index < count { stack.pop().unwrap_or_default() } else { Value::Unit });
        self.pay_before(prim, &operands)?;
        let result = match (prim, operands) {
            (Prim::CAR | Prim::CDR, [Value::Pair(pair), ..]) => {
                stack.push(if prim == Prim::CAR { &pair.0 } else { &pair.1 }.clone());
                return Ok(());
            }
            (Prim::CONS, [head, Value::List(mut list), _]) => {
                list.push_front_mut(head);
                Value::List(list)
            }
            (Prim::UPDATE, [element, Value::Bool(is_member), Value::Set(mut set)]) => {
                if is_member {
                    set.insert_mut(element)
                } else {
                    _ = set.remove_mut(&element)
                }
                Value::Set(set)
            }
            (Prim::UPDATE | Prim::GET_AND_UPDATE, [key, new, Value::Map(mut map)]) => {
                let old = (prim == Prim::GET_AND_UPDATE).then(|| Value::option(map.get(&key).cloned()));
                match content(&new) {
                    Some(value) => map.insert_mut(key, value.clone()),
                    None => _ = map.remove_mut(&key),
                }
                stack.push(Value::Map(map));
                stack.extend(old);
                return Ok(());
            }
            (Prim::READ_TICKET, [Value::Ticket(ticket), ..]) => {
                stack.push(Value::Ticket(Arc::clone(&ticket)));
                self.budget.allocate(2 * NODE + ticket.amount.iter_u64_digits().len() * 8)?;
                ticket.opened()
            }
            (_, operands) => self.result(prim, &operands)?,
        };
        self.pay_after(&result)?;
        stack.push(result);
        Ok(())
    }

    fn pay_before(&mut self, prim: Prim, operands: &[Value; 3]) -> Result<(), Failure> {
        let budget = &mut self.budget;
        let [first, second, third] = operands;
        let path = |size: usize| (size + 1).ilog2() as usize + 1;
        match (prim, operands) {
            (Prim::PACK | Prim::FAILWITH, _) => budget.write(first),
            (Prim::APPLY, [_, Value::Lambda(lambda), _]) => {
                budget.allocate((lambda.input.size() + lambda.output.size()) * NODE)?;
                budget.write(first)
            }
            (Prim::TICKET, _) => budget.write(first).and(budget.write(second)),
            (Prim::CONCAT, _) => budget.allocate(payload(first) + payload(second)),
            (Prim::SPLIT_TICKET | Prim::JOIN_TICKETS, _) => budget.write(first),
            (Prim::UPDATE | Prim::GET_AND_UPDATE, [.., Value::Set(set)]) => {
                budget.allocate(path(set.size()) * NODE / 2).and(budget.read(first))
            }
            (Prim::UPDATE | Prim::GET_AND_UPDATE, [.., Value::Map(map)]) => {
                budget.allocate(path(map.size()) * NODE / 2).and(budget.read(first))
            }
            (Prim::COMPARE | Prim::MEM | Prim::GET, _) => budget.read(first),
            (Prim::MUL, [Value::G1(_) | Value::G2(_), ..]) => budget.work(CURVE_PRODUCT),
            (Prim::ADD, [Value::G1(_) | Value::G2(_), ..]) => budget.work(CURVE_ADDITION),
            (Prim::MUL | Prim::EDIV, _) => budget.work((payload(first) + 32) / 32 * ((payload(second) + 32) / 32)),
            (Prim::PAIRING_CHECK, [Value::List(pairs), ..]) => budget.work(pairs.len().saturating_mul(PAIRING)),
            (Prim::CHECK_SIGNATURE, [Value::Key(key), ..]) => {
                budget.work(if key.curve() == Curve::Bls { 3 * PAIRING } else { CURVE_PRODUCT } + payload(third) / 4)
            }
            (Prim::BLAKE2B | Prim::SHA256 | Prim::SHA512 | Prim::SHA3 | Prim::KECCAK | Prim::HASH_KEY, _) => {
                budget.work(20 + payload(first) / 4)
            }
            (Prim::SIZE | Prim::SLICE | Prim::CONS | Prim::SOME | Prim::LEFT | Prim::RIGHT, _) => Ok(()),
            _ => budget.work((payload(first) + payload(second)) / 32),
        }
    }

    fn pay_after(&mut self, result: &Value) -> Result<(), Failure> {
        match result {
            Value::Int(number) | Value::Nat(number) | Value::Timestamp(number) if number.bits() > MAX_NUMBER_BITS => {
                Err(Failure::NumberTooLarge)
            }
            // A small number is mostly dropped at once, and whatever keeps it is paid for.
            Value::Int(_) | Value::Nat(_) | Value::Timestamp(_) => self.budget.allocate(payload(result)),
            Value::Unit | Value::Bool(_) | Value::Mutez(_) | Value::None => Ok(()),
            _ => self.budget.allocate(NODE + payload(result)),
        }
    }

    fn result(&mut self, prim: Prim, operands: &[Value; 3]) -> Result<Value, Failure> {
        use Value::{Bytes, List, Map, Nat, Set};
        let [first, second, _] = operands;
        Ok(match (prim, operands) {
            (Prim::UNIT, _) => Value::Unit,
            (Prim::CAST | Prim::RENAME, _) => first.clone(),
            (Prim::SOME, _) => Value::option(Some(first.clone())),
            (Prim::LEFT, _) => Value::left(first.clone()),
            (Prim::RIGHT, _) => Value::right(first.clone()),
            (Prim::COMPARE, _) => Value::int(first.cmp(second) as i8),
            (Prim::FAILWITH, _) => return Err(Failure::FailWith(first.clone())),
            (Prim::EXEC, [_, Value::Lambda(lambda), _]) => self.exec(lambda, first.clone())?,
            (Prim::APPLY, [_, Value::Lambda(lambda), _]) => apply(lambda, first.clone()).ok_or(Failure::IllTyped)?,

            (Prim::SIZE, [List(list), ..]) => Value::nat(list.len()),
            (Prim::SIZE, [Set(set), ..]) => Value::nat(set.size()),
            (Prim::SIZE, [Map(map), ..]) => Value::nat(map.size()),
            (Prim::SIZE, [Value::String(_) | Bytes(_), ..]) => Value::nat(payload(first)),
            (Prim::MEM, [_, Set(set), _]) => Value::Bool(set.contains(first)),
            (Prim::MEM, [_, Map(map), _]) => Value::Bool(map.contains_key(first)),
            (Prim::GET, [_, Map(map), _]) => Value::option(map.get(first).cloned()),

            (Prim::CONCAT, _) => concat(first, [second].into_iter())?,
            (Prim::SLICE, [Nat(offset), Nat(count), whole]) => {
                let range = bytes::slice_range(offset, count, payload(whole));
                self.budget.allocate(range.as_ref().map_or(0, ExactSizeIterator::len))?;
                Value::option(range.and_then(|range| match whole {
                    Value::String(text) => Some(Value::String(text.get(range)?.into())),
                    Bytes(bytes) => Some(Value::bytes(bytes.get(range)?)),
                    _ => None,
                }))
            }
            (Prim::PACK, _) => {
                self.has_packed_lambda |= first.parts().any(|part| matches!(part, Value::Lambda(_)));
                Value::bytes(pack(first))
            }

            (Prim::BLAKE2B, [Bytes(bytes), ..]) => Value::bytes(crypto::blake2b(bytes)),
            (Prim::SHA256, [Bytes(bytes), ..]) => Value::bytes(crypto::sha256(bytes)),
            (Prim::SHA512, [Bytes(bytes), ..]) => Value::bytes(crypto::sha512(bytes)),
            (Prim::SHA3, [Bytes(bytes), ..]) => Value::bytes(crypto::sha3(bytes)),
            (Prim::KECCAK, [Bytes(bytes), ..]) => Value::bytes(crypto::keccak(bytes)),
            (Prim::HASH_KEY, [Value::Key(key), ..]) => Value::KeyHash(crypto::hash_key(key)),
            (Prim::CHECK_SIGNATURE, [Value::Key(key), Value::Signature(signature), Bytes(message)]) => {
                let verdict = crypto::check_signature(key, signature, message);
                Value::Bool(verdict.ok_or(Failure::Unsupported("CHECK_SIGNATURE with an ML-DSA-44 key"))?)
            }
            (Prim::PAIRING_CHECK, [List(pairs), ..]) => {
                let pairs = pairs.iter().map(|pair| match pair.as_pair() {
                    Some((Value::G1(a), Value::G2(b))) => Ok((a, b)),
                    _ => Err(Failure::IllTyped),
                });
                Value::Bool(bls::pairing_check(pairs.collect::<Result<Vec<_>, _>>()?))
            }
            (Prim::SAPLING_VERIFY_UPDATE | Prim::OPEN_CHEST, _) => return Err(Failure::Unsupported(prim.name())),

            (Prim::TICKET, [_, Nat(amount), _]) => {
                Value::option(Value::ticket(self.context.self_address, first.clone(), BigInt::clone(amount)))
            }
            (Prim::SPLIT_TICKET, [Value::Ticket(ticket), amounts, _]) => match amounts.as_pair() {
                Some((Nat(a), Nat(b))) => Value::option(split(ticket, a, b)),
                _ => return Err(Failure::IllTyped),
            },
            (Prim::JOIN_TICKETS, _) => match first.as_pair() {
                Some((Value::Ticket(a), Value::Ticket(b))) => Value::option(join(a, b)),
                _ => return Err(Failure::IllTyped),
            },

            _ => match self.on_chain(prim, operands)? {
                Some(result) => result,
                None if matches!(second, Value::Unit) => arithmetic::unary(prim, first)?,
                None => {
                    let result = arithmetic::binary(prim, first, second)?;
                    self.budget.allocate(if prim == Prim::EDIV { payload(first) + payload(second) } else { 0 })?;
                    result
                }
            },
        })
    }

    /// The instructions that read the context or make an operation; `None` for any other.
    fn on_chain(&mut self, prim: Prim, operands: &[Value; 3]) -> Result<Option<Value>, Failure> {
        let context = &mut self.context;
        Ok(Some(match (prim, operands) {
            (Prim::AMOUNT, _) => Value::Mutez(context.amount),
            (Prim::BALANCE, _) => Value::Mutez(context.balance),
            (Prim::NOW, _) => Value::timestamp(context.now.clone()),
            (Prim::LEVEL, _) => Value::nat(context.level.clone()),
            (Prim::MIN_BLOCK_TIME, _) => Value::nat(context.min_block_time.clone()),
            (Prim::TOTAL_VOTING_POWER, _) => Value::nat(context.total_voting_power.clone()),
            (Prim::VOTING_POWER, [Value::KeyHash(baker), ..]) => {
                Value::nat(context.voting_power.get(baker).cloned().unwrap_or_default())
            }
            (Prim::SENDER, _) => Value::Address(context.sender.into()),
            (Prim::SOURCE, _) => Value::Address(context.source.into()),
            (Prim::SELF_ADDRESS, _) => Value::Address(context.self_address.into()),
            (Prim::CHAIN_ID, _) => Value::ChainId(context.chain_id),
            (Prim::INDEX_ADDRESS, [Value::Address(address), ..]) => {
                Value::nat(context.index_address(address.destination))
            }
            (Prim::GET_ADDRESS_INDEX, [Value::Address(address), ..]) => {
                Value::option(context.address_registry.get(&address.destination).map(|index| Value::nat(*index)))
            }
            (Prim::ADDRESS, [Value::Contract(contract), ..]) => Value::Address(contract.0.clone()),
            (Prim::IMPLICIT_ACCOUNT, [Value::KeyHash(account), ..]) => {
                Value::contract(Destination::Implicit(*account).into(), Prim::unit.into())
            }
            (Prim::IS_IMPLICIT_ACCOUNT, [Value::Address(address), ..]) => Value::option(match address.destination {
                Destination::Implicit(account) => Some(Value::KeyHash(account)),
                _ => None,
            }),
            (Prim::SET_DELEGATE, [baker, ..]) => self.operation(Action::Delegation(delegate(baker)?)),
            (Prim::TRANSFER_TOKENS, [argument, Value::Mutez(amount), Value::Contract(contract)]) => {
                let (destination, ty) = (**contract).clone();
                self.transfer(argument.clone(), ty, *amount, destination)?
            }
            _ => return Ok(None),
        }))
    }
}

/// A string or bytes, followed by others of its kind.
pub fn concat<'a>(first: &'a Value, rest: impl Iterator<Item = &'a Value>) -> Result<Value, Failure> {
    let mut joined = Vec::new();
    for piece in std::iter::once(first).chain(rest) {
        joined.extend_from_slice(match piece {
            Value::String(text) => text.as_bytes(),
            Value::Bytes(bytes) => bytes,
            _ => return Err(Failure::IllTyped),
        });
    }
    match first {
        Value::String(_) => {
            str::from_utf8(&joined).map(|text| Value::String(text.into())).map_err(|_| Failure::IllTyped)
        }
        _ => Ok(Value::bytes(joined)),
    }
}

fn split(ticket: &Ticket, first: &BigInt, second: &BigInt) -> Option<Value> {
    let part = |amount: &BigInt| Value::ticket(ticket.ticketer, ticket.content.clone(), amount.clone());
    (first + second == ticket.amount).then_some(Value::pair(part(first)?, part(second)?))
}

fn join(first: &Ticket, second: &Ticket) -> Option<Value> {
    let is_alike = first.ticketer == second.ticketer && first.content == second.content;
    Value::ticket(first.ticketer, first.content.clone(), &first.amount + &second.amount).filter(|_| is_alike)
}
