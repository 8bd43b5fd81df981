(* Checked against the definitions with `unspoken.ott` and `conserved_tickets` on. *)

From Albert Require Import Replay.

(* A negated premise denies every value of the variables that it binds. *)
Goal forall v result, ~ eval_f_run f_is_none [value_case "Some" v] result.
Proof. inversion 1. match goal with Denied : ~ _ |- _ => apply Denied; now econstructor end. Qed.

(* A rule gives way if its premise has another result, and only then. *)
Goal eval_f f_or_else [value_int 1%Z] (value_int 1%Z).
Proof.
  constructor. apply eval_f_or_else. eapply eval_f_or_else_first_declines_late; [constructor|]. now inversion 1.
Qed.

Goal ~ eval_f_or_else_first_declines f_or_else [value_nat 1%Z].
Proof.
  inversion 1; match goal with Denied : ~ _ |- _ => apply Denied end; [|constructor].
  match goal with Sum : eval_f_run _ _ _ |- _ => inversion Sum end. now econstructor.
Qed.

(* A record that a rule builds is sorted. *)
Goal forall a b,
  eval_f f_swapping [value_record (rval_fields [("a", a); ("b", b)])] (value_record (rval_fields [("a", b); ("b", a)])).
Proof. constructor. econstructor; compute_premise. Qed.

(* A fresh name carries the number of its derivation. *)
Goal forall body, exists first rest,
  sugar_instr_run 17 (instruction_keeping "x" body)
    (instruction_seq (instruction_assign (lhs_tuple ["x"; "saved!17"]) first) rest).
Proof. do 2 eexists. apply (sugar_instr_keeping 17). Qed.

(* A rule that is replaced is gone. *)
Check typing_T_drop_conserving.
Fail Check typing_T_drop.
