//! What the spec offers for mending a type error.

/// The operands of a primitive's typing rule, as its fragment writes them.
#[derive(Debug)]
pub struct Overload {
    pub rule: &'static str,
    pub operands: &'static [&'static str],
}

/// A `converts` directive.
#[derive(Debug)]
pub struct Conversion {
    /// Instructions that bind `$x` again, at another type, which is `$expected`.
    pub code: &'static str,
    /// What it may lose, or when it fails.
    pub caveat: Option<&'static str>,
}

include!("../../generated/advice.rs");
