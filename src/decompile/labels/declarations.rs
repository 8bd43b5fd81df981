//! The aliases and the `layout`s that make Albert's types come out as the script's.
//!
//! A `layout` holds for the whole program. So where two types have the same annotations in different trees, or one has
//! an annotation twice, a label gets a number, and a declaration gives it its annotation back.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Edge, Member, Ty, Types};
use crate::decompile::names;
use crate::michelson::{DEFAULT_ENTRYPOINT, Prim, Role, Side, TypeKind, grow};
use crate::syntax::ast::{self, Decl, Intent, Ors, Pairs, Rty, Vty};

/// The members of a record or a variant from left to right, each with its label.
pub type Labelled = Rc<[(String, Member)]>;

/// Sets of labels that Albert takes for Michelson's own types.
const BUILT_IN: [[&str; 2]; 4] = [["car", "cdr"], ["Left", "Right"], ["None", "Some"], ["False", "True"]];

/// What a label stands for: a constructor or a field, and its annotation.
type Meaning = (bool, Option<Rc<str>>);

/// Each label of a type in byte order, with the way to it.
type Tree = Vec<(String, Vec<Side>)>;

#[derive(Default)]
pub struct Declarations {
    pub layouts: Vec<Decl>,
    /// Each comes after those that it uses.
    pub aliases: Vec<Decl>,
    meanings: FxHashMap<String, Meaning>,
    trees: FxHashMap<Vec<String>, Tree>,
    labelled: FxHashMap<Ty, Labelled>,
    names: FxHashMap<Ty, String>,
    taken: FxHashSet<String>,
}

impl Declarations {
    /// These aliases are kept for [`Declarations::alias`].
    pub fn new(reserved: &[&str]) -> Declarations {
        let mut declarations =
            Declarations { taken: reserved.iter().map(|&it| it.to_owned()).collect(), ..Self::default() };
        // The record that `/mod` gives has its labels and its tree before any of the script's.
        let division = [("quotient", Side::Left), ("remainder", Side::Right)];
        declarations.meanings.extend(division.map(|(label, _)| (label.to_owned(), (false, Some(label.into())))));
        let tree = Vec::from(division.map(|(label, side)| (label.to_owned(), vec![side])));
        declarations.trees.insert(division.map(|(label, _)| label.to_owned()).into(), tree);
        declarations
    }

    /// Declares an alias of any type. A record or a variant that has none yet is called so from now on.
    pub fn alias(&mut self, types: &Types, name: &str, ty: Ty) {
        let known = self.names.get(&ty).map(ast::Ty::name);
        let written = known.unwrap_or_else(|| self.spell(types, ty, name));
        self.aliases.push(Decl::type_(name, written));
        if types.is_labelled(ty) {
            self.names.entry(ty).or_insert(name.to_owned());
        }
    }

    /// The type as a program writes it. If it needs a new alias, that is made of `owner`, or else of its labels.
    pub fn written(&mut self, types: &Types, ty: Ty, owner: &str) -> ast::Ty {
        if !types.is_labelled(ty) {
            return grow(|| self.spell(types, ty, owner));
        }
        if !self.names.contains_key(&ty) {
            let members = self.members(types, ty);
            let joined = || Vec::from_iter(members.iter().take(2).map(|(label, _)| names::lower_case(label))).join("_");
            let mut name = names::lower_case(&if owner.is_empty() { joined() } else { owner.to_owned() });
            if Prim::from_name(&name).is_some_and(|prim| prim.role() == Role::Type) {
                name = names::compound(&name, "type");
            }
            let name = names::unique(&name, |name| self.taken.insert(name.to_owned()));
            grow(|| self.alias(types, &name, ty));
        }
        ast::Ty::name(&self.names[&ty])
    }

    /// The alias of a record or a variant, if it has one yet.
    pub fn name(&self, ty: Ty) -> Option<&str> {
        self.names.get(&ty).map(String::as_str)
    }

    fn spell(&mut self, types: &Types, ty: Ty, owner: &str) -> ast::Ty {
        if types.is_labelled(ty) {
            let members = self.members(types, ty);
            let rows = members.iter().map(|(label, member)| (label.as_str(), self.written(types, member.ty, label)));
            return if types.head(ty) == Prim::or { Vty::cases(rows).into() } else { Rty::fields(rows).into() };
        }
        let named = |make: &dyn Fn(&str) -> String| if owner.is_empty() { String::new() } else { make(owner) };
        let (key, value) = (named(&|it| names::compound(it, "key")), named(&|it| names::compound(it, "value")));
        let mut part = |position: usize, owner: &str| self.written(types, types.parts(ty)[position], owner);
        match *types.michelson(ty).kind() {
            TypeKind::Simple(prim) => ast::Ty::name(prim.name()),
            TypeKind::Option(_) => ast::Ty::option(part(0, owner)),
            TypeKind::List(_) => ast::Ty::list(part(0, &named(&names::singular))),
            TypeKind::Set(_) => ast::Ty::set(part(0, &named(&names::singular))),
            TypeKind::Contract(_) => ast::Ty::contract(part(0, &named(&|it| names::compound(it, "argument")))),
            TypeKind::Ticket(_) => ast::Ty::ticket(part(0, &value)),
            TypeKind::Pair(..) => ast::Ty::pair(part(0, ""), part(1, "")),
            TypeKind::Or(..) => ast::Ty::or(part(0, ""), part(1, "")),
            TypeKind::Map(..) => ast::Ty::map(part(0, &key), part(1, &value)),
            TypeKind::BigMap(..) => ast::Ty::big_map(part(0, &key), part(1, &value)),
            TypeKind::Lambda(..) => ast::Ty::lambda(part(0, ""), part(1, "")),
            TypeKind::SaplingState(memo) => ast::Ty::sapling_state(memo),
            TypeKind::SaplingTransaction(memo) => ast::Ty::sapling_transaction(memo),
        }
    }

    /// Of a `pair` or an `or`, labelled or not.
    pub fn members(&mut self, types: &Types, ty: Ty) -> Labelled {
        if let Some(known) = self.labelled.get(&ty) {
            return Rc::clone(known);
        }
        let (members, is_variant) = (types.members(ty), types.head(ty) == Prim::or);
        let labels = match types.is_labelled(ty) {
            true => self.label(types, ty, &members),
            false => BUILT_IN[usize::from(is_variant)].map(str::to_owned).into(),
        };
        Rc::clone(self.labelled.entry(ty).or_insert(labels.into_iter().zip(members).collect()))
    }

    /// The constructor of a parameter whose root has an annotation.
    pub fn lone_constructor(&mut self, annotation: &str) -> String {
        let meaning = (true, Some(annotation.into()));
        let label = names::unique(&names::constructor(annotation), |label| self.can_mean(label, &meaning));
        self.state(&label, meaning);
        label
    }

    fn label(&mut self, types: &Types, ty: Ty, members: &[Member]) -> Vec<String> {
        let is_variant = types.head(ty) == Prim::or;
        let meanings = Vec::from_iter(members.iter().map(|member| (is_variant, member.annotation.clone())));
        let mut avoided = FxHashSet::default();
        let (labels, tree) = loop {
            let mut taken = avoided.clone();
            let labels = members.iter().zip(&meanings).map(|(member, meaning)| {
                let is_free = |label: &str| self.can_mean(label, meaning) && taken.insert(label.to_owned());
                names::unique(&usual_label(types, member, is_variant), is_free)
            });
            let labels = Vec::from_iter(labels);
            let mut tree = Vec::from_iter(labels.iter().cloned().zip(members.iter().map(|it| it.path.clone())));
            tree.sort_by(|one, other| one.0.cmp(&other.0));
            let sorted = Vec::from_iter(tree.iter().map(|(label, _)| label.clone()));
            if !BUILT_IN.iter().any(|own| sorted == own) && self.trees.get(&sorted).is_none_or(|known| *known == tree) {
                break (labels, self.trees.insert(sorted, tree.clone()).is_none().then_some(tree));
            }
            avoided.extend(labels.into_iter().next());
        };
        labels.iter().zip(meanings).for_each(|(label, meaning)| self.state(label, meaning));
        if tree.is_some_and(|tree| !is_default(&tree)) {
            let labels = &mut labels.iter();
            self.layouts.push(match is_variant {
                true => Decl::variant_layout(comb(types, ty, labels, &|it| Ors::leaf(it), &Ors::comb)),
                false => Decl::record_layout(comb(types, ty, labels, &|it| Pairs::leaf(it), &Pairs::comb)),
            });
        }
        labels
    }

    fn can_mean(&self, label: &str, meaning: &Meaning) -> bool {
        self.meanings.get(label).is_none_or(|known| known == meaning)
    }

    /// Declares the annotation of a new label, unless it is the one that Albert gives it anyway.
    fn state(&mut self, label: &str, meaning: Meaning) {
        if self.meanings.insert(label.to_owned(), meaning.clone()).is_some() {
            return;
        }
        let (is_variant, annotation) = meaning;
        let mut usual = label.to_owned();
        usual.get_mut(..usize::from(is_variant)).into_iter().for_each(str::make_ascii_lowercase);
        let intent = match annotation {
            None => Intent::unnamed(label),
            // Stating that `Default` is meant keeps the checker from warning about it.
            Some(name) if *name != usual || (is_variant && usual == DEFAULT_ENTRYPOINT) => {
                Intent::annotation(label, &*name)
            }
            Some(_) => return,
        };
        self.layouts.push(Decl::intent(intent));
    }
}

fn usual_label(types: &Types, member: &Member, is_variant: bool) -> String {
    let inner = || types.members(member.ty).into_iter().filter_map(|inner| inner.annotation);
    match (&member.annotation, is_variant) {
        (Some(annotation), true) => names::constructor(annotation),
        (Some(annotation), false) => names::field(annotation),
        (None, true) if types.head(member.ty) == Prim::or => match &Vec::from_iter(inner())[..] {
            [first, second] => names::constructor(&format!("{first:.40}_or_{second:.40}")),
            [first, ..] => names::constructor(&format!("{first:.40}_or_other")),
            [] => "Other".to_owned(),
        },
        (None, true) => "Other".to_owned(),
        (None, false) => format!("unnamed_{}", types.head(member.ty)),
    }
}

/// Whether it is a right comb in byte order.
fn is_default(tree: &Tree) -> bool {
    let is_in_place = |(position, (_, path)): (usize, &(String, Vec<Side>))| {
        let last = (position + 1 < tree.len()).then_some(Side::Left);
        path.iter().copied().eq(std::iter::repeat_n(Side::Right, position).chain(last))
    };
    tree.iter().enumerate().all(is_in_place)
}

/// The members of the right comb at the root of a type's tree, which takes the next labels.
fn comb<'l, T>(
    types: &Types,
    mut ty: Ty,
    labels: &mut impl Iterator<Item = &'l String>,
    leaf: &impl Fn(&String) -> T,
    fork: &impl Fn(Vec<T>) -> T,
) -> Vec<T> {
    let mut members = Vec::new();
    loop {
        match types.side(ty, Side::Left) {
            (Edge::Inline, left) => members.push(fork(grow(|| comb(types, left, labels, leaf, fork)))),
            _ => members.extend(labels.next().map(leaf)),
        }
        let (Edge::Inline, right) = types.side(ty, Side::Right) else { break };
        ty = right;
    }
    members.extend(labels.next().map(leaf));
    members
}
