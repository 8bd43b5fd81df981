//! Runs a probe by the rules and as a script at both levels, and compares how the three end.

use std::sync::Arc;

use albert::Level;
use albert::internals::spec::{Problem, Specimen};
use albert::internals::{Code, Coverage};
use albert::michelson::{self, Action, Context, Failure, Form, KnownContract, Machine, Micheline, Prim, Type, Value};
use fastrand::Rng;

use crate::edges::Edges;
use crate::probe::{self, FUNCTION, Harness, Probe};
use crate::samples;
use crate::values::{Drawer, mentions, subtypes};

/// Most random loops never end, so a run first gets few steps. It gets many if another way of running it has ended.
const FEW_STEPS: u64 = 600;
const MANY_STEPS: u64 = 2_000_000;

#[derive(Clone)]
pub struct Call {
    pub input: Value,
    /// One of [`samples::chains`].
    pub chain: usize,
}

#[derive(Clone, Debug)]
pub enum Ending {
    Returned(Value),
    Failed(Value),
    Overflow,
    Forbidden(&'static str),
    /// It reached something that only the chain can run, as this message says.
    Unsupported(String),
    OverTheLimit,
    Broken(Box<Problem>),
}

/// The ending by the rules, then those of the scripts.
pub struct Endings(pub Ending, pub Vec<(Level, Ending)>);

type Script = Result<Arc<michelson::Program>, Box<Problem>>;

pub struct Trial {
    pub specimen: Specimen,
    pub harness: Harness,
    pub scripts: Vec<(Level, Script)>,
    pub input: Type,
    pub output: Type,
    pub chains: [Context; 3],
    has_own_functions: bool,
}

impl Trial {
    /// The error is why no contract can hold the probe.
    pub fn new(probe: &Probe, levels: &[Level], coverage: &Coverage) -> Result<Self, Box<Problem>> {
        let build = |harness| probe::check(&probe.program(harness), coverage).map(|specimen| (specimen, harness));
        let (mut specimen, harness) = build(Harness::Plain).or_else(|_| build(Harness::Tunnel))?;
        let [Some(input), Some(output)] = specimen.signature(FUNCTION)?.map(|ty| specimen.michelson_type(ty)) else {
            return Err(Problem::new(Code::NoMichelsonType, "one of its types is not a type of Michelson"));
        };
        let scripts: Vec<_> = levels.iter().map(|&level| (level, specimen.compile(level))).collect();
        let contract = subtypes(&output).into_iter().find(|ty| ty.prim() == Prim::contract);
        let mut chains = samples::chains(contract.and_then(|ty| ty.arguments().next()));
        if let Some((_, Ok(script))) = scripts.first() {
            let own = KnownContract::taking(script.parameter.clone());
            chains.iter_mut().for_each(|chain| drop(chain.contracts.insert(chain.self_address, own.clone())));
        }
        let has_own_functions = probe.typed_by.contains("typing_Gwf_lambda");
        Ok(Self { specimen, harness, scripts, input, output, chains, has_own_functions })
    }

    pub fn calls(&self, rng: &mut Rng, edges: &Edges, count: usize) -> Vec<Call> {
        const CALLS_ON_CURVES: usize = 6;
        let is_slow = mentions(&self.input, &[Prim::bls12_381_g1, Prim::bls12_381_g2]);
        let count = if is_slow { count.min(CALLS_ON_CURVES) } else { count };
        let inputs = Drawer::new(rng, edges).inputs(&self.input, &self.output, count);
        // With few inputs, each is tried on every chain.
        let chains = if inputs.len() * self.chains.len() <= count { self.chains.len() } else { 1 };
        let on_chains = |(number, input): (usize, Value)| {
            (number..number + chains).map(move |chain| Call { input: input.clone(), chain: (chain + 1) % 3 })
        };
        inputs.into_iter().enumerate().flat_map(on_chains).collect()
    }

    pub fn run(&mut self, call: &Call) -> Endings {
        let first = self.run_for(call, FEW_STEPS);
        let stopped = first.all().filter(|ending| matches!(ending, Ending::OverTheLimit)).count();
        // Cryptography takes many steps without looping.
        let may_end = stopped < first.all().count()
            || mentions(&self.input, &[Prim::key, Prim::bls12_381_g1, Prim::bls12_381_g2]);
        if stopped > 0 && may_end { self.run_for(call, MANY_STEPS) } else { first }
    }

    fn run_for(&mut self, Call { input, chain }: &Call, steps: u64) -> Endings {
        let chain = &self.chains[*chain];
        let by_rules = match self.specimen.call(FUNCTION, input, chain, steps) {
            Ok(result) => Ending::of(result),
            Err(problem) if problem.code == Code::Limit => Ending::OverTheLimit,
            Err(problem) if problem.code == Code::Unsupported => Ending::Unsupported(problem.message),
            Err(problem) => Ending::Broken(problem),
        };
        let by_script = |script: &Script| match script {
            Ok(script) => Ending::of(self.run_script(script, input, machine(chain, steps))),
            Err(problem) => Ending::Broken(problem.clone()),
        };
        Endings(by_rules, self.scripts.iter().map(|(level, script)| (*level, by_script(script))).collect())
    }

    fn run_script(
        &self,
        script: &Arc<michelson::Program>,
        input: &Value,
        mut machine: Machine,
    ) -> Result<Value, Failure> {
        let output = if self.harness == Harness::Plain {
            match machine.call_with_parameter(script, input.clone(), Value::list([]))?.storage {
                Value::List(stored) => stored.first().cloned(),
                _ => None,
            }
        } else {
            let ty = Type::lambda(Prim::unit.into(), Prim::unit.into());
            let identity =
                Value::constant(&Micheline::Seq(std::iter::empty().collect()), &ty).map_err(|_| Failure::IllTyped)?;
            let tunnel = Value::pair(identity.clone(), Value::pair(input.clone(), identity));
            let tunnel = machine.call_with_parameter(script, Value::left(Value::nat(0)), tunnel)?.storage;
            tunnel.as_pair().and_then(|(_, rest)| rest.as_pair()).map(|(slot, _)| slot.clone())
        };
        output.ok_or(Failure::IllTyped)
    }

    /// What is wrong with the endings of a call, if anything.
    pub fn verdict(&self, Endings(by_rules, by_scripts): &Endings) -> Option<&'static str> {
        if let Ending::Broken(problem) = by_rules {
            return Some(match problem.code {
                Code::IllTypedResult => "the result does not have its type",
                _ => "evaluation is stuck",
            });
        }
        by_scripts.iter().find_map(|(level, ending)| match ending {
            Ending::Broken(_) => Some(NOT_COMPILED),
            _ if by_rules.agrees(ending) || self.may_serialise_a_function(*level, by_rules, ending) => None,
            _ => Some("the rules and the script disagree"),
        })
    }

    /// The bytes of a `fun` are not promised: the rules compile it at `-O0`.
    fn may_serialise_a_function(&self, level: Level, one: &Ending, other: &Ending) -> bool {
        let holds_code =
            |ending: &Ending| matches!(ending, Ending::Returned(value) if value.to_string().contains("0x05"));
        level != Level::Naive && self.has_own_functions && holds_code(one) && holds_code(other)
    }
}

pub const NOT_COMPILED: &str = "it does not compile to well-typed Michelson";

fn machine(chain: &Context, steps: u64) -> Machine {
    let mut machine = Machine::new(chain.clone());
    machine.budget.steps = steps as usize;
    machine
}

impl Endings {
    pub fn all(&self) -> impl Iterator<Item = &Ending> {
        [&self.0].into_iter().chain(self.1.iter().map(|(_, ending)| ending))
    }
}

impl Ending {
    fn of(result: Result<Value, Failure>) -> Self {
        match result {
            Ok(value) => Self::Returned(value),
            Err(Failure::FailWith(value)) => Self::Failed(value),
            Err(Failure::Overflow) => Self::Overflow,
            Err(Failure::Forbidden(reason)) => Self::Forbidden(reason),
            Err(failure @ Failure::Unsupported(_)) => Self::Unsupported(failure.to_string()),
            Err(failure @ (Failure::IllTyped | Failure::NoSuchName(_))) => {
                Self::Broken(Problem::new(Code::CompilerBug, failure.to_string()))
            }
            Err(_) => Self::OverTheLimit,
        }
    }

    fn agrees(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Returned(one), Self::Returned(other)) => are_alike(one, other),
            // The chain shows a failure without its type.
            (Self::Failed(one), Self::Failed(other)) => {
                are_alike(one, other) || one.to_micheline(Form::Readable) == other.to_micheline(Form::Readable)
            }
            (Self::Unsupported(one), Self::Unsupported(other)) => one == other,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

/// Equality, but for code, which each level writes in its own way. Two functions are compared on a few arguments.
fn are_alike(one: &Value, other: &Value) -> bool {
    let all = |ones: Vec<&Value>, others: Vec<&Value>| {
        ones.len() == others.len() && ones.into_iter().zip(others).all(|(one, other)| are_alike(one, other))
    };
    one == other
        || match (one, other) {
            (Value::Pair(one), Value::Pair(other)) => all(vec![&one.0, &one.1], vec![&other.0, &other.1]),
            (Value::Left(one), Value::Left(other))
            | (Value::Right(one), Value::Right(other))
            | (Value::Some(one), Value::Some(other)) => are_alike(one, other),
            (Value::List(one), Value::List(other)) => all(one.iter().collect(), other.iter().collect()),
            (Value::Map(one), Value::Map(other)) => {
                one.keys().eq(other.keys()) && all(one.values().collect(), other.values().collect())
            }
            (Value::Lambda(one), Value::Lambda(other)) => {
                let arguments = Drawer::new(&mut Rng::with_seed(0), Edges::usual()).inputs(&one.input, &one.output, 4);
                arguments.into_iter().all(|argument| {
                    let run =
                        |lambda| Ending::of(machine(&Context::default(), FEW_STEPS).exec(lambda, argument.clone()));
                    let endings = [run(one), run(other)];
                    endings.iter().any(|it| matches!(it, Ending::OverTheLimit)) || endings[0].agrees(&endings[1])
                })
            }
            (Value::Operation(one), Value::Operation(other)) => {
                let ((one_rest, one_payload), (other_rest, other_payload)) = (opened(one), opened(other));
                one_rest == other_rest && are_alike(&one_payload, &other_payload)
            }
            _ => false,
        }
}

/// An operation without its script and its payload, and the payload.
fn opened(operation: &michelson::Operation) -> (michelson::Operation, Value) {
    let mut rest = operation.clone();
    let payload = match &mut rest.action {
        Action::Transfer { argument: payload, .. } | Action::Event { payload, .. } => std::mem::take(payload),
        Action::Origination { script, storage, .. } => {
            *script = Micheline::Seq(std::iter::empty().collect());
            std::mem::take(storage)
        }
        Action::Delegation(_) => Value::Unit,
    };
    (rest, payload)
}
