//! Reads the declarations in order, so that each sees only those before it.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::checker::Checker;
use crate::code::Code;
use crate::declarations::Function;
use crate::describe::suggestion;
use crate::host::primitive;
use crate::problem::{OrProblem, Problem};
use crate::repr::{self, Layouts, Types};
use crate::term::{Production, Sort, Term, View};

#[derive(Default)]
pub(super) struct Declared {
    pub problems: Vec<Problem>,
    /// The positions of the functions that can be called, but whose bodies were refused.
    pub unusable_bodies: Vec<usize>,
    pub views: Vec<DeclaredView>,
    /// The functions of the root file.
    pub own: Vec<Term>,
    /// The aliases and functions that were refused. What uses one is not reported too.
    pub refused: FxHashSet<(Production, Term)>,
}

pub(super) struct DeclaredView {
    pub name: Term,
    pub function: Term,
    /// The function that it is declared `for`.
    pub owner: Option<Term>,
    /// How many functions come before it.
    pub visible: usize,
}

impl Checker<'_> {
    pub(super) fn declare_all(&mut self, declarations: &[(Term, bool)]) -> Declared {
        let mut declared = Declared::default();
        let mut layouts = Layouts::default();
        for &(declaration, _) in declarations {
            declared.problems.extend(layouts.declare(self.machine.terms, declaration).err().map(|problem| *problem));
            match self.machine.terms.view(declaration) {
                View::Node(Production::decl_type, &[name, ..]) => self.written_types.entry(name).or_insert(declaration),
                View::Node(Production::decl_def, &[name, ..]) => {
                    self.written_functions.entry(name).or_insert(declaration)
                }
                _ => continue,
            };
        }
        self.machine.host.types = Types::new(layouts);
        // A `layout` holds wherever it stands, so one that names a function is read after them all.
        let (intents, others): (Vec<_>, Vec<_>) =
            declarations.iter().partition(|it| self.machine.terms.production(it.0) == Some(Production::decl_intent));
        for (declaration, is_own) in others.into_iter().chain(intents) {
            let result =
                self.require_fragment(declaration).and_then(|()| self.declare(declaration, is_own, &mut declared));
            if let Err(problem) = result
                && !self.mentions(declaration, &declared.refused)
            {
                declared.problems.push(*problem);
            }
        }
        declared
    }

    fn declare(&mut self, written: Term, is_own: bool, declared: &mut Declared) -> OrProblem<()> {
        self.machine.host.visible = self.machine.host.declarations.functions().len();
        let declaration = self.rewrite(written)?;
        match self.machine.terms.view(declaration) {
            View::Node(Production::decl_type, &[name, ty]) => {
                self.require_first(name, self.aliases.get_key_value(&name).map(|(&first, _)| first), "type")?;
                self.require_usable_alias(name)?;
                let ty = self.normalise(ty).inspect_err(|_| declared.refuse(Production::ty_name, name))?;
                Arc::make_mut(&mut self.aliases).insert(name, ty);
                if matches!(
                    repr::shape(self.machine.terms, ty),
                    Some(repr::Shape::Record([_, ..]) | repr::Shape::Variant(_))
                ) {
                    Arc::make_mut(&mut self.machine.host.declarations).type_names.entry(ty).or_insert(name);
                }
            }
            View::Node(Production::decl_def, &[name, input, output, body]) => {
                self.require_first(
                    name,
                    self.machine.host.declarations.function(name).map(|first| first.name),
                    "function",
                )?;
                declared.own.extend(is_own.then_some(name));
                let types = self.normalise(input).and_then(|input| Ok([input, self.normalise(output)?]));
                let types = types.inspect_err(|_| declared.refuse(Production::f_name, name))?;
                self.define(declaration, name, types, body, declared)?;
            }
            View::Node(
                Production::decl_view
                | Production::decl_named_view
                | Production::decl_view_for
                | Production::decl_named_view_for,
                &[name, function, ref owner @ ..],
            ) => {
                let (owner, spelling) = (owner.first().copied(), self.machine.terms.spelling(name).to_owned());
                let name = self.machine.terms.name(&spelling).at(name.place);
                declared.views.push(DeclaredView { name, function, owner, visible: self.machine.host.visible });
            }
            View::Node(Production::decl_intent, &[intent]) => self.require_input(intent)?,
            View::Node(
                Production::decl_import
                | Production::decl_record_layout
                | Production::decl_variant_layout
                | Production::decl_data_layout,
                _,
            ) => {}
            _ => {
                let problem = Problem::new(Code::NoRule, "this kind of declaration has no meaning yet");
                return Err(problem
                    .at(self.machine.terms.span(written), "")
                    .advise("give it a sugar rule to `type` or `def`"));
            }
        }
        Ok(())
    }

    fn define(
        &mut self,
        declaration: Term,
        name: Term,
        [input, output]: [Term; 2],
        written: Term,
        declared: &mut Declared,
    ) -> OrProblem<()> {
        let parameters = repr::fields(self.machine.terms, input).unwrap_or_default();
        self.machine.host.variables = parameters.iter().map(|&[label, _]| label).collect();
        let elaborated = self.elaborate(written);
        let (terms, host) = (&*self.machine.terms, &self.machine.host);
        let hiding = host.variables.iter().filter(|&&name| primitive(Sort::f, terms.spelling(name)).is_some());
        self.hiding.extend(hiding.map(|&name| (host.visible, name)));
        if elaborated.is_err() || self.mentions(written, &declared.refused) {
            declared.unusable_bodies.push(self.machine.host.visible);
        }
        let body = *elaborated.as_ref().unwrap_or(&written);
        let definition = self.rebuild(declaration, &[name, input, output, body]);
        let storage = self.machine.host.types.layouts().storage(name);
        Arc::make_mut(&mut self.machine.host.declarations).add(Function {
            name,
            definition,
            input,
            output,
            body,
            storage,
        });
        elaborated.map(drop)
    }

    /// A `layout` that names a function's storage names one of its inputs.
    fn require_input(&self, intent: Term) -> OrProblem<()> {
        let terms = &*self.machine.terms;
        let Some([name, label]) = terms.parts(intent, Production::intent_storage) else { return Ok(()) };
        let function = self.machine.host.declarations.function(name).ok_or_else(|| self.unknown_function(name))?;
        let inputs = repr::fields(terms, function.input).unwrap_or_default().iter().map(|&[input, _]| input);
        if inputs.clone().any(|input| input == label) {
            return Ok(());
        }
        let message = format!("`{}` has no input `{}`", terms.spelling(name), terms.spelling(label));
        let help = suggestion(terms.spelling(label), inputs.map(|input| terms.spelling(input)));
        Err(Problem::new(Code::UnknownVariable, message).at(terms.span(label), "").help(help))
    }

    pub(super) fn require_first(&self, name: Term, earlier: Option<Term>, kind: &str) -> OrProblem<()> {
        let terms = &*self.machine.terms;
        earlier.map_or(Ok(()), |earlier| {
            Err(Problem::new(
                Code::DuplicateDeclaration,
                format!("the {kind} `{}` is declared twice", terms.spelling(name)),
            )
            .at(terms.span(name), "declared again")
            .at(terms.span(earlier), "first declared here")
            .advise("rename one of them"))
        })
    }

    /// Whether the text names something refused that is declared before it.
    fn mentions(&self, written: Term, refused: &FxHashSet<(Production, Term)>) -> bool {
        let terms = &*self.machine.terms;
        let own = terms.children(written).first().copied();
        let mut pending = if refused.is_empty() { Vec::new() } else { vec![written] };
        while let Some(term) = pending.pop() {
            if matches!(terms.view(term), View::Node(production, &[name]) if Some(name) != own && refused.contains(&(production, name)))
            {
                return true;
            }
            pending.extend(terms.children(term));
        }
        false
    }
}

impl Declared {
    pub fn own_except_views(&self) -> Vec<Term> {
        let views: FxHashSet<Term> = self.views.iter().map(|view| view.function).collect();
        self.own.iter().copied().filter(|name| !views.contains(name)).collect()
    }

    /// `mention` is the production by which other code names it.
    fn refuse(&mut self, mention: Production, name: Term) {
        self.refused.insert((mention, name));
    }
}
