//! The flags whose value is one of a few words, and what each word means.

use std::path::Path;

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Input {
    Auto,
    Text,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[value(alias = "text")]
    Michelson,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Level {
    #[value(name = "0")]
    Naive,
    #[value(name = "1")]
    Optimised,
    #[value(name = "2")]
    Smallest,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Lambdas {
    Bytes,
    #[value(alias = "behavior")]
    Behaviour,
}

impl From<Lambdas> for albert::Lambdas {
    fn from(lambdas: Lambdas) -> Self {
        match lambdas {
            Lambdas::Bytes => Self::Bytes,
            Lambdas::Behaviour => Self::Behaviour,
        }
    }
}

impl Format {
    pub fn write(self, script: &albert::Script) -> String {
        match self {
            Format::Michelson => script.to_string(),
            Format::Json => script.michelson().to_json() + "\n",
        }
    }
}

impl Input {
    pub fn is_json(self, path: &Path) -> bool {
        self == Input::Json
            || (self == Input::Auto && path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json")))
    }
}

impl From<Level> for albert::Level {
    fn from(level: Level) -> Self {
        match level {
            Level::Naive => Self::Naive,
            Level::Optimised => Self::Optimised,
            Level::Smallest => Self::Smallest,
        }
    }
}
