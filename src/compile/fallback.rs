//! Where the optimiser gave up, and left the code of `-O0`. The script is still right, but the user has to be told.

use super::error::ErrorKind;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fallback {
    /// For one routine. Merging equal values keeps them alive for longer than the source does.
    StackTooDeep { routine: String },
    /// For the whole script, which took so many bytes optimised.
    Larger { bytes: usize },
    /// For the whole script.
    OverLimit(ErrorKind),
}

impl Fallback {
    /// `None` for the whole script.
    pub fn routine(&self) -> Option<&str> {
        if let Fallback::StackTooDeep { routine } = self { Some(routine) } else { None }
    }

    pub fn reason(&self) -> String {
        match self {
            Fallback::StackTooDeep { .. } => {
                "optimised, it would reach deeper into the stack than Michelson can".to_owned()
            }
            Fallback::Larger { bytes } => format!("optimised, it would be larger, at {bytes} bytes"),
            Fallback::OverLimit(limit) => format!("optimised, it would be refused: {limit}"),
        }
    }
}
