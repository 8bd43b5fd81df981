//! From statements to steps, for all but control flow.

use rustc_hash::FxHashMap;

use super::hints::{Basis, Hints, noun};
use super::operands::Place;
use super::{Block, Operand, Pattern, Spelling, Step, Var};
use crate::decompile::Refusal;
use crate::decompile::labels::{Declarations, Inferred, Ty};
use crate::decompile::primitives::{self, PLAIN, Signature};
use crate::decompile::ssa::usage::Usage;
use crate::decompile::ssa::{self, FunctionId, Kind, Statement, Val};
use crate::michelson::{DEFAULT_ENTRYPOINT, Micheline, Prim, Type, field_annotation, grow};
use crate::syntax::ast::{self, F, Rhs};

pub(super) type Built<T = ()> = Result<T, Refusal>;

/// Variables for some values, with a tuple or a slice of a record spread over one for each member, and none for a `unit`.
#[derive(Clone, Default)]
pub(super) struct Slots {
    /// One for each value.
    pub places: Vec<(Place, Ty)>,
    pub variables: Vec<Var>,
}

/// What the callers of a function know of it.
#[derive(Clone)]
pub(super) struct Callee {
    pub position: usize,
    pub inputs: Slots,
    pub outputs: Slots,
}

pub(super) struct Builder<'p> {
    pub program: &'p ssa::Program,
    pub inferred: Inferred<'p>,
    pub declarations: Declarations,
    pub hints: Hints,
    /// Of each variable.
    pub types: Vec<Ty>,
    pub callees: FxHashMap<FunctionId, Callee>,
    pub operands_left: usize,
    /// These three are of the function or the block at hand.
    pub usage: Usage,
    pub places: FxHashMap<Val, Place>,
    pub steps: Vec<Step>,
}

impl Builder<'_> {
    pub fn variable(&mut self, ty: Ty) -> Var {
        self.types.push(ty);
        let types = &self.inferred.types;
        let named = if types.head(ty) == Prim::option { types.parts(ty)[0] } else { ty };
        self.hints.variable(self.declarations.name(named).unwrap_or(noun(types.michelson(named))))
    }

    pub fn written(&mut self, ty: Ty) -> ast::Ty {
        self.declarations.written(&self.inferred.types, ty, "")
    }

    /// Adds a step that binds one new variable.
    pub fn assign(&mut self, ty: Ty, operands: Vec<Operand>, spelling: Spelling) -> Var {
        let var = self.variable(ty);
        self.steps.push(Step::Assign { pattern: Pattern::Var(var), operands, spelling });
        var
    }

    /// A block with these parameters, whose steps and results `content` makes.
    pub fn block(
        &mut self,
        params: Vec<Var>,
        content: impl FnOnce(&mut Self) -> Built<Option<Vec<Operand>>>,
    ) -> Built<Block> {
        let outer = std::mem::take(&mut self.steps);
        let results = grow(|| content(self));
        let steps = std::mem::replace(&mut self.steps, outer);
        Ok(Block { params, steps, results: results? })
    }

    pub fn statements(&mut self, block: &ssa::Block) -> Built {
        block.statements.iter().try_for_each(|statement| match &statement.kind {
            Kind::Instruction(prim, node) => self.instruction(statement, *prim, node),
            &Kind::Comparison(test) => {
                let (operands, types) = self.typed_operands(statement)?;
                let result = self.assign(types[0], operands, Box::new(move |it| primitives::comparison(test, it)));
                self.hints.suggest(result, Basis::Instruction, &primitives::result_name(test, None, "", 0));
                self.bind(statement.outputs[0], result);
                Ok(())
            }
            Kind::Literal(value) => {
                let ty = self.inferred.of(statement.outputs[0]);
                let literal = self.declarations.literal(&self.inferred.types, value, ty)?;
                let constant = self.assign(ty, Vec::new(), Box::new(move |_| Rhs::arg(literal.clone())));
                self.bind(statement.outputs[0], constant);
                Ok(())
            }
            Kind::Match(_) => self.conditional(statement),
            Kind::Loop(prim, body) => self.repetition(statement, *prim, body),
            Kind::Call(function) => self.call(statement, *function),
            Kind::Lambda(body) => self.lambda(statement.outputs[0], body),
        })
    }

    fn instruction(&mut self, statement: &Statement, prim: Prim, node: &Micheline) -> Built {
        let (mut operands, types) = self.typed_operands(statement)?;
        if types.is_empty() {
            let how = if prim == Prim::FAILWITH { F::Failwith } else { F::name("never") };
            self.steps.extend(operands.pop().map(|operand| Step::Fail { how, operand }));
            return Ok(());
        }
        let last = if let Some(&Operand::Var(last)) = operands.last() { self.hints.name(last) } else { String::new() };
        let results = Vec::from_iter(types.iter().map(|&ty| self.variable(ty)));
        for (position, &result) in results.iter().enumerate() {
            let name = primitives::result_name(prim, field_annotation(node), &last, position);
            self.hints.suggest(result, Basis::Instruction, &name);
        }
        let ascription = primitives::needs_type(prim).then(|| self.written(types[0]));
        let (written, first) = (node.clone(), statement.inputs.first().map(|&it| self.program.values.ty(it).clone()));
        let spelling = Box::new(move |operands| {
            let rhs = primitives::application(prim, &written, first.as_ref(), operands);
            ascription.iter().fold(rhs, |rhs, ty| Rhs::ascribed(rhs, ty.clone()))
        });
        let pattern = if let [only] = results[..] { Pattern::Var(only) } else { Pattern::Tuple(results.clone()) };
        self.steps.push(Step::Assign { pattern, operands, spelling });
        for (&output, mut result) in statement.outputs.iter().zip(results) {
            if prim == Prim::SELF && self.is_under_lone_constructor(node) {
                result = self.cast(result, types[0]);
            }
            self.bind(output, result);
        }
        Ok(())
    }

    /// Whether `SELF` is of a whole parameter that Albert wraps in a constructor, for the annotation at its root.
    fn is_under_lone_constructor(&self, node: &Micheline) -> bool {
        let (parameter, name) = (&self.program.parameter, field_annotation(node).unwrap_or(DEFAULT_ENTRYPOINT));
        parameter.field().is_some() && parameter.entrypoint(name).is_some_and(|it| it.path.is_empty())
    }

    /// The operands of a primitive, and the types that Albert gives its results.
    fn typed_operands(&mut self, statement: &Statement) -> Built<(Vec<Operand>, Vec<Ty>)> {
        let (signature, values) = (Signature::of(statement, &self.program.values), &self.program.values);
        let fixed = signature.fixed.as_ref().map(|ty| (Signature::FIXED, self.inferred.annotated(ty)));
        let mut bound = FxHashMap::from_iter(fixed);
        let inputs = self.inferred.inputs(statement);
        let outputs = Vec::from_iter(statement.outputs.iter().map(|&output| self.inferred.of(output)));
        let operands = signature.operands.iter().zip(inputs).rev();
        for (pattern, ty) in operands.chain(signature.results.iter().zip(outputs)) {
            self.bind_letters(pattern, ty, &mut bound);
        }
        let mut types = |patterns: &[primitives::Pattern], of: &[Val]| {
            let patterns = patterns.iter().chain(std::iter::repeat(&PLAIN));
            Vec::from_iter(of.iter().zip(patterns).map(|(&val, it)| self.instantiate(it, values.ty(val), &bound)))
        };
        let (inputs, outputs) =
            (types(signature.operands, &statement.inputs), types(signature.results, &statement.outputs));
        let operands = statement.inputs.iter().zip(inputs).map(|(&input, ty)| self.operand(&self.locate(input), ty));
        Ok((operands.collect::<Built<_>>()?, outputs))
    }

    fn bind_letters(&self, pattern: &primitives::Pattern, ty: Ty, bound: &mut FxHashMap<char, Ty>) {
        match pattern {
            primitives::Pattern::Variable(letter) => _ = bound.entry(*letter).or_insert(ty),
            primitives::Pattern::Parts(patterns) => {
                let parts = patterns.iter().zip(self.inferred.types.parts(ty));
                parts.for_each(|(pattern, &part)| self.bind_letters(pattern, part, bound));
            }
        }
    }

    fn instantiate(&mut self, pattern: &primitives::Pattern, michelson: &Type, bound: &FxHashMap<char, Ty>) -> Ty {
        match pattern {
            primitives::Pattern::Variable(letter) if let Some(&ty) = bound.get(letter) => ty,
            primitives::Pattern::Parts(patterns @ [_, ..]) => {
                let parts = michelson.arguments().zip(patterns.iter().chain([&PLAIN]));
                let parts = parts.map(|(part, pattern)| self.instantiate(pattern, part, bound)).collect();
                self.inferred.types.plain(michelson, parts)
            }
            _ => self.inferred.types.bare(michelson),
        }
    }

    fn call(&mut self, statement: &Statement, function: FunctionId) -> Built {
        let callee = self.callees.get(&function).cloned().ok_or(Refusal::Bug("a function is not declared"))?;
        let inputs = self.pass(&statement.inputs, &callee.inputs)?;
        for (input, &param) in inputs.iter().zip(&callee.inputs.variables) {
            if let Operand::Var(argument) = *input {
                let (basis, name) = self.hints.get(argument);
                self.hints.suggest(param, basis, &name);
            }
        }
        let outputs = self.slots(callee.outputs.places.iter().map(|&(_, ty)| ty).collect());
        self.share_names(&outputs, &callee.outputs);
        self.steps.push(Step::Call { function: callee.position, inputs, outputs: outputs.variables.clone() });
        self.bind_slots(&statement.outputs, &outputs);
        Ok(())
    }

    fn lambda(&mut self, output: Val, body: &ssa::Block) -> Built {
        let ty = self.inferred.of(output);
        let &[argument, result] = self.inferred.types.parts(ty) else { return Err(Refusal::Bug("this is no lambda")) };
        let params = Vec::from_iter([argument, ty][..body.params.len()].iter().map(|&ty| self.variable(ty)));
        let lambda = self.variable(ty);
        params.iter().skip(1).for_each(|&itself| self.hints.share(itself, lambda));
        let block = self.block(params.clone(), |this| {
            body.params.iter().zip(params).for_each(|(&param, var)| this.bind(param, var));
            this.statements(body)?;
            let operands =
                |results: &Vec<Val>| results.iter().map(|&it| this.operand(&this.locate(it), result)).collect();
            body.results.as_ref().map(operands).transpose()
        })?;
        let types = [argument, result].map(|ty| self.written(ty));
        self.steps.push(Step::Lambda { lambda, types, body: block });
        self.bind(output, lambda);
        Ok(())
    }
}
