(* The tactics [elim_sqrt], [elim_sqrt in H] and [elim_sqrt in *], which remove square roots and quotients. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import Reals ZArith QArith Lra List.
Require Import ElimPolynomial ElimSyntax ElimFormula.
Local Open Scope R_scope.

(** The helpers are in a module that is not exported, so that importing this file brings only the notations. *)
Module Internal.

  (** * Reading a proposition. Each tactic returns what it has read, and the atoms so far. *)

  Ltac is_numeral n :=
    lazymatch n with
    | O => idtac | Z0 => idtac | xH => idtac
    | S ?m => is_numeral m | Zpos ?m => is_numeral m | Zneg ?m => is_numeral m
    | xO ?m => is_numeral m | xI ?m => is_numeral m
    | Z.mul ?a ?b => is_numeral a; is_numeral b
    | Z.pow_pos ?a ?b => is_numeral a; is_numeral b
    end.

  Ltac intern x known :=
    lazymatch known with
    | nil => constr:((O, x :: known))
    | x :: _ => constr:((O, known))
    | ?y :: ?rest => lazymatch intern x rest with (?i, ?more) => constr:((S i, y :: more)) end
    end.

  Ltac read_expr e atoms :=
    let one make a := lazymatch read_expr a atoms with (?x, ?atoms) => constr:((make x, atoms)) end in
    let two make a b :=
      lazymatch read_expr a atoms with
      | (?x, ?atoms) => lazymatch read_expr b atoms with (?y, ?atoms) => constr:((make x y, atoms)) end
      end in
    let atom _ := lazymatch intern e atoms with (?i, ?atoms) => constr:((Atom i, atoms)) end in
    let numeral n := match n with _ => let _ := match n with _ => is_numeral n end in true | _ => false end in
    lazymatch e with
    | ?a + ?b => two Add a b
    | ?a - ?b => two Sub a b
    | ?a * ?b => two Mul a b
    | ?a / ?b => two Div a b
    | - ?a => one Opp a
    | / ?a => one Inv a
    | sqrt ?a => one Sqrt a
    | Rsqr ?a => two Mul a a
    | R0 => constr:((Const 0, atoms))
    | R1 => constr:((Const 1, atoms))
    | ?a ^ ?n =>
        lazymatch numeral n with
        | true => lazymatch read_expr a atoms with (?x, ?atoms) => constr:((Pow x n, atoms)) end
        | false => atom tt
        end
    | IZR ?c => lazymatch numeral c with true => constr:((Const c, atoms)) | false => atom tt end
    | Q2R (Qmake ?n ?d) => read_expr (IZR n / IZR (Zpos d)) atoms
    | _ => atom tt
    end.

  Ltac mentions_radical P :=
    lazymatch P with context [sqrt] => idtac | context [Rdiv] => idtac | context [Rinv] => idtac end.

  Ltac read_formula P atoms props :=
    let foreign _ := lazymatch intern P props with (?i, ?props) => constr:((Foreign i, atoms, props)) end in
    let compare r a b :=
      lazymatch read_expr a atoms with
      | (?x, ?atoms) => lazymatch read_expr b atoms with (?y, ?atoms) => constr:((Compare r x y, atoms, props)) end
      end in
    let two make A B :=
      lazymatch read_formula A atoms props with
      | (?f, ?atoms, ?props) =>
          lazymatch read_formula B atoms props with (?g, ?atoms, ?props) => constr:((make f g, atoms, props)) end
      end in
    lazymatch match P with _ => let _ := match P with _ => mentions_radical P end in true | _ => false end with
    | false => foreign tt
    | true =>
        lazymatch P with
        | ?a < ?b => compare Less a b
        | ?a <= ?b => compare AtMost a b
        | ?a > ?b => compare Greater a b
        | ?a >= ?b => compare AtLeast a b
        | @eq R ?a ?b => compare Equal a b
        | ~ ?A => lazymatch read_formula A atoms props with (?f, ?atoms, ?props) => constr:((Not f, atoms, props)) end
        | ?A /\ ?B => two And A B
        | ?A \/ ?B => two Or A B
        | ?A <-> ?B => two Iff A B
        | ?A -> ?B => lazymatch type of A with Prop => two Implies A B | _ => foreign tt end
        | _ => foreign tt
        end
    end.

  (** * Side conditions *)

  Ltac nonnegative :=
    lazymatch goal with
    | |- 0 <= ?a * ?a => apply Rle_0_sqr
    | |- 0 <= Rsqr _ => apply Rle_0_sqr
    | |- 0 <= _ ^ 2 => apply pow2_ge_0
    | |- 0 <= Rabs _ => apply Rabs_pos
    | |- 0 <= _ + _ => apply Rplus_le_le_0_compat; nonnegative
    | |- 0 <= _ * _ => apply Rmult_le_pos; nonnegative
    | _ => lra
    end.

  Ltac settle := solve [assumption | intros; solve [assumption | nonnegative | nra]].

  (** [E] has one premise for each of [cs]. Those that stay open become subgoals, after the one that [finish] gets. *)
  Ltac discharge E cs finish :=
    lazymatch cs with
    | nil => finish E; clear E
    | _ :: ?cs =>
        lazymatch type of E with
        | ?C -> _ =>
            let side := fresh "side" in
            tryif assert (side : C) by (clear E; settle)
            then (specialize (E side); clear side; discharge E cs finish)
            else (enough (side : C); [specialize (E side); discharge E cs finish|clear E])
        end
    end.

  (** * The elimination *)

  (** Gives [finish] a proof of [P' <-> P]. Fails if [P] has no root or quotient outside its atoms. *)
  Ltac eliminate P finish :=
    mentions_radical P;
    let open := eval cbv beta zeta in P in
    lazymatch read_formula open (@nil R) (@nil Prop) with
    | (?f, ?atoms, ?props) =>
        lazymatch eval vm_compute in (plain f) with false => idtac end;
        lazymatch eval vm_compute in (conditions f, elim f) with
        | (?cs, ?g) =>
            let E := fresh "E" in
            let claim := eval cbv [assuming holds related value lookup] in
                           (fun Q => assuming atoms props cs (holds atoms props g <-> Q)) in
            let claim := lazymatch claim with fun Q => ?body => constr:(match P with Q => body end) end in
            assert (E : claim)
              by exact (elim_reflect atoms props f cs g P
                          (@eq_refl _ (cs, g) <: (conditions f, elim f) = (cs, g)) (@eq_refl Prop P));
            discharge E cs finish
        end
    end.

  Ltac replace_goal E :=
    lazymatch type of E with ?New <-> ?Old => refine (@proj1 (New -> Old) (Old -> New) E _) end.

  Ltac replace_hypothesis H E :=
    let new := fresh in
    lazymatch type of E with ?New <-> ?Old => pose proof (@proj2 (New -> Old) (Old -> New) E H) as new end;
    move new after H; clear H; rename new into H.

  Ltac has_binder P := lazymatch P with _ -> ?Q => has_binder Q | forall _, _ => idtac end.

  (** Introduces what stands before the last variable, but only if there is then something to eliminate. *)
  Ltac in_goal :=
    try (repeat lazymatch goal with |- ?P => has_binder P; intro end;
         lazymatch goal with |- ?P => eliminate P replace_goal end).

  Ltac in_hypothesis H := let P := type of H in eliminate P ltac:(replace_hypothesis H).

  Ltac removable H := assert_succeeds clear H.

  (** The oldest hypothesis goes first, so that it can settle the side conditions of later ones. *)
  Ltac everywhere :=
    tryif match reverse goal with H : ?P |- _ => mentions_radical P; removable H; in_hypothesis H end
    then [> everywhere | idtac ..] else in_goal.
End Internal.

Tactic Notation "elim_sqrt" := Internal.in_goal.

Tactic Notation "elim_sqrt" "in" hyp(H) :=
  tryif Internal.removable H then try Internal.in_hypothesis H
  else fail "elim_sqrt cannot replace" H "because something depends on it".

Tactic Notation "elim_sqrt" "in" "*" := Internal.everywhere.
