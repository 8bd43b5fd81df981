//! Gives the variables names, and uses each exactly once.
//!
//! A variable is copied at a use that is not its last, and dropped at the start of an arm or the end of a loop that has
//! no more use for it. What a block gives is bound to the name that it has afterwards, where that is free:
//!
//! ```text
//! v3 = match v0 with A v1 -> (v2 = v1 + v1; give v2) | B _ -> give 0
//!
//! match choice with
//! | A a -> (a, a_copy) = dup a; sum = a_copy + a
//! | B _ -> sum = 0
//! end
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use super::hints::Hints;
use super::scope::Scope;
use super::{Block, Function, Operand, Pattern, Program, Step, Var};
use crate::decompile::labels::literals::unit;
use crate::decompile::names;
use crate::decompile::ssa::Rounds;
use crate::michelson::{Prim, grow};
use crate::syntax::ast::{self, Arg, Decl, F, Instruction, Lhs, Rhs, Rty};

/// Whether a variable is used after some point.
type Needed<'a> = &'a dyn Fn(Var) -> bool;

/// The name of a function, and the labels of its inputs and of its outputs.
struct Signature {
    name: String,
    inputs: Vec<String>,
    outputs: Vec<String>,
}

struct Lineariser {
    hints: Hints,
    /// The name under which a variable leaves its block.
    preferred: FxHashMap<Var, String>,
    signatures: Vec<Signature>,
}

pub fn linearise(Program { mut declarations, functions, hints }: Program) -> ast::Program {
    let mut lineariser = Lineariser { hints, preferred: FxHashMap::default(), signatures: Vec::new() };
    for function in functions {
        let view = function.view.as_ref().map(|view| match *view == names::lower_case(view) {
            true => Decl::view(view, &function.name),
            false => Decl::named_view(view, &function.name),
        });
        declarations.extend([lineariser.function(function)].into_iter().chain(view));
    }
    ast::Program::decls(declarations)
}

fn mentions(blocks: &[Block]) -> FxHashSet<Var> {
    let mut found = FxHashSet::default();
    blocks.iter().for_each(|block| block.visit(&mut |var| _ = found.insert(var)));
    found
}

impl Lineariser {
    fn function(&mut self, Function { name, inputs, outputs, body, .. }: Function) -> Decl {
        let (mut scope, mut results) = (Scope::default(), Scope::default());
        let labels = Vec::from_iter(body.params.iter().map(|&param| self.bind(&mut scope, param, &|_| true)));
        let targets = Vec::from_iter(outputs.iter().map(|&(var, _)| results.reserve(&self.hints.name(var))));
        let input = Rty::fields(labels.iter().map(String::as_str).zip(inputs));
        let output = Rty::fields(targets.iter().map(String::as_str).zip(outputs.into_iter().map(|(_, ty)| ty)));
        let definition = Decl::def(&name, input, output, self.block(&body, scope, &FxHashSet::default(), &targets));
        self.signatures.push(Signature { name, inputs: labels, outputs: targets });
        definition
    }

    fn reserve(&mut self, scope: &mut Scope, var: Var) -> String {
        let preferred = self.preferred.get(&var).filter(|name| scope.is_free(name)).cloned();
        scope.reserve(&preferred.unwrap_or_else(|| self.hints.name(var)))
    }

    fn bind(&mut self, scope: &mut Scope, var: Var, needed: Needed) -> String {
        if !needed(var) {
            return "_".to_owned();
        }
        let name = self.reserve(scope, var);
        scope.bind(var, name.clone());
        name
    }

    /// Notes the names under which the variables that a block binds will leave it.
    fn prefer(&mut self, block: &Block, targets: &[String]) {
        for (result, target) in block.results.iter().flatten().zip(targets) {
            if let Operand::Var(var) = result {
                self.preferred.entry(*var).or_insert(target.clone());
            }
        }
    }

    /// Unless it fails, it ends with the variables that are `kept`, and with its results in the `targets`.
    fn block(&mut self, block: &Block, mut scope: Scope, kept: &FxHashSet<Var>, targets: &[String]) -> Instruction {
        self.prefer(block, targets);
        let mut last_uses = FxHashMap::default();
        for (position, step) in block.steps.iter().enumerate() {
            step.visit(&mut |var| _ = last_uses.insert(var, position));
        }
        block.results.iter().flatten().for_each(|it| it.visit(&mut |var| _ = last_uses.insert(var, usize::MAX)));
        let is_kept = |var: Var| block.results.is_some() && kept.contains(&var);
        // Nothing need be dropped on the way to a failure, unless the arms of a match have to agree on it.
        if block.results.is_some() || block.steps.iter().any(|step| matches!(step, Step::Match { .. })) {
            scope.drop_all_but(|var| last_uses.contains_key(&var) || is_kept(var));
        }
        for (position, step) in block.steps.iter().enumerate() {
            let needed = |var| last_uses.get(&var).is_some_and(|&last| last > position) || is_kept(var);
            grow(|| self.step(step, &mut scope, &needed));
        }
        if let Some(results) = &block.results {
            scope.settle(&Vec::from_iter(results), targets, &is_kept);
        }
        match scope.instructions.len() {
            0 | 1 => scope.instructions.pop().unwrap_or(Instruction::Noop),
            _ => Instruction::seq(scope.instructions),
        }
    }

    fn step(&mut self, step: &Step, scope: &mut Scope, needed: Needed) {
        let name = |operand: Option<Arg>| if let Some(Arg::Var(name)) = operand { name } else { String::new() };
        let instruction = match step {
            Step::Assign { pattern, operands, spelling } => {
                let rhs = spelling(scope.consume(&Vec::from_iter(operands), needed));
                Instruction::assign(self.pattern(scope, pattern, needed), rhs)
            }
            Step::Project { field, record, label } => {
                let record = name(scope.consume_as(&[&Operand::Var(*record)], needed, &|_, _| "copy".to_owned()).pop());
                Instruction::assign(self.bind(scope, *field, needed), Rhs::projection(record, label))
            }
            Step::Update { new, record, fields } => {
                let record = Operand::Var(*record);
                let mut operands =
                    scope.consume(&Vec::from_iter(fields.iter().map(|it| &it.1).chain([&record])), needed);
                let rhs = Rhs::update(name(operands.pop()), fields.iter().map(|it| it.0.as_str()).zip(operands));
                Instruction::assign(self.bind(scope, *new, needed), rhs)
            }
            Step::Fail { how, operand } => Instruction::call(how.clone(), scope.consume(&[operand], needed)),
            Step::Call { function, inputs, outputs } => self.call(*function, inputs, outputs, scope, needed),
            Step::Match { subject, constructors, arms, outputs } => {
                return self.conditional(subject, constructors, arms, outputs, scope, needed);
            }
            Step::Loop { prim, subject, state, body, outputs } => {
                return self.repetition(
                    *prim,
                    [subject].into_iter().chain(state).collect(),
                    body,
                    outputs,
                    scope,
                    needed,
                );
            }
            Step::Lambda { lambda, types: [input, output], body } => {
                let (mut inner, used) = (Scope::default(), mentions(std::slice::from_ref(body)));
                let params = body.params.iter().map(|&param| self.bind(&mut inner, param, &|var| used.contains(&var)));
                let (params, input, output) = (Vec::from_iter(params), input.clone(), output.clone());
                let body = self.block(body, inner, &FxHashSet::default(), &["result".to_owned()]);
                let function = match params.get(1) {
                    Some(itself) => Arg::recursive_function(itself, &params[0], input, "result", output, body),
                    None => Arg::function(&params[0], input, "result", output, body),
                };
                Instruction::assign(self.bind(scope, *lambda, needed), function)
            }
        };
        scope.instructions.push(instruction);
    }

    fn pattern(&mut self, scope: &mut Scope, pattern: &Pattern, needed: Needed) -> Lhs {
        let mut bind = |var: &Var| self.bind(scope, *var, needed);
        match pattern {
            Pattern::Var(var) => Lhs::var(bind(var)),
            Pattern::Tuple(members) => Lhs::Tuple(members.iter().map(bind).collect()),
            Pattern::Record(fields) => {
                Lhs::Record(fields.iter().map(|(label, var)| (label.clone(), bind(var))).collect())
            }
        }
    }

    fn call(
        &mut self,
        function: usize,
        inputs: &[Operand],
        outputs: &[Var],
        scope: &mut Scope,
        needed: Needed,
    ) -> Instruction {
        let operands = scope.consume(&Vec::from_iter(inputs), needed);
        let names = Vec::from_iter(outputs.iter().map(|&output| self.bind(scope, output, needed)));
        let Signature { name, inputs: labels, outputs: results } = &self.signatures[function];
        let argument =
            if inputs.is_empty() { unit() } else { Arg::record(labels.iter().map(String::as_str).zip(operands)) };
        if names == *results {
            return Instruction::call(F::name(name), [argument]);
        }
        Instruction::assign(
            Lhs::Record(results.iter().cloned().zip(names).collect()),
            Rhs::f(F::name(name), [argument]),
        )
    }

    fn conditional(
        &mut self,
        subject: &Operand,
        constructors: &[String],
        arms: &[Block],
        outputs: &[Var],
        scope: &mut Scope,
        needed: Needed,
    ) {
        let inside = mentions(arms);
        let subject = scope.consume(&[subject], &|var| needed(var) || inside.contains(&var)).pop().unwrap_or_else(unit);
        let (kept, mut after) =
            (FxHashSet::from_iter(scope.variables().filter(|&var| needed(var))), scope.inner(needed));
        let targets = Vec::from_iter(outputs.iter().map(|&output| self.reserve(&mut after, output)));
        let arms = Vec::from_iter(arms.iter().map(|arm| {
            let mut inner = scope.inner(|_| true);
            self.prefer(arm, &targets);
            let params = arm.params.iter().map(|&param| self.bind(&mut inner, param, &|var| inside.contains(&var)));
            (Vec::from_iter(params), self.block(arm, inner, &kept, &targets))
        }));
        scope.instructions.push(matching(subject, constructors, arms, &targets));
        scope.forget(needed);
        outputs.iter().zip(targets).for_each(|(&output, name)| scope.bind(output, name));
        scope.drop_all_but(needed);
    }

    /// The `operands` are the subject and the state.
    fn repetition(
        &mut self,
        prim: Prim,
        operands: Vec<&Operand>,
        body: &Block,
        outputs: &[Var],
        scope: &mut Scope,
        needed: Needed,
    ) {
        let (own, inside) = (Rounds::of(prim), mentions(std::slice::from_ref(body)));
        let (elements, state) = body.params.split_at(body.params.len() + 1 - operands.len());
        let stays = |var| needed(var) || inside.contains(&var);
        // What a failure further on has no use for was never dropped, and its name may be wanted.
        let mut given = FxHashSet::default();
        operands.iter().for_each(|operand| operand.visit(&mut |var| _ = given.insert(var)));
        scope.drop_all_but(|var| stays(var) || given.contains(&var));
        let mut inner = scope.inner(stays);
        let kept = FxHashSet::from_iter(inner.variables());
        let names = Vec::from_iter(outputs[own.result..].iter().map(|&output| self.reserve(&mut inner, output)));
        let subject = match operands[0] {
            Operand::Var(var) if let Some(name) = scope.name(*var) => {
                if stays(*var) {
                    names::compound(name, "copy")
                } else {
                    name.clone()
                }
            }
            _ => (if prim == Prim::LOOP { "again" } else { "subject" }).to_owned(),
        };
        let subject = inner.free_name(&subject);
        scope.settle(&operands, &[std::slice::from_ref(&subject), &names].concat(), &stays);
        state.iter().zip(&names).for_each(|(&param, name)| inner.bind(param, name.clone()));
        let next = if prim == Prim::MAP { inner.free_name("image") } else { subject.clone() };
        let targets = [&[next.clone()][..own.next], &names].concat();
        let elements =
            Vec::from_iter(elements.iter().map(|&it| self.bind(&mut inner, it, &|var| inside.contains(&var))));
        let body = self.block(body, inner, &kept, &targets);
        scope.forget(stays);
        outputs[own.result..].iter().zip(names).for_each(|(&output, name)| scope.bind(output, name));
        let mut result = |rhs| Instruction::assign(self.bind(scope, outputs[0], needed), rhs);
        let instruction = match (prim, &elements[..]) {
            (Prim::ITER, [element]) => Instruction::for_(element, subject, body),
            (Prim::ITER, [key, value]) => Instruction::for_entries(key, value, subject, body),
            (Prim::MAP, [element]) => result(Rhs::map_block(element, next, subject, body)),
            (Prim::MAP, [key, value]) => result(Rhs::map_entries_block(key, value, next, subject, body)),
            (_, [element]) => result(Rhs::loop_left(element, subject, body)),
            _ => Instruction::loop_(subject, body),
        };
        scope.instructions.push(instruction);
        scope.drop_all_but(needed);
    }
}

/// A `match`, as a right-hand side if each arm only gives the one target its value. Each arm has its parameters.
fn matching(
    subject: Arg,
    constructors: &[String],
    arms: Vec<(Vec<String>, Instruction)>,
    targets: &[String],
) -> Instruction {
    let (params, mut bodies): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
    if let Some([head, tail]) = params.first().map(Vec::as_slice) {
        let [empty, cons] = [(); 2].map(|()| bodies.pop().unwrap_or(Instruction::Noop));
        return Instruction::match_cons(subject, head, tail, cons, empty);
    }
    let cases = constructors.iter().zip(&params).map(|(label, params)| (label.as_str(), params[0].as_str()));
    let value = |(params, body): (&Vec<String>, &Instruction)| match (body, targets) {
        (Instruction::Assign(lhs, rhs), [target]) if **lhs == Lhs::var(target) && is_plain(rhs) => {
            Some(Rhs::clone(rhs))
        }
        (Instruction::Noop, [target]) if params[0] == *target => Some(Rhs::arg(target)),
        (Instruction::Call(how, operands), [_]) if **how == F::Failwith => Some(Rhs::f(F::Failwith, operands.to_vec())),
        _ => None,
    };
    match (params.iter().zip(&bodies).map(value).collect::<Option<Vec<Rhs>>>(), targets) {
        (Some(values), [target]) => Instruction::assign(
            target,
            Rhs::match_(subject, cases.zip(values).map(|((label, x), rhs)| (label, x, rhs))),
        ),
        _ => Instruction::match_(subject, cases.zip(bodies).map(|((label, x), body)| (label, x, body))),
    }
}

/// Whether it holds no block, so that it fits on a line and changes no other variable.
fn is_plain(rhs: &Rhs) -> bool {
    !matches!(rhs, Rhs::Match(..) | Rhs::LoopLeft(..) | Rhs::MapBlock(..) | Rhs::MapEntriesBlock(..))
}
