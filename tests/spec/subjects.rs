//! What there is to test. Each subject has a seed of its own, so neither their order nor the threads change a result.

use std::hash::{Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use albert::internals::Coverage;
use albert::internals::spec::Rule;
use fastrand::Rng;

use crate::constructs::{self, Construct};
use crate::edges::{Edges, distinct};
use crate::fault::Fault;
use crate::probe::Draft;
use crate::session::{Session, Tested};
use crate::syntax::{Syntax, assign, variable};
use crate::types::{self, Types};
use crate::{Effort, Options, examples, literals, primitives, rules};

pub enum Subject {
    /// The contracts around each probe. If they are faulty, so is everything.
    Harness,
    Primitive(&'static Rule),
    Type(Syntax),
    Construct(Construct),
    Example(PathBuf),
}

pub struct Report {
    pub fault: Option<Fault>,
    pub notes: Vec<String>,
    pub programs: usize,
    pub calls: usize,
}

/// But for the harness. A fault is put down to the first subject that shows it, so the smallest come first.
pub fn all(types: &Types) -> Vec<Subject> {
    let primitives = primitives::typing_rules().map(Subject::Primitive);
    let types = distinct(types.basic.iter().chain(&types.kinds).cloned()).into_iter().map(Subject::Type);
    let constructs = constructs::all().into_iter().map(Subject::Construct);
    primitives.chain(constructs).chain(types).chain(examples::all().into_iter().map(Subject::Example)).collect()
}

impl Subject {
    pub fn name(&self) -> String {
        match self {
            Self::Harness => "the contract around each test".to_owned(),
            Self::Primitive(rule) => rule.name.to_owned(),
            Self::Type(ty) => format!("the type `{}`", types::text(ty)),
            Self::Construct(construct) => construct.name(),
            Self::Example(path) => path.display().to_string(),
        }
    }

    /// The rule that it is the test of.
    pub fn own_rule(&self) -> Option<&'static Rule> {
        match self {
            Self::Primitive(rule) => Some(rule),
            Self::Construct(construct) => construct.own_rule(),
            _ => None,
        }
    }

    pub fn rules(&self) -> Vec<&'static Rule> {
        match self {
            Self::Primitive(rule) => rule.head().map_or_else(|| vec![rule], rules::reached_from),
            Self::Construct(construct) => construct.rules(),
            Self::Type(ty) => rules::all().filter(|it| it.head().is_some() && it.head() == ty.production()).collect(),
            Self::Harness | Self::Example(_) => Vec::new(),
        }
    }

    pub fn test(&self, options: &Options, types: &Types, coverage: &Coverage) -> Report {
        let mut hasher = rustc_hash::FxHasher::default();
        (options.seed, self.name()).hash(&mut hasher);
        let rules = self.rules();
        let is_new = |rule: &&Rule| options.experiments.iter().any(|it| it == rule.fragment.info().name);
        let effort = if options.thorough || rules.iter().any(is_new) { Effort::Thorough } else { Effort::Usual };
        let is_default = options.experiments.is_empty();
        let mut session = Session::new(Rng::with_seed(hasher.finish()), Edges::near(&rules), coverage);
        let tested = catch_unwind(AssertUnwindSafe(|| match self {
            Self::Harness => test_harness(&mut session),
            Self::Primitive(rule) => primitives::test(&mut session, rule, types, effort),
            Self::Type(ty) => literals::test(&mut session, ty, types, is_default),
            Self::Construct(construct) => constructs::test(&mut session, *construct, types, effort),
            Self::Example(path) => examples::test(&mut session, path, is_default),
        }));
        let mut fault = match tested {
            Ok(tested) => tested.err().map(|fault| *fault),
            Err(_) => Some(Fault::new("its test panicked, with the message above", String::new())),
        };
        if let Some(fault) = &mut fault {
            fault.suspects = distinct(self.own_rule().map(|rule| rule.name).into_iter().chain(fault.suspects.clone()));
        }
        Report { fault, notes: session.notes, programs: session.programs, calls: session.calls }
    }
}

fn test_harness(session: &mut Session) -> Tested {
    let draft = Draft::new(vec![("x".to_owned(), types::string())], assign("y", variable("x")));
    match session.accept(&draft)? {
        Ok(probe) => session.test(&probe, 1),
        Err(problem) => Err(Fault::new("it is refused", draft.alone(&Vec::new()).print()).refused(&problem).into()),
    }
}
