//! Reads a program and the files that it imports.

use rustc_hash::FxHashSet;

use super::{decode, habits, json, limits, parse};
use crate::code::Code;
use crate::origin::Origins;
use crate::problem::{OrProblem, Problem};
use crate::source::{Sources, Span};
use crate::term::{Production, Sort, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
}

impl Format {
    /// The most bytes that a program may have.
    pub fn limit(self) -> usize {
        match self {
            Self::Text => limits::SOURCE_BYTES,
            Self::Json => limits::JSON_BYTES,
        }
    }
}

/// The content of a file.
#[derive(Clone, Debug)]
pub struct Input {
    pub format: Format,
    pub bytes: Vec<u8>,
}

/// Supplies the files that a program imports. An error is a reason, such as "no such file".
pub trait Importer {
    /// The name of the file that `path` means in an import of `from`. Every path to a file gives the same.
    fn locate(&mut self, from: &str, path: &str) -> Result<String, String>;

    /// Called once for each name, just after it is first located.
    fn read(&mut self, name: &str) -> Result<Input, String>;
}

/// A program with its imports.
pub struct Loaded {
    /// Each with whether the root file holds it. The declarations of a file follow the first `import` of it.
    pub declarations: Vec<(Term, bool)>,
    /// About comments that look like directives.
    pub warnings: Vec<Problem>,
}

/// Decodes and parses one file, leaving its imports alone.
pub fn read(terms: &mut Terms, sources: &mut Sources, name: &str, input: &Input) -> OrProblem<Term> {
    if input.bytes.len() > input.format.limit() {
        return Err(limits::too_large(name, input.format.limit()));
    }
    let text = decode(&input.bytes);
    let file = sources.add(name, &text);
    match input.format {
        Format::Text => parse(terms, file, &text, Sort::program),
        Format::Json => {
            // A mistake in the tree itself is the front end's, so it is shown in the JSON.
            sources.set_tree(file, Origins::default());
            let (program, origins) = json::read(terms, file, &text)?;
            sources.set_tree(file, origins);
            Ok(program)
        }
    }
}

/// A file whose declarations are being gone through.
struct Open {
    name: String,
    declarations: std::vec::IntoIter<Term>,
    /// The `import` that led to it.
    import: Option<Span>,
}

/// Reads the root file and, once each, all that it imports.
pub fn load(
    terms: &mut Terms,
    sources: &mut Sources,
    root: &str,
    input: &Input,
    importer: &mut dyn Importer,
) -> OrProblem<Loaded> {
    let (mut size, mut warnings) = (0, Vec::new());
    let mut open = |terms: &mut Terms, name: String, input: &Input, import: Option<Span>| {
        let weight = input.bytes.len() / (input.format.limit() / limits::SOURCE_BYTES);
        size += weight;
        if size > limits::SOURCE_BYTES && import.is_some() {
            let problem = limits::too_large("this program, with its imports,", limits::SOURCE_BYTES);
            return Err(problem.at(import, "this file passes the limit"));
        }
        let program = read(terms, sources, &name, input)?;
        if let (Format::Text, Some(Span { file, .. })) = (input.format, terms.span(program)) {
            warnings.extend(sources.get(file).into_iter().flat_map(|source| habits::directives(file, &source.text)));
        }
        let list = terms.children(program).first().map(|&list| terms.children(list).to_vec());
        Ok(Open { name, declarations: list.unwrap_or_default().into_iter(), import })
    };
    let mut seen = FxHashSet::from_iter([root.to_owned()]);
    let mut unfinished = seen.clone();
    let mut chain = vec![open(terms, root.to_owned(), input, None)?];
    let mut declarations = Vec::new();
    loop {
        let is_root = chain.len() == 1;
        let Some(file) = chain.last_mut() else { return Ok(Loaded { declarations, warnings }) };
        let Some(declaration) = file.declarations.next() else {
            unfinished.remove(&file.name);
            chain.pop();
            continue;
        };
        declarations.push((declaration, is_root));
        let Some([path]) = terms.parts(declaration, Production::decl_import) else { continue };
        let (span, path) = (terms.span(path), terms.spelling(path).to_owned());
        let refused =
            |reason: String| Problem::new(Code::Import, format!("cannot import {path:?}: {reason}")).at(span, "");
        let name = importer.locate(&file.name, &path).map_err(refused)?;
        if unfinished.contains(&name) {
            return Err(cycle(&chain, &name, span));
        }
        if seen.insert(name.clone()) {
            if seen.len() > limits::IMPORTS + 1 {
                return Err(limits::too_many_imports(span));
            }
            unfinished.insert(name.clone());
            let input = importer.read(&name).map_err(refused)?;
            chain.push(open(terms, name, &input, span)?);
        }
    }
}

fn cycle(chain: &[Open], again: &str, span: Option<Span>) -> Box<Problem> {
    const LABELLED: usize = 8;
    let files = &chain[chain.iter().position(|file| file.name == again).unwrap_or(0)..];
    let names: Vec<_> = files.iter().chain(files.first()).map(|file| file.name.as_str()).collect();
    let problem = Problem::new(Code::ImportCycle, format!("these imports form a cycle: {}", names.join(" -> ")));
    let earlier = files.iter().skip(1).take(LABELLED);
    earlier.fold(problem.at(span, "this closes the cycle"), |problem, file| {
        problem.at(file.import, format!("{} is imported here", file.name))
    })
}
