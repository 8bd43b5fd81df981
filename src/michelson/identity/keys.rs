//! Public keys, their hashes, and signatures.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use bls12_381::{G1Affine, G2Affine};
use k256::elliptic_curve::PrimeField;
use p256::elliptic_curve::sec1::ToEncodedPoint;

use super::{decode, encode, invalid, payload};
use crate::michelson::Error;
use crate::michelson::deep::compare_by;

/// A signature scheme, in the order of the binary tags.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Curve {
    Ed25519,
    Secp256k1,
    P256,
    Bls,
    MlDsa44,
}

/// The Base58 prefixes and the lengths of one scheme.
struct Format {
    hash: &'static [u8],
    key: &'static [u8],
    signature: &'static [u8],
    key_length: usize,
    signature_length: usize,
}

/// The prefix of `sig…`, a signature of 64 bytes that does not tell its curve.
const GENERIC_SIGNATURE: &[u8] = &[4, 130, 43];

impl Curve {
    const ALL: [Curve; 5] = [Curve::Ed25519, Curve::Secp256k1, Curve::P256, Curve::Bls, Curve::MlDsa44];

    fn format(self) -> Format {
        let (hash, key, signature, key_length, signature_length): (&[u8], &[u8], &[u8], _, _) = match self {
            Curve::Ed25519 => (&[6, 161, 159], &[13, 15, 37, 217], &[9, 245, 205, 134, 18], 32, 64),
            Curve::Secp256k1 => (&[6, 161, 161], &[3, 254, 226, 86], &[13, 115, 101, 19, 63], 33, 64),
            Curve::P256 => (&[6, 161, 164], &[3, 178, 139, 127], &[54, 240, 44, 52], 33, 64),
            Curve::Bls => (&[6, 161, 166], &[6, 149, 135, 204], &[40, 171, 64, 207], 48, 96),
            Curve::MlDsa44 => (&[6, 161, 169], &[13, 7, 237, 67], &[1, 156, 45, 210, 3], 1312, 2420),
        };
        Format { hash, key, signature, key_length, signature_length }
    }

    fn untag(bytes: &[u8]) -> Option<(Curve, &[u8])> {
        let (tag, rest) = bytes.split_first()?;
        Some((*Curve::ALL.get(usize::from(*tag))?, rest))
    }

    fn tag(self, bytes: &[u8]) -> Vec<u8> {
        [&[self as u8], bytes].concat()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct KeyHash {
    pub curve: Curve,
    pub hash: [u8; 20],
}

impl KeyHash {
    pub fn from_bytes(bytes: &[u8]) -> Result<KeyHash, Error> {
        let read = Curve::untag(bytes).and_then(|(curve, hash)| Some(KeyHash { curve, hash: hash.try_into().ok()? }));
        read.ok_or_else(|| invalid("key hash"))
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        self.curve.tag(&self.hash)
    }

    pub(super) fn from_decoded(decoded: &[u8]) -> Option<KeyHash> {
        Curve::ALL.into_iter().find_map(|curve| Some(KeyHash { curve, hash: payload(decoded, curve.format().hash)? }))
    }
}

impl FromStr for KeyHash {
    type Err = Error;

    fn from_str(text: &str) -> Result<KeyHash, Error> {
        KeyHash::from_decoded(&decode(text, "key hash")?).ok_or_else(|| invalid("key hash"))
    }
}

impl fmt::Display for KeyHash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&encode(self.curve.format().hash, &self.hash))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key {
    curve: Curve,
    /// What the protocol compares: the bytes, but both coordinates for P-256.
    rank: Arc<[u8]>,
    bytes: Arc<[u8]>,
}

impl Key {
    fn new(curve: Curve, bytes: &[u8]) -> Option<Key> {
        if bytes.len() != curve.format().key_length {
            return None;
        }
        let is_compressed = matches!(bytes.first(), Some(2 | 3));
        let rank = match curve {
            Curve::Secp256k1 | Curve::P256 if !is_compressed => return None,
            Curve::Secp256k1 => k256::PublicKey::from_sec1_bytes(bytes).ok().map(|_| bytes.into())?,
            Curve::P256 => p256::PublicKey::from_sec1_bytes(bytes).ok()?.to_encoded_point(false).as_bytes().into(),
            Curve::Bls => G1Affine::from_compressed(bytes.try_into().ok()?).into_option().map(|_| bytes.into())?,
            Curve::Ed25519 | Curve::MlDsa44 => bytes.into(),
        };
        Some(Key { curve, rank, bytes: bytes.into() })
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Key, Error> {
        Curve::untag(bytes).and_then(|(curve, bytes)| Key::new(curve, bytes)).ok_or_else(|| invalid("key"))
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        self.curve.tag(&self.bytes)
    }

    pub fn curve(&self) -> Curve {
        self.curve
    }

    /// The key without its tag.
    pub fn point(&self) -> &[u8] {
        &self.bytes
    }
}

impl FromStr for Key {
    type Err = Error;

    fn from_str(text: &str) -> Result<Key, Error> {
        let decoded = decode(text, "key")?;
        let key = Curve::ALL.into_iter().find_map(|curve| Key::new(curve, decoded.strip_prefix(curve.format().key)?));
        key.ok_or_else(|| invalid("key"))
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&encode(self.curve.format().key, &self.bytes))
    }
}

/// Two signatures with the same bytes are equal, whichever way they were spelt.
#[derive(Clone, Debug)]
pub struct Signature {
    /// The curve that its prefix names.
    spelling: Option<Curve>,
    /// The only curve whose keys it can be right for.
    curve: Option<Curve>,
    bytes: Arc<[u8]>,
}

compare_by!(Signature, |signature| &signature.bytes);

impl Signature {
    fn new(curve: Option<Curve>, bytes: &[u8]) -> Option<Signature> {
        let is_scalar = |half: &[u8]| k256::Scalar::from_repr(half.iter().copied().collect()).is_some().into();
        let is_valid = bytes.len() == curve.unwrap_or(Curve::Ed25519).format().signature_length
            && match curve {
                Some(Curve::Secp256k1) => bytes.chunks(32).all(is_scalar),
                Some(Curve::Bls) => G2Affine::from_compressed(bytes.try_into().ok()?).is_some().into(),
                _ => true,
            };
        is_valid.then(|| Signature { spelling: curve, curve, bytes: bytes.into() })
    }

    /// Once the chain has kept it as bytes, only its length can tell its curve. It is still shown as it was spelt.
    pub fn stored(self) -> Signature {
        let is_generic = self.bytes.len() == Curve::Ed25519.format().signature_length;
        Signature { curve: self.curve.filter(|_| !is_generic), ..self }
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Signature, Error> {
        let curves = [None, Some(Curve::Bls), Some(Curve::MlDsa44)];
        curves.into_iter().find_map(|curve| Signature::new(curve, bytes)).ok_or_else(|| invalid("signature"))
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        self.bytes.to_vec()
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The curve, if its spelling told it.
    pub fn curve(&self) -> Option<Curve> {
        self.curve
    }

    fn prefix(curve: Option<Curve>) -> &'static [u8] {
        curve.map_or(GENERIC_SIGNATURE, |curve| curve.format().signature)
    }
}

impl FromStr for Signature {
    type Err = Error;

    fn from_str(text: &str) -> Result<Signature, Error> {
        let decoded = decode(text, "signature")?;
        let mut curves = Curve::ALL.into_iter().map(Some).chain([None]);
        let signature = curves.find_map(|curve| Signature::new(curve, decoded.strip_prefix(Signature::prefix(curve))?));
        signature.ok_or_else(|| invalid("signature"))
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&encode(Signature::prefix(self.spelling), &self.bytes))
    }
}
