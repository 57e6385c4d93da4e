(* Other shapes of recursion than those of examples/recursion. *)
From Coq Require Import Reals.
Open Scope R_scope.

Definition mean (a w : R) : R := a / (1 + w).

Definition depth : nat := 3.

(* No quotient of its own. *)
Fixpoint power (x : R) (n : nat) : R := match n with S m => x * power x m | 0%nat => 1 end.

(* Through another recursion, with arithmetic on the counter. *)
Fixpoint series (n : nat) (x : R) : R :=
  match n with
  | O => x
  | S m => let rest := series m x in mean rest 1 + power (x / 2) m / INR (2 * m + 1)
  end.

(* A tuple, of which one part is a nat. *)
Fixpoint halve (n : nat) (p : R * nat) : R * nat :=
  match n with
  | O => p
  | S m => let (x, steps) := p in if Rlt_dec x 1 then p else halve m (x / 2, S steps)
  end.

Fixpoint twice n x :=
  match n with
  | O => 1 / x
  | S m => twice m (twice m x + 1)
  end.

Section Damped.
  Variable w : R.

  Fixpoint damped (n : nat) (x : R) : R := match n with O => x | S m => damped m (x / w) end.
End Damped.

Record job := { rounds : nat; start : R }.

Definition settled (j : job) : option nat := if Rlt_dec (damped 2 (rounds j) (start j)) 1 then Some (rounds j) else None.

Definition small (x : R) (n : nat) : bool :=
  if Rlt_dec (power x n / 3) (fst (halve (n - 1) (x, O))) then if Rlt_dec (series depth x) 2 then true else false else false.
