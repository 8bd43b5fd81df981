//! The wording of syntax errors.

use super::characters::{describe_character, plain};
use super::grammar::{self, INFIXES, is_reserved, led_by};
use super::habits::{self, Slip};
use super::quoting::{alternatives, quote};
use super::scan::{self, Kind, Token};
use crate::code::Code;
use crate::problem::Problem;
use crate::source::{FileId, Span};
use crate::term::{Production, Sort};

const BIND_FIRST: &str = "an operand is a variable, a value, or a record or tuple of them: \
    bind anything else to a variable first, as in `y = a + b`";

const FLOOR: &str = "`//` starts a comment, which hides this `;`; division is `a /mod b`";

/// The place where the parser stopped.
pub struct Mistake<'a> {
    pub file: FileId,
    pub text: &'a str,
    pub position: usize,
    pub expected: &'static [&'static str],
    pub examples: &'static [&'static str],
    /// Where the innermost unfinished production that starts with a terminal starts.
    pub opening: Option<usize>,
    /// The nodes that end with the last thing read, outermost first.
    pub ending: Vec<(Production, Span)>,
}

impl Mistake<'_> {
    pub fn explain(&self) -> Box<Problem> {
        let mut found = scan::token(self.text, self.position);
        // A `;` could have stood here: what is wrong comes after it.
        if found.text(self.text) == ";" && self.expected.contains(&"`;`") {
            found = self.after(found);
        }
        if let Some(problem) = self.bad_annotation(found) {
            return problem;
        }
        let before = scan::tokens(self.text).take_while(|token| token.start < found.start);
        let before: Vec<_> = last(before.filter(|token| token.kind != Kind::Comment));
        let problem = self
            .lexical(found)
            .or_else(|| self.bare_constructor(found, &before))
            .or_else(|| self.malformed())
            .or_else(|| self.missing_semicolon(found, &before))
            .unwrap_or_else(|| self.unexpected(found, &before));
        match habits::at_syntax_error(self.file, self.text, found, &before, self.is_among_types()) {
            Some(Slip { span, message, help }) => Problem::new(problem.code, message).at(span, "").help(help),
            None => problem,
        }
    }

    fn span(&self, token: Token) -> Span {
        Span::new(self.file, token.start, token.end)
    }

    fn after(&self, token: Token) -> Token {
        let next = std::iter::successors(Some(token), |previous| Some(scan::token(self.text, previous.end)));
        next.skip(1).find(|next| next.kind != Kind::Comment).unwrap_or(token)
    }

    fn same_line(&self, one: Token, next: Token) -> bool {
        !self.text[one.end..next.start].contains('\n')
    }

    /// A token that is wrong wherever it stands.
    fn lexical(&self, found: Token) -> Option<Box<Problem>> {
        let spelling = found.text(self.text);
        let opening = |length| Span::new(self.file, found.start, found.start + length);
        Some(match found.kind {
            Kind::UnclosedComment => {
                Problem::new(Code::UnclosedComment, "this comment is never closed").at(opening(2), "no `*/` follows")
            }
            Kind::UnclosedString => {
                let problem = Problem::new(Code::UnclosedString, "this string is not closed on its line");
                let help = match spelling.chars().find(|&character| plain(character) == Some('"')) {
                    Some(quote) => format!("write `\"` in place of {}", describe_character(quote)),
                    None => "close it with `\"`; a line break in a string is written `\\n`".to_owned(),
                };
                problem.at(opening(1), "it starts here").help(help)
            }
            Kind::Stray => {
                let character = spelling.chars().next()?;
                let message = format!("{} has no meaning in Albert", describe_character(character));
                let help = match plain(character) {
                    Some(' ') => Some("write a plain space".to_owned()),
                    Some(plain) => Some(format!("write `{plain}`")),
                    None if character.is_alphabetic() => {
                        Some("a name is made of ASCII letters, digits and `_`".to_owned())
                    }
                    None => None,
                };
                Problem::new(Code::BadCharacter, message).at(self.span(found), "").help(help)
            }
            Kind::Number if !is_number(spelling) => {
                Problem::new(Code::BadLiteral, format!("{} is not a number", quote(spelling)))
                    .at(self.span(found), "")
                    .advise("write `1`, `+1` or `-1`, the amounts `500utz` or `1.5tz`, or the bytes `0xcafe`")
                    .help(habits::respell(spelling).map(|own| format!("write `{own}`")))
            }
            _ => return None,
        })
    }

    /// A name for the chain, such as `%mint-v2`, that Michelson does not allow. A `%` with a space after it, or with
    /// none before it, is more likely meant as an operator.
    fn bad_annotation(&self, found: Token) -> Option<Box<Problem>> {
        let is_apart = |character: char| character.is_whitespace() || "()[]{};,\"".contains(character);
        let start = self.text[..found.start].trim_end_matches(|it| !is_apart(it)).len();
        let word = self.text[start..].split(is_apart).next().filter(|word| found.start < start + word.len())?;
        let name = word.strip_prefix('%').filter(|name| !name.is_empty() || self.expected.contains(&"`%`"))?;
        let is_allowed = name.starts_with(scan::is_word_character)
            && name.chars().all(|it| scan::is_word_character(it) || ".%@".contains(it));
        let problem = Problem::new(Code::Syntax, format!("{} is not a name that Michelson allows", quote(word)))
            .at(Span::new(self.file, start, start + word.len()), "")
            .advise("a letter, a digit or `_` comes right after the `%`, and then any of those, `.`, `%` and `@`");
        (!is_allowed).then_some(problem)
    }

    /// Whether the parser stopped just after this.
    fn is_last(&self, span: Span) -> bool {
        self.after(Token { kind: Kind::End, start: span.end as usize, end: span.end as usize }).start >= self.position
    }

    fn is_among_types(&self) -> bool {
        self.expected == [grammar::noun(Sort::ty)]
            || self.ending.iter().any(|it| it.0.info().sort == Sort::ty && self.is_last(it.1))
    }

    /// `(None : t)` is read with a variable in it, and a reserved word cannot be one.
    fn bare_constructor(&self, found: Token, before: &[Token]) -> Option<Box<Problem>> {
        let near: Vec<_> = before.iter().rev().take(2).rev().copied().chain([found, self.after(found)]).collect();
        let word = near.windows(3).find_map(|tokens| {
            let [opening, word, colon] = [0, 1, 2].map(|position| tokens[position].text(self.text));
            (opening == "(" && is_reserved(word) && colon == ":").then_some(tokens[1])
        })?;
        let spelling = word.text(self.text);
        let help = format!("a constructor of this name is written with its payload, as in `({spelling} {{}} : t)`");
        Some(reserved_word(spelling, Some(self.span(word))).help(help))
    }

    /// A keyword whose production failed early has been read as a constructor, so the parser stopped somewhere after.
    fn malformed(&self) -> Option<Box<Problem>> {
        let constructors = self.ending.iter().filter(|it| it.0.info().is("Loose") && it.0.info().keyword().is_none());
        let keyword = constructors
            .map(|it| scan::token(self.text, it.1.start as usize))
            .find(|it| is_reserved(it.text(self.text)))?;
        let spelling = keyword.text(self.text);
        let problem = Problem::new(Code::Syntax, format!("this `{spelling}` is not followed by what it needs"));
        Some(problem.at(self.span(keyword), "").help(usage(spelling)?))
    }

    /// An instruction that starts a line, where the one before has no `;`. Its first tokens may have been read as
    /// further operands, so that the parser stops only at its `=`.
    fn missing_semicolon(&self, found: Token, before: &[Token]) -> Option<Box<Problem>> {
        let (_, instruction) =
            self.ending.iter().rfind(|(production, _)| grammar::is_sequence(production.info().sort))?;
        let is_assignment = found.text(self.text) == "=";
        if !(is_assignment || self.starts_instruction(found)) {
            return None;
        }
        let mut first = found;
        for &previous in before.iter().rev() {
            if !self.same_line(previous, first) {
                let is_complete = previous.text(self.text) != ";" && (instruction.start as usize) < previous.end;
                let problem = Problem::new(Code::Syntax, "expected `;` between two instructions");
                let problem = problem.at(self.span(previous), "add `;` after this");
                let comment = scan::token(self.text, previous.end).text(self.text);
                let problem =
                    problem.help((comment.starts_with("//") && comment.ends_with(';')).then(|| FLOOR.to_owned()));
                return is_complete.then(|| problem.at(self.span(first), "the next instruction starts here"));
            }
            if !is_assignment || matches!(previous.text(self.text), ";" | "->" | "do") && first.start == found.start {
                return None;
            }
            first = previous;
        }
        None
    }

    fn starts_instruction(&self, token: Token) -> bool {
        let spelling = token.text(self.text);
        let leads = led_by(spelling).any(|production| grammar::is_sequence(production.info().sort));
        leads || matches!(spelling, "(" | "{") || token.kind == Kind::Word && !is_reserved(spelling)
    }

    fn unexpected(&self, found: Token, before: &[Token]) -> Box<Problem> {
        let spelling = found.text(self.text);
        let previous = before.last().copied();
        let follows_instruction = self.ending.iter().any(|it| grammar::is_sequence(it.0.info().sort));
        let mut expected = self.expected.to_vec();
        if previous.is_some_and(|previous| previous.text(self.text) == ";") {
            expected.retain(|it| *it != "`;`");
            if follows_instruction {
                expected.insert(0, grammar::noun(Sort::instruction));
            }
        } else if follows_instruction && !expected.contains(&"`;`") {
            expected.insert(0, "`;`");
        }
        let wants_name = expected.iter().any(|it| !it.starts_with('`'));
        let is_misused = is_reserved(spelling)
            && wants_name
            && (self.expected == ["a name"] || matches!(self.after(found).text(self.text), "=" | "." | ","));
        if is_misused {
            return reserved_word(spelling, Some(self.span(found)));
        }
        let what = match found.kind {
            Kind::End => "the end of the text".to_owned(),
            Kind::Word if is_reserved(spelling) && wants_name => format!("the reserved word `{spelling}`"),
            _ => quote(spelling),
        };
        // The end of the text is shown at the last token, where there is something to see.
        let place = previous.filter(|_| found.kind == Kind::End).unwrap_or(found);
        let label = if found.kind == Kind::End { "the text ends after this" } else { "" };
        let message = format!("expected {}, found {what}", alternatives(&expected));
        let mut problem = Problem::new(Code::Syntax, message).at(self.span(place), label);
        let opening = self.opening.map(|start| scan::token(self.text, start));
        let closes = |it: &&str| matches!(*it, "`)`" | "`]`" | "`}`" | "`|}`" | "`end`" | "`done`");
        let is_far = |it: &Token| it.start < place.start && (found.kind == Kind::End || !self.same_line(*it, place));
        if let Some(opening) = opening.filter(|it| is_far(it) && self.expected.iter().any(closes)) {
            problem = problem.at(self.span(opening), format!("this {} is still open", quote(opening.text(self.text))));
        }
        problem.help(self.help(found, previous))
    }

    fn help(&self, found: Token, previous: Option<Token>) -> Option<String> {
        let spelling = found.text(self.text);
        let touches = previous.is_some_and(|previous| self.same_line(previous, found));
        let follows_operand =
            previous.is_some_and(|it| it.kind != Kind::Sign || it.text(self.text).ends_with([')', ']', '}']));
        let next = scan::token(self.text, found.end);
        if matches!(spelling, "+" | "-") && next.kind == Kind::Number && next.start == found.end && follows_operand {
            return Some(format!(
                "a signed operand stands in parentheses, `({spelling}1)`; bind a sum to a variable first"
            ));
        }
        let is_call = self.ending.iter().any(|it| it.0.info().is("Loose")) && touches && !is_reserved(spelling);
        let follows_value = follows_operand && !self.is_among_types() && !self.expected.contains(&"`=`");
        if follows_value
            && (INFIXES.contains(&spelling) && spelling != "["
                || is_call && found.kind != Kind::Sign && self.expected.len() > 1)
        {
            return Some(BIND_FIRST.to_owned());
        }
        if led_by(spelling).any(|production| production.info().is("Loose")) && follows_operand {
            return Some(format!("a `{spelling}` that is an operand stands in parentheses"));
        }
        let wants_code = self.expected == [grammar::noun(Sort::instruction)];
        let stands_alone = self.expected == [grammar::noun(Sort::rhs)] || self.expected == [grammar::noun(Sort::arg)];
        stands_alone.then(|| usage(spelling)).flatten().or_else(|| as_in(self.examples).filter(|_| !wants_code))
    }
}

/// The last tokens, which are enough to find the start of a line.
fn last(tokens: impl Iterator<Item = Token>) -> Vec<Token> {
    const KEPT: usize = 1000;
    let mut kept = Vec::new();
    for token in tokens {
        if kept.len() == 2 * KEPT {
            kept.drain(..KEPT);
        }
        kept.push(token);
    }
    kept
}

/// How the operands and right-hand sides that start with a reserved word are written.
fn usage(keyword: &str) -> Option<String> {
    let forms = led_by(keyword).filter(|it| is_reserved(keyword) && matches!(it.info().sort, Sort::rhs | Sort::arg));
    as_in(&Vec::from_iter(forms.filter_map(|it| grammar::form(it)?.example).take(2)))
}

fn as_in(examples: &[&str]) -> Option<String> {
    let examples: Vec<_> = examples.iter().map(|example| format!("`{example}`")).collect();
    (!examples.is_empty()).then(|| format!("write it like {}", alternatives(&examples)))
}

fn is_number(spelling: &str) -> bool {
    use pest::Parser;
    let rules = [grammar::Rule::natural, grammar::Rule::tez, grammar::Rule::hex];
    rules.into_iter().any(|rule| grammar::Grammar::parse(rule, spelling).is_ok())
}

pub fn reserved_word(word: &str, span: Option<Span>) -> Box<Problem> {
    Problem::new(
        Code::ReservedWord,
        format!("`{word}` is a reserved word, so it cannot name a variable, a function or a type"),
    )
    .at(span, "")
    .help(format!("choose another name, such as `{word}_`; only labels and constructors may be reserved words"))
}

/// Something that was read as a right-hand side, and stands where only an operand can.
pub fn misfit(span: Span, needed: Option<Sort>, found: Option<Production>) -> Box<Problem> {
    let needed = needed.map_or("something else", grammar::noun);
    let found = found.map_or("this", |production| grammar::noun(production.info().sort));
    Problem::new(Code::Syntax, format!("expected {needed}, found {found}")).at(span, "").advise(BIND_FIRST)
}
