(* Lists of fields, as records and environments hold them, and when two such lists match label by label. *)

Require Export List Lia.
Require Import Sorted OrderedTypeEx.
From Albert Require Export Prelude.
Export ListNotations.

Ltac compare_names :=
  repeat match goal with
  | |- context [String.eqb ?x ?y] => destruct (String.eqb_spec x y); subst; cbn
  | H : context [String.eqb ?x ?y] |- _ => destruct (String.eqb_spec x y); subst; cbn in H
  end.

Definition before x y := String.compare x y = Lt.

Lemma before_transitive x y z : before x y -> before y z -> before x z.
Proof. unfold before. rewrite !(String_as_OT.cmp_lt). apply String_as_OT.lt_trans. Qed.

Lemma before_irreflexive x : ~ before x x.
Proof. intro H. apply String_as_OT.cmp_lt, String_as_OT.lt_not_eq in H. now apply H. Qed.

Lemma after_before x y : String.compare x y = Gt -> before y x.
Proof. unfold before. intro H. now rewrite String.compare_antisym, H. Qed.

Lemma increasing_cons x names : increasing (x :: names) <-> increasing names /\ forall y, In y names -> before x y.
Proof.
  split.
  - intro H. split; [now inversion H|]. apply Forall_forall, Sorted_extends, H. exact before_transitive.
  - intros [H Least]. constructor; [exact H|]. destruct names; constructor. apply Least. now left.
Qed.

Lemma increasing_key {X} (key : X -> string) rows a b :
  increasing (map key rows) -> In a rows -> In b rows -> key a = key b -> a = b.
Proof.
  induction rows as [|row rows Rest]; [easy|]. cbn. intros [H Least]%increasing_cons [->|A] [->|B] Same; auto.
  - destruct (before_irreflexive (key b)). rewrite <- Same at 1. auto using in_map.
  - destruct (before_irreflexive (key a)). rewrite Same at 1. auto using in_map.
Qed.

Section Fields.
  Context {A : Type}.
  Implicit Types fields : list (string * A).

  Lemma ordered_nil : @ordered A [].
  Proof. constructor. Qed.

  Lemma find_none x fields : find_field x fields = None <-> ~ In x (map fst fields).
  Proof. induction fields as [|[y a] fields]; cbn; compare_names; intuition congruence. Qed.

  Lemma ordered_cons x a fields :
    ordered ((x, a) :: fields) <-> ordered fields /\ forall y, find_field y fields <> None -> before x y.
  Proof.
    unfold ordered. cbn. rewrite increasing_cons. setoid_rewrite find_none.
    split; intros [H Least]; split; auto. intros y Y.
    destruct (in_dec String.string_dec y (map fst fields)); [auto|easy].
  Qed.

  Lemma find_before x y a fields : ordered ((y, a) :: fields) -> x = y \/ before x y -> find_field x fields = None.
  Proof.
    intros [_ Least]%ordered_cons Early. destruct (find_field x fields) eqn:Found; [|easy].
    assert (before y x) by (apply Least; congruence).
    destruct (before_irreflexive x), Early; subst; eauto using before_transitive.
  Qed.

  Lemma find_without x y fields :
    find_field y (without x fields) = if String.eqb y x then None else find_field y fields.
  Proof. unfold without. induction fields as [|[z a] fields]; cbn; compare_names; congruence. Qed.

  Lemma ordered_without x fields : ordered fields -> ordered (without x fields).
  Proof.
    induction fields as [|[y a] fields Rest]; [easy|]. intros [H Least]%ordered_cons. cbn.
    compare_names; [now apply Rest|].
    apply ordered_cons. split; [now apply Rest|]. intro z. fold (without x fields). rewrite find_without.
    compare_names; [easy|auto].
  Qed.

  Lemma inserted x a fields more : insert_by fst (x, a) fields = Some more -> ordered fields ->
    ordered more /\ find_field x fields = None /\
    forall y, find_field y more = if String.eqb y x then Some a else find_field y fields.
  Proof.
    revert more. induction fields as [|[z b] fields Rest]; cbn [insert_by fst]; intros more Insert H.
    - injection Insert as <-. repeat constructor.
    - destruct (String.compare x z) eqn:Order; [easy| |].
      + injection Insert as <-. split; [now repeat (assumption || constructor)|]. split; [|easy].
        cbn. compare_names; [now apply before_irreflexive in Order|]. eauto using find_before.
      + apply after_before in Order. destruct (insert_by fst (x, a) fields) as [rest|]; [|easy]. injection Insert as <-.
        assert (x <> z) by (intros ->; now apply before_irreflexive in Order).
        apply ordered_cons in H as [H Least]. destruct (Rest _ eq_refl H) as (Ordered & Absent & Find). repeat split.
        * apply ordered_cons. split; [easy|]. intro y. rewrite Find. compare_names; auto.
        * cbn. now compare_names.
        * intro y. cbn. rewrite Find. now compare_names.
  Qed.

  Lemma insertable x a fields : find_field x fields = None -> exists more, insert_by fst (x, a) fields = Some more.
  Proof.
    induction fields as [|[y b] fields Rest]; cbn; [eauto|]. compare_names; [easy|]. intros [more ->]%Rest.
    destruct (String.compare x y) eqn:Order; cbn; eauto. now apply String.compare_eq_iff in Order.
  Qed.

  Lemma sorted fields result : sort_by fst fields = Some result ->
    ordered result /\ forall x, find_field x result = find_field x fields.
  Proof.
    revert result. induction fields as [|[x a] fields Rest]; cbn [sort_by]; intros result Sort.
    - injection Sort as <-. repeat constructor.
    - destruct (sort_by fst fields); [|easy]. destruct (Rest _ eq_refl) as [H Same].
      destruct (inserted _ _ _ _ Sort H) as (Ordered & _ & Find). split; [easy|]. intro y. now rewrite Find, Same.
  Qed.

  Lemma sortable_cons x a fields result : sort_by fst fields = Some result -> find_field x fields = None ->
    exists more, sort_by fst ((x, a) :: fields) = Some more.
  Proof. intros Sort Absent. cbn. rewrite Sort. apply insertable. now rewrite (proj2 (sorted _ _ Sort)). Qed.

  Lemma taken fields all rest :
    Plain.takes fields all rest -> forall x, find_field x all = find_field x (fields ++ rest).
  Proof.
    revert all. induction fields as [|[y a] fields Rest]; cbn; [now intros ? ->|]. intros all [Found Takes] x.
    rewrite <- (Rest _ Takes), find_without. now compare_names.
  Qed.

  (* Fields that were taken out may be put back with other contents. *)
  Lemma replaceable (old new all rest : list (string * A)) :
    Plain.takes old all rest -> ordered all -> map fst new = map fst old ->
    exists result, sort_by fst (new ++ rest) = Some result.
  Proof.
    revert new all. induction old as [|[x a] old Rest]; intros [|[y b] new] all Takes H Labels; try easy.
    - cbn in *. subst. induction all as [|[x a] all Rest]; [cbn; eauto|].
      destruct Rest; [now apply ordered_cons in H|]. eauto using sortable_cons, find_before.
    - destruct Takes as [_ Takes]. injection Labels as -> Labels.
      destruct (Rest new _ Takes) as [result Sort]; auto using ordered_without. eapply sortable_cons; [exact Sort|].
      apply find_none. rewrite map_app, Labels, <- map_app. apply find_none.
      rewrite <- (taken _ _ _ Takes), find_without.
      now compare_names.
  Qed.

  Lemma takes_functional fields fields' all rest rest' : Plain.takes fields all rest -> Plain.takes fields' all rest' ->
    map fst fields' = map fst fields -> fields' = fields /\ rest' = rest.
  Proof.
    revert fields' all. induction fields as [|[x a] fields Rest]; intros [|[y b] fields'] all; cbn; try easy.
    - now intros -> ->.
    - intros [? H] [? H'] [= -> Labels]. destruct (Rest _ _ H H' Labels). split; congruence.
  Qed.

  Lemma takes_all fields : ordered fields -> Plain.takes fields fields [].
  Proof.
    induction fields as [|[x a] fields Rest]; [easy|]. intro H. cbn. rewrite String.eqb_refl. split; [easy|]. cbn.
    replace (without x fields) with fields; [now apply Rest, (ordered_cons x a)|].
    apply (fun H => find_before x _ _ _ H (or_introl eq_refl)) in H. clear Rest.
    unfold without. induction fields as [|[y b] fields Rest]; cbn in *; compare_names; [easy..|]. f_equal. auto.
  Qed.

  Lemma no_fields fields : (forall x, find_field x fields = None) -> fields = [].
  Proof. destruct fields as [|[x a] fields]; [easy|]. intro H. specialize (H x). cbn in H. now compare_names. Qed.
End Fields.

Section Matching.
  Context {V T : Type} (has : V -> T -> Prop).

  Definition field_has (field : string * V) (declared : string * T) :=
    fst field = fst declared /\ has (snd field) (snd declared).

  (* The values are those of the frame and, apart from them, one of its type for each of the types. *)
  Definition covers (frame : list (string * V)) (types : list (string * T)) (values : list (string * V)) :=
    forall x, match find_field x types with
              | Some type =>
                  find_field x frame = None /\ exists value, find_field x values = Some value /\ has value type
              | None => find_field x values = find_field x frame
              end.

  Definition matches frame types values := ordered types /\ ordered values /\ covers frame types values.

  Lemma same_labels values types : Forall2 field_has values types -> map fst values = map fst types.
  Proof. induction 1 as [|? ? ? ? [? _]]; cbn; congruence. Qed.

  Lemma covers_app values types more_types more : Forall2 field_has values types -> covers [] more_types more ->
    covers [] (types ++ more_types) (values ++ more).
  Proof.
    induction 1 as [|[y v] [z t] ? ? [Same ?] _ Rest]; [easy|]. cbn in *. subst. intros Covers x. cbn.
    compare_names; [eauto|now apply Rest].
  Qed.

  Lemma matches_fields types values : matches [] types values <-> ordered types /\ Forall2 field_has values types.
  Proof.
    split.
    - intros (Types & Values & H). split; [easy|]. revert values Values H.
      induction types as [|[x t] types Rest]; intros values Values H; [now rewrite (no_fields values H)|].
      pose proof (H x) as Here. cbn in Here. rewrite String.eqb_refl in Here. destruct Here as (_ & v & Found & Has).
      destruct values as [|[y w] values]; [easy|]. cbn in Found.
      assert (x = y) as <-.
      { pose proof (H y) as There. cbn in There. rewrite String.eqb_refl in There. compare_names; try easy.
        apply ordered_cons in Types as [_ X], Values as [_ Y]. destruct (before_irreflexive x).
        apply before_transitive with y; [apply X|apply Y; congruence]. now destruct (find_field y types). }
      rewrite String.eqb_refl in Found. injection Found as ->. constructor; [easy|].
      apply Rest; [now apply ordered_cons in Types|now apply ordered_cons in Values|].
      intro y. specialize (H y). cbn in H. compare_names; [|easy].
      rewrite (find_before _ _ _ _ Types), (find_before _ _ _ _ Values); auto.
    - intros [Types H]. split; [easy|]. split; [unfold ordered; now rewrite (same_labels _ _ H)|].
      rewrite <- (app_nil_r types), <- (app_nil_r values). now apply covers_app.
  Qed.

  Lemma matches_takes frame declared types types' values :
    matches frame types values -> Plain.takes declared types types' ->
    exists fields values', Plain.takes fields values values' /\ Forall2 field_has fields declared /\
      matches frame types' values'.
  Proof.
    revert types values. induction declared as [|[x t] declared Rest]; cbn; intros types values Matches.
    - intros ->. now exists [], values.
    - intros [Found Takes]. destruct Matches as (Types & Values & H). pose proof (H x) as Here. rewrite Found in Here.
      destruct Here as (Free & v & There & Has).
      destruct (Rest (without x types) (without x values)) as (fields & values' & ? & ? & ?); [|easy|].
      + repeat split; auto using ordered_without. intro y. rewrite !find_without. compare_names; [easy|apply H].
      + exists ((x, v) :: fields), values'. now repeat (assumption || constructor).
  Qed.

  Lemma matches_taken frame declared types types' fields values values' :
    Plain.takes declared types types' -> Plain.takes fields values values' -> matches frame types values ->
    map fst fields = map fst declared -> Forall2 field_has fields declared /\ matches frame types' values'.
  Proof.
    intros Types Values H Labels. destruct (matches_takes _ _ _ _ _ H Types) as (found & rest & Takes & Has & ?).
    destruct (takes_functional _ _ _ _ _ Takes Values) as [-> ->]; [|easy]. now rewrite (same_labels _ _ Has).
  Qed.

  Lemma matches_insert frame x v t types types' values values' : matches frame types values -> has v t ->
    insert_by fst (x, t) types = Some types' -> insert_by fst (x, v) values = Some values' ->
    matches frame types' values'.
  Proof.
    intros (Types & Values & H) Has (? & Unknown & FindType)%inserted (? & Absent & FindValue)%inserted; auto.
    repeat split; auto. intro y. rewrite FindType, FindValue. specialize (H y). compare_names; [|easy].
    rewrite Unknown in H. split; [congruence|eauto].
  Qed.

  Lemma matches_absent x types values :
    matches [] types values -> find_field x types = None -> find_field x values = None.
  Proof. intros (_ & _ & H) Unknown. specialize (H x). now rewrite Unknown in H. Qed.

  Lemma matches_replace declared types types' new rest values : Plain.takes declared types types' -> ordered types ->
    Forall2 field_has new declared -> matches [] types' rest -> sort_by fst (new ++ rest) = Some values ->
    matches [] types values.
  Proof.
    intros Takes Types Has (_ & _ & H) [Values Same]%sorted. repeat split; auto. intro x.
    rewrite Same, (taken _ _ _ Takes). now apply covers_app.
  Qed.
End Matching.

Lemma ordered_equal {A} (one other : list (string * A)) :
  ordered one -> ordered other -> (forall x, find_field x one = find_field x other) -> one = other.
Proof.
  intros One Other Same. assert (H : matches eq [] other one).
  { repeat split; auto. intro x. rewrite Same. destruct (find_field x other); eauto. }
  apply matches_fields, proj2 in H. clear - H. induction H as [|[] [] ? ? []]; cbn in *; congruence.
Qed.

(* What matches the types within a frame is the disjoint union of the frame and a record of those types. *)
Lemma matches_union {V T} (has : V -> T -> Prop) frame types values : ordered frame ->
  matches has frame types values <->
  exists fields, (ordered types /\ Forall2 (field_has has) fields types) /\ sort_by fst (fields ++ frame) = Some values.
Proof.
  intro Frame. split.
  - intro H. pose proof H as (Types & Values & _).
    destruct (matches_takes has _ _ _ _ _ H (takes_all _ Types)) as (fields & rest & Takes & Has & _ & Rest & Same).
    replace rest with frame in * by (symmetry; now apply ordered_equal).
    destruct (replaceable _ fields _ _ Takes Values eq_refl) as [result Sort]. exists fields. split; [easy|].
    rewrite Sort. destruct (sorted _ _ Sort) as [? Find]. f_equal. apply ordered_equal; auto.
    intro x. now rewrite Find, (taken _ _ _ Takes).
  - intros (fields & [Types Has] & Sort). split; [easy|]. split; [now apply sorted in Sort|]. clear Types.
    revert values Sort.
    induction Has as [|[x v] [y t] fields types [Label Has] _ Rest]; intros values Sort z;
    [exact (proj2 (sorted _ _ Sort) z)|].
    cbn in Label, Has, Sort. subst y. destruct (sort_by fst (fields ++ frame)) as [others|] eqn:Others; [|easy].
    apply inserted in Sort as (_ & Absent & Find); [|now apply sorted in Others].
    specialize (Rest _ eq_refl z). rewrite Find. cbn. compare_names; [|easy].
    split; [|eauto]. destruct (find_field x types); [easy|congruence].
Qed.
