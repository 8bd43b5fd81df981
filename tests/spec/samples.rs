//! Valid data of the types that cannot be drawn at random, and the chains that calls run on.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use albert::michelson::limits::MAX_MUTEZ;
use albert::michelson::{Context, Destination, KnownContract, Micheline, Prim, Type, TypeKind, Value};

/// What the first key signed to give the first signature, and the second the second.
pub const MESSAGE: &[u8] = b"albert";

const ACCOUNTS: [&str; 3] = [
    "tz1MsZxMSJdiUV9hVs4UKAMrXtksDvxWAZe2",
    "tz2JMcJCm8XXZGqZDYEKqEQ81r29xfY8FgfX",
    "tz4MX7W9sZyQC1rJD1H2kDk6mDkeh9NhfZm5",
];
/// A contract that the chain has, and one that it knows nothing of.
const KNOWN: &str = "KT1HMCxCyeGbZaGBsLMKVyMbMRzFpZBxKoY7";
const UNKNOWN: &str = "KT1Mjjcb6tmSsLm7Cb3DSQszePjfchPM4Uxm";
const KEYS: [&str; 2] = [
    "edpkusTpZnNxqVrbEz3WU3VqjdT6piKYjv3xLWyQv7SkWdCQ7re3VX",
    "sppk7ZTU6nrdWPbUHGKQfGaPB3ELb8JGoCyM51BRbgUe2jdEbtiVW12",
];
const SIGNATURES: [&str; 2] = [
    "edsigu41PZ2J2eteUjC3B4gNdjaP7BPAh9mFD7DrqeaupV9rds5ZVhCwsWD9wjuwxpq4pB4E1dKt4M19QKeLNHGv2wGv5rw4VfD",
    "spsig18Cfy7gmquC62FFXLGK3jzR1Jzj6xmg4e64mBvwAoM28yw47JuDRVsHLDtud8kTnFf6XTrKvhaPzT5cA6kufx5APh7oXPw",
];
/// The generators of the two groups.
const G1: &str = "0x17f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb\
        08b3f481e3aaa0f1a09e30ed741d8ae4fcf5e095d5d00af600db18cb2c04b3edd03cc744a2888ae40caa232946c5e7e1";
const G2: &str = "0x13e02b6052719f607dacd3a088274f65596bd0d09920b61ab5da61bbdc7f5049334cf11213945d57e5ac7d055d042b7e\
        024aa2b2f08f0a91260805272dc51051c6e47ad4fa403b02b4510b647ae3d1770bac0326a805bbefd48056c8c121bdb8\
        0606c4a02ea734cc32acd2b02bc28b99cb3e287e85a763af267492ab572e99ab3f370d275cec1da1aaa9075ff05f79be\
        0ce5d527727d6e118cc9cdc6da2e351aadfd9baa8cbdd3a76d429a695160d12c923ac9cc3baca289e193548608b82801";

/// In Michelson, one for each value that [`of`] gives.
pub fn spellings(prim: Prim) -> Vec<String> {
    let quoted = |texts: &[&str]| texts.iter().map(|text| format!("\"{text}\"")).collect();
    let zeros = |bytes: usize| "00".repeat(bytes);
    match prim {
        Prim::address => {
            let own = Context::default().self_address.to_string();
            quoted(&[KNOWN, ACCOUNTS[0], ACCOUNTS[1], UNKNOWN, &format!("{KNOWN}%a"), &own])
        }
        Prim::key_hash => quoted(&ACCOUNTS),
        Prim::key => quoted(&KEYS),
        Prim::signature => quoted(&SIGNATURES),
        Prim::chain_id => vec!["0x7a06a770".into(), "0x00000000".into()],
        Prim::bls12_381_g1 => vec![G1.into(), format!("0x40{}", zeros(95))],
        Prim::bls12_381_g2 => vec![G2.into(), format!("0x40{}", zeros(191))],
        Prim::bls12_381_fr => ["3", "0", "1", "-1"].map(String::from).into(),
        Prim::chest => vec![format!("0x02{}11{}", zeros(27), zeros(17))],
        Prim::chest_key => vec!["0x02010101".into()],
        Prim::sapling_transaction => vec![format!("0x{}", zeros(116))],
        Prim::sapling_state => vec!["{}".into()],
        _ => Vec::new(),
    }
}

/// None for a type that is not one of these.
pub fn of(prim: Prim) -> &'static [Value] {
    static READ: LazyLock<BTreeMap<Prim, Vec<Value>>> = LazyLock::new(|| {
        let read = |prim, text: String| {
            let ty = match prim {
                Prim::sapling_state => Type::new(TypeKind::SaplingState(0)),
                Prim::sapling_transaction => Type::new(TypeKind::SaplingTransaction(0)),
                _ => Type::simple(prim),
            };
            Value::from_micheline(&Micheline::from_text(&text).unwrap(), &ty, &Context::default()).unwrap()
        };
        let values = |prim| spellings(prim).into_iter().map(|text| read(prim, text)).collect();
        Prim::ALL.iter().map(|&prim| (prim, values(prim))).collect()
    });
    &READ[&prim]
}

fn destination(text: &str) -> Destination {
    text.parse().unwrap()
}

/// Two contracts that may have made a ticket, of which the last is sure to take any type.
pub fn contracts() -> [Destination; 2] {
    static BOTH: LazyLock<[Destination; 2]> = LazyLock::new(|| [Context::default().self_address, destination(UNKNOWN)]);
    *BOTH
}

/// The default chain, one whose facts all differ, and one with the largest amounts. The last two have a contract whose
/// entrypoints `default` and `a` take `argument`.
pub fn chains(argument: Option<&Type>) -> [Context; 3] {
    static BUSY: LazyLock<Context> = LazyLock::new(|| {
        let mut chain = Context { amount: 11, balance: 23, now: 37.into(), level: 41.into(), ..Context::default() };
        (chain.sender, chain.source) = (destination(KNOWN), destination(ACCOUNTS[0]));
        chain.voting_power.insert(ACCOUNTS[0].parse().unwrap(), 53.into());
        chain.total_voting_power = 67.into();
        chain.index_address(destination(KNOWN));
        chain
    });
    let mut busy = BUSY.clone();
    let entrypoint = |name| argument.map_or(Prim::unit.into(), Type::without_fields).with_field(Some(name));
    busy.contracts.insert(destination(KNOWN), KnownContract::taking(Type::or(entrypoint("default"), entrypoint("a"))));
    let rich = Context { amount: MAX_MUTEZ - 1, balance: MAX_MUTEZ, now: (-1).into(), ..busy.clone() };
    [Context::default(), busy, rich]
}

/// What `albert run` can be told of a chain.
pub fn flags(chain: &Context) -> String {
    let Context { amount, balance, now, level, sender, source, .. } = chain;
    format!(" --amount {amount} --balance {balance} --now={now} --level {level} --sender {sender} --source {source}")
}
