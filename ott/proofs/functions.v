(* The cases of ott/functions.ott. The declarations are the parameter `decl_definition`, so the theorems hold of any. *)

From Albert Require Export base.

(* A derivation is finite, so no function in it calls itself. *)
Definition call_ends (G : context) name := forall operand_type result_type body operand,
  decl_definition name = Some (decl_def name operand_type result_type body) -> inhabits operand operand_type ->
  exists result, eval_f_run (f_name name) [operand] result.
#[export] Instance : Motive Totality typing_def := { motive := call_ends }.

(* The fields of a record are bound as variables. *)
Ltac follow_fields :=
  repeat match goal with H : typing_def _ _ |- _ => invert H end; canonical; follow.

#[export] Instance : case Preservation eval_f_defined.
Proof.
  start. invert_typing. follow_fields.
  match goal with T : Flow.takes _ _ _, H : Plain.takes _ ?r _, A : agrees _ _ ?r |- _ =>
    destruct (agrees_taken _ _ _ _ _ _ _ T H A); [same_column|]
  end.
  split; [apply record_inhabits; [known_columns|assumption]|reflexivity].
Qed.

#[export] Instance : case Preservation eval_instr_call.
Proof. start. invert_typing. follow. follow_fields. finish. Qed.

Ltac call_determined :=
  invert_other; repeat match goal with H : map _ _ = map _ _ |- _ => revert H end; identify; intros; try same.

#[export] Instance : case Determinism eval_f_defined.
Proof.
  start. call_determined.
  match goal with _ : IH _ _, H : Plain.takes (map _ ?rows) _ _ |- _ =
    Gives (value_record (rval_fields (map _ ?rows))) => rows_first rows end.
  pair_rows. identify. same.
Qed.

Ltac labels_increase :=
  match goal with H : fields_inhabit ?fields _, O : ordered _ |- _ =>
    assert (increasing (map (fun '(l, _) => l) fields)) by (pose proof (fields_ordered _ _ H O); known_columns)
  end.

#[export] Instance : case Totality typing_Tdef_body.
Proof.
  start. canonical.
  labels_increase.
  proceed; [|conclude..].
  match goal with H : fields_inhabit ?fields _, _ : Plain.takes ?fields _ _ |- _ =>
    apply Forall2_zip in H as (rows & -> & -> & Fields)
  end.
  replace (map fst rows) with (map (fun '((_, v), (l, _)) => (l, v)) rows) in *
    by (apply map_ext_in; intros; at_rows; simplify; reflexivity).
  by_rows (eval_f_defined (map (fun '((_, v), (l, t)) => (l, v, t)) rows)); try first [eassumption | reflexivity].
  repeat f_equal. same_column.
Qed.

#[export] Instance : case Totality typing_Tf_defined.
Proof. start. simplify. match goal with H : IH _ _ |- _ => eapply (claimed H); eassumption end. Qed.

#[export] Instance : case Totality typing_T_call.
Proof.
  start. proceed; [|conclude]. canonical.
  labels_increase.
  ends.
Qed.

Definition functions_cases : items.
Proof. by_cases functions_rules routine. Defined.
