//! Layouts that apply to nothing, so that the type which they were meant for has its default one.

use rustc_hash::FxHashSet;

use super::Inspector;
use crate::code::Code;
use crate::describe::{enumerate, suggestion};
use crate::engine::Judgement;
use crate::problem::Problem;
use crate::repr::Labels;
use crate::term::{Place, Term};

/// The labels that are compared for all of a program's advice, since it may have a layout for every line.
const MOST_COMPARED: usize = 1_000_000;

impl Inspector<'_> {
    pub(super) fn inspect_layouts(&mut self) {
        let layouts = self.types.layouts();
        if layouts.trees().next().is_none() && layouts.annotated().next().is_none() {
            return;
        }
        let used = self.used_labels();
        let in_use: FxHashSet<&Labels> = used.iter().collect();
        let anywhere: FxHashSet<Labels> = self.terms.interned().filter_map(|ty| Labels::of(self.terms, ty)).collect();
        let is_free = |labels: &&Labels| !layouts.has_tree(labels) && labels.built_in(self.terms).is_none();
        let free: Vec<&Labels> = used.iter().filter(is_free).collect();
        let cost = free.iter().map(|labels| labels.names.len()).sum::<usize>().max(1);

        let mut unused = Vec::from_iter(layouts.trees().filter(|(labels, _)| !in_use.contains(labels)));
        unused.sort_by_key(|&(_, place)| place.0);
        let mut warnings = Vec::new();
        for (count, (labels, place)) in unused.into_iter().enumerate() {
            let nearest = if count < MOST_COMPARED / cost { self.nearest(labels, &free) } else { None };
            // A library lays out types that not every contract needs.
            let is_spare = !self.is_in_root(place) && anywhere.contains(labels);
            if !is_spare || nearest.is_some_and(|nearest| self.slip(labels, nearest).is_some()) {
                warnings.push(self.unused_tree(labels, place, nearest));
            }
        }
        let names = |sets: &mut dyn Iterator<Item = &Labels>| -> FxHashSet<Term> {
            let named = sets.filter(|labels| labels.built_in(self.terms).is_none());
            named.flat_map(|labels| &labels.names).copied().collect()
        };
        let (used, anywhere) = (names(&mut used.iter()), names(&mut anywhere.iter()));
        for (count, (label, place)) in layouts.annotated().enumerate() {
            if !(if self.is_in_root(place) { &used } else { &anywhere }).contains(&label) {
                let candidates = used.iter().filter(|_| count < MOST_COMPARED / used.len().max(1));
                warnings.push(self.unused_annotation(label, place, candidates.copied()));
            }
        }
        self.warnings.extend(warnings);
    }

    fn is_in_root(&self, place: Place) -> bool {
        self.terms.span_of(place).is_some_and(|span| span.file.is_root())
    }

    /// Those of every record and variant that the scripts show, or that their code handles.
    fn used_labels(&self) -> Vec<Labels> {
        let mut types = self.shown_types();
        let mut pending = Vec::new();
        for function in self.reach.functions.iter().filter_map(|&name| self.typed.declarations.function(name)) {
            types.extend([function.input, function.output]);
            pending.push(function.body);
        }
        while let Some(term) = pending.pop() {
            if self.terms.is_interned(term) {
                types.push(term);
                continue;
            }
            for judgement in [Judgement::typing_arg, Judgement::typing_f] {
                types.extend(self.typed.derivation.about(judgement, term).flat_map(|entry| entry.outputs));
            }
            pending.extend(self.terms.children(term));
        }
        let mut seen = FxHashSet::default();
        let labels = self.parts(types).into_iter().filter_map(|ty| Labels::of(self.terms, ty));
        labels.filter(|labels| seen.insert(labels.clone())).collect()
    }

    /// The labels that are most like these, if half of them agree or the rest is a slip of the pen.
    fn nearest<'l>(&self, labels: &Labels, candidates: &[&'l Labels]) -> Option<&'l Labels> {
        let own: FxHashSet<Term> = labels.names.iter().copied().collect();
        let scored = candidates.iter().filter(|other| other.is_variant == labels.is_variant).filter_map(|&other| {
            let shared = other.names.iter().filter(|name| own.contains(name)).count();
            let is_slip = shared + 1 == own.len() && self.slip(labels, other).is_some();
            let is_near = is_slip || 2 * shared >= own.len().max(other.names.len());
            is_near.then_some(((!is_slip, own.len() + other.names.len() - 2 * shared), other))
        });
        scored.min_by_key(|&(distance, _)| distance).map(|(_, other)| other)
    }

    /// The advice, if one label is all that differs and it looks misspelt.
    fn slip(&self, labels: &Labels, other: &Labels) -> Option<String> {
        match (&self.only_in(labels, other)[..], &self.only_in(other, labels)[..]) {
            (&[written], &[meant]) => suggestion(written, [meant]).map(|advice| format!("for `{written}`, {advice}")),
            _ => None,
        }
    }

    fn only_in(&self, labels: &Labels, other: &Labels) -> Vec<&str> {
        let others: FxHashSet<&Term> = other.names.iter().collect();
        labels.names.iter().filter(|name| !others.contains(name)).map(|&name| self.terms.spelling(name)).collect()
    }

    fn unused_tree(&self, labels: &Labels, place: Place, nearest: Option<&Labels>) -> Problem {
        let (kind, members) = if labels.is_variant { ("variant", "constructors") } else { ("record", "labels") };
        let message = format!("no {kind} of the contract has exactly these {members}, so this layout does nothing");
        let mut problem = Problem::new(Code::UnusedLayout, message).at(self.terms.span_of(place), "");
        if let Some(nearest) = nearest {
            let names = enumerate(nearest.names.iter().map(|&name| format!("`{}`", self.terms.spelling(name))));
            problem = problem.note(format!("the nearest {kind} has {names}, which the chain will see in this order"));
        }
        let otherwise = || format!("name all the {members} of one {kind}, or remove the layout");
        *problem.help(nearest.and_then(|nearest| self.slip(labels, nearest)).unwrap_or_else(otherwise))
    }

    fn unused_annotation(&self, label: Term, place: Place, used: impl Iterator<Item = Term>) -> Problem {
        let label = self.terms.spelling(label);
        let message = format!("no type of the contract has a name for `{label}`, so this layout does nothing");
        *Problem::new(Code::UnusedLayout, message)
            .at(self.terms.span_of(place), "")
            .advise("name a label or a constructor of the contract, or remove the layout")
            .help(suggestion(label, used.map(|name| self.terms.spelling(name))))
    }
}
