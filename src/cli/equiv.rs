//! `albert equiv`.

use std::path::Path;

use albert::{Counterexample, Data, Level, Proof, Script, Verdict};

use super::arguments::{Equiv, Input};
use super::read::{self, Code};
use super::report::{Reporter, Status, Stop, print_line};
use super::values::Values;

pub fn equiv(arguments: &Equiv, input: Input, reporter: &Reporter) -> Result<Status, Stop> {
    let paths = [&*arguments.first, &*arguments.second];
    if paths.into_iter().all(read::is_standard) {
        return Err(Stop::usage("standard input can be read only once; put the other script in a file"));
    }
    let piped = paths.into_iter().find(|path| read::is_standard(path));
    let constants = Values::new(true, piped).constants(&arguments.constants)?;
    let [first, second] = paths.map(|path| script(path, input, arguments, &constants));
    let (first, second) = (first?, second?);
    let verdict = first.script.compare(&second.script, arguments.lambdas.into());
    let (status, text) = match &verdict {
        Verdict::Equivalent => (Status::Done, "equivalent: proved for all inputs".to_owned()),
        Verdict::OtherInterface(difference) => (Status::Different, format!("different: {difference}")),
        Verdict::Different(call) => {
            let runs = [(&first, 0), (&second, 1)]
                .map(|(it, side)| format!("$ {}\n{}", command(it, call), call.outcomes[side]));
            (Status::Different, format!("different: this call tells them apart\n\n{}", runs.join("\n\n")))
        }
        Verdict::Unknown(stop) => {
            let view = stop.view.as_ref().map_or(String::new(), |name| format!(", in the view `{name}`"));
            (Status::Unknown, format!("unknown: {}{view}", stop.reason))
        }
        _ => (Status::Unknown, "unknown".to_owned()),
    };
    print_line(if arguments.json { verdict.to_json() } else { text })?;
    if let Verdict::Unknown(stop) = &verdict {
        reporter.diagnostics(&stop.notes);
    }
    Ok(status)
}

struct Operand {
    script: Script,
    /// What `albert run` needs to run that script.
    words: Vec<String>,
}

fn script(path: &Path, input: Input, arguments: &Equiv, constants: &[(&str, Data)]) -> Result<Operand, Stop> {
    let (mut words, language) = (vec![path.display().to_string()], &arguments.language);
    let script = match read::code(path, input, language, constants)? {
        Code::Michelson(script) => {
            let given = arguments.constants.values.iter();
            words.extend(given.flat_map(|(hash, value)| ["--constant".to_owned(), format!("{hash}={value}")]));
            *script
        }
        Code::Albert(program) => {
            words.push("--compiled".to_owned());
            words.extend(language.main.iter().flat_map(|main| ["--main".to_owned(), main.clone()]));
            program.compile_with_proof(Level::Optimised, Proof::Skip)?
        }
    };
    Ok(Operand { script, words })
}

fn command(operand: &Operand, call: &Counterexample) -> String {
    let words = operand.words.iter().cloned().chain(call.flags()).map(|word| quoted(&word));
    Vec::from_iter(["albert run".to_owned()].into_iter().chain(words)).join(" ")
}

/// As a POSIX shell reads it.
fn quoted(word: &str) -> String {
    let is_plain = !word.is_empty() && word.chars().all(|it| it.is_ascii_alphanumeric() || "-_./".contains(it));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
