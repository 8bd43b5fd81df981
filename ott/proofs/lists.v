(* The cases of ott/lists.ott. *)

From Albert Require Export arithmetic.

Notation list_of := (fold_right value_cons value_nil).

Lemma list_inhabits values t : inhabits (list_of values) (Syntax.ty_list t) <-> Forall (fun v => inhabits v t) values.
Proof. induction values; split; inversion 1; constructor; tauto. Qed.

Lemma inhabits_list v t :
  inhabits v (Syntax.ty_list t) -> exists values, v = list_of values /\ Forall (fun v => inhabits v t) values.
Proof.
  induction v; inversion 1; subst; [now exists []|].
  match goal with Rest : _ -> exists _, ?rest = _ /\ _ |- exists _, value_cons ?first ?rest = _ /\ _ =>
    destruct Rest as (values & -> & ?); [assumption|]; exists (first :: values); auto
  end.
Qed.

#[export] Hint Extern 1 (0 <= _)%Z => unfold list_length; lia : facts.

Ltac split_list := match goal with H : inhabits _ (Syntax.ty_list _) |- _ => invert H end.

#[export] Instance : case Preservation eval_arg_list.
Proof.
  start. invert_typing.
  all: match goal with H : _ :: _ = map _ ?rows |- _ => destruct rows; [easy|] end.
  all: split_rows; cbn [map chain fold_right] in *.
  all: match goal with H : forall _ _ _ _, In _ (_ :: _) -> _ |- _ =>
         pose proof (H _ _ _ _ (in_eq _ _)); pose proof (fun a b c d Row => H a b c d (in_cons _ _ _ Row)); clear H
       end.
  all: follow; evaluated_rows_first; follow_rounds; split; [|assumption].
  all: constructor; [assumption|]; apply list_inhabits, Forall_map.
  all: match goal with Rows : Forall2 _ _ _ |- _ =>
    apply (Forall2_left _ _ _ _ Rows)
  end; cbv beta; intros; at_rows; follow; assumption.
Qed.

#[export] Instance : case Determinism eval_arg_list.
Proof. start. rounds_determined. Qed.

#[export] Instance : case Totality typing_Targ_list.
Proof.
  start. proceed. proceed_rounds (fun '((a, _, _) : arg * flow ty * flow ty) => eval_arg_run a).
  match goal with _ : eval_arg_run ?first ?r ?v ?r' |- _ =>
    pose proof (eval_arg_list ((first, v, r, r') :: map (fun '((a, _, _), r, v, r') => (a, v, r, r')) rows)) as Rule
  end.
  cbn [map] in Rule. do 2 eexists. columns_as_in Rule. eapply Rule.
  - split; [reflexivity|]. match goal with H : chain _ _ _ |- _ => columns_as_in H; exact H end.
  - intros ? ? ? ? [?|?]; in_rows; assumption.
Qed.

#[export] Instance : case Totality typing_Targ_empty_list.
Proof. start. do 2 eexists. apply eval_arg_ascribed; try unopposed. now apply (eval_arg_list []). Qed.

Definition lists_cases : items.
Proof.
  by_cases lists_rules ltac:(fun property => first [solve [routine property] | proceed; split_list; ends]).
Defined.
