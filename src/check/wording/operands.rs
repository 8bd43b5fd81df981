//! A primitive that is applied to the wrong types: which operand to change, and how.
//!
//! The typing rules give the overloads that differ from the call in one operand, or else in two. The nearest is the one
//! that takes the least change. For `t + 60` with a timestamp `t`, leaving the second operand open gives `timestamp, int`,
//! and `60` can be spelt as an `int`; leaving the first open gives `nat, nat` and others, which `t` cannot become.

use std::collections::BTreeSet;

use super::conversions::{Change, Distance};
use crate::check::checker::Checker;
use crate::engine::tables::Rule;
use crate::engine::{Attempt, Failure, Judgement, OVERLOADS, rules_of};
use crate::problem::Problem;
use crate::repr;
use crate::syntax::alternatives;
use crate::syntax::print::phrase;
use crate::term::{Production, Sort, Term};

/// A call with more operands is not searched.
const ORDINALS: [&str; 4] = ["first", "second", "third", "fourth"];

struct Call {
    context: Term,
    symbol: Term,
    operands: Vec<Term>,
    types: Vec<Term>,
    /// It is written with an operator or other sugar, and not as a name and its operands.
    is_sugar: bool,
}

/// A change, and the positions of the operands that it is about.
type Mend = (Change, Vec<usize>);

impl Checker<'_> {
    /// Adds to the error of a call that no rule matches what the primitive takes, and the advice.
    pub(super) fn mend_call(&mut self, mut problem: Box<Problem>, failure: &Failure) -> Box<Problem> {
        let Some(call) = self.call(failure) else { return problem };
        problem.notes.extend(self.signatures(&failure.attempts[0]));
        let mends = self.changes(&call, failure).into_iter().chain(self.reordering(&call)).chain(self.untupling(&call));
        let Some((change, positions)) = mends.min_by_key(|(change, positions)| (change.distance, positions.len()))
        else {
            let help = problem.help.is_none().then(|| self.miscount(&call)).flatten();
            return problem.help(help);
        };
        for position in positions {
            let label = format!("this has type {}", self.quoted(call.types[position]));
            let at = self.span(call.operands[position].place);
            problem = problem.at(at.filter(|&at| Some(at) != self.span(call.symbol.place)), label);
        }
        // With no way to make the change, the spec's own advice on the primitive may be one.
        let own = problem.help.take().filter(|_| change.distance == Distance::Unknown);
        problem.help(Vec::from_iter([change.advice].into_iter().chain(own)).join("; "))
    }

    fn miscount(&self, call: &Call) -> Option<String> {
        let rules = rules_of(Judgement::typing_f, self.machine.terms.production(call.symbol)?);
        let counts = BTreeSet::from_iter(rules.filter_map(operands_of).map(<[_]>::len));
        let wanted = alternatives(&Vec::from_iter(counts.iter().map(usize::to_string)));
        let (given, noun) = (call.types.len(), if wanted == "1" { "operand" } else { "operands" });
        (!counts.is_empty() && !counts.contains(&given)).then(|| format!("give it {wanted} {noun}, not {given}"))
    }

    fn call(&self, failure: &Failure) -> Option<Call> {
        let [Attempt { judgement: Judgement::typing_f, rule: None, inputs, .. }, outer, ..] = &failure.attempts[..]
        else {
            return None;
        };
        let &[context, symbol, types] = inputs.as_slice() else { return None };
        Some(Call {
            context,
            symbol,
            operands: self.operands(Some(outer.subject())).unwrap_or_default().to_vec(),
            types: self.machine.terms.children(types).to_vec(),
            is_sugar: symbol.place == outer.subject().place,
        })
        .filter(|call| call.operands.len() == call.types.len())
    }

    pub(super) fn operands(&self, call: Option<Term>) -> Option<&[Term]> {
        let [_, operands] = self.machine.terms.parts(call?, Production::rhs_f)?;
        Some(self.machine.terms.children(operands))
    }

    /// Later operands come first, since the earlier ones usually say what is meant.
    fn changes(&mut self, call: &Call, failure: &Failure) -> Vec<Mend> {
        let count = if call.types.len() <= ORDINALS.len() { call.types.len() } else { 0 };
        let singles = (0..count).rev().map(|position| vec![position]);
        let mut mends: Vec<_> = singles.filter_map(|open| self.change_at(call, open, failure)).collect();
        if mends.iter().all(|(change, _)| change.distance == Distance::Unknown) {
            let pairs = (0..count).rev().flat_map(|last| (0..last).rev().map(move |first| vec![first, last]));
            let is_known = |(change, _): &Mend| change.distance != Distance::Unknown || count > 2;
            // One operand that cannot be converted says more than two that can, unless they are only spelt wrongly.
            let is_alone = mends.is_empty();
            let pairs = pairs.filter_map(|open| self.change_at(call, open, failure)).filter(is_known);
            mends.extend(pairs.filter(|(change, _)| is_alone || change.distance == Distance::Spelling));
        }
        mends
    }

    /// The least change of the operands at these positions that makes the call well typed.
    fn change_at(&mut self, call: &Call, open: Vec<usize>, failure: &Failure) -> Option<Mend> {
        let mut pattern = call.types.clone();
        open.iter().for_each(|&position| pattern[position] = Term::BOTTOM);
        let mut overloads = self.overloads(call.context, call.symbol, &pattern);
        // A rule for any map does not say which, but the operand may hold one, as an option does.
        let cases = repr::cases(self.machine.terms, call.types[open[0]]).filter(|cases| cases.len() == 2);
        for [_, payload] in cases.unwrap_or_default().to_vec() {
            let mut types = call.types.clone();
            types[open[0]] = payload;
            let is_new = open.len() == 1
                && !overloads.contains(&types)
                && repr::fields(self.machine.terms, payload) != Some(&[]);
            overloads.extend((is_new && self.try_call(call.context, call.symbol, &types)).then_some(types));
        }
        overloads.retain(|types| open.iter().all(|&position| types[position] != call.types[position]));
        let ways = overloads.iter().map(|types| {
            let changes = open.iter().map(|&position| self.change_operand(call, position, types[position], failure));
            let (distances, advice): (Vec<_>, Vec<_>) = changes.map(|it| (it.distance, it.advice)).unzip();
            Change { distance: distances.into_iter().max().unwrap_or(Distance::Unknown), advice: advice.join("; ") }
        });
        let best = ways.min_by_key(|change| change.distance);
        let (&[position], None | Some(Change { distance: Distance::Unknown, .. })) = (open.as_slice(), &best) else {
            return Some((best?, open));
        };
        // With no way to get there, every type that would do is named: those like `list ty` as their rules write them.
        let general =
            self.completions(call.context, call.symbol, &pattern).into_iter().filter(|(_, types)| types.is_none());
        let general = general.filter_map(|(rule, _)| operands_of(rule)?.get(position)).map(|ty| format!("`{ty}`"));
        let types: Vec<_> = overloads.iter().map(|types| self.quoted(types[position])).chain(general).collect();
        let advice = format!("change {} to a value of type {}", self.naming(call, position), alternatives(&types));
        let any = (!types.is_empty()).then_some(Change { distance: Distance::Unknown, advice });
        let best = best.filter(|_| types.len() == 1).or(any)?;
        Some((best, open))
    }

    fn change_operand(&mut self, call: &Call, position: usize, wanted: Term, failure: &Failure) -> Change {
        let (operand, ty) = (self.naming(call, position), self.quoted(wanted));
        match self.change(call.operands[position], [call.types[position], wanted], true, failure) {
            Some(change) => Change { advice: format!("give {operand} the type {ty}: {}", change.advice), ..change },
            None => {
                let hint = self.machine.terms.production(wanted).and_then(|it| it.info().wording.help);
                let hint = hint.map(|hint| format!("; {hint}")).unwrap_or_default();
                Change {
                    distance: Distance::Unknown,
                    advice: format!("change {operand} to a value of type {ty}{hint}"),
                }
            }
        }
    }

    /// By its place in the text, which sugar may have changed: `m[k]` is `get k m`.
    fn naming(&self, call: &Call, position: usize) -> String {
        let start = |operand: &Term| self.span(operand.place).map(|span| span.start);
        let rank = call.operands.iter().filter(|other| start(other) < start(&call.operands[position])).count();
        if call.operands.len() == 1 { "the operand".to_owned() } else { format!("the {} operand", ORDINALS[rank]) }
    }

    fn reordering(&mut self, call: &Call) -> Option<Mend> {
        let orders: &[&[usize]] = match call.types.len() {
            2 => &[&[1, 0]],
            3 if !call.is_sugar => &[&[2, 0, 1], &[1, 2, 0], &[0, 2, 1], &[1, 0, 2], &[2, 1, 0]],
            _ => &[],
        };
        let arranged = |items: &[Term], order: &[usize]| Vec::from_iter(order.iter().map(|&position| items[position]));
        let order =
            orders.iter().find(|order| self.try_call(call.context, call.symbol, &arranged(&call.types, order)))?;
        let advice = match (self.call_text(call, &arranged(&call.operands, order)), order) {
            (Some(text), _) => format!("the operands go in another order: write `{text}`"),
            (None, [_, _]) => "swap the two operands".to_owned(),
            (None, _) => {
                let ordinals: Vec<_> = order.iter().map(|&position| ORDINALS[position]).collect();
                format!("the operands go in another order: the {}", ordinals.join(", then the "))
            }
        };
        Some((Change { distance: if call.is_sugar { Distance::Sides } else { Distance::Order }, advice }, Vec::new()))
    }

    /// `concat(a, b)` is a call on one tuple.
    fn untupling(&mut self, call: &Call) -> Option<Mend> {
        let (mut operands, mut types) = (call.operands.clone(), call.types.clone());
        while types.len() < ORDINALS.len() {
            let terms = &*self.machine.terms;
            let ([rows], ty) = (terms.parts(operands.pop()?, Production::arg_record)?, types.pop()?);
            let (&[_, first, _, rest], &[[car, first_type], [_, rest_type]]) =
                (terms.children(rows), repr::fields(terms, ty)?)
            else {
                return None;
            };
            (terms.spelling(car) == "car").then_some(())?;
            operands.extend([first, rest]);
            types.extend([first_type, rest_type]);
            if self.try_call(call.context, call.symbol, &types) {
                let text = self.call_text(call, &operands).map(|text| format!(": write `{text}`")).unwrap_or_default();
                let advice = format!("operands follow one another, with no parentheses or commas{text}");
                return Some((Change { distance: Distance::Order, advice }, Vec::new()));
            }
        }
        None
    }

    fn call_text(&mut self, call: &Call, operands: &[Term]) -> Option<String> {
        let terms = &mut *self.machine.terms;
        let name = terms.production(call.symbol).filter(|_| !call.is_sugar)?.info().keyword()?;
        let (name, operands) = (terms.name(name), terms.list(operands));
        let symbol = terms.node(Production::f_name, &[name]);
        let call = terms.node(Production::rhs_f, &[symbol, operands]);
        phrase(terms, call)
    }

    /// What a primitive can be applied to, as its typing rules write it.
    fn signatures(&self, attempt: &Attempt) -> Option<String> {
        let symbol = self.machine.terms.production(attempt.subject()).filter(|it| it.info().sort == Sort::f)?;
        let texts = rules_of(attempt.judgement, symbol).filter_map(operands_of).map(|operands| match operands {
            [] => "no operand".to_owned(),
            operands => format!("`{}`", operands.join(", ")),
        });
        let texts: Vec<_> = texts.collect();
        // A primitive's own message says what its only overload would.
        let is_news = texts.len() > usize::from(!symbol.info().wording.errors.is_empty());
        is_news.then(|| format!("it takes {}", texts.join(" or ")))
    }
}

fn operands_of(rule: &Rule) -> Option<&'static [&'static str]> {
    OVERLOADS.iter().find(|overload| overload.rule == rule.name).map(|overload| overload.operands)
}
