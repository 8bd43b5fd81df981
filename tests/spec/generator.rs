//! Builds code around a construct from the grammar alone, guessing the types of its variables.
//!
//! The checker is the filter, so a guess need only be right now and then. The guesses come from the types that the
//! construct's rules spell out. For `for x in arg do I done`, a rule has `list ty`: so the `arg` becomes a variable of
//! type `list nat`, and the body consumes `x`, since `x` is a binder that stands before it.

use albert::internals::spec::{self, Atom, Judgement, Lexeme, Production as P, Role, Rule, Sort};
use fastrand::Rng;

use crate::literals::constants_of;
use crate::patterns::{Bindings, instance};
use crate::probe::{Draft, Variables};
use crate::rules;
use crate::syntax::Syntax::{self, Hole, Name, Node};
use crate::syntax::{self, Position, assign, is_chain, name, sequence, skeleton, variable};
use crate::types::{self, CONSTRUCTORS, FIELDS, Types};

/// Productions are nested at random to this depth.
const DEPTH: usize = 3;
const HELPER: &str = "def helper : { a : TYPE } -> { b : TYPE } = b = a";

/// How bodies consume what is bound for them. All do alike, so that branches agree.
#[derive(Clone, Copy, PartialEq)]
enum Consuming {
    Drop,
    /// They serialise it, which shows what they were given and in which order.
    Log,
    /// It is their result.
    Return,
    Wildcard,
    Not,
}

/// How bodies bind the variables that their construct names, as a loop's body must.
#[derive(Clone, Copy, PartialEq)]
enum Rebinding {
    Not,
    Constant,
    /// From another input, which then gets a constant: so a loop may run twice and still end.
    Shift,
    AfterDropping,
}

pub struct Generator<'a> {
    rng: &'a mut Rng,
    /// The length of dot forms.
    pub rows: usize,
    /// What the variables of a rule's types become.
    plain: [Syntax; 2],
    /// The types to give out. If `deals`, each is given once, from the last; else they are drawn.
    palette: Vec<Syntax>,
    deals: bool,
    constructors: Vec<String>,
    consuming: Consuming,
    rebinding: Rebinding,
    /// Out of 8, how often an operand is a constant.
    constants: u8,
    /// The one variable that all branches give, if they give one.
    shared: Option<Option<String>>,
    filled: Bindings,
    inputs: Variables,
    declarations: Vec<Syntax>,
    names: usize,
    depth: usize,
}

impl<'a> Generator<'a> {
    /// `hints` are the rules that the construct reaches.
    pub fn new(rng: &'a mut Rng, types: &Types, hints: &[&'static Rule]) -> Self {
        use {Consuming as C, Rebinding as R};
        let mut plain = || match rng.u8(..8) {
            0..4 => types::nat(),
            5 if rng.bool() => types::pair(types::nat(), types::pair(types::nat(), types::nat())),
            4 => types.kinds[rng.usize(..types.kinds.len())].clone(),
            _ => types.basic[rng.usize(..types.basic.len())].clone(),
        };
        let mut this = Self {
            plain: [plain(), plain()],
            rows: [0, 1, 1, 2, 2, 2, 3, 4][rng.usize(..8)],
            palette: Vec::new(),
            deals: rng.u8(..4) > 0,
            constructors: CONSTRUCTORS.map(String::from).into(),
            consuming: [C::Drop, C::Log, C::Log, C::Log, C::Return, C::Return, C::Wildcard, C::Not][rng.usize(..8)],
            rebinding: [R::Not, R::Not, R::Constant, R::Shift, R::Shift, R::AfterDropping][rng.usize(..6)],
            constants: [0, 0, 0, 2, 4, 8][rng.usize(..6)],
            shared: rng.bool().then_some(None),
            filled: Bindings::new(),
            inputs: Variables::new(),
            declarations: Vec::new(),
            names: 0,
            depth: 0,
            rng,
        };
        for _ in 0..[0, 1, 1, 1, 1, 2, 2, 3][this.rng.usize(..8)] {
            let signature = this.rng.choice(hints).map(|rule| this.signature(rule)).unwrap_or_default();
            this.palette.extend(signature.into_iter().rev());
        }
        match this.rng.u8(..6) {
            0 | 1 => this.rng.shuffle(&mut this.palette),
            2 => this.palette.insert(0, this.plain[1].clone()),
            _ => {}
        }
        if let Some(variant) = this.palette.iter().rfind(|ty| ty.production() == Some(P::ty_variant)) {
            this.constructors = variant.rows().iter().filter_map(|[label, _]| label.name()).map(String::from).collect();
        }
        this
    }

    /// The types of a primitive's operands, or those that another rule spells out.
    fn signature(&mut self, rule: &'static Rule) -> Vec<Syntax> {
        let patterns = match rule.judgement {
            Judgement::typing_f => instance(&rule.inputs[2], &Bindings::new(), self.rows).children().to_vec(),
            _ => {
                rules::types_in(rules::trees(rule)).iter().map(|it| instance(it, &Bindings::new(), self.rows)).collect()
            }
        };
        let mut chosen = Bindings::new();
        let mut ground = |pattern: Syntax| {
            let mut holder = Node(P::ty_list, vec![pattern]);
            holder.visit(&mut |position, tree| {
                let Hole(key) = *tree else { return };
                let inner = || syntax::written(position.child.sort).next().map(|it| skeleton(it, self.rows));
                let part = match position.child.sort {
                    Sort::ty => self.plain[usize::from(self.rng.u8(..4) == 0)].clone(),
                    _ => types::plain_part(position, 8).or_else(inner).unwrap_or(Hole(None)),
                };
                *tree = key.map_or(part.clone(), |key| chosen.entry(key).or_insert(part).clone());
            });
            holder.children()[0].clone()
        };
        labelled_types(rule).into_iter().chain(patterns).map(&mut ground).collect()
    }

    /// Makes a whole draft of a tree with holes. Each name of `free` may become an input.
    pub fn draft(mut self, tree: Syntax, free: &[String]) -> Draft {
        for name in free {
            if self.rng.u8(..4) > 0 {
                let ty = self.next_type();
                self.inputs.push((name.clone(), ty));
            }
        }
        let mut whole = self.embedded(tree);
        self.fill(&mut whole);
        if whole.sort() == Some(Sort::decl) {
            self.declarations.push(std::mem::replace(&mut whole, sequence([])));
        }
        Draft { declarations: self.declarations, inputs: self.inputs, body: whole }
    }

    /// An instruction that holds the tree: mostly the plainest, and now and then inside another construct.
    fn embedded(&mut self, mut tree: Syntax) -> Syntax {
        let Some(sort) = tree.sort() else { return tree };
        let is_usual = matches!(sort, Sort::instruction | Sort::rhs | Sort::arg | Sort::ty | Sort::decl);
        if self.depth < DEPTH && (!is_usual || self.rng.u8(..4) == 0) {
            let sorts = [Sort::instruction, Sort::rhs, Sort::arg, Sort::ty].into_iter();
            let mut parents: Vec<_> = sorts.flat_map(syntax::written).collect();
            self.rng.shuffle(&mut parents);
            // What follows a construct may be read as part of it.
            parents.splice(0..0, self.rng.bool().then_some(P::instruction_seq));
            for mut parent in parents.into_iter().map(|parent| skeleton(parent, self.rows.max(1))) {
                let places = parent.positions().into_iter().filter(|(position, _)| position.child.sort == sort);
                if let Some((_, place)) = self.rng.choice(Vec::from_iter(places)) {
                    *place = tree;
                    self.depth += 1;
                    return self.embedded(parent);
                }
            }
        }
        match sort {
            Sort::rhs | Sort::arg => assign(&self.fresh_name(), tree),
            Sort::ty => {
                self.fill(&mut tree);
                let input = variable(&self.input(tree.clone()));
                assign(&self.fresh_name(), Node(P::arg_ascribed, vec![input, tree]))
            }
            _ => tree,
        }
    }

    /// Bodies come last, since they use the names that the other children bring.
    fn fill(&mut self, tree: &mut Syntax) {
        let (mut bound, mut used, mut bodies) = (Vec::new(), Variables::new(), Vec::new());
        for (position, child) in tree.positions() {
            match position.child.sort {
                Sort::instruction => bodies.push((position, child, std::mem::take(&mut bound))),
                // In `let x = rhs in I`, the binder is not for the first body.
                Sort::rhs if self.rng.u8(..6) == 0 => bodies.push((position, child, Vec::new())),
                Sort::rhs => bodies.push((position, child, std::mem::take(&mut bound))),
                _ => {
                    let inputs = self.inputs.len();
                    self.fill_hole(child, |this| this.part(position, &mut used));
                    bound.extend(child.name().filter(|&it| position.child.binder && it != "_").map(String::from));
                    if position.child.sort == Sort::arg && self.rng.u8(..4) == 0 {
                        used.extend_from_slice(&self.inputs[inputs..]);
                    }
                }
            }
        }
        for (position, body, bound) in bodies {
            if position.child.sort == Sort::rhs {
                self.fill_hole(body, |this| this.rhs(&bound));
            } else if let Hole(_) = body {
                self.fill_hole(body, |this| this.body(&bound, &used));
            } else {
                self.fill(body);
                *body = sequence([&self.body(&bound, &used), body]);
            }
        }
    }

    fn fill_hole(&mut self, tree: &mut Syntax, make: impl FnOnce(&mut Self) -> Syntax) {
        let Hole(key) = *tree else { return self.fill(tree) };
        *tree = key.and_then(|key| self.filled.get(&key).cloned()).unwrap_or_else(|| make(self));
        self.filled.extend(key.map(|key| (key, tree.clone())));
    }

    fn part(&mut self, position: Position, used: &mut Variables) -> Syntax {
        let is_signed = spec::form(position.parent).is_some_and(|form| form.role == Role::Token(Lexeme::Signed));
        if let Some(content) = content_of_example(position.parent) {
            return content;
        }
        match (position.child.sort, position.child.sort.info().atom) {
            (Sort::ty, _) => self.next_type(),
            (Sort::arg, _) => self.arg(),
            (Sort::lhs, _) if self.rng.bool() => Node(P::lhs_var, vec![Name(self.fresh_name())]),
            (Sort::f, _) => Node(P::f_name, vec![self.helper()]),
            (_, Some(Atom::Name)) => self.label(position, used),
            (_, Some(Atom::Number)) => {
                let number = [0, 1, 2, 3, 8, 8, 1 << 16, i128::from(i64::MAX), 1 << 63][self.rng.usize(..9)];
                Syntax::Number((if is_signed && self.rng.bool() { -number } else { number }).into())
            }
            (_, Some(Atom::Text)) => {
                let texts = ["a", "b", "", "\"\\\n", "2026-01-01T00:00:00Z", "tz1MsZxMSJdiUV9hVs4UKAMrXtksDvxWAZe2"];
                Syntax::Text(texts[self.rng.usize(..texts.len())].to_owned())
            }
            (_, Some(_)) => Syntax::Bytes((0..self.rng.u8(..5)).collect()),
            (sort, None) => self.any(sort),
        }
    }

    fn label(&mut self, position: Position, used: &mut Variables) -> Syntax {
        let row = position.row.unwrap_or_else(|| self.rng.usize(..self.rows.max(1)));
        match position.root() {
            _ if position.child.binder && self.consuming == Consuming::Wildcard => name("_"),
            _ if position.child.binder => Name(self.fresh_name()),
            "var" => {
                let (variable, ty) = (self.fresh_name(), self.next_type());
                // It may be one that a body is to bind.
                if self.rebinding == Rebinding::Not || self.rng.u8(..3) > 0 {
                    self.inputs.push((variable.clone(), ty.clone()));
                }
                used.push((variable.clone(), ty));
                Name(variable)
            }
            "id" => match self.rng.u8(..8) {
                0 => self.helper(),
                1 | 2 => name(["True", "False", "Some", "None"][self.rng.usize(..4)]),
                3 => name(["amount", "neg", "size"][self.rng.usize(..3)]),
                4 | 5 => name(&self.constructors[row % self.constructors.len()]),
                _ => {
                    let ty = self.next_type();
                    Name(self.input(ty))
                }
            },
            "C" if position.row.is_none() && self.rng.u8(..4) == 0 => name(["Some", "True"][self.rng.usize(..2)]),
            "C" => name(&self.constructors[row % self.constructors.len()]),
            _ => name(FIELDS[row % FIELDS.len()]),
        }
    }

    fn helper(&mut self) -> Syntax {
        if !self.declarations.iter().any(|it| it.mentions("helper")) {
            self.declarations.push(Syntax::template(HELPER, Sort::decl, &[("TYPE", &self.plain[0])]));
        }
        self.palette.push(syntax::record_type(&[("a".to_owned(), self.plain[0].clone())]));
        name("helper")
    }

    /// Any production of the sort; past the depth, one of those with the fewest children.
    fn any(&mut self, sort: Sort) -> Syntax {
        let mut all: Vec<_> = syntax::written(sort).collect();
        let children =
            |it: &P| it.info().children().filter(|it| it.sort().is_none_or(|it| it.info().atom.is_none())).count();
        if self.depth >= DEPTH {
            let fewest = all.iter().map(children).min();
            all.retain(|it| Some(children(it)) == fewest && self.depth < 4 * DEPTH);
        } else if all.iter().any(|&it| !is_chain(it)) && matches!(sort, Sort::arg | Sort::rhs) {
            all.retain(|&it| !is_chain(it));
        }
        let mut tree = self.rng.choice(all).map_or(Hole(None), |production| skeleton(production, self.rows));
        self.depth += 1;
        self.fill(&mut tree);
        self.depth -= 1;
        tree
    }

    fn nests(&mut self) -> bool {
        self.depth < DEPTH && self.rng.u8(..16) == 0
    }

    fn arg(&mut self) -> Syntax {
        if self.nests() {
            return self.any(Sort::arg);
        }
        let ty = self.next_type();
        let constant = (self.rng.u8(..8) < self.constants).then(|| self.constant(&ty)).flatten();
        match constant {
            Some(ascribed) if self.rng.bool() => ascribed.children()[0].clone(),
            Some(ascribed) => ascribed,
            None => variable(&self.input(ty)),
        }
    }

    fn rhs(&mut self, bound: &[String]) -> Syntax {
        let variables: Vec<_> = bound.iter().map(|name| variable(name)).collect();
        let is_logged = self.consuming == Consuming::Log && (!bound.is_empty() || self.rng.bool());
        let given = match &variables[..] {
            [] if self.nests() => return self.any(Sort::rhs),
            [] if self.rng.u8(..16) == 0 => return Syntax::template("failwith 1", Sort::rhs, &[]),
            [] if self.shared.is_some() && self.constants == 0 && !is_logged => {
                let name = self.shared.clone().flatten().unwrap_or_else(|| {
                    let ty = self.next_type();
                    self.input(ty)
                });
                variable(self.shared.insert(Some(name)).as_deref().unwrap_or_default())
            }
            [] if self.shared.is_some() => self.constant(&self.plain[0].clone()).unwrap_or_else(|| self.arg()),
            [] => self.arg(),
            [only] => only.clone(),
            _ => Node(P::arg_tuple, vec![Syntax::List(variables)]),
        };
        if is_logged {
            Syntax::template("pack PART", Sort::rhs, &[("PART", &given)])
        } else {
            Node(P::rhs_arg, vec![given])
        }
    }

    fn body(&mut self, bound: &[String], used: &Variables) -> Syntax {
        let instruction = |text, parts: &[(&str, &Syntax)]| Syntax::template(text, Sort::instruction, parts);
        let (mut steps, mut unbound) = (Vec::new(), used.iter());
        if self.rebinding == Rebinding::AfterDropping {
            steps.extend(used.iter().map(|(it, _)| instruction("drop NAME", &[("NAME", &name(it))])));
        }
        if self.consuming == Consuming::Log {
            if !self.inputs.iter().any(|(it, _)| it == "logged") {
                self.inputs.push(("logged".to_owned(), Syntax::template("list bytes", Sort::ty, &[])));
            }
            let mark = Node(P::arg_value, vec![Node(P::value_nat, vec![Syntax::Number(self.rng.u8(..).into())])]);
            let parts = bound.iter().map(|it| variable(it)).chain(bound.is_empty().then_some(mark));
            steps.extend(parts.map(|it| instruction("part = pack PART; logged = cons part logged", &[("PART", &it)])));
        } else if self.consuming != Consuming::Not {
            for (position, own) in bound.iter().enumerate() {
                let returns = self.consuming == Consuming::Return && position + 1 == bound.len();
                steps.push(match returns.then(|| unbound.next()).flatten() {
                    Some((result, _)) => assign(result, variable(own)),
                    // Serialising it shows whether it has the type that it is given.
                    None if self.rng.bool() => instruction("_ = pack PART", &[("PART", &variable(own))]),
                    None => instruction("drop NAME", &[("NAME", &name(own))]),
                });
            }
        }
        for (variable, ty) in unbound.filter(|_| self.rebinding != Rebinding::Not).collect::<Vec<_>>() {
            let mut target = variable.clone();
            if self.rebinding == Rebinding::Shift {
                let next = self.input(ty.clone());
                steps.push(assign(&target, syntax::variable(&next)));
                target = next;
            }
            steps.extend(self.constant(ty).map(|constant| assign(&target, constant)));
        }
        if self.nests() {
            steps.push(self.any(Sort::instruction));
        } else if self.rng.u8(..16) == 0 {
            steps.push(instruction("failwith 2", &[]));
        }
        sequence(&steps)
    }

    fn constant(&mut self, ty: &Syntax) -> Option<Syntax> {
        self.rng.choice(constants_of(ty))
    }

    fn next_type(&mut self) -> Syntax {
        let next = match self.deals {
            true => self.palette.pop(),
            false => self.palette.get(self.rng.usize(..=self.palette.len())).cloned(),
        };
        next.unwrap_or_else(|| self.plain[0].clone())
    }

    fn input(&mut self, ty: Syntax) -> String {
        let name = self.fresh_name();
        self.inputs.push((name.clone(), ty));
        name
    }

    fn fresh_name(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }
}

/// A token may have a syntax of its own inside it, which only its example shows.
fn content_of_example(token: P) -> Option<Syntax> {
    let form = spec::form(token).filter(|form| matches!(form.role, Role::Token(_)))?;
    let example = Syntax::parse(form.example?, Sort::rhs).ok()?;
    example.subtrees().into_iter().find(|it| it.production() == Some(token))?.children().first().cloned()
}

/// The variants and records whose labels a sugar rule spells out, as `None` and `Some` in a `match`. What is bound to
/// the wildcard is taken to be `{}`, and the other types are holes.
pub fn labelled_types(rule: &'static Rule) -> Vec<Syntax> {
    let outputs = rule.outputs.iter().filter(|_| rule.judgement.info().sugar);
    let outputs: Vec<_> = outputs.map(|output| instance(output, &Bindings::new(), 1)).collect();
    let labelled = |tree: &Syntax| {
        let (mut tree, mut rows, mut is_variant) = (tree.clone(), Vec::new(), false);
        for (position, child) in tree.positions() {
            match (position.root(), child.name(), rows.last_mut()) {
                (root @ ("C" | "l"), Some(label), _) => {
                    is_variant = root == "C";
                    rows.extend([name(label), Hole(None)]);
                }
                (_, Some("_"), Some(ty)) => *ty = syntax::record_type(&[]),
                _ => {}
            }
        }
        let [outer, inner] = if is_variant { [P::ty_variant, P::vty_cases] } else { [P::ty_record, P::rty_fields] };
        (!rows.is_empty()).then(|| Node(outer, vec![Node(inner, vec![Syntax::List(rows)])]))
    };
    let is_code = |tree: &&Syntax| matches!(tree.sort(), Some(Sort::instruction | Sort::rhs | Sort::lhs));
    outputs.iter().flat_map(Syntax::subtrees).filter(is_code).filter_map(labelled).collect()
}
