//! The two output streams, and the exit status.

use std::ffi::OsString;
use std::io::{self, ErrorKind, IsTerminal, Write};

use albert::Diagnostic;
use albert::internals::Code;
use clap::ColorChoice;

use super::arguments::MessageFormat;

/// The errors of one program that a person is shown. JSON has them all.
const MOST_SHOWN: usize = 50;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    Refused = 1,
    Trouble = 2,
    ContractFailed = 3,
    Different = 4,
    Unknown = 5,
}

/// Why a command ends early.
pub enum Stop {
    Refused(albert::Error),
    /// Bad usage or I/O.
    Trouble(albert::Error),
}

impl From<albert::Error> for Stop {
    fn from(error: albert::Error) -> Self {
        let is_usage = error.diagnostics().iter().any(|diagnostic| diagnostic.code == Code::Usage.name());
        if is_usage { Stop::Trouble(error) } else { Stop::Refused(error) }
    }
}

impl Stop {
    pub fn usage(message: impl Into<String>) -> Self {
        Stop::Trouble(Diagnostic::new(Code::Usage.name(), message).into())
    }

    pub fn io(what: impl std::fmt::Display, error: &io::Error) -> Self {
        Stop::Trouble(Diagnostic::new(Code::Io.name(), format!("{what}: {}", reason(error))).into())
    }
}

/// The system's words without its number for them.
pub fn reason(error: &io::Error) -> String {
    let mut text = error.to_string();
    text.truncate(text.find(" (os error").unwrap_or(text.len()));
    text.get_mut(..1).into_iter().for_each(str::make_ascii_lowercase);
    text
}

/// Writes to standard output. A closed pipe is a reader that has seen enough.
pub fn print(text: &str) -> Result<(), Stop> {
    let mut stream = io::stdout().lock();
    match stream.write_all(text.as_bytes()).and_then(|()| stream.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Stop::io("cannot write to standard output", &error)),
        _ => Ok(()),
    }
}

pub fn print_line(text: impl ToString) -> Result<Status, Stop> {
    print(&format!("{}\n", text.to_string().trim_end())).map(|()| Status::Done)
}

/// Writes to standard error.
pub struct Reporter {
    format: MessageFormat,
    colour: bool,
    denies_warnings: bool,
}

impl Reporter {
    pub fn new(format: MessageFormat, choice: ColorChoice, denies_warnings: bool) -> Self {
        let variable = |name| std::env::var_os(name).filter(|value: &OsString| !value.is_empty());
        let is_wanted = variable("NO_COLOR").is_none() && variable("TERM").is_none_or(|terminal| terminal != "dumb");
        let colour = match choice {
            ColorChoice::Auto => is_wanted && io::stderr().is_terminal(),
            _ => choice == ColorChoice::Always,
        };
        Self { format, colour, denies_warnings }
    }

    /// Reports why a piece of work stopped, if it did.
    pub fn conclude(&self, result: Result<Status, Stop>) -> Status {
        let (status, error) = match result {
            Ok(status) => return status,
            Err(Stop::Refused(error)) => (Status::Refused, error),
            Err(Stop::Trouble(error)) => (Status::Trouble, error),
        };
        self.diagnostics(error.diagnostics());
        status
    }

    /// Goes on to the next piece of work when one stops, and gives the gravest status.
    pub fn conclude_all(&self, results: impl Iterator<Item = Result<Status, Stop>>) -> Status {
        results.map(|result| self.conclude(result)).max().unwrap_or(Status::Done)
    }

    /// Shows warnings, or stops the command if they are denied.
    pub fn warn(&self, warnings: &[Diagnostic]) -> Result<(), Stop> {
        if let Some(error) = albert::Error::from_warnings(warnings).filter(|_| self.denies_warnings) {
            return Err(Stop::Refused(error));
        }
        self.diagnostics(warnings);
        Ok(())
    }

    pub fn diagnostics(&self, diagnostics: &[Diagnostic]) {
        if self.format == MessageFormat::Json {
            return diagnostics.iter().for_each(|diagnostic| say(&diagnostic.to_json()));
        }
        for diagnostic in diagnostics.iter().take(MOST_SHOWN) {
            let text = diagnostic.render(self.colour);
            say(if diagnostic.labels.is_empty() { text.trim_end() } else { &text });
        }
        if diagnostics.len() > MOST_SHOWN {
            say(&format!("and {} more; `--message-format json` lists them all", diagnostics.len() - MOST_SHOWN));
        }
    }

    /// Something that is not a diagnostic, in whichever form is being printed.
    pub fn figures(&self, text: &str, json: &serde_json::Value) {
        match self.format {
            MessageFormat::Human => say(text),
            MessageFormat::Json => say(&json.to_string()),
        }
    }
}

fn say(line: &str) {
    // If this fails, there is nowhere left to say so.
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}
