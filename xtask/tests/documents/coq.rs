//! What `cargo xtask coq` gives to Ott. `.ci/coq` has Coq check what comes of it.

use xtask::export::coq::definitions::definitions;
use xtask::ott::model::Spec;

use super::{assert_holds, spec};

/// The text of one of Ott's input files.
fn input(spec: &Spec, name: &str) -> String {
    let files = definitions(spec, &mut Vec::new()).unwrap().unwrap().ott;
    files.into_iter().find(|(file, _)| file == name).unwrap().1
}

/// The premises of an explicit rule.
fn premises<'a>(rules: &'a str, name: &str) -> Option<&'a str> {
    let (before, _) = rules.split_once(&format!("---- :: {name}\n"))?;
    before.rsplit("\n\n").next()
}

#[test]
fn the_rules_say_what_their_directives_mean() {
    let rules = input(&spec(), "rules.ott");
    let premises = |name| premises(&rules, name);
    assert_holds(premises("lower_sub").unwrap(), "@not ( @lower_sub_mutez_mutez_applies (");
    assert_holds(premises("typing_Trhs_map_list").unwrap(), "@typing_Trhs_map_option_declines (");
    assert!(premises("typing_T_drop").is_none() && premises("typing_T_drop_conserving").is_some());
    assert!(premises("typing_T_frame").is_none(), "a structural rule does not run");
    assert_holds(premises("eval_instr_seq_aborts2").unwrap(), "@Aborts");
    assert!(premises("eval_f_add_mutez_aborts1").is_some() && premises("eval_f_add_nat_nat_aborts1").is_none());
    assert_holds(premises("typing_Tf_failwith").unwrap(), "@ty_operand ( @f_with_operand (");
}

#[test]
fn a_function_with_no_hom_is_a_parameter() {
    let rules = input(&spec(), "rules.ott");
    assert_holds(&rules, "Parameter number_sum : list (number) -> option number.");
    assert_holds(&rules, "Parameter formula_holds : table -> value -> Prop.");
    assert_holds(&rules, "Parameter value_unsupported : text -> answer value.");
    assert!(!rules.contains("Parameter number_plus") && !rules.contains("Parameter ty_operand"));
}

#[test]
fn a_fragment_keeps_its_grammar_and_its_lines() {
    let spec = spec();
    let (grammar, source) = (input(&spec, "base.grammar.ott"), &spec.sources[0].text);
    assert_eq!(grammar.lines().count(), source.lines().count());
    assert_holds(&grammar, "| drop var");
    assert!(!grammar.contains("----"));
}

#[test]
fn what_coq_would_refuse_is_found_in_the_fragments() {
    let mut spec = spec();
    spec.metavars.last_mut().unwrap().homs.retain(|hom| hom.name == "com");
    spec.metavars.last_mut().unwrap().homs[0].body = "3\" wide".to_owned();
    let recalls = spec.productions.iter_mut().flat_map(|it| &mut it.directives).find(|it| it.name == "recalls");
    recalls.unwrap().rest = "typing_f 9".to_owned();
    let mut diagnostics = Vec::new();
    assert!(definitions(&spec, &mut diagnostics).unwrap().is_none());
    let report = xtask::ott::diagnostic::render(&diagnostics, &spec.sources);
    assert_holds(&report, "error: `big_size` has no type in Coq");
    assert_holds(&report, "error: Ott copies this into a Coq comment");
    assert_holds(&report, "error: `recalls` takes a judgement and the number of a position");
}
