// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // ( Michelson s : lambda ty ty' ) ~a> read String s as lambda ty ty'
    Rule {
        name: "sugar_arg_michelson",
        fragment: Fragment::michelson,
        judgement: J::sugar_arg,
        slots: &["s", "ty", "ty'", ""],
        inputs: &[
            Node(P::arg_ascribed, &[Node(P::arg_michelson, &[Slot(0)]), Keep(3, &Node(P::ty_lambda, &[Slot(1), Slot(2)]))]),
        ],
        outputs: &[Node(P::arg_literal, &[Node(P::value_string, &[Slot(0)]), Slot(3)])],
        ..Rule::PLAIN
    },
]
