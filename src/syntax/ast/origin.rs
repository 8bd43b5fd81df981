//! Nodes that know their place in a front end's own source.

pub use crate::origin::Origin;

/// A node that can carry an [`Origin`].
pub trait Locate: Sized {
    /// The node with this origin, which holds for all that is inside it and has none of its own. Errors, source maps
    /// and failures then point there.
    #[must_use]
    fn at(self, origin: Origin) -> Self;
}
