//! Numbers the values of a graph afresh, in the order of a walk, and changes nothing else. A pass that has added
//! variables in the middle of a graph ends with this, since scope is told by comparing numbers.

use super::{Block, Graph, Info, Val, Values};
use crate::michelson::grow;

/// Each of the `replaced` variables, which nothing binds, gives way to the value beside it.
pub fn renumber(Graph { values: old, mut body }: Graph, replaced: &[(Val, Val)]) -> Graph {
    let mut walk =
        Walk { old: &old, replaced, values: Values::with_capacity(old.count()), new: vec![None; old.count()] };
    walk.block(&mut body);
    Graph { values: walk.values, body }
}

struct Walk<'a> {
    old: &'a Values,
    replaced: &'a [(Val, Val)],
    values: Values,
    new: Vec<Option<Val>>,
}

impl Walk<'_> {
    fn block(&mut self, block: &mut Block) {
        self.bind(&mut block.params);
        for node in &mut block.nodes {
            node.inputs.iter_mut().for_each(|input| *input = self.value(*input));
            node.blocks.iter_mut().for_each(|inner| grow(|| self.block(inner)));
            self.bind(&mut node.outputs);
        }
        block.results.iter_mut().flatten().for_each(|result| *result = self.value(*result));
    }

    fn bind(&mut self, vars: &mut [Val]) {
        for var in vars {
            let new = self.values.var(self.old[*var].ty, self.old[*var].origin);
            self.new[var.index()] = Some(new);
            *var = new;
        }
    }

    fn value(&mut self, old: Val) -> Val {
        let old = self.replaced.iter().find(|(var, _)| *var == old).map_or(old, |(_, value)| *value);
        if let Some(new) = self.new[old.index()] {
            return new;
        }
        let mut info: Info = self.old[old];
        info.def = info.def.with_args(info.def.args().map(|_, arg| grow(|| self.value(arg))));
        let new = self.values.copy(info);
        self.new[old.index()] = Some(new);
        new
    }
}
