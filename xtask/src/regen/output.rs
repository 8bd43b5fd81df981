//! The generated files in memory, and the one routine that compares them with a folder or writes them there.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use walkdir::WalkDir;

/// What opens every generated file, inside a comment of its language.
pub const HEADING: &str = "Generated from ott/ by `cargo xtask regen`. Do not edit.";

/// File contents by path, relative to `generated/`.
#[derive(Default, Hash)]
pub struct Output {
    files: BTreeMap<PathBuf, String>,
}

impl Output {
    pub fn add(&mut self, path: impl Into<PathBuf>, text: impl AsRef<str>) {
        self.files.insert(path.into(), format!("{}\n", text.as_ref().trim_end()));
    }

    pub fn get(&self, path: &str) -> Option<&str> {
        self.files.get(Path::new(path)).map(String::as_str)
    }

    /// The files of `folder` that are missing, different or left over.
    pub fn stale(&self, folder: &Path) -> Vec<PathBuf> {
        let differs =
            |(path, text): &(&PathBuf, &String)| !fs::read(folder.join(path)).is_ok_and(|old| old == text.as_bytes());
        let present =
            WalkDir::new(folder).sort_by_file_name().into_iter().flatten().filter(|it| !it.file_type().is_dir());
        let present = present.filter_map(|entry| Some(entry.path().strip_prefix(folder).ok()?.to_owned()));
        let left_over = present.filter(|path| !self.files.contains_key(path));
        self.files.iter().filter(differs).map(|(path, _)| path.clone()).chain(left_over).collect()
    }

    /// Brings `folder` up to date and returns what changed. Every new text is on disk before any file is replaced, and
    /// a file that is already right is not touched, so that Cargo does not rebuild for it.
    pub fn write(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        let stale = self.stale(folder);
        let mut staged = Vec::new();
        for path in &stale {
            let Some(text) = self.files.get(path) else { continue };
            let target = folder.join(path);
            let parent = target.parent().unwrap_or(folder);
            let draft = parent.join(format!(".{}.{}", staged.len(), std::process::id()));
            let written = fs::create_dir_all(parent).and_then(|()| fs::write(&draft, text));
            staged.push((draft, target));
            if let Err(error) = written {
                staged.iter().for_each(|(draft, _)| drop(fs::remove_file(draft)));
                return Err(error).with_context(|| format!("cannot write {}", folder.join(path).display()));
            }
        }
        for (draft, target) in staged {
            fs::rename(draft, &target).with_context(|| format!("cannot replace {}", target.display()))?;
        }
        for path in stale.iter().filter(|path| !self.files.contains_key(*path)).map(|path| folder.join(path)) {
            fs::remove_file(&path).with_context(|| format!("cannot remove {}", path.display()))?;
        }
        Ok(stale)
    }
}
