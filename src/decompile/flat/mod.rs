//! Albert in all but two things: its variables have no names yet, and may be used any number of times.

mod build;
mod control;
mod functions;
mod hints;
mod linearise;
mod operands;
mod scope;

pub use functions::build;
pub use linearise::linearise;

use crate::michelson::{Prim, grow};
use crate::syntax::ast::{self, Arg, Decl, F, Rhs};
use hints::Hints;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Var(usize);

pub struct Program {
    /// The layouts and the aliases.
    declarations: Vec<Decl>,
    /// A function comes after those that it calls.
    functions: Vec<Function>,
    hints: Hints,
}

struct Function {
    name: String,
    /// The name under which it is a view.
    view: Option<String>,
    /// Of the body's parameters.
    inputs: Vec<ast::Ty>,
    /// A variable to name each result after, and its type.
    outputs: Vec<(Var, ast::Ty)>,
    body: Block,
}

struct Block {
    params: Vec<Var>,
    steps: Vec<Step>,
    /// `None` if it always fails.
    results: Option<Vec<Operand>>,
}

#[derive(Clone)]
enum Operand {
    Var(Var),
    Literal(Arg),
    Record(Vec<(String, Operand)>),
    Tuple(Vec<Operand>),
}

enum Pattern {
    Var(Var),
    Tuple(Vec<Var>),
    Record(Vec<(String, Var)>),
}

/// Writes a right-hand side, given its operands.
type Spelling = Box<dyn Fn(Vec<Arg>) -> Rhs>;

enum Step {
    Assign {
        pattern: Pattern,
        operands: Vec<Operand>,
        spelling: Spelling,
    },
    /// A field of a record, which only the name of a variable can give.
    Project {
        field: Var,
        record: Var,
        label: String,
    },
    Update {
        new: Var,
        record: Var,
        fields: Vec<(String, Operand)>,
    },
    Fail {
        how: F,
        operand: Operand,
    },
    /// Of the function at this position.
    Call {
        function: usize,
        inputs: Vec<Operand>,
        outputs: Vec<Var>,
    },
    /// With a constructor for each arm; none for a list, whose first arm is for a head and a tail.
    Match {
        subject: Operand,
        constructors: Vec<String>,
        arms: Vec<Block>,
        outputs: Vec<Var>,
    },
    /// As in [`Kind::Loop`](super::ssa::Kind::Loop), but that a key and a value are two parameters.
    Loop {
        prim: Prim,
        subject: Operand,
        state: Vec<Operand>,
        body: Block,
        outputs: Vec<Var>,
    },
    /// A `fun` of this argument and result. The body of a recursive one has itself as a second parameter.
    Lambda {
        lambda: Var,
        types: [ast::Ty; 2],
        body: Block,
    },
}

impl Operand {
    fn visit(&self, visitor: &mut impl FnMut(Var)) {
        match self {
            Operand::Var(var) => visitor(*var),
            Operand::Literal(_) => {}
            Operand::Record(fields) => fields.iter().for_each(|(_, field)| grow(|| field.visit(visitor))),
            Operand::Tuple(members) => members.iter().for_each(|member| grow(|| member.visit(visitor))),
        }
    }

    /// Its text, with what `variable` gives for each variable from left to right. There is none if that gives none.
    fn spell(&self, variable: &mut impl FnMut(Var) -> Option<Arg>) -> Option<Arg> {
        grow(|| match self {
            Operand::Var(var) => variable(*var),
            Operand::Literal(literal) => Some(literal.clone()),
            Operand::Record(fields) => {
                let fields = fields.iter().map(|(label, field)| Some((label.as_str(), field.spell(variable)?)));
                fields.collect::<Option<Vec<_>>>().map(Arg::record)
            }
            Operand::Tuple(members) => {
                members.iter().map(|it| it.spell(variable)).collect::<Option<Vec<_>>>().map(Arg::tuple)
            }
        })
    }
}

impl Step {
    /// Each use of a variable, in it or in its blocks.
    fn visit(&self, visitor: &mut impl FnMut(Var)) {
        let (operands, blocks): (Vec<&Operand>, &[Block]) = match self {
            Step::Assign { operands, .. } | Step::Call { inputs: operands, .. } => (operands.iter().collect(), &[]),
            Step::Project { record, .. } => return visitor(*record),
            Step::Update { record, fields, .. } => {
                visitor(*record);
                (fields.iter().map(|(_, field)| field).collect(), &[])
            }
            Step::Fail { operand, .. } => (vec![operand], &[]),
            Step::Match { subject, arms, .. } => (vec![subject], arms),
            Step::Loop { subject, state, body, .. } => {
                (state.iter().chain([subject]).collect(), std::slice::from_ref(body))
            }
            Step::Lambda { .. } => return,
        };
        operands.into_iter().for_each(|operand| operand.visit(visitor));
        blocks.iter().for_each(|block| grow(|| block.visit(visitor)));
    }
}

impl Block {
    fn visit(&self, visitor: &mut impl FnMut(Var)) {
        self.steps.iter().for_each(|step| step.visit(visitor));
        self.results.iter().flatten().for_each(|result| result.visit(visitor));
    }
}
