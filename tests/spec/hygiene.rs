//! Sugar must not take a name from the program, or drop part of it. The result would be well typed, or refused, and so
//! no run would show it.

use albert::internals::Code;
use albert::internals::spec::{Production as P, Rule, Sort, Tree};

use crate::edges::distinct;
use crate::fault::{Fault, describe};
use crate::patterns::{Bindings, instance, unify};
use crate::probe::{Draft, Probe};
use crate::session::{Session, Tested};
use crate::syntax::{Syntax, name, variable};
use crate::{rules, types};

/// The variables that a sugar rule names outright, and that are not fresh in each use.
pub fn fixed_variables(rule: &'static Rule) -> Vec<String> {
    let mut found = Vec::new();
    for output in rule.outputs.iter().filter(|_| rule.judgement.info().sugar) {
        instance(output, &Bindings::new(), 1).visit(&mut |position, tree| {
            let is_variable = |name: &&str| position.holds_variable() && *name != "_" && !name.ends_with('!');
            found.extend(tree.name().filter(is_variable).map(String::from));
        });
    }
    distinct(found)
}

pub fn test(session: &mut Session, rules: &[&'static Rule], probes: &[Probe]) -> Tested {
    for &rule in rules.iter().filter(|rule| rule.judgement.info().sugar) {
        let uses: Vec<_> =
            probes.iter().filter(|it| it.typed_by.contains(rule.name) && !it.draft.body.holds(P::f_failwith)).collect();
        let Some(first) = uses.first() else { continue };
        let fault = lost_part(rule, first).or_else(|| uses.iter().find_map(|probe| captured_name(rule, probe, &uses)));
        if let Some(fault) = fault {
            return Err(Fault { suspects: vec![rule.name], fired: [rule.name].into(), ..fault }.into());
        }
        session.notes.extend(constants_only(rule, &uses));
    }
    Ok(())
}

/// A name that only the rule uses must be free for the program: as one more variable, and in place of any of its own.
fn captured_name(rule: &'static Rule, probe: &Probe, uses: &[&Probe]) -> Option<Fault> {
    let variables = || uses.iter().flat_map(|it| &it.outputs).chain(&probe.draft.inputs).map(|(name, _)| name);
    let is_private = |it: &String| !probe.draft.body.mentions(it) && !variables().any(|other| other == it);
    let mut own = Vec::new();
    probe
        .draft
        .body
        .clone()
        .visit(&mut |position, it| own.extend(it.name().filter(|_| position.child.binder).map(String::from)));
    fixed_variables(rule).into_iter().filter(is_private).find_map(|fixed| {
        let mut beside = probe.draft.clone();
        beside.inputs.push((fixed.clone(), types::nat()));
        let renamed = own.iter().filter(|it| it.starts_with('v')).map(|old| renamed(&probe.draft, old, &fixed));
        [beside].into_iter().chain(renamed).find_map(|draft| {
            let problem = draft.accept().err()?;
            let title = format!("the sugar captures the variable `{fixed}`: under any other name, this is accepted");
            let fault = Fault::new(title, draft.alone(&probe.outputs).print()).detail("refused", describe(&problem));
            Some(fault.detail("help", format!("a label that is declared as `{fixed}!` is fresh in each use")))
        })
    })
}

fn renamed(draft: &Draft, old: &str, new: &str) -> Draft {
    let mut draft = draft.clone();
    draft.body.rewrite(&mut |tree| (tree.name() == Some(old)).then(|| name(new)));
    draft.inputs.iter_mut().filter(|(input, _)| input == old).for_each(|(input, _)| *input = new.to_owned());
    draft
}

/// Code or a variable that the rule matches and leaves out of its result is neither checked nor run.
fn lost_part(rule: &'static Rule, probe: &Probe) -> Option<Fault> {
    let slot = |tree: &Tree| match tree {
        Tree::Slot(slot) | Tree::Item(slot) | Tree::Keep(slot, _) => Some(usize::from(*slot)),
        _ => None,
    };
    let uses = rules::flatten(rules::premise_trees(rule).into_iter().chain(rule.outputs));
    let mut kept: Vec<_> = uses.into_iter().filter_map(slot).collect();
    // A pattern that is kept whole keeps all that is in it.
    let wholes = rules::flatten(rule.inputs).into_iter().filter(|&it| slot(it).is_some_and(|it| kept.contains(&it)));
    kept = rules::flatten(wholes).into_iter().filter_map(slot).collect();
    let mut lost = None;
    instance(rules::subject(rule), &Bindings::new(), 1).visit(&mut |position, tree| {
        let is_code = matches!(position.child.sort, Sort::instruction | Sort::lhs | Sort::rhs | Sort::arg);
        if let Syntax::Hole(Some(slot)) = tree
            && (is_code || position.holds_variable())
            && !kept.contains(slot)
        {
            lost = rule.slots.get(*slot);
        }
    });
    let title = format!("the sugar loses its `{}`, which is then neither checked nor run", lost?.replace('#', "n"));
    Some(Fault::new(title, probe.draft.alone(&probe.outputs).print()))
}

/// An operand that the rule uses twice, or in only some branches, can be a constant and no variable. That is sound.
fn constants_only(rule: &'static Rule, uses: &[&Probe]) -> Option<String> {
    let pattern = instance(rules::subject(rule), &Bindings::new(), 1);
    let mut operands = Vec::new();
    pattern.clone().visit(&mut |position, tree| match tree {
        Syntax::Hole(Some(slot)) if position.child.sort == Sort::arg && position.row.is_none() => operands.push(*slot),
        _ => {}
    });
    let matches = |probe: &Probe| {
        probe.draft.body.subtrees().into_iter().find_map(|tree| {
            let mut bindings = Bindings::new();
            unify(&pattern, tree, &mut bindings).then(|| (tree.clone(), bindings))
        })
    };
    let matched: Vec<_> = uses.iter().filter_map(|&probe| Some((probe, matches(probe)?))).collect();
    let is_variable = |tree: &Syntax| tree.production() == Some(P::arg_var);
    let mut doubtful = operands.into_iter().filter(|slot| !matched.iter().any(|(_, (_, it))| is_variable(&it[slot])));
    doubtful.find_map(|slot| {
        let (probe, (tree, bindings)) =
            matched.iter().find(|(_, (_, it))| it[&slot].production() == Some(P::arg_ascribed))?;
        let (mut draft, mut bindings) = (probe.draft.clone(), bindings.clone());
        let constant = bindings.insert(slot, variable("operand"))?;
        draft.inputs.push(("operand".to_owned(), constant.children()[1].clone()));
        draft.body.rewrite(&mut |it| (it == tree).then(|| instance(rules::subject(rule), &bindings, 1)));
        let problem = draft.accept().err().filter(|it| matches!(it.code, Code::UsedTwice | Code::BranchesDiffer))?;
        let (place, operand) = (rules::place(rule.name), rule.slots[slot]);
        Some(format!(
            "{place}: `{}` takes only a constant as its `{operand}`; with a variable, {}",
            rule.name, problem.message
        ))
    })
}
