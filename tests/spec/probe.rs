//! A piece of code under test, and the contracts that are built around it.

use std::collections::BTreeSet;

use albert::internals::spec::{Problem, Production as P, Sort, Specimen, Terms};
use albert::internals::{Code, Coverage};

use crate::patterns::as_written;
use crate::syntax::{Syntax, record_type, sequence};

pub const FUNCTION: &str = "probe";

pub type Variables = Vec<(String, Syntax)>;

/// Code that may not be well typed.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Draft {
    pub declarations: Vec<Syntax>,
    pub inputs: Variables,
    pub body: Syntax,
}

/// Code that the checker accepts.
#[derive(Clone)]
pub struct Probe {
    pub draft: Draft,
    /// The variables that it leaves, with their types in normal form.
    pub outputs: Variables,
    /// The rules that typed it.
    pub typed_by: BTreeSet<&'static str>,
}

/// How a contract calls the probe. The inputs always arrive at run time, so nothing is folded away.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Harness {
    /// It takes the inputs as its parameter, and stores the outputs.
    Plain,
    /// For types that a contract cannot take or store. It gets the inputs from a stored function, and hands the outputs
    /// to another. The tester gives two that do nothing, and since the machine checks no type, any value passes through.
    Tunnel,
    /// The probe is called in a view, or in a `fun`. These are only compiled.
    View,
    Lambda,
}

impl Harness {
    fn text(self) -> &'static str {
        match self {
            Self::Plain => {
                "def main : { param : input; store : list output } -> { ops : list operation; store : list output } =
                   result = probe param; store = cons result store; ops = ([] : list operation)"
            }
            Self::Tunnel => {
                "type tunnel = { give : lambda bytes input; slot : bytes; take : lambda output bytes }
                 def main : { param : [A : nat | B : int]; store : tunnel } -> { ops : list operation; store : tunnel } =
                   drop param; { give = give; slot = slot; take = take } = store;
                   { car = give; cdr = copy } = dup give; operands = exec copy slot;
                   result = probe operands;
                   { car = take; cdr = copy } = dup take; slot = exec copy result;
                   store = { give = give; slot = slot; take = take }; ops = ([] : list operation)"
            }
            Self::View => {
                "def look : { give : lambda nat input; store : nat } -> { store : nat } =
                   operands = exec give 0; result = probe operands; failwith 0
                 def main : { param : nat; store : nat } -> { ops : list operation; store : nat } = failwith 0
                 view look = look"
            }
            Self::Lambda => {
                "type function = lambda input output
                 def main : { param : nat; store : function } -> { ops : list operation; store : function } =
                   drop param; drop store; ops = ([] : list operation);
                   store = fun x : input -> y : output do y = probe x done"
            }
        }
    }
}

pub fn check(program: &Syntax, coverage: &Coverage) -> Result<Specimen, Box<Problem>> {
    let mut terms = Terms::default();
    let declarations: Vec<_> = declarations(program).iter().map(|it| it.write(&mut terms)).collect();
    Specimen::check(terms, &declarations, coverage).map_err(|mut problems| Box::new(problems.remove(0)))
}

fn declarations(program: &Syntax) -> &[Syntax] {
    program.children()[0].children()
}

impl Draft {
    pub fn new(inputs: Variables, body: Syntax) -> Self {
        Self { declarations: Vec::new(), inputs, body }
    }

    /// The checker is told no outputs: a failure at the end excuses whatever is left, and the derivation says what was.
    pub fn accept(&self) -> Result<Probe, Box<Problem>> {
        const REST: &str = "def probe : INPUT -> {} = drop BODY; failwith 0
            def main : { param : [A : nat | B : int]; store : {} } -> { ops : list operation; store : {} } = failwith 0";
        let coverage = Coverage::default();
        let rest =
            Syntax::template(REST, Sort::program, &[("INPUT", &record_type(&self.inputs)), ("BODY", &self.body)]);
        let mut outputs = match check(&self.after_declarations(declarations(&rest)), &coverage) {
            Ok(mut specimen) => {
                let variables = specimen.last_variables(FUNCTION)?;
                let terms = &specimen.terms;
                variables.iter().map(|&[name, ty]| (terms.spelling(name).to_owned(), Syntax::read(terms, ty))).collect()
            }
            // It never finishes, so it may have any outputs.
            Err(problem) if problem.code == Code::Unreachable => {
                let probe = Probe { draft: self.clone(), outputs: Vec::new(), typed_by: BTreeSet::new() };
                check(&probe.program(Harness::Tunnel), &coverage).map(|_| Variables::new())?
            }
            Err(problem) => return Err(problem),
        };
        outputs.sort();
        if let Some((fresh, _)) = outputs.iter().find(|(name, _)| name.contains('!')) {
            let (name, _) = fresh.split_once('!').unwrap_or_default();
            return Err(Problem::new(Code::NeverUsed, format!("the variable `{name}!` of the sugar is never used")));
        }
        Ok(Probe { draft: self.clone(), outputs, typed_by: coverage.fired() })
    }

    fn after_declarations(&self, rest: &[Syntax]) -> Syntax {
        let all = self.declarations.iter().chain(rest).map(as_written).collect();
        Syntax::Node(P::program_decls, vec![Syntax::List(all)])
    }

    /// As a function, with these outputs.
    pub fn alone(&self, outputs: &Variables) -> Syntax {
        let parts = [("INPUT", &record_type(&self.inputs)), ("OUTPUT", &record_type(outputs)), ("BODY", &self.body)];
        let text = "type input = INPUT type output = OUTPUT def probe : input -> output = drop BODY";
        self.after_declarations(declarations(&Syntax::template(text, Sort::program, &parts)))
    }

    /// With more code after its own, and the inputs of that code.
    pub fn followed_by(&self, other: &Self) -> Self {
        Self {
            declarations: crate::edges::distinct(self.declarations.iter().chain(&other.declarations).cloned()),
            inputs: [&self.inputs[..], &other.inputs].concat(),
            body: sequence([&self.body, &other.body]),
        }
    }
}

impl Probe {
    pub fn program(&self, harness: Harness) -> Syntax {
        let (own, rest) = (self.draft.alone(&self.outputs), Syntax::template(harness.text(), Sort::program, &[]));
        Syntax::Node(P::program_decls, vec![Syntax::List([declarations(&own), declarations(&rest)].concat())])
    }

    /// The same code under a `layout` that reverses one of its records or variants, for each of them.
    pub fn in_other_layouts(&self) -> Vec<Draft> {
        let types = self.draft.inputs.iter().chain(&self.outputs).flat_map(|(_, ty)| ty.subtrees());
        let layout = |ty: &Syntax| {
            let labels: Vec<_> = ty.rows().iter().rev().filter_map(|[label, _]| label.name()).collect();
            let is_own = labels.len() > 1 && as_written(ty).production() == ty.production();
            is_own.then(|| match ty.production() {
                Some(P::ty_record) => format!("layout ({})", labels.join(", ")),
                _ => format!("layout [{}]", labels.join(" | ")),
            })
        };
        let layouts = types.filter_map(layout).collect::<BTreeSet<_>>();
        let declare = |layout| Draft {
            declarations: [vec![layout], self.draft.declarations.clone()].concat(),
            ..self.draft.clone()
        };
        layouts.iter().filter_map(|text| Syntax::parse(text, Sort::decl).ok()).map(declare).collect()
    }
}
