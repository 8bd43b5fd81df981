//! Timestamps as text.

use std::ops::RangeInclusive;

use chrono::{DateTime, SecondsFormat};
use num_bigint::BigInt;

use super::limits::MAX_NUMBER_BITS;

/// The years 0000 to 9999, which are all that RFC 3339 can write.
const WRITABLE: RangeInclusive<i64> = -62_167_219_200..=253_402_300_799;

/// Reads whatever the protocol does: a date, or else a number of seconds since 1970.
pub fn parse(text: &str) -> Option<BigInt> {
    date(text).or_else(|| seconds(text))
}

/// Reads an RFC 3339 date. As in the protocol, its offset may also be `+hhmm` or `+hh`.
pub fn date(text: &str) -> Option<BigInt> {
    let completed = match text.as_bytes() {
        _ if !text.is_ascii() => return None,
        [.., b'+' | b'-', _, _] => format!("{text}:00"),
        [.., b'+' | b'-', _, _, _, _] => format!("{}:{}", &text[..text.len() - 2], &text[text.len() - 2..]),
        _ => text.to_owned(),
    };
    let time = DateTime::parse_from_rfc3339(&completed).ok()?;
    // A leap second is the first second of the next minute.
    let seconds = time.timestamp() + i64::from(time.timestamp_subsec_millis() / 1000);
    WRITABLE.contains(&seconds).then(|| seconds.into())
}

/// The protocol leaves this to Zarith, which takes `-`, then `+`, then `0x`, `0o` or `0b`, then digits among which
/// `_` may stand. Each of these may be missing, so the empty text is 0.
fn seconds(text: &str) -> Option<BigInt> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let number = unsigned.strip_prefix('+').unwrap_or(unsigned);
    let (radix, digits) = match number.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &number[2..]),
        [b'0', b'o' | b'O', ..] => (8, &number[2..]),
        [b'0', b'b' | b'B', ..] => (2, &number[2..]),
        _ => (10, number),
    };
    // The conversion is quadratic, so the length is looked at first.
    if digits.starts_with('_') || digits.len() as u64 > MAX_NUMBER_BITS / 3 {
        return None;
    }
    let digits = digits.chars().filter(|&digit| digit != '_').map(|digit| Some(digit.to_digit(radix)? as u8));
    let sign = if text.starts_with('-') { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus };
    BigInt::from_radix_be(sign, &digits.collect::<Option<Vec<_>>>()?, radix).filter(|it| it.bits() <= MAX_NUMBER_BITS)
}

/// The RFC 3339 date, if there is one.
pub fn notation(seconds: &BigInt) -> Option<String> {
    let seconds = i64::try_from(seconds).ok().filter(|seconds| WRITABLE.contains(seconds))?;
    Some(DateTime::from_timestamp(seconds, 0)?.to_rfc3339_opts(SecondsFormat::Secs, true))
}
