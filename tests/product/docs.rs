//! The manual's examples are true. `BLESS=1` rewrites the output in its sessions.
//!
//! An `albert` block is a program that checks, and compiles if it has a contract; an `albert refused` block is one
//! that does not. A block that opens with `// NAME.alb` is that file for the rest of its page. In a `console tested`
//! block, each command gives the lines under it.

use std::fs;
use std::path::{Path, PathBuf};

use albert::internals::Code;

use crate::support::{ALBERT, Folder, Ran, files_in, root};

fn pages() -> Vec<PathBuf> {
    [root().join("README.md")].into_iter().chain(files_in(&root().join("docs"), "md")).collect()
}

fn check_program(folder: &Folder, program: &str, is_refused: bool, page: &Path) {
    let name = program.lines().next().and_then(|line| line.strip_prefix("// ")).filter(|name| name.ends_with(".alb"));
    let name = name.unwrap_or("example.alb");
    folder.write(name, program);
    let checked = folder.albert_with("check", &[name]);
    assert_eq!(checked.status, Some(is_refused.into()), "{}:\n{program}\n{}", page.display(), checked.err);
    for level in ["-O0", "-O1"].into_iter().filter(|_| !is_refused) {
        let compiled = folder.albert_with("compile", &[name, level]);
        let is_library = !program.contains("def main");
        assert_eq!(compiled.status, Some(is_library.into()), "{}:\n{program}\n{}", page.display(), compiled.err);
    }
}

/// The session with the output that its commands really give.
fn replay(folder: &Folder, session: &str) -> String {
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    let own = Path::new(ALBERT).parent().map(Path::to_owned);
    let path = std::env::join_paths(own.into_iter().chain(std::env::split_paths(&inherited))).unwrap();
    let mut lines = session.split_inclusive('\n');
    let mut replayed = String::new();
    while let Some(line) = lines.next() {
        let Some(mut command) = line.strip_prefix("$ ").map(str::to_owned) else { continue };
        while command.ends_with("\\\n") {
            command += lines.next().unwrap();
        }
        let script = format!("exec 2>&1\n{command}");
        let ran = Ran::from(folder.command("sh").env("PATH", &path).args(["-c", &script]).output().unwrap());
        replayed += &format!("$ {command}");
        replayed.extend(ran.out.trim_end().lines().map(|line| format!("{}\n", line.trim_end())));
    }
    replayed
}

#[test]
fn every_example_is_true() {
    let mut programs = 0;
    for page in pages().into_iter().chain(files_in(&root().join("tests/product"), "md")) {
        let (folder, text) = (Folder::with_examples("examples"), fs::read_to_string(&page).unwrap());
        let mut parts: Vec<_> = text.split("\n```").map(str::to_owned).collect();
        for block in parts.iter_mut().skip(1).step_by(2) {
            match block.split_once('\n') {
                Some((kind @ ("albert" | "albert refused"), program)) => {
                    check_program(&folder, &format!("{program}\n"), kind == "albert refused", &page);
                    programs += 1;
                }
                Some((kind @ "console tested", session)) if cfg!(unix) => {
                    *block = format!("{kind}\n{}", replay(&folder, &format!("{session}\n")).trim_end());
                }
                _ => {}
            }
        }
        let true_text = parts.join("\n```");
        if std::env::var_os("BLESS").is_some() {
            fs::write(&page, true_text).unwrap();
        } else if true_text != text {
            let (written, real) = text.lines().zip(true_text.lines()).find(|(one, other)| one != other).unzip();
            panic!("{} has {written:?} where albert gives {real:?}; BLESS=1 rewrites it", page.display());
        }
    }
    assert!(programs >= 10, "only {programs} examples were found");
}

#[test]
fn every_link_leads_to_a_file() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split("\n```").step_by(2).flat_map(|part| part.split('`').step_by(2)).collect();
        for link in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            let exists = link.contains("://") || page.with_file_name("").join(link).exists();
            assert!(exists, "{} links to {link}", page.display());
        }
    }
}

#[test]
fn the_reference_has_every_command_and_flag() {
    let (folder, reference) = (Folder::new(), fs::read_to_string(root().join("docs/cli.md")).unwrap());
    let help = folder.albert("--help").done();
    let commands =
        help.lines().skip_while(|&line| line != "Commands:").skip(1).map_while(|it| it.split_whitespace().next());
    let commands: Vec<_> = commands.filter(|&command| command != "help").collect();
    assert!(commands.contains(&"compile"));
    for command in commands {
        assert!(reference.contains(&format!("\n## {command}\n")), "docs/cli.md lacks {command}");
        let help = folder.albert_with("help", &[command]).done();
        let (options, _) = help.split_once("\nExample").unwrap_or_else(|| panic!("{command} has no example"));
        let words = options.split(|c: char| c != '-' && !c.is_ascii_alphabetic());
        for flag in words.filter(|word| word.starts_with("--")) {
            assert!(reference.contains(flag), "docs/cli.md lacks {flag} of {command}");
        }
    }
}

#[test]
fn the_table_of_codes_has_each_code_once_and_no_other() {
    let page = fs::read_to_string(root().join("docs/diagnostics.md")).unwrap();
    let table = page.split_once("## Codes").unwrap().1.split("\n## ").next().unwrap();
    let cells = table.lines().filter_map(|row| row.split('|').nth(2));
    let mut listed = Vec::from_iter(cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)));
    let mut known = Vec::from_iter(Code::ALL.iter().map(|code| code.name()));
    listed.sort_unstable();
    known.sort_unstable();
    assert_eq!(listed, known, "docs/diagnostics.md differs from src/code.rs");
}
