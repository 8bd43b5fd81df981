// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // String s spells timestamp
    Rule {
        name: "shape_spells_string_timestamp",
        fragment: Fragment::strings,
        judgement: J::shape_spells,
        slots: &["s"],
        inputs: &[Node(P::value_string, &[Slot(0)]), Node(P::ty_timestamp, &[])],
        ..Rule::PLAIN
    },
    // G |- string
    Rule {
        name: "typing_twf_string",
        fragment: Fragment::strings,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_string, &[])],
        ..Rule::PLAIN
    },
    // string is attribute
    Rule {
        name: "typing_Tattr_string",
        fragment: Fragment::strings,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_string, &[]), Slot(0)],
        ..Rule::PLAIN
    },
    // G |-v String s : string
    Rule {
        name: "typing_Tval_string",
        fragment: Fragment::strings,
        judgement: J::typing_val,
        slots: &["G", "s"],
        inputs: &[Slot(0), Node(P::value_string, &[Slot(1)])],
        steps: &[step(Test(Formula::formula_is_printable, &[Slot(1)]))],
        outputs: &[Node(P::ty_string, &[])],
        ..Rule::PLAIN
    },
    // G |-f size : string => nat
    Rule {
        name: "typing_Tf_size_string",
        fragment: Fragment::strings,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_size, &[]), List(&[Row(&[Node(P::ty_string, &[])])])],
        outputs: &[Node(P::ty_nat, &[])],
        ..Rule::PLAIN
    },
    // G |-f concat : string , string => string
    Rule {
        name: "typing_Tf_concat_string",
        fragment: Fragment::strings,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_concat, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_string, &[]))]), Row(&[Node(P::ty_string, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f concat : list string => string
    Rule {
        name: "typing_Tf_concat_strings",
        fragment: Fragment::strings,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_concat, &[]),
            List(&[Row(&[Node(P::ty_list, &[Keep(1, &Node(P::ty_string, &[]))])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f slice : nat , nat , string => option string
    Rule {
        name: "typing_Tf_slice_string",
        fragment: Fragment::strings,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_slice, &[]),
            List(&[Row(&[Node(P::ty_nat, &[])]), Row(&[Node(P::ty_nat, &[])]), Row(&[Keep(1, &Node(P::ty_string, &[]))])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(1)])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // String s inhabits string
    Rule {
        name: "typing_Tinh_string",
        fragment: Fragment::strings,
        judgement: J::typing_inhabits,
        slots: &["s"],
        inputs: &[Node(P::value_string, &[Slot(0)]), Node(P::ty_string, &[])],
        steps: &[step(Test(Formula::formula_is_printable, &[Slot(0)]))],
        ..Rule::PLAIN
    },
    // size /f String s ==> Nat characters s
    Rule {
        name: "eval_f_size_string",
        fragment: Fragment::strings,
        judgement: J::eval_f,
        slots: &["s"],
        inputs: &[Node(P::f_size, &[]), List(&[Row(&[Node(P::value_string, &[Slot(0)])])])],
        outputs: &[Node(P::value_nat, &[Call(Function::number_characters, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // concat /f String s1 , String s2 ==> String ( s1 ^ s2 )
    Rule {
        name: "eval_f_concat_string",
        fragment: Fragment::strings,
        judgement: J::eval_f,
        slots: &["s1", "s2"],
        inputs: &[
            Node(P::f_concat, &[]),
            List(&[Row(&[Node(P::value_string, &[Slot(0)])]), Row(&[Node(P::value_string, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_string, &[Call(Function::text_append, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // concat /f val ==> joined val at operand of concat
    Rule {
        name: "eval_f_concat_list",
        fragment: Fragment::strings,
        judgement: J::eval_f,
        slots: &["val", ""],
        inputs: &[Keep(1, &Node(P::f_concat, &[])), List(&[Row(&[Slot(0)])])],
        outputs: &[Call(Function::value_joined, &[Slot(0), Call(Function::ty_operand, &[Slot(1)])])],
        ..Rule::PLAIN
    },
    // slice /f Nat z1 , Nat z2 , String s ==> some String substring s from z1 for z2
    Rule {
        name: "eval_f_slice_string",
        fragment: Fragment::strings,
        judgement: J::eval_f,
        priority: 1,
        has_fallback: true,
        slots: &["z1", "z2", "s"],
        inputs: &[
            Node(P::f_slice, &[]),
            List(&[Row(&[Node(P::value_nat, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])]), Row(&[Node(P::value_string, &[Slot(2)])])]),
        ],
        steps: &[
            step(Test(Formula::formula_less, &[Slot(0), Call(Function::number_characters, &[Slot(2)])])),
            step(Test(Formula::formula_at_most, &[Call(Function::number_plus, &[Slot(0), Slot(1)]), Call(Function::number_characters, &[Slot(2)])])),
        ],
        outputs: &[Node(P::value_case, &[Name("Some"), Node(P::value_string, &[Call(Function::text_substring, &[Slot(2), Slot(0), Slot(1)])])])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // slice /f Nat z1 , Nat z2 , String s ==> none
    Rule {
        name: "eval_f_slice_string_outside",
        fragment: Fragment::strings,
        judgement: J::eval_f,
        slots: &["z1", "z2", "s"],
        inputs: &[
            Node(P::f_slice, &[]),
            List(&[Row(&[Node(P::value_nat, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])]), Row(&[Node(P::value_string, &[Slot(2)])])]),
        ],
        steps: &[
            step(Test(Formula::formula_at_most, &[Call(Function::number_characters, &[Slot(2)]), Call(Function::number_plus, &[Slot(0), Slot(1)])])),
        ],
        outputs: &[Node(P::value_case, &[Name("None"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_none"],
        ..Rule::PLAIN
    },
    // concat : ty1 , .. , tyn => ty' ~> { CONCAT }
    Rule {
        name: "lower_concat",
        fragment: Fragment::strings,
        judgement: J::lower_f,
        slots: &["#n", "ty#", "ty'"],
        inputs: &[
            Node(P::f_concat, &[]),
            List(&[Rows { count: 0, min: 0, row: &[Item(1)] }]),
            Slot(2),
        ],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_CONCAT, &[])])])])],
        ..Rule::PLAIN
    },
    // slice : ty1 , ty2 , ty3 => ty' ~> { SLICE }
    Rule {
        name: "lower_slice",
        fragment: Fragment::strings,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty3", "ty'"],
        inputs: &[
            Node(P::f_slice, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Slot(1)]), Row(&[Slot(2)])]),
            Slot(3),
        ],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SLICE, &[])])])])],
        ..Rule::PLAIN
    },
]
