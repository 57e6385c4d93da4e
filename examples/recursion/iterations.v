(* Definitions that recur on a natural number, with quotients in their values and in their tests. *)
From Coq Require Import Reals.
Open Scope R_scope.

(* Newton's iteration for the root of a. It stops early once x * x is close to a. *)
Fixpoint newton (n : nat) (x a eps : R) : R :=
  match n with
  | O => x
  | S k => if Rlt_dec (Rabs (x * x / a - 1)) eps then x else newton k ((x + a / x) / 2) a eps
  end.

Fixpoint harmonic (n : nat) : R :=
  match n with
  | O => 0
  | S k => harmonic k + 1 / INR n
  end.

(* The continued fraction a + 1 / (a + 1 / (a + ...)), n levels deep. *)
Fixpoint continued (a : R) (n : nat) {struct n} : R :=
  match n with
  | O => a
  | S k => a + / continued a k
  end.

(* The root is only in a test, so it does not cross the recursion. *)
Fixpoint converges (n : nat) (x a eps : R) : bool :=
  if Rlt_dec (x - sqrt a) eps then true
  else match n with
       | O => false
       | S k => converges k ((x + a / x) / 2) a eps
       end.

Definition above_root (a : R) : bool := if Rgt_dec (newton 5 (a + 1) a 0.001) (sqrt a) then true else false.

Definition outgrows (n : nat) (a : R) : bool :=
  if Rgt_dec (harmonic (n + 1)) (continued (a / 2) n) then true else false.
