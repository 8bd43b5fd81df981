//! The machine that runs checked code.

mod arithmetic;
mod budget;
mod compute;
mod profile;
mod steps;

use std::sync::Arc;

use super::crypto::originated_address;
use super::value::code::Code;
use super::{
    Action, Address, Context, Destination, KeyHash, KnownContract, Lambda, Micheline, Operation, Program, Snippet,
    Type, Value,
};

pub use budget::Budget;
pub use profile::Profile;

/// Why a run gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error("failed with {0}")]
    FailWith(Value),
    /// Of mutez, or of a shift.
    #[error("arithmetic overflow")]
    Overflow,
    /// The protocol stops the script, for this reason.
    #[error("{0}")]
    Forbidden(&'static str),
    #[error("{0} is type-checked, but cannot be run outside the chain")]
    Unsupported(&'static str),
    #[error("the run is over the limit on steps")]
    OutOfSteps,
    #[error("the run is over the limit on memory")]
    OutOfMemory,
    #[error("the run is over the limit on nested calls")]
    TooDeep,
    #[error("{}", super::micheline::number_too_large())]
    NumberTooLarge,
    #[error("the script has no entrypoint or view called `{0}`")]
    NoSuchName(String),
    /// The caller gave values that do not have the types at which the code was checked.
    #[error("a value does not have the type that the code expects")]
    IllTyped,
}

/// What a call to a contract returns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub operations: Vec<Arc<Operation>>,
    pub storage: Value,
}

pub struct Machine {
    /// Running advances its nonce, its originations and its address registry.
    pub context: Context,
    pub budget: Budget,
    /// Set it to have the dear instructions counted.
    pub profile: Option<Profile>,
    steps: usize,
    has_packed_lambda: bool,
}

/// Top last.
type Stack = Vec<Value>;

impl Machine {
    pub fn new(context: Context) -> Machine {
        Machine { context, budget: Budget::default(), profile: None, steps: 0, has_packed_lambda: false }
    }

    /// The instructions run so far.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// Whether what has run so far may depend on how a lambda is written.
    pub fn has_packed_lambda(&self) -> bool {
        self.has_packed_lambda
    }

    /// Puts the script at the context's own address, so that `CONTRACT` and `VIEW` find it there as on the chain.
    pub fn install(&mut self, program: &Arc<Program>, storage: &Value) {
        let contract = KnownContract::running(Arc::clone(program), storage.clone(), self.context.balance);
        self.context.contracts.insert(self.context.self_address, contract);
    }

    /// Installs the script and calls one of its entrypoints.
    pub fn call(
        &mut self,
        program: &Arc<Program>,
        entrypoint: &str,
        argument: Value,
        storage: Value,
    ) -> Result<Outcome, Failure> {
        let found = program.parameter.entrypoint(entrypoint).ok_or_else(|| Failure::NoSuchName(entrypoint.into()))?;
        self.call_with_parameter(program, found.wrap(argument), storage)
    }

    /// Installs the script and runs it on a value of its whole parameter type.
    pub fn call_with_parameter(
        &mut self,
        program: &Arc<Program>,
        parameter: Value,
        storage: Value,
    ) -> Result<Outcome, Failure> {
        self.install(program, &storage);
        let result = self.function(&program.code, Value::pair(parameter, storage))?;
        self.budget.write(&result)?;
        let Some((Value::List(operations), storage)) = result.as_pair() else { return Err(Failure::IllTyped) };
        let operations = operations.iter().map(|operation| match operation {
            Value::Operation(operation) => Ok(Arc::clone(operation)),
            _ => Err(Failure::IllTyped),
        });
        Ok(Outcome { operations: operations.collect::<Result<_, _>>()?, storage: storage.clone() })
    }

    /// Installs the script and runs one of its views, in the context as it is.
    pub fn run_view(
        &mut self,
        program: &Arc<Program>,
        name: &str,
        argument: Value,
        storage: Value,
    ) -> Result<Value, Failure> {
        let view = program.views.get(name).ok_or_else(|| Failure::NoSuchName(name.into()))?;
        self.install(program, &storage);
        let result = self.function(&view.code, Value::pair(argument, storage))?;
        self.budget.write(&result).map(|()| result)
    }

    /// Runs code on a stack. Both stacks are top first.
    pub fn run(&mut self, snippet: &Snippet, mut stack: Vec<Value>) -> Result<Vec<Value>, Failure> {
        stack.reverse();
        self.block(&snippet.code, &mut stack)?;
        stack.reverse();
        Ok(stack)
    }

    /// `EXEC`.
    pub fn exec(&mut self, lambda: &Arc<Lambda>, argument: Value) -> Result<Value, Failure> {
        let mut stack = Stack::new();
        self.enter(lambda, argument, &mut stack)?;
        stack.pop().ok_or(Failure::IllTyped)
    }

    /// `VIEW`: `None` unless the contract at the address has a view of this name and these types.
    pub fn view(
        &mut self,
        address: &Address,
        name: &str,
        argument: Value,
        input: &Type,
        output: &Type,
    ) -> Result<Option<Value>, Failure> {
        let Some(KnownContract { balance, state: Some((program, storage)), .. }) =
            self.context.contracts.get(&address.destination).cloned()
        else {
            return Ok(None);
        };
        let Some(view) = program.views.get(name).filter(|view| view.input == *input && view.output == *output) else {
            return Ok(None);
        };
        let caller = self.switch((self.context.self_address, address.destination, 0, balance));
        let result = self.function(&view.code, Value::pair(argument, storage));
        self.switch(caller);
        result.map(Some)
    }

    /// Sets the sender, the running contract, the amount and the balance, and gives what they were.
    fn switch(&mut self, call: (Destination, Destination, u64, u64)) -> (Destination, Destination, u64, u64) {
        let Context { sender, self_address, amount, balance, .. } = &mut self.context;
        let before = (*sender, *self_address, *amount, *balance);
        (*sender, *self_address, *amount, *balance) = call;
        before
    }

    /// An operation of the running contract, with a fresh nonce.
    pub fn operation(&mut self, action: Action) -> Value {
        let nonce = self.context.nonce;
        self.context.nonce = nonce.wrapping_add(1);
        Value::Operation(Arc::new(Operation { source: self.context.self_address, nonce, action }))
    }

    /// `TRANSFER_TOKENS`.
    pub fn transfer(&mut self, argument: Value, ty: Type, amount: u64, destination: Address) -> Result<Value, Failure> {
        match destination.destination {
            Destination::SmartRollup(_) if amount > 0 => Err(Failure::Forbidden("a rollup cannot be sent tez")),
            Destination::SmartRollup(_) if destination.named_entrypoint().is_some() => {
                Err(Failure::Forbidden("a rollup can be called only at its default entrypoint"))
            }
            _ => Ok(self.operation(Action::Transfer { destination, amount, argument, ty })),
        }
    }

    /// `CREATE_CONTRACT`: the operation and the new address.
    pub fn originate(
        &mut self,
        script: Micheline,
        delegate: Option<KeyHash>,
        balance: u64,
        storage: Value,
    ) -> (Value, Address) {
        let address = originated_address(&self.context.operation_hash, self.context.originations);
        self.context.originations = self.context.originations.wrapping_add(1);
        (self.operation(Action::Origination { script, delegate, balance, storage, address }), address.into())
    }

    fn function(&mut self, code: &Code, argument: Value) -> Result<Value, Failure> {
        let mut stack = vec![argument];
        self.block(code, &mut stack)?;
        stack.pop().ok_or(Failure::IllTyped)
    }
}
