(* What [elim_sqrt] leaves. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import Reals Lra.
From Surd Require Import ElimSqrt.
From Surd Require ElimFormula.
Local Open Scope R_scope.

Ltac is P := lazymatch goal with |- ?G => first [constr_eq G P | fail 1 "the goal is" G] end.
Ltac says H P := let T := type of H in first [constr_eq T P | fail 1 H "says" T].

(** * Goals *)

Goal forall x, 0 <= x -> x <= sqrt x.
Proof. elim_sqrt; [is (0 <= x -> x <= 0 \/ x ^ 2 <= x)]. Abort.

Goal forall x y, 0 < y -> x / y + 1 / y = 0.5.
Proof. intros. elim_sqrt; [is (10 * x + 10 = 5 * y)]. Abort.

Goal forall (f : R -> R) (P : Prop) x, P /\ x - x < 1 /\ sqrt 2 < f (sqrt x).
Proof. elim_sqrt; [is (P /\ x - x < 1 /\ 0 < f (sqrt x) /\ 2 < f (sqrt x) ^ 2)]. Abort.

Goal forall x n, sqrt 4 = x ^ n + IZR (Z.of_nat n) -> False.
Proof. intros x n. elim_sqrt; [lazymatch goal with |- context [sqrt] => fail | |- context [x ^ n] => idtac end]. Abort.

(** * Side conditions *)

Goal forall x y, sqrt x * sqrt x < 1 / y.
Proof. elim_sqrt; [says side (0 <= x)|is (y <> 0)|is (0 <= x)]. Abort.

Goal forall x, 0 <= x -> sqrt (1 - sqrt x) < 2.
Proof. intros. elim_sqrt; [|is (x <= 1)]. Abort.

Goal forall x, x < 0 \/ sqrt x < 2.
Proof. elim_sqrt; [is (x < 0 \/ x < 4)]. Abort.

Goal forall x y, sqrt ((x - y) ^ 2 + (x + y)² + Rabs x) > -1.
Proof. elim_sqrt; [nra]. Qed.

(** * Hypotheses *)

Goal forall x y, sqrt x < 2 -> sqrt 2 < y -> / 2 < y.
Proof. intros x y X Y. elim_sqrt in X; [says X (x < 4); says Y (sqrt 2 < y); is (/ 2 < y)|is (0 <= x)]. Abort.

Goal forall x, 0 <= x -> 1 < sqrt x -> / (sqrt x - 1) < 1 -> sqrt x > 2.
Proof. intros x X Y Z. elim_sqrt in *; [says Y (1 < x); is (4 < x)]. nra. Qed.

Goal forall x, sqrt 2 < x -> {y | 1 < y}.
Proof. intros x X. elim_sqrt in *. exists x. nra. Qed.

Goal forall (H : sqrt 2 < 2) (P : sqrt 2 < 2 -> Prop), P H.
Proof. intros. assert_fails (elim_sqrt in H). assert_fails (progress elim_sqrt in * ). Abort.

Section Assumed.
  Variable x : R.
  Hypothesis H : sqrt (x * x) < 2.
  Goal x < 2.
  Proof. elim_sqrt in H. nra. Qed.
End Assumed.

(** * Nothing to do *)

Goal forall x, (forall y, sqrt y <= y) -> sin (sqrt x) < 2 -> let y := x in y < 0.5.
Proof.
  assert_fails (progress elim_sqrt). intros x A B.
  assert_fails (progress elim_sqrt in B). assert_fails (progress elim_sqrt in * ).
Abort.

(** * False goals, some of them only because of a side condition *)

Ltac unproved := assert_fails (solve [elim_sqrt; nra]).

Goal forall x, 0 <= x -> x <= sqrt x. Proof. unproved. Abort.
Goal forall x, sqrt x * sqrt x = x. Proof. unproved. Abort.
Goal forall x, x * / x = 1. Proof. unproved. Abort.
Goal forall x, sqrt (x * x) = x. Proof. unproved. Abort.
Goal forall x y, y <> 0 -> x / y < 1 -> x < y. Proof. unproved. Abort.
Goal sqrt 0 > 0. Proof. unproved. Abort.
Goal sqrt 2 + sqrt 3 > sqrt 10. Proof. unproved. Abort.

Print Assumptions ElimFormula.elim_reflect.
Print Assumptions ElimFormula.elim_plain.
Print Assumptions ElimFormula.conditions_plain.
