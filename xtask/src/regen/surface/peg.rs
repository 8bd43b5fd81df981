//! Turns the productions that programs are written with into a parsing expression grammar (PEG) for pest.
//!
//! A PEG cannot be left recursive, and one that backtracks over nested text takes exponential time. Three standard
//! transformations remove both problems:
//!
//! 1. The *left-corner transform*. The rule of a nonterminal first reads a left corner: a token, or a production that
//!    starts with a terminal. A *tail* rule then reads the rest of any production that starts with what was just read.
//! 2. *Left factoring*. Productions that start alike share a path in a [`Trie`], so their prefix is read once.
//! 3. *Error productions*, which act as cuts. Once the parser is committed to a path, each choice on it ends in a
//!    `missing` rule. That rule matches the rest of the text, so nothing backtracks, and it knows what was expected.
//!
//! For example, with the names shortened and the `gap`s between tokens left out:
//!
//! ```text
//! rhs ::= arg | arg + arg | arg - arg      rhs           = natural ~ rhs_after_arg?
//! arg ::= natural                          rhs_after_arg = rhs_add | rhs_sub
//!                                          rhs_add       = "+" ~ (arg | missing)
//!                                          rhs_sub       = "-" ~ (arg | missing)
//! ```
//!
//! The first two steps keep the language: they change when the parser chooses a production, and not which ones it can
//! choose. The [`Scope`] of `rhs_add` gives it the value just before it as its first child, so the tree is kept too.
//! An error production accepts no text, since the builder reports every match of one.
//!
//! A cut could refuse a good text, so the parser commits when no later alternative can start with the same token. It
//! also commits at an operand that can hold the nonterminal being read, even if one can: backing out there is what
//! takes exponential time. Choice is ordered, so where two productions overlap the first wins, and [`Peg::new`] reports
//! one that is always shadowed.

use std::collections::{BTreeMap, BTreeSet};

use super::forms::{Form, Role, Surface, unparsable};
use super::pieces::{SEMICOLON, group, label};
use super::rule_table::{Action, Rule, RuleTable, Scope};
use super::symbols::{Hole, Lexeme, Symbol, is_word};
use super::trie::{End, Trie};
use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::{ProductionId, Sort};

/// What follows a constructor that is spelt like the keyword of a production, as in `(match x : t)`.
const AFTER_CONSTRUCTOR: &str = "&(\")\" | \":\" | \",\")";

pub struct Peg {
    pub rules: Vec<Rule>,
    /// Each outer dot form, and the inner production that is read as it.
    pub hidden: BTreeSet<(ProductionId, ProductionId)>,
}

impl Peg {
    pub fn new(surface: &Surface, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let (table, memo, hidden, reachable) = Default::default();
        let mut generator = Generator { surface, table, memo, hidden, reachable };
        surface.roots.iter().for_each(|&root| generator.start_rule(root));
        let Generator { table, hidden, reachable, .. } = generator;
        let is_hidden = |form: &Form| hidden.iter().any(|&(_, inner)| inner == form.id);
        for form in surface.forms.iter().filter(|form| matches!(form.role, Role::Node | Role::Group)) {
            if !reachable.contains(&form.id) && !is_hidden(form) {
                diagnostics.push(unparsable(form.production, "its text is always read as another production"));
            }
        }
        Self { rules: table.rules, hidden }
    }
}

/// What is known of the path through a trie that leads to a node.
#[derive(Clone, Copy)]
struct Path<'a> {
    /// The nonterminal that is being read.
    goal: Hole,
    /// The scope of the next pair; none inside the rule of a production.
    scope: Option<Scope>,
    previous: Option<&'a Symbol>,
    /// Another reading of the text so far remains to be tried, so the parser is not committed.
    may_backtrack: bool,
    /// An earlier alternative takes the text that leads here.
    shadowed: bool,
}

impl Path<'_> {
    fn start(goal: Hole, scope: Scope) -> Self {
        Self { goal, scope: Some(scope), previous: None, may_backtrack: false, shadowed: false }
    }
}

struct Generator<'a> {
    surface: &'a Surface<'a>,
    table: RuleTable,
    /// The name of the rule of each goal, and of its tail rule after each left corner.
    memo: BTreeMap<(Hole, Option<Symbol>), String>,
    hidden: BTreeSet<(ProductionId, ProductionId)>,
    /// The productions that some text is read as.
    reachable: BTreeSet<ProductionId>,
}

impl<'a> Generator<'a> {
    /// The rule that reads a whole text of this sort.
    fn start_rule(&mut self, sort: Sort) {
        let hole = Hole { sort, tight: false };
        let whole = self.surface.forms_of(sort).find(|form| form.role == Role::Whole);
        let mut expected = Vec::new();
        let content = match whole.and_then(|form| Some((form, form.spellings.last()?.last()?))) {
            Some((form, Symbol::More { row, .. })) => {
                expected.extend(row.first().map(|first| self.surface.describe_symbol(first)));
                let body = vec![format!("({} ~ {SEMICOLON})*", self.row(row, true, &[]))];
                let (scope, candidates) = (Scope::Own, vec![form.id]);
                let action = Action::Build { scope, candidates, closed: false, keyword_is_child: false };
                self.table.intern(&form.production.name, body, action)
            }
            _ => self.required(&Symbol::Hole(hole), Vec::new(), &[]),
        };
        expected.push("the end of the text".to_owned());
        let body = format!("SOI ~ gap ~ {content} ~ (!ANY | {})", self.table.error_production(expected, Vec::new()));
        self.table.intern(&format!("whole_{}", self.surface.name(sort)), vec![body], Action::None);
    }

    fn goal_name(&self, hole: Hole) -> String {
        format!("{}_{}", if hole.tight { "tight" } else { "any" }, self.surface.name(hole.sort))
    }

    /// The name of the rule that reads a nonterminal.
    fn goal_rule(&mut self, hole: Hole) -> String {
        let hole = self.surface.simplest(hole);
        if let Some(name) = self.memo.get(&(hole, None)) {
            return name.clone();
        }
        let name = self.table.declare(&self.goal_name(hole));
        self.memo.insert((hole, None), name.clone());
        let mut body = self.left_corners(hole);
        if hole.tight {
            body = self.surface.guarded(body, [Symbol::Hole(hole)].iter());
        }
        if let Some(form) = self.surface.forms_of(hole.sort).find(|form| form.role == Role::Sequence) {
            let step = self.table.intern(&format!("one_{}", self.surface.name(hole.sort)), body, Action::None);
            let more = vec![format!("(\";\" ~ gap ~ {step})+")];
            let more = self.table.intern(&form.production.name, more, Action::Sequence(form.id));
            body = vec![format!("{step} ~ {more}? ~ {SEMICOLON}")];
        }
        self.table.define(&name, body);
        name
    }

    /// The alternatives of a goal: each is a left corner, and then its tail.
    fn left_corners(&mut self, goal: Hole) -> Vec<String> {
        let (mut trie, mut lexemes, mut labelled) = (Trie::default(), BTreeSet::new(), Vec::new());
        for end in self.spellings(goal) {
            match end.symbols {
                [Symbol::Lexeme(lexeme), rest @ ..] => {
                    lexemes.insert(*lexeme);
                    labelled.extend((*lexeme == Lexeme::Word && matches!(rest, [Symbol::Hole(_)])).then_some(end));
                }
                [Symbol::Literal(_), ..] => trie.insert(self.surface, end.symbols, end),
                _ => {}
            }
        }
        for end in labelled {
            self.share_keywords(goal, &mut trie, end);
        }
        let has_word = lexemes.contains(&Lexeme::Word);
        lexemes.extend(has_word.then_some(Lexeme::Name));
        let path = Path::start(goal, Scope::Own);
        let mut body = Vec::new();
        // Signs are fewer than keywords, so they are tried first.
        let mut edges: Vec<_> = trie.edges.iter().enumerate().collect();
        edges.sort_by_key(|(_, (edge, _))| edge.text().is_some_and(is_word));
        for (position, (edge, _)) in edges {
            let may_backtrack = has_word && edge.text().is_some_and(is_word);
            body.push(self.edge(&trie, position, Path { may_backtrack, ..path }));
        }
        // Names are the commonest, and can go first unless a keyword of the sort is free elsewhere.
        let name_first = self.surface.corners(goal).iter().all(|form| !self.surface.is_contextual(form.sort));
        let mut front = 0;
        for lexeme in lexemes {
            let found = Symbol::Lexeme(lexeme);
            let text = format!("{} ~ gap{}", lexeme.rule(), self.tail(goal, &found));
            match lexeme {
                Lexeme::Name if !name_first => body.push(text),
                Lexeme::Word => body.push(format!("&reserved ~ {text}")),
                _ => {
                    body.insert(front, text);
                    front += 1;
                }
            }
        }
        body
    }

    /// Lets `C arg` share the path of `match arg …`, since backing out of the second would read the `arg` again.
    fn share_keywords(&self, goal: Hole, trie: &mut Trie<'a>, end: End<'a>) {
        let is_recursive = |(edge, _): &(Symbol, Trie)| self.is_recursive(goal, edge);
        let edges = trie
            .edges
            .iter()
            .filter(|(edge, next)| edge.text().is_some_and(is_word) && next.edges.iter().any(is_recursive));
        for keyword in edges.map(|(edge, _)| edge.clone()).collect::<Vec<_>>() {
            let symbols = [&[keyword], &end.symbols[1..]].concat();
            trie.insert(self.surface, &symbols, End { keyword_is_child: true, ..end });
        }
    }

    fn spellings(&self, goal: Hole) -> Vec<End<'a>> {
        let end = |form: &'a Form<'a>| {
            form.spellings.iter().map(move |symbols| End { form, symbols, keyword_is_child: false })
        };
        self.surface.corners(goal).into_iter().flat_map(end).collect()
    }

    /// Whether the symbol is an operand that can hold the goal again, so that text can nest through it.
    fn is_recursive(&self, goal: Hole, symbol: &Symbol) -> bool {
        matches!(symbol, Symbol::Hole(hole) if self.surface.can_hold(hole.sort, goal.sort))
    }

    /// What may or must follow the left corner `found` for the goal to be read, as the end of a sequence.
    fn tail(&mut self, goal: Hole, found: &Symbol) -> String {
        let mut trie = Trie::default();
        for end in self.spellings(goal).into_iter().filter(|end| end.form.link().is_none()) {
            if let Some((_, rest)) = end.symbols.split_first().filter(|(first, _)| self.surface.fills(found, first)) {
                trie.insert(self.surface, rest, end);
            }
        }
        let Some(rule) = self.tail_rule(goal, found, &trie) else { return String::new() };
        if self.surface.fills(found, &Symbol::Hole(goal)) {
            return format!(" ~ {rule}?");
        }
        // A reserved word that is no constructor here closes the construct around it.
        if *found == Symbol::Lexeme(Lexeme::Word) {
            return format!(" ~ {rule}");
        }
        let expected = self.surface.expected(&trie, None);
        format!(" ~ ({rule} | {})", self.table.error_production(expected, trie.examples(self.surface)))
    }

    /// The name of the rule for the rests in `trie`, if there are any.
    fn tail_rule(&mut self, goal: Hole, found: &Symbol, trie: &Trie<'a>) -> Option<String> {
        let key = (goal, Some(found.clone()));
        if trie.edges.is_empty() || self.memo.contains_key(&key) {
            return self.memo.get(&key).cloned();
        }
        let first = match found {
            Symbol::Lexeme(lexeme) => lexeme.rule(),
            Symbol::Hole(hole) => self.surface.name(hole.sort).to_owned(),
            _ => return None,
        };
        let name = self.table.declare(&format!("{}_after_{first}", self.goal_name(goal)));
        self.memo.insert(key, name.clone());
        let path = Path::start(goal, Scope::Continued);
        let body = (0..trie.edges.len()).map(|edge| self.edge(trie, edge, path)).collect();
        self.table.define(&name, self.surface.guarded(body, trie.edges.iter().map(|(edge, _)| edge)));
        Some(name)
    }

    /// The expression for one edge of a node, and for all that follows it.
    fn edge(&mut self, node: &Trie<'a>, position: usize, path: Path) -> String {
        let (symbol, next) = &node.edges[position];
        let overlaps = |(other, _): &(Symbol, Trie)| self.surface.overlap(symbol, other);
        let hides = |edge: &(Symbol, Trie)| matches!(edge.0, Symbol::Hole(_)) && overlaps(edge);
        let may_backtrack = (path.may_backtrack || node.edges[position + 1..].iter().any(overlaps))
            && !self.is_recursive(path.goal, symbol);
        let shadowed = path.shadowed || node.edges[..position].iter().any(hides);
        let onward = Path { previous: Some(symbol), may_backtrack, shadowed, ..path };
        let last = next.sole_end().is_some_and(|end| std::ptr::eq(end, next));
        let mut text = match symbol {
            Symbol::Literal(literal) if last => self.surface.literal(literal),
            _ => self.symbol(symbol, &next.examples(self.surface)),
        };
        let Some(scope) = path.scope else {
            if !last {
                text = format!("{text} ~ {}", group(self.alternatives(next, onward)));
            }
            self.mark_reachable(next, onward);
            return text;
        };
        if let Some(end) = next.sole_end() {
            let inside = self.edge(node, position, Path { scope: None, ..path });
            return self.reduction(end, inside, scope, path.goal);
        }
        let rest = self.alternatives(next, Path { scope: Some(Scope::Shared), ..onward });
        if scope == Scope::Shared {
            return format!("{text} ~ {}", group(rest));
        }
        let stem = format!("{}_{}", self.goal_name(path.goal), label(self.surface, symbol));
        let rest = match rest.len() {
            1 => group(rest),
            _ => self.table.intern(&format!("{stem}_rest"), rest, Action::None),
        };
        self.table.intern(&stem, vec![format!("{text} ~ {rest}")], Action::Open(scope))
    }

    /// The alternatives at a node that is past the first symbol.
    fn alternatives(&mut self, node: &Trie<'a>, path: Path) -> Vec<String> {
        let opens = |(edge, next): &(Symbol, Trie)| self.is_recursive(path.goal, edge) && !next.edges.is_empty();
        let is_bracketed = path.previous.is_some_and(|it| it.text().is_some()) && node.edges.iter().any(opens);
        let path = Path { may_backtrack: path.may_backtrack && !is_bracketed, ..path };
        let mut body: Vec<_> = (0..node.edges.len()).map(|position| self.edge(node, position, path)).collect();
        if !path.may_backtrack && node.edges.last().is_some_and(|(edge, _)| *edge == Symbol::Bar) {
            return body;
        }
        let is_guarded = node.readings().candidates.first().is_some_and(|end| end.keyword_is_child);
        if node.is_end() {
            self.mark_reachable(node, path);
            let inside = if is_guarded { AFTER_CONSTRUCTOR } else { "\"\"" };
            body.push(self.reduction(node, inside.to_owned(), Scope::Shared, path.goal));
        }
        if !path.may_backtrack && (!node.is_end() || is_guarded) {
            let expected = self.surface.expected(node, path.previous);
            body.push(self.table.error_production(expected, node.examples(self.surface)));
        }
        body
    }

    /// Records which productions can be chosen at this node.
    fn mark_reachable(&mut self, node: &Trie<'a>, path: Path) {
        let readings = node.readings();
        self.hidden.extend(readings.hidden.iter().map(|(outer, inner)| (outer.id, inner.id)));
        if !path.shadowed {
            self.reachable.extend(readings.candidates.iter().map(|end| end.form.id));
        }
    }

    /// The rule that builds a production which ends at this node, and its tail: it is a left corner in turn.
    fn reduction(&mut self, node: &Trie<'a>, inside: String, scope: Scope, goal: Hole) -> String {
        let candidates = node.readings().candidates;
        let Some(&End { form, symbols, keyword_is_child }) = candidates.first() else { return inside };
        let closed = symbols.last().is_some_and(|last| last.text().is_some());
        let candidates = candidates.iter().map(|end| end.form.id).collect();
        let action = Action::Build { scope, candidates, closed, keyword_is_child };
        let rule = self.table.intern(&form.production.name, vec![inside], action);
        let made = Symbol::Hole(Hole { sort: form.sort, tight: false });
        format!("{rule}{}{}", if closed { " ~ gap" } else { "" }, self.tail(goal, &made))
    }

    fn symbol(&mut self, symbol: &Symbol, examples: &[String]) -> String {
        match symbol {
            Symbol::Literal(literal) => format!("{} ~ gap", self.surface.literal(literal)),
            Symbol::Lexeme(lexeme) => format!("{} ~ gap", lexeme.rule()),
            Symbol::Hole(hole) => self.goal_rule(*hole),
            Symbol::Bar => format!("({})?", self.symbol(&Symbol::literal("|"), examples)),
            Symbol::More { separator: None, row } => format!("({})+", self.row(row, true, examples)),
            Symbol::More { separator: Some(separator), row } => {
                format!(
                    "({} ~ gap ~ {})+",
                    self.surface.literal(separator),
                    self.row(row, separator.text == ";", examples)
                )
            }
        }
    }

    /// A row of a dot form. One that may be absent is only required from its second symbol on.
    fn row(&mut self, row: &[Symbol], may_be_absent: bool, examples: &[String]) -> String {
        let symbols = row.iter().enumerate().map(|(position, symbol)| match position {
            0 if may_be_absent => self.symbol(symbol, examples),
            _ => self.required(symbol, self.surface.still_open(row[..position].last()), examples),
        });
        symbols.collect::<Vec<_>>().join(" ~ ")
    }

    /// The symbol, or else a syntax error.
    fn required(&mut self, symbol: &Symbol, mut expected: Vec<String>, examples: &[String]) -> String {
        expected.push(self.surface.describe_symbol(symbol));
        format!("({} | {})", self.symbol(symbol, examples), self.table.error_production(expected, examples.to_vec()))
    }
}
