//! What instructions do to a stack, for the passes that run code on values or on types rather than on data.

use rustc_hash::FxHashMap;

use super::arm::Arm;
use crate::compile::types::{Ty, Types};
use crate::michelson::{self, Micheline, Op, Prim, Type, check_code};

/// What the type checker has said about instructions on operands of given types.
pub struct Signatures<'a> {
    /// Of the contract, for `SELF`.
    parameter: Option<&'a Type>,
    known: FxHashMap<(Op, Vec<Ty>), Vec<Ty>>,
}

impl<'a> Signatures<'a> {
    pub fn new(parameter: Option<&'a Type>) -> Self {
        Signatures { parameter, known: FxHashMap::default() }
    }

    /// The types of an instruction's results. Both lists have the top first.
    pub fn results(&mut self, types: &mut Types, op: &Op, operands: Vec<Ty>) -> Result<Vec<Ty>, michelson::Error> {
        if let Op::Lambda { input, output, .. } = op {
            return Ok(vec![types.intern(&Type::lambda(input.clone(), output.clone()))]);
        }
        let key = (op.clone(), operands);
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let stack: Vec<Type> = key.1.iter().map(|ty| types.get(*ty).clone()).collect();
        let checked = check_code(&Micheline::seq([op.to_micheline()]), &stack, self.parameter)?;
        let results: Vec<Ty> = checked.output.iter().flatten().map(|ty| types.intern(ty)).collect();
        self.known.insert(key, results.clone());
        Ok(results)
    }
}

/// How many values an instruction touches, apart from what its blocks do. `heads` are those of the top two types.
pub fn reach(op: &Op, heads: &[Prim]) -> usize {
    match *op {
        Op::Plain(Prim::SWAP) => 2,
        Op::Drop(n) | Op::Dup(n) | Op::Dip(n, _) => n,
        Op::Dig(n) | Op::Dug(n) => n + 1,
        Op::If(..) | Op::Loop(..) => 1,
        _ => op.behaviour_on(heads).map_or(0, |behaviour| behaviour.operands),
    }
}

/// What becomes of the values that an instruction touches, top first, if all that it does is move them.
pub fn moved<T: Copy>(op: &Op, touched: &[T]) -> Option<Vec<T>> {
    let (last, first) = (touched.len().saturating_sub(1), touched.len().min(1));
    Some(match op {
        Op::Plain(Prim::SWAP) | Op::Dig(_) => [&touched[last..], &touched[..last]].concat(),
        Op::Dug(_) => [&touched[first..], &touched[..first]].concat(),
        Op::Dup(_) => [&touched[last..], touched].concat(),
        Op::Drop(_) => Vec::new(),
        _ => return None,
    })
}

/// The types that one arm of a conditional finds in place of its subject.
pub fn payload(types: &Types, prim: Prim, arm: Arm, subject: Ty) -> Vec<Ty> {
    match (prim, arm, types.arguments(subject)) {
        (Prim::IF_LEFT, _, sides @ [_, _]) => vec![sides[arm]],
        (Prim::IF_NONE, Arm::SOME, &[content]) => vec![content],
        (Prim::IF_CONS, Arm::CONS, &[element]) => vec![element, subject],
        _ => Vec::new(),
    }
}

/// The type that the body of a loop finds in place of its subject.
pub fn element(types: &mut Types, prim: Prim, subject: Ty) -> Option<Ty> {
    match (prim, types.arguments(subject)) {
        (Prim::ITER | Prim::MAP, &[key, value]) => Some(types.pair(key, value)),
        (_, arguments) => arguments.first().copied(),
    }
}
