//! Derives a pretty-printing template for each production from its shape, so that new syntax needs no printer of its own.
//!
//! A template is the production's terminals and children, with the usual combinators of Oppen's and Wadler's printers
//! between them: groups, indentation, and line breaks that `page` takes only if their group does not fit on a line.
//! There are three shapes. A *block* has bodies, which are indented under their keywords or patterns. A dot form is a
//! group with a break after each row. Anything else is a *phrase*: its elements with spaces between them.
//!
//! ```text
//! production   loop var do I done
//! template     group( "loop" var "do" indent( break I ) break "done" )
//!
//! before       loop   b do n=n+1;b=False done
//! after        loop b do
//!                n = n + 1;
//!                b = False
//!              done
//! ```
//!
//! Printing keeps the tree, because a template has each element of its production once and in order, and adds only
//! white space and the optional `|` before a first branch. What remains is a child that could be read as part of its
//! neighbour, like `Some 1` in `f (Some 1)`: each child has a [`Setting`], from which `parentheses` decides. As an
//! experiment's grammar may be ambiguous all the same, [`super::format`] parses its result and compares the trees.

use std::sync::LazyLock;

use super::comments::Gap;
use super::page::Item::{self, Bar, Close, Dedent, Hard, Indent, Line, Soft, Space};
use crate::syntax::grammar::{self, Role};
use crate::syntax::scan::is_word;
use crate::term::{Element, Production, Sort};

const OPEN: Item = Item::Open(0);

/// Where a child stands, which decides its parentheses and the space before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// Between terminals that mark it off.
    Free,
    /// After `=`, where a block moves to a line of its own if it is too long.
    Assigned,
    /// After another operand.
    Applied,
    /// After or before an operator or a keyword.
    Operand,
    /// Before a bracket that could also open an operand, as in `m[k]`.
    Indexed,
}

pub enum Step {
    Gap(Gap),
    Terminal(&'static str),
    Child(Sort, Setting),
    Rows(Rows),
}

pub struct Rows {
    /// Left out with the rows, if there are none.
    pub before: Vec<Step>,
    pub row: Vec<Step>,
    pub between: Vec<Step>,
    pub after: Vec<Step>,
}

pub struct Layout {
    pub steps: Vec<Step>,
    pub has_body: bool,
}

static LAYOUTS: LazyLock<Vec<Layout>> = LazyLock::new(|| Production::ALL.iter().map(|&it| derive(it)).collect());

pub fn of(production: Production) -> &'static Layout {
    &LAYOUTS[production as usize]
}

pub fn terminal(element: &Element) -> Option<&'static str> {
    if let Element::Terminal(text) = element { Some(text) } else { None }
}

pub fn opens(text: &str) -> bool {
    text.contains(['(', '[', '{'])
}

pub fn closes(text: &str) -> bool {
    text.contains([')', ']', '}'])
}

fn plain<const N: usize>(items: [Item; N]) -> impl Iterator<Item = Step> {
    items.into_iter().map(|item| Step::Gap(Gap::Plain(item)))
}

fn derive(production: Production) -> Layout {
    if grammar::role(production) != Some(Role::Node) {
        return Layout { steps: Vec::new(), has_body: false };
    }
    let (sort, elements) = (production.info().sort, production.info().elements);
    let has_body = (0..elements.len())
        .any(|position| is_body(sort, elements, position) || has_branches(sort, &elements[position]));
    let mut steps = Vec::new();
    if has_body {
        block(sort, elements, &mut steps);
    } else {
        phrase(sort, elements, 0..elements.len(), &mut steps);
    }
    Layout { steps, has_body }
}

/// Instructions are a body, and so is the production's own sort in a branch or between two keywords.
fn is_body(sort: Sort, elements: &[Element], position: usize) -> bool {
    let Some(own) = elements[position].sort() else { return false };
    let before = position.checked_sub(1).and_then(|position| terminal(&elements[position]));
    let after = elements.get(position + 1).and_then(terminal);
    let is_marked = before == Some("->") || position > 1 && before.is_some_and(is_word) && after.is_some_and(is_word);
    before.is_some() && (grammar::is_sequence(own) || own == sort && is_marked && !grammar::GROUPED.contains(&sort))
}

fn has_branches(sort: Sort, element: &Element) -> bool {
    matches!(element, Element::List { row, .. } if (0..row.len()).any(|position| is_body(sort, row, position)))
}

/// A heading, then bodies that are indented, each after its keyword or its pattern.
fn block(sort: Sort, elements: &'static [Element], steps: &mut Vec<Step>) {
    let bodies: Vec<_> =
        (0..elements.len()).filter(|&it| is_body(sort, elements, it) || has_branches(sort, &elements[it])).collect();
    let is_bar = |element: &Element| terminal(element) == Some("|");
    let first_keyword = elements[..bodies[0]].iter().rposition(|it| terminal(it).is_some_and(is_word));
    // The parser takes a `|` before the first branch.
    let first_branch = first_keyword.map(|keyword| keyword + 1).filter(|_| elements[bodies[0]..].iter().any(is_bar));
    let is_statement = grammar::is_sequence(sort);
    let is_tall = sort == Sort::decl || is_statement && (bodies.len() > 1 || has_branches(sort, &elements[bodies[0]]));
    let first_line = Gap::Kept(if is_tall { Hard } else { Line });
    steps.extend(plain([OPEN]));
    let mut start = 0;
    for &body in &bodies {
        let is_first = body == bodies[0];
        if let Element::List { row, separator, min } = &elements[body] {
            steps.extend(plain([Line]).filter(|_| !is_first && start < body));
            heading(sort, elements, start..body, steps);
            let bar = plain([Bar]).filter(|_| *separator == Some("|") && *min > 0 && body > 0);
            let mut branch = Vec::new();
            branches(sort, row, &mut branch);
            let before = [Step::Gap(first_line)].into_iter().chain(bar).collect();
            steps.push(Step::Rows(Rows { before, row: branch, between: separation(*separator), after: Vec::new() }));
        } else if let Some(first) = first_branch {
            if is_first {
                heading(sort, elements, 0..first, steps);
                steps.extend([Step::Gap(first_line), Step::Gap(Gap::Plain(Bar))]);
            } else {
                steps.push(Step::Gap(Gap::Between(Line)));
            }
            branches(sort, &elements[start.max(first)..=body], steps);
        } else {
            steps.extend(plain([Line]).filter(|_| !is_first));
            heading(sort, elements, start..body, steps);
            indented(&elements[body], first_line, steps);
        }
        start = body + 1;
    }
    if start < elements.len() {
        steps.extend(plain([Line]));
        phrase(sort, elements, start..elements.len(), steps);
    }
    steps.extend(plain([Close]));
}

/// A pattern and its body, on one line if they fit.
fn branches(sort: Sort, elements: &'static [Element], steps: &mut Vec<Step>) {
    let mut start = 0;
    steps.extend(plain([OPEN]));
    for body in (0..elements.len()).filter(|&position| is_body(sort, elements, position)) {
        steps.extend(plain([Line]).filter(|_| start > 0));
        phrase(sort, elements, start..body, steps);
        indented(&elements[body], Gap::Kept(Line), steps);
        start = body + 1;
    }
    steps.extend(plain([Line]).filter(|_| start < elements.len()));
    phrase(sort, elements, start..elements.len(), steps);
    steps.extend(plain([Close]));
}

fn indented(body: &Element, line: Gap, steps: &mut Vec<Step>) {
    steps.extend([Step::Gap(Gap::Plain(Indent)), Step::Gap(line)]);
    steps.extend(body.sort().map(|sort| Step::Child(sort, Setting::Free)));
    steps.extend([Step::Gap(Gap::Tail), Step::Gap(Gap::Plain(Dedent))]);
}

/// A signature that is too long has each type on a line, indented further than the body.
fn heading(sort: Sort, elements: &'static [Element], part: std::ops::Range<usize>, steps: &mut Vec<Step>) {
    let is_type = |position: usize| elements[position].sort() == Some(Sort::ty);
    let breaks = part.clone().skip(1).filter(|&position| match terminal(&elements[position - 1]) {
        Some("->") => true,
        before => before == Some(":") && is_type(position) && sort == Sort::decl,
    });
    let mut start = part.start;
    steps.extend(plain([OPEN]));
    for (index, end) in breaks.chain([part.end]).enumerate() {
        steps.extend(plain([Indent, Indent, Line]).filter(|_| index > 0));
        phrase(sort, elements, start..end, steps);
        steps.extend(plain([Dedent, Dedent]).filter(|_| index > 0));
        start = end;
    }
    steps.extend(plain([Close]));
}

/// Some of the elements, with spaces between them. Only a list in them can break.
fn phrase(sort: Sort, elements: &'static [Element], part: std::ops::Range<usize>, steps: &mut Vec<Step>) {
    for position in part.clone() {
        let before = position.checked_sub(1).map(|position| &elements[position]);
        let (element, after) = (&elements[position], elements.get(position + 1));
        let step = match element {
            Element::Terminal(text) => Step::Terminal(text),
            Element::Child(child) => Step::Child(child.sort, setting(sort, child.sort, before, after)),
            Element::List { .. } => Step::Rows(rows(sort, elements, position)),
        };
        let spaces_itself = matches!(step, Step::Child(_, Setting::Applied | Setting::Assigned) | Step::Rows(_));
        let touches = spaces_itself || follows_prefix(elements, position);
        if position > part.start && !touches && before.is_some_and(|before| is_spaced(sort, before, element)) {
            steps.extend(plain([Space]));
        }
        steps.push(step);
    }
}

/// Whether the element is a variable after a sign that has no left operand, as in `x = &y`.
fn follows_prefix(elements: &[Element], position: usize) -> bool {
    let is_prefix = |sign: &str| sign.chars().all(|character| "&!~*@^$?".contains(character));
    match &elements[..=position] {
        [before @ .., Element::Terminal(sign), Element::Child(child)] => {
            child.unreserved && is_prefix(sign) && before.last().is_none_or(|it| terminal(it) == Some("="))
        }
        _ => false,
    }
}

/// Whether an element is read as an operand, or ends one.
fn is_operand(element: &Element) -> bool {
    match element {
        Element::Terminal(_) => false,
        Element::Child(child) => !grammar::is_operator(child.sort),
        Element::List { .. } => true,
    }
}

fn setting(parent: Sort, own: Sort, before: Option<&Element>, after: Option<&Element>) -> Setting {
    let assigns =
        |sign: &str| sign == "=" || grammar::is_sequence(parent) && !is_word(sign) && own.info().atom.is_none();
    let ends_operand = |element: &Element| is_operand(element) || terminal(element).is_some_and(closes);
    match (before, after) {
        (Some(before), _) if ends_operand(before) && !grammar::is_operator(own) => Setting::Applied,
        (_, Some(after)) if is_operand(after) => Setting::Operand,
        (None, Some(after)) if terminal(after).is_some_and(opens) => Setting::Indexed,
        (_, Some(after)) if terminal(after).is_some_and(opens) => Setting::Operand,
        (Some(before), None) if terminal(before).is_some_and(assigns) => Setting::Assigned,
        (Some(before), None) if terminal(before) == Some(":") => Setting::Free,
        (None, None) => Setting::Free,
        (None, _) | (_, None) => Setting::Operand,
        _ if own == parent && before.and_then(terminal).is_none_or(|it| !opens(it)) => Setting::Operand,
        _ => Setting::Free,
    }
}

fn is_spaced(sort: Sort, before: &Element, after: &Element) -> bool {
    let is_label =
        |element: &Element| matches!(element, Element::Child(it) if it.sort.info().atom.is_some() && !it.unreserved);
    match (terminal(before), terminal(after)) {
        (Some("(" | "["), _) | (_, Some(")" | "]" | ";" | "," | ".")) => false,
        (Some("." | "%"), _) if is_label(after) => false,
        (None, Some("[")) => sort == Sort::decl,
        (None, Some(closing)) if closes(closing) => !matches!(before, Element::List { .. }),
        _ => true,
    }
}

fn rows(sort: Sort, elements: &'static [Element], position: usize) -> Rows {
    let mut rows = Rows { before: Vec::new(), row: Vec::new(), between: Vec::new(), after: Vec::new() };
    let Element::List { row, separator, min } = &elements[position] else { return rows };
    match row {
        [Element::Child(only)] if separator.is_none() && position > 0 => {
            rows.row.push(Step::Child(only.sort, Setting::Applied));
            return rows;
        }
        _ => phrase(sort, row, 0..row.len(), &mut rows.row),
    }
    for step in &mut rows.row {
        // The separators mark off the ends of a row.
        if let (Step::Child(_, setting @ Setting::Operand), Some(_)) = (step, separator) {
            *setting = if row.iter().all(is_operand) { Setting::Operand } else { Setting::Free };
        }
    }
    let opening = position.checked_sub(1).and_then(|position| terminal(&elements[position]));
    let closing = elements.get(position + 1).and_then(terminal);
    let padding = |text: Option<&str>| if matches!(text, None | Some("(" | "[" | ")" | "]")) { Soft } else { Line };
    let first = if position > 0 && opening.is_none() { Line } else { padding(opening) };
    rows.before.extend(plain([OPEN, Indent]).chain((position > 0).then_some(Step::Gap(Gap::Kept(first)))));
    rows.before.extend(plain([Bar]).filter(|_| *separator == Some("|") && *min > 0 && position > 0));
    rows.between = separation(*separator);
    rows.after.extend([Step::Gap(Gap::Tail), Step::Gap(Gap::Plain(Dedent))]);
    rows.after.extend(plain([padding(closing)]).filter(|_| closing.is_some_and(closes)).chain(plain([Close])));
    rows
}

/// `;` and `,` end a line, and any other separator starts one.
fn separation(separator: Option<&'static str>) -> Vec<Step> {
    let line = Step::Gap(Gap::Between(Line));
    match separator {
        Some(sign @ (";" | ",")) => vec![Step::Terminal(sign), line],
        Some(sign) => vec![line, Step::Terminal(sign), Step::Gap(Gap::Plain(Space))],
        None => vec![line],
    }
}
