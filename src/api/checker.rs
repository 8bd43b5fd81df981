//! From a source and its imports to a checked program.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::program::{Checked, refuse};
use super::{Diagnostic, Error, Program, Severity, Source, internals, on_big_stack};
use crate::check::{self, Options, Typed};
use crate::code::Code;
use crate::compile::lower;
use crate::describe::suggestion;
use crate::engine::{Coverage, Fragments};
use crate::problem::Problem;
use crate::source::Sources;
use crate::syntax::{self, Importer, Input, Loaded};
use crate::term::{Fragment, Terms};

type Supplier<'a> = Box<dyn FnMut(&str, &str) -> Result<Source, String> + 'a>;

/// Checks a program that imports nothing, in the whole language. A [`Checker`] has the options.
///
/// # Errors
/// A diagnostic for the first syntax error, or one for each declaration that is ill typed.
pub fn check(source: &Source) -> Result<Program, Error> {
    Checker::new().check(source)
}

/// The options for checking a program.
///
/// ```
/// use albert::{Checker, Source};
///
/// let library = Source::text("types.alb", "type total = nat");
/// let root = Source::text("root.alb", r#"import "types.alb" def zero : {} -> { n : total } = n = 0"#);
/// let supply = |_: &str, path: &str| match path {
///     "types.alb" => Ok(library.clone()),
///     _ => Err("there is no such library".to_owned()),
/// };
/// Checker::new().imports(supply).check(&root)?;
/// # Ok::<(), albert::Error>(())
/// ```
#[derive(Default)]
pub struct Checker<'a> {
    main: Option<String>,
    fragments: Option<Vec<String>>,
    imports: Imports<'a>,
    coverage: Coverage,
}

impl<'a> Checker<'a> {
    /// The whole language, no imports, and the usual choice of the contract.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the contract's function. Otherwise it is `main`, or else the root's last `def` that is not a view.
    pub fn main(self, function: impl Into<String>) -> Self {
        Self { main: Some(function.into()), ..self }
    }

    /// Allows only these fragments of the language, such as `base` and `variants`, and those that they require.
    pub fn fragments(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { fragments: Some(names.into_iter().map(Into::into).collect()), ..self }
    }

    /// Supplies imports. The function gets the name of the importing source and the path as it is written there, and
    /// gives the source or the reason why there is none. A source whose name has been seen before is not read again.
    pub fn imports(self, supply: impl FnMut(&str, &str) -> Result<Source, String> + 'a) -> Self {
        Self { imports: Imports { supply: Some(Box::new(supply)), located: None }, ..self }
    }

    /// Records the rules that fire, here and in whatever is done with the program.
    #[doc(hidden)]
    pub fn coverage(self, coverage: Coverage) -> Self {
        Self { coverage, ..self }
    }

    /// Reads a program with its imports, and types every function of it. It need not have a contract.
    ///
    /// # Errors
    /// A diagnostic for the first syntax error or bad import, or one for each declaration that is ill typed.
    pub fn check(mut self, source: &Source) -> Result<Program, Error> {
        let fragments = self.fragments.as_deref().map(named).transpose()?.unwrap_or_default();
        let options = Options { main: self.main, fragments, coverage: self.coverage };
        on_big_stack(|| {
            let (mut terms, mut sources) = (Terms::default(), Sources::default());
            let loaded = syntax::load(&mut terms, &mut sources, source.name(), source.input(), &mut self.imports);
            let typed = loaded
                .map_err(|problem| vec![*problem])
                .and_then(|loaded| typed(&mut terms, loaded, &options))
                .and_then(|typed| match lower::nears_a_limit(&terms, &typed) {
                    true => Ok((lower::program(&mut terms, &typed)?.into(), typed)),
                    false => Ok((OnceLock::new(), typed)),
                });
            match typed {
                Ok((lowered, typed)) => {
                    Ok(Program(Arc::new(Checked { sources, terms, typed, lowered, scripts: Default::default() })))
                }
                Err(problems) => Err(refuse(problems, &sources, sources.start())),
            }
        })
    }
}

impl Program {
    /// What is legal but may not be meant, above all in the interface that the chain will see. They are in the order
    /// of the source.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        Diagnostic::all(Severity::Warning, self.0.typed.warnings.to_vec(), &self.0.sources)
    }
}

impl fmt::Debug for Checker<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checker").field("main", &self.main).field("fragments", &self.fragments).finish_non_exhaustive()
    }
}

/// Types a program, and adds the warnings about its text to the checker's.
fn typed(terms: &mut Terms, loaded: Loaded, options: &Options) -> Result<Typed, Vec<Problem>> {
    let mut typed = check::program(terms, &loaded.declarations, options).map_err(|mut problems| {
        syntax::blame_directive(&mut problems, &loaded.warnings);
        problems
    })?;
    let mut warnings = [&typed.warnings[..], &loaded.warnings].concat();
    warnings.sort_by_key(|warning| warning.labels.first().map(|&(span, _)| span));
    typed.warnings = warnings.into();
    Ok(typed)
}

fn named(names: &[String]) -> Result<Fragments, Error> {
    let find = |name: &String| {
        Fragment::ALL.iter().copied().find(|fragment| fragment.info().name == name).ok_or_else(|| {
            let help = suggestion(name, internals::fragments());
            Diagnostic {
                help,
                ..Diagnostic::new(Code::UnknownFragment.name(), format!("no fragment is named `{name}`"))
            }
            .into()
        })
    };
    names.iter().map(find).collect::<Result<_, Error>>().map(Fragments::only)
}

#[derive(Default)]
struct Imports<'a> {
    supply: Option<Supplier<'a>>,
    located: Option<Source>,
}

impl Importer for Imports<'_> {
    fn locate(&mut self, from: &str, path: &str) -> Result<String, String> {
        let supply =
            self.supply.as_mut().ok_or("the library reads no files; supply imports with `Checker::imports`")?;
        Ok(self.located.insert(supply(from, path)?).name().to_owned())
    }

    fn read(&mut self, _: &str) -> Result<Input, String> {
        Ok(self.located.take().ok_or("it was not located")?.input().clone())
    }
}
