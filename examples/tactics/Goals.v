(* Goals that [nra] alone does not prove, and that it proves after [elim_sqrt]. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import Reals Lra.
From Surd Require Import ElimSqrt.
Local Open Scope R_scope.

(** Proves a goal, once it has seen [nra] fail on it. *)
Ltac by_elimination := assert_fails (solve [timeout 5 (intros; nra)]); elim_sqrt; nra.

(** * One root *)

Lemma below_root x : 0 <= x -> x <= 1 -> x <= sqrt x.
Proof. by_elimination. Qed.

Lemma above_root x : 1 <= x -> sqrt x <= x.
Proof. by_elimination. Qed.

Lemma root_bound x : 0 <= x -> sqrt x < 3 -> x < 9.
Proof. by_elimination. Qed.

Lemma root_of_two : 1.41 < sqrt 2 < 1.42.
Proof. by_elimination. Qed.

Lemma root_scaled x : 0 <= x -> (2 * sqrt x + 1 <= 7 <-> x <= 9).
Proof. by_elimination. Qed.

Lemma root_differs x : 0 <= x -> x <> 25 -> sqrt x <> 5.
Proof. by_elimination. Qed.

Lemma hypotenuse a b : a <= sqrt (a * a + b * b).
Proof. by_elimination. Qed.

Lemma legs a b : 0 <= a -> 0 <= b -> sqrt (a ^ 2 + b ^ 2) <= a + b.
Proof. by_elimination. Qed.

Lemma golden_ratio : (1 + sqrt 5) / 2 > 1.618.
Proof. by_elimination. Qed.

Lemma inside_disc a b r : 0 < r -> (sqrt (a² + b²) < r <-> a * a + b * b < r * r).
Proof. by_elimination. Qed.

Lemma tangent x : 0 <= x -> sqrt (1 + x) <= 1 + x / 2.
Proof. by_elimination. Qed.

Lemma quadratic b c x : 0 <= b * b - 4 * c -> x = (- b + sqrt (b * b - 4 * c)) / 2 -> x * x + b * x + c = 0.
Proof. by_elimination. Qed.

(** * Several roots *)

Lemma monotone x y : 0 <= x < y -> sqrt x < sqrt y.
Proof. by_elimination. Qed.

Lemma doubled x : 0 <= x -> sqrt (4 * x) = 2 * sqrt x.
Proof. by_elimination. Qed.

Lemma product x y : 0 <= x -> 0 <= y -> sqrt x * sqrt y = sqrt (x * y).
Proof. by_elimination. Qed.

Lemma subadditive x y : 0 <= x -> 0 <= y -> sqrt (x + y) <= sqrt x + sqrt y.
Proof. by_elimination. Qed.

Lemma two_and_three : sqrt 2 + sqrt 3 < sqrt 10.
Proof. by_elimination. Qed.

Lemma like_terms : sqrt 2 + sqrt 8 = sqrt 18.
Proof. by_elimination. Qed.

Lemma concave x : 0 <= x -> sqrt x + sqrt (x + 2) < 2 * sqrt (x + 1).
Proof. by_elimination. Qed.

Lemma three_primes : sqrt 2 + sqrt 3 + sqrt 5 > 5.38.
Proof. by_elimination. Qed.

(** * Nested roots *)

Lemma fourth_root x : x > 16 -> sqrt (sqrt x) > 2.
Proof. by_elimination. Qed.

Lemma denested : sqrt (3 + 2 * sqrt 2) = 1 + sqrt 2.
Proof. by_elimination. Qed.

Lemma tower : sqrt (2 + sqrt (2 + sqrt 2)) < 2.
Proof. by_elimination. Qed.

Lemma nested_bound x : 0 <= x -> sqrt (1 + sqrt x) <= 2 -> x <= 9.
Proof. by_elimination. Qed.

(** * Quotients *)

Lemma times_inverse x : x <> 0 -> x * / x <= 1.
Proof. by_elimination. Qed.

Lemma reciprocal x y : 0 < x < y -> / y < / x.
Proof. by_elimination. Qed.

Lemma mediant x : 0 < x -> x / (x + 1) < (x + 1) / (x + 2).
Proof. by_elimination. Qed.

Lemma partial_fractions x : 0 < x -> 1 / x - 1 / (x + 1) = 1 / (x * (x + 1)).
Proof. by_elimination. Qed.

Lemma continued x : 0 < x -> 1 / (1 + 1 / x) < 1.
Proof. by_elimination. Qed.

Lemma negative_divisor x : x < -2 -> 1 / x > -1 / 2.
Proof. by_elimination. Qed.

Lemma inverse_root x : x > 4 -> / sqrt x < / 2.
Proof. by_elimination. Qed.

Lemma root_of_quotient x : x < -1 -> sqrt (x / (x + 1)) > 1.
Proof. by_elimination. Qed.

Lemma conjugate x : 0 <= x -> 1 / (sqrt (x + 1) + sqrt x) = sqrt (x + 1) - sqrt x.
Proof. by_elimination. Qed.

Lemma cosine a b : b <> 0 -> a / sqrt (a * a + b * b) < 1.
Proof. by_elimination. Qed.

(** * Local definitions, powers and atoms *)

Lemma let_root x : 0 <= x -> let s := sqrt x in s > 3 -> x > 9.
Proof. by_elimination. Qed.

Lemma fourth_power x : 0 <= x -> sqrt x ^ 4 = x * x.
Proof. by_elimination. Qed.

Lemma foreign (f : R -> R) x : f x > 9 -> sqrt (f x) > 3.
Proof. by_elimination. Qed.

Lemma magnitude x : Rabs x < 1 -> sqrt (Rabs x) < 1.
Proof. by_elimination. Qed.
