//! Builds the tester in a copy of the crate under `target/`, so that nothing ever writes to `generated/`.

use std::fs::{self, File};
use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use rustc_hash::FxHasher;
use toml::{Table, Value};
use walkdir::WalkDir;

use crate::regen::output::Output;

/// The folders of the crate that the tester is built from, beside `generated/`.
const SOURCES: [&str; 2] = ["src", "tests/spec"];

pub struct Tester {
    program: PathBuf,
    workspace: PathBuf,
    /// Changes whenever the tester or what it tests does.
    pub fingerprint: u64,
    /// Another run would build another spec in the same place.
    _lock: File,
}

pub fn target_folder(workspace: &Path) -> Result<PathBuf> {
    let folder = std::env::var_os("CARGO_TARGET_DIR").map_or_else(|| workspace.join("target"), PathBuf::from);
    Ok(std::path::absolute(folder)?)
}

impl Tester {
    /// The copy is `target/NAME`. It shares the workspace's dependencies, and is rebuilt only as far as it has changed.
    pub fn build(workspace: &Path, name: &str, generated: &Output, is_optimised: bool) -> Result<Self> {
        let target = target_folder(workspace)?;
        let copy = target.join(name);
        fs::create_dir_all(&copy).with_context(|| format!("cannot create {}", copy.display()))?;
        let lock = File::create(copy.join("lock"))?;
        lock.lock().with_context(|| format!("cannot lock {}", copy.display()))?;

        let mut hasher = FxHasher::default();
        generated.write(&copy.join("generated"))?;
        generated.hash(&mut hasher);
        for folder in SOURCES {
            let files = read_folder(&workspace.join(folder))?;
            files.write(&copy.join(folder))?;
            files.hash(&mut hasher);
        }
        fs::write(copy.join("Cargo.toml"), manifest(workspace, name, is_optimised.into())?)?;
        fs::copy(workspace.join("Cargo.lock"), copy.join("Cargo.lock")).context("cannot copy Cargo.lock")?;

        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(["test", "--quiet", "--no-run", "--test", "spec", "--message-format=json-render-diagnostics"]);
        let built = cargo.current_dir(&copy).env("CARGO_TARGET_DIR", &target).stderr(Stdio::inherit()).output();
        let built = built.context("cannot run cargo")?;
        ensure!(built.status.success(), "the language does not build");
        let messages = serde_json::Deserializer::from_slice(&built.stdout).into_iter::<serde_json::Value>().flatten();
        let program = messages.filter_map(|message| message["executable"].as_str().map(PathBuf::from)).last();
        let program = program.context("cargo built no tester")?;
        Ok(Self { program, workspace: workspace.to_owned(), fingerprint: hasher.finish(), _lock: lock })
    }

    /// Each option is a variable `ALBERT_SPEC_NAME`.
    pub fn command(&self, options: &[(&str, String)]) -> Command {
        let mut command = Command::new(&self.program);
        for (name, _) in std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("ALBERT_SPEC_")) {
            command.env_remove(name);
        }
        command.current_dir(&self.workspace).envs(options.iter().map(|(name, it)| (format!("ALBERT_SPEC_{name}"), it)));
        command
    }
}

/// Its text files. Others, such as an editor leaves, are no source.
fn read_folder(folder: &Path) -> Result<Output> {
    let mut files = Output::default();
    for entry in WalkDir::new(folder) {
        let entry = entry.with_context(|| format!("cannot list {}", folder.display()))?;
        if entry.file_type().is_file() {
            let bytes = fs::read(entry.path()).with_context(|| format!("cannot read {}", entry.path().display()))?;
            if let Ok(text) = String::from_utf8(bytes) {
                files.add(entry.path().strip_prefix(folder)?, text);
            }
        }
    }
    Ok(files)
}

/// The crate's own, with only the library and the tester. Under another name, Cargo keeps the two builds apart.
fn manifest(workspace: &Path, name: &str, opt_level: u8) -> Result<String> {
    let path = workspace.join("Cargo.toml");
    let text = fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
    let mut manifest: Table = text.parse()?;
    manifest.retain(|key, _| !matches!(key, "bin" | "example" | "bench"));
    let changes = format!(
        "package = {{ name = '{name}', autobins = false, readme = false }}
         workspace.members = []
         test = [{{ name = 'spec', harness = false }}]
         profile.dev.package.{name} = {{ opt-level = {opt_level}, debug-assertions = false }}"
    );
    merge(&mut manifest, changes.parse()?);
    Ok(manifest.to_string())
}

fn merge(table: &mut Table, changes: Table) {
    for (key, change) in changes {
        match (table.get_mut(&key), change) {
            (Some(Value::Table(inner)), Value::Table(changes)) => merge(inner, changes),
            (_, change) => drop(table.insert(key, change)),
        }
    }
}
