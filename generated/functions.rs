// Generated from ott/ by `cargo xtask regen`. Do not edit.

/// The meta productions of the category `Bytes`.
pub trait Bytes {
    // ( b1 ++ b2 ): Concatenation
    fn blob_append(&mut self, terms: &mut Terms, b1: Term, b2: Term) -> Answer<Term>;
    // subbytes b from z1 for z2: Part, by offset and length
    fn blob_part(&mut self, terms: &mut Terms, b: Term, z1: Term, z2: Term) -> Answer<Term>;
    // unsigned z: The shortest big-endian encoding
    fn blob_unsigned(&mut self, terms: &mut Terms, z: Term) -> Answer<Term>;
    // signed z: The shortest big-endian encoding in two's complement
    fn blob_signed(&mut self, terms: &mut Terms, z: Term) -> Answer<Term>;
    // encoding of s: The UTF-8 encoding of a text
    fn blob_encoding(&mut self, terms: &mut Terms, s: Term) -> Answer<Term>;
    // width b: The number of bytes
    fn number_width(&mut self, terms: &mut Terms, b: Term) -> Answer<Term>;
    // natural b: Read as big-endian
    fn number_natural(&mut self, terms: &mut Terms, b: Term) -> Answer<Term>;
    // integer b: Read as big-endian two's complement
    fn number_integer(&mut self, terms: &mut Terms, b: Term) -> Answer<Term>;
    // ( b1 bitand b2 ): Aligned on the right, as long as the shorter
    fn blob_and(&mut self, terms: &mut Terms, b1: Term, b2: Term) -> Answer<Term>;
    // ( b1 bitor b2 ): Aligned on the right, as long as the longer
    fn blob_or(&mut self, terms: &mut Terms, b1: Term, b2: Term) -> Answer<Term>;
    // ( b1 bitxor b2 ): Aligned on the right, as long as the longer
    fn blob_xor(&mut self, terms: &mut Terms, b1: Term, b2: Term) -> Answer<Term>;
    // complement b: Every bit flipped
    fn blob_complement(&mut self, terms: &mut Terms, b: Term) -> Answer<Term>;
    // ( b << z )
    fn blob_shift_left(&mut self, terms: &mut Terms, b: Term, z: Term) -> Answer<Term>;
    // ( b >> z )
    fn blob_shift_right(&mut self, terms: &mut Terms, b: Term, z: Term) -> Answer<Term>;
}

/// The meta productions of the category `Chain`.
pub trait Chain {
    // chain . amount
    fn number_amount(&mut self, terms: &mut Terms) -> Answer<Term>;
    // chain . balance
    fn number_balance(&mut self, terms: &mut Terms) -> Answer<Term>;
    // chain . now
    fn number_now(&mut self, terms: &mut Terms) -> Answer<Term>;
    // chain . level
    fn number_level(&mut self, terms: &mut Terms) -> Answer<Term>;
    // chain . min_block_time
    fn number_min_block_time(&mut self, terms: &mut Terms) -> Answer<Term>;
    // chain . total_voting_power
    fn number_total_voting_power(&mut self, terms: &mut Terms) -> Answer<Term>;
    // voting_power of val
    fn number_voting_power(&mut self, terms: &mut Terms, val: Term) -> Answer<Term>;
    // register val: The index of an address, given now if it had none
    fn number_register(&mut self, terms: &mut Terms, val: Term) -> Answer<Term>;
    // chain . sender
    fn value_sender(&mut self, terms: &mut Terms) -> Answer<Term>;
    // chain . source
    fn value_source(&mut self, terms: &mut Terms) -> Answer<Term>;
    // chain . self_address
    fn value_self_address(&mut self, terms: &mut Terms) -> Answer<Term>;
    // chain . chain_id
    fn value_chain_id(&mut self, terms: &mut Terms) -> Answer<Term>;
    // index of val: `Some` of the index of an address, else `None`
    fn value_index(&mut self, terms: &mut Terms, val: Term) -> Answer<Term>;
    // account of val: `Some` of the key hash of an implicit account, else `None`
    fn value_account(&mut self, terms: &mut Terms, val: Term) -> Answer<Term>;
}

/// The meta productions of the category `Collections`.
pub trait Collections {
    // length val: The number of elements of a list
    fn number_length(&mut self, terms: &mut Terms, val: Term) -> Answer<Term>;
    // List val1 , .. , valn end: The list of these elements
    fn value_list(&mut self, terms: &mut Terms, rows: Term) -> Answer<Term>;
    // table_for ty of val1 |-> val1' , .. , valn |-> valn' end: The table of these entries, for a collection of this type
    fn table_build(&mut self, terms: &mut Terms, ty: Term, rows: Term) -> Answer<Term>;
    // ( table plus val1 |-> val2 ): With the key bound to the value
    fn table_insert(&mut self, terms: &mut Terms, table: Term, val1: Term, val2: Term) -> Answer<Term>;
    // ( table minus val ): Without the key
    fn table_remove(&mut self, terms: &mut Terms, table: Term, val: Term) -> Answer<Term>;
    // count table: The number of entries
    fn number_count(&mut self, terms: &mut Terms, table: Term) -> Answer<Term>;
    // lookup val in table: `Some` of what the key is bound to, else `None`
    fn value_lookup(&mut self, terms: &mut Terms, val: Term, table: Term) -> Answer<Term>;
    // keys table: The list of the keys, in increasing order
    fn value_keys(&mut self, terms: &mut Terms, table: Term) -> Answer<Term>;
    // table holds val: The table has this key
    fn formula_holds(&mut self, terms: &mut Terms, table: Term, val: Term) -> Answer<bool>;
    // table is keyed by ty: The table orders its keys as values of this type
    fn formula_keyed(&mut self, terms: &mut Terms, table: Term, ty: Term) -> Answer<bool>;
    // bindings table: The list of the pairs of key and value, in increasing order
    fn value_bindings(&mut self, terms: &mut Terms, table: Term) -> Answer<Term>;
    // reversed val: A list from its end
    fn value_reversed(&mut self, terms: &mut Terms, val: Term) -> Answer<Term>;
}

/// The meta productions of the category `Crypto`.
pub trait Crypto {
    // blake2b of b
    fn blob_blake2b(&mut self, terms: &mut Terms, b: Term) -> Answer<Term>;
    // sha256 of b
    fn blob_sha256(&mut self, terms: &mut Terms, b: Term) -> Answer<Term>;
    // sha512 of b
    fn blob_sha512(&mut self, terms: &mut Terms, b: Term) -> Answer<Term>;
    // sha3 of b
    fn blob_sha3(&mut self, terms: &mut Terms, b: Term) -> Answer<Term>;
    // keccak of b
    fn blob_keccak(&mut self, terms: &mut Terms, b: Term) -> Answer<Term>;
    // key_hash of val: The hash of a public key
    fn value_key_hash(&mut self, terms: &mut Terms, val: Term) -> Answer<Term>;
    // val1 signs b with val2: The signature of the bytes is right for the key
    fn formula_signs(&mut self, terms: &mut Terms, val1: Term, b: Term, val2: Term) -> Answer<bool>;
    // residue val: A scalar as an integer below the order of the field
    fn number_residue(&mut self, terms: &mut Terms, val: Term) -> Answer<Term>;
    // scalar z: An integer as a scalar
    fn value_scalar(&mut self, terms: &mut Terms, z: Term) -> Answer<Term>;
    // curve_sum d1 d2: The sum of two points or two scalars
    fn value_curve_sum(&mut self, terms: &mut Terms, d1: Term, d2: Term) -> Answer<Term>;
    // curve_product d val: A point or a scalar, times a scalar
    fn value_curve_product(&mut self, terms: &mut Terms, d: Term, val: Term) -> Answer<Term>;
    // curve_opposite d: The opposite of a point or a scalar
    fn value_curve_opposite(&mut self, terms: &mut Terms, d: Term) -> Answer<Term>;
    // val paired to one: The product of the pairings of these points is one
    fn formula_pairs_to_one(&mut self, terms: &mut Terms, val: Term) -> Answer<bool>;
    // empty_state z: The empty Sapling state with this memo size
    fn value_empty_state(&mut self, terms: &mut Terms, z: Term) -> Answer<Term>;
    // unsupported s: No value: the run stops, saying that it cannot do this
    fn value_unsupported(&mut self, terms: &mut Terms, s: Term) -> Answer<Term>;
}

/// The meta productions of the category `Data`.
pub trait Data {
    // decoded val as ty: The value that a literal spells
    fn value_decoded(&mut self, terms: &mut Terms, val: Term, ty: Term) -> Answer<Term>;
    // recast val from ty to ty': The value of the second type that is the same in Michelson
    fn value_recast(&mut self, terms: &mut Terms, val: Term, ty: Term, ty_prime: Term) -> Answer<Term>;
    // order val1 val2 at ty: -1, 0 or 1, as the first value is below, equal to or above the second
    fn number_order(&mut self, terms: &mut Terms, val1: Term, val2: Term, ty: Term) -> Answer<Term>;
    // run d : ty -> ty' on val: What Michelson gives for this argument
    fn value_run(&mut self, terms: &mut Terms, d: Term, ty: Term, ty_prime: Term, val: Term) -> Answer<Term>;
    // d is data of ty: Michelson gives the data this type
    fn formula_is_data(&mut self, terms: &mut Terms, d: Term, ty: Term) -> Answer<bool>;
    // packed val at ty: Michelson's serialisation
    fn blob_packed(&mut self, terms: &mut Terms, val: Term, ty: Term) -> Answer<Term>;
    // unpacked b at ty: `Some` of the value that the bytes serialise, else `None`
    fn value_unpacked(&mut self, terms: &mut Terms, b: Term, ty: Term) -> Answer<Term>;
}

/// The meta productions of the category `Derivation`.
pub trait Derivation {
    // operand of f: The type of the first operand at this occurrence of a function symbol
    fn ty_operand(&mut self, terms: &mut Terms, f: Term) -> Answer<Term>;
    // result of f: The type of the result at this occurrence of a function symbol
    fn ty_result(&mut self, terms: &mut Terms, f: Term) -> Answer<Term>;
    // type of arg: The type of this occurrence of an argument
    fn ty_of_arg(&mut self, terms: &mut Terms, arg: Term) -> Answer<Term>;
    // last operand of f: The type of the last operand at this occurrence of a function symbol
    fn ty_last_operand(&mut self, terms: &mut Terms, f: Term) -> Answer<Term>;
}

/// The meta productions of the category `Failure`.
pub trait Failure {
    // failure val at ty: No value: the whole call fails with this one
    fn value_failure(&mut self, terms: &mut Terms, val: Term, ty: Term) -> Answer<Term>;
}

/// The meta productions of the category `Interface`.
pub trait Interface {
    // ty casts to ty': Their Michelson types are equal, annotations aside
    fn formula_casts_to(&mut self, terms: &mut Terms, ty: Term, ty_prime: Term) -> Answer<bool>;
    // entrypoint l of ty: The type of an entrypoint of a parameter
    fn ty_entrypoint(&mut self, terms: &mut Terms, l: Term, ty: Term) -> Answer<Term>;
    // parameter of id: The parameter of a function of contract shape
    fn ty_parameter(&mut self, terms: &mut Terms, id: Term) -> Answer<Term>;
    // storage of id: The storage of a function of contract shape
    fn ty_storage(&mut self, terms: &mut Terms, id: Term) -> Answer<Term>;
    // ty has valid entrypoints: They are distinct, short enough and reachable
    fn formula_has_valid_entrypoints(&mut self, terms: &mut Terms, ty: Term) -> Answer<bool>;
    // l is an entrypoint name: At most 31 characters
    fn formula_is_entrypoint_name(&mut self, terms: &mut Terms, l: Term) -> Answer<bool>;
    // s is a view name: At most 31 letters, digits and a few signs
    fn formula_is_view_name(&mut self, terms: &mut Terms, s: Term) -> Answer<bool>;
}

/// The meta productions of the category `Literals`.
pub trait Literals {
    // val is a valid ty: Michelson accepts this literal at this type
    fn formula_is_valid(&mut self, terms: &mut Terms, val: Term, ty: Term) -> Answer<bool>;
    // ty is laid out in order: No `layout` reorders the fields of this record
    fn formula_in_label_order(&mut self, terms: &mut Terms, ty: Term) -> Answer<bool>;
    // arg1 , .. , argn differ at ty: No two of these constants are equal
    fn formula_differ(&mut self, terms: &mut Terms, rows: Term, ty: Term) -> Answer<bool>;
    // s is printable: Michelson allows every character of this text
    fn formula_is_printable(&mut self, terms: &mut Terms, s: Term) -> Answer<bool>;
    // s is an event type for ty: The text is the Michelson type, annotations aside
    fn formula_is_event_type(&mut self, terms: &mut Terms, s: Term, ty: Term) -> Answer<bool>;
    // s is a script storing ty: The text is a well-typed script, whose storage is the Michelson type, annotations aside
    fn formula_is_script(&mut self, terms: &mut Terms, s: Term, ty: Term) -> Answer<bool>;
}

/// The meta productions of the category `Names`.
pub trait Names {
    // primitive id: The primitive with this name
    fn f_primitive(&mut self, terms: &mut Terms, id: Term) -> Answer<Term>;
    // l1 < .. < ln increase: The labels are distinct and in byte order
    fn formula_increasing(&mut self, terms: &mut Terms, rows: Term) -> Answer<bool>;
    // id is variable: The enclosing function binds this name somewhere
    fn formula_is_variable(&mut self, terms: &mut Terms, id: Term) -> Answer<bool>;
    // id is function: An earlier `def` has this name
    fn formula_is_function(&mut self, terms: &mut Terms, id: Term) -> Answer<bool>;
    // id is primitive: A primitive has this name
    fn formula_is_primitive(&mut self, terms: &mut Terms, id: Term) -> Answer<bool>;
    // id is known: The name is a variable, a function or a primitive
    fn formula_is_known(&mut self, terms: &mut Terms, id: Term) -> Answer<bool>;
    // f is nullary: A typing rule gives this primitive no operand
    fn formula_is_nullary(&mut self, terms: &mut Terms, f: Term) -> Answer<bool>;
    // definition of id: The `def` with this name
    fn decl_definition(&mut self, terms: &mut Terms, id: Term) -> Answer<Term>;
}

/// The meta productions of the category `Numbers`.
pub trait Numbers {
    // z1 + z2
    fn number_plus(&mut self, terms: &mut Terms, z1: Term, z2: Term) -> Answer<Term>;
    // z1 - z2
    fn number_minus(&mut self, terms: &mut Terms, z1: Term, z2: Term) -> Answer<Term>;
    // z1 * z2
    fn number_times(&mut self, terms: &mut Terms, z1: Term, z2: Term) -> Answer<Term>;
    // z1 div z2: Euclidean quotient
    fn number_quotient(&mut self, terms: &mut Terms, z1: Term, z2: Term) -> Answer<Term>;
    // z1 mod z2: Euclidean remainder, never negative
    fn number_remainder(&mut self, terms: &mut Terms, z1: Term, z2: Term) -> Answer<Term>;
    // magnitude z: Absolute value
    fn number_magnitude(&mut self, terms: &mut Terms, z: Term) -> Answer<Term>;
    // z1 within z2: The first number; the call overflows if it is above the second
    fn number_within(&mut self, terms: &mut Terms, z1: Term, z2: Term) -> Answer<Term>;
    // z1 < z2
    fn formula_less(&mut self, terms: &mut Terms, z1: Term, z2: Term) -> Answer<bool>;
    // z1 <= z2
    fn formula_at_most(&mut self, terms: &mut Terms, z1: Term, z2: Term) -> Answer<bool>;
    // z1 bitand z2
    fn number_and(&mut self, terms: &mut Terms, z1: Term, z2: Term) -> Answer<Term>;
    // z1 bitor z2
    fn number_or(&mut self, terms: &mut Terms, z1: Term, z2: Term) -> Answer<Term>;
    // z1 bitxor z2
    fn number_xor(&mut self, terms: &mut Terms, z1: Term, z2: Term) -> Answer<Term>;
    // z1 << z2
    fn number_shift_left(&mut self, terms: &mut Terms, z1: Term, z2: Term) -> Answer<Term>;
    // z1 >> z2
    fn number_shift_right(&mut self, terms: &mut Terms, z1: Term, z2: Term) -> Answer<Term>;
}

/// The meta productions of the category `Operations`.
pub trait Operations {
    // address val at l: An address with an entrypoint
    fn value_at_entrypoint(&mut self, terms: &mut Terms, val: Term, l: Term) -> Answer<Term>;
    // find val at l taking ty: `Some` contract if the chain has one there that takes the type, else `None`
    fn value_find(&mut self, terms: &mut Terms, val: Term, l: Term, ty: Term) -> Answer<Term>;
    // implicit val: The address of a key hash
    fn value_implicit(&mut self, terms: &mut Terms, val: Term) -> Answer<Term>;
    // transfer val1 : ty and z to val2: The operation that sends an argument and tez to an address
    fn value_transfer(&mut self, terms: &mut Terms, val1: Term, ty: Term, z: Term, val2: Term) -> Answer<Term>;
    // delegation val: The operation that sets or withdraws the delegate
    fn value_delegation(&mut self, terms: &mut Terms, val: Term) -> Answer<Term>;
    // event l val : ty: The operation that emits a value under a tag
    fn value_event(&mut self, terms: &mut Terms, l: Term, val: Term, ty: Term) -> Answer<Term>;
    // origination id val1 z val2 end: The operation and the new address
    fn value_origination(&mut self, terms: &mut Terms, id: Term, val1: Term, z: Term, val2: Term) -> Answer<Term>;
    // event l val : ty spelt s: The operation that emits a value under a tag, with this Michelson type
    fn value_verbatim_event(&mut self, terms: &mut Terms, l: Term, val: Term, ty: Term, s: Term) -> Answer<Term>;
    // origination from s val1 z val2 : ty end: The operation that originates this script, and the new address
    fn value_verbatim_origination(&mut self, terms: &mut Terms, s: Term, val1: Term, z: Term, val2: Term, ty: Term) -> Answer<Term>;
    // viewed s of val1 on val2 : ty -> ty': `Some` of what the view gives; `None` if the chain has none of this type
    fn value_viewed(&mut self, terms: &mut Terms, s: Term, val1: Term, val2: Term, ty: Term, ty_prime: Term) -> Answer<Term>;
}

/// The meta productions of the category `Strings`.
pub trait Strings {
    // characters s: The length of a text
    fn number_characters(&mut self, terms: &mut Terms, s: Term) -> Answer<Term>;
    // ( s1 ^ s2 ): Concatenation
    fn text_append(&mut self, terms: &mut Terms, s1: Term, s2: Term) -> Answer<Term>;
    // substring s from z1 for z2: Part of a text, by offset and length
    fn text_substring(&mut self, terms: &mut Terms, s: Term, z1: Term, z2: Term) -> Answer<Term>;
    // joined val at ty: The concatenation of a list of this type
    fn value_joined(&mut self, terms: &mut Terms, val: Term, ty: Term) -> Answer<Term>;
}

/// Everything that the rules call.
pub trait Functions: Bytes + Chain + Collections + Crypto + Data + Derivation + Failure + Interface + Literals + Names + Numbers + Operations + Strings {}

impl<T: Bytes + Chain + Collections + Crypto + Data + Derivation + Failure + Interface + Literals + Names + Numbers + Operations + Strings> Functions for T {}

#[allow(non_camel_case_types)]
#[derive(Clone, Copy, Debug)]
pub enum Function {
    ty_operand,
    ty_result,
    ty_of_arg,
    f_primitive,
    decl_definition,
    value_decoded,
    number_plus,
    number_minus,
    number_times,
    number_quotient,
    number_remainder,
    number_magnitude,
    number_within,
    value_recast,
    number_order,
    value_run,
    number_length,
    value_list,
    table_build,
    table_insert,
    table_remove,
    number_count,
    value_lookup,
    value_keys,
    value_bindings,
    value_reversed,
    number_characters,
    text_append,
    text_substring,
    value_joined,
    blob_append,
    blob_part,
    blob_unsigned,
    blob_signed,
    blob_encoding,
    blob_packed,
    number_width,
    number_natural,
    number_integer,
    value_unpacked,
    number_and,
    number_or,
    number_xor,
    number_shift_left,
    number_shift_right,
    blob_and,
    blob_or,
    blob_xor,
    blob_complement,
    blob_shift_left,
    blob_shift_right,
    blob_blake2b,
    blob_sha256,
    blob_sha512,
    blob_sha3,
    blob_keccak,
    value_key_hash,
    number_residue,
    value_scalar,
    value_curve_sum,
    value_curve_product,
    value_curve_opposite,
    number_amount,
    number_balance,
    number_now,
    number_level,
    number_min_block_time,
    number_total_voting_power,
    number_voting_power,
    number_register,
    value_sender,
    value_source,
    value_self_address,
    value_chain_id,
    value_index,
    value_account,
    ty_entrypoint,
    ty_parameter,
    ty_storage,
    value_at_entrypoint,
    value_find,
    value_implicit,
    value_transfer,
    value_delegation,
    value_event,
    value_origination,
    value_failure,
    value_empty_state,
    value_unsupported,
    ty_last_operand,
    value_verbatim_event,
    value_verbatim_origination,
    value_viewed,
}

impl Function {
    pub fn call(self, host: &mut dyn Functions, terms: &mut Terms, arguments: &[Term]) -> Answer<Term> {
        match self {
            Self::ty_operand => host.ty_operand(terms, arguments[0]),
            Self::ty_result => host.ty_result(terms, arguments[0]),
            Self::ty_of_arg => host.ty_of_arg(terms, arguments[0]),
            Self::f_primitive => host.f_primitive(terms, arguments[0]),
            Self::decl_definition => host.decl_definition(terms, arguments[0]),
            Self::value_decoded => host.value_decoded(terms, arguments[0], arguments[1]),
            Self::number_plus => host.number_plus(terms, arguments[0], arguments[1]),
            Self::number_minus => host.number_minus(terms, arguments[0], arguments[1]),
            Self::number_times => host.number_times(terms, arguments[0], arguments[1]),
            Self::number_quotient => host.number_quotient(terms, arguments[0], arguments[1]),
            Self::number_remainder => host.number_remainder(terms, arguments[0], arguments[1]),
            Self::number_magnitude => host.number_magnitude(terms, arguments[0]),
            Self::number_within => host.number_within(terms, arguments[0], arguments[1]),
            Self::value_recast => host.value_recast(terms, arguments[0], arguments[1], arguments[2]),
            Self::number_order => host.number_order(terms, arguments[0], arguments[1], arguments[2]),
            Self::value_run => host.value_run(terms, arguments[0], arguments[1], arguments[2], arguments[3]),
            Self::number_length => host.number_length(terms, arguments[0]),
            Self::value_list => host.value_list(terms, arguments[0]),
            Self::table_build => host.table_build(terms, arguments[0], arguments[1]),
            Self::table_insert => host.table_insert(terms, arguments[0], arguments[1], arguments[2]),
            Self::table_remove => host.table_remove(terms, arguments[0], arguments[1]),
            Self::number_count => host.number_count(terms, arguments[0]),
            Self::value_lookup => host.value_lookup(terms, arguments[0], arguments[1]),
            Self::value_keys => host.value_keys(terms, arguments[0]),
            Self::value_bindings => host.value_bindings(terms, arguments[0]),
            Self::value_reversed => host.value_reversed(terms, arguments[0]),
            Self::number_characters => host.number_characters(terms, arguments[0]),
            Self::text_append => host.text_append(terms, arguments[0], arguments[1]),
            Self::text_substring => host.text_substring(terms, arguments[0], arguments[1], arguments[2]),
            Self::value_joined => host.value_joined(terms, arguments[0], arguments[1]),
            Self::blob_append => host.blob_append(terms, arguments[0], arguments[1]),
            Self::blob_part => host.blob_part(terms, arguments[0], arguments[1], arguments[2]),
            Self::blob_unsigned => host.blob_unsigned(terms, arguments[0]),
            Self::blob_signed => host.blob_signed(terms, arguments[0]),
            Self::blob_encoding => host.blob_encoding(terms, arguments[0]),
            Self::blob_packed => host.blob_packed(terms, arguments[0], arguments[1]),
            Self::number_width => host.number_width(terms, arguments[0]),
            Self::number_natural => host.number_natural(terms, arguments[0]),
            Self::number_integer => host.number_integer(terms, arguments[0]),
            Self::value_unpacked => host.value_unpacked(terms, arguments[0], arguments[1]),
            Self::number_and => host.number_and(terms, arguments[0], arguments[1]),
            Self::number_or => host.number_or(terms, arguments[0], arguments[1]),
            Self::number_xor => host.number_xor(terms, arguments[0], arguments[1]),
            Self::number_shift_left => host.number_shift_left(terms, arguments[0], arguments[1]),
            Self::number_shift_right => host.number_shift_right(terms, arguments[0], arguments[1]),
            Self::blob_and => host.blob_and(terms, arguments[0], arguments[1]),
            Self::blob_or => host.blob_or(terms, arguments[0], arguments[1]),
            Self::blob_xor => host.blob_xor(terms, arguments[0], arguments[1]),
            Self::blob_complement => host.blob_complement(terms, arguments[0]),
            Self::blob_shift_left => host.blob_shift_left(terms, arguments[0], arguments[1]),
            Self::blob_shift_right => host.blob_shift_right(terms, arguments[0], arguments[1]),
            Self::blob_blake2b => host.blob_blake2b(terms, arguments[0]),
            Self::blob_sha256 => host.blob_sha256(terms, arguments[0]),
            Self::blob_sha512 => host.blob_sha512(terms, arguments[0]),
            Self::blob_sha3 => host.blob_sha3(terms, arguments[0]),
            Self::blob_keccak => host.blob_keccak(terms, arguments[0]),
            Self::value_key_hash => host.value_key_hash(terms, arguments[0]),
            Self::number_residue => host.number_residue(terms, arguments[0]),
            Self::value_scalar => host.value_scalar(terms, arguments[0]),
            Self::value_curve_sum => host.value_curve_sum(terms, arguments[0], arguments[1]),
            Self::value_curve_product => host.value_curve_product(terms, arguments[0], arguments[1]),
            Self::value_curve_opposite => host.value_curve_opposite(terms, arguments[0]),
            Self::number_amount => host.number_amount(terms),
            Self::number_balance => host.number_balance(terms),
            Self::number_now => host.number_now(terms),
            Self::number_level => host.number_level(terms),
            Self::number_min_block_time => host.number_min_block_time(terms),
            Self::number_total_voting_power => host.number_total_voting_power(terms),
            Self::number_voting_power => host.number_voting_power(terms, arguments[0]),
            Self::number_register => host.number_register(terms, arguments[0]),
            Self::value_sender => host.value_sender(terms),
            Self::value_source => host.value_source(terms),
            Self::value_self_address => host.value_self_address(terms),
            Self::value_chain_id => host.value_chain_id(terms),
            Self::value_index => host.value_index(terms, arguments[0]),
            Self::value_account => host.value_account(terms, arguments[0]),
            Self::ty_entrypoint => host.ty_entrypoint(terms, arguments[0], arguments[1]),
            Self::ty_parameter => host.ty_parameter(terms, arguments[0]),
            Self::ty_storage => host.ty_storage(terms, arguments[0]),
            Self::value_at_entrypoint => host.value_at_entrypoint(terms, arguments[0], arguments[1]),
            Self::value_find => host.value_find(terms, arguments[0], arguments[1], arguments[2]),
            Self::value_implicit => host.value_implicit(terms, arguments[0]),
            Self::value_transfer => host.value_transfer(terms, arguments[0], arguments[1], arguments[2], arguments[3]),
            Self::value_delegation => host.value_delegation(terms, arguments[0]),
            Self::value_event => host.value_event(terms, arguments[0], arguments[1], arguments[2]),
            Self::value_origination => host.value_origination(terms, arguments[0], arguments[1], arguments[2], arguments[3]),
            Self::value_failure => host.value_failure(terms, arguments[0], arguments[1]),
            Self::value_empty_state => host.value_empty_state(terms, arguments[0]),
            Self::value_unsupported => host.value_unsupported(terms, arguments[0]),
            Self::ty_last_operand => host.ty_last_operand(terms, arguments[0]),
            Self::value_verbatim_event => host.value_verbatim_event(terms, arguments[0], arguments[1], arguments[2], arguments[3]),
            Self::value_verbatim_origination => host.value_verbatim_origination(terms, arguments[0], arguments[1], arguments[2], arguments[3], arguments[4]),
            Self::value_viewed => host.value_viewed(terms, arguments[0], arguments[1], arguments[2], arguments[3], arguments[4]),
        }
    }
}

#[allow(non_camel_case_types)]
#[derive(Clone, Copy, Debug)]
pub enum Formula {
    formula_increasing,
    formula_is_variable,
    formula_is_function,
    formula_is_primitive,
    formula_is_known,
    formula_is_nullary,
    formula_is_valid,
    formula_less,
    formula_at_most,
    formula_in_label_order,
    formula_casts_to,
    formula_is_data,
    formula_differ,
    formula_holds,
    formula_keyed,
    formula_is_printable,
    formula_signs,
    formula_pairs_to_one,
    formula_has_valid_entrypoints,
    formula_is_entrypoint_name,
    formula_is_event_type,
    formula_is_script,
    formula_is_view_name,
}

impl Formula {
    pub fn call(self, host: &mut dyn Functions, terms: &mut Terms, arguments: &[Term]) -> Answer<bool> {
        match self {
            Self::formula_increasing => host.formula_increasing(terms, arguments[0]),
            Self::formula_is_variable => host.formula_is_variable(terms, arguments[0]),
            Self::formula_is_function => host.formula_is_function(terms, arguments[0]),
            Self::formula_is_primitive => host.formula_is_primitive(terms, arguments[0]),
            Self::formula_is_known => host.formula_is_known(terms, arguments[0]),
            Self::formula_is_nullary => host.formula_is_nullary(terms, arguments[0]),
            Self::formula_is_valid => host.formula_is_valid(terms, arguments[0], arguments[1]),
            Self::formula_less => host.formula_less(terms, arguments[0], arguments[1]),
            Self::formula_at_most => host.formula_at_most(terms, arguments[0], arguments[1]),
            Self::formula_in_label_order => host.formula_in_label_order(terms, arguments[0]),
            Self::formula_casts_to => host.formula_casts_to(terms, arguments[0], arguments[1]),
            Self::formula_is_data => host.formula_is_data(terms, arguments[0], arguments[1]),
            Self::formula_differ => host.formula_differ(terms, arguments[0], arguments[1]),
            Self::formula_holds => host.formula_holds(terms, arguments[0], arguments[1]),
            Self::formula_keyed => host.formula_keyed(terms, arguments[0], arguments[1]),
            Self::formula_is_printable => host.formula_is_printable(terms, arguments[0]),
            Self::formula_signs => host.formula_signs(terms, arguments[0], arguments[1], arguments[2]),
            Self::formula_pairs_to_one => host.formula_pairs_to_one(terms, arguments[0]),
            Self::formula_has_valid_entrypoints => host.formula_has_valid_entrypoints(terms, arguments[0]),
            Self::formula_is_entrypoint_name => host.formula_is_entrypoint_name(terms, arguments[0]),
            Self::formula_is_event_type => host.formula_is_event_type(terms, arguments[0], arguments[1]),
            Self::formula_is_script => host.formula_is_script(terms, arguments[0], arguments[1]),
            Self::formula_is_view_name => host.formula_is_view_name(terms, arguments[0]),
        }
    }
}
