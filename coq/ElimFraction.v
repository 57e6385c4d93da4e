(* An expression as a fraction of two polynomials over the tower of its roots. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import Reals ZArith Lra List.
Require Import ElimPolynomial ElimSyntax ElimSigns.
Import ListNotations.
Local Open Scope R_scope.

Definition fraction := (poly * poly)%type.

Definition whole (p : poly) : fraction := (p, pconst 1).
Definition fopp (x : fraction) : fraction := (popp (fst x), snd x).
Definition finv (x : fraction) : fraction := (snd x, fst x).
Definition fmul (x y : fraction) : fraction := (pmul (fst x) (fst y), pmul (snd x) (snd y)).
Definition flift (x : fraction) : fraction := (plift (fst x), plift (snd x)).

Definition fadd (x y : fraction) : fraction :=
  if pzero (psub (snd x) (snd y)) then (padd (fst x) (fst y), snd x)
  else (padd (pmul (fst x) (snd y)) (pmul (fst y) (snd x)), pmul (snd x) (snd y)).

Section Normalise.
  Variables (atom : nat -> fraction) (root : expr -> fraction).

  Fixpoint normalise (e : expr) : fraction :=
    match e with
    | Const c => whole (pconst c)
    | Atom i => atom i
    | Add a b => fadd (normalise a) (normalise b)
    | Sub a b => fadd (normalise a) (fopp (normalise b))
    | Mul a b => fmul (normalise a) (normalise b)
    | Div a b => fmul (normalise a) (finv (normalise b))
    | Opp a => fopp (normalise a)
    | Inv a => finv (normalise a)
    | Pow a n => Nat.iter n (fmul (normalise a)) (whole (pconst 1))
    | Sqrt a => root a
    end.
End Normalise.

(** Each radicand comes before those inside it. *)
Fixpoint radicands (e : expr) : list expr :=
  match e with
  | Const _ | Atom _ => []
  | Add a b | Sub a b | Mul a b | Div a b => radicands a ++ radicands b
  | Opp a | Inv a | Pow a _ => radicands a
  | Sqrt a => a :: radicands a
  end.

Fixpoint fraction_over (qs : list expr) : expr -> fraction :=
  match qs with
  | [] => normalise (fun i => whole (pvar i)) (fun _ => whole [])
  | q :: qs =>
      normalise (fun i => flift (fraction_over qs (Atom i)))
                (fun a => if expr_eq_dec a q then (pvar 0, plift (snd (fraction_over qs q)))
                          else flift (fraction_over qs (Sqrt a)))
  end.

Fixpoint tower_of (qs : list expr) : tower :=
  match qs with
  | [] => []
  | q :: qs => let x := fraction_over qs q in (pmul (fst x) (snd x), snd x) :: tower_of qs
  end.

(** * Meaning *)

Definition stands_for (env : list R) (x : fraction) (v : R) : Prop :=
  pvalue env (snd x) <> 0 /\ pvalue env (fst x) = v * pvalue env (snd x).

Section Operations.
  Variables (env : list R) (x y : fraction) (u v : R).
  Hypotheses (X : stands_for env x u) (Y : stands_for env y v).

  Ltac compute_values := split; cbn [fst snd fopp finv fmul flift]; autorewrite with pvalue.

  Lemma fopp_value : stands_for env (fopp x) (- u).
  Proof. destruct X as [D N]. compute_values; lra. Qed.

  Lemma finv_value : u <> 0 -> stands_for env (finv x) (/ u).
  Proof. destruct X as [D N]. compute_values; rewrite N; [auto with real|now field]. Qed.

  Lemma flift_value s : stands_for (s :: env) (flift x) u.
  Proof. destruct X as [D N]. now compute_values. Qed.

  Lemma fmul_value : stands_for env (fmul x y) (u * v).
  Proof. destruct X as [D N], Y as [E M]. compute_values; [auto with real|rewrite N, M; ring]. Qed.

  Lemma fadd_value : stands_for env (fadd x y) (u + v).
  Proof.
    destruct X as [D N], Y as [E M]. unfold fadd. destruct pzero eqn:Z.
    - apply (pzero_value env) in Z. rewrite psub_value in Z. compute_values; nra.
    - compute_values; [auto with real|rewrite N, M; ring].
  Qed.
End Operations.

Lemma whole_value env p v : pvalue env p = v -> stands_for env (whole p) v.
Proof. split; simpl; lra. Qed.

Section Meaning.
  Variable atoms : list R.
  Local Notation value := (value atoms).
  Local Notation defined := (defined atoms).

  Definition reads (qs : list expr) (env : list R) (read : expr -> fraction) : Prop :=
    forall e, defined e -> incl (radicands e) qs -> stands_for env (read e) (value e).

  Lemma normalise_value qs env atom root :
    (forall i, stands_for env (atom i) (value (Atom i))) ->
    (forall a, In a qs -> stands_for env (root a) (value (Sqrt a))) ->
    reads qs env (normalise atom root).
  Proof.
    intros A S e. induction e as [| | | | | | | |a IH n|]; simpl; intros D I;
      try (apply incl_app_inv in I as []); unfold Rminus, Rdiv;
      try solve [intuition auto using whole_value, pconst_value, fadd_value, fopp_value, fmul_value, finv_value].
    - apply A.
    - induction n; simpl; auto using fmul_value, whole_value, pconst_value.
    - apply S, I, in_eq.
  Qed.

  (** Each radicand has a root, and its own radicands come after it. *)
  Fixpoint ordered (qs : list expr) : Prop :=
    match qs with [] => True | q :: qs => defined (Sqrt q) /\ incl (radicands q) qs /\ ordered qs end.

  Lemma ordered_app qs rs : ordered qs -> ordered rs -> ordered (qs ++ rs).
  Proof. induction qs; simpl; intuition auto using incl_appl. Qed.

  Lemma ordered_radicands e : defined e -> ordered (radicands e).
  Proof. induction e; simpl; intuition auto using ordered_app, incl_refl. Qed.

  Lemma ordered_nodup qs : ordered qs -> ordered (nodup expr_eq_dec qs).
  Proof.
    induction qs as [|q qs IH]; simpl; [trivial|]. intros (D & I & O).
    destruct in_dec; simpl; [auto|]. rewrite nodup_incl. auto.
  Qed.

  Lemma ordered_in qs a : ordered qs -> In a qs -> defined (Sqrt a) /\ incl (radicands a) qs.
  Proof. induction qs; simpl in *; intuition (subst; auto using incl_tl). Qed.

  Theorem fraction_over_value qs :
    ordered qs -> exists env, models atoms (tower_of qs) env /\ reads qs env (fraction_over qs).
  Proof.
    induction qs as [|q qs IH].
    - exists atoms. split; [constructor|]. apply normalise_value; [|easy]. intro. apply whole_value, pvar_value.
    - intros ([D Q] & I & O). destruct (IH O) as (env & M & V), (V q D I) as [G N].
      set (g := pvalue env (snd (fraction_over qs q))) in *.
      exists (sqrt (value q) * g :: env). split.
      + constructor; trivial.
        * rewrite pmul_value, N. fold g. rewrite <- (sqrt_sqrt _ Q) at 3. ring.
        * fold g. rewrite Rmult_assoc. apply Rmult_le_pos; [apply sqrt_pos|apply Rle_0_sqr].
      + apply normalise_value; [intro; now apply flift_value, V|].
        intros a A. destruct expr_eq_dec as [->|Other].
        * split; cbn [fst snd]; now autorewrite with pvalue.
        * destruct A as [->|A]; [easy|]. destruct (ordered_in qs a O A). apply flift_value, V; [|apply incl_cons]; easy.
  Qed.
End Meaning.
