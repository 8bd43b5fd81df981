//! A value that needs an ascription, such as `None` or `[]`, and the type that the code around it suggests.

use crate::check::checker::Checker;
use crate::engine::{Cause, Failure, Judgement};
use crate::problem::Problem;
use crate::repr;
use crate::syntax::print::phrase;
use crate::term::{Production, Term, View};

impl Checker<'_> {
    /// Puts the very ascription into the advice, if the error is that it lacks and the type can be told.
    pub(super) fn ascribe(&mut self, problem: Box<Problem>, failure: &Failure) -> Box<Problem> {
        // The code from the fault outwards, each piece with the context that it was typed in.
        let mut path: Vec<_> = failure.attempts.iter().map(|attempt| (attempt.subject(), attempt.inputs[0])).collect();
        let is_call = failure.attempts.first().is_some_and(|attempt| attempt.judgement == Judgement::typing_f);
        path.drain(..usize::from(is_call));
        path.dedup_by_key(|&mut (code, _)| code);
        let Some(&(value, _)) = path.first() else { return problem };
        let terms = &*self.machine.terms;
        let (name, payload) = match (terms.view(value), &failure.cause) {
            (View::Node(Production::arg_var, &[name]), Cause::Missing { known: None, .. }) => (name, None),
            (View::Node(Production::arg_construct, &[name, payload]), Cause::NoRule(None)) => (name, Some(payload)),
            (View::Node(Production::rhs_f, &[symbol, operands]), _) if is_call => {
                match (terms.parts(symbol, Production::f_name), terms.children(operands)) {
                    (Some([name]), &[payload]) if !self.is_visible_function(name) => (name, Some(payload)),
                    _ => return problem,
                }
            }
            (View::Node(Production::arg_list | Production::arg_set, _), Cause::NoRule(None)) => {
                return problem.help(self.ascribe_empty(&path, failure));
            }
            _ => return problem,
        };
        self.ascribe_constructor(problem, name, payload, &path, failure)
    }

    fn ascribe_empty(&mut self, path: &[(Term, Term)], failure: &Failure) -> Option<String> {
        let (file, value) = (self.span(path[0].0.place)?.file, phrase(self.machine.terms, path[0].0)?);
        self.expected(path, failure).into_iter().find_map(|ty| {
            let text = format!("({value} : {})", self.type_text(ty));
            self.try_operand(file, &text).map(|_| format!("write `{text}`"))
        })
    }

    fn ascribe_constructor(
        &mut self,
        mut problem: Box<Problem>,
        name: Term,
        payload: Option<Term>,
        path: &[(Term, Term)],
        failure: &Failure,
    ) -> Box<Problem> {
        let expected = self.expected(path, failure);
        let terms = &*self.machine.terms;
        let payload_of =
            |ty| repr::cases(terms, ty).and_then(|cases| Some(cases[repr::row_of(terms, cases, name)?][1]));
        let fits =
            |&ty: &Term| payload_of(ty).is_some_and(|it| payload.is_some() || repr::fields(terms, it) == Some(&[]));
        let declared = || {
            let aliases = self.aliases.values().copied().take_while(|_| self.may_compare());
            let mut fitting = aliases.filter(fits);
            fitting.next().filter(|&first| self.is_capitalised(name) && fitting.all(|other| other == first))
        };
        let Some(ty) = expected.into_iter().find(fits).or_else(declared) else { return problem };
        let payload = payload.map(|payload| {
            let text = phrase(terms, payload).filter(|text| !text.starts_with(['+', '-']) && !text.contains(' '));
            format!(" {}", text.unwrap_or_else(|| "…".to_owned()))
        });
        let (name, ty) = (self.spelling(name), self.type_text(ty));
        problem.message = format!("the constructor `{name}` needs its type");
        problem
            .note(format!("it is a constructor of `{ty}`"))
            .help(format!("write `({name}{} : {ty})`", payload.unwrap_or_default()))
    }

    /// The types that the first piece of a path may be meant to have.
    fn expected(&mut self, path: &[(Term, Term)], failure: &Failure) -> Vec<Term> {
        let &[(code, _), (parent, context), ..] = path else { return Vec::new() };
        let field = |checker: &Self, rows: Term, ty: Term| {
            let terms = &*checker.machine.terms;
            let &[label, _] = terms.children(rows).as_chunks().0.iter().find(|[_, value]| *value == code)?;
            checker.field_type(ty, label)
        };
        match self.machine.terms.view(parent) {
            View::Node(Production::rhs_arg, _) => self.expected(&path[1..], failure),
            View::Node(Production::rhs_match | Production::rhs_match_list, &[subject, ..]) if subject != code => {
                self.expected(&path[1..], failure)
            }
            View::Node(Production::arg_record, &[rows]) => {
                self.expected(&path[1..], failure).into_iter().filter_map(|ty| field(self, rows, ty)).collect()
            }
            View::Node(Production::rhs_update, &[record, rows]) => {
                Vec::from_iter(failure.variable(record).and_then(|record| field(self, rows, record.content)))
            }
            View::Node(Production::instruction_assign, &[left, _]) => {
                let Some([name]) = self.machine.terms.parts(left, Production::lhs_var) else { return Vec::new() };
                let function = self.machine.host.declarations.functions().get(self.machine.host.visible);
                let result = function.and_then(|function| self.field_type(function.output, name));
                result.into_iter().chain(failure.variable(name).map(|earlier| earlier.content)).collect()
            }
            View::Node(Production::rhs_f, &[symbol, operands]) => {
                let operands = self.machine.terms.children(operands).to_vec();
                self.expected_operand(context, symbol, &operands, code, failure)
            }
            _ => Vec::new(),
        }
    }

    fn expected_operand(
        &mut self,
        context: Term,
        symbol: Term,
        all: &[Term],
        own: Term,
        failure: &Failure,
    ) -> Vec<Term> {
        if let Some([name]) = self.machine.terms.parts(symbol, Production::f_name) {
            return Vec::from_iter(self.machine.host.declarations.function(name).map(|function| function.input));
        }
        let mut type_of = |&operand: &Term| match self.machine.terms.parts(operand, Production::arg_var) {
            Some([name]) => failure.variable(name).map(|variable| variable.content),
            None => self.try_type(operand),
        };
        let types: Vec<_> = all.iter().map(|operand| type_of(operand).unwrap_or(Term::BOTTOM)).collect();
        let Some(position) = all.iter().position(|&operand| operand == own) else { return Vec::new() };
        self.overloads(context, symbol, &types).iter().map(|types| types[position]).collect()
    }

    fn field_type(&self, record: Term, label: Term) -> Option<Term> {
        let fields = repr::fields(self.machine.terms, record)?;
        Some(fields[repr::row_of(self.machine.terms, fields, label)?][1])
    }
}
