(* The elimination on formulas, and the theorems that it keeps their meaning and leaves no root or quotient. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import Reals ZArith Lra List Bool.
Require Import SurdRules ElimPolynomial ElimSyntax ElimSigns ElimFraction.
Import ListNotations.
Local Open Scope R_scope.

(** Two signs, and not the sign of a product, keep the degree low. *)
Definition fraction_positive (t : tower) (strict : bool) (n d : poly) : formula :=
  either (both (when_positive t true d) (when_positive t strict n))
         (both (when_positive t true (popp d)) (when_positive t strict (popp n))).

Definition elim_compare (r : relation) (a b : expr) : formula :=
  if plain (Compare r a b) then Compare r a b
  else
    let qs := nodup expr_eq_dec (radicands (Sub a b)) in
    let t := tower_of qs in
    let (n, d) := fraction_over qs (Sub a b) in
    match r with
    | Less => fraction_positive t true (popp n) d
    | AtMost => fraction_positive t false (popp n) d
    | Greater => fraction_positive t true n d
    | AtLeast => fraction_positive t false n d
    | Equal => when_zero t n
    end.

Fixpoint elim (f : formula) : formula :=
  match f with
  | Top | Bottom | Foreign _ => f
  | Compare r a b => elim_compare r a b
  | Not f => Not (elim f)
  | And f g => And (elim f) (elim g)
  | Or f g => Or (elim f) (elim g)
  | Implies f g => Implies (elim f) (elim g)
  | Iff f g => Iff (elim f) (elim g)
  end.

Fixpoint expr_conditions (e : expr) : list formula :=
  match e with
  | Const _ | Atom _ => []
  | Add a b | Sub a b | Mul a b => expr_conditions a ++ expr_conditions b
  | Div a b => expr_conditions a ++ expr_conditions b ++ [Not (elim_compare Equal b (Const 0))]
  | Opp a | Pow a _ => expr_conditions a
  | Inv a => expr_conditions a ++ [Not (elim_compare Equal a (Const 0))]
  | Sqrt a => expr_conditions a ++ [elim_compare AtMost (Const 0) a]
  end.

(** The side conditions. The right part of a connective has them only where the left part does not decide it. *)
Fixpoint conditions (f : formula) : list formula :=
  match f with
  | Top | Bottom | Foreign _ => []
  | Compare _ a b => expr_conditions (Sub a b)
  | Not f => conditions f
  | And f g | Implies f g => conditions f ++ map (Implies (elim f)) (conditions g)
  | Or f g => conditions f ++ map (Or (elim f)) (conditions g)
  | Iff f g => conditions f ++ conditions g
  end.

(** * Meaning *)

Section Meaning.
  Variables (atoms : list R) (props : list Prop).
  Local Notation holds := (holds atoms props).

  Lemma fraction_positive_holds t env strict n d v :
    models atoms t env -> stands_for env (n, d) v -> holds (fraction_positive t strict n d) <-> above strict v.
  Proof.
    intros M [D N]. cbn [fst snd] in *. unfold fraction_positive.
    rewrite either_holds, !both_holds, !(positive_holds atoms props t env M), !popp_value, N.
    surd_product v (pvalue env d); destruct strict; simpl; lra.
  Qed.

  Lemma elim_compare_holds r a b :
    defined atoms a -> defined atoms b -> holds (elim_compare r a b) <-> holds (Compare r a b).
  Proof.
    intros A B. unfold elim_compare. destruct plain; [reflexivity|].
    assert (D : defined atoms (Sub a b)) by now split.
    destruct (fraction_over_value atoms _ (ordered_nodup _ _ (ordered_radicands _ _ D))) as (env & M & V).
    specialize (V _ D (proj2 (nodup_incl _ _ _) (incl_refl _))). destruct fraction_over as [n d].
    pose proof (fopp_value _ _ _ V) as W.
    destruct r.
    1, 2: rewrite (fraction_positive_holds _ _ _ _ _ _ M W); simpl; lra.
    1, 2: rewrite (fraction_positive_holds _ _ _ _ _ _ M V); simpl; lra.
    rewrite (zero_holds atoms props _ _ M). destruct V as [G N]. simpl in *.
    surd_product (value atoms a - value atoms b) (pvalue env d); lra.
  Qed.

  Lemma expr_conditions_defined e : Forall holds (expr_conditions e) -> defined atoms e.
  Proof.
    induction e; cbn [expr_conditions defined]; rewrite ?Forall_app; try tauto; intro H; decompose [and] H;
      match goal with C : Forall _ [_] |- _ => apply Forall_inv in C; cbn [ElimSyntax.holds] in C;
                                               rewrite elim_compare_holds in C end; simpl; auto.
  Qed.

  Lemma under_implies f cs : Forall holds (map (Implies f) cs) -> holds f -> Forall holds cs.
  Proof. rewrite Forall_map. intros H F. revert H. apply Forall_impl. simpl. auto. Qed.

  Lemma under_or f cs : Forall holds (map (Or f) cs) -> holds f \/ Forall holds cs.
  Proof. rewrite Forall_map. induction 1; simpl in *; intuition auto. Qed.

  Theorem elim_correct f : Forall holds (conditions f) -> holds (elim f) <-> holds f.
  Proof.
    induction f as [| | |r a b|f F|f F g G|f F g G|f F g G|f F g G]; cbn [conditions elim]; try reflexivity.
    - intros [A B]%expr_conditions_defined. now apply elim_compare_holds.
    - simpl. tauto.
    - intros [C D]%Forall_app. pose proof (under_implies _ _ D). simpl. tauto.
    - intros [C D%under_or]%Forall_app. simpl. tauto.
    - intros [C D]%Forall_app. pose proof (under_implies _ _ D). simpl. tauto.
    - intros [C D]%Forall_app. simpl. tauto.
  Qed.

  (** [elim_correct] in the form that the tactic uses, with one premise for each condition. *)
  Fixpoint assuming (cs : list formula) (P : Prop) : Prop :=
    match cs with [] => P | c :: cs => holds c -> assuming cs P end.

  Corollary elim_reflect f cs g (P : Prop) :
    (conditions f, elim f) = (cs, g) -> holds f = P -> assuming cs (holds g <-> P).
  Proof.
    intros [= <- <-] <-. generalize (elim_correct f). induction (conditions f); simpl; auto.
  Qed.
End Meaning.

(** * No root and no quotient is left *)

Lemma elim_compare_plain r a b : plain (elim_compare r a b) = true.
Proof.
  unfold elim_compare, fraction_positive. destruct (plain (Compare r a b)) eqn:P; [exact P|].
  destruct fraction_over, r; auto using positive_plain, zero_plain with plain.
Qed.

Theorem elim_plain f : plain (elim f) = true.
Proof. induction f; cbn [elim plain]; auto using elim_compare_plain with bool. Qed.

Lemma expr_conditions_plain e : Forall (fun c => plain c = true) (expr_conditions e).
Proof.
  induction e; cbn [expr_conditions]; rewrite ?Forall_app; repeat constructor; trivial;
    apply elim_compare_plain.
Qed.

Theorem conditions_plain f : Forall (fun c => plain c = true) (conditions f).
Proof.
  induction f; cbn [conditions]; auto using expr_conditions_plain; rewrite Forall_app, ?Forall_map; split; trivial;
    (eapply Forall_impl; [|eassumption]); intros; simpl; now rewrite elim_plain.
Qed.
