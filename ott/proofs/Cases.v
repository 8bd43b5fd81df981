(* Rule induction, one case at a time, so that each fragment can bring the cases of its own rules.

   A property has a `Motive` for each relation that it speaks of. `case property rule` is then the statement that the
   rule keeps the property: it is the rule itself, with the motive in its conclusion and an `IH` for each premise. It is
   computed from the rule, so it follows any change to the fragment. Induction.v puts the cases together. *)

From Albert Require Export Rules.

Inductive property := Literals | Preservation | Determinism | Totality.

Class Motive (p : property) {T : Type} (relation : T) := { motive : T }.

(* What the cases of a property may assume, since it is proved before. *)
Class Given (p : property) := given : Prop.

Class Case (p : property) {T : Prop} (rule : T) (statement : Prop) : Prop := { case_holds : statement }.

Record IH (derivation claim : Prop) : Prop := { derived : derivation; claimed : claim }.
Arguments derived {derivation claim}.
Arguments claimed {derivation claim}.

Ltac motive_for p term :=
  lazymatch term with
  | ?relation ?position => let motive := motive_for p relation in constr:(motive position)
  | _ => let found := constr:(ltac:(typeclasses eauto) : Motive p term) in
         lazymatch eval red in found with {| motive := ?motive |} => motive end
  end.

Ltac under_binder x A body restate :=
  let y := fresh x in
  constr:(forall y : A, ltac:(let inner := eval cbv beta in (body y) in let inner := restate inner in exact inner)).

Ltac premise_for p premise :=
  match premise with
  | ?A -> ?B => let B := premise_for p B in constr:(A -> B)
  | forall x : ?A, @?body x => under_binder x A body ltac:(fun inner => premise_for p inner)
  | _ => let claim := motive_for p premise in constr:(IH premise claim)
  | _ => premise
  end.

Ltac statement_for p rule :=
  lazymatch rule with
  | ?A -> ?B => let B := statement_for p B in let A := premise_for p A in constr:(A -> B)
  | forall x : ?A, @?body x => under_binder x A body ltac:(fun inner => statement_for p inner)
  | _ => motive_for p rule
  end.

Ltac case_for p rule :=
  let type := type of rule in let statement := statement_for p type in
  let found := constr:(ltac:(typeclasses eauto) : Given p) in let given := eval red in found in
  constr:(Case p rule (given -> statement)).

Notation case p rule := ltac:(let statement := case_for p rule in exact statement) (only parsing).

Ltac start := constructor; intros; red; intros.

(* A variable that no premise constrains may be anything. *)
Ltac anything := first [assumption | exact "" | exact 0%Z | exact None | exact nil | solve [repeat constructor]].

(* A later fragment may give this rule more to do, and must then bring its cases instead. *)
Class Shared {T : Prop} (rule : T) : Prop := {}.

Ltac add_cases p rules routine :=
  lazymatch rules with
  | Item ?rule ?rest =>
      let statement := match constr:(tt) with _ => case_for p rule | _ => constr:(tt) end in
      lazymatch statement with
      | tt => idtac
      | _ => first [ simple notypeclasses refine (@Item statement _ _);
                     [first [typeclasses eauto | abstract (start; unshelve (solve [routine p]); anything)]|]
                   | let _ := constr:(ltac:(typeclasses eauto) : Shared rule) in idtac
                   | idtac p "does not go through for the rule" rule; pose proof tt ]
      end;
      add_cases p rest routine
  | No_more => idtac
  | _ => let rules := eval red in rules in add_cases p rules routine
  end.

(* Makes the list of all the cases of some rules. Each is an instance, or else follows by the routine for its property.
   One that does not leaves a `unit` behind, so that all are named before the proof fails. *)
Ltac by_cases rules routine :=
  add_cases Literals rules routine; add_cases Preservation rules routine;
  add_cases Determinism rules routine; add_cases Totality rules routine;
  lazymatch goal with _ : unit |- _ => fail "the cases named above are not proved" | _ => exact No_more end.

Ltac split_facts := repeat match goal with H : _ /\ _ |- _ => destruct H end.
