// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // Bytes b spells bls12_381_g1
    Rule {
        name: "shape_spells_bytes_g1",
        fragment: Fragment::bls,
        judgement: J::shape_spells,
        slots: &["b"],
        inputs: &[Node(P::value_bytes, &[Slot(0)]), Node(P::ty_bls12_381_g1, &[])],
        ..Rule::PLAIN
    },
    // Bytes b spells bls12_381_g2
    Rule {
        name: "shape_spells_bytes_g2",
        fragment: Fragment::bls,
        judgement: J::shape_spells,
        slots: &["b"],
        inputs: &[Node(P::value_bytes, &[Slot(0)]), Node(P::ty_bls12_381_g2, &[])],
        ..Rule::PLAIN
    },
    // Bytes b spells bls12_381_fr
    Rule {
        name: "shape_spells_bytes_fr",
        fragment: Fragment::bls,
        judgement: J::shape_spells,
        slots: &["b"],
        inputs: &[Node(P::value_bytes, &[Slot(0)]), Node(P::ty_bls12_381_fr, &[])],
        ..Rule::PLAIN
    },
    // Nat z spells bls12_381_fr
    Rule {
        name: "shape_spells_nat_fr",
        fragment: Fragment::bls,
        judgement: J::shape_spells,
        slots: &["z"],
        inputs: &[Node(P::value_nat, &[Slot(0)]), Node(P::ty_bls12_381_fr, &[])],
        ..Rule::PLAIN
    },
    // Int z spells bls12_381_fr
    Rule {
        name: "shape_spells_int_fr",
        fragment: Fragment::bls,
        judgement: J::shape_spells,
        slots: &["z"],
        inputs: &[Node(P::value_int, &[Slot(0)]), Node(P::ty_bls12_381_fr, &[])],
        ..Rule::PLAIN
    },
    // G |- bls12_381_g1
    Rule {
        name: "typing_twf_g1",
        fragment: Fragment::bls,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_bls12_381_g1, &[])],
        ..Rule::PLAIN
    },
    // G |- bls12_381_g2
    Rule {
        name: "typing_twf_g2",
        fragment: Fragment::bls,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_bls12_381_g2, &[])],
        ..Rule::PLAIN
    },
    // G |- bls12_381_fr
    Rule {
        name: "typing_twf_fr",
        fragment: Fragment::bls,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_bls12_381_fr, &[])],
        ..Rule::PLAIN
    },
    // bls12_381_g1 is attribute
    Rule {
        name: "typing_Tattr_g1",
        fragment: Fragment::bls,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_bls12_381_g1, &[]), Slot(0)],
        steps: &[step(Not(&[step(Match(Slot(0), Node(P::attribute_comparable, &[])))]))],
        ..Rule::PLAIN
    },
    // bls12_381_g2 is attribute
    Rule {
        name: "typing_Tattr_g2",
        fragment: Fragment::bls,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_bls12_381_g2, &[]), Slot(0)],
        steps: &[step(Not(&[step(Match(Slot(0), Node(P::attribute_comparable, &[])))]))],
        ..Rule::PLAIN
    },
    // bls12_381_fr is attribute
    Rule {
        name: "typing_Tattr_fr",
        fragment: Fragment::bls,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_bls12_381_fr, &[]), Slot(0)],
        steps: &[step(Not(&[step(Match(Slot(0), Node(P::attribute_comparable, &[])))]))],
        ..Rule::PLAIN
    },
    // G |-f add : bls12_381_g1 , bls12_381_g1 => bls12_381_g1
    Rule {
        name: "typing_Tf_add_g1",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_add, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_bls12_381_g1, &[]))]), Row(&[Node(P::ty_bls12_381_g1, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f mul : bls12_381_g1 , bls12_381_fr => bls12_381_g1
    Rule {
        name: "typing_Tf_mul_g1",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_mul, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_bls12_381_g1, &[]))]), Row(&[Node(P::ty_bls12_381_fr, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f neg : bls12_381_g1 => bls12_381_g1
    Rule {
        name: "typing_Tf_neg_g1",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_neg, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_bls12_381_g1, &[]))])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f add : bls12_381_g2 , bls12_381_g2 => bls12_381_g2
    Rule {
        name: "typing_Tf_add_g2",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_add, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_bls12_381_g2, &[]))]), Row(&[Node(P::ty_bls12_381_g2, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f mul : bls12_381_g2 , bls12_381_fr => bls12_381_g2
    Rule {
        name: "typing_Tf_mul_g2",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_mul, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_bls12_381_g2, &[]))]), Row(&[Node(P::ty_bls12_381_fr, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f neg : bls12_381_g2 => bls12_381_g2
    Rule {
        name: "typing_Tf_neg_g2",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_neg, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_bls12_381_g2, &[]))])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f add : bls12_381_fr , bls12_381_fr => bls12_381_fr
    Rule {
        name: "typing_Tf_add_fr",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_add, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_bls12_381_fr, &[]))]), Row(&[Node(P::ty_bls12_381_fr, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f mul : bls12_381_fr , bls12_381_fr => bls12_381_fr
    Rule {
        name: "typing_Tf_mul_fr",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_mul, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_bls12_381_fr, &[]))]), Row(&[Node(P::ty_bls12_381_fr, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f neg : bls12_381_fr => bls12_381_fr
    Rule {
        name: "typing_Tf_neg_fr",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_neg, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_bls12_381_fr, &[]))])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f mul : nat , bls12_381_fr => bls12_381_fr
    Rule {
        name: "typing_Tf_mul_nat_fr",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_mul, &[]),
            List(&[Row(&[Node(P::ty_nat, &[])]), Row(&[Keep(1, &Node(P::ty_bls12_381_fr, &[]))])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f mul : bls12_381_fr , nat => bls12_381_fr
    Rule {
        name: "typing_Tf_mul_fr_nat",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_mul, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_bls12_381_fr, &[]))]), Row(&[Node(P::ty_nat, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f mul : int , bls12_381_fr => bls12_381_fr
    Rule {
        name: "typing_Tf_mul_int_fr",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_mul, &[]),
            List(&[Row(&[Node(P::ty_int, &[])]), Row(&[Keep(1, &Node(P::ty_bls12_381_fr, &[]))])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f mul : bls12_381_fr , int => bls12_381_fr
    Rule {
        name: "typing_Tf_mul_fr_int",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G", ""],
        inputs: &[
            Slot(0),
            Node(P::f_mul, &[]),
            List(&[Row(&[Keep(1, &Node(P::ty_bls12_381_fr, &[]))]), Row(&[Node(P::ty_int, &[])])]),
        ],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // G |-f int : bls12_381_fr => int
    Rule {
        name: "typing_Tf_int_fr",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_int, &[]), List(&[Row(&[Node(P::ty_bls12_381_fr, &[])])])],
        outputs: &[Node(P::ty_int, &[])],
        ..Rule::PLAIN
    },
    // G |-f pairing_check : list ( pair bls12_381_g1 bls12_381_g2 ) => bool
    Rule {
        name: "typing_Tf_pairing_check",
        fragment: Fragment::bls,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[
            Slot(0),
            Node(P::f_pairing_check, &[]),
            List(&[Row(&[Node(P::ty_list, &[Node(P::ty_record, &[Node(P::rty_fields, &[List(&[Row(&[Name("car"), Node(P::ty_bls12_381_g1, &[])]), Row(&[Name("cdr"), Node(P::ty_bls12_381_g2, &[])])])])])])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("False"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("True"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])])])])])],
        expands: &["sugar_ty_pair", "sugar_ty_bool"],
        ..Rule::PLAIN
    },
    // Data d inhabits bls12_381_g1
    Rule {
        name: "typing_Tinh_g1",
        fragment: Fragment::bls,
        judgement: J::typing_inhabits,
        slots: &["d", ""],
        inputs: &[Node(P::value_data, &[Slot(0)]), Keep(1, &Node(P::ty_bls12_381_g1, &[]))],
        steps: &[step(Test(Formula::formula_is_data, &[Slot(0), Slot(1)]))],
        ..Rule::PLAIN
    },
    // Data d inhabits bls12_381_g2
    Rule {
        name: "typing_Tinh_g2",
        fragment: Fragment::bls,
        judgement: J::typing_inhabits,
        slots: &["d", ""],
        inputs: &[Node(P::value_data, &[Slot(0)]), Keep(1, &Node(P::ty_bls12_381_g2, &[]))],
        steps: &[step(Test(Formula::formula_is_data, &[Slot(0), Slot(1)]))],
        ..Rule::PLAIN
    },
    // Data d inhabits bls12_381_fr
    Rule {
        name: "typing_Tinh_fr",
        fragment: Fragment::bls,
        judgement: J::typing_inhabits,
        slots: &["d", ""],
        inputs: &[Node(P::value_data, &[Slot(0)]), Keep(1, &Node(P::ty_bls12_381_fr, &[]))],
        steps: &[step(Test(Formula::formula_is_data, &[Slot(0), Slot(1)]))],
        ..Rule::PLAIN
    },
    // add /f Data d1 , Data d2 ==> curve_sum d1 d2
    Rule {
        name: "eval_f_add_curve",
        fragment: Fragment::bls,
        judgement: J::eval_f,
        slots: &["d1", "d2"],
        inputs: &[
            Node(P::f_add, &[]),
            List(&[Row(&[Node(P::value_data, &[Slot(0)])]), Row(&[Node(P::value_data, &[Slot(1)])])]),
        ],
        outputs: &[Call(Function::value_curve_sum, &[Slot(0), Slot(1)])],
        ..Rule::PLAIN
    },
    // mul /f Data d1 , Data d2 ==> curve_product d1 Data d2
    Rule {
        name: "eval_f_mul_curve",
        fragment: Fragment::bls,
        judgement: J::eval_f,
        slots: &["d1", "d2", ""],
        inputs: &[
            Node(P::f_mul, &[]),
            List(&[Row(&[Node(P::value_data, &[Slot(0)])]), Row(&[Keep(2, &Node(P::value_data, &[Slot(1)]))])]),
        ],
        outputs: &[Call(Function::value_curve_product, &[Slot(0), Slot(2)])],
        ..Rule::PLAIN
    },
    // mul /f Nat z , Data d ==> curve_product d scalar z
    Rule {
        name: "eval_f_mul_nat_fr",
        fragment: Fragment::bls,
        judgement: J::eval_f,
        slots: &["z", "d"],
        inputs: &[
            Node(P::f_mul, &[]),
            List(&[Row(&[Node(P::value_nat, &[Slot(0)])]), Row(&[Node(P::value_data, &[Slot(1)])])]),
        ],
        outputs: &[Call(Function::value_curve_product, &[Slot(1), Call(Function::value_scalar, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // mul /f Data d , Nat z ==> curve_product d scalar z
    Rule {
        name: "eval_f_mul_fr_nat",
        fragment: Fragment::bls,
        judgement: J::eval_f,
        slots: &["d", "z"],
        inputs: &[
            Node(P::f_mul, &[]),
            List(&[Row(&[Node(P::value_data, &[Slot(0)])]), Row(&[Node(P::value_nat, &[Slot(1)])])]),
        ],
        outputs: &[Call(Function::value_curve_product, &[Slot(0), Call(Function::value_scalar, &[Slot(1)])])],
        ..Rule::PLAIN
    },
    // mul /f Int z , Data d ==> curve_product d scalar z
    Rule {
        name: "eval_f_mul_int_fr",
        fragment: Fragment::bls,
        judgement: J::eval_f,
        slots: &["z", "d"],
        inputs: &[
            Node(P::f_mul, &[]),
            List(&[Row(&[Node(P::value_int, &[Slot(0)])]), Row(&[Node(P::value_data, &[Slot(1)])])]),
        ],
        outputs: &[Call(Function::value_curve_product, &[Slot(1), Call(Function::value_scalar, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // mul /f Data d , Int z ==> curve_product d scalar z
    Rule {
        name: "eval_f_mul_fr_int",
        fragment: Fragment::bls,
        judgement: J::eval_f,
        slots: &["d", "z"],
        inputs: &[
            Node(P::f_mul, &[]),
            List(&[Row(&[Node(P::value_data, &[Slot(0)])]), Row(&[Node(P::value_int, &[Slot(1)])])]),
        ],
        outputs: &[Call(Function::value_curve_product, &[Slot(0), Call(Function::value_scalar, &[Slot(1)])])],
        ..Rule::PLAIN
    },
    // neg /f Data d ==> curve_opposite d
    Rule {
        name: "eval_f_neg_curve",
        fragment: Fragment::bls,
        judgement: J::eval_f,
        slots: &["d"],
        inputs: &[Node(P::f_neg, &[]), List(&[Row(&[Node(P::value_data, &[Slot(0)])])])],
        outputs: &[Call(Function::value_curve_opposite, &[Slot(0)])],
        ..Rule::PLAIN
    },
    // int /f Data d ==> Int residue Data d
    Rule {
        name: "eval_f_int_fr",
        fragment: Fragment::bls,
        judgement: J::eval_f,
        slots: &["d", ""],
        inputs: &[Node(P::f_int, &[]), List(&[Row(&[Keep(1, &Node(P::value_data, &[Slot(0)]))])])],
        outputs: &[Node(P::value_int, &[Call(Function::number_residue, &[Slot(1)])])],
        ..Rule::PLAIN
    },
    // pairing_check /f val ==> true
    Rule {
        name: "eval_f_pairing_check_true",
        fragment: Fragment::bls,
        judgement: J::eval_f,
        priority: 1,
        has_fallback: true,
        slots: &["val"],
        inputs: &[Node(P::f_pairing_check, &[]), List(&[Row(&[Slot(0)])])],
        steps: &[step(Test(Formula::formula_pairs_to_one, &[Slot(0)]))],
        outputs: &[Node(P::value_case, &[Name("True"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_true"],
        ..Rule::PLAIN
    },
    // pairing_check /f val ==> false
    Rule {
        name: "eval_f_pairing_check_false",
        fragment: Fragment::bls,
        judgement: J::eval_f,
        slots: &["val"],
        inputs: &[Node(P::f_pairing_check, &[]), List(&[Row(&[Slot(0)])])],
        steps: &[step(Not(&[step(Test(Formula::formula_pairs_to_one, &[Slot(0)]))]))],
        outputs: &[Node(P::value_case, &[Name("False"), Node(P::value_record, &[Node(P::rval_fields, &[List(&[])])])])],
        expands: &["sugar_val_false"],
        ..Rule::PLAIN
    },
    // pairing_check : ty => ty' ~> { PAIRING_CHECK }
    Rule {
        name: "lower_pairing_check",
        fragment: Fragment::bls,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_pairing_check, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_PAIRING_CHECK, &[])])])])],
        ..Rule::PLAIN
    },
]
