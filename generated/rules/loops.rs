// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // list ty yields ty
    Rule {
        name: "typing_Telem_list",
        fragment: Fragment::loops,
        judgement: J::typing_elements,
        slots: &["ty"],
        inputs: &[Node(P::ty_list, &[Slot(0)])],
        outputs: &[Slot(0)],
        ..Rule::PLAIN
    },
    // set ty yields ty
    Rule {
        name: "typing_Telem_set",
        fragment: Fragment::loops,
        judgement: J::typing_elements,
        slots: &["ty"],
        inputs: &[Node(P::ty_set, &[Slot(0)])],
        outputs: &[Slot(0)],
        ..Rule::PLAIN
    },
    // G |- loop var do I done : { var : bool } (.) rty => rty
    Rule {
        name: "typing_T_loop",
        fragment: Fragment::loops,
        judgement: J::typing_instr,
        slots: &["G", "var", "I"],
        inputs: &[Slot(0), Node(P::instruction_loop, &[Slot(1), Slot(2)])],
        steps: &[
            worded(Take(Slot(1), Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])])), Wording { errors: &["`loop` needs a `bool`, but `$var` has type `$found`"], help: None, hidden: None }),
            step(Invariant(&[
                step(Derive(J::typing_instr, &[Slot(0), Slot(2)], &[])),
                step(Collect(Slot(1), Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])]))),
            ])),
        ],
        wording: Wording { errors: &["`loop` needs a `bool`, but `$var` has type `$found`"], help: None, hidden: None },
        expands: &["sugar_ty_bool"],
        ..Rule::PLAIN
    },
    // G |- for x in arg do I done : rty (.) rty' => rty'
    Rule {
        name: "typing_T_for",
        fragment: Fragment::loops,
        judgement: J::typing_instr,
        slots: &["G", "x", "arg", "I", "ty", "ty'"],
        inputs: &[Slot(0), Node(P::instruction_for, &[Slot(1), Slot(2), Slot(3)])],
        steps: &[
            step(Derive(J::typing_arg, &[Slot(0), Slot(2)], &[Slot(4)])),
            step(Derive(J::typing_elements, &[Slot(4)], &[Slot(5)])),
            step(Invariant(&[
                step(Put(Slot(1), Slot(5))),
                step(Derive(J::typing_instr, &[Slot(0), Slot(3)], &[])),
            ])),
        ],
        ..Rule::PLAIN
    },
    // G |- for x |-> x' in arg do I done : rty (.) rty' => rty'
    Rule {
        name: "typing_T_for_entries",
        fragment: Fragment::loops,
        judgement: J::typing_instr,
        slots: &["G", "x", "x'", "arg", "I", "ty", "ty'"],
        inputs: &[Slot(0), Node(P::instruction_for_entries, &[Slot(1), Slot(2), Slot(3), Slot(4)])],
        steps: &[
            worded(Derive(J::typing_arg, &[Slot(0), Slot(3)], &[Node(P::ty_map, &[Slot(5), Slot(6)])]), Wording { errors: &["`for k |-> v in` needs a map, but this has type `$found`"], help: None, hidden: None }),
            step(Invariant(&[
                step(Put(Slot(1), Slot(5))),
                step(Put(Slot(2), Slot(6))),
                step(Derive(J::typing_instr, &[Slot(0), Slot(4)], &[])),
            ])),
        ],
        ..Rule::PLAIN
    },
    // G |-r loop_left x in var do I done : { var : or ty ty' } => ty'
    Rule {
        name: "typing_Trhs_loop_left",
        fragment: Fragment::loops,
        judgement: J::typing_rhs,
        slots: &["G", "x", "var", "I", "ty", "ty'"],
        inputs: &[Slot(0), Node(P::rhs_loop_left, &[Slot(1), Slot(2), Slot(3)])],
        steps: &[
            worded(Take(Slot(2), Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("Left"), Slot(4)]), Row(&[Name("Right"), Slot(5)])])])])), Wording { errors: &["`loop_left` needs an `or`, but `$var` has type `$found`"], help: None, hidden: None }),
            step(Invariant(&[
                step(Put(Slot(1), Slot(4))),
                step(Derive(J::typing_instr, &[Slot(0), Slot(3)], &[])),
                step(Collect(Slot(2), Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("Left"), Slot(4)]), Row(&[Name("Right"), Slot(5)])])])]))),
            ])),
        ],
        outputs: &[Slot(5)],
        wording: Wording { errors: &["`loop_left` needs an `or`, but `$var` has type `$found`"], help: None, hidden: None },
        expands: &["sugar_ty_or"],
        ..Rule::PLAIN
    },
    // G |-r map x in arg do rhs done : rty => list ty'
    Rule {
        name: "typing_Trhs_map_list",
        fragment: Fragment::loops,
        judgement: J::typing_rhs,
        slots: &["G", "x", "arg", "rhs", "ty", "ty'"],
        inputs: &[Slot(0), Node(P::rhs_map, &[Slot(1), Slot(2), Slot(3)])],
        steps: &[
            worded(Derive(J::typing_arg, &[Slot(0), Slot(2)], &[Node(P::ty_list, &[Slot(4)])]), Wording { errors: &["`map x in` needs a list or an option, but this has type `$found`"], help: None, hidden: None }),
            worded(Closed(&[
                worded(Put(Slot(1), Slot(4)), Wording { errors: &[], help: Some("a body that is an instruction sees every variable: `map $x -> y in ... do y = ... done`"), hidden: Some("the body of `map` names only its own variables, and `$variable` is not one") }),
                worded(Derive(J::typing_rhs, &[Slot(0), Slot(3)], &[Slot(5)]), Wording { errors: &[], help: Some("a body that is an instruction sees every variable: `map $x -> y in ... do y = ... done`"), hidden: Some("the body of `map` names only its own variables, and `$variable` is not one") }),
            ]), Wording { errors: &[], help: Some("a body that is an instruction sees every variable: `map $x -> y in ... do y = ... done`"), hidden: Some("the body of `map` names only its own variables, and `$variable` is not one") }),
        ],
        outputs: &[Node(P::ty_list, &[Slot(5)])],
        ..Rule::PLAIN
    },
    // G |-r map x in arg do rhs done : rty => option ty'
    Rule {
        name: "typing_Trhs_map_option",
        fragment: Fragment::loops,
        judgement: J::typing_rhs,
        priority: 1,
        has_fallback: true,
        slots: &["G", "x", "arg", "rhs", "ty", "ty'"],
        inputs: &[Slot(0), Node(P::rhs_map, &[Slot(1), Slot(2), Slot(3)])],
        steps: &[
            step(Derive(J::typing_arg, &[Slot(0), Slot(2)], &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(4)])])])])])),
            worded(Closed(&[
                worded(Put(Slot(1), Slot(4)), Wording { errors: &[], help: Some("a body that is an instruction sees every variable: `map $x -> y in ... do y = ... done`"), hidden: Some("the body of `map` names only its own variables, and `$variable` is not one") }),
                worded(Derive(J::typing_rhs, &[Slot(0), Slot(3)], &[Slot(5)]), Wording { errors: &[], help: Some("a body that is an instruction sees every variable: `map $x -> y in ... do y = ... done`"), hidden: Some("the body of `map` names only its own variables, and `$variable` is not one") }),
            ]), Wording { errors: &[], help: Some("a body that is an instruction sees every variable: `map $x -> y in ... do y = ... done`"), hidden: Some("the body of `map` names only its own variables, and `$variable` is not one") }),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(5)])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-r map x |-> x' in arg do rhs done : rty => map ty1 ty'
    Rule {
        name: "typing_Trhs_map_entries",
        fragment: Fragment::loops,
        judgement: J::typing_rhs,
        slots: &["G", "x", "x'", "arg", "rhs", "ty1", "ty2", "ty'"],
        inputs: &[Slot(0), Node(P::rhs_map_entries, &[Slot(1), Slot(2), Slot(3), Slot(4)])],
        steps: &[
            worded(Derive(J::typing_arg, &[Slot(0), Slot(3)], &[Node(P::ty_map, &[Slot(5), Slot(6)])]), Wording { errors: &["`map k |-> v in` needs a map, but this has type `$found`"], help: None, hidden: None }),
            worded(Closed(&[
                worded(Put(Slot(1), Slot(5)), Wording { errors: &[], help: Some("a body that is an instruction sees every variable: `map $x |-> $x' -> y in ... do y = ... done`"), hidden: Some("the body of `map` names only its own variables, and `$variable` is not one") }),
                worded(Put(Slot(2), Slot(6)), Wording { errors: &[], help: Some("a body that is an instruction sees every variable: `map $x |-> $x' -> y in ... do y = ... done`"), hidden: Some("the body of `map` names only its own variables, and `$variable` is not one") }),
                worded(Derive(J::typing_rhs, &[Slot(0), Slot(4)], &[Slot(7)]), Wording { errors: &[], help: Some("a body that is an instruction sees every variable: `map $x |-> $x' -> y in ... do y = ... done`"), hidden: Some("the body of `map` names only its own variables, and `$variable` is not one") }),
            ]), Wording { errors: &[], help: Some("a body that is an instruction sees every variable: `map $x |-> $x' -> y in ... do y = ... done`"), hidden: Some("the body of `map` names only its own variables, and `$variable` is not one") }),
        ],
        outputs: &[Node(P::ty_map, &[Slot(5), Slot(7)])],
        ..Rule::PLAIN
    },
    // G |-r map x -> var in arg do I done : rty => list ty'
    Rule {
        name: "typing_Trhs_map_block_list",
        fragment: Fragment::loops,
        judgement: J::typing_rhs,
        slots: &["G", "x", "var", "arg", "I", "ty", "ty'"],
        inputs: &[Slot(0), Node(P::rhs_map_block, &[Slot(1), Slot(2), Slot(3), Slot(4)])],
        steps: &[
            worded(Derive(J::typing_arg, &[Slot(0), Slot(3)], &[Node(P::ty_list, &[Slot(5)])]), Wording { errors: &["`map x -> y in` needs a list or an option, but this has type `$found`"], help: None, hidden: None }),
            step(Invariant(&[
                step(Put(Slot(1), Slot(5))),
                step(Derive(J::typing_instr, &[Slot(0), Slot(4)], &[])),
                step(Collect(Slot(2), Slot(6))),
            ])),
        ],
        outputs: &[Node(P::ty_list, &[Slot(6)])],
        ..Rule::PLAIN
    },
    // G |-r map x -> var in arg do I done : rty => option ty'
    Rule {
        name: "typing_Trhs_map_block_option",
        fragment: Fragment::loops,
        judgement: J::typing_rhs,
        priority: 1,
        has_fallback: true,
        slots: &["G", "x", "var", "arg", "I", "ty", "ty'"],
        inputs: &[Slot(0), Node(P::rhs_map_block, &[Slot(1), Slot(2), Slot(3), Slot(4)])],
        steps: &[
            step(Derive(J::typing_arg, &[Slot(0), Slot(3)], &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(5)])])])])])),
            step(Invariant(&[
                step(Put(Slot(1), Slot(5))),
                step(Derive(J::typing_instr, &[Slot(0), Slot(4)], &[])),
                step(Collect(Slot(2), Slot(6))),
            ])),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(6)])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-r map x |-> x' -> var in arg do I done : rty => map ty1 ty'
    Rule {
        name: "typing_Trhs_map_entries_block",
        fragment: Fragment::loops,
        judgement: J::typing_rhs,
        slots: &["G", "x", "x'", "var", "arg", "I", "ty1", "ty2", "ty'"],
        inputs: &[
            Slot(0),
            Node(P::rhs_map_entries_block, &[Slot(1), Slot(2), Slot(3), Slot(4), Slot(5)]),
        ],
        steps: &[
            worded(Derive(J::typing_arg, &[Slot(0), Slot(4)], &[Node(P::ty_map, &[Slot(6), Slot(7)])]), Wording { errors: &["`map k |-> v -> y in` needs a map, but this has type `$found`"], help: None, hidden: None }),
            step(Invariant(&[
                step(Put(Slot(1), Slot(6))),
                step(Put(Slot(2), Slot(7))),
                step(Derive(J::typing_instr, &[Slot(0), Slot(5)], &[])),
                step(Collect(Slot(3), Slot(8))),
            ])),
        ],
        outputs: &[Node(P::ty_map, &[Slot(6), Slot(8)])],
        ..Rule::PLAIN
    },
    // each x in Nil do I / rval ==> rval
    Rule {
        name: "eval_each_nil",
        fragment: Fragment::loops,
        judgement: J::eval_each,
        slots: &["x", "I"],
        inputs: &[Slot(0), Node(P::value_nil, &[]), Slot(1)],
        ..Rule::PLAIN
    },
    // each x in Cons val val' do I / rval ==> rval''
    Rule {
        name: "eval_each_cons",
        fragment: Fragment::loops,
        judgement: J::eval_each,
        slots: &["x", "val", "val'", "I"],
        inputs: &[Slot(0), Node(P::value_cons, &[Slot(1), Slot(2)]), Slot(3)],
        steps: &[
            step(Put(Slot(0), Slot(1))),
            step(Derive(J::eval_instr, &[Slot(3)], &[])),
            step(Derive(J::eval_each, &[Slot(0), Slot(2), Slot(3)], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // each x in Set table do I / rval ==> rval'
    Rule {
        name: "eval_each_set",
        fragment: Fragment::loops,
        judgement: J::eval_each,
        slots: &["x", "table", "I"],
        inputs: &[Slot(0), Node(P::value_set, &[Slot(1)]), Slot(2)],
        steps: &[
            step(Derive(J::eval_each, &[Slot(0), Call(Function::value_keys, &[Slot(1)]), Slot(2)], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // each x |-> x' in Nil do I / rval ==> rval
    Rule {
        name: "eval_each_entry_nil",
        fragment: Fragment::loops,
        judgement: J::eval_each_entry,
        slots: &["x", "x'", "I"],
        inputs: &[Slot(0), Slot(1), Node(P::value_nil, &[]), Slot(2)],
        ..Rule::PLAIN
    },
    // each x |-> x' in Cons < val1 , val2 > val do I / rval ==> rval''
    Rule {
        name: "eval_each_entry_cons",
        fragment: Fragment::loops,
        judgement: J::eval_each_entry,
        slots: &["x", "x'", "val1", "val2", "val", "I"],
        inputs: &[
            Slot(0),
            Slot(1),
            Node(P::value_cons, &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Slot(2)]), Row(&[Name("cdr"), Slot(3)])])])]), Slot(4)]),
            Slot(5),
        ],
        steps: &[
            step(Put(Slot(0), Slot(2))),
            step(Put(Slot(1), Slot(3))),
            step(Derive(J::eval_instr, &[Slot(5)], &[])),
            step(Derive(J::eval_each_entry, &[Slot(0), Slot(1), Slot(4), Slot(5)], &[])),
        ],
        ending: Ending::Tail,
        expands: &["sugar_val_pair"],
        ..Rule::PLAIN
    },
    // image of Nil under x -> rhs onto val ==> reversed val
    Rule {
        name: "eval_image_nil",
        fragment: Fragment::loops,
        judgement: J::eval_image,
        slots: &["x", "rhs", "val"],
        inputs: &[Node(P::value_nil, &[]), Slot(0), Slot(1), Slot(2)],
        outputs: &[Call(Function::value_reversed, &[Slot(2)])],
        ..Rule::PLAIN
    },
    // image of Cons val1 val2 under x -> rhs onto val ==> val'
    Rule {
        name: "eval_image_cons",
        fragment: Fragment::loops,
        judgement: J::eval_image,
        slots: &["val1", "val2", "x", "rhs", "val", "val1'", "val'"],
        inputs: &[Node(P::value_cons, &[Slot(0), Slot(1)]), Slot(2), Slot(3), Slot(4)],
        steps: &[
            step(Closed(&[step(Put(Slot(2), Slot(0))), step(Derive(J::eval_rhs, &[Slot(3)], &[Slot(5)]))])),
            step(Derive(J::eval_image, &[Slot(1), Slot(2), Slot(3), Node(P::value_cons, &[Slot(5), Slot(4)])], &[Slot(6)])),
        ],
        outputs: &[Slot(6)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // image of none under x -> rhs onto Nil ==> none
    Rule {
        name: "eval_image_none",
        fragment: Fragment::loops,
        judgement: J::eval_image,
        slots: &["x", "rhs", ""],
        inputs: &[
            Keep(2, &Node(P::value_case, &[Name("None"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])),
            Slot(0),
            Slot(1),
            Node(P::value_nil, &[]),
        ],
        outputs: &[Slot(2)],
        expands: &["sugar_val_none"],
        ..Rule::PLAIN
    },
    // image of some val under x -> rhs onto Nil ==> some val'
    Rule {
        name: "eval_image_some",
        fragment: Fragment::loops,
        judgement: J::eval_image,
        slots: &["val", "x", "rhs", "val'"],
        inputs: &[
            Node(P::value_case, &[Name("Some"), Slot(0)]),
            Slot(1),
            Slot(2),
            Node(P::value_nil, &[]),
        ],
        steps: &[
            step(Closed(&[step(Put(Slot(1), Slot(0))), step(Derive(J::eval_rhs, &[Slot(2)], &[Slot(3)]))])),
        ],
        outputs: &[Node(P::value_case, &[Name("Some"), Slot(3)])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // image of Nil under x |-> x' -> rhs onto table ==> table
    Rule {
        name: "eval_image_entry_nil",
        fragment: Fragment::loops,
        judgement: J::eval_image_entry,
        slots: &["x", "x'", "rhs", "table"],
        inputs: &[Node(P::value_nil, &[]), Slot(0), Slot(1), Slot(2), Slot(3)],
        outputs: &[Slot(3)],
        ..Rule::PLAIN
    },
    // image of Cons < val1 , val2 > val under x |-> x' -> rhs onto table ==> table'
    Rule {
        name: "eval_image_entry_cons",
        fragment: Fragment::loops,
        judgement: J::eval_image_entry,
        slots: &["val1", "val2", "val", "x", "x'", "rhs", "table", "val'", "table'"],
        inputs: &[
            Node(P::value_cons, &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Slot(0)]), Row(&[Name("cdr"), Slot(1)])])])]), Slot(2)]),
            Slot(3),
            Slot(4),
            Slot(5),
            Slot(6),
        ],
        steps: &[
            step(Closed(&[
                step(Put(Slot(3), Slot(0))),
                step(Put(Slot(4), Slot(1))),
                step(Derive(J::eval_rhs, &[Slot(5)], &[Slot(7)])),
            ])),
            step(Derive(J::eval_image_entry, &[Slot(2), Slot(3), Slot(4), Slot(5), Call(Function::table_insert, &[Slot(6), Slot(0), Slot(7)])], &[Slot(8)])),
        ],
        outputs: &[Slot(8)],
        ending: Ending::Tail,
        expands: &["sugar_val_pair"],
        ..Rule::PLAIN
    },
    // results of Nil under x -> var do I onto val / { } ==> reversed val
    Rule {
        name: "eval_results_nil",
        fragment: Fragment::loops,
        judgement: J::eval_results,
        slots: &["x", "var", "I", "val"],
        inputs: &[Node(P::value_nil, &[]), Slot(0), Slot(1), Slot(2), Slot(3)],
        outputs: &[Call(Function::value_reversed, &[Slot(3)])],
        ..Rule::PLAIN
    },
    // results of Cons val1 val2 under x -> var do I onto val / rval ==> val'
    Rule {
        name: "eval_results_cons",
        fragment: Fragment::loops,
        judgement: J::eval_results,
        slots: &["val1", "val2", "x", "var", "I", "val", "val1'", "val'"],
        inputs: &[Node(P::value_cons, &[Slot(0), Slot(1)]), Slot(2), Slot(3), Slot(4), Slot(5)],
        steps: &[
            step(Put(Slot(2), Slot(0))),
            step(Derive(J::eval_instr, &[Slot(4)], &[])),
            step(Collect(Slot(3), Slot(6))),
            step(Derive(J::eval_results, &[Slot(1), Slot(2), Slot(3), Slot(4), Node(P::value_cons, &[Slot(6), Slot(5)])], &[Slot(7)])),
        ],
        outputs: &[Slot(7)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // results of none under x -> var do I onto Nil / { } ==> none
    Rule {
        name: "eval_results_none",
        fragment: Fragment::loops,
        judgement: J::eval_results,
        slots: &["x", "var", "I", ""],
        inputs: &[
            Keep(3, &Node(P::value_case, &[Name("None"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])),
            Slot(0),
            Slot(1),
            Slot(2),
            Node(P::value_nil, &[]),
        ],
        outputs: &[Slot(3)],
        expands: &["sugar_val_none"],
        ..Rule::PLAIN
    },
    // results of some val under x -> var do I onto Nil / rval ==> some val'
    Rule {
        name: "eval_results_some",
        fragment: Fragment::loops,
        judgement: J::eval_results,
        slots: &["val", "x", "var", "I", "", "val'"],
        inputs: &[
            Node(P::value_case, &[Name("Some"), Slot(0)]),
            Slot(1),
            Slot(2),
            Slot(3),
            Keep(4, &Node(P::value_nil, &[])),
        ],
        steps: &[
            step(Derive(J::eval_results, &[Node(P::value_cons, &[Slot(0), Slot(4)]), Slot(1), Slot(2), Slot(3), Slot(4)], &[Node(P::value_cons, &[Slot(5), Node(P::value_nil, &[])])])),
        ],
        outputs: &[Node(P::value_case, &[Name("Some"), Slot(5)])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // results of Nil under x |-> x' -> var do I onto table / { } ==> table
    Rule {
        name: "eval_results_entry_nil",
        fragment: Fragment::loops,
        judgement: J::eval_results_entry,
        slots: &["x", "x'", "var", "I", "table"],
        inputs: &[Node(P::value_nil, &[]), Slot(0), Slot(1), Slot(2), Slot(3), Slot(4)],
        outputs: &[Slot(4)],
        ..Rule::PLAIN
    },
    // results of Cons < val1 , val2 > val under x |-> x' -> var do I onto table / rval ==> table'
    Rule {
        name: "eval_results_entry_cons",
        fragment: Fragment::loops,
        judgement: J::eval_results_entry,
        slots: &["val1", "val2", "val", "x", "x'", "var", "I", "table", "val'", "table'"],
        inputs: &[
            Node(P::value_cons, &[Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("car"), Slot(0)]), Row(&[Name("cdr"), Slot(1)])])])]), Slot(2)]),
            Slot(3),
            Slot(4),
            Slot(5),
            Slot(6),
            Slot(7),
        ],
        steps: &[
            step(Put(Slot(3), Slot(0))),
            step(Put(Slot(4), Slot(1))),
            step(Derive(J::eval_instr, &[Slot(6)], &[])),
            step(Collect(Slot(5), Slot(8))),
            step(Derive(J::eval_results_entry, &[Slot(2), Slot(3), Slot(4), Slot(5), Slot(6), Call(Function::table_insert, &[Slot(7), Slot(0), Slot(8)])], &[Slot(9)])),
        ],
        outputs: &[Slot(9)],
        ending: Ending::Tail,
        expands: &["sugar_val_pair"],
        ..Rule::PLAIN
    },
    // loop_left x in var do I done /r { var = Case Right val } ==> val
    Rule {
        name: "eval_rhs_loop_left_stop",
        fragment: Fragment::loops,
        judgement: J::eval_rhs,
        priority: 1,
        has_fallback: true,
        slots: &["x", "var", "I", "val"],
        inputs: &[Node(P::rhs_loop_left, &[Slot(0), Slot(1), Slot(2)])],
        steps: &[step(Take(Slot(1), Node(P::value_case, &[Name("Right"), Slot(3)])))],
        outputs: &[Slot(3)],
        ..Rule::PLAIN
    },
    // loop_left x in var do I done /r { var = Case Left val } ==> val'
    Rule {
        name: "eval_rhs_loop_left",
        fragment: Fragment::loops,
        judgement: J::eval_rhs,
        slots: &["x", "var", "I", "val", "", "val'"],
        inputs: &[Keep(4, &Node(P::rhs_loop_left, &[Slot(0), Slot(1), Slot(2)]))],
        steps: &[
            step(Take(Slot(1), Node(P::value_case, &[Name("Left"), Slot(3)]))),
            step(Put(Slot(0), Slot(3))),
            step(Derive(J::eval_instr, &[Slot(2)], &[])),
            step(Derive(J::eval_rhs, &[Slot(4)], &[Slot(5)])),
        ],
        outputs: &[Slot(5)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // map x in arg do rhs done /r rval ==> val'
    Rule {
        name: "eval_rhs_map",
        fragment: Fragment::loops,
        judgement: J::eval_rhs,
        slots: &["x", "arg", "rhs", "val", "val'"],
        inputs: &[Node(P::rhs_map, &[Slot(0), Slot(1), Slot(2)])],
        steps: &[
            step(Derive(J::eval_arg, &[Slot(1)], &[Slot(3)])),
            step(Derive(J::eval_image, &[Slot(3), Slot(0), Slot(2), Node(P::value_nil, &[])], &[Slot(4)])),
        ],
        outputs: &[Slot(4)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // map x |-> x' in arg do rhs done /r rval ==> Map table'
    Rule {
        name: "eval_rhs_map_entries",
        fragment: Fragment::loops,
        judgement: J::eval_rhs,
        slots: &["x", "x'", "arg", "rhs", "table", "table'"],
        inputs: &[Node(P::rhs_map_entries, &[Slot(0), Slot(1), Slot(2), Slot(3)])],
        steps: &[
            step(Derive(J::eval_arg, &[Slot(2)], &[Node(P::value_map, &[Slot(4)])])),
            step(Derive(J::eval_image_entry, &[Call(Function::value_bindings, &[Slot(4)]), Slot(0), Slot(1), Slot(3), Slot(4)], &[Slot(5)])),
        ],
        outputs: &[Node(P::value_map, &[Slot(5)])],
        ..Rule::PLAIN
    },
    // map x -> var in arg do I done /r rval ==> val'
    Rule {
        name: "eval_rhs_map_block",
        fragment: Fragment::loops,
        judgement: J::eval_rhs,
        slots: &["x", "var", "arg", "I", "val", "val'"],
        inputs: &[Node(P::rhs_map_block, &[Slot(0), Slot(1), Slot(2), Slot(3)])],
        steps: &[
            step(Derive(J::eval_arg, &[Slot(2)], &[Slot(4)])),
            step(Derive(J::eval_results, &[Slot(4), Slot(0), Slot(1), Slot(3), Node(P::value_nil, &[])], &[Slot(5)])),
        ],
        outputs: &[Slot(5)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // map x |-> x' -> var in arg do I done /r rval ==> Map table'
    Rule {
        name: "eval_rhs_map_entries_block",
        fragment: Fragment::loops,
        judgement: J::eval_rhs,
        slots: &["x", "x'", "var", "arg", "I", "table", "table'"],
        inputs: &[Node(P::rhs_map_entries_block, &[Slot(0), Slot(1), Slot(2), Slot(3), Slot(4)])],
        steps: &[
            step(Derive(J::eval_arg, &[Slot(3)], &[Node(P::value_map, &[Slot(5)])])),
            step(Derive(J::eval_results_entry, &[Call(Function::value_bindings, &[Slot(5)]), Slot(0), Slot(1), Slot(2), Slot(4), Slot(5)], &[Slot(6)])),
        ],
        outputs: &[Node(P::value_map, &[Slot(6)])],
        ..Rule::PLAIN
    },
    // loop var do I done / { var = false } ==> { }
    Rule {
        name: "eval_instr_loop_stop",
        fragment: Fragment::loops,
        judgement: J::eval_instr,
        priority: 1,
        has_fallback: true,
        slots: &["var", "I"],
        inputs: &[Node(P::instruction_loop, &[Slot(0), Slot(1)])],
        steps: &[
            step(Take(Slot(0), Node(P::value_case, &[Name("False"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])]))),
        ],
        expands: &["sugar_val_false"],
        ..Rule::PLAIN
    },
    // loop var do I done / { var = true } (.) rval ==> rval''
    Rule {
        name: "eval_instr_loop",
        fragment: Fragment::loops,
        judgement: J::eval_instr,
        slots: &["var", "I", ""],
        inputs: &[Keep(2, &Node(P::instruction_loop, &[Slot(0), Slot(1)]))],
        steps: &[
            step(Take(Slot(0), Node(P::value_case, &[Name("True"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])]))),
            step(Derive(J::eval_instr, &[Slot(1)], &[])),
            step(Derive(J::eval_instr, &[Slot(2)], &[])),
        ],
        ending: Ending::Tail,
        expands: &["sugar_val_true"],
        ..Rule::PLAIN
    },
    // for x in arg do I done / rval (.) rval' ==> rval''
    Rule {
        name: "eval_instr_for",
        fragment: Fragment::loops,
        judgement: J::eval_instr,
        slots: &["x", "arg", "I", "val"],
        inputs: &[Node(P::instruction_for, &[Slot(0), Slot(1), Slot(2)])],
        steps: &[
            step(Derive(J::eval_arg, &[Slot(1)], &[Slot(3)])),
            step(Derive(J::eval_each, &[Slot(0), Slot(3), Slot(2)], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // for x |-> x' in arg do I done / rval (.) rval' ==> rval''
    Rule {
        name: "eval_instr_for_entries",
        fragment: Fragment::loops,
        judgement: J::eval_instr,
        slots: &["x", "x'", "arg", "I", "table"],
        inputs: &[Node(P::instruction_for_entries, &[Slot(0), Slot(1), Slot(2), Slot(3)])],
        steps: &[
            step(Derive(J::eval_arg, &[Slot(2)], &[Node(P::value_map, &[Slot(4)])])),
            step(Derive(J::eval_each_entry, &[Slot(0), Slot(1), Call(Function::value_bindings, &[Slot(4)]), Slot(3)], &[])),
        ],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // loop_left x in var do I done ~i> _ = loop_left x in var do I done
    Rule {
        name: "sugar_instr_loop_left",
        fragment: Fragment::loops,
        judgement: J::sugar_instr,
        slots: &["x", "var", "I"],
        inputs: &[Node(P::instruction_loop_left, &[Slot(0), Slot(1), Slot(2)])],
        outputs: &[Node(P::instruction_assign, &[Node(P::lhs_var, &[Name("_")]), Node(P::rhs_loop_left, &[Slot(0), Slot(1), Slot(2)])])],
        ..Rule::PLAIN
    },
]
