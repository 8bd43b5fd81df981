//! Reads binding specifications, `(+ … +)`.

use super::ast::{Binding, Claim, Operand};
use super::{Node, Reader, Rule, mistake};
use crate::ott::model::Word;

impl<'a> Reader<'a> {
    pub(super) fn bindspec(&mut self, node: Node<'a>) -> Vec<Binding> {
        let span = self.span(&node);
        if node.as_rule() == Rule::bad_bindspec {
            let note = match node.as_str().contains('%') {
                true => "a `%` comment can only come last, with the `+)` at the very start of the next line",
                false => "write `bind x in t`, `f = x union f(t)`, `names(x) # names(y)` or `distinctnames(f(t))`",
            };
            self.diagnostics.push(mistake::explain(Rule::bindspec, span, self.text).note(note));
            return vec![Binding { claim: Claim::Malformed, operands: Vec::new(), span }];
        }
        node.into_inner().filter_map(|node| self.binding(node)).collect()
    }

    fn binding(&self, node: Node<'a>) -> Option<Binding> {
        let span = self.span(&node);
        let name = self.child_word(&node, Rule::binding_name);
        let claim = match node.as_rule() {
            Rule::binds => Claim::Binds { scope: name? },
            Rule::auxiliary => Claim::Defines { function: name? },
            Rule::comparison | Rule::distinct => Claim::Compares,
            _ => return None,
        };
        let operands = node.into_inner().filter(|part| part.as_rule() == Rule::operand);
        Some(Binding { claim, operands: operands.filter_map(|operand| self.operand(operand)).collect(), span })
    }

    /// `None` for `{}`.
    fn operand(&self, node: Node<'a>) -> Option<Operand> {
        let function = self.child_word(&node, Rule::binding_name);
        let argument = node.into_inner().find(|part| part.as_rule() == Rule::argument)?;
        let span = self.span(&argument);
        let words = argument.into_inner().filter(|part| part.as_rule() != Rule::block_comment);
        Some(Operand { function, words: words.map(|word| self.word(&word)).collect(), span })
    }

    fn child_word(&self, node: &Node<'a>, rule: Rule) -> Option<Word> {
        node.clone().into_inner().find(|part| part.as_rule() == rule).map(|part| self.word(&part))
    }
}
