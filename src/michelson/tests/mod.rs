//! Tests of the model through its public interface. Single instructions are tested by the files in `tests/tzt`.

mod data;
mod fuzz;
mod macros;
mod running;
mod syntax;
mod typing;

use super::*;

fn node(text: &str) -> Micheline {
    Micheline::from_text(text).unwrap()
}

fn ty(text: &str) -> Type {
    Type::from_text(text).unwrap()
}

fn value(text: &str, type_text: &str) -> Result<Value, Error> {
    Value::from_micheline(&node(text), &ty(type_text), &Context::default())
}

fn script(text: &str) -> Result<Program, Error> {
    check_script(&node(&format!("{{ {text} }}")))
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, reason: &str) {
    let message = result.unwrap_err().message;
    assert!(message.contains(reason), "`{message}` does not say `{reason}`");
}

#[test]
fn the_model_can_cross_threads() {
    fn crosses<T: Send + Sync>(_: &T) {}
    let program = script("parameter unit ; storage unit ; code { FAILWITH }").unwrap();
    crosses(&(Machine::new(Context::default()), Instr::from(Prim::ADD)));
    assert_eq!(std::thread::spawn(move || program.storage).join().unwrap(), ty("unit"));
}
