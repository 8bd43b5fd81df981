//! Whether two scripts do the same.

use std::fmt;

use serde_json::json;

use super::{Call, Context, Data, Diagnostic, Michelson, Outcome, Script, Severity, on_big_stack};
use crate::code::Code;
use crate::michelson::{self, Form};
use crate::problem::Problem;
use crate::prove::{self, Input, Stop, Witness};

pub use crate::prove::Lambdas;

/// What [`Script::compare`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Verdict {
    /// They have one interface. It is proved that for every parameter, storage and state of the chain, the code and
    /// each view give the same storage, operations or result, or the same failure. Gas is left aside.
    Equivalent,
    /// Their parameters, storage, entrypoints or views differ, in the way that this says for people to read.
    OtherInterface(String),
    /// They were both run on a call, and ended differently.
    Different(Box<Counterexample>),
    /// There is neither a proof nor such a call.
    Unknown(Box<Unproved>),
}

/// A call that tells two scripts apart.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The view that is called, if not the code.
    pub view: Option<String>,
    /// The whole parameter, or the view's argument.
    pub parameter: Michelson,
    /// The storage before the call.
    pub storage: Michelson,
    /// How each script ended.
    pub outcomes: [Outcome; 2],
    chain: michelson::Context,
}

/// Where a proof stopped.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unproved {
    /// Why, for people to read.
    pub reason: &'static str,
    /// The view that was being compared, if not the code.
    pub view: Option<String>,
    /// An instruction of each script, by its number among the script's nodes in prefix order.
    pub nodes: [usize; 2],
    /// For each script, a note whose label is that instruction, or the source that it was compiled from.
    pub notes: Vec<Diagnostic>,
}

impl Script {
    /// Tries to prove that two scripts are equivalent, or else to find a call that tells them apart. It counts its
    /// work, so the verdict is the same on every machine.
    pub fn compare(&self, other: &Script, lambdas: Lambdas) -> Verdict {
        let scripts = [self, other];
        let stopped = |stop: Stop| {
            let note = |(side, which): (usize, &str)| {
                let problem = Problem::new(Code::NotProved, format!("the proof stopped here in the {which} script"));
                let problem = problem.at(scripts[side].span_of(stop.nodes[side]), "");
                Diagnostic::all(Severity::Note, vec![*problem], scripts[side].sources())
            };
            let notes = ["first", "second"].into_iter().enumerate().flat_map(note).collect();
            Verdict::Unknown(Box::new(Unproved { reason: reason(&stop), view: stop.view, nodes: stop.nodes, notes }))
        };
        on_big_stack(|| match prove::compare(scripts.map(Script::expanded), lambdas, prove::WORK) {
            Ok(prove::Verdict::Equivalent) => Verdict::Equivalent,
            Ok(prove::Verdict::OtherInterface(difference)) => Verdict::OtherInterface(difference),
            Ok(prove::Verdict::Different(witness)) => Verdict::Different(Box::new(Counterexample::new(*witness))),
            Ok(prove::Verdict::Unknown(stop)) => stopped(stop),
            // A `Script` is well typed.
            Err(_) => stopped(Stop { view: None, nodes: [0; 2], is_out_of_work: false }),
        })
    }
}

pub(super) fn reason(stop: &Stop) -> &'static str {
    if stop.is_out_of_work {
        "the prover reached the limit on its work"
    } else {
        "the prover could not rule out a case, and found no call in which the scripts differ"
    }
}

impl Verdict {
    /// What `albert equiv --json` prints, apart from the commands.
    pub fn to_json(&self) -> String {
        match self {
            Verdict::Equivalent => json!({ "verdict": "equivalent" }).to_string(),
            Verdict::OtherInterface(difference) => {
                json!({ "verdict": "different", "interface": difference }).to_string()
            }
            Verdict::Different(call) => {
                let ([first, second], flags) = (call.outcomes.each_ref().map(Outcome::to_json), json!(call.flags()));
                let (view, parameter, storage) = (json!(call.view), call.parameter.to_json(), call.storage.to_json());
                let call = format!(r#"{{"view":{view},"parameter":{parameter},"storage":{storage},"flags":{flags}}}"#);
                format!(r#"{{"verdict":"different","call":{call},"outcomes":[{first},{second}]}}"#)
            }
            Verdict::Unknown(stop) => {
                let places = stop.nodes.iter().zip(&stop.notes).map(|(node, note)| {
                    let span = note.labels.iter().flat_map(|label| label.span.to_json());
                    serde_json::Map::from_iter([("node".to_owned(), json!(node))].into_iter().chain(span))
                });
                json!({ "verdict": "unknown", "reason": stop.reason, "view": stop.view, "places": Vec::from_iter(places) }).to_string()
            }
        }
    }
}

impl Counterexample {
    pub(super) fn new(Witness { input: Input { view, argument, storage, context }, endings }: Witness) -> Self {
        let [parameter, storage] = [argument, storage].map(|value| Michelson(value.to_micheline(Form::AsWritten)));
        Self { view, parameter, storage, outcomes: endings.map(Outcome::of_machine), chain: context }
    }

    /// The call, for [`Script::run`] or [`Program::run`](crate::Program::run).
    pub fn call(&self) -> Call {
        let [parameter, storage] = [&self.parameter, &self.storage].map(|value| Data::michelson(value.to_string()));
        let call = Call::new(parameter, storage).context(Context::of_chain(&self.chain));
        self.view.iter().fold(call, Call::view)
    }

    /// The arguments with which `albert run` makes the call, after the name of a script.
    pub fn flags(&self) -> Vec<String> {
        let (chain, usual) = (&self.chain, michelson::Context::default());
        let unless = |is_usual: bool, value: &dyn fmt::Display| (!is_usual).then(|| value.to_string());
        let values = [
            ("view", self.view.clone()),
            ("parameter", Some(self.parameter.to_string())),
            ("storage", Some(self.storage.to_string())),
            ("amount", unless(chain.amount == 0, &chain.amount)),
            ("balance", unless(chain.balance == chain.amount, &chain.balance)),
            ("now", unless(chain.now == usual.now, &chain.now)),
            ("level", unless(chain.level == usual.level, &chain.level)),
            ("sender", unless(chain.sender == usual.sender, &chain.sender)),
            ("source", unless(chain.source == usual.source, &chain.source)),
            ("self", unless(chain.self_address == usual.self_address, &chain.self_address)),
            ("chain-id", unless(chain.chain_id == usual.chain_id, &chain.chain_id)),
        ];
        let contracts = chain
            .contracts
            .iter()
            .map(|(address, it)| ("contract", Some(format!("{address}={}", it.parameter.to_micheline()))));
        let pairs = values.into_iter().chain(contracts).filter_map(|(flag, value)| Some([format!("--{flag}"), value?]));
        ["--michelson".to_owned()].into_iter().chain(pairs.flatten()).collect()
    }
}
