//! The context-free grammar of rule text, made from a specification the way Ott makes it.

use rustc_hash::FxHashMap;

use super::lexer::{Lexer, Token, TokenId};
use crate::ott::dots::DOTS;
use crate::ott::model::{
    Element, ListElement, Nonterminal, NonterminalId, Production, ProductionId, Relation, Sort, Spec, hom,
};

/// A nonterminal of this grammar. Those of the specification come first, under their own numbers.
pub type Goal = usize;
pub type AlternativeId = usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symbol {
    Token(TokenId),
    Goal(Goal),
}

/// What an alternative makes of its parts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Node(ProductionId),
    /// The one term among its parts.
    Pass,
    List {
        min_length: usize,
    },
    /// An item of a list, and perhaps the items after it.
    Items,
    One,
    Dots {
        min_length: usize,
    },
    Comprehension {
        min_length: usize,
    },
}

pub struct Alternative {
    pub goal: Goal,
    pub symbols: Vec<Symbol>,
    pub action: Action,
    /// The alternatives that priorities keep from being a part of this one, and where.
    pub forbids: Vec<(AlternativeId, Relation)>,
    /// Some alternative forbids this one.
    pub is_restricted: bool,
}

pub struct Grammar {
    pub alternatives: Vec<Alternative>,
    /// For each goal, whether it may match no text even if one of its alternatives can.
    pub may_be_empty: Vec<bool>,
    /// For each judgement, the goal that is its form alone.
    pub conclusions: Vec<Goal>,
    /// Any sort at all, as between `[[` and `]]`.
    pub anything: Goal,
}

/// How a production is written: as declared, after its `:name:`, or under `:concrete:`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Spelling {
    Plain,
    Named,
    Concrete,
}

pub fn build(spec: &Spec, lexer: &mut Lexer) -> Grammar {
    let count = spec.nonterminals.len();
    // Goals `count..2 * count` are the nonterminals under `:concrete:`.
    let may_be_empty = vec![true; 2 * count + 1];
    let grammar = Grammar { alternatives: Vec::new(), may_be_empty, conclusions: Vec::new(), anything: 2 * count };
    let mut builder = Builder { spec, lexer, grammar, spellings: FxHashMap::default(), metavars: FxHashMap::default() };
    builder.grammar.conclusions = spec.defns.iter().map(|_| builder.goal()).collect();
    for (id, _) in spec.all_metavars() {
        let symbol = builder.sort(Sort::Metavar(id), false);
        builder.add(2 * count, vec![symbol], Action::Pass);
    }
    let has_concrete = spec.sources.iter().any(|source| source.text.contains(":concrete:"));
    for (id, nonterminal) in spec.all_nonterminals() {
        builder.nonterminal(id, nonterminal);
        if has_concrete && has_concrete_syntax(spec, id) {
            builder.concrete_nonterminal(id, nonterminal);
        }
    }
    builder.priorities();
    builder.grammar
}

fn has_concrete_syntax(spec: &Spec, id: NonterminalId) -> bool {
    let nonterminal = &spec[id];
    !nonterminal.is_notation()
        && hom(&nonterminal.homs, "phantom").is_none()
        && spec.subrules.iter().all(|subrule| subrule.lower != id)
}

/// Whether the production only leads from `formula` or `judgement` towards the form of a judgement.
fn is_wrapper(spec: &Spec, production: &Production) -> bool {
    let owner = spec[production.nonterminal].name.as_str();
    match production.elements.as_slice() {
        [Element::Var(var)] => owner == "judgement" || owner == "formula" && spec.sort_name(var.sort) == "judgement",
        _ => false,
    }
}

struct Builder<'a, 'b> {
    spec: &'a Spec,
    lexer: &'a mut Lexer<'b>,
    grammar: Grammar,
    spellings: FxHashMap<(ProductionId, Spelling), Vec<AlternativeId>>,
    metavars: FxHashMap<(Sort, bool), Symbol>,
}

impl Builder<'_, '_> {
    fn goal(&mut self) -> Goal {
        self.grammar.may_be_empty.push(true);
        self.grammar.may_be_empty.len() - 1
    }

    fn add(&mut self, goal: Goal, symbols: Vec<Symbol>, action: Action) -> AlternativeId {
        self.grammar.alternatives.push(Alternative { goal, symbols, action, forbids: vec![], is_restricted: false });
        self.grammar.alternatives.len() - 1
    }

    fn token(&mut self, token: Token) -> Symbol {
        Symbol::Token(self.lexer.intern(token))
    }

    fn notation(&mut self, text: &str) -> Symbol {
        self.token(Token::Notation(text.into()))
    }

    fn nonterminal(&mut self, id: NonterminalId, nonterminal: &Nonterminal) {
        for sort in [id].into_iter().chain(self.spec.below(id).into_iter().filter(|lower| *lower != id)) {
            let variable = self.token(Token::Var(Sort::Nonterminal(sort)));
            self.add(id.0, vec![variable], Action::Pass);
        }
        if !nonterminal.is_implicit {
            self.add(self.grammar.anything, vec![Symbol::Goal(id.0)], Action::Pass);
        }
        for &production_id in &nonterminal.productions {
            let production = &self.spec[production_id];
            let action = if is_wrapper(self.spec, production) { Action::Pass } else { Action::Node(production_id) };
            let plain = self.elements(&production.elements, false);
            let mut marks = hom(&production.homs, "disambiguate").unwrap_or_default().split_whitespace();
            let opening = marks.next().map_or_else(|| format!(":{}:", production.name), String::from);
            let mut named = vec![self.notation(&opening)];
            named.extend(&plain);
            named.extend(marks.next().map(|closing| self.notation(closing)));
            let conclusion = production.defn.map(|defn| self.grammar.conclusions[defn.0]);
            for (spelling, symbols) in [(Spelling::Plain, plain), (Spelling::Named, named)] {
                let goals = [id.0].into_iter().chain(conclusion);
                let alternatives = goals.map(|goal| self.add(goal, symbols.clone(), action)).collect();
                self.spellings.insert((production_id, spelling), alternatives);
            }
        }
    }

    fn concrete_nonterminal(&mut self, id: NonterminalId, nonterminal: &Nonterminal) {
        let goal = self.spec.nonterminals.len() + id.0;
        let mark = self.notation(":concrete:");
        self.add(id.0, vec![mark, Symbol::Goal(goal)], Action::Pass);
        for &production_id in &nonterminal.productions {
            let production = &self.spec[production_id];
            if production.has_category("S") || !production.has_category("M") {
                let symbols = self.elements(&production.elements, true);
                let alternative = self.add(goal, symbols, Action::Node(production_id));
                self.spellings.insert((production_id, Spelling::Concrete), vec![alternative]);
            }
        }
    }

    fn elements(&mut self, elements: &[Element], concrete: bool) -> Vec<Symbol> {
        let symbols = elements.iter().filter_map(|element| match element {
            Element::Terminal(terminal) if terminal.text.is_empty() => None,
            Element::Terminal(terminal) => Some(self.token(Token::Terminal(terminal.text.clone()))),
            Element::Var(var) => Some(self.sort(var.sort, concrete)),
            Element::List(list) => Some(self.list(list, concrete)),
        });
        symbols.collect()
    }

    fn sort(&mut self, sort: Sort, concrete: bool) -> Symbol {
        if let Some(symbol) = self.metavars.get(&(sort, concrete)) {
            return *symbol;
        }
        let token = match sort {
            Sort::Nonterminal(id) => {
                return Symbol::Goal(id.0 + if concrete { self.spec.nonterminals.len() } else { 0 });
            }
            Sort::Metavar(id) if concrete => Token::Constant(id),
            Sort::Metavar(_) => Token::Var(sort),
        };
        let symbol = self.token(token);
        self.metavars.insert((sort, concrete), symbol);
        symbol
    }

    fn list(&mut self, list: &ListElement, concrete: bool) -> Symbol {
        let [whole, items, one, many] = [(); 4].map(|()| self.goal());
        let separator = list.separator.iter().filter(|separator| !separator.text.is_empty());
        let separator: Vec<Symbol> = separator.map(|sign| self.token(Token::Separator(sign.text.clone()))).collect();
        self.grammar.may_be_empty[one] = !separator.is_empty();
        let action = Action::List { min_length: list.bounds.min_length };
        self.add(whole, Vec::new(), action);
        self.add(whole, vec![Symbol::Goal(items)], action);
        let body = self.elements(&list.body, concrete);
        self.add(one, body, Action::One);
        for item in [one, many] {
            self.add(items, vec![Symbol::Goal(item)], Action::Items);
            let symbols = [&[Symbol::Goal(item)], separator.as_slice(), &[Symbol::Goal(items)]].concat();
            let longer = self.add(items, symbols, Action::Items);
            if item == one {
                // Keeps a list whose items can be such lists themselves flat.
                self.forbid(longer, longer, Relation::Right);
            }
        }
        if !concrete {
            self.list_forms(many, Symbol::Goal(one), &separator);
        }
        Symbol::Goal(whole)
    }

    fn list_forms(&mut self, goal: Goal, one: Symbol, separator: &[Symbol]) {
        let [open, middle, within, close] = ["</", "//", "IN", "/>"].map(|text| self.notation(text));
        let [index, lower, upper] = [Token::Index, Token::LowerBound, Token::UpperBound].map(|token| self.token(token));
        let comprehension = |range: &[Symbol]| [&[open, one, middle, index], range, &[close]].concat();
        self.add(goal, comprehension(&[]), Action::Comprehension { min_length: 0 });
        self.add(goal, comprehension(&[within, index]), Action::Comprehension { min_length: 0 });
        for (min_length, dots) in DOTS.into_iter().enumerate() {
            let dots = self.notation(dots);
            self.add(goal, [&[one], separator, &[dots], separator, &[one]].concat(), Action::Dots { min_length });
            self.add(goal, comprehension(&[within, lower, dots, upper]), Action::Comprehension { min_length });
        }
    }

    fn forbid(&mut self, whole: AlternativeId, part: AlternativeId, relation: Relation) {
        self.grammar.alternatives[whole].forbids.push((part, relation));
        self.grammar.alternatives[part].is_restricted = true;
    }

    /// As in Ott, `:name:` lifts `<=` from the part that it marks, and associativity from the whole.
    fn priorities(&mut self) {
        use Spelling::{Concrete, Named, Plain};
        for priority in &self.spec.priorities {
            let marked = if priority.relation == Relation::Below { (Named, Plain) } else { (Plain, Named) };
            for (whole, part) in [(Plain, Plain), (Concrete, Concrete), marked] {
                let [wholes, parts] = [(priority.second, whole), (priority.first, part)]
                    .map(|key| self.spellings.get(&key).cloned().unwrap_or_default());
                for whole in wholes {
                    parts.iter().for_each(|part| self.forbid(whole, *part, priority.relation));
                }
            }
        }
    }
}
