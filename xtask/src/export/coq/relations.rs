//! The rules with everything said that the engine does unasked, as inference rules for Ott.
//!
//! They are written from the steps that `regen` compiles, which are what the engine runs. A judgement that threads an
//! environment, may end the call, or makes fresh names becomes a relation `NAME_run` with positions for that, and
//! `NAME` itself is then that relation on a closed environment. For example, `eval_instr_seq` becomes
//!
//! ```text
//! eval_instr_run I1 r (Gives r') -> eval_instr_run I2 r' (Gives r'') -> eval_instr_run (I1 ; I2) r (Gives r'')
//! ```
//!
//! and two more rules, in which the first premise or the second `Aborts`.

use std::collections::BTreeMap;

use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;

use super::effects::{Effects, Thread};
use super::notation::{Notation, Phrase, application, sorts_of};
use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::{DefnId, Element, FileId, Production, ProductionId, Sort};
use crate::regen::language::{Atom, Kind, Language};
use crate::regen::rules::Tables;
use crate::regen::rules::model::Mode;

#[derive(Clone)]
pub struct Premise {
    pub text: String,
    /// The relation that it mentions.
    pub uses: Option<String>,
}

pub struct Inference {
    pub name: String,
    pub fragment: FileId,
    pub premises: Vec<Premise>,
    pub conclusion: String,
}

#[derive(Default)]
pub struct Relation {
    pub sorts: Vec<String>,
    pub inferences: Vec<Inference>,
}

pub struct Relations<'a> {
    pub language: &'a Language<'a>,
    pub tables: &'a Tables,
    pub effects: &'a Effects<'a>,
    pub notation: Notation,
    pub by_name: BTreeMap<String, Relation>,
    /// What could not be said.
    pub warnings: Vec<Diagnostic>,
}

/// A relation applied to its positions.
pub struct Claim {
    pub relation: String,
    pub positions: Vec<Phrase>,
}

impl Claim {
    pub fn premise(&self) -> Premise {
        let text = application(&self.relation, self.positions.iter().map(|it| it.text.as_str()));
        Premise { text, uses: Some(self.relation.clone()) }
    }
}

impl<'a> Relations<'a> {
    pub fn new(language: &'a Language<'a>, tables: &'a Tables, effects: &'a Effects<'a>) -> Self {
        let (notation, by_name, warnings) = Default::default();
        Self { language, tables, effects, notation, by_name, warnings }
    }

    pub fn declare(&mut self, claim: &Claim) -> &mut Relation {
        let sorts = sorts_of(&claim.positions);
        self.by_name.entry(claim.relation.clone()).or_insert(Relation { sorts, inferences: Vec::new() })
    }

    /// The relations that are defined together, each group after those that it uses.
    pub fn groups(&self) -> Vec<Vec<(&str, &Relation)>> {
        let mut uses = DiGraphMap::<&str, ()>::new();
        for (name, relation) in &self.by_name {
            uses.add_node(name);
            for used in relation.inferences.iter().flat_map(|it| &it.premises).filter_map(|it| it.uses.as_deref()) {
                uses.add_edge(name, used, ());
            }
        }
        let members = |group: Vec<&str>| {
            let all = self.by_name.iter().map(|(name, relation)| (name.as_str(), relation));
            all.filter(|(name, _)| group.contains(name)).collect()
        };
        tarjan_scc(&uses).into_iter().map(members).collect()
    }

    /// Whether the judgement needs more positions than its form has.
    pub fn is_extended(&self, judgement: DefnId) -> bool {
        let Effects { threads, aborting, numbered, .. } = self.effects;
        threads.contains_key(&judgement) || aborting.contains(&judgement) || numbered.contains(&judgement)
    }

    pub fn name(&self, judgement: DefnId) -> String {
        match self.language.spec[judgement].name.as_str() {
            name if self.is_extended(judgement) => format!("{name}_run"),
            // In Coq this name is for the typing of every value, which `rules.ott` defines at its end.
            "typing_val" => "typing_literal".to_owned(),
            name => name.to_owned(),
        }
    }

    /// The positions of the judgement's form that have one of these modes.
    pub fn positions(&self, judgement: DefnId, wanted: &[Mode]) -> Vec<&'a Element> {
        let spec = self.language.spec;
        let all = spec[spec[judgement].form].fields().zip(&self.tables.judgements[judgement.0].modes);
        all.filter(|(_, mode)| wanted.contains(mode)).map(|(field, _)| field).collect()
    }

    /// A metavariable goes by the nonterminal that wraps it, so that `id` and `l` may stand for each other.
    pub fn sort(&self, sort: Sort) -> String {
        let wraps = |(id, production): &(ProductionId, &Production)| {
            matches!(sort, Sort::Metavar(_))
                && *self.language.kind(*id) == Kind::Transparent
                && matches!(production.elements.as_slice(), [Element::Var(var)] if var.sort == sort)
        };
        let wrapper = self.language.spec.all_productions().find(wraps).map(|(_, it)| Sort::Nonterminal(it.nonterminal));
        self.language.spec.sort_name(wrapper.unwrap_or(sort)).to_owned()
    }

    pub fn sort_of_atom(&self, atom: Atom) -> String {
        let found = self.language.sorts().find(|&sort| self.language.atom(sort) == Some(atom));
        found.map(|sort| self.sort(sort)).unwrap_or_default()
    }

    pub fn sort_made_by(&self, production: ProductionId) -> String {
        self.sort(Sort::Nonterminal(self.language.spec[production].nonterminal))
    }

    pub fn sort_of_field(&mut self, field: &Element) -> String {
        match field {
            Element::Var(var) => self.sort(var.sort),
            _ => {
                let row = self.row_sorts(field);
                self.notation.sort("list", &row)
            }
        }
    }

    pub fn row_sorts(&mut self, field: &Element) -> Vec<String> {
        let Element::List(list) = field else { return Vec::new() };
        let fields = list.body.iter().filter(|element| !matches!(element, Element::Terminal(_)));
        fields.map(|field| self.sort_of_field(field)).collect()
    }

    /// The sorts of a label and of what it holds, in a production of records.
    pub fn field_sorts(&mut self, record: ProductionId) -> Vec<String> {
        self.language.spec[record].fields().next().map(|fields| self.row_sorts(fields)).unwrap_or_default()
    }

    pub fn sort_of_thread(&mut self, thread: Thread) -> String {
        match thread {
            Thread::Status => self.notation.plain_sort("status"),
            Thread::Variables(record) => {
                let row = self.field_sorts(record);
                self.notation.sort("list", &row)
            }
            Thread::Flow(record) => {
                let row = self.field_sorts(record);
                self.notation.sort("flow", row.get(1..).unwrap_or_default())
            }
        }
    }
}
