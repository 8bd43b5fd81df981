(* The cases of ott/variants.ott. *)

From Albert Require Export functions ascription.

Lemma same_branch {B} (branches : list (label * label * B)) C x body x' body' :
  increasing (map (fun '(C, _, _) => C) branches) -> In (C, x, body) branches -> In (C, x', body') branches ->
  x' = x /\ body' = body.
Proof. intros Labels One Other. now injection (increasing_key _ _ _ _ Labels Other One eq_refl). Qed.

(* From a value that is matched to the row of the typing rule for its constructor. *)
Ltac find_branch :=
  canonical;
  match goal with H : @In (_ * ty) _ (map _ _) |- _ => apply in_map_iff in H as (? & ? & H) end; at_rows; simplify;
  match goal with Row : In _ ?rows, _ : Flow.merges (map ?last ?rows) _ _,
    _ : @at_least (_ * _ * _) _ (map ?branch ?rows) |- _ =>
    pose proof (in_map last _ _ Row); pose proof (in_map branch _ _ Row)
  end; cbv beta iota in *.

Ltac identify_branch :=
  match goal with One : In (?C, _, _) ?branches, Other : In (?C, _, _) ?branches |- _ =>
    destruct (same_branch branches _ _ _ _ _ ltac:(known_columns) One Other); clear Other
  end; simplify.

Ltac match_preserved := invert_typing; follow; find_branch; identify_branch; follow; finish.
Ltac match_determined := invert_other; identify; identify_branch; identify; same.

#[export] Instance : case Preservation eval_instr_match.
Proof. start. match_preserved. Qed.

#[export] Instance : case Preservation eval_rhs_match.
Proof. start. match_preserved. Qed.

#[export] Instance : case Totality typing_T_match.
Proof. start. proceed. find_branch. ends. Qed.

#[export] Instance : case Totality typing_Trhs_match.
Proof. start. proceed. find_branch. ends. Qed.

Definition variants_cases : items.
Proof. by_cases variants_rules ltac:(fun property => first [solve [routine property] | match_determined]). Defined.
