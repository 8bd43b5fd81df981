//! What turns values into Micheline and back while a script runs: `PACK`, `UNPACK` and `APPLY`.

use std::sync::Arc;

use super::value::code::Body;
use super::{Form, Lambda, Micheline, Prim, Provenance, Type, TypeKind, Value, crypto, identity};

/// The first byte of packed data.
const PACKED: u8 = 5;

pub fn pack(value: &Value) -> Vec<u8> {
    [vec![PACKED], value.to_micheline(Form::Legacy).to_binary()].concat()
}

/// The hash under which a big map keeps the key that packs to these bytes, in Base58: `expr…`.
pub fn key_hash_of_packed(packed: &[u8]) -> String {
    const EXPRESSION_HASH: &[u8] = &[13, 44, 64, 27];
    identity::encode(EXPRESSION_HASH, &crypto::blake2b(packed))
}

/// `None` unless the bytes are a packed value of the type.
pub fn unpack(bytes: &[u8], ty: &Type) -> Option<Value> {
    Value::read(&Micheline::from_binary(bytes.strip_prefix(&[PACKED])?).ok()?, ty, None, Provenance::Sent).ok()
}

/// The lambda with the first half of its argument fixed; `None` unless it takes a pair.
pub fn apply(lambda: &Arc<Lambda>, captured: Value) -> Option<Value> {
    let TypeKind::Pair(captured_type, input) = lambda.input.kind() else { return None };
    let bare = |prim| Micheline::app(prim, []);
    let push =
        Micheline::app(Prim::PUSH, [captured_type.to_canonical_micheline(), captured.to_micheline(Form::Optimized)]);
    let call = if lambda.recursive {
        let [input, output] = [&lambda.input, &lambda.output].map(Type::to_canonical_micheline);
        vec![
            Micheline::app(Prim::LAMBDA_REC, [input, output, lambda.source.clone()]),
            bare(Prim::SWAP),
            bare(Prim::EXEC),
        ]
    } else {
        vec![lambda.source.clone()]
    };
    Some(Value::Lambda(Arc::new(Lambda {
        input: input.clone(),
        output: lambda.output.clone(),
        recursive: false,
        source: Micheline::seq([push, bare(Prim::PAIR)].into_iter().chain(call)),
        body: Body::Applied(Some((captured, Arc::clone(lambda))).into()),
    })))
}
