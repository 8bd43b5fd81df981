(* The cases of ott/bitwise.ott. *)

From Albert Require Export bytes.

(* The functions in src/host/bytes.rs always give a result, but for a shift to the left that is too long. *)
Axiom bytes_combine : forall a b,
  (exists c, blob_and a b = Some c) /\ (exists c, blob_or a b = Some c) /\ (exists c, blob_xor a b = Some c).
Axiom bytes_complement : forall a, exists c, blob_complement a = Some c.
Axiom bytes_shift : forall a z, (0 <= z)%Z ->
  ((z <= 64000)%Z -> exists c, blob_shift_left a z = Some c) /\ exists c, blob_shift_right a z = Some c.

#[export] Hint Extern 1 (0 <= Z.land _ _)%Z => apply Z.land_nonneg; tauto : facts.
#[export] Hint Extern 1 (0 <= Z.lor _ _)%Z => apply Z.lor_nonneg; tauto : facts.
#[export] Hint Extern 1 (0 <= Z.lxor _ _)%Z => apply Z.lxor_nonneg; tauto : facts.
#[export] Hint Extern 1 (0 <= Z.shiftl _ _)%Z => now apply Z.shiftl_nonneg : facts.
#[export] Hint Extern 1 (0 <= Z.shiftr _ _)%Z => now apply Z.shiftr_nonneg : facts.

Ltac on_bits :=
  canonical;
  lazymatch goal with
  | |- context [[value_nat _; value_nat ?z]] => destruct (z <=? 256)%Z eqn:?
  | |- context [[value_bytes ?a; value_bytes ?b]] => pose proof (bytes_combine a b)
  | |- context [[value_bytes ?a]] => pose proof (bytes_complement a)
  | |- context [[value_bytes ?a; value_nat ?z]] =>
      let Left := fresh in destruct (bytes_shift a z) as [Left ?]; [assumption|];
      destruct (z <=? 64000)%Z eqn:?; [specialize (Left ltac:(arithmetic))|]
  end; simplify; conclude.

Definition bitwise_cases : items.
Proof. by_cases bitwise_rules ltac:(fun property => first [solve [routine property] | on_bits]). Defined.
