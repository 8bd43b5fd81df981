// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // Nat z spells big_map ty ty'
    Rule {
        name: "shape_spells_nat_big_map",
        fragment: Fragment::maps,
        judgement: J::shape_spells,
        slots: &["z", "ty", "ty'"],
        inputs: &[Node(P::value_nat, &[Slot(0)]), Node(P::ty_big_map, &[Slot(1), Slot(2)])],
        ..Rule::PLAIN
    },
    // G |- map ty1 ty2
    Rule {
        name: "typing_twf_map",
        fragment: Fragment::maps,
        judgement: J::typing_ty_well_formed,
        slots: &["G", "ty1", "ty2"],
        inputs: &[Slot(0), Node(P::ty_map, &[Slot(1), Slot(2)])],
        steps: &[
            step(Derive(J::typing_ty_well_formed, &[Slot(0), Slot(1)], &[])),
            step(Derive(J::typing_ty_well_formed, &[Slot(0), Slot(2)], &[])),
            worded(Derive(J::typing_attribute, &[Slot(1), Node(P::attribute_comparable, &[])], &[]), Wording { errors: &["the keys of a map must be comparable"], help: None, hidden: None }),
        ],
        ..Rule::PLAIN
    },
    // G |- big_map ty1 ty2
    Rule {
        name: "typing_twf_big_map",
        fragment: Fragment::maps,
        judgement: J::typing_ty_well_formed,
        slots: &["G", "ty1", "ty2"],
        inputs: &[Slot(0), Node(P::ty_big_map, &[Slot(1), Slot(2)])],
        steps: &[
            step(Derive(J::typing_ty_well_formed, &[Slot(0), Node(P::ty_map, &[Slot(1), Slot(2)])], &[])),
            worded(Derive(J::typing_attribute, &[Slot(2), Node(P::attribute_big_map_storable, &[])], &[]), Wording { errors: &["a big map cannot hold values of type `$ty2`"], help: None, hidden: None }),
        ],
        ..Rule::PLAIN
    },
    // map ty1 ty2 is attribute
    Rule {
        name: "typing_Tattr_map",
        fragment: Fragment::maps,
        judgement: J::typing_attribute,
        slots: &["ty1", "ty2", "attribute"],
        inputs: &[Node(P::ty_map, &[Slot(0), Slot(1)]), Slot(2)],
        steps: &[
            step(Not(&[step(Match(Slot(2), Node(P::attribute_comparable, &[])))])),
            step(Derive(J::typing_attribute, &[Slot(1), Slot(2)], &[])),
        ],
        ..Rule::PLAIN
    },
    // big_map ty1 ty2 is attribute
    Rule {
        name: "typing_Tattr_big_map",
        fragment: Fragment::maps,
        judgement: J::typing_attribute,
        slots: &["ty1", "ty2", "attribute"],
        inputs: &[Node(P::ty_big_map, &[Slot(0), Slot(1)]), Slot(2)],
        steps: &[
            step(Member(&[Slot(2)], List(&[Row(&[Node(P::attribute_duplicable, &[])]), Row(&[Node(P::attribute_passable, &[])]), Row(&[Node(P::attribute_storable, &[])])]))),
            step(Derive(J::typing_attribute, &[Slot(1), Slot(2)], &[])),
        ],
        ..Rule::PLAIN
    },
    // G |-a {| arg1 |-> arg1' ; ... ; argn |-> argn' |} : rty1 (.) ... (.) rtyn => map ty ty'
    Rule {
        name: "typing_Targ_map",
        fragment: Fragment::maps,
        judgement: J::typing_arg,
        slots: &["G", "#n", "arg#", "arg#'", "ty", "ty'"],
        inputs: &[
            Slot(0),
            Node(P::arg_map, &[List(&[Rows { count: 1, min: 1, row: &[Item(2), Item(3)] }])]),
        ],
        steps: &[
            step(Each(1, &[
                worded(Closed(&[
                    worded(Derive(J::typing_arg, &[Slot(0), Item(2)], &[Slot(4)]), Wording { errors: &[], help: None, hidden: Some("the keys of a map literal are constants; add `$variable` with `update`") }),
                ]), Wording { errors: &[], help: None, hidden: Some("the keys of a map literal are constants; add `$variable` with `update`") }),
            ])),
            step(Each(1, &[step(Derive(J::typing_arg, &[Slot(0), Item(3)], &[Slot(5)]))])),
            step(Derive(J::typing_ty_well_formed, &[Slot(0), Node(P::ty_map, &[Slot(4), Slot(5)])], &[])),
            step(Test(Formula::formula_differ, &[List(&[Rows { count: 1, min: 1, row: &[Item(2)] }]), Slot(4)])),
        ],
        outputs: &[Node(P::ty_map, &[Slot(4), Slot(5)])],
        ..Rule::PLAIN
    },
    // G |-a big arg : rty => big_map ty ty'
    Rule {
        name: "typing_Targ_big_map",
        fragment: Fragment::maps,
        judgement: J::typing_arg,
        slots: &["G", "arg", "ty", "ty'"],
        inputs: &[Slot(0), Node(P::arg_big_map, &[Slot(1)])],
        steps: &[
            step(Derive(J::typing_arg, &[Slot(0), Slot(1)], &[Node(P::ty_map, &[Slot(2), Slot(3)])])),
        ],
        outputs: &[Node(P::ty_big_map, &[Slot(2), Slot(3)])],
        ..Rule::PLAIN
    },
    // G |-a ( {| |} : map ty ty' ) : { } => map ty ty'
    Rule {
        name: "typing_Targ_empty_map",
        fragment: Fragment::maps,
        judgement: J::typing_arg,
        priority: 1,
        has_fallback: true,
        slots: &["G", "ty", "ty'", ""],
        inputs: &[
            Slot(0),
            Node(P::arg_ascribed, &[Node(P::arg_set, &[List(&[])]), Keep(3, &Node(P::ty_map, &[Slot(1), Slot(2)]))]),
        ],
        outputs: &[Slot(3)],
        ..Rule::PLAIN
    },
    // G |-f size : map ty ty' => nat
    Rule {
        name: "typing_Tf_size_map",
        fragment: Fragment::maps,
        judgement: J::typing_f,
        slots: &["G", "ty", "ty'"],
        inputs: &[
            Slot(0),
            Node(P::f_size, &[]),
            List(&[Row(&[Node(P::ty_map, &[Slot(1), Slot(2)])])]),
        ],
        outputs: &[Node(P::ty_nat, &[])],
        ..Rule::PLAIN
    },
    // G |-f mem : map ty ty' , ty => bool
    Rule {
        name: "typing_Tf_mem_map",
        fragment: Fragment::maps,
        judgement: J::typing_f,
        slots: &["G", "ty", "ty'"],
        inputs: &[
            Slot(0),
            Node(P::f_mem, &[]),
            List(&[Row(&[Node(P::ty_map, &[Slot(1), Slot(2)])]), Row(&[Slot(1)])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])])],
        expands: &["sugar_ty_bool"],
        ..Rule::PLAIN
    },
    // G |-f get : ty , map ty ty' => option ty'
    Rule {
        name: "typing_Tf_get_map",
        fragment: Fragment::maps,
        judgement: J::typing_f,
        slots: &["G", "ty", "ty'"],
        inputs: &[
            Slot(0),
            Node(P::f_get, &[]),
            List(&[Row(&[Slot(1)]), Row(&[Node(P::ty_map, &[Slot(1), Slot(2)])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(2)])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f update : map ty ty' , ty , option ty' => map ty ty'
    Rule {
        name: "typing_Tf_update_map",
        fragment: Fragment::maps,
        judgement: J::typing_f,
        slots: &["G", "ty", "ty'", ""],
        inputs: &[
            Slot(0),
            Node(P::f_update, &[]),
            List(&[Row(&[Keep(3, &Node(P::ty_map, &[Slot(1), Slot(2)]))]), Row(&[Slot(1)]), Row(&[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(2)])])])])])]),
        ],
        outputs: &[Slot(3)],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f get_and_update : map ty ty' , ty , option ty' => pair ( option ty' ) ( map ty ty' )
    Rule {
        name: "typing_Tf_get_and_update_map",
        fragment: Fragment::maps,
        judgement: J::typing_f,
        slots: &["G", "ty", "ty'", "", ""],
        inputs: &[
            Slot(0),
            Node(P::f_get_and_update, &[]),
            List(&[Row(&[Keep(4, &Node(P::ty_map, &[Slot(1), Slot(2)]))]), Row(&[Slot(1)]), Row(&[Keep(3, &Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(2)])])])]))])]),
        ],
        outputs: &[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Slot(3)]), Row(&[Name("cdr"), Slot(4)])])])])],
        expands: &["sugar_ty_option", "sugar_ty_pair"],
        ..Rule::PLAIN
    },
    // G |-f mem : big_map ty ty' , ty => bool
    Rule {
        name: "typing_Tf_mem_big_map",
        fragment: Fragment::maps,
        judgement: J::typing_f,
        slots: &["G", "ty", "ty'"],
        inputs: &[
            Slot(0),
            Node(P::f_mem, &[]),
            List(&[Row(&[Node(P::ty_big_map, &[Slot(1), Slot(2)])]), Row(&[Slot(1)])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])])],
        expands: &["sugar_ty_bool"],
        ..Rule::PLAIN
    },
    // G |-f get : ty , big_map ty ty' => option ty'
    Rule {
        name: "typing_Tf_get_big_map",
        fragment: Fragment::maps,
        judgement: J::typing_f,
        slots: &["G", "ty", "ty'"],
        inputs: &[
            Slot(0),
            Node(P::f_get, &[]),
            List(&[Row(&[Slot(1)]), Row(&[Node(P::ty_big_map, &[Slot(1), Slot(2)])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(2)])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f update : big_map ty ty' , ty , option ty' => big_map ty ty'
    Rule {
        name: "typing_Tf_update_big_map",
        fragment: Fragment::maps,
        judgement: J::typing_f,
        slots: &["G", "ty", "ty'", ""],
        inputs: &[
            Slot(0),
            Node(P::f_update, &[]),
            List(&[Row(&[Keep(3, &Node(P::ty_big_map, &[Slot(1), Slot(2)]))]), Row(&[Slot(1)]), Row(&[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(2)])])])])])]),
        ],
        outputs: &[Slot(3)],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f get_and_update : big_map ty ty' , ty , option ty' => pair ( option ty' ) ( big_map ty ty' )
    Rule {
        name: "typing_Tf_get_and_update_big_map",
        fragment: Fragment::maps,
        judgement: J::typing_f,
        slots: &["G", "ty", "ty'", "", ""],
        inputs: &[
            Slot(0),
            Node(P::f_get_and_update, &[]),
            List(&[Row(&[Keep(4, &Node(P::ty_big_map, &[Slot(1), Slot(2)]))]), Row(&[Slot(1)]), Row(&[Keep(3, &Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(2)])])])]))])]),
        ],
        outputs: &[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Slot(3)]), Row(&[Name("cdr"), Slot(4)])])])])],
        expands: &["sugar_ty_option", "sugar_ty_pair"],
        ..Rule::PLAIN
    },
    // Map table inhabits map ty ty'
    Rule {
        name: "typing_Tinh_map",
        fragment: Fragment::maps,
        judgement: J::typing_inhabits,
        slots: &["table", "ty", "ty'"],
        inputs: &[Node(P::value_map, &[Slot(0)]), Node(P::ty_map, &[Slot(1), Slot(2)])],
        steps: &[
            step(Test(Formula::formula_keyed, &[Slot(0), Slot(1)])),
            step(Derive(J::typing_inhabits, &[Call(Function::value_bindings, &[Slot(0)]), Node(P::ty_list, &[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Slot(1)]), Row(&[Name("cdr"), Slot(2)])])])])])], &[])),
        ],
        ending: Ending::Tail,
        expands: &["sugar_ty_pair"],
        ..Rule::PLAIN
    },
    // val inhabits big_map ty ty'
    Rule {
        name: "typing_Tinh_big_map",
        fragment: Fragment::maps,
        judgement: J::typing_inhabits,
        slots: &["val", "ty", "ty'"],
        inputs: &[Slot(0), Node(P::ty_big_map, &[Slot(1), Slot(2)])],
        steps: &[
            step(Derive(J::typing_inhabits, &[Slot(0), Node(P::ty_map, &[Slot(1), Slot(2)])], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // {| arg1 |-> arg1' ; ... ; argn |-> argn' |} /a rval1 (.) ... (.) rvaln ==> Map table_for ty of val1 |-> val1' , ... , valn |-> valn' end
    Rule {
        name: "eval_arg_map",
        fragment: Fragment::maps,
        judgement: J::eval_arg,
        slots: &["#n", "arg#", "arg#'", "val#", "val#'", "ty", ""],
        inputs: &[
            Keep(6, &Node(P::arg_map, &[List(&[Rows { count: 0, min: 1, row: &[Item(1), Item(2)] }])])),
        ],
        steps: &[
            step(Each(0, &[step(Closed(&[step(Derive(J::eval_arg, &[Item(1)], &[Item(3)]))]))])),
            step(Each(0, &[step(Derive(J::eval_arg, &[Item(2)], &[Item(4)]))])),
            step(Match(Call(Function::ty_of_arg, &[Slot(6)]), Slot(5))),
        ],
        outputs: &[Node(P::value_map, &[Call(Function::table_build, &[Slot(5), List(&[Rows { count: 0, min: 1, row: &[Item(3), Item(4)] }])])])],
        ..Rule::PLAIN
    },
    // big arg /a rval ==> val
    Rule {
        name: "eval_arg_big_map",
        fragment: Fragment::maps,
        judgement: J::eval_arg,
        slots: &["arg", "val"],
        inputs: &[Node(P::arg_big_map, &[Slot(0)])],
        steps: &[step(Derive(J::eval_arg, &[Slot(0)], &[Slot(1)]))],
        outputs: &[Slot(1)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // ( {| |} : map ty ty' ) /a { } ==> Map table_for map ty ty' of end
    Rule {
        name: "eval_arg_empty_map",
        fragment: Fragment::maps,
        judgement: J::eval_arg,
        priority: 1,
        has_fallback: true,
        slots: &["ty", "ty'", "", ""],
        inputs: &[
            Node(P::arg_ascribed, &[Node(P::arg_set, &[Keep(3, &List(&[]))]), Keep(2, &Node(P::ty_map, &[Slot(0), Slot(1)]))]),
        ],
        outputs: &[Node(P::value_map, &[Call(Function::table_build, &[Slot(2), Slot(3)])])],
        ..Rule::PLAIN
    },
    // size /f Map table ==> Nat count table
    Rule {
        name: "eval_f_size_map",
        fragment: Fragment::maps,
        judgement: J::eval_f,
        slots: &["table"],
        inputs: &[Node(P::f_size, &[]), List(&[Row(&[Node(P::value_map, &[Slot(0)])])])],
        outputs: &[Node(P::value_nat, &[Call(Function::number_count, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // mem /f Map table , val ==> val'
    Rule {
        name: "eval_f_mem_map",
        fragment: Fragment::maps,
        judgement: J::eval_f,
        slots: &["table", "val", "", "val'"],
        inputs: &[
            Keep(2, &Node(P::f_mem, &[])),
            List(&[Row(&[Node(P::value_map, &[Slot(0)])]), Row(&[Slot(1)])]),
        ],
        steps: &[
            step(Derive(J::eval_f, &[Slot(2), List(&[Row(&[Node(P::value_set, &[Slot(0)])]), Row(&[Slot(1)])])], &[Slot(3)])),
        ],
        outputs: &[Slot(3)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // get /f val , Map table ==> lookup val in table
    Rule {
        name: "eval_f_get",
        fragment: Fragment::maps,
        judgement: J::eval_f,
        slots: &["val", "table"],
        inputs: &[
            Node(P::f_get, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Node(P::value_map, &[Slot(1)])])]),
        ],
        outputs: &[Call(Function::value_lookup, &[Slot(0), Slot(1)])],
        ..Rule::PLAIN
    },
    // update /f Map table , val , some val' ==> Map ( table plus val |-> val' )
    Rule {
        name: "eval_f_update_map_some",
        fragment: Fragment::maps,
        judgement: J::eval_f,
        slots: &["table", "val", "val'"],
        inputs: &[
            Node(P::f_update, &[]),
            List(&[Row(&[Node(P::value_map, &[Slot(0)])]), Row(&[Slot(1)]), Row(&[Node(P::value_case, &[Name("Some"), Slot(2)])])]),
        ],
        outputs: &[Node(P::value_map, &[Call(Function::table_insert, &[Slot(0), Slot(1), Slot(2)])])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // update /f Map table , val , none ==> Map ( table minus val )
    Rule {
        name: "eval_f_update_map_none",
        fragment: Fragment::maps,
        judgement: J::eval_f,
        slots: &["table", "val"],
        inputs: &[
            Node(P::f_update, &[]),
            List(&[Row(&[Node(P::value_map, &[Slot(0)])]), Row(&[Slot(1)]), Row(&[Node(P::value_case, &[Name("None"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])])]),
        ],
        outputs: &[Node(P::value_map, &[Call(Function::table_remove, &[Slot(0), Slot(1)])])],
        expands: &["sugar_val_none"],
        ..Rule::PLAIN
    },
    // get_and_update /f val1 , val2 , val3 ==> < val , val' >
    Rule {
        name: "eval_f_get_and_update",
        fragment: Fragment::maps,
        judgement: J::eval_f,
        slots: &["val1", "val2", "val3", "val", "", "val'"],
        inputs: &[
            Node(P::f_get_and_update, &[]),
            Keep(4, &List(&[Row(&[Slot(0)]), Row(&[Slot(1)]), Row(&[Slot(2)])])),
        ],
        steps: &[
            step(Derive(J::eval_f, &[Node(P::f_get, &[]), List(&[Row(&[Slot(1)]), Row(&[Slot(0)])])], &[Slot(3)])),
            step(Derive(J::eval_f, &[Node(P::f_update, &[]), Slot(4)], &[Slot(5)])),
        ],
        outputs: &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Slot(3)]), Row(&[Name("cdr"), Slot(5)])])])])],
        expands: &["sugar_val_pair"],
        ..Rule::PLAIN
    },
    // get : ty1 , ty2 => ty' ~> { GET }
    Rule {
        name: "lower_get",
        fragment: Fragment::maps,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty'"],
        inputs: &[Node(P::f_get, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])]), Slot(2)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_GET, &[])])])])],
        ..Rule::PLAIN
    },
    // get_and_update : ty1 , ty2 , ty3 => ty' ~> { DUG 2 ; GET_AND_UPDATE }
    Rule {
        name: "lower_get_and_update",
        fragment: Fragment::maps,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty3", "ty'"],
        inputs: &[
            Node(P::f_get_and_update, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Slot(1)]), Row(&[Slot(2)])]),
            Slot(3),
        ],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_DUG, &[Number("2")])]), Row(&[Node(P::op_GET_AND_UPDATE, &[])])])])],
        ..Rule::PLAIN
    },
    // ( {| arg1 |-> arg1' ; ... ; argn |-> argn' |} : map ty ty' ) ~a> {| ( arg1 : ty ) |-> ( arg1' : ty' ) ; ... ; ( argn : ty ) |-> ( argn' : ty' ) |}
    Rule {
        name: "sugar_arg_ascribed_map",
        fragment: Fragment::maps,
        judgement: J::sugar_arg,
        slots: &["#n", "arg#", "arg#'", "ty", "ty'"],
        inputs: &[
            Node(P::arg_ascribed, &[Node(P::arg_map, &[List(&[Rows { count: 0, min: 1, row: &[Item(1), Item(2)] }])]), Node(P::ty_map, &[Slot(3), Slot(4)])]),
        ],
        outputs: &[Node(P::arg_map, &[List(&[Rows { count: 0, min: 1, row: &[Node(P::arg_ascribed, &[Item(1), Slot(3)]), Node(P::arg_ascribed, &[Item(2), Slot(4)])] }])])],
        ..Rule::PLAIN
    },
    // ( {| arg1 |-> arg1' ; ... ; argn |-> argn' |} : big_map ty ty' ) ~a> big ( {| arg1 |-> arg1' ; ... ; argn |-> argn' |} : map ty ty' )
    Rule {
        name: "sugar_arg_ascribed_big_map",
        fragment: Fragment::maps,
        judgement: J::sugar_arg,
        slots: &["#n", "arg#", "arg#'", "ty", "ty'", ""],
        inputs: &[
            Node(P::arg_ascribed, &[Keep(5, &Node(P::arg_map, &[List(&[Rows { count: 0, min: 1, row: &[Item(1), Item(2)] }])])), Node(P::ty_big_map, &[Slot(3), Slot(4)])]),
        ],
        outputs: &[Node(P::arg_big_map, &[Node(P::arg_ascribed, &[Slot(5), Node(P::ty_map, &[Slot(3), Slot(4)])])])],
        ..Rule::PLAIN
    },
    // ( {| |} : big_map ty ty' ) ~a> big ( {| |} : map ty ty' )
    Rule {
        name: "sugar_arg_empty_big_map",
        fragment: Fragment::maps,
        judgement: J::sugar_arg,
        slots: &["ty", "ty'", ""],
        inputs: &[
            Node(P::arg_ascribed, &[Keep(2, &Node(P::arg_set, &[List(&[])])), Node(P::ty_big_map, &[Slot(0), Slot(1)])]),
        ],
        outputs: &[Node(P::arg_big_map, &[Node(P::arg_ascribed, &[Slot(2), Node(P::ty_map, &[Slot(0), Slot(1)])])])],
        ..Rule::PLAIN
    },
    // :rhs_lookup: arg1 [ arg2 ] ~r> get arg2 arg1
    Rule {
        name: "sugar_rhs_lookup",
        fragment: Fragment::maps,
        judgement: J::sugar_rhs,
        slots: &["arg1", "arg2"],
        inputs: &[Node(P::rhs_lookup, &[Slot(0), Slot(1)])],
        outputs: &[Node(P::rhs_f, &[Node(P::f_get, &[]), List(&[Row(&[Slot(1)]), Row(&[Slot(0)])])])],
        ..Rule::PLAIN
    },
    // :rhs_f: id [ arg ] ~r> get arg id
    Rule {
        name: "sugar_rhs_lookup_variable",
        fragment: Fragment::maps,
        judgement: J::sugar_rhs,
        priority: 3,
        has_fallback: true,
        slots: &["id", "arg"],
        inputs: &[
            Node(P::rhs_f, &[Node(P::f_name, &[Slot(0)]), List(&[Row(&[Node(P::arg_list, &[List(&[Row(&[Slot(1)])])])])])]),
        ],
        steps: &[step(Test(Formula::formula_is_variable, &[Slot(0)]))],
        outputs: &[Node(P::rhs_f, &[Node(P::f_get, &[]), List(&[Row(&[Slot(1)]), Row(&[Node(P::arg_var, &[Slot(0)])])])])],
        ..Rule::PLAIN
    },
    // :rhs_f: id [ arg ] ~r> get arg id
    Rule {
        name: "sugar_rhs_lookup_result",
        fragment: Fragment::maps,
        judgement: J::sugar_rhs,
        slots: &["id", "arg"],
        inputs: &[
            Node(P::rhs_f, &[Node(P::f_name, &[Slot(0)]), List(&[Row(&[Node(P::arg_list, &[List(&[Row(&[Slot(1)])])])])])]),
        ],
        steps: &[step(Not(&[step(Test(Formula::formula_is_known, &[Slot(0)]))]))],
        outputs: &[Node(P::rhs_f, &[Node(P::f_get, &[]), List(&[Row(&[Slot(1)]), Row(&[Node(P::arg_var, &[Slot(0)])])])])],
        ..Rule::PLAIN
    },
    // :rhs_arg: ( id [ arg ] : option ty ) ~r> :rhs_ascribed: ( get arg id : option ty )
    Rule {
        name: "sugar_rhs_ascribed_lookup",
        fragment: Fragment::maps,
        judgement: J::sugar_rhs,
        priority: -1,
        slots: &["id", "arg", "ty", ""],
        inputs: &[
            Node(P::rhs_arg, &[Node(P::arg_ascribed, &[Node(P::arg_construct, &[Slot(0), Node(P::arg_list, &[List(&[Row(&[Slot(1)])])])]), Keep(3, &Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(2)])])])]))])]),
        ],
        steps: &[
            step(Not(&[step(Test(Formula::formula_is_known, &[Slot(0)]))])),
            step(Not(&[step(Derive(J::shape_has, &[Slot(3), Slot(0)], &[]))])),
        ],
        outputs: &[Node(P::rhs_ascribed, &[Node(P::rhs_f, &[Node(P::f_get, &[]), List(&[Row(&[Slot(1)]), Row(&[Node(P::arg_var, &[Slot(0)])])])]), Slot(3)])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
]
