//! What a script shows to those who call it.

use std::collections::BTreeMap;

use crate::michelson::{Micheline, Sections, Type};

pub struct Interface<'a> {
    pub parameter: Type,
    pub storage: Type,
    pub code: &'a Micheline,
    pub views: BTreeMap<&'a str, View<'a>>,
}

pub struct View<'a> {
    pub input: Type,
    pub output: Type,
    pub code: &'a Micheline,
}

impl<'a> Interface<'a> {
    /// There is none of a script that is not well formed.
    pub fn of(script: &'a Micheline) -> Option<Interface<'a>> {
        let (sections, ty) = (Sections::of(script)?, |node| Type::from_micheline(node).ok());
        let views = sections.views.iter();
        let views = views
            .map(|&(name, [input, output, code])| Some((name, View { input: ty(input)?, output: ty(output)?, code })));
        let parameter = Type::from_parameter_micheline(sections.parameter).ok()?;
        Some(Interface {
            parameter,
            storage: ty(sections.storage)?,
            code: sections.code,
            views: views.collect::<Option<_>>()?,
        })
    }

    /// The first thing that a caller would find otherwise in the two, in words. Labels on fields are not such a thing.
    pub fn difference(&self, other: &Interface) -> Option<String> {
        let types = |what: &str, first: &Type, second: &Type| {
            let (one, other) = (first.excerpt(), second.excerpt());
            (first != second).then(|| format!("{what} is `{one}` in the first script and `{other}` in the second"))
        };
        let only = |what: &str, name: &str, is_first| {
            format!("only the {} script has the {what} `{name}`", if is_first { "first" } else { "second" })
        };
        let sides = [(self, other, true), (other, self, false)];
        let entrypoints = sides.iter().flat_map(|&(one, other, is_first)| {
            one.parameter.entrypoints().into_iter().filter_map(move |own| match other.parameter.entrypoint(&own.name) {
                None => Some(only("entrypoint", &own.name, is_first)),
                Some(its) => (its.path != own.path)
                    .then(|| format!("the entrypoint `{}` is another part of the parameter", own.name)),
            })
        });
        let views = sides.iter().flat_map(|&(one, other, is_first)| {
            one.views.iter().filter_map(move |(&name, own)| {
                let Some(its) = other.views.get(name) else { return Some(only("view", name, is_first)) };
                let input = types(&format!("the argument of the view `{name}`"), &own.input, &its.input);
                input.or_else(|| types(&format!("the result of the view `{name}`"), &own.output, &its.output))
            })
        });
        let whole = [
            types("the parameter", &self.parameter, &other.parameter),
            types("the storage", &self.storage, &other.storage),
        ];
        whole.into_iter().flatten().chain(entrypoints).chain(views).next()
    }
}
