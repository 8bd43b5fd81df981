(* Inversion for the relations that have a rule or more for every primitive function, or for every type.

   Coq's `inversion` goes through all the rules each time, so the proofs would take time in the square of their number.
   Here the rules are sorted by their primitive once, into a function that gives, for a primitive, what must be shown
   for each rule that may apply to it. *)

From Albert Require Export Cases.

Ltac head term := lazymatch term with ?function _ => head function | _ => term end.

Ltac equations conclusion given claim :=
  lazymatch constr:((conclusion, given)) with
  | (?relation ?position, ?same ?found) => equations relation same (found = position -> claim)
  | _ => claim
  end.

Ltac clause rule given claim :=
  lazymatch rule with
  | forall x : ?A, @?body x => under_binder x A body ltac:(fun inner => clause inner given claim)
  | _ => equations rule given claim
  end.

(* The constructor of the rule's primitive. *)
Ltac primitive_of rule :=
  lazymatch rule with
  | forall x : ?A, @?body x =>
      let y := fresh x in
      let found := constr:(fun y : A => ltac:(let inner := eval cbv beta in (body y) in let it := primitive_of inner in
        exact it)) in
      lazymatch found with fun _ => ?constant => constant end
  | eval_f_run ?primitive _ _ => head primitive
  | typing_f_run _ ?primitive _ _ _ _ => head primitive
  | typing_inhabits _ ?type => head type
  end.

Ltac with_primitives rules :=
  lazymatch rules with
  | Item ?rule ?rest =>
      let type := type of rule in let primitive := primitive_of type in let rest := with_primitives rest in
      constr:(Item primitive (Item rule rest))
  | No_more => rules
  end.

Ltac clauses_for primitive rules given claim :=
  lazymatch rules with
  | Item ?about (Item ?rule ?rest) =>
      let rest := clauses_for primitive rest given claim in
      lazymatch about with
      | primitive => let type := type of rule in let first := clause type given claim in constr:(first /\ rest)
      | _ => rest
      end
  | No_more => constr:(True)
  end.

Ltac sort_clauses rules subject given claim :=
  let rules := eval red in rules in let rules := with_primitives rules in
  refine ((_ : subject = subject -> Prop) eq_refl); pattern subject at 2; case subject;
  repeat lazymatch goal with |- _ = _ -> _ => fail | _ => intro end;
  lazymatch goal with |- _ = ?built -> _ =>
    let primitive := head built in let clauses := clauses_for primitive rules given claim in exact (fun _ => clauses)
  end.

Definition evaluation_clauses (primitive : f) operands result (claim : Prop) : Prop :=
  ltac:(sort_clauses rules_of_eval_f_run primitive (eval_f_run primitive operands result) claim).

Definition typing_clauses G (primitive : f) types now t later (claim : Prop) : Prop :=
  ltac:(sort_clauses rules_of_typing_f_run primitive (typing_f_run G primitive types now t later) claim).

Definition value_clauses v (t : ty) (claim : Prop) : Prop :=
  ltac:(sort_clauses rules_of_typing_inhabits t (typing_inhabits v t) claim).

Ltac use_clause :=
  let Clauses := fresh in intros ? Clauses; hnf in Clauses;
  split_facts; match goal with H : _ |- _ => eapply H; revgoals; first [eassumption | reflexivity] end.

Lemma evaluation_inverted primitive operands result :
  eval_f_run primitive operands result -> forall claim, evaluation_clauses primitive operands result claim -> claim.
Proof. destruct 1; use_clause. Qed.

Lemma typing_inverted G primitive types now t later :
  typing_f_run G primitive types now t later -> forall claim, typing_clauses G primitive types now t later claim ->
  claim.
Proof. destruct 1; use_clause. Qed.

Lemma value_inverted v t : typing_inhabits v t -> forall claim, value_clauses v t claim -> claim.
Proof. destruct 1; use_clause. Qed.

(* Introduces a clause's premises, and uses each equation at once. *)
Ltac enter_clause :=
  repeat lazymatch goal with
  | |- ?same = ?same -> _ => intros _
  | |- ?found = ?position -> _ =>
      let Same := fresh in intro Same;
      first [is_var found; subst found | is_var position; subst position | discriminate Same | idtac]
  | |- forall _, _ => intro
  end.

Ltac invert H :=
  let each_clause _ := clear H; hnf; repeat apply conj; try exact Logic.I; enter_clause in
  lazymatch type of H with
  | eval_f_run _ _ _ => apply (evaluation_inverted _ _ _ H); each_clause tt
  | typing_f_run _ _ _ _ _ _ => apply (typing_inverted _ _ _ _ _ _ H); each_clause tt
  | typing_inhabits _ _ => apply (value_inverted _ _ H); each_clause tt
  | _ => inversion H; clear H; subst
  end.
