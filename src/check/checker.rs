//! The state that the steps of checking share. Each step adds its methods in a file of its own.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::typed::Typed;
use crate::engine::{Budget, Coverage, Fragments, Judgement, Machine, Settings};
use crate::host::Host;
use crate::problem::{OrProblem, Problem};
use crate::repr::Types;
use crate::term::{Place, Term, Terms};

/// Rules applied for each node of the program, and for any program. Only sugar that never ends needs more.
const STEPS_PER_NODE: u64 = 64;
const STEPS: u64 = 5_000_000;
/// Bytes of terms and derivation: for each node, for any program, and at most.
const MEMORY_PER_NODE: usize = 256;
const MEMORY: usize = 192 << 20;
const MOST_MEMORY: usize = 640 << 20;
const DEPTH: usize = 50_000;
/// The trials for all of a program's errors, since each of its functions may have one.
const MOST_TRIALS: usize = 5_000;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The contract's function.
    pub main: Option<String>,
    pub fragments: Fragments,
    pub coverage: Coverage,
}

pub(super) struct Checker<'t> {
    pub(super) machine: Machine<'t, Host<'static>>,
    /// The normal form of each alias.
    pub(super) aliases: Arc<FxHashMap<Term, Term>>,
    /// The declarations as written, by their names.
    pub(super) written_types: FxHashMap<Term, Term>,
    pub(super) written_functions: FxHashMap<Term, Term>,
    /// Where each record and variant type is first spelt out with its labels.
    pub(super) type_places: FxHashMap<Term, Place>,
    /// The variables that hide a primitive, each after the position of its function.
    pub(super) hiding: FxHashSet<(usize, Term)>,
    /// The nodes that sugar has been through.
    pub(super) seen: Vec<bool>,
    /// The names that have been looked at for suggestions.
    pub(super) compared: Cell<usize>,
    /// How many more changes may be tried, for advice.
    pub(super) trials_left: usize,
}

impl<'t> Checker<'t> {
    pub(super) fn start(terms: &'t mut Terms, options: &Options) -> Self {
        let budget = Budget { steps: STEPS, memory: MEMORY, depth: DEPTH };
        let settings = Settings { fragments: options.fragments.clone(), coverage: options.coverage.clone(), budget };
        Self::new(terms, Host::new(Arc::default(), Types::default()), settings, Arc::default())
    }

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
            trials_left: MOST_TRIALS,
        }
    }

    pub(super) fn resume(terms: &'t mut Terms, typed: &Typed) -> Self {
        let host = Host::new(typed.declarations.clone(), typed.types.clone());
        Self::new(terms, host, typed.settings.clone(), typed.aliases.clone())
    }

    /// Derives a judgement that has to hold.
    pub(super) fn require<const N: usize>(&mut self, judgement: Judgement, inputs: &[Term]) -> OrProblem<[Term; N]> {
        self.machine.explains = true;
        self.machine.derive(judgement, inputs).map_err(|stop| self.word(stop))
    }

    /// Types the functions that `root` reaches, each once for each context, and keeps the first problem of each.
    pub(super) fn discharge(&mut self, root: [Term; 2], progress: &mut Progress) {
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
pub(super) struct Progress {
    pub(super) typed: FxHashSet<(usize, Term)>,
    pub(super) reached: FxHashSet<usize>,
    /// By position. There is no problem to add for a function whose body was refused before typing.
    pub(super) refused: BTreeMap<usize, Option<Problem>>,
}
