//! Turns a model into calls.
//!
//! A model says which conditions hold, which terms are equal, and what the numbers are. Terms with one normal form get
//! one value, and others get distinct ones. A collection is made to give what the model has read from it: if
//! `GET k m` is `Some 3` there, `m` gets that entry. What the model leaves open is random, so each call is another.

use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Input;
use super::random::{CONTEXT, Generator, MOST_ELEMENTS, add_entrypoint, collection, element_type, nearest, set};
use crate::michelson::{Context, Micheline, Prim, Type, Value, grow};
use crate::prove::execute::Case;
use crate::prove::logic::{Head, Node, Term, Terms, Typed, sides};

/// An application that the model's conditions hold, with its operands in normal form.
#[derive(Clone)]
struct Use {
    head: Head,
    operands: Vec<Typed>,
    result: Typed,
}

pub(super) struct Guide<'a> {
    terms: &'a mut Terms,
    case: &'a mut Case,
    /// The conditions that matter to the model.
    relevant: FxHashSet<Term>,
    /// By their last operand.
    uses: FxHashMap<Term, Vec<Use>>,
    /// For a term in normal form, an application that is equal to it.
    definitions: FxHashMap<Term, Term>,
    /// Of the call that is being made.
    values: FxHashMap<Term, Option<Value>>,
    lookups: Vec<(Value, String, Type)>,
}

impl<'a> Guide<'a> {
    pub fn new(terms: &'a mut Terms, case: &'a mut Case) -> Guide<'a> {
        let atoms = case.model.relevant().to_vec();
        let definitions = case.model.rules().iter().map(|(&old, &new)| (new, old)).collect();
        let (relevant, uses, values, lookups) = Default::default();
        let mut guide = Guide { terms, case, relevant, uses, definitions, values, lookups };
        let (mut pending, mut seen, mut applications) = (Vec::new(), FxHashSet::default(), FxHashSet::default());
        for atom in atoms {
            let normal = guide.case.model.normal_atom(guide.terms, atom);
            guide.relevant.extend([atom, normal]);
            pending.push(normal);
        }
        pending.extend(guide.case.model.rules().keys());
        while let Some(term) = pending.pop() {
            if !seen.insert(term) {
                continue;
            }
            pending.extend(guide.terms.children(term));
            if let Node::Apply(id, _, comb) = guide.terms.node(term)
                && applications.insert((id, comb))
            {
                let function = guide.terms.function(id);
                let operands = guide.terms.operands(&function, comb);
                let result = Typed { term: guide.terms.apply(id, comb).result, ty: function.result.clone() };
                let Some(last) = operands.last().map(|it| it.term) else { continue };
                guide.uses.entry(last).or_default().push(Use { head: function.head.clone(), operands, result });
            }
        }
        guide
    }

    pub fn numbers(&self) -> Vec<BigInt> {
        self.case.model.numbers.values().cloned().collect()
    }

    pub fn input(&mut self, view: Option<String>, generator: &mut Generator) -> Option<Input> {
        (self.values, self.lookups) = Default::default();
        let mut context = Context::default();
        for (prim, ty) in CONTEXT {
            let term = self.terms.instruction(prim, &[])?.term;
            if matches!(prim, Prim::SOURCE | Prim::SELF_ADDRESS) {
                let normal = self.case.model.normal(self.terms, term);
                let address = Value::Address(generator.destination(prim == Prim::SOURCE).into());
                self.values.entry(normal).or_insert(Some(address));
            }
            set(&mut context, prim, self.value(term, &ty.into(), generator)?);
        }
        let Typed { term, ty } = self.case.argument.clone();
        let both = self.value(term, &ty, generator)?;
        for (address, name, ty) in &self.lookups {
            if let Value::Address(address) = address {
                add_entrypoint(&mut context, address, name, ty);
            }
        }
        both.as_pair().map(|(argument, storage)| Input {
            view,
            argument: argument.clone(),
            storage: storage.clone(),
            context,
        })
    }

    fn truth(&mut self, condition: Term, generator: &mut Generator) -> bool {
        let is_free = matches!(self.terms.node(condition), Node::Apply(..)) && !self.relevant.contains(&condition);
        if is_free { generator.below(2) == 0 } else { self.case.model.value(self.terms, condition) }
    }

    fn value(&mut self, term: Term, ty: &Type, generator: &mut Generator) -> Option<Value> {
        match (self.terms.node(term), sides(ty)) {
            (Node::Pair(left, right), Some([first, second])) => {
                let left = grow(|| self.value(left, &first, generator))?;
                Some(Value::pair(left, grow(|| self.value(right, &second, generator))?))
            }
            (Node::Variant(tag, left, right), Some([first, second])) => {
                let is_right = self.truth(tag, generator);
                let payload = grow(|| {
                    if is_right { self.value(right, &second, generator) } else { self.value(left, &first, generator) }
                })?;
                Some(match ty.prim() {
                    Prim::option => Value::option(is_right.then_some(payload)),
                    _ => [Value::left, Value::right][usize::from(is_right)](payload),
                })
            }
            _ if ty.prim() == Prim::bool => Some(Value::Bool(self.truth(term, generator))),
            _ if matches!(ty.prim(), Prim::int | Prim::nat | Prim::mutez | Prim::timestamp) => {
                nearest(self.number(term, generator), ty.prim())
            }
            _ => {
                let normal = self.case.model.normal(self.terms, term);
                if let Some(known) = self.values.get(&normal) {
                    return known.clone().or_else(|| generator.distinct(ty));
                }
                self.values.insert(normal, None);
                let value = grow(|| self.leaf(normal, ty, generator));
                self.values.insert(normal, value.clone());
                self.note_lookups(normal, value.as_ref()?, generator);
                value
            }
        }
    }

    fn number(&mut self, term: Term, generator: &mut Generator) -> BigInt {
        let normal = self.case.model.normal(self.terms, term);
        let sum = self.terms.linear(normal);
        let parts = sum.coefficients().iter().map(|(monomial, factor)| {
            let free = || self.values.entry(*monomial).or_insert_with(|| Some(Value::int(generator.number()))).clone();
            match self.case.model.numbers.get(monomial).cloned().map(Value::int).or_else(free) {
                Some(Value::Int(number)) => factor * &*number,
                _ => BigInt::ZERO,
            }
        });
        parts.sum::<BigInt>() + &sum.constant
    }

    fn leaf(&mut self, normal: Term, ty: &Type, generator: &mut Generator) -> Option<Value> {
        if let Node::Constant(value) = self.terms.node(normal) {
            return Some(value);
        }
        let uses = self.uses.get(&normal).cloned().unwrap_or_default();
        let definitions = [Some(normal), self.definitions.get(&normal).copied()];
        match ty.prim() {
            Prim::list | Prim::set | Prim::map | Prim::big_map => self.collection(normal, &uses, ty, generator),
            Prim::address if uses.iter().any(|it| matches!(it.head, Head::Instruction(Prim::CONTRACT, _))) => {
                Some(Value::Address(generator.destination(false).into()))
            }
            _ if let Some(value) = definitions.into_iter().flatten().find_map(|it| self.computed(it, generator)) => {
                Some(value)
            }
            Prim::string | Prim::bytes if let Some(size) = self.size(&uses, generator) => {
                let letters = String::from_iter((0..size).map(|_| char::from(b'a' + generator.below(26) as u8)));
                Some(if ty.prim() == Prim::bytes {
                    Value::bytes(letters.into_bytes())
                } else {
                    Value::String(letters.into())
                })
            }
            _ => generator.distinct(ty),
        }
    }

    /// The value of an instruction such as `SHA256`, from those of its operands.
    fn computed(&mut self, term: Term, generator: &mut Generator) -> Option<Value> {
        let Node::Apply(id, 0, comb) = self.terms.node(term) else { return None };
        let function = self.terms.function(id);
        let (Head::Instruction(prim, None), operands) = (&function.head, self.terms.operands(&function, comb)) else {
            return None;
        };
        let values = operands.iter().map(|it| self.value(it.term, &it.ty, generator)).collect::<Option<Vec<_>>>()?;
        self.terms.compute(*prim, &values)
    }

    fn size(&mut self, uses: &[Use], generator: &mut Generator) -> Option<usize> {
        let size = uses.iter().find(|it| it.head == Head::Instruction(Prim::SIZE, None))?;
        usize::try_from(self.number(size.result.term, generator)).ok().filter(|&size| size <= MOST_ELEMENTS)
    }

    fn collection(&mut self, normal: Term, uses: &[Use], ty: &Type, generator: &mut Generator) -> Option<Value> {
        let (mut elements, mut absent, mut size) = (Vec::new(), Vec::new(), self.size(uses, generator));
        for Use { head, operands, result } in uses {
            let is_read = matches!(head, Head::Instruction(Prim::GET | Prim::MEM, _) | Head::Word("uncons"));
            let Some(found) = is_read.then(|| self.value(result.term, &result.ty, generator)).flatten() else {
                continue;
            };
            let key = operands
                .first()
                .filter(|_| ty.prim() != Prim::list)
                .and_then(|it| self.value(it.term, &it.ty, generator));
            match (key, found) {
                (Some(key), Value::Bool(true)) => elements.push(key),
                (Some(key), Value::Some(image)) => elements.push(Value::pair(key, Value::clone(&image))),
                (Some(key), _) => absent.push(key),
                (None, Value::Some(ref parts)) if let Some((head, Value::List(tail))) = parts.as_pair() => {
                    elements.extend([head].into_iter().chain(tail.iter()).cloned());
                    size = size.or(Some(0));
                }
                _ => return Value::empty(Prim::list),
            }
        }
        for (whole, element) in self.case.elements.clone() {
            if self.case.model.normal(self.terms, whole) == normal && generator.below(4) > 0 {
                let element = self.value(element.term, &element.ty, generator)?;
                // In a list, it takes the place of the head half of the time.
                elements.truncate(if ty.prim() == Prim::list && generator.below(2) == 0 { 0 } else { usize::MAX });
                elements.push(element);
            }
        }
        let (element, size) = (element_type(ty)?, size.unwrap_or_else(|| elements.len() + generator.below(3)));
        let is_allowed =
            |it: &Value| !absent.contains(it.as_pair().filter(|_| ty.prim() != Prim::set).map_or(it, |it| it.0));
        let others = (elements.len()..size).filter_map(|_| generator.distinct(&element)).filter(is_allowed);
        let others = Vec::from_iter(others);
        Some(collection(ty, if ty.prim() == Prim::list { [elements, others] } else { [others, elements] }.concat()))
    }

    /// Notes the entrypoints that the model finds at an address.
    fn note_lookups(&mut self, normal: Term, address: &Value, generator: &mut Generator) {
        for Use { head, result, .. } in self.uses.get(&normal).cloned().unwrap_or_default() {
            if let (Head::Instruction(Prim::CONTRACT, Some(Micheline::String(name))), Node::Variant(is_found, ..)) =
                (head, self.terms.node(result.term))
                && self.truth(is_found, generator)
            {
                let parameter = result.ty.arguments().flat_map(Type::arguments).next().cloned();
                self.lookups.extend(parameter.map(|ty| (address.clone(), name, ty)));
            }
        }
    }
}
