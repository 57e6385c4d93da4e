(* Polynomials with integer coefficients, in normal form. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import Arith Reals ZArith Lra List Bool.
Import ListNotations.
Local Open Scope R_scope.

(** The exponent of each variable, with no zero at the end. *)
Definition monomial := list nat.

(** Sorted by monomial, with no zero coefficient. Only the tidiness of results rests on that, so it is not proved. *)
Definition poly := list (Z * monomial).

Fixpoint mcompare (m n : monomial) : comparison :=
  match m, n with
  | [], [] => Eq
  | [], _ => Lt
  | _, [] => Gt
  | i :: m, j :: n => match Nat.compare i j with Eq => mcompare m n | order => order end
  end.

Fixpoint mmul (m n : monomial) : monomial :=
  match m, n with
  | [], _ => n
  | _, [] => m
  | i :: m, j :: n => (i + j)%nat :: mmul m n
  end.

Fixpoint padd (p : poly) : poly -> poly :=
  match p with
  | [] => fun q => q
  | (c, m) :: p' =>
      fix merge q :=
        match q with
        | [] => p
        | (d, n) :: q' =>
            match mcompare m n with
            | Gt => (c, m) :: padd p' q
            | Lt => (d, n) :: merge q'
            | Eq => if (c + d =? 0)%Z then padd p' q' else ((c + d)%Z, m) :: padd p' q'
            end
        end
  end.

Definition pconst (c : Z) : poly := if (c =? 0)%Z then [] else [(c, [])].
Definition pvar (i : nat) : poly := [(1%Z, repeat 0%nat i ++ [1%nat])].
Definition pscale (c : Z) (m : monomial) : poly -> poly := map (fun t => ((c * fst t)%Z, mmul m (snd t))).
Definition pmul (p q : poly) : poly := fold_right (fun t => padd (pscale (fst t) (snd t) q)) [] p.
Definition popp : poly -> poly := pscale (-1) [].
Definition psub (p q : poly) : poly := padd p (popp q).
Definition pzero (p : poly) : bool := match p with [] => true | _ => false end.

(** Makes room for a new first variable. *)
Definition plift : poly -> poly := map (fun t => (fst t, match snd t with [] => [] | m => 0%nat :: m end)).

(** [(r, p)] such that [s ^ k = r + p * s] when [s * s = q]. *)
Fixpoint split_power (q : poly) (k : nat) : poly * poly :=
  match k with
  | O => (pconst 1, [])
  | S k => let (r, p) := split_power q k in (pmul p q, r)
  end.

(** [(r, p)], without the first variable [s], such that [x = r + p * s] when [s * s = q]. *)
Fixpoint psplit (q x : poly) : poly * poly :=
  match x with
  | [] => ([], [])
  | (c, m) :: x =>
      let (r, p) := psplit q x in
      let (a, b) := split_power q (hd 0%nat m) in
      (padd (pscale c (tl m) a) r, padd (pscale c (tl m) b) p)
  end.

Definition sum_of_squares : poly -> bool := forallb (fun t => (0 <=? fst t)%Z && forallb Nat.even (snd t)).

(** * Meaning *)

Fixpoint mvalue (env : list R) (m : monomial) : R :=
  match m with [] => 1 | k :: m => hd 0 env ^ k * mvalue (tl env) m end.

Fixpoint pvalue (env : list R) (p : poly) : R :=
  match p with [] => 0 | (c, m) :: p => IZR c * mvalue env m + pvalue env p end.

(** [nth], under a name that can be unfolded without touching a user's terms. *)
Fixpoint lookup {A} (default : A) (i : nat) (env : list A) : A :=
  match env, i with
  | [], _ => default
  | x :: _, O => x
  | _ :: env, S i => lookup default i env
  end.

Lemma mcompare_eq m : forall n, mcompare m n = Eq -> m = n.
Proof.
  induction m as [|i m IH]; intros [|j n]; simpl; try easy.
  destruct (Nat.compare_spec i j); try easy. intro. f_equal; auto.
Qed.

Lemma mmul_value m : forall n env, mvalue env (mmul m n) = mvalue env m * mvalue env n.
Proof. induction m as [|i m IH]; intros [|j n] env; simpl; rewrite ?IH, ?pow_add; ring. Qed.

Lemma padd_value env p : forall q, pvalue env (padd p q) = pvalue env p + pvalue env q.
Proof.
  induction p as [|[c m] p P]; [intro; simpl; ring|].
  induction q as [|[d n] q Q]; simpl in *; [ring|].
  destruct (mcompare m n) eqn:E; [|simpl; rewrite Q; ring|simpl; rewrite P; simpl; ring].
  apply mcompare_eq in E as <-. destruct (Z.eqb_spec (c + d) 0) as [Z|_]; simpl; rewrite P.
  - apply (f_equal IZR) in Z. rewrite plus_IZR in Z. nra.
  - rewrite plus_IZR. ring.
Qed.

Lemma pconst_value env c : pvalue env (pconst c) = IZR c.
Proof. unfold pconst. destruct (Z.eqb_spec c 0) as [->|]; simpl; ring. Qed.

Lemma pvar_value i : forall env, pvalue env (pvar i) = lookup 0 i env.
Proof.
  induction i as [|i IH]; intros [|x env]; simpl in *; try ring.
  - specialize (IH []). destruct i; simpl in *; lra.
  - rewrite <- IH. ring.
Qed.

Lemma pscale_value env c m p : pvalue env (pscale c m p) = IZR c * mvalue env m * pvalue env p.
Proof. induction p as [|[d n] p IH]; simpl; rewrite ?IH, ?mult_IZR, ?mmul_value; ring. Qed.

Lemma pmul_value env p q : pvalue env (pmul p q) = pvalue env p * pvalue env q.
Proof. induction p as [|[c m] p IH]; simpl; rewrite ?padd_value, ?pscale_value, ?IH; ring. Qed.

Lemma popp_value env p : pvalue env (popp p) = - pvalue env p.
Proof. unfold popp. rewrite pscale_value. simpl. ring. Qed.

Lemma psub_value env p q : pvalue env (psub p q) = pvalue env p - pvalue env q.
Proof. unfold psub. now rewrite padd_value, popp_value. Qed.

Lemma pzero_value env p : pzero p = true -> pvalue env p = 0.
Proof. now destruct p. Qed.

Lemma plift_value s env p : pvalue (s :: env) (plift p) = pvalue env p.
Proof. induction p as [|[c [|k m]] p IH]; simpl; rewrite ?IH; ring. Qed.

#[export] Hint Rewrite padd_value pconst_value pvar_value pscale_value pmul_value popp_value psub_value plift_value
  : pvalue.

Lemma split_power_value s env q k :
  s * s = pvalue env q -> s ^ k = pvalue env (fst (split_power q k)) + pvalue env (snd (split_power q k)) * s.
Proof.
  intro Q. induction k as [|k IH]; simpl; [ring|].
  destruct (split_power q k). simpl in *. rewrite IH, pmul_value, <- Q. ring.
Qed.

Lemma psplit_value s env q x :
  s * s = pvalue env q -> pvalue (s :: env) x = pvalue env (fst (psplit q x)) + pvalue env (snd (psplit q x)) * s.
Proof.
  intro Q. induction x as [|[c m] x IH]; simpl; [ring|].
  replace (mvalue (s :: env) m) with (s ^ hd 0%nat m * mvalue env (tl m)) by (destruct m; simpl; ring).
  rewrite IH, (split_power_value s env q _ Q).
  destruct (psplit q x), (split_power q _). simpl. autorewrite with pvalue. ring.
Qed.

Lemma even_monomial m : forallb Nat.even m = true -> forall env, 0 <= mvalue env m.
Proof.
  induction m as [|k m IH]; simpl; intros H env; [lra|].
  apply andb_prop in H as [K M]. apply Nat.even_spec in K as [j ->].
  apply Rmult_le_pos; [|auto]. rewrite pow_mult. apply pow_le, pow2_ge_0.
Qed.

Lemma sum_of_squares_value env p : sum_of_squares p = true -> 0 <= pvalue env p.
Proof.
  induction p as [|[c m] p IH]; simpl; [lra|]. rewrite !andb_true_iff, Z.leb_le. intros [[C M] P].
  apply Rplus_le_le_0_compat; auto using Rmult_le_pos, IZR_le, even_monomial.
Qed.
