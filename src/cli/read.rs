//! Reads sources and their imports, never past the size limit, and remembers which files they were.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use albert::{Checker, Data, Error, Program, Script, Source, internals};

use super::arguments::{Input, Language};
use super::report::{Stop, reason};

/// Whether a path is `-`, which stands for a standard stream.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn name(path: &Path) -> String {
    if is_standard(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// A file that the user named. It may be a pipe.
pub fn bytes(path: &Path, input: Input) -> Result<Vec<u8>, Stop> {
    let is_json = input.is_json(path);
    let content = if is_standard(path) { bounded(io::stdin(), is_json) } else { file(path, is_json) };
    content.map_err(|error| Stop::io(format_args!("cannot read {}", name(path)), &error))
}

pub fn source(path: &Path, content: Vec<u8>, input: Input) -> Source {
    if input.is_json(path) { Source::json(name(path), content) } else { Source::text(name(path), content) }
}

/// Checks the program in a file, and gives the paths of all its sources.
pub fn program(path: &Path, input: Input, language: &Language) -> Result<(Program, Vec<PathBuf>), Stop> {
    check(path, source(path, bytes(path, input)?, input), language)
}

pub enum Code {
    Albert(Program),
    Michelson(Box<Script>),
}

/// A file that may hold a program or a script.
pub fn code(path: &Path, input: Input, language: &Language, constants: &[(&str, Data)]) -> Result<Code, Stop> {
    let content = bytes(path, input)?;
    if !Script::is_michelson(&content) {
        let program = check(path, source(path, content.clone(), input), language);
        if program.is_ok() || path.extension().is_none_or(|it| it != "tz") {
            return program.map(|(program, _)| Code::Albert(program));
        }
    }
    Ok(Code::Michelson(Box::new(Script::read_with_constants(&name(path), &content, constants)?)))
}

/// A file that must hold a script that `octez-client` would deploy.
pub fn script(path: &Path, constants: &[(&str, Data)]) -> Result<Script, Stop> {
    let content = bytes(path, Input::Json)?;
    if path.extension().is_some_and(|it| it == "alb") && !Script::is_michelson(&content) {
        return Err(Stop::usage(format!(
            "{} is an Albert program, and not a script; use `albert compile`",
            name(path)
        )));
    }
    let script = Script::read_with_constants(&name(path), &content, constants)?;
    Error::from_warnings(script.warnings()).map_or(Ok(script), |error| Err(error.into()))
}

fn check(path: &Path, root: Source, language: &Language) -> Result<(Program, Vec<PathBuf>), Stop> {
    let mut files = Files::default();
    files.paths.insert(name(path), path.to_owned());
    if let Some(identity) = fs::canonicalize(path).ok().filter(|_| !is_standard(path)) {
        files.known.insert(identity, root.clone());
    }
    let mut checker = Checker::new().imports(|from, import| files.import(from, import));
    if let Some(main) = &language.main {
        checker = checker.main(main);
    }
    if let Some(fragments) = &language.fragments {
        checker = checker.fragments(fragments);
    }
    let program = checker.check(&root);
    let mut paths: Vec<_> = files.paths.into_values().collect();
    paths.sort();
    Ok((program?, paths))
}

#[derive(Default)]
struct Files {
    /// By the source's name, which cannot spell every path.
    paths: HashMap<String, PathBuf>,
    /// By canonical path. The library tells sources apart by name, so a file keeps the name that it was first given.
    known: HashMap<PathBuf, Source>,
}

impl Files {
    fn import(&mut self, from: &str, import: &str) -> Result<Source, String> {
        let folder = self.paths.get(from).and_then(|path| path.parent()).unwrap_or(Path::new(""));
        let path = folder.join(import);
        let identity = fs::canonicalize(&path).map_err(|error| format!("{}: {}", reason(&error), path.display()))?;
        if let Some(source) = self.known.get(&identity) {
            return Ok(source.clone());
        }
        let is_json = Input::Auto.is_json(&path);
        let content = regular_file(&identity, is_json).map_err(|error| reason(&error))?;
        let short = Some(tidy(&path)).filter(|short| fs::canonicalize(short).is_ok_and(|same| same == identity));
        let path = short.filter(|short| !is_standard(short)).unwrap_or_else(|| identity.clone());
        let source = source(&path, content, if is_json { Input::Json } else { Input::Text });
        self.paths.insert(name(&path), path);
        self.known.insert(identity, source.clone());
        Ok(source)
    }
}

/// The kind is looked at first, since merely opening a named pipe waits for a writer.
fn regular_file(path: &Path, is_json: bool) -> io::Result<Vec<u8>> {
    match fs::metadata(path)?.file_type() {
        kind if kind.is_file() => file(path, is_json),
        kind if kind.is_dir() => Err(io::Error::other("it is a folder, not a file")),
        _ => Err(io::Error::other("it is a device, a pipe or a socket, not a file")),
    }
}

fn file(path: &Path, is_json: bool) -> io::Result<Vec<u8>> {
    bounded(File::open(path)?, is_json)
}

/// One byte past the limit is enough for the library to refuse the source.
fn bounded(stream: impl Read, is_json: bool) -> io::Result<Vec<u8>> {
    let limit = if is_json { internals::JSON_BYTES } else { internals::SOURCE_BYTES };
    let mut content = Vec::new();
    stream.take(limit as u64 + 1).read_to_end(&mut content)?;
    Ok(content)
}

/// Without `.` and `folder/..`. If the folder is a link, that is another file.
fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if tidy.file_name().is_some() => drop(tidy.pop()),
            _ => tidy.push(component),
        }
    }
    tidy
}
