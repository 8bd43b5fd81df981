//! The commands that hand the spec to outside programs: `pdf` to pdflatex, and `coq` to Ott and Coq.

pub mod coq;
pub mod pdf;
mod tool;
