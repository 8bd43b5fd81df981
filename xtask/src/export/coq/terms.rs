//! Writes the terms of a rule. What may go wrong while a term is built becomes a premise before it.

use super::effects::is_fresh;
use super::notation::{FORMULA, Phrase, sorts_of, tuple};
use super::relations::Premise;
use super::supplement::{Outcome, constructor, meaning};
use super::writer::Writer;
use crate::ott::model::{Element, ProductionId};
use crate::regen::language::Atom;
use crate::regen::rules::model::{Part, Tree};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Match,
    Build,
}

/// A stretch of a list.
pub enum Piece {
    Row(Vec<Phrase>),
    List(Phrase),
}

impl Writer<'_, '_> {
    /// The trees, which stand for these fields.
    pub fn terms<'e>(
        &mut self,
        trees: &[Tree],
        fields: impl IntoIterator<Item = &'e Element>,
        how: Use,
    ) -> Vec<Phrase> {
        let term = |(tree, field): (&Tree, &Element)| {
            let sort = self.relations.sort_of_field(field);
            self.term_or_empty(tree, &sort, how)
        };
        trees.iter().zip(fields).map(term).collect()
    }

    pub fn term(&mut self, tree: &Tree, how: Use) -> Phrase {
        self.term_or_empty(tree, "", how)
    }

    /// The sort is needed only for a tree that holds nothing.
    pub fn term_or_empty(&mut self, tree: &Tree, sort: &str, how: Use) -> Phrase {
        match tree {
            Tree::Slot(slot) | Tree::Item(slot) => self.kept.get(slot).cloned().unwrap_or_else(|| self.slot(*slot)),
            Tree::Keep(slot, tree) => {
                let phrase = self.term_or_empty(tree, sort, how);
                self.kept.insert(*slot, phrase.clone());
                phrase
            }
            Tree::Bottom => self.fresh(sort),
            Tree::Name(name) if is_fresh(name) => {
                let operands = [self.literal(Atom::Name, name), self.number()];
                self.relations.notation.call(&operands[0].sort, "fresh_name", &operands)
            }
            Tree::Name(name) => self.literal(Atom::Name, name),
            Tree::Text(text) => self.literal(Atom::Text, text),
            Tree::Number(digits) => self.literal(Atom::Number, digits),
            Tree::List(parts) => self.rows(parts, sort, how),
            Tree::Node(production, children) => self.node(*production, children, how),
            Tree::Call(function, arguments) => self.function(*function, arguments),
            Tree::Join(record, parts) => self.join(*record, parts),
        }
    }

    pub fn literal(&mut self, atom: Atom, text: &str) -> Phrase {
        let hom = if atom == Atom::Number { format!("{text}%Z") } else { format!("\"{}\"", text.replace('"', "\"\"")) };
        let sort = self.relations.sort_of_atom(atom);
        self.relations.notation.apply(&sort, text, &hom, &[])
    }

    pub fn rows(&mut self, parts: &[Part], sort: &str, how: Use) -> Phrase {
        let mut pieces = Vec::new();
        for part in parts {
            let row = |this: &mut Self| part.row().iter().map(|tree| this.term(tree, how)).collect::<Vec<_>>();
            pieces.push(match part {
                Part::Row(_) => Piece::Row(row(self)),
                Part::Rows { count, min, .. } => {
                    let (row, index) = self.within(*count, row);
                    let list = self.relations.notation.comprehension(&row, &index);
                    if how == Use::Match && self.counts[count].1 < *min {
                        self.counts.insert(*count, (index, *min));
                        let (hom, operands) = (format!("at_least {min} [[0]]"), std::slice::from_ref(&list));
                        let formula =
                            self.relations.notation.apply(FORMULA, &format!("at_least_{min}"), &hom, operands);
                        self.require(formula);
                    }
                    Piece::List(list)
                }
            });
        }
        self.list(pieces, sort)
    }

    /// The sort is needed only if there is no piece.
    pub fn list(&mut self, pieces: Vec<Piece>, sort: &str) -> Phrase {
        if let [Piece::List(only)] = pieces.as_slice() {
            return only.clone();
        }
        let (mut hom, mut operands, mut sort) = (String::new(), Vec::new(), sort.to_owned());
        for piece in pieces {
            match piece {
                Piece::Row(row) => {
                    hom += &format!("{} :: ", tuple(operands.len(), row.len()));
                    sort = self.relations.notation.sort("list", &sorts_of(&row));
                    operands.extend(row);
                }
                Piece::List(list) => {
                    hom += &format!("[[{}]] ++ ", operands.len());
                    sort.clone_from(&list.sort);
                    operands.push(list);
                }
            }
        }
        let hom = hom.strip_suffix(" ++ ").map_or(format!("{hom}nil"), str::to_owned);
        self.relations.notation.apply(&sort, "list", &hom, &operands)
    }

    pub fn construct(&mut self, production: ProductionId, children: &[Phrase]) -> Phrase {
        let (spec, sort) = (self.relations.language.spec, self.relations.sort_made_by(production));
        self.relations.notation.apply(&sort, &spec[production].name, &meaning(spec, production).0, children)
    }

    fn node(&mut self, production: ProductionId, trees: &[Tree], how: Use) -> Phrase {
        let declared = &self.relations.language.spec[production];
        let mut children = self.terms(trees, declared.fields(), how);
        for (tree, child) in trees.iter().zip(&mut children).filter(|_| declared.has_category("Sorted")) {
            if let Tree::List(parts) = tree.bare() {
                *child = self.sorted(parts, child.clone(), how);
            }
        }
        let mut node = self.construct(production, &children);
        // A node that a rule builds is no occurrence in the program, so nothing is known of its types.
        for recall in self.relations.effects.recalls.iter().filter(|recall| recall.asked.contains(&production)) {
            let recalled = self.relations.sort_made_by(recall.function);
            let sort = self.relations.notation.sort("option", &[recalled]);
            let note =
                if how == Use::Match { self.fresh(&sort) } else { self.relations.notation.call(&sort, "None", &[]) };
            node = self.relations.notation.call(&node.sort.clone(), &recall.wrapper, &[node, note]);
        }
        node
    }

    /// The engine holds no `Sorted` node that is out of order: it sorts what it builds, and refuses a repeated label.
    fn sorted(&mut self, parts: &[Part], rows: Phrase, how: Use) -> Phrase {
        let is_fixed = |part: &Part| matches!(part, Part::Row(row) if matches!(row.first(), Some(Tree::Name(_))));
        if matches!(parts, [Part::Row(_)]) || parts.iter().all(is_fixed) {
            return rows;
        }
        let first_column = |part: &Part| match part {
            Part::Row(row) => Part::Row(row.iter().take(1).cloned().collect()),
            Part::Rows { count, row, .. } => {
                Part::Rows { count: *count, min: 0, row: row.iter().take(1).cloned().collect() }
            }
        };
        let labels = self.rows(&parts.iter().map(first_column).collect::<Vec<_>>(), "", Use::Build);
        if self.increasing.contains(&labels.text) {
            return rows;
        }
        if how == Use::Match {
            self.increasing.insert(labels.text.clone());
            self.require_call("increasing", &[labels]);
            return rows;
        }
        let others = ", _".repeat(parts.first().map_or(0, |part| part.row().len().saturating_sub(1)));
        let hom = format!("sort_by (fun '(key{others}) => key) [[0]]");
        self.unwrap(
            |this, sort| this.relations.notation.apply(sort, "sort", &hom, std::slice::from_ref(&rows)),
            &rows.sort,
        )
    }

    fn function(&mut self, function: ProductionId, arguments: &[Tree]) -> Phrase {
        let (spec, sort) = (self.relations.language.spec, self.relations.sort_made_by(function));
        let (arguments, (hom, result)) =
            (self.terms(arguments, spec[function].fields(), Use::Build), meaning(spec, function));
        let call =
            |this: &mut Self, sort: &str| this.relations.notation.apply(sort, &spec[function].name, &hom, &arguments);
        match result {
            Outcome::Total => call(self, &sort),
            Outcome::Partial => self.unwrap(call, &sort),
            Outcome::Aborting => {
                let result = self.fresh(&sort);
                let [gives, aborts] = self.answers(std::slice::from_ref(&result));
                let call = call(self, &gives.sort);
                let text = self.relations.notation.equal(call.clone(), aborts).text;
                self.may_abort(Premise { text, uses: None });
                self.require_equal(call, gives);
                result
            }
        }
    }

    fn join(&mut self, record: ProductionId, parts: &[Part]) -> Phrase {
        let sort = self.relations.sort_made_by(record);
        let list = self.relations.notation.sort("list", std::slice::from_ref(&sort));
        let (records, name) = (self.rows(parts, &list, Use::Build), constructor(&self.relations.language.spec[record]));
        let hom = format!("join {name} (fun '({name} fields) => fields) [[0]]");
        self.unwrap(|this, sort| this.relations.notation.apply(sort, "join", &hom, &[records]), &sort)
    }
}
