//! Keys, signatures, addresses and chain identifiers: their two spellings, their validity and their order.
//! Each has `from_bytes` and `to_bytes` for the optimised form, and `FromStr` and `Display` for the readable one.

mod address;
mod keys;

pub use address::{Address, ChainId, Destination};
pub use keys::{Curve, Key, KeyHash, Signature};

use super::Error;

/// Decoding is quadratic, so nothing longer than the longest signature is tried.
const MAX_BASE58_LENGTH: usize = 3400;

/// The prefix and the payload of a Base58Check text.
fn decode(text: &str, what: &str) -> Result<Vec<u8>, Error> {
    if text.len() > MAX_BASE58_LENGTH {
        return Err(invalid(what));
    }
    bs58::decode(text).with_check(None).into_vec().map_err(|error| match error {
        bs58::decode::Error::InvalidChecksum { .. } => Error::new(format!("not a valid {what}: wrong checksum")),
        _ => invalid(what),
    })
}

pub(super) fn encode(prefix: &[u8], payload: &[u8]) -> String {
    bs58::encode([prefix, payload].concat()).with_check().into_string()
}

fn payload<const N: usize>(decoded: &[u8], prefix: &[u8]) -> Option<[u8; N]> {
    decoded.strip_prefix(prefix)?.try_into().ok()
}

fn invalid(what: &str) -> Error {
    Error::new(format!("not a valid {what}"))
}
