//! Checks the invariants of a graph, on which every pass relies:
//!
//! - **Order.** A value's operands have lower numbers than it has, and `newest` is the last variable beneath it.
//! - **Sharing.** Each value is found in the table under its definition, and no other has that definition, unless it is
//!   dear or an idiom.
//! - **Scope.** Each variable is bound once, with a higher number than every variable in scope there. A value is used
//!   only where all its variables are in scope. So comparing `newest` with one number tells whether a value exists
//!   outside a block.
//! - **Types.** Each value and each node has the types that Michelson gives it.
//! - **Failure.** A block lacks results exactly if its last node fails. The block of a guard fails, and the arms of a
//!   branch return.

use super::{Block, Def, Graph, Kind, Node, Val, Values};
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::operators::{OperatorId, Purity, Tables};
use crate::compile::optimise::signatures::{Signatures, element, payload};
use crate::compile::types::Ty;
use crate::michelson::{Instr, Op, Prim, grow};

/// The error says what is wrong.
type Checked<T = ()> = Result<T, String>;

pub fn verify(graph: &Graph, tables: &mut Tables, signatures: &mut Signatures) -> Checked {
    let (values, count) = (&graph.values, graph.values.count());
    values.ids().try_for_each(|val| entry(values, tables, val))?;
    let mut verifier = Verifier { values, tables, signatures, states: vec![State::Unseen; count], scope: Vec::new() };
    verifier.block(&graph.body)?;
    require(graph.body.results.as_ref().is_none_or(|results| results.len() == 1), || {
        "the body gives several results".into()
    })
}

fn require(holds: bool, fault: impl FnOnce() -> String) -> Checked {
    if holds { Ok(()) } else { Err(fault()) }
}

fn entry(values: &Values, tables: &Tables, val: Val) -> Checked {
    let (info, name) = (values[val], val.0);
    require(info.def.args().iter().all(|arg| *arg < val), || format!("v{name} comes before an operand"))?;
    let newest = if info.def == Def::Var { val } else { values.newest_in(info.def) };
    require(info.newest == newest, || format!("v{name} has the wrong newest variable"))?;
    if info.def == Def::Var {
        return Ok(());
    }
    let is_idiom = matches!(info.def, Def::Apply(operator, _) if !matches!(tables.operator(operator).prim, Some(prim) if prim != Prim::IF_NONE));
    let mut twins = values.twins(info.def);
    let is_shared = if info.is_dear() || is_idiom { twins.any(|twin| twin == val) } else { twins.eq([val]) };
    require(is_shared, || format!("v{name} is not the value that its definition leads to"))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unseen,
    /// A variable in scope, or a pure value that has been checked.
    Valid,
    OutOfScope,
}

struct Verifier<'a, 's> {
    values: &'a Values,
    tables: &'a mut Tables,
    signatures: &'a mut Signatures<'s>,
    states: Vec<State>,
    /// The variables in scope, oldest first.
    scope: Vec<Val>,
}

impl Verifier<'_, '_> {
    fn bind(&mut self, vars: &[Val]) -> Checked {
        for &var in vars {
            let is_new = self.values[var].def == Def::Var && self.states[var.index()] == State::Unseen;
            require(is_new, || format!("v{} is bound twice, or is no variable", var.0))?;
            require(self.scope.last().is_none_or(|last| *last < var), || {
                format!("v{} is older than a variable in scope", var.0)
            })?;
            self.states[var.index()] = State::Valid;
            self.scope.push(var);
        }
        Ok(())
    }

    /// Gives their types.
    fn use_all(&mut self, vals: &[Val]) -> Checked<Vec<Ty>> {
        vals.iter().map(|val| grow(|| self.use_one(*val))).collect()
    }

    /// Once a value has been checked, all its variables stay in scope for as long as the newest does.
    fn use_one(&mut self, val: Val) -> Checked<Ty> {
        let info = self.values[val];
        let needs_none = info.newest == Val::INPUT && info.def != Def::Var;
        require(needs_none || self.states[info.newest.index()] == State::Valid, || {
            format!("v{} is used out of scope", val.0)
        })?;
        if self.states[val.index()] == State::Unseen {
            let operands = self.use_all(&info.def.args())?;
            let types = match (info.def, &operands[..]) {
                (Def::Pair(..), &[left, right]) => vec![self.tables.types.pair(left, right)],
                (Def::Part(_, index), &[whole]) if index.div_ceil(2) < self.tables.types.width(whole) => {
                    vec![self.tables.types.member(whole, index)]
                }
                (Def::Apply(operator, _), _) if self.tables.operator(operator).purity == Purity::Pure => {
                    self.results(operator, operands)?
                }
                _ => Vec::new(),
            };
            require(types == [info.ty], || format!("v{} is not a pure value of its type", val.0))?;
            self.states[val.index()] = State::Valid;
        }
        Ok(info.ty)
    }

    fn results(&mut self, operator: OperatorId, operands: Vec<Ty>) -> Checked<Vec<Ty>> {
        let op = match &self.tables.operator(operator).ops[..] {
            [op] => op.clone(),
            ops => Op::Seq(ops.iter().cloned().map(Instr::from).collect()),
        };
        self.signatures.results(&mut self.tables.types, &op, operands).map_err(|error| error.message)
    }

    /// Gives the types of its results, unless it fails.
    fn block(&mut self, block: &Block) -> Checked<Option<Vec<Ty>>> {
        let outer = self.scope.len();
        self.bind(&block.params)?;
        let mut fails = false;
        for node in &block.nodes {
            require(!fails, || "a node follows a failure".into())?;
            grow(|| self.node(node))?;
            self.bind(&node.outputs)?;
            fails = matches!(node.kind, Kind::Apply(operator) if self.tables.operator(operator).fails());
        }
        require(fails == block.results.is_none(), || "a block must either fail or give results".into())?;
        let results = block.results.as_ref().map(|results| self.use_all(results)).transpose()?;
        self.scope.drain(outer..).for_each(|var| self.states[var.index()] = State::OutOfScope);
        Ok(results)
    }

    /// The same for a block that is given these types.
    fn block_on(&mut self, block: &Block, arguments: &[Ty]) -> Checked<Option<Vec<Ty>>> {
        require(self.values.types_of(&block.params) == arguments, || "a block has the wrong parameters".into())?;
        self.block(block)
    }

    fn node(&mut self, node: &Node) -> Checked {
        let (inputs, outputs) = (self.use_all(&node.inputs)?, self.values.types_of(&node.outputs));
        let is_right = match (node.kind, &inputs[..], &node.blocks[..]) {
            (Kind::Apply(operator), _, []) => self.results(operator, inputs)? == outputs,
            (Kind::Guard(prim, passing), &[subject], [failure]) if self.is_subject_of(prim, subject) => {
                let [passed, failed] =
                    [passing, passing.other()].map(|arm| payload(&self.tables.types, prim, arm, subject));
                require(self.block_on(failure, &failed)?.is_none(), || "the block of a guard returns".into())?;
                outputs == passed
            }
            (Kind::Branch(prim), &[subject], [_, _]) if self.is_subject_of(prim, subject) => {
                let mut results = |arm| self.block_on(node.arm(arm), &payload(&self.tables.types, prim, arm, subject));
                [results(Arm::First)?, results(Arm::Second)?].iter().all(|results| results.as_ref() == Some(&outputs))
            }
            (Kind::Loop(prim), [subject, state @ ..], [body]) if self.is_subject_of(prim, *subject) => {
                self.is_loop(prim, *subject, state, body, &outputs)?
            }
            _ => false,
        };
        require(is_right, || format!("the node {:?} has the wrong inputs, blocks or outputs", node.kind))
    }

    fn is_subject_of(&self, prim: Prim, subject: Ty) -> bool {
        matches!(
            (prim, self.tables.types.prim(subject)),
            (Prim::IF | Prim::LOOP, Prim::bool)
                | (Prim::IF_NONE | Prim::MAP, Prim::option)
                | (Prim::IF_LEFT | Prim::LOOP_LEFT, Prim::or)
                | (Prim::IF_CONS, Prim::list)
                | (Prim::ITER | Prim::MAP, Prim::list | Prim::map)
                | (Prim::ITER, Prim::set)
        )
    }

    fn is_loop(&mut self, prim: Prim, subject: Ty, state: &[Ty], body: &Block, outputs: &[Ty]) -> Checked<bool> {
        let with_state = |leading: Option<Ty>| leading.into_iter().chain(state.iter().copied()).collect::<Vec<_>>();
        let element = element(&mut self.tables.types, prim, subject);
        let (results, types) = (self.block_on(body, &with_state(element))?, &self.tables.types);
        // What the body gives before its state, and what the loop does.
        let (result, output) = match prim {
            Prim::LOOP => (Some(subject), None),
            Prim::LOOP_LEFT => (Some(subject), types.arguments(subject).last().copied()),
            Prim::MAP => {
                let image = outputs.first().copied().filter(|image| types.prim(*image) == types.prim(subject));
                let Some(image) = image.filter(|_| results.is_some()) else { return Ok(false) };
                (types.arguments(image).last().copied(), Some(image))
            }
            _ => (None, None),
        };
        Ok(results.is_none_or(|results| results == with_state(result)) && outputs == with_state(output))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::optimise::testing::inlined;

    /// Its nodes are a guard, a branch and a loop.
    const SAMPLE: &str = "IF_NONE { UNIT; FAILWITH } {}; SWAP; IF_LEFT { ADD } { ABS; ADD }; SWAP; ITER { ADD }";

    #[track_caller]
    fn assert_refused(fault: &str, damage: impl FnOnce(&mut Graph)) {
        let (mut graph, mut tables) = inlined(&["option nat", "or nat int", "list nat"], SAMPLE);
        assert_eq!(verify(&graph, &mut tables, &mut Signatures::new(None)), Ok(()));
        damage(&mut graph);
        let message = verify(&graph, &mut tables, &mut Signatures::new(None)).unwrap_err();
        assert!(message.contains(fault), "{message}");
    }

    /// The sum in an arm of the branch.
    fn sum(graph: &Graph, arm: Arm) -> Val {
        graph.body.nodes[1].arm(arm).results()[0]
    }

    #[test]
    fn values_are_in_order_and_shared() {
        assert_refused("before an operand", |it| {
            it.values.damage(sum(it, Arm::LEFT)).def = it.values[sum(it, Arm::RIGHT)].def
        });
        assert_refused("wrong newest", |it| it.values.damage(sum(it, Arm::LEFT)).newest = Val::INPUT);
        assert_refused("its definition leads to", |it| _ = it.values.copy(it.values[sum(it, Arm::LEFT)]));
        assert_refused("its definition leads to", |it| {
            let info = it.values.damage(sum(it, Arm::LEFT));
            info.def = info.def.with_args([info.def.args()[1], info.def.args()[0]].into());
        });
    }

    #[test]
    fn variables_keep_to_their_scope() {
        assert_refused("out of scope", |it| it.body.results = Some(vec![sum(it, Arm::LEFT)]));
        assert_refused("out of scope", |it| it.body.nodes.swap(1, 2));
        assert_refused("bound twice", |it| it.body.nodes[2].outputs = it.body.nodes[0].outputs.clone());
        assert_refused("older than a variable in scope", |it| it.body.params.swap(0, 1));
    }

    #[test]
    fn types_and_shapes_are_those_of_michelson() {
        assert_refused("not a pure value of its type", |it| {
            it.values.damage(sum(it, Arm::LEFT)).ty = it.values[Val::INPUT].ty
        });
        assert_refused("wrong parameters", |it| it.body.nodes[1].blocks.reverse());
        assert_refused("Branch(IF_NONE) has the wrong", |it| it.body.nodes[1].kind = Kind::Branch(Prim::IF_NONE));
        assert_refused("Loop(ITER) has the wrong", |it| it.body.nodes[2].blocks[0].results = Some(Vec::new()));
        assert_refused("fail or give results", |it| it.body.results = None);
        assert_refused("follows a failure", |it| {
            let failure = &mut it.body.nodes[0].blocks[0].nodes;
            failure.push(failure[0].clone());
        });
        assert_refused("guard returns", |it| {
            it.body.nodes[0].blocks[0] = Block { results: Some(Vec::new()), ..Block::default() }
        });
    }
}
