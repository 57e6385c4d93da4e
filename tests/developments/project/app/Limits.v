From Coq Require Import Reals.

Definition range : R := 5.
