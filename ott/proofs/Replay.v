(* Checks a typing derivation that `albert check --derivation FUNCTION --coq` has printed.

   The derivation only names the rules. Coq finds their instances, and computes their side conditions and
   environments. *)

Require Import Sorted.
Require Export List.
From Albert Require Export Spec.
Export ListNotations.

Inductive derivation := | By {statement : Prop} (rule : statement) (premises : list derivation).

Ltac applied term := lazymatch term with ?function _ => applied function | _ => term end.

Ltac unknown_row type :=
  lazymatch eval hnf in type with
  | (?A * ?B)%type => let first := unknown_row A in open_constr:((first, _ : B))
  | _ => open_constr:(_ : type)
  end.

(* Gives a list of rows that is still unknown as many as the other side of an equation has. *)
Ltac lengthen rows other :=
  is_evar rows;
  lazymatch type of rows with list ?type =>
    lazymatch other with
    | _ :: _ => let row := unknown_row type in let longer := open_constr:(row :: _) in unify rows longer
    | [] => unify rows (@nil type)
    end
  end.

Lemma same_application {A B} (f g : A -> B) a b : f = g -> a = b -> f a = g b.
Proof. congruence. Qed.

Ltac equal :=
  cbn [map]; lazy - [map];
  first [ reflexivity
        | match goal with
          | |- map _ ?rows = ?other => lengthen rows other; equal
          | |- ?other = map _ ?rows => lengthen rows other; equal
          | |- ?one = ?other =>
              let maker := applied one in is_constructor maker; let same := applied other in constr_eq maker same;
              apply same_application; equal
          end ].

(* Proves a side condition by computing it, or a step that the engine takes unasked by trying its rules. *)
Ltac compute_premise :=
  first [ eassumption
        | hnf;
          lazymatch goal with
          | |- _ = _ => equal
          | |- _ /\ _ => split; compute_premise
          | |- _ \/ _ => first [left; compute_premise | right; compute_premise]
          | |- exists _, _ => eexists; compute_premise
          | |- _ -> False =>
              let Holds := fresh in intro Holds; solve [discriminate Holds | inversion Holds; discriminate]
          | |- Sorted _ ?labels =>
              assert_fails (cbn [map]; lazymatch goal with |- Sorted _ ?known => has_evar known end);
                                   cbn [map]; constructor; compute_premise
          | |- _ => econstructor; compute_premise
          end ].

Definition postponed (premise : Prop) := premise.

Fixpoint all (premises : list Prop) := match premises with [] => True | first :: rest => first /\ all rest end.

Lemma all_app first second : all (first ++ second) -> all first /\ all second.
Proof. induction first; cbn; tauto. Qed.

Lemma postpone premise rest : all (rest ++ [postponed premise]) -> all (premise :: rest).
Proof. intros [? [? _]]%all_app. now split. Qed.

Lemma each_row {X} (claim : X -> Prop) rows (premise : Prop) rest :
  ((forall row, In row rows -> claim row) -> premise) -> all (map claim rows ++ rest) -> all (premise :: rest).
Proof.
  intros Enough [Rows ?]%all_app. split; [apply Enough; clear Enough|easy].
  induction rows; cbn in *; [easy|]. intros ? [<-|?]; [easy|now apply IHrows].
Qed.

(* The premise of a dot form, as a claim about one row. *)
Ltac claim_of premise :=
  lazymatch premise with
  | forall a, In _ _ -> @?P a => P
  | forall a b, In _ _ -> @?P a b => constr:(fun '(a, b) => P a b)
  | forall a b c, In _ _ -> @?P a b c => constr:(fun '(a, b, c) => P a b c)
  | forall a b c d, In _ _ -> @?P a b c d => constr:(fun '(a, b, c, d) => P a b c d)
  | forall a b c d e, In _ _ -> @?P a b c d e => constr:(fun '(a, b, c, d, e) => P a b c d e)
  end.

Ltac premises_of type :=
  lazymatch type with ?A -> ?B => let rest := premises_of B in constr:(A :: rest) | _ => constr:(@nil Prop) end.
Ltac conclusion_of type := lazymatch type with _ -> ?B => conclusion_of B | _ => type end.

Ltac with_unknowns rule :=
  lazymatch type of rule with
  | forall _ : ?A, _ => lazymatch type of A with Prop => rule | _ => with_unknowns open_constr:(rule _) end
  | _ => rule
  end.

Ltac concludes rule premise :=
  let relation := applied premise in
  assert_succeeds (let instance := with_unknowns rule in let type := type of instance in
                   let conclusion := conclusion_of type in let same := applied conclusion in constr_eq relation same).

Ltac positions := first [apply same_application; [positions|equal] | reflexivity].

Lemma through (premises : list Prop) (conclusion wanted : Prop) :
  conclusion = wanted -> (all premises -> conclusion) -> all premises -> wanted.
Proof. intros <-. auto. Qed.

Ltac use_premises instance Premises :=
  lazymatch type of instance with
  | _ -> _ => let First := fresh in destruct Premises as [First Premises]; use_premises (instance First) Premises
  | _ => exact instance
  end.

Ltac replay_rule tree :=
  lazymatch tree with By ?rule ?subtrees =>
    let instance := with_unknowns rule in let type := type of instance in
    let premises := premises_of type in let conclusion := conclusion_of type in
    refine (through premises conclusion _ _ _ _);
    [ first [positions | fail 1 "the conclusion of" rule "does not fit"]
    | let Premises := fresh in intro Premises; use_premises instance Premises
    | replay_premises rule subtrees ]
  end
with replay_premises rule subtrees :=
  lazymatch goal with
  | |- all [] => lazymatch subtrees with [] => exact Logic.I | _ => fail rule "has fewer premises than are given" end
  | |- all (postponed ?premise :: ?rest) =>
      refine (conj (_ : premise) (_ : all rest));
      [first [solve [compute_premise] | fail 1 rule "needs" premise] | replay_premises rule subtrees]
  | |- all (?premise :: ?rest) =>
      lazymatch premise with
      | context [In _ ?rows -> _] =>
          let claim := claim_of premise in
          refine (each_row claim rows _ _ _ _);
          [let Rows := fresh in intro Rows; intros; lazymatch goal with Row : In _ _ |- _ => exact (Rows _ Row) end
          | cbn [map app]; replay_premises rule subtrees]
      | _ =>
          let is_next := match subtrees with
                         | By ?next _ :: _ => let _ := match goal with _ => concludes next premise end in constr:(true)
                         | _ => constr:(false)
                         end in
          lazymatch constr:((is_next, subtrees)) with
          | (true, ?tree :: ?others) =>
              refine (conj (_ : premise) (_ : all rest)); [replay_rule tree|replay_premises rule others]
          | _ => first [refine (conj (_ : premise) (_ : all rest)); [solve [compute_premise]|] | apply postpone;
            cbn [app]];
                 replay_premises rule subtrees
          end
      end
  end.

(* What a failure leaves open, such as the type of its result, may be anything. *)
Ltac replay tree := unshelve (replay_rule tree); repeat constructor.
