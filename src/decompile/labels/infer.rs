//! Finds labels for every variable, by unification.
//!
//! The interface's types are fixed. Any other starts unknown, and takes the first fixed type that it meets. So the list
//! that a loop builds from `NIL (pair nat nat)` is a list of the records that the storage keeps it as. When two fixed
//! types meet, nothing happens here, and the value is cast where it passes from one to the other.
//!
//! A variant is as flat as its annotations allow, unless some code treats an inner `or` as a value. It is then *cut*
//! there, and that side becomes a constructor without a name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Edge, Ty, Types};
use crate::decompile::primitives::{Pattern, Signature};
use crate::decompile::ssa::usage::Usage;
use crate::decompile::ssa::{Block, Function, Kind, Node, Program, Role, Rounds, Statement, StatementId, Val};
use crate::michelson::{Prim, Side, Type, grow};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Class {
    Fixed(Ty),
    Unknown(usize),
}

struct Unknown {
    michelson: Type,
    same_as: Option<Class>,
    /// Empty until one is asked for.
    parts: Vec<Class>,
}

pub struct Inferred<'p> {
    pub types: Types,
    program: &'p Program,
    unknowns: Vec<Unknown>,
    variables: FxHashMap<Val, Class>,
    /// The variables, in the order in which they were met.
    met: Vec<Val>,
    inputs: FxHashMap<StatementId, Vec<Class>>,
    cuts: FxHashSet<(Ty, usize)>,
    resolved: FxHashMap<Class, Ty>,
}

pub fn infer(program: &Program) -> Inferred<'_> {
    let (types, unknowns, variables, met, inputs, cuts, resolved) = Default::default();
    let mut inferred = Inferred { types, program, unknowns, variables, met, inputs, cuts, resolved };
    program.functions.iter().for_each(|function| inferred.fix_interface(function));
    // Callers first, so that names flow from the interface inwards.
    for function in program.functions.iter().rev() {
        inferred.block(&function.body);
        inferred.flow_all(function.body.results.iter().flatten(), &function.outputs);
    }
    // What is still unknown takes the annotations that the code happens to have.
    for variable in std::mem::take(&mut inferred.met) {
        let (class, written) = (inferred.class_of(variable), inferred.types.annotated(program.values.ty(variable)));
        inferred.suggest(class, written);
    }
    for function in &program.functions {
        let usage = Usage::of(&function.body, &program.values);
        function.body.visit(&mut |statement| {
            let subject = inferred.inputs.get(&statement.id).and_then(|inputs| inputs.first()).copied();
            if let (Kind::Match(_), Some(Class::Fixed(ty))) = (&statement.kind, subject.map(|it| inferred.find(it))) {
                inferred.cut_for(statement, ty, &usage);
            }
        });
    }
    inferred
}

impl Inferred<'_> {
    /// The type of a variable, or of a part of one.
    pub fn of(&mut self, val: Val) -> Ty {
        let class = self.class_of(val);
        self.resolve(class)
    }

    /// The types at which a statement takes its inputs.
    pub fn inputs(&mut self, statement: &Statement) -> Vec<Ty> {
        let classes = self.inputs.get(&statement.id).cloned().unwrap_or_default();
        classes.into_iter().map(|class| self.resolve(class)).collect()
    }

    /// The type that the annotations describe, cut as everywhere else.
    pub fn annotated(&mut self, michelson: &Type) -> Ty {
        let class = self.fixed(michelson);
        self.resolve(class)
    }

    fn fixed(&mut self, michelson: &Type) -> Class {
        Class::Fixed(self.types.annotated(michelson))
    }

    fn fix_interface(&mut self, Function { role, body, outputs, .. }: &Function) {
        let Program { parameter, storage, .. } = self.program;
        let (input, output) = match role {
            Role::Main => (parameter, storage),
            Role::View { input, output } => (input, output),
            Role::Entrypoint | Role::Helper => return,
        };
        for (&variable, ty) in body.params.iter().chain(outputs.last()).zip([input, storage, output]) {
            let class = self.fixed(ty);
            self.variables.insert(variable, class);
        }
    }

    fn block(&mut self, block: &Block) {
        block.statements.iter().for_each(|statement| grow(|| self.statement(statement)));
    }

    fn statement(&mut self, statement: &Statement) {
        let Statement { id, kind, inputs, outputs } = statement;
        let classes = Vec::from_iter(inputs.iter().map(|&input| self.class_of(input)));
        self.inputs.insert(*id, classes.clone());
        match kind {
            Kind::Instruction(..) | Kind::Comparison(_) => self.primitive(statement, &classes),
            Kind::Literal(_) => {}
            Kind::Match(arms) => {
                for (side, arm) in arms.iter().enumerate() {
                    if let Some(&payload) = arm.params.first() {
                        let is_or = self.program.values.ty(inputs[0]).prim() == Prim::or;
                        let class = self.part(classes[0], if is_or { side } else { 0 });
                        self.flow(payload, class);
                    }
                    arm.params.iter().skip(1).for_each(|&tail| self.flow(tail, classes[0]));
                    self.block(arm);
                    self.flow_all(arm.results.iter().flatten(), outputs);
                }
            }
            Kind::Loop(prim, body) => self.repetition(statement, *prim, body, classes[0]),
            Kind::Call(function) => {
                let callee = &self.program.functions[function.0];
                self.flow_all(inputs, &callee.body.params);
                self.flow_all(outputs, &callee.outputs);
            }
            Kind::Lambda(body) => {
                let lambda = self.class_of(outputs[0]);
                let classes = [self.part(lambda, 0), lambda, self.part(lambda, 1)];
                body.params.iter().zip(classes).for_each(|(&param, class)| self.flow(param, class));
                self.block(body);
                body.results.iter().flatten().for_each(|&result| self.flow(result, classes[2]));
            }
        }
    }

    fn primitive(&mut self, statement: &Statement, inputs: &[Class]) {
        let signature = Signature::of(statement, &self.program.values);
        let mut bound = FxHashMap::from_iter(signature.fixed.as_ref().map(|ty| (Signature::FIXED, self.fixed(ty))));
        let outputs = Vec::from_iter(statement.outputs.iter().map(|&output| self.class_of(output)));
        let operands = signature.operands.iter().zip(inputs).rev();
        for (pattern, &class) in operands.chain(signature.results.iter().zip(&outputs)) {
            self.fit(pattern, class, &mut bound);
        }
    }

    fn fit(&mut self, pattern: &Pattern, class: Class, bound: &mut FxHashMap<char, Class>) {
        match pattern {
            Pattern::Variable(letter) => self.unify(class, *bound.entry(*letter).or_insert(class)),
            Pattern::Parts(patterns) => {
                let count = self.michelson(class).arguments().count();
                for (position, pattern) in patterns.iter().enumerate().take(count) {
                    let part = self.part(class, position);
                    self.fit(pattern, part, bound);
                }
            }
        }
    }

    fn repetition(&mut self, statement: &Statement, prim: Prim, body: &Block, subject: Class) {
        let (own, is_map) = (Rounds::of(prim), self.michelson(subject).prim() == Prim::map);
        let state = &body.params[own.element..];
        self.flow_all(&statement.inputs[1..], state);
        self.flow_all(&statement.outputs[own.result..], state);
        for &element in &body.params[..own.element] {
            let element = self.class_of(element);
            for position in 0..=usize::from(is_map) {
                let part = if is_map { self.part(element, position) } else { element };
                let whole = self.part(subject, position);
                self.unify(part, whole);
            }
        }
        self.block(body);
        let next = match (prim, statement.outputs.first().map(|&result| self.class_of(result))) {
            (Prim::MAP, Some(result)) => {
                if is_map {
                    let [old, new] = [subject, result].map(|map| self.part(map, 0));
                    self.unify(new, old);
                }
                self.part(result, usize::from(is_map))
            }
            (Prim::LOOP_LEFT, Some(result)) => {
                let right = self.part(subject, 1);
                self.unify(result, right);
                subject
            }
            _ => subject,
        };
        if let Some(results) = &body.results {
            results[..own.next].iter().for_each(|&result| self.flow(result, next));
            self.flow_all(&results[own.next..], state);
        }
    }

    fn flow_all<'v>(&mut self, values: impl IntoIterator<Item = &'v Val>, variables: &[Val]) {
        for (&value, &variable) in values.into_iter().zip(variables) {
            let class = self.class_of(variable);
            self.flow(value, class);
        }
    }

    /// Notes that a value goes to a place. What is built on the spot is built anew for each, and has no type of its own.
    fn flow(&mut self, val: Val, place: Class) {
        let values = &self.program.values;
        let mut to_part = |part, position| {
            let place = self.part(place, position);
            grow(|| self.flow(part, place));
        };
        match *values.node(val) {
            Node::Pair(left, right) => [left, right].into_iter().zip(0..).for_each(|(part, at)| to_part(part, at)),
            Node::Inject(side, payload) => {
                let is_or = values.ty(val).prim() == Prim::or;
                to_part(payload, if is_or { side as usize } else { 0 });
            }
            Node::Variable | Node::Half(..) => {
                let class = self.class_of(val);
                self.unify(class, place);
            }
            _ => {}
        }
    }

    fn class_of(&mut self, val: Val) -> Class {
        match *self.program.values.node(val) {
            Node::Variable if let Some(&class) = self.variables.get(&val) => class,
            Node::Half(whole, side) => {
                let whole = grow(|| self.class_of(whole));
                self.part(whole, side as usize)
            }
            Node::Variable => {
                let class = self.unknown(self.program.values.ty(val).clone());
                self.met.push(val);
                *self.variables.entry(val).or_insert(class)
            }
            _ => {
                let class = self.unknown(self.program.values.ty(val).clone());
                self.flow(val, class);
                class
            }
        }
    }

    fn unknown(&mut self, michelson: Type) -> Class {
        self.unknowns.push(Unknown { michelson, same_as: None, parts: Vec::new() });
        Class::Unknown(self.unknowns.len() - 1)
    }

    fn michelson(&self, class: Class) -> &Type {
        match class {
            Class::Fixed(ty) => self.types.michelson(ty),
            Class::Unknown(at) => &self.unknowns[at].michelson,
        }
    }

    fn find(&mut self, class: Class) -> Class {
        let Class::Unknown(at) = class else { return class };
        let Some(next) = self.unknowns[at].same_as else { return class };
        let root = grow(|| self.find(next));
        *self.unknowns[at].same_as.insert(root)
    }

    fn part(&mut self, class: Class, position: usize) -> Class {
        match self.find(class) {
            Class::Fixed(ty) => Class::Fixed(self.types.parts(ty)[position]),
            Class::Unknown(at) => {
                if self.unknowns[at].parts.is_empty() {
                    let michelson = self.unknowns[at].michelson.clone();
                    self.unknowns[at].parts = michelson.arguments().map(|part| self.unknown(part.clone())).collect();
                }
                self.unknowns[at].parts[position]
            }
        }
    }

    fn unify(&mut self, one: Class, other: Class) {
        let (at, other) = match (self.find(one), self.find(other)) {
            (one, other) if one == other => return,
            (Class::Unknown(at), other) | (other, Class::Unknown(at)) => (at, other),
            _ => return,
        };
        self.unknowns[at].same_as = Some(other);
        for (position, part) in std::mem::take(&mut self.unknowns[at].parts).into_iter().enumerate() {
            let other = self.part(other, position);
            grow(|| self.unify(part, other));
        }
    }

    /// Gives a class the records and variants of a type, wherever it is still unknown.
    fn suggest(&mut self, class: Class, written: Ty) {
        if self.types.is_labelled(written) {
            return self.unify(class, Class::Fixed(written));
        }
        for (position, part) in self.types.parts(written).to_vec().into_iter().enumerate() {
            if !self.types.parts(part).is_empty() {
                let class = self.part(class, position);
                grow(|| self.suggest(class, part));
            }
        }
    }

    fn cut_for(&mut self, statement: &Statement, ty: Ty, usage: &Usage) {
        if self.types.head(ty) != Prim::or {
            return;
        }
        for (arm, side) in statement.kind.blocks().iter().zip([Side::Left, Side::Right]) {
            match (self.types.side(ty, side), usage.inner_match(arm)) {
                ((Edge::Inline, part), Some(inner)) => grow(|| self.cut_for(inner, part, usage)),
                ((Edge::Inline, _), None) => _ = self.cuts.insert((ty, side as usize)),
                _ => {}
            }
        }
    }

    fn resolve(&mut self, class: Class) -> Ty {
        let class = self.find(class);
        if let Some(&known) = self.resolved.get(&class) {
            return known;
        }
        let michelson = self.michelson(class).clone();
        let parts = (0..michelson.arguments().count()).map(|position| {
            let part = self.part(class, position);
            grow(|| self.resolve(part))
        });
        let parts = Vec::from_iter(parts);
        let ty = match class {
            Class::Fixed(ty) => self.types.rebuilt(ty, parts, |side| self.cuts.contains(&(ty, side as usize))),
            Class::Unknown(_) => self.types.plain(&michelson, parts),
        };
        *self.resolved.entry(class).or_insert(ty)
    }
}
