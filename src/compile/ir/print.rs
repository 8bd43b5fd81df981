//! Prints a [`Program`] for people: the `lower` stage.

use std::fmt::{self, Display, Formatter};

use super::{Block, Contract, Definitions, Op, Program, Step, Tree, Var, comb_indices};
use crate::compile::text::{assignment, indented, joined};
use crate::michelson::{Side, grow};

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut printer = Printer { definitions: &self.definitions, f, depth: 0 };
        for function in self.definitions.functions() {
            printer.block(&format!("function {}", function.name), &function.body)?;
        }
        printer.contract(&self.contract)
    }
}

struct Printer<'a, 'f> {
    definitions: &'a Definitions,
    f: &'a mut Formatter<'f>,
    depth: usize,
}

impl Printer<'_, '_> {
    fn line(&mut self, text: &str) -> fmt::Result {
        self.f.write_str(&indented(self.depth, text))
    }

    fn names(&self, vars: &[Var]) -> String {
        joined(vars.iter().map(|var| format!("{}.{}", self.definitions.name(*var), var.index())))
    }

    fn contract(&mut self, contract: &Contract) -> fmt::Result {
        self.block("main", &contract.main)?;
        contract.views.iter().try_for_each(|view| self.block(&format!("view {}", view.name), &view.body))
    }

    fn block(&mut self, title: &str, block: &Block) -> fmt::Result {
        self.line(&format!("{title} ({}):", self.names(&block.params)))?;
        self.depth += 1;
        block.steps.iter().try_for_each(|step| grow(|| self.step(step)))?;
        if let Some(results) = &block.results {
            self.line(&format!("give ({})", self.names(results)))?;
        }
        self.depth -= 1;
        Ok(())
    }

    fn step(&mut self, step: &Step) -> fmt::Result {
        let place = |path: &[Side]| format!("[{}]", joined(comb_indices(path)));
        let op = match &step.op {
            Op::Michelson(code) => code.iter().map(ToString::to_string).collect::<Vec<_>>().join("; "),
            Op::Rename => "rename".into(),
            Op::Drop => "drop".into(),
            Op::Record(tree) => format!("record {tree}"),
            Op::Fields(tree) => format!("fields {tree}"),
            Op::Project(path) => format!("project {}", place(path)),
            Op::Update(paths) => format!("update {}", joined(paths.iter().map(|path| place(path)))),
            Op::Inject(path) => format!("inject {path:?}"),
            Op::Match(tree, _) => format!("match {tree}"),
            Op::MatchList { .. } => "match_list".into(),
            Op::For(_) => "for".into(),
            Op::Map(_) => "map".into(),
            Op::Loop(_) => "loop".into(),
            Op::LoopLeft(_) => "loop_left".into(),
            Op::Lambda(_) => "lambda".into(),
            Op::Call(function) => format!("call {}", self.definitions.functions()[function.index()].name),
            Op::CreateContract(_) => "create_contract".into(),
        };
        self.line(&assignment(&self.names(&step.outputs), &op, &self.names(&step.inputs)))?;
        self.depth += 1;
        match &step.op {
            Op::CreateContract(contract) => self.contract(contract)?,
            op => op.blocks().into_iter().try_for_each(|block| self.block("block", block))?,
        }
        self.depth -= 1;
        Ok(())
    }
}

impl Display for Tree {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Tree::Leaf => f.write_str("_"),
            Tree::Fork(_) => write!(f, "({})", grow(|| joined(self.members()))),
        }
    }
}
