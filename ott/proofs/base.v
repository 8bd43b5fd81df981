(* The cases of ott/base.ott. Those that are not written out go through by the routine. *)

From Albert Require Export Tactics.

(** Literals *)

#[export] Instance : case Literals typing_Tval_record.
Proof.
  start. apply record_inhabits; [known_columns|]. row_by_row. split; [reflexivity|].
  match goal with H : IH _ _ |- _ => exact (claimed H) end.
Qed.

(** Preservation *)

#[export] Instance : case Preservation eval_arg_val.
Proof. start. invert_typing; eauto using literals_inhabit. Qed.

#[export] Instance : case Preservation eval_rhs_arg.
Proof. start. match goal with H : IH _ _ |- _ => eapply (claimed H); eauto end. Qed.

#[export] Instance : case Preservation eval_arg_record.
Proof.
  start. invert_typing; evaluated_rows_first; follow_rounds.
  all: split; [apply record_inhabits; [known_columns|each_row]|assumption].
Qed.

#[export] Instance : case Preservation eval_lhs_record.
Proof.
  start. invert_typing. canonical.
  match goal with _ : Forall2 _ (map _ ?rows) _ |- _ => rows_first rows end. pair_rows.
  match goal with H : IH _ _ |- _ => eapply (claimed H); [eassumption..|each_row] end.
Qed.

#[export] Instance : case Preservation eval_rhs_f.
Proof.
  start. invert_typing. evaluated_rows_first. follow_rounds.
  match goal with H : IH _ (f_preserves _ _ _) |- _ =>
    edestruct (claimed H); [eassumption|each_row|]
  end. simplify. finish.
Qed.

Lemma record_matches fields declared :
  fields_inhabit fields declared -> ordered declared -> matches inhabits [] declared fields.
Proof. intros. now apply matches_fields. Qed.

#[export] Instance : case Preservation eval_rhs_projection.
Proof.
  start. invert_typing. follow. canonical.
  match goal with Types : Plain.takes [(?l, ?t)] ?declared _, Values : Plain.takes [(?l, _)] ?fields _,
    H : fields_inhabit ?fields ?declared |- _ =>
    edestruct (matches_taken inhabits [] _ _ _ _ _ _ Types Values); auto using record_matches
  end. simplify. finish.
Qed.

Lemma updated declared types other_types old new fields others result :
  Plain.takes declared types other_types -> Plain.takes old fields others -> fields_inhabit fields types ->
  ordered types ->
  join rval_fields (fun '(rval_fields fields) => fields) [rval_fields new; rval_fields others] = Some result ->
  map fst old = map fst declared -> fields_inhabit new declared ->
  inhabits (value_record result) (ty_record (rty_fields types)).
Proof.
  intros Types Values Fields Ordered Join Labels New. unfold join in Join. cbn in Join. rewrite app_nil_r in Join.
  destruct (sort_by _ _) eqn:Sort; [|easy]. injection Join as <-.
  edestruct (matches_taken inhabits [] _ _ _ _ _ _ Types Values); auto using record_matches.
  apply record_inhabits, matches_fields; eauto using matches_replace.
Qed.

#[export] Instance : case Preservation eval_rhs_update.
Proof.
  start. invert_typing. follow. canonical. evaluated_rows_first. follow_rounds. split; [|assumption].
  eapply updated; [eassumption..| |]; [row_by_row; simplify; reflexivity|each_row].
Qed.

(** Determinism *)

#[export] Instance : case Determinism eval_arg_record.
Proof. start. rounds_determined. Qed.

#[export] Instance : case Determinism eval_rhs_f.
Proof. start. rounds_determined. Qed.

#[export] Instance : case Determinism eval_rhs_f_aborts1.
Proof. start. rounds_determined. Qed.

#[export] Instance : case Determinism eval_rhs_update.
Proof. start. invert_other. identify. identify_rounds. identify. identify_columns. identify. same. Qed.

Ltac pattern_determined :=
  invert_other;
  match goal with _ : IH (eval_instr_binds (map _ ?rows) _ _) _ |- _ => rows_first rows end;
  pair_rows; identify_columns; identify; same.

#[export] Instance : case Determinism eval_lhs_record.
Proof. start. pattern_determined. Qed.

#[export] Instance : case Determinism eval_lhs_record_aborts1.
Proof. start. pattern_determined. Qed.

(** Totality *)

#[export] Instance : case Totality typing_Targ_record.
Proof.
  start. proceed_rounds (fun '((_, a, _, _, _) : label * arg * ty * flow ty * flow ty) => eval_arg_run a).
  by_rows (eval_arg_record (map (fun '((l, a, _, _, _), r, v, r') => (l, a, v, r, r')) rows)).
Qed.

#[export] Instance : case Totality typing_Tlhs_record.
Proof.
  start. canonical.
  match goal with H : Forall2 _ _ _ |- _ =>
    apply -> @Forall2_map_right in H; apply Forall2_zip in H as (rows & -> & -> & Fields)
  end.
  replace (map fst rows) with (map (fun '((_, v), (l, _, _)) => (l, v)) rows)
    by (apply map_ext_in; intros; at_rows; simplify; reflexivity).
  match goal with H : IH _ _ |- _ =>
    edestruct (claimed H (map (fun '((_, v), (_, x, _)) => (x, v)) rows)) as [[] ?]; [eassumption|each_row| |]
  end.
  - by_rows (eval_lhs_record (map (fun '((_, v), (l, x, _)) => (l, x, v)) rows)).
  - by_rows (eval_lhs_record_aborts1 (map (fun '((_, v), (l, x, _)) => (l, x, v)) rows)).
Qed.

#[export] Instance : case Totality typing_Trhs_f.
Proof.
  start. proceed_rounds (fun '((a, _, _, _) : arg * flow ty * flow ty * ty) => eval_arg_run a).
  match goal with H : IH _ (f_ends _ _ _ _ _ _) |- _ =>
    edestruct (claimed H (map (fun '(_, _, v, _) => v) rows)) as [[] ?]; [row_inhabits| |]
  end.
  - by_rows (eval_rhs_f (map (fun '((a, _, _, _), r, v, r') => (a, r, r', v)) rows)).
  - by_rows (eval_rhs_f_aborts1 (map (fun '((a, _, _, _), r, v, r') => (a, r, r', v)) rows)).
Qed.

#[export] Instance : case Totality typing_Trhs_projection.
Proof.
  start. proceed. canonical.
  match goal with Types : Plain.takes _ ?declared _, H : fields_inhabit _ ?declared |- _ =>
    edestruct (matches_takes inhabits [] _ _ _ _ (record_matches _ _ H ltac:(assumption)) Types)
  end. simplify. conclude.
Qed.

#[export] Instance : case Totality typing_Trhs_update.
Proof.
  start. proceed. canonical.
  proceed_rounds (fun '((_, a, _, _, _) : label * arg * ty * flow ty * flow ty) => eval_arg_run a).
  match goal with Types : Plain.takes _ ?declared _, H : fields_inhabit _ ?declared |- _ =>
    destruct (matches_takes inhabits [] _ _ _ _ (record_matches _ _ H ltac:(assumption)) Types)
      as (old & others & Takes & Old & _)
  end.
  destruct (replaceable old (map (fun '((l, _, _, _, _), _, v, _) => (l, v)) rows) _ _ Takes) as [result Sort];
    [eauto using fields_ordered|rewrite (same_labels _ _ _ Old); same_column|].
  rewrite map_map in Old. apply -> @Forall2_map_right in Old. apply Forall2_zip in Old as (both & -> & -> & Old).
  replace (map fst both) with (map (fun '((_, w), ((l, _, _, _, _), _, _, _)) => (l, w)) both) in Takes
    by (apply map_ext_in; intros; at_rows; simplify; reflexivity).
  by_rows (eval_rhs_update (map (fun '((_, w), ((l, a, _, _, _), r, v, r')) => (l, a, r, r', v, w)) both)).
  all: try first [eassumption | reflexivity].
  unfold join. cbn. rewrite app_nil_r. columns_as_in Sort. now rewrite Sort.
Qed.

Definition base_cases : items.
Proof. by_cases base_rules routine. Defined.
