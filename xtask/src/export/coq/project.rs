//! A folder of Coq files that is kept between runs, so that only what has changed is compiled again.

use std::collections::BTreeMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::export::tool::Tool;

const PACKAGES: &str = "ott-tools coq libcoq-ott";
const OTT: Tool = Tool { program: "ott", packages: PACKAGES };
const COQC: Tool = Tool { program: "coqc", packages: PACKAGES };

const OTT_OPTIONS: &str = "-merge true -picky_multiple_parses true -signal_parse_errors true -colour false \
    -coq_expand_list_types false -o Spec.v";

pub struct Project {
    pub folder: PathBuf,
    /// The text of each module, and the file that a person would edit.
    modules: BTreeMap<String, (String, PathBuf)>,
    /// For those that have been compiled in this run, a hash of the text and of all that it requires.
    compiled: BTreeMap<String, u64>,
}

impl Project {
    pub fn open(folder: PathBuf) -> Result<Self> {
        fs::create_dir_all(&folder).with_context(|| format!("cannot create {}", folder.display()))?;
        write(&folder.join("_CoqProject"), "-Q . Albert\n")?;
        Ok(Self { folder, modules: BTreeMap::new(), compiled: BTreeMap::new() })
    }

    pub fn add(&mut self, module: &str, text: String, origin: Option<&Path>) {
        let origin = origin.map_or(self.folder.join(format!("{module}.v")), Path::to_path_buf);
        self.modules.insert(module.to_owned(), (text, origin));
    }

    /// Has Ott write the module `Spec` from these files.
    pub fn add_spec(&mut self, files: &[(String, String)]) -> Result<()> {
        self.unless_fresh("Spec.v", hash(files), || {
            files.iter().try_for_each(|(name, text)| write(&self.folder.join(name), text))?;
            let names = files.iter().map(|(name, _)| name.as_str());
            let run = OTT.run(&self.folder, OTT_OPTIONS.split_whitespace().chain(names))?;
            ensure!(run.succeeded, "Ott refuses the files in {}:\n{}", self.folder.display(), run.text.trim_end());
            Ok(String::new())
        })?;
        self.add("Spec", read(&self.folder.join("Spec.v"))?, None);
        Ok(())
    }

    /// Compiles the module after those that it requires, and gives what it prints.
    pub fn compile(&mut self, module: &str) -> Result<String> {
        let (text, origin) = self.modules.get(module).cloned().with_context(|| format!("there is no {module}.v"))?;
        // A cycle then ends here, and Coq reports it.
        self.compiled.insert(module.to_owned(), 0);
        let mut required = Vec::new();
        for name in requirements(&text) {
            if !self.compiled.contains_key(name) {
                self.compile(name)?;
            }
            required.push(self.compiled[name]);
        }
        let (file, stamp) = (format!("{module}.v"), hash((&text, required)));
        self.compiled.insert(module.to_owned(), stamp);
        self.unless_fresh(&format!("{module}.vo"), stamp, || {
            write(&self.folder.join(&file), &text)?;
            let run = COQC.run(&self.folder, ["-Q", ".", "Albert", &file])?;
            if !run.succeeded {
                let advice = if run.text.contains("ott_list") { COQC.advice() } else { String::new() };
                bail!("Coq refuses {}:\n{}", origin.display(), format!("{}{advice}", run.text).trim_end());
            }
            Ok(run.text)
        })
    }

    /// Makes a file, unless it was made from the same inputs, and gives what was printed then.
    fn unless_fresh(&self, file: &str, inputs: u64, make: impl FnOnce() -> Result<String>) -> Result<String> {
        let (made, record) = (self.folder.join(file), self.folder.join(format!("{file}.stamp")));
        let stamp = || format!("{inputs:x} {:x}\n", hash(fs::read(&made).ok()));
        if let Some(printed) = fs::read_to_string(&record).unwrap_or_default().strip_prefix(&stamp()) {
            return Ok(printed.to_owned());
        }
        // Nothing from an earlier run may pass for a result.
        if made.exists() {
            fs::remove_file(&made).with_context(|| format!("cannot remove {}", made.display()))?;
        }
        let printed = make()?;
        write(&record, &(stamp() + &printed))?;
        Ok(printed)
    }
}

/// The modules of the project that a file loads, by sentences that start `From Albert Require`.
fn requirements(text: &str) -> impl Iterator<Item = &str> {
    let sentences = text.split("From Albert Require").skip(1).filter_map(|rest| rest.split('.').next());
    sentences.flat_map(str::split_whitespace).filter(|word| !matches!(*word, "Import" | "Export"))
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}
