//! The grammar that the explicit rules are written in, made as they ask for it.
//!
//! Every term is written `@name ( a , b )`, so no rule has two readings, whatever syntax the fragments declare. Each
//! such form is a meta production whose `coq` hom says what it means.

use std::collections::{BTreeMap, BTreeSet};

use crate::regen::language::identifier;

pub const FORMULA: &str = "formula";

/// Ott text, with the root of its nonterminal. Its tokens are separated by spaces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phrase {
    pub text: String,
    pub sort: String,
}

pub struct Form {
    pub sort: String,
    pub name: String,
    pub elements: String,
    pub hom: String,
}

#[derive(Default)]
pub struct Notation {
    /// The nonterminals that the fragments lack, with their types in Coq.
    pub sorts: BTreeMap<String, String>,
    pub forms: Vec<Form>,
    /// The index variables of comprehensions.
    pub indices: BTreeSet<String>,
    /// The name of the form for a sort, a hom and the sorts of its operands.
    names: BTreeMap<(String, String, Vec<String>), String>,
}

/// `@name ( a , b )`.
pub fn application<'a>(name: &str, operands: impl IntoIterator<Item = &'a str>) -> String {
    format!("@{name} ( {} )", operands.into_iter().collect::<Vec<_>>().join(" , "))
}

/// A variable for each of the sorts, as a production needs them.
pub fn variables(sorts: &[String]) -> Vec<String> {
    sorts.iter().enumerate().map(|(position, sort)| format!("{sort}{position}")).collect()
}

/// `[[first]]`, or a Coq tuple of `width` such places.
pub fn tuple(first: usize, width: usize) -> String {
    let places: Vec<_> = (first..first + width).map(|place| format!("[[{place}]]")).collect();
    if places.is_empty() { "tt".into() } else { format!("({})", places.join(", ")) }
}

pub fn sorts_of(phrases: &[Phrase]) -> Vec<String> {
    phrases.iter().map(|phrase| phrase.sort.clone()).collect()
}

impl Notation {
    /// The sort of `constructor (a * b)`, such as a list of rows.
    pub fn sort(&mut self, constructor: &str, parts: &[String]) -> String {
        let root = parts.iter().fold(constructor.to_owned(), |root, part| format!("{root}_of_{part}"));
        let types: Vec<_> = parts.iter().map(|part| self.sorts.get(part).unwrap_or(part).as_str()).collect();
        let product = if types.is_empty() { "unit".into() } else { types.join(" * ") };
        self.sorts.insert(root.clone(), format!("{constructor} ({product})"));
        root
    }

    /// The sort of a Coq type that takes no argument.
    pub fn plain_sort(&mut self, coq_type: &str) -> String {
        let root = format!("a_{coq_type}");
        self.sorts.insert(root.clone(), coq_type.to_owned());
        root
    }

    /// In the hom, `[[0]]` is the first operand.
    pub fn apply(&mut self, sort: &str, name: &str, hom: &str, operands: &[Phrase]) -> Phrase {
        let name = self.form(sort, name, hom, sorts_of(operands), |name, variables| {
            let numbered = variables.iter().enumerate();
            let hom =
                numbered.fold(hom.to_owned(), |hom, (at, it)| hom.replace(&format!("[[{at}]]"), &format!("[[{it}]]")));
            (application(name, variables.iter().map(String::as_str)), format!("({hom})"))
        });
        Phrase { text: application(&name, operands.iter().map(|it| it.text.as_str())), sort: sort.to_owned() }
    }

    /// A Coq function applied to the operands.
    pub fn call(&mut self, sort: &str, function: &str, operands: &[Phrase]) -> Phrase {
        let hom = (0..operands.len()).fold(function.to_owned(), |hom, place| format!("{hom} [[{place}]]"));
        self.apply(sort, function.rsplit('.').next().unwrap_or(function), &hom, operands)
    }

    pub fn equal(&mut self, left: Phrase, right: Phrase) -> Phrase {
        self.apply(FORMULA, "equal", "[[0]] = [[1]]", &[left, right])
    }

    pub fn some(&mut self, content: Phrase) -> Phrase {
        let sort = self.sort("option", std::slice::from_ref(&content.sort));
        self.call(&sort, "Some", &[content])
    }

    /// The list that has this row for each value of the index.
    pub fn comprehension(&mut self, row: &[Phrase], index: &str) -> Phrase {
        let sort = self.sort("list", &sorts_of(row));
        let name = self.form(&sort, "each", "", sorts_of(row), |name, variables| {
            let list = format!("</ {}ii // ii />", variables.join("ii "));
            (application(name, [list.as_str()]), format!("[[ {list} ]]"))
        });
        let row: Vec<_> = row.iter().map(|phrase| phrase.text.as_str()).collect();
        Phrase { text: application(&name, [format!("</ {} // {index} />", row.join(" ")).as_str()]), sort }
    }

    fn form(
        &mut self,
        sort: &str,
        name: &str,
        hom: &str,
        operands: Vec<String>,
        write: impl FnOnce(&str, &[String]) -> (String, String),
    ) -> String {
        let key = (sort.to_owned(), hom.to_owned(), operands);
        if let Some(known) = self.names.get(&key) {
            return known.clone();
        }
        let stem = identifier(name);
        let mut candidates = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}'{number}")));
        let name = candidates.find(|name| self.forms.iter().all(|form| form.name != *name)).unwrap_or(stem.clone());
        let (elements, hom) = write(&name, &variables(&key.2));
        self.forms.push(Form { sort: sort.to_owned(), name: name.clone(), elements, hom });
        self.names.insert(key, name.clone());
        name
    }
}
