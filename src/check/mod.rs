//! The paper's three steps: inline aliases, sort, and type. Sugar is rewritten between the last two.

mod contract;
mod declare;
mod derivation;
mod explain;
mod latex;
mod normalise;
mod sugar;
mod views;
mod walk;
mod warnings;
mod wording;

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

pub use contract::Contract;
pub use derivation::{Style, derivation};
pub use explain::explain;
pub use views::View;

use crate::declarations::Declarations;
use crate::engine::{Budget, Coverage, Derivation, Fragments, Judgement, Machine, Settings};
use crate::host::{Host, Typing};
use crate::problem::{OrProblem, Problem};
use crate::repr::Types;
use crate::term::{Place, Production, Term, Terms};

/// Rules applied for each node of the program, and for any program. Only sugar that never ends needs more.
const STEPS_PER_NODE: u64 = 64;
const STEPS: u64 = 5_000_000;
/// Bytes of terms and derivation: for each node, for any program, and at most.
const MEMORY_PER_NODE: usize = 256;
const MEMORY: usize = 192 << 20;
const MOST_MEMORY: usize = 640 << 20;
const DEPTH: usize = 50_000;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The contract's function.
    pub main: Option<String>,
    pub fragments: Fragments,
    pub coverage: Coverage,
}

/// A program that the rules accept, and the derivation that says why.
#[derive(Clone)]
pub struct Typed {
    pub declarations: Arc<Declarations>,
    pub types: Types,
    pub derivation: Derivation,
    pub settings: Settings,
    /// None for a library.
    pub contract: Option<Contract>,
    /// Each function's position and a context that it was typed in.
    pub instances: Vec<(usize, Term)>,
    /// About the interface that the chain will see.
    pub warnings: Arc<[Problem]>,
    /// The views that are declared `for` a function.
    owned_views: Arc<[View]>,
    why_no_contract: Box<Problem>,
    aliases: Arc<FxHashMap<Term, Term>>,
}

impl Typed {
    /// The contract, or why this is only a library.
    pub fn require_contract(&self) -> OrProblem<&Contract> {
        self.contract.as_ref().ok_or_else(|| self.why_no_contract.clone())
    }

    /// The views of the script that `create_contract` makes of a function.
    pub fn views_for(&self, function: Term) -> impl Iterator<Item = &View> {
        self.owned_views.iter().filter(move |view| view.owner == Some(function))
    }

    /// The types of the operands at one occurrence of a function symbol.
    fn operands_of(&self, terms: &Terms, symbol: Term) -> Vec<Term> {
        let lists = self.derivation.about(Judgement::typing_f, symbol).filter_map(|entry| entry.inputs.last().copied());
        lists.flat_map(|operands| terms.children(operands)).copied().collect()
    }

    /// For running the rules on code that stands in this context.
    pub fn host(&self, context: Term) -> Host<'_> {
        let mut host = Host::new(self.declarations.clone(), self.types.clone());
        host.typing = Some(Typing { derivation: &self.derivation, context });
        host
    }
}

struct Checker<'t> {
    machine: Machine<'t, Host<'static>>,
    /// The normal form of each alias.
    aliases: Arc<FxHashMap<Term, Term>>,
    /// The declarations as written, by their names.
    written_types: FxHashMap<Term, Term>,
    written_functions: FxHashMap<Term, Term>,
    /// Where each record and variant type is first spelt out with its labels.
    type_places: FxHashMap<Term, Place>,
    /// The variables that hide a primitive, each after the position of its function.
    hiding: FxHashSet<(usize, Term)>,
    /// The nodes that sugar has been through.
    seen: Vec<bool>,
    /// The names that have been looked at for suggestions.
    compared: Cell<usize>,
    /// How many more changes may be tried, for advice.
    trials_left: usize,
}

impl<'t> Checker<'t> {
    fn new(
        terms: &'t mut Terms,
        host: Host<'static>,
        mut settings: Settings,
        aliases: Arc<FxHashMap<Term, Term>>,
    ) -> Self {
        let memory = (MEMORY + MEMORY_PER_NODE * terms.count()).min(MOST_MEMORY);
        settings.budget = Budget { steps: STEPS + STEPS_PER_NODE * terms.count() as u64, memory, depth: DEPTH };
        let (written_types, written_functions, type_places, hiding, seen, compared) = Default::default();
        Self {
            machine: Machine::new(terms, host, settings),
            aliases,
            written_types,
            written_functions,
            type_places,
            hiding,
            seen,
            compared,
            trials_left: wording::MOST_TRIALS,
        }
    }

    fn resume(terms: &'t mut Terms, typed: &Typed) -> Self {
        let host = Host::new(typed.declarations.clone(), typed.types.clone());
        Self::new(terms, host, typed.settings.clone(), typed.aliases.clone())
    }

    /// Derives a judgement that has to hold.
    fn require<const N: usize>(&mut self, judgement: Judgement, inputs: &[Term]) -> OrProblem<[Term; N]> {
        self.machine.explains = true;
        self.machine.derive(judgement, inputs).map_err(|stop| self.word(stop))
    }

    /// Types the functions that `root` reaches, each once for each context, and keeps the first problem of each.
    fn discharge(&mut self, root: [Term; 2], progress: &mut Progress) {
        let mut pending = vec![root];
        while let Some([context, name]) = pending.pop() {
            let declarations = &self.machine.host.declarations;
            let Some(position) = declarations.position(name) else { continue };
            let name = declarations.functions()[position].name;
            progress.reached.insert(position);
            if progress.refused.contains_key(&position) || !progress.typed.insert((position, context)) {
                continue;
            }
            self.machine.host.visible = position;
            if let Err(problem) = self.require::<0>(Judgement::typing_def, &[context, name]) {
                progress.refused.insert(position, Some(*problem));
            }
            pending.extend(
                self.machine.obligations.drain(..).filter_map(|(_, inputs)| <[Term; 2]>::try_from(inputs).ok()),
            );
        }
    }
}

#[derive(Default)]
struct Progress {
    typed: FxHashSet<(usize, Term)>,
    reached: FxHashSet<usize>,
    /// By position. There is no problem to add for a function whose body was refused before typing.
    refused: BTreeMap<usize, Option<Problem>>,
}

/// Checks declarations, each marked if it comes from the root file. Every function that has a problem gives one.
pub fn program(terms: &mut Terms, declarations: &[(Term, bool)], options: &Options) -> Result<Typed, Vec<Problem>> {
    let budget = Budget { steps: STEPS, memory: MEMORY, depth: DEPTH };
    let settings = Settings { fragments: options.fragments.clone(), coverage: options.coverage.clone(), budget };
    let mut checker = Checker::new(terms, Host::new(Arc::default(), Types::default()), settings, Arc::default());
    let declared = checker.declare_all(declarations);
    let mut problems = declared.problems.clone();
    let mut progress = Progress::default();
    progress.refused.extend(declared.unusable_bodies.iter().map(|&position| (position, None)));

    checker.machine.derivation = Some(Derivation::default());
    let found = checker.find_contract(&declared, options, &mut problems);
    let (mut contract, why_no_contract) =
        (found.as_ref().ok().cloned(), found.err().unwrap_or_else(contract::none_defined));
    let mut views = checker.views(&declared, contract.as_ref(), &mut problems);
    if let Some(Contract { function, context, views: own, .. }) = &mut contract {
        own.extend(views.iter().filter(|view| view.owner.is_none_or(|owner| owner == function.name)).cloned());
        checker.discharge([*context, function.name], &mut progress);
    }
    views.iter().for_each(|view| checker.discharge([view.context, view.function.name], &mut progress));
    views.retain(|view| view.owner.is_some());
    // Callers come first, since they decide the context of what they call.
    for (position, function) in checker.machine.host.declarations.clone().functions().iter().enumerate().rev() {
        if !progress.reached.contains(&position) {
            let context = checker.context_of_unused(function, contract.as_ref());
            checker.discharge([context, function.name], &mut progress);
        }
    }
    problems.extend(progress.refused.into_values().flatten());
    if !problems.is_empty() {
        problems.sort_by_key(|problem| problem.labels.first().map(|&(span, _)| span));
        problems.dedup();
        return Err(problems);
    }

    let mut instances = Vec::from_iter(progress.typed);
    instances.sort_by_key(|&(position, context)| (position, context.id()));
    let Checker { mut machine, aliases, type_places, .. } = checker;
    let mut derivation = machine.derivation.take().unwrap_or_default();
    derivation.index(machine.terms.count());
    let settings = machine.settings().clone();
    let mut typed = Typed {
        declarations: machine.host.declarations,
        types: machine.host.types,
        derivation,
        settings,
        contract,
        instances,
        warnings: Arc::default(),
        owned_views: views.into(),
        why_no_contract,
        aliases,
    };
    let (own, is_main_named) = (declared.own_except_views(), options.main.is_some());
    typed.warnings =
        warnings::of_interface(terms, &typed, &warnings::Written { types: type_places, own, is_main_named }).into();
    Ok(typed)
}

/// Types a parameter or a storage given from outside, and gives the argument to evaluate.
pub fn value(terms: &mut Terms, typed: &mut Typed, written: Term, ty: Term) -> OrProblem<Term> {
    let mut checker = Checker::resume(terms, typed);
    let ascribed = checker.machine.terms.written(Production::arg_ascribed, &[written, ty], written.place);
    let argument = checker.elaborate(ascribed)?;
    let context = checker.machine.terms.node(Production::context_input, &[]);
    checker.machine.derivation = Some(std::mem::take(&mut typed.derivation));
    let result = checker.require::<1>(Judgement::typing_arg, &[context, argument]);
    let mut progress = Progress { typed: typed.instances.iter().copied().collect(), ..Progress::default() };
    for (_, inputs) in std::mem::take(&mut checker.machine.obligations) {
        inputs.try_into().into_iter().for_each(|root| checker.discharge(root, &mut progress));
    }
    typed.derivation = checker.machine.derivation.take().unwrap_or_default();
    typed.derivation.index(checker.machine.terms.count());
    result?;
    progress.refused.into_values().flatten().next().map_or(Ok(argument), |problem| Err(Box::new(problem)))
}

/// Normalises a type written outside the program, with the program's aliases.
pub fn ty(terms: &mut Terms, typed: &Typed, written: Term) -> OrProblem<Term> {
    Checker::resume(terms, typed).normalise(written)
}
