//! Names that mean nothing where they stand, and what may have been meant.

use super::templates::is_only_sugar;
use crate::check::checker::Checker;
use crate::code::Code;
use crate::describe::suggestion;
use crate::engine::{Failure, Judgement, Variable};
use crate::host::{is_nullary, primitive, primitives};
use crate::problem::{OrProblem, Problem};
use crate::term::{Production, Sort, Term};

/// The names compared for all of a program's suggestions, since there may be an error for every name that it has.
const MOST_COMPARED: usize = 500_000;

/// Constructors that no declaration shows the type of.
const BUILT_IN: [(&str, &str); 3] = [("None", "option t"), ("Left", "or t u"), ("Right", "or t u")];

/// How many arguments the built-in type of this name takes, if any.
fn arguments_of(name: &str) -> Option<usize> {
    let former = Production::ALL
        .iter()
        .map(|it| it.info())
        .find(|it| it.sort == Sort::ty && it.keyword() == Some(name) && !it.is("M") && !it.is("Internal"));
    former.map(|former| former.children().count()).filter(|&count| count > 0)
}

/// A name with a capital is a Michelson instruction, or else a constructor.
fn capitalised(name: &str, payload: &str) -> String {
    let lower = name.to_ascii_lowercase();
    if primitive(Sort::f, &lower).is_some() && !name.contains(char::is_lowercase) {
        return format!("a primitive is named in lower case: `{lower}`");
    }
    let ty = BUILT_IN.iter().find(|(constructor, _)| *constructor == name).map_or("variant_type", |(_, ty)| ty);
    format!("a constructor needs its type: `({name}{payload} : {ty})`")
}

impl Checker<'_> {
    pub(super) fn suggestion<'a>(&self, name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
        suggestion(name, candidates.into_iter().take_while(|_| self.may_compare()))
    }

    pub(super) fn may_compare(&self) -> bool {
        self.compared.replace(self.compared.get() + 1) < MOST_COMPARED
    }

    pub(in crate::check) fn is_visible_function(&self, name: Term) -> bool {
        self.machine.host.declarations.position(name).is_some_and(|position| position < self.machine.host.visible)
    }

    /// A type that takes arguments is syntax, so an alias of its name could never be used.
    pub(in crate::check) fn require_usable_alias(&self, name: Term) -> OrProblem<()> {
        let spelling = self.spelling(name);
        arguments_of(spelling).map_or(Ok(()), |_| {
            Err(Problem::new(
                Code::ReservedWord,
                format!("`{spelling}` is a type that takes arguments, so no alias can have its name"),
            )
            .at(self.span(name.place), "")
            .help(format!("choose another name, such as `{spelling}_`")))
        })
    }

    pub(in crate::check) fn unknown_type(&self, name: Term) -> Box<Problem> {
        let spelling = self.spelling(name);
        if let Some(&declaration) = self.written_types.get(&name) {
            return self.too_early(Code::UnknownType, "type", name, declaration);
        }
        if let Some(count) = arguments_of(spelling) {
            let arguments = if count == 1 { "an argument".to_owned() } else { format!("{count} arguments") };
            return Problem::new(Code::UnknownType, format!("the type `{spelling}` needs {arguments}"))
                .at(self.span(name.place), "")
                .advise("a type with arguments stands in parentheses inside another, as in `list (option nat)`");
        }
        let known =
            self.aliases.keys().map(|&alias| self.spelling(alias)).chain(primitives(Sort::ty).map(|(name, _)| name));
        Problem::new(Code::UnknownType, format!("unknown type `{spelling}`"))
            .at(self.span(name.place), "")
            .help(self.suggestion(spelling, known))
    }

    pub(in crate::check) fn unknown_function(&self, name: Term) -> Box<Problem> {
        let spelling = self.spelling(name);
        if let Some(&declaration) = self.written_functions.get(&name) {
            return self.too_early(Code::UnknownFunction, "function", name, declaration);
        }
        let functions = self.machine.host.declarations.functions().iter().take(self.machine.host.visible);
        let known =
            functions.map(|function| self.spelling(function.name)).chain(primitives(Sort::f).map(|(name, _)| name));
        let help = match self.is_capitalised(name) {
            true => Some(capitalised(spelling, " x")),
            false => self.suggestion(spelling, known).or(Some("declare it with `def` before this".to_owned())),
        };
        Problem::new(Code::UnknownFunction, format!("unknown function `{spelling}`"))
            .at(self.span(name.place), "")
            .help(help)
    }

    /// Operands are typed first, but mean little if what they are given to is unknown, as in `return []`.
    pub(super) fn wrong_callee(&self, failure: &Failure) -> Option<Box<Problem>> {
        let terms = &*self.machine.terms;
        let inner = failure.attempts.windows(2).filter(|pair| pair[0].judgement == Judgement::typing_arg);
        let mut names = inner.filter_map(|pair| {
            let [symbol, _] = terms.parts(pair[1].subject(), Production::rhs_f)?;
            terms.parts(symbol, Production::f_name).map(|[name]| name)
        });
        let name = names.find(|&name| !self.is_visible_function(name) && failure.variable(name).is_none())?;
        Some(self.unknown_function(name))
    }

    pub(super) fn unknown_variable(&self, name: Term, live: &[Variable]) -> Box<Problem> {
        let spelling = self.spelling(name);
        let is_capitalised = self.is_capitalised(name);
        // A constructor is no slip for a variable in lower case, unless only the case differs.
        let near = live.iter().map(|variable| self.spelling(variable.name)).filter(|other| {
            !is_capitalised || other.starts_with(char::is_uppercase) || other.eq_ignore_ascii_case(spelling)
        });
        let help = self.suggestion(spelling, near).or_else(|| match primitive(Sort::f, spelling) {
            _ if self.is_visible_function(name) => {
                Some(format!("`{spelling}` is a function; bind its result to a variable first"))
            }
            Some(_) if self.hiding.contains(&(self.machine.host.visible, name)) => Some(format!(
                "this function binds `{spelling}`, which hides the primitive; with no operand, write `{spelling} {{}}`"
            )),
            // Advice on the types of its operands is beside the point here.
            Some(symbol) => Some(match symbol.info().wording.help.filter(|_| is_only_sugar(symbol)) {
                Some(help) => help.to_owned(),
                None if is_nullary(symbol) => format!("`{spelling}` is a primitive; bind it first: `x = {spelling}`"),
                None => format!(
                    "`{spelling}` is a primitive; bind its result first, with a signed operand in parentheses: \
                     `x = {spelling} ...`"
                ),
            }),
            // It needs no type, so it has lost its payload.
            None if spelling == "Some" => Some(
                "a signed or constructor value stands in parentheses as an operand: `Some (-1)`, `f (Some 1)`"
                    .to_owned(),
            ),
            None if is_capitalised => Some(capitalised(spelling, "")),
            None => self.suggestion(spelling, primitives(Sort::f).map(|(name, _)| name)),
        });
        Problem::new(Code::UnknownVariable, format!("unknown variable `{spelling}`"))
            .at(self.span(name.place), "")
            .help(help)
    }

    /// A use inside the declaration itself, or before it.
    fn too_early(&self, code: Code, kind: &str, name: Term, declaration: Term) -> Box<Problem> {
        let (spelling, at) = (self.spelling(name), self.span(name.place));
        let is_inside = at
            .zip(self.span(declaration.place))
            .is_some_and(|(at, all)| at.file == all.file && (all.start..all.end).contains(&at.start));
        if is_inside {
            return Problem::new(code, format!("the {kind} `{spelling}` refers to itself"))
                .at(at, "")
                .note(format!("a declared {kind} cannot be recursive"));
        }
        let declared = self.machine.terms.children(declaration).first().and_then(|name| self.span(name.place));
        Problem::new(code, format!("the {kind} `{spelling}` is used before it is declared"))
            .at(at, "")
            .at(declared, "declared here")
            .advise("move the declaration up")
    }
}
