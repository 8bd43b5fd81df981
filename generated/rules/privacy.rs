// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // Bytes b spells chest
    Rule {
        name: "shape_spells_bytes_chest",
        fragment: Fragment::privacy,
        judgement: J::shape_spells,
        slots: &["b"],
        inputs: &[Node(P::value_bytes, &[Slot(0)]), Node(P::ty_chest, &[])],
        ..Rule::PLAIN
    },
    // Bytes b spells chest_key
    Rule {
        name: "shape_spells_bytes_chest_key",
        fragment: Fragment::privacy,
        judgement: J::shape_spells,
        slots: &["b"],
        inputs: &[Node(P::value_bytes, &[Slot(0)]), Node(P::ty_chest_key, &[])],
        ..Rule::PLAIN
    },
    // Bytes b spells sapling_transaction z
    Rule {
        name: "shape_spells_bytes_sapling_transaction",
        fragment: Fragment::privacy,
        judgement: J::shape_spells,
        slots: &["b", "z"],
        inputs: &[Node(P::value_bytes, &[Slot(0)]), Node(P::ty_sapling_transaction, &[Slot(1)])],
        ..Rule::PLAIN
    },
    // { } spells sapling_state z
    Rule {
        name: "shape_spells_empty_sapling_state",
        fragment: Fragment::privacy,
        judgement: J::shape_spells,
        slots: &["z"],
        inputs: &[
            Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])]),
            Node(P::ty_sapling_state, &[Slot(0)]),
        ],
        ..Rule::PLAIN
    },
    // G |- sapling_state z
    Rule {
        name: "typing_twf_sapling_state",
        fragment: Fragment::privacy,
        judgement: J::typing_ty_well_formed,
        slots: &["G", "z"],
        inputs: &[Slot(0), Node(P::ty_sapling_state, &[Slot(1)])],
        steps: &[
            worded(Test(Formula::formula_at_most, &[Slot(1), Number("65535")]), Wording { errors: &["a memo size is at most 65535"], help: None, hidden: None }),
        ],
        ..Rule::PLAIN
    },
    // G |- sapling_transaction z
    Rule {
        name: "typing_twf_sapling_transaction",
        fragment: Fragment::privacy,
        judgement: J::typing_ty_well_formed,
        slots: &["G", "z"],
        inputs: &[Slot(0), Node(P::ty_sapling_transaction, &[Slot(1)])],
        steps: &[
            worded(Test(Formula::formula_at_most, &[Slot(1), Number("65535")]), Wording { errors: &["a memo size is at most 65535"], help: None, hidden: None }),
        ],
        ..Rule::PLAIN
    },
    // G |- chest
    Rule {
        name: "typing_twf_chest",
        fragment: Fragment::privacy,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_chest, &[])],
        ..Rule::PLAIN
    },
    // G |- chest_key
    Rule {
        name: "typing_twf_chest_key",
        fragment: Fragment::privacy,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_chest_key, &[])],
        ..Rule::PLAIN
    },
    // sapling_state z is attribute
    Rule {
        name: "typing_Tattr_sapling_state",
        fragment: Fragment::privacy,
        judgement: J::typing_attribute,
        slots: &["z", "attribute"],
        inputs: &[Node(P::ty_sapling_state, &[Slot(0)]), Slot(1)],
        steps: &[
            step(Member(&[Slot(1)], List(&[Row(&[Node(P::attribute_duplicable, &[])]), Row(&[Node(P::attribute_passable, &[])]), Row(&[Node(P::attribute_storable, &[])])]))),
        ],
        ..Rule::PLAIN
    },
    // sapling_transaction z is attribute
    Rule {
        name: "typing_Tattr_sapling_transaction",
        fragment: Fragment::privacy,
        judgement: J::typing_attribute,
        slots: &["z", "attribute"],
        inputs: &[Node(P::ty_sapling_transaction, &[Slot(0)]), Slot(1)],
        steps: &[step(Not(&[step(Match(Slot(1), Node(P::attribute_comparable, &[])))]))],
        ..Rule::PLAIN
    },
    // chest is attribute
    Rule {
        name: "typing_Tattr_chest",
        fragment: Fragment::privacy,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_chest, &[]), Slot(0)],
        steps: &[step(Not(&[step(Match(Slot(0), Node(P::attribute_comparable, &[])))]))],
        ..Rule::PLAIN
    },
    // chest_key is attribute
    Rule {
        name: "typing_Tattr_chest_key",
        fragment: Fragment::privacy,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_chest_key, &[]), Slot(0)],
        steps: &[step(Not(&[step(Match(Slot(0), Node(P::attribute_comparable, &[])))]))],
        ..Rule::PLAIN
    },
    // G |-f sapling_empty_state < z > : => sapling_state z
    Rule {
        name: "typing_Tf_sapling_empty_state",
        fragment: Fragment::privacy,
        judgement: J::typing_f,
        slots: &["G", "z"],
        inputs: &[Slot(0), Node(P::f_sapling_empty_state_at, &[Slot(1)]), List(&[])],
        outputs: &[Node(P::ty_sapling_state, &[Slot(1)])],
        ..Rule::PLAIN
    },
    // G |-f sapling_verify_update : sapling_transaction z , sapling_state z => option ( pair bytes ( pair int ( sapling_state z ) ) )
    Rule {
        name: "typing_Tf_sapling_verify_update",
        fragment: Fragment::privacy,
        judgement: J::typing_f,
        slots: &["G", "z", ""],
        inputs: &[
            Slot(0),
            Node(P::f_sapling_verify_update, &[]),
            List(&[Row(&[Node(P::ty_sapling_transaction, &[Slot(1)])]), Row(&[Keep(2, &Node(P::ty_sapling_state, &[Slot(1)]))])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Node(P::ty_bytes, &[])]), Row(&[Name("cdr"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Node(P::ty_int, &[])]), Row(&[Name("cdr"), Slot(2)])])])])])])])])])])])])],
        expands: &["sugar_ty_pair", "sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f open_chest : chest_key , chest , nat => option bytes
    Rule {
        name: "typing_Tf_open_chest",
        fragment: Fragment::privacy,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[
            Slot(0),
            Node(P::f_open_chest, &[]),
            List(&[Row(&[Node(P::ty_chest_key, &[])]), Row(&[Node(P::ty_chest, &[])]), Row(&[Node(P::ty_nat, &[])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_bytes, &[])])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // Data d inhabits sapling_state z
    Rule {
        name: "typing_Tinh_sapling_state",
        fragment: Fragment::privacy,
        judgement: J::typing_inhabits,
        slots: &["d", "z", ""],
        inputs: &[Node(P::value_data, &[Slot(0)]), Keep(2, &Node(P::ty_sapling_state, &[Slot(1)]))],
        steps: &[step(Test(Formula::formula_is_data, &[Slot(0), Slot(2)]))],
        ..Rule::PLAIN
    },
    // Data d inhabits sapling_transaction z
    Rule {
        name: "typing_Tinh_sapling_transaction",
        fragment: Fragment::privacy,
        judgement: J::typing_inhabits,
        slots: &["d", "z", ""],
        inputs: &[
            Node(P::value_data, &[Slot(0)]),
            Keep(2, &Node(P::ty_sapling_transaction, &[Slot(1)])),
        ],
        steps: &[step(Test(Formula::formula_is_data, &[Slot(0), Slot(2)]))],
        ..Rule::PLAIN
    },
    // Data d inhabits chest
    Rule {
        name: "typing_Tinh_chest",
        fragment: Fragment::privacy,
        judgement: J::typing_inhabits,
        slots: &["d", ""],
        inputs: &[Node(P::value_data, &[Slot(0)]), Keep(1, &Node(P::ty_chest, &[]))],
        steps: &[step(Test(Formula::formula_is_data, &[Slot(0), Slot(1)]))],
        ..Rule::PLAIN
    },
    // Data d inhabits chest_key
    Rule {
        name: "typing_Tinh_chest_key",
        fragment: Fragment::privacy,
        judgement: J::typing_inhabits,
        slots: &["d", ""],
        inputs: &[Node(P::value_data, &[Slot(0)]), Keep(1, &Node(P::ty_chest_key, &[]))],
        steps: &[step(Test(Formula::formula_is_data, &[Slot(0), Slot(1)]))],
        ..Rule::PLAIN
    },
    // sapling_empty_state < z > /f ==> empty_state z
    Rule {
        name: "eval_f_sapling_empty_state",
        fragment: Fragment::privacy,
        judgement: J::eval_f,
        slots: &["z"],
        inputs: &[Node(P::f_sapling_empty_state_at, &[Slot(0)]), List(&[])],
        outputs: &[Call(Function::value_empty_state, &[Slot(0)])],
        ..Rule::PLAIN
    },
    // sapling_verify_update /f val1 , val2 ==> unsupported "sapling_verify_update"
    Rule {
        name: "eval_f_sapling_verify_update",
        fragment: Fragment::privacy,
        judgement: J::eval_f,
        slots: &["val1", "val2"],
        inputs: &[Node(P::f_sapling_verify_update, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])])],
        outputs: &[Call(Function::value_unsupported, &[Text("sapling_verify_update")])],
        ..Rule::PLAIN
    },
    // open_chest /f val1 , val2 , val3 ==> unsupported "open_chest"
    Rule {
        name: "eval_f_open_chest",
        fragment: Fragment::privacy,
        judgement: J::eval_f,
        slots: &["val1", "val2", "val3"],
        inputs: &[
            Node(P::f_open_chest, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Slot(1)]), Row(&[Slot(2)])]),
        ],
        outputs: &[Call(Function::value_unsupported, &[Text("open_chest")])],
        ..Rule::PLAIN
    },
    // sapling_empty_state < z > : => ty' ~> { SAPLING_EMPTY_STATE z }
    Rule {
        name: "lower_sapling_empty_state",
        fragment: Fragment::privacy,
        judgement: J::lower_f,
        slots: &["z", "ty'"],
        inputs: &[Node(P::f_sapling_empty_state_at, &[Slot(0)]), List(&[]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SAPLING_EMPTY_STATE, &[Slot(0)])])])])],
        ..Rule::PLAIN
    },
    // sapling_verify_update : ty1 , ty2 => ty' ~> { SAPLING_VERIFY_UPDATE }
    Rule {
        name: "lower_sapling_verify_update",
        fragment: Fragment::privacy,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty'"],
        inputs: &[
            Node(P::f_sapling_verify_update, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Slot(1)])]),
            Slot(2),
        ],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SAPLING_VERIFY_UPDATE, &[])])])])],
        ..Rule::PLAIN
    },
    // open_chest : ty1 , ty2 , ty3 => ty' ~> { OPEN_CHEST }
    Rule {
        name: "lower_open_chest",
        fragment: Fragment::privacy,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty3", "ty'"],
        inputs: &[
            Node(P::f_open_chest, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Slot(1)]), Row(&[Slot(2)])]),
            Slot(3),
        ],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_OPEN_CHEST, &[])])])])],
        ..Rule::PLAIN
    },
    // ( id : sapling_state z ) ~a> ( { } : sapling_state z )
    Rule {
        name: "sugar_arg_sapling_empty_state",
        fragment: Fragment::privacy,
        judgement: J::sugar_arg,
        priority: 1,
        has_fallback: true,
        slots: &["id", "z", ""],
        inputs: &[
            Node(P::arg_ascribed, &[Node(P::arg_var, &[Slot(0)]), Keep(2, &Node(P::ty_sapling_state, &[Slot(1)]))]),
        ],
        steps: &[
            step(Not(&[step(Test(Formula::formula_is_variable, &[Slot(0)]))])),
            step(Match(Node(P::f_sapling_empty_state, &[]), Call(Function::f_primitive, &[Slot(0)]))),
        ],
        outputs: &[Node(P::arg_ascribed, &[Node(P::arg_value, &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])]), Slot(2)])],
        ..Rule::PLAIN
    },
    // :rhs_ascribed: ( :rhs_arg: id : sapling_state z ) ~r> sapling_empty_state < z >
    Rule {
        name: "sugar_rhs_sapling_empty_state",
        fragment: Fragment::privacy,
        judgement: J::sugar_rhs,
        slots: &["id", "z"],
        inputs: &[
            Node(P::rhs_ascribed, &[Node(P::rhs_arg, &[Node(P::arg_var, &[Slot(0)])]), Node(P::ty_sapling_state, &[Slot(1)])]),
        ],
        steps: &[
            step(Match(Node(P::f_sapling_empty_state, &[]), Call(Function::f_primitive, &[Slot(0)]))),
        ],
        outputs: &[Node(P::rhs_constant, &[Node(P::f_sapling_empty_state_at, &[Slot(1)])])],
        ..Rule::PLAIN
    },
    // ( sapling_empty_state { } : sapling_state z ) ~r> sapling_empty_state < z >
    Rule {
        name: "sugar_rhs_sapling_empty_state_applied",
        fragment: Fragment::privacy,
        judgement: J::sugar_rhs,
        slots: &["z"],
        inputs: &[
            Node(P::rhs_ascribed, &[Node(P::rhs_f, &[Node(P::f_sapling_empty_state, &[]), List(&[Row(&[Node(P::arg_value, &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])])])]), Node(P::ty_sapling_state, &[Slot(0)])]),
        ],
        outputs: &[Node(P::rhs_constant, &[Node(P::f_sapling_empty_state_at, &[Slot(0)])])],
        ..Rule::PLAIN
    },
]
