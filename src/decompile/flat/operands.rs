//! Where values are kept, and how one becomes an operand at the type that a step wants.
//!
//! A record that is passed on stays in one variable: a field is read from a copy, and a record that differs from it in
//! some fields is an update of it. Any other is taken apart where it is bound. So is one that holds a ticket, which
//! cannot be copied.

use std::rc::Rc;

use super::build::{Builder, Built, Slots};
use super::hints::Basis;
use super::{Operand, Pattern, Step, Var};
use crate::decompile::Refusal;
use crate::decompile::labels::{Edge, Member, Ty, literals};
use crate::decompile::ssa::{Node, Val};
use crate::michelson::{Attribute, Deep, Prim, Side, grow};
use crate::syntax::ast::{Arg, Rhs};

/// A record of no more fields is taken apart even if only one is used.
const SMALL_RECORD: usize = 4;

#[derive(Clone)]
pub(super) enum Place {
    /// The part of a variable at the end of this path.
    In(Var, Vec<Side>),
    Apart(Rc<Deep<Vec<Place>>>),
    /// It is built wherever it is wanted.
    Unbuilt(Val),
}

impl Place {
    pub fn whole(var: Var) -> Place {
        Place::In(var, Vec::new())
    }

    pub fn apart(halves: [Place; 2]) -> Place {
        Place::Apart(Rc::new(Vec::from(halves).into()))
    }
}

const SIDES: [Side; 2] = [Side::Left, Side::Right];

/// The right-hand side of a step that has one operand.
fn unary(spell: impl Fn(Arg) -> Rhs + 'static) -> super::Spelling {
    Box::new(move |operands| spell(operands.into_iter().next().unwrap_or_else(literals::unit)))
}

impl Builder<'_> {
    pub(super) fn locate(&self, val: Val) -> Place {
        match (self.places.get(&val), self.program.values.node(val)) {
            (Some(place), _) => place.clone(),
            (None, &Node::Half(whole, side)) => self.half(&grow(|| self.locate(whole)), side),
            _ => Place::Unbuilt(val),
        }
    }

    fn half(&self, place: &Place, side: Side) -> Place {
        match place {
            Place::In(var, path) => Place::In(*var, [&path[..], &[side]].concat()),
            Place::Apart(halves) => halves[side as usize].clone(),
            &Place::Unbuilt(val) => match *self.program.values.node(val) {
                Node::Pair(left, right) => self.locate([left, right][side as usize]),
                _ => Place::Unbuilt(val),
            },
        }
    }

    /// The type of a part of a variable, unless that part is only some of a record's fields.
    fn field_type(&self, var: Var, path: &[Side]) -> Option<Ty> {
        let start = (&Edge::Unnamed, self.types[var.0]);
        let (edge, ty) = path.iter().fold(start, |(_, ty), &side| self.inferred.types.side(ty, side));
        (*edge != Edge::Inline).then_some(ty)
    }

    pub(super) fn slots_for(&mut self, variables: &[Val]) -> Slots {
        let types = variables.iter().map(|&variable| self.inferred.of(variable)).collect();
        self.slots(types)
    }

    pub(super) fn slots(&mut self, types: Vec<Ty>) -> Slots {
        let mut variables = Vec::new();
        let places = types.into_iter().map(|ty| (self.spread(ty, &mut variables), ty)).collect();
        Slots { places, variables }
    }

    fn spread(&mut self, ty: Ty, variables: &mut Vec<Var>) -> Place {
        match *self.inferred.types.parts(ty) {
            [left, right] if self.inferred.types.is_tuple(ty) => {
                Place::apart([left, right].map(|half| grow(|| self.spread(half, variables))))
            }
            _ if self.inferred.types.is_slice(ty) => {
                let members = self.inferred.types.members(ty);
                let fields = Vec::from_iter(members.iter().map(|member| self.field(member)));
                variables.extend(&fields);
                self.assemble(ty, &mut fields.into_iter())
            }
            _ if self.inferred.types.head(ty) == Prim::unit => Place::Unbuilt(Val::UNIT),
            _ => {
                let var = self.variable(ty);
                variables.push(var);
                Place::whole(var)
            }
        }
    }

    pub(super) fn share_names(&mut self, one: &Slots, other: &Slots) {
        one.variables.iter().zip(&other.variables).for_each(|(&one, &other)| self.hints.share(one, other));
    }

    /// An operand for each variable of the slots.
    pub(super) fn pass(&mut self, values: &[Val], slots: &Slots) -> Built<Vec<Operand>> {
        let pairs = values.iter().zip(&slots.places).rev().map(|(&val, (slot, _))| (self.locate(val), slot));
        let (mut pending, mut operands) = (Vec::from_iter(pairs), Vec::new());
        while let Some((place, slot)) = pending.pop() {
            match slot {
                Place::In(var, _) => operands.push(self.operand(&place, self.types[var.0])?),
                Place::Apart(halves) => pending.extend([1, 0].map(|at| (self.half(&place, SIDES[at]), &halves[at]))),
                Place::Unbuilt(_) => {}
            }
        }
        Ok(operands)
    }

    pub(super) fn bind(&mut self, val: Val, var: Var) {
        self.bind_place(val, &Place::whole(var));
    }

    pub(super) fn bind_slots(&mut self, values: &[Val], slots: &Slots) {
        values.iter().zip(&slots.places).for_each(|(&val, (place, _))| self.bind_place(val, place));
    }

    pub(super) fn bind_place(&mut self, val: Val, place: &Place) {
        let place = if self.usage.is_used(val) { self.open(Some(val), place) } else { place.clone() };
        self.places.insert(val, place);
    }

    /// Takes apart what is better kept so. There is no `val` for a part that the script never takes out.
    fn open(&mut self, val: Option<Val>, place: &Place) -> Place {
        let var = match place {
            Place::In(var, _) => *var,
            Place::Apart(halves) => {
                return Place::apart([0, 1].map(|at| grow(|| self.open(self.part(val, &[SIDES[at]]), &halves[at]))));
            }
            Place::Unbuilt(_) => return place.clone(),
        };
        if let Some(name) = val.and_then(|val| self.program.values.names.get(&val)) {
            self.hints.suggest(var, Basis::Source, name);
        }
        let ty = self.types[var.0];
        if self.inferred.types.head(ty) != Prim::pair {
            return place.clone();
        }
        let (pattern, fields) = match self.inferred.types.is_tuple(ty) {
            true => self.open_tuple(ty),
            false if self.stays_whole(val, ty) => return place.clone(),
            false => self.open_record(ty),
        };
        self.steps.push(Step::Assign { pattern, operands: vec![Operand::Var(var)], spelling: unary(Rhs::arg) });
        self.open(val, &fields)
    }

    fn part(&self, val: Option<Val>, path: &[Side]) -> Option<Val> {
        path.iter().try_fold(val?, |whole, &side| self.program.values.halves_so_far(whole)[side as usize])
    }

    fn stays_whole(&self, val: Option<Val>, ty: Ty) -> bool {
        let members = self.inferred.types.members(ty);
        let is_used = |member: &&Member| self.part(val, &member.path).is_some_and(|it| self.usage.is_used(it));
        let used = members.iter().filter(is_used).count();
        let is_worth_opening = used > 0 && (members.len() <= SMALL_RECORD || 2 * used >= members.len());
        let is_passed_on = val.is_none_or(|val| self.usage.is_passed_on(val));
        self.inferred.types.michelson(ty).is(Attribute::Duplicable) && (is_passed_on || !is_worth_opening)
    }

    fn open_tuple(&mut self, mut ty: Ty) -> (Pattern, Place) {
        let mut members = Vec::new();
        while let (true, &[first, rest]) = (self.inferred.types.is_tuple(ty), self.inferred.types.parts(ty)) {
            members.push(self.variable(first));
            ty = rest;
        }
        let last = self.variable(ty);
        let place = members.iter().rfold(Place::whole(last), |rest, &first| Place::apart([Place::whole(first), rest]));
        members.push(last);
        (Pattern::Tuple(members), place)
    }

    fn open_record(&mut self, ty: Ty) -> (Pattern, Place) {
        let members = self.declarations.members(&self.inferred.types, ty);
        let fields = Vec::from_iter(members.iter().map(|(label, member)| (label.clone(), self.field(member))));
        let place = self.assemble(ty, &mut fields.iter().map(|&(_, var)| var));
        (Pattern::Record(fields), place)
    }

    fn assemble(&self, ty: Ty, fields: &mut impl Iterator<Item = Var>) -> Place {
        Place::apart(SIDES.map(|side| match self.inferred.types.side(ty, side) {
            (Edge::Inline, part) => grow(|| self.assemble(part, fields)),
            _ => fields.next().map_or(Place::Unbuilt(Val::UNIT), Place::whole),
        }))
    }

    /// A variable for a field.
    fn field(&mut self, member: &Member) -> Var {
        let var = self.variable(member.ty);
        self.hints.suggest(var, Basis::Source, member.annotation.as_deref().unwrap_or_default());
        var
    }

    pub(super) fn operand(&mut self, place: &Place, wanted: Ty) -> Built<Operand> {
        self.operands_left = self.operands_left.checked_sub(1).ok_or(Refusal::TooLarge)?;
        grow(|| match *place {
            _ if self.inferred.types.head(wanted) == Prim::unit => Ok(Operand::Literal(literals::unit())),
            Place::In(var, ref path) if let Some(ty) = self.field_type(var, path) => {
                let field = self.project(var, path)?;
                Ok(Operand::Var(if ty == wanted { field } else { self.cast(field, wanted) }))
            }
            Place::Unbuilt(val) => match self.program.values.node(val) {
                Node::Constant(value) => {
                    self.declarations.literal(&self.inferred.types, value, wanted).map(Operand::Literal)
                }
                Node::Inject(..) => self.constructor(val, wanted),
                Node::Pair(..) => self.pair(place, wanted),
                _ => Err(Refusal::Bug("a value is used where it is not bound")),
            },
            _ => self.pair(place, wanted),
        })
    }

    fn project(&mut self, mut record: Var, mut path: &[Side]) -> Built<Var> {
        while !path.is_empty() {
            let members = self.declarations.members(&self.inferred.types, self.types[record.0]);
            let (label, member) = members
                .iter()
                .find(|(_, it)| path.starts_with(&it.path))
                .ok_or(Refusal::Bug("there is no such field"))?;
            let field = self.field(member);
            self.steps.push(Step::Project { field, record, label: label.clone() });
            (record, path) = (field, &path[member.path.len()..]);
        }
        Ok(record)
    }

    pub(super) fn cast(&mut self, var: Var, wanted: Ty) -> Var {
        let ty = self.written(wanted);
        let spelling = unary(move |operand| Rhs::ascribed(Rhs::f("cast", [operand]), ty.clone()));
        let cast = self.assign(wanted, vec![Operand::Var(var)], spelling);
        self.hints.share(var, cast);
        cast
    }

    fn pair(&mut self, place: &Place, wanted: Ty) -> Built<Operand> {
        if self.inferred.types.is_tuple(wanted) {
            let first = self.operand(&self.half(place, Side::Left), self.inferred.types.parts(wanted)[0])?;
            return Ok(Operand::Tuple(
                match self.operand(&self.half(place, Side::Right), self.inferred.types.parts(wanted)[1])? {
                    Operand::Tuple(rest) => [first].into_iter().chain(rest).collect(),
                    last => vec![first, last],
                },
            ));
        }
        let members = self.declarations.members(&self.inferred.types, wanted);
        let follow = |member: &Member| member.path.iter().fold(place.clone(), |place, &side| self.half(&place, side));
        let places = Vec::from_iter(members.iter().map(|(_, member)| follow(member)));
        // For each field, the record of the same type that it is the same field of.
        let origins = Vec::from_iter(members.iter().zip(&places).map(|((_, member), place)| {
            let Place::In(var, path) = place else { return None };
            let prefix = path.strip_suffix(&member.path[..])?;
            (self.field_type(*var, prefix) == Some(wanted)).then_some((*var, prefix))
        }));
        let base = origins.iter().flatten().copied().next();
        let mut fields = Vec::new();
        for (((label, member), place), origin) in members.iter().zip(&places).zip(origins) {
            if base.is_none() || origin != base {
                let operand = self.operand(place, member.ty)?;
                if let (Operand::Var(var), Some(_)) = (&operand, &member.annotation) {
                    self.hints.suggest(*var, Basis::Destination, label);
                }
                fields.push((label.clone(), operand));
            }
        }
        let Some((var, prefix)) = base else { return Ok(Operand::Record(fields)) };
        let record = self.project(var, prefix)?;
        if fields.is_empty() {
            return Ok(Operand::Var(record));
        }
        let new = self.variable(wanted);
        self.hints.share(record, new);
        self.steps.push(Step::Update { new, record, fields });
        Ok(Operand::Var(new))
    }

    fn constructor(&mut self, val: Val, wanted: Ty) -> Built<Operand> {
        let values = &self.program.values;
        let payload_along = |path: &[Side]| {
            path.iter().try_fold(val, |val, side| match values.node(val) {
                Node::Inject(own, payload) if own == side => Some(*payload),
                _ => None,
            })
        };
        let parts = self.inferred.types.parts(wanted).to_vec();
        let case = match parts[..] {
            [content] => payload_along(&[Side::Right]).map(|payload| ("Some".to_owned(), payload, content)),
            _ => {
                let members = self.declarations.members(&self.inferred.types, wanted);
                members.iter().find_map(|(label, it)| Some((label.clone(), payload_along(&it.path)?, it.ty)))
            }
        };
        // Which case it is may only be known when the script runs. It is then built as an `or`.
        let Some((label, payload, ty)) = case else {
            let plain = self.inferred.types.plain(values.ty(val), parts);
            let var = match self.constructor(val, plain)? {
                Operand::Var(var) => var,
                literal => self.assign(plain, vec![literal], unary(Rhs::arg)),
            };
            return Ok(Operand::Var(self.cast(var, wanted)));
        };
        let payload = self.operand(&self.locate(payload), ty)?;
        let ascription = (parts.len() > 1).then(|| self.written(wanted));
        let is_option = ascription.is_none();
        let spell = move |payload| ascription.iter().cloned().fold(literals::case(&label, payload), Arg::ascribed);
        if let Some(closed) = payload.spell(&mut |_| None) {
            return Ok(Operand::Literal(spell(closed)));
        }
        let content = if let Operand::Var(content) = payload { Some(self.hints.get(content)) } else { None };
        let spelling =
            unary(move |payload| if is_option { Rhs::f("Some", [payload]) } else { Rhs::arg(spell(payload)) });
        let var = self.assign(wanted, vec![payload], spelling);
        content.into_iter().for_each(|(basis, name)| self.hints.suggest(var, basis.min(Basis::Instruction), &name));
        Ok(Operand::Var(var))
    }
}
