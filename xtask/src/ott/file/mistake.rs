//! Says what is wrong with a line that fits nothing.

use pest::Parser as _;
use pest::error::{Error, ErrorVariant, InputLocation};

use super::{OttParser, Rule};
use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::Span;
use crate::ott::wording::{alternatives, found_at, name_lookalike};

/// Reads the text from the start of `line` as `expected`, to see where that fails.
pub fn explain(expected: Rule, line: Span, text: &str) -> Diagnostic {
    let rest = &text[line.start..];
    // A hom that is not closed belongs to the declaration before it, which is complete without it.
    let expected = if rest.starts_with("{{") {
        Rule::hom
    } else if rest.starts_with("(+") {
        Rule::bindspec
    } else {
        expected
    };
    match OttParser::parse(expected, rest) {
        Err(error) => describe(&error, line, text),
        Ok(_) => Diagnostic::error("this is out of place").at(line),
    }
}

/// `error` comes from reading the text that starts with `line`.
pub fn describe(error: &Error<Rule>, line: Span, text: &str) -> Diagnostic {
    let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
    let at = line.start + offset;
    let mut expected = Vec::new();
    if let ErrorVariant::ParsingError { positives, .. } = &error.variant {
        expected.extend(positives.iter().filter_map(|rule| wording(*rule)).map(String::from));
    }
    let wants_name = expected.iter().any(|other| other == "a name");
    let (found, length) = found_at(&text[at..]);
    let message = match expected.as_slice() {
        [] => format!("unexpected {found}"),
        _ => format!("expected {}, found {found}", alternatives(expected)),
    };
    let place = Span::new(line.file, at..at + length);
    let mut diagnostic = Diagnostic::error(message);
    diagnostic = if at > line.end {
        diagnostic.label(line, "this is not complete").label(place, "reading stopped here")
    } else {
        diagnostic.at(place)
    };
    let word = &text[place.range()];
    if wants_name
        && at <= line.end
        && OttParser::parse(Rule::reserved, word).is_ok()
        && OttParser::parse(Rule::name, word).is_err()
    {
        diagnostic = diagnostic.note(format!("`{word}` is one of Ott's keywords; as a name it is written `'{word}'`"));
    }
    name_lookalike(diagnostic, Span::new(line.file, line.start..line.end.max(place.end)), text, |_| false)
}

fn wording(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::name | Rule::root | Rule::rule_name | Rule::class | Rule::fun_class => "a name",
        Rule::subrule | Rule::contextrule | Rule::freevar | Rule::priority => "a name",
        Rule::metavar | Rule::metavar_kind | Rule::grammar => "a section such as `metavar`, `grammar` or `defns`",
        Rule::nonterminal => "a nonterminal",
        Rule::production | Rule::bar => "`|`",
        Rule::colons | Rule::hom_entry | Rule::annotation => "`::`",
        Rule::comma => "`,`",
        Rule::defines => "`::=`",
        Rule::defn | Rule::defn_word => "`defn`",
        Rule::fun | Rule::fun_word => "`fun`",
        Rule::by => "`by`",
        Rule::hom => "`{{`",
        Rule::hom_end => "`}}`",
        Rule::starred_end => "`*}}`",
        Rule::bindspec_end => "`+)`",
        Rule::binds => "`bind`",
        Rule::comparison | Rule::names_word => "`names`",
        Rule::distinct => "`distinctnames`",
        Rule::auxiliary => "an auxiliary function",
        Rule::operand | Rule::argument | Rule::binding_name => "a variable",
        Rule::in_word => "`in`",
        Rule::union_word => "`union`",
        Rule::within => "`IN`",
        Rule::equals => "`=`",
        Rule::hash => "`#`",
        Rule::opening => "`(`",
        Rule::closing => "`)`",
        Rule::dots => "`..`",
        Rule::list_middle => "`//`",
        Rule::list_end => "`/>`",
        Rule::line_end => "the end of the line",
        Rule::subrule_sign => "`<::`",
        Rule::context_sign => "`_::`",
        Rule::substitution | Rule::multiplicity => "`single` or `multiple`",
        Rule::relation => "`<=`, `left`, `right` or `non`",
        _ => return None,
    })
}
