(* The cases of ott/ascription.ott. *)

From Albert Require Export tuples.

(* In src/host, both functions read the literal as Michelson data of the type, and `decoded` converts what was read. *)
Axiom valid_literals_decode : forall literal t,
  formula_is_valid literal t -> exists v, value_decoded literal t = Some v /\ inhabits v t.

Ltac decode := match goal with H : formula_is_valid _ _ |- _ => apply valid_literals_decode in H end; simplify.

#[export] Instance : case Preservation eval_arg_literal.
Proof. start. invert_typing; decode; finish. Qed.

(* A later fragment may type an ascription whose argument has no type alone, as `[]` has none. *)
#[export] Instance : case Preservation eval_arg_ascribed.
Proof.
  start. invert_typing; follow; try finish.
  all: first [overruled | match goal with H : IH _ _ |- _ => apply derived in H; invert H end; simplify; cbn in *;
    simplify; finish].
Qed.

#[export] Instance : case Totality typing_Targ_literal.
Proof. start. decode. conclude. Qed.

#[export] Instance : case Totality typing_Targ_literal_input.
Proof. start. decode. conclude. Qed.

Definition ascription_cases : items.
Proof. by_cases ascription_rules routine. Defined.
