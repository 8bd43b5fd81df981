//! Runs a script on a stack of names for values, and writes down what it computes.
//!
//! ```text
//! UNPAIR; DUP 2; CAR; ADD; UPDATE 1      becomes      sum = ADD (left of storage, parameter)
//!                                                     and the value (sum, right of storage)
//! ```

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::calls::Lambdas;
use super::{Block, Function, Kind, Node, Program, Role, Statement, StatementId, Val, Values};
use crate::decompile::Refusal;
use crate::michelson::{
    DEFAULT_ENTRYPOINT, Micheline, Prim, Sections, Side, Type, TypeKind, Value, field_annotation, grow,
    is_entrypoint_name, result_types,
};

/// The instructions and stack slots that one attempt may visit.
const WORK: usize = 3_000_000;

/// Past this many statements of inlined lambdas, they all stay lambdas.
const MOST_COPIED: usize = 50_000;

/// A constant of more bytes gets a variable, and is not written out at each use.
const LONGEST_INLINE_CONSTANT: usize = 100;

/// Why lifting does not go on.
pub(super) enum Stop {
    /// The code always fails here, so nothing follows it.
    Fails,
    Refused(Refusal),
}

pub(super) type Lifted<T = ()> = Result<T, Stop>;

/// Top last.
pub(super) type Stack = Vec<Val>;

/// For what the type checker has ruled out.
pub(super) fn typed<T>(found: Option<T>) -> Lifted<T> {
    found.ok_or(Stop::Refused(Refusal::Bug("the script is not well typed")))
}

pub(super) struct Lifter {
    pub values: Values,
    pub functions: Vec<Function>,
    pub lambdas: Lambdas,
    /// The slots that each loop has been seen to change, by the address of its node.
    pub carried: FxHashMap<usize, BTreeSet<usize>>,
    pub is_in_view: bool,
    /// Those of the block at hand.
    pub statements: Vec<Statement>,
    parameter: Type,
    next_id: usize,
    work_left: usize,
}

/// The script must be well typed.
pub fn lift(script: &Micheline) -> Result<Program, Refusal> {
    settle(script, &mut Lambdas::default())
}

/// The same, except that a large lambda with several calls stays a lambda. There is none if the script has no such.
pub fn lift_sharing(script: &Micheline) -> Option<Program> {
    let mut lambdas = Lambdas::default();
    let inlined = settle(script, &mut lambdas).ok()?;
    lambdas.share_the_repeated(&inlined).then(|| settle(script, &mut lambdas).ok())?
}

/// Lambdas are taken to be only ever called, until an attempt shows otherwise.
fn settle(script: &Micheline, lambdas: &mut Lambdas) -> Result<Program, Refusal> {
    loop {
        let (attempt, seen) = attempt(script, std::mem::take(lambdas));
        *lambdas = seen;
        let tries_again = match attempt {
            Ok(_) => lambdas.keep_those_that_escaped(),
            Err(Refusal::TooLarge) => lambdas.keep_all(),
            Err(_) => false,
        };
        if !tries_again {
            return attempt;
        }
    }
}

fn attempt(script: &Micheline, lambdas: Lambdas) -> (Result<Program, Refusal>, Lambdas) {
    let (functions, carried, statements) = Default::default();
    let (values, parameter) = (Values::new(), Prim::unit.into());
    let mut lifter = Lifter {
        values,
        functions,
        lambdas,
        carried,
        is_in_view: false,
        statements,
        parameter,
        next_id: 0,
        work_left: WORK,
    };
    let storage = lifter.script(script);
    let Lifter { values, functions, lambdas, parameter, .. } = lifter;
    let program = match storage {
        Ok(_) if copied_statements(&functions) > MOST_COPIED => Err(Refusal::TooLarge),
        Ok(storage) => Ok(Program { values, functions, parameter, storage }),
        Err(Stop::Refused(refusal)) => Err(refusal),
        Err(Stop::Fails) => Err(Refusal::Bug("a failure stands outside any block")),
    };
    (program, lambdas)
}

/// The statements that compiling will add, when it puts the body of each function in place of each call.
fn copied_statements(functions: &[Function]) -> usize {
    let (mut inlined, mut copied) = (Vec::<usize>::new(), 0_usize);
    for function in functions {
        let (mut own, mut called) = (1, 0_usize);
        function.body.visit(&mut |statement| match statement.kind {
            Kind::Call(callee) => called = called.saturating_add(inlined[callee.0]),
            _ => own += 1,
        });
        inlined.push(called.saturating_add(own));
        copied = copied.saturating_add(if function.role == Role::Helper { 0 } else { called });
    }
    copied
}

fn written_type(node: Option<&Micheline>) -> Lifted<Type> {
    typed(node.and_then(|node| Type::from_micheline(node).ok()))
}

/// The protocol lets an annotation be too long for an entrypoint, and Albert does not. No caller can see one.
fn with_entrypoints_only(parameter: &Type) -> Type {
    let inner = match parameter.kind() {
        TypeKind::Or(left, right) => grow(|| Type::or(with_entrypoints_only(left), with_entrypoints_only(right))),
        _ => parameter.clone(),
    };
    inner.with_field(parameter.field().filter(|name| is_entrypoint_name(name)))
}

impl Lifter {
    /// Gives the type of the storage.
    fn script(&mut self, script: &Micheline) -> Lifted<Type> {
        let sections = typed(Sections::of(script))?;
        self.parameter = with_entrypoints_only(&written_type(Some(sections.parameter))?);
        let storage = written_type(Some(sections.storage))?;
        self.is_in_view = true;
        for &(name, [input, output, code]) in &sections.views {
            let (input, output) = (written_type(Some(input))?, written_type(Some(output))?);
            let role = Role::View { input: input.clone(), output: output.clone() };
            self.routine(name, role, code, [input, storage.clone()], &[output])?;
        }
        self.is_in_view = false;
        let outputs = [Type::list(Prim::operation.into()), storage.clone()];
        self.routine("main", Role::Main, sections.code, [self.parameter.clone(), storage.clone()], &outputs)?;
        Ok(storage)
    }

    fn routine(&mut self, name: &str, role: Role, code: &Micheline, inputs: [Type; 2], outputs: &[Type]) -> Lifted {
        let params = inputs.map(|ty| self.values.variable(ty));
        let [argument, storage] = params.map(|param| self.values.or_unit(param));
        let stack = vec![self.values.pair(argument, storage)];
        let (mut body, left) = self.block(params.to_vec(), stack, code)?;
        if let Some(mut stack) = left {
            let results = self.members(typed(stack.pop())?, outputs.len())?;
            self.give(&mut body, results);
        }
        let outputs = outputs.iter().map(|ty| self.values.variable(ty.clone())).collect();
        self.functions.push(Function { name: name.to_owned(), role, body, outputs });
        Ok(())
    }

    /// A block that has no results yet, and the stack that it leaves unless it always fails.
    pub fn block(&mut self, params: Vec<Val>, mut stack: Stack, code: &Micheline) -> Lifted<(Block, Option<Stack>)> {
        self.spend(stack.len())?;
        let outer = std::mem::take(&mut self.statements);
        let ran = grow(|| self.run(code, &mut stack));
        let block = Block { params, statements: std::mem::replace(&mut self.statements, outer), results: None };
        match ran {
            Ok(()) => Ok((block, Some(stack))),
            Err(Stop::Fails) => Ok((block, None)),
            Err(refusal) => Err(refusal),
        }
    }

    pub fn give(&mut self, block: &mut Block, results: Vec<Val>) {
        self.lambdas.note_escapes(&self.values, &results);
        block.results = Some(results);
    }

    pub fn push(&mut self, kind: Kind, inputs: Vec<Val>, outputs: Vec<Val>) {
        self.lambdas.note_escapes(&self.values, &inputs);
        self.next_id += 1;
        self.statements.push(Statement { id: StatementId::Lifted(self.next_id), kind, inputs, outputs });
    }

    /// Adds a statement whose outputs have these types.
    pub fn compute(&mut self, kind: Kind, inputs: Vec<Val>, types: Vec<Type>) -> Vec<Val> {
        let outputs = Vec::from_iter(types.into_iter().map(|ty| self.values.variable(ty)));
        self.push(kind, inputs, outputs.clone());
        outputs.into_iter().map(|output| self.values.or_unit(output)).collect()
    }

    pub fn spend(&mut self, work: usize) -> Lifted {
        self.work_left = self.work_left.checked_sub(work).ok_or(Stop::Refused(Refusal::TooLarge))?;
        Ok(())
    }

    fn run(&mut self, node: &Micheline, stack: &mut Stack) -> Lifted {
        self.spend(1)?;
        let &Micheline::App(prim, ..) = node else {
            return node.children().iter().try_for_each(|item| grow(|| self.run(item, stack)));
        };
        let count = |count: &num_bigint::BigInt| typed(usize::try_from(count).ok());
        match (prim, node.children()) {
            (Prim::IF | Prim::IF_NONE | Prim::IF_LEFT | Prim::IF_CONS, [first, second]) => {
                self.conditional([first, second], stack)
            }
            (Prim::LOOP | Prim::LOOP_LEFT | Prim::ITER | Prim::MAP, [body]) => self.repetition(prim, body, stack),
            (Prim::DIP, [body]) => self.dip(1, body, stack),
            (Prim::DIP, [Micheline::Int(n), body]) => self.dip(count(n)?, body, stack),
            (Prim::DROP | Prim::DUP, []) => self.rearrange(prim, 1, stack),
            (Prim::PAIR | Prim::UNPAIR, []) => self.rearrange(prim, 2, stack),
            (Prim::SWAP, _) => self.rearrange(Prim::DIG, 1, stack),
            (Prim::CAR | Prim::CDR, _) => self.rearrange(Prim::GET, if prim == Prim::CAR { 1 } else { 2 }, stack),
            (_, [Micheline::Int(n)]) if prim != Prim::SAPLING_EMPTY_STATE => self.rearrange(prim, count(n)?, stack),
            (Prim::CAST | Prim::RENAME, _) => Ok(()),
            _ => {
                let heads = Vec::from_iter(stack.iter().rev().take(3).map(|&val| self.values.ty(val).prim()));
                let operands = take(stack, typed(prim.behaviour_on(&heads))?.operands)?;
                let fresh = self.values.mark();
                let results = self.instruction(node, prim, operands)?;
                for (&result, name) in results.iter().zip(variable_names(node)).filter(|it| *it.0 >= fresh) {
                    self.values.names.insert(result, name.to_owned());
                }
                stack.extend(results.into_iter().rev());
                Ok(())
            }
        }
    }

    fn dip(&mut self, count: usize, body: &Micheline, stack: &mut Stack) -> Lifted {
        self.spend(count)?;
        let set_aside = take(stack, count)?;
        self.run(body, stack).map(|()| stack.extend(set_aside.into_iter().rev()))
    }

    /// An instruction that takes an `n`.
    fn rearrange(&mut self, prim: Prim, count: usize, stack: &mut Stack) -> Lifted {
        self.spend(count)?;
        let reach = match prim {
            Prim::DIG | Prim::DUG => count + 1,
            Prim::UNPAIR | Prim::GET => 1,
            Prim::UPDATE => 2,
            _ => count,
        };
        let mut top = take(stack, reach)?;
        match (prim, &top[..]) {
            (Prim::DROP, _) => top.clear(),
            (Prim::DIG, _) => top.rotate_right(1),
            (Prim::DUG, _) => top.rotate_left(1),
            (Prim::DUP, &[.., copied]) => top.insert(0, copied),
            (Prim::PAIR, _) => top = vec![self.comb(top)?],
            (Prim::UNPAIR, &[comb]) => top = self.members(comb, count)?,
            (Prim::GET, &[comb]) => top = vec![self.members(comb, count.div_ceil(2) + 1)?[count / 2]],
            (Prim::UPDATE, &[new, comb]) => {
                let mut members = self.members(comb, count.div_ceil(2) + 1)?;
                members[count / 2] = new;
                top = vec![self.comb(members)?];
            }
            _ => return typed(None),
        }
        stack.extend(top.into_iter().rev());
        Ok(())
    }

    fn comb(&mut self, members: Vec<Val>) -> Lifted<Val> {
        typed(members.into_iter().rev().reduce(|right, left| self.values.pair(left, right)))
    }

    fn members(&mut self, comb: Val, count: usize) -> Lifted<Vec<Val>> {
        let mut members = vec![comb];
        while members.len() < count {
            let halves = typed(members.pop().and_then(|last| self.values.halves(last)))?;
            members.extend(halves);
        }
        Ok(members)
    }

    /// The results of an instruction that computes. Both they and the operands are top first.
    fn instruction(&mut self, node: &Micheline, prim: Prim, operands: Vec<Val>) -> Lifted<Vec<Val>> {
        let written = |position: usize| written_type(node.children().get(position));
        let types = Vec::from_iter(operands.iter().map(|&operand| self.values.ty(operand).clone()));
        let one = match (prim, &operands[..], &types[..]) {
            (Prim::UNIT, ..) => Val::UNIT,
            (Prim::PUSH, ..) => self.constant(node, typed(node.children().get(1))?, written(0)?)?,
            (Prim::LAMBDA | Prim::LAMBDA_REC, ..) => {
                let body = typed(node.children().get(2))?.clone();
                let data = if prim == Prim::LAMBDA { body } else { Micheline::app(Prim::Lambda_rec, [body]) };
                self.constant(node, &data, Type::lambda(written(0)?, written(1)?))?
            }
            (Prim::NONE, ..) => self.empty(Type::option(written(0)?))?,
            (Prim::NIL, ..) => self.empty(Type::list(written(0)?))?,
            (Prim::EMPTY_SET, ..) => self.empty(Type::set(written(0)?))?,
            (Prim::EMPTY_MAP, ..) => self.empty(Type::map(written(0)?, written(1)?))?,
            (Prim::EMPTY_BIG_MAP, ..) => self.empty(Type::big_map(written(0)?, written(1)?))?,
            (Prim::SOME, &[it], [ty]) => self.values.make(Node::Inject(Side::Right, it), Type::option(ty.clone())),
            (Prim::LEFT, &[it], [ty]) => {
                self.values.make(Node::Inject(Side::Left, it), Type::or(ty.clone(), written(0)?))
            }
            (Prim::RIGHT, &[it], [ty]) => {
                self.values.make(Node::Inject(Side::Right, it), Type::or(written(0)?, ty.clone()))
            }
            (Prim::EXEC, &[argument, lambda], _) => self.call(lambda, argument)?,
            (Prim::APPLY, &[captured, lambda], _) if self.values.holds_known(lambda) => {
                let ty = typed(result_types(prim, &types).and_then(|mut types| types.pop()))?;
                self.values.make(Node::Applied(lambda, captured), ty)
            }
            (Prim::EQ | Prim::NEQ | Prim::LT | Prim::LE | Prim::GT | Prim::GE, [order], _)
                if let Some(Statement { kind: Kind::Instruction(Prim::COMPARE, _), inputs, outputs, .. }) =
                    self.statements.last()
                    && outputs == &[*order] =>
            {
                return Ok(self.compute(Kind::Comparison(prim), inputs.clone(), vec![Prim::bool.into()]));
            }
            _ => return self.primitive(node, prim, operands, &types),
        };
        Ok(vec![one])
    }

    fn primitive(&mut self, node: &Micheline, prim: Prim, operands: Vec<Val>, types: &[Type]) -> Lifted<Vec<Val>> {
        let written = |position: usize| written_type(node.children().get(position));
        let results = match prim {
            Prim::FAILWITH | Prim::NEVER => Vec::new(),
            Prim::UNPACK => vec![Type::option(written(0)?)],
            Prim::VIEW => vec![Type::option(written(1)?)],
            Prim::CONTRACT => vec![Type::option(Type::contract(written(0)?))],
            Prim::SELF => {
                let name = field_annotation(node).unwrap_or(DEFAULT_ENTRYPOINT);
                vec![Type::contract(typed(self.parameter.entrypoint(name))?.ty.with_field(None))]
            }
            Prim::EMIT => vec![Prim::operation.into()],
            Prim::CREATE_CONTRACT => vec![Prim::operation.into(), Prim::address.into()],
            Prim::SAPLING_EMPTY_STATE => {
                vec![written_type(Some(&Micheline::app(Prim::sapling_state, node.children().to_vec())))?]
            }
            _ => typed(result_types(prim, types))?,
        };
        let results = self.compute(Kind::Instruction(prim, node.clone()), operands, results);
        if results.is_empty() { Err(Stop::Fails) } else { Ok(results) }
    }

    fn empty(&mut self, ty: Type) -> Lifted<Val> {
        let value = typed(Value::empty(ty.prim()))?;
        match ty.prim() {
            Prim::option | Prim::list => Ok(self.values.constant(&value, &ty)),
            // Making one costs gas, so it keeps its place.
            _ => typed(self.compute(Kind::Literal(value), Vec::new(), vec![ty]).pop()),
        }
    }

    fn constant(&mut self, node: &Micheline, data: &Micheline, ty: Type) -> Lifted<Val> {
        self.spend(data.nodes().count())?;
        if let Some(known) = self.known_lambda(data, &ty, variable_names(node).next())? {
            return Ok(known);
        }
        let value = typed(Value::constant(data, &ty).ok())?;
        if data.binary_size() <= LONGEST_INLINE_CONSTANT && !ty.holds(Prim::lambda) {
            return Ok(self.values.constant(&value, &ty));
        }
        typed(self.compute(Kind::Literal(value), Vec::new(), vec![ty]).pop())
    }
}

/// The top of the stack, top first.
pub(super) fn take(stack: &mut Stack, count: usize) -> Lifted<Vec<Val>> {
    let start = typed(stack.len().checked_sub(count))?;
    Ok(stack.drain(start..).rev().collect())
}

/// The names that an instruction gives its results.
fn variable_names(node: &Micheline) -> impl Iterator<Item = &str> {
    let names = node.annotations().iter().filter_map(|annotation| annotation.strip_prefix('@'));
    names.take_while(|name| name.starts_with(|first: char| first.is_ascii_alphabetic()))
}
