(* The cases of ott/failure.ott. *)

From Albert Require Export strings.

Definition failure_cases : items.
Proof. by_cases failure_rules routine. Defined.
