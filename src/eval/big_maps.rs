//! The big maps that values name by their numbers. Their entries are read at the type of the place that names them.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use rustc_hash::FxHashSet;

use super::input::{Form, Input, Written};
use crate::check::Typed;
use crate::code::Code;
use crate::michelson::{Micheline, Provenance, named_big_maps};
use crate::problem::{OrProblem, Problem};
use crate::source::Span;
use crate::term::{Production, Term, Terms, View};

/// The entries that the user gives, by the number of their big map.
pub type Given<'a> = BTreeMap<BigInt, Input<'a>>;

#[derive(Default)]
pub(super) struct BigMaps<'a> {
    /// Of each big map that is named; none for one that is `missing`.
    pub entries: BTreeMap<BigInt, Written<'a>>,
    pub missing: Vec<Problem>,
    pub unused: Vec<Problem>,
}

/// A number that stands for a big map.
struct Mention {
    id: BigInt,
    /// Michelson data does not tell apart the Albert types that have one layout.
    types: Vec<Term>,
    span: Option<Span>,
}

impl<'a> BigMaps<'a> {
    pub fn read(terms: &mut Terms, typed: &mut Typed, values: &[&Written<'a>], given: &Given<'a>) -> OrProblem<Self> {
        let mut big_maps = Self::default();
        for value in values {
            for Mention { id, types, span } in mentions(terms, typed, value) {
                let Some(&ty) = types.first().filter(|_| !big_maps.entries.contains_key(&id)) else { continue };
                let written = match given.get(&id) {
                    Some(&input) => {
                        let mut read = |ty| Written::read(terms, typed, input, ty, Provenance::Stored);
                        types[1..].iter().find_map(|&other| read(other).ok()).map_or_else(|| read(ty), Ok)?
                    }
                    None => {
                        big_maps.missing.push(missing_big_map(&id, span));
                        let form = Form::Michelson(Micheline::seq([]).into());
                        Written { input: value.input, form, ty, provenance: Provenance::Stored }
                    }
                };
                big_maps.entries.insert(id, written);
            }
        }
        for (id, input) in given.iter().filter(|(id, _)| !big_maps.entries.contains_key(id)) {
            big_maps.unused.push(unused_big_map(id, input));
        }
        Ok(big_maps)
    }
}

pub fn missing_big_map(id: &BigInt, span: Option<Span>) -> Problem {
    let problem = Problem::new(Code::UnknownBigMap, format!("the entries of big map {id} are not given"));
    *problem.at(span, "").help(format!("give them with `--big-map {id}=VALUE`"))
}

/// What a run says of a missing big map.
pub fn taken_for_empty(missing: Problem) -> Problem {
    *Box::new(missing).note("it is taken to be empty")
}

pub fn unused_big_map(id: &BigInt, entries: &Input) -> Problem {
    let message = format!("no value names big map {id}, so its entries are not used");
    *Problem::new(Code::UnknownBigMap, message).at(entries.span(), "")
}

fn mentions(terms: &Terms, typed: &mut Typed, value: &Written) -> Vec<Mention> {
    let types = find(terms, value.ty, |term| terms.production(term) == Some(Production::ty_big_map));
    match &value.form {
        _ if types.is_empty() => Vec::new(),
        Form::Albert(arg) => {
            let literals = find(terms, *arg, |term| terms.production(term) == Some(Production::arg_literal));
            let mention = |literal: Term| {
                let [val, ty] = terms.parts(literal, Production::arg_literal).filter(|[_, ty]| types.contains(ty))?;
                let View::Number(id) = terms.view(*terms.children(val).first()?) else { return None };
                Some(Mention { id: id.clone(), types: vec![ty], span: terms.span(literal) })
            };
            literals.into_iter().filter_map(mention).collect()
        }
        Form::Michelson(data) => {
            let Some(whole) = typed.types.michelson(terms, value.ty) else { return Vec::new() };
            let named = named_big_maps(&data.node, &whole);
            let places = data.places(named.iter().map(|named| named.node));
            let mentions = named.iter().zip(places).map(|(named, place)| Mention {
                id: named.id.clone(),
                types: types
                    .iter()
                    .copied()
                    .filter(|&ty| typed.types.michelson(terms, ty).as_ref() == Some(named.ty))
                    .collect(),
                span: Some(value.input.span_of(place)),
            });
            mentions.collect()
        }
    }
}

/// The parts of a term that are wanted, from left to right, each once.
fn find(terms: &Terms, whole: Term, is_wanted: impl Fn(Term) -> bool) -> Vec<Term> {
    let (mut pending, mut seen, mut found) = (vec![whole], FxHashSet::default(), Vec::new());
    while let Some(term) = pending.pop() {
        if seen.insert(term) {
            found.extend(is_wanted(term).then_some(term));
            pending.extend(terms.children(term).iter().rev());
        }
    }
    found
}
