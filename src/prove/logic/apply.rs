//! Applies a function to terms: by a law if one matches, by the machine if the operands are constants, and otherwise
//! by naming the result.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::{Euclid, One, ToPrimitive, Zero};
use rustc_hash::FxHashMap;

use super::laws::{self, Parsed, Side, word};
use super::term::Traits;
use super::{Node, Sort, Term, Terms};
use crate::michelson::{
    Address, Attribute, Budget, Context, Destination, Effect, Machine, Micheline, Prim, Type, TypeKind, Value, grow,
    result_types,
};

/// What the machine may spend on one instruction with constant operands.
const FOLDING: Budget = Budget { steps: 100_000, memory: 1 << 18, depth: 1 };

#[derive(Clone, Debug)]
pub struct Typed {
    pub term: Term,
    pub ty: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    /// With what else tells it from others of its name, such as the entrypoint of `CONTRACT`.
    Instruction(Prim, Option<Micheline>),
    /// One of the prover's own.
    Word(&'static str),
    /// It is numbered from 1, and takes no operand.
    Unknown(u32),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Function {
    pub head: Head,
    pub operands: Vec<Type>,
    pub result: Type,
}

/// An application, with what its law says beside the result.
#[derive(Clone, Copy)]
pub struct Applied {
    pub result: Term,
    pub overflows: Term,
    pub implies: Term,
}

#[derive(Default)]
pub(super) struct Functions {
    all: Vec<Rc<Function>>,
    ids: FxHashMap<Rc<Function>, FunctionId>,
    applied: FxHashMap<(FunctionId, Term), Applied>,
    unknowns: u32,
}

type Bindings<'l> = Vec<(&'l str, Typed)>;

impl Terms {
    pub fn function(&self, id: FunctionId) -> Rc<Function> {
        Rc::clone(&self.functions.all[id.0 as usize])
    }

    /// How many unknowns have been made.
    pub fn unknowns(&self) -> u32 {
        self.functions.unknowns
    }

    /// Any value of the type.
    pub fn unknown(&mut self, ty: &Type) -> Term {
        self.functions.unknowns += 1;
        self.call(Head::Unknown(self.functions.unknowns), &[], ty).result
    }

    /// The same, except that its numbers are not known to be natural.
    pub fn any_integers(&mut self, ty: &Type) -> Term {
        let seed = Typed { term: self.unknown(&Prim::int.into()), ty: Prim::int.into() };
        self.call(Head::Word("any"), &[seed], ty).result
    }

    pub fn call(&mut self, head: Head, operands: &[Typed], result: &Type) -> Applied {
        let types = operands.iter().map(|operand| operand.ty.clone()).collect();
        let id = self.declare(Function { head, operands: types, result: result.clone() });
        let comb = operands.iter().rfold(Term::UNIT, |rest, operand| self.pair(operand.term, rest));
        self.apply(id, comb)
    }

    /// An instruction that has no immediate argument. Several results make a pair.
    pub fn instruction(&mut self, prim: Prim, operands: &[Typed]) -> Option<Typed> {
        let types = Vec::from_iter(operands.iter().map(|operand| operand.ty.clone()));
        let ty = result_types(prim, &types)?.into_iter().reduce(Type::pair)?;
        Some(Typed { term: self.call(Head::Instruction(prim, None), operands, &ty).result, ty })
    }

    /// One of the prover's own functions.
    pub fn word(&mut self, word: &'static str, operands: &[Typed], ty: Type) -> Typed {
        Typed { term: self.call(Head::Word(word), operands, &ty).result, ty }
    }

    /// The operands of a term that is this instruction's whole result.
    pub fn application(&self, term: Term, prim: Prim) -> Option<Vec<Typed>> {
        let Node::Apply(id, ..) = self.node(term) else { return None };
        Some(self.operands(&self.function(id), self.operands_of(term, prim)?))
    }

    /// The head and the tail of a list, as an option.
    pub fn uncons(&mut self, list: Typed) -> Option<Typed> {
        let ty = Type::option(Type::pair(list.ty.arguments().next()?.clone(), list.ty.clone()));
        Some(self.word("uncons", &[list], ty))
    }

    pub(super) fn pack(&mut self, value: Typed) -> Term {
        self.call(Head::Instruction(Prim::PACK, None), &[value], &Prim::bytes.into()).result
    }

    /// The atom that says that one leaf is less than another.
    pub(super) fn precedes(&mut self, left: Term, right: Term, ty: &Type) -> Term {
        let less = Function { head: Head::Word("less"), operands: vec![ty.clone(); 2], result: Prim::bool.into() };
        let (id, rest) = (self.declare(less), self.pair(right, Term::UNIT));
        let operands = self.pair(left, rest);
        self.intern(Node::Apply(id, 0, operands))
    }

    /// The comb of operands of a term that is this instruction's whole result.
    pub(super) fn operands_of(&self, term: Term, prim: Prim) -> Option<Term> {
        let Node::Apply(id, 0, operands) = self.node(term) else { return None };
        (self.function(id).head == Head::Instruction(prim, None) && operands != Term::ABSENT).then_some(operands)
    }

    /// The members of a comb of operands.
    pub fn operands(&self, function: &Function, mut comb: Term) -> Vec<Typed> {
        let operands = function.operands.iter().map_while(|ty| {
            let Node::Pair(term, rest) = self.node(comb) else { return None };
            comb = rest;
            Some(Typed { term, ty: ty.clone() })
        });
        operands.collect()
    }

    fn declare(&mut self, function: Function) -> FunctionId {
        if let Some(&known) = self.functions.ids.get(&function) {
            return known;
        }
        self.spend(10);
        let (id, function) = (FunctionId(self.functions.all.len() as u32), Rc::new(function));
        self.functions.all.push(Rc::clone(&function));
        self.functions.ids.insert(function, id);
        id
    }

    pub fn apply(&mut self, id: FunctionId, comb: Term) -> Applied {
        if let Some(&known) = self.functions.applied.get(&(id, comb)) {
            return known;
        }
        let function = self.function(id);
        let operands = self.operands(&function, comb);
        let (by_law, overflows, implies) =
            grow(|| self.by_law(&function, &operands)).unwrap_or((None, Term::FALSE, Term::TRUE));
        let result = by_law.or_else(|| self.fold(&function, &operands));
        let result = result.unwrap_or_else(|| self.leaves(id, comb, &function.result, 0));
        *self.functions.applied.entry((id, comb)).or_insert(Applied { result, overflows, implies })
    }

    /// One leaf of a result. On a side that a variant is not on, each function gives some value of its own.
    pub(super) fn apply_at(&mut self, id: FunctionId, position: u16, comb: Term) -> Term {
        let (mut ty, mut rest) = (self.function(id).result.clone(), usize::from(position));
        let (mut part, mut is_there) = (self.apply(id, comb).result, Term::TRUE);
        while rest > 0 && part != Term::ABSENT {
            let (is_right, inner, skipped) = descend(&ty, rest);
            part = match self.node(part) {
                Node::Pair(left, right) => [left, right][usize::from(is_right)],
                Node::Variant(tag, left, right) => {
                    let is_on_side = self.literal(tag, is_right);
                    is_there = self.and(is_there, is_on_side);
                    [left, right][usize::from(is_right)]
                }
                _ => Term::ABSENT,
            };
            (ty, rest) = (inner, rest - skipped);
        }
        let leaf = if let Node::Variant(tag, ..) = self.node(part) { tag } else { part };
        if leaf == self.intern(Node::Apply(id, position, comb)) {
            return leaf;
        }
        let filler = self.intern(Node::Apply(id, position, Term::ABSENT));
        self.choose(is_there, leaf, filler)
    }

    fn leaves(&mut self, id: FunctionId, comb: Term, ty: &Type, position: usize) -> Term {
        let mut inner = |ty, position| grow(|| self.leaves(id, comb, ty, position));
        let own = Node::Apply(id, position as u16, comb);
        let [left, right] = match ty.kind() {
            TypeKind::Simple(Prim::unit) => return Term::UNIT,
            TypeKind::Option(content) => [Term::UNIT, inner(content, position + 1)],
            TypeKind::Pair(left, right) | TypeKind::Or(left, right) => {
                [inner(left, position + 1), inner(right, position + 1 + left.size())]
            }
            _ => return self.intern(own),
        };
        if ty.prim() == Prim::pair {
            return self.pair(left, right);
        }
        let tag = self.intern(own);
        self.variant(tag, left, right)
    }

    /// The type at a position of a function's result.
    pub fn type_at(&self, id: FunctionId, position: u16) -> Type {
        let (mut ty, mut rest) = (self.function(id).result.clone(), usize::from(position));
        while rest > 0 {
            let (_, inner, skipped) = descend(&ty, rest);
            (ty, rest) = (inner, rest - skipped);
        }
        ty
    }

    pub(super) fn describe_leaf(&self, id: FunctionId, position: u16, operands: Term, traits: &mut Traits) {
        let head = self.type_at(id, position).prim();
        traits.sort = match head {
            Prim::bool | Prim::option | Prim::or => Sort::Bool,
            Prim::int | Prim::nat | Prim::mutez | Prim::timestamp => Sort::Number,
            _ => Sort::Other,
        };
        // With operands it may be rewritten by a law, to a term that is natural only on the paths that compute it.
        traits.is_natural = operands == Term::UNIT && matches!(head, Prim::nat | Prim::mutez);
        if let Head::Unknown(number) = self.function(id).head {
            traits.newest = number;
        }
    }

    fn fold(&mut self, function: &Function, operands: &[Typed]) -> Option<Term> {
        if let (Head::Word("less"), [left, right]) = (&function.head, operands) {
            return Some(self.less(left.term, right.term, &left.ty));
        }
        if let (Head::Word("is_refused"), [_, contract]) = (&function.head, operands) {
            let Node::Constant(Value::Contract(contract)) = self.node(contract.term) else { return None };
            return is_account(&contract.0).then_some(Term::FALSE);
        }
        let values = operands.iter().map(|it| self.as_constant(it.term, &it.ty)).collect::<Option<Vec<_>>>()?;
        let value = match (&function.head, values.as_slice()) {
            (Head::Instruction(Prim::CONCAT, _), [Value::List(pieces)]) => {
                let none =
                    if function.result.prim() == Prim::string { Value::String("".into()) } else { Value::bytes([]) };
                pieces.iter().try_fold(none, |joined, piece| self.compute(Prim::CONCAT, &[joined, piece.clone()]))?
            }
            // An account is the same on every chain.
            (Head::Instruction(Prim::CONTRACT, Some(Micheline::String(name))), [Value::Address(address)])
                if is_account(address) =>
            {
                Value::option(Context::default().contract(
                    address,
                    name,
                    function.result.arguments().next()?.arguments().next()?,
                ))
            }
            (&Head::Instruction(prim, None), [_, ..]) if function.result.is(Attribute::Packable) => {
                self.compute(prim, &values)?
            }
            (Head::Word("uncons"), [Value::List(list)]) => {
                let tail = Value::List(list.drop_first().unwrap_or_default().into());
                Value::option(list.first().map(|head| Value::pair(head.clone(), tail)))
            }
            (Head::Word("power"), [Value::Int(exponent)]) => {
                Value::int(exponent.to_u16().filter(|&it| it <= 256).map_or(BigInt::ZERO, |it| BigInt::one() << it))
            }
            (Head::Word("quotient"), [Value::Int(a), Value::Int(b)]) => {
                Value::int(if b.is_zero() { BigInt::ZERO } else { a.div_euclid(b) })
            }
            (Head::Word("remainder"), [Value::Int(a), Value::Int(b)]) => {
                Value::int(if b.is_zero() { BigInt::clone(a) } else { a.rem_euclid(b) })
            }
            _ => return None,
        };
        Some(self.constant(&value))
    }

    pub fn compute(&mut self, prim: Prim, operands: &[Value]) -> Option<Value> {
        let heads = [Prim::string; 3];
        (prim.behaviour_on(&heads)?.effect == Effect::Pure && self.work_left() > 0).then_some(())?;
        let mut machine = Machine::new(Context::default());
        machine.budget = FOLDING;
        let results = machine.compute(prim, operands);
        self.spend(10 + FOLDING.steps - machine.budget.steps);
        <[Value; 1]>::try_from(results.ok()?).ok().map(|[result]| result)
    }

    /// The result, if the law rewrites the application; when it overflows; and what it implies.
    fn by_law(&mut self, function: &Function, operands: &[Typed]) -> Option<(Option<Term>, Term, Term)> {
        let head = match function.head {
            Head::Instruction(prim, None) => prim.name(),
            Head::Word(word) => word,
            _ => return None,
        };
        let (law, bindings) = laws::about(head).iter().find_map(|law| Some((law, self.bind(law, operands)?)))?;
        let exchanges = word(&law.right) == head && law.right.children().iter().rev().eq(law.left.children());
        let is_in_order = exchanges && operands.is_sorted_by_key(|operand| operand.term);
        // Without work left no result is used, so a law that could go on for long is not followed.
        let rewrites = law.right != law.left && !is_in_order && self.work_left() > 0;
        let mut evaluate = |side: Option<&Side>| Some(self.evaluate(side?, &bindings)?.term);
        let overflows = law.overflows.as_ref().map_or(Some(Term::FALSE), |it| evaluate(Some(it)));
        let implies = evaluate(law.implies.as_ref()).unwrap_or(Term::TRUE);
        let result = evaluate(rewrites.then_some(&law.right));
        Some((result, overflows.unwrap_or_else(|| self.unknown(&Prim::bool.into())), implies))
    }

    fn bind<'l>(&self, law: &'l Parsed, operands: &[Typed]) -> Option<Bindings<'l>> {
        let has_type = |(heads, operand): (&Vec<Prim>, &Typed)| heads.is_empty() || heads.contains(&operand.ty.prim());
        let mut bindings = Vec::new();
        (law.types.iter().zip(operands).all(has_type) && self.match_all(&law.left, operands, &mut bindings))
            .then_some(bindings)
    }

    fn match_all<'l>(&self, pattern: &'l Side, operands: &[Typed], bindings: &mut Bindings<'l>) -> bool {
        let patterns = pattern.children();
        patterns.len() == operands.len()
            && patterns.iter().zip(operands).all(|(it, value)| self.matches(it, value, bindings))
    }

    fn matches<'l>(&self, pattern: &'l Side, value: &Typed, bindings: &mut Bindings<'l>) -> bool {
        match (word(pattern), self.node(value.term)) {
            _ if let Micheline::Int(number) = pattern => self.as_integer(value.term).as_ref() == Some(number),
            ("empty", Node::Constant(constant)) => constant.is_empty(),
            ("if", Node::If(condition, yes, no)) => {
                let [yes, no] = [yes, no].map(|term| Typed { term, ty: value.ty.clone() });
                self.match_all(pattern, &[Typed { term: condition, ty: Prim::bool.into() }, yes, no], bindings)
            }
            (letter, _) if letter.len() == 1 => {
                let bound = bindings.iter().find(|(name, _)| *name == letter).map(|(_, bound)| bound.term);
                bindings.push((letter, value.clone()));
                bound.is_none_or(|bound| bound == value.term)
            }
            (name, _) => {
                let operands = Prim::from_name(name).and_then(|prim| self.application(value.term, prim));
                operands.is_some_and(|operands| self.match_all(pattern, &operands, bindings))
            }
        }
    }

    fn evaluate(&mut self, side: &Side, bindings: &Bindings) -> Option<Typed> {
        let operands = side.children().iter().map(|it| self.evaluate(it, bindings)).collect::<Option<Vec<_>>>()?;
        let int = |term| Typed { term, ty: Prim::int.into() };
        let bool = |term| Typed { term, ty: Prim::bool.into() };
        Some(match (word(side), operands.as_slice()) {
            _ if let Micheline::Int(number) = side => int(self.integer(number.clone())),
            ("plus", [a, b]) => int(self.plus(a.term, b.term)),
            ("minus", [a, b]) => int(self.minus(a.term, b.term)),
            ("times", [a, b]) => int(self.times(a.term, b.term)),
            (name, _) if let Some(name) = ["quotient", "remainder", "power"].into_iter().find(|&it| it == name) => {
                let integers = Vec::from_iter(operands.iter().map(|operand| int(operand.term)));
                int(self.call(Head::Word(name), &integers, &Prim::int.into()).result)
            }
            ("less", [a, b]) => bool(self.less(a.term, b.term, &a.ty)),
            ("equal", [a, b]) => bool(self.equal(a.term, b.term, &a.ty)),
            (truth @ ("true" | "false"), []) => bool(Term::truth(truth == "true")),
            ("not", [a]) => bool(self.not(a.term)),
            ("and", [a, b]) => bool(self.and(a.term, b.term)),
            ("or", [a, b]) => bool(self.or(a.term, b.term)),
            ("if", [c, a, b]) => Typed { term: self.choose(c.term, a.term, b.term), ty: a.ty.clone() },
            ("when", [c, a]) => Typed { term: self.option(c.term, a.term), ty: Type::option(a.ty.clone()) },
            ("none", []) => Typed { term: self.constant(&Value::None), ty: Type::option(Prim::never.into()) },
            ("is_some", [a]) => bool(*self.children(a.term).first()?),
            ("pair", [a, b]) => Typed { term: self.pair(a.term, b.term), ty: Type::pair(a.ty.clone(), b.ty.clone()) },
            ("uncons", [list]) => self.uncons(list.clone())?,
            ("opened", [ticket]) => {
                let ty = result_types(Prim::READ_TICKET, std::slice::from_ref(&ticket.ty))?.swap_remove(0);
                self.word("opened", &operands, ty)
            }
            (name, _) if let Some(prim) = Prim::from_name(name) => self.instruction(prim, &operands)?,
            (letter, _) => bindings.iter().find(|(name, _)| *name == letter)?.1.clone(),
        })
    }
}

fn is_account(address: &Address) -> bool {
    matches!(address.destination, Destination::Implicit(_))
}

/// The side of a pair or a variant that holds a position, its type, and the positions before it.
fn descend(ty: &Type, position: usize) -> (bool, Type, usize) {
    match ty.kind() {
        TypeKind::Pair(left, _) | TypeKind::Or(left, _) if position <= left.size() => (false, left.clone(), 1),
        TypeKind::Pair(left, right) | TypeKind::Or(left, right) => (true, right.clone(), 1 + left.size()),
        TypeKind::Option(content) => (true, content.clone(), 1),
        _ => (true, ty.clone(), position),
    }
}
