//! Walks finished Michelson, and notes the types on the stack around each instruction.

use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::signatures::{Signatures, element, moved, payload, reach};
use crate::compile::types::{Ty, Types};
use crate::michelson::{Instr, Op, Prim, Type, grow};

/// How many types from the top are noted.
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
    pub before: Top,
    /// `None` if it fails.
    pub after: Option<Top>,
    /// The height beneath which it touches nothing.
    pub floor: usize,
}

/// `None` if the code is ill typed.
pub fn typings(code: &[Instr], input: &[Ty], types: &mut Types, signatures: &mut Signatures) -> Option<Vec<Typing>> {
    let stack = input.iter().rev().copied().collect();
    let mut typer = Typer { types, signatures, typings: Vec::new(), stack };
    typer.block(code)?;
    Some(typer.typings)
}

struct Typer<'a, 's> {
    types: &'a mut Types,
    signatures: &'a mut Signatures<'s>,
    typings: Vec<Typing>,
    /// From the bottom up.
    stack: Vec<Ty>,
}

impl Typer<'_, '_> {
    fn top(&self) -> Top {
        let mut types = self.stack.iter().rev().copied();
        Top { height: self.stack.len(), types: std::array::from_fn(|_| types.next()) }
    }

    /// Gives the numbers of its instructions.
    fn block(&mut self, code: &[Instr]) -> Option<Vec<usize>> {
        let mut numbers = Vec::with_capacity(code.len());
        for instr in code {
            let (number, before) = (self.typings.len(), self.top());
            self.typings.push(Typing::default());
            let typing = grow(|| self.instruction(&instr.op))?;
            self.typings[number] = Typing { before, ..typing };
            numbers.push(number);
        }
        Some(numbers)
    }

    fn returns(&self, block: &[usize]) -> bool {
        block.last().is_none_or(|&last| self.typings[last].after.is_some())
    }

    fn instruction(&mut self, op: &Op) -> Option<Typing> {
        let heads: Vec<Prim> = self.stack.iter().rev().take(2).map(|ty| self.types.prim(*ty)).collect();
        let floor = self.stack.len().checked_sub(reach(op, &heads))?;
        let touched: Vec<Ty> = self.stack.drain(floor..).rev().collect();
        let (mut inner, mut returns): (Vec<Vec<usize>>, _) = (Vec::new(), true);
        let results = match op {
            Op::If(prim, first, second) => {
                let (before, mut after) = (self.stack.clone(), None);
                for arm in Arm::BOTH {
                    self.stack.clone_from(&before);
                    self.stack.extend(payload(self.types, *prim, arm, touched[0]).iter().rev());
                    inner.push(self.block([first, second][arm])?);
                    after = after.or_else(|| self.returns(&inner.as_slice()[arm]).then(|| self.stack.clone()));
                }
                (returns, self.stack) = (after.is_some(), after.unwrap_or_default());
                Vec::new()
            }
            Op::Loop(prim, body) => {
                let before = self.stack.clone();
                self.stack.extend(element(self.types, *prim, touched[0]));
                inner.push(self.block(body)?);
                let element = std::mem::replace(&mut self.stack, before).last().map(|ty| self.types.get(*ty).clone());
                match prim {
                    Prim::LOOP_LEFT => vec![*self.types.arguments(touched[0]).last()?],
                    Prim::MAP => vec![self.types.intern(&mapped(self.types.get(touched[0]), element?)?)],
                    _ => Vec::new(),
                }
            }
            Op::Dip(_, body) | Op::Seq(body) => {
                inner.push(self.block(body)?);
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
        Some(Typing {
            after: returns.then(|| self.top()),
            floor: typings().map(|typing| typing.floor).fold(floor, usize::min),
            ..Typing::default()
        })
    }
}

/// The type that `MAP` makes of a collection.
pub fn mapped(collection: &Type, element: Type) -> Option<Type> {
    Some(match collection.prim() {
        Prim::list => Type::list(element),
        Prim::option => Type::option(element),
        _ => Type::map(collection.arguments().next()?.clone(), element),
    })
}
