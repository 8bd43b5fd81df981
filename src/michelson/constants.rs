//! Global constants: expressions that the chain keeps under their hashes, and puts in place of `constant "expr…"`.

use std::collections::BTreeMap;

use super::limits::{MAX_DEPTH, MAX_EXPANDED_NODES};
use super::{Error, Located, Micheline, Prim, grow, key_hash_of_packed};

/// Each as it was registered, so it may name others. None can name itself, since its name is its hash.
#[derive(Clone, Debug, Default)]
pub struct Constants(BTreeMap<String, Micheline>);

fn is_constant(node: &Micheline) -> bool {
    matches!(node, Micheline::App(Prim::constant, ..))
}

impl Constants {
    /// Gives its hash.
    pub fn register(&mut self, value: Micheline) -> String {
        let hash = key_hash_of_packed(&value.to_binary());
        self.0.insert(hash.clone(), value);
        hash
    }

    /// The expression with no constant left. The nodes that one stands for have its place.
    pub fn expand(&self, written: &Located) -> Result<Located, Error> {
        let mut room = MAX_EXPANDED_NODES;
        written.substitute(&mut |node| is_constant(node).then(|| self.expanded(node, 0, &mut room)).transpose())
    }

    fn expanded(&self, node: &Micheline, depth: usize, room: &mut usize) -> Result<Micheline, String> {
        let too_large =
            || format!("this constant is over the limit of {MAX_EXPANDED_NODES} nodes or {MAX_DEPTH} levels");
        *room = room.checked_sub(1).filter(|_| depth <= MAX_DEPTH).ok_or_else(too_large)?;
        let mut inner = |node| grow(|| self.expanded(node, depth + 1, room));
        match (is_constant(node), node.children(), node.annotations()) {
            (false, children, _) => {
                children.iter().map(inner).collect::<Result<_, _>>().map(|it| node.with_children(it))
            }
            (true, [Micheline::String(hash)], []) => inner(
                self.0
                    .get(hash)
                    .ok_or_else(|| format!("the value of the global constant `{hash:.60}` is not given"))?,
            ),
            _ => Err("`constant` takes the hash of an expression, and no annotation".to_owned()),
        }
    }

    /// The converse of [`Constants::expand`], for each constant that `script` names and that is longer than its name.
    pub fn contract(&self, expanded: &Micheline, script: &Micheline) -> Micheline {
        let named = script.nodes().filter(|node| is_constant(node)).filter_map(|name| {
            let value = self.expanded(name, 0, &mut { MAX_EXPANDED_NODES }).ok()?;
            (value.binary_size() > name.binary_size()).then_some((value, name))
        });
        replace(expanded, &named.collect())
    }
}

fn replace(node: &Micheline, names: &BTreeMap<Micheline, &Micheline>) -> Micheline {
    match names.get(node) {
        Some(&name) => name.clone(),
        None if names.is_empty() => node.clone(),
        None => node.with_children(node.children().iter().map(|child| grow(|| replace(child, names))).collect()),
    }
}
