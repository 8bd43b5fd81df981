//! The kinds of error and warning. `docs/diagnostics.md` says what each means, and a test holds it to this list.

macro_rules! codes {
    ($($variant:ident = $name:literal,)*) => {
        /// The kind of a diagnostic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $(#[doc = $name] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Code] = &[$(Code::$variant,)*];

            /// What users see. Their tools match on it, so it never changes.
            pub fn name(self) -> &'static str {
                match self {
                    $(Code::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    // Text
    Syntax = "syntax",
    BadCharacter = "bad-character",
    BadEscape = "bad-escape",
    BadLiteral = "bad-literal",
    UnclosedComment = "unclosed-comment",
    UnclosedString = "unclosed-string",
    IgnoredDirective = "ignored-directive",

    // Trees
    BadJson = "bad-json",
    JsonVersion = "json-version",
    BadTree = "bad-tree",
    BadName = "bad-name",
    ReservedWord = "reserved-word",

    // Imports
    Import = "import",
    ImportCycle = "import-cycle",

    // Names
    UnknownVariable = "unknown-variable",
    UnknownFunction = "unknown-function",
    UnknownType = "unknown-type",
    OutOfScope = "out-of-scope",
    DuplicateDeclaration = "duplicate-declaration",
    DuplicateLabel = "duplicate-label",
    DuplicateKey = "duplicate-key",

    // Linearity
    UsedTwice = "used-twice",
    NeverUsed = "never-used",
    StillLive = "still-live",
    MissingResult = "missing-result",
    BranchesDiffer = "branches-differ",
    LoopChangesVariable = "loop-changes-variable",

    // Types
    TypeMismatch = "type-mismatch",
    TypeNotAllowed = "type-not-allowed",
    IllTyped = "ill-typed",
    InvalidLiteral = "invalid-literal",
    Unreachable = "unreachable",
    UnknownResult = "unknown-result",
    FragmentOff = "fragment-off",

    // Contracts
    NoContract = "no-contract",
    NotAContract = "not-a-contract",
    NotAView = "not-a-view",
    InvalidEntrypoints = "invalid-entrypoints",
    InvalidName = "invalid-name",
    MisplacedSelf = "misplaced-self",
    ConflictingLayouts = "conflicting-layouts",
    FixedLayout = "fixed-layout",

    // Interfaces
    AmbiguousStorage = "ambiguous-storage",
    AmbiguousView = "ambiguous-view",
    ImportedMain = "imported-main",
    LostEntrypoint = "lost-entrypoint",
    LostLabel = "lost-label",
    NestedDefault = "nested-default",
    UnusedLayout = "unused-layout",

    // Limits
    SourceTooLarge = "source-too-large",
    NestingTooDeep = "nesting-too-deep",
    NumberTooLong = "number-too-long",
    TooManyImports = "too-many-imports",
    TypeTooLarge = "type-too-large",
    StackTooDeep = "stack-too-deep",
    InliningTooLarge = "inlining-too-large",
    Limit = "limit",
    ScriptTooLarge = "script-too-large",

    // Calls
    UnknownEntrypoint = "unknown-entrypoint",
    UnknownView = "unknown-view",
    InvalidData = "invalid-data",
    InvalidContext = "invalid-context",
    Unsupported = "unsupported",
    NeedsEntrypoint = "needs-entrypoint",
    UnknownBigMap = "unknown-big-map",
    ForgedTicket = "forged-ticket",
    ImpossibleContext = "impossible-context",
    RejectedOperation = "rejected-operation",
    CallFailed = "call-failed",

    // Proofs
    NotProved = "not-proved",
    InvalidScript = "invalid-script",

    // Commands
    Usage = "usage",
    Io = "io",
    UnknownRule = "unknown-rule",
    UnknownFragment = "unknown-fragment",
    UnknownStage = "unknown-stage",
    Unformatted = "unformatted",

    // An edited `ott/`
    NoRule = "no-rule",
    Stuck = "stuck",
    NoLowering = "no-lowering",
    NoMichelsonType = "no-michelson-type",
    IllTypedResult = "ill-typed-result",
    WrongLowering = "wrong-lowering",

    // Bugs
    CompilerBug = "compiler-bug",
    Internal = "internal",
}
