//! Reads the values of flags that have a syntax of their own.

use albert::internals;

pub fn address_and_type(text: &str) -> Result<(String, String), &'static str> {
    let (address, ty) = text.split_once('=').ok_or("write the address, `=` and the type of its parameter")?;
    Ok((address.trim().to_owned(), ty.to_owned()))
}

pub fn id_and_entries(text: &str) -> Result<(u64, String), &'static str> {
    let parsed = text.split_once('=').and_then(|(id, entries)| Some((id.trim().parse().ok()?, entries.to_owned())));
    parsed.ok_or("write the number of the big map, `=` and its entries")
}

pub fn hash_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (hash, value) = text.split_once('=').ok_or("write the hash of the constant, `=` and its value")?;
    Ok((hash.trim().to_owned(), value.to_owned()))
}

pub fn mutez(text: &str) -> Result<u64, &'static str> {
    let amount = text.parse().ok().or_else(|| internals::mutez(text));
    amount.ok_or("write an amount like `1.5tz` or `500utz`, with at most six decimals, or a whole number of mutez")
}
