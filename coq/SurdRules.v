(* The operations that transformed programs use, and the rules that their proofs replay. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import Reals Lra.
Local Open Scope R_scope.

(** * Tests and signs: these compute, with neither [sqrt] nor [Rinv]. *)

Definition surd_lt (x y : R) : bool := if Rlt_dec x y then true else false.
Definition surd_le (x y : R) : bool := if Rle_dec x y then true else false.
Definition surd_gt (x y : R) : bool := if Rgt_dec x y then true else false.
Definition surd_ge (x y : R) : bool := if Rge_dec x y then true else false.
Definition surd_eq (x y : R) : bool := if Req_EM_T x y then true else false.
Definition surd_ne (x y : R) : bool := if Req_EM_T x y then false else true.
Definition surd_integer (x : R) : bool := surd_eq x (IZR (Int_part x)).

Infix "<?" := surd_lt (at level 70, no associativity) : R_scope.
Infix "<=?" := surd_le (at level 70, no associativity) : R_scope.
Infix ">?" := surd_gt (at level 70, no associativity) : R_scope.
Infix ">=?" := surd_ge (at level 70, no associativity) : R_scope.
Infix "=?" := surd_eq (at level 70, no associativity) : R_scope.
Infix "<>?" := surd_ne (at level 70, no associativity) : R_scope.

Definition surd_sign (x : R) : R := if x >? 0 then 1 else if x <? 0 then -1 else 0.

(** The sign of [p * sqrt q + r], from the signs of [p], of [r] and of [d = p * p * q - r * r]. *)
Definition surd_pick (p r d : R) : R :=
  if d >? 0 then p else if d <? 0 then r else if p =? r then p else 0.

(** * Rules *)

(** Decides every test in sight; what is left is linear. *)
Ltac surd_linear :=
  unfold surd_lt, surd_le, surd_gt, surd_ge, surd_eq, surd_ne in *;
  repeat match goal with
         | |- context [if ?d then true else false] => destruct d
         | |- context [if ?d then false else true] => destruct d
         | H : context [if ?d then _ else _] |- _ => destruct d
         end;
  first [reflexivity | discriminate | lra | exfalso; lra].

Lemma surd_sign_cases x :
  x > 0 /\ surd_sign x = 1 \/ x < 0 /\ surd_sign x = -1 \/ x = 0 /\ surd_sign x = 0.
Proof. unfold surd_sign, surd_gt, surd_lt. destruct (Rgt_dec x 0), (Rlt_dec x 0); lra. Qed.

Lemma surd_product_cases x y :
  (x = 0 \/ y = 0) /\ x * y = 0 \/
  (x > 0 /\ y > 0 \/ x < 0 /\ y < 0) /\ x * y > 0 \/
  (x > 0 /\ y < 0 \/ x < 0 /\ y > 0) /\ x * y < 0.
Proof.
  destruct (Rtotal_order x 0) as [X|[->|X]]; [|lra|];
    (destruct (Rtotal_order y 0) as [Y|[->|Y]]; [|lra|]); right; [left|right|right|left]; (split; [lra|nra]).
Qed.

Ltac surd_signs x := let S := fresh in destruct (surd_sign_cases x) as [[? S]|[[? S]|[? S]]]; rewrite ?S in *.

Ltac surd_product x y := destruct (surd_product_cases x y) as [[? ?]|[[? ?]|[? ?]]].

Lemma surd_sign_product x y : surd_sign (x * y) = surd_sign x * surd_sign y.
Proof. surd_signs x; surd_signs y; surd_signs (x * y); first [lra | exfalso; nra]. Qed.

Ltac surd_substitute := subst; first [assumption | reflexivity].

Ltac surd_tuple := subst; repeat match goal with p : (_ * _)%type |- _ => destruct p end; reflexivity.

Ltac surd_cases :=
  repeat match goal with b : bool |- _ => destruct b end;
  repeat match goal with H : ?b = ?b -> _ |- _ => specialize (H eq_refl) end;
  first [assumption | reflexivity | discriminate].

Lemma surd_combine k a b x y : a = b -> x - k * (a - b) = y -> x = y.
Proof. intros -> <-. ring. Qed.

Lemma surd_cancel m x y : m <> 0 -> m * x = m * y -> x = y.
Proof. intros M E. exact (Rmult_eq_reg_l m x y E M). Qed.

Lemma surd_quotient x y : y <> 0 -> x = x / y * y.
Proof. intro. field. assumption. Qed.

Lemma surd_root_square x : x >= 0 -> sqrt x * sqrt x = x.
Proof. intro. apply sqrt_sqrt. lra. Qed.

Lemma surd_root_sign x : sqrt x >= 0.
Proof. apply Rle_ge, sqrt_pos. Qed.

Lemma surd_equal_roots x y : x >= 0 -> y >= 0 -> x * x = y * y -> x = y.
Proof. intros. apply Rsqr_inj; [lra|lra|assumption]. Qed.

Lemma surd_magnitude x : surd_sign x * x = sqrt (x * x).
Proof. symmetry. apply sqrt_lem_1; surd_signs x; nra. Qed.

Lemma surd_guard_root x : sqrt x = sqrt (if x >=? 0 then x else 0).
Proof.
  unfold surd_ge. destruct (Rge_dec x 0); [reflexivity|].
  rewrite sqrt_0. apply sqrt_neg_0. lra.
Qed.

Lemma surd_guard_quotient x y :
  x / y = x * (if y =? 0 then 0 else 1) / (if y =? 0 then 1 else y).
Proof.
  unfold surd_eq, Rdiv. destruct (Req_EM_T y 0) as [->|]; [rewrite Rinv_0|]; ring.
Qed.

Lemma surd_sign_quotient x d n :
  d <> 0 -> n = x * d -> surd_sign x = surd_sign n * surd_sign d.
Proof. intros D ->. rewrite surd_sign_product. surd_signs d; lra. Qed.

Lemma surd_two_signs s q x p :
  s >= 0 -> s * s = q -> x = p * s -> surd_sign x = surd_sign p * surd_sign q.
Proof. intros S <- ->. rewrite !surd_sign_product. surd_signs s; lra. Qed.

Lemma surd_three_signs s q x p r d :
  s >= 0 -> s * s = q -> x = r + p * s -> d = p * p * q - r * r ->
  surd_sign x = surd_pick (surd_sign p) (surd_sign r) (surd_sign d).
Proof.
  intros S <- -> ->.
  assert (P : p > 0 /\ p * s >= 0 \/ p < 0 /\ p * s <= 0 \/ p = 0 /\ p * s = 0) by (surd_product p s; lra).
  replace (p * p * (s * s) - r * r) with ((p * s - r) * (r + p * s)) by ring.
  rewrite surd_sign_product. generalize dependent (p * s). intros t P.
  unfold surd_pick, surd_gt, surd_lt, surd_eq.
  surd_signs (r + t); surd_signs (t - r);
    (destruct (Rgt_dec _ 0); [|destruct (Rlt_dec _ 0)]); try lra;
    surd_signs p; try lra; surd_signs r; try lra; destruct (Req_EM_T _ _); lra.
Qed.

(** * Reading a definition *)

Section Open.
  Variables (T : Type) (P : T -> Prop).

  Lemma surd_open_pair A B (p : A * B) (k : A -> B -> T) :
    P (k (fst p) (snd p)) -> P (let (a, b) := p in k a b).
  Proof. destruct p. trivial. Qed.

  Lemma surd_open_test A B (d : {A} + {B}) (b : bool) (u v : T) :
    (A -> b = true) -> (B -> b = false) -> P (if b then u else v) -> P (if d then u else v).
  Proof. intros yes no. destruct d as [H|H]; [rewrite (yes H)|rewrite (no H)]; trivial. Qed.
End Open.

Lemma surd_inverse x : / x = 1 / x.
Proof. unfold Rdiv. ring. Qed.

(** The Boolean test that a decision with [A] on its left stands for. *)
Ltac surd_test_of A :=
  lazymatch A with
  | ?x < ?y => constr:(x <? y)
  | ?x <= ?y => constr:(x <=? y)
  | ?x > ?y => constr:(x >? y)
  | ?x >= ?y => constr:(x >=? y)
  | ?x = ?y => constr:(x =? y)
  end.

Ltac surd_side t :=
  lazymatch t with ?test ?x ?y => generalize x, y; clear; intros; surd_linear end.

(** Turns a match on a pair that passes [ready] into projections, a decision into a Boolean test, or an inverse
    into a quotient. *)
Ltac surd_open ready :=
  match goal with
  | |- context C [let (a, b) := ?p in @?k a b] =>
      ready p;
      let T := lazymatch type of k with _ -> _ -> ?T => T end in
      let P := constr:(fun h : T => ltac:(let g := context C [h] in exact g)) in
      refine (surd_open_pair T P _ _ p k _); cbv beta
  | |- context C [match ?d with left _ => ?u | right _ => ?v end] =>
      let T := type of u in
      let P := constr:(fun h : T => ltac:(let g := context C [h] in exact g)) in
      lazymatch type of d with
      | sumbool ?A ?B =>
          let t := surd_test_of A in
          refine (surd_open_test T P A B d t u v _ _ _); [surd_side t|surd_side t|cbv beta]
      end
  | |- context [?x * / ?y] => change (x * / y) with (x / y)
  | |- context [/ ?x] => rewrite (surd_inverse x)
  end.

Ltac surd_selection p :=
  lazymatch p with fst ?q => surd_selection q | snd ?q => surd_selection q | _ => is_var p end.

Ltac surd_is v name :=
  lazymatch v with
  | context [let _ := _ in _] => fail
  | context [let (_, _) := _ in _] => fail
  | _ => unify v name
  end.

(** Replaces the next [let] by the local definition [name], so that what it shares stays shared. *)
Ltac surd_fold name :=
  repeat surd_open surd_selection;
  try match goal with
      | |- context C [let x := ?v in @?k x] =>
          surd_is v name; let g := context C [k name] in change g; cbv beta
      | |- context C [let (a, b) := ?v in @?k a b] =>
          surd_is v name; let g := context C [let (a, b) := name in k a b] in change g; cbv beta
      end.

(** Proves that an unfolded definition is the term that a certificate gives for it. *)
Ltac surd_read := repeat (cbv beta iota zeta; surd_open ltac:(fun _ => idtac)); reflexivity.
