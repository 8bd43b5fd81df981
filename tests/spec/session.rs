//! The test of one subject: holds each probe to the properties, and shrinks and words the first fault.

use std::collections::BTreeSet;

use albert::Level;
use albert::internals::spec::{Problem, Production as P, Sort, Terms};
use albert::internals::{Code, Coverage};
use albert::michelson::{Form, Value};
use fastrand::Rng;

use crate::edges::{Edges, distinct};
use crate::fault::{Fault, describe};
use crate::probe::{self, Draft, FUNCTION, Harness, Probe};
use crate::syntax::{Syntax, assign, name, variable};
use crate::trial::{Call, Ending, NOT_COMPILED, Trial};
use crate::{samples, shrink};

const LEVELS: [Level; 2] = [Level::Naive, Level::Optimised];
/// Steps of shrinking, for a program and for a call.
const PROGRAM_ROUNDS: usize = 20;
const CALL_ROUNDS: usize = 300;

pub type Tested<T = ()> = Result<T, Box<Fault>>;

pub struct Session<'a> {
    pub rng: Rng,
    pub edges: Edges,
    pub coverage: &'a Coverage,
    /// What is worth saying, though it is no fault.
    pub notes: Vec<String>,
    pub programs: usize,
    pub calls: usize,
}

/// A fault before it is shrunk.
struct Finding {
    title: &'static str,
    probe: Probe,
    call: Option<Call>,
}

impl<'a> Session<'a> {
    pub fn new(rng: Rng, edges: Edges, coverage: &'a Coverage) -> Self {
        Self { rng, edges, coverage, notes: Vec::new(), programs: 0, calls: 0 }
    }

    /// The draft as a probe, or why the checker refuses it.
    pub fn accept(&self, draft: &Draft) -> Tested<Result<Probe, Box<Problem>>> {
        match draft.accept() {
            Err(problem) if problem.code == Code::Limit => {
                Err(Fault::new("checking does not end", draft.alone(&Vec::new()).print()).refused(&problem).into())
            }
            verdict => Ok(verdict),
        }
    }

    /// Evaluation is not stuck, gives a value of the right type, and agrees with the scripts, on about this many calls.
    pub fn test(&mut self, probe: &Probe, calls: usize) -> Tested {
        self.test_at(&LEVELS, probe, calls)
    }

    /// The same without the optimiser, which takes much of the time.
    pub fn test_unoptimised(&mut self, probe: &Probe, calls: usize) -> Tested {
        self.test_at(&[Level::Naive], probe, calls)
    }

    fn test_at(&mut self, levels: &[Level], probe: &Probe, calls: usize) -> Tested {
        let Some(found) = self.search(levels, probe, calls)? else { return Ok(()) };
        let found = shrink::minimise(found, PROGRAM_ROUNDS, |best| {
            let mut probes = shrink::drafts(&best.probe.draft).into_iter().filter_map(|draft| draft.accept().ok());
            probes.find_map(|probe| self.search(levels, &probe, calls).ok()?.filter(|found| found.title == best.title))
        });
        Err(report(found).into())
    }

    fn search(&mut self, levels: &[Level], probe: &Probe, calls: usize) -> Tested<Option<Finding>> {
        let mut trial = Trial::new(probe, levels, self.coverage).map_err(|problem| {
            let title = "the checker accepts this code, but no contract that calls it";
            let fault = Fault::new(title, probe.program(Harness::Tunnel).print()).refused(&problem);
            Fault { fired: probe.typed_by.clone(), ..fault }
        })?;
        self.programs += 1;
        let errors: Vec<_> = trial.scripts.iter().filter_map(|(_, script)| script.as_ref().err()).collect();
        // The compiler may decline a layout that a lowering rule is not written for.
        let has_layout = |it: &Syntax| matches!(it.production(), Some(P::decl_record_layout | P::decl_variant_layout));
        if probe.draft.declarations.iter().any(has_layout) && errors.iter().any(|it| it.code == Code::NoLowering) {
            return Ok(None);
        }
        let mut found = (!errors.is_empty()).then(|| Finding { title: NOT_COMPILED, probe: probe.clone(), call: None });
        let mut endless = 0;
        for call in trial.calls(&mut self.rng, &self.edges, calls) {
            self.calls += 1;
            let endings = trial.run(&call);
            if let Some(title) = trial.verdict(&endings) {
                found = Some(Finding { title, probe: probe.clone(), call: Some(call) });
                break;
            }
            endless += usize::from(matches!(endings.0, Ending::OverTheLimit));
            if endless > 1 {
                break;
            }
        }
        Ok(found)
    }

    /// If a view or a `fun` may hold the probe, Michelson must allow it there too.
    pub fn test_elsewhere(&mut self, probe: &Probe) -> Tested {
        for program in [Harness::View, Harness::Lambda].map(|harness| probe.program(harness)) {
            let Ok(mut specimen) = probe::check(&program, self.coverage) else { continue };
            self.programs += 1;
            if let Err(problem) = specimen.compile(Level::Naive) {
                let fault = Fault::new(NOT_COMPILED, program.print()).refused(&problem);
                return Err(Fault { fired: probe.typed_by.clone(), ..fault }.into());
            }
        }
        Ok(())
    }

    /// The probe's text parses to the same tree.
    pub fn test_printing(&self, probe: &Probe) -> Tested {
        let Some(first) = misprint(probe) else { return Ok(()) };
        let (_, fault) = shrink::minimise((probe.clone(), first), PROGRAM_ROUNDS, |(best, _)| {
            let mut probes = shrink::drafts(&best.draft).into_iter().filter_map(|draft| draft.accept().ok());
            probes.find_map(|probe| misprint(&probe).map(|fault| (probe, fault)))
        });
        Err(fault.into())
    }
}

fn misprint(probe: &Probe) -> Option<Fault> {
    let program = probe.draft.alone(&probe.outputs);
    let (text, mut terms) = (program.print(), Terms::default());
    let term = program.write(&mut terms);
    let meant = Syntax::read(&terms, term);
    let fault = match Syntax::parse(&text, Sort::program) {
        Ok(read) if read == meant => return None,
        Ok(read) => {
            let differ = |(one, other): &(&Syntax, &Syntax)| {
                one.production() != other.production() || one.children().len() != other.children().len()
            };
            let (one, other) =
                meant.subtrees().into_iter().zip(read.subtrees()).find(differ).unwrap_or((&meant, &read));
            let fault = Fault::new("printed, it parses as another program", text);
            fault.detail("printed from", outline(one)).detail("read as", outline(other))
        }
        Err(message) => Fault::new("printed, it does not parse", text).detail("refused", message),
    };
    Some(Fault { fired: probe.typed_by.clone(), ..fault })
}

/// A tree with the names of its productions.
fn outline(tree: &Syntax) -> String {
    let children = || tree.children().iter().map(outline).collect::<Vec<_>>().join(", ");
    match tree {
        Syntax::Node(production, _) if crate::syntax::is_chain(*production) => children(),
        Syntax::Node(production, _) => format!("{production:?}({})", children()),
        Syntax::List(_) => format!("[{}]", children()),
        Syntax::Name(text) | Syntax::Text(text) => text.clone(),
        Syntax::Number(number) => number.to_string(),
        _ => "..".to_owned(),
    }
}

fn report(Finding { title, probe, call }: Finding) -> Fault {
    let build = |coverage| Trial::new(&probe, &LEVELS, coverage).expect("it was built before");
    let (ignored, coverage) = (Coverage::default(), Coverage::default());
    let mut trial = build(&ignored);
    let call = call.map(|call| {
        shrink::minimise(call, CALL_ROUNDS, |best| {
            let on_default_chain = (best.chain != 0).then(|| Call { chain: 0, ..best.clone() });
            let simpler = shrink::values(&best.input).into_iter().map(|input| Call { input, ..*best });
            on_default_chain.into_iter().chain(simpler).find(|call| {
                let endings = trial.run(call);
                trial.verdict(&endings) == Some(title)
            })
        })
    });

    let mut trial = build(&coverage);
    let is_plain = trial.harness == Harness::Plain;
    let program = if is_plain || title == NOT_COMPILED {
        probe.program(trial.harness)
    } else {
        probe.draft.alone(&probe.outputs)
    };
    let mut fault = Fault::new(title, program.print());
    let [input, output] = trial.specimen.signature(FUNCTION).expect("it was built before");
    let mut endings: Vec<_> = trial
        .scripts
        .iter()
        .filter_map(|(level, it)| Some((Some(*level), Ending::Broken(it.clone().err()?))))
        .collect();
    if let Some(call) = call {
        let operands = trial.specimen.text(&call.input, Some(input)).unwrap_or_else(|| michelson(&call.input));
        let flags = if call.chain == 0 { String::new() } else { samples::flags(&trial.chains[call.chain]) };
        fault = match is_plain {
            true => fault.detail("call", format!("--parameter '{operands}' --storage '[]'{flags}")),
            false => fault.detail("call", format!("{FUNCTION} {operands}{flags}")),
        };
        let all = trial.run(&call);
        endings = [(None, all.0)].into_iter().chain(all.1.into_iter().map(|(level, it)| (Some(level), it))).collect();
    }
    for (level, ending) in endings {
        let text = |value, ty| trial.specimen.text(value, ty).unwrap_or_else(|| michelson(value));
        let told = match &ending {
            Ending::Returned(value) => text(value, Some(output)),
            Ending::Failed(value) => format!("fails with {}", text(value, None)),
            Ending::Overflow => "overflows".to_owned(),
            Ending::Forbidden(reason) => format!("stops, since {reason}"),
            Ending::Unsupported(message) => message.clone(),
            Ending::OverTheLimit => "does not end".to_owned(),
            Ending::Broken(problem) => describe(problem),
        };
        let heading = level.map_or("by the rules", |level| if level == Level::Naive { "at -O0" } else { "optimised" });
        fault = fault.detail(heading, told);
    }
    let fired = coverage.fired();
    Fault { suspects: suspects(&fired, title, trial.harness), fired, ..fault }
}

fn michelson(value: &Value) -> String {
    value.to_micheline(Form::Readable).to_string()
}

/// The rules that fired, less those that fire for any probe. Those about types alone matter only to the compiler.
fn suspects(fired: &BTreeSet<&'static str>, title: &str, harness: Harness) -> Vec<&'static str> {
    let ty = Syntax::Node(P::ty_name, vec![name(if harness == Harness::Plain { "nat" } else { "operation" })]);
    let (draft, usual) = (Draft::new(vec![("x".to_owned(), ty)], assign("y", variable("x"))), Coverage::default());
    if let Ok(mut trial) = draft.accept().and_then(|probe| Trial::new(&probe, &LEVELS, &usual)) {
        let calls = trial.calls(&mut Rng::with_seed(0), Edges::usual(), 4);
        calls.iter().for_each(|call| drop(trial.run(call)));
    }
    let usual = usual.fired();
    let is_about_code = |rule: &&'static albert::internals::spec::Rule| {
        let info = rule.judgement.info();
        let is_general = rule.head().is_none_or(|head| head == P::rhs_f || head == P::rhs_constant)
            && info.subject_sort() != Some(Sort::value);
        info.subject_sort() != Some(Sort::ty) && !is_general
            || (title == NOT_COMPILED && info.memo && !rule.steps.is_empty())
    };
    let own = crate::rules::all().filter(|rule| fired.contains(rule.name) && !usual.contains(rule.name));
    distinct(own.filter(is_about_code).map(|rule| rule.name))
}
