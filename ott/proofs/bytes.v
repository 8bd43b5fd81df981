(* The cases of ott/bytes.ott. *)

From Albert Require Export strings.

(* `value_joined` in src/host/strings.rs. *)
Axiom joined_bytes : forall blobs,
  value_joined (list_of (map value_bytes blobs)) (Syntax.ty_list ty_bytes) = Some (value_bytes (concat blobs)).

(* The conversions in src/host/bytes.rs always give a result. *)
Axiom numbers_have_bytes : forall z,
  ((0 <= z)%Z -> exists b, blob_unsigned z = Some b) /\ exists b, blob_signed z = Some b.
Axiom bytes_have_numbers : forall b,
  (exists z, number_natural b = Some z /\ (0 <= z)%Z) /\ exists z, number_integer b = Some z.

(* src/host/data.rs hands these to Michelson's `PACK` and `UNPACK`, and converts what they give. *)
Axiom packable_values_pack : forall v t,
  inhabits v t -> typing_attribute t attribute_packable -> exists b, blob_packed v t = Some b.
Axiom bytes_unpack : forall b t, typing_attribute t attribute_pushable ->
  exists v, value_unpacked b t = Some v /\
    inhabits v (ty_variant (vty_cases [("None", ty_record (rty_fields [])); ("Some", t)])).

Lemma bytes_joined v : inhabits v (Syntax.ty_list ty_bytes) ->
  exists whole, value_joined v (Syntax.ty_list ty_bytes) = Some whole /\ inhabits whole ty_bytes.
Proof.
  intros (values & -> & H)%inhabits_list.
  enough (exists blobs, values = map value_bytes blobs) as [blobs ->]
    by (rewrite joined_bytes; eexists; split; [reflexivity|inhabit]).
  induction H as [|first ? First _ [blobs ->]]; [now exists []|]. invert First. now eexists (_ :: blobs).
Qed.

#[export] Instance : case Totality typing_Tf_slice_bytes.
Proof. start. canonical. slice subbytes (@length Byte.byte). Qed.

#[export] Instance : case Preservation eval_f_nat_bytes.
Proof.
  start. invert_typing. match goal with b : blob |- _ => pose proof (bytes_have_numbers b) end. simplify. finish.
Qed.

Ltac unpack := match goal with b : blob, H : typing_attribute _ _ |- _ => apply (bytes_unpack b) in H end; simplify.

#[export] Instance : case Preservation eval_f_unpack.
Proof. start. invert_typing. unpack. finish. Qed.

(* Brings in the law about the function that the evaluation rule calls. *)
Ltac by_law :=
  canonical;
  match goal with
  | z : number |- _ =>
      let Unsigned := fresh in destruct (numbers_have_bytes z) as [Unsigned ?];
      try specialize (Unsigned ltac:(assumption))
  | b : blob |- _ => first [unpack | pose proof (bytes_have_numbers b)]
  | V : inhabits _ ?t, H : typing_attribute ?t _ |- _ => apply (packable_values_pack _ _ V) in H
  | V : inhabits _ (Syntax.ty_list _) |- _ => apply bytes_joined in V
  end; simplify; conclude.

#[export] Instance : case Preservation eval_f_concat_list.
Proof.
  start. invert_typing;
  first [join_list | match goal with H : inhabits _ _ |- _ => apply bytes_joined in H end; simplify]; finish.
Qed.

Definition bytes_cases : items.
Proof.
  by_cases (Item eval_f_concat_list bytes_rules) ltac:(fun property => first [solve [routine property] | by_law]).
Defined.
