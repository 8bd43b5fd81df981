(* Puts the cases of all the fragments together, by the principles of induction in Rules.v. *)

From Albert Require Export Cases.

(* A later fragment comes first, since it may have taken over a `Shared` rule. *)
Ltac find_case p rule fragments :=
  let rec search cases others :=
    lazymatch cases with
    | @Item (Case p rule _) ?found _ => found
    | Item _ ?rest => search rest others
    | No_more => find_case p rule others
    end in
  lazymatch fragments with
  | (?others, ?fragment) => let cases := eval red in fragment in search cases others
  | tt => fail 100 "no fragment has the case of" p "for the rule" rule
  end.

(* The principle's case is ours, but for the `IH` of premises from earlier groups, which are known by now. *)
Ltac use_case holds :=
  let Holds := fresh in pose proof holds as Holds;
  repeat lazymatch goal with |- forall _ : ?A, _ =>
    let x := fresh in intro x; lazymatch type of A with Prop => idtac | _ => specialize (Holds x) end
  end;
  apply Holds; first [assumption | intros; split; eauto].

Ltac with_motives p principle relations :=
  lazymatch relations with
  | (?others, ?relation, _) =>
      let principle := with_motives p principle others in let motive := motive_for p relation in
      constr:(principle motive)
  | tt => principle
  end.

(* Applies a principle of this type to its cases, and goes on with what that makes. Coq checks the whole only once. *)
Ltac with_cases applied type rules holds continue :=
  lazymatch rules with
  | Item ?rule ?rest =>
      lazymatch type with ?wanted -> ?later =>
        let found := holds rule in
        let proof := constr:(ltac:(first [exact found | use_case found]) : wanted) in
        with_cases uconstr:(applied proof) later rest holds continue
      end
  | No_more => continue applied type
  end.

Ltac with_relations applied type relations holds continue :=
  lazymatch relations with
  | (?others, _, ?rules) =>
      let rules := eval red in rules in
      with_relations applied type others holds ltac:(fun applied type => with_cases applied type rules holds continue)
  | tt => continue applied type
  end.

(* Adds a hypothesis for each relation that has a motive: the relation implies it. *)
Ltac induct p fragments given :=
  let fragments := eval red in fragments in
  let holds rule := let found := find_case p rule fragments in constr:(@case_holds _ _ _ _ found given) in
  each_group ltac:(fun principle relations =>
    lazymatch relations with (_, ?last, _) =>
      tryif (let motive := motive_for p last in idtac)
      then (let applied := with_motives p principle relations in let type := type of applied in
            with_relations applied type relations holds ltac:(fun proof claim => assert claim by exact proof);
            split_facts)
      else idtac
    end).
