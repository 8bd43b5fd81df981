//! How one function uses its values: whole, or only by their parts.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Block, Kind, Node, Statement, Val, Values};
use crate::michelson::Side;

#[derive(Default)]
pub struct Usage {
    /// How many statements, results and other values name each.
    counts: FxHashMap<Val, usize>,
    /// Those that are passed on, as they are or with some part replaced.
    passed_on: FxHashSet<Val>,
}

impl Usage {
    pub fn of(body: &Block, values: &Values) -> Usage {
        let mut pending = body.operands();
        let mut usage = Usage { passed_on: pending.iter().copied().collect(), ..Usage::default() };
        while let Some(val) = pending.pop() {
            let count = usage.counts.entry(val).or_default();
            *count += 1;
            if *count > 1 {
                continue;
            }
            let node = values.node(val);
            pending.extend(node.children());
            if !matches!(node, Node::Half(..)) {
                usage.passed_on.extend(node.children());
            }
            if let Node::Pair(left, right) = *node {
                usage.note_update(val, left, Side::Left, values);
                usage.note_update(val, right, Side::Right, values);
            }
        }
        usage
    }

    /// A half that goes back to its own side of such a pair is what an update leaves alone.
    fn note_update(&mut self, pair: Val, mut half: Val, side: Side, values: &Values) {
        if matches!(*values.node(half), Node::Half(whole, own) if own == side && values.ty(whole) == values.ty(pair)) {
            while let Node::Half(whole, _) = *values.node(half) {
                self.passed_on.insert(whole);
                half = whole;
            }
        }
    }

    pub fn is_used(&self, val: Val) -> bool {
        self.counts.contains_key(&val)
    }

    pub fn is_passed_on(&self, val: Val) -> bool {
        self.passed_on.contains(&val)
    }

    /// The match of an arm that does nothing but match on its payload. The two can be one match with more cases.
    pub fn inner_match<'b>(&self, arm: &'b Block) -> Option<&'b Statement> {
        let ([payload], [only]) = (&arm.params[..], &arm.statements[..]) else { return None };
        let is_alone = only.inputs == [*payload] && self.counts.get(payload) == Some(&1);
        (is_alone && matches!(only.kind, Kind::Match(_))).then_some(only)
    }
}
