//! Constant folding and value numbering: makes pure values in their simplest form. Records that are built and taken
//! apart vanish, constants are computed, and equal expressions are one value.
//!
//! ```text
//! CAR (PAIR (a, b))    is    a                 MUL (6, 7)    is    42                 ADD (a, 0)    is    a
//! ```
//!
//! Each law holds for all operands of its types. A constant is computed by the Michelson machine itself, and is left
//! alone if that fails.

use num_traits::{One, Zero};

use super::{Builder, Entry};
use crate::compile::optimise::cost::bytes::PLAIN;
use crate::compile::optimise::graph::{Args, Def, Info, Val};
use crate::compile::optimise::operators::{OperatorId, negated};
use crate::compile::types::{Ty, holds_lambda};
use crate::michelson::{Attribute, Effect, Form, Micheline, Op, Prim, Side, Type, Value, grow};

/// A constant pair with a larger type is shorter as one `PUSH` than as one for each member.
const LARGEST_SPLIT_CONSTANT: usize = 11;

/// The bytes of a computed constant. Its operands may have other uses, so a long one would only add to the script.
const LARGEST_COMPUTED: u32 = 48;

/// Further down a comb than this, an update is left as one instruction: rebuilding the comb for each of its fields
/// would take quadratic time.
const DEEPEST_REBUILT_INDEX: u32 = 64;

/// `LSR` fails on a longer one.
const LONGEST_SHIFT: u64 = 256;

impl Builder<'_> {
    pub fn head(&self, val: Val) -> Prim {
        self.tables.types.prim(self.ty(val))
    }

    /// The lone instruction that computes a value, and its operands.
    pub fn applied(&self, val: Val) -> Option<(Prim, Args)> {
        let Def::Apply(operator, args) = self.values[val].def else { return None };
        Some((self.tables.operator(operator).prim?, args))
    }

    pub fn value(&self, val: Val) -> Option<&Value> {
        if let Def::Apply(operator, _) = self.values[val].def {
            self.tables.operator(operator).value.as_ref()
        } else {
            None
        }
    }

    /// The option, of a value that is its content or else zero.
    pub fn option_or_zero(&self, val: Val) -> Option<Val> {
        let Def::Apply(operator, args) = self.values[val].def else { return None };
        let is_zero = match self.tables.operator(operator).default.as_ref()? {
            Value::Nat(n) | Value::Int(n) => n.is_zero(),
            default => *default == Value::Mutez(0),
        };
        is_zero.then(|| args[0])
    }

    /// The value with this definition, simplified, and with the type, the origin and the step of `like`.
    pub fn remake(&mut self, def: Def, like: Info) -> Val {
        let outer = (self.origin, self.at);
        (self.origin, self.at) = (like.origin, like.paid_at);
        let value = match def {
            Def::Var => self.var(like.ty),
            Def::Pair(left, right) => self.pair(left, right),
            Def::Part(whole, index) => self.part(whole, index),
            Def::Apply(operator, args) => self.pure(operator, args, like.ty),
        };
        (self.origin, self.at) = outer;
        value
    }

    fn pair(&mut self, left: Val, right: Val) -> Val {
        if let (Def::Part(whole, first), Def::Part(other, rest)) = (self.values[left].def, self.values[right].def)
            && (whole, first + 1, rest % 2) == (other, rest, 0)
        {
            return self.part(whole, first - 1);
        }
        let ty = self.tables.types.pair(self.ty(left), self.ty(right));
        self.add(Def::Pair(left, right), ty)
    }

    /// `GET index`
    pub fn part(&mut self, mut whole: Val, mut index: u32) -> Val {
        while let (Def::Pair(left, right), 1..) = (self.values[whole].def, index) {
            (whole, index) = if index == 1 { (left, 0) } else { (right, index - 2) };
        }
        if index == 0 {
            return whole;
        }
        if let Some(half) = self.without_division(whole, index) {
            return half;
        }
        let ty = self.tables.types.member(self.ty(whole), index);
        match self.values[whole].def {
            Def::Part(outer, tail) if tail % 2 == 0 => self.add(Def::Part(outer, tail + index), ty),
            Def::Apply(operator, args) if self.tables.operator(operator).ops == [Op::Update(index as usize)] => args[0],
            _ => self.add(Def::Part(whole, index), ty),
        }
    }

    /// `UNPAIR count`
    pub fn members(&mut self, mut rest: Val, count: usize) -> Vec<Val> {
        let mut members = Vec::with_capacity(count);
        for _ in 1..count {
            members.push(self.part(rest, 1));
            rest = self.part(rest, 2);
        }
        members.push(rest);
        members
    }

    /// `PAIR n`
    pub fn comb(&mut self, members: &[Val]) -> Val {
        members.iter().copied().rev().reduce(|rest, member| self.pair(member, rest)).unwrap_or_else(|| self.unit())
    }

    /// `UPDATE index`
    pub fn update(&mut self, whole: Val, index: u32, new: Val) -> Val {
        let (ty, types) = (self.ty(whole), &self.tables.types);
        if index > DEEPEST_REBUILT_INDEX && !types.is_linear(ty) && types.member(ty, index) == self.ty(new) {
            let operator = self.tables.pure(Op::Update(index as usize));
            return self.add(Def::apply(operator, [new, whole]), ty);
        }
        let mut members = self.members(whole, index.div_ceil(2) as usize + 1);
        members[index as usize / 2] = new;
        self.comb(&members)
    }

    pub fn unit(&mut self) -> Val {
        let ty = self.tables.types.simple(Prim::unit);
        self.constant(ty, &Value::Unit)
    }

    pub fn truth(&mut self, truth: bool) -> Val {
        let ty = self.tables.types.simple(Prim::bool);
        self.constant(ty, &Value::Bool(truth))
    }

    /// `None`, or the empty collection.
    pub fn empty(&mut self, ty: Ty) -> Val {
        let op = self.tables.types.empty(ty);
        let operator = self.tables.constant(op, empty_value(self.tables.types.prim(ty)));
        self.add(Def::apply(operator, []), ty)
    }

    /// The same by `PUSH`, where that takes less gas.
    pub fn cheaply_empty(&mut self, ty: Ty) -> Val {
        let types = &self.tables.types;
        if types.get(ty).is(Attribute::Pushable) {
            self.constant(ty, &empty_value(types.prim(ty)))
        } else {
            self.empty(ty)
        }
    }

    /// One side of an `or` or an `option`. `None` ignores the payload.
    pub fn inject(&mut self, variant: &Type, side: Side, payload: Val) -> Val {
        self.tables.types.injection(variant, &[side]).into_iter().fold(payload, |payload, (op, ty)| match op {
            Op::Typed(Prim::NONE, _) => self.empty(ty),
            _ => {
                let operator = self.tables.pure(op);
                self.add(Def::apply(operator, [payload]), ty)
            }
        })
    }

    /// `PUSH`. The code of a lambda in the data shows when it is packed, so such data stays as it is.
    pub fn push_data(&mut self, ty: &Type, data: &Micheline) -> Val {
        let id = self.tables.types.intern(ty);
        match Value::constant(data, ty) {
            Ok(value) if !holds_lambda(ty) => self.constant(id, &value),
            _ => {
                let operator = self.tables.pure(Op::Push(self.tables.types.get(id).clone(), data.clone()));
                self.add(Def::apply(operator, []), id)
            }
        }
    }

    /// The shortest way to make a value, in which its constructors show.
    fn constant(&mut self, id: Ty, value: &Value) -> Val {
        let (ty, arguments) = (self.tables.types.get(id).clone(), self.tables.types.arguments(id).to_vec());
        let mut wrapped = |op: Op, content_type: Ty, content: &Value| {
            let (operator, content) = (self.tables.pure(op), grow(|| self.constant(content_type, content)));
            self.add(Def::apply(operator, [content]), id)
        };
        let type_of = |side: Side| ty.arguments().skip(side as usize).take(1).cloned().collect();
        let op = match value {
            Value::Some(content) => return wrapped(Prim::SOME.into(), arguments[0], content),
            Value::Left(content) if ty.size() <= LARGEST_SPLIT_CONSTANT => {
                return wrapped(Op::Typed(Prim::LEFT, type_of(Side::Right)), arguments[0], content);
            }
            Value::Right(content) if ty.size() <= LARGEST_SPLIT_CONSTANT => {
                return wrapped(Op::Typed(Prim::RIGHT, type_of(Side::Left)), arguments[1], content);
            }
            Value::Pair(pair) if ty.size() <= LARGEST_SPLIT_CONSTANT => {
                let members = [self.constant(arguments[0], &pair.0), self.constant(arguments[1], &pair.1)];
                return self.comb(&members);
            }
            Value::None => return self.empty(id),
            Value::List(list) if list.is_empty() => return self.empty(id),
            Value::Unit => Prim::UNIT.into(),
            _ => {
                let [readable, compact] = [Form::Readable, Form::Optimized].map(|form| value.to_micheline(form));
                Op::Push(ty, std::cmp::min_by_key(readable, compact, Micheline::binary_size))
            }
        };
        let operator = self.tables.constant(op, value.clone());
        self.add(Def::apply(operator, []), id)
    }

    /// The result of an instruction on constants, unless it fails or is longer to write than the computation.
    pub fn evaluate(&mut self, operator: OperatorId, args: Args, ty: Ty) -> Option<Val> {
        let operands = args.iter().map(|arg| self.value(*arg).cloned()).collect::<Option<Vec<_>>>()?;
        let [Op::Plain(prim)] = self.tables.operator(operator).ops[..] else { return None };
        let heads: Vec<Prim> = args.iter().map(|arg| self.head(*arg)).collect();
        let result_type = self.tables.types.get(ty);
        if args.is_empty()
            || prim == Prim::SOME
            || prim.behaviour_on(&heads)?.effect != Effect::Pure
            || !result_type.is(Attribute::Pushable)
            || holds_lambda(result_type)
        {
            return None;
        }
        let value = self.tables.compute(prim, operands)?;
        let result = self.constant(ty, &value);
        let written =
            |(index, arg): (usize, &Val)| if args[..index].contains(arg) { PLAIN } else { self.written_bytes(*arg) };
        let before = PLAIN + args.iter().enumerate().map(written).sum::<u32>();
        (self.written_bytes(result) <= before.min(LARGEST_COMPUTED)).then_some(result)
    }

    fn written_bytes(&self, constant: Val) -> u32 {
        let def = self.values[constant].def;
        let own = if let Def::Apply(operator, _) = def { self.tables.operator(operator).bytes } else { PLAIN };
        own + def.args().iter().map(|arg| grow(|| self.written_bytes(*arg))).sum::<u32>()
    }

    pub fn pure(&mut self, operator: OperatorId, args: impl Into<Args>, ty: Ty) -> Val {
        let args = args.into();
        if let (Some(test), &[left, right]) = (self.tables.operator(operator).comparison(), &args[..]) {
            return self.compare(test, left, right);
        }
        if let Some(simpler) = self.evaluate(operator, args, ty).or_else(|| self.identity(operator, &args, ty)) {
            return simpler;
        }
        match (self.tables.operator(operator).flipped, &args[..]) {
            (Some(flipped), &[left, right]) if left < right => self.add(Def::apply(flipped, [right, left]), ty),
            _ => self.add(Def::apply(operator, args), ty),
        }
    }

    fn identity(&mut self, operator: OperatorId, args: &[Val], ty: Ty) -> Option<Val> {
        let prim = self.tables.operator(operator).prim?;
        match (prim, args) {
            (Prim::CAST | Prim::RENAME, &[operand]) => Some(operand),
            (Prim::NOT, &[operand]) if self.head(operand) == Prim::bool => self.negation(operand),
            (Prim::GET, &[key, map]) => Some(self.entry(map, key)?.entry),
            (Prim::UPDATE, &[key, new, map]) => {
                Some(self.pure(operator, [key, new, self.entry(map, key)?.elsewhere], ty))
            }
            (Prim::LT | Prim::GE, &[number]) if self.widened_nat(number).is_some() => {
                Some(self.truth(prim == Prim::GE))
            }
            (_, &[operand]) if negated(prim).is_some() => match self.applied(operand)? {
                // Each test that is fused with a comparison, and each opposite of one, runs it again.
                (Prim::COMPARE, args) if !self.values[operand].is_dear() || args[0] == args[1] => {
                    Some(self.compare(prim, args[0], args[1]))
                }
                _ => None,
            },
            (Prim::SUB, &[left, right]) => self.with_constant(Prim::SUB, left, right, ty).or_else(|| {
                // Two naturals have an `int` for a difference as they are.
                let plain = [left, right].map(|it| self.widened_nat(it).unwrap_or(it));
                (plain != [left, right] && self.head(left) != Prim::timestamp).then(|| self.pure(operator, plain, ty))
            }),
            (_, &[left, right]) => {
                self.with_constant(prim, left, right, ty).or_else(|| self.with_constant(prim, right, left, ty))
            }
            _ => None,
        }
    }

    /// What is known of a set or a map at this key.
    fn entry(&self, map: Val, key: Val) -> Option<Entry> {
        let entry = match self.applied(map) {
            Some((Prim::UPDATE, args)) if args.len() == 3 => Entry { key: args[0], entry: args[1], elsewhere: args[2] },
            _ => *self.entries.get(&map)?,
        };
        (entry.key == key).then_some(entry)
    }

    /// The `nat` of which this is the `INT`.
    fn widened_nat(&self, number: Val) -> Option<Val> {
        self.applied(number)
            .filter(|(prim, args)| *prim == Prim::INT && self.head(args[0]) == Prim::nat)
            .map(|it| it.1[0])
    }

    /// A half of what `EDIV` gives for a power of two, by an instruction on bits, which gives no option.
    fn without_division(&mut self, division: Val, index: u32) -> Option<Val> {
        let Def::Apply(unwrap, option) = self.values[division].def else { return None };
        let (Prim::EDIV, args) = self.applied(*option.first().filter(|_| self.tables.operator(unwrap).unwraps())?)?
        else {
            return None;
        };
        let Some(Value::Nat(divisor)) = self.value(args[1]).filter(|_| self.head(args[0]) != Prim::mutez) else {
            return None;
        };
        let power = divisor.trailing_zeros().filter(|&power| power + 1 == divisor.bits())?;
        let (operator, operand) = match (index, power, self.head(args[0])) {
            (1, 1..=LONGEST_SHIFT, Prim::nat) => (self.tables.pure(Prim::LSR), power),
            (2, 1, Prim::nat) => (self.tables.commuting(Prim::AND), 1),
            (2, 1, _) => (self.tables.pure(Prim::AND), 1),
            _ => return None,
        };
        let nat = self.tables.types.simple(Prim::nat);
        let operand = self.constant(nat, &Value::nat(operand));
        Some(self.pure(operator, [args[0], operand], nat))
    }

    fn with_constant(&mut self, prim: Prim, operand: Val, constant: Val, ty: Ty) -> Option<Val> {
        if self.ty(operand) != ty {
            return None;
        }
        match (prim, self.value(constant)?) {
            (Prim::AND, Value::Bool(true)) | (Prim::OR | Prim::XOR, Value::Bool(false)) => Some(operand),
            (Prim::AND, Value::Bool(false)) | (Prim::OR, Value::Bool(true)) => Some(constant),
            (Prim::ADD | Prim::SUB, Value::Nat(n) | Value::Int(n)) if n.is_zero() => Some(operand),
            (Prim::MUL, Value::Nat(n) | Value::Int(n)) if n.is_one() => Some(operand),
            (Prim::MUL, Value::Nat(n) | Value::Int(n)) if **n == 2.into() => {
                let add = self.tables.commuting(Prim::ADD);
                Some(self.pure(add, [operand, operand], ty))
            }
            _ => None,
        }
    }

    /// A pure instruction whose result has a type without arguments.
    pub fn plain(&mut self, prim: Prim, args: impl Into<Args>, result: Prim) -> Val {
        let args = args.into();
        let operator = if args.len() == 2 { self.tables.commuting(prim) } else { self.tables.pure(prim) };
        let ty = self.tables.types.simple(result);
        self.pure(operator, args, ty)
    }

    /// `ISNAT`
    pub fn natural(&mut self, number: Val) -> Val {
        let (operator, ty) = (self.tables.pure(Prim::ISNAT), self.tables.types.intern(&Type::option(Prim::nat.into())));
        self.pure(operator, [number], ty)
    }
}

fn empty_value(head: Prim) -> Value {
    match head {
        Prim::option => Value::None,
        Prim::list => Value::list([]),
        Prim::set => Value::set([]),
        _ => Value::map([]),
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn constants_are_computed_unless_they_fail_or_grow() {
        assert_eq!(optimised(&[], "PUSH nat 6; PUSH nat 7; MUL; PUSH int -2; ADD"), "PUSH int 40");
        assert_eq!(
            optimised(&[], "PUSH mutez 9223372036854775807; DUP; ADD"),
            "PUSH mutez 9223372036854775807; DUP; ADD"
        );
        assert_eq!(optimised(&[], "PUSH nat 257; PUSH nat 1; LSL"), "PUSH nat 257; PUSH nat 1; LSL");
        assert_eq!(optimised(&[], "PUSH nat 200; PUSH nat 1; LSL"), "PUSH nat 200; PUSH nat 1; LSL");
    }

    #[test]
    fn a_constant_that_keeps_doubling_is_not_written_out() {
        for (start, double) in [(r#"PUSH string "ab""#, "DUP; CONCAT"), ("PUSH nat 3", "DUP; MUL")] {
            let code = optimised(&[], &format!("{start}; {}", [double; 20].join("; ")));
            assert!(code.len() < 400, "{code}");
        }
    }

    #[test]
    fn a_division_by_a_power_of_two_works_on_bits() {
        let half = |ty: &str, divisor: &str, member: &str| {
            optimised(&[ty], &format!("PUSH nat {divisor}; SWAP; EDIV; IF_NONE {{ NOW; FAILWITH }} {{ {member} }}"))
        };
        assert_eq!(half("nat", "2", "CDR"), "PUSH nat 1; AND");
        assert_eq!(half("int", "2", "CDR"), "PUSH nat 1; SWAP; AND");
        assert_eq!(half("nat", "8", "CAR"), "PUSH nat 3; SWAP; LSR");
        for (ty, divisor, member) in [("int", "2", "CAR"), ("mutez", "2", "CDR"), ("nat", "6", "CAR")] {
            assert!(half(ty, divisor, member).contains("EDIV"), "{ty} {divisor} {member}");
        }
    }

    #[test]
    fn a_natural_is_widened_only_where_it_has_to_be() {
        assert_eq!(optimised(&["nat", "nat"], "INT; SWAP; INT; SWAP; SUB"), "SUB");
        assert_eq!(optimised(&["nat", "timestamp"], "INT; SWAP; SUB"), "INT; SWAP; SUB");
        assert_eq!(optimised(&["nat"], "INT; GE"), "DROP; PUSH bool True");
    }

    #[test]
    fn a_write_that_is_overwritten_goes() {
        let twice = "DIG 2; NONE int; DUP 3; UPDATE; DUG 2; UPDATE";
        assert_eq!(optimised(&["nat", "option int", "map nat int"], twice), "UPDATE");
    }

    #[test]
    fn short_lived_records_vanish() {
        assert_eq!(optimised(&["nat", "int"], "PAIR; UNIT; SWAP; PAIR; CAR; UNPAIR; SUB"), "SUB");
        assert_eq!(optimised(&["pair nat int nat"], "UNPAIR 3; PAIR 3"), "");
    }

    #[test]
    fn equal_expressions_are_one() {
        assert_eq!(optimised(&["nat", "nat"], "DUP 2; DUP 2; MUL; DUG 2; SWAP; MUL; SUB"), "MUL; DUP; SUB");
    }

    #[test]
    fn constants_take_their_shortest_form() {
        assert_eq!(
            optimised(&[], r#"PUSH address "tz1Ke2h7sDdakHJQh8WX4Z372du1KChsksyU""#),
            "PUSH address 0x00000000000000000000000000000000000000000000"
        );
        assert_eq!(optimised(&[], "PUSH (option nat) None"), "NONE nat");
    }

    #[test]
    fn a_lambda_in_data_is_never_rewritten() {
        assert_eq!(
            optimised(&[], "PUSH (option (lambda nat nat)) (Some { DUP; DROP }); PACK"),
            "PUSH (option (lambda nat nat)) (Some { DUP; DROP }); PACK"
        );
    }
}
