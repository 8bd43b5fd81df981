//! The commands and their flags. The comments here are the text of `--help`.

mod choices;
mod parsers;

use std::path::PathBuf;

use albert::internals;
use clap::builder::PossibleValuesParser;
use clap::{Args, ColorChoice, Parser, Subcommand, ValueHint};

pub use choices::{Format, Input, Lambdas, Level, MessageFormat};
use parsers::{address_and_type, hash_and_value, id_and_entries, mutez};

/// Check, run and compile Albert, a linearly typed intermediate language for Tezos
#[derive(Parser)]
#[command(
    name = "albert",
    version,
    arg_required_else_help = true,
    after_help = "\
Examples:
  albert check counter.alb
  albert run counter.alb --entrypoint add --parameter 2 --storage 40
  albert compile counter.alb -o counter.tz
  albert optimise deployed.tz -o smaller.tz --stats

A FILE of - is standard input, and a VALUE of @FILE is read from that file.
`albert help COMMAND` says more about a command.
Exit status: 0 done, 1 the program or a value was refused, 2 bad usage or I/O, 3 the contract failed,
4 the scripts differ, 5 the scripts are not proved equivalent."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// What FILE holds; `auto` takes a name that ends in .json for a syntax tree
    #[arg(long, global = true, help_heading = "Common options", value_name = "FORM", default_value = "auto")]
    pub input: Input,
    /// How errors and warnings are printed on standard error
    #[arg(long, global = true, help_heading = "Common options", value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
    /// When to colour errors and warnings; `auto` respects NO_COLOR
    #[arg(long, global = true, help_heading = "Common options", value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// Make every warning an error
    #[arg(long, global = true, help_heading = "Common options")]
    pub deny_warnings: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Type-check contracts and libraries
    Check(Check),
    /// Compile a contract to Michelson
    Compile(Compile),
    /// Make any Michelson script smaller, with a proof that it does the same
    #[command(alias = "optimize")]
    Optimise(Optimise),
    /// Print a Michelson script as an Albert program
    Decompile(Decompile),
    /// Call a contract, or one of its views, off the chain
    Run(Box<Run>),
    /// Prove that two scripts do the same, or find a call that tells them apart
    Equiv(Equiv),
    /// Turn an Albert value into a contract's storage, as Michelson data
    Storage(Storage),
    /// Turn an Albert value into a contract's parameter, as Michelson data
    Parameter(Parameter),
    /// Print the bytes that `pack` gives for a value, and its hash as the key of a big map
    Pack(Pack),
    /// List a contract's entrypoints, views, storage type and size
    Info(Info),
    /// Lay out programs in the standard way, keeping their comments
    Fmt(Fmt),
    /// Print a program's syntax tree as JSON
    Parse(Parse),
    /// Print a rule of the specification
    Explain(Explain),
    /// Print a shell's completion script
    Completions(Completions),
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  albert check token.alb lib/*.alb
  albert check token.alb --fragments base,variants
  albert check token.alb --derivation transfer --latex")]
pub struct Check {
    /// The programs, each checked on its own
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub language: Language,
    /// Print this function's typing derivation
    #[arg(long, value_name = "FUNCTION")]
    pub derivation: Option<String>,
    /// Print the derivation as a LaTeX proof tree
    #[arg(long, requires = "derivation")]
    pub latex: bool,
    /// Print the derivation as a proof for Coq to check
    #[arg(long, requires = "derivation", conflicts_with = "latex")]
    pub coq: bool,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  albert compile token.alb -o token.tz
  albert compile token.alb --format json --source-map token.map.json
  albert compile token.alb -O0 --stats
  albert parse token.alb | albert compile --input json -")]
pub struct Compile {
    #[command(flatten)]
    pub contract: Contract,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// How to write the script
    #[arg(long, default_value = "michelson")]
    pub format: Format,
    /// 0 is the plain reference scheme; 1 optimises; 2 searches for up to about a minute
    #[arg(short = 'O', value_name = "LEVEL", default_value = "1")]
    pub level: Level,
    /// Report the script's size at both levels, and the verdict of the proof, on standard error
    #[arg(long)]
    pub stats: bool,
    /// Write nothing unless the optimised script is proved equivalent to the -O0 one
    #[arg(long, conflicts_with = "emit")]
    pub require_proof: bool,
    /// Do not try to prove that
    #[arg(long, conflicts_with = "require_proof")]
    pub no_prove: bool,
    /// Print the program after this pass of the optimiser, in place of the script
    #[arg(long, value_name = "STAGE", value_parser = PossibleValuesParser::new(internals::stages()))]
    #[arg(conflicts_with_all = ["format", "level", "source_map", "stats"])]
    pub emit: Option<String>,
    /// Write the place in the source of each instruction to this file, as JSON
    #[arg(long, value_name = "FILE")]
    pub source_map: Option<PathBuf>,
}

#[derive(Args)]
#[command(after_help = "\
The code and each view are replaced only if the result is smaller, and is proved to do the same.

Examples:
  albert optimise token.tz -o smaller.tz --stats
  albert optimise token.json --format json -O2
  ligo compile contract token.mligo | albert optimise -")]
pub struct Optimise {
    #[command(flatten)]
    pub script: Deployed,
    /// How to write the script
    #[arg(long, default_value = "michelson")]
    pub format: Format,
    /// As for `compile`
    #[arg(short = 'O', value_name = "LEVEL", default_value = "1")]
    pub level: Level,
    /// Report the bytes before and after, the tez saved and the verdict, on standard error
    #[arg(long)]
    pub stats: bool,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  albert decompile token.tz -o token.alb
  albert equiv token.tz token.alb")]
pub struct Decompile {
    #[command(flatten)]
    pub script: Deployed,
}

#[derive(Args)]
pub struct Deployed {
    /// The script, as Michelson text or JSON
    pub file: PathBuf,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub constants: Constants,
}

#[derive(Args)]
pub struct Constants {
    /// A global constant that a script names, and its value in Michelson or @FILE (repeatable)
    #[arg(long = "constant", value_name = "HASH=VALUE", value_parser = hash_and_value)]
    pub values: Vec<(String, String)>,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  albert run counter.alb --parameter 'Add 2' --storage 40
  albert run counter.alb --entrypoint add --parameter 2 --storage 40 --amount 1.5tz
  albert run counter.alb --michelson --parameter 'Left 2' --storage 40 --json
  albert run counter.tz --parameter 'Left 2' --storage 40
  albert run counter.alb --view total --storage 40
  albert run token.alb --michelson --parameter @call.json --storage @storage.json --big-map 17=@ledger.json")]
pub struct Run {
    #[command(flatten)]
    pub contract: Contract,
    /// The parameter, or the argument of the entrypoint or the view; it may be left out if its type is `unit`
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    pub parameter: Option<String>,
    /// The storage before the call. Any VALUE may be @FILE, or @- for standard input
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    pub storage: String,
    /// Call this entrypoint
    #[arg(long, value_name = "NAME")]
    pub entrypoint: Option<String>,
    /// Run this view
    #[arg(long, value_name = "NAME", conflicts_with = "entrypoint")]
    pub view: Option<String>,
    /// The values are Michelson data, as text or JSON, and not Albert values
    #[arg(long)]
    pub michelson: bool,
    #[command(flatten)]
    pub big_maps: BigMaps,
    #[command(flatten)]
    pub constants: Constants,
    /// Print the outcome as JSON, with its values in Micheline
    #[arg(long)]
    pub json: bool,
    /// Run the compiled script in place of the specification's rules
    #[arg(long)]
    pub compiled: bool,
    /// With --compiled: 0 is the plain reference scheme; 1 optimises; 2 searches for up to about a minute
    #[arg(short = 'O', value_name = "LEVEL", default_value = "1", requires = "compiled")]
    pub level_of_optimisation: Level,
    /// Stop a run that takes more steps than this
    #[arg(long, value_name = "N", default_value_t = internals::DEFAULT_STEPS)]
    pub max_steps: u64,
    #[command(flatten)]
    pub chain: Chain,
}

#[derive(Args)]
#[command(after_help = "\
Each script is Michelson, as text or JSON, or an Albert program, which is compiled.
Exit status: 0 equivalent, 4 different, 5 unknown.

Examples:
  albert equiv deployed.tz token.alb
  albert equiv old.json new.tz --lambdas behaviour --json")]
pub struct Equiv {
    /// A script
    #[arg(value_name = "A")]
    pub first: PathBuf,
    /// Another
    #[arg(value_name = "B")]
    pub second: PathBuf,
    /// When two lambdas, or two scripts to originate, count as the same
    #[arg(long, value_name = "BY", default_value = "bytes")]
    pub lambdas: Lambdas,
    /// Print the verdict as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub constants: Constants,
    #[command(flatten)]
    pub language: Language,
}

#[derive(Args)]
#[command(next_help_heading = "The chain")]
pub struct Chain {
    /// The tez sent with the call: 1.5tz, 500utz, or a number of mutez [default: 0]
    #[arg(long, value_name = "TEZ", value_parser = mutez)]
    pub amount: Option<u64>,
    /// The contract's tez, the amount included [default: the amount]
    #[arg(long, value_name = "TEZ", value_parser = mutez)]
    pub balance: Option<u64>,
    /// The block's time, such as 2026-01-01T00:00:00Z or 2026-01-01, or seconds since 1970 [default: 0]
    #[arg(long, value_name = "TIME", allow_negative_numbers = true)]
    pub now: Option<String>,
    /// The block's level [default: 0]
    #[arg(long, value_name = "N")]
    pub level: Option<u64>,
    /// The account or contract that makes the call
    #[arg(long, value_name = "ADDRESS")]
    pub sender: Option<String>,
    /// The account that signed the operation
    #[arg(long, value_name = "ADDRESS")]
    pub source: Option<String>,
    /// The contract's own address
    #[arg(long = "self", value_name = "ADDRESS")]
    pub self_address: Option<String>,
    /// The chain's identifier [default: the main network's]
    #[arg(long, value_name = "ID")]
    pub chain_id: Option<String>,
    /// Another contract that exists, and the type of its parameter (repeatable)
    #[arg(long = "contract", value_name = "ADDRESS=TYPE", value_parser = address_and_type)]
    pub contracts: Vec<(String, String)>,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  albert storage poll.alb '{ open = True; votes = {| \"yes\" |-> 0 |} }'
  octez-client originate contract counter transferring 0 from alice \\
    running counter.tz --init \"$(albert storage counter.alb 0)\" --burn-cap 1")]
pub struct Storage {
    #[command(flatten)]
    pub encoding: Encoding,
    /// The storage; @FILE reads it from a file, and @- from standard input
    #[arg(allow_hyphen_values = true)]
    pub value: String,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  albert parameter counter.alb 'Add 2'
  albert parameter counter.alb --entrypoint add 2 --format json")]
pub struct Parameter {
    #[command(flatten)]
    pub encoding: Encoding,
    /// The parameter, or @FILE, or @-; it may be left out if its type is `unit`
    #[arg(allow_hyphen_values = true)]
    pub value: Option<String>,
    /// VALUE is this entrypoint's argument, not the whole parameter
    #[arg(long, value_name = "NAME")]
    pub entrypoint: Option<String>,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  albert pack '(1, \"pay\")' 'pair nat string'
  albert pack --program multisig.alb @request.txt request
  albert pack --michelson 'Pair 1 2' 'pair nat nat' --json")]
pub struct Pack {
    /// The value; @FILE reads it from a file, and @- from standard input
    #[arg(allow_hyphen_values = true)]
    pub value: String,
    /// Its type, in Albert or in Michelson
    #[arg(value_name = "TYPE")]
    pub ty: String,
    /// Use the aliases, layouts and functions of this program
    #[arg(long, value_name = "FILE")]
    pub program: Option<PathBuf>,
    /// The value is Michelson data, as text or JSON
    #[arg(long)]
    pub michelson: bool,
    /// Print the bytes and the hash as JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct BigMaps {
    /// The entries of the big map that a value names by this number (repeatable)
    #[arg(long = "big-map", value_name = "ID=VALUE", value_parser = id_and_entries)]
    pub entries: Vec<(u64, String)>,
}

#[derive(Args)]
pub struct Encoding {
    #[command(flatten)]
    pub contract: Contract,
    /// The values are Michelson data, as text or JSON, and not Albert values
    #[arg(long)]
    pub michelson: bool,
    #[command(flatten)]
    pub big_maps: BigMaps,
    /// How to write the data
    #[arg(long, default_value = "michelson")]
    pub format: Format,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    pub json: bool,
}

#[derive(Args)]
#[command(after_help = "Examples:\n  albert info token.alb\n  albert info token.alb --json")]
pub struct Info {
    #[command(flatten)]
    pub contract: Contract,
    /// Print JSON, with each type in Albert and in Micheline
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  albert fmt token.alb lib/*.alb
  albert fmt --check token.alb
  albert fmt --input json token.json > token.alb")]
pub struct Fmt {
    /// The programs, each rewritten in place. Standard input and JSON are printed instead
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Write nothing, and exit with 1 if a file would change
    #[arg(long)]
    pub check: bool,
}

#[derive(Args)]
#[command(after_help = "Examples:\n  albert parse token.alb > token.json\n  albert compile --input json token.json")]
pub struct Parse {
    /// The program; its imports are not read
    pub file: PathBuf,
}

#[derive(Args)]
#[command(after_help = "Example:\n  albert explain typing_Trhs_projection")]
pub struct Explain {
    /// The rule's name, as an error gives it
    #[arg(value_hint = ValueHint::Other)]
    pub rule: String,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  albert completions bash > ~/.local/share/bash-completion/completions/albert
  albert completions fish > ~/.config/fish/completions/albert.fish")]
pub struct Completions {
    /// The shell
    pub shell: clap_complete::Shell,
}

#[derive(Args)]
pub struct Contract {
    /// The contract
    pub file: PathBuf,
    #[command(flatten)]
    pub language: Language,
}

#[derive(Args, Default)]
pub struct Language {
    /// The contract's function [default: `main`, else the last `def` that is not a view]
    #[arg(long, value_name = "NAME")]
    pub main: Option<String>,
    /// Allow only these fragments of the language, and those that they require
    #[arg(long, value_name = "NAMES", value_delimiter = ',', hide_possible_values = true)]
    #[arg(value_parser = PossibleValuesParser::new(internals::fragments()))]
    pub fragments: Option<Vec<String>>,
}
