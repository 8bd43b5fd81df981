//! The optimised script must run no dear instruction more often than the script of `-O0`, which follows the source.

use std::sync::Arc;

use albert::michelson::{Context, Failure, KnownContract, Machine, Micheline, Profile, Program, Type, Value};

use crate::checks::{BALANCE, CHAIN, NOW};
use crate::generator::{Call, KNOWN_CONTRACT, SELF};

/// What a call runs, given its parameter and storage in Michelson. There is none if only the chain can finish it.
pub fn profile(
    script: &Arc<Program>,
    call: &Call,
    entrypoint: Option<&str>,
    [parameter, storage]: &[String; 2],
) -> Option<Profile> {
    let mut context = Context {
        amount: call.amount,
        balance: BALANCE,
        now: NOW.parse().unwrap(),
        level: call.level.into(),
        sender: call.sender.parse().unwrap(),
        self_address: SELF.parse().unwrap(),
        chain_id: CHAIN.parse().unwrap(),
        ..Context::default()
    };
    let known = Type::from_text("or (nat %pay) (unit %stop)").unwrap();
    context.contracts.insert(KNOWN_CONTRACT[0].parse().unwrap(), KnownContract::taking(known));
    context.contracts.insert(context.self_address, KnownContract::taking(script.parameter.clone()));
    let read =
        |text: &str, ty: &Type| Value::from_micheline(&Micheline::from_text(text).unwrap(), ty, &context).unwrap();
    let storage = read(storage, &script.storage);
    let mut machine = Machine::new(context.clone());
    machine.profile = Some(Profile::default());
    let ending = match entrypoint {
        Some(name) => {
            machine.call(script, name, read(parameter, &script.parameter.entrypoint(name).unwrap().ty), storage)
        }
        None => machine.call_with_parameter(script, read(parameter, &script.parameter), storage),
    };
    machine.profile.filter(|_| matches!(ending, Ok(_) | Err(Failure::FailWith(_) | Failure::Overflow)))
}
