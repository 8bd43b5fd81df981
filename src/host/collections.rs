//! Lists, and the persistent tables behind sets, maps and big maps.

use rpds::RedBlackTreeMapSync;

use super::Host;
use super::values::{self, cells, elements, list};
use crate::engine::functions::{Answer, Collections, Halt};
use crate::michelson::Value;
use crate::term::{Term, Terms};

/// About what a node of the tree takes.
const TREE_NODE: usize = 96;

#[derive(Clone)]
pub(super) struct Table {
    key_type: Term,
    /// Each key and its value, under the key as Michelson has it, which gives the order.
    pub entries: RedBlackTreeMapSync<Value, [Term; 2]>,
}

impl Table {
    pub fn of(terms: &Terms, table: Term) -> Answer<&Table> {
        terms.downcast(table).ok_or(Halt::Undefined)
    }

    pub fn build(terms: &mut Terms, key_type: Term, entries: Vec<(Value, [Term; 2])>) -> Term {
        let size = (entries.len() + 1) * 2 * TREE_NODE;
        terms.opaque(Table { key_type, entries: entries.into_iter().collect() }, size)
    }

    /// After one change, it shares all but a path with the table that it came from.
    fn changed(self, terms: &mut Terms) -> Term {
        let path = (self.entries.size() + 1).ilog2() as usize + 3;
        terms.opaque(self, path * TREE_NODE)
    }
}

impl Host<'_> {
    fn keyed(&mut self, terms: &mut Terms, table: Term, key: Term) -> Answer<(Table, Value)> {
        let table = Table::of(terms, table)?.clone();
        let key = self.michelson_value(terms, key, table.key_type)?;
        Ok((table, key))
    }
}

impl Collections for Host<'_> {
    fn number_length(&mut self, terms: &mut Terms, val: Term) -> Answer<Term> {
        let (mut unmeasured, mut length) = (Vec::new(), 0);
        for (cell, _) in cells(terms, val) {
            if let Some(&known) = self.lengths.get(&cell) {
                length = known;
                break;
            }
            unmeasured.push(cell);
        }
        for cell in unmeasured.into_iter().rev() {
            length += 1;
            self.lengths.insert(cell, length);
        }
        Ok(terms.number(length))
    }

    fn value_list(&mut self, terms: &mut Terms, rows: Term) -> Answer<Term> {
        let elements = terms.children(rows).to_vec();
        Ok(list(terms, &elements))
    }

    fn table_build(&mut self, terms: &mut Terms, ty: Term, rows: Term) -> Answer<Term> {
        let key_type = *terms.children(ty).first().ok_or(Halt::Undefined)?;
        let rows: Vec<[Term; 2]> = terms.children(rows).as_chunks().0.to_vec();
        let entries = rows.into_iter().map(|row| Ok((self.michelson_value(terms, row[0], key_type)?, row)));
        let entries = entries.collect::<Answer<_>>()?;
        Ok(Table::build(terms, key_type, entries))
    }

    fn table_insert(&mut self, terms: &mut Terms, table: Term, val1: Term, val2: Term) -> Answer<Term> {
        let (mut table, key) = self.keyed(terms, table, val1)?;
        table.entries.insert_mut(key, [val1, val2]);
        Ok(table.changed(terms))
    }

    fn table_remove(&mut self, terms: &mut Terms, table: Term, val: Term) -> Answer<Term> {
        let (mut table, key) = self.keyed(terms, table, val)?;
        table.entries.remove_mut(&key);
        Ok(table.changed(terms))
    }

    fn number_count(&mut self, terms: &mut Terms, table: Term) -> Answer<Term> {
        Ok(terms.number(Table::of(terms, table)?.entries.size()))
    }

    fn value_lookup(&mut self, terms: &mut Terms, val: Term, table: Term) -> Answer<Term> {
        let (table, key) = self.keyed(terms, table, val)?;
        Ok(values::option(terms, table.entries.get(&key).map(|&[_, value]| value)))
    }

    fn formula_holds(&mut self, terms: &mut Terms, table: Term, val: Term) -> Answer<bool> {
        self.keyed(terms, table, val).map(|(table, key)| table.entries.contains_key(&key))
    }

    fn formula_keyed(&mut self, terms: &mut Terms, table: Term, ty: Term) -> Answer<bool> {
        Ok(Table::of(terms, table)?.key_type == ty)
    }

    fn value_keys(&mut self, terms: &mut Terms, table: Term) -> Answer<Term> {
        let keys: Vec<_> = Table::of(terms, table)?.entries.values().map(|&[key, _]| key).collect();
        Ok(list(terms, &keys))
    }

    fn value_bindings(&mut self, terms: &mut Terms, table: Term) -> Answer<Term> {
        let entries = Table::of(terms, table)?.entries.clone();
        let pairs: Vec<_> = entries.values().map(|&[key, value]| values::pair(terms, key, value)).collect();
        Ok(list(terms, &pairs))
    }

    fn value_reversed(&mut self, terms: &mut Terms, val: Term) -> Answer<Term> {
        let mut elements = elements(terms, val);
        elements.reverse();
        Ok(list(terms, &elements))
    }
}
