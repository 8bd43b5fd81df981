//! Walks finished Michelson, and notes the stack around each instruction: what the search for repeats works on.

use rustc_hash::FxHashMap;

use super::codes::highest_gas;
use super::place::ONCE;
use super::signatures::{Signatures, element, moved, payload, reach};
use super::spell::{holds_code, is_failing_loop};
use crate::compile::types::{Ty, Types};
use crate::michelson::{Gas, Instr, Op, Prim, Type, grow};

/// The most values that a shared body takes or gives.
pub const WIDEST: usize = 4;

/// The top of a stack.
#[derive(Clone, Copy, Default)]
pub struct Top {
    pub height: usize,
    pub types: [Option<Ty>; WIDEST],
}

/// An instruction. They are numbered in the order in which they are written.
#[derive(Clone, Copy, Default)]
pub struct Site {
    /// The same for equal instructions.
    pub text: usize,
    pub bytes: usize,
    pub before: Top,
    /// `None` if it fails.
    pub after: Option<Top>,
    /// The height beneath which it touches nothing.
    pub floor: usize,
    /// The number after those of the instructions inside it.
    pub end: usize,
    /// Whether the instruction at `end` follows it in its block.
    pub has_next: bool,
    pub frequency: u32,
    /// `SELF` cannot go in a lambda.
    pub uses_self: bool,
    /// A lambda around it cannot be written as data, and takes more bytes.
    pub needs_lambda: bool,
    pub is_constant: bool,
}

/// `None` if the code is ill typed.
pub fn survey(code: &[Instr], input: &[Ty], types: &mut Types, signatures: &mut Signatures) -> Option<Vec<Site>> {
    let stack = input.iter().rev().copied().collect();
    let mut surveyor = Surveyor { types, signatures, sites: Vec::new(), texts: FxHashMap::default(), stack };
    surveyor.block(code, ONCE)?;
    Some(surveyor.sites)
}

/// An instruction, with its blocks given by the texts of theirs so that nothing is hashed twice.
#[derive(PartialEq, Eq, Hash)]
enum Text<'c> {
    Leaf(&'c Op),
    Nest(Option<Prim>, usize, Vec<Vec<usize>>),
}

struct Surveyor<'a, 'c, 's> {
    types: &'a mut Types,
    signatures: &'a mut Signatures<'s>,
    sites: Vec<Site>,
    texts: FxHashMap<Text<'c>, usize>,
    /// From the bottom up.
    stack: Vec<Ty>,
}

impl<'c> Surveyor<'_, 'c, '_> {
    fn top(&self) -> Top {
        let mut types = self.stack.iter().rev().copied();
        Top { height: self.stack.len(), types: std::array::from_fn(|_| types.next()) }
    }

    /// Gives the numbers of its instructions.
    fn block(&mut self, code: &'c [Instr], frequency: u32) -> Option<Vec<usize>> {
        let frequency =
            if code.last().is_some_and(|last| last.op.prim() == Some(Prim::FAILWITH)) { 0 } else { frequency };
        let mut numbers = Vec::with_capacity(code.len());
        for (position, instr) in code.iter().enumerate() {
            let (number, before) = (self.sites.len(), self.top());
            self.sites.push(Site::default());
            let site = grow(|| self.instruction(&instr.op, frequency))?;
            self.sites[number] =
                Site { before, end: self.sites.len(), has_next: position + 1 < code.len(), frequency, ..site };
            numbers.push(number);
        }
        Some(numbers)
    }

    fn returns(&self, block: &[usize]) -> bool {
        block.last().is_none_or(|&last| self.sites[last].after.is_some())
    }

    fn instruction(&mut self, op: &'c Op, frequency: u32) -> Option<Site> {
        let heads: Vec<Prim> = self.stack.iter().rev().take(2).map(|ty| self.types.prim(*ty)).collect();
        let floor = self.stack.len().checked_sub(reach(op, &heads))?;
        let touched: Vec<Ty> = self.stack.drain(floor..).rev().collect();
        let (mut inner, mut returns) = (Vec::new(), true);
        let results = match op {
            Op::If(prim, first, second) => {
                let (before, mut after) = (self.stack.clone(), None);
                let is_check = first.is_empty() || second.is_empty();
                for (side, arm) in [first, second].into_iter().enumerate() {
                    self.stack.clone_from(&before);
                    self.stack.extend(payload(self.types, *prim, side, touched[0]).iter().rev());
                    inner.push(self.block(arm, if is_check { frequency } else { frequency.div_ceil(2) })?);
                    after = after.or_else(|| self.returns(&inner[side]).then(|| self.stack.clone()));
                }
                (returns, self.stack) = (after.is_some(), after.unwrap_or_default());
                Vec::new()
            }
            Op::Loop(prim, body) => {
                let before = self.stack.clone();
                self.stack.extend(element(self.types, *prim, touched[0]));
                inner.push(self.block(body, (frequency * 2).min(ONCE * 8))?);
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
        let sites = || inner.iter().flatten().map(|&number| &self.sites[number]);
        let (text, own_bytes) = if inner.is_empty() {
            (Text::Leaf(op), op.binary_size())
        } else {
            let texts = inner.iter().map(|block| block.iter().map(|&number| self.sites[number].text).collect());
            (Text::Nest(op.prim(), touched.len(), texts.collect()), 2 + 5 * inner.len())
        };
        let fresh = self.texts.len();
        Some(Site {
            text: *self.texts.entry(text).or_insert(fresh),
            bytes: own_bytes + sites().map(|site| site.bytes).sum::<usize>(),
            after: returns.then(|| self.top()),
            floor: sites().map(|site| site.floor).fold(floor, usize::min),
            uses_self: matches!(op, Op::SelfAt(_)) || sites().any(|site| site.uses_self),
            needs_lambda: is_failing_loop(op) || holds_code(op),
            is_constant: matches!((&touched[..], &results[..]), ([], &[ty]) if !self.types.is_linear(ty) && highest_gas(op) != Gas::Dear),
            ..Site::default()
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
