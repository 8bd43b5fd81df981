//! Plans afresh each run of instructions that only move values or push constants. Stack allocation plans for one
//! instruction at a time, and outlining and the ends of conditionals put such runs side by side.
//!
//! ```text
//! DIG 3; DIG 3; DIG 3      becomes      DUG 3
//! ```
//!
//! The run is executed on depths to find the stack that it leaves, and the planner is asked for that same stack. A
//! run that touches only a few values is also [searched for exhaustively](super::exhaustive).

use super::exhaustive::{WIDEST, shorter_run};
use super::peephole::is_constant;
use super::shuffle::{Move, Planner, Want};
use crate::compile::optimise::operators::highest_gas;
use crate::compile::optimise::signatures::{moved, reach};
use crate::compile::types::blocks_mut;
use crate::michelson::{Gas, Instr, Op, Prim, grow};

/// Longer runs, and deeper moves, would take long to plan and are only found in scripts too large to deploy.
const LONGEST_RUN: usize = 16;
const DEEPEST_MOVE: usize = 48;

pub fn reshuffle(mut code: Vec<Instr>) -> Vec<Instr> {
    block(&mut code, &mut Planner::default());
    code
}

fn block(code: &mut Vec<Instr>, planner: &mut Planner) {
    let (mut done, mut run) = (Vec::with_capacity(code.len()), Vec::new());
    for mut instr in code.drain(..) {
        let is_move = matches!(instr.op, Op::Dig(_) | Op::Dug(_) | Op::Dup(_) | Op::Drop(_) | Op::Plain(Prim::SWAP));
        let continues = is_move && reach(&instr.op, &[]) <= DEEPEST_MOVE
            // A plan may push a constant again in place of a copy of it.
            || is_constant(&instr.op) && highest_gas(&instr.op) != Gas::Dear;
        if !continues || run.len() == LONGEST_RUN {
            done.extend(shortest(std::mem::take(&mut run), planner));
        }
        blocks_mut(&mut instr.op).into_iter().for_each(|inner| grow(|| block(inner, planner)));
        if continues { &mut run } else { &mut done }.push(instr);
    }
    done.extend(shortest(run, planner));
    *code = done;
}

/// Where a value on the stack comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    /// From the instruction at this position of the run.
    Pushed(usize),
    Depth(u16),
}

fn shortest(run: Vec<Instr>, planner: &mut Planner) -> Vec<Instr> {
    let Some((height, wanted, request)) = (run.len() > 1).then(|| request(&run)).flatten() else { return run };
    let instruction = |step: &Move| {
        if let Move::Make(index) = *step
            && let Source::Pushed(position) = wanted[usize::from(index)]
        {
            return run[position].clone();
        }
        Instr::new(step.op(), run[0].origin)
    };
    let planned: Vec<Instr> = planner.plan(&request).moves.iter().map(instruction).collect();
    let bytes = [&run, &planned].map(|code| code.iter().map(Instr::binary_size).sum::<usize>() as u32);
    let depth = |source: &Source| if let Source::Depth(depth) = *source { Some(depth) } else { None };
    let depths: Option<Vec<u16>> = wanted.iter().map(depth).collect();
    match depths.filter(|_| height <= WIDEST).and_then(|depths| shorter_run(height, &depths, bytes[0].min(bytes[1]))) {
        Some(moves) => moves.iter().map(instruction).collect(),
        None if (bytes[1], planned.len()) < (bytes[0], run.len()) => planned,
        None => run,
    }
}

/// How many values a run touches, what it leaves in their place, and the request for that.
fn request(run: &[Instr]) -> Option<(usize, Vec<Source>, Vec<Want>)> {
    let (mut stack, mut seen) = (Vec::new(), 0);
    for (position, Instr { op, .. }) in run.iter().enumerate() {
        let touched = reach(op, &[]);
        while stack.len() < touched {
            stack.push(Source::Depth(seen));
            seen += 1;
        }
        let after = if is_constant(op) { vec![Source::Pushed(position)] } else { moved(op, &stack[..touched])? };
        stack.splice(..touched, after);
    }
    let want = |(index, source): (usize, &Source)| match *source {
        Source::Pushed(_) => Want::Make,
        Source::Depth(depth) if stack[index + 1..].contains(source) => Want::Copy(depth),
        Source::Depth(depth) => Want::Take(depth),
    };
    let mut request: Vec<Want> = stack.iter().enumerate().map(want).collect();
    // What ends up at the bottom in its old order is not in the way.
    let mut floor = seen;
    while let Some(Want::Take(depth)) = request.pop_if(|want| matches!(*want, Want::Take(depth) if depth < floor)) {
        floor = depth;
    }
    request.extend((0..seen).filter(|depth| !stack.contains(&Source::Depth(*depth))).map(Want::Dead));
    Some((seen.into(), stack, request))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::optimise::testing::{parse, run};

    #[test]
    fn a_run_takes_its_shortest_form() {
        assert_eq!(reshuffle(parse("DIG 3; DIG 3; DIG 3; SUB")), parse("DUG 3; SUB"));
        assert_eq!(reshuffle(parse("IF { DUP 3; UNIT; SWAP } {}")), parse("IF { UNIT; DUP 4 } {}"));
    }

    #[test]
    fn any_run_leaves_the_same_stack() {
        let moves = parse("SWAP; DUP; DUP 3; DIG 2; DIG 3; DUG 2; DUG 3; DROP; UNIT; PUSH nat 7");
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let mut code = parse("DUP 4; NEG; DUP 4; NEG; DUP 4; NEG; DUP 4; NEG");
            code.extend((0..random.usize(3..7)).map(|_| moves[random.usize(..moves.len())].clone()));
            assert_eq!(run(&reshuffle(code.clone())).0, run(&code).0, "{code:?}");
        }
    }
}
