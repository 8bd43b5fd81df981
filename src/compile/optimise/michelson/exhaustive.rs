//! Tries every run of a few moves that is shorter than a given one, for one that leaves the same stack. The planner
//! follows a rule, and misses a run that copies a value before it moves it, or drops one that it has just buried.
//!
//! ```text
//! DUP 2; DIG 2; SWAP      becomes      SWAP; DUP
//! ```

use super::shuffle::Move;

/// The most moves that are tried in a row, and the most values that they may touch.
const LONGEST: usize = 3;
pub const WIDEST: usize = 6;

/// The values of a stack, from the top down, each named by the depth that it had at the start.
type Stack = Vec<u16>;

/// The shortest run of fewer `bytes` that makes `target` of a stack of this `height`.
pub fn shorter_run(height: usize, target: &[u16], bytes: u32) -> Option<Vec<Move>> {
    let mut search = Search { target, bytes, run: Vec::new(), best: None };
    search.extend(&mut (0..height as u16).collect(), 0);
    search.best
}

struct Search<'a> {
    target: &'a [u16],
    /// Of the best run so far.
    bytes: u32,
    run: Vec<Move>,
    best: Option<Vec<Move>>,
}

impl Search<'_> {
    fn extend(&mut self, stack: &mut Stack, bytes: u32) {
        if stack == self.target {
            (self.bytes, self.best) = (bytes, Some(self.run.clone()));
            return;
        }
        // A move adds one value at most, and none brings back a value that is gone.
        let left = LONGEST - self.run.len();
        if left == 0 || stack.len() + left < self.target.len() || self.target.iter().any(|it| !stack.contains(it)) {
            return;
        }
        let copies = |stack: &[u16], value: u16| stack.iter().filter(|it| **it == value).count();
        for depth in 0..stack.len() {
            let (at, value) = (depth as u16, stack[depth]);
            // Only a value that the run has to copy may be copied, as any other might be a ticket.
            if copies(stack, value) < copies(self.target, value) {
                stack.insert(0, value);
                self.with(Move::Dup(at), stack, bytes);
                stack.remove(0);
            }
            if depth > 0 {
                stack[..=depth].rotate_right(1);
                self.with(Move::Dig(at), stack, bytes);
                stack[..=depth].rotate_left(1);
            }
            if depth > 1 {
                stack[..=depth].rotate_left(1);
                self.with(Move::Dug(at), stack, bytes);
                stack[..=depth].rotate_right(1);
            }
            if stack[..=depth].iter().all(|&it| copies(stack, it) > copies(self.target, it)) {
                self.with(Move::Drop(at + 1), &mut stack[depth + 1..].to_vec(), bytes);
            }
        }
    }

    fn with(&mut self, step: Move, stack: &mut Stack, bytes: u32) {
        if bytes + step.bytes() < self.bytes {
            self.run.push(step);
            self.extend(stack, bytes + step.bytes());
            self.run.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_the_shortest_run_or_says_that_none_is_shorter() {
        assert_eq!(shorter_run(2, &[1, 1, 0], 8), Some(vec![Move::Dig(1), Move::Dup(0)]));
        assert_eq!(shorter_run(2, &[1, 1, 0], 4), None);
        assert_eq!(shorter_run(4, &[0], 12), Some(vec![Move::Dug(3), Move::Drop(3)]));
    }
}
