// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // [ C1 : ty1 | ... | Cn : tyn ] has C
    Rule {
        name: "shape_has_constructor",
        fragment: Fragment::variants,
        judgement: J::shape_has,
        slots: &["#n", "C#", "ty#", "C", "ty", ""],
        inputs: &[
            Node(P::ty_variant, &[Node(P::vty_cases, &[Keep(5, &List(&[Rows { count: 0, min: 1, row: &[Item(1), Item(2)] }]))])]),
            Slot(3),
        ],
        steps: &[step(Member(&[Slot(3), Slot(4)], Slot(5)))],
        ..Rule::PLAIN
    },
    // G |- [ C1 : ty1 | ... | Cn : tyn ]
    Rule {
        name: "typing_twf_variant",
        fragment: Fragment::variants,
        judgement: J::typing_ty_well_formed,
        slots: &["G", "#n", "C#", "ty#"],
        inputs: &[
            Slot(0),
            Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Rows { count: 1, min: 1, row: &[Item(2), Item(3)] }])])]),
        ],
        steps: &[
            step(Test(Formula::formula_increasing, &[List(&[Rows { count: 1, min: 1, row: &[Item(2)] }])])),
            step(Each(1, &[step(Derive(J::typing_ty_well_formed, &[Slot(0), Item(3)], &[]))])),
        ],
        ..Rule::PLAIN
    },
    // [ C1 : ty1 | ... | Cn : tyn ] is attribute
    Rule {
        name: "typing_Tattr_variant",
        fragment: Fragment::variants,
        judgement: J::typing_attribute,
        slots: &["#n", "C#", "ty#", "attribute"],
        inputs: &[
            Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Rows { count: 0, min: 1, row: &[Item(1), Item(2)] }])])]),
            Slot(3),
        ],
        steps: &[step(Each(0, &[step(Derive(J::typing_attribute, &[Item(2), Slot(3)], &[]))]))],
        ..Rule::PLAIN
    },
    // G |- match arg with C1 x1 -> I1 | ... | Cn xn -> In end : rty (.) rty' => rty''
    Rule {
        name: "typing_T_match",
        fragment: Fragment::variants,
        judgement: J::typing_instr,
        slots: &["G", "arg", "#n", "C#", "x#", "I#", "ty#"],
        inputs: &[
            Slot(0),
            Node(P::instruction_match, &[Slot(1), List(&[Rows { count: 2, min: 1, row: &[Item(3), Item(4), Item(5)] }])]),
        ],
        steps: &[
            worded(Derive(J::typing_arg, &[Slot(0), Slot(1)], &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Rows { count: 2, min: 1, row: &[Item(3), Item(6)] }])])])]), Wording { errors: &["`$found` has no constructor $unknown", "this `match` has no branch for $unnamed", "cannot match constructors on a value of type `$found`"], help: Some("a `match` has one branch for each constructor of its variant"), hidden: None }),
            step(Branches(&[
                step(Each(2, &[
                    step(Branch(&[
                        step(Put(Item(4), Item(6))),
                        step(Derive(J::typing_instr, &[Slot(0), Item(5)], &[])),
                    ])),
                ])),
            ])),
        ],
        ..Rule::PLAIN
    },
    // G |-a Some arg : { } => option ty
    Rule {
        name: "typing_Targ_some",
        fragment: Fragment::variants,
        judgement: J::typing_arg,
        slots: &["G", "arg", "ty"],
        inputs: &[Slot(0), Node(P::arg_construct, &[Name("Some"), Slot(1)])],
        steps: &[
            worded(Closed(&[
                worded(Derive(J::typing_arg, &[Slot(0), Slot(1)], &[Slot(2)]), Wording { errors: &[], help: Some("first write `wrapped = Some $arg`, and use `wrapped` here"), hidden: Some("a constructor applied to the variable `$variable` must be bound to a variable of its own first") }),
            ]), Wording { errors: &[], help: Some("first write `wrapped = Some $arg`, and use `wrapped` here"), hidden: Some("a constructor applied to the variable `$variable` must be bound to a variable of its own first") }),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(2)])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-a inject C arg into vty : { } => vty
    Rule {
        name: "typing_Targ_inject",
        fragment: Fragment::variants,
        judgement: J::typing_arg,
        slots: &["G", "C", "arg", "vty", "ty", "#n", "C#", "ty#"],
        inputs: &[Slot(0), Node(P::arg_inject, &[Slot(1), Slot(2), Slot(3)])],
        steps: &[
            worded(Closed(&[
                worded(Derive(J::typing_arg, &[Slot(0), Slot(2)], &[Slot(4)]), Wording { errors: &[], help: Some("first write `wrapped = ($C $arg : $vty)`, and use `wrapped` here"), hidden: Some("a constructor applied to the variable `$variable` must be bound to a variable of its own first") }),
            ]), Wording { errors: &[], help: Some("first write `wrapped = ($C $arg : $vty)`, and use `wrapped` here"), hidden: Some("a constructor applied to the variable `$variable` must be bound to a variable of its own first") }),
            step(Match(Node(P::ty_variant, &[Slot(3)]), Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Rows { count: 5, min: 1, row: &[Item(6), Item(7)] }])])]))),
            step(Member(&[Slot(1), Slot(4)], List(&[Rows { count: 5, min: 1, row: &[Item(6), Item(7)] }]))),
        ],
        outputs: &[Node(P::ty_variant, &[Slot(3)])],
        ..Rule::PLAIN
    },
    // G |-r :rhs_arg: Some arg : rty => option ty
    Rule {
        name: "typing_Trhs_some",
        fragment: Fragment::variants,
        judgement: J::typing_rhs,
        priority: 1,
        has_fallback: true,
        slots: &["G", "arg", "ty"],
        inputs: &[Slot(0), Node(P::rhs_arg, &[Node(P::arg_construct, &[Name("Some"), Slot(1)])])],
        steps: &[step(Derive(J::typing_arg, &[Slot(0), Slot(1)], &[Slot(2)]))],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(2)])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-r inject C arg into vty : rty => vty
    Rule {
        name: "typing_Trhs_inject",
        fragment: Fragment::variants,
        judgement: J::typing_rhs,
        priority: 1,
        has_fallback: true,
        slots: &["G", "C", "arg", "vty", "ty", "#n", "C#", "ty#"],
        inputs: &[Slot(0), Node(P::rhs_arg, &[Node(P::arg_inject, &[Slot(1), Slot(2), Slot(3)])])],
        steps: &[
            step(Derive(J::typing_arg, &[Slot(0), Slot(2)], &[Slot(4)])),
            step(Match(Node(P::ty_variant, &[Slot(3)]), Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Rows { count: 5, min: 1, row: &[Item(6), Item(7)] }])])]))),
            step(Member(&[Slot(1), Slot(4)], List(&[Rows { count: 5, min: 1, row: &[Item(6), Item(7)] }]))),
        ],
        outputs: &[Node(P::ty_variant, &[Slot(3)])],
        ..Rule::PLAIN
    },
    // G |-r match arg with C1 x1 -> rhs1 | ... | Cn xn -> rhsn end : rty (.) rty' => ty
    Rule {
        name: "typing_Trhs_match",
        fragment: Fragment::variants,
        judgement: J::typing_rhs,
        slots: &["G", "arg", "#n", "C#", "x#", "rhs#", "ty#", "ty"],
        inputs: &[
            Slot(0),
            Node(P::rhs_match, &[Slot(1), List(&[Rows { count: 2, min: 1, row: &[Item(3), Item(4), Item(5)] }])]),
        ],
        steps: &[
            worded(Derive(J::typing_arg, &[Slot(0), Slot(1)], &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Rows { count: 2, min: 1, row: &[Item(3), Item(6)] }])])])]), Wording { errors: &["`$found` has no constructor $unknown", "this `match` has no branch for $unnamed", "cannot match constructors on a value of type `$found`"], help: Some("a `match` has one branch for each constructor of its variant"), hidden: None }),
            step(Branches(&[
                step(Each(2, &[
                    step(Branch(&[
                        worded(Put(Item(4), Item(6)), Wording { errors: &["this branch gives `$found`, but another gives `$expected`"], help: None, hidden: None }),
                        worded(Derive(J::typing_rhs, &[Slot(0), Item(5)], &[Slot(7)]), Wording { errors: &["this branch gives `$found`, but another gives `$expected`"], help: None, hidden: None }),
                        worded(Gone(Item(4)), Wording { errors: &["this branch gives `$found`, but another gives `$expected`"], help: None, hidden: None }),
                    ])),
                ])),
            ])),
        ],
        outputs: &[Slot(7)],
        ..Rule::PLAIN
    },
    // Case C val inhabits [ C1 : ty1 | ... | Cn : tyn ]
    Rule {
        name: "typing_Tinh_variant",
        fragment: Fragment::variants,
        judgement: J::typing_inhabits,
        slots: &["C", "val", "#n", "C#", "ty#", "ty", ""],
        inputs: &[
            Node(P::value_case, &[Slot(0), Slot(1)]),
            Node(P::ty_variant, &[Node(P::vty_cases, &[Keep(6, &List(&[Rows { count: 2, min: 1, row: &[Item(3), Item(4)] }]))])]),
        ],
        steps: &[
            step(Member(&[Slot(0), Slot(5)], Slot(6))),
            step(Derive(J::typing_inhabits, &[Slot(1), Slot(5)], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // Some arg /a rval ==> some val
    Rule {
        name: "eval_arg_some",
        fragment: Fragment::variants,
        judgement: J::eval_arg,
        slots: &["arg", "val"],
        inputs: &[Node(P::arg_construct, &[Name("Some"), Slot(0)])],
        steps: &[step(Derive(J::eval_arg, &[Slot(0)], &[Slot(1)]))],
        outputs: &[Node(P::value_case, &[Name("Some"), Slot(1)])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // inject C arg into vty /a rval ==> Case C val
    Rule {
        name: "eval_arg_inject",
        fragment: Fragment::variants,
        judgement: J::eval_arg,
        slots: &["C", "arg", "vty", "val"],
        inputs: &[Node(P::arg_inject, &[Slot(0), Slot(1), Slot(2)])],
        steps: &[step(Derive(J::eval_arg, &[Slot(1)], &[Slot(3)]))],
        outputs: &[Node(P::value_case, &[Slot(0), Slot(3)])],
        ..Rule::PLAIN
    },
    // match arg with C1 x1 -> rhs1 | ... | Cn xn -> rhsn end /r rval (.) rval' ==> val'
    Rule {
        name: "eval_rhs_match",
        fragment: Fragment::variants,
        judgement: J::eval_rhs,
        slots: &["arg", "#n", "C#", "x#", "rhs#", "C", "val", "x", "rhs", "", "val'"],
        inputs: &[
            Node(P::rhs_match, &[Slot(0), Keep(9, &List(&[Rows { count: 1, min: 1, row: &[Item(2), Item(3), Item(4)] }]))]),
        ],
        steps: &[
            step(Derive(J::eval_arg, &[Slot(0)], &[Node(P::value_case, &[Slot(5), Slot(6)])])),
            step(Member(&[Slot(5), Slot(7), Slot(8)], Slot(9))),
            step(Put(Slot(7), Slot(6))),
            step(Derive(J::eval_rhs, &[Slot(8)], &[Slot(10)])),
            step(Gone(Slot(7))),
        ],
        outputs: &[Slot(10)],
        ..Rule::PLAIN
    },
    // match arg with C1 x1 -> I1 | ... | Cn xn -> In end / rval (.) rval' ==> rval''
    Rule {
        name: "eval_instr_match",
        fragment: Fragment::variants,
        judgement: J::eval_instr,
        slots: &["arg", "#n", "C#", "x#", "I#", "C", "val", "x", "I", ""],
        inputs: &[
            Node(P::instruction_match, &[Slot(0), Keep(9, &List(&[Rows { count: 1, min: 1, row: &[Item(2), Item(3), Item(4)] }]))]),
        ],
        steps: &[
            step(Derive(J::eval_arg, &[Slot(0)], &[Node(P::value_case, &[Slot(5), Slot(6)])])),
            step(Member(&[Slot(5), Slot(7), Slot(8)], Slot(9))),
            step(Put(Slot(7), Slot(6))),
            step(Derive(J::eval_instr, &[Slot(8)], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // bool ~t> [ False : { } | True : { } ]
    Rule {
        name: "sugar_ty_bool",
        fragment: Fragment::variants,
        judgement: J::sugar_ty,
        inputs: &[Node(P::ty_bool, &[])],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])])],
        ..Rule::PLAIN
    },
    // option ty ~t> [ None : { } | Some : ty ]
    Rule {
        name: "sugar_ty_option",
        fragment: Fragment::variants,
        judgement: J::sugar_ty,
        slots: &["ty"],
        inputs: &[Node(P::ty_option, &[Slot(0)])],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(0)])])])])],
        ..Rule::PLAIN
    },
    // or ty1 ty2 ~t> [ Left : ty1 | Right : ty2 ]
    Rule {
        name: "sugar_ty_or",
        fragment: Fragment::variants,
        judgement: J::sugar_ty,
        slots: &["ty1", "ty2"],
        inputs: &[Node(P::ty_or, &[Slot(0), Slot(1)])],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("Left"), Slot(0)]), Row(&[Name("Right"), Slot(1)])])])])],
        ..Rule::PLAIN
    },
    // id ~a> ( id { } : bool )
    Rule {
        name: "sugar_arg_bool",
        fragment: Fragment::variants,
        judgement: J::sugar_arg,
        slots: &["id"],
        inputs: &[Node(P::arg_var, &[Slot(0)])],
        steps: &[
            step(Not(&[step(Test(Formula::formula_is_variable, &[Slot(0)]))])),
            step(Derive(J::shape_has, &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])]), Slot(0)], &[])),
        ],
        outputs: &[Node(P::arg_ascribed, &[Node(P::arg_construct, &[Slot(0), Node(P::arg_value, &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])]), Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])])])],
        expands: &["sugar_ty_bool"],
        ..Rule::PLAIN
    },
    // C arg ~a> ( C arg : bool )
    Rule {
        name: "sugar_arg_bool_applied",
        fragment: Fragment::variants,
        judgement: J::sugar_arg,
        slots: &["C", "arg", ""],
        inputs: &[Keep(2, &Node(P::arg_construct, &[Slot(0), Slot(1)]))],
        steps: &[
            step(Derive(J::shape_has, &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])]), Slot(0)], &[])),
        ],
        outputs: &[Node(P::arg_ascribed, &[Slot(2), Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])])])],
        expands: &["sugar_ty_bool"],
        ..Rule::PLAIN
    },
    // ( id : ty ) ~a> ( id { } : ty )
    Rule {
        name: "sugar_arg_constant_constructor",
        fragment: Fragment::variants,
        judgement: J::sugar_arg,
        slots: &["id", "ty"],
        inputs: &[Node(P::arg_ascribed, &[Node(P::arg_var, &[Slot(0)]), Slot(1)])],
        steps: &[
            step(Not(&[step(Test(Formula::formula_is_variable, &[Slot(0)]))])),
            step(Derive(J::shape_has, &[Slot(1), Slot(0)], &[])),
        ],
        outputs: &[Node(P::arg_ascribed, &[Node(P::arg_construct, &[Slot(0), Node(P::arg_value, &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])]), Slot(1)])],
        ..Rule::PLAIN
    },
    // ( C arg : [ C1 : ty1 | ... | Cn : tyn ] ) ~a> inject C ( arg : ty ) into [ C1 : ty1 | ... | Cn : tyn ]
    Rule {
        name: "sugar_arg_constructor",
        fragment: Fragment::variants,
        judgement: J::sugar_arg,
        slots: &["C", "arg", "#n", "C#", "ty#", "ty", "", ""],
        inputs: &[
            Node(P::arg_ascribed, &[Node(P::arg_construct, &[Slot(0), Slot(1)]), Node(P::ty_variant, &[Keep(7, &Node(P::vty_cases, &[Keep(6, &List(&[Rows { count: 2, min: 1, row: &[Item(3), Item(4)] }]))]))])]),
        ],
        steps: &[step(Member(&[Slot(0), Slot(5)], Slot(6)))],
        outputs: &[Node(P::arg_inject, &[Slot(0), Node(P::arg_ascribed, &[Slot(1), Slot(5)]), Slot(7)])],
        ..Rule::PLAIN
    },
    // :rhs_f: id arg ~r> :rhs_arg: id arg
    Rule {
        name: "sugar_rhs_some",
        fragment: Fragment::variants,
        judgement: J::sugar_rhs,
        priority: 2,
        has_fallback: true,
        slots: &["id", "arg"],
        inputs: &[Node(P::rhs_f, &[Node(P::f_name, &[Slot(0)]), List(&[Row(&[Slot(1)])])])],
        steps: &[
            step(Match(Slot(0), Name("Some"))),
            step(Not(&[step(Test(Formula::formula_is_function, &[Slot(0)]))])),
        ],
        outputs: &[Node(P::rhs_arg, &[Node(P::arg_construct, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // :rhs_f: id arg ~r> :rhs_arg: ( id arg : bool )
    Rule {
        name: "sugar_rhs_bool",
        fragment: Fragment::variants,
        judgement: J::sugar_rhs,
        priority: 1,
        has_fallback: true,
        slots: &["id", "arg"],
        inputs: &[Node(P::rhs_f, &[Node(P::f_name, &[Slot(0)]), List(&[Row(&[Slot(1)])])])],
        steps: &[
            step(Not(&[step(Test(Formula::formula_is_known, &[Slot(0)]))])),
            step(Derive(J::shape_has, &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])]), Slot(0)], &[])),
        ],
        outputs: &[Node(P::rhs_arg, &[Node(P::arg_ascribed, &[Node(P::arg_construct, &[Slot(0), Slot(1)]), Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])])])])],
        expands: &["sugar_ty_bool"],
        ..Rule::PLAIN
    },
    // ( C : ty ) arg ~r> :rhs_arg: ( C arg : ty )
    Rule {
        name: "sugar_rhs_construct",
        fragment: Fragment::variants,
        judgement: J::sugar_rhs,
        slots: &["C", "ty", "arg"],
        inputs: &[Node(P::rhs_construct, &[Slot(0), Slot(1), Slot(2)])],
        steps: &[step(Derive(J::shape_has, &[Slot(1), Slot(0)], &[]))],
        outputs: &[Node(P::rhs_arg, &[Node(P::arg_ascribed, &[Node(P::arg_construct, &[Slot(0), Slot(2)]), Slot(1)])])],
        ..Rule::PLAIN
    },
    // :rhs_arg: ( id : ty ) ~r> :rhs_ascribed: ( :rhs_arg: id : ty )
    Rule {
        name: "sugar_rhs_ascribed_constant",
        fragment: Fragment::variants,
        judgement: J::sugar_rhs,
        slots: &["id", "ty", ""],
        inputs: &[
            Node(P::rhs_arg, &[Node(P::arg_ascribed, &[Keep(2, &Node(P::arg_var, &[Slot(0)])), Slot(1)])]),
        ],
        steps: &[
            step(Not(&[step(Test(Formula::formula_is_variable, &[Slot(0)]))])),
            step(Not(&[step(Derive(J::shape_has, &[Slot(1), Slot(0)], &[]))])),
            step(Test(Formula::formula_is_primitive, &[Slot(0)])),
        ],
        outputs: &[Node(P::rhs_ascribed, &[Node(P::rhs_arg, &[Slot(2)]), Slot(1)])],
        ..Rule::PLAIN
    },
    // :rhs_arg: ( id arg : ty ) ~r> :rhs_ascribed: ( :rhs_f: id arg : ty )
    Rule {
        name: "sugar_rhs_ascribed_call",
        fragment: Fragment::variants,
        judgement: J::sugar_rhs,
        has_fallback: true,
        slots: &["id", "arg", "ty"],
        inputs: &[
            Node(P::rhs_arg, &[Node(P::arg_ascribed, &[Node(P::arg_construct, &[Slot(0), Slot(1)]), Slot(2)])]),
        ],
        steps: &[
            step(Not(&[step(Derive(J::shape_has, &[Slot(2), Slot(0)], &[]))])),
            step(Test(Formula::formula_is_known, &[Slot(0)])),
        ],
        outputs: &[Node(P::rhs_ascribed, &[Node(P::rhs_f, &[Node(P::f_name, &[Slot(0)]), List(&[Row(&[Slot(1)])])]), Slot(2)])],
        ..Rule::PLAIN
    },
    // :rhs_arg: ( ( arg : ty ) : ty' ) ~r> :rhs_ascribed: ( :rhs_arg: ( arg : ty ) : ty' )
    Rule {
        name: "sugar_rhs_ascribed_twice",
        fragment: Fragment::variants,
        judgement: J::sugar_rhs,
        slots: &["arg", "ty", "ty'", ""],
        inputs: &[
            Node(P::rhs_arg, &[Node(P::arg_ascribed, &[Keep(3, &Node(P::arg_ascribed, &[Slot(0), Slot(1)])), Slot(2)])]),
        ],
        outputs: &[Node(P::rhs_ascribed, &[Node(P::rhs_arg, &[Slot(3)]), Slot(2)])],
        ..Rule::PLAIN
    },
]
