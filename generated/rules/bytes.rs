// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // G |- bytes
    Rule {
        name: "typing_twf_bytes",
        fragment: Fragment::bytes,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_bytes, &[])],
        ..Rule::PLAIN
    },
    // bytes is attribute
    Rule {
        name: "typing_Tattr_bytes",
        fragment: Fragment::bytes,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_bytes, &[]), Slot(0)],
        ..Rule::PLAIN
    },
    // G |-v Bytes b : bytes
    Rule {
        name: "typing_Tval_bytes",
        fragment: Fragment::bytes,
        judgement: J::typing_val,
        slots: &["G", "b"],
        inputs: &[Slot(0), Node(P::value_bytes, &[Slot(1)])],
        outputs: &[Node(P::ty_bytes, &[])],
        ..Rule::PLAIN
    },
    // G |-f size : bytes => nat
    Rule {
        name: "typing_Tf_size_bytes",
        fragment: Fragment::bytes,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_size, &[]), List(&[Row(&[Node(P::ty_bytes, &[])])])],
        outputs: &[Node(P::ty_nat, &[])],
        ..Rule::PLAIN
    },
    // G |-f concat : bytes , bytes => bytes
    Rule {
        name: "typing_Tf_concat_bytes",
        fragment: Fragment::bytes,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_concat, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_bytes, &[]))]), Row(&[Node(P::ty_bytes, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f concat : list bytes => bytes
    Rule {
        name: "typing_Tf_concat_bytes_list",
        fragment: Fragment::bytes,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_concat, &[]),
            List(&[Row(&[Node(P::ty_list, &[Keep(1, &Node(P::ty_bytes, &[]))])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f slice : nat , nat , bytes => option bytes
    Rule {
        name: "typing_Tf_slice_bytes",
        fragment: Fragment::bytes,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_slice, &[]),
            List(&[Row(&[Node(P::ty_nat, &[])]), Row(&[Node(P::ty_nat, &[])]), Row(&[Keep(1, &Node(P::ty_bytes, &[]))])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(1)])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f bytes : nat => bytes
    Rule {
        name: "typing_Tf_bytes_nat",
        fragment: Fragment::bytes,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_bytes, &[]), List(&[Row(&[Node(P::ty_nat, &[])])])],
        outputs: &[Node(P::ty_bytes, &[])],
        ..Rule::PLAIN
    },
    // G |-f bytes : int => bytes
    Rule {
        name: "typing_Tf_bytes_int",
        fragment: Fragment::bytes,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_bytes, &[]), List(&[Row(&[Node(P::ty_int, &[])])])],
        outputs: &[Node(P::ty_bytes, &[])],
        ..Rule::PLAIN
    },
    // G |-f nat : bytes => nat
    Rule {
        name: "typing_Tf_nat_bytes",
        fragment: Fragment::bytes,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_nat, &[]), List(&[Row(&[Node(P::ty_bytes, &[])])])],
        outputs: &[Node(P::ty_nat, &[])],
        ..Rule::PLAIN
    },
    // G |-f int : bytes => int
    Rule {
        name: "typing_Tf_int_bytes",
        fragment: Fragment::bytes,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_int, &[]), List(&[Row(&[Node(P::ty_bytes, &[])])])],
        outputs: &[Node(P::ty_int, &[])],
        ..Rule::PLAIN
    },
    // G |-f pack : ty => bytes
    Rule {
        name: "typing_Tf_pack",
        fragment: Fragment::bytes,
        judgement: J::typing_f,
        slots: &["G", "ty"],
        inputs: &[Slot(0), Node(P::f_pack, &[]), List(&[Row(&[Slot(1)])])],
        steps: &[
            worded(Derive(J::typing_attribute, &[Slot(1), Node(P::attribute_packable, &[])], &[]), Wording { errors: &["a value of type `$ty` cannot be packed"], help: None, hidden: None }),
        ],
        outputs: &[Node(P::ty_bytes, &[])],
        ..Rule::PLAIN
    },
    // G |-f unpack < ty > : bytes => option ty
    Rule {
        name: "typing_Tf_unpack",
        fragment: Fragment::bytes,
        judgement: J::typing_f,
        slots: &["G", "ty"],
        inputs: &[Slot(0), Node(P::f_unpack_at, &[Slot(1)]), List(&[Row(&[Node(P::ty_bytes, &[])])])],
        steps: &[
            worded(Derive(J::typing_attribute, &[Slot(1), Node(P::attribute_pushable, &[])], &[]), Wording { errors: &["a value of type `$ty` cannot be unpacked"], help: None, hidden: None }),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(1)])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // Bytes b inhabits bytes
    Rule {
        name: "typing_Tinh_bytes",
        fragment: Fragment::bytes,
        judgement: J::typing_inhabits,
        slots: &["b"],
        inputs: &[Node(P::value_bytes, &[Slot(0)]), Node(P::ty_bytes, &[])],
        ..Rule::PLAIN
    },
    // size /f Bytes b ==> Nat width b
    Rule {
        name: "eval_f_size_bytes",
        fragment: Fragment::bytes,
        judgement: J::eval_f,
        slots: &["b"],
        inputs: &[Node(P::f_size, &[]), List(&[Row(&[Node(P::value_bytes, &[Slot(0)])])])],
        outputs: &[Node(P::value_nat, &[Call(Function::number_width, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // concat /f Bytes b1 , Bytes b2 ==> Bytes ( b1 ++ b2 )
    Rule {
        name: "eval_f_concat_bytes",
        fragment: Fragment::bytes,
        judgement: J::eval_f,
        slots: &["b1", "b2"],
        inputs: &[
            Node(P::f_concat, &[]),
            List(&[Row(&[Node(P::value_bytes, &[Slot(0)])]), Row(&[Node(P::value_bytes, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_bytes, &[Call(Function::blob_append, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // slice /f Nat z1 , Nat z2 , Bytes b ==> some Bytes subbytes b from z1 for z2
    Rule {
        name: "eval_f_slice_bytes",
        fragment: Fragment::bytes,
        judgement: J::eval_f,
        priority: 1,
        has_fallback: true,
        slots: &["z1", "z2", "b"],
        inputs: &[
            Node(P::f_slice, &[]),
            List(&[Row(&[Node(P::value_nat, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])]), Row(&[Node(P::value_bytes, &[Slot(2)])])]),
        ],
        steps: &[
            step(Test(Formula::formula_less, &[Slot(0), Call(Function::number_width, &[Slot(2)])])),
            step(Test(Formula::formula_at_most, &[Call(Function::number_plus, &[Slot(0), Slot(1)]), Call(Function::number_width, &[Slot(2)])])),
        ],
        outputs: &[Node(P::value_case, &[Name("Some"), Node(P::value_bytes, &[Call(Function::blob_part, &[Slot(2), Slot(0), Slot(1)])])])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // slice /f Nat z1 , Nat z2 , Bytes b ==> none
    Rule {
        name: "eval_f_slice_bytes_outside",
        fragment: Fragment::bytes,
        judgement: J::eval_f,
        slots: &["z1", "z2", "b"],
        inputs: &[
            Node(P::f_slice, &[]),
            List(&[Row(&[Node(P::value_nat, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])]), Row(&[Node(P::value_bytes, &[Slot(2)])])]),
        ],
        steps: &[
            step(Test(Formula::formula_at_most, &[Call(Function::number_width, &[Slot(2)]), Call(Function::number_plus, &[Slot(0), Slot(1)])])),
        ],
        outputs: &[Node(P::value_case, &[Name("None"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_none"],
        ..Rule::PLAIN
    },
    // bytes /f Nat z ==> Bytes unsigned z
    Rule {
        name: "eval_f_bytes_nat",
        fragment: Fragment::bytes,
        judgement: J::eval_f,
        slots: &["z"],
        inputs: &[Node(P::f_bytes, &[]), List(&[Row(&[Node(P::value_nat, &[Slot(0)])])])],
        outputs: &[Node(P::value_bytes, &[Call(Function::blob_unsigned, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // bytes /f Int z ==> Bytes signed z
    Rule {
        name: "eval_f_bytes_int",
        fragment: Fragment::bytes,
        judgement: J::eval_f,
        slots: &["z"],
        inputs: &[Node(P::f_bytes, &[]), List(&[Row(&[Node(P::value_int, &[Slot(0)])])])],
        outputs: &[Node(P::value_bytes, &[Call(Function::blob_signed, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // nat /f Bytes b ==> Nat natural b
    Rule {
        name: "eval_f_nat_bytes",
        fragment: Fragment::bytes,
        judgement: J::eval_f,
        slots: &["b"],
        inputs: &[Node(P::f_nat, &[]), List(&[Row(&[Node(P::value_bytes, &[Slot(0)])])])],
        outputs: &[Node(P::value_nat, &[Call(Function::number_natural, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // int /f Bytes b ==> Int integer b
    Rule {
        name: "eval_f_int_bytes",
        fragment: Fragment::bytes,
        judgement: J::eval_f,
        slots: &["b"],
        inputs: &[Node(P::f_int, &[]), List(&[Row(&[Node(P::value_bytes, &[Slot(0)])])])],
        outputs: &[Node(P::value_int, &[Call(Function::number_integer, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // pack /f val ==> Bytes packed val at operand of pack
    Rule {
        name: "eval_f_pack",
        fragment: Fragment::bytes,
        judgement: J::eval_f,
        slots: &["val", ""],
        inputs: &[Keep(1, &Node(P::f_pack, &[])), List(&[Row(&[Slot(0)])])],
        outputs: &[Node(P::value_bytes, &[Call(Function::blob_packed, &[Slot(0), Call(Function::ty_operand, &[Slot(1)])])])],
        ..Rule::PLAIN
    },
    // unpack < ty > /f Bytes b ==> unpacked b at ty
    Rule {
        name: "eval_f_unpack",
        fragment: Fragment::bytes,
        judgement: J::eval_f,
        slots: &["ty", "b"],
        inputs: &[
            Node(P::f_unpack_at, &[Slot(0)]),
            List(&[Row(&[Node(P::value_bytes, &[Slot(1)])])]),
        ],
        outputs: &[Call(Function::value_unpacked, &[Slot(1), Slot(0)])],
        ..Rule::PLAIN
    },
    // bytes : ty => ty' ~> { BYTES }
    Rule {
        name: "lower_bytes",
        fragment: Fragment::bytes,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_bytes, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_BYTES, &[])])])])],
        ..Rule::PLAIN
    },
    // nat : ty => ty' ~> { NAT }
    Rule {
        name: "lower_nat",
        fragment: Fragment::bytes,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_nat, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_NAT, &[])])])])],
        ..Rule::PLAIN
    },
    // pack : ty => ty' ~> { PACK }
    Rule {
        name: "lower_pack",
        fragment: Fragment::bytes,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_pack, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_PACK, &[])])])])],
        ..Rule::PLAIN
    },
    // unpack < ty > : bytes => ty' ~> { UNPACK ty }
    Rule {
        name: "lower_unpack",
        fragment: Fragment::bytes,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_unpack_at, &[Slot(0)]), List(&[Row(&[Node(P::ty_bytes, &[])])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_UNPACK, &[Slot(0)])])])])],
        ..Rule::PLAIN
    },
    // :arg_construct: utf8 String s ~a> Bytes encoding of s
    Rule {
        name: "sugar_arg_utf8",
        fragment: Fragment::bytes,
        judgement: J::sugar_arg,
        priority: 1,
        has_fallback: true,
        slots: &["s"],
        inputs: &[
            Node(P::arg_construct, &[Name("utf8"), Node(P::arg_value, &[Node(P::value_string, &[Slot(0)])])]),
        ],
        outputs: &[Node(P::arg_value, &[Node(P::value_bytes, &[Call(Function::blob_encoding, &[Slot(0)])])])],
        ..Rule::PLAIN
    },
    // :rhs_f: id String s ~r> Bytes encoding of s
    Rule {
        name: "sugar_rhs_utf8",
        fragment: Fragment::bytes,
        judgement: J::sugar_rhs,
        slots: &["id", "s"],
        inputs: &[
            Node(P::rhs_f, &[Node(P::f_name, &[Slot(0)]), List(&[Row(&[Node(P::arg_value, &[Node(P::value_string, &[Slot(1)])])])])]),
        ],
        steps: &[
            step(Match(Slot(0), Name("utf8"))),
            step(Not(&[step(Test(Formula::formula_is_function, &[Slot(0)]))])),
        ],
        outputs: &[Node(P::rhs_arg, &[Node(P::arg_value, &[Node(P::value_bytes, &[Call(Function::blob_encoding, &[Slot(1)])])])])],
        ..Rule::PLAIN
    },
    // ( unpack arg : option ty ) ~r> unpack < ty > arg
    Rule {
        name: "sugar_rhs_unpack",
        fragment: Fragment::bytes,
        judgement: J::sugar_rhs,
        slots: &["arg", "ty", ""],
        inputs: &[
            Node(P::rhs_ascribed, &[Node(P::rhs_f, &[Node(P::f_unpack, &[]), Keep(2, &List(&[Row(&[Slot(0)])]))]), Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(1)])])])])]),
        ],
        outputs: &[Node(P::rhs_f, &[Node(P::f_unpack_at, &[Slot(1)]), Slot(2)])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
]
