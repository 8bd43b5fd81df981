//! Lets a pass's tests give their input as Michelson, which the optimiser sees through like any lowering rule.

use super::flow::Flow;
use super::flow::lift::lift;
use super::graph::Graph;
use super::graph::inline::inline;
use super::graph::print::text;
use super::graph::verify::verify;
use super::operators::Tables;
use super::signatures::Signatures;
use super::{Optimiser, Settings};
use crate::compile::ir::{Block, Definitions, Op, Step};
use crate::compile::naive::Naive;
use crate::compile::routine::{BackEnd, Routine};
use crate::michelson::{self, Context, Instr, Machine, Prim, Type, Value, check_code, code_to_micheline};

/// The types that code leaves on a stack of these types, top first.
fn output(stack: &[&str], code: &[Instr]) -> Option<Vec<Type>> {
    let stack: Vec<Type> = stack.iter().map(|ty| Type::from_text(ty).unwrap()).collect();
    check_code(&code_to_micheline(code), &stack, Some(&Prim::unit.into())).unwrap().output
}

/// Does a job on the routine whose one step is this code.
fn with_routine<R>(stack: &[&str], code: &str, job: impl FnOnce(&Definitions, Routine) -> R) -> R {
    let (mut definitions, code) = (Definitions::default(), parse(code));
    let mut variables = |types: Vec<Type>| types.into_iter().map(|ty| definitions.variable("", ty)).collect::<Vec<_>>();
    let (params, results) = (variables(output(stack, &[]).unwrap()), output(stack, &code).map(variables));
    let (inputs, outputs) = (params.clone(), results.clone().unwrap_or_default());
    let body =
        Block { params, steps: vec![Step { op: Op::Michelson(code.into()), inputs, outputs, origin: None }], results };
    job(&definitions, Routine { name: "test", body: &body, takes_pair: false, parameter: Some(&Prim::unit.into()) })
}

/// Optimises code that takes a stack of these types, top first, and leaves one value or fails.
pub fn optimised(stack: &[&str], code: &str) -> String {
    let result = with_routine(stack, code, |definitions, routine| {
        let mut optimiser = Optimiser::new(definitions, 1, Settings::default());
        let result = optimiser.routine(routine).unwrap();
        assert_eq!(optimiser.fallbacks, []);
        result
    });
    assert!(output(stack, &result).is_none_or(|types| Some(types) == output(stack, &parse(code))));
    text_of(&result)
}

pub fn text_of(code: &[Instr]) -> String {
    code.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ").replace(" ;", ";")
}

/// The flow of such code, as it is written.
pub fn lifted(stack: &[&str], code: &str) -> (Flow, Tables) {
    let mut tables = Tables::default();
    let input: Vec<_> = stack.iter().map(|ty| tables.types.intern(&Type::from_text(ty).unwrap())).collect();
    (lift(&parse(code), &input, &mut tables.types, &mut Signatures::new(None)).unwrap(), tables)
}

/// The graph of such code, before any pass.
pub fn inlined(stack: &[&str], code: &str) -> (Graph, Tables) {
    let mut tables = Tables::default();
    let inlined =
        with_routine(stack, code, |definitions, routine| inline(routine, &mut Naive::new(definitions), &mut tables));
    (inlined.unwrap().graph, tables)
}

/// The lines of a graph, which must be well formed, on one line.
pub fn verified_text(graph: &Graph, tables: &mut Tables) -> String {
    assert_eq!(verify(graph, tables, &mut Signatures::new(None)), Ok(()));
    text(graph, tables).lines().map(str::trim).collect::<Vec<_>>().join("; ")
}

pub fn parse(text: &str) -> Vec<Instr> {
    michelson::Block::from_text(&format!("{{ {text} }}")).unwrap().into_inner()
}

/// Runs on five numbers above a comb of three.
pub fn run(code: &[Instr]) -> (Vec<Value>, usize) {
    let comb = Value::pair(Value::nat(11), Value::pair(Value::nat(12), Value::nat(13)));
    let stack: Vec<Value> = [3, 5, 6, 9, 10].map(Value::nat).into_iter().chain([comb]).collect();
    let types = ["nat"; 5].into_iter().chain(["pair nat nat nat"]).map(|ty| Type::from_text(ty).unwrap());
    let checked = check_code(&code_to_micheline(code), &types.collect::<Vec<_>>(), None).unwrap();
    let mut machine = Machine::new(Context::default());
    (machine.run(&checked, stack).unwrap(), machine.steps())
}
