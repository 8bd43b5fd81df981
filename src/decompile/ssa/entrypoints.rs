//! Makes a function of the code of each entrypoint. It takes the values that the code uses from outside, and gives those
//! that the dispatch goes on with.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::{Block, Function, FunctionId, Kind, Node, Program, Role, Statement, StatementId, Val, Values};
use crate::michelson::{Attribute, Prim, Type, grow};

pub fn outline_entrypoints(program: &mut Program) {
    let Some(mut main) = program.functions.pop() else { return };
    if let Some(&parameter) = main.body.params.first() {
        let ty = program.parameter.clone();
        dispatch(program, &mut main.body, parameter, &ty);
    }
    program.functions.push(main);
}

/// Looks in a block for the matches on a part of the parameter, which has this annotated type.
fn dispatch(program: &mut Program, block: &mut Block, subject: Val, ty: &Type) {
    for statement in &mut block.statements {
        let is_dispatch = matches!(statement.kind, Kind::Match(_)) && statement.inputs == [subject];
        if !is_dispatch || ty.prim() != Prim::or {
            statement.kind.blocks_mut().iter_mut().for_each(|inner| grow(|| dispatch(program, inner, subject, ty)));
            continue;
        }
        for (arm, side) in statement.kind.blocks_mut().iter_mut().zip(ty.arguments()) {
            let has_entrypoints_below = side.entrypoints().iter().any(|entrypoint| !entrypoint.path.is_empty());
            match (side.field(), arm.params.first()) {
                (_, Some(&payload)) if has_entrypoints_below => grow(|| dispatch(program, arm, payload, side)),
                (Some(name), _) if arm.results.is_some() => outline(program, arm, name),
                _ => {}
            }
        }
    }
}

fn outline(program: &mut Program, arm: &mut Block, name: &str) {
    let mut inputs = free_values(arm, &program.values);
    inputs.sort_by_key(|input| !arm.params.contains(input));
    let types = Vec::from_iter(arm.results.iter().flatten().map(|&result| program.values.ty(result).clone()));
    let [outputs, results] =
        [(); 2].map(|()| Vec::from_iter(types.iter().map(|ty| program.values.variable(ty.clone()))));
    let function = FunctionId(program.functions.len());
    let id = StatementId::Call(function);
    let call = Statement { id, kind: Kind::Call(function), inputs: inputs.clone(), outputs: results.clone() };
    let statements = std::mem::replace(&mut arm.statements, vec![call]);
    let body = Block { params: inputs, statements, results: arm.results.replace(results) };
    program.functions.push(Function { name: name.to_owned(), role: Role::Entrypoint, body, outputs });
}

/// The variables that a block's code uses and does not bind. Of one that holds a ticket, only the parts that are used.
fn free_values(block: &Block, values: &Values) -> Vec<Val> {
    let mut bound = FxHashSet::<Val>::default();
    block.visit(&mut |statement| {
        bound.extend(statement.outputs.iter().chain(statement.kind.blocks().iter().flat_map(|inner| &inner.params)));
    });
    let wholes = |part: Val| {
        std::iter::successors(
            Some(part),
            |&val| if let Node::Half(it, _) = values.node(val) { Some(*it) } else { None },
        )
    };
    let (mut pending, mut seen, mut free) = (block.operands(), FxHashSet::default(), BTreeSet::new());
    while let Some(val) = pending.pop() {
        match values.node(val) {
            _ if !seen.insert(val) => {}
            Node::Variable | Node::Half(..) if wholes(val).any(|whole| bound.contains(&whole)) => {}
            Node::Variable | Node::Half(..) => {
                let copyable = wholes(val).take_while(|&whole| values.ty(whole).is(Attribute::Duplicable));
                free.insert(copyable.last().unwrap_or(val));
            }
            node => pending.extend(node.children()),
        }
    }
    free.iter().copied().filter(|&part| !wholes(part).skip(1).any(|whole| free.contains(&whole))).collect()
}
