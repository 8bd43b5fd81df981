//! The syntax tree of a program, for front ends that build Albert in code.
//!
//! Each nonterminal of the specification is an enum here, and each production is a variant whose fields are its
//! children, in order. A constructor of the same name converts its arguments, so that `"x"` will do for a variable and
//! a [`Value`] for an [`Arg`]. [`Source::ast`](crate::Source::ast) makes a source of a tree, and
//! [`parse`](crate::parse) a tree of a source.
//!
//! ```
//! use albert::ast::{Arg, Decl, Instruction, Program, Rhs, Rty, Ty, Value};
//!
//! let operations = Ty::list("operation");
//! let tree = Program::decls([Decl::def(
//!     "main",
//!     Rty::fields([("param", Ty::name("nat")), ("store", Ty::name("nat"))]),
//!     Rty::fields([("ops", operations.clone()), ("store", Ty::name("nat"))]),
//!     Instruction::seq([
//!         Instruction::assign("step", Rhs::mul("param", Value::nat(2))),
//!         Instruction::assign("store", Rhs::f("add", ["store".into(), "step".into()])),
//!         Instruction::assign("ops", Arg::ascribed(Arg::list([]), operations)),
//!     ]),
//! )]);
//! let source = albert::Source::ast("double.alb", &tree)?;
//! assert!(albert::format(&source)?.contains("  step = param * 2;\n  store = add store step;\n"));
//! albert::check(&source)?;
//! # Ok::<(), albert::Error>(())
//! ```
//!
//! [`Locate::at`] gives a node its [`Origin`] in the front end's own source, and errors then point there:
//!
//! ```
//! use albert::ast::{Decl, Locate, Origin, Program, Ty};
//!
//! let tree = Program::decls([Decl::type_("t", Ty::name("natural").at(Origin::new("token.src", 3, 10)))]);
//! let error = albert::check(&albert::Source::ast("token", &tree)?).unwrap_err();
//! assert!(error.to_string().starts_with("token.src:3:10: error[unknown-type]"));
//! # Ok::<(), albert::Error>(())
//! ```
//!
//! A tree means what its text means. So a primitive is called by its name, and `True`, `None` and `amount` are written
//! like variables. A new fragment may add variants, so a `match` needs an arm for the rest. However deep a tree is, it
//! can be cloned, compared, shown and dropped on any thread.

mod convert;
mod nested;
mod number;
mod origin;

use convert::{Children, Part, Shape};
pub(crate) use convert::{from_term, to_term};
pub use nested::Nested;
pub use number::Number;
// By a glob, so that a nonterminal may have one of these names.
pub use origin::*;

use crate::term::Production;

include!("../../../generated/ast.rs");
