(* The cases of ott/strings.ott. *)

From Albert Require Export lists.

(* `value_joined` in src/host/strings.rs. *)
Axiom joined_strings : forall texts,
  value_joined (list_of (map value_string texts)) (Syntax.ty_list ty_string) =
    Some (value_string (fold_right String.append "" texts)).

Lemma printable_append a b : printable a = true -> printable b = true -> printable (String.append a b) = true.
Proof. induction a; cbn [printable String.append]; [easy|]. cbv zeta. intros [-> ?]%andb_prop ?. now apply IHa. Qed.

Lemma printable_substring whole offset length part : substring whole offset length = Some part ->
  printable whole = true -> printable part = true.
Proof.
  unfold substring, Prelude.part. destruct (_ && _)%bool; intros [= <-]. generalize (Z.to_nat offset) (Z.to_nat length).
  induction whole as [|first rest Rest]; intros [|skipped] [|kept]; try easy; cbn [printable String.substring];
  cbv zeta.
  all: intros [First ?]%andb_prop; rewrite ?First; now apply Rest.
Qed.

#[export] Hint Resolve printable_append printable_substring : facts.

Lemma strings_joined v : inhabits v (Syntax.ty_list ty_string) ->
  exists whole, value_joined v (Syntax.ty_list ty_string) = Some whole /\ inhabits whole ty_string.
Proof.
  intros (values & -> & H)%inhabits_list.
  enough (exists texts, values = map value_string texts /\ printable (fold_right String.append "" texts) = true)
    as (texts & -> & ?)
    by (rewrite joined_strings; eexists; split; [reflexivity|inhabit]).
  induction H as [|first ? First _ (texts & -> & ?)]; [now exists []|]. invert First.
  eexists (_ :: texts). split; [reflexivity|now apply printable_append].
Qed.

Lemma part_within {A} (cut : nat -> nat -> A) size offset length :
  (0 <= offset -> 0 <= length -> offset + length <= Z.of_nat size -> exists it, part cut size offset length = Some
    it)%Z.
Proof. unfold part. intros ->%Z.leb_le ->%Z.leb_le ->%Z.leb_le. cbn. eauto. Qed.

(* One rule joins a list of any type. *)
#[export] Instance : Shared eval_f_concat_list := {}.

Ltac join_list := match goal with H : inhabits _ (Syntax.ty_list _) |- _ => apply strings_joined in H end; simplify.

(* `cut` is the function that gives the part, and `size` the length of the whole. *)
Ltac slice cut size :=
  lazymatch goal with |- exists _, eval_f_run _ [_ ?offset; _ ?length; _ ?whole] _ =>
    destruct (Z.lt_ge_cases offset (Z.of_nat (size whole))), (Z.le_gt_cases (offset + length) (Z.of_nat (size whole)));
    [assert (exists it, cut whole offset length = Some it) by (now apply part_within)|..]
  end; simplify; conclude.

#[export] Instance : case Totality typing_Tf_slice_string.
Proof. start. canonical. slice substring String.length. Qed.

#[export] Instance : case Totality typing_Tf_concat_strings.
Proof. start. simplify. join_list. conclude. Qed.

Definition strings_cases : items.
Proof.
  by_cases strings_rules ltac:(fun property => first [solve [routine property] | invert_typing; join_list; finish]).
Defined.
