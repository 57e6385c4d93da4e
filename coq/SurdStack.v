(* The sign of a value with many square roots, one root at a time. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import Reals Lra List.
Require Import SurdRules.
Import ListNotations.
Local Open Scope R_scope.

(** Over the radicands [q :: qs], [surd_ext a b] is [a + b * sqrt q], with [a], [b] and [q] over [qs]. *)
Inductive surd_tree := surd_num (x : R) | surd_ext (a b : surd_tree).

Definition surd_low t := match t with surd_ext a _ => a | _ => t end.
Definition surd_high t := match t with surd_ext _ b => b | _ => surd_num 0 end.
Definition surd_base t := match t with surd_num x => x | _ => 0 end.

Fixpoint surd_add (qs : list surd_tree) (x y : surd_tree) : surd_tree :=
  match qs with
  | [] => surd_num (surd_base x + surd_base y)
  | _ :: qs => surd_ext (surd_add qs (surd_low x) (surd_low y)) (surd_add qs (surd_high x) (surd_high y))
  end.

Fixpoint surd_scale (k : R) (t : surd_tree) : surd_tree :=
  match t with
  | surd_num x => surd_num (k * x)
  | surd_ext a b => surd_ext (surd_scale k a) (surd_scale k b)
  end.

Fixpoint surd_mul (qs : list surd_tree) (x y : surd_tree) : surd_tree :=
  match qs, x with
  | [], _ => surd_scale (surd_base x) y
  | _, surd_num k => surd_scale k y
  | q :: qs, surd_ext a b =>
      let c := surd_low y in
      let d := surd_high y in
      surd_ext (surd_add qs (surd_mul qs a c) (surd_mul qs q (surd_mul qs b d)))
               (surd_add qs (surd_mul qs a d) (surd_mul qs b c))
  end.

Fixpoint surd_stack_sign (qs : list surd_tree) (x : surd_tree) : R :=
  match qs, x with
  | q :: qs, surd_ext r p =>
      let d := surd_add qs (surd_mul qs q (surd_mul qs p p)) (surd_scale (-1) (surd_mul qs r r)) in
      surd_pick (surd_stack_sign qs p) (surd_stack_sign qs r) (surd_stack_sign qs d)
  | _, _ => surd_sign (surd_base x)
  end.

(** * Meaning *)

(** The value of a tree when the roots are [ss]. *)
Fixpoint surd_value (ss : list R) (t : surd_tree) : R :=
  match ss, t with
  | s :: ss, surd_ext a b => surd_value ss a + surd_value ss b * s
  | _, _ => surd_base t
  end.

(** [ss] are the square roots of [qs]. *)
Fixpoint surd_roots (qs : list surd_tree) (ss : list R) : Prop :=
  match qs, ss with
  | [], [] => True
  | q :: qs, s :: ss => s >= 0 /\ s * s = surd_value ss q /\ surd_roots qs ss
  | _, _ => False
  end.

Lemma surd_value_num ss x : surd_value ss (surd_num x) = x.
Proof. destruct ss; reflexivity. Qed.

Lemma surd_value_split s ss t :
  surd_value (s :: ss) t = surd_value ss (surd_low t) + surd_value ss (surd_high t) * s.
Proof. destruct t; simpl; rewrite ?surd_value_num; ring. Qed.

Lemma surd_scale_correct k t : forall ss, surd_value ss (surd_scale k t) = k * surd_value ss t.
Proof. induction t as [|a A b B]; intros [|s ss]; simpl; rewrite ?A, ?B; ring. Qed.

Lemma surd_add_correct qs : forall ss x y,
  surd_roots qs ss -> surd_value ss (surd_add qs x y) = surd_value ss x + surd_value ss y.
Proof.
  induction qs as [|q qs IH]; intros [|s ss] x y H; try contradiction; [reflexivity|].
  destruct H as (_ & _ & H). rewrite !surd_value_split. simpl. rewrite !IH by assumption. ring.
Qed.

Lemma surd_mul_correct qs : forall ss x y,
  surd_roots qs ss -> surd_value ss (surd_mul qs x y) = surd_value ss x * surd_value ss y.
Proof.
  induction qs as [|q qs IH]; intros [|s ss] x y H; try contradiction; [apply surd_scale_correct|].
  destruct x as [k|a b]; [apply surd_scale_correct|].
  destruct H as (_ & Q & H). rewrite !surd_value_split. simpl.
  rewrite !surd_add_correct, !IH, <- Q by assumption. ring.
Qed.

Lemma surd_stack_correct qs : forall ss x,
  surd_roots qs ss -> surd_sign (surd_value ss x) = surd_stack_sign qs x.
Proof.
  induction qs as [|q qs IH]; intros [|s ss] x H; try contradiction; [reflexivity|].
  destruct x as [k|r p]; [reflexivity|].
  destruct H as (S & Q & H). simpl. rewrite <- !(IH ss) by assumption.
  apply (surd_three_signs s _ _ _ _ _ S Q eq_refl).
  rewrite surd_add_correct, surd_scale_correct, !surd_mul_correct by assumption. ring.
Qed.

(** Proves an instance of the last lemma, whose hypotheses are in the context, for the roots [ss]. *)
Ltac surd_stack ss :=
  lazymatch goal with
  | |- _ = surd_stack_sign ?qs ?x =>
      apply (surd_stack_correct qs ss x); cbn [surd_roots surd_value surd_base]; repeat apply conj;
      first [assumption | exact I]
  end.
