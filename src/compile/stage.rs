//! The points on the way to Michelson at which a program can be printed.

use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// What both back ends start from.
    Lower,
    /// The value graph, with calls inlined.
    Inline,
    /// The graph, with what every path through a conditional runs written once.
    Factor,
    /// The graph, with the records that pass through joins and loops taken apart.
    Split,
    /// The graph, with what several entrypoints end with moved after them.
    Defer,
    /// The graph, with what both arms of a conditional do moved out of it.
    Merge,
    /// The graph, with the dear operands of `and` and `or` in loops computed only if need be.
    Lazy,
    /// The graph, with each check in the one arm that can fail it.
    Thread,
    /// The graph, in the forms that are shortest in Michelson.
    Idioms,
    /// Instructions in order, over registers.
    Select,
    /// Michelson, as placing values on the stack leaves it.
    Stack,
    /// Michelson, with repeated code and constants outlined.
    Share,
    /// Michelson, with the stack and the independent instructions in a better order.
    Restack,
    /// Michelson, after the rewrites that depend on types.
    Typed,
    /// Michelson, with each run of moves planned afresh.
    Reshuffle,
    /// Michelson, after the local rewrites.
    Peephole,
    /// Michelson, as the script has it.
    Spell,
}

impl Stage {
    pub const ALL: &[Stage] = &[
        Stage::Lower,
        Stage::Inline,
        Stage::Factor,
        Stage::Split,
        Stage::Defer,
        Stage::Merge,
        Stage::Lazy,
        Stage::Thread,
        Stage::Idioms,
        Stage::Select,
        Stage::Stack,
        Stage::Share,
        Stage::Restack,
        Stage::Typed,
        Stage::Reshuffle,
        Stage::Peephole,
        Stage::Spell,
    ];

    pub const fn name(self) -> &'static str {
        match self {
            Stage::Lower => "lower",
            Stage::Inline => "inline",
            Stage::Factor => "factor",
            Stage::Split => "split",
            Stage::Defer => "defer",
            Stage::Merge => "merge",
            Stage::Lazy => "lazy",
            Stage::Thread => "thread",
            Stage::Idioms => "idioms",
            Stage::Select => "select",
            Stage::Stack => "stack",
            Stage::Share => "share",
            Stage::Restack => "restack",
            Stage::Typed => "typed",
            Stage::Reshuffle => "reshuffle",
            Stage::Peephole => "peephole",
            Stage::Spell => "spell",
        }
    }
}

impl FromStr for Stage {
    type Err = String;

    fn from_str(name: &str) -> Result<Stage, String> {
        Stage::ALL.iter().copied().find(|stage| stage.name() == name).ok_or_else(|| {
            format!("the stages are {}", super::text::joined(Stage::ALL.iter().map(|stage| stage.name())))
        })
    }
}
