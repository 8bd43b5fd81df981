//! The functions of a program, with their names and their types.

use rustc_hash::FxHashSet;

use super::build::{Builder, Built, Callee, Slots};
use super::hints::{Basis, Hints};
use super::operands::Place;
use super::{Function, Operand, Program};
use crate::decompile::labels::{Declarations, Inferred, Ty, literals};
use crate::decompile::names;
use crate::decompile::ssa::usage::Usage;
use crate::decompile::ssa::{self, FunctionId, Role};
use crate::host::primitive;
use crate::michelson::Type;
use crate::syntax::ast::{self, Decl, Rhs, Vty};
use crate::term::Sort;

const PARAMETER: &str = "parameter";
const STORAGE: &str = "storage";

/// The alias of a parameter under the annotation at its root.
const WRAPPED: &str = "entrypoints";

/// A pair is written out at each use, so a short script could make a program of millions of operands.
const MOST_OPERANDS: usize = 120_000;

pub fn build<'p>(program: &'p ssa::Program, inferred: Inferred<'p>) -> Built<Program> {
    let (types, callees, usage, places, steps) = Default::default();
    let (declarations, hints) = (Declarations::new(&[PARAMETER, STORAGE, WRAPPED]), Hints::default());
    let mut builder = Builder {
        program,
        inferred,
        declarations,
        hints,
        types,
        callees,
        operands_left: MOST_OPERANDS,
        usage,
        places,
        steps,
    };
    let wrapper = builder.declare_interface();
    let reached = program.reached();
    for (position, &id) in reached.iter().enumerate() {
        let callee = builder.declare(&program.functions[id.0], position);
        builder.callees.insert(id, callee);
    }
    // Callers first, so that a function's variables are named after what it is given.
    let functions = reached.iter().rev().map(|&id| builder.function(id, wrapper.as_deref()));
    let mut functions = functions.collect::<Built<Vec<_>>>()?;
    let mut taken = FxHashSet::default();
    // `main` has its name before any other.
    functions.iter_mut().take(1).for_each(|main| _ = taken.insert(main.name.clone()));
    functions.reverse();
    for function in functions.iter_mut().rev().skip(1).rev() {
        function.name = names::unique(&function.name, |name| taken.insert(name.to_owned()));
    }
    let Builder { declarations: Declarations { layouts, aliases, .. }, hints, .. } = builder;
    Ok(Program { declarations: layouts.into_iter().chain(aliases).collect(), functions, hints })
}

impl Builder<'_> {
    /// Gives the constructor that stands for an annotation at the root of the parameter.
    fn declare_interface(&mut self) -> Option<String> {
        let ssa::Program { parameter, storage, .. } = self.program;
        let [inner, storage] = [parameter, storage].map(|ty| self.inferred.annotated(ty));
        self.declarations.alias(&self.inferred.types, STORAGE, storage);
        let wrapper = parameter.field().map(|name| self.declarations.lone_constructor(name));
        self.declarations.alias(&self.inferred.types, if wrapper.is_some() { WRAPPED } else { PARAMETER }, inner);
        let wrapped =
            wrapper.iter().map(|label| Decl::type_(PARAMETER, Vty::cases([(label.as_str(), WRAPPED.into())])));
        self.declarations.aliases.extend(wrapped);
        wrapper
    }

    fn declare(&mut self, function: &ssa::Function, position: usize) -> Callee {
        let ssa::Program { parameter, storage, values, .. } = self.program;
        let (inputs, outputs) = match &function.role {
            Role::Main => (
                self.whole_slots(&[(PARAMETER, parameter), (STORAGE, storage)]),
                self.whole_slots(&[("operations", values.ty(function.outputs[0])), (STORAGE, storage)]),
            ),
            Role::View { input, output } => {
                (self.whole_slots(&[("argument", input), (STORAGE, storage)]), self.whole_slots(&[("result", output)]))
            }
            Role::Entrypoint | Role::Helper => {
                (self.slots_for(&function.body.params), self.slots_for(&function.outputs))
            }
        };
        Callee { position, inputs, outputs }
    }

    /// The chain's calling convention fixes the number of these.
    fn whole_slots(&mut self, fields: &[(&str, &Type)]) -> Slots {
        let mut slots = Slots::default();
        for (name, ty) in fields {
            let ty = self.inferred.annotated(ty);
            let var = self.variable(ty);
            self.hints.suggest(var, Basis::Source, name);
            slots.places.push((Place::whole(var), ty));
            slots.variables.push(var);
        }
        slots
    }

    fn function(&mut self, id: FunctionId, wrapper: Option<&str>) -> Built<Function> {
        let ssa::Function { name, role, body, .. } = &self.program.functions[id.0];
        let Callee { mut inputs, outputs, .. } = self.callees[&id].clone();
        let (storage, params) = (self.inferred.annotated(&self.program.storage), inputs.variables.clone());
        let mut written = |var: super::Var| self.field_of_signature(var, storage);
        let mut input_types = Vec::from_iter(params.iter().copied().map(&mut written));
        let output_types = outputs.variables.iter().map(|&var| (var, written(var))).collect();
        (self.usage, self.places) = (Usage::of(body, &self.program.values), Default::default());
        let block = self.block(params.clone(), |this| {
            if let (Role::Main, Some(label)) = (role, wrapper) {
                inputs.places[0].0 = Place::whole(this.unwrap(params[0], label.to_owned()));
            }
            this.bind_slots(&body.params, &inputs);
            this.statements(body)?;
            body.results.as_ref().map(|results| this.give(results, &outputs)).transpose()
        })?;
        let (view, own) = (matches!(role, Role::View { .. }).then(|| name.clone()), names::lower_case(name));
        let name = match role {
            Role::Main => {
                input_types[0] = PARAMETER.into();
                own
            }
            Role::View { .. } => names::compound(&own, "view"),
            // A function would hide the primitive of its name.
            Role::Entrypoint if primitive(Sort::f, &own).is_some() => names::compound(&own, "entrypoint"),
            Role::Helper if primitive(Sort::f, &own).is_some() => names::compound(&own, "helper"),
            _ => own,
        };
        Ok(Function { name, view, inputs: input_types, outputs: output_types, body: block })
    }

    /// The storage goes by its alias, whatever its type.
    fn field_of_signature(&mut self, var: super::Var, storage: Ty) -> ast::Ty {
        let ty = self.types[var.0];
        if ty == storage && self.hints.name(var) == STORAGE { STORAGE.into() } else { self.written(ty) }
    }

    fn unwrap(&mut self, parameter: super::Var, constructor: String) -> super::Var {
        let spelling = Box::new(move |mut operands: Vec<_>| {
            let subject = operands.pop().unwrap_or_else(literals::unit);
            Rhs::match_(subject, [(constructor.as_str(), "payload", Rhs::arg("payload"))])
        });
        let payload = self.assign(self.types[parameter.0], vec![Operand::Var(parameter)], spelling);
        self.hints.share(parameter, payload);
        payload
    }
}
