//! The budgets of a run.

/// The judgements, or the Michelson instructions, of a run that is given no other limit.
pub const DEFAULT_STEPS: u64 = 5_000_000;

/// Judgements that wait for another, of which a recursive call takes a few.
pub(super) const MAX_DEPTH: usize = 200_000;
