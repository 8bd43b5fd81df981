(* What the rules would allow if their directives and joins were not spelt out. This file needs only the definitions, so
   it is checked against all the default fragments as well. *)

Require Import List.
From Albert Require Import Spec.
Import ListNotations.

(* The rule of higher priority hides the other: `sub` on amounts is never `SUB`, which Michelson refuses. *)
Lemma sub_on_mutez_is_not_SUB t : ~ lower_f f_sub [ty_mutez; ty_mutez] t (code_block [op_SUB]).
Proof. inversion 1. match goal with Hidden : ~ _ |- _ => apply Hidden; constructor end. Qed.

Lemma no_two_lowerings t :
  ~ (lower_f f_sub [ty_mutez; ty_mutez] t (code_block [op_SUB]) /\
     lower_f f_sub [ty_mutez; ty_mutez] t (code_block [op_SUB_MUTEZ])).
Proof. now intros [?%sub_on_mutez_is_not_SUB _]. Qed.

(* `(x, x) = p; y = z + z` binds `x` twice, and uses twice a `z` that nothing binds. *)
Definition misuse :=
  instruction_seq (instruction_assign (lhs_tuple ["x"; "x"]) (rhs_arg (arg_var "p")))
                  (instruction_assign (lhs_var "y") (rhs_f f_add [arg_var "z"; arg_var "z"])).

Lemma bound_once {A} (a b : A) fields more :
  insert_by fst ("x", a) fields = Some more -> insert_by fst ("x", b) more = None.
Proof.
  revert more. induction fields as [|first rest Rest]; cbn [insert_by fst]; [now intros ? [= <-]|].
  destruct (String.compare "x" (fst first)) eqn:Order; [easy|now intros ? [= <-]|].
  destruct (insert_by fst ("x", a) rest); intros ? [= <-]. cbn [insert_by fst]. now rewrite Order, Rest.
Qed.

Lemma misuse_has_no_type G before after : ~ typing_instr G misuse before after.
Proof.
  inversion 1; subst. unfold misuse in *.
  repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : exists _, _ |- _ => destruct H
  | H : Flow.takes _ _ _ |- _ => red in H
  | H : Flow.puts _ _ _ |- _ => red in H; cbn [Plain.puts] in H
  | H : at_least 2 [_] |- _ => now apply le_S_n, Nat.nle_succ_0 in H
  | H : typing_instr_run _ (instruction_seq _ _) _ _ |- _ => inversion H; clear H
  | H : typing_instr_run _ (instruction_assign (lhs_tuple _) _) _ _ |- _ => inversion H; clear H
  | H : typing_rhs_run _ _ _ _ _ |- _ => inversion H; clear H
  | H : typing_arg_run _ _ _ _ _ |- _ => inversion H; clear H
  | H : typing_lhs_run _ _ _ _ _ |- _ => inversion H; clear H
  | H : typing_instr_binds _ _ _ _ |- _ => inversion H; clear H
  | _ => progress subst
  end; try discriminate.
  match goal with Once : insert_by _ _ _ = Some _, Twice : insert_by _ _ _ = Some _ |- _ =>
    cbn [live] in Twice; now rewrite (bound_once _ _ _ _ Once) in Twice
  end.
Qed.

Lemma unbound_variable_is_not_well_typed G :
  ~ typing_instr G misuse (Some (rty_fields [("p", ty_record (rty_fields (pair_fields ty_nat ty_nat)))]))
                          (Some (rty_fields [("y", ty_nat)])).
Proof. apply misuse_has_no_type. Qed.
