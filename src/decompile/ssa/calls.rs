//! Lambdas that are only ever called become functions.
//!
//! Compilers pass their helpers to each other, in pairs and through `APPLY`. So a function is made for each way in
//! which known lambdas lie in its argument, as in polyvariant partial evaluation, and takes only the rest:
//!
//! ```text
//! LAMBDA … f; LAMBDA … g; SWAP; APPLY; SWAP; EXEC      becomes      y = call g_with_f (x)
//! ```
//!
//! A lambda that is used in any other way *escapes*: its bytes may be seen, so it stays a literal in Michelson.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::lift::{Lifted, Lifter, typed};
use super::values::LambdaId;
use super::{Function, FunctionId, Kind, Node, Program, Role, Val, Values};
use crate::michelson::{Micheline, Prim, Type, grow};

#[derive(Clone)]
struct Lambda {
    ty: Type,
    body: Micheline,
    is_recursive: bool,
    name: Option<String>,
}

/// What is known of a script's lambdas. All but `functions` is kept from one attempt to the next.
#[derive(Default)]
pub(super) struct Lambdas {
    all: Vec<Lambda>,
    ids: FxHashMap<(Type, Micheline), LambdaId>,
    /// Those that stay literals.
    kept: BTreeSet<LambdaId>,
    keeps_all: bool,
    /// Those that become a `fun`. No one can see their bytes, whatever they are passed to.
    shared: BTreeSet<LambdaId>,
    escaped: BTreeSet<LambdaId>,
    functions: FxHashMap<(LambdaId, Skeleton), (FunctionId, Skeleton)>,
}

/// The part of a value that is known, in prefix order.
type Skeleton = Vec<Bone>;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Bone {
    Unknown(Type),
    Unit,
    Pair,
    Known(LambdaId),
    Applied(Type),
}

impl Lambdas {
    /// Gives whether there is one that was not kept before.
    pub fn keep_those_that_escaped(&mut self) -> bool {
        let escaped = std::mem::take(&mut self.escaped);
        self.functions.retain(|_, _| escaped.is_empty());
        // Once some are shared, the others can only escape into those.
        if self.shared.is_empty() { &mut self.kept } else { &mut self.shared }.extend(&escaped);
        !escaped.is_empty()
    }

    /// Picks the lambdas whose copies in this program would take more bytes than their type and their calls. Gives
    /// whether there is one.
    pub fn share_the_repeated(&mut self, program: &Program) -> bool {
        const BYTES_PER_CALL: usize = 8;
        let lambdas = FxHashMap::from_iter(self.functions.drain().map(|((id, _), (function, _))| (function, id)));
        let mut calls = BTreeMap::<LambdaId, usize>::new();
        for caller in program.reached() {
            program.functions[caller.0].body.visit(&mut |statement| {
                if let Kind::Call(callee) = statement.kind {
                    lambdas.get(&callee).into_iter().for_each(|&id| *calls.entry(id).or_default() += 1);
                }
            });
        }
        let pays = |(id, calls): (LambdaId, usize)| {
            let Lambda { ty, body, .. } = &self.all[id.0];
            // The optimiser takes about half of a body away.
            ((calls - 1) * body.binary_size() / 2 > ty.without_fields().binary_size() + calls * BYTES_PER_CALL)
                .then_some(id)
        };
        self.shared = calls.into_iter().filter_map(pays).collect();
        !self.shared.is_empty()
    }

    /// Gives whether that is a change.
    pub fn keep_all(&mut self) -> bool {
        self.functions.clear();
        self.escaped.clear();
        !std::mem::replace(&mut self.keeps_all, true)
    }

    pub fn note_escapes(&mut self, values: &Values, used: &[Val]) {
        let (mut pending, mut seen) = (used.to_vec(), FxHashSet::default());
        while let Some(val) = pending.pop() {
            if values.holds_known(val) && seen.insert(val) {
                self.escaped.extend(if let Node::Known(id, _) = values.node(val) { Some(id) } else { None });
                pending.extend(values.node(val).children());
            }
        }
    }
}

/// A lambda in a view may do what the view's own code may not.
fn is_barred_from_views(body: &Micheline) -> bool {
    use Prim::{CREATE_CONTRACT, INDEX_ADDRESS, SET_DELEGATE, TRANSFER_TOKENS};
    body.nodes().any(|node| {
        matches!(node, Micheline::App(TRANSFER_TOKENS | SET_DELEGATE | CREATE_CONTRACT | INDEX_ADDRESS, ..))
    })
}

impl Lifter {
    /// There is none of a constant that is no lambda, or has to stay a literal.
    pub(super) fn known_lambda(&mut self, data: &Micheline, ty: &Type, name: Option<&str>) -> Lifted<Option<Val>> {
        if ty.prim() != Prim::lambda || self.lambdas.keeps_all || (self.is_in_view && is_barred_from_views(data)) {
            return Ok(None);
        }
        let is_recursive = matches!(data, Micheline::App(..));
        let body = if is_recursive { typed(data.children().first())? } else { data };
        let Lambdas { all, ids, .. } = &mut self.lambdas;
        let id = *ids.entry((ty.clone(), data.clone())).or_insert_with(|| {
            all.push(Lambda { ty: ty.clone(), body: body.clone(), is_recursive, name: name.map(str::to_owned) });
            LambdaId(all.len() - 1)
        });
        if self.lambdas.kept.contains(&id) {
            return Ok(None);
        }
        let holder = if is_recursive || self.lambdas.shared.contains(&id) { self.fun(id)? } else { Val::UNIT };
        Ok(Some(self.held_by(id, holder)))
    }

    /// The value of a lambda. That of a shared one is a variable like any other.
    fn held_by(&mut self, id: LambdaId, holder: Val) -> Val {
        match self.lambdas.shared.contains(&id) {
            true => holder,
            false => self.values.make(Node::Known(id, holder), self.lambdas.all[id.0].ty.clone()),
        }
    }

    fn fun(&mut self, id: LambdaId) -> Lifted<Val> {
        let Lambda { ty, body: code, is_recursive, .. } = self.lambdas.all[id.0].clone();
        let argument = self.values.variable(typed(ty.arguments().next())?.clone());
        let itself = is_recursive.then(|| self.values.variable(ty.clone()));
        let stack = itself.map(|itself| self.held_by(id, itself)).into_iter().chain([self.values.or_unit(argument)]);
        let (mut body, left) = self.block([argument].into_iter().chain(itself).collect(), stack.collect(), &code)?;
        left.into_iter().for_each(|results| self.give(&mut body, results));
        typed(self.compute(Kind::Lambda(Box::new(body)), Vec::new(), vec![ty]).pop())
    }

    /// `EXEC`.
    pub(super) fn call(&mut self, lambda: Val, argument: Val) -> Lifted<Val> {
        let holder = match *self.values.node(lambda) {
            Node::Applied(inner, captured) => {
                let argument = self.values.pair(captured, argument);
                return grow(|| self.call(inner, argument));
            }
            Node::Known(id, _) if !self.lambdas.all[id.0].is_recursive => return self.call_function(id, argument),
            Node::Known(_, holder) => holder,
            _ => lambda,
        };
        let output = typed(self.values.ty(lambda).arguments().nth(1))?.clone();
        let exec = Kind::Instruction(Prim::EXEC, Micheline::app(Prim::EXEC, []));
        typed(self.compute(exec, vec![argument, holder], vec![output]).pop())
    }

    fn call_function(&mut self, id: LambdaId, argument: Val) -> Lifted<Val> {
        let (skeleton, inputs) = self.dissect(argument)?;
        let key = (id, skeleton);
        let (function, result) = match self.lambdas.functions.get(&key) {
            Some(known) => known.clone(),
            None => {
                let made = self.specialise(id, &key.1)?;
                self.lambdas.functions.entry(key).or_insert(made).clone()
            }
        };
        let (result, outputs) = self.flesh_out(&result)?;
        self.push(Kind::Call(function), inputs, outputs);
        Ok(result)
    }

    /// The function for arguments with this skeleton, and the skeleton of its result.
    fn specialise(&mut self, id: LambdaId, argument: &Skeleton) -> Lifted<(FunctionId, Skeleton)> {
        let Lambda { ty, body: code, name, .. } = self.lambdas.all[id.0].clone();
        let (argument, params) = self.flesh_out(argument)?;
        let (mut body, left) = self.block(params, vec![argument], &code)?;
        let mut skeleton = vec![Bone::Unknown(typed(ty.arguments().nth(1))?.clone())];
        if let Some(mut stack) = left {
            let results;
            (skeleton, results) = self.dissect(typed(stack.pop())?)?;
            self.give(&mut body, results);
        }
        let (name, outputs) = (name.unwrap_or("helper".to_owned()), self.flesh_out(&skeleton)?.1);
        self.functions.push(Function { name, role: Role::Helper, body, outputs });
        Ok((FunctionId(self.functions.len() - 1), skeleton))
    }

    /// The skeleton of a value, and the parts that are not known.
    fn dissect(&mut self, whole: Val) -> Lifted<(Skeleton, Vec<Val>)> {
        let (mut pending, mut skeleton, mut unknown) = (vec![whole], Vec::new(), Vec::new());
        while let Some(val) = pending.pop() {
            self.spend(4)?;
            let (node, ty) = (self.values.node(val), self.values.ty(val).clone());
            let bone = match *node {
                _ if ty.prim() == Prim::unit => Bone::Unit,
                Node::Pair(..) if self.values.holds_known(val) => Bone::Pair,
                Node::Known(id, _) => Bone::Known(id),
                Node::Applied(..) => Bone::Applied(ty),
                _ => Bone::Unknown(ty),
            };
            match bone {
                Bone::Unknown(_) => unknown.push(val),
                Bone::Unit => {}
                _ => pending.extend(Vec::from_iter(node.children()).into_iter().rev()),
            }
            skeleton.push(bone);
        }
        Ok((skeleton, unknown))
    }

    /// A value with this skeleton, and the new variables that stand for its unknown parts.
    fn flesh_out(&mut self, skeleton: &Skeleton) -> Lifted<(Val, Vec<Val>)> {
        let (mut done, mut variables) = (Vec::new(), Vec::new());
        for bone in skeleton.iter().rev() {
            let mut child = || typed(done.pop());
            let val = match bone {
                Bone::Unknown(ty) => {
                    let variable = self.values.variable(ty.clone());
                    variables.push(variable);
                    variable
                }
                Bone::Unit => Val::UNIT,
                Bone::Pair => self.values.pair(child()?, child()?),
                &Bone::Known(id) => self.held_by(id, child()?),
                Bone::Applied(ty) => self.values.make(Node::Applied(child()?, child()?), ty.clone()),
            };
            done.push(val);
        }
        variables.reverse();
        Ok((typed(done.pop())?, variables))
    }
}
