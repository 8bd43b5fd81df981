//! The origins of code that the optimiser has merged. An [`Origin`] stays one number: the maker of a program gives
//! those below [`FIRST_MERGED`], and each of the others stands for two earlier ones.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ir::Origin;
use crate::michelson::{Instr, Op, grow};

const FIRST_MERGED: u32 = 1 << 31;

/// The two origins that each merged one stands for.
#[derive(Clone, Debug, Default)]
pub struct MergedOrigins(Vec<[u32; 2]>);

impl MergedOrigins {
    /// The program's own origins that this one stands for, each once. The first is that of the copy that was kept.
    pub fn sources(&self, origin: u32) -> Vec<u32> {
        let (mut sources, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![origin]);
        while let Some(origin) = pending.pop() {
            match self.parts(origin) {
                _ if !seen.insert(origin) => {}
                Some([first, second]) => pending.extend([second, first]),
                None => sources.push(origin),
            }
        }
        sources
    }

    /// The first of the [sources](Self::sources).
    pub fn first(&self, mut origin: u32) -> u32 {
        while let Some([first, _]) = self.parts(origin) {
            origin = first;
        }
        origin
    }

    /// The program's own origins that any merged one stands for.
    pub fn all_sources(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flatten().copied().filter(|origin| *origin < FIRST_MERGED)
    }

    fn parts(&self, origin: u32) -> Option<[u32; 2]> {
        self.0.get(origin.checked_sub(FIRST_MERGED)? as usize).copied()
    }
}

/// Merges origins. Its clones share one table, since the code of a lambda ends up inside that of another routine.
#[derive(Clone, Default)]
pub struct Origins(Rc<RefCell<Table>>);

#[derive(Default)]
struct Table {
    merged: MergedOrigins,
    /// The search makes the same merges again and again.
    known: FxHashMap<[u32; 2], u32>,
}

impl Origins {
    pub fn merge(&self, kept: Origin, other: Origin) -> Origin {
        let Some(parts) = kept.zip(other).filter(|(kept, other)| kept != other) else { return kept.or(other) };
        let Table { merged, known } = &mut *self.0.borrow_mut();
        Some(*known.entry(parts.into()).or_insert_with(|| {
            merged.0.push(parts.into());
            FIRST_MERGED + (merged.0.len() - 1) as u32
        }))
    }

    /// Lets each instruction also stand for its counterpart in a copy that is dropped.
    pub fn merge_code(&self, kept: &mut [Instr], copy: &[Instr]) {
        kept.iter_mut().zip(copy).for_each(|(kept, copy)| self.merge_instr(kept, copy));
    }

    pub fn merge_instr(&self, kept: &mut Instr, copy: &Instr) {
        kept.origin = self.merge(kept.origin, copy.origin);
        grow(|| self.merge_inside(&mut kept.op, &copy.op));
    }

    /// The same for the code inside two equal instructions.
    pub fn merge_inside(&self, kept: &mut Op, copy: &Op) {
        match (kept, copy) {
            (Op::If(_, first, second), Op::If(_, first_copy, second_copy)) => {
                self.merge_code(first, first_copy);
                self.merge_code(second, second_copy);
            }
            (Op::Lambda { body, .. }, Op::Lambda { body: copy, .. })
            | (Op::Dip(_, body), Op::Dip(_, copy))
            | (Op::Loop(_, body), Op::Loop(_, copy))
            | (Op::Seq(body), Op::Seq(copy)) => self.merge_code(body, copy),
            (Op::CreateContract(script), Op::CreateContract(copy)) => {
                let script = Arc::make_mut(script);
                self.merge_code(&mut script.code, &copy.code);
                script
                    .views
                    .iter_mut()
                    .zip(&copy.views)
                    .for_each(|(view, copy)| self.merge_code(&mut view.code, &copy.code));
            }
            _ => {}
        }
    }

    pub fn finish(self) -> MergedOrigins {
        self.0.take().merged
    }
}
