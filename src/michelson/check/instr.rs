//! Typing of one instruction: its annotations, where it may stand, and its immediate arguments.

use super::control::sequence;
use super::{Checked, Checker, Flow, Site, check_type_depth, function, program, read_type};
use crate::michelson::annotations::{Allowed, field, view_name, written_entrypoint};
use crate::michelson::data::{Function, Reader};
use crate::michelson::instr::read_count;
use crate::michelson::limits::{MAX_DEPTH, MAX_TYPE_SIZE};
use crate::michelson::value::code::Step;
use crate::michelson::{Attribute, DEFAULT_ENTRYPOINT, Micheline, Prim, Role, Type, TypeKind, Value, types};

/// The annotations that an instruction takes; `None` for the three on which the protocol does not look at them.
fn allowed_annotations(prim: Prim, has_arguments: bool, operands: [Option<Prim>; 2]) -> Option<Allowed> {
    use Prim::*;
    let destructor = |variables, fields| Allowed { special: &["@%", "@%%"], ..Allowed::up_to(variables, 0, fields) };
    Option::Some(match (prim, has_arguments, operands.map(|operand| operand.unwrap_or(never))) {
        (SAPLING_VERIFY_UPDATE | MIN_BLOCK_TIME | OPEN_CHEST, ..) => return Option::None,
        (DROP | DIG | DUG | SWAP | DIP | FAILWITH | NEVER | ITER | LOOP, ..) => Allowed::up_to(0, 0, 0),
        (IF | IF_NONE | IF_LEFT | IF_CONS, ..) | (UNPAIR, true, _) => Allowed::up_to(0, 0, 0),
        (UNIT | SOME | NONE | MAP | NIL | EMPTY_SET | EMPTY_MAP | EMPTY_BIG_MAP | UNPACK, ..) => {
            Allowed::up_to(1, 1, 0)
        }
        (SIZE, _, [list, _]) | (MEM, _, [_, set]) => Allowed::up_to(1, 1, 0),
        (PAIR, false, _) | (LEFT | RIGHT, ..) => Allowed { special: &["%@"], ..Allowed::up_to(1, 1, 2) },
        (UNPAIR, ..) => destructor(2, 2),
        (CAR | CDR, ..) => destructor(1, 1),
        (CREATE_CONTRACT, ..) => Allowed::up_to(2, 0, 0),
        (CONTRACT | SELF | EMIT, ..) => Allowed::up_to(1, 0, 1),
        _ => Allowed::up_to(1, 0, 0),
    })
}

/// The annotation of `CONTRACT` or `EMIT`.
fn entrypoint(node: &Micheline) -> Checked<'_, String> {
    written_entrypoint(field(node).unwrap_or_default()).map(str::to_owned).map_err(|error| node.fault(error.message))
}

/// Refuses an instruction at this depth if its types reach deeper than the protocol goes.
fn check_depth_of_types(node: &Micheline, prim: Prim, depth: usize) -> Checked<'_, ()> {
    // Only deep code can be refused, so the types of other code are not read twice. A view's are counted from 0.
    if depth + 2 * MAX_TYPE_SIZE < MAX_DEPTH || prim == Prim::VIEW {
        return Ok(());
    }
    let is_type = |node: &&Micheline| matches!(node, Micheline::App(head, ..) if head.role() == Role::Type);
    node.children().iter().filter(is_type).enumerate().try_for_each(|(position, ty)| {
        let is_key = position == 0 && matches!(prim, Prim::EMPTY_SET | Prim::EMPTY_MAP | Prim::EMPTY_BIG_MAP);
        check_type_depth(node, &types::read(ty)?, depth + 1 + usize::from(is_key))
    })
}

impl Checker<'_> {
    pub(super) fn instruction<'a>(
        &mut self,
        node: &'a Micheline,
        prim: Prim,
        depth: usize,
        steps: &mut Vec<Step>,
    ) -> Checked<'a, Flow> {
        self.check_place(node, prim)?;
        check_depth_of_types(node, prim, depth)?;
        let step = match (prim, node.children()) {
            (Prim::IF | Prim::IF_NONE | Prim::IF_LEFT | Prim::IF_CONS, [first, second]) => {
                let (step, flow) = self.conditional(node, prim, [first, second], depth)?;
                steps.push(step);
                return Ok(flow);
            }
            (Prim::LOOP | Prim::LOOP_LEFT | Prim::ITER | Prim::MAP, [body]) => {
                self.repetition(node, prim, body, depth)?
            }
            (Prim::DIP, [body]) => self.dip(node, 1, sequence(body)?, depth)?,
            (Prim::DIP, [count, body]) => self.dip(node, read_count(prim, count)?, body, depth)?,
            (Prim::DROP | Prim::DUP, []) => self.counted(node, prim, 1)?,
            (Prim::PAIR | Prim::UNPAIR, []) => self.counted(node, prim, 2)?,
            (Prim::SWAP, []) => self.counted(node, Prim::DIG, 1)?,
            (
                Prim::DROP | Prim::DUP | Prim::DIG | Prim::DUG | Prim::PAIR | Prim::UNPAIR | Prim::GET | Prim::UPDATE,
                [count],
            ) => self.counted(node, prim, read_count(prim, count)?)?,
            (Prim::SELF, []) => self.self_contract(node)?,
            (Prim::EMIT, [] | [_]) => self.emit(node)?,
            (_, []) => self.plain(node, prim)?,
            _ => self.with_immediates(node, prim, depth)?,
        };
        steps.push(step);
        Ok(if matches!(prim, Prim::FAILWITH | Prim::NEVER) { Flow::Fails } else { Flow::Continues })
    }

    fn check_place<'a>(&self, node: &'a Micheline, prim: Prim) -> Checked<'a, ()> {
        match (prim.role(), prim, self.site) {
            (Role::Retired, ..) => return Err(node.fault(format!("the protocol has retired {prim}"))),
            (Role::Keyword | Role::Data | Role::Type, ..) => return Err(node.expected("an instruction")),
            (
                _,
                Prim::TRANSFER_TOKENS | Prim::SET_DELEGATE | Prim::CREATE_CONTRACT | Prim::INDEX_ADDRESS,
                Site::View,
            ) => {
                return Err(node.fault(format!("a view cannot use {prim}")));
            }
            _ if node.annotations().is_empty() => return Ok(()),
            _ => {}
        }
        let operands = [0, 1].map(|depth| self.stack.get(depth).map(Type::prim));
        let allowed = allowed_annotations(prim, !node.children().is_empty(), operands);
        allowed.map_or(Ok(()), |allowed| allowed.check(node, node.annotations().iter()))
    }

    fn counted<'a>(&mut self, node: &'a Micheline, prim: Prim, count: usize) -> Checked<'a, Step> {
        if prim == Prim::DUP {
            self.top(node, count - 1)?.require(Attribute::Duplicable, node)?;
        }
        self.stack.rearrange(prim, count).ok_or_else(|| self.bad_stack(node))?;
        if matches!(prim, Prim::PAIR | Prim::UPDATE) {
            self.top(node, 0)?.clone().bounded(node)?;
        }
        Ok(Step::Counted(prim, count))
    }

    fn self_contract<'a>(&mut self, node: &'a Micheline) -> Checked<'a, Step> {
        let Site::Contract(parameter) = self.site else {
            return Err(node.fault("SELF cannot be used in a lambda or a view"));
        };
        let name = field(node).unwrap_or(DEFAULT_ENTRYPOINT);
        let found =
            parameter.entrypoint(name).ok_or_else(|| node.fault(format!("no entrypoint is called `{name}`")))?;
        self.replace(node, 0, &[Type::contract(found.ty.clone())])?;
        Ok(Step::SelfAt(found.name, found.ty))
    }

    fn emit<'a>(&mut self, node: &'a Micheline) -> Checked<'a, Step> {
        let payload = self.top(node, 0)?;
        payload.require(Attribute::Pushable, node)?;
        let written = match node.children().first() {
            Some(written) if types::read(written)? == *payload => written.clone(),
            Some(_) => return Err(self.bad_stack(node)),
            None => payload.to_canonical_micheline(),
        };
        self.replace(node, 1, &[Prim::operation.into()])?;
        Ok(Step::Emit(entrypoint(node)?, written))
    }

    fn with_immediates<'a>(&mut self, node: &'a Micheline, prim: Prim, depth: usize) -> Checked<'a, Step> {
        let comparable = |node| read_type(node, Attribute::Comparable);
        let expect = |depth, ty: &Type| if self.top(node, depth)? == ty { Ok(()) } else { Err(self.bad_stack(node)) };
        let constant = |ty, value| (0, vec![ty], Step::Push(value));
        let empty = |ty, value| (0, vec![ty], Step::Empty(prim, value));
        let unary = |ty| (1, vec![ty], Step::Compute(prim, 1));
        let (taken, results, step) = match (prim, node.children()) {
            (Prim::PUSH, [ty, data]) => {
                let ty = read_type(ty, Attribute::Pushable)?;
                let value =
                    Reader { context: None, provenance: self.provenance, function }.read(data, &ty, depth + 1)?;
                constant(ty, value)
            }
            (Prim::NONE, [ty]) => constant(Type::option(types::read(ty)?), Value::None),
            (Prim::NIL, [ty]) => constant(Type::list(types::read(ty)?), Value::list([])),
            (Prim::EMPTY_SET, [ty]) => empty(Type::set(comparable(ty)?), Value::set([])),
            (Prim::EMPTY_MAP, [key, value]) => empty(Type::map(comparable(key)?, types::read(value)?), Value::map([])),
            (Prim::EMPTY_BIG_MAP, [key, value]) => {
                empty(Type::big_map(comparable(key)?, read_type(value, Attribute::BigMapValue)?), Value::map([]))
            }
            (Prim::SAPLING_EMPTY_STATE, [memo]) => {
                empty(Type::new(TypeKind::SaplingState(types::read_memo_size(memo)?)), Value::EmptySaplingState)
            }
            (Prim::LAMBDA | Prim::LAMBDA_REC, [input, output, source]) => {
                let (input, output, source) = (types::read(input)?, types::read(output)?, sequence(source)?);
                let ty = Type::lambda(input.clone(), output.clone());
                let (recursive, provenance) = (prim == Prim::LAMBDA_REC, self.provenance);
                constant(ty, function(Function { input, output, recursive, source, provenance }, depth + 1)?)
            }
            (Prim::LEFT, [right]) => unary(Type::or(self.top(node, 0)?.clone(), types::read(right)?)),
            (Prim::RIGHT, [left]) => unary(Type::or(types::read(left)?, self.top(node, 0)?.clone())),
            (Prim::CAST, [ty]) => {
                let ty = types::read(ty)?;
                expect(0, &ty)?;
                unary(ty)
            }
            (Prim::UNPACK, [ty]) => {
                let ty = read_type(ty, Attribute::Pushable)?;
                expect(0, &Prim::bytes.into())?;
                (1, vec![Type::option(ty.clone())], Step::Unpack(ty))
            }
            (Prim::CONTRACT, [ty]) => {
                let ty = read_type(ty, Attribute::Passable)?;
                expect(0, &Prim::address.into())?;
                (1, vec![Type::option(Type::contract(ty.clone()))], Step::Contract(entrypoint(node)?, ty))
            }
            (Prim::VIEW, [name, output]) => {
                let (name, output) = (view_name(name)?.to_owned(), read_type(output, Attribute::Packable)?);
                expect(1, &Prim::address.into())?;
                (2, vec![Type::option(output.clone())], Step::View { name, input: self.top(node, 0)?.clone(), output })
            }
            (Prim::CREATE_CONTRACT, [script]) => {
                expect(0, &Type::option(Prim::key_hash.into()))?;
                expect(1, &Prim::mutez.into())?;
                expect(2, &program(script, depth + 1)?.storage)?;
                (3, vec![Prim::operation.into(), Prim::address.into()], Step::CreateContract(script.clone()))
            }
            _ => return Err(node.fault(format!("{prim} does not take {} arguments", node.children().len()))),
        };
        self.replace(node, taken, &results).map(|()| step)
    }
}
