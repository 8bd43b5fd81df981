// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // G |-f emit < l , s > : ty => operation
    Rule {
        name: "typing_Tf_emit_verbatim",
        fragment: Fragment::verbatim,
        judgement: J::typing_f,
        slots: &["G", "l", "s", "ty"],
        inputs: &[Slot(0), Node(P::f_emit_verbatim, &[Slot(1), Slot(2)]), List(&[Row(&[Slot(3)])])],
        steps: &[
            step(Test(Formula::formula_is_entrypoint_name, &[Slot(1)])),
            worded(Derive(J::typing_attribute, &[Slot(3), Node(P::attribute_pushable, &[])], &[]), Wording { errors: &["an event cannot hold a value of type `$ty`"], help: None, hidden: None }),
            step(Test(Formula::formula_is_event_type, &[Slot(2), Slot(3)])),
        ],
        outputs: &[Node(P::ty_operation, &[])],
        ..Rule::PLAIN
    },
    // G |-f create_contract < script s > : option key_hash , mutez , ty => pair operation address
    Rule {
        name: "typing_Tf_create_contract_verbatim",
        fragment: Fragment::verbatim,
        judgement: J::typing_f,
        slots: &["G", "s", "ty"],
        inputs: &[
            Slot(0),
            Node(P::f_create_contract_verbatim, &[Slot(1)]),
            List(&[Row(&[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_key_hash, &[])])])])])]), Row(&[Node(P::ty_mutez, &[])]), Row(&[Slot(2)])]),
        ],
        steps: &[
            worded(Not(&[step(Match(Slot(0), Node(P::context_view, &[])))]), Wording { errors: &["a view cannot use `create_contract`"], help: None, hidden: None }),
            step(Test(Formula::formula_is_script, &[Slot(1), Slot(2)])),
        ],
        outputs: &[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Node(P::ty_operation, &[])]), Row(&[Name("cdr"), Node(P::ty_address, &[])])])])])],
        expands: &["sugar_ty_option", "sugar_ty_pair"],
        ..Rule::PLAIN
    },
    // emit < l , s > /f val ==> event l val : operand of emit < l , s > spelt s
    Rule {
        name: "eval_f_emit_verbatim",
        fragment: Fragment::verbatim,
        judgement: J::eval_f,
        slots: &["l", "s", "val", ""],
        inputs: &[Keep(3, &Node(P::f_emit_verbatim, &[Slot(0), Slot(1)])), List(&[Row(&[Slot(2)])])],
        outputs: &[Call(Function::value_verbatim_event, &[Slot(0), Slot(2), Call(Function::ty_operand, &[Slot(3)]), Slot(1)])],
        ..Rule::PLAIN
    },
    // create_contract < script s > /f val1 , Mutez z , val2 ==> origination from s val1 z val2 : ty end
    Rule {
        name: "eval_f_create_contract_verbatim",
        fragment: Fragment::verbatim,
        judgement: J::eval_f,
        slots: &["s", "val1", "z", "val2", "ty", ""],
        inputs: &[
            Keep(5, &Node(P::f_create_contract_verbatim, &[Slot(0)])),
            List(&[Row(&[Slot(1)]), Row(&[Node(P::value_mutez, &[Slot(2)])]), Row(&[Slot(3)])]),
        ],
        steps: &[step(Match(Call(Function::ty_last_operand, &[Slot(5)]), Slot(4)))],
        outputs: &[Call(Function::value_verbatim_origination, &[Slot(0), Slot(1), Slot(2), Slot(3), Slot(4)])],
        ..Rule::PLAIN
    },
    // emit < l , s > : ty => ty' ~> { EMIT l Verbatim s }
    Rule {
        name: "lower_emit_verbatim",
        fragment: Fragment::verbatim,
        judgement: J::lower_f,
        slots: &["l", "s", "ty", "ty'"],
        inputs: &[Node(P::f_emit_verbatim, &[Slot(0), Slot(1)]), List(&[Row(&[Slot(2)])]), Slot(3)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_EMIT_verbatim, &[Slot(0), Node(P::verbatim_text, &[Slot(1)])])])])])],
        ..Rule::PLAIN
    },
    // create_contract < script s > : ty1 , ty2 , ty3 => ty' ~> { CREATE_CONTRACT Verbatim s }
    Rule {
        name: "lower_create_contract_verbatim",
        fragment: Fragment::verbatim,
        judgement: J::lower_f,
        slots: &["s", "ty1", "ty2", "ty3", "ty'"],
        inputs: &[
            Node(P::f_create_contract_verbatim, &[Slot(0)]),
            List(&[Row(&[Slot(1)]), Row(&[Slot(2)]), Row(&[Slot(3)])]),
            Slot(4),
        ],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_CREATE_CONTRACT, &[Node(P::verbatim_text, &[Slot(0)])])])])])],
        ..Rule::PLAIN
    },
    // :rhs_tagged_typed: id % l ( Michelson s ) arg ~r> emit < l , s > arg
    Rule {
        name: "sugar_rhs_emit_verbatim",
        fragment: Fragment::verbatim,
        judgement: J::sugar_rhs,
        slots: &["id", "l", "s", "arg"],
        inputs: &[
            Node(P::rhs_tagged_typed, &[Slot(0), Slot(1), Node(P::arg_michelson, &[Slot(2)]), Slot(3)]),
        ],
        steps: &[step(Match(Node(P::f_emit, &[]), Call(Function::f_primitive, &[Slot(0)])))],
        outputs: &[Node(P::rhs_f, &[Node(P::f_emit_verbatim, &[Slot(1), Slot(2)]), List(&[Row(&[Slot(3)])])])],
        ..Rule::PLAIN
    },
    // emit < default > ( Michelson s ) arg ~r> emit < default , s > arg
    Rule {
        name: "sugar_rhs_emit_verbatim_untagged",
        fragment: Fragment::verbatim,
        judgement: J::sugar_rhs,
        slots: &["s", "arg"],
        inputs: &[
            Node(P::rhs_f, &[Node(P::f_emit_at, &[Name("default")]), List(&[Row(&[Node(P::arg_michelson, &[Slot(0)])]), Row(&[Slot(1)])])]),
        ],
        outputs: &[Node(P::rhs_f, &[Node(P::f_emit_verbatim, &[Name("default"), Slot(0)]), List(&[Row(&[Slot(1)])])])],
        ..Rule::PLAIN
    },
    // create_contract ( Michelson s ) arg1 arg2 arg3 ~r> create_contract < script s > arg1 arg2 arg3
    Rule {
        name: "sugar_rhs_create_contract_verbatim",
        fragment: Fragment::verbatim,
        judgement: J::sugar_rhs,
        slots: &["s", "arg1", "arg2", "arg3"],
        inputs: &[
            Node(P::rhs_f, &[Node(P::f_create_contract, &[]), List(&[Row(&[Node(P::arg_michelson, &[Slot(0)])]), Row(&[Slot(1)]), Row(&[Slot(2)]), Row(&[Slot(3)])])]),
        ],
        outputs: &[Node(P::rhs_f, &[Node(P::f_create_contract_verbatim, &[Slot(0)]), List(&[Row(&[Slot(1)]), Row(&[Slot(2)]), Row(&[Slot(3)])])])],
        ..Rule::PLAIN
    },
]
