//! The command line: arguments, files and printing. It is the only I/O, and is built on the library's public API.

mod arguments;
mod check;
mod compile;
mod deploy;
mod equiv;
mod format;
mod optimise;
mod read;
mod report;
mod run;
mod values;
mod write;

use std::process::ExitCode;

use clap::{ColorChoice, CommandFactory, Parser};

use arguments::{Cli, Command, MessageFormat};
use report::{Reporter, Status, Stop, print_line};

pub fn main() -> ExitCode {
    let status = match Cli::try_parse() {
        Ok(cli) => {
            let reporter = Reporter::new(cli.message_format, cli.color, cli.deny_warnings);
            reporter.conclude(dispatch(&cli, &reporter))
        }
        Err(error) => usage(&error),
    };
    ExitCode::from(status as u8)
}

fn dispatch(cli: &Cli, reporter: &Reporter) -> Result<Status, Stop> {
    match &cli.command {
        Command::Check(arguments) => check::check(arguments, cli.input, reporter),
        Command::Compile(arguments) => compile::compile(arguments, cli.input, reporter),
        Command::Optimise(arguments) => optimise::optimise(arguments, reporter),
        Command::Decompile(arguments) => optimise::decompile(arguments),
        Command::Run(arguments) => run::run(arguments, cli.input, reporter),
        Command::Equiv(arguments) => equiv::equiv(arguments, cli.input, reporter),
        Command::Storage(arguments) => deploy::storage(arguments, cli.input, reporter),
        Command::Parameter(arguments) => deploy::parameter(arguments, cli.input, reporter),
        Command::Pack(arguments) => deploy::pack(arguments, cli.input),
        Command::Info(arguments) => deploy::info(arguments, cli.input, reporter),
        Command::Fmt(arguments) => format::format(arguments, cli.input, reporter),
        Command::Parse(arguments) => format::parse(arguments, cli.input),
        Command::Explain(arguments) => print_line(albert::explain(&arguments.rule)?),
        Command::Completions(arguments) => {
            let mut script = Vec::new();
            clap_complete::generate(arguments.shell, &mut Cli::command(), "albert", &mut script);
            print_line(String::from_utf8_lossy(&script))
        }
    }
}

/// Prints help, the version or a mistake in the arguments. A tool that asks for JSON gets its mistakes in JSON too.
fn usage(error: &clap::Error) -> Status {
    let words: Vec<_> = std::env::args_os().collect();
    let wants_json = words.iter().any(|word| word == "--message-format=json")
        || words.windows(2).any(|pair| pair[0] == "--message-format" && pair[1] == "json");
    if error.use_stderr() && wants_json {
        let message = error.to_string();
        let message = message.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
        return Reporter::new(MessageFormat::Json, ColorChoice::Never, false).conclude(Err(Stop::usage(message)));
    }
    // A closed pipe is a reader that has seen enough.
    let _ = error.print();
    if error.use_stderr() { Status::Trouble } else { Status::Done }
}
