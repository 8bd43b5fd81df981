//! The paper's scheme, `-O0`: the stack holds the live variables in the order of their names. Each step digs up its
//! inputs, and buries its outputs in their places.

use super::error::{Error, ErrorKind};
use super::ir::{Block, Definitions, Op, Origin, Step, Tree, Var, comb_indices};
use super::routine::{BackEnd, Routine};
use super::types::Types;
use crate::michelson::limits::MAX_STACK_INDEX;
use crate::michelson::{Instr, Op as M, Prim, Side, Type, TypeKind, grow};

pub struct Naive<'p> {
    definitions: &'p Definitions,
    types: Types,
}

impl<'p> Naive<'p> {
    pub fn new(definitions: &'p Definitions) -> Self {
        Naive { definitions, types: Types::default() }
    }
}

impl<'p> BackEnd<'p> for Naive<'p> {
    fn definitions(&self) -> &'p Definitions {
        self.definitions
    }

    fn types(&mut self) -> &mut Types {
        &mut self.types
    }

    fn routine(&mut self, routine: Routine) -> Result<Vec<Instr>, Error> {
        let origin = routine.body.steps.first().and_then(|step| step.origin);
        let mut writer = Writer { back_end: self, code: Vec::new(), variables: Vec::new(), loose: 0, origin };
        if routine.takes_pair {
            writer.emit(M::Unpair(2));
        }
        if writer.block(routine.body)? == Flow::Returns
            && routine.body.results.as_ref().is_some_and(|all| all.len() == 2)
        {
            writer.emit(M::Pair(2));
        }
        Ok(writer.code)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    Returns,
    Fails,
}

struct Writer<'a, 'p> {
    back_end: &'a mut Naive<'p>,
    code: Vec<Instr>,
    /// The variables of the function being inlined, from the bottom up. Its callers' lie beneath.
    variables: Vec<Var>,
    /// How many values without a name lie above the variables.
    loose: usize,
    origin: Origin,
}

impl Writer<'_, '_> {
    fn emit(&mut self, op: impl Into<M>) {
        self.code.push(Instr::new(op, self.origin));
    }

    fn find(&self, var: Var) -> Result<usize, usize> {
        let key = |var: Var| (self.back_end.definitions.name(var), var);
        self.variables.binary_search_by(|other| key(var).cmp(&key(*other)))
    }

    fn shift(&mut self, op: fn(usize) -> M, depth: usize) -> Result<(), Error> {
        match depth {
            0 => {}
            1..=MAX_STACK_INDEX => self.emit(op(depth)),
            _ => return Err(ErrorKind::StackTooDeep.at(self.origin)),
        }
        Ok(())
    }

    /// Brings variables to the top, the first uppermost.
    fn dig(&mut self, vars: &[Var]) -> Result<(), Error> {
        for &var in vars.iter().rev() {
            let index = self.find(var).map_err(|_| Error::bug("a variable is not live", self.origin))?;
            self.variables.remove(index);
            self.shift(M::Dig, self.loose + self.variables.len() - index)?;
            self.loose += 1;
        }
        Ok(())
    }

    /// Names the top loose values, and moves them to their places.
    fn bury(&mut self, vars: &[Var]) -> Result<(), Error> {
        for &var in vars {
            let (Ok(index) | Err(index)) = self.find(var);
            self.loose -= 1;
            self.shift(M::Dug, self.loose + self.variables.len() - index)?;
            self.variables.insert(index, var);
        }
        Ok(())
    }

    /// Finds the parameters on top, and leaves the results there.
    fn block(&mut self, block: &Block) -> Result<Flow, Error> {
        let origin = self.origin;
        self.loose = block.params.len();
        self.bury(&block.params)?;
        for step in &block.steps {
            self.origin = step.origin.or(origin);
            if grow(|| self.step(step))? == Flow::Fails {
                self.origin = origin;
                return Ok(Flow::Fails);
            }
        }
        self.origin = origin;
        self.dig(block.results.as_ref().ok_or_else(|| Error::bug("a block without results returns", origin))?)?;
        Ok(Flow::Returns)
    }

    fn step(&mut self, step: &Step) -> Result<Flow, Error> {
        self.loose = 0;
        if let (Op::Record(tree), [_, ..]) = (&step.op, &step.inputs[..]) {
            self.record(tree, &mut &step.inputs[..])?;
        } else {
            self.dig(&step.inputs)?;
            if let (Op::Fields(tree), [_, ..]) = (&step.op, &step.outputs[..]) {
                return self.fields(tree, &mut &step.outputs[..]).map(|()| Flow::Returns);
            } else if self.operation(step)? == Flow::Fails {
                return Ok(Flow::Fails);
            }
        }
        self.loose = step.outputs.len();
        self.bury(&step.outputs).map(|()| Flow::Returns)
    }

    /// Finds the inputs on top, and leaves the outputs there.
    fn operation(&mut self, step: &Step) -> Result<Flow, Error> {
        let definitions = self.back_end.definitions;
        let first = |vars: &[Var]| {
            vars.first().map(|var| definitions.ty(*var)).ok_or_else(|| Error::bug("a step lacks a value", step.origin))
        };
        match &step.op {
            Op::Michelson(code) => return Ok(self.michelson(code)),
            Op::Rename => {}
            Op::Drop | Op::Fields(_) => step.inputs.iter().for_each(|_| self.emit(M::Drop(1))),
            Op::Record(_) => self.emit(Prim::UNIT),
            Op::Project(path) => comb_indices(path).for_each(|index| self.emit(M::Get(index))),
            Op::Update(paths) => paths.iter().for_each(|path| self.update(&comb_indices(path).collect::<Vec<_>>())),
            Op::Inject(path) => {
                for (op, _) in self.back_end.types.injection(first(&step.outputs)?, path) {
                    if op.behaviour().is_some_and(|behaviour| behaviour.operands == 0) {
                        self.emit(M::Drop(1));
                    }
                    self.emit(op);
                }
            }
            Op::Match(tree, arms) => return self.cases(tree, first(&step.inputs)?, &mut arms.iter()),
            Op::MatchList { empty, cons } => {
                return self
                    .branch(Prim::IF_CONS, |writer, side| writer.block(if side == Side::Left { cons } else { empty }));
            }
            Op::For(body) => self.repeat(Prim::ITER, body).map(drop)?,
            Op::Loop(body) => self.repeat(Prim::LOOP, body).map(drop)?,
            Op::LoopLeft(body) => self.repeat(Prim::LOOP_LEFT, body).map(drop)?,
            Op::Map(body) => {
                if self.repeat(Prim::MAP, body)? == Flow::Fails {
                    self.mend_failing_map(first(&step.outputs)?);
                }
            }
            Op::Call(function) => {
                let callers = std::mem::take(&mut self.variables);
                let flow = self.block(definitions.body(*function));
                self.variables = callers;
                return flow;
            }
            Op::Lambda(body) => {
                let lambda = self.back_end.lambda(body, first(&step.outputs)?)?;
                self.emit(lambda);
            }
            Op::CreateContract(contract) => {
                let script = self.back_end.contract(contract)?;
                self.emit(M::CreateContract(script.into()));
            }
        }
        Ok(Flow::Returns)
    }

    fn michelson(&mut self, code: &[Instr]) -> Flow {
        for instr in code {
            let mut op = instr.op.clone();
            self.back_end.types.strip(&mut op);
            self.emit(op);
            if instr.op.always_fails() {
                return Flow::Fails;
            }
        }
        Flow::Returns
    }

    /// Builds a tree of pairs from the last of `fields`.
    fn record(&mut self, tree: &Tree, fields: &mut &[Var]) -> Result<(), Error> {
        if let Tree::Leaf = tree {
            let field = fields.split_off_last().ok_or_else(|| Error::bug("a record lacks a field", self.origin))?;
            return self.dig(&[*field]);
        }
        let members = tree.members();
        members.iter().rev().try_for_each(|member| grow(|| self.record(member, fields)))?;
        self.emit(M::Pair(members.len()));
        self.loose -= members.len() - 1;
        Ok(())
    }

    /// Takes a tree of pairs apart into the first of `fields`.
    fn fields(&mut self, tree: &Tree, fields: &mut &[Var]) -> Result<(), Error> {
        if let Tree::Leaf = tree {
            let field = fields.split_off_first().ok_or_else(|| Error::bug("a record lacks a field", self.origin))?;
            return self.bury(&[*field]);
        }
        let members = tree.members();
        self.emit(M::Unpair(members.len()));
        self.loose += members.len() - 1;
        members.iter().try_for_each(|member| grow(|| self.fields(member, fields)))
    }

    /// With a record above a new field, leaves the new record. It copies nothing, as the record may hold a ticket.
    fn update(&mut self, indices: &[usize]) {
        let Some((&last, outer)) = indices.split_last() else { return self.emit(M::Drop(1)) };
        let mut set_aside = 0;
        for &index in outer {
            // An outer index is odd: a member that is not the last.
            self.emit(M::Unpair(index / 2 + 2));
            self.code.extend((index > 1).then(|| Instr::new(M::Dig(index / 2), self.origin)));
            set_aside += index / 2 + 1;
        }
        self.emit(M::Dig(set_aside + 1));
        self.emit(M::Update(last));
        for &index in outer.iter().rev() {
            self.code.extend((index > 1).then(|| Instr::new(M::Dug(index / 2), self.origin)));
            self.emit(M::Pair(index / 2 + 2));
        }
    }

    fn cases(&mut self, tree: &Tree, ty: &Type, arms: &mut std::slice::Iter<Block>) -> Result<Flow, Error> {
        let Tree::Fork(sides) = tree else {
            return self.block(arms.next().ok_or_else(|| Error::bug("a match lacks an arm", self.origin))?);
        };
        let (prim, payloads) = match ty.kind() {
            TypeKind::Or(left, right) => (Prim::IF_LEFT, [Some(left), Some(right)]),
            TypeKind::Option(content) => (Prim::IF_NONE, [None, Some(content)]),
            _ => (Prim::IF, [None, None]),
        };
        let flow = self.branch(prim, |writer, side| {
            let payload = payloads[side as usize];
            if payload.is_none() {
                writer.emit(Prim::UNIT);
            }
            grow(|| writer.cases([&sides.0, &sides.1][side as usize], payload.unwrap_or(ty), arms))
        })?;
        if let Some(M::If(Prim::IF, on_false, on_true)) = self.code.last_mut().map(|instr| &mut instr.op) {
            std::mem::swap(on_false, on_true);
        }
        Ok(flow)
    }

    fn branch(
        &mut self,
        prim: Prim,
        mut arm: impl FnMut(&mut Self, Side) -> Result<Flow, Error>,
    ) -> Result<Flow, Error> {
        let before = self.variables.clone();
        let (left, left_flow) = self.apart(|writer| arm(writer, Side::Left))?;
        let after_left = std::mem::replace(&mut self.variables, before);
        let (right, right_flow) = self.apart(|writer| arm(writer, Side::Right))?;
        self.emit(M::If(prim, left.into(), right.into()));
        if left_flow == Flow::Fails {
            return Ok(right_flow);
        }
        self.variables = after_left;
        Ok(Flow::Returns)
    }

    fn repeat(&mut self, prim: Prim, body: &Block) -> Result<Flow, Error> {
        let frame = self.variables.clone();
        let (code, flow) = self.apart(|writer| writer.block(body))?;
        self.variables = frame;
        self.emit(M::Loop(prim, code.into()));
        Ok(flow)
    }

    /// Michelson cannot type a `MAP` whose body fails. If it returns at all, the collection was empty.
    fn mend_failing_map(&mut self, result: &Type) {
        let Some(Instr { op: M::Loop(_, body), .. }) = self.code.pop() else { return };
        let ty = self.back_end.types.intern(result);
        let empty = self.back_end.types.empty(ty);
        if result.prim() == Prim::option {
            self.emit(M::If(Prim::IF_NONE, vec![Instr::new(empty, self.origin)].into(), body));
        } else {
            self.emit(M::Loop(Prim::ITER, body));
            self.emit(empty);
        }
    }

    fn apart(&mut self, write: impl FnOnce(&mut Self) -> Result<Flow, Error>) -> Result<(Vec<Instr>, Flow), Error> {
        let outer = std::mem::take(&mut self.code);
        let flow = write(self)?;
        Ok((std::mem::replace(&mut self.code, outer), flow))
    }
}
