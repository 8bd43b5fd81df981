(* The theorems. Each is about the language of the fragments that have a file in this folder. *)

From Albert Require Export Covered Induction.

Lemma all_literals_inhabit : LiteralsInhabit.
Proof. induct Literals all_cases Logic.I. assumption. Qed.

Lemma all_determined :
  (forall a r v r', eval_arg_run a r v r' -> arg_determined a r v r') /\
  (forall i r result, eval_instr_run i r result -> only (eval_instr_run i r) result).
Proof. induct Determinism all_cases Logic.I. now split. Qed.

Lemma all_safe : Safe.
Proof. induct Preservation all_cases all_literals_inhabit. constructor; try assumption. apply all_determined. Qed.

Lemma all_end :
  (forall G i s s', typing_instr_run G i s s' -> instr_ends G i s s') /\
  (forall G name, typing_def G name -> call_ends G name).
Proof. induct Totality all_cases all_safe. now split. Qed.

Notation environment fields := (Some (rty_fields fields)).
Notation store fields := (Some (rval_fields fields)).
Notation holds values types := (inhabits (value_record (rval_fields values)) (ty_record (rty_fields types))).

Lemma holds_agrees values types : holds values types <-> agrees [] (running types) values.
Proof.
  split.
  - intros (? & [= <-] & H)%inhabits_record. repeat (split; [constructor|]). now apply matches_fields.
  - intros (_ & _ & []%matches_fields). now apply record_inhabits.
Qed.

(* A well-typed instruction that finishes was typed as one that finishes, so the checker knows its variables. *)
Lemma runs_agree G i before after frame values values' :
  typing_instr G i (environment before) (environment after) -> agrees frame (running before) values ->
  eval_instr_run i values (Gives values') -> agrees frame (running after) values'.
Proof.
  intros Typed Start Run. invert Typed. eapply (@instr_safe all_safe) in Run.
  match goal with T : typing_instr_run _ _ _ ?last, Leaves : Flow.leaves _ ?last |- _ =>
    destruct (Run _ _ _ _ T Start) as [Finishes End]; red in Leaves; rewrite Finishes in Leaves;
    now rewrite Leaves in End
  end.
Qed.

(* Variables that have the types which an instruction takes are left with the types which it gives. *)
Theorem preservation : forall G i before after values values',
  typing_instr G i (environment before) (environment after) -> holds values before ->
  eval_instr i (store values) (store values') -> holds values' after.
Proof. intros * Typed Start%holds_agrees Run. invert Run. simplify. eapply holds_agrees, runs_agree; eassumption. Qed.

(* The same for a primitive or a declared function. *)
Theorem preservation_of_functions : forall G f types t operands v,
  typing_f G f types t -> Forall2 inhabits operands types -> eval_f f operands v -> inhabits v t.
Proof.
  intros * Typed Operands Run. invert Typed. invert Run.
  match goal with Run : eval_f_run _ _ _ |- _ => eapply (@f_safe all_safe _ _ _ Run); eassumption end.
Qed.

(* So no primitive is a counterexample. *)
Corollary preservation_not_false G :
  ~ ~ (forall f v t t' v', typing_f G f [t] t' -> typing_val G v t -> eval_f f [v] v' -> typing_val G v' t').
Proof.
  intro Refuted. apply Refuted. intros * Typed Operand Run. invert Operand.
  constructor. eapply preservation_of_functions; eauto.
Qed.

(* Evaluation is never stuck. These fragments have no loop, so it ends too. *)
Theorem evaluates_or_fails : forall G i before after values,
  typing_instr G i (environment before) (environment after) -> holds values before ->
  (exists values', eval_instr i (store values) (store values')) \/ (exists why, eval_instr_run i values (Aborts why)).
Proof.
  intros * Typed Start%holds_agrees. inversion Typed; subst.
  match goal with T : typing_instr_run _ _ _ _ |- _ =>
    destruct (proj1 all_end _ _ _ _ T _ Start) as [[values'|why] Run]
  end; [left|eauto].
  exists values'. econstructor; [eauto using agrees_ordered, runs_agree..|reflexivity].
Qed.

(* What `albert check --derivation NAME --coq` proves of a function is enough for a call of it to be safe. *)
Theorem calls_are_safe : forall G name operand_type result_type body operand,
  typing_def G name -> formula_is_function name ->
  decl_definition name = Some (decl_def name operand_type result_type body) ->
  inhabits operand operand_type ->
  exists result, eval_f_run (f_name name) [operand] result /\ if_given result (fun v => inhabits v result_type).
Proof.
  intros * Typed Known Declared Operand. destruct (proj2 all_end _ _ Typed _ _ _ _ Declared Operand) as [[v|why] Run].
  all: eexists; split; [exact Run|try exact Logic.I].
  eapply (preservation_of_functions G (f_name name) [operand_type] _ [operand]); [|auto|now constructor].
  econstructor. econstructor; eauto.
Qed.

(* Any instruction, well typed or not, has at most one result or one failure. *)
Theorem determinism : forall i values one other,
  eval_instr_run i values one -> eval_instr_run i values other -> one = other.
Proof. intros * One Other. exact (proj2 all_determined _ _ _ Other _ One). Qed.

(* Run among other variables, an instruction takes away exactly those of its input type, adds exactly those of its
   output type, and leaves every other as it was. *)
Theorem consumption : forall G i before after taken others values values',
  typing_instr G i (environment before) (environment after) -> holds taken before -> ordered others ->
  sort_by fst (taken ++ others) = Some values -> eval_instr_run i values (Gives values') ->
  exists given, holds given after /\ sort_by fst (given ++ others) = Some values'.
Proof.
  intros * Typed (? & [= <-] & Taken)%inhabits_record Others Union Run.
  assert (Start : agrees others (running before) values)
    by (repeat (split; [easy|]); apply matches_union; [easy|now exists taken]).
  destruct (runs_agree _ _ _ _ _ _ _ Typed Start Run) as (_ & _ & (given & [? ?] & ?)%matches_union); [|easy].
  eauto using record_inhabits.
Qed.
