//! A lowering rule is written for the default layout of the records and variants that its typing rule spells out. Under
//! another, its code could be well typed and wrong.

use super::Lowering;
use crate::code::Code;
use crate::engine::functions::Formula;
use crate::engine::tables::{Action, Part, Rule, Step, Tree};
use crate::engine::{Entry, Judgement};
use crate::problem::{OrProblem, Problem};
use crate::term::Term;

impl Lowering<'_> {
    /// A rule that asks for the order of the fields has seen to them, which is all that two can differ in.
    pub(super) fn require_known_layouts(&mut self, symbol: Term, lowering: &Rule) -> OrProblem<()> {
        let typing = self.machine.host.typing.and_then(|typing| typing.entry(Judgement::typing_f, symbol));
        let Some(Entry { rule, inputs, outputs, .. }) = typing else { return Ok(()) };
        let mut pending: Vec<_> = rule.inputs.iter().zip(inputs.iter().copied()).collect();
        pending.extend(rule.outputs.iter().zip(outputs.iter().copied()));
        while let Some((tree, term)) = pending.pop() {
            let parts: Vec<&Tree> = match tree.bare() {
                Tree::Node(_, children) => children.iter().collect(),
                Tree::List(parts) => parts.iter().map_while(single_row).flatten().collect(),
                _ => continue,
            };
            let layout = self.layout(term);
            let is_handled = layout.is_default() || (layout.rows().count() == 2 && asks_for_order(lowering.steps));
            if !is_handled {
                let describer = self.machine.host.describer(self.machine.terms);
                let (name, ty) = (describer.quoted(symbol), describer.quoted(term));
                let message = format!("the lowering of {name} needs the default layout of {ty}");
                return Err(self
                    .locate(Problem::new(Code::NoLowering, message))
                    .advise("remove the `layout` of these labels"));
            }
            pending.extend(parts.into_iter().zip(self.machine.terms.children(term).iter().copied()));
        }
        Ok(())
    }
}

fn single_row(part: &'static Part) -> Option<&'static [Tree]> {
    if let Part::Row(row) = part { Some(row) } else { None }
}

fn asks_for_order(steps: &[Step]) -> bool {
    steps.iter().any(|step| match &step.action {
        Action::Test(formula, _) => matches!(formula, Formula::formula_in_label_order),
        Action::Not(steps) => asks_for_order(steps),
        _ => false,
    })
}
