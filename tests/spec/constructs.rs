//! Tests a production or a sugar rule: builds programs that hold it, and tests those that the checker accepts.

use std::collections::BTreeSet;

use albert::internals::spec::{self, Judgement, Problem, Production as P, Rule, Sort, Tree};
use fastrand::Rng;

use crate::fault::Fault;
use crate::generator::{Generator, labelled_types};
use crate::literals::constants_of;
use crate::patterns::{Bindings, bind_names, instance, is_writable};
use crate::probe::{Draft, Probe};
use crate::session::{Session, Tested};
use crate::syntax::{self, Syntax, is_chain, skeleton};
use crate::types::Types;
use crate::{Effort, hygiene, primitives, rules};

/// Programs to find, and the attempts at that. While none is found, there are more attempts.
const PROGRAMS: usize = 6;
const ATTEMPTS: usize = 150;
const ATTEMPTS_FOR_ONE: usize = 5_000;
/// Small changes that are tried of each program, and how many of them all are tested in full.
const VARIATIONS: usize = 8;
const VARIED_PROGRAMS: usize = 1;
const CALLS: usize = 8;

#[derive(Clone, Copy)]
pub struct Construct {
    pub production: P,
    /// A rule that is for only some of its uses.
    pub rule: Option<&'static Rule>,
}

/// Every construct of code or of types, and every rule that rewrites or types only some uses of one.
pub fn all() -> Vec<Construct> {
    let sorts = [Sort::instruction, Sort::lhs, Sort::rhs, Sort::arg, Sort::value, Sort::ty];
    let productions = sorts.into_iter().flat_map(syntax::written).filter(|&it| !is_chain(it));
    let mut all: Vec<_> = productions.map(|production| Construct { production, rule: None }).collect();
    for rule in rules::all().filter(|rule| rule.judgement.info().sugar || is_about_code(rule)) {
        let pattern = instance(rules::subject(rule), &Bindings::new(), 1);
        let Some(production) = pattern.production().filter(|it| spec::form(*it).is_some()) else { continue };
        let is_whole = pattern.subtrees()[1..].iter().all(|it| matches!(it, Syntax::Hole(_) | Syntax::List(_)));
        let is_alone = !rules::of(rule.judgement).any(|other| other.head() == rule.head() && other.name != rule.name);
        let is_covered = is_whole && is_alone && all.iter().any(|it| it.production == production);
        let is_everywhere = is_whole && is_chain(production);
        if is_writable(&pattern) && !is_covered && !is_everywhere {
            all.push(Construct { production, rule: Some(rule) });
        }
    }
    all
}

fn is_about_code(rule: &Rule) -> bool {
    use Judgement as J;
    matches!(rule.judgement, J::typing_instr | J::typing_lhs | J::typing_rhs | J::typing_arg)
}

impl Construct {
    pub fn name(self) -> String {
        match (self.rule, spec::form(self.production)) {
            (Some(rule), _) => rule.name.to_owned(),
            (_, form) => format!("`{}`", form.map_or("", |form| form.notation)),
        }
    }

    /// The rule that rewrites or types it, if there is only one.
    pub fn own_rule(self) -> Option<&'static Rule> {
        let own: Vec<_> = self.starts().into_iter().filter(|rule| rule.head() == Some(self.production)).collect();
        if let [only] = own[..] { Some(only) } else { None }
    }

    /// The rules that decide what it means.
    pub fn rules(self) -> Vec<&'static Rule> {
        let made = |rule: &'static Rule| {
            rules::flatten(rule.outputs.iter().chain(rule.inputs)).into_iter().filter_map(Tree::head)
        };
        let is_special = |head: &P| {
            *head != self.production
                && matches!(head.info().sort, Sort::f | Sort::arg | Sort::rhs)
                && !rules::is_general(*head)
        };
        let (starts, is_general) = (self.starts(), rules::is_general(self.production));
        let heads =
            starts.iter().copied().flat_map(made).filter(is_special).filter(|_| self.rule.is_some() || !is_general);
        let heads: BTreeSet<_> = heads.chain((!is_general).then_some(self.production)).collect();
        starts.into_iter().chain(heads.into_iter().flat_map(rules::reached_from)).collect()
    }

    /// The rules whose patterns are good places to start from.
    fn starts(self) -> Vec<&'static Rule> {
        let mentions = |rule: &&'static Rule| {
            let pattern = instance(rules::subject(rule), &Bindings::new(), 1);
            (rule.judgement.info().sugar || is_about_code(rule))
                && pattern.holds(self.production)
                && is_writable(&pattern)
                && (self.production.info().sort != Sort::ty || rule.head() == Some(self.production))
        };
        self.rule.map_or_else(|| rules::all().filter(mentions).collect(), |rule| vec![rule])
    }

    /// That of its `example` directive.
    fn example(self) -> Option<Syntax> {
        let text = spec::form(self.production).filter(|_| self.rule.is_none())?.example?;
        let sorts = [self.production.info().sort, Sort::rhs, Sort::instruction];
        sorts.into_iter().filter_map(|sort| Syntax::parse(text, sort).ok()).find(|tree| tree.holds(self.production))
    }

    fn is_in(self, probe: &Probe) -> bool {
        self.rule.is_none_or(|rule| probe.typed_by.contains(rule.name))
    }

    fn is_sugar(self) -> bool {
        self.rule.is_none()
            && !self.production.info().is("Compiled")
            && self.starts().iter().any(|it| it.judgement.info().sugar)
    }
}

pub fn test(session: &mut Session, construct: Construct, types: &Types, effort: Effort) -> Tested {
    let probes = match find(session, construct, types, effort)? {
        Ok(probes) => probes,
        Err(refusal) => return none_accepted(session, construct, refusal),
    };
    let calls = CALLS * effort.scale();
    for probe in &probes {
        session.test_printing(probe)?;
        session.test(probe, calls)?;
    }
    // What follows a construct may be read as part of it.
    let draft =
        Draft { body: syntax::sequence([&probes[0].draft.body, &syntax::sequence([])]), ..probes[0].draft.clone() };
    session.accept(&draft)?.map_or(Ok(()), |probe| session.test_printing(&probe))?;
    hygiene::test(session, &construct.starts(), &probes)?;

    // A premise that is missing shows only in a program that is nearly right.
    let mut varied = Vec::new();
    for probe in probes.iter().flat_map(|probe| std::iter::repeat_n(probe, VARIATIONS)) {
        let draft = variation(&probe.draft, types, &mut session.rng);
        varied.extend(session.accept(&draft)?.ok().filter(|it| !probes.iter().any(|other| other.draft == it.draft)));
    }
    session.rng.shuffle(&mut varied);
    for constant in types.kinds.iter().filter_map(|ty| constants_of(ty).pop()) {
        for probe in probes.iter().take(2) {
            varied.extend(
                session
                    .accept(&with_operands(&probe.draft, construct.production, &constant))?
                    .ok()
                    .filter(|it| it.draft != probe.draft),
            );
        }
    }
    for (number, probe) in varied.iter().enumerate() {
        match number < VARIED_PROGRAMS * effort.scale() {
            true => session.test(probe, calls)?,
            false => session.test_unoptimised(probe, 2)?,
        }
    }

    let mut drafts: Vec<_> = probes.iter().flat_map(Probe::in_other_layouts).take(effort.scale()).collect();
    for probe in probes.iter().filter(|probe| primitives::gives_a_function(probe)).take(2 * effort.scale()) {
        drafts.extend(primitives::sequels(probe, &mut session.rng));
    }
    drafts.iter().try_for_each(|draft| session.accept(draft)?.map_or(Ok(()), |probe| session.test(&probe, calls)))
}

type Refusal = Option<(Draft, Box<Problem>)>;

/// Programs that hold the construct, the smallest first; or else the refusal that is most likely to say why not.
fn find(
    session: &mut Session,
    construct: Construct,
    types: &Types,
    effort: Effort,
) -> Tested<Result<Vec<Probe>, Refusal>> {
    let (starts, example) = (construct.starts(), construct.example());
    let has_types = |rule: &&'static Rule| {
        rule.judgement == Judgement::typing_f
            || !labelled_types(rule).is_empty()
            || !rules::types_in(rules::trees(rule)).is_empty()
    };
    let is_hint =
        |rule: &&'static Rule| has_types(rule) && rule.judgement != Judgement::lower_f && !rule.judgement.info().memo;
    let hints: Vec<_> = construct.rules().into_iter().filter(is_hint).collect();
    let (mut probes, mut seen, mut refusals) = (Vec::new(), BTreeSet::new(), Vec::new());
    let most = if construct.is_sugar() { ATTEMPTS_FOR_ONE } else { 2 * ATTEMPTS * effort.scale() };
    for attempt in 0..most {
        if probes.len() >= PROGRAMS * effort.scale() || (!probes.is_empty() && attempt >= ATTEMPTS * effort.scale()) {
            break;
        }
        let (start, follows_example) = (session.rng.choice(&starts), attempt % 8 == 7);
        let generator = Generator::new(&mut session.rng, types, &hints);
        let (mut tree, mut free) = match (&example, start) {
            (Some(example), _) if follows_example => (example.clone(), Vec::new()),
            (_, Some(rule)) if construct.rule.is_some() || attempt % 2 == 0 => {
                let mut bindings = Bindings::new();
                bind_names(rule, &mut bindings);
                (instance(rules::subject(rule), &bindings, generator.rows), hygiene::fixed_variables(rule))
            }
            _ => (skeleton(construct.production, generator.rows), Vec::new()),
        };
        if follows_example && example.is_some() {
            tree.visit(&mut |position, it| {
                free.extend(it.name().filter(|_| position.root() == "var").map(String::from))
            });
        }
        let draft = generator.draft(tree, &crate::edges::distinct(free));
        let is_whole = !draft.body.subtrees().iter().any(|it| matches!(it, Syntax::Hole(_)));
        // A failure excuses every variable, so the first program must do without one.
        let is_excused = probes.is_empty() && draft.body.holds(P::f_failwith);
        if is_whole && !is_excused && seen.insert(draft.clone()) {
            match session.accept(&draft)? {
                Ok(probe) => probes.extend(construct.is_in(&probe).then_some(probe)),
                Err(problem) => refusals.push((draft, problem)),
            }
        }
    }
    probes.sort_by_key(|probe| size(&probe.draft));
    Ok(if probes.is_empty() { Err(most_telling(refusals)) } else { Ok(probes) })
}

fn size(draft: &Draft) -> usize {
    draft.inputs.iter().map(|(_, ty)| ty).chain([&draft.body]).map(|tree| tree.subtrees().len()).sum()
}

/// A wrong guess is mostly refused for its types, so a refusal for another reason has got further.
fn most_telling(refusals: Vec<(Draft, Box<Problem>)>) -> Refusal {
    use albert::internals::Code::{IllTyped, TypeMismatch, TypeNotAllowed};
    let count = |problem: &Problem| {
        refusals.iter().filter(|(_, other)| (other.code, other.rule) == (problem.code, problem.rule)).count()
    };
    let mut smallest: Vec<_> = refusals.iter().collect();
    smallest.sort_by_key(|(draft, _)| size(draft));
    let rank = |(_, problem): &&(Draft, Box<Problem>)| {
        (matches!(problem.code, IllTyped | TypeMismatch | TypeNotAllowed), std::cmp::Reverse(count(problem)))
    };
    smallest.into_iter().take(200).min_by_key(rank).cloned()
}

fn none_accepted(session: &mut Session, construct: Construct, refusal: Refusal) -> Tested {
    if !construct.is_sugar() {
        // A rule that does not fire is named at the end.
        if construct.rule.is_none() {
            session.notes.push(format!("no program that holds {} was accepted", construct.name()));
        }
        return Ok(());
    }
    let program = refusal.as_ref().map(|(draft, _)| draft.alone(&Vec::new()).print());
    let mut fault =
        Fault::new("no program that holds it was accepted; this is one that was tried", program.unwrap_or_default());
    if let Some((_, problem)) = refusal {
        fault = fault.refused(&problem);
    }
    fault.suspects = construct.starts().iter().map(|rule| rule.name).collect();
    Err(fault.detail("help", "if it has a use, show one in an `%! example` before the production").into())
}

/// With this constant for each operand of the production.
fn with_operands(draft: &Draft, production: P, constant: &Syntax) -> Draft {
    let mut draft = draft.clone();
    draft.body.rewrite(&mut |tree| {
        let mut tree = (tree.production() == Some(production)).then(|| tree.clone())?;
        let operands = tree.positions().into_iter().filter(|(position, _)| position.child.sort == Sort::arg);
        operands.for_each(|(_, operand)| *operand = constant.clone());
        Some(tree)
    });
    draft
}

/// With one type, one name or one part changed.
fn variation(draft: &Draft, types: &Types, rng: &mut Rng) -> Draft {
    let mut draft = draft.clone();
    let pool = if rng.bool() { &types.kinds } else { &types.basic };
    let other_type = pool[rng.usize(..pool.len())].clone();
    let inner_types = draft.inputs.iter().map(|(_, ty)| ty).chain([&draft.body]).flat_map(Syntax::subtrees);
    let old_type = rng.choice(Vec::from_iter(inner_types.filter(|it| it.sort() == Some(Sort::ty)))).cloned();
    match (rng.u8(..4), old_type) {
        (0, Some(old)) => {
            let trees = draft.inputs.iter_mut().map(|(_, ty)| ty).chain([&mut draft.body]);
            trees.for_each(|tree| tree.rewrite(&mut |it| (*it == old).then(|| other_type.clone())));
        }
        (1, _) if !draft.inputs.is_empty() => {
            let input = rng.usize(..draft.inputs.len());
            let ty = &mut draft.inputs[input].1;
            let places = ty.subtrees().into_iter().enumerate().filter(|(_, it)| it.sort() == Some(Sort::ty));
            *ty = ty.replaced(rng.choice(Vec::from_iter(places)).map_or(0, |(number, _)| number), &other_type);
        }
        _ => {
            let mut parts = Vec::new();
            draft.body.visit(&mut |position, it| parts.push((position.child.sort, it.clone())));
            let (mut next, chosen) = (0, rng.usize(..parts.len().max(1)));
            draft.body.visit(&mut |position, it| {
                if next == chosen {
                    let alike = parts.iter().filter(|(sort, part)| *sort == position.child.sort && part != it);
                    let others =
                        alike.map(|(_, part)| part).chain((position.child.sort == Sort::ty).then_some(&other_type));
                    *it = rng.choice(Vec::from_iter(others)).unwrap_or(it).clone();
                }
                next += 1;
            });
        }
    }
    draft
}
