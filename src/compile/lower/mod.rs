//! From a typed program to the [`Program`] that the back ends compile. The spec's rules lower primitives; records,
//! variables and control flow, which it marks `Compiled`, are lowered here.

mod arguments;
mod branches;
mod code;
mod instructions;
mod layouts;
mod loops;
mod primitives;
mod records;
mod variables;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::primitives::Recipe;
use self::records::Value;
use self::variables::Variables;
use super::ir::{Block, Contract, Definitions, FunctionId, Op, Program, Step, Var, View};
use crate::check::{self, Typed};
use crate::code::Code;
use crate::declarations::Function;
use crate::engine::{Judgement, Machine};
use crate::host::{Host, Typing};
use crate::michelson::limits::{MAX_ANNOTATION_LENGTH, MAX_TYPE_SIZE};
use crate::michelson::{self, Type, grow};
use crate::problem::{OrProblem, Problem};
use crate::repr::{self, Row, Signature};
use crate::term::{self, Place, Production, Sort, Term, Terms};

/// Why lowering does not go on.
enum Stop {
    /// The code never finishes, so what follows it is dead.
    Fails,
    Refused(Box<Problem>),
}

impl From<Box<Problem>> for Stop {
    fn from(problem: Box<Problem>) -> Self {
        Self::Refused(problem)
    }
}

type Lowered<T = ()> = Result<T, Stop>;

struct Lowering<'a> {
    machine: Machine<'a, Host<'a>>,
    typed: &'a Typed,
    definitions: Definitions,
    /// By context and name.
    functions: FxHashMap<[Term; 2], FunctionId>,
    recipes: FxHashMap<(Production, Vec<Term>), Recipe>,
    /// The variables of one name share its text.
    names: FxHashMap<Option<Term>, Arc<str>>,
    context: Term,
    variables: Variables,
    /// Those of the block at hand.
    steps: Vec<Step>,
    /// That of the code at hand.
    place: Place,
}

/// Whether [`program`] can refuse anything. It cannot if any two of the types fit in a pair, and no name is too long for
/// an annotation.
pub fn nears_a_limit(terms: &Terms, typed: &Typed) -> bool {
    let mut types = typed.types.clone();
    terms.interned().any(|term| match terms.view(term) {
        term::View::Name(name) => name.len() >= MAX_ANNOTATION_LENGTH,
        term::View::Node(production, _) if production.info().sort == Sort::ty && !production.info().is("S") => {
            types.michelson(terms, term).is_none_or(|ty| ty.size() > (MAX_TYPE_SIZE - 1) / 2)
        }
        _ => false,
    })
}

/// The outer error is what the rules accept and Michelson's limits do not, in each function. The inner one only keeps
/// the program from being compiled: it has no contract, or uses a construct whose lowering is missing or wrong, which a
/// designer can still check and run.
pub fn program(terms: &mut Terms, typed: &Typed) -> Result<OrProblem<Program>, Vec<Problem>> {
    let mut lowering = Lowering::new(terms, typed);
    let (gaps, mut problems): (Vec<_>, Vec<_>) = lowering
        .all_functions()
        .into_iter()
        .partition(|problem| [Code::NoLowering, Code::WrongLowering].contains(&problem.code));
    if !problems.is_empty() {
        problems.dedup();
        return Err(problems);
    }
    let own = match (typed.require_contract(), gaps.into_iter().next()) {
        (Ok(own), None) => own,
        (Ok(_), Some(gap)) => return Ok(Err(Box::new(gap))),
        (Err(problem), _) => return Ok(Err(problem)),
    };
    let contract = lowering.contract(own.function.name).map_err(|problem| vec![*problem])?;
    Ok(Ok(Program { definitions: lowering.definitions, contract }))
}

/// A function as `create_contract` originates it.
pub fn contract(terms: &mut Terms, typed: &Typed, name: Term) -> OrProblem<Program> {
    let mut lowering = Lowering::new(terms, typed);
    if let Some(problem) = lowering.all_functions().into_iter().next() {
        return Err(Box::new(problem));
    }
    let contract = lowering.contract(name)?;
    Ok(Program { definitions: lowering.definitions, contract })
}

/// A `fun` as a Michelson value, compiled at `-O0`.
pub fn closure(terms: &mut Terms, typed: &Typed, function: Term) -> OrProblem<michelson::Value> {
    let mut lowering = Lowering::new(terms, typed);
    lowering.place = function.place;
    let ty = lowering.type_of(Judgement::typing_arg, function)?;
    let (ty, body) = (lowering.michelson(ty)?, lowering.lambda(function)?);
    super::lambda(&lowering.definitions, &body, &ty).map_err(|error| problem(lowering.machine.terms, &error))
}

/// A back end's error, at the code that it came from.
pub fn problem(terms: &Terms, error: &super::Error) -> Box<Problem> {
    Problem::new(error.code(), error.to_string()).at(error.origin.and_then(|origin| terms.span_of(Place(origin))), "")
}

impl<'a> Lowering<'a> {
    fn new(terms: &'a mut Terms, typed: &'a Typed) -> Self {
        let context = terms.node(Production::context_empty, &[]);
        let mut settings = typed.settings.clone();
        settings.budget.memory += terms.memory();
        let machine = Machine::new(terms, typed.host(context), settings);
        let (definitions, functions, recipes, names, variables, steps) = Default::default();
        Self {
            machine,
            typed,
            definitions,
            functions,
            recipes,
            names,
            context,
            variables,
            steps,
            place: Place::NOWHERE,
        }
    }

    /// In the order of their declarations, so that a long chain of calls needs no recursion.
    fn all_functions(&mut self) -> Vec<Problem> {
        let typed = self.typed;
        let lower = |&(position, context): &(usize, Term)| {
            let name = typed.declarations.functions().get(position)?.name;
            self.in_context(context, |this| this.function(name)).err().map(|problem| *problem)
        };
        typed.instances.iter().filter_map(lower).collect()
    }

    fn function(&mut self, name: Term) -> OrProblem<FunctionId> {
        if let Some(&id) = self.functions.get(&[self.context, name]) {
            return Ok(id);
        }
        let function = self.declared(name)?;
        let (inputs, outputs) = (self.fields(function.input), self.fields(function.output));
        self.place = function.name.place;
        let lowered = grow(|| self.closed(&inputs, function.body, &outputs));
        // A function that is refused is not lowered again for each caller.
        let (body, result) = match lowered {
            Ok(lowered) => (lowered, Ok(())),
            Err(problem) => (Block::default(), Err(problem)),
        };
        let id = self.definitions.function(self.machine.terms.spelling(name), body);
        self.functions.insert([self.context, name], id);
        result.map(|()| id)
    }

    fn contract(&mut self, name: Term) -> OrProblem<Contract> {
        let function = self.declared(name)?;
        let Signature { parameter, storage, operations, new_storage, .. } =
            self.machine.host.signature(self.machine.terms, name)?;
        let context = self.machine.terms.node(Production::context_contract, &[parameter[1]]);
        let main = self.entry(context, function, [parameter, storage], &[operations, new_storage])?;
        let parameter = self.machine.host.types.parameter(self.machine.terms, parameter[1]);
        let parameter = self.annotated(parameter.ok_or_else(|| self.malformed())?)?;
        let own = self.typed.contract.as_ref().filter(|own| own.function.name == name && self.variables.is_outermost());
        let views: Vec<_> = own.map_or_else(|| self.typed.views_for(name).collect(), |own| own.views.iter().collect());
        let views = views.into_iter().map(|view| self.view(view)).collect::<OrProblem<_>>()?;
        self.place = function.name.place;
        Ok(Contract { parameter, storage: self.written(storage[1])?, main, views })
    }

    fn view(&mut self, view: &check::View) -> OrProblem<View> {
        let repr::ViewSignature { argument, storage, result, .. } = view.signature;
        let body = self.entry(view.context, view.function, [argument, storage], &[result])?;
        let name = self.machine.terms.spelling(view.name).to_owned();
        Ok(View { name, argument: self.written(argument[1])?, result: self.written(result[1])?, body })
    }

    /// A block that calls a function, with its inputs and outputs in the order that the chain has them.
    fn entry(&mut self, context: Term, function: Function, inputs: [Row; 2], outputs: &[Row]) -> OrProblem<Block> {
        let id = self.in_context(context, |this| this.function(function.name))?;
        self.place = function.name.place;
        for rows in [inputs.as_slice(), outputs] {
            let size =
                rows.iter().map(|row| self.michelson(row[1]).map(|ty| ty.size() + 1)).sum::<OrProblem<usize>>()? - 1;
            if size > MAX_TYPE_SIZE {
                return Err(self
                    .locate(crate::host::type_too_large())
                    .note("Michelson pairs the storage with the other input, and with the operations"));
            }
        }
        let mut declare = |rows: &[Row]| -> OrProblem<[Vec<Var>; 2]> {
            let vars: Vec<_> =
                rows.iter().map(|&[label, ty]| self.variable(Some(label), ty)).collect::<OrProblem<_>>()?;
            let mut sorted =
                Vec::from_iter(rows.iter().map(|row| self.machine.terms.spelling(row[0])).zip(vars.clone()));
            sorted.sort();
            Ok([vars, sorted.into_iter().map(|(_, var)| var).collect()])
        };
        let ([params, inputs], [results, outputs]) = (declare(&inputs)?, declare(outputs)?);
        Ok(Block {
            params,
            steps: vec![Step { op: Op::Call(id), inputs, outputs, origin: self.origin() }],
            results: Some(results),
        })
    }

    /// Code that sees only these variables, and leaves only those.
    fn closed(&mut self, inputs: &[Row], body: Term, outputs: &[Row]) -> OrProblem<Block> {
        let outer = std::mem::replace(&mut self.variables, Variables::inner());
        let block = self.block(inputs, |this| {
            this.instruction(body)?;
            outputs.iter().map(|&[label, _]| this.take_variable(label)).collect()
        });
        self.variables = outer;
        block
    }

    /// A block that starts by binding these variables.
    fn block(&mut self, inputs: &[Row], body: impl FnOnce(&mut Self) -> Lowered<Vec<Var>>) -> OrProblem<Block> {
        let params: Vec<_> =
            inputs.iter().map(|&[name, ty]| self.variable(Some(name), ty)).collect::<OrProblem<_>>()?;
        let (outer, place) = (std::mem::take(&mut self.steps), self.place);
        inputs.iter().zip(&params).for_each(|(&[name, ty], &var)| self.bind_variable(name, ty, var));
        let results = body(self);
        let steps = std::mem::replace(&mut self.steps, outer);
        self.place = place;
        match results {
            Err(Stop::Refused(problem)) => Err(problem),
            results => Ok(Block { params, steps, results: results.ok() }),
        }
    }

    fn in_context<T>(&mut self, context: Term, body: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, place) = (self.enter(context), self.place);
        let result = body(self);
        self.enter(outer);
        self.place = place;
        result
    }

    fn enter(&mut self, context: Term) -> Term {
        self.machine.host.typing = Some(Typing { derivation: &self.typed.derivation, context });
        std::mem::replace(&mut self.context, context)
    }

    /// Adds a step whose outputs have these types.
    fn emit(&mut self, op: Op, inputs: Vec<Var>, types: &[Term]) -> OrProblem<Vec<Value>> {
        let outputs: Vec<_> = types.iter().map(|&ty| self.variable(None, ty)).collect::<OrProblem<_>>()?;
        let values = outputs.iter().zip(types).map(|(&var, &ty)| Value::whole(var, ty)).collect();
        self.push(op, inputs, outputs);
        Ok(values)
    }

    fn emit_one(&mut self, op: Op, inputs: Vec<Var>, ty: Term) -> OrProblem<Value> {
        self.emit(op, inputs, &[ty])?.pop().ok_or_else(|| self.malformed())
    }

    fn push(&mut self, op: Op, inputs: Vec<Var>, outputs: Vec<Var>) {
        self.steps.push(Step { op, inputs, outputs, origin: self.origin() });
    }

    fn origin(&self) -> Option<u32> {
        (self.place != Place::NOWHERE).then_some(self.place.0)
    }

    /// One without a name is consumed at once, and sorts first, which keeps it on top at `-O0`.
    fn variable(&mut self, name: Option<Term>, ty: Term) -> OrProblem<Var> {
        let ty = self.michelson(ty)?;
        let spelling = || name.map_or("", |name| self.machine.terms.spelling(name)).into();
        Ok(self.definitions.variable(self.names.entry(name).or_insert_with(spelling).clone(), ty))
    }

    fn michelson(&mut self, ty: Term) -> OrProblem<Type> {
        self.machine.host.michelson(self.machine.terms, ty).map_err(|problem| self.locate(problem))
    }

    /// A type that the script shows with its annotations.
    fn written(&mut self, ty: Term) -> OrProblem<Type> {
        self.michelson(ty).and_then(|ty| self.annotated(ty))
    }

    fn annotated(&self, ty: Type) -> OrProblem<Type> {
        let mut pending = vec![&ty];
        while let Some(part) = pending.pop() {
            if let Some(label) = part.field().filter(|label| label.len() >= MAX_ANNOTATION_LENGTH) {
                let message = format!(
                    "a label in this type has {} characters, and Michelson allows {}",
                    label.len(),
                    MAX_ANNOTATION_LENGTH - 1
                );
                return Err(self.locate(Problem::new(Code::InvalidName, message)));
            }
            pending.extend(part.arguments());
        }
        Ok(ty)
    }

    fn type_of(&self, judgement: Judgement, code: Term) -> OrProblem<Term> {
        self.machine.host.typing.and_then(|typing| typing.type_of(judgement, code)).ok_or_else(|| self.malformed())
    }

    fn declared(&self, name: Term) -> OrProblem<Function> {
        self.typed.declarations.function(name).copied().ok_or_else(|| self.malformed())
    }

    fn fields(&self, record: Term) -> Vec<Row> {
        repr::fields(self.machine.terms, record).unwrap_or_default().to_vec()
    }

    fn children<const N: usize>(&self, term: Term) -> OrProblem<[Term; N]> {
        self.machine.terms.children(term).try_into().map_err(|_| self.malformed())
    }

    fn locate(&self, problem: Box<Problem>) -> Box<Problem> {
        problem.at(self.machine.terms.span_of(self.place), "")
    }

    /// The typing rules have accepted something that the hand-written lowering has no meaning for.
    fn malformed(&self) -> Box<Problem> {
        let problem =
            Problem::new(Code::NoLowering, "the compiler cannot lower this, although the typing rules accept it");
        self.locate(problem).advise("a new construct needs a sugar rule, or is a primitive with a lowering rule")
    }
}
