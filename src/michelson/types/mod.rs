//! Michelson's types. A type is shared, and knows its size and its attributes without being walked.

pub mod entrypoints;
mod syntax;

use std::cmp::Ordering;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, LazyLock};

use super::limits::MAX_TYPE_SIZE;
use super::{Deep, Prim};

pub(super) use syntax::{read, read_memo_size, read_parameter};

/// Building a type never fails: one that is too large or ill-formed is refused where it is used.
/// Equality, order and hashing ignore field annotations.
#[derive(Clone)]
pub struct Type {
    node: Arc<Node>,
    field: Option<Arc<String>>,
}

struct Node {
    kind: Deep<TypeKind>,
    size: usize,
    depth: usize,
    /// One bit for each [`Attribute`] that the type has.
    attributes: u8,
    fingerprint: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum TypeKind {
    /// A type without arguments, such as `Prim::nat`.
    Simple(Prim),
    Option(Type),
    List(Type),
    Set(Type),
    Contract(Type),
    Ticket(Type),
    Pair(Type, Type),
    Or(Type, Type),
    Map(Type, Type),
    BigMap(Type, Type),
    Lambda(Type, Type),
    SaplingState(u16),
    SaplingTransaction(u16),
}

impl Default for TypeKind {
    fn default() -> Self {
        TypeKind::Simple(Prim::unit)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attribute {
    Comparable,
    Passable,
    Storable,
    /// What `PUSH`, `UNPACK`, `APPLY`, `FAILWITH` and `EMIT` take.
    Pushable,
    /// What `PACK` takes, and what a view takes and returns.
    Packable,
    BigMapValue,
    Duplicable,
}

impl Attribute {
    const fn bit(self) -> u8 {
        1 << self as u8
    }

    pub(super) fn adjective(self) -> &'static str {
        match self {
            Attribute::Comparable => "comparable",
            Attribute::Passable => "passable",
            Attribute::Storable => "storable",
            Attribute::Pushable => "pushable",
            Attribute::Packable => "packable",
            Attribute::BigMapValue => "allowed in a big map",
            Attribute::Duplicable => "duplicable",
        }
    }
}

impl TypeKind {
    fn parts(&self) -> (Prim, [Option<&Type>; 2]) {
        match self {
            TypeKind::Simple(prim) => (*prim, [None, None]),
            TypeKind::Option(a) => (Prim::option, [Some(a), None]),
            TypeKind::List(a) => (Prim::list, [Some(a), None]),
            TypeKind::Set(a) => (Prim::set, [Some(a), None]),
            TypeKind::Contract(a) => (Prim::contract, [Some(a), None]),
            TypeKind::Ticket(a) => (Prim::ticket, [Some(a), None]),
            TypeKind::Pair(a, b) => (Prim::pair, [Some(a), Some(b)]),
            TypeKind::Or(a, b) => (Prim::or, [Some(a), Some(b)]),
            TypeKind::Map(a, b) => (Prim::map, [Some(a), Some(b)]),
            TypeKind::BigMap(a, b) => (Prim::big_map, [Some(a), Some(b)]),
            TypeKind::Lambda(a, b) => (Prim::lambda, [Some(a), Some(b)]),
            TypeKind::SaplingState(_) => (Prim::sapling_state, [None, None]),
            TypeKind::SaplingTransaction(_) => (Prim::sapling_transaction, [None, None]),
        }
    }

    fn depth(&self) -> usize {
        // Reading a key takes the protocol a call more, and so does reading a big map.
        let levels = match self {
            TypeKind::Set(_) | TypeKind::Ticket(_) | TypeKind::Map(..) => [2, 1],
            TypeKind::BigMap(..) => [3, 2],
            _ => [1, 1],
        };
        self.parts().1.into_iter().flatten().zip(levels).map(|(ty, levels)| ty.depth() + levels).max().unwrap_or(0)
    }

    fn attributes(&self) -> u8 {
        use Attribute::*;
        let only = |attributes: &[Attribute]| attributes.iter().fold(0, |bits, attribute| bits | attribute.bit());
        let (prim, arguments) = self.parts();
        let inherited = arguments.into_iter().flatten().fold(u8::MAX, |bits, ty| bits & ty.node.attributes);
        match prim {
            Prim::operation => only(&[Duplicable]),
            Prim::contract => only(&[Passable, Packable, Duplicable]),
            Prim::ticket => only(&[Passable, Storable, BigMapValue]),
            Prim::big_map | Prim::sapling_state => inherited & only(&[Passable, Storable, Duplicable]),
            Prim::list | Prim::set | Prim::map => inherited & !Comparable.bit(),
            Prim::lambda | Prim::sapling_transaction | Prim::chest | Prim::chest_key => !Comparable.bit(),
            Prim::bls12_381_g1 | Prim::bls12_381_g2 | Prim::bls12_381_fr => !Comparable.bit(),
            _ => inherited,
        }
    }
}

macro_rules! constructors {
    ($($name:ident => $kind:ident($($argument:ident),*),)*) => {
        $(pub fn $name($($argument: Type),*) -> Type {
            Type::new(TypeKind::$kind($($argument),*))
        })*
    };
}

impl Type {
    pub fn new(kind: TypeKind) -> Type {
        let size = kind.parts().1.into_iter().flatten().fold(1_usize, |size, ty| size.saturating_add(ty.size()));
        let mut hasher = DefaultHasher::new();
        kind.hash(&mut hasher);
        let (depth, attributes) = (kind.depth(), kind.attributes());
        let node = Node { size, depth, attributes, fingerprint: hasher.finish(), kind: kind.into() };
        Type { node: Arc::new(node), field: None }
    }

    /// A type without arguments: `Type::simple(Prim::nat)`.
    pub fn simple(prim: Prim) -> Type {
        static SHARED: LazyLock<Vec<Type>> =
            LazyLock::new(|| Prim::ALL.iter().map(|prim| Type::new(TypeKind::Simple(*prim))).collect());
        SHARED[usize::from(prim.to_code())].clone()
    }

    constructors! {
        option => Option(content),
        list => List(element),
        set => Set(element),
        contract => Contract(parameter),
        ticket => Ticket(content),
        pair => Pair(left, right),
        or => Or(left, right),
        map => Map(key, value),
        big_map => BigMap(key, value),
        lambda => Lambda(input, output),
    }

    /// The same type with the annotation `%name`, or with none. It is printed only where Michelson allows one:
    /// on the arguments of `pair` and `or`, and on a whole parameter.
    pub fn with_field(self, name: Option<&str>) -> Type {
        Type { node: self.node, field: name.map(|name| Arc::new(name.to_owned())) }
    }

    pub fn field(&self) -> Option<&str> {
        self.field.as_ref().map(|name| name.as_str())
    }

    pub fn kind(&self) -> &TypeKind {
        &self.node.kind
    }

    /// The primitive at the head.
    pub fn prim(&self) -> Prim {
        self.kind().parts().0
    }

    pub fn arguments(&self) -> impl Iterator<Item = &Type> {
        self.kind().parts().1.into_iter().flatten()
    }

    /// The nodes of the type written out, which the protocol bounds.
    pub fn size(&self) -> usize {
        self.node.size
    }

    /// The levels of recursion that the protocol takes to read it.
    pub fn depth(&self) -> usize {
        self.node.depth
    }

    pub fn is_too_large(&self) -> bool {
        self.size() > MAX_TYPE_SIZE
    }

    pub fn is(&self, attribute: Attribute) -> bool {
        self.node.attributes & attribute.bit() != 0
    }

    /// Whether a value of it can hold one whose type has this head. A lambda or a contract holds nothing.
    pub fn holds(&self, prim: Prim) -> bool {
        let has_parts = !matches!(self.prim(), Prim::lambda | Prim::contract);
        self.prim() == prim || (has_parts && self.arguments().any(|part| super::grow(|| part.holds(prim))))
    }

    /// What `READ_TICKET` gives for a ticket with this content.
    pub(super) fn opened_ticket(content: Type) -> Type {
        Type::pair(Type::simple(Prim::address), Type::pair(content, Type::simple(Prim::nat)))
    }
}

impl From<Prim> for Type {
    fn from(prim: Prim) -> Type {
        Type::simple(prim)
    }
}

impl Ord for Type {
    fn cmp(&self, other: &Type) -> Ordering {
        let summary = |ty: &Type| (ty.size(), ty.node.fingerprint);
        // Walking a type over the limit could take for ever, and no script can hold one: its fingerprint decides.
        let is_settled = Arc::ptr_eq(&self.node, &other.node) || self.is_too_large();
        let walk = || if is_settled { Ordering::Equal } else { self.node.kind.cmp(&other.node.kind) };
        summary(self).cmp(&summary(other)).then_with(walk)
    }
}

impl PartialOrd for Type {
    fn partial_cmp(&self, other: &Type) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Type) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Type {}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.node.fingerprint);
    }
}
