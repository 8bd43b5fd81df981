(* The cases of ott/tuples.ott. *)

From Albert Require Export base.

Definition tuples_cases : items.
Proof. by_cases tuples_rules routine. Defined.
