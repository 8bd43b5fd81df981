(* Ott makes one list of rows from the dot forms of a rule, and writes each of them as `map column rows`.
   These lemmas and tactics reason about such lists without naming their columns. *)

From Albert Require Export Fields.

Section Forall2.
  Context {X Y : Type} (R : X -> Y -> Prop).

  Lemma Forall2_first_left x xs ys :
    Forall2 R (x :: xs) ys -> exists y rest, ys = y :: rest /\ R x y /\ Forall2 R xs rest.
  Proof. inversion 1; eauto. Qed.

  Lemma Forall2_first_right xs y ys :
    Forall2 R xs (y :: ys) -> exists x rest, xs = x :: rest /\ R x y /\ Forall2 R rest ys.
  Proof. inversion 1; eauto. Qed.

  Lemma Forall2_nil_left ys : Forall2 R [] ys -> ys = [].
  Proof. now inversion 1. Qed.

  Lemma Forall2_nil_right xs : Forall2 R xs [] -> xs = [].
  Proof. now inversion 1. Qed.
End Forall2.

Lemma Forall2_rows {X Y} (Q R : X -> Y -> Prop) xs ys :
  Forall2 Q xs ys -> (forall x y, Q x y -> In x xs -> In y ys -> R x y) -> Forall2 R xs ys.
Proof. induction 1; constructor; auto with datatypes. Qed.

Lemma Forall2_left {X Y} (Q : X -> Y -> Prop) (P : X -> Prop) xs ys :
  Forall2 Q xs ys -> (forall x y, Q x y -> In x xs -> In y ys -> P x) -> Forall P xs.
Proof. induction 1; constructor; eauto 6 with datatypes. Qed.

Lemma Forall2_map_left {X Y A} (R : A -> Y -> Prop) (f : X -> A) xs ys :
  Forall2 R (map f xs) ys <-> Forall2 (fun x y => R (f x) y) xs ys.
Proof. split; [revert ys; induction xs; inversion 1|induction 1]; constructor; auto. Qed.

Lemma Forall2_map_right {X Y B} (R : X -> B -> Prop) (g : Y -> B) xs ys :
  Forall2 R xs (map g ys) <-> Forall2 (fun x y => R x (g y)) xs ys.
Proof. split; [revert xs; induction ys; inversion 1|induction 1]; constructor; auto. Qed.

Lemma Forall2_equal {X} (xs ys : list X) : Forall2 eq xs ys <-> xs = ys.
Proof. split; [induction 1; congruence|intros <-; induction xs; now constructor]. Qed.

Lemma Forall2_both {X Y} (Q R : X -> Y -> Prop) xs ys :
  Forall2 Q xs ys -> Forall2 R xs ys -> Forall2 (fun x y => Q x y /\ R x y) xs ys.
Proof. induction 1; inversion 1; constructor; auto. Qed.

(* Two lists that are related row by row are columns of one. *)
Lemma Forall2_zip {X Y} (R : X -> Y -> Prop) xs ys :
  Forall2 R xs ys -> exists rows, xs = map fst rows /\ ys = map snd rows /\ forall row, In row rows ->
  R (fst row) (snd row).
Proof.
  induction 1 as [|x y ? ? ? _ (rows & -> & -> & ?)]; [now exists []|]. exists ((x, y) :: rows).
  repeat split. intros row [<-|?]; auto.
Qed.

Lemma Forall2_columns {X A B} (R : A -> B -> Prop) f g (rows : list X) :
  (forall row, In row rows -> R (f row) (g row)) -> Forall2 R (map f rows) (map g rows).
Proof. induction rows; constructor; auto with datatypes. Qed.

(* What relates the first states of two chains, and is kept by each round, relates all their states. *)
Lemma chains {X Y S T} (Kept : S -> T -> Prop) (Q : X -> Y -> Prop) p q xs ys r r' s s' :
  Forall2 Q xs ys -> chain (map p xs) r r' -> chain (map q ys) s s' -> Kept r s ->
  (forall x y, Q x y -> In x xs -> In y ys -> Kept (fst (p x)) (fst (q y)) -> Kept (snd (p x)) (snd (q y))) ->
  Forall2 (fun x y => Q x y /\ Kept (fst (p x)) (fst (q y))) xs ys /\ Kept r' s'.
Proof.
  intro H. revert r s. induction H as [|x y xs ys ? _ Rest]; cbn; intros r s; [now intros -> ->|].
  destruct (p x) eqn:P, (q y) eqn:Q'. intros [-> Xs] [-> Ys] Start Round.
  pose proof (Round x y) as First. rewrite P, Q' in First. destruct (Rest _ _ Xs Ys); auto.
  split; [constructor; [rewrite P, Q'|]|]; auto.
Qed.

(* If each round of one chain can be followed, they all can, one after the other. *)
Lemma chain_followed {Y S T V} (Kept : S -> T -> Prop) (Step : Y -> S -> V -> S -> Prop) q ys r s s' :
  chain (map q ys) s s' -> Kept r s ->
  (forall y r, In y ys -> Kept r (fst (q y)) -> exists v r', Step y r v r' /\ Kept r' (snd (q y))) ->
  exists rows r', ys = map (fun '(y, _, _, _) => y) rows /\ chain (map (fun '(_, a, _, b) => (a, b)) rows) r r' /\
    Kept r' s' /\ forall row, In row rows -> let '(y, a, v, b) := row in Step y a v b /\ Kept a (fst (q y)).
Proof.
  revert r s. induction ys as [|y ys Rest]; cbn; intros r s; [intros ->; now exists [], r|].
  destruct (q y) eqn:Q. intros [-> Ys] Start Round.
  destruct (Round y r) as (v & next & ? & Next); [auto|now rewrite Q|].
  rewrite Q in Next. destruct (Rest _ _ Ys Next) as (rows & r' & -> & ? & ? & Steps); [auto|].
  exists ((y, r, v, next) :: rows), r'. repeat split; auto. intros row [<-|?]; [now rewrite Q|now apply Steps].
Qed.

Ltac split_rows := repeat match goal with row : (_ * _)%type |- _ => destruct row end; cbn [fst snd] in *.

(* Turns each dotted premise into its instance at the row that is known to be in the list. *)
Ltac at_rows :=
  split_rows;
  repeat match goal with
  | Row : In ?row ?rows, H : context [In _ (map ?column ?rows) -> _] |- _ =>
      let Here := fresh in pose proof (in_map column rows row Row) as Here; cbv beta iota in Here; apply H in Here;
      clear H
  | Row : In _ ?rows, H : context [In _ ?rows -> _] |- _ =>
      let Here := fresh in pose proof Row as Here; apply H in Here; clear H; cbn [fst snd] in Here
  end.

(* Gathers into one `Forall2` what is known of the rows of two lists. *)
Ltac pair_rows :=
  repeat match goal with
  | H : map _ ?xs = map _ ?ys |- _ => assert_fails (constr_eq xs ys); apply Forall2_equal in H
  | H : Forall2 _ (map _ _) _ |- _ => apply -> @Forall2_map_left in H
  | H : Forall2 _ _ (map _ _) |- _ => apply -> @Forall2_map_right in H
  | H : Forall2 _ ?xs ?ys, H' : Forall2 _ ?xs ?ys |- _ => apply (Forall2_both _ _ _ _ H) in H'; clear H
  end.

(* Leaves one row to show, of an equation or a `Forall2` between columns. *)
Ltac row_by_row :=
  rewrite ?map_map; try apply -> @Forall2_equal;
  first [ apply Forall2_columns
        | repeat first [apply <- @Forall2_map_left | apply <- @Forall2_map_right]; eapply Forall2_rows;
          [eassumption|] ];
  cbv beta; intros; at_rows.

Ltac same_column := rewrite ?map_map; apply map_ext; intros; split_rows; reflexivity.

(* Writes the columns of the goal as `H` does. *)
Ltac columns_as_in H :=
  repeat match goal with |- context [map ?f ?xs] =>
    match type of H with context [map ?g ?ys] =>
      lazymatch type of H with context [map f xs] => fail | _ => replace (map f xs) with (map g ys) by same_column end
    end
  end.

Lemma at_least_map {X A} (f : X -> A) count rows : at_least count (map f rows) <-> at_least count rows.
Proof. unfold at_least. now rewrite map_length. Qed.

(* Proves a premise about the columns of a list from one about the same columns, written otherwise. *)
Ltac known_columns :=
  lazymatch goal with
  | |- at_least _ _ => rewrite ?at_least_map in *; assumption
  | |- ?predicate _ => unfold ordered in *; match goal with H : _ _ |- _ => columns_as_in H; exact H end
  end.
