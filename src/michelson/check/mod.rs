//! The protocol's type checker, for new scripts. It reads Micheline, so it judges exactly what is written out,
//! and gives the code in the form that the machine runs.

mod control;
mod instr;
mod operands;
mod stack;

use super::data::{Function, Provenance, Reader};
use super::instr::Sections;
use super::limits::MAX_DEPTH;
use super::micheline::{Fault, too_deep};
use super::value::code::{Code, Step};
use super::{
    Attribute, CheckedView, Context, Error, Micheline, Prim, Program, Script, Snippet, Type, Value, grow, types,
};
pub use operands::result_types;
use stack::Stack;

type Checked<'a, T> = Result<T, Fault<'a>>;

pub fn check_script(script: &Micheline) -> Result<Program, Error> {
    program(script, 0).map_err(|fault| script.locate(fault))
}

/// Checks code on a stack, given top first. `SELF` is legal only if there is a parameter.
pub fn check_code(code: &Micheline, stack: &[Type], parameter: Option<&Type>) -> Result<Snippet, Error> {
    let site = parameter.map_or(Site::Lambda, Site::Contract);
    let mut checker = Checker { stack: Stack::new(stack), site, provenance: Provenance::Sent };
    let (steps, flow) = checker.code(code, 0).map_err(|fault| code.locate(fault))?;
    Ok(Snippet { output: (flow == Flow::Continues).then(|| checker.stack.top_first().cloned().collect()), code: steps })
}

impl Script {
    /// Checks the written form. The place of an error is an index into [`Script::origins`].
    pub fn check(&self) -> Result<Program, Error> {
        check_script(&self.to_micheline())
    }
}

impl Value {
    /// Reads a parameter, which may hold tickets, contracts and big maps.
    pub fn from_micheline(node: &Micheline, ty: &Type, context: &Context) -> Result<Value, Error> {
        Value::read(node, ty, Some(context), Provenance::Sent)
    }

    /// Reads data as a script's `PUSH` does.
    pub fn constant(node: &Micheline, ty: &Type) -> Result<Value, Error> {
        Value::read(node, ty, None, Provenance::Stored)
    }

    /// Without a context, data holds no ticket, contract or number of a big map.
    pub fn read(
        node: &Micheline,
        ty: &Type,
        context: Option<&Context>,
        provenance: Provenance,
    ) -> Result<Value, Error> {
        Reader { context, provenance, function }.read(node, ty, 0).map_err(|fault| node.locate(fault))
    }
}

/// Where code stands, which decides the instructions that it may use.
#[derive(Clone, Copy)]
enum Site<'p> {
    Contract(&'p Type),
    View,
    Lambda,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    Continues,
    Fails,
}

struct Checker<'p> {
    stack: Stack,
    site: Site<'p>,
    /// Of the constants in the code.
    provenance: Provenance,
}

fn read_type(node: &Micheline, attribute: Attribute) -> Checked<'_, Type> {
    let ty = types::read(node)?;
    ty.require(attribute, node).map(|()| ty)
}

/// The protocol goes on counting levels from an instruction into its types.
fn check_type_depth<'a>(node: &'a Micheline, ty: &Type, depth: usize) -> Checked<'a, ()> {
    if depth + ty.depth() > MAX_DEPTH { Err(node.fault(too_deep())) } else { Ok(()) }
}

fn program(script: &Micheline, depth: usize) -> Checked<'_, Program> {
    let sections = Sections::read(script)?;
    let parameter = types::read_parameter(sections.parameter)?;
    parameter.require(Attribute::Passable, sections.parameter)?;
    parameter.check_entrypoints().map_err(|error| sections.parameter.fault(error.message))?;
    let storage = read_type(sections.storage, Attribute::Storable)?;
    check_type_depth(sections.parameter, &parameter, depth + 1)?;
    check_type_depth(sections.storage, &storage, depth)?;
    let with_storage = |ty: &Type| Type::pair(ty.clone(), storage.clone()).bounded(sections.storage);

    let (input, output) = (with_storage(&parameter)?, with_storage(&Type::list(Prim::operation.into()))?);
    let stored = |stack: Type, site| Checker { stack: Stack::new(&[stack]), site, provenance: Provenance::Stored };
    let code = stored(input, Site::Contract(&parameter)).body(sections.code, &output, depth + 1)?;
    let views = sections.views.iter().map(|&(name, [input, output, code])| {
        let (input, output) = (read_type(input, Attribute::Packable)?, read_type(output, Attribute::Packable)?);
        let code = stored(with_storage(&input)?, Site::View).body(code, &output, 0)?;
        Ok((name.to_owned(), CheckedView { input, output, code }))
    });
    Ok(Program { views: views.collect::<Checked<_>>()?, parameter, storage, code })
}

fn function(function: Function<'_>, depth: usize) -> Checked<'_, Value> {
    let itself = function.recursive.then(|| Type::lambda(function.input.clone(), function.output.clone()));
    let stack: Vec<Type> = std::iter::once(function.input.clone()).chain(itself).collect();
    let checker = Checker { stack: Stack::new(&stack), site: Site::Lambda, provenance: function.provenance };
    let code = checker.body(function.source, &function.output, depth + 1)?;
    Ok(function.with_code(code))
}

impl Checker<'_> {
    /// Checks code that must fail or leave `output` alone on the stack.
    fn body<'a>(mut self, node: &'a Micheline, output: &Type, depth: usize) -> Checked<'a, Code> {
        let (code, flow) = self.code(node, depth)?;
        if flow == Flow::Continues && !self.stack.top_first().eq([output]) {
            let (expected, found) = (output.excerpt(), self.stack.excerpt());
            return Err(node.fault(format!("this code must leave [{expected}], but leaves {found}")));
        }
        Ok(code)
    }

    fn code<'a>(&mut self, node: &'a Micheline, depth: usize) -> Checked<'a, (Code, Flow)> {
        let mut steps = Vec::new();
        let flow = self.append(node, depth, &mut steps)?;
        Ok((steps.into(), flow))
    }

    fn append<'a>(&mut self, node: &'a Micheline, depth: usize, steps: &mut Vec<Step>) -> Checked<'a, Flow> {
        if depth > MAX_DEPTH + 1 {
            return Err(node.fault(too_deep()));
        }
        match node {
            Micheline::App(prim, ..) => grow(|| self.instruction(node, *prim, depth, steps)),
            Micheline::Seq(items) => {
                let mut flow = Flow::Continues;
                for (item, depth) in items.iter().zip(depth + 1..) {
                    if flow == Flow::Fails {
                        return Err(item.fault(format!("`{}` comes after code that always fails", item.excerpt())));
                    }
                    flow = grow(|| self.append(item, depth, steps))?;
                }
                Ok(flow)
            }
            _ => Err(node.expected("an instruction")),
        }
    }

    fn bad_stack<'a>(&self, node: &'a Micheline) -> Fault<'a> {
        node.fault(format!("`{}` does not apply to the stack {}", node.excerpt(), self.stack.excerpt()))
    }

    fn top<'a>(&self, node: &'a Micheline, depth: usize) -> Checked<'a, &Type> {
        self.stack.get(depth).ok_or_else(|| self.bad_stack(node))
    }

    /// Replaces the top `taken` types by the results, given top first.
    fn replace<'a>(&mut self, node: &'a Micheline, taken: usize, results: &[Type]) -> Checked<'a, ()> {
        if self.stack.take(taken).is_none() {
            return Err(self.bad_stack(node));
        }
        results.iter().rev().try_for_each(|ty| ty.clone().bounded(node).map(|ty| self.stack.push(ty)))
    }
}
