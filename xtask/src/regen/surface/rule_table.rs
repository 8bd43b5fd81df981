//! The rules of the pest grammar: each has a name of its own, and an action for the builder of the syntax tree.

use std::collections::BTreeSet;

use crate::ott::model::ProductionId;
use crate::regen::language::identifier;

/// Which of the values read so far are the children of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Those read inside it.
    Own,
    /// Those, and the one just before it.
    Continued,
    /// Those of the pair around it.
    Shared,
}

/// What the builder does with a pair, which is what pest calls a match of a rule.
#[derive(Clone, PartialEq, Eq)]
pub enum Action {
    /// A silent rule, which makes no pair.
    None,
    /// It holds the prefix that several productions share.
    Open(Scope),
    /// It ends a production: the first of the candidates that the children fit.
    Build {
        scope: Scope,
        candidates: Vec<ProductionId>,
        closed: bool,
        keyword_is_child: bool,
    },
    Sequence(ProductionId),
    /// A syntax error, with examples of what was being read.
    Missing {
        expected: Vec<String>,
        examples: Vec<String>,
    },
}

pub struct Rule {
    pub name: String,
    /// Its alternatives.
    pub body: Vec<String>,
    pub action: Action,
}

#[derive(Default)]
pub struct RuleTable {
    pub rules: Vec<Rule>,
}

impl RuleTable {
    /// The name of a rule with this body and action, which is added unless it exists.
    pub fn intern(&mut self, name: &str, body: Vec<String>, action: Action) -> String {
        if let Some(same) = self.rules.iter().find(|it| it.body == body && it.action == action) {
            return same.name.clone();
        }
        let name = self.fresh_name(name);
        self.rules.push(Rule { name: name.clone(), body, action });
        name
    }

    /// Names a silent rule whose body [`Self::define`] will give, so that the body can be recursive.
    pub fn declare(&mut self, name: &str) -> String {
        let name = self.fresh_name(name);
        self.rules.push(Rule { name: name.clone(), body: Vec::new(), action: Action::None });
        name
    }

    pub fn define(&mut self, name: &str, body: Vec<String>) {
        if let Some(rule) = self.rules.iter_mut().find(|rule| rule.name == name) {
            rule.body = body;
        }
    }

    /// A rule that matches the rest of the text, whatever it is, and stands for a syntax error.
    pub fn error_production(&mut self, mut expected: Vec<String>, examples: Vec<String>) -> String {
        let mut seen = BTreeSet::new();
        expected.retain(|it| seen.insert(it.clone()));
        self.intern("missing", vec!["ANY*".to_owned()], Action::Missing { expected, examples })
    }

    fn fresh_name(&self, wanted: &str) -> String {
        let stem = identifier(wanted);
        let mut name = stem.clone();
        for number in 2.. {
            if self.rules.iter().all(|rule| rule.name != name) {
                break;
            }
            name = format!("{stem}_{number}");
        }
        name
    }
}
