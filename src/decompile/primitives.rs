//! The Albert primitive for each instruction that computes: how the labels of its operands and results go together, how
//! it is written, and what to call its result.

use Pattern::{Parts, Variable};

use super::labels::literals::unit;
use super::names::compound;
use super::ssa::{Kind, Statement, Values};
use crate::michelson::{DEFAULT_ENTRYPOINT, Micheline, Prim, Type, field_annotation};
use crate::syntax::ast::{self, Arg, Comparison, Rhs};

#[derive(Clone, Copy)]
pub enum Pattern {
    /// The same Albert type wherever it stands.
    Variable(char),
    /// A type with no labels of its own. A part that is left out has none at all.
    Parts(&'static [Pattern]),
}

/// Both lists are in the order of the stack. An operand or a result that is left out has no labels.
pub struct Signature {
    pub operands: &'static [Pattern],
    pub results: &'static [Pattern],
    /// The type that Albert itself has for the variable [`Signature::FIXED`].
    pub fixed: Option<Type>,
}

pub const PLAIN: Pattern = Parts(&[]);
const A: Pattern = Variable('a');
const B: Pattern = Variable('b');
const C: Pattern = Variable('c');
const FIXED: Pattern = Variable(Signature::FIXED);
const OF_A: Pattern = Parts(&[A]);
const OF_B: Pattern = Parts(&[B]);
const A_TO_B: Pattern = Parts(&[A, B]);

impl Signature {
    pub const FIXED: char = 'f';

    pub fn of(statement: &Statement, values: &Values) -> Signature {
        let Kind::Instruction(prim, node) = &statement.kind else {
            return Signature { operands: &[A, A], results: &[], fixed: None };
        };
        let content = || values.ty(*statement.outputs.first()?).arguments().next();
        let fixed = match prim {
            Prim::EDIV => content().map(|pair| {
                let labelled = pair.arguments().zip(["quotient", "remainder"]);
                labelled
                    .map(|(ty, label)| ty.clone().with_field(Some(label)))
                    .reduce(Type::pair)
                    .unwrap_or(pair.clone())
            }),
            Prim::SELF => content().cloned(),
            Prim::EMIT => statement.inputs.first().and_then(|&payload| event_type(node, values.ty(payload)).ok()),
            _ => None,
        };
        let (operands, results): (&[Pattern], &[Pattern]) = match prim {
            Prim::EDIV | Prim::SELF => (&[], &[Parts(&[FIXED])]),
            Prim::EMIT if fixed.is_some() => (&[FIXED], &[]),
            Prim::EMIT | Prim::PACK | Prim::FAILWITH | Prim::SIZE | Prim::ADDRESS => (&[A], &[]),
            Prim::COMPARE => (&[A, A], &[]),
            Prim::CONS => (&[A, OF_A], &[OF_A]),
            Prim::MEM => (&[A, A_TO_B], &[]),
            Prim::GET => (&[A, A_TO_B], &[OF_B]),
            Prim::UPDATE => (&[A, OF_B, A_TO_B], &[A_TO_B]),
            Prim::GET_AND_UPDATE => (&[A, OF_B, A_TO_B], &[OF_B, A_TO_B]),
            Prim::EXEC => (&[A, A_TO_B], &[B]),
            Prim::APPLY => (&[A, Parts(&[A_TO_B, C])], &[Parts(&[B, C])]),
            Prim::UNPACK | Prim::CONTRACT => (&[], &[OF_A]),
            Prim::VIEW => (&[A], &[OF_B]),
            Prim::TRANSFER_TOKENS => (&[A, PLAIN, OF_A], &[]),
            Prim::CREATE_CONTRACT => (&[PLAIN, PLAIN, A], &[]),
            Prim::TICKET => (&[A], &[Parts(&[OF_A])]),
            Prim::READ_TICKET => (&[OF_A], &[Parts(&[PLAIN, OF_A]), OF_A]),
            Prim::SPLIT_TICKET => (&[A], &[Parts(&[Parts(&[A, A])])]),
            Prim::JOIN_TICKETS => (&[Parts(&[A, A])], &[OF_A]),
            _ => (&[], &[]),
        };
        Signature { operands, results, fixed }
    }
}

/// The type of an event, if Albert would spell it as the chain shows it; or else that spelling.
fn event_type(emit: &Micheline, payload: &Type) -> Result<Type, Micheline> {
    let shown = emit.children().first().cloned().unwrap_or_else(|| payload.to_canonical_micheline());
    Type::from_micheline(&shown).ok().filter(|ty| ty.to_micheline() == shown).ok_or(shown)
}

/// Whether the primitive needs an ascription of its result.
pub fn needs_type(prim: Prim) -> bool {
    matches!(prim, Prim::UNPACK | Prim::CONTRACT | Prim::VIEW | Prim::SAPLING_EMPTY_STATE)
}

/// The right-hand side for operands in the order of the stack, of which the `first` has this type.
pub fn application(prim: Prim, node: &Micheline, first: Option<&Type>, mut operands: Vec<Arg>) -> Rhs {
    let (name, tag) = (prim.name().to_ascii_lowercase(), field_annotation(node));
    // Albert has the collection or the lambda first.
    if matches!(prim, Prim::MEM | Prim::UPDATE | Prim::GET_AND_UPDATE | Prim::EXEC | Prim::APPLY) {
        operands.rotate_right(1);
    }
    let michelson = |node: &Micheline| Arg::michelson(node.to_string());
    match (prim, &operands[..], node.children()) {
        (Prim::ADD, [a, b], _) => Rhs::add(a.clone(), b.clone()),
        (Prim::SUB | Prim::SUB_MUTEZ, [a, b], _) => Rhs::sub(a.clone(), b.clone()),
        (Prim::MUL, [a, b], _) => Rhs::mul(a.clone(), b.clone()),
        (Prim::EDIV, [a, b], _) => Rhs::ediv(a.clone(), b.clone()),
        (Prim::CONS, [a, b], _) => Rhs::cons(a.clone(), b.clone()),
        // This is the tree of `map[key]` where `map` is a variable.
        (Prim::GET, [key, Arg::Var(map)], _) => Rhs::f(map, [Arg::list([key.clone()])]),
        (Prim::VIEW, [a, b], [Micheline::String(view), _]) => Rhs::view(view, a.clone(), b.clone()),
        (Prim::CREATE_CONTRACT, _, [script]) => Rhs::f(name, [michelson(script)].into_iter().chain(operands)),
        (Prim::EMIT, [payload], _) if let Some(Err(shown)) = first.map(|ty| event_type(node, ty)) => {
            Rhs::tagged_typed(name, tag.unwrap_or(DEFAULT_ENTRYPOINT), michelson(&shown), payload.clone())
        }
        (Prim::SELF, [], _) if let Some(tag) = tag => Rhs::at_entrypoint(name, tag),
        (Prim::CONTRACT | Prim::EMIT, [only], _) if let Some(tag) = tag => Rhs::tagged(name, tag, only.clone()),
        // With `{}` it is the primitive even where a variable has its name.
        (_, [], _) => Rhs::f(name, [unit()]),
        _ => Rhs::f(name, operands),
    }
}

/// For `COMPARE` and then this test.
pub fn comparison(test: Prim, operands: Vec<Arg>) -> Rhs {
    let sign = match test {
        Prim::EQ => Comparison::Eq,
        Prim::NEQ => Comparison::Neq,
        Prim::LT => Comparison::Lt,
        Prim::LE => Comparison::Le,
        Prim::GT => Comparison::Gt,
        _ => Comparison::Ge,
    };
    match <[Arg; 2]>::try_from(operands) {
        Ok([left, right]) => Rhs::comparison(left, sign, right),
        Err(operands) => Rhs::f(ast::F::name("compare"), operands),
    }
}

/// What to call a result of an instruction whose last operand is called so.
pub fn result_name(prim: Prim, tag: Option<&str>, last: &str, position: usize) -> String {
    let noun = match (prim, position) {
        (Prim::GET | Prim::GET_AND_UPDATE, 0) => return compound(last, "entry"),
        (Prim::MEM, _) => return compound("in", last),
        (Prim::SIZE, _) => return compound(last, "size"),
        (Prim::CONTRACT | Prim::SELF, _) => return compound(tag.unwrap_or_default(), "contract"),
        (Prim::UPDATE | Prim::CONS | Prim::ISNAT | Prim::ABS | Prim::INT, _) | (Prim::GET_AND_UPDATE, _) => last,
        (Prim::READ_TICKET, 0) => "ticket_info",
        (Prim::READ_TICKET, _) => last,
        (Prim::ADD, _) => "sum",
        (Prim::SUB | Prim::SUB_MUTEZ, _) => "difference",
        (Prim::MUL, _) => "product",
        (Prim::EDIV, _) => "division",
        (Prim::COMPARE, _) => "order",
        (Prim::EQ, _) => "is_equal",
        (Prim::NEQ, _) => "differs",
        (Prim::LT, _) => "is_less",
        (Prim::LE, _) => "is_at_most",
        (Prim::GT, _) => "is_greater",
        (Prim::GE, _) => "is_at_least",
        (Prim::PACK, _) => "packed",
        (Prim::UNPACK, _) => "unpacked",
        (Prim::BLAKE2B | Prim::SHA256 | Prim::SHA512 | Prim::SHA3 | Prim::KECCAK, _) => "hash",
        (Prim::CHECK_SIGNATURE, _) => "is_signed",
        (Prim::EMIT, _) => "event",
        (Prim::EXEC | Prim::VIEW, _) => "result",
        _ if prim.behaviour().is_some_and(|it| it.operands == 0) => return prim.name().to_ascii_lowercase(),
        _ => "",
    };
    noun.to_owned()
}
