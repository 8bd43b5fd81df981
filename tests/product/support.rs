//! Runs the `albert` command in a folder of its own.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const ALBERT: &str = env!("CARGO_BIN_EXE_albert");
pub const COUNTER: &str = include_str!("../../examples/counter.alb");
pub const ALICE: &str = "tz1KqTpEZ7Yob7QbPE4Hy4Wo8fHG8LhKxZSx";
pub const BOB: &str = "tz1gjaF81ZRRvdzjobyfVNsAeSC6PScjfQwN";
pub const CONTRACT: &str = "KT1BEqzn5Wx8uJrZNvuS9DVHmLvG9td3fDLi";

/// A contract whose body starts on line 2, and has to consume `param` and leave `store`.
pub fn contract(parameter: &str, storage: &str, body: &str) -> String {
    let ty = format!("{{ param : {parameter}; store : {storage} }} -> {{ ops : list operation; store : {storage} }}");
    format!("def main : {ty} = ops = ([] : list operation);\n{body}\n")
}

/// The checkout, wherever it is when the tests run.
pub fn root() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").map_or(env!("CARGO_MANIFEST_DIR").into(), PathBuf::from)
}

/// The files under a folder that have this extension, in order.
pub fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
    paths.filter(|path| path.extension().is_some_and(|it| it == extension)).collect()
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A folder that holds the program as `a.alb`.
    pub fn with(program: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write("a.alb", program);
        folder
    }

    /// A copy of the Albert files in `examples/`, under this name.
    pub fn with_examples(name: &str) -> Self {
        let (folder, examples) = (Self::new(), root().join("examples"));
        for path in files_in(&examples, "alb") {
            folder.write(Path::new(name).join(path.strip_prefix(&examples).unwrap()), fs::read(&path).unwrap());
        }
        folder
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn read(&self, name: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// The arguments are separated by spaces.
    pub fn albert(&self, arguments: &str) -> Ran {
        self.albert_with(arguments, &[])
    }

    /// With more arguments, which may hold spaces.
    pub fn albert_with(&self, arguments: &str, more: &[&str]) -> Ran {
        self.command(ALBERT).args(arguments.split_whitespace()).args(more).output().unwrap().into()
    }

    pub fn albert_reading(&self, arguments: &str, input: &str) -> Ran {
        let mut child = self.command(ALBERT).args(arguments.split_whitespace()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap().into()
    }

    pub fn run(&self, arguments: &str, parameter: &str, storage: &str) -> Ran {
        self.albert_with(&format!("run {arguments}"), &["--parameter", parameter, "--storage", storage])
    }
}

#[derive(Debug, PartialEq)]
pub struct Ran {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ran {
    fn from(Output { status, stdout, stderr }: Output) -> Self {
        Self { status: status.code(), out: String::from_utf8(stdout).unwrap(), err: String::from_utf8(stderr).unwrap() }
    }
}

impl Ran {
    /// Standard output, after a quiet success.
    #[track_caller]
    pub fn done(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (Some(0), ""), "{}", self.out);
        self.out
    }

    /// Standard error, after this exit status and no output.
    #[track_caller]
    pub fn stopped(self, status: i32) -> String {
        assert_eq!((self.status, self.out.as_str()), (Some(status), ""), "{}", self.err);
        self.err
    }

    /// Both streams, after a success with a warning.
    #[track_caller]
    pub fn warned(self) -> Self {
        assert!(self.status == Some(0) && self.err.contains("warning"), "{self:?}");
        self
    }

    /// Standard output, after the contract failed and the place was named.
    #[track_caller]
    pub fn failed(self) -> String {
        assert!(self.status == Some(3) && self.err.contains("note[call-failed]"), "{self:?}");
        self.out
    }
}

#[track_caller]
pub fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap_or_else(|error| panic!("{error} in {text}"))
}

#[track_caller]
pub fn assert_holds(text: &str, part: &str) {
    assert!(text.contains(part), "no `{part}` in:\n{text:.3000}");
}

#[track_caller]
pub fn assert_starts(text: &str, start: &str) {
    assert!(text.starts_with(start), "no `{start}` at the start of:\n{text:.3000}");
}
