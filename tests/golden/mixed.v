(* Guards, a power, a decimal, the stacked form, and a result with a Boolean in it. *)
From Coq Require Import Reals.
Local Open Scope R_scope.

Definition split (x y : R) : bool * R := (if Rlt_dec (x / y) 0.5 then true else false, sqrt x ^ 3).

Definition triangle (a b c : R) : bool :=
  if Rle_dec (sqrt (a * a + 1)) (sqrt (b * b + 1) + sqrt (c * c + 1)) then true else false.
