//! Pushes a repeated constant once, in the innermost block that holds all its uses, and copies it from there. So a call
//! of an entrypoint does not push the constants of another.
//!
//! ```text
//! IF { PUSH string "long"; A; PUSH string "long"; B } { C }      becomes      IF { PUSH string "long"; DUP; A; B } { C }
//! ```
//!
//! A constant is the same wherever it is pushed. A dear one stays where it is, as some path might not have made it.

use rustc_hash::FxHashMap;

use crate::compile::optimise::choices::{Choices, Question, Site, WHOLE_ROUTINE, site_of};
use crate::compile::optimise::cost::bytes::{FETCH, PLAIN};
use crate::compile::optimise::flow::{BlockId, Flow, Hint, Item, LineId, Val};
use crate::compile::optimise::operators::Tables;
use crate::compile::types::Types;
use crate::michelson::{Instr, grow};

/// The most constants that one routine shares. `DUP n` takes a byte more from 64 on.
const MOST_SHARED: usize = 48;

/// A constant that saves more bytes is shared without asking the search.
const SURE_GAIN: u32 = 12;

/// The bytes that so many uses of a constant take, whether it is shared or not.
pub fn bytes_of_uses(bytes: u32, uses: u32) -> u32 {
    (bytes * uses).min(bytes + FETCH * uses + 1)
}

/// The way to an item: for each block from the body inwards, the position of the item or of the line that holds it.
type Path = Vec<(BlockId, usize)>;

/// The lines that push one constant.
#[derive(Default)]
struct Copies {
    lines: Vec<LineId>,
    /// To the first of them, as far as the block that holds them all.
    path: Path,
    /// Whether the last of them lies directly in that block.
    ends_there: bool,
    bytes: u32,
}

impl Copies {
    fn gain(&self) -> u32 {
        let count = self.lines.len() as u32;
        (self.bytes * count).saturating_sub(self.bytes + FETCH * (count - u32::from(self.ends_there)))
    }
}

pub fn share_constants(mut flow: Flow, Tables { types, origins, .. }: &Tables, choices: &mut Choices) -> Flow {
    let mut found = Vec::new();
    find(&flow, types, &mut vec![(Flow::BODY, 0)], &mut FxHashMap::default(), &mut found);
    found.retain(|it| it.gain() > 0);
    // A constant that no last use takes off the stack has to be dropped. Beneath the input, two instructions drop all.
    let is_near = |it: &Copies| !it.ends_there && it.path.len() > 1;
    let stays_near = found.iter().any(is_near) && choices.choose_shared(Question::Lasting, WHOLE_ROUTINE, true);
    let is_outermost = |it: &Copies| !(it.ends_there || stays_near && is_near(it) && it.gain() > FETCH);
    let outermost: Vec<u32> = found.iter().filter(|it| is_outermost(it)).map(Copies::gain).collect();
    let is_repaid = outermost.iter().sum::<u32>() > if outermost.len() == 1 { 2 * PLAIN } else { 2 * FETCH };
    found.retain(|it| {
        let (site, default) = (site_of(it.bytes, it.lines.len() as Site), is_repaid || !is_outermost(it));
        it.gain() > SURE_GAIN || choices.choose_shared(Question::Share, site, default)
    });
    found.sort_by_key(|it| std::cmp::Reverse(it.gain()));
    let mut pushes: FxHashMap<(BlockId, usize), Vec<LineId>> = FxHashMap::default();
    let mut shared: FxHashMap<Val, Val> = FxHashMap::default();
    for copies in found.iter().take(MOST_SHARED) {
        let mut push = flow.lines[copies.lines[0]].clone();
        push.outputs[0] = flow.value(flow.types[push.outputs[0]]);
        for &line in &copies.lines {
            push.absorb(&flow.lines[line], origins);
            shared.insert(flow.lines[line].outputs[0], push.outputs[0]);
        }
        let at = if is_outermost(copies) { (Flow::BODY, 0) } else { copies.path[copies.path.len() - 1] };
        pushes.entry(at).or_default().extend(flow.add(push).line());
    }
    for block in flow.blocks_from(Flow::BODY) {
        for (position, item) in std::mem::take(&mut flow.blocks[block].items).into_iter().enumerate() {
            let new = pushes.get(&(block, position)).into_iter().flatten();
            let items = &mut flow.blocks[block].items;
            items.extend(new.copied().map(Item::Line));
            let copy = item.line().and_then(|line| shared.get(flow.lines[line].outputs.first()?));
            items.push(copy.map_or(item, |&val| Item::Hint(Hint::Copy(val))));
        }
        flow.substitute(block, |val| shared.get(&val).copied().unwrap_or(val));
    }
    flow
}

/// Goes through the last block of the path.
fn find<'f>(
    flow: &'f Flow,
    types: &Types,
    path: &mut Path,
    known: &mut FxHashMap<&'f Instr, usize>,
    found: &mut Vec<Copies>,
) {
    let (depth, (block, _)) = (path.len() - 1, path[path.len() - 1]);
    for (position, id) in flow.blocks[block].items.iter().enumerate().filter_map(|(at, it)| Some((at, it.line()?))) {
        path[depth].1 = position;
        if let Some((_, push)) = flow.lines[id].constant().filter(|(val, _)| !types.is_linear(flow.types[*val])) {
            let index = *known.entry(push).or_insert(found.len());
            if index == found.len() {
                found.push(Copies { path: path.clone(), bytes: push.binary_size() as u32, ..Copies::default() });
            }
            let copies = &mut found[index];
            let common = copies.path.iter().zip(&*path).take_while(|(one, other)| one.0 == other.0).count();
            copies.path.truncate(common);
            copies.ends_there = common == path.len();
            copies.lines.push(id);
        }
        for &inner in &flow.lines[id].blocks {
            path.push((inner, 0));
            grow(|| find(flow, types, path, known, found));
            path.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    const CHECK: &str = r#"IF_NONE { PUSH string "there is no such entry in the table"; FAILWITH } {}"#;

    #[test]
    fn a_repeated_failure_is_written_once() {
        let code = optimised(&["option nat"; 3], &format!("{CHECK}; SWAP; {CHECK}; SUB; SWAP; {CHECK}; SUB"));
        assert_eq!(code.matches("no such entry").count(), 1, "{code}");
    }

    #[test]
    fn an_entrypoint_does_not_push_the_constants_of_another() {
        let inner = format!("IF_LEFT {{ {CHECK}; NEG }} {{ {CHECK}; NOT }}");
        let code = optimised(&["or int (or (option nat) (option int))"], &format!("IF_LEFT {{}} {{ {inner} }}"));
        assert!(code.starts_with("IF_LEFT {} { PUSH string") && code.matches("no such entry").count() == 1, "{code}");
    }
}
