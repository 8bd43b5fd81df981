//! Tests a typing rule of a primitive: instantiates it at many types, and applies the primitive to variables of them.

use albert::internals::Coverage;
use albert::internals::spec::{Atom, Judgement, Production as P, Rule, Sort};
use fastrand::Rng;

use crate::edges::distinct;
use crate::fault::Fault;
use crate::patterns::{Bindings, instance, is_writable, spellings, unify};
use crate::probe::{Draft, Probe};
use crate::session::{Session, Tested};
use crate::syntax::Syntax::{self, Hole, List, Node};
use crate::syntax::{self, Position, assign, name, skeleton, variable};
use crate::types::{self, Types};
use crate::{Effort, rules};

/// Calls of a rule, shared among its instances, and the fewest for each.
const CALLS: usize = 260;
const FEWEST_CALLS: usize = 8;
/// Beside one type of each kind, a variable of a rule takes this many others.
const OTHER_TYPES: usize = 6;

/// With the usual effort, one instance in so many is optimised too.
const OPTIMISED: usize = 4;

/// For a primitive that names a function.
const CHILD: &str = "def child : { param : {}; store : nat } -> { ops : list operation; store : nat } =
    drop param; ops = ([] : list operation)";

/// The rules for the primitives. That for a defined function is left to the tests of calls.
pub fn typing_rules() -> impl Iterator<Item = &'static Rule> {
    rules::of(Judgement::typing_f).filter(|rule| rule.head() != Some(P::f_name))
}

/// A rule's conclusion as a node that holds the symbol and the types of its operands, with holes for its variables.
fn conclusion(rule: &'static Rule, bindings: &Bindings, rows: usize) -> Syntax {
    let [symbol, operands] = [1, 2].map(|position| instance(&rule.inputs[position], bindings, rows));
    let ascribe = |ty: &Syntax| Node(P::arg_ascribed, vec![variable("_"), ty.clone()]);
    Node(P::rhs_f, vec![symbol, List(operands.children().iter().map(ascribe).collect())])
}

fn operand_types(conclusion: &Syntax) -> impl Iterator<Item = &Syntax> {
    conclusion.children()[1].children().iter().map(|ascribed| &ascribed.children()[1])
}

/// Something for a hole that is not a type.
fn part(position: Position, rng: &mut Rng) -> Syntax {
    let sort = position.child.sort;
    match sort.info().atom {
        Some(Atom::Name) if position.root() == "id" => name("child"),
        Some(Atom::Name) if position.parent.info().sort == Sort::f => {
            name(["a", "default", "b", "a", &"x".repeat(32)][rng.usize(..5)])
        }
        Some(Atom::Text) => Syntax::Text(["a", "b", &"x".repeat(32)][rng.usize(..3)].to_owned()),
        Some(_) => types::plain_part(position, 8).unwrap_or(Syntax::Bytes(vec![1])),
        None => {
            let all: Vec<_> = P::ALL.iter().filter(|it| it.info().sort == sort).collect();
            rng.choice(all).map_or(Hole(None), |&production| skeleton(production, 2))
        }
    }
}

/// For a primitive that holds Michelson, which no text drawn at random would be: a type, or a script that stores it.
fn michelson_about(ty: &Syntax, rng: &mut Rng) -> Option<String> {
    let mut specimen = types::empty_program(&Coverage::default());
    let ty = types::normalise(&mut specimen, ty).and_then(|ty| specimen.michelson_type(ty))?;
    let script = format!("{{ storage ({ty}) ; parameter unit ; code {{ CDR ; NIL operation ; PAIR }} }}");
    Some(if rng.bool() { ty.to_string() } else { script })
}

/// Applies the rule's primitive, to inputs named after `prefix`. The types that `bindings` leaves open are `nat`.
fn application(rule: &'static Rule, bindings: &Bindings, rows: usize, prefix: &str, rng: &mut Rng) -> Option<Draft> {
    let (mut whole, mut chosen) = (conclusion(rule, bindings, rows), Bindings::new());
    whole.visit(&mut |position, tree| {
        let Hole(key) = *tree else { return };
        let fresh = if position.child.sort == Sort::ty { types::nat() } else { part(position, rng) };
        *tree = key.map_or(fresh.clone(), |key| chosen.entry(key).or_insert(fresh).clone());
    });
    let inputs: Vec<_> =
        operand_types(&whole).zip(1..).map(|(ty, number)| (format!("{prefix}{number}"), ty.clone())).collect();
    let apply = |symbol: &Syntax| match inputs.is_empty() {
        true => Node(P::rhs_constant, vec![symbol.clone()]),
        false => Node(P::rhs_f, vec![symbol.clone(), List(inputs.iter().map(|(name, _)| variable(name)).collect())]),
    };
    let symbol = &whole.children()[0];
    let direct = Vec::from_iter([symbol.clone()].iter().chain(&spellings(symbol)).map(apply));
    let mut written = match is_writable(&direct[0]) {
        true => direct[0].clone(),
        false => {
            let all = direct.iter().flat_map(|rhs| spellings(rhs).into_iter().chain([rhs.clone()]));
            rng.choice(Vec::from_iter(all.filter(is_writable)))?
        }
    };
    if written.holds(P::arg_michelson) {
        let text = Node(P::arg_michelson, vec![Syntax::Text(michelson_about(&inputs.last()?.1, rng)?)]);
        written.rewrite(&mut |tree| (tree.production() == Some(P::arg_michelson)).then(|| text.clone()));
    }
    let declarations =
        written.mentions("child").then(|| Syntax::template(CHILD, Sort::decl, &[])).into_iter().collect();
    Some(Draft { declarations, inputs, body: assign(&format!("{prefix}0"), written) })
}

/// The ways to bind the rule's type variables, each with a length for its dot forms: one variable at a time takes each
/// type while the others are plain, and then all take it.
fn instantiations(rule: &'static Rule, types: &Types, effort: Effort, rng: &mut Rng) -> Vec<(Bindings, usize)> {
    let mentioned = rule.head().map(rules::reached_from).unwrap_or_default().into_iter().flat_map(rules::trees);
    let mentioned: Vec<_> =
        rules::types_in(mentioned).into_iter().map(|it| instance(it, &Bindings::new(), 2)).collect();
    let mentioned = mentioned.iter().flat_map(Syntax::subtrees).filter(|it| it.sort() == Some(Sort::ty));
    let mentioned = distinct(mentioned.map(with_plain_holes));

    let mut found = Vec::new();
    let shapes = distinct((0..=3).map(|rows| conclusion(rule, &Bindings::new(), rows)));
    for rows in if shapes.len() == 1 { 0..=0 } else { 0..=3 } {
        let (mut keys, mut has_other_holes) = (Vec::new(), false);
        conclusion(rule, &Bindings::new(), rows).visit(&mut |position, tree| match tree {
            Hole(Some(key)) if position.child.sort == Sort::ty => keys.push(*key),
            Hole(_) => has_other_holes = true,
            _ => {}
        });
        let keys = distinct(keys);
        let plain: Bindings = keys.iter().copied().zip([types::nat(), types::string()].into_iter().cycle()).collect();
        found.extend(std::iter::repeat_n((Bindings::new(), rows), if has_other_holes { 24 } else { 1 }));
        let groups = keys.iter().map(std::slice::from_ref).chain((keys.len() > 1).then_some(&keys[..]));
        for group in groups {
            let mut sample = |all: &[Syntax], count| rng.choose_multiple(all.iter().cloned(), count);
            let others = match effort {
                Effort::Usual if keys.len() > 1 => [sample(&types.basic, OTHER_TYPES / 2), sample(&types.nested, 1)],
                Effort::Usual => [sample(&types.basic, 2 * OTHER_TYPES), sample(&types.nested, OTHER_TYPES / 2)],
                Effort::Thorough => [types.basic.clone(), sample(&types.nested, 8 * OTHER_TYPES)],
            };
            let mentioned = if keys.len() == 1 || effort == Effort::Thorough { &mentioned[..] } else { &[] };
            let mut all = distinct([&types.kinds[..], mentioned, &others.concat()].concat());
            all.sort_by_key(|ty| ty.subtrees().len());
            let bind =
                |ty: Syntax| plain.clone().into_iter().chain(group.iter().map(|&key| (key, ty.clone()))).collect();
            found.extend(all.into_iter().map(|ty| (bind(ty), rows)));
        }
    }
    found
}

fn with_plain_holes(ty: &Syntax) -> Syntax {
    let mut ty = ty.clone();
    ty.visit(&mut |position, tree| {
        if let Hole(_) = tree {
            *tree = types::plain_part(position, 8).unwrap_or_else(types::nat);
        }
    });
    ty
}

pub fn test(session: &mut Session, rule: &'static Rule, types: &Types, effort: Effort) -> Tested {
    let instantiations = instantiations(rule, types, effort, &mut session.rng);
    let drafts =
        instantiations.iter().filter_map(|(bindings, rows)| application(rule, bindings, *rows, "x", &mut session.rng));
    let drafts = distinct(drafts);
    let (mut probes, mut refusal) = (Vec::new(), None);
    for draft in &drafts {
        match session.accept(draft)? {
            Ok(probe) => probes.push(probe),
            Err(problem) => drop(refusal.get_or_insert((draft, problem))),
        }
    }
    probes.retain(|probe| probe.typed_by.contains(rule.name));
    let Some(first) = probes.first() else {
        if let Some((draft, problem)) = refusal {
            let fault = Fault::new("no use of this rule is accepted", draft.alone(&Vec::new()).print());
            return Err(fault.refused(&problem).into());
        }
        session.notes.push(format!("{}: no application was found that `{}` types", rules::place(rule.name), rule.name));
        return Ok(());
    };
    let calls = effort.scale() * CALLS;
    let share = (calls / probes.len()).max(effort.scale() * FEWEST_CALLS);
    // The first is of the plainest types, which have the most edges.
    session.test(first, share.max(calls / 3))?;
    session.test_elsewhere(first)?;
    for (number, probe) in probes.iter().enumerate().skip(1) {
        match effort == Effort::Thorough || number % OPTIMISED == 0 {
            true => session.test(probe, share)?,
            false => session.test_unoptimised(probe, share)?,
        }
    }

    let laid_out = probes.iter().flat_map(Probe::in_other_layouts).take(2 * effort.scale());
    let continued =
        probes.iter().filter(|it| gives_a_function(it)).take(2).flat_map(|it| sequels(it, &mut Rng::with_seed(0)));
    for draft in laid_out.chain(continued) {
        session.accept(&draft)?.map_or(Ok(()), |probe| session.test(&probe, share.min(calls / 4)))?;
    }
    Ok(())
}

/// The rules have several forms of function, of which only Michelson code can be given as an input.
pub fn gives_a_function(probe: &Probe) -> bool {
    probe.outputs.iter().any(|(_, ty)| ty.production() == Some(P::ty_lambda))
}

/// The probe followed by a primitive that takes one of its outputs apart, for each that does.
pub fn sequels(probe: &Probe, rng: &mut Rng) -> Vec<Draft> {
    let mut found = Vec::new();
    for rule in typing_rules() {
        let conclusion = conclusion(rule, &Bindings::new(), 1);
        for (position, pattern) in operand_types(&conclusion).enumerate().filter(|(_, it)| !it.children().is_empty()) {
            for (output, ty) in &probe.outputs {
                let mut bindings = Bindings::new();
                let sequel = unify(pattern, ty, &mut bindings).then(|| application(rule, &bindings, 1, "y", rng));
                let Some(mut sequel) = sequel.flatten() else { continue };
                let (operand, _) = sequel.inputs.remove(position);
                sequel.body.rewrite(&mut |tree| (tree.name() == Some(&operand)).then(|| syntax::name(output)));
                found.push(probe.draft.followed_by(&sequel));
            }
        }
    }
    found
}
