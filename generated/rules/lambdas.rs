// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // lambda |-
    Rule {
        name: "typing_Gwf_lambda",
        fragment: Fragment::lambdas,
        judgement: J::typing_context_well_formed,
        inputs: &[Node(P::context_lambda, &[])],
        ..Rule::PLAIN
    },
    // G |- lambda ty1 ty2
    Rule {
        name: "typing_twf_lambda",
        fragment: Fragment::lambdas,
        judgement: J::typing_ty_well_formed,
        slots: &["G", "ty1", "ty2"],
        inputs: &[Slot(0), Node(P::ty_lambda, &[Slot(1), Slot(2)])],
        steps: &[
            step(Derive(J::typing_ty_well_formed, &[Slot(0), Slot(1)], &[])),
            step(Derive(J::typing_ty_well_formed, &[Slot(0), Slot(2)], &[])),
        ],
        ..Rule::PLAIN
    },
    // lambda ty1 ty2 is attribute
    Rule {
        name: "typing_Tattr_lambda",
        fragment: Fragment::lambdas,
        judgement: J::typing_attribute,
        slots: &["ty1", "ty2", "attribute"],
        inputs: &[Node(P::ty_lambda, &[Slot(0), Slot(1)]), Slot(2)],
        steps: &[step(Not(&[step(Match(Slot(2), Node(P::attribute_comparable, &[])))]))],
        ..Rule::PLAIN
    },
    // G |-a fun x : ty -> var : ty' do I done : { } => lambda ty ty'
    Rule {
        name: "typing_Targ_function",
        fragment: Fragment::lambdas,
        judgement: J::typing_arg,
        slots: &["G", "x", "ty", "var", "ty'", "I"],
        inputs: &[Slot(0), Node(P::arg_function, &[Slot(1), Slot(2), Slot(3), Slot(4), Slot(5)])],
        steps: &[
            step(Derive(J::typing_context_well_formed, &[Node(P::context_lambda, &[])], &[])),
            worded(Closed(&[
                worded(Put(Slot(1), Slot(2)), Wording { errors: &[], help: None, hidden: Some("a `fun` is closed, so it cannot use `$variable`; pass it as an argument, or fix it with `apply`") }),
                worded(Derive(J::typing_instr, &[Node(P::context_lambda, &[]), Slot(5)], &[]), Wording { errors: &[], help: None, hidden: Some("a `fun` is closed, so it cannot use `$variable`; pass it as an argument, or fix it with `apply`") }),
                worded(Collect(Slot(3), Slot(4)), Wording { errors: &[], help: None, hidden: Some("a `fun` is closed, so it cannot use `$variable`; pass it as an argument, or fix it with `apply`") }),
            ]), Wording { errors: &[], help: None, hidden: Some("a `fun` is closed, so it cannot use `$variable`; pass it as an argument, or fix it with `apply`") }),
        ],
        outputs: &[Node(P::ty_lambda, &[Slot(2), Slot(4)])],
        ..Rule::PLAIN
    },
    // G |-a fun rec x' x : ty -> var : ty' do I done : { } => lambda ty ty'
    Rule {
        name: "typing_Targ_recursive_function",
        fragment: Fragment::lambdas,
        judgement: J::typing_arg,
        slots: &["G", "x'", "x", "ty", "var", "ty'", "I"],
        inputs: &[
            Slot(0),
            Node(P::arg_recursive_function, &[Slot(1), Slot(2), Slot(3), Slot(4), Slot(5), Slot(6)]),
        ],
        steps: &[
            step(Derive(J::typing_context_well_formed, &[Node(P::context_lambda, &[])], &[])),
            worded(Closed(&[
                worded(Put(Slot(1), Node(P::ty_lambda, &[Slot(3), Slot(5)])), Wording { errors: &[], help: None, hidden: Some("a `fun` is closed, so it cannot use `$variable`; pass it as an argument, or fix it with `apply`") }),
                worded(Put(Slot(2), Slot(3)), Wording { errors: &[], help: None, hidden: Some("a `fun` is closed, so it cannot use `$variable`; pass it as an argument, or fix it with `apply`") }),
                worded(Derive(J::typing_instr, &[Node(P::context_lambda, &[]), Slot(6)], &[]), Wording { errors: &[], help: None, hidden: Some("a `fun` is closed, so it cannot use `$variable`; pass it as an argument, or fix it with `apply`") }),
                worded(Collect(Slot(4), Slot(5)), Wording { errors: &[], help: None, hidden: Some("a `fun` is closed, so it cannot use `$variable`; pass it as an argument, or fix it with `apply`") }),
            ]), Wording { errors: &[], help: None, hidden: Some("a `fun` is closed, so it cannot use `$variable`; pass it as an argument, or fix it with `apply`") }),
        ],
        outputs: &[Node(P::ty_lambda, &[Slot(3), Slot(5)])],
        ..Rule::PLAIN
    },
    // G |-f exec : lambda ty ty' , ty => ty'
    Rule {
        name: "typing_Tf_exec",
        fragment: Fragment::lambdas,
        judgement: J::typing_f,
        slots: &["G", "ty", "ty'"],
        inputs: &[
            Slot(0),
            Node(P::f_exec, &[]),
            List(&[Row(&[Node(P::ty_lambda, &[Slot(1), Slot(2)])]), Row(&[Slot(1)])]),
        ],
        outputs: &[Slot(2)],
        ..Rule::PLAIN
    },
    // G |-f apply : lambda ( pair ty1 ty2 ) ty' , ty1 => lambda ty2 ty'
    Rule {
        name: "typing_Tf_apply",
        fragment: Fragment::lambdas,
        judgement: J::typing_f,
        slots: &["G", "ty1", "ty2", "ty'"],
        inputs: &[
            Slot(0),
            Node(P::f_apply, &[]),
            List(&[Row(&[Node(P::ty_lambda, &[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Slot(1)]), Row(&[Name("cdr"), Slot(2)])])])]), Slot(3)])]), Row(&[Slot(1)])]),
        ],
        steps: &[
            worded(Derive(J::typing_attribute, &[Slot(1), Node(P::attribute_pushable, &[])], &[]), Wording { errors: &["`apply` cannot capture a value of type `$ty1`"], help: None, hidden: None }),
        ],
        outputs: &[Node(P::ty_lambda, &[Slot(2), Slot(3)])],
        expands: &["sugar_ty_pair"],
        ..Rule::PLAIN
    },
    // Closure fun x : ty -> var : ty' do I done takes ty giving ty'
    Rule {
        name: "typing_Tfun_closure",
        fragment: Fragment::lambdas,
        judgement: J::typing_function,
        slots: &["x", "ty", "var", "ty'", "I", ""],
        inputs: &[
            Node(P::value_closure, &[Keep(5, &Node(P::arg_function, &[Slot(0), Slot(1), Slot(2), Slot(3), Slot(4)]))]),
        ],
        steps: &[
            step(Closed(&[
                step(Derive(J::typing_arg, &[Node(P::context_lambda, &[]), Slot(5)], &[Node(P::ty_lambda, &[Slot(1), Slot(3)])])),
            ])),
        ],
        outputs: &[Slot(1), Slot(3)],
        ..Rule::PLAIN
    },
    // Closure fun rec x' x : ty -> var : ty' do I done takes ty giving ty'
    Rule {
        name: "typing_Tfun_recursive_closure",
        fragment: Fragment::lambdas,
        judgement: J::typing_function,
        slots: &["x'", "x", "ty", "var", "ty'", "I", ""],
        inputs: &[
            Node(P::value_closure, &[Keep(6, &Node(P::arg_recursive_function, &[Slot(0), Slot(1), Slot(2), Slot(3), Slot(4), Slot(5)]))]),
        ],
        steps: &[
            step(Closed(&[
                step(Derive(J::typing_arg, &[Node(P::context_lambda, &[]), Slot(6)], &[Node(P::ty_lambda, &[Slot(2), Slot(4)])])),
            ])),
        ],
        outputs: &[Slot(2), Slot(4)],
        ..Rule::PLAIN
    },
    // Applied val1 val2 takes ty2 giving ty'
    Rule {
        name: "typing_Tfun_applied",
        fragment: Fragment::lambdas,
        judgement: J::typing_function,
        slots: &["val1", "val2", "ty1", "ty2", "ty'"],
        inputs: &[Node(P::value_applied, &[Slot(0), Slot(1)])],
        steps: &[
            step(Derive(J::typing_function, &[Slot(0)], &[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Slot(2)]), Row(&[Name("cdr"), Slot(3)])])])]), Slot(4)])),
            step(Derive(J::typing_inhabits, &[Slot(1), Slot(2)], &[])),
        ],
        outputs: &[Slot(3), Slot(4)],
        expands: &["sugar_ty_pair"],
        ..Rule::PLAIN
    },
    // Code d : ty -> ty' takes ty giving ty'
    Rule {
        name: "typing_Tfun_code",
        fragment: Fragment::lambdas,
        judgement: J::typing_function,
        slots: &["d", "ty", "ty'"],
        inputs: &[Node(P::value_code, &[Slot(0), Slot(1), Slot(2)])],
        steps: &[
            step(Test(Formula::formula_is_data, &[Slot(0), Node(P::ty_lambda, &[Slot(1), Slot(2)])])),
        ],
        outputs: &[Slot(1), Slot(2)],
        ..Rule::PLAIN
    },
    // val inhabits lambda ty ty'
    Rule {
        name: "typing_Tinh_lambda",
        fragment: Fragment::lambdas,
        judgement: J::typing_inhabits,
        slots: &["val", "ty", "ty'"],
        inputs: &[Slot(0), Node(P::ty_lambda, &[Slot(1), Slot(2)])],
        steps: &[step(Derive(J::typing_function, &[Slot(0)], &[Slot(1), Slot(2)]))],
        ..Rule::PLAIN
    },
    // ( fun x : ty -> var : ty' do I done ) /a { } ==> Closure fun x : ty -> var : ty' do I done
    Rule {
        name: "eval_arg_function",
        fragment: Fragment::lambdas,
        judgement: J::eval_arg,
        slots: &["x", "ty", "var", "ty'", "I", ""],
        inputs: &[Keep(5, &Node(P::arg_function, &[Slot(0), Slot(1), Slot(2), Slot(3), Slot(4)]))],
        outputs: &[Node(P::value_closure, &[Slot(5)])],
        ..Rule::PLAIN
    },
    // ( fun rec x' x : ty -> var : ty' do I done ) /a { } ==> Closure fun rec x' x : ty -> var : ty' do I done
    Rule {
        name: "eval_arg_recursive_function",
        fragment: Fragment::lambdas,
        judgement: J::eval_arg,
        slots: &["x'", "x", "ty", "var", "ty'", "I", ""],
        inputs: &[
            Keep(6, &Node(P::arg_recursive_function, &[Slot(0), Slot(1), Slot(2), Slot(3), Slot(4), Slot(5)])),
        ],
        outputs: &[Node(P::value_closure, &[Slot(6)])],
        ..Rule::PLAIN
    },
    // exec /f Closure fun x : ty -> var : ty' do I done , val ==> val'
    Rule {
        name: "eval_f_exec",
        fragment: Fragment::lambdas,
        judgement: J::eval_f,
        slots: &["x", "ty", "var", "ty'", "I", "val", "val'"],
        inputs: &[
            Node(P::f_exec, &[]),
            List(&[Row(&[Node(P::value_closure, &[Node(P::arg_function, &[Slot(0), Slot(1), Slot(2), Slot(3), Slot(4)])])]), Row(&[Slot(5)])]),
        ],
        steps: &[
            step(Closed(&[
                step(Put(Slot(0), Slot(5))),
                step(Derive(J::eval_instr, &[Slot(4)], &[])),
                step(Collect(Slot(2), Slot(6))),
            ])),
        ],
        outputs: &[Slot(6)],
        ..Rule::PLAIN
    },
    // exec /f Closure fun rec x' x : ty -> var : ty' do I done , val ==> val'
    Rule {
        name: "eval_f_exec_rec",
        fragment: Fragment::lambdas,
        judgement: J::eval_f,
        slots: &["x'", "x", "ty", "var", "ty'", "I", "val", "val'", ""],
        inputs: &[
            Node(P::f_exec, &[]),
            List(&[Row(&[Keep(8, &Node(P::value_closure, &[Node(P::arg_recursive_function, &[Slot(0), Slot(1), Slot(2), Slot(3), Slot(4), Slot(5)])]))]), Row(&[Slot(6)])]),
        ],
        steps: &[
            step(Closed(&[
                step(Put(Slot(0), Slot(8))),
                step(Put(Slot(1), Slot(6))),
                step(Derive(J::eval_instr, &[Slot(5)], &[])),
                step(Collect(Slot(3), Slot(7))),
            ])),
        ],
        outputs: &[Slot(7)],
        ..Rule::PLAIN
    },
    // exec /f Applied val1 val2 , val ==> val'
    Rule {
        name: "eval_f_exec_applied",
        fragment: Fragment::lambdas,
        judgement: J::eval_f,
        slots: &["val1", "val2", "val", "", "val'"],
        inputs: &[
            Keep(3, &Node(P::f_exec, &[])),
            List(&[Row(&[Node(P::value_applied, &[Slot(0), Slot(1)])]), Row(&[Slot(2)])]),
        ],
        steps: &[
            step(Derive(J::eval_f, &[Slot(3), List(&[Row(&[Slot(0)]), Row(&[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Slot(1)]), Row(&[Name("cdr"), Slot(2)])])])])])])], &[Slot(4)])),
        ],
        outputs: &[Slot(4)],
        ending: Ending::Tail,
        expands: &["sugar_val_pair"],
        ..Rule::PLAIN
    },
    // exec /f Code d : ty -> ty' , val ==> run d : ty -> ty' on val
    Rule {
        name: "eval_f_exec_code",
        fragment: Fragment::lambdas,
        judgement: J::eval_f,
        slots: &["d", "ty", "ty'", "val"],
        inputs: &[
            Node(P::f_exec, &[]),
            List(&[Row(&[Node(P::value_code, &[Slot(0), Slot(1), Slot(2)])]), Row(&[Slot(3)])]),
        ],
        outputs: &[Call(Function::value_run, &[Slot(0), Slot(1), Slot(2), Slot(3)])],
        ..Rule::PLAIN
    },
    // apply /f val1 , val2 ==> Applied val1 val2
    Rule {
        name: "eval_f_apply",
        fragment: Fragment::lambdas,
        judgement: J::eval_f,
        slots: &["val1", "val2"],
        inputs: &[Node(P::f_apply, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])])],
        outputs: &[Node(P::value_applied, &[Slot(0), Slot(1)])],
        ..Rule::PLAIN
    },
    // exec : ty1 , ty2 => ty' ~> { SWAP ; EXEC }
    Rule {
        name: "lower_exec",
        fragment: Fragment::lambdas,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty'"],
        inputs: &[Node(P::f_exec, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])]), Slot(2)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SWAP, &[])]), Row(&[Node(P::op_EXEC, &[])])])])],
        ..Rule::PLAIN
    },
    // apply : ty1 , ty2 => ty' ~> { SWAP ; APPLY }
    Rule {
        name: "lower_apply",
        fragment: Fragment::lambdas,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty'"],
        inputs: &[Node(P::f_apply, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])]), Slot(2)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SWAP, &[])]), Row(&[Node(P::op_APPLY, &[])])])])],
        ..Rule::PLAIN
    },
]
