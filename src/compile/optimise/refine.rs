//! The outer search. The [inner one](super::search) judges answers by the first allocation of the stack, which is quick,
//! but cannot tell what sharing and restacking will make of them. This one holds one answer at another value, lets the
//! inner search settle the rest around it, finishes the code, and keeps the change if that code is cheaper.
//!
//! Like the inner search, it counts work and reads no clock.

use super::choices::{Asked, Choices, Question};
use super::cost::Cost;

/// The compilation of one routine, from its answers to its code.
pub trait Finishing {
    type Code;

    /// Changes the answers that are not held to suit those that are. Gives the work that it took.
    fn settle(&mut self, choices: &mut Choices) -> u64;

    /// With its cost, and the work that it took; `None` if the answers give no code.
    fn finish(&mut self, choices: &mut Choices) -> (Option<(Self::Code, Cost)>, u64);
}

/// The answers and their code.
struct Best<C> {
    choices: Choices,
    code: C,
    cost: Cost,
    questions: Vec<Asked>,
}

/// Starts from settled answers, and leaves the best in `choices`. It begins no trial that the `budget` may not cover.
pub fn refine<F: Finishing>(routine: &mut F, choices: &mut Choices, budget: u64) -> Option<F::Code> {
    let (best, mut dearest) = finished(routine, choices.clone());
    let (mut best, mut spent, mut tried) = (best?, dearest, Vec::new());
    let mut has_gained = false;
    while spent + dearest <= budget {
        let mut changes =
            best.questions.iter().flat_map(|&asked| asked.alternatives().skip(1).map(move |it| (asked, it)));
        let Some((asked, offset)) = changes.find(|change| !tried.contains(change)) else {
            // A gain may have made another change worth while.
            tried.clear();
            match std::mem::take(&mut has_gained) {
                true => continue,
                false => break,
            }
        };
        tried.push((asked, offset));
        let mut choices = best.choices.clone();
        choices.hold(asked.point, asked.shifted(choices.alternative(asked.point), offset));
        let settling = if asked.point.question.is_of_sharing() { 0 } else { routine.settle(&mut choices) };
        let (trial, work) = finished(routine, choices);
        (spent, dearest) = (spent + settling + work, dearest.max(settling + work));
        if let Some(trial) = trial.filter(|trial| trial.cost < best.cost) {
            (best, has_gained) = (trial, true);
        }
    }
    *choices = best.choices;
    Some(best.code)
}

fn finished<F: Finishing>(routine: &mut F, mut choices: Choices) -> (Option<Best<F::Code>>, u64) {
    choices.start_recording();
    let (code, work) = routine.finish(&mut choices);
    let mut questions = choices.stop_recording();
    // Restacking decides for itself what the later questions do.
    questions.retain(|asked| asked.point.question < Question::Layout && asked.point.question != Question::Eager);
    // The inner search is most often wrong where sharing could save the same bytes.
    questions.sort_by_key(|Asked { point, .. }| point.question != Question::Defer && !point.question.is_of_sharing());
    (code.map(|(code, cost)| Best { choices, code, cost, questions }), work + 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::optimise::choices::{Alternative, Point};

    /// Its inner search always prefers not to defer, although deferring saves 3 bytes, and 2 more if it is outlined.
    struct Misled {
        trials: u64,
    }

    impl Finishing for Misled {
        type Code = u32;

        fn settle(&mut self, choices: &mut Choices) -> u64 {
            choices.set(Point::of_routine(Question::Defer), Alternative::DEFAULT);
            0
        }

        fn finish(&mut self, choices: &mut Choices) -> (Option<(u32, Cost)>, u64) {
            self.trials += 1;
            let defers = choices.choose_shared(Question::Defer, 0, false);
            let bytes = 10
                - 3 * u32::from(defers)
                - 2 * u32::from(defers && choices.choose_shared(Question::Outline, 0, false));
            (Some((bytes, Cost::of_bytes(bytes))), 9)
        }
    }

    #[test]
    fn it_overrules_the_inner_search_as_far_as_the_budget_goes() {
        let refined = |budget| {
            let mut routine = Misled { trials: 0 };
            (refine(&mut routine, &mut Choices::default(), budget), routine.trials)
        };
        assert_eq!([0, 29, 30].map(refined), [(Some(10), 1), (Some(7), 2), (Some(5), 3)]);
        assert_eq!(refined(1_000), (Some(5), 5));
    }
}
