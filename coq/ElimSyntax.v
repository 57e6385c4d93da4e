(* The expressions and formulas that the elimination works on, and what they mean. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import Arith Reals ZArith List Bool.
Require Import ElimPolynomial.
Import ListNotations.
Local Open Scope R_scope.

Inductive expr :=
  | Const (c : Z)
  | Atom (i : nat)
  | Add (a b : expr)
  | Sub (a b : expr)
  | Mul (a b : expr)
  | Div (a b : expr)
  | Opp (a : expr)
  | Inv (a : expr)
  | Pow (a : expr) (n : nat)
  | Sqrt (a : expr).

Inductive relation := Less | AtMost | Greater | AtLeast | Equal.

Inductive formula :=
  | Top
  | Bottom
  | Foreign (i : nat)
  | Compare (r : relation) (a b : expr)
  | Not (f : formula)
  | And (f g : formula)
  | Or (f g : formula)
  | Implies (f g : formula)
  | Iff (f g : formula).

Definition expr_eq_dec (a b : expr) : {a = b} + {a <> b}.
Proof. decide equality; auto using Z.eq_dec, Nat.eq_dec. Defined.

(** * Having no root and no quotient *)

Fixpoint plain_expr (e : expr) : bool :=
  match e with
  | Const _ | Atom _ => true
  | Add a b | Sub a b | Mul a b => plain_expr a && plain_expr b
  | Opp a | Pow a _ => plain_expr a
  | Div _ _ | Inv _ | Sqrt _ => false
  end.

Fixpoint plain (f : formula) : bool :=
  match f with
  | Top | Bottom | Foreign _ => true
  | Compare _ a b => plain_expr a && plain_expr b
  | Not f => plain f
  | And f g | Or f g | Implies f g | Iff f g => plain f && plain g
  end.

(** * Meaning *)

Definition related (r : relation) : R -> R -> Prop :=
  match r with Less => Rlt | AtMost => Rle | Greater => Rgt | AtLeast => Rge | Equal => eq end.

Section Meaning.
  Variables (atoms : list R) (props : list Prop).

  Fixpoint value (e : expr) : R :=
    match e with
    | Const c => IZR c
    | Atom i => lookup 0 i atoms
    | Add a b => value a + value b
    | Sub a b => value a - value b
    | Mul a b => value a * value b
    | Div a b => value a / value b
    | Opp a => - value a
    | Inv a => / value a
    | Pow a n => value a ^ n
    | Sqrt a => sqrt (value a)
    end.

  (** No radicand is negative and no divisor is 0. *)
  Fixpoint defined (e : expr) : Prop :=
    match e with
    | Const _ | Atom _ => True
    | Add a b | Sub a b | Mul a b => defined a /\ defined b
    | Div a b => defined a /\ defined b /\ value b <> 0
    | Opp a | Pow a _ => defined a
    | Inv a => defined a /\ value a <> 0
    | Sqrt a => defined a /\ 0 <= value a
    end.

  Fixpoint holds (f : formula) : Prop :=
    match f with
    | Top => True
    | Bottom => False
    | Foreign i => lookup True i props
    | Compare r a b => related r (value a) (value b)
    | Not f => ~ holds f
    | And f g => holds f /\ holds g
    | Or f g => holds f \/ holds g
    | Implies f g => holds f -> holds g
    | Iff f g => holds f <-> holds g
    end.
End Meaning.

(** * Connectives that fold [Top] and [Bottom] away *)

Definition both (f g : formula) : formula :=
  match f, g with Top, h | h, Top => h | Bottom, _ | _, Bottom => Bottom | _, _ => And f g end.

Definition either (f g : formula) : formula :=
  match f, g with Bottom, h | h, Bottom => h | Top, _ | _, Top => Top | _, _ => Or f g end.

Lemma both_holds atoms props f g : holds atoms props (both f g) <-> holds atoms props f /\ holds atoms props g.
Proof. destruct f, g; cbn [both]; first [reflexivity | simpl; tauto]. Qed.

Lemma either_holds atoms props f g : holds atoms props (either f g) <-> holds atoms props f \/ holds atoms props g.
Proof. destruct f, g; cbn [either]; first [reflexivity | simpl; tauto]. Qed.

Lemma and_plain f g : plain f = true -> plain g = true -> plain (And f g) = true.
Proof. simpl. now intros -> ->. Qed.

Lemma both_plain f g : plain f = true -> plain g = true -> plain (both f g) = true.
Proof. intros F G. pose proof (and_plain f g F G). destruct f, g; assumption. Qed.

Lemma either_plain f g : plain f = true -> plain g = true -> plain (either f g) = true.
Proof. intros F G. pose proof (and_plain f g F G). destruct f, g; assumption. Qed.

(** * Polynomials as expressions *)

Definition times (a b : expr) : expr := if expr_eq_dec a (Const 1) then b else Mul a b.
Definition plus (a b : expr) : expr := if expr_eq_dec a (Const 0) then b else Add a b.

Fixpoint product (so_far : expr) (i : nat) (m : monomial) : expr :=
  match m with
  | [] => so_far
  | k :: m =>
      let power := if (k =? 1)%nat then Atom i else Pow (Atom i) k in
      product (match k with O => so_far | _ => times so_far power end) (S i) m
  end.

(** [(a, b)] with no minus sign, such that the polynomial is [b - a]. *)
Fixpoint sides (a b : expr) (p : poly) : expr * expr :=
  match p with
  | [] => (a, b)
  | (c, m) :: p =>
      if (c <? 0)%Z then sides (plus a (product (Const (- c)) 0 m)) b p else sides a (plus b (product (Const c) 0 m)) p
  end.

Lemma times_value atoms a b : value atoms (times a b) = value atoms a * value atoms b.
Proof. unfold times. destruct expr_eq_dec as [->|]; simpl; ring. Qed.

Lemma plus_value atoms a b : value atoms (plus a b) = value atoms a + value atoms b.
Proof. unfold plus. destruct expr_eq_dec as [->|]; simpl; ring. Qed.

Lemma product_value atoms m : forall e i env,
  (forall j, lookup 0 j env = lookup 0 (j + i) atoms) -> value atoms (product e i m) = value atoms e * mvalue env m.
Proof.
  induction m as [|k m IH]; intros e i env E; simpl; [ring|].
  rewrite (IH _ _ (tl env)).
  - replace (hd 0 env) with (lookup 0 i atoms) by (specialize (E 0%nat); now destruct env).
    destruct k as [|[|k]]; rewrite ?times_value; simpl; ring.
  - intro j. rewrite Nat.add_succ_r, <- Nat.add_succ_l, <- E. now destruct env, j.
Qed.

Lemma sides_value atoms p : forall a b,
  value atoms (snd (sides a b p)) - value atoms (fst (sides a b p)) = value atoms b - value atoms a + pvalue atoms p.
Proof.
  induction p as [|[c m] p IH]; intros a b; simpl; [ring|].
  destruct (c <? 0)%Z; rewrite IH, plus_value, (product_value _ _ _ _ atoms) by (intro; now rewrite Nat.add_0_r);
    simpl; rewrite ?opp_IZR; ring.
Qed.

Lemma product_plain m : forall e i, plain_expr e = true -> plain_expr (product e i m) = true.
Proof.
  induction m as [|[|[|k]] m IH]; intros e i E; simpl; auto;
    apply IH; unfold times; destruct expr_eq_dec; simpl; now rewrite ?E.
Qed.

Lemma sides_plain p : forall a b, plain_expr a = true -> plain_expr b = true ->
  plain_expr (fst (sides a b p)) && plain_expr (snd (sides a b p)) = true.
Proof.
  induction p as [|[c m] p IH]; intros a b A B; simpl; [now rewrite A|].
  destruct (c <? 0)%Z; apply IH; trivial; unfold plus; destruct expr_eq_dec; simpl; now rewrite ?A, ?B, product_plain.
Qed.
