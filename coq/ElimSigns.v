(* The sign of a polynomial in square roots, as a formula without them. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import Reals ZArith Lra List Bool.
Require Import SurdRules ElimPolynomial ElimSyntax.
Import ListNotations.
Local Open Scope R_scope.

(** A tower gives the first variables of a polynomial, outermost first. For a level [(q, g)], over the levels after
    it, the variable is the root of [q] that has the sign of [g]. That makes [sqrt (n / d)] a fraction without
    a case for each sign of [d]: it is the variable of [(n * d, d)], divided by [d]. *)
Definition tower := list (poly * poly).

Definition base_positive (strict : bool) (x : poly) : formula :=
  let (a, b) := sides (Const 0) (Const 0) x in
  if sum_of_squares (if strict then psub x (pconst 1) else x) then Top
  else if sum_of_squares (popp (if strict then x else padd x (pconst 1))) then Bottom
  else Compare (if strict then Less else AtMost) a b.

Definition base_zero (x : poly) : formula :=
  let (a, b) := sides (Const 0) (Const 0) x in
  if pzero x then Top
  else if sum_of_squares (psub x (pconst 1)) || sum_of_squares (popp (padd x (pconst 1))) then Bottom
  else Compare Equal b a.

(** A sum is positive if both of its terms are, or if the one with the larger square is. *)
Definition pick (first second first_larger second_larger : formula) : formula :=
  match first, second with
  | Top, _ => either second first_larger
  | _, Top => either first second_larger
  | _, _ => either (both first (either second first_larger)) (both second second_larger)
  end.

Definition excess (q r p : poly) : poly := psub (pmul (pmul p p) q) (pmul r r).

(** [0 < x] if [strict], else [0 <= x]. *)
Fixpoint when_positive (t : tower) (strict : bool) (x : poly) : formula :=
  match t with
  | [] => base_positive strict x
  | (q, g) :: t =>
      let (r, p) := psplit q x in
      if pzero p then when_positive t strict r
      else if pzero r then
        if strict then both (when_positive t true (pmul p g)) (when_positive t true q)
        else either (when_positive t false (pmul p g)) (when_positive t false (popp q))
      else
        let d := excess q r p in
        pick (when_positive t strict (pmul p g)) (when_positive t strict r)
             (when_positive t strict d) (when_positive t strict (popp d))
  end.

(** [x = 0]. *)
Fixpoint when_zero (t : tower) (x : poly) : formula :=
  match t with
  | [] => base_zero x
  | (q, g) :: t =>
      let (r, p) := psplit q x in
      if pzero p then when_zero t r
      else if pzero r then either (when_zero t p) (when_zero t q)
      else both (when_zero t (excess q r p)) (when_positive t false (popp (pmul (pmul p g) r)))
  end.

(** * The rules for one root *)

Definition above (strict : bool) (x : R) : Prop := if strict then 0 < x else 0 <= x.

Section Root.
  Variables s g p : R.
  Hypotheses (G : g <> 0) (S : 0 <= s * g).

  Lemma term_sign : s = 0 /\ p * s = 0 \/ 0 < s * s /\ (0 < p * g /\ 0 < p * s \/ p * g < 0 /\ p * s < 0) \/
                    p = 0 /\ p * g = 0 /\ p * s = 0.
  Proof. surd_product s g; surd_product p g; surd_product p s; surd_product s s; lra. Qed.

  Lemma term_positive : 0 < p * s <-> 0 < p * g /\ 0 < s * s.
  Proof. pose proof term_sign. surd_product s s; lra. Qed.

  Lemma term_nonnegative : 0 <= p * s <-> 0 <= p * g \/ 0 <= - (s * s).
  Proof. pose proof term_sign. surd_product s s; lra. Qed.

  Lemma term_zero : p * s = 0 <-> p = 0 \/ s * s = 0.
  Proof. surd_product p s; surd_product s s; lra. Qed.

  Variable r : R.
  Let d := p * p * (s * s) - r * r.

  Lemma excess_factors : d = (p * s - r) * (r + p * s).
  Proof. unfold d. ring. Qed.

  Lemma sum_above strict :
    above strict (r + p * s) <->
    above strict (p * g) /\ (above strict r \/ above strict d) \/ above strict r /\ above strict (- d).
  Proof.
    rewrite excess_factors. pose proof term_sign. surd_product (p * s - r) (r + p * s); destruct strict; simpl; lra.
  Qed.

  Lemma sum_zero : r + p * s = 0 <-> d = 0 /\ 0 <= - (p * g * r).
  Proof.
    rewrite excess_factors. pose proof term_sign. surd_product (p * s - r) (r + p * s); surd_product (p * g) r; lra.
  Qed.
End Root.

(** * Meaning *)

Section Meaning.
  Variables (atoms : list R) (props : list Prop).
  Local Notation holds := (holds atoms props).

  (** [env] is the value of each level, followed by the atoms. *)
  Inductive models : tower -> list R -> Prop :=
    | models_base : models [] atoms
    | models_level q g t s env :
        models t env -> s * s = pvalue env q -> pvalue env g <> 0 -> 0 <= s * pvalue env g ->
        models ((q, g) :: t) (s :: env).

  Ltac case_squares :=
    let E := fresh in
    destruct (sum_of_squares _) eqn:E; [apply (sum_of_squares_value atoms) in E; autorewrite with pvalue in E|clear E].

  Lemma base_positive_holds strict x : holds (base_positive strict x) <-> above strict (pvalue atoms x).
  Proof.
    unfold base_positive. pose proof (sides_value atoms x (Const 0) (Const 0)) as V. destruct sides.
    destruct strict; repeat case_squares; simpl in *; lra.
  Qed.

  Lemma base_zero_holds x : holds (base_zero x) <-> pvalue atoms x = 0.
  Proof.
    unfold base_zero. pose proof (sides_value atoms x (Const 0) (Const 0)) as V. destruct sides.
    destruct (pzero x) eqn:Z; [apply (pzero_value atoms) in Z|repeat case_squares]; simpl in *; lra.
  Qed.

  Lemma pick_holds a b c d : holds (pick a b c d) <-> holds a /\ (holds b \/ holds c) \/ holds b /\ holds d.
  Proof.
    assert (H : a = Top /\ pick a b c d = either b c \/ b = Top /\ pick a b c d = either a d \/
                pick a b c d = either (both a (either b c)) (both b d)) by (destruct a, b; auto).
    destruct H as [[-> ->]|[[-> ->]| ->]]; rewrite !either_holds, ?both_holds, ?either_holds; simpl; tauto.
  Qed.

  Lemma excess_value env q r p :
    pvalue env (excess q r p) = pvalue env p * pvalue env p * pvalue env q - pvalue env r * pvalue env r.
  Proof. unfold excess. now autorewrite with pvalue. Qed.

  (** Writes [x] as [r + p * s], and makes the three cases [p = 0], [r = 0] and neither. *)
  Ltac case_split s env q x Q :=
    rewrite (psplit_value s env q x Q); destruct (psplit q x) as [r p]; cbn [fst snd];
    destruct (pzero p) eqn:P; [rewrite (pzero_value env p P), Rmult_0_l, Rplus_0_r|];
    [|destruct (pzero r) eqn:Z; [rewrite (pzero_value env r Z), Rplus_0_l|]].

  Theorem positive_holds t env : models t env ->
    forall strict x, holds (when_positive t strict x) <-> above strict (pvalue env x).
  Proof.
    induction 1 as [|q g t s env _ IH Q G S]; intros strict x; [apply base_positive_holds|].
    cbn [when_positive]. case_split s env q x Q; [apply IH|destruct strict|];
      rewrite ?pick_holds, ?both_holds, ?either_holds, !IH, ?popp_value, ?excess_value, pmul_value, <- Q; symmetry.
    - now apply term_positive.
    - now apply term_nonnegative.
    - now apply sum_above.
  Qed.

  Theorem zero_holds t env : models t env -> forall x, holds (when_zero t x) <-> pvalue env x = 0.
  Proof.
    induction 1 as [|q g t s env M IH Q G S]; intro x; [apply base_zero_holds|].
    cbn [when_zero]. case_split s env q x Q; [apply IH| |]; symmetry.
    - rewrite either_holds, !IH, <- Q. apply term_zero.
    - rewrite both_holds, IH, (positive_holds t env M), excess_value, popp_value, !pmul_value, <- Q.
      now apply sum_zero.
  Qed.
End Meaning.

(** * No root and no quotient is left *)

Create HintDb plain.
#[export] Hint Resolve both_plain either_plain : plain.

Lemma pick_plain a b c d :
  plain a = true -> plain b = true -> plain c = true -> plain d = true -> plain (pick a b c d) = true.
Proof. intros. destruct a, b; cbn [pick]; auto with plain. Qed.

Lemma positive_plain t : forall strict x, plain (when_positive t strict x) = true.
Proof.
  induction t as [|[q g] t IH]; intros strict x; cbn [when_positive].
  - unfold base_positive. pose proof (sides_plain x (Const 0) (Const 0) eq_refl eq_refl). destruct sides.
    now repeat destruct (sum_of_squares _).
  - destruct psplit as [r p], (pzero p), (pzero r), strict; auto using pick_plain with plain.
Qed.

Lemma zero_plain t : forall x, plain (when_zero t x) = true.
Proof.
  induction t as [|[q g] t IH]; intro x; cbn [when_zero].
  - unfold base_zero. pose proof (sides_plain x (Const 0) (Const 0) eq_refl eq_refl) as H. destruct sides.
    rewrite andb_comm in H. destruct (pzero x); [reflexivity|]. now repeat destruct (sum_of_squares _).
  - destruct psplit as [r p], (pzero p), (pzero r); auto using positive_plain with plain.
Qed.
