//! Fills in the `error` and `help` directives of the rules that failed.

use crate::check::checker::Checker;
use crate::code::Code;
use crate::describe::{enumerate, suggestion};
use crate::engine::{Attempt, Cause, Failure, Judgement, Mismatch, rules_of};
use crate::problem::Problem;
use crate::term::{Element, Production, Sort, Term, View, Wording};

/// A message, and the advice that goes with it.
type Words = (String, Option<String>);

impl Checker<'_> {
    /// The rule nearest to the code speaks first, and the premise that failed in the end adds a note.
    pub(super) fn worded_by_spec(&self, failure: &Failure) -> Box<Problem> {
        let attempts = &failure.attempts[..failure.attempts.len().min(self.about_code(failure) + 1)];
        let mismatch = |position: usize| match &failure.cause {
            Cause::Mismatch(mismatch) if position == 0 => Some(mismatch),
            _ => None,
        };
        let own = |position: usize| {
            self.words(self.own_wording(&attempts[position]), &attempts[position], mismatch(position))
        };
        // A judgement's message is about its own positions, whatever a rule means by the same names.
        let general = |position: usize| {
            let Attempt { judgement, inputs, rule, .. } = &attempts[position];
            let (wording, inputs, bindings) = (&judgement.info().wording, inputs.clone(), Vec::new());
            self.words(wording, &Attempt { judgement: *judgement, inputs, rule: *rule, wording, bindings }, None)
        };
        let positions = || (0..attempts.len()).rev();
        let mut spoken = positions().filter_map(own);
        let (nearest, reason) = (spoken.next(), spoken.next_back());
        let is_worded = nearest.is_some();
        let headline =
            nearest.or_else(|| mismatch(0).map(|it| self.plain_mismatch(it))).or_else(|| positions().find_map(general));
        let (message, help) = headline.unwrap_or_else(|| self.last_resort(attempts.first()));
        let is_news = attempts.len() > 1 && !(is_worded && message.contains(&self.quoted(attempts[0].subject())));
        let detail = reason.or_else(|| general(0).filter(|_| is_news)).map(|(detail, _)| detail);
        let detail = detail.filter(|detail| *detail != message);

        let mut problem = Problem::new(self.code(attempts.first(), mismatch(0)), message).help(help);
        problem.notes.extend(detail);
        match mismatch(0) {
            Some(mismatch) => self.point_at(problem, mismatch, failure),
            None => problem,
        }
    }

    /// A primitive that is only sugar, and is not written in its form. Its operands are beside the point.
    pub(super) fn wrong_form(&self, failure: &Failure) -> Option<Box<Problem>> {
        let terms = &*self.machine.terms;
        failure.attempts.iter().find_map(|attempt| {
            let [symbol, _] = terms.parts(attempt.subject(), Production::rhs_f)?;
            let symbol = terms.production(symbol).filter(|&it| is_only_sugar(it))?;
            let (message, help) = self.words(&symbol.info().wording, attempt, None)?;
            let mut problem = Problem::new(Code::IllTyped, message).at(terms.span(attempt.subject()), "").help(help);
            problem.rule = attempt.rule.map(|rule| rule.name);
            Some(problem)
        })
    }

    fn code(&self, innermost: Option<&Attempt>, mismatch: Option<&Mismatch>) -> Code {
        let sort = |term| self.machine.terms.production(term).map(|production| production.info().sort);
        match (innermost.and_then(|attempt| sort(attempt.subject())), mismatch.map(|it| sort(it.found))) {
            (Some(Sort::ty), _) => Code::TypeNotAllowed,
            (_, Some(Some(Sort::context))) | (_, None) => Code::IllTyped,
            (_, Some(_)) => Code::TypeMismatch,
        }
    }

    /// That of the premise that failed, or if no rule matched, that of the construct.
    fn own_wording(&self, attempt: &Attempt) -> &'static Wording {
        match (attempt.rule, self.machine.terms.production(attempt.subject())) {
            (Some(_), _) => attempt.wording,
            (None, Some(production)) => &production.info().wording,
            (None, None) => &Wording::NONE,
        }
    }

    /// The first error whose placeholders are all known.
    fn words(&self, wording: &Wording, attempt: &Attempt, mismatch: Option<&Mismatch>) -> Option<Words> {
        let fill = |template: &str| fill(template, |name| self.placeholder(name, attempt, mismatch));
        Some((wording.errors.iter().find_map(|template| fill(template))?, wording.help.and_then(fill)))
    }

    fn placeholder(&self, name: &str, attempt: &Attempt, mismatch: Option<&Mismatch>) -> Option<String> {
        let terms = &*self.machine.terms;
        let list = |items: &[Term]| enumerate(items.iter().map(|&item| self.quoted(item)));
        let term = match name {
            "found" => mismatch?.found,
            "expected" => mismatch?.expected?,
            "unknown" => return Some(list(&mismatch?.unknown)).filter(|labels| !labels.is_empty()),
            "unnamed" => return Some(list(&mismatch?.unnamed)).filter(|labels| !labels.is_empty()),
            _ => {
                let positions = attempt.judgement.info().inputs().zip(attempt.inputs.iter().copied());
                let own =
                    terms.production(attempt.subject()).into_iter().flat_map(|production| production.info().children());
                let mut named = positions.chain(own.zip(terms.children(attempt.subject()).iter().copied()));
                let bound = attempt.bindings.iter().find(|(variable, _)| *variable == name).map(|&(_, term)| term);
                bound
                    .or_else(|| named.find(|(element, _)| element_name(element) == Some(name)).map(|(_, term)| term))?
            }
        };
        Some(match terms.view(term) {
            View::List([]) => "no operand".to_owned(),
            View::List(items) => list(items),
            // The rules' own notation for a symbol's parameters is not the program's.
            View::Node(production, [_, ..])
                if production.info().sort == Sort::f
                    && let Some(word) = production.info().keyword() =>
            {
                word.to_owned()
            }
            _ => self.machine.host.describer(terms).text(term),
        })
    }

    fn plain_mismatch(&self, mismatch: &Mismatch) -> Words {
        let subject = mismatch.variable.map_or("this".to_owned(), |(variable, _)| self.quoted(variable.name));
        let found = self.quoted(mismatch.found);
        let message = match (mismatch.expected.map(|expected| self.quoted(expected)), mismatch.variable) {
            (Some(expected), Some((_, true))) => {
                format!("{subject} must end with the type {expected}, but has type {found}")
            }
            (Some(expected), _) => format!("{subject} has type {found}, but {expected} is needed"),
            (None, _) => format!("{subject} has type {found}, which cannot be used here"),
        };
        (message, None)
    }

    fn last_resort(&self, attempt: Option<&Attempt>) -> Words {
        let subject = attempt.map_or("this".to_owned(), |attempt| self.quoted(attempt.subject()));
        match attempt.and_then(|attempt| attempt.rule) {
            Some(rule) => (
                format!("a premise of the rule for {subject} does not hold"),
                Some(format!("see `albert explain {}`", rule.name)),
            ),
            None => (format!("no typing rule covers {subject}"), None),
        }
    }

    /// A label that the type lacks is the mistake; else the expression that has the type is.
    fn point_at(&self, problem: Box<Problem>, mismatch: &Mismatch, failure: &Failure) -> Box<Problem> {
        let Some(&label) = mismatch.unknown.first() else {
            let asker = failure.attempts.first().filter(|_| matches!(mismatch.variable, Some((_, true))));
            let place =
                mismatch.variable.filter(|(_, is_result)| *is_result).and_then(|(variable, _)| self.bound_at(variable));
            let asked = asker
                .and_then(|attempt| self.span(attempt.subject().place))
                .filter(|span| Some(*span) != place && span.end - span.start < 80);
            return problem.at(place.or(self.span(failure.place())), "").at(asked, "its type is declared here");
        };
        let terms = &*self.machine.terms;
        let mut rows = mismatch.found;
        while let View::Node(_, &[inner]) = terms.view(rows) {
            rows = inner;
        }
        // A label that is already named is not what was meant.
        let candidates = if mismatch.unnamed.is_empty() { terms.children(rows) } else { &mismatch.unnamed };
        let present = candidates.iter().map(|&item| terms.spelling(item));
        let help = suggestion(terms.spelling(label), present.filter(|name| !name.is_empty()));
        problem.at(self.span(label.place), "").help(help)
    }
}

/// Advice that names a primitive is the spec's: it stands on the production of the name that it is about.
pub(super) fn advice(production: Production, name: &str) -> Option<String> {
    fill(production.info().wording.help?, |_| Some(name.to_owned()))
}

/// A primitive that no rule types stands for another, in a form of its own.
pub(super) fn is_only_sugar(symbol: Production) -> bool {
    rules_of(Judgement::typing_f, symbol).next().is_none()
}

fn element_name(element: &Element) -> Option<&'static str> {
    match element {
        Element::Terminal(_) => None,
        Element::Child(child) => Some(child.name),
        Element::List { row, .. } => row.iter().find_map(element_name),
    }
}

/// Replaces each `$name`, or gives nothing if one is unknown.
pub(super) fn fill(template: &str, mut lookup: impl FnMut(&str) -> Option<String>) -> Option<String> {
    let mut pieces = template.split('$');
    let mut text = pieces.next()?.to_owned();
    for piece in pieces {
        let (name, rest) = piece
            .split_at(piece.find(|it: char| !it.is_alphanumeric() && it != '_' && it != '\'').unwrap_or(piece.len()));
        text.push_str(&if name.starts_with(char::is_alphabetic) { lookup(name)? } else { format!("${name}") });
        text.push_str(rest);
    }
    Some(text)
}
