//! Checks that a lowered program keeps the promises on which both back ends rely: each variable is bound once, and is
//! consumed once on every path that does not fail; and each step has inputs and outputs of the types that it needs.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Block, Contract, Definitions, FunctionId, Op, Origin, Program, Step, Tree, Var};
use crate::compile::error::Error;
use crate::michelson::{Prim, Side, Type, TypeKind, check_code, code_to_micheline, grow};

/// Looks at the contract and at all that it calls.
pub fn verify(program: &Program) -> Result<(), Error> {
    let (bound, live, functions) = Default::default();
    let definitions = &program.definitions;
    let mut verifier = Verifier { definitions, bound, live, functions, caller: None, parameter: None, origin: None };
    let verdict = verifier.contract(&program.contract);
    verdict.map_err(|fault| Error::bug(format!("the lowered program is wrong: {fault}"), verifier.origin))
}

type Checked<T = ()> = Result<T, String>;

/// The types that a block or a step gives; `None` if it always fails.
type Given = Option<Vec<Type>>;

struct Verifier<'p> {
    definitions: &'p Definitions,
    /// All that have been bound so far, and those of them that are still to be consumed here.
    bound: FxHashSet<Var>,
    live: FxHashSet<Var>,
    functions: FxHashMap<FunctionId, Given>,
    /// The function that is being checked.
    caller: Option<FunctionId>,
    /// Of the contract, for `SELF`.
    parameter: Option<&'p Type>,
    origin: Origin,
}

fn require(holds: bool, fault: &str) -> Checked {
    if holds { Ok(()) } else { Err(fault.to_owned()) }
}

fn require_types(what: &str, found: &[Type], wanted: &[Type]) -> Checked {
    let list = |types: &[Type]| crate::compile::text::joined(types);
    if found == wanted {
        Ok(())
    } else {
        Err(format!("{what} have the types ({}), not ({})", list(found), list(wanted)))
    }
}

/// Nothing is required of code that fails.
fn require_results(given: Given, wanted: &[Type]) -> Checked {
    given.map_or(Ok(()), |given| require_types("the results of a block", &given, wanted))
}

impl<'p> Verifier<'p> {
    fn types(&self, vars: &[Var]) -> Vec<Type> {
        vars.iter().map(|var| self.definitions.ty(*var).clone()).collect()
    }

    fn bind(&mut self, vars: &[Var]) -> Checked {
        for &var in vars {
            if !self.bound.insert(var) {
                return Err(format!("`{}` is bound twice", self.definitions.name(var)));
            }
            self.live.insert(var);
        }
        Ok(())
    }

    fn consume(&mut self, vars: &[Var]) -> Checked<Vec<Type>> {
        match vars.iter().find(|var| !self.live.remove(var)) {
            Some(var) => Err(format!("`{}` is used where it is not live", self.definitions.name(*var))),
            None => Ok(self.types(vars)),
        }
    }

    fn contract(&mut self, contract: &'p Contract) -> Checked {
        let outer = self.parameter.replace(&contract.parameter);
        let given = self.closed(&contract.main, &[contract.parameter.clone(), contract.storage.clone()])?;
        require_results(given, &[Type::list(Prim::operation.into()), contract.storage.clone()])?;
        for view in &contract.views {
            let given = self.closed(&view.body, &[view.argument.clone(), contract.storage.clone()])?;
            require_results(given, std::slice::from_ref(&view.result))?;
        }
        self.parameter = outer;
        Ok(())
    }

    /// A block that names no variable from outside.
    fn closed(&mut self, block: &'p Block, arguments: &[Type]) -> Checked<Given> {
        let outer = std::mem::take(&mut self.live);
        let given = self.block(block, arguments)?;
        self.live = outer;
        Ok(given)
    }

    /// Afterwards, unless it fails, the outer variables that it consumed are no longer live.
    fn block(&mut self, block: &'p Block, arguments: &[Type]) -> Checked<Given> {
        require_types("the parameters of a block", &self.types(&block.params), arguments)?;
        self.bind(&block.params)?;
        for step in &block.steps {
            self.origin = step.origin.or(self.origin);
            let inputs = self.consume(&step.inputs)?;
            let Some(outputs) = grow(|| self.step(step, inputs))? else { return Ok(None) };
            require_types("the outputs of a step", &self.types(&step.outputs), &outputs)?;
            self.bind(&step.outputs)?;
        }
        let results = self.consume(block.results.as_ref().ok_or("a block without results returns")?)?;
        let mut own = block.params.iter().chain(block.steps.iter().flat_map(|step| &step.outputs));
        match own.find(|var| self.live.contains(var)) {
            Some(var) => Err(format!("`{}` is never consumed", self.definitions.name(*var))),
            None => Ok(Some(results)),
        }
    }

    fn step(&mut self, step: &'p Step, inputs: Vec<Type>) -> Checked<Given> {
        let outputs = self.types(&step.outputs);
        Ok(Some(match (&step.op, &inputs[..], &outputs[..]) {
            (Op::Michelson(code), ..) => {
                let checked = check_code(&code_to_micheline(code), &inputs, self.parameter);
                return checked.map(|code| code.output).map_err(|error| error.message);
            }
            (Op::Rename, ..) => inputs,
            (Op::Drop, ..) => Vec::new(),
            (Op::Record(_), [], _) => vec![Prim::unit.into()],
            (Op::Record(tree), _, [record]) => {
                require_types("the fields", &inputs, &fields(tree, record)?).map(|()| outputs)?
            }
            (Op::Fields(_), [record], []) if record.prim() == Prim::unit => Vec::new(),
            (Op::Fields(tree), [record], _) => fields(tree, record)?,
            (Op::Project(path), [record], _) => vec![follow(path, record, members)?],
            (Op::Update(paths), [record, new @ ..], _) => {
                let old = paths.iter().map(|path| follow(path, record, members)).collect::<Checked<Vec<_>>>()?;
                require_types("the new fields", new, &old).map(|()| vec![record.clone()])?
            }
            (Op::Inject(path), _, [variant]) => {
                require_types("the payloads", &inputs, &[follow(path, variant, payloads)?]).map(|()| outputs)?
            }
            (Op::Match(tree, arms), [variant], _) => {
                let payloads = leaves(tree, variant, payloads)?;
                require(arms.len() == payloads.len(), "a match has the wrong number of arms")?;
                return self.arms(arms.iter().zip(payloads.into_iter().map(|payload| vec![payload])));
            }
            (Op::MatchList { empty, cons }, [list], _) if list.prim() == Prim::list => {
                return self.arms([(&**empty, Vec::new()), (&**cons, vec![element(list)?, list.clone()])]);
            }
            (Op::For(body), [collection, state @ ..], _) => {
                require_results(self.loop_body(body, &[&[element(collection)?], state].concat())?, state)?;
                state.to_vec()
            }
            (Op::Map(body), [collection, state @ ..], [image, ..]) if collection.prim() == image.prim() => {
                let results = Vec::from_iter(image.arguments().last().into_iter().chain(state).cloned());
                require_results(self.loop_body(body, &[&[element(collection)?], state].concat())?, &results)?;
                [std::slice::from_ref(image), state].concat()
            }
            (Op::Loop(body), [condition, state @ ..], _) if condition.prim() == Prim::bool => {
                require_results(self.loop_body(body, state)?, &inputs).map(|()| state.to_vec())?
            }
            (Op::LoopLeft(body), [subject, state @ ..], _) if subject.prim() == Prim::or => {
                let [again, done] = payloads(subject)?;
                require_results(self.loop_body(body, &[&[again], state].concat())?, &inputs)?;
                [&[done], state].concat()
            }
            (Op::Lambda(body), [], [lambda]) => {
                let TypeKind::Lambda(input, output) = lambda.kind() else {
                    return Err("a lambda has another type".into());
                };
                let arguments = [input.clone(), lambda.clone()];
                let given = self.closed(body, &arguments[..body.params.len().clamp(1, 2)])?;
                require_results(given, std::slice::from_ref(output)).map(|()| outputs)?
            }
            (Op::Call(function), ..) => return self.call(*function, &inputs),
            (Op::CreateContract(contract), ..) => {
                let wanted = [Type::option(Prim::key_hash.into()), Prim::mutez.into(), contract.storage.clone()];
                require_types("the inputs of an origination", &inputs, &wanted)?;
                self.contract(contract).map(|()| vec![Prim::operation.into(), Prim::address.into()])?
            }
            _ => return Err("a step has the wrong inputs or outputs".into()),
        }))
    }

    /// Those that return must consume the same outer variables, and give the same types.
    fn arms(&mut self, arms: impl IntoIterator<Item = (&'p Block, Vec<Type>)>) -> Checked<Given> {
        let (before, mut after) = (self.live.clone(), None);
        for (arm, arguments) in arms {
            self.live.clone_from(&before);
            let Some(given) = self.block(arm, &arguments)? else { continue };
            let (live, wanted) = after.get_or_insert_with(|| (self.live.clone(), given.clone()));
            require(self.live == *live, "the arms of a match consume different variables")?;
            require_types("the results of an arm", &given, wanted)?;
        }
        Ok(after.map(|(live, given)| {
            self.live = live;
            given
        }))
    }

    fn loop_body(&mut self, body: &'p Block, arguments: &[Type]) -> Checked<Given> {
        let before = self.live.clone();
        let given = self.block(body, arguments)?;
        require(
            given.is_none() || self.live == before,
            "the body of a loop consumes a variable that is not in its state",
        )?;
        self.live = before;
        Ok(given)
    }

    fn call(&mut self, function: FunctionId, arguments: &[Type]) -> Checked<Given> {
        let is_earlier = self.caller.is_none_or(|caller| function.index() < caller.index());
        require(is_earlier, "a function calls one that is not defined before it")?;
        let body = self.definitions.body(function);
        require_types("the arguments of a call", arguments, &self.types(&body.params))?;
        if let Some(given) = self.functions.get(&function) {
            return Ok(given.clone());
        }
        let caller = self.caller.replace(function);
        let given = self.closed(body, arguments)?;
        self.caller = caller;
        self.functions.insert(function, given.clone());
        Ok(given)
    }
}

/// The types on the two sides of a fork.
type Sides = fn(&Type) -> Checked<[Type; 2]>;

fn members(record: &Type) -> Checked<[Type; 2]> {
    let TypeKind::Pair(left, right) = record.kind() else { return Err(format!("`{record}` is taken for a pair")) };
    Ok([left.clone(), right.clone()])
}

fn payloads(variant: &Type) -> Checked<[Type; 2]> {
    match variant.kind() {
        TypeKind::Or(left, right) => Ok([left.clone(), right.clone()]),
        TypeKind::Option(content) => Ok([Prim::unit.into(), content.clone()]),
        TypeKind::Simple(Prim::bool) => Ok([Prim::unit.into(), Prim::unit.into()]),
        _ => Err(format!("`{variant}` is taken for a variant")),
    }
}

fn element(collection: &Type) -> Checked<Type> {
    match collection.kind() {
        TypeKind::List(element) | TypeKind::Set(element) | TypeKind::Option(element) => Ok(element.clone()),
        TypeKind::Map(key, value) => Ok(Type::pair(key.clone(), value.clone())),
        _ => Err(format!("`{collection}` is taken for a collection")),
    }
}

fn follow(path: &[Side], root: &Type, sides: Sides) -> Checked<Type> {
    path.iter().try_fold(root.clone(), |ty, side| {
        sides(&ty).map(|[left, right]| if *side == Side::Left { left } else { right })
    })
}

fn fields(tree: &Tree, record: &Type) -> Checked<Vec<Type>> {
    leaves(tree, record, members)
}

fn leaves(tree: &Tree, root: &Type, sides: Sides) -> Checked<Vec<Type>> {
    let (mut leaves, mut pending) = (Vec::new(), vec![(tree, root.clone())]);
    while let Some((tree, ty)) = pending.pop() {
        match tree {
            Tree::Leaf => leaves.push(ty),
            Tree::Fork(fork) => {
                let [left, right] = sides(&ty)?;
                pending.extend([(&fork.1, right), (&fork.0, left)]);
            }
        }
    }
    Ok(leaves)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::michelson;

    /// A contract that keeps a `nat`, doubles it in a function if its parameter is true, and adds each of a list to it.
    fn sample() -> Program {
        let mut definitions = Definitions::default();
        let ty = |text: &str| Type::from_text(text).unwrap();
        let [flag, store, n, doubled, no, yes, called, joined, list, item, sum, next, total, operations] = [
            "bool",
            "nat",
            "nat",
            "nat",
            "unit",
            "unit",
            "nat",
            "nat",
            "list nat",
            "nat",
            "nat",
            "nat",
            "nat",
            "list operation",
        ]
        .map(|text| definitions.variable(text, ty(text)));
        let step = |op, inputs: &[Var], outputs: &[Var]| Step {
            op,
            inputs: inputs.into(),
            outputs: outputs.into(),
            origin: None,
        };
        let code = |text| Op::Michelson(michelson::Block::from_text(text).unwrap().into_inner().into());
        let block = |params: &[Var], steps, results: &[Var]| Block {
            params: params.into(),
            steps,
            results: Some(results.into()),
        };
        let double =
            definitions.function("double", block(&[n], vec![step(code("{ DUP; ADD }"), &[n], &[doubled])], &[doubled]));
        let arms = vec![
            block(&[no], vec![step(Op::Drop, &[no], &[])], &[store]),
            block(&[yes], vec![step(Op::Drop, &[yes], &[]), step(Op::Call(double), &[store], &[called])], &[called]),
        ];
        let body = block(&[item, sum], vec![step(code("{ ADD }"), &[item, sum], &[next])], &[next]);
        let steps = vec![
            step(Op::Match(Tree::comb(2), arms), &[flag], &[joined]),
            step(code("{ PUSH (list nat) { 1 } }"), &[], &[list]),
            step(code("{ NIL operation }"), &[], &[operations]),
            step(Op::For(body.into()), &[list, joined], &[total]),
        ];
        let main = block(&[flag, store], steps, &[operations, total]);
        Program {
            definitions,
            contract: Contract { parameter: ty("bool"), storage: ty("nat"), main, views: Vec::new() },
        }
    }

    fn arms(main: &mut Block) -> &mut Vec<Block> {
        let Op::Match(_, arms) = &mut main.steps[0].op else { unreachable!() };
        arms
    }

    #[track_caller]
    fn assert_refused(fault: &str, damage: impl FnOnce(&mut Program)) {
        let mut program = sample();
        assert_eq!(verify(&program), Ok(()));
        damage(&mut program);
        let message = verify(&program).unwrap_err().to_string();
        assert!(message.contains(fault), "{message}");
    }

    #[test]
    fn variables_are_linear() {
        assert_refused("never consumed", |it| arms(&mut it.contract.main)[0].steps.clear());
        assert_refused("not live", |it| {
            let arm = &mut arms(&mut it.contract.main)[0];
            arm.steps.push(arm.steps[0].clone());
        });
        assert_refused("bound twice", |it| it.contract.main.steps[3].outputs = vec![it.contract.main.params[1]]);
        assert_refused("consume different variables", |it| {
            let (store, extra) = (it.contract.main.params[1], it.definitions.variable("extra", Prim::nat.into()));
            let push = Op::Michelson(michelson::Block::from_text("{ PUSH nat 0 }").unwrap().into_inner().into());
            let arm = &mut arms(&mut it.contract.main)[0];
            assert_eq!(arm.results.replace(vec![extra]), Some(vec![store]));
            arm.steps.push(Step { op: push, inputs: Vec::new(), outputs: vec![extra], origin: None });
        });
        assert_refused("not in its state", |it| {
            let inputs = it.contract.main.steps[2].outputs.clone();
            let Op::For(body) = &mut it.contract.main.steps[3].op else { unreachable!() };
            body.steps.push(Step { op: Op::Drop, inputs, outputs: Vec::new(), origin: None });
        });
    }

    #[test]
    fn steps_have_their_types_and_shapes() {
        assert_refused("the outputs of a step", |it| {
            it.contract.main.steps[1].op = it.contract.main.steps[2].op.clone()
        });
        assert_refused("the results of a block", |it| it.contract.main.results.as_mut().unwrap().reverse());
        assert_refused("the parameters of a block", |it| it.contract.parameter = Prim::unit.into());
        assert_refused("wrong number of arms", |it| drop(arms(&mut it.contract.main).pop()));
        assert_refused("taken for a pair", |it| it.contract.main.steps[0].op = Op::Project(vec![Side::Left]));
        assert_refused("without results returns", |it| it.contract.main.results = None);
    }

    #[test]
    fn a_function_is_closed_and_not_recursive() {
        assert_refused("not live", |it| {
            it.definitions.functions[0].body.results = Some(vec![it.contract.main.params[0]])
        });
        assert_refused("not defined before", |it| {
            it.definitions.functions[0].body.steps[0].op = Op::Call(FunctionId(0))
        });
    }
}
