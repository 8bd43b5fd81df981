// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // String s spells key
    Rule {
        name: "shape_spells_string_key",
        fragment: Fragment::crypto,
        judgement: J::shape_spells,
        slots: &["s"],
        inputs: &[Node(P::value_string, &[Slot(0)]), Node(P::ty_key, &[])],
        ..Rule::PLAIN
    },
    // Bytes b spells key
    Rule {
        name: "shape_spells_bytes_key",
        fragment: Fragment::crypto,
        judgement: J::shape_spells,
        slots: &["b"],
        inputs: &[Node(P::value_bytes, &[Slot(0)]), Node(P::ty_key, &[])],
        ..Rule::PLAIN
    },
    // String s spells key_hash
    Rule {
        name: "shape_spells_string_key_hash",
        fragment: Fragment::crypto,
        judgement: J::shape_spells,
        slots: &["s"],
        inputs: &[Node(P::value_string, &[Slot(0)]), Node(P::ty_key_hash, &[])],
        ..Rule::PLAIN
    },
    // Bytes b spells key_hash
    Rule {
        name: "shape_spells_bytes_key_hash",
        fragment: Fragment::crypto,
        judgement: J::shape_spells,
        slots: &["b"],
        inputs: &[Node(P::value_bytes, &[Slot(0)]), Node(P::ty_key_hash, &[])],
        ..Rule::PLAIN
    },
    // String s spells signature
    Rule {
        name: "shape_spells_string_signature",
        fragment: Fragment::crypto,
        judgement: J::shape_spells,
        slots: &["s"],
        inputs: &[Node(P::value_string, &[Slot(0)]), Node(P::ty_signature, &[])],
        ..Rule::PLAIN
    },
    // Bytes b spells signature
    Rule {
        name: "shape_spells_bytes_signature",
        fragment: Fragment::crypto,
        judgement: J::shape_spells,
        slots: &["b"],
        inputs: &[Node(P::value_bytes, &[Slot(0)]), Node(P::ty_signature, &[])],
        ..Rule::PLAIN
    },
    // G |- key
    Rule {
        name: "typing_twf_key",
        fragment: Fragment::crypto,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_key, &[])],
        ..Rule::PLAIN
    },
    // G |- key_hash
    Rule {
        name: "typing_twf_key_hash",
        fragment: Fragment::crypto,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_key_hash, &[])],
        ..Rule::PLAIN
    },
    // G |- signature
    Rule {
        name: "typing_twf_signature",
        fragment: Fragment::crypto,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_signature, &[])],
        ..Rule::PLAIN
    },
    // key is attribute
    Rule {
        name: "typing_Tattr_key",
        fragment: Fragment::crypto,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_key, &[]), Slot(0)],
        ..Rule::PLAIN
    },
    // key_hash is attribute
    Rule {
        name: "typing_Tattr_key_hash",
        fragment: Fragment::crypto,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_key_hash, &[]), Slot(0)],
        ..Rule::PLAIN
    },
    // signature is attribute
    Rule {
        name: "typing_Tattr_signature",
        fragment: Fragment::crypto,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_signature, &[]), Slot(0)],
        ..Rule::PLAIN
    },
    // G |-f blake2b : bytes => bytes
    Rule {
        name: "typing_Tf_blake2b",
        fragment: Fragment::crypto,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[Slot(0), Node(P::f_blake2b, &[]), List(&[Row(&[Keep(1, &Node(P::ty_bytes, &[]))])])],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f sha256 : bytes => bytes
    Rule {
        name: "typing_Tf_sha256",
        fragment: Fragment::crypto,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[Slot(0), Node(P::f_sha256, &[]), List(&[Row(&[Keep(1, &Node(P::ty_bytes, &[]))])])],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f sha512 : bytes => bytes
    Rule {
        name: "typing_Tf_sha512",
        fragment: Fragment::crypto,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[Slot(0), Node(P::f_sha512, &[]), List(&[Row(&[Keep(1, &Node(P::ty_bytes, &[]))])])],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f sha3 : bytes => bytes
    Rule {
        name: "typing_Tf_sha3",
        fragment: Fragment::crypto,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[Slot(0), Node(P::f_sha3, &[]), List(&[Row(&[Keep(1, &Node(P::ty_bytes, &[]))])])],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f keccak : bytes => bytes
    Rule {
        name: "typing_Tf_keccak",
        fragment: Fragment::crypto,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[Slot(0), Node(P::f_keccak, &[]), List(&[Row(&[Keep(1, &Node(P::ty_bytes, &[]))])])],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f hash_key : key => key_hash
    Rule {
        name: "typing_Tf_hash_key",
        fragment: Fragment::crypto,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_hash_key, &[]), List(&[Row(&[Node(P::ty_key, &[])])])],
        outputs: &[Node(P::ty_key_hash, &[])],
        ..Rule::PLAIN
    },
    // G |-f check_signature : key , signature , bytes => bool
    Rule {
        name: "typing_Tf_check_signature",
        fragment: Fragment::crypto,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[
            Slot(0),
            Node(P::f_check_signature, &[]),
            List(&[Row(&[Node(P::ty_key, &[])]), Row(&[Node(P::ty_signature, &[])]), Row(&[Node(P::ty_bytes, &[])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])])],
        expands: &["sugar_ty_bool"],
        ..Rule::PLAIN
    },
    // Data d inhabits key
    Rule {
        name: "typing_Tinh_key",
        fragment: Fragment::crypto,
        judgement: J::typing_inhabits,
        slots: &["d", ""],
        inputs: &[Node(P::value_data, &[Slot(0)]), Keep(1, &Node(P::ty_key, &[]))],
        steps: &[step(Test(Formula::formula_is_data, &[Slot(0), Slot(1)]))],
        ..Rule::PLAIN
    },
    // Data d inhabits key_hash
    Rule {
        name: "typing_Tinh_key_hash",
        fragment: Fragment::crypto,
        judgement: J::typing_inhabits,
        slots: &["d", ""],
        inputs: &[Node(P::value_data, &[Slot(0)]), Keep(1, &Node(P::ty_key_hash, &[]))],
        steps: &[step(Test(Formula::formula_is_data, &[Slot(0), Slot(1)]))],
        ..Rule::PLAIN
    },
    // Data d inhabits signature
    Rule {
        name: "typing_Tinh_signature",
        fragment: Fragment::crypto,
        judgement: J::typing_inhabits,
        slots: &["d", ""],
        inputs: &[Node(P::value_data, &[Slot(0)]), Keep(1, &Node(P::ty_signature, &[]))],
        steps: &[step(Test(Formula::formula_is_data, &[Slot(0), Slot(1)]))],
        ..Rule::PLAIN
    },
    // blake2b /f Bytes b ==> Bytes blake2b of b
    Rule {
        name: "eval_f_blake2b",
        fragment: Fragment::crypto,
        judgement: J::eval_f,
        slots: &["b"],
        inputs: &[Node(P::f_blake2b, &[]), List(&[Row(&[Node(P::value_bytes, &[Slot(0)])])])],
        outputs: &[Node(P::value_bytes, &[Call(Function::blob_blake2b, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // sha256 /f Bytes b ==> Bytes sha256 of b
    Rule {
        name: "eval_f_sha256",
        fragment: Fragment::crypto,
        judgement: J::eval_f,
        slots: &["b"],
        inputs: &[Node(P::f_sha256, &[]), List(&[Row(&[Node(P::value_bytes, &[Slot(0)])])])],
        outputs: &[Node(P::value_bytes, &[Call(Function::blob_sha256, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // sha512 /f Bytes b ==> Bytes sha512 of b
    Rule {
        name: "eval_f_sha512",
        fragment: Fragment::crypto,
        judgement: J::eval_f,
        slots: &["b"],
        inputs: &[Node(P::f_sha512, &[]), List(&[Row(&[Node(P::value_bytes, &[Slot(0)])])])],
        outputs: &[Node(P::value_bytes, &[Call(Function::blob_sha512, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // sha3 /f Bytes b ==> Bytes sha3 of b
    Rule {
        name: "eval_f_sha3",
        fragment: Fragment::crypto,
        judgement: J::eval_f,
        slots: &["b"],
        inputs: &[Node(P::f_sha3, &[]), List(&[Row(&[Node(P::value_bytes, &[Slot(0)])])])],
        outputs: &[Node(P::value_bytes, &[Call(Function::blob_sha3, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // keccak /f Bytes b ==> Bytes keccak of b
    Rule {
        name: "eval_f_keccak",
        fragment: Fragment::crypto,
        judgement: J::eval_f,
        slots: &["b"],
        inputs: &[Node(P::f_keccak, &[]), List(&[Row(&[Node(P::value_bytes, &[Slot(0)])])])],
        outputs: &[Node(P::value_bytes, &[Call(Function::blob_keccak, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // hash_key /f val ==> key_hash of val
    Rule {
        name: "eval_f_hash_key",
        fragment: Fragment::crypto,
        judgement: J::eval_f,
        slots: &["val"],
        inputs: &[Node(P::f_hash_key, &[]), List(&[Row(&[Slot(0)])])],
        outputs: &[Call(Function::value_key_hash, &[Slot(0)])],
        ..Rule::PLAIN
    },
    // check_signature /f val1 , val2 , Bytes b ==> true
    Rule {
        name: "eval_f_check_signature_true",
        fragment: Fragment::crypto,
        judgement: J::eval_f,
        priority: 1,
        has_fallback: true,
        slots: &["val1", "val2", "b"],
        inputs: &[
            Node(P::f_check_signature, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Slot(1)]), Row(&[Node(P::value_bytes, &[Slot(2)])])]),
        ],
        steps: &[step(Test(Formula::formula_signs, &[Slot(0), Slot(2), Slot(1)]))],
        outputs: &[Node(P::value_case, &[Name("True"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_true"],
        ..Rule::PLAIN
    },
    // check_signature /f val1 , val2 , Bytes b ==> false
    Rule {
        name: "eval_f_check_signature_false",
        fragment: Fragment::crypto,
        judgement: J::eval_f,
        slots: &["val1", "val2", "b"],
        inputs: &[
            Node(P::f_check_signature, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Slot(1)]), Row(&[Node(P::value_bytes, &[Slot(2)])])]),
        ],
        steps: &[step(Not(&[step(Test(Formula::formula_signs, &[Slot(0), Slot(2), Slot(1)]))]))],
        outputs: &[Node(P::value_case, &[Name("False"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_false"],
        ..Rule::PLAIN
    },
    // blake2b : ty => ty' ~> { BLAKE2B }
    Rule {
        name: "lower_blake2b",
        fragment: Fragment::crypto,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_blake2b, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_BLAKE2B, &[])])])])],
        ..Rule::PLAIN
    },
    // sha256 : ty => ty' ~> { SHA256 }
    Rule {
        name: "lower_sha256",
        fragment: Fragment::crypto,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_sha256, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SHA256, &[])])])])],
        ..Rule::PLAIN
    },
    // sha512 : ty => ty' ~> { SHA512 }
    Rule {
        name: "lower_sha512",
        fragment: Fragment::crypto,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_sha512, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SHA512, &[])])])])],
        ..Rule::PLAIN
    },
    // sha3 : ty => ty' ~> { SHA3 }
    Rule {
        name: "lower_sha3",
        fragment: Fragment::crypto,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_sha3, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SHA3, &[])])])])],
        ..Rule::PLAIN
    },
    // keccak : ty => ty' ~> { KECCAK }
    Rule {
        name: "lower_keccak",
        fragment: Fragment::crypto,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_keccak, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_KECCAK, &[])])])])],
        ..Rule::PLAIN
    },
    // hash_key : ty => ty' ~> { HASH_KEY }
    Rule {
        name: "lower_hash_key",
        fragment: Fragment::crypto,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_hash_key, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_HASH_KEY, &[])])])])],
        ..Rule::PLAIN
    },
    // check_signature : ty1 , ty2 , ty3 => ty' ~> { CHECK_SIGNATURE }
    Rule {
        name: "lower_check_signature",
        fragment: Fragment::crypto,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty3", "ty'"],
        inputs: &[
            Node(P::f_check_signature, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Slot(1)]), Row(&[Slot(2)])]),
            Slot(3),
        ],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_CHECK_SIGNATURE, &[])])])])],
        ..Rule::PLAIN
    },
]
