//! Compiles one rule: match the conclusion's inputs, run the premises from top to bottom, build its outputs.

use super::macros::Macros;
use super::model::{Action, Compiled, Ending, Judgement, Mode, Part, Rest, Rule, Step, Tree, Wording};
use super::resources::{self, Environment, Flow};
use super::trees::Trees;
use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::{DefnId, Directive, Item, Node, RuleId, Span, Term};
use crate::regen::language::{Kind, Language};

/// A premise, and the environments that it reads and leaves if it is a judgement that threads them.
struct Premise {
    steps: Vec<Step>,
    consumed: Environment,
    produced: Environment,
    is_dotted: bool,
}

struct Compiler<'a> {
    trees: Trees<'a>,
    judgements: &'a [Judgement],
}

/// Gives no rule if a judgement that it uses was refused, which is reported elsewhere.
pub fn compile(language: &Language, judgements: &[Judgement], macros: &Macros, id: RuleId) -> Compiled<Option<Rule>> {
    let rule = &language.spec[id];
    let mut usable = true;
    for clause in rule.clauses() {
        clause.term.walk(&mut |term| {
            if let Term::Node(node) = term
                && let Kind::Judgement(defn) = language.kind(node.production)
            {
                usable &= !judgements[defn.0].modes.is_empty();
            }
        });
    }
    match &rule.conclusion.term {
        Term::Node(conclusion) if usable => {
            Compiler { trees: Trees::new(language, macros, id), judgements }.rule(id, conclusion).map(Some)
        }
        _ => Ok(None),
    }
}

fn positions<'t>(judgement: &'t Judgement, node: &'t Node, wanted: &'t [Mode]) -> impl Iterator<Item = &'t Term> {
    node.children.iter().zip(&judgement.modes).filter(|(_, mode)| wanted.contains(mode)).map(|(term, _)| term)
}

const INPUTS: &[Mode] = &[Mode::In, Mode::Subject];

impl Compiler<'_> {
    fn rule(mut self, id: RuleId, conclusion: &Node) -> Compiled<Rule> {
        let rule = &self.trees.language.spec[id];
        let judgement = &self.judgements[rule.defn.0];
        let directives = |name: &'static str| rule.directives().filter(move |directive| directive.name == name);
        let wording = Wording::new(&rule.conclusion.directives);
        let site = (conclusion.span, &wording);

        self.match_inputs(judgement, conclusion)?;
        let mut flow = Flow::default();
        directives("borrows").flat_map(Directive::words).for_each(|(name, span)| flow.borrow(name, span));
        let consumed = Environment::new(&mut self.trees, positions(judgement, conclusion, &[Mode::Consumes]).next())?;
        flow.give(&consumed)?;
        let mut steps = consumed.steps(&mut self.trees, site, resources::take)?;

        let mut premises = Vec::new();
        for clause in &rule.premises {
            self.premise(&clause.term, &Wording::new(&clause.directives), &mut premises)?;
        }
        steps.extend(thread(premises, &mut flow)?);

        let diverges = directives("diverges").next().is_some();
        let produced = Environment::new(&mut self.trees, positions(judgement, conclusion, &[Mode::Produces]).next())?;
        steps.extend(produced.steps(&mut self.trees, site, resources::put)?);
        if !diverges {
            flow.spend(&produced)?;
            flow.finish()?;
        }
        let mut outputs = Vec::new();
        for term in positions(judgement, conclusion, &[Mode::Out]) {
            let tree = self.trees.tree(term)?;
            let free = diverges && matches!(tree, Tree::Slot(_)) && !self.trees.is_known(&tree);
            outputs.push(if free { Tree::Bottom } else { self.trees.expression(tree, term.span())? });
        }
        if let Some((span, other)) = flow.seen.iter().find_map(|(name, &span)| Some((span, self.trees.span_of(name)?)))
        {
            let mistake = Diagnostic::error("a variable cannot be both a threaded environment and an ordinary term");
            return Err(mistake.at(other).label(span, "an environment here"));
        }

        self.skip_unused_rests(&mut steps);
        let ending = match (diverges, directives("resumes").next()) {
            (true, _) => Ending::Diverges,
            (_, Some(_)) => Ending::Resumes,
            _ if self.is_tail(rule.defn, steps.last(), &outputs) => Ending::Tail,
            _ => Ending::Returns,
        };
        Ok(Rule {
            source: id,
            judgement: rule.defn,
            priority: directives("priority").find_map(|directive| directive.rest.parse().ok()).unwrap_or(0),
            has_fallback: false,
            replaced_in: None,
            slots: self.trees.names(),
            inputs: self.trees.inputs,
            steps,
            outputs,
            ending,
            wording,
            expands: self.trees.expands,
        })
    }

    /// The engine matches the subject first.
    fn match_inputs(&mut self, judgement: &Judgement, conclusion: &Node) -> Compiled<()> {
        let mut inputs = self.trees.trees(positions(judgement, conclusion, INPUTS))?;
        for position in [judgement.subject].into_iter().chain(0..inputs.len()) {
            inputs[position] = self.trees.pattern(inputs[position].clone(), conclusion.span)?;
        }
        self.trees.inputs = inputs;
        Ok(())
    }

    fn premise(&mut self, term: &Term, wording: &Wording, premises: &mut Vec<Premise>) -> Compiled<()> {
        let Term::Node(node) = self.trees.unwrap(term) else {
            return Err(Diagnostic::error("a premise must be a judgement or a formula").at(term.span()));
        };
        let span = node.span;
        let action = match (self.trees.language.kind(node.production), node.children.as_slice()) {
            (Kind::Judgement(defn), _) => {
                premises.push(self.judgement(&self.judgements[defn.0], node, wording)?);
                return Ok(());
            }
            (Kind::Dots, [Term::List(list)]) => {
                return list.items.iter().try_for_each(|item| self.dots(item, wording, premises));
            }
            (Kind::Not, [formula]) => self.negation(formula)?,
            (Kind::Equal, [left, right]) => self.equation(left, right, span)?,
            (Kind::Member, [row @ .., list @ Term::List(_)]) => {
                let (row, list) = (self.trees.trees(row)?, self.trees.tree(list)?);
                let list = self.trees.expression(list, span)?;
                let row = row.into_iter().map(|tree| self.trees.pattern(tree, span)).collect::<Compiled<_>>()?;
                Action::Member { row, list }
            }
            (Kind::Function(_), arguments) => Action::Test(node.production, self.expressions(arguments)?),
            _ => {
                return Err(
                    Diagnostic::error("this formula does not have the shape that its category asks for").at(span)
                );
            }
        };
        let (consumed, produced) = Default::default();
        premises.push(Premise {
            steps: vec![Step { action, wording: wording.clone() }],
            consumed,
            produced,
            is_dotted: false,
        });
        Ok(())
    }

    fn expressions<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Compiled<Vec<Tree>> {
        let expression = |term: &Term| self.trees.tree(term).and_then(|tree| self.trees.expression(tree, term.span()));
        terms.into_iter().map(expression).collect()
    }

    fn dots(&mut self, item: &Item, wording: &Wording, premises: &mut Vec<Premise>) -> Compiled<()> {
        let Item::Dots { body, bounds, span } = item else {
            return item.terms().iter().try_for_each(|term| self.premise(term, wording, premises));
        };
        let (count, ()) = self.trees.within(bounds, *span, |_| Ok(()))?;
        self.trees.require_count(count, *span)?;
        let first = premises.len();
        self.trees.running = Some(count);
        body.iter().try_for_each(|term| self.premise(term, wording, premises))?;
        self.trees.running = None;
        for premise in &mut premises[first..] {
            premise.is_dotted = true;
            let mut steps = std::mem::take(&mut premise.steps);
            if premise.is_branch() {
                steps = vec![plain(Action::Branch(steps))];
            }
            premise.steps = vec![plain(Action::Each(count, steps))];
        }
        Ok(())
    }

    fn negation(&mut self, formula: &Term) -> Compiled<Action> {
        let (knowledge, mut inner) = (self.trees.knowledge(), Vec::new());
        self.premise(formula, &Wording::default(), &mut inner)?;
        self.trees.forget_since(&knowledge);
        if inner.iter().any(|premise| !premise.consumed.rest.is_empty() || !premise.produced.rest.is_empty()) {
            return Err(Diagnostic::error("a negated premise cannot use the rule's environment").at(formula.span()));
        }
        Ok(Action::Not(inner.into_iter().flat_map(|premise| premise.steps).collect()))
    }

    /// The side that can be built is matched against the other.
    fn equation(&mut self, left: &Term, right: &Term, span: Span) -> Compiled<Action> {
        let (mut value, mut pattern) = (self.trees.tree(left)?, self.trees.tree(right)?);
        if !self.trees.is_known(&value) {
            std::mem::swap(&mut value, &mut pattern);
        }
        let value = self.trees.expression(value, span)?;
        match pattern {
            Tree::Join(_, parts) if !self.trees.is_known(&pattern) => self.split(value, parts, span),
            pattern => Ok(Action::Match { value, pattern: self.trees.pattern(pattern, span)? }),
        }
    }

    fn split(&mut self, whole: Tree, records: Vec<Part>, span: Span) -> Compiled<Action> {
        let (mut fields, mut rest) = (Vec::new(), Rest::Refused);
        for record in records {
            match (&record, record.row(), &rest) {
                (Part::Row(_), [Tree::Slot(slot)], Rest::Refused) => rest = Rest::Bound(*slot),
                (Part::Row(_), [Tree::Node(_, children)], _) if let [Tree::List(parts)] = children.as_slice() => {
                    fields.extend_from_slice(parts);
                }
                _ => {
                    return Err(Diagnostic::error("a record can only be split into named fields and one rest").at(span));
                }
            }
        }
        for part in &fields {
            if let Part::Rows { count, .. } = part {
                self.trees.require_count(*count, span)?;
            }
            let [label, content] = part.row() else { continue };
            self.trees.expression(label.clone(), span)?;
            self.trees.pattern(content.clone(), span)?;
        }
        if let Rest::Bound(slot) = rest {
            self.trees.pattern(Tree::Slot(slot), span)?;
        }
        Ok(Action::Split { whole, fields, rest })
    }

    fn judgement(&mut self, judgement: &Judgement, node: &Node, wording: &Wording) -> Compiled<Premise> {
        let site = (node.span, wording);
        let step = |action| Step { action, wording: wording.clone() };
        let consumed = Environment::new(&mut self.trees, positions(judgement, node, &[Mode::Consumes]).next())?;
        let produced = Environment::new(&mut self.trees, positions(judgement, node, &[Mode::Produces]).next())?;
        let mut steps = consumed.steps(&mut self.trees, site, resources::put)?;
        let inputs = self.expressions(positions(judgement, node, INPUTS))?;
        let output = |term: &Term| self.trees.tree(term).and_then(|tree| self.trees.pattern(tree, term.span()));
        let outputs = positions(judgement, node, &[Mode::Out]).map(output).collect::<Compiled<_>>()?;
        steps.push(step(Action::Derive { judgement: judgement.defn, inputs, outputs }));
        steps.extend(produced.steps(&mut self.trees, site, resources::collect)?);
        if judgement.resource.is_some() && consumed.rest.is_empty() && produced.rest.is_empty() {
            steps = vec![step(Action::Closed(steps))];
        } else if !judgement.modes.contains(&Mode::Produces) {
            steps.extend(consumed.steps(&mut self.trees, site, resources::gone)?);
        } else if consumed.rest.keys().any(|name| produced.rest.contains_key(name)) {
            if !consumed.rest.keys().eq(produced.rest.keys()) {
                return Err(
                    Diagnostic::error("a premise keeps all of its environment variables, or none").at(node.span)
                );
            }
            steps = vec![step(Action::Invariant(steps))];
        }
        Ok(Premise { steps, consumed, produced, is_dotted: false })
    }

    /// Building a rest that nothing reads would cost the size of the record.
    fn skip_unused_rests(&self, steps: &mut [Step]) {
        for step in steps {
            if let Action::Split { rest, .. } = &mut step.action
                && matches!(rest, Rest::Bound(slot) if self.trees.uses(*slot) == 1)
            {
                *rest = Rest::Ignored;
            }
        }
    }

    fn is_tail(&self, own: DefnId, last: Option<&Step>, outputs: &[Tree]) -> bool {
        let Some(Step { action: Action::Derive { judgement, outputs: found, .. }, wording }) = last else {
            return false;
        };
        let passed_on = |tree: &Tree| matches!(tree, Tree::Slot(slot) if self.trees.uses(*slot) == 2);
        let judgement = &self.judgements[judgement.0];
        // A failure in a judgement without environments is worded by its caller, which must then still be there,
        // unless it only walks along a list.
        let iterates = judgement.defn == own && !judgement.memo;
        let is_worded =
            *wording != Wording::default() || (judgement.resource.is_none() && outputs.is_empty() && !iterates);
        found == outputs && outputs.iter().all(passed_on) && !is_worded
    }
}

impl Premise {
    /// Whether it would use up an environment that the other rounds of its dot form need too.
    fn is_branch(&self) -> bool {
        self.consumed.fixed().iter().any(|name| !self.produced.rest.contains_key(*name))
    }
}

fn plain(action: Action) -> Step {
    Step { action, wording: Wording::default() }
}

/// Orders the premises' steps. Neighbours that consume the same environment are branches: each starts from it.
fn thread(premises: Vec<Premise>, flow: &mut Flow) -> Compiled<Vec<Step>> {
    let are_branches = |one: &Premise, next: &Premise| {
        one.is_branch() && next.is_branch() && one.consumed.fixed() == next.consumed.fixed()
    };
    let mut steps = Vec::new();
    for group in premises.chunk_by(are_branches) {
        let first = &group[0];
        flow.spend(&first.consumed)?;
        flow.give(&first.produced)?;
        if group.len() == 1 && !(first.is_dotted && first.is_branch()) {
            steps.extend(first.steps.iter().cloned());
            continue;
        }
        let alike = |premise: &Premise| {
            premise.produced.rest.keys().eq(first.produced.fixed())
                && premise.consumed.rest.keys().eq(first.consumed.fixed())
        };
        if !group.iter().all(alike) {
            let span = first.consumed.rest.values().copied().next();
            let mistake = Diagnostic::error(
                "premises that share an environment are branches, and must all end with the same one",
            );
            return Err(span.into_iter().fold(mistake, Diagnostic::at));
        }
        let branch = |premise: &Premise| match premise.is_dotted {
            true => premise.steps.clone(),
            false => vec![plain(Action::Branch(premise.steps.clone()))],
        };
        steps.push(plain(Action::Branches(group.iter().flat_map(branch).collect())));
    }
    Ok(steps)
}
