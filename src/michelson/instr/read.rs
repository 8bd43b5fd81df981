//! Instructions and scripts from Micheline. Annotations that mean nothing when the code runs are dropped.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Block, Instr, Op, Script, View};
use crate::michelson::annotations::{field, view_name};
use crate::michelson::limits::{MAX_COMB_INDEX, MAX_STACK_INDEX};
use crate::michelson::micheline::Fault;
use crate::michelson::{DEFAULT_ENTRYPOINT, Error, Micheline, Prim, Role, grow, types};

impl Op {
    pub fn from_micheline(node: &Micheline) -> Result<Op, Error> {
        op(node).map_err(|fault| node.locate(fault))
    }
}

impl Block {
    /// Reads a sequence, braces included.
    pub fn from_text(text: &str) -> Result<Block, Error> {
        let node = Micheline::from_text(text)?;
        block(&node).map_err(|fault| node.locate(fault))
    }
}

impl Script {
    pub fn from_micheline(node: &Micheline) -> Result<Script, Error> {
        script(node).map_err(|fault| node.locate(fault))
    }
}

/// The parts of a script, which may come in any order.
pub struct Sections<'a> {
    pub parameter: &'a Micheline,
    pub storage: &'a Micheline,
    pub code: &'a Micheline,
    /// Each name, with its input, output and code.
    pub views: Vec<(&'a str, [&'a Micheline; 3])>,
}

impl<'a> Sections<'a> {
    /// `None` if it is not a script.
    pub fn of(script: &'a Micheline) -> Option<Self> {
        Self::read(script).ok()
    }

    pub(in crate::michelson) fn read(script: &'a Micheline) -> Result<Self, Fault<'a>> {
        let Micheline::Seq(sections) = script else { return Err(script.expected("a script")) };
        let (mut parameter, mut storage, mut code) = (None, None, None);
        let (mut views, mut names) = (Vec::new(), FxHashSet::default());
        for section in sections.iter() {
            let is_repeated = match (section, section.children(), section.annotations()) {
                (Micheline::App(Prim::parameter, ..), [content], []) => parameter.replace(content).is_some(),
                (Micheline::App(Prim::storage, ..), [content], []) => storage.replace(content).is_some(),
                (Micheline::App(Prim::code, ..), [content], []) => code.replace(content).is_some(),
                (Micheline::App(Prim::view, ..), [name, input, output, code], _) => {
                    let name = view_name(name)?;
                    views.push((name, [input, output, code]));
                    !names.insert(name)
                }
                (Micheline::App(Prim::parameter, ..), [_], [_, ..]) => {
                    return Err(
                        section.fault("the protocol has retired annotations on `parameter`; put it on the type")
                    );
                }
                _ => return Err(section.expected("`parameter`, `storage`, `code` or `view`")),
            };
            if is_repeated {
                return Err(section.fault(format!("the section `{}` repeats an earlier one", section.excerpt())));
            }
        }
        let missing = |name: &str| script.fault(format!("the script has no `{name}`"));
        Ok(Sections {
            parameter: parameter.ok_or_else(|| missing("parameter"))?,
            storage: storage.ok_or_else(|| missing("storage"))?,
            code: code.ok_or_else(|| missing("code"))?,
            views,
        })
    }
}

/// The `n` of an instruction, within the range that the protocol gives it.
pub fn read_count(prim: Prim, node: &Micheline) -> Result<usize, Fault<'_>> {
    let (least, most) = match prim {
        Prim::GET | Prim::UPDATE => (0, MAX_COMB_INDEX),
        Prim::PAIR | Prim::UNPAIR => (2, MAX_STACK_INDEX),
        Prim::DUP => (1, MAX_STACK_INDEX),
        _ => (0, MAX_STACK_INDEX),
    };
    let count = if let Micheline::Int(count) = node { usize::try_from(count).ok() } else { None };
    count
        .filter(|count| (least..=most).contains(count))
        .ok_or_else(|| node.expected(format!("a number from {least} to {most} after {prim}")))
}

fn script(node: &Micheline) -> Result<Script, Fault<'_>> {
    let sections = Sections::read(node)?;
    let views = sections.views.into_iter().map(|(name, [input, output, code])| {
        Ok(View { name: name.into(), input: types::read(input)?, output: types::read(output)?, code: block(code)? })
    });
    Ok(Script {
        parameter: types::read_parameter(sections.parameter)?,
        storage: types::read(sections.storage)?,
        code: block(sections.code)?,
        views: views.collect::<Result<_, _>>()?,
    })
}

fn block(node: &Micheline) -> Result<Block, Fault<'_>> {
    let items = if let Micheline::Seq(items) = node { items } else { std::slice::from_ref(node) };
    items.iter().map(|item| grow(|| op(item)).map(Instr::from)).collect()
}

fn op(node: &Micheline) -> Result<Op, Fault<'_>> {
    let prim = match node {
        Micheline::Seq(_) => return Ok(Op::Seq(block(node)?)),
        Micheline::App(prim, ..) => *prim,
        _ => return Err(node.expected("an instruction")),
    };
    let name = || field(node).unwrap_or(DEFAULT_ENTRYPOINT).to_owned();
    let count = |node| read_count(prim, node);
    Ok(match (prim, node.children()) {
        (Prim::SELF, []) => Op::SelfAt(name()),
        (Prim::EMIT, []) => Op::Emit(name(), None),
        (_, []) if matches!(prim.role(), Role::Plumbing | Role::Computes(_)) => prim.into(),
        (Prim::DROP, [n]) => Op::Drop(count(n)?),
        (Prim::DUP, [n]) => Op::Dup(count(n)?),
        (Prim::DIG, [n]) => Op::Dig(count(n)?),
        (Prim::DUG, [n]) => Op::Dug(count(n)?),
        (Prim::PAIR, [n]) => Op::Pair(count(n)?),
        (Prim::UNPAIR, [n]) => Op::Unpair(count(n)?),
        (Prim::GET, [n]) => Op::Get(count(n)?),
        (Prim::UPDATE, [n]) => Op::Update(count(n)?),
        (Prim::PUSH, [ty, data]) => Op::Push(types::read(ty)?, data.clone()),
        (
            Prim::NIL | Prim::NONE | Prim::LEFT | Prim::RIGHT | Prim::EMPTY_SET | Prim::UNPACK | Prim::CAST,
            all @ [_],
        )
        | (Prim::EMPTY_MAP | Prim::EMPTY_BIG_MAP, all @ [_, _]) => {
            Op::Typed(prim, all.iter().map(types::read).collect::<Result<_, _>>()?)
        }
        (Prim::SAPLING_EMPTY_STATE, [memo]) => Op::SaplingEmptyState(types::read_memo_size(memo)?),
        (Prim::CONTRACT, [ty]) => Op::Contract(name(), types::read(ty)?),
        (Prim::EMIT, [ty]) => Op::Emit(name(), Some(types::read(ty).map(|_| ty.clone())?)),
        (Prim::VIEW, [name, ty]) => Op::View(view_name(name)?.into(), types::read(ty)?),
        (Prim::CREATE_CONTRACT, [code]) => Op::CreateContract(Arc::new(script(code)?)),
        (Prim::LAMBDA | Prim::LAMBDA_REC, [input, output, body]) => Op::Lambda {
            pushed: false,
            recursive: prim == Prim::LAMBDA_REC,
            input: types::read(input)?,
            output: types::read(output)?,
            body: block(body)?,
        },
        (Prim::DIP, [body]) => Op::Dip(1, block(body)?),
        (Prim::DIP, [n, body]) => Op::Dip(count(n)?, block(body)?),
        (Prim::IF | Prim::IF_NONE | Prim::IF_LEFT | Prim::IF_CONS, [first, second]) => {
            Op::If(prim, block(first)?, block(second)?)
        }
        (Prim::LOOP | Prim::LOOP_LEFT | Prim::ITER | Prim::MAP, [body]) => Op::Loop(prim, block(body)?),
        _ => return Err(node.expected("an instruction")),
    })
}
