//! Prints a graph for people.

use super::{Block, Def, Graph, Kind, Val, Values};
use crate::compile::optimise::operators::Tables;
use crate::compile::text::{assignment, indented, joined};
use crate::michelson::grow;

/// Lists each pure value before the first node that uses it.
pub fn text(graph: &Graph, tables: &Tables) -> String {
    let shown = vec![false; graph.values.count()];
    let mut printer = Printer { values: &graph.values, tables, shown, text: String::new() };
    printer.block(&graph.body, 0);
    printer.text
}

struct Printer<'a> {
    values: &'a Values,
    tables: &'a Tables,
    shown: Vec<bool>,
    text: String,
}

impl Printer<'_> {
    fn line(&mut self, depth: usize, outputs: &[Val], op: &str, inputs: &[Val]) {
        inputs.iter().for_each(|input| grow(|| self.value(*input, depth)));
        let names = |vals: &[Val]| joined(vals.iter().map(|val| format!("v{}", val.0)));
        self.text.push_str(&indented(depth, &assignment(&names(outputs), op, &names(inputs))));
    }

    fn value(&mut self, val: Val, depth: usize) {
        let def = self.values[val].def;
        let op = match def {
            _ if std::mem::replace(&mut self.shown[val.index()], true) => return,
            Def::Var => return,
            Def::Pair(..) => "PAIR".into(),
            Def::Part(_, index) => format!("GET {index}"),
            Def::Apply(operator, _) => self.tables.operator(operator).text(),
        };
        self.line(depth, &[val], &op, &def.args());
    }

    fn block(&mut self, block: &Block, depth: usize) {
        self.line(depth, &[], "block", &block.params);
        for node in &block.nodes {
            let op = match node.kind {
                Kind::Apply(operator) => format!("do {}", self.tables.operator(operator).text()),
                Kind::Guard(prim, passing) => format!("guard {prim} is {}", passing.constructor(prim)),
                Kind::Branch(prim) => format!("branch {prim}"),
                Kind::Loop(prim) => format!("loop {prim}"),
            };
            self.line(depth + 1, &node.outputs, &op, &node.inputs);
            node.blocks.iter().for_each(|inner| grow(|| self.block(inner, depth + 2)));
        }
        block.results.iter().for_each(|results| self.line(depth + 1, &[], "give", results));
    }
}
