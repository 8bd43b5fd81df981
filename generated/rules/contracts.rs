// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // String s spells contract ty
    Rule {
        name: "shape_spells_string_contract",
        fragment: Fragment::contracts,
        judgement: J::shape_spells,
        slots: &["s", "ty"],
        inputs: &[Node(P::value_string, &[Slot(0)]), Node(P::ty_contract, &[Slot(1)])],
        ..Rule::PLAIN
    },
    // Bytes b spells contract ty
    Rule {
        name: "shape_spells_bytes_contract",
        fragment: Fragment::contracts,
        judgement: J::shape_spells,
        slots: &["b", "ty"],
        inputs: &[Node(P::value_bytes, &[Slot(0)]), Node(P::ty_contract, &[Slot(1)])],
        ..Rule::PLAIN
    },
    // contract ty |-
    Rule {
        name: "typing_Gwf_contract",
        fragment: Fragment::contracts,
        judgement: J::typing_context_well_formed,
        slots: &["ty"],
        inputs: &[Node(P::context_contract, &[Slot(0)])],
        ..Rule::PLAIN
    },
    // G |- contract ty
    Rule {
        name: "typing_twf_contract",
        fragment: Fragment::contracts,
        judgement: J::typing_ty_well_formed,
        slots: &["G", "ty"],
        inputs: &[Slot(0), Node(P::ty_contract, &[Slot(1)])],
        steps: &[
            step(Derive(J::typing_ty_well_formed, &[Slot(0), Slot(1)], &[])),
            worded(Derive(J::typing_attribute, &[Slot(1), Node(P::attribute_passable, &[])], &[]), Wording { errors: &["a contract cannot take `$ty`"], help: None, hidden: None }),
        ],
        ..Rule::PLAIN
    },
    // G |- operation
    Rule {
        name: "typing_twf_operation",
        fragment: Fragment::contracts,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_operation, &[])],
        ..Rule::PLAIN
    },
    // contract ty is attribute
    Rule {
        name: "typing_Tattr_contract",
        fragment: Fragment::contracts,
        judgement: J::typing_attribute,
        slots: &["ty", "attribute"],
        inputs: &[Node(P::ty_contract, &[Slot(0)]), Slot(1)],
        steps: &[
            step(Member(&[Slot(1)], List(&[Row(&[Node(P::attribute_duplicable, &[])]), Row(&[Node(P::attribute_passable, &[])]), Row(&[Node(P::attribute_packable, &[])]), Row(&[Node(P::attribute_viewable, &[])])]))),
        ],
        ..Rule::PLAIN
    },
    // operation is duplicable
    Rule {
        name: "typing_Tattr_operation",
        fragment: Fragment::contracts,
        judgement: J::typing_attribute,
        inputs: &[Node(P::ty_operation, &[]), Node(P::attribute_duplicable, &[])],
        ..Rule::PLAIN
    },
    // |- contract ty storing ty'
    Rule {
        name: "typing_Tcontract_interface",
        fragment: Fragment::contracts,
        judgement: J::typing_contract,
        slots: &["ty", "ty'"],
        inputs: &[Slot(0), Slot(1)],
        steps: &[
            worded(Derive(J::typing_attribute, &[Slot(0), Node(P::attribute_passable, &[])], &[]), Wording { errors: &["a contract cannot take `$ty` as its parameter"], help: None, hidden: None }),
            worded(Derive(J::typing_attribute, &[Slot(1), Node(P::attribute_storable, &[])], &[]), Wording { errors: &["a contract cannot store `$ty'`"], help: None, hidden: None }),
            step(Test(Formula::formula_has_valid_entrypoints, &[Slot(0)])),
        ],
        ..Rule::PLAIN
    },
    // G |-f self < l > : => contract ty'
    Rule {
        name: "typing_Tf_self",
        fragment: Fragment::contracts,
        judgement: J::typing_f,
        slots: &["G", "l", "ty", "ty'"],
        inputs: &[Slot(0), Node(P::f_self_at, &[Slot(1)]), List(&[])],
        steps: &[
            worded(Match(Slot(0), Node(P::context_contract, &[Slot(2)])), Wording { errors: &["`self` is only available in the code of a contract: not in a `fun`, a view or a library"], help: Some("`self_address` is available everywhere"), hidden: None }),
            step(Match(Call(Function::ty_entrypoint, &[Slot(1), Slot(2)]), Slot(3))),
        ],
        outputs: &[Node(P::ty_contract, &[Slot(3)])],
        ..Rule::PLAIN
    },
    // G |-f contract < l , ty > : address => option ( contract ty )
    Rule {
        name: "typing_Tf_contract",
        fragment: Fragment::contracts,
        judgement: J::typing_f,
        slots: &["G", "l", "ty"],
        inputs: &[
            Slot(0),
            Node(P::f_contract_at, &[Slot(1), Slot(2)]),
            List(&[Row(&[Node(P::ty_address, &[])])]),
        ],
        steps: &[step(Test(Formula::formula_is_entrypoint_name, &[Slot(1)]))],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_contract, &[Slot(2)])])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f address : contract ty => address
    Rule {
        name: "typing_Tf_address",
        fragment: Fragment::contracts,
        judgement: J::typing_f,
        slots: &["G", "ty"],
        inputs: &[Slot(0), Node(P::f_address, &[]), List(&[Row(&[Node(P::ty_contract, &[Slot(1)])])])],
        outputs: &[Node(P::ty_address, &[])],
        ..Rule::PLAIN
    },
    // G |-f implicit_account : key_hash => contract unit
    Rule {
        name: "typing_Tf_implicit_account",
        fragment: Fragment::contracts,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[
            Slot(0),
            Node(P::f_implicit_account, &[]),
            List(&[Row(&[Node(P::ty_key_hash, &[])])]),
        ],
        outputs: &[Node(P::ty_contract, &[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])],
        expands: &["sugar_ty_unit"],
        ..Rule::PLAIN
    },
    // G |-f transfer_tokens : ty , mutez , contract ty => operation
    Rule {
        name: "typing_Tf_transfer_tokens",
        fragment: Fragment::contracts,
        judgement: J::typing_f,
        slots: &["G", "ty"],
        inputs: &[
            Slot(0),
            Node(P::f_transfer_tokens, &[]),
            List(&[Row(&[Slot(1)]), Row(&[Node(P::ty_mutez, &[])]), Row(&[Node(P::ty_contract, &[Slot(1)])])]),
        ],
        steps: &[
            worded(Not(&[step(Match(Slot(0), Node(P::context_view, &[])))]), Wording { errors: &["a view cannot use `transfer_tokens`"], help: None, hidden: None }),
        ],
        outputs: &[Node(P::ty_operation, &[])],
        ..Rule::PLAIN
    },
    // G |-f set_delegate : option key_hash => operation
    Rule {
        name: "typing_Tf_set_delegate",
        fragment: Fragment::contracts,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[
            Slot(0),
            Node(P::f_set_delegate, &[]),
            List(&[Row(&[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_key_hash, &[])])])])])])]),
        ],
        steps: &[
            worded(Not(&[step(Match(Slot(0), Node(P::context_view, &[])))]), Wording { errors: &["a view cannot use `set_delegate`"], help: None, hidden: None }),
        ],
        outputs: &[Node(P::ty_operation, &[])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f emit < l > : ty => operation
    Rule {
        name: "typing_Tf_emit",
        fragment: Fragment::contracts,
        judgement: J::typing_f,
        slots: &["G", "l", "ty"],
        inputs: &[Slot(0), Node(P::f_emit_at, &[Slot(1)]), List(&[Row(&[Slot(2)])])],
        steps: &[
            step(Test(Formula::formula_is_entrypoint_name, &[Slot(1)])),
            worded(Derive(J::typing_attribute, &[Slot(2), Node(P::attribute_pushable, &[])], &[]), Wording { errors: &["an event cannot hold a value of type `$ty`"], help: None, hidden: None }),
        ],
        outputs: &[Node(P::ty_operation, &[])],
        ..Rule::PLAIN
    },
    // G |-f create_contract < id > : option key_hash , mutez , ty => pair operation address
    Rule {
        name: "typing_Tf_create_contract",
        fragment: Fragment::contracts,
        judgement: J::typing_f,
        slots: &["G", "id", "ty"],
        inputs: &[
            Slot(0),
            Node(P::f_create_contract_of, &[Slot(1)]),
            List(&[Row(&[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_key_hash, &[])])])])])]), Row(&[Node(P::ty_mutez, &[])]), Row(&[Slot(2)])]),
        ],
        steps: &[
            worded(Not(&[step(Match(Slot(0), Node(P::context_view, &[])))]), Wording { errors: &["a view cannot use `create_contract`"], help: None, hidden: None }),
            worded(Test(Formula::formula_is_function, &[Slot(1)]), Wording { errors: &["`create_contract` needs the name of an earlier `def`, and `$id` is not one"], help: None, hidden: None }),
            worded(Match(Slot(2), Call(Function::ty_storage, &[Slot(1)])), Wording { errors: &["`$id` stores `$expected`, but is given `$found`"], help: None, hidden: None }),
            step(Derive(J::typing_contract, &[Call(Function::ty_parameter, &[Slot(1)]), Slot(2)], &[])),
            step(Derive(J::typing_def, &[Node(P::context_contract, &[Call(Function::ty_parameter, &[Slot(1)])]), Slot(1)], &[])),
        ],
        outputs: &[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Node(P::ty_operation, &[])]), Row(&[Name("cdr"), Node(P::ty_address, &[])])])])])],
        expands: &["sugar_ty_option", "sugar_ty_pair"],
        ..Rule::PLAIN
    },
    // Contract val : ty inhabits contract ty
    Rule {
        name: "typing_Tinh_contract",
        fragment: Fragment::contracts,
        judgement: J::typing_inhabits,
        slots: &["val", "ty"],
        inputs: &[Node(P::value_contract, &[Slot(0), Slot(1)]), Node(P::ty_contract, &[Slot(1)])],
        steps: &[step(Derive(J::typing_inhabits, &[Slot(0), Node(P::ty_address, &[])], &[]))],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // Data d inhabits operation
    Rule {
        name: "typing_Tinh_operation",
        fragment: Fragment::contracts,
        judgement: J::typing_inhabits,
        slots: &["d", ""],
        inputs: &[Node(P::value_data, &[Slot(0)]), Keep(1, &Node(P::ty_operation, &[]))],
        steps: &[step(Test(Formula::formula_is_data, &[Slot(0), Slot(1)]))],
        ..Rule::PLAIN
    },
    // self < l > /f ==> Contract address chain . self_address at l : ty
    Rule {
        name: "eval_f_self",
        fragment: Fragment::contracts,
        judgement: J::eval_f,
        slots: &["l", "ty", ""],
        inputs: &[Keep(2, &Node(P::f_self_at, &[Slot(0)])), List(&[])],
        steps: &[
            step(Match(Call(Function::ty_result, &[Slot(2)]), Node(P::ty_contract, &[Slot(1)]))),
        ],
        outputs: &[Node(P::value_contract, &[Call(Function::value_at_entrypoint, &[Call(Function::value_self_address, &[]), Slot(0)]), Slot(1)])],
        ..Rule::PLAIN
    },
    // contract < l , ty > /f val ==> find val at l taking ty
    Rule {
        name: "eval_f_contract",
        fragment: Fragment::contracts,
        judgement: J::eval_f,
        slots: &["l", "ty", "val"],
        inputs: &[Node(P::f_contract_at, &[Slot(0), Slot(1)]), List(&[Row(&[Slot(2)])])],
        outputs: &[Call(Function::value_find, &[Slot(2), Slot(0), Slot(1)])],
        ..Rule::PLAIN
    },
    // address /f Contract val : ty ==> val
    Rule {
        name: "eval_f_address",
        fragment: Fragment::contracts,
        judgement: J::eval_f,
        slots: &["val", "ty"],
        inputs: &[
            Node(P::f_address, &[]),
            List(&[Row(&[Node(P::value_contract, &[Slot(0), Slot(1)])])]),
        ],
        outputs: &[Slot(0)],
        ..Rule::PLAIN
    },
    // implicit_account /f val ==> Contract implicit val : unit
    Rule {
        name: "eval_f_implicit_account",
        fragment: Fragment::contracts,
        judgement: J::eval_f,
        slots: &["val"],
        inputs: &[Node(P::f_implicit_account, &[]), List(&[Row(&[Slot(0)])])],
        outputs: &[Node(P::value_contract, &[Call(Function::value_implicit, &[Slot(0)]), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])],
        expands: &["sugar_ty_unit"],
        ..Rule::PLAIN
    },
    // transfer_tokens /f val1 , Mutez z , Contract val2 : ty ==> transfer val1 : ty and z to val2
    Rule {
        name: "eval_f_transfer_tokens",
        fragment: Fragment::contracts,
        judgement: J::eval_f,
        slots: &["val1", "z", "val2", "ty"],
        inputs: &[
            Node(P::f_transfer_tokens, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Node(P::value_mutez, &[Slot(1)])]), Row(&[Node(P::value_contract, &[Slot(2), Slot(3)])])]),
        ],
        outputs: &[Call(Function::value_transfer, &[Slot(0), Slot(3), Slot(1), Slot(2)])],
        ..Rule::PLAIN
    },
    // set_delegate /f val ==> delegation val
    Rule {
        name: "eval_f_set_delegate",
        fragment: Fragment::contracts,
        judgement: J::eval_f,
        slots: &["val"],
        inputs: &[Node(P::f_set_delegate, &[]), List(&[Row(&[Slot(0)])])],
        outputs: &[Call(Function::value_delegation, &[Slot(0)])],
        ..Rule::PLAIN
    },
    // emit < l > /f val ==> event l val : operand of emit < l >
    Rule {
        name: "eval_f_emit",
        fragment: Fragment::contracts,
        judgement: J::eval_f,
        slots: &["l", "val", ""],
        inputs: &[Keep(2, &Node(P::f_emit_at, &[Slot(0)])), List(&[Row(&[Slot(1)])])],
        outputs: &[Call(Function::value_event, &[Slot(0), Slot(1), Call(Function::ty_operand, &[Slot(2)])])],
        ..Rule::PLAIN
    },
    // create_contract < id > /f val1 , Mutez z , val2 ==> origination id val1 z val2 end
    Rule {
        name: "eval_f_create_contract",
        fragment: Fragment::contracts,
        judgement: J::eval_f,
        slots: &["id", "val1", "z", "val2"],
        inputs: &[
            Node(P::f_create_contract_of, &[Slot(0)]),
            List(&[Row(&[Slot(1)]), Row(&[Node(P::value_mutez, &[Slot(2)])]), Row(&[Slot(3)])]),
        ],
        outputs: &[Call(Function::value_origination, &[Slot(0), Slot(1), Slot(2), Slot(3)])],
        ..Rule::PLAIN
    },
    // self < l > : => ty' ~> { SELF l }
    Rule {
        name: "lower_self",
        fragment: Fragment::contracts,
        judgement: J::lower_f,
        slots: &["l", "ty'"],
        inputs: &[Node(P::f_self_at, &[Slot(0)]), List(&[]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SELF, &[Slot(0)])])])])],
        ..Rule::PLAIN
    },
    // contract < l , ty > : address => ty' ~> { CONTRACT l ty }
    Rule {
        name: "lower_contract",
        fragment: Fragment::contracts,
        judgement: J::lower_f,
        slots: &["l", "ty", "ty'"],
        inputs: &[
            Node(P::f_contract_at, &[Slot(0), Slot(1)]),
            List(&[Row(&[Node(P::ty_address, &[])])]),
            Slot(2),
        ],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_CONTRACT, &[Slot(0), Slot(1)])])])])],
        ..Rule::PLAIN
    },
    // address : ty => ty' ~> { ADDRESS }
    Rule {
        name: "lower_address",
        fragment: Fragment::contracts,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_address, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_ADDRESS, &[])])])])],
        ..Rule::PLAIN
    },
    // implicit_account : ty => ty' ~> { IMPLICIT_ACCOUNT }
    Rule {
        name: "lower_implicit_account",
        fragment: Fragment::contracts,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_implicit_account, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_IMPLICIT_ACCOUNT, &[])])])])],
        ..Rule::PLAIN
    },
    // transfer_tokens : ty1 , ty2 , ty3 => ty' ~> { TRANSFER_TOKENS }
    Rule {
        name: "lower_transfer_tokens",
        fragment: Fragment::contracts,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty3", "ty'"],
        inputs: &[
            Node(P::f_transfer_tokens, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Slot(1)]), Row(&[Slot(2)])]),
            Slot(3),
        ],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_TRANSFER_TOKENS, &[])])])])],
        ..Rule::PLAIN
    },
    // set_delegate : ty => ty' ~> { SET_DELEGATE }
    Rule {
        name: "lower_set_delegate",
        fragment: Fragment::contracts,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_set_delegate, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SET_DELEGATE, &[])])])])],
        ..Rule::PLAIN
    },
    // emit < l > : ty => ty' ~> { EMIT l ty }
    Rule {
        name: "lower_emit",
        fragment: Fragment::contracts,
        judgement: J::lower_f,
        slots: &["l", "ty", "ty'"],
        inputs: &[Node(P::f_emit_at, &[Slot(0)]), List(&[Row(&[Slot(1)])]), Slot(2)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_EMIT, &[Slot(0), Slot(1)])])])])],
        ..Rule::PLAIN
    },
    // self ~f> self < default >
    Rule {
        name: "sugar_f_self",
        fragment: Fragment::contracts,
        judgement: J::sugar_f,
        inputs: &[Node(P::f_self, &[])],
        outputs: &[Node(P::f_self_at, &[Name("default")])],
        ..Rule::PLAIN
    },
    // emit ~f> emit < default >
    Rule {
        name: "sugar_f_emit",
        fragment: Fragment::contracts,
        judgement: J::sugar_f,
        inputs: &[Node(P::f_emit, &[])],
        outputs: &[Node(P::f_emit_at, &[Name("default")])],
        ..Rule::PLAIN
    },
    // :rhs_at_entrypoint: id % l ~r> self < l >
    Rule {
        name: "sugar_rhs_self_at",
        fragment: Fragment::contracts,
        judgement: J::sugar_rhs,
        slots: &["id", "l"],
        inputs: &[Node(P::rhs_at_entrypoint, &[Slot(0), Slot(1)])],
        steps: &[step(Match(Node(P::f_self, &[]), Call(Function::f_primitive, &[Slot(0)])))],
        outputs: &[Node(P::rhs_constant, &[Node(P::f_self_at, &[Slot(1)])])],
        ..Rule::PLAIN
    },
    // :rhs_tagged: id % l arg ~r> emit < l > arg
    Rule {
        name: "sugar_rhs_emit_at",
        fragment: Fragment::contracts,
        judgement: J::sugar_rhs,
        slots: &["id", "l", "arg"],
        inputs: &[Node(P::rhs_tagged, &[Slot(0), Slot(1), Slot(2)])],
        steps: &[step(Match(Node(P::f_emit, &[]), Call(Function::f_primitive, &[Slot(0)])))],
        outputs: &[Node(P::rhs_f, &[Node(P::f_emit_at, &[Slot(1)]), List(&[Row(&[Slot(2)])])])],
        ..Rule::PLAIN
    },
    // ( contract arg : option ( contract ty ) ) ~r> contract < default , ty > arg
    Rule {
        name: "sugar_rhs_contract",
        fragment: Fragment::contracts,
        judgement: J::sugar_rhs,
        slots: &["arg", "ty", ""],
        inputs: &[
            Node(P::rhs_ascribed, &[Node(P::rhs_f, &[Node(P::f_contract, &[]), Keep(2, &List(&[Row(&[Slot(0)])]))]), Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_contract, &[Slot(1)])])])])])]),
        ],
        outputs: &[Node(P::rhs_f, &[Node(P::f_contract_at, &[Name("default"), Slot(1)]), Slot(2)])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // ( :rhs_tagged: id % l arg : option ( contract ty ) ) ~r> contract < l , ty > arg
    Rule {
        name: "sugar_rhs_contract_at",
        fragment: Fragment::contracts,
        judgement: J::sugar_rhs,
        slots: &["id", "l", "arg", "ty"],
        inputs: &[
            Node(P::rhs_ascribed, &[Node(P::rhs_tagged, &[Slot(0), Slot(1), Slot(2)]), Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_contract, &[Slot(3)])])])])])]),
        ],
        steps: &[step(Match(Node(P::f_contract, &[]), Call(Function::f_primitive, &[Slot(0)])))],
        outputs: &[Node(P::rhs_f, &[Node(P::f_contract_at, &[Slot(1), Slot(3)]), List(&[Row(&[Slot(2)])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // create_contract ( id ) arg1 arg2 arg3 ~r> create_contract < id > arg1 arg2 arg3
    Rule {
        name: "sugar_rhs_create_contract",
        fragment: Fragment::contracts,
        judgement: J::sugar_rhs,
        slots: &["id", "arg1", "arg2", "arg3"],
        inputs: &[
            Node(P::rhs_f, &[Node(P::f_create_contract, &[]), List(&[Row(&[Node(P::arg_var, &[Slot(0)])]), Row(&[Slot(1)]), Row(&[Slot(2)]), Row(&[Slot(3)])])]),
        ],
        outputs: &[Node(P::rhs_f, &[Node(P::f_create_contract_of, &[Slot(0)]), List(&[Row(&[Slot(1)]), Row(&[Slot(2)]), Row(&[Slot(3)])])])],
        ..Rule::PLAIN
    },
]
