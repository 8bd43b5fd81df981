// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // Nat z spells timestamp
    Rule {
        name: "shape_spells_nat_timestamp",
        fragment: Fragment::arithmetic,
        judgement: J::shape_spells,
        slots: &["z"],
        inputs: &[Node(P::value_nat, &[Slot(0)]), Node(P::ty_timestamp, &[])],
        ..Rule::PLAIN
    },
    // Int z spells timestamp
    Rule {
        name: "shape_spells_int_timestamp",
        fragment: Fragment::arithmetic,
        judgement: J::shape_spells,
        slots: &["z"],
        inputs: &[Node(P::value_int, &[Slot(0)]), Node(P::ty_timestamp, &[])],
        ..Rule::PLAIN
    },
    // G |- nat
    Rule {
        name: "typing_twf_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_nat, &[])],
        ..Rule::PLAIN
    },
    // G |- int
    Rule {
        name: "typing_twf_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_int, &[])],
        ..Rule::PLAIN
    },
    // G |- mutez
    Rule {
        name: "typing_twf_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_mutez, &[])],
        ..Rule::PLAIN
    },
    // G |- timestamp
    Rule {
        name: "typing_twf_timestamp",
        fragment: Fragment::arithmetic,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_timestamp, &[])],
        ..Rule::PLAIN
    },
    // nat is attribute
    Rule {
        name: "typing_Tattr_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_nat, &[]), Slot(0)],
        ..Rule::PLAIN
    },
    // int is attribute
    Rule {
        name: "typing_Tattr_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_int, &[]), Slot(0)],
        ..Rule::PLAIN
    },
    // mutez is attribute
    Rule {
        name: "typing_Tattr_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_mutez, &[]), Slot(0)],
        ..Rule::PLAIN
    },
    // timestamp is attribute
    Rule {
        name: "typing_Tattr_timestamp",
        fragment: Fragment::arithmetic,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_timestamp, &[]), Slot(0)],
        ..Rule::PLAIN
    },
    // G |-v Nat z : nat
    Rule {
        name: "typing_Tval_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_val,
        slots: &["G", "z"],
        inputs: &[Slot(0), Node(P::value_nat, &[Slot(1)])],
        steps: &[step(Test(Formula::formula_at_most, &[Number("0"), Slot(1)]))],
        outputs: &[Node(P::ty_nat, &[])],
        ..Rule::PLAIN
    },
    // G |-v Int z : int
    Rule {
        name: "typing_Tval_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_val,
        slots: &["G", "z"],
        inputs: &[Slot(0), Node(P::value_int, &[Slot(1)])],
        outputs: &[Node(P::ty_int, &[])],
        ..Rule::PLAIN
    },
    // G |-v Mutez z : mutez
    Rule {
        name: "typing_Tval_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::typing_val,
        slots: &["G", "z"],
        inputs: &[Slot(0), Node(P::value_mutez, &[Slot(1)])],
        steps: &[
            step(Test(Formula::formula_at_most, &[Number("0"), Slot(1)])),
            worded(Test(Formula::formula_at_most, &[Slot(1), Number("9223372036854775807")]), Wording { errors: &["this is more than the largest amount, 9223372036854775807utz"], help: None, hidden: None }),
        ],
        outputs: &[Node(P::ty_mutez, &[])],
        ..Rule::PLAIN
    },
    // G |-f add : nat , nat => nat
    Rule {
        name: "typing_Tf_add_nat_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_add, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_nat, &[]))]), Row(&[Node(P::ty_nat, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f add : nat , int => int
    Rule {
        name: "typing_Tf_add_nat_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_add, &[]),
            List(&[Row(&[Node(P::ty_nat, &[])]), Row(&[Keep(1, &Node(P::ty_int, &[]))])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f add : int , nat => int
    Rule {
        name: "typing_Tf_add_int_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_add, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_int, &[]))]), Row(&[Node(P::ty_nat, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f add : int , int => int
    Rule {
        name: "typing_Tf_add_int_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_add, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_int, &[]))]), Row(&[Node(P::ty_int, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f add : mutez , mutez => mutez
    Rule {
        name: "typing_Tf_add_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_add, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_mutez, &[]))]), Row(&[Node(P::ty_mutez, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f add : timestamp , int => timestamp
    Rule {
        name: "typing_Tf_add_timestamp_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_add, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_timestamp, &[]))]), Row(&[Node(P::ty_int, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f add : int , timestamp => timestamp
    Rule {
        name: "typing_Tf_add_int_timestamp",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_add, &[]),
            List(&[Row(&[Node(P::ty_int, &[])]), Row(&[Keep(1, &Node(P::ty_timestamp, &[]))])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f sub : nat , nat => int
    Rule {
        name: "typing_Tf_sub_nat_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[
            Slot(0),
            Node(P::f_sub, &[]),
            List(&[Row(&[Node(P::ty_nat, &[])]), Row(&[Node(P::ty_nat, &[])])]),
        ],
        outputs: &[Node(P::ty_int, &[])],
        ..Rule::PLAIN
    },
    // G |-f sub : nat , int => int
    Rule {
        name: "typing_Tf_sub_nat_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_sub, &[]),
            List(&[Row(&[Node(P::ty_nat, &[])]), Row(&[Keep(1, &Node(P::ty_int, &[]))])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f sub : int , nat => int
    Rule {
        name: "typing_Tf_sub_int_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_sub, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_int, &[]))]), Row(&[Node(P::ty_nat, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f sub : int , int => int
    Rule {
        name: "typing_Tf_sub_int_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_sub, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_int, &[]))]), Row(&[Node(P::ty_int, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f sub : mutez , mutez => option mutez
    Rule {
        name: "typing_Tf_sub_mutez_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_sub, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_mutez, &[]))]), Row(&[Node(P::ty_mutez, &[])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(1)])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f sub : timestamp , int => timestamp
    Rule {
        name: "typing_Tf_sub_timestamp_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_sub, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_timestamp, &[]))]), Row(&[Node(P::ty_int, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f sub : timestamp , timestamp => int
    Rule {
        name: "typing_Tf_sub_timestamp_timestamp",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[
            Slot(0),
            Node(P::f_sub, &[]),
            List(&[Row(&[Node(P::ty_timestamp, &[])]), Row(&[Node(P::ty_timestamp, &[])])]),
        ],
        outputs: &[Node(P::ty_int, &[])],
        ..Rule::PLAIN
    },
    // G |-f sub_mutez : mutez , mutez => option mutez
    Rule {
        name: "typing_Tf_sub_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_sub_mutez, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_mutez, &[]))]), Row(&[Node(P::ty_mutez, &[])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(1)])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f mul : nat , nat => nat
    Rule {
        name: "typing_Tf_mul_nat_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_mul, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_nat, &[]))]), Row(&[Node(P::ty_nat, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f mul : nat , int => int
    Rule {
        name: "typing_Tf_mul_nat_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_mul, &[]),
            List(&[Row(&[Node(P::ty_nat, &[])]), Row(&[Keep(1, &Node(P::ty_int, &[]))])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f mul : int , nat => int
    Rule {
        name: "typing_Tf_mul_int_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_mul, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_int, &[]))]), Row(&[Node(P::ty_nat, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f mul : int , int => int
    Rule {
        name: "typing_Tf_mul_int_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_mul, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_int, &[]))]), Row(&[Node(P::ty_int, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f mul : mutez , nat => mutez
    Rule {
        name: "typing_Tf_mul_mutez_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_mul, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_mutez, &[]))]), Row(&[Node(P::ty_nat, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f mul : nat , mutez => mutez
    Rule {
        name: "typing_Tf_mul_nat_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_mul, &[]),
            List(&[Row(&[Node(P::ty_nat, &[])]), Row(&[Keep(1, &Node(P::ty_mutez, &[]))])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f ediv : nat , nat => option { quotient : nat ; remainder : nat }
    Rule {
        name: "typing_Tf_ediv_nat_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_ediv, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_nat, &[]))]), Row(&[Node(P::ty_nat, &[])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("quotient"), Slot(1)]), Row(&[Name("remainder"), Slot(1)])])])])])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f ediv : nat , int => option { quotient : int ; remainder : nat }
    Rule {
        name: "typing_Tf_ediv_nat_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", "", ""],
        inputs: &[
            Slot(0),
            Node(P::f_ediv, &[]),
            List(&[Row(&[Keep(2, &Node(P::ty_nat, &[]))]), Row(&[Keep(1, &Node(P::ty_int, &[]))])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("quotient"), Slot(1)]), Row(&[Name("remainder"), Slot(2)])])])])])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f ediv : int , nat => option { quotient : int ; remainder : nat }
    Rule {
        name: "typing_Tf_ediv_int_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", "", ""],
        inputs: &[
            Slot(0),
            Node(P::f_ediv, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_int, &[]))]), Row(&[Keep(2, &Node(P::ty_nat, &[]))])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("quotient"), Slot(1)]), Row(&[Name("remainder"), Slot(2)])])])])])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f ediv : int , int => option { quotient : int ; remainder : nat }
    Rule {
        name: "typing_Tf_ediv_int_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_ediv, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_int, &[]))]), Row(&[Node(P::ty_int, &[])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("quotient"), Slot(1)]), Row(&[Name("remainder"), Node(P::ty_nat, &[])])])])])])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f ediv : mutez , nat => option { quotient : mutez ; remainder : mutez }
    Rule {
        name: "typing_Tf_ediv_mutez_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_ediv, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_mutez, &[]))]), Row(&[Node(P::ty_nat, &[])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("quotient"), Slot(1)]), Row(&[Name("remainder"), Slot(1)])])])])])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f ediv : mutez , mutez => option { quotient : nat ; remainder : mutez }
    Rule {
        name: "typing_Tf_ediv_mutez_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_ediv, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_mutez, &[]))]), Row(&[Node(P::ty_mutez, &[])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("quotient"), Node(P::ty_nat, &[])]), Row(&[Name("remainder"), Slot(1)])])])])])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f neg : nat => int
    Rule {
        name: "typing_Tf_neg_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_neg, &[]), List(&[Row(&[Node(P::ty_nat, &[])])])],
        outputs: &[Node(P::ty_int, &[])],
        ..Rule::PLAIN
    },
    // G |-f neg : int => int
    Rule {
        name: "typing_Tf_neg_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[Slot(0), Node(P::f_neg, &[]), List(&[Row(&[Keep(1, &Node(P::ty_int, &[]))])])],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f abs : int => nat
    Rule {
        name: "typing_Tf_abs",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_abs, &[]), List(&[Row(&[Node(P::ty_int, &[])])])],
        outputs: &[Node(P::ty_nat, &[])],
        ..Rule::PLAIN
    },
    // G |-f isnat : int => option nat
    Rule {
        name: "typing_Tf_isnat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_isnat, &[]), List(&[Row(&[Node(P::ty_int, &[])])])],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_nat, &[])])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f int : nat => int
    Rule {
        name: "typing_Tf_int_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_int, &[]), List(&[Row(&[Node(P::ty_nat, &[])])])],
        outputs: &[Node(P::ty_int, &[])],
        ..Rule::PLAIN
    },
    // Nat z inhabits nat
    Rule {
        name: "typing_Tinh_nat",
        fragment: Fragment::arithmetic,
        judgement: J::typing_inhabits,
        slots: &["z"],
        inputs: &[Node(P::value_nat, &[Slot(0)]), Node(P::ty_nat, &[])],
        steps: &[step(Test(Formula::formula_at_most, &[Number("0"), Slot(0)]))],
        ..Rule::PLAIN
    },
    // Int z inhabits int
    Rule {
        name: "typing_Tinh_int",
        fragment: Fragment::arithmetic,
        judgement: J::typing_inhabits,
        slots: &["z"],
        inputs: &[Node(P::value_int, &[Slot(0)]), Node(P::ty_int, &[])],
        ..Rule::PLAIN
    },
    // Mutez z inhabits mutez
    Rule {
        name: "typing_Tinh_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::typing_inhabits,
        slots: &["z"],
        inputs: &[Node(P::value_mutez, &[Slot(0)]), Node(P::ty_mutez, &[])],
        steps: &[
            step(Test(Formula::formula_at_most, &[Number("0"), Slot(0)])),
            step(Test(Formula::formula_at_most, &[Slot(0), Number("9223372036854775807")])),
        ],
        ..Rule::PLAIN
    },
    // Time z inhabits timestamp
    Rule {
        name: "typing_Tinh_timestamp",
        fragment: Fragment::arithmetic,
        judgement: J::typing_inhabits,
        slots: &["z"],
        inputs: &[Node(P::value_timestamp, &[Slot(0)]), Node(P::ty_timestamp, &[])],
        ..Rule::PLAIN
    },
    // add /f Nat z1 , Nat z2 ==> Nat ( z1 + z2 )
    Rule {
        name: "eval_f_add_nat_nat",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_add, &[]),
            List(&[Row(&[Node(P::value_nat, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_nat, &[Call(Function::number_plus, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // add /f Nat z1 , Int z2 ==> Int ( z1 + z2 )
    Rule {
        name: "eval_f_add_nat_int",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_add, &[]),
            List(&[Row(&[Node(P::value_nat, &[Slot(0)])]), Row(&[Node(P::value_int, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_int, &[Call(Function::number_plus, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // add /f Int z1 , Nat z2 ==> Int ( z1 + z2 )
    Rule {
        name: "eval_f_add_int_nat",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_add, &[]),
            List(&[Row(&[Node(P::value_int, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_int, &[Call(Function::number_plus, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // add /f Int z1 , Int z2 ==> Int ( z1 + z2 )
    Rule {
        name: "eval_f_add_int_int",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_add, &[]),
            List(&[Row(&[Node(P::value_int, &[Slot(0)])]), Row(&[Node(P::value_int, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_int, &[Call(Function::number_plus, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // add /f Mutez z1 , Mutez z2 ==> Mutez ( ( z1 + z2 ) within 9223372036854775807 )
    Rule {
        name: "eval_f_add_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_add, &[]),
            List(&[Row(&[Node(P::value_mutez, &[Slot(0)])]), Row(&[Node(P::value_mutez, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_mutez, &[Call(Function::number_within, &[Call(Function::number_plus, &[Slot(0), Slot(1)]), Number("9223372036854775807")])])],
        ..Rule::PLAIN
    },
    // add /f Time z1 , Int z2 ==> Time ( z1 + z2 )
    Rule {
        name: "eval_f_add_timestamp_int",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_add, &[]),
            List(&[Row(&[Node(P::value_timestamp, &[Slot(0)])]), Row(&[Node(P::value_int, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_timestamp, &[Call(Function::number_plus, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // add /f Int z1 , Time z2 ==> Time ( z1 + z2 )
    Rule {
        name: "eval_f_add_int_timestamp",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_add, &[]),
            List(&[Row(&[Node(P::value_int, &[Slot(0)])]), Row(&[Node(P::value_timestamp, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_timestamp, &[Call(Function::number_plus, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // sub /f Nat z1 , Nat z2 ==> Int ( z1 - z2 )
    Rule {
        name: "eval_f_sub_nat_nat",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_sub, &[]),
            List(&[Row(&[Node(P::value_nat, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_int, &[Call(Function::number_minus, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // sub /f Nat z1 , Int z2 ==> Int ( z1 - z2 )
    Rule {
        name: "eval_f_sub_nat_int",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_sub, &[]),
            List(&[Row(&[Node(P::value_nat, &[Slot(0)])]), Row(&[Node(P::value_int, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_int, &[Call(Function::number_minus, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // sub /f Int z1 , Nat z2 ==> Int ( z1 - z2 )
    Rule {
        name: "eval_f_sub_int_nat",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_sub, &[]),
            List(&[Row(&[Node(P::value_int, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_int, &[Call(Function::number_minus, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // sub /f Int z1 , Int z2 ==> Int ( z1 - z2 )
    Rule {
        name: "eval_f_sub_int_int",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_sub, &[]),
            List(&[Row(&[Node(P::value_int, &[Slot(0)])]), Row(&[Node(P::value_int, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_int, &[Call(Function::number_minus, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // sub /f Mutez z1 , Mutez z2 ==> val
    Rule {
        name: "eval_f_sub_mutez_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2", "", "val"],
        inputs: &[
            Node(P::f_sub, &[]),
            Keep(2, &List(&[Row(&[Node(P::value_mutez, &[Slot(0)])]), Row(&[Node(P::value_mutez, &[Slot(1)])])])),
        ],
        steps: &[step(Derive(J::eval_f, &[Node(P::f_sub_mutez, &[]), Slot(2)], &[Slot(3)]))],
        outputs: &[Slot(3)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // sub /f Time z1 , Int z2 ==> Time ( z1 - z2 )
    Rule {
        name: "eval_f_sub_timestamp_int",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_sub, &[]),
            List(&[Row(&[Node(P::value_timestamp, &[Slot(0)])]), Row(&[Node(P::value_int, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_timestamp, &[Call(Function::number_minus, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // sub /f Time z1 , Time z2 ==> Int ( z1 - z2 )
    Rule {
        name: "eval_f_sub_timestamp_timestamp",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_sub, &[]),
            List(&[Row(&[Node(P::value_timestamp, &[Slot(0)])]), Row(&[Node(P::value_timestamp, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_int, &[Call(Function::number_minus, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // sub_mutez /f Mutez z1 , Mutez z2 ==> none
    Rule {
        name: "eval_f_sub_mutez_negative",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        priority: 1,
        has_fallback: true,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_sub_mutez, &[]),
            List(&[Row(&[Node(P::value_mutez, &[Slot(0)])]), Row(&[Node(P::value_mutez, &[Slot(1)])])]),
        ],
        steps: &[step(Test(Formula::formula_less, &[Slot(0), Slot(1)]))],
        outputs: &[Node(P::value_case, &[Name("None"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_none"],
        ..Rule::PLAIN
    },
    // sub_mutez /f Mutez z1 , Mutez z2 ==> some Mutez ( z1 - z2 )
    Rule {
        name: "eval_f_sub_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_sub_mutez, &[]),
            List(&[Row(&[Node(P::value_mutez, &[Slot(0)])]), Row(&[Node(P::value_mutez, &[Slot(1)])])]),
        ],
        steps: &[step(Test(Formula::formula_at_most, &[Slot(1), Slot(0)]))],
        outputs: &[Node(P::value_case, &[Name("Some"), Node(P::value_mutez, &[Call(Function::number_minus, &[Slot(0), Slot(1)])])])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // mul /f Nat z1 , Nat z2 ==> Nat ( z1 * z2 )
    Rule {
        name: "eval_f_mul_nat_nat",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_mul, &[]),
            List(&[Row(&[Node(P::value_nat, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_nat, &[Call(Function::number_times, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // mul /f Nat z1 , Int z2 ==> Int ( z1 * z2 )
    Rule {
        name: "eval_f_mul_nat_int",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_mul, &[]),
            List(&[Row(&[Node(P::value_nat, &[Slot(0)])]), Row(&[Node(P::value_int, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_int, &[Call(Function::number_times, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // mul /f Int z1 , Nat z2 ==> Int ( z1 * z2 )
    Rule {
        name: "eval_f_mul_int_nat",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_mul, &[]),
            List(&[Row(&[Node(P::value_int, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_int, &[Call(Function::number_times, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // mul /f Int z1 , Int z2 ==> Int ( z1 * z2 )
    Rule {
        name: "eval_f_mul_int_int",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_mul, &[]),
            List(&[Row(&[Node(P::value_int, &[Slot(0)])]), Row(&[Node(P::value_int, &[Slot(1)])])]),
        ],
        outputs: &[Node(P::value_int, &[Call(Function::number_times, &[Slot(0), Slot(1)])])],
        ..Rule::PLAIN
    },
    // mul /f Mutez z1 , Nat z2 ==> Mutez ( ( z1 * z ) within 9223372036854775807 )
    Rule {
        name: "eval_f_mul_mutez_nat",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2", "z"],
        inputs: &[
            Node(P::f_mul, &[]),
            List(&[Row(&[Node(P::value_mutez, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])])]),
        ],
        steps: &[
            step(Match(Call(Function::number_within, &[Slot(1), Number("9223372036854775807")]), Slot(2))),
        ],
        outputs: &[Node(P::value_mutez, &[Call(Function::number_within, &[Call(Function::number_times, &[Slot(0), Slot(2)]), Number("9223372036854775807")])])],
        ..Rule::PLAIN
    },
    // mul /f Nat z1 , Mutez z2 ==> val
    Rule {
        name: "eval_f_mul_nat_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2", "", "", "", "val"],
        inputs: &[
            Keep(2, &Node(P::f_mul, &[])),
            List(&[Row(&[Keep(4, &Node(P::value_nat, &[Slot(0)]))]), Row(&[Keep(3, &Node(P::value_mutez, &[Slot(1)]))])]),
        ],
        steps: &[
            step(Derive(J::eval_f, &[Slot(2), List(&[Row(&[Slot(3)]), Row(&[Slot(4)])])], &[Slot(5)])),
        ],
        outputs: &[Slot(5)],
        ending: Ending::Tail,
        ..Rule::PLAIN
    },
    // ediv /f val , Nat 0 ==> none
    Rule {
        name: "eval_f_ediv_zero_nat",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        priority: 1,
        has_fallback: true,
        slots: &["val"],
        inputs: &[
            Node(P::f_ediv, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Node(P::value_nat, &[Number("0")])])]),
        ],
        outputs: &[Node(P::value_case, &[Name("None"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_none"],
        ..Rule::PLAIN
    },
    // ediv /f val , Int 0 ==> none
    Rule {
        name: "eval_f_ediv_zero_int",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        priority: 1,
        has_fallback: true,
        slots: &["val"],
        inputs: &[
            Node(P::f_ediv, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Node(P::value_int, &[Number("0")])])]),
        ],
        outputs: &[Node(P::value_case, &[Name("None"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_none"],
        ..Rule::PLAIN
    },
    // ediv /f val , Mutez 0 ==> none
    Rule {
        name: "eval_f_ediv_zero_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        priority: 1,
        has_fallback: true,
        slots: &["val"],
        inputs: &[
            Node(P::f_ediv, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Node(P::value_mutez, &[Number("0")])])]),
        ],
        outputs: &[Node(P::value_case, &[Name("None"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_none"],
        ..Rule::PLAIN
    },
    // ediv /f Nat z1 , Nat z2 ==> some { quotient = Nat ( z1 div z2 ) ; remainder = Nat ( z1 mod z2 ) }
    Rule {
        name: "eval_f_ediv_nat_nat",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_ediv, &[]),
            List(&[Row(&[Node(P::value_nat, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])])]),
        ],
        steps: &[step(Not(&[step(Match(Slot(1), Number("0")))]))],
        outputs: &[Node(P::value_case, &[Name("Some"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("quotient"), Node(P::value_nat, &[Call(Function::number_quotient, &[Slot(0), Slot(1)])])]), Row(&[Name("remainder"), Node(P::value_nat, &[Call(Function::number_remainder, &[Slot(0), Slot(1)])])])])])])])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // ediv /f Nat z1 , Int z2 ==> some { quotient = Int ( z1 div z2 ) ; remainder = Nat ( z1 mod z2 ) }
    Rule {
        name: "eval_f_ediv_nat_int",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_ediv, &[]),
            List(&[Row(&[Node(P::value_nat, &[Slot(0)])]), Row(&[Node(P::value_int, &[Slot(1)])])]),
        ],
        steps: &[step(Not(&[step(Match(Slot(1), Number("0")))]))],
        outputs: &[Node(P::value_case, &[Name("Some"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("quotient"), Node(P::value_int, &[Call(Function::number_quotient, &[Slot(0), Slot(1)])])]), Row(&[Name("remainder"), Node(P::value_nat, &[Call(Function::number_remainder, &[Slot(0), Slot(1)])])])])])])])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // ediv /f Int z1 , Nat z2 ==> some { quotient = Int ( z1 div z2 ) ; remainder = Nat ( z1 mod z2 ) }
    Rule {
        name: "eval_f_ediv_int_nat",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_ediv, &[]),
            List(&[Row(&[Node(P::value_int, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])])]),
        ],
        steps: &[step(Not(&[step(Match(Slot(1), Number("0")))]))],
        outputs: &[Node(P::value_case, &[Name("Some"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("quotient"), Node(P::value_int, &[Call(Function::number_quotient, &[Slot(0), Slot(1)])])]), Row(&[Name("remainder"), Node(P::value_nat, &[Call(Function::number_remainder, &[Slot(0), Slot(1)])])])])])])])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // ediv /f Int z1 , Int z2 ==> some { quotient = Int ( z1 div z2 ) ; remainder = Nat ( z1 mod z2 ) }
    Rule {
        name: "eval_f_ediv_int_int",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_ediv, &[]),
            List(&[Row(&[Node(P::value_int, &[Slot(0)])]), Row(&[Node(P::value_int, &[Slot(1)])])]),
        ],
        steps: &[step(Not(&[step(Match(Slot(1), Number("0")))]))],
        outputs: &[Node(P::value_case, &[Name("Some"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("quotient"), Node(P::value_int, &[Call(Function::number_quotient, &[Slot(0), Slot(1)])])]), Row(&[Name("remainder"), Node(P::value_nat, &[Call(Function::number_remainder, &[Slot(0), Slot(1)])])])])])])])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // ediv /f Mutez z1 , Nat z2 ==> some { quotient = Mutez ( z1 div z2 ) ; remainder = Mutez ( z1 mod z2 ) }
    Rule {
        name: "eval_f_ediv_mutez_nat",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_ediv, &[]),
            List(&[Row(&[Node(P::value_mutez, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])])]),
        ],
        steps: &[step(Not(&[step(Match(Slot(1), Number("0")))]))],
        outputs: &[Node(P::value_case, &[Name("Some"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("quotient"), Node(P::value_mutez, &[Call(Function::number_quotient, &[Slot(0), Slot(1)])])]), Row(&[Name("remainder"), Node(P::value_mutez, &[Call(Function::number_remainder, &[Slot(0), Slot(1)])])])])])])])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // ediv /f Mutez z1 , Mutez z2 ==> some { quotient = Nat ( z1 div z2 ) ; remainder = Mutez ( z1 mod z2 ) }
    Rule {
        name: "eval_f_ediv_mutez_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z1", "z2"],
        inputs: &[
            Node(P::f_ediv, &[]),
            List(&[Row(&[Node(P::value_mutez, &[Slot(0)])]), Row(&[Node(P::value_mutez, &[Slot(1)])])]),
        ],
        steps: &[step(Not(&[step(Match(Slot(1), Number("0")))]))],
        outputs: &[Node(P::value_case, &[Name("Some"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[Row(&[Name("quotient"), Node(P::value_nat, &[Call(Function::number_quotient, &[Slot(0), Slot(1)])])]), Row(&[Name("remainder"), Node(P::value_mutez, &[Call(Function::number_remainder, &[Slot(0), Slot(1)])])])])])])])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // neg /f Nat z ==> Int ( 0 - z )
    Rule {
        name: "eval_f_neg_nat",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z"],
        inputs: &[Node(P::f_neg, &[]), List(&[Row(&[Node(P::value_nat, &[Slot(0)])])])],
        outputs: &[Node(P::value_int, &[Call(Function::number_minus, &[Number("0"), Slot(0)])])],
        ..Rule::PLAIN
    },
    // neg /f Int z ==> Int ( 0 - z )
    Rule {
        name: "eval_f_neg_int",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z"],
        inputs: &[Node(P::f_neg, &[]), List(&[Row(&[Node(P::value_int, &[Slot(0)])])])],
        outputs: &[Node(P::value_int, &[Call(Function::number_minus, &[Number("0"), Slot(0)])])],
        ..Rule::PLAIN
    },
    // abs /f Int z ==> Nat magnitude z
    Rule {
        name: "eval_f_abs",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z"],
        inputs: &[Node(P::f_abs, &[]), List(&[Row(&[Node(P::value_int, &[Slot(0)])])])],
        outputs: &[Node(P::value_nat, &[Call(Function::number_magnitude, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // isnat /f Int z ==> none
    Rule {
        name: "eval_f_isnat_negative",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        priority: 1,
        has_fallback: true,
        slots: &["z"],
        inputs: &[Node(P::f_isnat, &[]), List(&[Row(&[Node(P::value_int, &[Slot(0)])])])],
        steps: &[step(Test(Formula::formula_less, &[Slot(0), Number("0")]))],
        outputs: &[Node(P::value_case, &[Name("None"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_none"],
        ..Rule::PLAIN
    },
    // isnat /f Int z ==> some Nat z
    Rule {
        name: "eval_f_isnat",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z"],
        inputs: &[Node(P::f_isnat, &[]), List(&[Row(&[Node(P::value_int, &[Slot(0)])])])],
        steps: &[step(Test(Formula::formula_at_most, &[Number("0"), Slot(0)]))],
        outputs: &[Node(P::value_case, &[Name("Some"), Node(P::value_nat, &[Slot(0)])])],
        expands: &["sugar_val_some"],
        ..Rule::PLAIN
    },
    // int /f Nat z ==> Int z
    Rule {
        name: "eval_f_int_nat",
        fragment: Fragment::arithmetic,
        judgement: J::eval_f,
        slots: &["z"],
        inputs: &[Node(P::f_int, &[]), List(&[Row(&[Node(P::value_nat, &[Slot(0)])])])],
        outputs: &[Node(P::value_int, &[Slot(0)])],
        ..Rule::PLAIN
    },
    // add : ty1 , ty2 => ty' ~> { ADD }
    Rule {
        name: "lower_add",
        fragment: Fragment::arithmetic,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty'"],
        inputs: &[Node(P::f_add, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])]), Slot(2)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_ADD, &[])])])])],
        ..Rule::PLAIN
    },
    // sub : ty1 , ty2 => ty' ~> { SUB }
    Rule {
        name: "lower_sub",
        fragment: Fragment::arithmetic,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty'"],
        inputs: &[Node(P::f_sub, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])]), Slot(2)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SUB, &[])])])])],
        ..Rule::PLAIN
    },
    // sub : mutez , mutez => ty' ~> { SUB_MUTEZ }
    Rule {
        name: "lower_sub_mutez_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::lower_f,
        priority: 1,
        has_fallback: true,
        slots: &["ty'"],
        inputs: &[
            Node(P::f_sub, &[]),
            List(&[Row(&[Node(P::ty_mutez, &[])]), Row(&[Node(P::ty_mutez, &[])])]),
            Slot(0),
        ],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SUB_MUTEZ, &[])])])])],
        ..Rule::PLAIN
    },
    // sub_mutez : ty1 , ty2 => ty' ~> { SUB_MUTEZ }
    Rule {
        name: "lower_sub_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty'"],
        inputs: &[Node(P::f_sub_mutez, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])]), Slot(2)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SUB_MUTEZ, &[])])])])],
        ..Rule::PLAIN
    },
    // mul : ty1 , ty2 => ty' ~> { MUL }
    Rule {
        name: "lower_mul",
        fragment: Fragment::arithmetic,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty'"],
        inputs: &[Node(P::f_mul, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])]), Slot(2)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_MUL, &[])])])])],
        ..Rule::PLAIN
    },
    // ediv : ty1 , ty2 => option ty ~> { EDIV }
    Rule {
        name: "lower_ediv",
        fragment: Fragment::arithmetic,
        judgement: J::lower_f,
        priority: 1,
        has_fallback: true,
        slots: &["ty1", "ty2", "ty"],
        inputs: &[
            Node(P::f_ediv, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Slot(1)])]),
            Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(2)])])])]),
        ],
        steps: &[step(Test(Formula::formula_in_label_order, &[Slot(2)]))],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_EDIV, &[])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // ediv : ty1 , ty2 => option ty ~> { EDIV ; IF_NONE { NONE ty } { UNPAIR ; SWAP ; PAIR ; SOME } }
    Rule {
        name: "lower_ediv_swapped",
        fragment: Fragment::arithmetic,
        judgement: J::lower_f,
        slots: &["ty1", "ty2", "ty"],
        inputs: &[
            Node(P::f_ediv, &[]),
            List(&[Row(&[Slot(0)]), Row(&[Slot(1)])]),
            Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Slot(2)])])])]),
        ],
        steps: &[step(Not(&[step(Test(Formula::formula_in_label_order, &[Slot(2)]))]))],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_EDIV, &[])]), Row(&[Node(P::op_IF_NONE, &[Node(P::code_block, &[List(&[Row(&[Node(P::op_NONE, &[Slot(2)])])])]), Node(P::code_block, &[List(&[Row(&[Node(P::op_UNPAIR, &[])]), Row(&[Node(P::op_SWAP, &[])]), Row(&[Node(P::op_PAIR, &[])]), Row(&[Node(P::op_SOME, &[])])])])])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // neg : ty => ty' ~> { NEG }
    Rule {
        name: "lower_neg",
        fragment: Fragment::arithmetic,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_neg, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_NEG, &[])])])])],
        ..Rule::PLAIN
    },
    // abs : ty => ty' ~> { ABS }
    Rule {
        name: "lower_abs",
        fragment: Fragment::arithmetic,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_abs, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_ABS, &[])])])])],
        ..Rule::PLAIN
    },
    // isnat : ty => ty' ~> { ISNAT }
    Rule {
        name: "lower_isnat",
        fragment: Fragment::arithmetic,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_isnat, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_ISNAT, &[])])])])],
        ..Rule::PLAIN
    },
    // int : ty => ty' ~> { INT }
    Rule {
        name: "lower_int",
        fragment: Fragment::arithmetic,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_int, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_INT, &[])])])])],
        ..Rule::PLAIN
    },
    // ( Nat z : int ) ~a> Int z
    Rule {
        name: "sugar_arg_nat_as_int",
        fragment: Fragment::arithmetic,
        judgement: J::sugar_arg,
        has_fallback: true,
        slots: &["z"],
        inputs: &[
            Node(P::arg_ascribed, &[Node(P::arg_value, &[Node(P::value_nat, &[Slot(0)])]), Node(P::ty_int, &[])]),
        ],
        outputs: &[Node(P::arg_value, &[Node(P::value_int, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // ( Nat z : mutez ) ~a> Mutez z
    Rule {
        name: "sugar_arg_nat_as_mutez",
        fragment: Fragment::arithmetic,
        judgement: J::sugar_arg,
        has_fallback: true,
        slots: &["z"],
        inputs: &[
            Node(P::arg_ascribed, &[Node(P::arg_value, &[Node(P::value_nat, &[Slot(0)])]), Node(P::ty_mutez, &[])]),
        ],
        outputs: &[Node(P::arg_value, &[Node(P::value_mutez, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // arg1 + arg2 ~r> add arg1 arg2
    Rule {
        name: "sugar_rhs_add",
        fragment: Fragment::arithmetic,
        judgement: J::sugar_rhs,
        slots: &["arg1", "arg2"],
        inputs: &[Node(P::rhs_add, &[Slot(0), Slot(1)])],
        outputs: &[Node(P::rhs_f, &[Node(P::f_add, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])])])],
        ..Rule::PLAIN
    },
    // arg1 - arg2 ~r> sub arg1 arg2
    Rule {
        name: "sugar_rhs_sub",
        fragment: Fragment::arithmetic,
        judgement: J::sugar_rhs,
        slots: &["arg1", "arg2"],
        inputs: &[Node(P::rhs_sub, &[Slot(0), Slot(1)])],
        outputs: &[Node(P::rhs_f, &[Node(P::f_sub, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])])])],
        ..Rule::PLAIN
    },
    // arg1 * arg2 ~r> mul arg1 arg2
    Rule {
        name: "sugar_rhs_mul",
        fragment: Fragment::arithmetic,
        judgement: J::sugar_rhs,
        slots: &["arg1", "arg2"],
        inputs: &[Node(P::rhs_mul, &[Slot(0), Slot(1)])],
        outputs: &[Node(P::rhs_f, &[Node(P::f_mul, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])])])],
        ..Rule::PLAIN
    },
    // arg1 /mod arg2 ~r> ediv arg1 arg2
    Rule {
        name: "sugar_rhs_ediv",
        fragment: Fragment::arithmetic,
        judgement: J::sugar_rhs,
        slots: &["arg1", "arg2"],
        inputs: &[Node(P::rhs_ediv, &[Slot(0), Slot(1)])],
        outputs: &[Node(P::rhs_f, &[Node(P::f_ediv, &[]), List(&[Row(&[Slot(0)]), Row(&[Slot(1)])])])],
        ..Rule::PLAIN
    },
]
