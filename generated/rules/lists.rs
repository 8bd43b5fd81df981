// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // G |- list ty
    Rule {
        name: "typing_twf_list",
        fragment: Fragment::lists,
        judgement: J::typing_ty_well_formed,
        slots: &["G", "ty"],
        inputs: &[Slot(0), Node(P::ty_list, &[Slot(1)])],
        steps: &[step(Derive(J::typing_ty_well_formed, &[Slot(0), Slot(1)], &[]))],
        ..Rule::PLAIN
    },
    // list ty is attribute
    Rule {
        name: "typing_Tattr_list",
        fragment: Fragment::lists,
        judgement: J::typing_attribute,
        slots: &["ty", "attribute"],
        inputs: &[Node(P::ty_list, &[Slot(0)]), Slot(1)],
        steps: &[
            step(Not(&[step(Match(Slot(1), Node(P::attribute_comparable, &[])))])),
            step(Derive(J::typing_attribute, &[Slot(0), Slot(1)], &[])),
        ],
        ..Rule::PLAIN
    },
    // G |- match arg with [ ] -> I1 | x :: x' -> I2 end : rty (.) rty' => rty''
    Rule {
        name: "typing_T_match_list",
        fragment: Fragment::lists,
        judgement: J::typing_instr,
        slots: &["G", "arg", "I1", "x", "x'", "I2", "ty"],
        inputs: &[
            Slot(0),
            Node(P::instruction_match_list, &[Slot(1), Slot(2), Slot(3), Slot(4), Slot(5)]),
        ],
        steps: &[
            worded(Derive(J::typing_arg, &[Slot(0), Slot(1)], &[Node(P::ty_list, &[Slot(6)])]), Wording { errors: &["this `match` needs a list, but the value has type `$found`"], help: None, hidden: None }),
            step(Branches(&[
                step(Branch(&[step(Derive(J::typing_instr, &[Slot(0), Slot(2)], &[]))])),
                step(Branch(&[
                    step(Put(Slot(3), Slot(6))),
                    step(Put(Slot(4), Node(P::ty_list, &[Slot(6)]))),
                    step(Derive(J::typing_instr, &[Slot(0), Slot(5)], &[])),
                ])),
            ])),
        ],
        ..Rule::PLAIN
    },
    // G |-a [ arg ; arg1 ; .. ; argn ] : rty (.) rty1 (.) .. (.) rtyn => list ty
    Rule {
        name: "typing_Targ_list",
        fragment: Fragment::lists,
        judgement: J::typing_arg,
        slots: &["G", "arg", "#n", "arg#", "ty"],
        inputs: &[
            Slot(0),
            Node(P::arg_list, &[List(&[Row(&[Slot(1)]), Rows { count: 2, min: 0, row: &[Item(3)] }])]),
        ],
        steps: &[
            step(Derive(J::typing_arg, &[Slot(0), Slot(1)], &[Slot(4)])),
            step(Each(2, &[
                worded(Derive(J::typing_arg, &[Slot(0), Item(3)], &[Slot(4)]), Wording { errors: &["this element has type `$found`, but the first has type `$expected`"], help: None, hidden: None }),
            ])),
        ],
        outputs: &[Node(P::ty_list, &[Slot(4)])],
        ..Rule::PLAIN
    },
    // G |-a ( [ ] : list ty ) : { } => list ty
    Rule {
        name: "typing_Targ_empty_list",
        fragment: Fragment::lists,
        judgement: J::typing_arg,
        priority: 1,
        has_fallback: true,
        slots: &["G", "ty", ""],
        inputs: &[
            Slot(0),
            Node(P::arg_ascribed, &[Node(P::arg_list, &[List(&[])]), Keep(2, &Node(P::ty_list, &[Slot(1)]))]),
        ],
        outputs: &[Slot(2)],
        ..Rule::PLAIN
    },
    // G |-r match arg with [ ] -> rhs1 | x :: x' -> rhs2 end : rty (.) rty' => ty'
    Rule {
        name: "typing_Trhs_match_list",
        fragment: Fragment::lists,
        judgement: J::typing_rhs,
        slots: &["G", "arg", "rhs1", "x", "x'", "rhs2", "ty", "ty'"],
        inputs: &[Slot(0), Node(P::rhs_match_list, &[Slot(1), Slot(2), Slot(3), Slot(4), Slot(5)])],
        steps: &[
            worded(Derive(J::typing_arg, &[Slot(0), Slot(1)], &[Node(P::ty_list, &[Slot(6)])]), Wording { errors: &["this `match` needs a list, but the value has type `$found`"], help: None, hidden: None }),
            step(Branches(&[
                step(Branch(&[step(Derive(J::typing_rhs, &[Slot(0), Slot(2)], &[Slot(7)]))])),
                step(Branch(&[
                    worded(Put(Slot(3), Slot(6)), Wording { errors: &["this branch gives `$found`, but the other gives `$expected`"], help: None, hidden: None }),
                    worded(Put(Slot(4), Node(P::ty_list, &[Slot(6)])), Wording { errors: &["this branch gives `$found`, but the other gives `$expected`"], help: None, hidden: None }),
                    worded(Derive(J::typing_rhs, &[Slot(0), Slot(5)], &[Slot(7)]), Wording { errors: &["this branch gives `$found`, but the other gives `$expected`"], help: None, hidden: None }),
                    worded(Gone(Slot(3)), Wording { errors: &["this branch gives `$found`, but the other gives `$expected`"], help: None, hidden: None }),
                    worded(Gone(Slot(4)), Wording { errors: &["this branch gives `$found`, but the other gives `$expected`"], help: None, hidden: None }),
                ])),
            ])),
        ],
        outputs: &[Slot(7)],
        ..Rule::PLAIN
    },
    // G |-f cons : ty , list ty => list ty
    Rule {
        name: "typing_Tf_cons",
        fragment: Fragment::lists,
        judgement: J::typing_f,
        slots: &["G", "ty", ""],
        inputs: &[
            Slot(0),
            Node(P::f_cons, &[]),
            List(&[Row(&[Slot(1)]), Row(&[Keep(2, &Node(P::ty_list, &[Slot(1)]))])]),
        ],
        outputs: &[Slot(2)],
        ..Rule::PLAIN
    },
    // G |-f size : list ty => nat
    Rule {
        name: "typing_Tf_size_list",
        fragment: Fragment::lists,
        judgement: J::typing_f,
        slots: &["G", "ty"],
        inputs: &[Slot(0), Node(P::f_size, &[]), List(&[Row(&[Node(P::ty_list, &[Slot(1)])])])],
        outputs: &[Node(P::ty_nat, &[])],
        ..Rule::PLAIN
    },
    // Nil inhabits list ty
    Rule {
        name: "typing_Tinh_nil",
        fragment: Fragment::lists,
        judgement: J::typing_inhabits,
        slots: &["ty"],
        inputs: &[Node(P::value_nil, &[]), Node(P::ty_list, &[Slot(0)])],
        ..Rule::PLAIN
    },
    // Cons val1 val2 inhabits list ty
    Rule {
        name: "typing_Tinh_cons",
        fragment: Fragment::lists,
        judgement: J::typing_inhabits,
        slots: &["val1", "val2", "ty", ""],
        inputs: &[Node(P::value_cons, &[Slot(0), Slot(1)]), Keep(3, &Node(P::ty_list, &[Slot(2)]))],
        steps: &[
            step(Derive(J::typing_inhabits, &[Slot(0), Slot(2)], &[])),
            step(Derive(J::typing_inhabits, &[Slot(1), Slot(3)], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // [ arg1 ; .. ; argn ] /a rval1 (.) .. (.) rvaln ==> List val1 , .. , valn end
    Rule {
        name: "eval_arg_list",
        fragment: Fragment::lists,
        judgement: J::eval_arg,
        slots: &["#n", "arg#", "val#"],
        inputs: &[Node(P::arg_list, &[List(&[Rows { count: 0, min: 0, row: &[Item(1)] }])])],
        steps: &[step(Each(0, &[step(Derive(J::eval_arg, &[Item(1)], &[Item(2)]))]))],
        outputs: &[Call(Function::value_list, &[List(&[Rows { count: 0, min: 0, row: &[Item(2)] }])])],
        ..Rule::PLAIN
    },
    // cons /f val1 , val2 ==> Cons val1 val2
    Rule {
        name: "eval_f_cons",
        fragment: Fragment::lists,
        judgement: J::eval_f,
        slots: &["val1", "val2"],
        inputs: &[Node(P::f_cons, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])])],
        outputs: &[Node(P::value_cons, &[Slot(0), Slot(1)])],
        ..Rule::PLAIN
    },
    // size /f Nil ==> Nat 0
    Rule {
        name: "eval_f_size_nil",
        fragment: Fragment::lists,
        judgement: J::eval_f,
        inputs: &[Node(P::f_size, &[]), List(&[Row(&[Node(P::value_nil, &[])])])],
        outputs: &[Node(P::value_nat, &[Number("0")])],
        ..Rule::PLAIN
    },
    // size /f Cons val1 val2 ==> Nat ( 1 + length val2 )
    Rule {
        name: "eval_f_size_list",
        fragment: Fragment::lists,
        judgement: J::eval_f,
        slots: &["val1", "val2"],
        inputs: &[Node(P::f_size, &[]), List(&[Row(&[Node(P::value_cons, &[Slot(0), Slot(1)])])])],
        outputs: &[Node(P::value_nat, &[Call(Function::number_plus, &[Number("1"), Call(Function::number_length, &[Slot(1)])])])],
        ..Rule::PLAIN
    },
    // match arg with [ ] -> rhs1 | x :: x' -> rhs2 end /r rval (.) rval' ==> val
    Rule {
        name: "eval_rhs_match_nil",
        fragment: Fragment::lists,
        judgement: J::eval_rhs,
        priority: 1,
        has_fallback: true,
        slots: &["arg", "rhs1", "x", "x'", "rhs2", "val"],
        inputs: &[Node(P::rhs_match_list, &[Slot(0), Slot(1), Slot(2), Slot(3), Slot(4)])],
        steps: &[
            step(Derive(J::eval_arg, &[Slot(0)], &[Node(P::value_nil, &[])])),
            step(Derive(J::eval_rhs, &[Slot(1)], &[Slot(5)])),
        ],
        outputs: &[Slot(5)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // match arg with [ ] -> rhs1 | x :: x' -> rhs2 end /r rval (.) rval' ==> val
    Rule {
        name: "eval_rhs_match_cons",
        fragment: Fragment::lists,
        judgement: J::eval_rhs,
        slots: &["arg", "rhs1", "x", "x'", "rhs2", "val1", "val2", "val"],
        inputs: &[Node(P::rhs_match_list, &[Slot(0), Slot(1), Slot(2), Slot(3), Slot(4)])],
        steps: &[
            step(Derive(J::eval_arg, &[Slot(0)], &[Node(P::value_cons, &[Slot(5), Slot(6)])])),
            step(Put(Slot(2), Slot(5))),
            step(Put(Slot(3), Slot(6))),
            step(Derive(J::eval_rhs, &[Slot(4)], &[Slot(7)])),
            step(Gone(Slot(2))),
            step(Gone(Slot(3))),
        ],
        outputs: &[Slot(7)],
        ..Rule::PLAIN
    },
    // match arg with [ ] -> I1 | x :: x' -> I2 end / rval (.) rval' ==> rval''
    Rule {
        name: "eval_instr_match_nil",
        fragment: Fragment::lists,
        judgement: J::eval_instr,
        priority: 1,
        has_fallback: true,
        slots: &["arg", "I1", "x", "x'", "I2"],
        inputs: &[Node(P::instruction_match_list, &[Slot(0), Slot(1), Slot(2), Slot(3), Slot(4)])],
        steps: &[
            step(Derive(J::eval_arg, &[Slot(0)], &[Node(P::value_nil, &[])])),
            step(Derive(J::eval_instr, &[Slot(1)], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // match arg with [ ] -> I1 | x :: x' -> I2 end / rval (.) rval' ==> rval''
    Rule {
        name: "eval_instr_match_cons",
        fragment: Fragment::lists,
        judgement: J::eval_instr,
        slots: &["arg", "I1", "x", "x'", "I2", "val1", "val2"],
        inputs: &[Node(P::instruction_match_list, &[Slot(0), Slot(1), Slot(2), Slot(3), Slot(4)])],
        steps: &[
            step(Derive(J::eval_arg, &[Slot(0)], &[Node(P::value_cons, &[Slot(5), Slot(6)])])),
            step(Put(Slot(2), Slot(5))),
            step(Put(Slot(3), Slot(6))),
            step(Derive(J::eval_instr, &[Slot(4)], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // cons : ty1 , ty2 => ty' ~> { CONS }
    Rule {
        name: "lower_cons",
        fragment: Fragment::lists,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty'"],
        inputs: &[Node(P::f_cons, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])]), Slot(2)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_CONS, &[])])])])],
        ..Rule::PLAIN
    },
    // size : ty => ty' ~> { SIZE }
    Rule {
        name: "lower_size",
        fragment: Fragment::lists,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_size, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SIZE, &[])])])])],
        ..Rule::PLAIN
    },
    // ( [ arg1 ; ... ; argn ] : list ty ) ~a> [ ( arg1 : ty ) ; ... ; ( argn : ty ) ]
    Rule {
        name: "sugar_arg_ascribed_list",
        fragment: Fragment::lists,
        judgement: J::sugar_arg,
        slots: &["#n", "arg#", "ty"],
        inputs: &[
            Node(P::arg_ascribed, &[Node(P::arg_list, &[List(&[Rows { count: 0, min: 1, row: &[Item(1)] }])]), Node(P::ty_list, &[Slot(2)])]),
        ],
        outputs: &[Node(P::arg_list, &[List(&[Rows { count: 0, min: 1, row: &[Node(P::arg_ascribed, &[Item(1), Slot(2)])] }])])],
        ..Rule::PLAIN
    },
    // arg1 :: arg2 ~r> cons arg1 arg2
    Rule {
        name: "sugar_rhs_cons",
        fragment: Fragment::lists,
        judgement: J::sugar_rhs,
        slots: &["arg1", "arg2"],
        inputs: &[Node(P::rhs_cons, &[Slot(0), Slot(1)])],
        outputs: &[Node(P::rhs_f, &[Node(P::f_cons, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])])])],
        ..Rule::PLAIN
    },
    // match arg with x :: x' -> rhs2 | [ ] -> rhs1 end ~r> match arg with [ ] -> rhs1 | x :: x' -> rhs2 end
    Rule {
        name: "sugar_rhs_match_cons",
        fragment: Fragment::lists,
        judgement: J::sugar_rhs,
        slots: &["arg", "x", "x'", "rhs2", "rhs1"],
        inputs: &[Node(P::rhs_match_cons, &[Slot(0), Slot(1), Slot(2), Slot(3), Slot(4)])],
        outputs: &[Node(P::rhs_match_list, &[Slot(0), Slot(4), Slot(1), Slot(2), Slot(3)])],
        ..Rule::PLAIN
    },
    // match arg with x :: x' -> I2 | [ ] -> I1 end ~i> match arg with [ ] -> I1 | x :: x' -> I2 end
    Rule {
        name: "sugar_instr_match_cons",
        fragment: Fragment::lists,
        judgement: J::sugar_instr,
        slots: &["arg", "x", "x'", "I2", "I1"],
        inputs: &[Node(P::instruction_match_cons, &[Slot(0), Slot(1), Slot(2), Slot(3), Slot(4)])],
        outputs: &[Node(P::instruction_match_list, &[Slot(0), Slot(4), Slot(1), Slot(2), Slot(3)])],
        ..Rule::PLAIN
    },
]
