//! The one table of Michelson's primitives: name, binary code and, for an instruction, what it does to the stack.

use std::fmt;
use std::str::FromStr;

use super::Error;
use Effect::{Context, Nonce, Pure, ReadsRegistry, Writes};
use Gas::{Dear, Digits, Flat};
use Role::{Data, Keyword, Plumbing, Retired, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Keyword,
    Data,
    Type,
    /// An instruction that moves values or control.
    Plumbing,
    /// An instruction with a fixed number of operands and results.
    Computes(Behaviour),
    /// Still has a code, but is refused in a new script.
    Retired,
}

/// What a computing instruction takes, leaves and does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Behaviour {
    pub operands: usize,
    /// 0 for `FAILWITH` and `NEVER`, which do not return.
    pub results: usize,
    pub may_fail: bool,
    pub effect: Effect,
    pub gas: Gas,
    /// Its two operands can be exchanged.
    pub commutative: bool,
}

/// What an instruction depends on or changes besides its operands, weakest first.
/// Two equal instructions may be merged only up to `Context`, and only if their results are duplicable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Effect {
    Pure,
    /// Reads what stays the same throughout a call.
    Context,
    /// Reads the address registry, so keeps its order with `Writes`.
    ReadsRegistry,
    /// Draws a nonce for an operation: never merged, and its order shows in nonces and originated addresses.
    Nonce,
    /// May change the address registry, or run code that does anything.
    Writes,
}

/// What running an instruction costs, beside a stack move.
///
/// The threshold is 100 milligas. A move costs 10 on top of the stack and about 100 ten values down (`DUG 10`), so an
/// instruction beneath it is no dearer than keeping its result and fetching that. The costs are those of the protocol's
/// `michelson_v1_gas_costs*.ml`, together with what `script_interpreter.ml` goes on to charge for reading the chain's
/// storage (over 200,000 milligas each time) and for turning data into Micheline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Gas {
    /// Within the threshold whatever its operands. `PAIR n`, `GET n` and the like are stack moves themselves.
    Flat,
    /// One pass over a number: at most 45 milligas and half a milligas a byte, so within the threshold up to 260 digits.
    Digits,
    /// Over the threshold, or growing in any other way: with a string, bytes or a collection, or as a product does.
    Dear,
}

const fn computes(operands: usize, results: usize, effect: Effect, gas: Gas) -> Role {
    Role::Computes(Behaviour { operands, results, may_fail: false, effect, gas, commutative: false })
}

impl Role {
    const fn fails(mut self) -> Role {
        if let Role::Computes(behaviour) = &mut self {
            behaviour.may_fail = true;
        }
        self
    }

    const fn commutes(mut self) -> Role {
        if let Role::Computes(behaviour) = &mut self {
            behaviour.commutative = true;
        }
        self
    }
}

macro_rules! primitives {
    ($($name:ident = $code:literal => $role:expr,)*) => {
        /// A primitive, spelt as in Michelson: `PAIR` is the instruction, `Pair` the constructor, `pair` the type.
        #[allow(non_camel_case_types)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u8)]
        pub enum Prim { $($name = $code,)* }

        impl Prim {
            /// Every primitive, in the order of their codes.
            pub const ALL: &[Prim] = &[$(Prim::$name,)*];

            pub const fn name(self) -> &'static str {
                match self { $(Prim::$name => stringify!($name),)* }
            }

            pub fn from_name(name: &str) -> Option<Prim> {
                match name { $(stringify!($name) => Some(Prim::$name),)* _ => None }
            }

            pub const fn role(self) -> Role {
                match self { $(Prim::$name => $role,)* }
            }
        }
    };
}

// Where an instruction is overloaded, its row has the usual operands and the highest gas. `behaviour_on` has the exceptions.
primitives! {
    parameter = 0 => Keyword,
    storage = 1 => Keyword,
    code = 2 => Keyword,
    False = 3 => Data,
    Elt = 4 => Data,
    Left = 5 => Data,
    None = 6 => Data,
    Pair = 7 => Data,
    Right = 8 => Data,
    Some = 9 => Data,
    True = 10 => Data,
    Unit = 11 => Data,
    PACK = 12 => computes(1, 1, Pure, Dear),
    UNPACK = 13 => computes(1, 1, Pure, Dear),
    BLAKE2B = 14 => computes(1, 1, Pure, Dear),
    SHA256 = 15 => computes(1, 1, Pure, Dear),
    SHA512 = 16 => computes(1, 1, Pure, Dear),
    ABS = 17 => computes(1, 1, Pure, Digits),
    ADD = 18 => computes(2, 1, Pure, Dear).commutes().fails(),
    AMOUNT = 19 => computes(0, 1, Context, Flat),
    AND = 20 => computes(2, 1, Pure, Dear).commutes(),
    BALANCE = 21 => computes(0, 1, Context, Flat),
    CAR = 22 => computes(1, 1, Pure, Flat),
    CDR = 23 => computes(1, 1, Pure, Flat),
    CHECK_SIGNATURE = 24 => computes(3, 1, Pure, Dear),
    COMPARE = 25 => computes(2, 1, Pure, Dear),
    CONCAT = 26 => computes(2, 1, Pure, Dear),
    CONS = 27 => computes(2, 1, Pure, Flat),
    CREATE_ACCOUNT = 28 => Retired,
    CREATE_CONTRACT = 29 => computes(3, 2, Nonce, Dear),
    IMPLICIT_ACCOUNT = 30 => computes(1, 1, Pure, Flat),
    DIP = 31 => Plumbing,
    DROP = 32 => Plumbing,
    DUP = 33 => Plumbing,
    EDIV = 34 => computes(2, 1, Pure, Dear),
    EMPTY_MAP = 35 => computes(0, 1, Pure, Dear),
    EMPTY_SET = 36 => computes(0, 1, Pure, Dear),
    EQ = 37 => computes(1, 1, Pure, Flat),
    EXEC = 38 => computes(2, 1, Writes, Flat).fails(),
    FAILWITH = 39 => computes(1, 0, Pure, Dear).fails(),
    GE = 40 => computes(1, 1, Pure, Flat),
    GET = 41 => computes(2, 1, Pure, Dear),
    GT = 42 => computes(1, 1, Pure, Flat),
    HASH_KEY = 43 => computes(1, 1, Pure, Dear),
    IF = 44 => Plumbing,
    IF_CONS = 45 => Plumbing,
    IF_LEFT = 46 => Plumbing,
    IF_NONE = 47 => Plumbing,
    INT = 48 => computes(1, 1, Pure, Dear),
    LAMBDA = 49 => computes(0, 1, Pure, Flat),
    LE = 50 => computes(1, 1, Pure, Flat),
    LEFT = 51 => computes(1, 1, Pure, Flat),
    LOOP = 52 => Plumbing,
    LSL = 53 => computes(2, 1, Pure, Dear).fails(),
    LSR = 54 => computes(2, 1, Pure, Dear).fails(),
    LT = 55 => computes(1, 1, Pure, Flat),
    MAP = 56 => Plumbing,
    MEM = 57 => computes(2, 1, Pure, Dear),
    MUL = 58 => computes(2, 1, Pure, Dear).commutes().fails(),
    NEG = 59 => computes(1, 1, Pure, Digits),
    NEQ = 60 => computes(1, 1, Pure, Flat),
    NIL = 61 => computes(0, 1, Pure, Flat),
    NONE = 62 => computes(0, 1, Pure, Flat),
    NOT = 63 => computes(1, 1, Pure, Dear),
    NOW = 64 => computes(0, 1, Context, Flat),
    OR = 65 => computes(2, 1, Pure, Dear).commutes(),
    PAIR = 66 => computes(2, 1, Pure, Flat),
    PUSH = 67 => computes(0, 1, Pure, Flat),
    RIGHT = 68 => computes(1, 1, Pure, Flat),
    SIZE = 69 => computes(1, 1, Pure, Flat),
    SOME = 70 => computes(1, 1, Pure, Flat),
    SOURCE = 71 => computes(0, 1, Context, Flat),
    SENDER = 72 => computes(0, 1, Context, Flat),
    SELF = 73 => computes(0, 1, Context, Flat),
    STEPS_TO_QUOTA = 74 => Retired,
    SUB = 75 => computes(2, 1, Pure, Digits),
    SWAP = 76 => Plumbing,
    TRANSFER_TOKENS = 77 => computes(3, 1, Nonce, Dear).fails(),
    SET_DELEGATE = 78 => computes(1, 1, Nonce, Flat),
    UNIT = 79 => computes(0, 1, Pure, Flat),
    UPDATE = 80 => computes(3, 1, Pure, Dear),
    XOR = 81 => computes(2, 1, Pure, Dear).commutes(),
    ITER = 82 => Plumbing,
    LOOP_LEFT = 83 => Plumbing,
    ADDRESS = 84 => computes(1, 1, Pure, Flat),
    CONTRACT = 85 => computes(1, 1, Context, Dear),
    ISNAT = 86 => computes(1, 1, Pure, Flat),
    CAST = 87 => computes(1, 1, Pure, Flat),
    RENAME = 88 => computes(1, 1, Pure, Flat),
    bool = 89 => Type,
    contract = 90 => Type,
    int = 91 => Type,
    key = 92 => Type,
    key_hash = 93 => Type,
    lambda = 94 => Type,
    list = 95 => Type,
    map = 96 => Type,
    big_map = 97 => Type,
    nat = 98 => Type,
    option = 99 => Type,
    or = 100 => Type,
    pair = 101 => Type,
    set = 102 => Type,
    signature = 103 => Type,
    string = 104 => Type,
    bytes = 105 => Type,
    mutez = 106 => Type,
    timestamp = 107 => Type,
    unit = 108 => Type,
    operation = 109 => Type,
    address = 110 => Type,
    SLICE = 111 => computes(3, 1, Pure, Dear),
    DIG = 112 => Plumbing,
    DUG = 113 => Plumbing,
    EMPTY_BIG_MAP = 114 => computes(0, 1, Pure, Dear),
    APPLY = 115 => computes(2, 1, Pure, Dear),
    chain_id = 116 => Type,
    CHAIN_ID = 117 => computes(0, 1, Context, Flat),
    LEVEL = 118 => computes(0, 1, Context, Flat),
    SELF_ADDRESS = 119 => computes(0, 1, Context, Flat),
    never = 120 => Type,
    NEVER = 121 => computes(1, 0, Pure, Flat).fails(),
    UNPAIR = 122 => computes(1, 2, Pure, Flat),
    VOTING_POWER = 123 => computes(1, 1, Context, Dear),
    TOTAL_VOTING_POWER = 124 => computes(0, 1, Context, Dear),
    KECCAK = 125 => computes(1, 1, Pure, Dear),
    SHA3 = 126 => computes(1, 1, Pure, Dear),
    PAIRING_CHECK = 127 => computes(1, 1, Pure, Dear),
    bls12_381_g1 = 128 => Type,
    bls12_381_g2 = 129 => Type,
    bls12_381_fr = 130 => Type,
    sapling_state = 131 => Type,
    sapling_transaction_deprecated = 132 => Retired,
    SAPLING_EMPTY_STATE = 133 => computes(0, 1, Pure, Dear),
    SAPLING_VERIFY_UPDATE = 134 => computes(2, 1, Context, Dear),
    ticket = 135 => Type,
    TICKET_DEPRECATED = 136 => Retired,
    READ_TICKET = 137 => computes(1, 2, Pure, Flat),
    SPLIT_TICKET = 138 => computes(2, 1, Pure, Digits),
    JOIN_TICKETS = 139 => computes(1, 1, Pure, Dear),
    GET_AND_UPDATE = 140 => computes(3, 2, Pure, Dear),
    chest = 141 => Type,
    chest_key = 142 => Type,
    OPEN_CHEST = 143 => computes(3, 1, Pure, Dear),
    VIEW = 144 => computes(2, 1, ReadsRegistry, Dear).fails(),
    view = 145 => Keyword,
    constant = 146 => Keyword,
    SUB_MUTEZ = 147 => computes(2, 1, Pure, Flat),
    tx_rollup_l2_address = 148 => Retired,
    MIN_BLOCK_TIME = 149 => computes(0, 1, Context, Flat),
    sapling_transaction = 150 => Type,
    EMIT = 151 => computes(1, 1, Nonce, Dear),
    Lambda_rec = 152 => Data,
    LAMBDA_REC = 153 => computes(0, 1, Pure, Flat),
    TICKET = 154 => computes(2, 1, Context, Flat),
    BYTES = 155 => computes(1, 1, Pure, Dear),
    NAT = 156 => computes(1, 1, Pure, Dear),
    Ticket = 157 => Data,
    IS_IMPLICIT_ACCOUNT = 158 => computes(1, 1, Pure, Flat),
    INDEX_ADDRESS = 159 => computes(1, 1, Writes, Dear),
    GET_ADDRESS_INDEX = 160 => computes(1, 1, ReadsRegistry, Dear),
}

impl Prim {
    pub const fn to_code(self) -> u8 {
        self as u8
    }

    pub fn from_code(code: u8) -> Option<Prim> {
        Prim::ALL.get(usize::from(code)).copied()
    }

    /// What holds whatever the types of the operands. `None` for plumbing, and for `CONCAT`,
    /// whose number of operands depends on their types.
    pub fn behaviour(self) -> Option<Behaviour> {
        match (self, self.role()) {
            (Prim::CONCAT, _) => None,
            (Prim::AND | Prim::MUL, Role::Computes(row)) => Some(Behaviour { commutative: false, ..row }),
            (_, Role::Computes(row)) => Some(row),
            _ => None,
        }
    }

    /// What holds on operands whose types have these heads (`Type::prim`), top first. `None` for plumbing.
    pub fn behaviour_on(self, operands: &[Prim]) -> Option<Behaviour> {
        let Role::Computes(mut row) = self.role() else { return None };
        match (self, operands) {
            (Prim::CONCAT, [Prim::list, ..]) => row.operands = 1,
            (Prim::LSR, [Prim::bytes, ..]) => row.may_fail = false,
            (Prim::AND, [Prim::int, ..]) => row.commutative = false,
            (Prim::ADD | Prim::MUL, [first, second, ..]) => {
                row.may_fail = *first == Prim::mutez || *second == Prim::mutez;
                row.commutative = first == second || !matches!(first, Prim::bls12_381_g1 | Prim::bls12_381_g2);
            }
            _ => {}
        }
        row.gas = self.gas_below_its_row(operands).unwrap_or(row.gas);
        Some(row)
    }

    /// The gas of the overloads that are cheaper than the dearest.
    fn gas_below_its_row(self, operands: &[Prim]) -> Option<Gas> {
        use Prim::{ADD, AND, COMPARE, EDIV, INT, LSR, MUL, NEG, NOT, OR, XOR};
        use Prim::{address, bls12_381_fr, bool, chain_id, int, key, key_hash, mutez, nat, signature, timestamp, unit};
        match (self, operands) {
            (ADD | AND | OR | XOR | NOT | NEG | LSR | COMPARE, [nat | int | timestamp, ..]) => Some(Digits),
            (AND | OR | XOR | NOT, [bool, ..]) | (INT, [nat, ..]) | (NEG, [_, ..]) => Some(Flat),
            (ADD | MUL | EDIV, [mutez, ..]) | (MUL, [_, mutez, ..]) => Some(Flat),
            (ADD | MUL, [bls12_381_fr, bls12_381_fr, ..]) => Some(Flat),
            (COMPARE, [unit | bool | mutez | address | key_hash | key | signature | chain_id, ..]) => Some(Flat),
            _ => None,
        }
    }
}

impl fmt::Display for Prim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Prim {
    type Err = Error;

    fn from_str(name: &str) -> Result<Prim, Error> {
        Prim::from_name(name).ok_or_else(|| Error::new(format!("`{name:.40}` is not a Michelson primitive")))
    }
}
