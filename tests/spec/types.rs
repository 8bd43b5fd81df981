//! The types at which rules are instantiated: all that the grammar has, each to a small depth.

use std::collections::BTreeMap;

use albert::internals::Coverage;
use albert::internals::spec::{Atom, Judgement, Production as P, Sort, Specimen, Term};
use albert::michelson::{Attribute, Type};

use crate::edges::distinct;
use crate::patterns::as_written;
use crate::probe;
use crate::syntax::{self, Position, Syntax, name, skeleton};

pub const FIELDS: [&str; 4] = ["a", "b", "c", "d"];
pub const CONSTRUCTORS: [&str; 4] = ["A", "B", "C", "D"];

/// All are in normal form, and the simplest come first.
pub struct Types {
    /// Each type that takes no argument, and each other one of `nat`s and `string`s.
    pub basic: Vec<Syntax>,
    /// Each way to put one basic type in another.
    pub nested: Vec<Syntax>,
    /// The first type for each combination of the attributes that the spec gives it and those that Michelson does.
    /// Where an attribute rule is wrong, its types have a combination of their own.
    pub kinds: Vec<Syntax>,
}

pub fn nat() -> Syntax {
    Syntax::Node(P::ty_nat, Vec::new())
}

pub fn string() -> Syntax {
    Syntax::Node(P::ty_string, Vec::new())
}

pub fn pair(first: Syntax, second: Syntax) -> Syntax {
    syntax::record_type(&[("car".to_owned(), first), ("cdr".to_owned(), second)])
}

/// A program to ask about types in.
pub fn empty_program(coverage: &Coverage) -> Specimen {
    let program = Syntax::Node(P::program_decls, vec![Syntax::List(Vec::new())]);
    probe::check(&program, coverage).unwrap_or_else(|problem| panic!("the empty program: {}", problem.message))
}

pub fn normalise(specimen: &mut Specimen, ty: &Syntax) -> Option<Term> {
    let written = as_written(ty).write(&mut specimen.terms);
    specimen.normalise(written).ok()
}

/// What a type's production needs beside types.
pub fn plain_part(position: Position, memo_size: u32) -> Option<Syntax> {
    let labels = if position.root() == "C" { CONSTRUCTORS } else { FIELDS };
    Some(match position.child.sort.info().atom {
        Some(Atom::Name) => name(labels[position.row.unwrap_or(0) % labels.len()]),
        Some(Atom::Number) => Syntax::Number(memo_size.into()),
        Some(Atom::Text) => Syntax::Text("a".to_owned()),
        _ => return None,
    })
}

/// The type that a production makes of these, in turn.
fn made(production: P, rows: usize, number: u32, arguments: &[&Syntax]) -> Syntax {
    let (mut ty, mut arguments) = (skeleton(production, rows), arguments.iter().copied().cycle());
    ty.visit(&mut |position, tree| {
        if let Syntax::Hole(_) = tree {
            let inner = || syntax::written(position.child.sort).next().map(|inner| skeleton(inner, rows));
            let part = match position.child.sort {
                Sort::ty => arguments.next().cloned(),
                _ => plain_part(position, number).or_else(inner),
            };
            *tree = part.unwrap_or(Syntax::Hole(None));
        }
    });
    ty
}

impl Types {
    pub fn new(coverage: &Coverage) -> Self {
        let mut specimen = empty_program(coverage);
        let named = P::ALL.iter().filter(|it| it.info().sort == Sort::ty && it.info().is("Prim"));
        let makers: Vec<_> = syntax::written(Sort::ty).filter(|&it| it != P::ty_name).collect();
        let (nat, string) = (nat(), string());
        let mut basic = vec![nat.clone(), string.clone()];
        basic.extend(named.map(|&it| Syntax::Node(it, Vec::new())));
        basic.extend(
            [2, 1, 3]
                .into_iter()
                .flat_map(|rows| Vec::from_iter(makers.iter().map(|&it| made(it, rows, 8, &[&nat, &string])))),
        );
        let mut kinds = BTreeMap::new();
        let mut admit = |candidates: Vec<Syntax>| {
            let normal = |ty: Syntax| {
                let term = normalise(&mut specimen, &ty)?;
                let (normal, count) = (Syntax::read(&specimen.terms, term), kinds.len());
                kinds.entry(attributes(&mut specimen, term)?).or_insert((count, normal.clone()));
                Some(normal)
            };
            distinct(distinct(candidates).into_iter().filter_map(normal))
        };
        let basic = admit(basic);
        let around = |inner| {
            makers
                .iter()
                .flat_map(|&it| [made(it, 2, 0, &[inner, &nat]), made(it, 2, 65_536, &[&nat, inner])])
                .collect::<Vec<_>>()
        };
        let nested = admit(basic.iter().flat_map(around).collect());
        let kinds = kinds.into_values().collect::<BTreeMap<_, _>>().into_values().collect();
        Self { basic, nested, kinds }
    }
}

/// None if it has no Michelson type.
fn attributes(specimen: &mut Specimen, ty: Term) -> Option<Vec<bool>> {
    use Attribute::{BigMapValue, Comparable, Duplicable, Packable, Passable, Pushable, Storable};
    let michelson = specimen.michelson_type(ty)?;
    let mut found = [BigMapValue, Comparable, Duplicable, Packable, Passable, Pushable, Storable]
        .map(|it| michelson.is(it))
        .to_vec();
    found.push(Type::from_micheline(&michelson.to_micheline()).is_ok());
    for &attribute in P::ALL.iter().filter(|it| it.info().sort == Sort::attribute) {
        let attribute = specimen.terms.node(attribute, &[]);
        found.push(specimen.holds(Judgement::typing_attribute, &[ty, attribute]));
    }
    Some(found)
}

pub fn text(ty: &Syntax) -> String {
    let program = Syntax::template("type t = TYPE", Sort::program, &[("TYPE", &as_written(ty))]).print();
    program.split_whitespace().skip(3).collect::<Vec<_>>().join(" ")
}
