//! Tests the values of a type: each reads back from its text, and value typing admits nothing that Michelson refuses.

use std::collections::BTreeMap;
use std::sync::Mutex;

use albert::internals::Coverage;
use albert::internals::spec::{Judgement, Production as P, Sort, Specimen, Term, Terms, View};
use albert::michelson::limits::MAX_MUTEZ;
use albert::michelson::{Attribute, Context, Form, Micheline, Prim, Type, Value};
use albert::{Checker, Data, Source};
use fastrand::Rng;

use crate::edges::Edges;
use crate::fault::Fault;
use crate::patterns::as_written;
use crate::probe::{Draft, FUNCTION, Probe};
use crate::samples;
use crate::session::{Session, Tested};
use crate::syntax::{Syntax, assign, record_type, variable};
use crate::trial::Trial;
use crate::types::{self, Types};
use crate::values::{Drawer, mentions};

const VALUES: usize = 6;

/// A few constants of a type, each under its ascription. There are none if programs cannot write one.
pub fn constants_of(ty: &Syntax) -> Vec<Syntax> {
    static KNOWN: Mutex<BTreeMap<Syntax, Vec<Syntax>>> = Mutex::new(BTreeMap::new());
    if let Some(known) = KNOWN.lock().unwrap().get(ty) {
        return known.clone();
    }
    let mut specimen = types::empty_program(&Coverage::default());
    let types = types::normalise(&mut specimen, ty).and_then(|term| Some((term, specimen.michelson_type(term)?)));
    let constants = types.map_or(Vec::new(), |(term, michelson)| {
        let values = Drawer::new(&mut Rng::with_seed(0), Edges::usual()).inputs(&michelson, &Prim::unit.into(), 4);
        let texts = values.iter().filter_map(|value| specimen.text(value, Some(term)));
        texts.filter_map(|text| ascribed(&text, ty)).collect()
    });
    KNOWN.lock().unwrap().insert(ty.clone(), constants.clone());
    constants
}

fn ascribed(text: &str, ty: &Syntax) -> Option<Syntax> {
    Some(Syntax::Node(P::arg_ascribed, vec![Syntax::parse(text, Sort::arg).ok()?, ty.clone()]))
}

/// An experiment may refuse what the default language accepts, so `is_default` says whether that is a fault.
pub fn test(session: &mut Session, ty: &Syntax, types: &Types, is_default: bool) -> Tested {
    let Ok(identity) = session.accept(&Draft::new(vec![("x".to_owned(), ty.clone())], assign("y", variable("x"))))?
    else {
        return Ok(());
    };
    session.test(&identity, VALUES)?;
    let mut specimen = types::empty_program(session.coverage);
    let Some(term) = types::normalise(&mut specimen, ty) else { return Ok(()) };
    let Some(michelson) = specimen.michelson_type(term).filter(|it| !mentions(it, &[Prim::operation])) else {
        return Ok(());
    };
    let values = Drawer::new(&mut session.rng, &session.edges).inputs(&michelson, &Prim::unit.into(), VALUES);
    let more = Drawer::new(&mut session.rng, &session.edges).inputs(&michelson, &Prim::unit.into(), 5 * VALUES);
    test_value_typing(&mut specimen, term, &more, types)?;
    let mut texts: Vec<_> =
        values.iter().flat_map(|value| spellings(&specimen, value, term).map(move |it| (it, value))).collect();
    let numerals = samples::spellings(michelson.prim()).into_iter().zip(samples::of(michelson.prim()));
    texts.extend(numerals.filter(|(text, _)| text.parse::<i64>().is_ok()));
    let mut refusal = as_parameters(session, &identity, &michelson, &texts)?;
    for (text, value) in texts.iter().rev().take(2) {
        refusal = refusal.or(as_constant(session, text, ty, value, &michelson)?);
    }
    match refusal {
        Some(fault) if is_default => Err(fault.into()),
        _ => {
            session.notes.extend(refusal.map(|fault| fault.to_string()));
            Ok(())
        }
    }
}

/// As `run` prints it, and in the chain's binary spelling if it has one.
fn spellings(specimen: &Specimen, value: &Value, ty: Term) -> impl Iterator<Item = String> + use<> {
    let binary =
        Some(value.to_micheline(Form::Optimized)).filter(|it| matches!(it, Micheline::Bytes(_) | Micheline::Int(_)));
    let is_simple = Syntax::read(&specimen.terms, ty).rows().is_empty();
    let texts = specimen.text(value, Some(ty)).into_iter().chain(binary.filter(|_| is_simple).map(|it| it.to_string()));
    crate::edges::distinct(texts).into_iter()
}

/// The inner fault is a refusal.
fn as_parameters(session: &Session, identity: &Probe, ty: &Type, texts: &[(String, &Value)]) -> Tested<Option<Fault>> {
    const TAKER: &str =
        "def main : { param : INPUT; store : nat } -> { ops : list operation; store : nat } = failwith 0";
    let input = as_written(&record_type(&identity.draft.inputs));
    let text = Syntax::template(TAKER, Sort::program, &[("INPUT", &input)]).print();
    let Ok(program) = Checker::new().coverage(session.coverage.clone()).check(&Source::text("", text.clone())) else {
        return Ok(None);
    };
    for (spelling, value) in texts {
        let fault = |title| Fault::new(title, text.clone()).detail("parameter", format!("{{ x = {spelling} }}"));
        match program.parameter(None, &Data::albert(format!("{{ x = {spelling} }}"))) {
            Ok(read) if reads_as(&read.to_string(), ty, value) => {}
            Ok(read) => return Err(fault("a value is read as another").detail("read as", read.to_string()).into()),
            Err(error) => return Ok(Some(fault("a value is refused").detail("refused", error.to_string()))),
        }
    }
    Ok(None)
}

fn reads_as(text: &str, ty: &Type, value: &Value) -> bool {
    let read = Micheline::from_text(text).and_then(|node| Value::from_micheline(&node, ty, &Context::default()));
    read.is_ok_and(|read| read == *value)
}

fn as_constant(
    session: &mut Session,
    text: &str,
    ty: &Syntax,
    value: &Value,
    michelson: &Type,
) -> Tested<Option<Fault>> {
    let Some(constant) = ascribed(text, ty) else { return Ok(None) };
    let draft = Draft::new(Vec::new(), assign("y", constant));
    let probe = match session.accept(&draft)? {
        Ok(probe) => probe,
        Err(problem) => {
            let fault = || Fault::new("a constant is refused", draft.alone(&Vec::new()).print()).refused(&problem);
            return Ok(michelson.is(Attribute::Pushable).then(fault));
        }
    };
    session.test(&probe, 1)?;
    let trial = Trial::new(&probe, &[], session.coverage);
    match trial.and_then(|mut it| it.specimen.call(FUNCTION, &Value::Unit, &Context::default(), u64::MAX)) {
        Ok(Ok(given)) if given != *value => {
            let fault = Fault::new("a constant is read as another", draft.alone(&probe.outputs).print());
            Err(Fault { fired: probe.typed_by, ..fault.detail("by the rules", given.to_string()) }.into())
        }
        _ => Ok(None),
    }
}

/// Were value typing too lax, a wrong result would pass for a right one. So it is given values with a part spoilt, and
/// values of other types.
fn test_value_typing(specimen: &mut Specimen, ty: Term, values: &[Value], types: &Types) -> Tested {
    let own: Vec<_> = values.iter().filter_map(|value| specimen.albert_value(value, ty)).collect();
    let mut pairs: Vec<_> = own.iter().flat_map(|&it| spoilt(&mut specimen.terms, it)).map(|it| [it, ty]).collect();
    let written = Syntax::read(&specimen.terms, ty);
    let parts = written.subtrees().into_iter().enumerate().filter(|(_, it)| it.sort() == Some(Sort::ty));
    let alike: Vec<_> =
        parts.map(|(number, _)| written.replaced(number, &Syntax::Node(P::ty_bytes, Vec::new()))).collect();
    for other in types.basic.iter().chain(&alike) {
        let other = types::normalise(specimen, other);
        pairs.extend(
            own.iter().take(if alike.len() > 1 { VALUES } else { 1 }).filter_map(|&value| Some([value, other?])),
        );
    }
    for [value, ty] in pairs {
        if specimen.holds(Judgement::typing_inhabits, &[value, ty]) && !is_michelson_data(specimen, value, ty) {
            let fault = Fault::new("value typing admits a value that Michelson does not", String::new());
            return Err(fault.detail("value", specimen.describe(value)).detail("type", specimen.describe(ty)).into());
        }
    }
    Ok(())
}

fn is_michelson_data(specimen: &mut Specimen, value: Term, ty: Term) -> bool {
    let (Some(data), Some(ty)) = (specimen.michelson_value(value, ty), specimen.michelson_type(ty)) else {
        return false;
    };
    Value::from_micheline(&data.to_micheline(Form::Readable), &ty, &Context::default()).is_ok_and(|read| read == data)
}

/// Each way to put one number or string of a value out of range, or to make one part of it bytes.
fn spoilt(terms: &mut Terms, value: Term) -> Vec<Term> {
    let (production, children) = match terms.view(value) {
        View::Number(_) => return [-1, 0, i128::from(MAX_MUTEZ) + 1].map(|it| terms.number(it)).into(),
        View::Text(_) => return vec![terms.text("\t")],
        View::Node(production, _) if production.info().sort == Sort::ty => return Vec::new(),
        View::Node(production, children) => (Some(production), children.to_vec()),
        View::List(items) => (None, items.to_vec()),
        _ => return Vec::new(),
    };
    let mut found = Vec::new();
    if production.is_some_and(|it| it.info().sort == Sort::value) {
        let bytes = terms.bytes(&[]);
        found.push(terms.node(P::value_bytes, &[bytes]));
    }
    for (position, &child) in children.iter().enumerate() {
        for other in spoilt(terms, child) {
            let children = [&children[..position], &[other], &children[position + 1..]].concat();
            found.push(match production {
                Some(production) => terms.node(production, &children),
                None => terms.list(&children),
            });
        }
    }
    found
}
