// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // G |- set ty
    Rule {
        name: "typing_twf_set",
        fragment: Fragment::sets,
        judgement: J::typing_ty_well_formed,
        slots: &["G", "ty"],
        inputs: &[Slot(0), Node(P::ty_set, &[Slot(1)])],
        steps: &[
            step(Derive(J::typing_ty_well_formed, &[Slot(0), Slot(1)], &[])),
            worded(Derive(J::typing_attribute, &[Slot(1), Node(P::attribute_comparable, &[])], &[]), Wording { errors: &["the elements of a set must be comparable"], help: None, hidden: None }),
        ],
        ..Rule::PLAIN
    },
    // set ty is attribute
    Rule {
        name: "typing_Tattr_set",
        fragment: Fragment::sets,
        judgement: J::typing_attribute,
        slots: &["ty", "attribute"],
        inputs: &[Node(P::ty_set, &[Slot(0)]), Slot(1)],
        steps: &[step(Not(&[step(Match(Slot(1), Node(P::attribute_comparable, &[])))]))],
        ..Rule::PLAIN
    },
    // G |-a {| arg1 ; ... ; argn |} : { } => set ty
    Rule {
        name: "typing_Targ_set",
        fragment: Fragment::sets,
        judgement: J::typing_arg,
        slots: &["G", "#n", "arg#", "ty", ""],
        inputs: &[
            Slot(0),
            Node(P::arg_set, &[Keep(4, &List(&[Rows { count: 1, min: 1, row: &[Item(2)] }]))]),
        ],
        steps: &[
            step(Each(1, &[
                worded(Closed(&[
                    worded(Derive(J::typing_arg, &[Slot(0), Item(2)], &[Slot(3)]), Wording { errors: &[], help: None, hidden: Some("a set literal holds constants; add `$variable` with `update`") }),
                ]), Wording { errors: &[], help: None, hidden: Some("a set literal holds constants; add `$variable` with `update`") }),
            ])),
            step(Derive(J::typing_ty_well_formed, &[Slot(0), Node(P::ty_set, &[Slot(3)])], &[])),
            step(Test(Formula::formula_differ, &[Slot(4), Slot(3)])),
        ],
        outputs: &[Node(P::ty_set, &[Slot(3)])],
        ..Rule::PLAIN
    },
    // G |-a ( {| |} : set ty ) : { } => set ty
    Rule {
        name: "typing_Targ_empty_set",
        fragment: Fragment::sets,
        judgement: J::typing_arg,
        priority: 1,
        has_fallback: true,
        slots: &["G", "ty", ""],
        inputs: &[
            Slot(0),
            Node(P::arg_ascribed, &[Node(P::arg_set, &[List(&[])]), Keep(2, &Node(P::ty_set, &[Slot(1)]))]),
        ],
        outputs: &[Slot(2)],
        ..Rule::PLAIN
    },
    // G |-f size : set ty => nat
    Rule {
        name: "typing_Tf_size_set",
        fragment: Fragment::sets,
        judgement: J::typing_f,
        slots: &["G", "ty"],
        inputs: &[Slot(0), Node(P::f_size, &[]), List(&[Row(&[Node(P::ty_set, &[Slot(1)])])])],
        outputs: &[Node(P::ty_nat, &[])],
        ..Rule::PLAIN
    },
    // G |-f mem : set ty , ty => bool
    Rule {
        name: "typing_Tf_mem_set",
        fragment: Fragment::sets,
        judgement: J::typing_f,
        slots: &["G", "ty"],
        inputs: &[
            Slot(0),
            Node(P::f_mem, &[]),
            List(&[Row(&[Node(P::ty_set, &[Slot(1)])]), Row(&[Slot(1)])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])])],
        expands: &["sugar_ty_bool"],
        ..Rule::PLAIN
    },
    // G |-f update : set ty , ty , bool => set ty
    Rule {
        name: "typing_Tf_update_set",
        fragment: Fragment::sets,
        judgement: J::typing_f,
        slots: &["G", "ty", ""],
        inputs: &[
            Slot(0),
            Node(P::f_update, &[]),
            List(&[Row(&[Keep(2, &Node(P::ty_set, &[Slot(1)]))]), Row(&[Slot(1)]), Row(&[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])])])]),
        ],
        outputs: &[Slot(2)],
        expands: &["sugar_ty_bool"],
        ..Rule::PLAIN
    },
    // Set table inhabits set ty
    Rule {
        name: "typing_Tinh_set",
        fragment: Fragment::sets,
        judgement: J::typing_inhabits,
        slots: &["table", "ty"],
        inputs: &[Node(P::value_set, &[Slot(0)]), Node(P::ty_set, &[Slot(1)])],
        steps: &[
            step(Test(Formula::formula_keyed, &[Slot(0), Slot(1)])),
            step(Derive(J::typing_inhabits, &[Call(Function::value_keys, &[Slot(0)]), Node(P::ty_list, &[Slot(1)])], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // {| arg1 ; ... ; argn |} /a { } ==> Set table_for type of {| arg1 ; ... ; argn |} of val1 |-> { } , ... , valn |-> { } end
    Rule {
        name: "eval_arg_set",
        fragment: Fragment::sets,
        judgement: J::eval_arg,
        slots: &["#n", "arg#", "val#", ""],
        inputs: &[
            Keep(3, &Node(P::arg_set, &[List(&[Rows { count: 0, min: 1, row: &[Item(1)] }])])),
        ],
        steps: &[
            step(Each(0, &[step(Closed(&[step(Derive(J::eval_arg, &[Item(1)], &[Item(2)]))]))])),
        ],
        outputs: &[Node(P::value_set, &[Call(Function::table_build, &[Call(Function::ty_of_arg, &[Slot(3)]), List(&[Rows { count: 0, min: 1, row: &[Item(2), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])] }])])])],
        ..Rule::PLAIN
    },
    // ( {| |} : set ty ) /a { } ==> Set table_for set ty of end
    Rule {
        name: "eval_arg_empty_set",
        fragment: Fragment::sets,
        judgement: J::eval_arg,
        priority: 1,
        has_fallback: true,
        slots: &["ty", "", ""],
        inputs: &[
            Node(P::arg_ascribed, &[Node(P::arg_set, &[Keep(2, &List(&[]))]), Keep(1, &Node(P::ty_set, &[Slot(0)]))]),
        ],
        outputs: &[Node(P::value_set, &[Call(Function::table_build, &[Slot(1), Slot(2)])])],
        ..Rule::PLAIN
    },
    // size /f Set table ==> Nat count table
    Rule {
        name: "eval_f_size_set",
        fragment: Fragment::sets,
        judgement: J::eval_f,
        slots: &["table"],
        inputs: &[Node(P::f_size, &[]), List(&[Row(&[Node(P::value_set, &[Slot(0)])])])],
        outputs: &[Node(P::value_nat, &[Call(Function::number_count, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // mem /f Set table , val ==> true
    Rule {
        name: "eval_f_mem_set_true",
        fragment: Fragment::sets,
        judgement: J::eval_f,
        priority: 1,
        has_fallback: true,
        slots: &["table", "val"],
        inputs: &[
            Node(P::f_mem, &[]),
            List(&[Row(&[Node(P::value_set, &[Slot(0)])]), Row(&[Slot(1)])]),
        ],
        steps: &[step(Test(Formula::formula_holds, &[Slot(0), Slot(1)]))],
        outputs: &[Node(P::value_case, &[Name("True"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_true"],
        ..Rule::PLAIN
    },
    // mem /f Set table , val ==> false
    Rule {
        name: "eval_f_mem_set_false",
        fragment: Fragment::sets,
        judgement: J::eval_f,
        slots: &["table", "val"],
        inputs: &[
            Node(P::f_mem, &[]),
            List(&[Row(&[Node(P::value_set, &[Slot(0)])]), Row(&[Slot(1)])]),
        ],
        steps: &[step(Not(&[step(Test(Formula::formula_holds, &[Slot(0), Slot(1)]))]))],
        outputs: &[Node(P::value_case, &[Name("False"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_false"],
        ..Rule::PLAIN
    },
    // update /f Set table , val , true ==> Set ( table plus val |-> { } )
    Rule {
        name: "eval_f_update_set_add",
        fragment: Fragment::sets,
        judgement: J::eval_f,
        slots: &["table", "val", ""],
        inputs: &[
            Node(P::f_update, &[]),
            List(&[Row(&[Node(P::value_set, &[Slot(0)])]), Row(&[Slot(1)]), Row(&[Node(P::value_case, &[Name("True"), Keep(2, &Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])]))])])]),
        ],
        outputs: &[Node(P::value_set, &[Call(Function::table_insert, &[Slot(0), Slot(1), Slot(2)])])],
        expands: &["sugar_val_true"],
        ..Rule::PLAIN
    },
    // update /f Set table , val , false ==> Set ( table minus val )
    Rule {
        name: "eval_f_update_set_remove",
        fragment: Fragment::sets,
        judgement: J::eval_f,
        slots: &["table", "val"],
        inputs: &[
            Node(P::f_update, &[]),
            List(&[Row(&[Node(P::value_set, &[Slot(0)])]), Row(&[Slot(1)]), Row(&[Node(P::value_case, &[Name("False"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])])]),
        ],
        outputs: &[Node(P::value_set, &[Call(Function::table_remove, &[Slot(0), Slot(1)])])],
        expands: &["sugar_val_false"],
        ..Rule::PLAIN
    },
    // mem : ty1 , ty2 => ty' ~> { SWAP ; MEM }
    Rule {
        name: "lower_mem",
        fragment: Fragment::sets,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty'"],
        inputs: &[Node(P::f_mem, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])]), Slot(2)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SWAP, &[])]), Row(&[Node(P::op_MEM, &[])])])])],
        ..Rule::PLAIN
    },
    // update : ty1 , ty2 , ty3 => ty' ~> { DUG 2 ; UPDATE }
    Rule {
        name: "lower_update",
        fragment: Fragment::sets,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty3", "ty'"],
        inputs: &[
            Node(P::f_update, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Slot(1)]), Row(&[Slot(2)])]),
            Slot(3),
        ],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_DUG, &[Number("2")])]), Row(&[Node(P::op_UPDATE, &[])])])])],
        ..Rule::PLAIN
    },
    // ( {| arg1 ; ... ; argn |} : set ty ) ~a> {| ( arg1 : ty ) ; ... ; ( argn : ty ) |}
    Rule {
        name: "sugar_arg_ascribed_set",
        fragment: Fragment::sets,
        judgement: J::sugar_arg,
        slots: &["#n", "arg#", "ty"],
        inputs: &[
            Node(P::arg_ascribed, &[Node(P::arg_set, &[List(&[Rows { count: 0, min: 1, row: &[Item(1)] }])]), Node(P::ty_set, &[Slot(2)])]),
        ],
        outputs: &[Node(P::arg_set, &[List(&[Rows { count: 0, min: 1, row: &[Node(P::arg_ascribed, &[Item(1), Slot(2)])] }])])],
        ..Rule::PLAIN
    },
    // {| arg1 with arg2 |-> arg3 |} ~r> update arg1 arg2 arg3
    Rule {
        name: "sugar_rhs_with_entry",
        fragment: Fragment::sets,
        judgement: J::sugar_rhs,
        slots: &["arg1", "arg2", "arg3"],
        inputs: &[Node(P::rhs_with_entry, &[Slot(0), Slot(1), Slot(2)])],
        outputs: &[Node(P::rhs_f, &[Node(P::f_update, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)]), Row(&[Slot(2)])])])],
        ..Rule::PLAIN
    },
]
