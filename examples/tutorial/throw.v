Require Import Reals.
Open Scope R_scope.

Definition flight_time (h v g : R) : R := (v + sqrt (v * v + 2 * g * h)) / g.

Definition clears (h u v g d : R) : bool := if Rlt_dec d (u * flight_time h v g) then true else false.
