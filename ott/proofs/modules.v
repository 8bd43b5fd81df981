(* ott/modules.ott has no rule: imports are read before typing, and a layout only changes what the host is given. *)

From Albert Require Export functions.

Definition modules_cases : items.
Proof. by_cases modules_rules routine. Defined.
