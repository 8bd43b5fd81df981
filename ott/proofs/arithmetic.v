(* The cases of ott/arithmetic.ott. *)

From Albert Require Export variants.

Lemma quotient_bounds a b q : quotient a b = Some q -> (0 <= a -> 0 <= b -> 0 <= q <= a)%Z.
Proof.
  unfold quotient. destruct (Z.eqb_spec b 0); intros [= <-] ? ?. rewrite Z.sgn_pos, Z.abs_eq, Z.mul_1_l by lia.
  split; [apply Z.div_pos|apply Z.div_le_upper_bound]; nia.
Qed.

Lemma remainder_bounds a b r : remainder a b = Some r -> (0 <= r /\ (0 <= a -> r <= a))%Z.
Proof.
  unfold remainder. destruct (Z.eqb_spec b 0); intros [= <-]. split; [apply Z.mod_pos_bound|intro; apply Z.mod_le]; lia.
Qed.

Lemma divisible a b : b <> 0%Z -> exists q r, quotient a b = Some q /\ remainder a b = Some r.
Proof. unfold quotient, remainder. destruct (Z.eqb_spec b 0); [easy|eauto]. Qed.

#[export] Hint Extern 1 (_ <= _)%Z =>
  match goal with Q : quotient _ _ = Some _, R : remainder _ _ = Some _ |- _ =>
    pose proof (quotient_bounds _ _ _ Q); pose proof (remainder_bounds _ _ _ R); lia
  end : facts.

Notation largest_amount := 9223372036854775807%Z.

(* Each way to split on two operands that the evaluation rules ask for. *)
Ltac compare_operands :=
  canonical;
  lazymatch goal with
  | |- exists _, eval_f_run _ [_ ?a] _ => destruct (Z.lt_ge_cases a 0); conclude
  | |- exists _, eval_f_run _ [_ ?a; _ ?b] _ =>
      first [ destruct (Z.lt_ge_cases a b); conclude
            | destruct (a + b <=? largest_amount)%Z eqn:?; conclude
            | destruct (Z.eq_dec b 0) as [|Nonzero]; [|pose proof (divisible a b Nonzero)]; simplify; conclude
            | destruct (b <=? largest_amount)%Z eqn:?, (a * b <=? largest_amount)%Z eqn:?; conclude
            | destruct (a <=? largest_amount)%Z eqn:?, (b * a <=? largest_amount)%Z eqn:?; conclude ]
  end.

Ltac numeric property := first [solve [routine property] | compare_operands].

Definition arithmetic_cases : items.
Proof. by_cases arithmetic_rules numeric. Defined.
