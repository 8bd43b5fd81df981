//! Instructions and scripts to Micheline. One description of their layout gives the tree, its size and its origins.

use std::fmt;

use super::{Instr, Op, Script, View};
use crate::michelson::micheline::binary::{SEQ_SIZE, app_size, int_size};
use crate::michelson::{DEFAULT_ENTRYPOINT, Micheline, Prim, Type, grow};

/// The protocol counts each instruction of a sequence as a level of nesting, so a longer one is written in groups.
const LONGEST_SEQUENCE: usize = 1024;
const GROUP: usize = 256;

/// A node of the written form.
#[derive(Clone, Copy)]
enum Part<'a> {
    Count(usize),
    Name(&'a str),
    Type(&'a Type),
    LambdaType(&'a Type, &'a Type),
    Parameter(&'a Type),
    Data(&'a Micheline),
    Instr(&'a Instr),
    Op(&'a Op),
    Code(&'a [Instr]),
    Script(&'a Script),
    Section(Prim, &'a Script),
    View(&'a View),
}

enum Shape<'a> {
    Count(usize),
    Written(Micheline),
    App(Prim, Vec<Part<'a>>, Option<&'a str>),
    Seq(Vec<Part<'a>>),
}

impl<'a> Part<'a> {
    fn shape(self) -> Shape<'a> {
        match self {
            Part::Count(count) => Shape::Count(count),
            Part::Name(name) => Shape::Written(Micheline::String(name.to_owned())),
            Part::Type(ty) => Shape::Written(ty.to_micheline()),
            Part::LambdaType(input, output) => {
                Shape::App(Prim::lambda, vec![Part::Type(input), Part::Type(output)], None)
            }
            Part::Parameter(ty) => Shape::Written(ty.to_parameter_micheline()),
            Part::Data(data) => Shape::Written(data.clone()),
            Part::Instr(Instr { op, .. }) | Part::Op(op) => op_shape(op),
            Part::Code(code) if code.len() > LONGEST_SEQUENCE => {
                Shape::Seq(code.chunks(GROUP).map(Part::Code).collect())
            }
            Part::Code(code) => Shape::Seq(code.iter().map(Part::Instr).collect()),
            Part::Script(script) => {
                let sections = [Prim::parameter, Prim::storage, Prim::code].map(|prim| Part::Section(prim, script));
                Shape::Seq(sections.into_iter().chain(script.views.iter().map(Part::View)).collect())
            }
            Part::Section(prim, script) => {
                let content = match prim {
                    Prim::parameter => Part::Parameter(&script.parameter),
                    Prim::storage => Part::Type(&script.storage),
                    _ => Part::Code(&script.code),
                };
                Shape::App(prim, vec![content], None)
            }
            Part::View(View { name, input, output, code }) => Shape::App(
                Prim::view,
                vec![Part::Name(name), Part::Type(input), Part::Type(output), Part::Code(code)],
                None,
            ),
        }
    }

    fn to_micheline(self) -> Micheline {
        let all = |parts: Vec<Part<'a>>| parts.into_iter().map(|part| grow(|| part.to_micheline()));
        match self.shape() {
            Shape::Count(count) => Micheline::int(count),
            Shape::Written(node) => node,
            Shape::App(prim, parts, field) => Micheline::app(prim, all(parts)).with_field(field),
            Shape::Seq(parts) => Micheline::seq(all(parts)),
        }
    }

    fn binary_size(self) -> usize {
        let all = |parts: &[Part<'_>]| parts.iter().map(|part| grow(|| part.binary_size())).sum::<usize>();
        match self.shape() {
            Shape::Count(count) => int_size(u64::from(usize::BITS - count.leading_zeros())),
            Shape::Written(node) => node.binary_size(),
            Shape::App(_, parts, field) => app_size(parts.len(), field.map_or(0, |name| name.len() + 1)) + all(&parts),
            Shape::Seq(parts) => SEQ_SIZE + all(&parts),
        }
    }

    fn origins(self, around: Option<u32>, out: &mut Vec<Option<u32>>) {
        let origin = if let Part::Instr(instr) = self { instr.origin.or(around) } else { around };
        match self.shape() {
            Shape::Count(_) => out.push(origin),
            Shape::Written(node) => out.extend(node.nodes().map(|_| origin)),
            Shape::App(_, parts, _) | Shape::Seq(parts) => {
                out.push(origin);
                parts.into_iter().for_each(|part| grow(|| part.origins(origin, out)));
            }
        }
    }
}

fn op_shape(op: &Op) -> Shape<'_> {
    let parts = match op {
        Op::Plain(_) | Op::Drop(1) | Op::Dup(1) | Op::Pair(2) | Op::Unpair(2) | Op::SelfAt(_) | Op::Emit(_, None) => {
            vec![]
        }
        Op::Drop(n) | Op::Dup(n) | Op::Dig(n) | Op::Dug(n) => vec![Part::Count(*n)],
        Op::Pair(n) | Op::Unpair(n) | Op::Get(n) | Op::Update(n) => vec![Part::Count(*n)],
        Op::SaplingEmptyState(memo) => vec![Part::Count(usize::from(*memo))],
        Op::Push(ty, data) => vec![Part::Type(ty), Part::Data(data)],
        Op::Typed(_, types) => types.iter().map(Part::Type).collect(),
        Op::Contract(_, ty) => vec![Part::Type(ty)],
        Op::Emit(_, Some(ty)) => vec![Part::Data(ty)],
        Op::View(name, ty) => vec![Part::Name(name), Part::Type(ty)],
        Op::CreateContract(script) => vec![Part::Script(script)],
        Op::Lambda { recursive: false, pushed: true, input, output, body } => {
            return Shape::App(Prim::PUSH, vec![Part::LambdaType(input, output), Part::Code(body)], None);
        }
        Op::Lambda { input, output, body, .. } => vec![Part::Type(input), Part::Type(output), Part::Code(body)],
        Op::Dip(1, body) | Op::Loop(_, body) => vec![Part::Code(body)],
        Op::Dip(n, body) => vec![Part::Count(*n), Part::Code(body)],
        Op::If(_, first, second) => vec![Part::Code(first), Part::Code(second)],
        Op::Verbatim(node) => return Shape::Written(node.clone()),
        Op::Seq(code) => return Part::Code(code).shape(),
    };
    let field = match op {
        Op::SelfAt(name) | Op::Contract(name, _) | Op::Emit(name, _) => Some(name.as_str()),
        _ => None,
    };
    match op.prim() {
        Some(prim) => Shape::App(prim, parts, field.filter(|name| *name != DEFAULT_ENTRYPOINT)),
        None => Shape::Seq(parts),
    }
}

pub fn code_to_micheline(code: &[Instr]) -> Micheline {
    Part::Code(code).to_micheline()
}

/// The bytes of the sequence, the five of its braces included.
pub fn code_binary_size(code: &[Instr]) -> usize {
    Part::Code(code).binary_size()
}

impl Op {
    pub fn to_micheline(&self) -> Micheline {
        Part::Op(self).to_micheline()
    }

    pub fn binary_size(&self) -> usize {
        Part::Op(self).binary_size()
    }
}

impl Instr {
    pub fn binary_size(&self) -> usize {
        self.op.binary_size()
    }
}

impl Script {
    pub fn to_micheline(&self) -> Micheline {
        Part::Script(self).to_micheline()
    }

    pub fn binary_size(&self) -> usize {
        Part::Script(self).binary_size()
    }

    /// For each node of [`Script::to_micheline`], so for each `Place::Node`, the origin of the nearest instruction
    /// at or around it that has one.
    pub fn origins(&self) -> Vec<Option<u32>> {
        let mut origins = Vec::new();
        Part::Script(self).origins(None, &mut origins);
        origins
    }
}

impl fmt::Display for Instr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.op.to_micheline().fmt(f)
    }
}

/// The text of a `.tz` file.
impl fmt::Display for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_micheline().to_file_text())
    }
}
