//! Walks finished Michelson, and notes the types on the stack around each instruction, and which instructions are equal.

use rustc_hash::FxHashMap;

use super::spell::{holds_code, is_failing_loop};
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::cost::{Frequency, bytes};
use crate::compile::optimise::operators::highest_gas;
use crate::compile::optimise::signatures::{Signatures, element, moved, payload, reach};
use crate::compile::types::{Ty, Types};
use crate::michelson::{Gas, Instr, Op, Prim, Type, grow};

/// The most values that an outlined body takes or gives.
pub const WIDEST: usize = 4;

/// The top of a stack.
#[derive(Clone, Copy, Default)]
pub struct Top {
    pub height: usize,
    pub types: [Option<Ty>; WIDEST],
}

/// What is known of an instruction. They are numbered in the order in which they are written.
#[derive(Clone, Copy, Default)]
pub struct Typing {
    /// The same for equal instructions.
    pub text: usize,
    pub bytes: u32,
    pub before: Top,
    /// `None` if it fails.
    pub after: Option<Top>,
    /// The height beneath which it touches nothing.
    pub floor: usize,
    /// The number after those of the instructions inside it.
    pub end: usize,
    /// Whether the instruction at `end` follows it in its block.
    pub has_next: bool,
    pub frequency: Frequency,
    /// `SELF` cannot go in a lambda.
    pub uses_self: bool,
    /// A lambda around it cannot be written as data, and takes more bytes.
    pub needs_lambda: bool,
    pub is_constant: bool,
}

/// `None` if the code is ill typed.
pub fn typings(code: &[Instr], input: &[Ty], types: &mut Types, signatures: &mut Signatures) -> Option<Vec<Typing>> {
    let stack = input.iter().rev().copied().collect();
    let mut typer = Typer { types, signatures, typings: Vec::new(), texts: FxHashMap::default(), stack };
    typer.block(code, Frequency::ONCE)?;
    Some(typer.typings)
}

/// An instruction, with its blocks given by the texts of theirs so that nothing is hashed twice.
#[derive(PartialEq, Eq, Hash)]
enum Text<'c> {
    Leaf(&'c Op),
    Nest(Option<Prim>, usize, Vec<Vec<usize>>),
}

struct Typer<'a, 'c, 's> {
    types: &'a mut Types,
    signatures: &'a mut Signatures<'s>,
    typings: Vec<Typing>,
    texts: FxHashMap<Text<'c>, usize>,
    /// From the bottom up.
    stack: Vec<Ty>,
}

impl<'c> Typer<'_, 'c, '_> {
    fn top(&self) -> Top {
        let mut types = self.stack.iter().rev().copied();
        Top { height: self.stack.len(), types: std::array::from_fn(|_| types.next()) }
    }

    /// Gives the numbers of its instructions.
    fn block(&mut self, code: &'c [Instr], frequency: Frequency) -> Option<Vec<usize>> {
        let frequency = if code.last().is_some_and(|last| last.op.prim() == Some(Prim::FAILWITH)) {
            Frequency::NEVER
        } else {
            frequency
        };
        let mut numbers = Vec::with_capacity(code.len());
        for (position, instr) in code.iter().enumerate() {
            let (number, before) = (self.typings.len(), self.top());
            self.typings.push(Typing::default());
            let typing = grow(|| self.instruction(&instr.op, frequency))?;
            self.typings[number] =
                Typing { before, end: self.typings.len(), has_next: position + 1 < code.len(), frequency, ..typing };
            numbers.push(number);
        }
        Some(numbers)
    }

    fn returns(&self, block: &[usize]) -> bool {
        block.last().is_none_or(|&last| self.typings[last].after.is_some())
    }

    fn instruction(&mut self, op: &'c Op, frequency: Frequency) -> Option<Typing> {
        let heads: Vec<Prim> = self.stack.iter().rev().take(2).map(|ty| self.types.prim(*ty)).collect();
        let floor = self.stack.len().checked_sub(reach(op, &heads))?;
        let touched: Vec<Ty> = self.stack.drain(floor..).rev().collect();
        let (mut inner, mut returns): (Vec<Vec<usize>>, _) = (Vec::new(), true);
        let results = match op {
            Op::If(prim, first, second) => {
                let (before, mut after) = (self.stack.clone(), None);
                let is_check = first.is_empty() || second.is_empty();
                for arm in Arm::BOTH {
                    self.stack.clone_from(&before);
                    self.stack.extend(payload(self.types, *prim, arm, touched[0]).iter().rev());
                    inner
                        .push(self.block([first, second][arm], if is_check { frequency } else { frequency.in_arm() })?);
                    after = after.or_else(|| self.returns(&inner.as_slice()[arm]).then(|| self.stack.clone()));
                }
                (returns, self.stack) = (after.is_some(), after.unwrap_or_default());
                Vec::new()
            }
            Op::Loop(prim, body) => {
                let before = self.stack.clone();
                self.stack.extend(element(self.types, *prim, touched[0]));
                inner.push(self.block(body, frequency.in_loop())?);
                let element = std::mem::replace(&mut self.stack, before).last().map(|ty| self.types.get(*ty).clone());
                match prim {
                    Prim::LOOP_LEFT => vec![*self.types.arguments(touched[0]).last()?],
                    Prim::MAP => vec![self.types.intern(&mapped(self.types.get(touched[0]), element?)?)],
                    _ => Vec::new(),
                }
            }
            Op::Dip(_, body) | Op::Seq(body) => {
                inner.push(self.block(body, frequency)?);
                returns = self.returns(&inner[0]);
                touched.clone()
            }
            _ => {
                returns = !op.always_fails();
                moved(op, &touched).or_else(|| self.signatures.results(self.types, op, touched.clone()).ok())?
            }
        };
        self.stack.extend(results.iter().rev());
        let typings = || inner.iter().flatten().map(|&number| &self.typings[number]);
        let (text, own_bytes) = if inner.is_empty() {
            (Text::Leaf(op), op.binary_size() as u32)
        } else {
            let texts = inner.iter().map(|block| block.iter().map(|&number| self.typings[number].text).collect());
            (Text::Nest(op.prim(), touched.len(), texts.collect()), bytes::with_blocks(inner.len() as u32))
        };
        let fresh = self.texts.len();
        Some(Typing {
            text: *self.texts.entry(text).or_insert(fresh),
            bytes: own_bytes + typings().map(|typing| typing.bytes).sum::<u32>(),
            after: returns.then(|| self.top()),
            floor: typings().map(|typing| typing.floor).fold(floor, usize::min),
            uses_self: matches!(op, Op::SelfAt(_)) || typings().any(|typing| typing.uses_self),
            needs_lambda: is_failing_loop(op) || holds_code(op),
            is_constant: matches!((&touched[..], &results[..]), ([], &[ty]) if !self.types.is_linear(ty) && highest_gas(op) != Gas::Dear),
            ..Typing::default()
        })
    }
}

/// The type that `MAP` makes of a collection.
fn mapped(collection: &Type, element: Type) -> Option<Type> {
    Some(match collection.prim() {
        Prim::list => Type::list(element),
        Prim::option => Type::option(element),
        _ => Type::map(collection.arguments().next()?.clone(), element),
    })
}
