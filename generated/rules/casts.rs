// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // G |-f cast < ty' > : ty => ty'
    Rule {
        name: "typing_Tf_cast",
        fragment: Fragment::casts,
        judgement: J::typing_f,
        slots: &["G", "ty'", "ty"],
        inputs: &[Slot(0), Node(P::f_cast_to, &[Slot(1)]), List(&[Row(&[Slot(2)])])],
        steps: &[step(Test(Formula::formula_casts_to, &[Slot(2), Slot(1)]))],
        outputs: &[Slot(1)],
        ..Rule::PLAIN
    },
    // cast < ty > /f val ==> recast val from operand of cast < ty > to ty
    Rule {
        name: "eval_f_cast",
        fragment: Fragment::casts,
        judgement: J::eval_f,
        slots: &["ty", "val", ""],
        inputs: &[Keep(2, &Node(P::f_cast_to, &[Slot(0)])), List(&[Row(&[Slot(1)])])],
        outputs: &[Call(Function::value_recast, &[Slot(1), Call(Function::ty_operand, &[Slot(2)]), Slot(0)])],
        ..Rule::PLAIN
    },
    // cast < ty' > : ty => ty' ~> { }
    Rule {
        name: "lower_cast",
        fragment: Fragment::casts,
        judgement: J::lower_f,
        slots: &["ty'", "ty"],
        inputs: &[Node(P::f_cast_to, &[Slot(0)]), List(&[Row(&[Slot(1)])]), Slot(0)],
        outputs: &[Node(P::code_block, &[List(&[])])],
        ..Rule::PLAIN
    },
    // ( cast arg : ty ) ~r> cast < ty > arg
    Rule {
        name: "sugar_rhs_cast",
        fragment: Fragment::casts,
        judgement: J::sugar_rhs,
        slots: &["arg", "ty", ""],
        inputs: &[
            Node(P::rhs_ascribed, &[Node(P::rhs_f, &[Node(P::f_cast, &[]), Keep(2, &List(&[Row(&[Slot(0)])]))]), Slot(1)]),
        ],
        outputs: &[Node(P::rhs_f, &[Node(P::f_cast_to, &[Slot(1)]), Slot(2)])],
        ..Rule::PLAIN
    },
]
