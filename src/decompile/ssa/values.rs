//! The values of a program. Equal ones are shared, and a pair that is taken apart and put together again is itself.

use rustc_hash::FxHashMap;

use crate::michelson::{Prim, Side, Type, TypeKind, Value, grow};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Val(u32);

impl Val {
    pub const UNIT: Val = Val(0);
}

/// One of the lambdas that the script writes out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LambdaId(pub usize);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// A parameter of a block, or an output of a statement.
    Variable,
    /// Neither a pair nor a constructor with a payload.
    Constant(Value),
    Pair(Val, Val),
    Half(Val, Side),
    /// `Left` or `Right`; `Some` is on the right.
    Inject(Side, Val),
    /// A lambda whose code is known, with the variable that holds it if it is recursive. Once a script is lifted, no
    /// statement holds one of these.
    Known(LambdaId, Val),
    /// A known lambda and the first half of its argument.
    Applied(Val, Val),
}

struct Entry {
    node: Node,
    /// With the annotations that the script gives it, but for one at its root.
    ty: Type,
    /// The latest variable in it.
    newest: Val,
    holds_known: bool,
}

pub struct Values {
    entries: Vec<Entry>,
    shared: FxHashMap<(Node, Option<Type>), Val>,
    /// What the script calls some variables.
    pub names: FxHashMap<Val, String>,
}

impl Node {
    pub fn children(&self) -> impl Iterator<Item = Val> + use<> {
        let children = match *self {
            Node::Variable | Node::Constant(_) => [None, None],
            Node::Half(only, _) | Node::Inject(_, only) | Node::Known(_, only) => [Some(only), None],
            Node::Pair(first, second) | Node::Applied(first, second) => [Some(first), Some(second)],
        };
        children.into_iter().flatten()
    }
}

impl Values {
    pub fn new() -> Values {
        let mut values = Values { entries: Vec::new(), shared: FxHashMap::default(), names: FxHashMap::default() };
        values.make(Node::Constant(Value::Unit), Prim::unit.into());
        values
    }

    pub fn node(&self, val: Val) -> &Node {
        &self.entries[val.0 as usize].node
    }

    pub fn ty(&self, val: Val) -> &Type {
        &self.entries[val.0 as usize].ty
    }

    pub fn holds_known(&self, val: Val) -> bool {
        self.entries[val.0 as usize].holds_known
    }

    /// Every value that is made later is at least this.
    pub fn mark(&self) -> Val {
        Val(self.entries.len() as u32)
    }

    /// Whether all its variables were made before the mark.
    pub fn is_older(&self, val: Val, mark: Val) -> bool {
        self.entries[val.0 as usize].newest < mark
    }

    pub fn variable(&mut self, ty: Type) -> Val {
        let val = self.mark();
        self.entries.push(Entry { node: Node::Variable, ty: ty.with_field(None), newest: val, holds_known: false });
        val
    }

    /// What a use of the value should name: there is only one `Unit`.
    pub fn or_unit(&self, val: Val) -> Val {
        if self.ty(val).prim() == Prim::unit { Val::UNIT } else { val }
    }

    pub fn make(&mut self, node: Node, ty: Type) -> Val {
        // The type of any other follows from its children.
        let needs_type = matches!(node, Node::Constant(_) | Node::Inject(..));
        let key = (node, needs_type.then(|| ty.clone()));
        if let Some(&known) = self.shared.get(&key) {
            return known;
        }
        let children = || key.0.children().map(|child| &self.entries[child.0 as usize]);
        let newest = children().map(|child| child.newest).max().unwrap_or(Val::UNIT);
        let holds_known = matches!(key.0, Node::Known(..)) || children().any(|child| child.holds_known);
        let val = self.mark();
        self.entries.push(Entry { node: key.0.clone(), ty: ty.with_field(None), newest, holds_known });
        self.shared.insert(key, val);
        val
    }

    pub fn pair(&mut self, left: Val, right: Val) -> Val {
        let whole = [left, right].into_iter().find_map(|half| match *self.node(half) {
            Node::Half(whole, _) if self.halves_so_far(whole) == [Some(left), Some(right)] => Some(whole),
            _ => None,
        });
        whole.unwrap_or_else(|| {
            self.make(Node::Pair(left, right), Type::pair(self.ty(left).clone(), self.ty(right).clone()))
        })
    }

    /// There are none unless it is a pair.
    pub fn halves(&mut self, whole: Val) -> Option<[Val; 2]> {
        if let Node::Pair(left, right) = *self.node(whole) {
            return Some([left, right]);
        }
        let TypeKind::Pair(left, right) = self.ty(whole).kind().clone() else { return None };
        Some([(Side::Left, left), (Side::Right, right)].map(|(side, ty)| match ty.prim() {
            Prim::unit => Val::UNIT,
            _ => self.make(Node::Half(whole, side), ty),
        }))
    }

    /// The halves of a pair that has been taken apart.
    pub fn halves_so_far(&self, whole: Val) -> [Option<Val>; 2] {
        let mut types = self.ty(whole).arguments();
        [Side::Left, Side::Right].map(|side| match types.next()?.prim() {
            Prim::unit => Some(Val::UNIT),
            _ => self.shared.get(&(Node::Half(whole, side), None)).copied(),
        })
    }

    pub fn constant(&mut self, value: &Value, ty: &Type) -> Val {
        let mut inner = |value: &Value, ty: &Type| grow(|| self.constant(value, ty));
        let node = match (value, ty.kind()) {
            (Value::Pair(pair), TypeKind::Pair(left, right)) => Node::Pair(inner(&pair.0, left), inner(&pair.1, right)),
            (Value::Left(content), TypeKind::Or(ty, _)) => Node::Inject(Side::Left, inner(content, ty)),
            (Value::Right(content), TypeKind::Or(_, ty)) | (Value::Some(content), TypeKind::Option(ty)) => {
                Node::Inject(Side::Right, inner(content, ty))
            }
            _ => Node::Constant(value.clone()),
        };
        self.make(node, ty.clone())
    }
}
