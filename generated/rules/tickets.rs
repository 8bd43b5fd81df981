// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // G |- ticket ty
    Rule {
        name: "typing_twf_ticket",
        fragment: Fragment::tickets,
        judgement: J::typing_ty_well_formed,
        slots: &["G", "ty"],
        inputs: &[Slot(0), Node(P::ty_ticket, &[Slot(1)])],
        steps: &[
            step(Derive(J::typing_ty_well_formed, &[Slot(0), Slot(1)], &[])),
            worded(Derive(J::typing_attribute, &[Slot(1), Node(P::attribute_comparable, &[])], &[]), Wording { errors: &["the content of a ticket must be comparable"], help: None, hidden: None }),
        ],
        ..Rule::PLAIN
    },
    // ticket ty is attribute
    Rule {
        name: "typing_Tattr_ticket",
        fragment: Fragment::tickets,
        judgement: J::typing_attribute,
        slots: &["ty", "attribute"],
        inputs: &[Node(P::ty_ticket, &[Slot(0)]), Slot(1)],
        steps: &[
            step(Member(&[Slot(1)], List(&[Row(&[Node(P::attribute_passable, &[])]), Row(&[Node(P::attribute_storable, &[])]), Row(&[Node(P::attribute_big_map_storable, &[])])]))),
        ],
        ..Rule::PLAIN
    },
    // G |-a forge arg into ticket ty : { } => ticket ty
    Rule {
        name: "typing_Targ_ticket",
        fragment: Fragment::tickets,
        judgement: J::typing_arg,
        slots: &["G", "arg", "ty", "ty'"],
        inputs: &[Slot(0), Node(P::arg_ticket, &[Slot(1), Slot(2)])],
        steps: &[
            worded(Match(Slot(0), Node(P::context_input, &[])), Wording { errors: &["a ticket cannot be written in a program"], help: Some("make one with `ticket content amount`"), hidden: None }),
            step(Closed(&[step(Derive(J::typing_arg, &[Slot(0), Slot(1)], &[Slot(3)]))])),
        ],
        outputs: &[Node(P::ty_ticket, &[Slot(2)])],
        ..Rule::PLAIN
    },
    // G |-f ticket : ty , nat => option ( ticket ty )
    Rule {
        name: "typing_Tf_ticket",
        fragment: Fragment::tickets,
        judgement: J::typing_f,
        slots: &["G", "ty"],
        inputs: &[
            Slot(0),
            Node(P::f_ticket, &[]),
            List(&[Row(&[Slot(1)]), Row(&[Node(P::ty_nat, &[])])]),
        ],
        steps: &[
            step(Derive(J::typing_ty_well_formed, &[Slot(0), Node(P::ty_ticket, &[Slot(1)])], &[])),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_ticket, &[Slot(1)])])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f read_ticket : ticket ty => pair ( pair address ( pair ty nat ) ) ( ticket ty )
    Rule {
        name: "typing_Tf_read_ticket",
        fragment: Fragment::tickets,
        judgement: J::typing_f,
        slots: &["G", "ty", ""],
        inputs: &[
            Slot(0),
            Node(P::f_read_ticket, &[]),
            List(&[Row(&[Keep(2, &Node(P::ty_ticket, &[Slot(1)]))])]),
        ],
        outputs: &[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Node(P::ty_address, &[])]), Row(&[Name("cdr"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Slot(1)]), Row(&[Name("cdr"), Node(P::ty_nat, &[])])])])])])])])])]), Row(&[Name("cdr"), Slot(2)])])])])],
        expands: &["sugar_ty_pair"],
        ..Rule::PLAIN
    },
    // G |-f split_ticket : ticket ty , pair nat nat => option ( pair ( ticket ty ) ( ticket ty ) )
    Rule {
        name: "typing_Tf_split_ticket",
        fragment: Fragment::tickets,
        judgement: J::typing_f,
        slots: &["G", "ty", ""],
        inputs: &[
            Slot(0),
            Node(P::f_split_ticket, &[]),
            List(&[Row(&[Keep(2, &Node(P::ty_ticket, &[Slot(1)]))]), Row(&[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Node(P::ty_nat, &[])]), Row(&[Name("cdr"), Node(P::ty_nat, &[])])])])])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Slot(2)]), Row(&[Name("cdr"), Slot(2)])])])])])])])])],
        expands: &["sugar_ty_pair", "sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f join_tickets : pair ( ticket ty ) ( ticket ty ) => option ( ticket ty )
    Rule {
        name: "typing_Tf_join_tickets",
        fragment: Fragment::tickets,
        judgement: J::typing_f,
        slots: &["G", "ty", ""],
        inputs: &[
            Slot(0),
            Node(P::f_join_tickets, &[]),
            List(&[Row(&[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Keep(2, &Node(P::ty_ticket, &[Slot(1)]))]), Row(&[Name("cdr"), Node(P::ty_ticket, &[Slot(1)])])])])])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(2)])])])])],
        expands: &["sugar_ty_pair", "sugar_ty_option"],
        ..Rule::PLAIN
    },
    // Ticket val1 val2 z : ty inhabits ticket ty
    Rule {
        name: "typing_Tinh_ticket",
        fragment: Fragment::tickets,
        judgement: J::typing_inhabits,
        slots: &["val1", "val2", "z", "ty"],
        inputs: &[
            Node(P::value_ticket, &[Slot(0), Slot(1), Slot(2), Slot(3)]),
            Node(P::ty_ticket, &[Slot(3)]),
        ],
        steps: &[
            step(Derive(J::typing_inhabits, &[Slot(0), Node(P::ty_address, &[])], &[])),
            step(Derive(J::typing_inhabits, &[Slot(1), Slot(3)], &[])),
            step(Test(Formula::formula_less, &[Number("0"), Slot(2)])),
        ],
        ..Rule::PLAIN
    },
    // forge arg into ticket ty /a { } ==> Ticket val1 val2 z : ty
    Rule {
        name: "eval_arg_ticket",
        fragment: Fragment::tickets,
        judgement: J::eval_arg,
        slots: &["arg", "ty", "val1", "val2", "z"],
        inputs: &[Node(P::arg_ticket, &[Slot(0), Slot(1)])],
        steps: &[
            step(Closed(&[
                step(Derive(J::eval_arg, &[Slot(0)], &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Slot(2)]), Row(&[Name("cdr"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Slot(3)]), Row(&[Name("cdr"), Node(P::value_nat, &[Slot(4)])])])])])])])])])])),
            ])),
        ],
        outputs: &[Node(P::value_ticket, &[Slot(2), Slot(3), Slot(4), Slot(1)])],
        expands: &["sugar_val_pair"],
        ..Rule::PLAIN
    },
    // ticket /f val , Nat 0 ==> none
    Rule {
        name: "eval_f_ticket_zero",
        fragment: Fragment::tickets,
        judgement: J::eval_f,
        priority: 1,
        has_fallback: true,
        slots: &["val"],
        inputs: &[
            Node(P::f_ticket, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Node(P::value_nat, &[Number("0")])])]),
        ],
        outputs: &[Node(P::value_case, &[Name("None"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_none"],
        ..Rule::PLAIN
    },
    // ticket /f val , Nat z ==> some Ticket chain . self_address val z : operand of ticket
    Rule {
        name: "eval_f_ticket",
        fragment: Fragment::tickets,
        judgement: J::eval_f,
        slots: &["val", "z", ""],
        inputs: &[
            Keep(2, &Node(P::f_ticket, &[])),
            List(&[Row(&[Slot(0)]), Row(&[Node(P::value_nat, &[Slot(1)])])]),
        ],
        steps: &[step(Test(Formula::formula_less, &[Number("0"), Slot(1)]))],
        outputs: &[Node(P::value_case, &[Name("Some"), Node(P::value_ticket, &[Call(Function::value_self_address, &[]), Slot(0), Slot(1), Call(Function::ty_operand, &[Slot(2)])])])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // read_ticket /f Ticket val1 val2 z : ty ==> < < val1 , < val2 , Nat z > > , Ticket val1 val2 z : ty >
    Rule {
        name: "eval_f_read_ticket",
        fragment: Fragment::tickets,
        judgement: J::eval_f,
        slots: &["val1", "val2", "z", "ty", ""],
        inputs: &[
            Node(P::f_read_ticket, &[]),
            List(&[Row(&[Keep(4, &Node(P::value_ticket, &[Slot(0), Slot(1), Slot(2), Slot(3)]))])]),
        ],
        outputs: &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Slot(0)]), Row(&[Name("cdr"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Slot(1)]), Row(&[Name("cdr"), Node(P::value_nat, &[Slot(2)])])])])])])])])])]), Row(&[Name("cdr"), Slot(4)])])])])],
        expands: &["sugar_val_pair"],
        ..Rule::PLAIN
    },
    // split_ticket /f Ticket val1 val2 z : ty , < Nat z1 , Nat z2 > ==> none
    Rule {
        name: "eval_f_split_ticket_sum",
        fragment: Fragment::tickets,
        judgement: J::eval_f,
        priority: 2,
        has_fallback: true,
        slots: &["val1", "val2", "z", "ty", "z1", "z2"],
        inputs: &[
            Node(P::f_split_ticket, &[]),
            List(&[Row(&[Node(P::value_ticket, &[Slot(0), Slot(1), Slot(2), Slot(3)])]), Row(&[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Node(P::value_nat, &[Slot(4)])]), Row(&[Name("cdr"), Node(P::value_nat, &[Slot(5)])])])])])])]),
        ],
        steps: &[
            step(Not(&[step(Match(Slot(2), Call(Function::number_plus, &[Slot(4), Slot(5)])))])),
        ],
        outputs: &[Node(P::value_case, &[Name("None"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_pair", "sugar_val_none"],
        ..Rule::PLAIN
    },
    // split_ticket /f val , < Nat z1 , Nat z2 > ==> none
    Rule {
        name: "eval_f_split_ticket_zero",
        fragment: Fragment::tickets,
        judgement: J::eval_f,
        priority: 1,
        has_fallback: true,
        slots: &["val", "z1", "z2"],
        inputs: &[
            Node(P::f_split_ticket, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Node(P::value_nat, &[Slot(1)])]), Row(&[Name("cdr"), Node(P::value_nat, &[Slot(2)])])])])])])]),
        ],
        steps: &[step(Match(Call(Function::number_times, &[Slot(1), Slot(2)]), Number("0")))],
        outputs: &[Node(P::value_case, &[Name("None"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_pair", "sugar_val_none"],
        ..Rule::PLAIN
    },
    // split_ticket /f Ticket val1 val2 z : ty , < Nat z1 , Nat z2 > ==> some < Ticket val1 val2 z1 : ty , Ticket val1 val2 z2 : ty >
    Rule {
        name: "eval_f_split_ticket",
        fragment: Fragment::tickets,
        judgement: J::eval_f,
        slots: &["val1", "val2", "z", "ty", "z1", "z2"],
        inputs: &[
            Node(P::f_split_ticket, &[]),
            List(&[Row(&[Node(P::value_ticket, &[Slot(0), Slot(1), Slot(2), Slot(3)])]), Row(&[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Node(P::value_nat, &[Slot(4)])]), Row(&[Name("cdr"), Node(P::value_nat, &[Slot(5)])])])])])])]),
        ],
        steps: &[
            step(Match(Slot(2), Call(Function::number_plus, &[Slot(4), Slot(5)]))),
            step(Test(Formula::formula_less, &[Number("0"), Call(Function::number_times, &[Slot(4), Slot(5)])])),
        ],
        outputs: &[Node(P::value_case, &[Name("Some"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Node(P::value_ticket, &[Slot(0), Slot(1), Slot(4), Slot(3)])]), Row(&[Name("cdr"), Node(P::value_ticket, &[Slot(0), Slot(1), Slot(5), Slot(3)])])])])])])],
        expands: &["sugar_val_pair", "sugar_val_some"],
        ..Rule::PLAIN
    },
    // join_tickets /f < Ticket val1 val2 z1 : ty , Ticket val1' val2' z2 : ty > ==> some Ticket val1 val2 ( z1 + z2 ) : ty
    Rule {
        name: "eval_f_join_tickets",
        fragment: Fragment::tickets,
        judgement: J::eval_f,
        priority: 1,
        has_fallback: true,
        slots: &["val1", "val2", "z1", "ty", "val1'", "val2'", "z2"],
        inputs: &[
            Node(P::f_join_tickets, &[]),
            List(&[Row(&[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Node(P::value_ticket, &[Slot(0), Slot(1), Slot(2), Slot(3)])]), Row(&[Name("cdr"), Node(P::value_ticket, &[Slot(4), Slot(5), Slot(6), Slot(3)])])])])])])]),
        ],
        steps: &[
            step(Match(Call(Function::number_order, &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Slot(0)]), Row(&[Name("cdr"), Slot(1)])])])]), Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Slot(4)]), Row(&[Name("cdr"), Slot(5)])])])]), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Node(P::ty_address, &[])]), Row(&[Name("cdr"), Slot(3)])])])])]), Number("0"))),
        ],
        outputs: &[Node(P::value_case, &[Name("Some"), Node(P::value_ticket, &[Slot(0), Slot(1), Call(Function::number_plus, &[Slot(2), Slot(6)]), Slot(3)])])],
        expands: &["sugar_val_pair", "sugar_ty_pair", "sugar_val_some"],
        ..Rule::PLAIN
    },
    // join_tickets /f < Ticket val1 val2 z1 : ty , Ticket val1' val2' z2 : ty > ==> none
    Rule {
        name: "eval_f_join_tickets_different",
        fragment: Fragment::tickets,
        judgement: J::eval_f,
        slots: &["val1", "val2", "z1", "ty", "val1'", "val2'", "z2"],
        inputs: &[
            Node(P::f_join_tickets, &[]),
            List(&[Row(&[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Node(P::value_ticket, &[Slot(0), Slot(1), Slot(2), Slot(3)])]), Row(&[Name("cdr"), Node(P::value_ticket, &[Slot(4), Slot(5), Slot(6), Slot(3)])])])])])])]),
        ],
        steps: &[
            step(Not(&[
                step(Match(Call(Function::number_order, &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Slot(0)]), Row(&[Name("cdr"), Slot(1)])])])]), Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Slot(4)]), Row(&[Name("cdr"), Slot(5)])])])]), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Node(P::ty_address, &[])]), Row(&[Name("cdr"), Slot(3)])])])])]), Number("0"))),
            ])),
        ],
        outputs: &[Node(P::value_case, &[Name("None"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_pair", "sugar_ty_pair", "sugar_val_none"],
        ..Rule::PLAIN
    },
    // ticket : ty1 , ty2 => ty' ~> { TICKET }
    Rule {
        name: "lower_ticket",
        fragment: Fragment::tickets,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty'"],
        inputs: &[Node(P::f_ticket, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])]), Slot(2)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_TICKET, &[])])])])],
        ..Rule::PLAIN
    },
    // read_ticket : ty => ty' ~> { READ_TICKET }
    Rule {
        name: "lower_read_ticket",
        fragment: Fragment::tickets,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_read_ticket, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_READ_TICKET, &[])])])])],
        ..Rule::PLAIN
    },
    // split_ticket : ty1 , ty2 => ty' ~> { SPLIT_TICKET }
    Rule {
        name: "lower_split_ticket",
        fragment: Fragment::tickets,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty'"],
        inputs: &[Node(P::f_split_ticket, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])]), Slot(2)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SPLIT_TICKET, &[])])])])],
        ..Rule::PLAIN
    },
    // join_tickets : ty => ty' ~> { JOIN_TICKETS }
    Rule {
        name: "lower_join_tickets",
        fragment: Fragment::tickets,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_join_tickets, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_JOIN_TICKETS, &[])])])])],
        ..Rule::PLAIN
    },
    // ( ( arg1 , arg2 , arg3 ) : ticket ty ) ~a> forge ( ( arg1 , arg2 , arg3 ) : pair address ( pair ty nat ) ) into ticket ty
    Rule {
        name: "sugar_arg_ticket",
        fragment: Fragment::tickets,
        judgement: J::sugar_arg,
        slots: &["arg1", "arg2", "arg3", "ty", ""],
        inputs: &[
            Node(P::arg_ascribed, &[Keep(4, &Node(P::arg_tuple, &[List(&[Row(&[Slot(0)]), Row(&[Slot(1)]), Row(&[Slot(2)])])])), Node(P::ty_ticket, &[Slot(3)])]),
        ],
        outputs: &[Node(P::arg_ticket, &[Node(P::arg_ascribed, &[Slot(4), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Node(P::ty_address, &[])]), Row(&[Name("cdr"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Slot(3)]), Row(&[Name("cdr"), Node(P::ty_nat, &[])])])])])])])])])]), Slot(3)])],
        expands: &["sugar_ty_pair"],
        ..Rule::PLAIN
    },
]
