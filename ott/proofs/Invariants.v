(* What is proved of each relation by induction, and what the steps on environments keep true. *)

From Albert Require Export Rows Cases.

Notation inhabits := typing_inhabits.
Notation fields_inhabit := (Forall2 (field_has inhabits)).
Notation variables := (list (label * value)).

(* The checker is at `state` and evaluation has these variables. Those of the frame are unknown to the checker. *)
Definition agrees (frame : variables) (state : flow ty) (values : variables) :=
  status_of state = Running /\ ordered frame /\ matches inhabits frame (live state) values.

Definition if_given {A} (result : answer A) (claim : A -> Prop) :=
  match result with Gives it => claim it | Aborts _ => True end.

(** Literals, by induction on their typing. *)

Definition literal_inhabits (G : context) v t := inhabits v t.
#[export] Instance : Motive Literals typing_literal := { motive := literal_inhabits }.

Class LiteralsInhabit : Prop := literals_inhabit : forall G v t, typing_literal G v t -> inhabits v t.

(** Preservation, by induction on evaluation. *)

(* Some arguments have other typing rules where they are a whole right-hand side. *)
Definition arg_preserves a r v r' := forall G s t s' frame,
  typing_arg_run G a s t s' \/ typing_rhs_run G (rhs_arg a) s t s' -> agrees frame s r ->
  inhabits v t /\ agrees frame s' r'.
Definition f_preserves f operands result := forall G types now t later,
  typing_f_run G f types now t later -> Forall2 inhabits operands types ->
  if_given result (fun v => inhabits v t /\ later = now).
Definition rhs_preserves e r result := forall G s t s' frame,
  typing_rhs_run G e s t s' -> agrees frame s r -> if_given result (fun '(v, r') => inhabits v t /\ agrees frame s' r').
Definition lhs_preserves l v r result := forall G t s s' frame,
  typing_lhs_run G l t s s' -> agrees frame s r -> inhabits v t -> if_given result (agrees frame s').
Definition binds_preserves fields r result := forall G declared s s' frame,
  typing_instr_binds G declared s s' -> agrees frame s r -> fields_inhabit fields declared ->
  if_given result (agrees frame s').
Definition instr_preserves i r result := forall G s s' frame,
  typing_instr_run G i s s' -> agrees frame s r -> if_given result (agrees frame s').

#[export] Instance : Motive Preservation eval_arg_run := { motive := arg_preserves }.
#[export] Instance : Motive Preservation eval_f_run := { motive := f_preserves }.
#[export] Instance : Motive Preservation eval_rhs_run := { motive := rhs_preserves }.
#[export] Instance : Motive Preservation eval_lhs_run := { motive := lhs_preserves }.
#[export] Instance : Motive Preservation eval_instr_binds := { motive := binds_preserves }.
#[export] Instance : Motive Preservation eval_instr_run := { motive := instr_preserves }.

(** Determinism, by induction on evaluation. It needs no typing. *)

Definition only {A} (relation : A -> Prop) result := forall other, relation other -> other = result.

Definition arg_determined a r v r' := forall v2 r2, eval_arg_run a r v2 r2 -> v2 = v /\ r2 = r'.

#[export] Instance : Motive Determinism eval_arg_run := { motive := arg_determined }.
#[export] Instance : Motive Determinism eval_f_run := { motive := fun f operands => only (eval_f_run f operands) }.
#[export] Instance : Motive Determinism eval_rhs_run := { motive := fun e r => only (eval_rhs_run e r) }.
#[export] Instance : Motive Determinism eval_lhs_run := { motive := fun l v r => only (eval_lhs_run l v r) }.
#[export] Instance : Motive Determinism eval_instr_binds :=
  { motive := fun fields r => only (eval_instr_binds fields r) }.
#[export] Instance : Motive Determinism eval_instr_run := { motive := fun i r => only (eval_instr_run i r) }.

(** Totality, by induction on typing, once the others are known. *)

Class Safe : Prop := {
  arg_safe : forall {a r v r'}, eval_arg_run a r v r' -> arg_preserves a r v r';
  f_safe : forall {f operands result}, eval_f_run f operands result -> f_preserves f operands result;
  rhs_safe : forall {e r result}, eval_rhs_run e r result -> rhs_preserves e r result;
  lhs_safe : forall {l v r result}, eval_lhs_run l v r result -> lhs_preserves l v r result;
  binds_safe : forall {fields r result}, eval_instr_binds fields r result -> binds_preserves fields r result;
  instr_safe : forall {i r result}, eval_instr_run i r result -> instr_preserves i r result;
  arg_unique : forall {a r v r'}, eval_arg_run a r v r' -> arg_determined a r v r' }.

(* An argument binds nothing, so it cannot clash with a frame. *)
Definition arg_ends (G : context) a s (t : ty) (s' : flow ty) := forall frame r,
  agrees frame s r -> exists v r', eval_arg_run a r v r'.
Definition f_ends (G : context) f types (now : status) (t : ty) (later : status) := forall operands,
  Forall2 inhabits operands types -> exists result, eval_f_run f operands result.
Definition rhs_ends (G : context) e s (t : ty) (s' : flow ty) := forall r,
  agrees [] s r -> exists result, eval_rhs_run e r result.
Definition lhs_ends (G : context) l t s (s' : flow ty) := forall v r,
  agrees [] s r -> inhabits v t -> exists result, eval_lhs_run l v r result.
Definition binds_ends (G : context) declared s (s' : flow ty) := forall fields r,
  agrees [] s r -> fields_inhabit fields declared -> exists result, eval_instr_binds fields r result.
Definition instr_ends (G : context) i s (s' : flow ty) := forall r,
  agrees [] s r -> exists result, eval_instr_run i r result.

#[export] Instance : Motive Totality typing_arg_run := { motive := arg_ends }.
#[export] Instance : Motive Totality typing_f_run := { motive := f_ends }.
#[export] Instance : Motive Totality typing_rhs_run := { motive := rhs_ends }.
#[export] Instance : Motive Totality typing_lhs_run := { motive := lhs_ends }.
#[export] Instance : Motive Totality typing_instr_binds := { motive := binds_ends }.
#[export] Instance : Motive Totality typing_instr_run := { motive := instr_ends }.

#[export] Instance : Given Literals := True.
#[export] Instance : Given Preservation := LiteralsInhabit.
#[export] Instance : Given Determinism := True.
#[export] Instance : Given Totality := Safe.

(** Records. *)

Lemma record_inhabits fields declared :
  ordered declared -> fields_inhabit fields declared ->
  inhabits (value_record (rval_fields fields)) (ty_record (rty_fields declared)).
Proof.
  intros Ordered (rows & -> & -> & Rows)%Forall2_zip.
  pose proof (typing_Tinh_record (map (fun '((_, v), (l, t)) => (l, v, t)) rows)) as Rule.
  replace (map fst rows) with (map (fun '((_, v), (l, _)) => (l, v)) rows).
  - columns_as_in Rule. apply Rule; [known_columns|].
    intros v t (row & Same & Row)%in_map_iff. apply in_map_iff in Row as ([[] []] & <- & [_ Row]%Rows).
    now injection Same as <- <-.
  - apply map_ext_in. now intros [[] []] [Same _]%Rows; cbn in *; subst.
Qed.

Lemma inhabits_record v declared : inhabits v (ty_record (rty_fields declared)) ->
  exists fields, v = value_record (rval_fields fields) /\ ordered declared /\ fields_inhabit fields declared.
Proof.
  inversion 1; subst. eexists. split; [reflexivity|]. split; [unfold ordered; known_columns|]. now row_by_row.
Qed.

Lemma fields_ordered fields declared : fields_inhabit fields declared -> ordered declared -> ordered fields.
Proof. unfold ordered. now intros ->%same_labels. Qed.

Lemma one_field x v t : inhabits v t -> fields_inhabit [(x, v)] [(x, t)].
Proof. now repeat constructor. Qed.

(** The steps on environments. *)

Lemma agrees_start frame : ordered frame -> agrees frame (running []) frame.
Proof. now repeat split; try constructor. Qed.

Lemma agrees_ordered frame s r : agrees frame s r -> ordered r.
Proof. now intros (_ & _ & _ & ? & _). Qed.

Lemma agrees_restart frame s r : agrees frame s r -> agrees frame (with_status Running s) r.
Proof. now intros [_ H]. Qed.

Lemma agrees_same_status frame s r : agrees frame s r -> agrees frame (with_status (status_of s) s) r.
Proof. easy. Qed.

Lemma agrees_resume frame s r : agrees frame s r -> agrees frame (with_status (resume (status_of s)) s) r.
Proof. now intros [-> H]. Qed.

Lemma agrees_reachable frame s r : agrees frame s r -> unreachable s -> False.
Proof. intros [H _]. congruence. Qed.

Lemma agrees_leaves frame s r : agrees frame s r -> Flow.leaves [] s -> r = frame.
Proof.
  unfold Flow.leaves. intros (-> & ? & _ & ? & H) Empty. rewrite Empty in H. now apply ordered_equal.
Qed.

Lemma agrees_gone x s r : agrees [] s r -> Flow.gone [x] s -> Plain.gone [x] r.
Proof. unfold Flow.gone. intros (-> & _ & H). inversion 1. repeat constructor. eauto using matches_absent. Qed.

Lemma agrees_merges frame ends s s' r finished r' :
  Flow.merges ends s s' -> agrees frame s r -> agrees frame finished r' -> In finished ends -> agrees frame s' r'.
Proof.
  intros [-> Alike] [Before _] [Finishes H] Among. eapply Forall_forall in Alike; [|exact Among].
  unfold Flow.leaves in Alike. rewrite Finishes in Alike. split; [|now rewrite <- Alike].
  destruct (find Flow.finishes ends) eqn:First; [easy|]. eapply List.find_none in First; [|exact Among].
  unfold Flow.finishes in First. now rewrite Finishes in First.
Qed.

Lemma agrees_collects frame declared s s' r :
  agrees frame s r -> Flow.collects declared s s' -> Flow.takes declared s s'.
Proof. unfold Flow.collects. now intros [-> _]. Qed.

Lemma agrees_takes frame declared s s' r : Flow.takes declared s s' -> agrees frame s r ->
  exists fields r', Plain.takes fields r r' /\ fields_inhabit fields declared /\ agrees frame s' r'.
Proof.
  intros (rest & Takes & ->) (? & ? & H). destruct (matches_takes _ _ _ _ _ _ H Takes) as (fields & r' & ? & ? & ?).
  now exists fields, r'.
Qed.

Lemma agrees_taken frame declared s s' fields r r' :
  Flow.takes declared s s' -> Plain.takes fields r r' -> agrees frame s r -> map fst fields = map fst declared ->
  fields_inhabit fields declared /\ agrees frame s' r'.
Proof. intros (rest & Takes & ->) ? (? & ? & ?) ?. now edestruct (matches_taken inhabits frame declared); eauto. Qed.

Lemma agrees_put frame x t v s s' r r' :
  Flow.puts [(x, t)] s s' -> Plain.puts [(x, v)] r r' -> agrees frame s r -> inhabits v t -> agrees frame s' r'.
Proof.
  intros (? & (? & ? & ->) & ->) (? & ? & ->) (? & ? & ?) ?. split; [easy|]. split; [easy|].
  eapply matches_insert; eauto.
Qed.

Lemma agrees_can_put x t (v : value) s s' r :
  Flow.puts [(x, t)] s s' -> agrees [] s r -> exists r', Plain.puts [(x, v)] r r'.
Proof.
  intros (? & (? & Insert & _) & _) (_ & _ & H). apply inserted in Insert as (_ & Unknown & _); [|apply H].
  destruct (insertable x v r) as [r' ?]; [eauto using matches_absent|]. now exists r', r'.
Qed.

Create HintDb agreement discriminated.
#[export] Hint Opaque agrees : agreement.
#[export] Hint Resolve agrees_start agrees_ordered ordered_nil agrees_restart agrees_same_status agrees_resume
  agrees_gone
  one_field in_eq in_cons : agreement.
#[export] Hint Extern 2 (agrees _ ?s' _) =>
  match goal with H : Flow.merges _ _ s' |- _ =>
    eapply (agrees_merges _ _ _ _ _ _ _ H); [eassumption|eassumption|]
  end : agreement.
