//! The order of the passes over one routine. After each, what it gave can be verified and printed.

use super::choices::{Alternative, Asked, Choices, Point, Question, WHOLE_ROUTINE};
use super::cost::Cost;
use super::effort::{Budget, Effort, WORK_PER_LINE, WORK_PER_VISIT};
use super::flow::Flow;
use super::flow::lift::lift;
use super::flow::restack::{Annealing, restack};
use super::flow::share::constants::share_constants;
use super::flow::share::outline::outline;
use super::graph::dead_code::remove_dead_code;
use super::graph::defer::defer;
use super::graph::factor::factor;
use super::graph::idioms::use_idioms;
use super::graph::jump_threading::thread_jumps;
use super::graph::print::text;
use super::graph::short_circuit::short_circuit;
use super::graph::verify::verify;
use super::graph::{Graph, simplify};
use super::michelson::peephole::peephole;
use super::michelson::reshuffle::reshuffle;
use super::michelson::shuffle::Planner;
use super::michelson::spell::spell;
use super::michelson::typed::rewrite_by_types;
use super::michelson::typing::{Typing, typings};
use super::michelson::unreachable::shorten_unreachable;
use super::operators::Tables;
use super::refine::{Finishing, refine};
use super::schedule::placement::Placement;
use super::schedule::{UnpackStorage, schedule};
use super::search::{Trial, Work, search};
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
    /// If there is anything to factor out.
    factored: Option<Graph>,
    /// Whether the passes that need the types on the stack are run.
    uses_types: bool,
    effort: Effort,
    /// Of annealing outlined bodies, since the outer search last asked.
    work: u64,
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
        let (factored, (uses_types, effort, work, planner, fault, shown)) =
            (factor(&inlined, &tables), Default::default());
        let mut pipeline = Pipeline {
            inlined,
            factored,
            uses_types,
            effort,
            work,
            tables,
            signatures,
            planner,
            verifies,
            fault,
            wanted,
            shown,
        };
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
        let factored = self.factored.as_ref().filter(|_| choices.choose_shared(Question::Factor, WHOLE_ROUTINE, true));
        let first = factored.unwrap_or(&self.inlined);
        let inspected = (self.verifies && factored.is_some() || shows).then(|| first.clone());
        let mut graph = simplify::split(first, &mut self.tables, choices);
        inspected.map_or(Ok(()), |first| self.inspect_graph(Stage::Factor, &first, shows))?;
        self.inspect_graph(Stage::Split, &graph, shows)?;
        graph = defer(graph, &mut self.tables, choices);
        self.inspect_graph(Stage::Defer, &graph, shows)?;
        graph = simplify::merge(&graph, &mut self.tables, choices);
        self.inspect_graph(Stage::Merge, &graph, shows)?;
        graph = short_circuit(graph, &mut self.tables);
        self.inspect_graph(Stage::Lazy, &graph, shows)?;
        graph = thread_jumps(graph, &mut self.tables, choices);
        self.inspect_graph(Stage::Thread, &graph, shows)?;
        graph = use_idioms(graph, &mut self.tables);
        self.inspect_graph(Stage::Idioms, &graph, shows).map(|()| graph)
    }

    /// The best code that the searches find within the `budget`. There is none if the stack gets too deep.
    pub fn code(
        &mut self,
        choices: &mut Choices,
        budget: Budget,
        uses_types: bool,
    ) -> Result<Option<Vec<Instr>>, Error> {
        self.uses_types = uses_types;
        let shape = search(self, choices, budget.search as Work);
        let Some(mut code) = self.allocated(&shape, choices) else { return self.show_again(choices).map(|()| None) };
        let Some(lines) = self.flow(&code).map(|flow| flow.lines.len() as u64) else {
            self.show_again(choices)?;
            return self.polished(code, true).map(Some);
        };
        self.effort = Effort::new(budget, lines);
        code = refine(self, choices, self.effort.refining).unwrap_or(code);
        self.show_again(choices)?;
        let mut best = self.spelt(code.clone(), false)?;
        for seed in 1..=self.effort.last_rounds {
            let annealing = Annealing { work: self.effort.last_annealing, seed };
            if let Some(restacked) = self.flow(&code).and_then(|flow| restack(flow, &self.tables.types, annealing)) {
                let tidied = self.tidied(restacked, false)?;
                let spelt = self.spelt(tidied.clone(), false)?;
                if Cost::of_code(&spelt) < Cost::of_code(&best) {
                    (code, best) = (tidied, spelt);
                }
            }
        }
        self.inspect_code(Stage::Spell, best, true).map(Some)
    }

    /// Reports what a verifier found in the searches, and goes through the passes once more if a stage is wanted.
    fn show_again(&mut self, choices: &mut Choices) -> Result<(), Error> {
        self.fault.take().map_or(Ok(()), Err)?;
        if self.wanted.is_some() {
            self.finished(choices, true)?;
        }
        Ok(())
    }

    fn allocated(&mut self, Shape { graph, placement }: &Shape, choices: &mut Choices) -> Option<Vec<Instr>> {
        let mut attempt = |choices: &mut Choices| {
            let listing = schedule(graph, placement, &mut self.tables, choices);
            if self.wanted == Some(Stage::Select) {
                self.shown = Some(listing.text(&self.tables));
            }
            allocate(listing, &self.tables, choices, &mut self.planner).ok()
        };
        // Computing each value as soon as it can be keeps about as few alive as the source does.
        attempt(choices).or_else(|| {
            choices.answers.retain(|point, _| point.question.is_of_graph());
            choices.set(Point::of_routine(Question::Eager), Alternative::OPPOSITE);
            attempt(choices)
        })
    }

    /// All the passes, for these answers.
    fn finished(&mut self, choices: &mut Choices, shows: bool) -> Result<Option<Vec<Instr>>, Error> {
        let graph = self.graph_passes(choices, shows)?;
        let shape = Shape { placement: Placement::of(&graph, &mut self.tables), graph };
        let Some(code) = self.allocated(&shape, choices) else { return Ok(None) };
        let code = self.inspect_code(Stage::Stack, code, shows)?;
        // Restacking cannot tell what the last passes would save, but keeps what they have saved.
        let mut code = self.tidied(code, false)?;
        let annealing = Annealing { work: self.effort.annealing, seed: 0 };
        let shared =
            self.flow(&code).and_then(|flow| shared(flow, &mut self.tables, choices, self.effort, &mut self.work));
        for (stage, work) in [(Stage::Share, 0), (Stage::Restack, annealing.work)] {
            if stage == Stage::Restack || shows {
                let written =
                    shared.clone().and_then(|it| restack(it, &self.tables.types, Annealing { work, ..annealing }));
                code = self.inspect_code(stage, written.unwrap_or(code), shows)?;
            }
        }
        self.tidied(code, shows).map(Some)
    }

    /// The passes over finished Michelson.
    fn polished(&mut self, code: Vec<Instr>, shows: bool) -> Result<Vec<Instr>, Error> {
        let code = self.tidied(code, shows)?;
        self.spelt(code, shows)
    }

    /// Those of them after which it can still be lifted again.
    fn tidied(&mut self, mut code: Vec<Instr>, shows: bool) -> Result<Vec<Instr>, Error> {
        let origins = self.tables.origins.clone();
        code = peephole(code, &origins);
        if let Some(typings) = self.uses_types.then(|| self.typings(&code)).flatten() {
            code = rewrite_by_types(code, &typings, &self.tables.types, &origins);
        }
        code = reshuffle(self.inspect_code(Stage::Typed, code, shows)?);
        code = peephole(self.inspect_code(Stage::Reshuffle, code, shows)?, &origins);
        self.inspect_code(Stage::Peephole, code, shows)
    }

    fn spelt(&mut self, code: Vec<Instr>, shows: bool) -> Result<Vec<Instr>, Error> {
        let typings = self.uses_types.then(|| self.typings(&code)).flatten();
        let code = spell(shorten_unreachable(code, &typings.unwrap_or_default(), &self.tables.types));
        self.inspect_code(Stage::Spell, code, shows)
    }

    fn input(&self) -> Vec<Ty> {
        self.inlined.body.params.iter().map(|param| self.inlined.values[*param].ty).collect()
    }

    /// There is none of a routine that is far too large to deploy.
    fn flow(&mut self, code: &[Instr]) -> Option<Flow> {
        let input = self.uses_types.then(|| self.input())?;
        lift(code, &input, &mut self.tables.types, &mut self.signatures).filter(Flow::is_workable)
    }

    fn typings(&mut self, code: &[Instr]) -> Option<Vec<Typing>> {
        typings(code, &self.input(), &mut self.tables.types, &mut self.signatures)
    }

    fn inspect_code(&mut self, stage: Stage, code: Vec<Instr>, shows: bool) -> Result<Vec<Instr>, Error> {
        if shows && self.wanted == Some(stage) {
            self.shown = Some(format!("{:#}\n", code_to_micheline(&code)));
        }
        if self.verifies && self.typings(&code).is_none() {
            return Err(Error::bug(format!("after `{}` the code is ill typed", stage.name()), None));
        }
        Ok(code)
    }
}

/// With its repeated runs and constants written once. The body of each new lambda is a routine of its own.
fn shared(flow: Flow, tables: &mut Tables, choices: &mut Choices, effort: Effort, work: &mut u64) -> Option<Flow> {
    let flow = outline(flow, tables, choices, &mut |body, tables, choices| {
        let (annealing, input) = (Annealing { work: effort.for_body(body.lines.len() as u64), seed: 0 }, body.input());
        *work += annealing.work;
        let code =
            peephole(restack(shared(body, tables, choices, effort, work)?, &tables.types, annealing)?, &tables.origins);
        let code = peephole(reshuffle(code), &tables.origins);
        let typings = typings(&code, &input, &mut tables.types, &mut Signatures::new(None))?;
        Some(shorten_unreachable(code, &typings, &tables.types))
    })?;
    Some(share_constants(flow, tables, choices))
}

impl Finishing for Pipeline<'_> {
    type Code = Vec<Instr>;

    fn settle(&mut self, choices: &mut Choices) -> u64 {
        search(self, choices, self.effort.settling as Work);
        self.effort.settling * WORK_PER_VISIT
    }

    fn finish(&mut self, choices: &mut Choices) -> (Option<(Vec<Instr>, Cost)>, u64) {
        let mut attempt = || {
            let Some(code) = self.finished(choices, false)? else { return Ok(None) };
            self.spelt(code.clone(), false).map(|spelt| Some((code, Cost::of_code(&spelt))))
        };
        let code = attempt().unwrap_or_else(|fault| {
            self.fault.get_or_insert(fault);
            None
        });
        (code, std::mem::take(&mut self.work) + self.effort.annealing + WORK_PER_LINE * self.effort.lines)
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
