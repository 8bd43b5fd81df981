//! Reads the code that a lowering rule gives. An `op` is the Michelson instruction that its first word names, so a
//! fragment can declare any that it needs.

use super::Lowering;
use crate::code::Code;
use crate::host;
use crate::michelson::{self, DEFAULT_ENTRYPOINT, Form, Instr, Micheline, Prim};
use crate::problem::{OrProblem, Problem};
use crate::term::{Production, Sort, Term, View};

impl Lowering<'_> {
    pub(super) fn code(&mut self, block: Term) -> OrProblem<Vec<Instr>> {
        let [ops] = self.children(block)?;
        self.machine.terms.children(ops).to_vec().into_iter().map(|op| self.op(op).map(Instr::from)).collect()
    }

    fn op(&mut self, op: Term) -> OrProblem<michelson::Op> {
        let (node, terms) = (self.micheline(op, None)?, &*self.machine.terms);
        if terms.children(op).iter().any(|&child| terms.production(child) == Some(Production::verbatim_text)) {
            return Ok(michelson::Op::Verbatim(node));
        }
        michelson::Op::from_micheline(&node).map_err(|error| self.wrong_code(error.message))
    }

    /// `ty` is the type that stands before a value.
    fn micheline(&mut self, term: Term, ty: Option<Term>) -> OrProblem<Micheline> {
        let (info, children) = match self.machine.terms.view(term) {
            View::Number(number) => return Ok(Micheline::int(number.clone())),
            View::Text(text) => return Ok(Micheline::String(text.to_owned())),
            View::Bytes(bytes) => return Ok(Micheline::Bytes(bytes.to_vec())),
            View::List(items) => {
                let items = items.to_vec();
                return items
                    .iter()
                    .map(|&item| self.micheline(item, None))
                    .collect::<OrProblem<_>>()
                    .map(Micheline::Seq);
            }
            View::Node(production, children) => (production.info(), children.to_vec()),
            _ => return Err(self.malformed()),
        };
        match (info.sort, children.as_slice(), ty) {
            (Sort::code, &[list], _) => self.micheline(list, None),
            (Sort::verbatim, &[text], _) => host::micheline(self.machine.terms, text),
            (Sort::value, _, Some(ty)) => match self.machine.host.michelson_value(self.machine.terms, term, ty) {
                Ok(value) => Ok(value.to_micheline(Form::Readable)),
                Err(_) => Err(self.wrong_code("a value does not have the type before it".to_owned())),
            },
            _ => self.operation(info.keyword().unwrap_or_default(), &children),
        }
    }

    /// A label among the children is the instruction's annotation.
    fn operation(&mut self, name: &str, children: &[Term]) -> OrProblem<Micheline> {
        let prim =
            Prim::from_name(name).ok_or_else(|| self.wrong_code(format!("`{name}` is not a Michelson instruction")))?;
        let (mut arguments, mut label, mut previous) = (Vec::new(), None, None);
        for &child in children {
            match self.machine.terms.view(child) {
                View::Name(name) => label = Some(name.to_owned()).filter(|name| name != DEFAULT_ENTRYPOINT),
                // Only the type of an event is shown to others, and so keeps its annotations.
                View::Node(production, _) if production.info().sort == Sort::ty => arguments.push(match prim {
                    Prim::EMIT => self.written(child)?.to_micheline(),
                    _ => self.michelson(child)?.without_fields().to_micheline(),
                }),
                _ => arguments.push(self.micheline(child, previous)?),
            }
            previous = Some(child);
        }
        Ok(Micheline::app(prim, arguments).with_field(label.as_deref()))
    }

    fn wrong_code(&self, why: String) -> Box<Problem> {
        self.locate(Problem::new(
            Code::WrongLowering,
            "the lowering rule of this primitive gives code that is not Michelson",
        ))
        .note(why)
    }
}
