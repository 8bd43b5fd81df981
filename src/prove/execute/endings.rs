//! The ways in which a routine can end, and the proof that two routines end alike.
//!
//! On any input a routine has just one ending. So it is enough that wherever the first has one, the second has one of
//! the same kind, with the same value.

use super::state::{REGISTRY, State};
use super::{Prover, Run, Spot};
use crate::michelson::{Micheline, Prim, Type, TypeKind, grow};
use crate::prove::interface::Interface;
use crate::prove::logic::{Node, Term, Typed};
use crate::prove::solver::{Model, Validity};

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Kind {
    /// The value is the result, with the state of the chain.
    Result,
    /// `FAILWITH`, with a value of this type.
    Failure(Type),
    Overflow,
    /// In code that is not known, or by the protocol's refusal.
    Opaque,
    /// A loop never ends.
    Endless,
}

impl Kind {
    pub fn failure(ty: &Type) -> Kind {
        Kind::Failure(as_written(ty))
    }
}

/// The type with `int` for each type of numbers outside a collection. Their values are written alike.
pub(super) fn as_written(ty: &Type) -> Type {
    let inner = |ty| grow(|| as_written(ty));
    match ty.kind() {
        TypeKind::Simple(Prim::nat | Prim::mutez | Prim::timestamp) => Prim::int.into(),
        TypeKind::Pair(left, right) => Type::pair(inner(left), inner(right)),
        TypeKind::Or(left, right) => Type::or(inner(left), inner(right)),
        TypeKind::Option(content) => Type::option(inner(content)),
        _ => ty.clone(),
    }
}

pub(super) struct Ending {
    when: Term,
    kind: Kind,
    value: Term,
    spot: Spot,
}

/// The code of a script, of a view or of a lambda.
pub struct Routine<'a> {
    pub code: &'a Micheline,
    /// What a recursive lambda finds under its argument.
    pub itself: Option<Typed>,
}

/// Why two scripts were not proved equivalent.
pub struct Gap {
    /// The view in which the proof stopped, if not the code.
    pub view: Option<String>,
    pub spots: [Spot; 2],
    /// There is none if the work ran out.
    pub case: Option<Case>,
}

/// A case in which two routines may differ.
pub struct Case {
    pub argument: Typed,
    pub model: Box<Model>,
    /// The collection of each loop, and the element in its last round.
    pub elements: Vec<(Term, Typed)>,
}

impl Prover {
    /// Ends the run where the condition holds.
    pub(super) fn end_if(&mut self, state: &mut State, condition: Term, kind: Kind, value: Term) {
        let condition = self.settle(condition);
        if condition != Term::FALSE {
            let (when, goes_on) = (self.terms.and(state.path, condition), self.terms.not(condition));
            self.run.endings.push(Ending { when, kind, value, spot: self.run.spots[usize::from(self.run.is_second)] });
            self.require(state, goes_on);
        }
    }

    /// Compares the code and the views of two well-typed scripts.
    pub fn compare_scripts(&mut self, scripts: [&Micheline; 2]) -> Result<(), Gap> {
        let whole = || Gap { view: None, spots: scripts.map(Spot::of), case: None };
        let [Some(one), Some(other)] = scripts.map(Interface::of) else { return Err(whole()) };
        if one.difference(&other).is_some() {
            return Err(whole());
        }
        let routines = |codes: [_; 2]| codes.map(|code| Routine { code, itself: None });
        let input = self.unknown(Type::pair(one.parameter.clone(), one.storage.clone()));
        self.compare(routines([one.code, other.code]), input, Some(&one.parameter))?;
        for ((&name, first), second) in one.views.iter().zip(other.views.values()) {
            let input = self.unknown(Type::pair(first.input.clone(), one.storage.clone()));
            let compared = self.compare(routines([first.code, second.code]), input, None);
            compared.map_err(|gap| Gap { view: Some(name.to_owned()), ..gap })?;
        }
        Ok(())
    }

    /// Compares two routines on an argument. It may be called during a run.
    pub(super) fn compare(
        &mut self,
        routines: [Routine; 2],
        argument: Typed,
        parameter: Option<&Type>,
    ) -> Result<(), Gap> {
        if routines[0].code == routines[1].code && routines.iter().all(|routine| routine.itself.is_none()) {
            return Ok(());
        }
        let spots = routines.each_ref().map(|routine| Spot::of(routine.code));
        let outer = std::mem::replace(&mut self.run, Run { parameter: parameter.cloned(), spots, ..Run::default() });
        let start = self.start(std::slice::from_ref(&argument));
        let compared = match routines.map(|routine| self.endings(routine, start.clone())) {
            [Some(first), Some(second)] => first.iter().try_for_each(|it| self.find_among(it, &second, &argument)),
            _ => Err(Gap { view: None, spots: self.run.spots, case: None }),
        };
        self.run = outer;
        compared
    }

    fn endings(&mut self, routine: Routine, mut state: State) -> Option<Vec<Ending>> {
        state.stack.splice(REGISTRY + 1..REGISTRY + 1, routine.itself);
        self.execute(routine.code, &mut state)?;
        if !state.is_dead() {
            // The code of a script is only held to the nonces and addresses of the operations that it returns.
            let shown = state.stack.get(if self.run.parameter.is_some() { REGISTRY } else { 0 }..)?;
            let result = shown.iter().fold(Term::UNIT, |chain, value| self.terms.pair(value.term, chain));
            self.end_if(&mut state, Term::TRUE, Kind::Result, result);
        }
        self.run.known.forget_since(0);
        self.run.is_second = true;
        // Once the work has run out, a term may not be what it should.
        (self.terms.work_left() > 0).then(|| std::mem::take(&mut self.run.endings))
    }

    fn find_among(&mut self, ending: &Ending, others: &[Ending], argument: &Typed) -> Result<(), Gap> {
        let mut is_found = Term::FALSE;
        self.terms.spend(others.len());
        for other in others.iter().filter(|other| other.kind == ending.kind) {
            if self.terms.and(ending.when, other.when) != Term::FALSE {
                let same = self.terms.same(ending.value, other.value);
                let is_this = self.terms.and(other.when, same);
                if is_this == ending.when {
                    return Ok(());
                }
                is_found = self.terms.or(is_found, is_this);
            }
        }
        let goal = self.terms.implies(ending.when, is_found);
        match self.solver.check(&mut self.terms, goal) {
            Validity::Proved => Ok(()),
            Validity::OutOfWork => Err(Gap { view: None, spots: [ending.spot, self.run.spots[1]], case: None }),
            Validity::Open(mut model) => {
                let spots = self.blame(ending, others, &mut model);
                let elements = self
                    .run
                    .loops
                    .iter()
                    .filter_map(|it| Some((it.repetition.collection.as_ref()?.term, it.last.element.clone()?)));
                let case = Some(Case { argument: argument.clone(), model, elements: elements.collect() });
                Err(Gap { view: None, spots, case })
            }
        }
    }

    /// Where the routines part in a model: at loops that were not matched, at different endings, or where they compute
    /// a part of the value that differs.
    fn blame(&mut self, ending: &Ending, others: &[Ending], model: &mut Model) -> [Spot; 2] {
        let other = others.iter().find(|other| model.value(&mut self.terms, other.when));
        let mut spots = [ending.spot, other.map_or(self.run.spots[1], |other| other.spot)];
        if let Some(other) = other.filter(|other| other.kind == ending.kind) {
            let origins = self.difference([ending.value, other.value], model);
            spots = [0, 1].map(|side| origins[side].unwrap_or(spots[side]));
        }
        for summary in self.run.loops.iter().rev().filter(|summary| !summary.is_matched) {
            if model.value(&mut self.terms, summary.repetition.entry.path) {
                spots[usize::from(summary.is_second)] = summary.repetition.spot;
            }
        }
        spots
    }

    /// Where the smallest parts that differ were computed, as far as that is known.
    fn difference(&mut self, mut values: [Term; 2], model: &mut Model) -> [Option<Spot>; 2] {
        let mut origins = [None; 2];
        loop {
            for side in [0, 1] {
                while let Node::If(condition, yes, no) = self.terms.node(values[side]) {
                    values[side] = if model.value(&mut self.terms, condition) { yes } else { no };
                }
                origins[side] = self.run.origins[side].get(&values[side]).copied().or(origins[side]);
            }
            let parts = match values.map(|value| self.terms.node(value)) {
                [Node::Pair(a, b), Node::Pair(c, d)] | [Node::Variant(_, a, b), Node::Variant(_, c, d)] => {
                    vec![[a, c], [b, d]]
                }
                [Node::Apply(f, p, a), Node::Apply(g, q, b)] if (f, p) == (g, q) => vec![[a, b]],
                _ => return origins,
            };
            let differs =
                |&[one, other]: &[Term; 2]| model.normal(&mut self.terms, one) != model.normal(&mut self.terms, other);
            let Some(next) = parts.into_iter().find(differs) else { return origins };
            values = next;
        }
    }
}
