// Generated from ott/ by `cargo xtask regen`. Do not edit.

/// Record type
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rty {
    /// `{ l1 : ty1 ; .. ; ln : tyn }`: Distinct labels, in any order
    Fields(Nested<Vec<(String, Ty)>>),
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for Rty {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl Rty {
    /// `{ l1 : ty1 ; .. ; ln : tyn }`: Distinct labels, in any order
    pub fn fields<'a>(rows: impl IntoIterator<Item = (&'a str, Ty)>) -> Self {
        Self::Fields(rows.into_iter().map(|row| (row.0.to_owned(), row.1)).collect())
    }
}

impl Part for Rty {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Fields(rows) => Shape::node(Production::rty_fields, &[rows]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::rty_fields => Self::Fields(children.take()?),
                _ => return None,
            })
        })
    }
}

/// Type
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ty {
    /// `rty`: Record type
    Record(Nested<Rty>),
    /// `id`: An alias, or a type that takes no argument
    Name(String),
    /// `pair ty1 ty2`: The record of `car` and `cdr`
    Pair(Nested<Ty>, Nested<Ty>),
    /// `vty`: Variant type
    Variant(Nested<Vty>),
    /// `option ty`: `None` or `Some`
    Option(Nested<Ty>),
    /// `or ty1 ty2`: `Left` or `Right`
    Or(Nested<Ty>, Nested<Ty>),
    /// `lambda ty1 ty2`: Function
    Lambda(Nested<Ty>, Nested<Ty>),
    /// `list ty`: List
    List(Nested<Ty>),
    /// `set ty`: Set
    Set(Nested<Ty>),
    /// `map ty1 ty2`: Map
    Map(Nested<Ty>, Nested<Ty>),
    /// `big_map ty1 ty2`: Big map
    BigMap(Nested<Ty>, Nested<Ty>),
    /// `contract ty`: An entrypoint known to take this type
    Contract(Nested<Ty>),
    /// `sapling_state z`: Sapling state with this memo size
    SaplingState(Number),
    /// `sapling_transaction z`: Sapling transaction with this memo size
    SaplingTransaction(Number),
    /// `ticket ty`: Ticket with this content
    Ticket(Nested<Ty>),
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for Ty {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl Ty {
    /// `rty`: Record type
    pub fn record(rty: impl Into<Rty>) -> Self {
        Self::Record(Nested::new(rty.into()))
    }

    /// `id`: An alias, or a type that takes no argument
    pub fn name(id: impl Into<String>) -> Self {
        Self::Name(id.into())
    }

    /// `pair ty1 ty2`: The record of `car` and `cdr`
    pub fn pair(ty1: impl Into<Ty>, ty2: impl Into<Ty>) -> Self {
        Self::Pair(Nested::new(ty1.into()), Nested::new(ty2.into()))
    }

    /// `vty`: Variant type
    pub fn variant(vty: impl Into<Vty>) -> Self {
        Self::Variant(Nested::new(vty.into()))
    }

    /// `option ty`: `None` or `Some`
    pub fn option(ty: impl Into<Ty>) -> Self {
        Self::Option(Nested::new(ty.into()))
    }

    /// `or ty1 ty2`: `Left` or `Right`
    pub fn or(ty1: impl Into<Ty>, ty2: impl Into<Ty>) -> Self {
        Self::Or(Nested::new(ty1.into()), Nested::new(ty2.into()))
    }

    /// `lambda ty1 ty2`: Function
    pub fn lambda(ty1: impl Into<Ty>, ty2: impl Into<Ty>) -> Self {
        Self::Lambda(Nested::new(ty1.into()), Nested::new(ty2.into()))
    }

    /// `list ty`: List
    pub fn list(ty: impl Into<Ty>) -> Self {
        Self::List(Nested::new(ty.into()))
    }

    /// `set ty`: Set
    pub fn set(ty: impl Into<Ty>) -> Self {
        Self::Set(Nested::new(ty.into()))
    }

    /// `map ty1 ty2`: Map
    pub fn map(ty1: impl Into<Ty>, ty2: impl Into<Ty>) -> Self {
        Self::Map(Nested::new(ty1.into()), Nested::new(ty2.into()))
    }

    /// `big_map ty1 ty2`: Big map
    pub fn big_map(ty1: impl Into<Ty>, ty2: impl Into<Ty>) -> Self {
        Self::BigMap(Nested::new(ty1.into()), Nested::new(ty2.into()))
    }

    /// `contract ty`: An entrypoint known to take this type
    pub fn contract(ty: impl Into<Ty>) -> Self {
        Self::Contract(Nested::new(ty.into()))
    }

    /// `sapling_state z`: Sapling state with this memo size
    pub fn sapling_state(z: impl Into<Number>) -> Self {
        Self::SaplingState(z.into())
    }

    /// `sapling_transaction z`: Sapling transaction with this memo size
    pub fn sapling_transaction(z: impl Into<Number>) -> Self {
        Self::SaplingTransaction(z.into())
    }

    /// `ticket ty`: Ticket with this content
    pub fn ticket(ty: impl Into<Ty>) -> Self {
        Self::Ticket(Nested::new(ty.into()))
    }
}

impl From<Rty> for Ty {
    fn from(value: Rty) -> Self {
        Ty::record(value)
    }
}

impl From<String> for Ty {
    fn from(value: String) -> Self {
        Ty::name(value)
    }
}

impl From<&str> for Ty {
    fn from(value: &str) -> Self {
        Ty::name(value)
    }
}

impl From<&String> for Ty {
    fn from(value: &String) -> Self {
        Ty::name(value)
    }
}

impl From<Vty> for Ty {
    fn from(value: Vty) -> Self {
        Ty::variant(value)
    }
}

impl Part for Ty {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Record(rty) => Shape::node(Production::ty_record, &[rty]),
            Self::Name(id) => Shape::node(Production::ty_name, &[id]),
            Self::Pair(ty1, ty2) => Shape::node(Production::ty_pair, &[ty1, ty2]),
            Self::Variant(vty) => Shape::node(Production::ty_variant, &[vty]),
            Self::Option(ty) => Shape::node(Production::ty_option, &[ty]),
            Self::Or(ty1, ty2) => Shape::node(Production::ty_or, &[ty1, ty2]),
            Self::Lambda(ty1, ty2) => Shape::node(Production::ty_lambda, &[ty1, ty2]),
            Self::List(ty) => Shape::node(Production::ty_list, &[ty]),
            Self::Set(ty) => Shape::node(Production::ty_set, &[ty]),
            Self::Map(ty1, ty2) => Shape::node(Production::ty_map, &[ty1, ty2]),
            Self::BigMap(ty1, ty2) => Shape::node(Production::ty_big_map, &[ty1, ty2]),
            Self::Contract(ty) => Shape::node(Production::ty_contract, &[ty]),
            Self::SaplingState(z) => Shape::node(Production::ty_sapling_state, &[z]),
            Self::SaplingTransaction(z) => Shape::node(Production::ty_sapling_transaction, &[z]),
            Self::Ticket(ty) => Shape::node(Production::ty_ticket, &[ty]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::ty_record => Self::Record(children.take()?),
                Production::ty_name => Self::Name(children.take()?),
                Production::ty_pair => Self::Pair(children.take()?, children.take()?),
                Production::ty_variant => Self::Variant(children.take()?),
                Production::ty_option => Self::Option(children.take()?),
                Production::ty_or => Self::Or(children.take()?, children.take()?),
                Production::ty_lambda => Self::Lambda(children.take()?, children.take()?),
                Production::ty_list => Self::List(children.take()?),
                Production::ty_set => Self::Set(children.take()?),
                Production::ty_map => Self::Map(children.take()?, children.take()?),
                Production::ty_big_map => Self::BigMap(children.take()?, children.take()?),
                Production::ty_contract => Self::Contract(children.take()?),
                Production::ty_sapling_state => Self::SaplingState(children.take()?),
                Production::ty_sapling_transaction => Self::SaplingTransaction(children.take()?),
                Production::ty_ticket => Self::Ticket(children.take()?),
                _ => return None,
            })
        })
    }
}

/// Instruction
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Instruction {
    /// `noop`: No operation
    Noop,
    /// `I1 ; I2`: Sequencing
    Seq(Nested<Vec<Instruction>>),
    /// `lhs = rhs`: Assignment
    Assign(Nested<Lhs>, Nested<Rhs>),
    /// `drop var`: Resource dropping; binding `_` is followed by `drop _`
    Drop(String),
    /// `f arg1 ... argn`: Call that binds the fields of the result as variables
    Call(Nested<F>, Nested<Vec<Arg>>),
    /// `match arg with C1 x1 -> I1 | ... | Cn xn -> In end`: One branch for each constructor, in any order
    Match(Nested<Arg>, Nested<Vec<(String, String, Instruction)>>),
    /// `match arg with [ ] -> I1 | x :: x' -> I2 end`: Match on a list
    MatchList(Nested<Arg>, Nested<Instruction>, String, String, Nested<Instruction>),
    /// `match arg with x :: x' -> I2 | [ ] -> I1 end`: The same, in the other order
    MatchCons(Nested<Arg>, String, String, Nested<Instruction>, Nested<Instruction>),
    /// `loop var do I done`: Consumes a `bool`, which the body binds again
    Loop(String, Nested<Instruction>),
    /// `loop_left x in var do I done`: The same as a right-hand side, dropping the result
    LoopLeft(String, String, Nested<Instruction>),
    /// `for x in arg do I done`: Over a list or a set
    For(String, Nested<Arg>, Nested<Instruction>),
    /// `for x |-> x' in arg do I done`: Over a map
    ForEntries(String, String, Nested<Arg>, Nested<Instruction>),
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for Instruction {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl Instruction {
    /// `I1 ; I2`: Sequencing
    pub fn seq(steps: impl IntoIterator<Item = Instruction>) -> Self {
        Self::Seq(steps.into_iter().collect())
    }

    /// `lhs = rhs`: Assignment
    pub fn assign(lhs: impl Into<Lhs>, rhs: impl Into<Rhs>) -> Self {
        Self::Assign(Nested::new(lhs.into()), Nested::new(rhs.into()))
    }

    /// `drop var`: Resource dropping; binding `_` is followed by `drop _`
    pub fn drop(var: impl Into<String>) -> Self {
        Self::Drop(var.into())
    }

    /// `f arg1 ... argn`: Call that binds the fields of the result as variables
    pub fn call(f: impl Into<F>, rows: impl IntoIterator<Item = Arg>) -> Self {
        Self::Call(Nested::new(f.into()), rows.into_iter().collect())
    }

    /// `match arg with C1 x1 -> I1 | ... | Cn xn -> In end`: One branch for each constructor, in any order
    pub fn match_<'a>(arg: impl Into<Arg>, rows: impl IntoIterator<Item = (&'a str, &'a str, Instruction)>) -> Self {
        Self::Match(Nested::new(arg.into()), rows.into_iter().map(|row| (row.0.to_owned(), row.1.to_owned(), row.2)).collect())
    }

    /// `match arg with [ ] -> I1 | x :: x' -> I2 end`: Match on a list
    pub fn match_list(arg: impl Into<Arg>, i1: impl Into<Instruction>, x: impl Into<String>, x_prime: impl Into<String>, i2: impl Into<Instruction>) -> Self {
        Self::MatchList(Nested::new(arg.into()), Nested::new(i1.into()), x.into(), x_prime.into(), Nested::new(i2.into()))
    }

    /// `match arg with x :: x' -> I2 | [ ] -> I1 end`: The same, in the other order
    pub fn match_cons(arg: impl Into<Arg>, x: impl Into<String>, x_prime: impl Into<String>, i2: impl Into<Instruction>, i1: impl Into<Instruction>) -> Self {
        Self::MatchCons(Nested::new(arg.into()), x.into(), x_prime.into(), Nested::new(i2.into()), Nested::new(i1.into()))
    }

    /// `loop var do I done`: Consumes a `bool`, which the body binds again
    pub fn loop_(var: impl Into<String>, i: impl Into<Instruction>) -> Self {
        Self::Loop(var.into(), Nested::new(i.into()))
    }

    /// `loop_left x in var do I done`: The same as a right-hand side, dropping the result
    pub fn loop_left(x: impl Into<String>, var: impl Into<String>, i: impl Into<Instruction>) -> Self {
        Self::LoopLeft(x.into(), var.into(), Nested::new(i.into()))
    }

    /// `for x in arg do I done`: Over a list or a set
    pub fn for_(x: impl Into<String>, arg: impl Into<Arg>, i: impl Into<Instruction>) -> Self {
        Self::For(x.into(), Nested::new(arg.into()), Nested::new(i.into()))
    }

    /// `for x |-> x' in arg do I done`: Over a map
    pub fn for_entries(x: impl Into<String>, x_prime: impl Into<String>, arg: impl Into<Arg>, i: impl Into<Instruction>) -> Self {
        Self::ForEntries(x.into(), x_prime.into(), Nested::new(arg.into()), Nested::new(i.into()))
    }
}

impl Part for Instruction {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Noop => Shape::node(Production::instruction_noop, &[]),
            Self::Seq(steps) => Shape::node(Production::instruction_seq, &[steps]),
            Self::Assign(lhs, rhs) => Shape::node(Production::instruction_assign, &[lhs, rhs]),
            Self::Drop(var) => Shape::node(Production::instruction_drop, &[var]),
            Self::Call(f, rows) => Shape::node(Production::instruction_call, &[f, rows]),
            Self::Match(arg, rows) => Shape::node(Production::instruction_match, &[arg, rows]),
            Self::MatchList(arg, i1, x, x_prime, i2) => Shape::node(Production::instruction_match_list, &[arg, i1, x, x_prime, i2]),
            Self::MatchCons(arg, x, x_prime, i2, i1) => Shape::node(Production::instruction_match_cons, &[arg, x, x_prime, i2, i1]),
            Self::Loop(var, i) => Shape::node(Production::instruction_loop, &[var, i]),
            Self::LoopLeft(x, var, i) => Shape::node(Production::instruction_loop_left, &[x, var, i]),
            Self::For(x, arg, i) => Shape::node(Production::instruction_for, &[x, arg, i]),
            Self::ForEntries(x, x_prime, arg, i) => Shape::node(Production::instruction_for_entries, &[x, x_prime, arg, i]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::instruction_noop => Self::Noop,
                Production::instruction_seq => Self::Seq(children.take()?),
                Production::instruction_assign => Self::Assign(children.take()?, children.take()?),
                Production::instruction_drop => Self::Drop(children.take()?),
                Production::instruction_call => Self::Call(children.take()?, children.take()?),
                Production::instruction_match => Self::Match(children.take()?, children.take()?),
                Production::instruction_match_list => Self::MatchList(children.take()?, children.take()?, children.take()?, children.take()?, children.take()?),
                Production::instruction_match_cons => Self::MatchCons(children.take()?, children.take()?, children.take()?, children.take()?, children.take()?),
                Production::instruction_loop => Self::Loop(children.take()?, children.take()?),
                Production::instruction_loop_left => Self::LoopLeft(children.take()?, children.take()?, children.take()?),
                Production::instruction_for => Self::For(children.take()?, children.take()?, children.take()?),
                Production::instruction_for_entries => Self::ForEntries(children.take()?, children.take()?, children.take()?, children.take()?),
                _ => return None,
            })
        })
    }
}

/// Left-hand side of an assignment
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lhs {
    /// `x`: Variable
    Var(String),
    /// `{ l1 = x1 ; .. ; ln = xn }`: Record pattern, naming every field
    Record(Nested<Vec<(String, String)>>),
    /// `( x1 , .... , xn )`: Right comb of pairs
    Tuple(Nested<Vec<String>>),
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for Lhs {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl Lhs {
    /// `x`: Variable
    pub fn var(x: impl Into<String>) -> Self {
        Self::Var(x.into())
    }

    /// `{ l1 = x1 ; .. ; ln = xn }`: Record pattern, naming every field
    pub fn record<'a>(rows: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        Self::Record(rows.into_iter().map(|row| (row.0.to_owned(), row.1.to_owned())).collect())
    }

    /// `( x1 , .... , xn )`: Right comb of pairs
    pub fn tuple<'a>(rows: impl IntoIterator<Item = &'a str>) -> Self {
        Self::Tuple(rows.into_iter().map(str::to_owned).collect())
    }
}

impl From<String> for Lhs {
    fn from(value: String) -> Self {
        Lhs::var(value)
    }
}

impl From<&str> for Lhs {
    fn from(value: &str) -> Self {
        Lhs::var(value)
    }
}

impl From<&String> for Lhs {
    fn from(value: &String) -> Self {
        Lhs::var(value)
    }
}

impl Part for Lhs {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Var(x) => Shape::node(Production::lhs_var, &[x]),
            Self::Record(rows) => Shape::node(Production::lhs_record, &[rows]),
            Self::Tuple(rows) => Shape::node(Production::lhs_tuple, &[rows]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::lhs_var => Self::Var(children.take()?),
                Production::lhs_record => Self::Record(children.take()?),
                Production::lhs_tuple => Self::Tuple(children.take()?),
                _ => return None,
            })
        })
    }
}

/// Right-hand side: what an assignment computes
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rhs {
    /// `arg`: Argument
    Arg(Nested<Arg>),
    /// `f arg1 ... argn`: Application
    F(Nested<F>, Nested<Vec<Arg>>),
    /// `var . l`: Projection, which consumes the whole record
    Projection(String, String),
    /// `{ var with l1 = arg1 ; ... ; ln = argn }`: Update of some fields
    Update(String, Nested<Vec<(String, Arg)>>),
    /// `( rhs : ty )`: Ascription
    Ascribed(Nested<Rhs>, Nested<Ty>),
    /// `match arg with C1 x1 -> rhs1 | ... | Cn xn -> rhsn end`: One branch for each constructor, in any order
    Match(Nested<Arg>, Nested<Vec<(String, String, Rhs)>>),
    /// `( C : ty ) arg`: Constructor at a type
    Construct(String, Nested<Ty>, Nested<Arg>),
    /// `arg1 + arg2`: Short for `add`
    Add(Nested<Arg>, Nested<Arg>),
    /// `arg1 - arg2`: Short for `sub`
    Sub(Nested<Arg>, Nested<Arg>),
    /// `arg1 * arg2`: Short for `mul`
    Mul(Nested<Arg>, Nested<Arg>),
    /// `arg1 /mod arg2`: Short for `ediv`
    Ediv(Nested<Arg>, Nested<Arg>),
    /// `arg1 comparison arg2`: Comparison of two values of one comparable type
    Comparison(Nested<Arg>, Nested<Comparison>, Nested<Arg>),
    /// `match arg with [ ] -> rhs1 | x :: x' -> rhs2 end`: Match on a list
    MatchList(Nested<Arg>, Nested<Rhs>, String, String, Nested<Rhs>),
    /// `match arg with x :: x' -> rhs2 | [ ] -> rhs1 end`: The same, in the other order
    MatchCons(Nested<Arg>, String, String, Nested<Rhs>, Nested<Rhs>),
    /// `arg1 :: arg2`: Short for `cons`
    Cons(Nested<Arg>, Nested<Arg>),
    /// `{| arg1 with arg2 |-> arg3 |}`: Short for `update`
    WithEntry(Nested<Arg>, Nested<Arg>, Nested<Arg>),
    /// `arg1 [ arg2 ]`: Short for `get`
    Lookup(Nested<Arg>, Nested<Arg>),
    /// `loop_left x in var do I done`: While the variable is `Left x`; gives the `Right` payload
    LoopLeft(String, String, Nested<Instruction>),
    /// `map x in arg do rhs done`: Over a list or an option; the body names only its own variable
    Map(String, Nested<Arg>, Nested<Rhs>),
    /// `map x |-> x' in arg do rhs done`: Over a map; the body names only its own variables
    MapEntries(String, String, Nested<Arg>, Nested<Rhs>),
    /// `map x -> var in arg do I done`: Over a list or an option; the body sees every variable, and binds the new element
    MapBlock(String, String, Nested<Arg>, Nested<Instruction>),
    /// `map x |-> x' -> var in arg do I done`: Over a map; the body sees every variable, and binds the new value
    MapEntriesBlock(String, String, String, Nested<Arg>, Nested<Instruction>),
    /// `id % l`: `self` at an entrypoint
    AtEntrypoint(String, String),
    /// `id % l arg`: `contract` at an entrypoint, or `emit` with a tag
    Tagged(String, String, Nested<Arg>),
    /// `id % l arg1 arg2`: `emit` with a tag, and the event's type in Michelson
    TaggedTyped(String, String, Nested<Arg>, Nested<Arg>),
    /// `view s arg1 arg2`: A view of the contract at an address, written `(view "name" x a : option t)`
    View(String, Nested<Arg>, Nested<Arg>),
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for Rhs {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl Rhs {
    /// `arg`: Argument
    pub fn arg(arg: impl Into<Arg>) -> Self {
        Self::Arg(Nested::new(arg.into()))
    }

    /// `f arg1 ... argn`: Application
    pub fn f(f: impl Into<F>, rows: impl IntoIterator<Item = Arg>) -> Self {
        Self::F(Nested::new(f.into()), rows.into_iter().collect())
    }

    /// `var . l`: Projection, which consumes the whole record
    pub fn projection(var: impl Into<String>, l: impl Into<String>) -> Self {
        Self::Projection(var.into(), l.into())
    }

    /// `{ var with l1 = arg1 ; ... ; ln = argn }`: Update of some fields
    pub fn update<'a>(var: impl Into<String>, rows: impl IntoIterator<Item = (&'a str, Arg)>) -> Self {
        Self::Update(var.into(), rows.into_iter().map(|row| (row.0.to_owned(), row.1)).collect())
    }

    /// `( rhs : ty )`: Ascription
    pub fn ascribed(rhs: impl Into<Rhs>, ty: impl Into<Ty>) -> Self {
        Self::Ascribed(Nested::new(rhs.into()), Nested::new(ty.into()))
    }

    /// `match arg with C1 x1 -> rhs1 | ... | Cn xn -> rhsn end`: One branch for each constructor, in any order
    pub fn match_<'a>(arg: impl Into<Arg>, rows: impl IntoIterator<Item = (&'a str, &'a str, Rhs)>) -> Self {
        Self::Match(Nested::new(arg.into()), rows.into_iter().map(|row| (row.0.to_owned(), row.1.to_owned(), row.2)).collect())
    }

    /// `( C : ty ) arg`: Constructor at a type
    pub fn construct(c: impl Into<String>, ty: impl Into<Ty>, arg: impl Into<Arg>) -> Self {
        Self::Construct(c.into(), Nested::new(ty.into()), Nested::new(arg.into()))
    }

    /// `arg1 + arg2`: Short for `add`
    pub fn add(arg1: impl Into<Arg>, arg2: impl Into<Arg>) -> Self {
        Self::Add(Nested::new(arg1.into()), Nested::new(arg2.into()))
    }

    /// `arg1 - arg2`: Short for `sub`
    pub fn sub(arg1: impl Into<Arg>, arg2: impl Into<Arg>) -> Self {
        Self::Sub(Nested::new(arg1.into()), Nested::new(arg2.into()))
    }

    /// `arg1 * arg2`: Short for `mul`
    pub fn mul(arg1: impl Into<Arg>, arg2: impl Into<Arg>) -> Self {
        Self::Mul(Nested::new(arg1.into()), Nested::new(arg2.into()))
    }

    /// `arg1 /mod arg2`: Short for `ediv`
    pub fn ediv(arg1: impl Into<Arg>, arg2: impl Into<Arg>) -> Self {
        Self::Ediv(Nested::new(arg1.into()), Nested::new(arg2.into()))
    }

    /// `arg1 comparison arg2`: Comparison of two values of one comparable type
    pub fn comparison(arg1: impl Into<Arg>, comparison: impl Into<Comparison>, arg2: impl Into<Arg>) -> Self {
        Self::Comparison(Nested::new(arg1.into()), Nested::new(comparison.into()), Nested::new(arg2.into()))
    }

    /// `match arg with [ ] -> rhs1 | x :: x' -> rhs2 end`: Match on a list
    pub fn match_list(arg: impl Into<Arg>, rhs1: impl Into<Rhs>, x: impl Into<String>, x_prime: impl Into<String>, rhs2: impl Into<Rhs>) -> Self {
        Self::MatchList(Nested::new(arg.into()), Nested::new(rhs1.into()), x.into(), x_prime.into(), Nested::new(rhs2.into()))
    }

    /// `match arg with x :: x' -> rhs2 | [ ] -> rhs1 end`: The same, in the other order
    pub fn match_cons(arg: impl Into<Arg>, x: impl Into<String>, x_prime: impl Into<String>, rhs2: impl Into<Rhs>, rhs1: impl Into<Rhs>) -> Self {
        Self::MatchCons(Nested::new(arg.into()), x.into(), x_prime.into(), Nested::new(rhs2.into()), Nested::new(rhs1.into()))
    }

    /// `arg1 :: arg2`: Short for `cons`
    pub fn cons(arg1: impl Into<Arg>, arg2: impl Into<Arg>) -> Self {
        Self::Cons(Nested::new(arg1.into()), Nested::new(arg2.into()))
    }

    /// `{| arg1 with arg2 |-> arg3 |}`: Short for `update`
    pub fn with_entry(arg1: impl Into<Arg>, arg2: impl Into<Arg>, arg3: impl Into<Arg>) -> Self {
        Self::WithEntry(Nested::new(arg1.into()), Nested::new(arg2.into()), Nested::new(arg3.into()))
    }

    /// `arg1 [ arg2 ]`: Short for `get`
    pub fn lookup(arg1: impl Into<Arg>, arg2: impl Into<Arg>) -> Self {
        Self::Lookup(Nested::new(arg1.into()), Nested::new(arg2.into()))
    }

    /// `loop_left x in var do I done`: While the variable is `Left x`; gives the `Right` payload
    pub fn loop_left(x: impl Into<String>, var: impl Into<String>, i: impl Into<Instruction>) -> Self {
        Self::LoopLeft(x.into(), var.into(), Nested::new(i.into()))
    }

    /// `map x in arg do rhs done`: Over a list or an option; the body names only its own variable
    pub fn map(x: impl Into<String>, arg: impl Into<Arg>, rhs: impl Into<Rhs>) -> Self {
        Self::Map(x.into(), Nested::new(arg.into()), Nested::new(rhs.into()))
    }

    /// `map x |-> x' in arg do rhs done`: Over a map; the body names only its own variables
    pub fn map_entries(x: impl Into<String>, x_prime: impl Into<String>, arg: impl Into<Arg>, rhs: impl Into<Rhs>) -> Self {
        Self::MapEntries(x.into(), x_prime.into(), Nested::new(arg.into()), Nested::new(rhs.into()))
    }

    /// `map x -> var in arg do I done`: Over a list or an option; the body sees every variable, and binds the new element
    pub fn map_block(x: impl Into<String>, var: impl Into<String>, arg: impl Into<Arg>, i: impl Into<Instruction>) -> Self {
        Self::MapBlock(x.into(), var.into(), Nested::new(arg.into()), Nested::new(i.into()))
    }

    /// `map x |-> x' -> var in arg do I done`: Over a map; the body sees every variable, and binds the new value
    pub fn map_entries_block(x: impl Into<String>, x_prime: impl Into<String>, var: impl Into<String>, arg: impl Into<Arg>, i: impl Into<Instruction>) -> Self {
        Self::MapEntriesBlock(x.into(), x_prime.into(), var.into(), Nested::new(arg.into()), Nested::new(i.into()))
    }

    /// `id % l`: `self` at an entrypoint
    pub fn at_entrypoint(id: impl Into<String>, l: impl Into<String>) -> Self {
        Self::AtEntrypoint(id.into(), l.into())
    }

    /// `id % l arg`: `contract` at an entrypoint, or `emit` with a tag
    pub fn tagged(id: impl Into<String>, l: impl Into<String>, arg: impl Into<Arg>) -> Self {
        Self::Tagged(id.into(), l.into(), Nested::new(arg.into()))
    }

    /// `id % l arg1 arg2`: `emit` with a tag, and the event's type in Michelson
    pub fn tagged_typed(id: impl Into<String>, l: impl Into<String>, arg1: impl Into<Arg>, arg2: impl Into<Arg>) -> Self {
        Self::TaggedTyped(id.into(), l.into(), Nested::new(arg1.into()), Nested::new(arg2.into()))
    }

    /// `view s arg1 arg2`: A view of the contract at an address, written `(view "name" x a : option t)`
    pub fn view(s: impl Into<String>, arg1: impl Into<Arg>, arg2: impl Into<Arg>) -> Self {
        Self::View(s.into(), Nested::new(arg1.into()), Nested::new(arg2.into()))
    }
}

impl From<Arg> for Rhs {
    fn from(value: Arg) -> Self {
        Rhs::arg(value)
    }
}

impl From<String> for Rhs {
    fn from(value: String) -> Self {
        Rhs::arg(Arg::var(value))
    }
}

impl From<&str> for Rhs {
    fn from(value: &str) -> Self {
        Rhs::arg(Arg::var(value))
    }
}

impl From<&String> for Rhs {
    fn from(value: &String) -> Self {
        Rhs::arg(Arg::var(value))
    }
}

impl From<Value> for Rhs {
    fn from(value: Value) -> Self {
        Rhs::arg(Arg::value(value))
    }
}

impl From<Rval> for Rhs {
    fn from(value: Rval) -> Self {
        Rhs::arg(Arg::value(Value::record(value)))
    }
}

impl Part for Rhs {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Arg(arg) => Shape::node(Production::rhs_arg, &[arg]),
            Self::F(f, rows) => Shape::node(Production::rhs_f, &[f, rows]),
            Self::Projection(var, l) => Shape::node(Production::rhs_projection, &[var, l]),
            Self::Update(var, rows) => Shape::node(Production::rhs_update, &[var, rows]),
            Self::Ascribed(rhs, ty) => Shape::node(Production::rhs_ascribed, &[rhs, ty]),
            Self::Match(arg, rows) => Shape::node(Production::rhs_match, &[arg, rows]),
            Self::Construct(c, ty, arg) => Shape::node(Production::rhs_construct, &[c, ty, arg]),
            Self::Add(arg1, arg2) => Shape::node(Production::rhs_add, &[arg1, arg2]),
            Self::Sub(arg1, arg2) => Shape::node(Production::rhs_sub, &[arg1, arg2]),
            Self::Mul(arg1, arg2) => Shape::node(Production::rhs_mul, &[arg1, arg2]),
            Self::Ediv(arg1, arg2) => Shape::node(Production::rhs_ediv, &[arg1, arg2]),
            Self::Comparison(arg1, comparison, arg2) => Shape::node(Production::rhs_comparison, &[arg1, comparison, arg2]),
            Self::MatchList(arg, rhs1, x, x_prime, rhs2) => Shape::node(Production::rhs_match_list, &[arg, rhs1, x, x_prime, rhs2]),
            Self::MatchCons(arg, x, x_prime, rhs2, rhs1) => Shape::node(Production::rhs_match_cons, &[arg, x, x_prime, rhs2, rhs1]),
            Self::Cons(arg1, arg2) => Shape::node(Production::rhs_cons, &[arg1, arg2]),
            Self::WithEntry(arg1, arg2, arg3) => Shape::node(Production::rhs_with_entry, &[arg1, arg2, arg3]),
            Self::Lookup(arg1, arg2) => Shape::node(Production::rhs_lookup, &[arg1, arg2]),
            Self::LoopLeft(x, var, i) => Shape::node(Production::rhs_loop_left, &[x, var, i]),
            Self::Map(x, arg, rhs) => Shape::node(Production::rhs_map, &[x, arg, rhs]),
            Self::MapEntries(x, x_prime, arg, rhs) => Shape::node(Production::rhs_map_entries, &[x, x_prime, arg, rhs]),
            Self::MapBlock(x, var, arg, i) => Shape::node(Production::rhs_map_block, &[x, var, arg, i]),
            Self::MapEntriesBlock(x, x_prime, var, arg, i) => Shape::node(Production::rhs_map_entries_block, &[x, x_prime, var, arg, i]),
            Self::AtEntrypoint(id, l) => Shape::node(Production::rhs_at_entrypoint, &[id, l]),
            Self::Tagged(id, l, arg) => Shape::node(Production::rhs_tagged, &[id, l, arg]),
            Self::TaggedTyped(id, l, arg1, arg2) => Shape::node(Production::rhs_tagged_typed, &[id, l, arg1, arg2]),
            Self::View(s, arg1, arg2) => Shape::node(Production::rhs_view, &[s, arg1, arg2]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::rhs_arg => Self::Arg(children.take()?),
                Production::rhs_f => Self::F(children.take()?, children.take()?),
                Production::rhs_projection => Self::Projection(children.take()?, children.take()?),
                Production::rhs_update => Self::Update(children.take()?, children.take()?),
                Production::rhs_ascribed => Self::Ascribed(children.take()?, children.take()?),
                Production::rhs_match => Self::Match(children.take()?, children.take()?),
                Production::rhs_construct => Self::Construct(children.take()?, children.take()?, children.take()?),
                Production::rhs_add => Self::Add(children.take()?, children.take()?),
                Production::rhs_sub => Self::Sub(children.take()?, children.take()?),
                Production::rhs_mul => Self::Mul(children.take()?, children.take()?),
                Production::rhs_ediv => Self::Ediv(children.take()?, children.take()?),
                Production::rhs_comparison => Self::Comparison(children.take()?, children.take()?, children.take()?),
                Production::rhs_match_list => Self::MatchList(children.take()?, children.take()?, children.take()?, children.take()?, children.take()?),
                Production::rhs_match_cons => Self::MatchCons(children.take()?, children.take()?, children.take()?, children.take()?, children.take()?),
                Production::rhs_cons => Self::Cons(children.take()?, children.take()?),
                Production::rhs_with_entry => Self::WithEntry(children.take()?, children.take()?, children.take()?),
                Production::rhs_lookup => Self::Lookup(children.take()?, children.take()?),
                Production::rhs_loop_left => Self::LoopLeft(children.take()?, children.take()?, children.take()?),
                Production::rhs_map => Self::Map(children.take()?, children.take()?, children.take()?),
                Production::rhs_map_entries => Self::MapEntries(children.take()?, children.take()?, children.take()?, children.take()?),
                Production::rhs_map_block => Self::MapBlock(children.take()?, children.take()?, children.take()?, children.take()?),
                Production::rhs_map_entries_block => Self::MapEntriesBlock(children.take()?, children.take()?, children.take()?, children.take()?, children.take()?),
                Production::rhs_at_entrypoint => Self::AtEntrypoint(children.take()?, children.take()?),
                Production::rhs_tagged => Self::Tagged(children.take()?, children.take()?, children.take()?),
                Production::rhs_tagged_typed => Self::TaggedTyped(children.take()?, children.take()?, children.take()?, children.take()?),
                Production::rhs_view => Self::View(children.take()?, children.take()?, children.take()?),
                _ => return None,
            })
        })
    }
}

/// Function symbol
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum F {
    /// `id`: A defined function, or the name of a primitive
    Name(String),
    /// `failwith`: Stop the call with a value
    Failwith,
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for F {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl F {
    /// `id`: A defined function, or the name of a primitive
    pub fn name(id: impl Into<String>) -> Self {
        Self::Name(id.into())
    }
}

impl From<String> for F {
    fn from(value: String) -> Self {
        F::name(value)
    }
}

impl From<&str> for F {
    fn from(value: &str) -> Self {
        F::name(value)
    }
}

impl From<&String> for F {
    fn from(value: &String) -> Self {
        F::name(value)
    }
}

impl Part for F {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Name(id) => Shape::node(Production::f_name, &[id]),
            Self::Failwith => Shape::node(Production::f_failwith, &[]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::f_name => Self::Name(children.take()?),
                Production::f_failwith => Self::Failwith,
                _ => return None,
            })
        })
    }
}

/// Operand, or argument of a function
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arg {
    /// `var`: Variable
    Var(String),
    /// `value`: Value
    Value(Nested<Value>),
    /// `{ l1 = arg1 ; ... ; ln = argn }`: Record
    Record(Nested<Vec<(String, Arg)>>),
    /// `( arg1 , .... , argn )`: Right comb of pairs
    Tuple(Nested<Vec<Arg>>),
    /// `( arg : ty )`: Ascription
    Ascribed(Nested<Arg>, Nested<Ty>),
    /// `C arg`: Constructor; all but `Some` need an ascription
    Construct(String, Nested<Arg>),
    /// `fun x : ty -> var : ty' do I done`: Function
    Function(String, Nested<Ty>, String, Nested<Ty>, Nested<Instruction>),
    /// `fun rec x' x : ty -> var : ty' do I done`: Recursive function, in whose body its own name is a linear variable
    RecursiveFunction(String, String, Nested<Ty>, String, Nested<Ty>, Nested<Instruction>),
    /// `[ arg1 ; .. ; argn ]`: List
    List(Nested<Vec<Arg>>),
    /// `{| arg1 ; .. ; argn |}`: Set of constants in any order; with none, also the empty map
    Set(Nested<Vec<Arg>>),
    /// `{| arg1 |-> arg1' ; ... ; argn |-> argn' |}`: Map whose keys are constants, in any order
    Map(Nested<Vec<(Arg, Arg)>>),
    /// `Michelson s`: A lambda, written `(<michelson { DUP ; ADD }> : lambda nat nat)`
    Michelson(String),
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for Arg {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl Arg {
    /// `var`: Variable
    pub fn var(var: impl Into<String>) -> Self {
        Self::Var(var.into())
    }

    /// `value`: Value
    pub fn value(value: impl Into<Value>) -> Self {
        Self::Value(Nested::new(value.into()))
    }

    /// `{ l1 = arg1 ; ... ; ln = argn }`: Record
    pub fn record<'a>(rows: impl IntoIterator<Item = (&'a str, Arg)>) -> Self {
        Self::Record(rows.into_iter().map(|row| (row.0.to_owned(), row.1)).collect())
    }

    /// `( arg1 , .... , argn )`: Right comb of pairs
    pub fn tuple(rows: impl IntoIterator<Item = Arg>) -> Self {
        Self::Tuple(rows.into_iter().collect())
    }

    /// `( arg : ty )`: Ascription
    pub fn ascribed(arg: impl Into<Arg>, ty: impl Into<Ty>) -> Self {
        Self::Ascribed(Nested::new(arg.into()), Nested::new(ty.into()))
    }

    /// `C arg`: Constructor; all but `Some` need an ascription
    pub fn construct(c: impl Into<String>, arg: impl Into<Arg>) -> Self {
        Self::Construct(c.into(), Nested::new(arg.into()))
    }

    /// `fun x : ty -> var : ty' do I done`: Function
    pub fn function(x: impl Into<String>, ty: impl Into<Ty>, var: impl Into<String>, ty_prime: impl Into<Ty>, i: impl Into<Instruction>) -> Self {
        Self::Function(x.into(), Nested::new(ty.into()), var.into(), Nested::new(ty_prime.into()), Nested::new(i.into()))
    }

    /// `fun rec x' x : ty -> var : ty' do I done`: Recursive function, in whose body its own name is a linear variable
    pub fn recursive_function(x_prime: impl Into<String>, x: impl Into<String>, ty: impl Into<Ty>, var: impl Into<String>, ty_prime: impl Into<Ty>, i: impl Into<Instruction>) -> Self {
        Self::RecursiveFunction(x_prime.into(), x.into(), Nested::new(ty.into()), var.into(), Nested::new(ty_prime.into()), Nested::new(i.into()))
    }

    /// `[ arg1 ; .. ; argn ]`: List
    pub fn list(rows: impl IntoIterator<Item = Arg>) -> Self {
        Self::List(rows.into_iter().collect())
    }

    /// `{| arg1 ; .. ; argn |}`: Set of constants in any order; with none, also the empty map
    pub fn set(rows: impl IntoIterator<Item = Arg>) -> Self {
        Self::Set(rows.into_iter().collect())
    }

    /// `{| arg1 |-> arg1' ; ... ; argn |-> argn' |}`: Map whose keys are constants, in any order
    pub fn map(rows: impl IntoIterator<Item = (Arg, Arg)>) -> Self {
        Self::Map(rows.into_iter().collect())
    }

    /// `Michelson s`: A lambda, written `(<michelson { DUP ; ADD }> : lambda nat nat)`
    pub fn michelson(s: impl Into<String>) -> Self {
        Self::Michelson(s.into())
    }
}

impl From<String> for Arg {
    fn from(value: String) -> Self {
        Arg::var(value)
    }
}

impl From<&str> for Arg {
    fn from(value: &str) -> Self {
        Arg::var(value)
    }
}

impl From<&String> for Arg {
    fn from(value: &String) -> Self {
        Arg::var(value)
    }
}

impl From<Value> for Arg {
    fn from(value: Value) -> Self {
        Arg::value(value)
    }
}

impl From<Rval> for Arg {
    fn from(value: Rval) -> Self {
        Arg::value(Value::record(value))
    }
}

impl Part for Arg {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Var(var) => Shape::node(Production::arg_var, &[var]),
            Self::Value(value) => Shape::node(Production::arg_value, &[value]),
            Self::Record(rows) => Shape::node(Production::arg_record, &[rows]),
            Self::Tuple(rows) => Shape::node(Production::arg_tuple, &[rows]),
            Self::Ascribed(arg, ty) => Shape::node(Production::arg_ascribed, &[arg, ty]),
            Self::Construct(c, arg) => Shape::node(Production::arg_construct, &[c, arg]),
            Self::Function(x, ty, var, ty_prime, i) => Shape::node(Production::arg_function, &[x, ty, var, ty_prime, i]),
            Self::RecursiveFunction(x_prime, x, ty, var, ty_prime, i) => Shape::node(Production::arg_recursive_function, &[x_prime, x, ty, var, ty_prime, i]),
            Self::List(rows) => Shape::node(Production::arg_list, &[rows]),
            Self::Set(rows) => Shape::node(Production::arg_set, &[rows]),
            Self::Map(rows) => Shape::node(Production::arg_map, &[rows]),
            Self::Michelson(s) => Shape::node(Production::arg_michelson, &[s]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::arg_var => Self::Var(children.take()?),
                Production::arg_value => Self::Value(children.take()?),
                Production::arg_record => Self::Record(children.take()?),
                Production::arg_tuple => Self::Tuple(children.take()?),
                Production::arg_ascribed => Self::Ascribed(children.take()?, children.take()?),
                Production::arg_construct => Self::Construct(children.take()?, children.take()?),
                Production::arg_function => Self::Function(children.take()?, children.take()?, children.take()?, children.take()?, children.take()?),
                Production::arg_recursive_function => Self::RecursiveFunction(children.take()?, children.take()?, children.take()?, children.take()?, children.take()?, children.take()?),
                Production::arg_list => Self::List(children.take()?),
                Production::arg_set => Self::Set(children.take()?),
                Production::arg_map => Self::Map(children.take()?),
                Production::arg_michelson => Self::Michelson(children.take()?),
                _ => return None,
            })
        })
    }
}

/// Record value
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rval {
    /// `{ l1 = val1 ; .. ; ln = valn }`: A value for each label
    Fields(Nested<Vec<(String, Value)>>),
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for Rval {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl Rval {
    /// `{ l1 = val1 ; .. ; ln = valn }`: A value for each label
    pub fn fields<'a>(rows: impl IntoIterator<Item = (&'a str, Value)>) -> Self {
        Self::Fields(rows.into_iter().map(|row| (row.0.to_owned(), row.1)).collect())
    }
}

impl Part for Rval {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Fields(rows) => Shape::node(Production::rval_fields, &[rows]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::rval_fields => Self::Fields(children.take()?),
                _ => return None,
            })
        })
    }
}

/// Value
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// `rval`: Record
    Record(Nested<Rval>),
    /// `Mutez z`: An amount, written `500utz` or `1.5tz`
    Mutez(Number),
    /// `Nat z`: A `nat`, written `1`
    Nat(Number),
    /// `Int z`: An `int`, written `+1` or `-1`
    Int(Number),
    /// `String s`: A `string`, written `"text"`
    String(String),
    /// `Bytes b`: Bytes, written `0xcafe` or `utf8 "text"`
    Bytes(Vec<u8>),
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for Value {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl Value {
    /// `rval`: Record
    pub fn record(rval: impl Into<Rval>) -> Self {
        Self::Record(Nested::new(rval.into()))
    }

    /// `Mutez z`: An amount, written `500utz` or `1.5tz`
    pub fn mutez(z: impl Into<Number>) -> Self {
        Self::Mutez(z.into())
    }

    /// `Nat z`: A `nat`, written `1`
    pub fn nat(z: impl Into<Number>) -> Self {
        Self::Nat(z.into())
    }

    /// `Int z`: An `int`, written `+1` or `-1`
    pub fn int(z: impl Into<Number>) -> Self {
        Self::Int(z.into())
    }

    /// `String s`: A `string`, written `"text"`
    pub fn string(s: impl Into<String>) -> Self {
        Self::String(s.into())
    }

    /// `Bytes b`: Bytes, written `0xcafe` or `utf8 "text"`
    pub fn bytes(b: impl Into<Vec<u8>>) -> Self {
        Self::Bytes(b.into())
    }
}

impl From<Rval> for Value {
    fn from(value: Rval) -> Self {
        Value::record(value)
    }
}

impl Part for Value {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Record(rval) => Shape::node(Production::value_record, &[rval]),
            Self::Mutez(z) => Shape::node(Production::value_mutez, &[z]),
            Self::Nat(z) => Shape::node(Production::value_nat, &[z]),
            Self::Int(z) => Shape::node(Production::value_int, &[z]),
            Self::String(s) => Shape::node(Production::value_string, &[s]),
            Self::Bytes(b) => Shape::node(Production::value_bytes, &[b]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::value_record => Self::Record(children.take()?),
                Production::value_mutez => Self::Mutez(children.take()?),
                Production::value_nat => Self::Nat(children.take()?),
                Production::value_int => Self::Int(children.take()?),
                Production::value_string => Self::String(children.take()?),
                Production::value_bytes => Self::Bytes(children.take()?),
                _ => return None,
            })
        })
    }
}

/// Program
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Program {
    /// `decl1 .. decln`: Each is declared before its use
    Decls(Nested<Vec<Decl>>),
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for Program {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl Program {
    /// `decl1 .. decln`: Each is declared before its use
    pub fn decls(rows: impl IntoIterator<Item = Decl>) -> Self {
        Self::Decls(rows.into_iter().collect())
    }
}

impl Part for Program {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Decls(rows) => Shape::node(Production::program_decls, &[rows]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::program_decls => Self::Decls(children.take()?),
                _ => return None,
            })
        })
    }
}

/// Declaration
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decl {
    /// `type id = ty`: Type alias
    Type(String, Nested<Ty>),
    /// `def id : ty -> ty' = I`: Function from a record of variables to another
    Def(String, Nested<Ty>, Nested<Ty>, Nested<Instruction>),
    /// `import s`: Import, relative to this file and read once
    Import(String),
    /// `layout ( pairs1 , ... , pairsn )`: The tree of every record with exactly these labels
    RecordLayout(Nested<Vec<Pairs>>),
    /// `layout [ ors1 | ... | orsn ]`: The tree of every variant with exactly these constructors
    VariantLayout(Nested<Vec<Ors>>),
    /// `layout [ ors1 | ... | orsn ] purpose`: The same, for a variant whose constructors are never entrypoints
    DataLayout(Nested<Vec<Ors>>, Nested<Purpose>),
    /// `layout intent`: What a label is to the chain
    Intent(Nested<Intent>),
    /// `view id = var`: A view, given by a function of its argument and the storage
    View(String, String),
    /// `view s = var`: A view whose name is not a word
    NamedView(String, String),
    /// `view id = var for id'`: A view of this function's script, which `create_contract` originates with it
    ViewFor(String, String, String),
    /// `view s = var for id`: The same, with a name that is not a word
    NamedViewFor(String, String, String),
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for Decl {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl Decl {
    /// `type id = ty`: Type alias
    pub fn type_(id: impl Into<String>, ty: impl Into<Ty>) -> Self {
        Self::Type(id.into(), Nested::new(ty.into()))
    }

    /// `def id : ty -> ty' = I`: Function from a record of variables to another
    pub fn def(id: impl Into<String>, ty: impl Into<Ty>, ty_prime: impl Into<Ty>, i: impl Into<Instruction>) -> Self {
        Self::Def(id.into(), Nested::new(ty.into()), Nested::new(ty_prime.into()), Nested::new(i.into()))
    }

    /// `import s`: Import, relative to this file and read once
    pub fn import(s: impl Into<String>) -> Self {
        Self::Import(s.into())
    }

    /// `layout ( pairs1 , ... , pairsn )`: The tree of every record with exactly these labels
    pub fn record_layout(rows: impl IntoIterator<Item = Pairs>) -> Self {
        Self::RecordLayout(rows.into_iter().collect())
    }

    /// `layout [ ors1 | ... | orsn ]`: The tree of every variant with exactly these constructors
    pub fn variant_layout(rows: impl IntoIterator<Item = Ors>) -> Self {
        Self::VariantLayout(rows.into_iter().collect())
    }

    /// `layout [ ors1 | ... | orsn ] purpose`: The same, for a variant whose constructors are never entrypoints
    pub fn data_layout(rows: impl IntoIterator<Item = Ors>, purpose: impl Into<Purpose>) -> Self {
        Self::DataLayout(rows.into_iter().collect(), Nested::new(purpose.into()))
    }

    /// `layout intent`: What a label is to the chain
    pub fn intent(intent: impl Into<Intent>) -> Self {
        Self::Intent(Nested::new(intent.into()))
    }

    /// `view id = var`: A view, given by a function of its argument and the storage
    pub fn view(id: impl Into<String>, var: impl Into<String>) -> Self {
        Self::View(id.into(), var.into())
    }

    /// `view s = var`: A view whose name is not a word
    pub fn named_view(s: impl Into<String>, var: impl Into<String>) -> Self {
        Self::NamedView(s.into(), var.into())
    }

    /// `view id = var for id'`: A view of this function's script, which `create_contract` originates with it
    pub fn view_for(id: impl Into<String>, var: impl Into<String>, id_prime: impl Into<String>) -> Self {
        Self::ViewFor(id.into(), var.into(), id_prime.into())
    }

    /// `view s = var for id`: The same, with a name that is not a word
    pub fn named_view_for(s: impl Into<String>, var: impl Into<String>, id: impl Into<String>) -> Self {
        Self::NamedViewFor(s.into(), var.into(), id.into())
    }
}

impl Part for Decl {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Type(id, ty) => Shape::node(Production::decl_type, &[id, ty]),
            Self::Def(id, ty, ty_prime, i) => Shape::node(Production::decl_def, &[id, ty, ty_prime, i]),
            Self::Import(s) => Shape::node(Production::decl_import, &[s]),
            Self::RecordLayout(rows) => Shape::node(Production::decl_record_layout, &[rows]),
            Self::VariantLayout(rows) => Shape::node(Production::decl_variant_layout, &[rows]),
            Self::DataLayout(rows, purpose) => Shape::node(Production::decl_data_layout, &[rows, purpose]),
            Self::Intent(intent) => Shape::node(Production::decl_intent, &[intent]),
            Self::View(id, var) => Shape::node(Production::decl_view, &[id, var]),
            Self::NamedView(s, var) => Shape::node(Production::decl_named_view, &[s, var]),
            Self::ViewFor(id, var, id_prime) => Shape::node(Production::decl_view_for, &[id, var, id_prime]),
            Self::NamedViewFor(s, var, id) => Shape::node(Production::decl_named_view_for, &[s, var, id]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::decl_type => Self::Type(children.take()?, children.take()?),
                Production::decl_def => Self::Def(children.take()?, children.take()?, children.take()?, children.take()?),
                Production::decl_import => Self::Import(children.take()?),
                Production::decl_record_layout => Self::RecordLayout(children.take()?),
                Production::decl_variant_layout => Self::VariantLayout(children.take()?),
                Production::decl_data_layout => Self::DataLayout(children.take()?, children.take()?),
                Production::decl_intent => Self::Intent(children.take()?),
                Production::decl_view => Self::View(children.take()?, children.take()?),
                Production::decl_named_view => Self::NamedView(children.take()?, children.take()?),
                Production::decl_view_for => Self::ViewFor(children.take()?, children.take()?, children.take()?),
                Production::decl_named_view_for => Self::NamedViewFor(children.take()?, children.take()?, children.take()?),
                _ => return None,
            })
        })
    }
}

/// The words `as data`
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// `as data`: Only ever a value
    Data,
}

impl Purpose {
}

impl Part for Purpose {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Data => Shape::node(Production::purpose_data, &[]),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(|sign, _| sign, |production, _| {
            Some(match production {
                Production::purpose_data => Self::Data,
                _ => return None,
            })
        })
    }
}

/// Label, and what it is to the chain
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Intent {
    /// `l as % l'`: The name that a label or a constructor has in Michelson
    Annotation(String, String),
    /// `l as unnamed`: A label or a constructor that has no name in Michelson
    Unnamed(String),
    /// `id . l as storage`: The input of a contract or a view that is the storage
    Storage(String, String),
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for Intent {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl Intent {
    /// `l as % l'`: The name that a label or a constructor has in Michelson
    pub fn annotation(l: impl Into<String>, l_prime: impl Into<String>) -> Self {
        Self::Annotation(l.into(), l_prime.into())
    }

    /// `l as unnamed`: A label or a constructor that has no name in Michelson
    pub fn unnamed(l: impl Into<String>) -> Self {
        Self::Unnamed(l.into())
    }

    /// `id . l as storage`: The input of a contract or a view that is the storage
    pub fn storage(id: impl Into<String>, l: impl Into<String>) -> Self {
        Self::Storage(id.into(), l.into())
    }
}

impl Part for Intent {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Annotation(l, l_prime) => Shape::node(Production::intent_annotation, &[l, l_prime]),
            Self::Unnamed(l) => Shape::node(Production::intent_unnamed, &[l]),
            Self::Storage(id, l) => Shape::node(Production::intent_storage, &[id, l]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::intent_annotation => Self::Annotation(children.take()?, children.take()?),
                Production::intent_unnamed => Self::Unnamed(children.take()?),
                Production::intent_storage => Self::Storage(children.take()?, children.take()?),
                _ => return None,
            })
        })
    }
}

/// Tree of labels
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pairs {
    /// `l`: Field
    Leaf(String),
    /// `( pairs1 , .... , pairsn )`: Right comb
    Comb(Nested<Vec<Pairs>>),
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for Pairs {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl Pairs {
    /// `l`: Field
    pub fn leaf(l: impl Into<String>) -> Self {
        Self::Leaf(l.into())
    }

    /// `( pairs1 , .... , pairsn )`: Right comb
    pub fn comb(rows: impl IntoIterator<Item = Pairs>) -> Self {
        Self::Comb(rows.into_iter().collect())
    }
}

impl From<String> for Pairs {
    fn from(value: String) -> Self {
        Pairs::leaf(value)
    }
}

impl From<&str> for Pairs {
    fn from(value: &str) -> Self {
        Pairs::leaf(value)
    }
}

impl From<&String> for Pairs {
    fn from(value: &String) -> Self {
        Pairs::leaf(value)
    }
}

impl Part for Pairs {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Leaf(l) => Shape::node(Production::pairs_leaf, &[l]),
            Self::Comb(rows) => Shape::node(Production::pairs_comb, &[rows]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::pairs_leaf => Self::Leaf(children.take()?),
                Production::pairs_comb => Self::Comb(children.take()?),
                _ => return None,
            })
        })
    }
}

/// Tree of constructors
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ors {
    /// `C`: Constructor
    Leaf(String),
    /// `[ ors1 | .... | orsn ]`: Right comb
    Comb(Nested<Vec<Ors>>),
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for Ors {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl Ors {
    /// `C`: Constructor
    pub fn leaf(c: impl Into<String>) -> Self {
        Self::Leaf(c.into())
    }

    /// `[ ors1 | .... | orsn ]`: Right comb
    pub fn comb(rows: impl IntoIterator<Item = Ors>) -> Self {
        Self::Comb(rows.into_iter().collect())
    }
}

impl From<String> for Ors {
    fn from(value: String) -> Self {
        Ors::leaf(value)
    }
}

impl From<&str> for Ors {
    fn from(value: &str) -> Self {
        Ors::leaf(value)
    }
}

impl From<&String> for Ors {
    fn from(value: &String) -> Self {
        Ors::leaf(value)
    }
}

impl Part for Ors {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Leaf(c) => Shape::node(Production::ors_leaf, &[c]),
            Self::Comb(rows) => Shape::node(Production::ors_comb, &[rows]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::ors_leaf => Self::Leaf(children.take()?),
                Production::ors_comb => Self::Comb(children.take()?),
                _ => return None,
            })
        })
    }
}

/// Variant type
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Vty {
    /// `[ C1 : ty1 | ... | Cn : tyn ]`: Distinct constructors, in any order
    Cases(Nested<Vec<(String, Ty)>>),
    /// A node with its place in a front end's own source
    Located(Nested<Self>, Box<origin::Origin>),
}

impl origin::Locate for Vty {
    fn at(self, origin: origin::Origin) -> Self {
        Self::Located(Nested::new(self), Box::new(origin))
    }
}

impl Vty {
    /// `[ C1 : ty1 | ... | Cn : tyn ]`: Distinct constructors, in any order
    pub fn cases<'a>(rows: impl IntoIterator<Item = (&'a str, Ty)>) -> Self {
        Self::Cases(rows.into_iter().map(|row| (row.0.to_owned(), row.1)).collect())
    }
}

impl Part for Vty {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Cases(rows) => Shape::node(Production::vty_cases, &[rows]),
            Self::Located(node, origin) => Shape::Located(node, origin),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(origin::Locate::at, |production, children| {
            Some(match production {
                Production::vty_cases => Self::Cases(children.take()?),
                _ => return None,
            })
        })
    }
}

/// Comparison operator
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// `==`
    Eq,
    /// `!=`
    Neq,
    /// `<`
    Lt,
    /// `<=`
    Le,
    /// `>`
    Gt,
    /// `>=`
    Ge,
}

impl Comparison {
}

impl Part for Comparison {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Eq => Shape::node(Production::comparison_eq, &[]),
            Self::Neq => Shape::node(Production::comparison_neq, &[]),
            Self::Lt => Shape::node(Production::comparison_lt, &[]),
            Self::Le => Shape::node(Production::comparison_le, &[]),
            Self::Gt => Shape::node(Production::comparison_gt, &[]),
            Self::Ge => Shape::node(Production::comparison_ge, &[]),
        }
    }

    fn read(children: &mut Children<'_>) -> Option<Self> {
        children.node(|sign, _| sign, |production, _| {
            Some(match production {
                Production::comparison_eq => Self::Eq,
                Production::comparison_neq => Self::Neq,
                Production::comparison_lt => Self::Lt,
                Production::comparison_le => Self::Le,
                Production::comparison_gt => Self::Gt,
                Production::comparison_ge => Self::Ge,
                _ => return None,
            })
        })
    }
}
