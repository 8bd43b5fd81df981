//! Measures what a program becomes once its calls are inlined, without inlining them, and refuses it if need be.

use super::error::{Error, ErrorKind, MAX_INLINED_STEPS, MAX_NESTING};
use super::ir::{Block, Contract, Definitions, Op, Origin, Step};
use crate::michelson::{self, Type, grow};

/// A block with its calls inlined.
#[derive(Clone, Default)]
struct Measure {
    steps: u64,
    nesting: usize,
    /// Where it uses `self`, outside any nested contract.
    uses_self: Option<Origin>,
    /// The call that adds the most steps, and how many.
    largest_call: (u64, Origin),
}

pub struct Limits<'a> {
    definitions: &'a Definitions,
    /// Filled in as calls are met, so that a function which is never called is never refused.
    functions: Vec<Option<Measure>>,
    written: u64,
}

impl<'a> Limits<'a> {
    /// Gives the number of steps after inlining.
    pub fn check_contract(definitions: &'a Definitions, contract: &Contract) -> Result<u64, Error> {
        Self::check(definitions, |limits| limits.contract(contract, None))
    }

    pub fn check_lambda(definitions: &'a Definitions, body: &Block) -> Result<u64, Error> {
        Self::check(definitions, |limits| limits.closed(body))
    }

    fn check(
        definitions: &'a Definitions,
        measure: impl FnOnce(&mut Self) -> Result<Measure, Error>,
    ) -> Result<u64, Error> {
        let mut limits = Limits { definitions, functions: vec![None; definitions.functions().len()], written: 0 };
        let whole = measure(&mut limits)?;
        if whole.steps > limits.written + MAX_INLINED_STEPS {
            return Err(ErrorKind::InliningTooLarge.at(whole.largest_call.1));
        }
        Ok(whole.steps)
    }

    fn contract(&mut self, contract: &Contract, origin: Origin) -> Result<Measure, Error> {
        let operations = Type::list(michelson::Prim::operation.into());
        for beside in [&contract.parameter, &operations].into_iter().chain(contract.views.iter().map(|v| &v.argument)) {
            if Type::pair(beside.clone(), contract.storage.clone()).is_too_large() {
                return Err(ErrorKind::TypeTooLarge.at(origin.or(contract.main.steps.first().and_then(|s| s.origin))));
            }
        }
        let mut whole = Measure { uses_self: None, ..self.block(&contract.main)? };
        for view in &contract.views {
            whole.add(self.closed(&view.body)?);
        }
        Ok(whole)
    }

    /// The body of a lambda or a view.
    fn closed(&mut self, body: &Block) -> Result<Measure, Error> {
        let measure = self.block(body)?;
        measure.uses_self.map_or(Ok(measure), |origin| Err(ErrorKind::MisplacedSelf.at(origin)))
    }

    fn block(&mut self, block: &Block) -> Result<Measure, Error> {
        let mut whole = Measure::default();
        for step in &block.steps {
            whole.add(grow(|| self.step(step))?);
        }
        Ok(whole)
    }

    fn step(&mut self, step: &Step) -> Result<Measure, Error> {
        if step.outputs.iter().any(|output| self.definitions.ty(*output).is_too_large()) {
            return Err(ErrorKind::TypeTooLarge.at(step.origin));
        }
        let mut whole = Measure::default();
        match &step.op {
            Op::Michelson(code) if code.iter().any(|instr| matches!(instr.op, michelson::Op::SelfAt(_))) => {
                whole.uses_self = Some(step.origin);
            }
            Op::Call(function) => {
                whole = match &self.functions[function.index()] {
                    Some(known) => known.clone(),
                    None => self.block(self.definitions.body(*function))?,
                };
                self.functions[function.index()] = Some(whole.clone());
                whole.largest_call = (whole.steps, step.origin);
            }
            Op::Lambda(body) => whole = self.closed(body)?,
            Op::CreateContract(contract) => whole = self.contract(contract, step.origin)?,
            other => {
                for block in other.blocks() {
                    whole.add(self.block(block)?);
                }
            }
        }
        // The arms of a wide match lie as deep as its comb is long.
        whole.nesting += step.op.blocks().len().saturating_sub(1).max(usize::from(!step.op.blocks().is_empty()));
        if whole.nesting > MAX_NESTING {
            return Err(ErrorKind::NestingTooDeep.at(step.origin));
        }
        // A step that moves a whole record's fields becomes as many instructions.
        let weight = 1 + (step.inputs.len() + step.outputs.len()) as u64 / 4;
        self.written += weight;
        whole.steps = whole.steps.saturating_add(weight);
        Ok(whole)
    }
}

impl Measure {
    fn add(&mut self, other: Measure) {
        self.steps = self.steps.saturating_add(other.steps);
        self.nesting = self.nesting.max(other.nesting);
        self.uses_self = self.uses_self.or(other.uses_self);
        self.largest_call = self.largest_call.max(other.largest_call);
    }
}
