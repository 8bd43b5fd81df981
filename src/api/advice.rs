//! Advice on the usual slips in a parameter or a storage, which the rules cannot know about.

use super::program::Work;
use crate::code::Code;
use crate::describe::enumerate;
use crate::eval::{Input, Notation};
use crate::michelson::{Located, Micheline, Prim, rpc_fields};
use crate::problem::Problem;

pub fn on_value(problem: Box<Problem>, input: Input) -> Box<Problem> {
    on_notation(on_quotes(problem, input), input)
}

/// A value has no variables, so an unknown one is text whose quotes were left out, or taken by the shell.
fn on_quotes(problem: Box<Problem>, input: Input) -> Box<Problem> {
    if problem.code != Code::UnknownVariable || !is_about(&problem, input) {
        return problem;
    }
    problem.advise("a string or an address goes in double quotes; in a shell, put the whole value in single quotes")
}

fn on_notation(problem: Box<Problem>, input: Input) -> Box<Problem> {
    let is_michelson = || {
        let is_telling = |node: &Micheline| matches!(node, Micheline::App(Prim::Pair | Prim::Elt | Prim::Unit, ..));
        let is_json = || {
            Micheline::from_json(input.text).is_ok_and(|data| data != Micheline::seq([]))
                || !rpc_fields(input.text).is_empty()
        };
        is_json() || Located::from_text(input.text).is_ok_and(|data| data.node.nodes().any(is_telling))
    };
    if input.notation == Notation::Albert && is_about(&problem, input) && is_michelson() {
        return problem.advise("this looks like Michelson data, which `--michelson` reads");
    }
    problem
}

impl Work<'_> {
    /// A value that is wrong from its first character may be only the argument of an entrypoint.
    pub fn on_parameter(&self, problem: Box<Problem>, input: Input) -> Box<Problem> {
        let is_injected = ["Left ", "Right "].iter().any(|side| input.text.starts_with(side));
        let is_whole = is_about(&problem, input) && problem.labels[0].0.start == 0 && !is_injected;
        let is_whole = problem.code == Code::Usage || (is_whole && problem.code != Code::NeedsEntrypoint);
        let contract = self.typed.contract.as_ref().filter(|_| is_whole);
        let ty = contract.and_then(|it| self.typed.types.clone().parameter(&self.terms, it.signature.parameter[1]));
        let entrypoints = ty.map(|ty| ty.entrypoints()).unwrap_or_default();
        if entrypoints.is_empty() {
            return problem;
        }
        let names = enumerate(entrypoints.iter().map(|entrypoint| format!("`{}`", entrypoint.name)));
        problem.note(format!("to give only an entrypoint's argument, name it with `--entrypoint`: {names}"))
    }
}

fn is_about(problem: &Problem, input: Input) -> bool {
    problem.code != Code::Limit && problem.labels.first().is_some_and(|(span, _)| span.file == input.file)
}
