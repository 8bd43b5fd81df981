//! The programs in `examples/` must still parse. An experiment may refuse them, and is told so.

use std::path::{Path, PathBuf};

use albert::{Checker, Level, Source};
use walkdir::WalkDir;

use crate::fault::Fault;
use crate::session::{Session, Tested};

/// Relative to the current folder.
pub fn all() -> Vec<PathBuf> {
    let entries = WalkDir::new("examples").sort_by_file_name().into_iter();
    let paths = entries.map(|entry| entry.expect("examples/ can be listed").into_path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "alb")).collect()
}

fn read(path: &Path) -> Result<Source, String> {
    std::fs::read(path).map(|bytes| Source::text(path.display().to_string(), bytes)).map_err(|error| error.to_string())
}

pub fn test(session: &mut Session, path: &Path, is_default: bool) -> Tested {
    let fault = |title, why: String| Box::new(Fault::new(title, String::new()).detail("because", why));
    let source = read(path).map_err(|error| fault("it cannot be read", error))?;
    let supply = |from: &str, import: &str| read(&Path::new(from).with_file_name(import));
    session.programs += 1;
    match Checker::new().imports(supply).coverage(session.coverage.clone()).check(&source) {
        Ok(program) if program.interface().is_err() => Ok(()),
        Ok(program) => {
            program.compile(Level::Naive).map(drop).map_err(|it| fault("it does not compile", it.to_string()))
        }
        Err(error) => {
            albert::parse(&source).map_err(|error| fault("it no longer parses", error.to_string()))?;
            if is_default {
                return Err(fault("it is refused", error.to_string()));
            }
            let reason = error.to_string().lines().next().unwrap_or_default().to_owned();
            session.notes.push(format!("{} is now refused: {reason}", path.display()));
            Ok(())
        }
    }
}
