//! A rule of the spec, as `albert explain` shows it.

use crate::code::Code;
use crate::describe::suggestion;
use crate::engine::{EXPLANATIONS, Explanation};
use crate::problem::{OrProblem, Problem};

/// The rule with this name, or the only one whose name ends with it: `T_frame` is `typing_T_frame`.
pub fn explain(name: &str) -> OrProblem<String> {
    let ends_with_name = |rule: &&Explanation| rule.name.strip_suffix(name).is_some_and(|start| start.ends_with('_'));
    let exact = EXPLANATIONS.iter().find(|rule| rule.name == name);
    let candidates: Vec<_> =
        exact.map_or_else(|| EXPLANATIONS.iter().filter(ends_with_name).collect(), |rule| vec![rule]);
    let help = match candidates.as_slice() {
        [rule] => return Ok(render(rule)),
        [] => suggestion(name, EXPLANATIONS.iter().map(|rule| rule.name)),
        several => Some(format!(
            "did you mean one of these? {}",
            several.iter().map(|rule| rule.name).collect::<Vec<_>>().join(", ")
        )),
    };
    Err(Problem::new(Code::UnknownRule, format!("no rule is named `{name}`")).help(help))
}

fn render(rule: &Explanation) -> String {
    let Explanation { name, place: (path, line), judgement, comment, tags, premises, conclusion, is_structural } = rule;
    let width = premises.iter().chain([conclusion]).map(|text| text.chars().count()).max().unwrap_or(0);
    let premises: String = premises.iter().map(|premise| format!("  {premise}\n")).collect();
    let structural =
        is_structural.then_some("A structural rule: it is documented, and its effect is built into the engine.");
    let remarks: String = comment.iter().chain(&structural).map(|remark| format!("\n{remark}\n")).collect();
    let tags = if tags.is_empty() { String::new() } else { format!(" ({tags})") };
    format!(
        "{name}{tags}, at {path}:{line}\n{judgement}\n\n{premises}  {}\n  {conclusion}\n{remarks}",
        "-".repeat(width)
    )
}
