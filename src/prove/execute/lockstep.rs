//! Proves by induction that two loops have the same rounds, and finds which of their fields stay equal.
//!
//! The fields that start equal are put in one class, and each class is supposed to keep its first value. Both bodies
//! are run on one unknown for each class. They must agree on whether there is another round. A class whose fields are
//! not equal afterwards is split, and all is tried again, until the classes that were supposed are those that come out.
//!
//! Say that one loop has a count `i` and a sum `s`, the other has `t` and `j`, and all start at 0. The first pass
//! splits the one class into `{i, j}` and `{s, t}`, and the second confirms those.

use std::collections::VecDeque;

use super::endings::as_written;
use super::loops::{Last, Repetition, Round};
use super::state::State;
use super::{Prover, Strategy};
use crate::michelson::Prim;
use crate::prove::logic::{Term, Typed};

/// Carried fields that are equal at the start of every round.
struct Class {
    /// Of the first member.
    initial: Typed,
    /// It has that value in every round.
    is_fixed: bool,
    /// Which loop, and which of its carried fields. Those of the first loop come first.
    members: Vec<(usize, usize)>,
}

struct Relation {
    classes: Vec<Class>,
    has_same_images: bool,
}

impl Relation {
    /// Whether it tells all that the second loop, which is this one, carries or gives.
    fn is_complete(&self, second: &Repetition) -> bool {
        let is_told = |class: &Class| class.is_fixed || class.members.iter().any(|&(side, _)| side == 0);
        self.classes.iter().all(is_told) && (second.prim != Prim::MAP || self.has_same_images)
    }
}

impl Prover {
    /// Makes `last` that of an earlier loop, wherever both are entered and run in lockstep. Gives whether any does.
    pub(super) fn share(&mut self, repetition: &Repetition, last: &mut Last) -> Option<bool> {
        let (is_second, path) = (self.run.is_second, repetition.entry.path);
        let is_candidate = |at: &usize| {
            let earlier = &self.run.loops[*at];
            let [one, other] = [&*earlier.repetition, repetition].map(|it| it.collection.as_ref().map(|it| &it.ty));
            let is_opposite =
                is_second && !earlier.is_second && earlier.repetition.entry.scope == repetition.entry.scope;
            one == other && (is_opposite || self.strategy == Strategy::Unroll)
        };
        let mut candidates = Vec::from_iter((0..self.run.loops.len()).filter(is_candidate));
        candidates.sort_by_key(|&at| {
            let earlier = &self.run.loops[at];
            (earlier.repetition.entry.scope != repetition.entry.scope, earlier.is_second, earlier.is_matched)
        });
        self.terms.spend(self.run.loops.len());
        let (mut covered, mut pending) =
            (Term::FALSE, VecDeque::from_iter(candidates.into_iter().map(|at| (at, None))));
        while let Some((at, related)) = pending.pop_front() {
            let (earlier, shared) = (self.run.loops[at].repetition.clone(), self.run.loops[at].last.clone());
            let (both, uncovered) = (self.terms.and(earlier.entry.path, path), self.terms.not(covered));
            let collections = earlier.collection.as_ref().zip(repetition.collection.as_ref());
            if self.proves(both, covered) || collections.is_some_and(|(a, b)| !self.proves_same(both, a.term, b.term)) {
                continue;
            }
            let relation = match related {
                Some(relation) => relation,
                None => match self.on_trial(|prover| prover.relate([&earlier, repetition], both))? {
                    Some(relation) if relation.is_complete(repetition) => relation,
                    // Any two loops over one collection run in lockstep if neither fails, so a later one may fit better.
                    partial => {
                        pending.extend(partial.map(|relation| (at, Some(relation))));
                        continue;
                    }
                },
            };
            self.run.loops[at].is_matched = true;
            let rest = self.terms.and(path, uncovered);
            let covers_rest = self.proves(rest, earlier.entry.path);
            let guard = if covers_rest { uncovered } else { earlier.entry.path };
            self.adopt(&relation, &shared, last, guard, &State { path: both, stack: Vec::new(), ..repetition.entry });
            if covers_rest {
                return Some(true);
            }
            covered = self.terms.or(covered, guard);
        }
        Some(covered != Term::FALSE)
    }

    /// Takes the values of `shared` where the guard holds. `both` is where both loops are entered.
    fn adopt(&mut self, relation: &Relation, shared: &Last, last: &mut Last, guard: Term, both: &State) {
        for class in &relation.classes {
            let variable = |&(side, at): &(usize, usize)| [&shared.variables, &last.variables][side][at];
            let Some(first) = class.members.first().map(variable) else { continue };
            let value = if class.is_fixed { class.initial.term } else { first };
            for &(side, at) in &class.members {
                if side == 0 {
                    let same = self.terms.same(shared.variables[at], value);
                    self.note(both, same);
                } else {
                    last.variables[at] = self.terms.choose(guard, value, last.variables[at]);
                }
            }
        }
        last.is_endless = self.terms.choose(guard, shared.is_endless, last.is_endless);
        let mapped = last.mapped.as_mut().zip(shared.mapped.as_ref()).filter(|_| relation.has_same_images);
        for (own, shared) in last.element.as_mut().zip(shared.element.as_ref()).into_iter().chain(mapped) {
            own.term = self.terms.choose(guard, shared.term, own.term);
        }
    }

    /// The inner `None` is for loops that are not proved to run in lockstep where `both` holds.
    fn relate(&mut self, loops: [&Repetition; 2], both: Term) -> Option<Option<Relation>> {
        self.run.known.learn(&mut self.terms, both);
        let mut classes = self.initial_classes(loops, both);
        loop {
            let scope = self.unknown_condition();
            let from = State { stack: Vec::new(), scope, path: self.terms.and(both, scope), survives: Term::TRUE };
            let rounds = self.on_trial(|prover| prover.rounds(loops, &classes, &from))?;
            let [first, second] = rounds.each_ref().map(|round| self.terms.and(round.state.survives, round.continues));
            if !self.proves_same(from.path, first, second) {
                return Some(None);
            }
            let again = self.terms.all([from.path, first, second]);
            let (count, fixed) = (classes.len(), classes.iter().filter(|class| class.is_fixed).count());
            if again != Term::FALSE {
                let next = |(side, at): (usize, usize)| Some(rounds[side].next.get(loops[side].carried[at])?.term);
                let split = classes.into_iter().map(|class| self.split(class, again, next));
                classes = split.collect::<Option<Vec<_>>>()?.into_iter().flatten().collect();
            }
            if (count, fixed) == (classes.len(), classes.iter().filter(|class| class.is_fixed).count()) {
                let images = rounds[0].image.as_ref().zip(rounds[1].image.as_ref());
                let has_same_images =
                    images.is_some_and(|(a, b)| a.ty == b.ty && self.proves_same(again, a.term, b.term));
                return Some(Some(Relation { classes, has_same_images }));
            }
        }
    }

    fn initial_classes(&mut self, loops: [&Repetition; 2], both: Term) -> Vec<Class> {
        let mut classes = Vec::<Class>::new();
        for (side, repetition) in loops.into_iter().enumerate() {
            for (at, initial) in repetition.carried.iter().map(|&field| &repetition.initial[field]).enumerate() {
                let ty = as_written(&initial.ty);
                let mut alike = classes.iter_mut().filter(|class| as_written(&class.initial.ty) == ty);
                match alike.find(|class| self.proves_same(both, class.initial.term, initial.term)) {
                    Some(class) => class.members.push((side, at)),
                    None => classes.push(Class { initial: initial.clone(), is_fixed: true, members: vec![(side, at)] }),
                }
            }
        }
        classes
    }

    /// Any one round of each loop, on the same element and with the classes' fields equal.
    fn rounds(&mut self, loops: [&Repetition; 2], classes: &[Class], from: &State) -> Option<[Round; 2]> {
        let mut variables = loops.map(|repetition| vec![Term::UNIT; repetition.carried.len()]);
        for class in classes {
            let &(side, at) = class.members.first()?;
            let ty = &loops[side].initial[loops[side].carried[at]].ty;
            let value = if class.is_fixed { class.initial.term } else { self.terms.unknown(ty) };
            class.members.iter().for_each(|&(side, at)| variables[side][at] = value);
        }
        let element = self.any_element(loops[0]);
        let [first, second] = [0, 1].map(|side| {
            self.run.is_second = side == 1;
            self.round(loops[side], &variables[side], element.as_ref(), from)
        });
        Some([first?, second?])
    }

    /// The parts of a class whose members have equal values in the next round.
    fn split(
        &mut self,
        class: Class,
        again: Term,
        next: impl Fn((usize, usize)) -> Option<Term>,
    ) -> Option<Vec<Class>> {
        let part = |is_fixed, members| Class { initial: class.initial.clone(), is_fixed, members };
        let mut parts = Vec::from_iter(class.is_fixed.then(|| (class.initial.term, part(true, Vec::new()))));
        for &member in &class.members {
            let value = next(member)?;
            match parts.iter_mut().find(|(known, _)| self.proves_same(again, *known, value)) {
                Some((_, part)) => part.members.push(member),
                None => parts.push((value, part(false, vec![member]))),
            }
        }
        Some(parts.into_iter().map(|(_, part)| part).filter(|part| !part.members.is_empty()).collect())
    }
}
