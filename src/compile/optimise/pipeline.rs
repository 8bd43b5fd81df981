//! The order of the passes over one routine. After each, what it gave can be verified and printed.

use super::choices::{Alternative, Asked, Choices, Point, Question};
use super::cost::Cost;
use super::graph::dead_code::remove_dead_code;
use super::graph::defer::defer;
use super::graph::idioms::use_idioms;
use super::graph::jump_threading::thread_jumps;
use super::graph::print::text;
use super::graph::verify::verify;
use super::graph::{Graph, simplify};
use super::michelson::outline::outline;
use super::michelson::peephole::peephole;
use super::michelson::reshuffle::reshuffle;
use super::michelson::shuffle::Planner;
use super::michelson::spell::spell;
use super::michelson::typed::rewrite_by_types;
use super::michelson::typing::{Typing, typings};
use super::operators::Tables;
use super::schedule::placement::Placement;
use super::schedule::{UnpackStorage, schedule};
use super::search::{Trial, Work};
use super::signatures::Signatures;
use super::stack::{allocate, measure};
use crate::compile::error::Error;
use crate::compile::stage::Stage;
use crate::compile::types::Ty;
use crate::michelson::{Instr, Type, code_to_micheline};

/// The graph passes take so much work for each value of the inlined graph.
const WORK_PER_VALUE: Work = 2;

/// Scheduling and stack allocation take so much work, and one more for each line and operand.
const WORK_PER_LISTING: Work = 16;

pub struct Pipeline<'a> {
    inlined: Graph,
    tables: Tables,
    signatures: Signatures<'a>,
    planner: Planner,
    verifies: bool,
    /// The first thing that a verifier refused during the search.
    fault: Option<Error>,
    wanted: Option<Stage>,
    /// The routine at the `wanted` stage.
    pub shown: Option<String>,
}

/// A graph that is ready to be scheduled.
pub struct Shape {
    graph: Graph,
    placement: Placement,
}

impl<'a> Pipeline<'a> {
    /// `parameter` is that of the contract, where `SELF` is allowed.
    pub fn new(
        inlined: Graph,
        tables: Tables,
        parameter: Option<&'a Type>,
        verifies: bool,
        wanted: Option<Stage>,
    ) -> Result<Self, Error> {
        let (inlined, signatures) = (remove_dead_code(inlined, &tables), Signatures::new(parameter));
        let (planner, fault, shown) = Default::default();
        let mut pipeline = Pipeline { inlined, tables, signatures, planner, verifies, fault, wanted, shown };
        if verifies || wanted == Some(Stage::Inline) {
            pipeline.inspect_graph(Stage::Inline, &pipeline.inlined.clone(), true)?;
        }
        Ok(pipeline)
    }

    fn inspect_graph(&mut self, stage: Stage, graph: &Graph, shows: bool) -> Result<(), Error> {
        if shows && self.wanted == Some(stage) {
            self.shown = Some(text(graph, &self.tables));
        }
        let verdict = if self.verifies { verify(graph, &mut self.tables, &mut self.signatures) } else { Ok(()) };
        verdict.map_err(|fault| Error::bug(format!("after `{}` the graph is wrong: {fault}", stage.name()), None))
    }

    fn graph_passes(&mut self, choices: &mut Choices, shows: bool) -> Result<Graph, Error> {
        let mut graph = simplify::split(&self.inlined, &mut self.tables, choices);
        self.inspect_graph(Stage::Split, &graph, shows)?;
        graph = defer(graph, &mut self.tables, choices);
        self.inspect_graph(Stage::Defer, &graph, shows)?;
        graph = simplify::merge(&graph, &mut self.tables, choices);
        self.inspect_graph(Stage::Merge, &graph, shows)?;
        graph = thread_jumps(graph, &self.tables);
        self.inspect_graph(Stage::Thread, &graph, shows)?;
        graph = use_idioms(graph, &mut self.tables);
        self.inspect_graph(Stage::Idioms, &graph, shows).map(|()| graph)
    }

    /// The code for the answers that the search has left. There is none if the stack gets too deep.
    pub fn code(
        &mut self,
        Shape { graph, placement }: &Shape,
        choices: &mut Choices,
    ) -> Result<Option<Vec<Instr>>, Error> {
        self.fault.take().map_or(Ok(()), Err)?;
        if self.wanted.is_some() {
            self.graph_passes(choices, true)?;
        }
        let mut attempt = |choices: &mut Choices| {
            let listing = schedule(graph, placement, &mut self.tables, choices);
            if self.wanted == Some(Stage::Select) {
                self.shown = Some(listing.text(&self.tables));
            }
            allocate(listing, &self.tables, choices, &mut self.planner).ok()
        };
        // Computing each value as soon as it can be keeps about as few alive as the source does.
        Ok(attempt(choices).or_else(|| {
            choices.answers.clear();
            choices.set(Point::of_routine(Question::Eager), Alternative::OPPOSITE);
            attempt(choices)
        }))
    }

    /// The passes over finished Michelson. Unless it `uses_types`, those that need the types on the stack are skipped.
    pub fn polish(&mut self, mut code: Vec<Instr>, uses_types: bool) -> Result<Vec<Instr>, Error> {
        let origins = self.tables.origins.clone();
        code = peephole(self.inspect_code(Stage::Stack, code)?, &origins);
        if let Some(typings) = uses_types.then(|| self.typings(&code)).flatten() {
            code = outline(code, self.inlined.body.params.len(), &typings, &self.tables.types, &origins);
        }
        code = self.inspect_code(Stage::Share, code)?;
        if let Some(typings) = uses_types.then(|| self.typings(&code)).flatten() {
            code = rewrite_by_types(code, &typings, &self.tables.types, &origins);
        }
        code = reshuffle(self.inspect_code(Stage::Typed, code)?);
        code = peephole(self.inspect_code(Stage::Reshuffle, code)?, &origins);
        code = spell(self.inspect_code(Stage::Peephole, code)?);
        self.inspect_code(Stage::Spell, code)
    }

    fn typings(&mut self, code: &[Instr]) -> Option<Vec<Typing>> {
        let input: Vec<Ty> = self.inlined.body.params.iter().map(|param| self.inlined.values[*param].ty).collect();
        typings(code, &input, &mut self.tables.types, &mut self.signatures)
    }

    fn inspect_code(&mut self, stage: Stage, code: Vec<Instr>) -> Result<Vec<Instr>, Error> {
        if self.wanted == Some(stage) {
            self.shown = Some(format!("{:#}\n", code_to_micheline(&code)));
        }
        if self.verifies && self.typings(&code).is_none() {
            return Err(Error::bug(format!("after `{}` the code is ill typed", stage.name()), None));
        }
        Ok(code)
    }
}

impl Trial for Pipeline<'_> {
    type Shape = Shape;

    const LEADING: fn() -> Asked = || Asked::with_answers::<UnpackStorage>(Point::of_routine(Question::UnpackStorage));

    fn shape(&mut self, choices: &mut Choices) -> (Shape, Work) {
        // The search runs on after a fault, but never sees the broken graph.
        let graph = self.graph_passes(choices, false).unwrap_or_else(|fault| {
            self.fault.get_or_insert(fault);
            self.inlined.clone()
        });
        (
            Shape { placement: Placement::of(&graph, &mut self.tables), graph },
            WORK_PER_VALUE * self.inlined.values.count(),
        )
    }

    fn costs(&mut self, shape: &Shape, choices: &mut Choices) -> (Option<Vec<Cost>>, Work) {
        let listing = schedule(&shape.graph, &shape.placement, &mut self.tables, choices);
        let work = WORK_PER_LISTING + listing.lines.len() + listing.operands.len();
        (measure(listing, &self.tables, choices, &mut self.planner).ok(), work)
    }

    fn independent_regions(shape: &Shape) -> &[bool] {
        &shape.placement.is_innermost
    }
}
