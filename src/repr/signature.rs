//! Which field of a function is a contract's parameter, its storage or its operations.

use super::shape::{Row, fields};
use crate::term::{Production, Term, Terms};

/// The fields of a function of contract shape.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    pub parameter: Row,
    pub storage: Row,
    pub operations: Row,
    /// Its type may still differ from the storage's.
    pub new_storage: Row,
    /// Only the order of their labels tells the storage from the parameter.
    pub is_guessed: bool,
}

impl Signature {
    /// There is none unless the function takes two fields and returns two, one of them the operations.
    /// The storage is the input that is `declared` to be, or else the one that has the label of the new storage.
    pub fn new(terms: &Terms, [input, output]: [Term; 2], declared: Option<Term>) -> Option<Self> {
        let (&inputs, &[first, second]): (&[Row; 2], _) =
            (fields(terms, input)?.try_into().ok()?, fields(terms, output)?)
        else {
            return None;
        };
        let is_operations = |[_, ty]: Row| {
            terms
                .parts(ty, Production::ty_list)
                .is_some_and(|[element]| terms.production(element) == Some(Production::ty_operation))
        };
        let (operations, new_storage) =
            [(first, second), (second, first)].into_iter().find(|&(row, _)| is_operations(row))?;
        let ([parameter, storage], is_guessed) =
            storage_last(inputs, |[label, _]| label == declared.unwrap_or(new_storage[0]));
        Some(Self { parameter, storage, operations, new_storage, is_guessed })
    }
}

/// The fields of a view's function.
#[derive(Clone, Copy, Debug)]
pub struct ViewSignature {
    pub argument: Row,
    pub storage: Row,
    pub result: Row,
    /// Only the order of their labels tells the storage from the argument.
    pub is_guessed: bool,
}

impl ViewSignature {
    /// There is none unless the function takes two fields and returns one. Its storage may still have the wrong type.
    pub fn new(
        terms: &Terms,
        [input, output]: [Term; 2],
        declared: Option<Term>,
        contract: Option<&Signature>,
    ) -> Option<Self> {
        let (&inputs, &[result]): (&[Row; 2], _) = (fields(terms, input)?.try_into().ok()?, fields(terms, output)?)
        else {
            return None;
        };
        let ([argument, storage], is_guessed) = storage_last(inputs, |[label, ty]| match (declared, contract) {
            (Some(declared), _) => label == declared,
            (None, Some(contract)) if inputs[0][1] != inputs[1][1] => ty == contract.storage[1],
            (None, contract) => contract.is_some_and(|contract| label == contract.new_storage[0]),
        });
        Some(Self { argument, storage, result, is_guessed })
    }
}

/// If nothing tells them apart, the later label is the storage. That is a guess if their types are the same too.
fn storage_last([earlier, later]: [Row; 2], is_storage: impl Fn(Row) -> bool) -> ([Row; 2], bool) {
    if is_storage(earlier) {
        ([later, earlier], false)
    } else {
        ([earlier, later], !is_storage(later) && earlier[1] == later[1])
    }
}
