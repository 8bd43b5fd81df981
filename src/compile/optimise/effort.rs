//! How much work the searches may do. It is counted and never timed, so a script is the same on every machine.
//!
//! The inner search counts values visited. All else counts the items that annealing follows.

/// A routine of more steps is far too large to deploy, and skips the passes that need the types on the stack.
const LARGEST_TYPED: u64 = 50_000;

/// What a value visited by the inner search weighs, and a line that goes through all the passes but annealing.
pub const WORK_PER_VISIT: u64 = 5;
pub const WORK_PER_LINE: u64 = 150;

/// The outer search has room for about so many trials, unless each would then anneal for longer than so much a line.
const TRIALS: u64 = 30;
const LONGEST_TRIAL: u64 = 2_000;

/// Annealing for longer than so much a line gains less than starting again does.
const LONGEST_ANNEALING: u64 = 50_000;

/// For a whole program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// Of the first inner search.
    pub search: u64,
    /// Of all that follows.
    pub finishing: u64,
    /// A routine gets at most so much for each pair of its lines, as a small one soon has nothing left to find.
    pub per_pair: u64,
}

impl Budget {
    pub const QUICK: Budget = Budget { search: 30_000, finishing: 300_000, per_pair: 60 };
    /// Of `albert optimise`: a second or two, as nobody runs it after every edit.
    pub const PATIENT: Budget = Budget { search: 300_000, finishing: 15_000_000, per_pair: 300 };
    /// Of `-O2`.
    pub const THOROUGH: Budget = Budget { search: 3_000_000, finishing: 300_000_000, per_pair: 10_000 };

    /// Routines share it in proportion to their sizes.
    pub fn share(self, size: u64, of_program: u64) -> Budget {
        let [search, finishing] = [self.search, self.finishing].map(|it| it * size / of_program.max(1));
        Budget { search, finishing, ..self }
    }
}

pub fn uses_types(steps: u64) -> bool {
    steps <= LARGEST_TYPED
}

/// How one routine spends its budget after the first inner search.
#[derive(Clone, Copy, Default)]
pub struct Effort {
    /// The lines of its flow.
    pub lines: u64,
    /// Of the outer search, and of the inner search and the annealing in each of its trials.
    pub refining: u64,
    pub settling: u64,
    pub annealing: u64,
    /// How often the best code is annealed again, and with how much work.
    pub last_rounds: u64,
    pub last_annealing: u64,
    per_pair: u64,
}

impl Effort {
    pub fn new(Budget { search, finishing, per_pair }: Budget, lines: u64) -> Effort {
        let total = finishing.min(per_pair * lines * lines);
        let (refining, last_rounds) = (total / 2, (total / 2 / (LONGEST_ANNEALING * lines).max(1)).max(2));
        let annealing = (refining / TRIALS).min(LONGEST_TRIAL * lines);
        Effort {
            lines,
            refining,
            settling: search.min((annealing / WORK_PER_VISIT).max(15 * lines)),
            annealing,
            last_rounds,
            last_annealing: total / 2 / last_rounds,
            per_pair,
        }
    }

    /// Of annealing an outlined body, which later rounds leave as it is.
    pub fn for_body(self, lines: u64) -> u64 {
        self.annealing.min(self.per_pair * lines * lines / 2)
    }
}
