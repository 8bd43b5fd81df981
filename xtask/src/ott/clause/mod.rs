//! Parses a line of a rule against the grammar that the specification declares.

mod chart;
mod explain;
mod forest;
mod grammar;
mod lexer;
mod tables;
mod terms;

use self::chart::{Chart, LONGEST_CLAUSE};
use self::forest::Forest;
use self::grammar::Grammar;
use self::lexer::Lexer;
use self::tables::Tables;
use super::diagnostic::Diagnostic;
use super::model::{DefnId, NonterminalId, Span, Spec, Term};
use super::roots::Roots;

/// The steps that one clause may take: a hundred times the most seen in a published specification.
const STEPS: usize = 2_000_000;

struct Budget(usize);

struct TooComplex;

impl Budget {
    fn spend(&mut self, steps: usize) -> Result<(), TooComplex> {
        if steps > self.0 {
            return Err(TooComplex);
        }
        self.0 -= steps;
        Ok(())
    }
}

/// What a text is to be read as.
#[derive(Clone, Copy)]
pub enum Start {
    Nonterminal(NonterminalId),
    Conclusion(DefnId),
    Anything,
}

pub struct Parsed {
    pub term: Term,
    /// A warning that shows two readings, if there are several.
    pub ambiguity: Option<Diagnostic>,
}

pub struct Parser<'a> {
    spec: &'a Spec,
    lexer: Lexer<'a>,
    grammar: Grammar,
    tables: Tables,
}

impl<'a> Parser<'a> {
    pub fn new(spec: &'a Spec, roots: &'a Roots) -> Self {
        let mut lexer = Lexer::new(spec, roots);
        let grammar = grammar::build(spec, &mut lexer);
        let tables = Tables::new(&grammar, lexer.tokens.len());
        Self { spec, lexer, grammar, tables }
    }

    /// Whether a text that stands in no file has a reading. `near` is any place.
    pub fn accepts(&self, start: Start, text: &str, near: Span) -> bool {
        self.parse(start, text, near).is_ok()
    }

    /// `text` is what stands at `span`, perhaps with comments blanked out.
    pub fn parse(&self, start: Start, text: &str, span: Span) -> Result<Parsed, Diagnostic> {
        let offset = span.start + text.len() - text.trim_ascii_start().len();
        let text = text.trim_ascii();
        let span = Span::new(span.file, offset..offset + text.len());
        let too_complex =
            |TooComplex| Diagnostic::error("this is too long, too deep or too ambiguous to read").at(span);
        if text.len() > LONGEST_CLAUSE {
            return Err(too_complex(TooComplex));
        }
        let goal = match start {
            Start::Nonterminal(nonterminal) => nonterminal.0,
            Start::Conclusion(defn) => self.grammar.conclusions[defn.0],
            Start::Anything => self.grammar.anything,
        };
        let mut budget = Budget(STEPS);
        let chart = Chart::new(&self.tables, &self.lexer, goal, text, &mut budget).map_err(too_complex)?;
        let mut forest = Forest::new(self, &chart, text, span, budget);
        let roots = forest.roots(goal).map_err(too_complex)?;
        let mut terms = roots.into_iter().filter_map(|root| forest.term(root));
        match (terms.next(), forest.refusal) {
            (Some(term), _) => {
                let ambiguity = terms.next().map(|other| explain::ambiguity(self.spec, &term, &other, span));
                Ok(Parsed { term, ambiguity })
            }
            (None, Some((refusal, place))) => Err(explain::refusal(refusal, place)),
            (None, None) => Err(self.mismatch(&chart, goal, span)),
        }
    }
}
