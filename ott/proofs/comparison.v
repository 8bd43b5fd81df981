(* The cases of ott/comparison.ott. *)

From Albert Require Export arithmetic.

(* `number_order` in src/host/data.rs makes Michelson values of the two, and compares those. *)
Axiom comparable_values_have_an_order : forall one other t,
  inhabits one t -> inhabits other t -> typing_attribute t attribute_comparable ->
  exists z, number_order one other t = Some z.

Notation ty_bool :=
  (ty_variant (vty_cases [("False", ty_record (rty_fields [])); ("True", ty_record (rty_fields []))])).

Definition test_preserves (z : number) (operator : comparison) v := inhabits v ty_bool.
#[export] Instance : Motive Preservation eval_test := { motive := test_preserves }.
#[export] Instance : Motive Determinism eval_test := { motive := fun z operator => only (eval_test z operator) }.

Lemma test_ends z operator : exists v, eval_test z operator v.
Proof. destruct operator, (Z.lt_trichotomy z 0) as [?|[?|?]]; conclude. Qed.

Ltac test_preserved :=
  invert_typing; match goal with H : IH _ (test_preserves _ _ _) |- _ => split; [exact (claimed H)|reflexivity] end.

Ltac test_ends :=
  canonical;
  try match goal with H : typing_attribute ?t _, _ : inhabits ?one ?t,
    _ : inhabits ?other ?t |- context [[?one; ?other]] =>
    destruct (comparable_values_have_an_order one other t); [assumption..|]
  end;
  first [ conclude
        | match goal with z : number, operator : comparison |- _ => destruct (test_ends z operator); conclude end
        | match goal with z : number |- _ =>
            destruct (test_ends z comparison_eq), (test_ends z comparison_neq), (test_ends z comparison_lt),
              (test_ends z comparison_le), (test_ends z comparison_gt), (test_ends z comparison_ge); conclude
          end ].

Definition comparison_cases : items.
Proof.
  by_cases comparison_rules ltac:(fun property =>
    lazymatch property with
    | Preservation => first [solve [inhabit] | solve [test_preserved] | preserved]
    | Totality => test_ends
    | _ => routine property
    end).
Defined.
