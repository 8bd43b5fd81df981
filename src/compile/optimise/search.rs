//! Looks for the answers that give the cheapest code, by hill climbing: it changes one answer, compiles again, and keeps
//! the change if the code is cheaper. Any answers give correct code, so the search needs no argument of its own.
//!
//! The questions of the graph passes come first, since each trial of one runs every pass again. The others need only
//! scheduling and the stack. The budget counts work, never time, so the output is the same on every machine.

use super::choices::{Alternative, Answers, Asked, Choices, Point, Question, Region};
use super::cost::Cost;

/// All the questions are tried at most so many times, whatever the budget.
const MOST_SWEEPS: usize = 8;

/// What is searched: the compilation of one routine, in two halves. Each half reports the work that it took.
pub trait Trial {
    /// What the first half gives to the second.
    type Shape;

    /// A question of the second half that can undo the gain of any in the first, and is settled alongside them.
    const LEADING: fn() -> Asked;

    fn shape(&mut self, choices: &mut Choices) -> (Self::Shape, Work);

    /// The cost of each region; `None` if the answers give no code.
    fn costs(&mut self, shape: &Self::Shape, choices: &mut Choices) -> (Option<Vec<Cost>>, Work);

    /// For each region, whether it holds no other, so that a change in it leaves the others as they are.
    fn independent_regions(shape: &Self::Shape) -> &[bool];
}

/// In values visited.
pub type Work = usize;

/// Leaves the best answers that it found in `choices`, and gives the shape that goes with them.
pub fn search<T: Trial>(trial: &mut T, choices: &mut Choices, budget: Work) -> T::Shape {
    let mut search = Search { trial, choices, budget };
    let shape = search.settle_shape();
    search.settle_code(&shape);
    shape
}

struct Search<'a, T> {
    trial: &'a mut T,
    choices: &'a mut Choices,
    /// What is left.
    budget: Work,
}

/// The cheapest answers so far.
struct Best {
    cost: Cost,
    answers: Answers,
}

/// An answer that is yet to be tried, as an offset from whatever the answer is by then.
#[derive(Clone, Copy)]
struct Change {
    asked: Asked,
    offset: Alternative,
}

/// Of the regions.
struct Costs(Option<Vec<Cost>>);

impl Costs {
    fn total(&self) -> Cost {
        self.0.as_ref().map_or(Cost::IMPOSSIBLE, |costs| costs.iter().copied().sum())
    }
}

impl<T: Trial> Search<'_, T> {
    fn shape(&mut self) -> T::Shape {
        let (shape, work) = self.trial.shape(self.choices);
        self.budget = self.budget.saturating_sub(work);
        shape
    }

    fn costs(&mut self, shape: &T::Shape) -> Costs {
        let (costs, work) = self.trial.costs(shape, self.choices);
        self.budget = self.budget.saturating_sub(work);
        Costs(costs)
    }

    fn recording<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> (R, Vec<Asked>) {
        self.choices.start_recording();
        (work(self), self.choices.stop_recording())
    }

    fn as_best(&self, cost: Cost) -> Best {
        Best { cost, answers: self.choices.answers.clone() }
    }

    /// Tries the other answer to each question of the first half, with up to half of the budget.
    fn settle_shape(&mut self) -> T::Shape {
        let reserve = self.budget / 2;
        let (mut best_shape, questions) = self.recording(Self::shape);
        let cost = self.settle_leading(&best_shape);
        let mut best = self.as_best(cost);
        for asked @ Asked { point, .. } in questions {
            if self.budget <= reserve {
                break;
            }
            let other = asked.shifted(self.choices.alternative(point), Alternative::OPPOSITE);
            self.choices.set(point, other);
            let shape = self.shape();
            let cost = match point.question {
                Question::Factor | Question::JoinWhole => self.settle_leading(&shape),
                _ => self.costs(&shape).total(),
            };
            if cost < best.cost {
                (best_shape, best) = (shape, self.as_best(cost));
            }
            self.choices.answers.clone_from(&best.answers);
        }
        best_shape
    }

    /// Adopts the best answer to [`Trial::LEADING`], and gives its cost.
    fn settle_leading(&mut self, shape: &T::Shape) -> Cost {
        if self.budget == 0 {
            return Cost::IMPOSSIBLE;
        }
        let asked = T::LEADING();
        let costs = asked.alternatives().map(|alternative| {
            self.choices.set(asked.point, alternative);
            (self.costs(shape).total(), alternative)
        });
        let (cost, alternative) = costs.min().unwrap_or_default();
        self.choices.set(asked.point, alternative);
        cost
    }

    /// Sweeps over the questions of the second half. An answer can bring new questions, so each sweep asks afresh.
    fn settle_code(&mut self, shape: &T::Shape) {
        let mut best = self.as_best(Cost::IMPOSSIBLE);
        for sweep in 0..MOST_SWEEPS {
            if self.budget == 0 {
                break;
            }
            let (costs, questions) = self.recording(|this| this.costs(shape));
            let queues = queues(&questions, T::independent_regions(shape));
            self.sweep(shape, costs, queues, sweep > 0, &mut best);
        }
        if self.costs(shape).total() > best.cost {
            self.choices.answers = best.answers;
        }
    }

    /// Tries each change. Entrypoints hardly affect each other, so one trial tests a change in each. If it
    /// `moves_sideways`, it also keeps changes that cost nothing, as they may open the way to a gain.
    fn sweep(
        &mut self,
        shape: &T::Shape,
        mut costs: Costs,
        mut queues: Vec<Vec<Change>>,
        moves_sideways: bool,
        best: &mut Best,
    ) {
        let is_better = |new: Cost, old: Cost| new < old || (moves_sideways && new == old);
        while self.budget > 0 {
            if costs.total() < best.cost {
                *best = self.as_best(costs.total());
            }
            let changes = next_changes(&mut queues);
            if changes.is_empty() {
                break;
            }
            let undo: Vec<(Point, Alternative)> = changes.into_iter().map(|change| self.make(change)).collect();
            let trial = self.costs(shape);
            if let [(point, old)] = undo[..] {
                if is_better(trial.total(), costs.total()) {
                    costs = trial;
                } else {
                    self.choices.set(point, old);
                }
                continue;
            }
            for (point, old) in undo {
                let region = point.region.index();
                match (&trial.0, &mut costs.0) {
                    (Some(trial), Some(costs)) if is_better(trial[region], costs[region]) => {
                        costs[region] = trial[region]
                    }
                    _ => _ = self.choices.set(point, old),
                }
            }
        }
    }

    /// Gives what undoes the change.
    fn make(&mut self, Change { asked, offset }: Change) -> (Point, Alternative) {
        let new = asked.shifted(self.choices.alternative(asked.point), offset);
        (asked.point, self.choices.set(asked.point, new))
    }
}

/// The changes to try in each independent region, the first last. Those of all other regions count as shared.
fn queues(questions: &[Asked], is_independent: &[bool]) -> Vec<Vec<Change>> {
    let mut queues = vec![Vec::new(); is_independent.len()];
    for &asked in questions.iter().rev() {
        let region = if is_independent[asked.point.region.index()] { asked.point.region } else { Region::SHARED };
        queues[region.index()].extend(asked.alternatives().skip(1).rev().map(|offset| Change { asked, offset }));
    }
    queues
}

/// One shared change, or one change in each independent region: whichever has the question that matters most.
fn next_changes(queues: &mut [Vec<Change>]) -> Vec<Change> {
    let next_question = |queue: &Vec<Change>| queue.last().map(|change| change.asked.point.question);
    let first = queues.iter().filter_map(next_question).min();
    let (shared, independent) = queues.split_at_mut(1);
    let taken = if next_question(&shared[0]) == first { shared } else { independent };
    taken.iter_mut().filter_map(Vec::pop).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Asks one question in the first half, and two in each of three entrypoints in the second.
    struct Puzzle {
        /// The bytes of an entrypoint for its answers; `None` if they give no code.
        bytes: fn(Region, [bool; 2]) -> Option<u32>,
        trials: usize,
    }

    const ENTRYPOINTS: [Region; 3] = [Region(1), Region(2), Region(3)];

    fn answers(choices: &mut Choices, region: Region) -> [bool; 2] {
        [Question::Hoist, Question::Pin].map(|question| choices.choose(question, region, 7, false))
    }

    impl Trial for Puzzle {
        /// The bytes of the shared code.
        type Shape = u32;

        const LEADING: fn() -> Asked = || Asked::with_answers::<bool>(Point::of_routine(Question::UnpackStorage));

        fn shape(&mut self, choices: &mut Choices) -> (u32, Work) {
            (if choices.choose_shared(Question::Defer, 0, false) { 10 } else { 20 }, 1)
        }

        fn costs(&mut self, shape: &u32, choices: &mut Choices) -> (Option<Vec<Cost>>, Work) {
            self.trials += 1;
            let bytes = ENTRYPOINTS.map(|region| (self.bytes)(region, answers(choices, region)));
            ([Some(*shape)].into_iter().chain(bytes).map(|bytes| bytes.map(Cost::of_bytes)).collect(), 1)
        }

        fn independent_regions(_: &u32) -> &[bool] {
            &[false, true, true, true]
        }
    }

    /// The shape, the answers of each entrypoint, and the number of trials.
    fn solved(budget: Work, bytes: fn(Region, [bool; 2]) -> Option<u32>) -> (u32, [[bool; 2]; 3], usize) {
        let (mut puzzle, mut choices) = (Puzzle { bytes, trials: 0 }, Choices::default());
        let shape = search(&mut puzzle, &mut choices, budget);
        (shape, ENTRYPOINTS.map(|region| answers(&mut choices, region)), puzzle.trials)
    }

    const WANTED: [[bool; 2]; 3] = [[true, false], [false, true], [true, true]];

    fn wrong_answers(region: Region, answers: [bool; 2]) -> Option<u32> {
        Some(answers.iter().zip(WANTED[region.index() - 1]).filter(|(answer, wanted)| **answer != *wanted).count()
            as u32)
    }

    #[test]
    fn each_half_and_each_entrypoint_gets_its_best_answers() {
        let (shape, answers, _) = solved(1_000, wrong_answers);
        assert_eq!((shape, answers), (10, WANTED));
    }

    #[test]
    fn one_trial_tests_a_change_in_every_entrypoint() {
        // Three trials for the first half, one for the costs so far, one for each of two questions, and a last look.
        assert_eq!(solved(8, wrong_answers), (10, WANTED, 7));
    }

    #[test]
    fn without_a_budget_the_defaults_stand() {
        assert_eq!(solved(0, wrong_answers), (20, [[false; 2]; 3], 1));
    }

    #[test]
    fn a_change_that_costs_nothing_can_lead_to_a_gain() {
        let (_, answers, _) = solved(1_000, |_, answers| Some(if answers == [true; 2] { 1 } else { 5 }));
        assert_eq!(answers, [[true; 2]; 3]);
    }

    #[test]
    fn answers_that_give_no_code_are_never_kept() {
        let (_, answers, _) = solved(1_000, |_, [first, second]| (!first).then_some(u32::from(!second)));
        assert_eq!(answers, [[false, true]; 3]);
    }

    #[test]
    fn a_larger_budget_never_ends_worse() {
        let wrong = |budget| {
            ENTRYPOINTS.into_iter().zip(solved(budget, wrong_answers).1).filter_map(|(r, a)| wrong_answers(r, a)).sum()
        };
        let totals: Vec<u32> = (8..40).map(wrong).collect();
        assert!(totals.is_sorted_by(|earlier, later| earlier >= later), "{totals:?}");
    }
}
