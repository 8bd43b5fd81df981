(* The routine by which most cases go through. No tactic names a hypothesis or a variable that Ott has named. *)

From Albert Require Export Invariants Inversion.

Ltac is_built term := let constructor := head term in is_constructor constructor.

(* Takes apart what is known, as far as needs no choice. *)
Ltac simplify :=
  repeat match goal with
  | H : False |- _ => destruct H
  | H : _ /\ _ |- _ => destruct H
  | H : exists _, _ |- _ => destruct H
  | H : ?x = ?x |- _ => clear H
  | H : ?x = ?y |- _ => first [subst x | subst y]
  | H : ?x = ?y |- _ => is_built x; is_built y; first [discriminate H | injection H; clear H; intros]
  | H : ?x = Some _, H' : ?x = Some _ |- _ => rewrite H in H'
  | H : ?recall ?occurrence = _ |- _ =>
      is_built occurrence; lazymatch type of occurrence with f => idtac | arg => idtac end; progress cbn in H
  | H : (if ?test then _ else _) = _ |- _ => destruct test eqn:?
  | H : map _ _ = [] |- _ => apply map_eq_nil in H
  | H : [] = map _ _ |- _ => symmetry in H
  | H : at_least _ ?rows |- _ => exfalso; cbv [at_least length map] in H; clear - H; lia
  | H : Forall2 _ (_ :: _) _ |- _ => apply Forall2_first_left in H
  | H : Forall2 _ _ (_ :: _) |- _ => apply Forall2_first_right in H
  | H : Forall2 _ [] _ |- _ => apply Forall2_nil_left in H
  | H : Forall2 _ _ [] |- _ => apply Forall2_nil_right in H
  | H : field_has _ _ (_, _) |- _ => red in H; split_rows
  | H : field_has _ (_, _) _ |- _ => red in H; split_rows
  | H : if_given ?result _ |- _ => is_built result; cbn [if_given] in H
  | H : Plain.leaves _ _ |- _ => red in H
  | H : ?x <> ?x |- _ => now destruct H
  | A : agrees _ ?s _, H : unreachable ?s |- _ => destruct (agrees_reachable _ _ _ A H)
  | A : agrees _ ?s _, H : Flow.leaves [] ?s |- _ => apply (agrees_leaves _ _ _ A) in H
  | A : agrees _ ?s _, H : Flow.collects _ ?s _ |- _ => apply (agrees_collects _ _ _ _ _ A) in H
  end.

(** Values. *)

(* A value has one of the forms that its type allows. A list is left whole unless its form is known. *)
Ltac canonical :=
  simplify;
  repeat (match goal with
  | H : inhabits _ (ty_record (rty_fields _)) |- _ => apply inhabits_record in H
  | H : inhabits ?v (Syntax.ty_list _) |- _ => is_built v; invert H
  | H : inhabits _ ?t |- _ =>
      is_built t; lazymatch t with Syntax.ty_list _ => fail | ty_record _ => fail | _ => invert H end
  | H : In _ (_ :: _) |- _ => destruct H as [H|H]
  | H : In _ [] |- _ => destruct H
  end; simplify).

Ltac arithmetic :=
  repeat match goal with
  | H : (_ <=? _)%Z = true |- _ => apply Z.leb_le in H
  | H : (_ <=? _)%Z = false |- _ => apply Z.leb_gt in H
  end; nia.

(* What fragments know of their own functions. *)
Create HintDb facts discriminated.

Ltac side_condition :=
  lazymatch goal with
  | |- at_least _ (_ :: _) => cbv [at_least length]; lia
  | |- ordered ?fields => first [assumption | is_built fields; solve [repeat constructor] | known_columns]
  | |- increasing ?labels =>
      assert_fails (has_evar labels); first [assumption | solve [cbn [map]; repeat constructor] | known_columns]
  | |- In _ (_ :: _) => solve [repeat first [left; reflexivity | right]]
  | _ => first [eassumption | reflexivity | solve [eauto 3 with facts] | arithmetic]
  end.

Ltac inhabit :=
  lazymatch goal with
  | |- inhabits (value_record _) _ => first [eassumption | apply record_inhabits; inhabit]
  | |- inhabits ?v _ => first [eassumption | is_built v; econstructor; inhabit | solve [eauto 3 with facts]]
  | |- Forall2 _ _ _ => first [eassumption | constructor; inhabit]
  | |- field_has _ _ _ => split; [reflexivity|cbn [snd]; inhabit]
  | |- agrees _ _ _ => solve [eauto 4 with agreement]
  | |- _ /\ _ => split; inhabit
  | |- True => constructor
  | _ => side_condition
  end.

(** Preservation. *)

Ltac agreement := solve [eauto 3 with agreement].

Ltac use H T :=
  let Result := fresh in eassert (Result : if_given _ _) by (eapply (claimed H); [exact T|inhabit..]); clear H T.

(* Takes evaluation and typing one premise further together. *)
Ltac follow_one :=
  match goal with
  | H : IH _ (arg_preserves ?a _ _ _), T : typing_arg_run _ ?a _ _ _ |- _ =>
      edestruct (claimed H); [left; exact T|agreement|]; clear H T
  | H : IH _ (rhs_preserves ?e _ _), T : typing_rhs_run _ ?e _ _ _ |- _ => use H T
  | H : IH _ (instr_preserves ?i _ _), T : typing_instr_run _ ?i _ _ |- _ => use H T
  | H : IH _ (f_preserves ?f _ _), T : typing_f_run _ ?f _ _ _ _ |- _ => use H T
  | H : IH _ (lhs_preserves ?l _ _ _), T : typing_lhs_run _ ?l _ _ _ |- _ => use H T
  | H : IH _ (binds_preserves _ _ _), T : typing_instr_binds _ _ _ _ |- _ => use H T
  | H : Plain.takes _ ?r _, T : Flow.takes _ ?s _, A : agrees _ ?s ?r |- _ =>
      destruct (agrees_taken _ _ _ _ _ _ _ T H A); [reflexivity|]; clear T
  | H : Plain.puts _ ?r _, T : Flow.puts _ ?s _, A : agrees _ ?s ?r |- _ =>
      pose proof (agrees_put _ _ _ _ _ _ _ _ T H A ltac:(eassumption)); clear T
  end.

Ltac follow := simplify; repeat (follow_one; simplify).

(* Inverts the typing of the code that the rule evaluates. *)
Ltac invert_typing :=
  repeat match goal with H : _ \/ _ |- _ => destruct H end;
  lazymatch goal with
  | T : typing_rhs_run _ (rhs_arg ?a) _ _ _ |- _ =>
      invert T; try match goal with T : typing_arg_run _ a _ _ _ |- _ => invert T end
  | T : typing_arg_run _ _ _ _ _ |- _ => invert T
  | T : typing_f_run _ _ _ _ _ _ |- _ => invert T
  | T : typing_rhs_run _ _ _ _ _ |- _ => invert T
  | T : typing_lhs_run _ _ _ _ _ |- _ => invert T
  | T : typing_instr_binds _ _ _ _ |- _ => invert T
  | T : typing_instr_run _ _ _ _ |- _ => invert T
  end; simplify.

(* A primitive that is evaluated by another: that one has a typing rule for the same result. *)
Ltac delegate :=
  match goal with H : IH _ (f_preserves _ _ _) |- inhabits _ ?t /\ ?now = ?now =>
    eapply (claimed H _ _ now t now); [econstructor; inhabit|inhabit]
  end.

Ltac finish := cbn [if_given]; first [inhabit | delegate].

Ltac preserved :=
  first [ exact Logic.I | invert_typing; follow; first [finish | canonical; follow; finish] ].

(* Follows a dot form of arguments, with the rows of evaluation on the left of a `Forall2` and those of typing on its
   right. *)
Ltac follow_rounds :=
  pair_rows;
  lazymatch goal with
  | Rows : Forall2 _ ?xs ?ys, Runs : chain (map _ ?xs) ?r _, Types : chain (map _ ?ys) ?s _,
    A : agrees ?frame ?s ?r |- _ =>
      destruct (chains (fun r s => agrees frame s r) _ _ _ _ _ _ _ _ _ Rows Runs Types A);
      [cbv beta; intros; at_rows; follow; assumption|clear Rows]
  end.

Ltac each_row := row_by_row; follow; try inhabit.

(* Turns every equation between the columns of two lists the same way round. *)
Ltac rows_first rows :=
  repeat match goal with H : map _ ?other = map _ rows |- _ => assert_fails (constr_eq other rows); symmetry in H end.

Ltac evaluated_rows_first :=
  lazymatch goal with _ : context [In _ (map _ ?rows) -> IH _ _] |- _ => rows_first rows end.

(** Determinism. *)

Ltac identify_one :=
  match goal with
  | H : IH _ (arg_determined ?a ?r _ _), E : eval_arg_run ?a ?r _ _ |- _ => apply (claimed H) in E
  | H : IH _ (only ?relation _), E : ?relation _ |- _ => apply (claimed H) in E
  | H : Plain.takes _ ?r _, E : Plain.takes _ ?r _ |- _ =>
      destruct (takes_functional _ _ _ _ _ H E);
      [solve [reflexivity | same_column | row_by_row; simplify; reflexivity]|]; clear E
  | H : Plain.puts [?field] ?r _, E : Plain.puts [?field] ?r _ |- _ => cbn in H, E
  end.

Ltac identify := simplify; repeat (identify_one; simplify).

(* A rule of higher priority applies after all. *)
Ltac overruled :=
  match goal with
  | H : ~ _ |- _ => destruct H; econstructor; first [eassumption | eapply derived; eassumption | side_condition]
  end.

Ltac invert_other :=
  lazymatch goal with E : ?other |- _ => invert E end; simplify.

Ltac same := first [reflexivity | split; reflexivity | congruence | overruled | exfalso; arithmetic].
Ltac determined := invert_other; identify; same.

Ltac identify_rounds :=
  evaluated_rows_first; pair_rows;
  lazymatch goal with
  | Rows : Forall2 _ ?xs ?ys, One : chain (map _ ?xs) ?r _, Other : chain (map _ ?ys) ?r _ |- _ =>
      destruct (chains eq _ _ _ _ _ _ _ _ _ Rows One Other eq_refl);
      [cbv beta; intros; at_rows; identify; reflexivity|clear Rows One Other]
  end.

(* The other premises only guard the rule, so its result does not depend on their columns. *)
Ltac holds_a_value H :=
  lazymatch type of H with
  | forall _, _ => fail | increasing _ => fail | at_least _ _ => fail | Plain.takes _ _ _ => fail
  | _ => idtac
  end.

Ltac identify_column xs column :=
  let replace_by first :=
    let Same := fresh in
    assert (Same : first = column) by (row_by_row; identify; reflexivity); rewrite <- Same in *; clear Same in
  match goal with
  | |- context [map ?f xs] => replace_by (map f xs)
  | H : context [map ?f xs] |- _ => holds_a_value H; replace_by (map f xs)
  end.

(* Writes each column of the second list as the column of the first that it equals. *)
Ltac identify_columns :=
  repeat match goal with
  | _ : Forall2 _ ?xs ?ys |- context [map ?g ?ys] => identify_column xs (map g ys)
  | _ : Forall2 _ ?xs ?ys, H : context [map ?g ?ys] |- _ => holds_a_value H; identify_column xs (map g ys)
  end.

Ltac rounds_determined := invert_other; identify; identify_rounds; simplify; identify_columns; identify; same.

(** Totality. *)

Ltac split_result result :=
  let it := fresh in destruct result as [it|]; [try lazymatch type of it with (_ * _)%type => destruct it end|].

(* Evaluates the next premise, and learns by preservation what comes of it. *)
Ltac proceed_one :=
  let E := fresh in let result := fresh "result" in
  let learn H preserved := pose proof (Build_IH _ _ E preserved); apply derived in H in
  match goal with
  | H : IH _ (arg_ends _ _ _ _ _) |- _ =>
      edestruct (claimed H) as (? & ? & E); [first [eapply agrees_start, agrees_ordered; eassumption | agreement]|];
      learn H (arg_safe E)
  | H : IH _ (rhs_ends _ _ _ _ _) |- _ =>
      edestruct (claimed H) as [result E]; [agreement|]; learn H (rhs_safe E); split_result result
  | H : IH _ (instr_ends _ _ _ _) |- _ =>
      edestruct (claimed H) as [result E]; [agreement|]; learn H (instr_safe E); split_result result
  | H : IH _ (f_ends _ _ _ _ _ _) |- _ => edestruct (claimed H) as [result E]; [inhabit|]; clear H; split_result result
  | H : IH _ (lhs_ends _ _ _ _ _) |- _ =>
      edestruct (claimed H) as [result E]; [agreement|inhabit|]; learn H (lhs_safe E); split_result result
  | H : IH _ (binds_ends _ _ _ _) |- _ =>
      edestruct (claimed H) as [result E]; [agreement|first [eassumption | apply one_field; eassumption]|];
      learn H (binds_safe E); split_result result
  | T : Flow.takes _ ?s _, A : agrees _ ?s _ |- _ => pose proof (agrees_takes _ _ _ _ _ T A); clear T
  | T : Flow.puts [(_, ?t)] ?s _, A : agrees [] ?s _, _ : inhabits ?v ?t |- _ =>
      destruct (agrees_can_put _ _ v _ _ _ T A)
  end; follow.

Ltac proceed := simplify; repeat proceed_one.

(* No rule of higher priority applies. *)
Ltac unopposed :=
  let Applies := fresh in intro Applies; invert Applies; simplify;
  repeat match goal with H : eval_arg_run ?a ?r _ _, E : eval_arg_run ?a ?r _ _ |- _ =>
    apply (arg_unique H) in E; simplify
  end;
  first [contradiction | congruence | arithmetic].

Ltac by_rule depth :=
  lazymatch depth with S ?less =>
    econstructor; try lazymatch goal with |- _ = _ => first [eassumption | reflexivity] end;
    lazymatch goal with
    | |- ~ _ => first [assumption | unopposed | arithmetic]
    | |- (if ?test then _ else _) = _ => match goal with H : test = _ |- _ => rewrite H; reflexivity end
    | |- Plain.gone _ _ => agreement
    | |- eval_f_run _ _ _ => first [eassumption | by_rule less]
    | |- eval_arg_run _ _ _ _ => first [eassumption | by_rule less]
    | |- increasing _ => side_condition
    | _ => first [eassumption | side_condition]
    end
  end.

Ltac conclude := solve [repeat lazymatch goal with |- exists _, _ => eexists end; by_rule 2].

Ltac ends := proceed; first [conclude | canonical; proceed; conclude].

(* Evaluates a dot form of arguments. Each row then holds a row of the typing rule, two environments and a value. *)
Ltac proceed_rounds argument :=
  lazymatch goal with
  | Types : chain (map _ ?ys) ?s _, A : agrees ?frame ?s _ |- _ =>
      let rows := fresh "rows" in
      destruct (chain_followed (fun r s => agrees frame s r) argument _ _ _ _ _ Types A) as (rows & ? & -> & ? & ? & ?);
      [cbv beta; intros; at_rows; proceed; eauto 6|]
  end.

(* The values in those rows have their types. *)
Ltac row_inhabits :=
  rewrite ?map_map; apply Forall2_columns; intros;
  match goal with Row : In _ ?rows, _ : chain (map _ (map ?typing ?rows)) _ _ |- _ =>
    pose proof (in_map typing _ _ Row)
  end;
  at_rows; simplify;
  match goal with E : eval_arg_run _ _ _ _, H : IH _ _ |- _ =>
    now edestruct (arg_safe E); [left; exact (derived H)|eassumption|]
  end.

Ltac in_rows :=
  intros; repeat match goal with H : In _ (map _ _) |- _ => apply in_map_iff in H as (? & ? & H) end; at_rows; simplify.

(* Applies a rule to a list of rows, whose columns are known from other lists. *)
Ltac by_rows rule :=
  let Rule := fresh in pose proof rule as Rule; repeat lazymatch goal with |- exists _, _ => eexists end;
  columns_as_in Rule; eapply Rule; clear Rule;
  try lazymatch goal with
  | |- forall _, _ => in_rows; eassumption
  | _ => match goal with
         | |- at_least _ _ => known_columns
         | H : ?known |- ?wanted =>
             let predicate := head known in let same := head wanted in constr_eq predicate same; columns_as_in H;
             exact H
         end
  end.

Ltac routine property :=
  lazymatch property with
  | Literals => inhabit
  | Preservation => preserved
  | Determinism => determined
  | Totality => ends
  end.
