From Coq Require Export Reals.
Open Scope R_scope.

Record point := mk_point { px : R; py : R }.
Definition dist (p q : point) : R := sqrt ((px p - px q)² + (py p - py q)²).
