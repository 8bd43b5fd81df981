// Generated from ott/ by `cargo xtask regen`. Do not edit.

&[
    // String s spells address
    Rule {
        name: "shape_spells_string_address",
        fragment: Fragment::chain,
        judgement: J::shape_spells,
        slots: &["s"],
        inputs: &[Node(P::value_string, &[Slot(0)]), Node(P::ty_address, &[])],
        ..Rule::PLAIN
    },
    // Bytes b spells address
    Rule {
        name: "shape_spells_bytes_address",
        fragment: Fragment::chain,
        judgement: J::shape_spells,
        slots: &["b"],
        inputs: &[Node(P::value_bytes, &[Slot(0)]), Node(P::ty_address, &[])],
        ..Rule::PLAIN
    },
    // String s spells chain_id
    Rule {
        name: "shape_spells_string_chain_id",
        fragment: Fragment::chain,
        judgement: J::shape_spells,
        slots: &["s"],
        inputs: &[Node(P::value_string, &[Slot(0)]), Node(P::ty_chain_id, &[])],
        ..Rule::PLAIN
    },
    // Bytes b spells chain_id
    Rule {
        name: "shape_spells_bytes_chain_id",
        fragment: Fragment::chain,
        judgement: J::shape_spells,
        slots: &["b"],
        inputs: &[Node(P::value_bytes, &[Slot(0)]), Node(P::ty_chain_id, &[])],
        ..Rule::PLAIN
    },
    // view |-
    Rule {
        name: "typing_Gwf_view",
        fragment: Fragment::chain,
        judgement: J::typing_context_well_formed,
        inputs: &[Node(P::context_view, &[])],
        ..Rule::PLAIN
    },
    // G |- address
    Rule {
        name: "typing_twf_address",
        fragment: Fragment::chain,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_address, &[])],
        ..Rule::PLAIN
    },
    // G |- chain_id
    Rule {
        name: "typing_twf_chain_id",
        fragment: Fragment::chain,
        judgement: J::typing_ty_well_formed,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::ty_chain_id, &[])],
        ..Rule::PLAIN
    },
    // address is attribute
    Rule {
        name: "typing_Tattr_address",
        fragment: Fragment::chain,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_address, &[]), Slot(0)],
        ..Rule::PLAIN
    },
    // chain_id is attribute
    Rule {
        name: "typing_Tattr_chain_id",
        fragment: Fragment::chain,
        judgement: J::typing_attribute,
        slots: &["attribute"],
        inputs: &[Node(P::ty_chain_id, &[]), Slot(0)],
        ..Rule::PLAIN
    },
    // G |-f amount : => mutez
    Rule {
        name: "typing_Tf_amount",
        fragment: Fragment::chain,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_amount, &[]), List(&[])],
        outputs: &[Node(P::ty_mutez, &[])],
        ..Rule::PLAIN
    },
    // G |-f balance : => mutez
    Rule {
        name: "typing_Tf_balance",
        fragment: Fragment::chain,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_balance, &[]), List(&[])],
        outputs: &[Node(P::ty_mutez, &[])],
        ..Rule::PLAIN
    },
    // G |-f now : => timestamp
    Rule {
        name: "typing_Tf_now",
        fragment: Fragment::chain,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_now, &[]), List(&[])],
        outputs: &[Node(P::ty_timestamp, &[])],
        ..Rule::PLAIN
    },
    // G |-f level : => nat
    Rule {
        name: "typing_Tf_level",
        fragment: Fragment::chain,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_level, &[]), List(&[])],
        outputs: &[Node(P::ty_nat, &[])],
        ..Rule::PLAIN
    },
    // G |-f min_block_time : => nat
    Rule {
        name: "typing_Tf_min_block_time",
        fragment: Fragment::chain,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_min_block_time, &[]), List(&[])],
        outputs: &[Node(P::ty_nat, &[])],
        ..Rule::PLAIN
    },
    // G |-f sender : => address
    Rule {
        name: "typing_Tf_sender",
        fragment: Fragment::chain,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_sender, &[]), List(&[])],
        outputs: &[Node(P::ty_address, &[])],
        ..Rule::PLAIN
    },
    // G |-f source : => address
    Rule {
        name: "typing_Tf_source",
        fragment: Fragment::chain,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_source, &[]), List(&[])],
        outputs: &[Node(P::ty_address, &[])],
        ..Rule::PLAIN
    },
    // G |-f self_address : => address
    Rule {
        name: "typing_Tf_self_address",
        fragment: Fragment::chain,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_self_address, &[]), List(&[])],
        outputs: &[Node(P::ty_address, &[])],
        ..Rule::PLAIN
    },
    // G |-f chain_id : => chain_id
    Rule {
        name: "typing_Tf_chain_id",
        fragment: Fragment::chain,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_chain_id, &[]), List(&[])],
        outputs: &[Node(P::ty_chain_id, &[])],
        ..Rule::PLAIN
    },
    // G |-f total_voting_power : => nat
    Rule {
        name: "typing_Tf_total_voting_power",
        fragment: Fragment::chain,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_total_voting_power, &[]), List(&[])],
        outputs: &[Node(P::ty_nat, &[])],
        ..Rule::PLAIN
    },
    // G |-f voting_power : key_hash => nat
    Rule {
        name: "typing_Tf_voting_power",
        fragment: Fragment::chain,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_voting_power, &[]), List(&[Row(&[Node(P::ty_key_hash, &[])])])],
        outputs: &[Node(P::ty_nat, &[])],
        ..Rule::PLAIN
    },
    // G |-f is_implicit_account : address => option key_hash
    Rule {
        name: "typing_Tf_is_implicit_account",
        fragment: Fragment::chain,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[
            Slot(0),
            Node(P::f_is_implicit_account, &[]),
            List(&[Row(&[Node(P::ty_address, &[])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_key_hash, &[])])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // G |-f index_address : address => nat
    Rule {
        name: "typing_Tf_index_address",
        fragment: Fragment::chain,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[Slot(0), Node(P::f_index_address, &[]), List(&[Row(&[Node(P::ty_address, &[])])])],
        steps: &[
            worded(Not(&[step(Match(Slot(0), Node(P::context_view, &[])))]), Wording { errors: &["a view cannot use `index_address`"], help: None, hidden: None }),
        ],
        outputs: &[Node(P::ty_nat, &[])],
        ..Rule::PLAIN
    },
    // G |-f get_address_index : address => option nat
    Rule {
        name: "typing_Tf_get_address_index",
        fragment: Fragment::chain,
        judgement: J::typing_f,
        slots: &["G"],
        inputs: &[
            Slot(0),
            Node(P::f_get_address_index, &[]),
            List(&[Row(&[Node(P::ty_address, &[])])]),
        ],
        outputs: &[Node(P::ty_variant, &[Node(P::vty_cases, &[List(&[Row(&[Name("None"), Node(P::ty_record, &[Node(P::rty_fields, &[List(&[])])])]), Row(&[Name("Some"), Node(P::ty_nat, &[])])])])])],
        expands: &["sugar_ty_option"],
        ..Rule::PLAIN
    },
    // Data d inhabits address
    Rule {
        name: "typing_Tinh_address",
        fragment: Fragment::chain,
        judgement: J::typing_inhabits,
        slots: &["d", ""],
        inputs: &[Node(P::value_data, &[Slot(0)]), Keep(1, &Node(P::ty_address, &[]))],
        steps: &[step(Test(Formula::formula_is_data, &[Slot(0), Slot(1)]))],
        ..Rule::PLAIN
    },
    // Data d inhabits chain_id
    Rule {
        name: "typing_Tinh_chain_id",
        fragment: Fragment::chain,
        judgement: J::typing_inhabits,
        slots: &["d", ""],
        inputs: &[Node(P::value_data, &[Slot(0)]), Keep(1, &Node(P::ty_chain_id, &[]))],
        steps: &[step(Test(Formula::formula_is_data, &[Slot(0), Slot(1)]))],
        ..Rule::PLAIN
    },
    // amount /f ==> Mutez chain . amount
    Rule {
        name: "eval_f_amount",
        fragment: Fragment::chain,
        judgement: J::eval_f,
        inputs: &[Node(P::f_amount, &[]), List(&[])],
        outputs: &[Node(P::value_mutez, &[Call(Function::number_amount, &[])])],
        ..Rule::PLAIN
    },
    // balance /f ==> Mutez chain . balance
    Rule {
        name: "eval_f_balance",
        fragment: Fragment::chain,
        judgement: J::eval_f,
        inputs: &[Node(P::f_balance, &[]), List(&[])],
        outputs: &[Node(P::value_mutez, &[Call(Function::number_balance, &[])])],
        ..Rule::PLAIN
    },
    // now /f ==> Time chain . now
    Rule {
        name: "eval_f_now",
        fragment: Fragment::chain,
        judgement: J::eval_f,
        inputs: &[Node(P::f_now, &[]), List(&[])],
        outputs: &[Node(P::value_timestamp, &[Call(Function::number_now, &[])])],
        ..Rule::PLAIN
    },
    // level /f ==> Nat chain . level
    Rule {
        name: "eval_f_level",
        fragment: Fragment::chain,
        judgement: J::eval_f,
        inputs: &[Node(P::f_level, &[]), List(&[])],
        outputs: &[Node(P::value_nat, &[Call(Function::number_level, &[])])],
        ..Rule::PLAIN
    },
    // min_block_time /f ==> Nat chain . min_block_time
    Rule {
        name: "eval_f_min_block_time",
        fragment: Fragment::chain,
        judgement: J::eval_f,
        inputs: &[Node(P::f_min_block_time, &[]), List(&[])],
        outputs: &[Node(P::value_nat, &[Call(Function::number_min_block_time, &[])])],
        ..Rule::PLAIN
    },
    // sender /f ==> chain . sender
    Rule {
        name: "eval_f_sender",
        fragment: Fragment::chain,
        judgement: J::eval_f,
        inputs: &[Node(P::f_sender, &[]), List(&[])],
        outputs: &[Call(Function::value_sender, &[])],
        ..Rule::PLAIN
    },
    // source /f ==> chain . source
    Rule {
        name: "eval_f_source",
        fragment: Fragment::chain,
        judgement: J::eval_f,
        inputs: &[Node(P::f_source, &[]), List(&[])],
        outputs: &[Call(Function::value_source, &[])],
        ..Rule::PLAIN
    },
    // self_address /f ==> chain . self_address
    Rule {
        name: "eval_f_self_address",
        fragment: Fragment::chain,
        judgement: J::eval_f,
        inputs: &[Node(P::f_self_address, &[]), List(&[])],
        outputs: &[Call(Function::value_self_address, &[])],
        ..Rule::PLAIN
    },
    // chain_id /f ==> chain . chain_id
    Rule {
        name: "eval_f_chain_id",
        fragment: Fragment::chain,
        judgement: J::eval_f,
        inputs: &[Node(P::f_chain_id, &[]), List(&[])],
        outputs: &[Call(Function::value_chain_id, &[])],
        ..Rule::PLAIN
    },
    // total_voting_power /f ==> Nat chain . total_voting_power
    Rule {
        name: "eval_f_total_voting_power",
        fragment: Fragment::chain,
        judgement: J::eval_f,
        inputs: &[Node(P::f_total_voting_power, &[]), List(&[])],
        outputs: &[Node(P::value_nat, &[Call(Function::number_total_voting_power, &[])])],
        ..Rule::PLAIN
    },
    // voting_power /f val ==> Nat voting_power of val
    Rule {
        name: "eval_f_voting_power",
        fragment: Fragment::chain,
        judgement: J::eval_f,
        slots: &["val"],
        inputs: &[Node(P::f_voting_power, &[]), List(&[Row(&[Slot(0)])])],
        outputs: &[Node(P::value_nat, &[Call(Function::number_voting_power, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // is_implicit_account /f val ==> account of val
    Rule {
        name: "eval_f_is_implicit_account",
        fragment: Fragment::chain,
        judgement: J::eval_f,
        slots: &["val"],
        inputs: &[Node(P::f_is_implicit_account, &[]), List(&[Row(&[Slot(0)])])],
        outputs: &[Call(Function::value_account, &[Slot(0)])],
        ..Rule::PLAIN
    },
    // index_address /f val ==> Nat register val
    Rule {
        name: "eval_f_index_address",
        fragment: Fragment::chain,
        judgement: J::eval_f,
        slots: &["val"],
        inputs: &[Node(P::f_index_address, &[]), List(&[Row(&[Slot(0)])])],
        outputs: &[Node(P::value_nat, &[Call(Function::number_register, &[Slot(0)])])],
        ..Rule::PLAIN
    },
    // get_address_index /f val ==> index of val
    Rule {
        name: "eval_f_get_address_index",
        fragment: Fragment::chain,
        judgement: J::eval_f,
        slots: &["val"],
        inputs: &[Node(P::f_get_address_index, &[]), List(&[Row(&[Slot(0)])])],
        outputs: &[Call(Function::value_index, &[Slot(0)])],
        ..Rule::PLAIN
    },
    // amount : => ty' ~> { AMOUNT }
    Rule {
        name: "lower_amount",
        fragment: Fragment::chain,
        judgement: J::lower_f,
        slots: &["ty'"],
        inputs: &[Node(P::f_amount, &[]), List(&[]), Slot(0)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_AMOUNT, &[])])])])],
        ..Rule::PLAIN
    },
    // balance : => ty' ~> { BALANCE }
    Rule {
        name: "lower_balance",
        fragment: Fragment::chain,
        judgement: J::lower_f,
        slots: &["ty'"],
        inputs: &[Node(P::f_balance, &[]), List(&[]), Slot(0)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_BALANCE, &[])])])])],
        ..Rule::PLAIN
    },
    // now : => ty' ~> { NOW }
    Rule {
        name: "lower_now",
        fragment: Fragment::chain,
        judgement: J::lower_f,
        slots: &["ty'"],
        inputs: &[Node(P::f_now, &[]), List(&[]), Slot(0)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_NOW, &[])])])])],
        ..Rule::PLAIN
    },
    // level : => ty' ~> { LEVEL }
    Rule {
        name: "lower_level",
        fragment: Fragment::chain,
        judgement: J::lower_f,
        slots: &["ty'"],
        inputs: &[Node(P::f_level, &[]), List(&[]), Slot(0)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_LEVEL, &[])])])])],
        ..Rule::PLAIN
    },
    // min_block_time : => ty' ~> { MIN_BLOCK_TIME }
    Rule {
        name: "lower_min_block_time",
        fragment: Fragment::chain,
        judgement: J::lower_f,
        slots: &["ty'"],
        inputs: &[Node(P::f_min_block_time, &[]), List(&[]), Slot(0)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_MIN_BLOCK_TIME, &[])])])])],
        ..Rule::PLAIN
    },
    // sender : => ty' ~> { SENDER }
    Rule {
        name: "lower_sender",
        fragment: Fragment::chain,
        judgement: J::lower_f,
        slots: &["ty'"],
        inputs: &[Node(P::f_sender, &[]), List(&[]), Slot(0)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SENDER, &[])])])])],
        ..Rule::PLAIN
    },
    // source : => ty' ~> { SOURCE }
    Rule {
        name: "lower_source",
        fragment: Fragment::chain,
        judgement: J::lower_f,
        slots: &["ty'"],
        inputs: &[Node(P::f_source, &[]), List(&[]), Slot(0)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SOURCE, &[])])])])],
        ..Rule::PLAIN
    },
    // self_address : => ty' ~> { SELF_ADDRESS }
    Rule {
        name: "lower_self_address",
        fragment: Fragment::chain,
        judgement: J::lower_f,
        slots: &["ty'"],
        inputs: &[Node(P::f_self_address, &[]), List(&[]), Slot(0)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_SELF_ADDRESS, &[])])])])],
        ..Rule::PLAIN
    },
    // chain_id : => ty' ~> { CHAIN_ID }
    Rule {
        name: "lower_chain_id",
        fragment: Fragment::chain,
        judgement: J::lower_f,
        slots: &["ty'"],
        inputs: &[Node(P::f_chain_id, &[]), List(&[]), Slot(0)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_CHAIN_ID, &[])])])])],
        ..Rule::PLAIN
    },
    // total_voting_power : => ty' ~> { TOTAL_VOTING_POWER }
    Rule {
        name: "lower_total_voting_power",
        fragment: Fragment::chain,
        judgement: J::lower_f,
        slots: &["ty'"],
        inputs: &[Node(P::f_total_voting_power, &[]), List(&[]), Slot(0)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_TOTAL_VOTING_POWER, &[])])])])],
        ..Rule::PLAIN
    },
    // voting_power : ty => ty' ~> { VOTING_POWER }
    Rule {
        name: "lower_voting_power",
        fragment: Fragment::chain,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_voting_power, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_VOTING_POWER, &[])])])])],
        ..Rule::PLAIN
    },
    // is_implicit_account : ty => ty' ~> { IS_IMPLICIT_ACCOUNT }
    Rule {
        name: "lower_is_implicit_account",
        fragment: Fragment::chain,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_is_implicit_account, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_IS_IMPLICIT_ACCOUNT, &[])])])])],
        ..Rule::PLAIN
    },
    // index_address : ty => ty' ~> { INDEX_ADDRESS }
    Rule {
        name: "lower_index_address",
        fragment: Fragment::chain,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_index_address, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_INDEX_ADDRESS, &[])])])])],
        ..Rule::PLAIN
    },
    // get_address_index : ty => ty' ~> { GET_ADDRESS_INDEX }
    Rule {
        name: "lower_get_address_index",
        fragment: Fragment::chain,
        judgement: J::lower_f,
        slots: &["ty", "ty'"],
        inputs: &[Node(P::f_get_address_index, &[]), List(&[Row(&[Slot(0)])]), Slot(1)],
        outputs: &[Node(P::code_block, &[List(&[Row(&[Node(P::op_GET_ADDRESS_INDEX, &[])])])])],
        ..Rule::PLAIN
    },
]
