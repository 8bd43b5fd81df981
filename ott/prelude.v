(* What the engine has built in, for the definitions that `cargo xtask coq` writes. It is loaded before the syntax. *)

Require Export ZArith.
Require Import List String Sorted DecimalString.
Export String.StringSyntax.

(* Importing String as a whole would hide the functions on lists that Ott's output uses. *)
Notation string := String.string.
#[global] Open Scope string_scope.
#[global] Open Scope list_scope.

(* In Ott's patterns `I` is a variable for an instruction, so it must not name a constructor. *)
Definition I := Logic.I.

(* What the rules never look into: the entries of a set or a map, and Michelson data. *)
Parameter abstract_table micheline : Set.

(* A result, or the end of the whole call. *)
Inductive outcome (Reason A : Type) := Gives (result : A) | Aborts (reason : Reason).
Arguments Gives {Reason A}.
Arguments Aborts {Reason A}.

(* A program cannot write `!` in a name, and each derivation has a number of its own. *)
Definition fresh_name (name : string) (derivation : nat) :=
  append name (NilEmpty.string_of_uint (Nat.to_uint derivation)).

Definition at_least {A} (count : nat) (rows : list A) := count <= List.length rows.

(* Each round of a dot form starts in the state that the one before ends in. *)
Fixpoint chain {S} (rounds : list (S * S)) (first last : S) :=
  match rounds with
  | nil => last = first
  | (before, after) :: rest => before = first /\ chain rest after last
  end.

(** Rows that are sorted by label. *)

Definition increasing : list string -> Prop := Sorted (fun l l' => String.compare l l' = Lt).
Definition ordered {A} (fields : list (string * A)) := increasing (map fst fields).

Definition pair_fields {A} (car cdr : A) := ("car", car) :: ("cdr", cdr) :: nil.

Fixpoint insert_by {A} (key : A -> string) (row : A) (rows : list A) :=
  match rows with
  | nil => Some (row :: nil)
  | first :: rest =>
      match String.compare (key row) (key first) with
      | Lt => Some (row :: rows)
      | Eq => None
      | Gt => option_map (cons first) (insert_by key row rest)
      end
  end.

(* None if a label occurs twice. *)
Fixpoint sort_by {A} (key : A -> string) (rows : list A) :=
  match rows with
  | nil => Some nil
  | first :: rest => match sort_by key rest with Some sorted => insert_by key first sorted | None => None end
  end.

(* The disjoint union of records. *)
Definition join {A R} (record : list (string * A) -> R) (fields : R -> list (string * A)) (parts : list R) :=
  option_map record (sort_by fst (flat_map fields parts)).

Fixpoint find_field {A} (label : string) (fields : list (string * A)) :=
  match fields with
  | nil => None
  | (first, content) :: rest => if String.eqb label first then Some content else find_field label rest
  end.

Definition without {A} (label : string) : list (string * A) -> list (string * A) :=
  filter (fun field => negb (String.eqb label (fst field))).

(** The steps of src/engine/threading.rs, where every piece of code finishes. The state is the live variables. *)

Module Plain.
  Fixpoint takes {A} (fields before after : list (string * A)) :=
    match fields with
    | nil => after = before
    | (x, content) :: rest => find_field x before = Some content /\ takes rest (without x before) after
    end.

  Fixpoint puts {A} (fields before after : list (string * A)) :=
    match fields with
    | nil => after = before
    | field :: rest => exists more, insert_by fst field before = Some more /\ puts rest more after
    end.

  Notation collects := takes (only parsing).

  Definition gone {A} (names : list string) (live : list (string * A)) :=
    Forall (fun x => find_field x live = None) names.

  Definition leaves {A} (expected live : list (string * A)) := live = expected.

  Notation keeps := leaves (only parsing).

  Definition merges {A} (ends : list (list (string * A))) (before after : list (string * A)) :=
    after = hd before ends /\ Forall (leaves after) ends.
End Plain.

(** The same, where rules say `diverges` and `resumes`. Only code that is `Running` owes its variables. *)

Inductive status := Running | Failed | Resumed.
Definition resume now := match now with Failed => Resumed | _ => now end.

Record flow (A : Type) := at_status { status_of : status; live : list (string * A) }.
Arguments at_status {A}.
Arguments status_of {A}.
Arguments live {A}.

Definition running {A} := @at_status A Running.
Definition with_status {A} now (state : flow A) := at_status now (live state).
Definition unreachable {A} (state : flow A) := status_of state = Failed.
Definition reachable {A} (state : flow A) := status_of state <> Failed.

Module Flow.
  Definition takes {A} fields (before after : flow A) :=
    exists rest, Plain.takes fields (live before) rest /\ after = at_status (status_of before) rest.

  Definition puts {A} fields (before after : flow A) :=
    exists more, Plain.puts fields (live before) more /\ after = at_status (status_of before) more.

  Definition collects {A} fields (before after : flow A) :=
    match status_of before with Running => takes fields before after | _ => after = before end.

  Definition gone {A} names (state : flow A) :=
    match status_of state with Running => Plain.gone names (live state) | _ => True end.

  Definition leaves {A} expected (state : flow A) :=
    match status_of state with Running => live state = expected | _ => True end.

  Definition keeps {A} (before after : flow A) := leaves (live before) after.

  Definition finishes {A} (state : flow A) := match status_of state with Running => true | _ => false end.
  Definition resumes {A} (state : flow A) := match status_of state with Resumed => true | _ => false end.

  (* The branches that finish must end alike. If none does, code may follow only if one was resumed. *)
  Definition merges {A} (ends : list (flow A)) (before after : flow A) :=
    after = match find finishes ends, find resumes ends with
            | Some first, _ => at_status (status_of before) (live first)
            | None, Some first => first
            | None, None => with_status Failed before
            end
    /\ Forall (leaves (live after)) ends.
End Flow.

(* Euclidean division: the remainder is never negative. *)
Definition quotient (a b : Z) := if (b =? 0)%Z then None else Some (Z.sgn b * (a / Z.abs b))%Z.
Definition remainder (a b : Z) := if (b =? 0)%Z then None else Some (a mod Z.abs b)%Z.

(* A part by offset and length, which must lie within the whole. *)
Definition part {A} (cut : nat -> nat -> A) (size : nat) (offset length : Z) :=
  if ((0 <=? offset) && (0 <=? length) && (offset + length <=? Z.of_nat size))%Z%bool
  then Some (cut (Z.to_nat offset) (Z.to_nat length))
  else None.
Definition substring (s : string) := part (fun offset length => String.substring offset length s) (String.length s).
Definition subbytes (b : list Byte.byte) := part (fun offset length => firstn length (skipn offset b)) (List.length b).

(* Michelson's strings hold printable ASCII and newlines. *)
Fixpoint printable (s : string) :=
  match s with
  | EmptyString => true
  | String first rest =>
      let code := Ascii.N_of_ascii first in (((32 <=? code) && (code <=? 126) || (code =? 10))%N && printable rest)%bool
  end.
