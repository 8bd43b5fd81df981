//! `albert storage`, `parameter`, `pack` and `info`: what it takes to deploy a contract and to call it.

use albert::{Context, Data, Encoded, Error, Interface, Level, Program, Proof, Source, Type};
use serde_json::json;

use super::arguments::{Encoding, Format, Info, Input, Language, Pack, Parameter, Storage};
use super::read;
use super::report::{Reporter, Status, Stop, print_line};
use super::values::Values;

pub fn storage(arguments: &Storage, input: Input, reporter: &Reporter) -> Result<Status, Stop> {
    encode(&arguments.encoding, Some(&arguments.value), input, reporter, Program::encode_storage)
}

pub fn parameter(arguments: &Parameter, input: Input, reporter: &Reporter) -> Result<Status, Stop> {
    encode(&arguments.encoding, arguments.value.as_deref(), input, reporter, |program, value, context| {
        program.encode_parameter(arguments.entrypoint.as_deref(), value, context)
    })
}

fn encode(
    arguments: &Encoding,
    value: Option<&str>,
    input: Input,
    reporter: &Reporter,
    encode: impl Fn(&Program, &Data, &Context) -> Result<Encoded, Error>,
) -> Result<Status, Stop> {
    let mut values = Values::new(arguments.michelson, Some(&arguments.contract.file));
    let (value, context) = (values.read_or_omit(value)?, values.add_big_maps(Context::default(), &arguments.big_maps)?);
    let (program, _) = read::program(&arguments.contract.file, input, &arguments.contract.language)?;
    let Encoded { data, warnings, .. } = encode(&program, &value, &context)?;
    reporter.warn(&warnings)?;
    print_line(if arguments.json || arguments.format == Format::Json { data.to_json() } else { data.to_string() })
}

pub fn pack(arguments: &Pack, input: Input) -> Result<Status, Stop> {
    let value = Values::new(arguments.michelson, arguments.program.as_deref()).read(&arguments.value)?;
    let program = match &arguments.program {
        Some(file) => read::program(file, input, &Language::default())?.0,
        None => albert::check(&Source::text("<no program>", ""))?,
    };
    let packed = program.pack(&value, &arguments.ty)?;
    let (bytes, key_hash) = (hex::encode(packed.bytes), packed.key_hash);
    print_line(match arguments.json {
        true => json!({ "bytes": bytes, "key_hash": key_hash }).to_string(),
        false => format!("0x{bytes}\n{key_hash}"),
    })
}

pub fn info(arguments: &Info, input: Input, reporter: &Reporter) -> Result<Status, Stop> {
    let (program, _) = read::program(&arguments.contract.file, input, &arguments.contract.language)?;
    let (interface, script) = (program.interface()?, program.compile_with_proof(Level::Optimised, Proof::Skip)?);
    reporter.warn(script.warnings())?;
    print_line(if arguments.json { as_json(&interface, script.size()) } else { as_text(&interface, script.size()) })
}

fn as_text(interface: &Interface, size: usize) -> String {
    let mut lines = vec![format!("storage : {}", interface.storage), format!("  {}", interface.storage.michelson())];
    for entrypoint in &interface.entrypoints {
        lines.push(format!("entrypoint {} : {}", entrypoint.name, entrypoint.argument));
        lines.push(format!("  {}", entrypoint.argument.michelson()));
    }
    for view in &interface.views {
        lines.push(format!("view {} : {} -> {}", view.name, view.argument, view.result));
        lines.push(format!("  {} -> {}", view.argument.michelson(), view.result.michelson()));
    }
    lines.push(format!("size : {size} bytes"));
    lines.join("\n")
}

/// Joined as text, since `serde_json::Value` is not safe at the depth that a type may have.
fn as_json(interface: &Interface, size: usize) -> String {
    let text = |text: &str| serde_json::Value::from(text);
    let ty = |ty: &Type| format!(r#"{{"albert":{},"michelson":{}}}"#, text(&ty.to_string()), ty.michelson().to_json());
    let entrypoints = interface
        .entrypoints
        .iter()
        .map(|it| format!(r#"{{"name":{},"argument":{}}}"#, text(&it.name), ty(&it.argument)));
    let views = interface.views.iter().map(|it| {
        format!(r#"{{"name":{},"argument":{},"result":{}}}"#, text(&it.name), ty(&it.argument), ty(&it.result))
    });
    format!(
        r#"{{"storage":{},"parameter":{},"entrypoints":[{}],"views":[{}],"size":{size}}}"#,
        ty(&interface.storage),
        ty(&interface.parameter),
        entrypoints.collect::<Vec<_>>().join(","),
        views.collect::<Vec<_>>().join(","),
    )
}
