// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // G |- { l1 : ty1 ; .. ; ln : tyn }
    Rule {
        name: "typing_twf_record",
        fragment: Fragment::base,
        judgement: J::typing_ty_well_formed,
        slots: &["G", "#n", "l#", "ty#"],
        inputs: &[
            Slot(0),
            Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Rows { count: 1, min: 0, row: &[Item(2), Item(3)] }])])]),
        ],
        steps: &[
            step(Test(Formula::formula_increasing, &[List(&[Rows { count: 1, min: 0, row: &[Item(2)] }])])),
            step(Each(1, &[step(Derive(J::typing_ty_well_formed, &[Slot(0), Item(3)], &[]))])),
            step(Derive(J::typing_context_well_formed, &[Slot(0)], &[])),
        ],
        ..Rule::PLAIN
    },
    // . |-
    Rule {
        name: "typing_Gwf_empty",
        fragment: Fragment::base,
        judgement: J::typing_context_well_formed,
        inputs: &[Node(P::context_empty, &[])],
        ..Rule::PLAIN
    },
    // input |-
    Rule {
        name: "typing_Gwf_input",
        fragment: Fragment::base,
        judgement: J::typing_context_well_formed,
        inputs: &[Node(P::context_input, &[])],
        ..Rule::PLAIN
    },
    // { l1 : ty1 ; .. ; ln : tyn } is attribute
    Rule {
        name: "typing_Tattr_record",
        fragment: Fragment::base,
        judgement: J::typing_attribute,
        slots: &["#n", "l#", "ty#", "attribute"],
        inputs: &[
            Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Rows { count: 0, min: 0, row: &[Item(1), Item(2)] }])])]),
            Slot(3),
        ],
        steps: &[step(Each(0, &[step(Derive(J::typing_attribute, &[Item(2), Slot(3)], &[]))]))],
        ..Rule::PLAIN
    },
    // G |- noop : { } => { }
    Rule {
        name: "typing_T_noop",
        fragment: Fragment::base,
        judgement: J::typing_instr,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::instruction_noop, &[])],
        ..Rule::PLAIN
    },
    // G |- I ; I' : rty1 => rty3
    Rule {
        name: "typing_T_seq",
        fragment: Fragment::base,
        judgement: J::typing_instr,
        slots: &["G", "I", "I'"],
        inputs: &[Slot(0), Node(P::instruction_seq, &[Slot(1), Slot(2)])],
        steps: &[
            step(Derive(J::typing_instr, &[Slot(0), Slot(1)], &[])),
            step(Derive(J::typing_instr, &[Slot(0), Slot(2)], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // G |- lhs = rhs : rty => rty'
    Rule {
        name: "typing_T_assign",
        fragment: Fragment::base,
        judgement: J::typing_instr,
        slots: &["G", "lhs", "rhs", "ty"],
        inputs: &[Slot(0), Node(P::instruction_assign, &[Slot(1), Slot(2)])],
        steps: &[
            step(Derive(J::typing_rhs, &[Slot(0), Slot(2)], &[Slot(3)])),
            step(Derive(J::typing_lhs, &[Slot(0), Slot(1), Slot(3)], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // G |- drop var : { var : ty } => { }
    Rule {
        name: "typing_T_drop",
        fragment: Fragment::base,
        judgement: J::typing_instr,
        slots: &["G", "var", "ty"],
        inputs: &[Slot(0), Node(P::instruction_drop, &[Slot(1)])],
        steps: &[step(Take(Slot(1), Slot(2)))],
        ..Rule::PLAIN
    },
    // G |-l x : ty => { x : ty }
    Rule {
        name: "typing_Tlhs_var",
        fragment: Fragment::base,
        judgement: J::typing_lhs,
        slots: &["G", "x", "ty"],
        inputs: &[Slot(0), Node(P::lhs_var, &[Slot(1)]), Slot(2)],
        steps: &[step(Put(Slot(1), Slot(2)))],
        ..Rule::PLAIN
    },
    // G |-l { l1 = x1 ; .. ; ln = xn } : { l1 : ty1 ; .. ; ln : tyn } => { x1 : ty1 } (.) .. (.) { xn : tyn }
    Rule {
        name: "typing_Tlhs_record",
        fragment: Fragment::base,
        judgement: J::typing_lhs,
        slots: &["G", "#n", "l#", "x#", "ty#"],
        inputs: &[
            Slot(0),
            Node(P::lhs_record, &[List(&[Rows { count: 1, min: 0, row: &[Item(2), Item(3)] }])]),
            Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Rows { count: 1, min: 0, row: &[Item(2), Item(4)] }])])]),
        ],
        steps: &[
            worded(Each(1, &[
                worded(Put(Item(3), Item(4)), Wording { errors: &["`$found` has no field $unknown", "this pattern leaves out the field $unnamed of `$found`", "this pattern needs a record, but the value has type `$found`"], help: Some("a pattern names every field; bind $unnamed to `_` to drop it"), hidden: None }),
            ]), Wording { errors: &["`$found` has no field $unknown", "this pattern leaves out the field $unnamed of `$found`", "this pattern needs a record, but the value has type `$found`"], help: Some("a pattern names every field; bind $unnamed to `_` to drop it"), hidden: None }),
        ],
        wording: Wording { errors: &["`$found` has no field $unknown", "this pattern leaves out the field $unnamed of `$found`", "this pattern needs a record, but the value has type `$found`"], help: Some("a pattern names every field; bind $unnamed to `_` to drop it"), hidden: None },
        ..Rule::PLAIN
    },
    // G |-a var : { var : ty } => ty
    Rule {
        name: "typing_Targ_var",
        fragment: Fragment::base,
        judgement: J::typing_arg,
        slots: &["G", "var", "ty"],
        inputs: &[Slot(0), Node(P::arg_var, &[Slot(1)])],
        steps: &[step(Take(Slot(1), Slot(2)))],
        outputs: &[Slot(2)],
        ..Rule::PLAIN
    },
    // G |-a value : { } => ty
    Rule {
        name: "typing_Targ_value",
        fragment: Fragment::base,
        judgement: J::typing_arg,
        slots: &["G", "value", "ty"],
        inputs: &[Slot(0), Node(P::arg_value, &[Slot(1)])],
        steps: &[step(Derive(J::typing_val, &[Slot(0), Slot(1)], &[Slot(2)]))],
        outputs: &[Slot(2)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // G |-a { l1 = arg1 ; ... ; ln = argn } : rty1 (.) ... (.) rtyn => { l1 : ty1 ; ... ; ln : tyn }
    Rule {
        name: "typing_Targ_record",
        fragment: Fragment::base,
        judgement: J::typing_arg,
        slots: &["G", "#n", "l#", "arg#", "ty#"],
        inputs: &[
            Slot(0),
            Node(P::arg_record, &[List(&[Rows { count: 1, min: 1, row: &[Item(2), Item(3)] }])]),
        ],
        steps: &[step(Each(1, &[step(Derive(J::typing_arg, &[Slot(0), Item(3)], &[Item(4)]))]))],
        outputs: &[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Rows { count: 1, min: 1, row: &[Item(2), Item(4)] }])])])],
        ..Rule::PLAIN
    },
    // G |-r arg : rty => ty
    Rule {
        name: "typing_Trhs_arg",
        fragment: Fragment::base,
        judgement: J::typing_rhs,
        slots: &["G", "arg", "ty"],
        inputs: &[Slot(0), Node(P::rhs_arg, &[Slot(1)])],
        steps: &[step(Derive(J::typing_arg, &[Slot(0), Slot(1)], &[Slot(2)]))],
        outputs: &[Slot(2)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // G |-r f arg1 ... argn : rty1 (.) ... (.) rtyn => ty'
    Rule {
        name: "typing_Trhs_f",
        fragment: Fragment::base,
        judgement: J::typing_rhs,
        slots: &["G", "f", "#n", "arg#", "ty#", "ty'"],
        inputs: &[
            Slot(0),
            Node(P::rhs_f, &[Slot(1), List(&[Rows { count: 2, min: 1, row: &[Item(3)] }])]),
        ],
        steps: &[
            step(Each(2, &[step(Derive(J::typing_arg, &[Slot(0), Item(3)], &[Item(4)]))])),
            step(Derive(J::typing_f, &[Slot(0), Slot(1), List(&[Rows { count: 2, min: 1, row: &[Item(4)] }])], &[Slot(5)])),
        ],
        outputs: &[Slot(5)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // G |-r f : { } => ty
    Rule {
        name: "typing_Trhs_constant",
        fragment: Fragment::base,
        judgement: J::typing_rhs,
        slots: &["G", "f", "ty"],
        inputs: &[Slot(0), Node(P::rhs_constant, &[Slot(1)])],
        steps: &[step(Derive(J::typing_f, &[Slot(0), Slot(1), List(&[])], &[Slot(2)]))],
        outputs: &[Slot(2)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // G |-r var . l : { var : rty' } => ty
    Rule {
        name: "typing_Trhs_projection",
        fragment: Fragment::base,
        judgement: J::typing_rhs,
        slots: &["G", "var", "l", "rty'", "ty", "rty"],
        inputs: &[Slot(0), Node(P::rhs_projection, &[Slot(1), Slot(2)])],
        steps: &[
            worded(Take(Slot(1), Node(P::ty_record, &[Slot(3)])), Wording { errors: &["`$var` is not a record: its type is `$found`"], help: None, hidden: None }),
            worded(Split(Slot(3), &[Row(&[Slot(2), Slot(4)])], Rest::Ignored), Wording { errors: &["`$var` has no field $unknown: its type is `$found`"], help: None, hidden: None }),
            step(Derive(J::typing_ty_well_formed, &[Slot(0), Node(P::ty_record, &[Slot(3)])], &[])),
        ],
        outputs: &[Slot(4)],
        wording: Wording { errors: &["`$var` is not a record: its type is `$found`"], help: None, hidden: None },
        ..Rule::PLAIN
    },
    // G |-r { var with l1 = arg1 ; ... ; ln = argn } : { var : rty' } (.) rty1 (.) ... (.) rtyn => rty'
    Rule {
        name: "typing_Trhs_update",
        fragment: Fragment::base,
        judgement: J::typing_rhs,
        slots: &["G", "var", "#n", "l#", "arg#", "rty'", "ty#", "rty"],
        inputs: &[
            Slot(0),
            Node(P::rhs_update, &[Slot(1), List(&[Rows { count: 2, min: 1, row: &[Item(3), Item(4)] }])]),
        ],
        steps: &[
            worded(Take(Slot(1), Node(P::ty_record, &[Slot(5)])), Wording { errors: &["`$var` is not a record: its type is `$found`"], help: None, hidden: None }),
            step(Derive(J::typing_ty_well_formed, &[Slot(0), Node(P::ty_record, &[Slot(5)])], &[])),
            worded(Split(Slot(5), &[Rows { count: 2, min: 1, row: &[Item(3), Item(6)] }], Rest::Ignored), Wording { errors: &["`$var` has no field $unknown: its type is `$found`"], help: None, hidden: None }),
            step(Each(2, &[
                worded(Derive(J::typing_arg, &[Slot(0), Item(4)], &[Item(6)]), Wording { errors: &["the field has type `$expected`, but this has type `$found`"], help: Some("an update keeps the type of the record"), hidden: None }),
            ])),
        ],
        outputs: &[Node(P::ty_record, &[Slot(5)])],
        wording: Wording { errors: &["`$var` is not a record: its type is `$found`"], help: None, hidden: None },
        ..Rule::PLAIN
    },
    // G |-f dup : ty => { car : ty ; cdr : ty }
    Rule {
        name: "typing_Tf_dup",
        fragment: Fragment::base,
        judgement: J::typing_f,
        slots: &["G", "ty"],
        inputs: &[Slot(0), Node(P::f_dup, &[]), List(&[Row(&[Slot(1)])])],
        steps: &[
            worded(Derive(J::typing_attribute, &[Slot(1), Node(P::attribute_duplicable, &[])], &[]), Wording { errors: &["a value of type `$ty` cannot be duplicated"], help: None, hidden: None }),
        ],
        outputs: &[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Slot(1)]), Row(&[Name("cdr"), Slot(1)])])])])],
        ..Rule::PLAIN
    },
    // G |-v { l1 = val1 ; .. ; ln = valn } : { l1 : ty1 ; .. ; ln : tyn }
    Rule {
        name: "typing_Tval_record",
        fragment: Fragment::base,
        judgement: J::typing_val,
        slots: &["G", "#n", "l#", "val#", "ty#"],
        inputs: &[
            Slot(0),
            Node(P::value_record, &[Node(P::rval_fields, &[List(&[Rows { count: 1, min: 0, row: &[Item(2), Item(3)] }])])]),
        ],
        steps: &[step(Each(1, &[step(Derive(J::typing_val, &[Slot(0), Item(3)], &[Item(4)]))]))],
        outputs: &[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Rows { count: 1, min: 0, row: &[Item(2), Item(4)] }])])])],
        ..Rule::PLAIN
    },
    // { l1 = val1 ; .. ; ln = valn } inhabits { l1 : ty1 ; .. ; ln : tyn }
    Rule {
        name: "typing_Tinh_record",
        fragment: Fragment::base,
        judgement: J::typing_inhabits,
        slots: &["#n", "l#", "val#", "ty#"],
        inputs: &[
            Node(P::value_record, &[Node(P::rval_fields, &[List(&[Rows { count: 0, min: 0, row: &[Item(1), Item(2)] }])])]),
            Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Rows { count: 0, min: 0, row: &[Item(1), Item(3)] }])])]),
        ],
        steps: &[step(Each(0, &[step(Derive(J::typing_inhabits, &[Item(2), Item(3)], &[]))]))],
        ..Rule::PLAIN
    },
    // x /l val ==> { x = val }
    Rule {
        name: "eval_lhs_var",
        fragment: Fragment::base,
        judgement: J::eval_lhs,
        slots: &["x", "val"],
        inputs: &[Node(P::lhs_var, &[Slot(0)]), Slot(1)],
        steps: &[step(Put(Slot(0), Slot(1)))],
        ..Rule::PLAIN
    },
    // { l1 = x1 ; .. ; ln = xn } /l { l1 = val1 ; .. ; ln = valn } ==> { x1 = val1 } (.) .. (.) { xn = valn }
    Rule {
        name: "eval_lhs_record",
        fragment: Fragment::base,
        judgement: J::eval_lhs,
        slots: &["#n", "l#", "x#", "val#"],
        inputs: &[
            Node(P::lhs_record, &[List(&[Rows { count: 0, min: 0, row: &[Item(1), Item(2)] }])]),
            Node(P::value_record, &[Node(P::rval_fields, &[List(&[Rows { count: 0, min: 0, row: &[Item(1), Item(3)] }])])]),
        ],
        steps: &[step(Each(0, &[step(Put(Item(2), Item(3)))]))],
        ..Rule::PLAIN
    },
    // var /a { var = val } ==> val
    Rule {
        name: "eval_arg_var",
        fragment: Fragment::base,
        judgement: J::eval_arg,
        slots: &["var", "val"],
        inputs: &[Node(P::arg_var, &[Slot(0)])],
        steps: &[step(Take(Slot(0), Slot(1)))],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // val /a { } ==> val
    Rule {
        name: "eval_arg_val",
        fragment: Fragment::base,
        judgement: J::eval_arg,
        slots: &["val"],
        inputs: &[Node(P::arg_value, &[Slot(0)])],
        outputs: &[Slot(0)],
        ..Rule::PLAIN
    },
    // { l1 = arg1 ; ... ; ln = argn } /a rval1 (.) ... (.) rvaln ==> { l1 = val1 ; ... ; ln = valn }
    Rule {
        name: "eval_arg_record",
        fragment: Fragment::base,
        judgement: J::eval_arg,
        slots: &["#n", "l#", "arg#", "val#"],
        inputs: &[
            Node(P::arg_record, &[List(&[Rows { count: 0, min: 1, row: &[Item(1), Item(2)] }])]),
        ],
        steps: &[step(Each(0, &[step(Derive(J::eval_arg, &[Item(2)], &[Item(3)]))]))],
        outputs: &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Rows { count: 0, min: 1, row: &[Item(1), Item(3)] }])])])],
        ..Rule::PLAIN
    },
    // dup /f val ==> { car = val ; cdr = val }
    Rule {
        name: "eval_f_dup",
        fragment: Fragment::base,
        judgement: J::eval_f,
        slots: &["val"],
        inputs: &[Node(P::f_dup, &[]), List(&[Row(&[Slot(0)])])],
        outputs: &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Slot(0)]), Row(&[Name("cdr"), Slot(0)])])])])],
        ..Rule::PLAIN
    },
    // arg /r rval ==> val
    Rule {
        name: "eval_rhs_arg",
        fragment: Fragment::base,
        judgement: J::eval_rhs,
        slots: &["arg", "val"],
        inputs: &[Node(P::rhs_arg, &[Slot(0)])],
        steps: &[step(Derive(J::eval_arg, &[Slot(0)], &[Slot(1)]))],
        outputs: &[Slot(1)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // f arg1 ... argn /r rval1 (.) ... (.) rvaln ==> val'
    Rule {
        name: "eval_rhs_f",
        fragment: Fragment::base,
        judgement: J::eval_rhs,
        slots: &["f", "#n", "arg#", "val#", "val'"],
        inputs: &[Node(P::rhs_f, &[Slot(0), List(&[Rows { count: 1, min: 1, row: &[Item(2)] }])])],
        steps: &[
            step(Each(1, &[step(Derive(J::eval_arg, &[Item(2)], &[Item(3)]))])),
            step(Derive(J::eval_f, &[Slot(0), List(&[Rows { count: 1, min: 1, row: &[Item(3)] }])], &[Slot(4)])),
        ],
        outputs: &[Slot(4)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // f /r { } ==> val
    Rule {
        name: "eval_rhs_constant",
        fragment: Fragment::base,
        judgement: J::eval_rhs,
        slots: &["f", "val"],
        inputs: &[Node(P::rhs_constant, &[Slot(0)])],
        steps: &[step(Derive(J::eval_f, &[Slot(0), List(&[])], &[Slot(1)]))],
        outputs: &[Slot(1)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // var . l /r { var = rval' } ==> val
    Rule {
        name: "eval_rhs_projection",
        fragment: Fragment::base,
        judgement: J::eval_rhs,
        slots: &["var", "l", "rval'", "val", "rval"],
        inputs: &[Node(P::rhs_projection, &[Slot(0), Slot(1)])],
        steps: &[
            step(Take(Slot(0), Node(P::value_record, &[Slot(2)]))),
            step(Split(Slot(2), &[Row(&[Slot(1), Slot(3)])], Rest::Ignored)),
        ],
        outputs: &[Slot(3)],
        ..Rule::PLAIN
    },
    // { var with l1 = arg1 ; ... ; ln = argn } /r { var = rval' } (.) rval1 (.) ... (.) rvaln ==> rval''
    Rule {
        name: "eval_rhs_update",
        fragment: Fragment::base,
        judgement: J::eval_rhs,
        slots: &["var", "#n", "l#", "arg#", "rval'", "val#", "val#'", "rval", "rval''"],
        inputs: &[
            Node(P::rhs_update, &[Slot(0), List(&[Rows { count: 1, min: 1, row: &[Item(2), Item(3)] }])]),
        ],
        steps: &[
            step(Take(Slot(0), Node(P::value_record, &[Slot(4)]))),
            step(Each(1, &[step(Derive(J::eval_arg, &[Item(3)], &[Item(5)]))])),
            step(Split(Slot(4), &[Rows { count: 1, min: 1, row: &[Item(2), Item(6)] }], Rest::Bound(7))),
            step(Match(Join(P::rval_fields, &[Row(&[Node(P::rval_fields, &[List(&[Rows { count: 1, min: 1, row: &[Item(2), Item(5)] }])])]), Row(&[Slot(7)])]), Slot(8))),
        ],
        outputs: &[Node(P::value_record, &[Slot(8)])],
        ..Rule::PLAIN
    },
    // noop / { } ==> { }
    Rule {
        name: "eval_instr_noop",
        fragment: Fragment::base,
        judgement: J::eval_instr,
        inputs: &[Node(P::instruction_noop, &[])],
        ..Rule::PLAIN
    },
    // I1 ; I2 / rval ==> rval''
    Rule {
        name: "eval_instr_seq",
        fragment: Fragment::base,
        judgement: J::eval_instr,
        slots: &["I1", "I2"],
        inputs: &[Node(P::instruction_seq, &[Slot(0), Slot(1)])],
        steps: &[
            step(Derive(J::eval_instr, &[Slot(0)], &[])),
            step(Derive(J::eval_instr, &[Slot(1)], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // lhs = rhs / rval ==> rval'
    Rule {
        name: "eval_instr_assign",
        fragment: Fragment::base,
        judgement: J::eval_instr,
        slots: &["lhs", "rhs", "val"],
        inputs: &[Node(P::instruction_assign, &[Slot(0), Slot(1)])],
        steps: &[
            step(Derive(J::eval_rhs, &[Slot(1)], &[Slot(2)])),
            step(Derive(J::eval_lhs, &[Slot(0), Slot(2)], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // drop var / { var = val } ==> { }
    Rule {
        name: "eval_instr_drop",
        fragment: Fragment::base,
        judgement: J::eval_instr,
        slots: &["var", "val"],
        inputs: &[Node(P::instruction_drop, &[Slot(0)])],
        steps: &[step(Take(Slot(0), Slot(1)))],
        ..Rule::PLAIN
    },
    // dup : ty => ty' ~> { DUP }
    Rule {
        name: "lower_dup",
        fragment: Fragment::base,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_dup, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_DUP, &[])])])])],
        ..Rule::PLAIN
    },
    // id ~f> f
    Rule {
        name: "sugar_f_primitive",
        fragment: Fragment::base,
        judgement: J::sugar_f,
        slots: &["id", "f"],
        inputs: &[Node(P::f_name, &[Slot(0)])],
        steps: &[
            step(Not(&[step(Test(Formula::formula_is_function, &[Slot(0)]))])),
            step(Match(Call(Function::f_primitive, &[Slot(0)]), Slot(1))),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // :rhs_arg: id ~r> f
    Rule {
        name: "sugar_rhs_constant",
        fragment: Fragment::base,
        judgement: J::sugar_rhs,
        slots: &["id", "f"],
        inputs: &[Node(P::rhs_arg, &[Node(P::arg_var, &[Slot(0)])])],
        steps: &[
            step(Not(&[step(Test(Formula::formula_is_variable, &[Slot(0)]))])),
            step(Not(&[step(Test(Formula::formula_is_function, &[Slot(0)]))])),
            step(Match(Call(Function::f_primitive, &[Slot(0)]), Slot(1))),
            step(Test(Formula::formula_is_nullary, &[Slot(1)])),
        ],
        outputs: &[Node(P::rhs_constant, &[Slot(1)])],
        ..Rule::PLAIN
    },
    // f { } ~r> f
    Rule {
        name: "sugar_rhs_constant_applied",
        fragment: Fragment::base,
        judgement: J::sugar_rhs,
        slots: &["f"],
        inputs: &[
            Node(P::rhs_f, &[Slot(0), List(&[Row(&[Node(P::arg_value, &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])])])]),
        ],
        steps: &[step(Test(Formula::formula_is_nullary, &[Slot(0)]))],
        outputs: &[Node(P::rhs_constant, &[Slot(0)])],
        ..Rule::PLAIN
    },
]
