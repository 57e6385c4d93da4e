(* Relates a definition over records, options, enumerations and propositions to its twin over reals, Booleans
   and pairs. The tactic walks down the two together, so a proof is as long as the definition. *)
Set Warnings "-deprecated-from-Coq".
From Coq Require Import Reals Lra Bool Setoid.
Require Import SurdRules.
Local Open Scope R_scope.

Definition surd_id {A : Type} (x : A) : A := x.

(** [t] is the plain form of [s]. *)
Definition surd_is {A B : Type} (parts : A -> B) (t : B) (s : A) : Prop := t = parts s.

(** [t] decides [s]. *)
Definition surd_iff (t : bool) (s : Prop) : Prop := t = true <-> s.

(** * Data *)

Lemma surd_same {A} (x : A) : surd_is surd_id x x.
Proof. reflexivity. Qed.

Lemma surd_is_eq {A B} {parts : A -> B} {t s} : surd_is parts t s -> t = parts s.
Proof. trivial. Qed.

Lemma surd_is_trans {A B} {parts : A -> B} {r t s} : r = t -> surd_is parts t s -> r = parts s.
Proof. intros ->. trivial. Qed.

Lemma surd_id_whole {A} (x v : A) : v = surd_id x -> surd_id v = x.
Proof. trivial. Qed.

Lemma surd_is_apply {A B} (g f : A -> B) t s :
  surd_is surd_id g f -> surd_is surd_id t s -> surd_is surd_id (g t) (f s).
Proof. unfold surd_is, surd_id. intros -> ->. reflexivity. Qed.

Lemma surd_is_inverse t s : surd_is surd_id t s -> surd_is surd_id (1 / t) (/ s).
Proof. unfold surd_is, surd_id. intros ->. symmetry. apply surd_inverse. Qed.

Lemma surd_is_xor t u a b :
  surd_is surd_id t a -> surd_is surd_id u b -> surd_is surd_id (negb (eqb t u)) (xorb a b).
Proof. unfold surd_is, surd_id. intros -> ->. now destruct a, b. Qed.

(** * Propositions *)

Lemma surd_iff_trans {r t s} : r = t -> surd_iff t s -> r = true <-> s.
Proof. intros ->. trivial. Qed.

Lemma surd_iff_test (test : R -> R -> bool) (P : R -> R -> Prop) :
  (forall x y, test x y = true <-> P x y) ->
  forall t u a b, surd_is surd_id t a -> surd_is surd_id u b -> surd_iff (test t u) (P a b).
Proof. unfold surd_is, surd_id. intros decides t u a b -> ->. apply decides. Qed.

Lemma surd_lt_iff x y : (x <? y) = true <-> x < y.
Proof. split; intro; surd_linear. Qed.
Lemma surd_le_iff x y : (x <=? y) = true <-> x <= y.
Proof. split; intro; surd_linear. Qed.
Lemma surd_gt_iff x y : (x >? y) = true <-> x > y.
Proof. split; intro; surd_linear. Qed.
Lemma surd_ge_iff x y : (x >=? y) = true <-> x >= y.
Proof. split; intro; surd_linear. Qed.
Lemma surd_eq_iff x y : (x =? y) = true <-> x = y.
Proof. unfold surd_eq. destruct (Req_EM_T x y); split; congruence. Qed.
Lemma surd_ne_iff x y : (x <>? y) = true <-> x <> y.
Proof. unfold surd_ne. destruct (Req_EM_T x y); split; congruence. Qed.

Section Connectives.
  Variables (t u : bool) (A B : Prop).

  Ltac by_cases := unfold surd_iff; destruct t, u; simpl; intuition discriminate.

  Lemma surd_iff_and : surd_iff t A -> surd_iff u B -> surd_iff (andb t u) (A /\ B).
  Proof. by_cases. Qed.
  Lemma surd_iff_or : surd_iff t A -> surd_iff u B -> surd_iff (orb t u) (A \/ B).
  Proof. by_cases. Qed.
  Lemma surd_iff_implies : surd_iff t A -> surd_iff u B -> surd_iff (implb t u) (A -> B).
  Proof. by_cases. Qed.
  Lemma surd_iff_iff : surd_iff t A -> surd_iff u B -> surd_iff (eqb t u) (A <-> B).
  Proof. by_cases. Qed.
End Connectives.

Lemma surd_iff_not t A : surd_iff t A -> surd_iff (negb t) (~ A).
Proof. unfold surd_iff. destruct t; simpl; intuition discriminate. Qed.

Lemma surd_iff_true t s : surd_is surd_id t s -> surd_iff t (s = true).
Proof. unfold surd_is, surd_id, surd_iff. intros ->. reflexivity. Qed.

Lemma surd_iff_eqb t u a b : surd_is surd_id t a -> surd_is surd_id u b -> surd_iff (eqb t u) (a = b).
Proof. unfold surd_is, surd_id. intros -> ->. apply eqb_true_iff. Qed.

Lemma surd_iff_equal {A B} {parts : A -> B} {of_parts : B -> A} (equal : B -> B -> bool) :
  (forall x v, v = parts x -> of_parts v = x) -> (forall t u, equal t u = true <-> t = u) ->
  forall a b t u, surd_is parts t a -> surd_is parts u b -> surd_iff (equal t u) (a = b).
Proof.
  unfold surd_is, surd_iff. intros whole decides a b t u -> ->. rewrite decides. split; [|congruence].
  intro same. rewrite <- (whole a _ eq_refl). apply whole, same.
Qed.

(** * Lets and matches, under either relation *)

Lemma surd_numerals a b : (IZR a =? IZR b) = Z.eqb a b.
Proof. apply eq_true_iff_eq. rewrite surd_eq_iff, Z.eqb_eq. split; [apply eq_IZR|congruence]. Qed.

Section Steps.
  Context {U V : Type} (Rel : U -> V -> Prop).

  Lemma surd_link {A B} (parts : A -> B) (j : B -> U) (k : A -> V) t s :
    surd_is parts t s -> (forall x, Rel (j (parts x)) (k x)) -> Rel (j t) (k s).
  Proof. unfold surd_is. intros ->. trivial. Qed.

  Lemma surd_decide A B (d : {A} + {B}) k t u v :
    (B -> ~ A) -> surd_iff t A -> (forall h, Rel u (k (left h))) -> (forall h, Rel v (k (right h))) ->
    Rel (if t then u else v) (k d).
  Proof. intros no [sound complete] yes other. destruct d, t; auto; [discriminate complete; auto|destruct no; auto]. Qed.

  Lemma surd_decide_order x y C (d : {x < y} + {x = y} + {C}) k t u v :
    (C -> ~ x <= y) -> surd_iff t (x <= y) ->
    (forall h, Rel u (k (inleft h))) -> (forall h, Rel v (k (inright h))) -> Rel (if t then u else v) (k d).
  Proof.
    intros no [sound complete] yes other. destruct d as [h|h], t; auto; [|destruct no; auto].
    discriminate complete. destruct h; lra.
  Qed.

  Lemma surd_enumerator a b u v s : Rel (if Z.eqb a b then u else v) s -> Rel (if IZR a =? IZR b then u else v) s.
  Proof. now rewrite surd_numerals. Qed.
End Steps.

(** * The tactic *)

(** An output redefines these four for its own types. *)
Ltac surd_parts_of T := constr:(@surd_id T).
Ltac surd_record T := fail.
Ltac surd_source s := s.
Ltac surd_twin t := t.

(** Takes the variables that are records or pairs apart, and reduces the projections and matches on them. *)
Ltac surd_tidy :=
  lazymatch goal with
  | |- ?Rel ?t ?s => let t := surd_twin t in let s := surd_source s in change_no_check (Rel t s)
  end.

Ltac surd_spread :=
  repeat match goal with
         | x : ?T |- _ =>
             lazymatch eval hnf in T with R => fail | prod _ _ => idtac | _ => surd_record T end; destruct x
         end;
  surd_tidy.

Ltac surd_start :=
  intros; repeat match goal with H : surd_is _ ?t _ |- _ => unfold surd_is in H; subst t end.

Ltac surd_head t := lazymatch t with ?f _ => surd_head f | _ => t end.

(** [whole] as a function of the first occurrence of [part]. *)
Ltac surd_around part whole :=
  let T := type of part in
  lazymatch whole with
  | context C [part] => constr:(fun hole : T => ltac:(let filled := context C [hole] in exact filled))
  end.

Ltac surd_opposite :=
  first [ exact (fun h => h) | exact (fun h n => n h)
        | lazymatch goal with
          | |- ?P ?a ?b -> ~ ?Q _ _ =>
              let by_ claim := refine ((_ : claim) a b); clear; intros; lra in
              first [by_ (forall u v, P u v -> ~ Q v u) | by_ (forall u v, P u v -> ~ Q u v)]
          end ].

Ltac surd_drop_twin_let :=
  lazymatch goal with |- ?Rel (let x := ?v in @?j x) ?s => change_no_check (Rel (j v) s); surd_tidy end.

(** The Lets of a Section stand before the parameters, so a let can be applied. *)
Ltac surd_without_let s :=
  lazymatch s with
  | let x := ?v in @?k x => constr:(k v)
  | ?f ?a => let f := surd_without_let f in constr:(f a)
  end.

Ltac surd_drop_source_let :=
  lazymatch goal with |- ?Rel ?t ?s => let s := surd_without_let s in change_no_check (Rel t s); surd_tidy end.

(** Shows that [e] is the plain form of [d], and goes on with a variable for both. *)
Ltac surd_share go j k e d :=
  let T := type of d in
  let parts := surd_parts_of T in
  lazymatch goal with
  | |- ?Rel _ _ => refine (surd_link Rel parts j k e d _ _); [go tt|intro; surd_spread; go tt]
  end.

(** The source's let is the twin's next one, unless one of the two has a let that the other has not. *)
Ltac surd_let go t d k :=
  let T := type of d in
  lazymatch eval hnf in T with
  | Prop => surd_drop_source_let; go tt
  | sumbool _ _ => surd_drop_source_let; go tt
  | sumor _ _ => surd_drop_source_let; go tt
  | forall _, _ => surd_drop_source_let; go tt
  | _ => lazymatch t with
         | let x := ?e in @?j x => first [surd_share go j k e d | surd_drop_twin_let; go tt]
         | _ => surd_drop_source_let; go tt
         end
  end.

(** The twin of the matched [d] is what [t] names first, or what it matches, or [t] itself. *)
Ltac surd_subject go t s d :=
  let k := surd_around d s in
  let at_ e := let j := surd_around e t in surd_share go j k e d in
  let rec inside e := lazymatch e with match ?m with _ => _ end => first [at_ m | inside m] end in
  lazymatch t with
  | let _ := ?e in _ => first [at_ e | at_ t | surd_drop_twin_let; go tt]
  | if ?e =? IZR _ then _ else _ =>
      (* The tests on an enumeration, whose let is gone. *)
      first [ lazymatch eval pattern e in t with
              | ?j _ => lazymatch eval pattern d in s with ?k _ => surd_share go j k e d end
              end
            | inside t | at_ t ]
  | _ => first [inside t | at_ t]
  end.

Ltac surd_decision go lemma t s d :=
  lazymatch t with
  | let _ := _ in _ => surd_drop_twin_let; go tt
  | if ?b then ?u else ?v =>
      let k := surd_around d s in
      refine (lemma k b u v _ _ _ _);
      [surd_opposite|surd_tidy; go tt|intro; surd_tidy; go tt|intro; surd_tidy; go tt]
  end.

Ltac surd_match go Rel t s d :=
  let T := type of d in
  lazymatch eval hnf in T with
  | sumbool ?A ?B => surd_decision go (surd_decide Rel A B d) t s d
  | sumor (sumbool (?x < ?y) _) ?C => surd_decision go (surd_decide_order Rel x y C d) t s d
  | _ => tryif is_var d then destruct d; surd_spread; go tt else surd_subject go t s d
  end.

(** Operands are always written out: unification would reduce some of them. *)
Ltac surd_proposition go t s :=
  let test P decides x y :=
    lazymatch s with
    | ?a <> ?b => refine (surd_iff_test _ P decides x y a b _ _); go tt
    | _ ?a ?b => refine (surd_iff_test _ P decides x y a b _ _); go tt
    end in
  first
    [ lazymatch s with ?a = true => refine (surd_iff_true t a _); go tt end
    | lazymatch t with
      | true => split; [exact (fun _ => I)|reflexivity]
      | false => split; [discriminate|intros []]
      | andb ?x ?y => lazymatch s with ?A /\ ?B => refine (surd_iff_and x y A B _ _); go tt end
      | orb ?x ?y => lazymatch s with ?A \/ ?B => refine (surd_iff_or x y A B _ _); go tt end
      | implb ?x ?y => lazymatch s with ?A -> ?B => refine (surd_iff_implies x y A B _ _); go tt end
      | negb ?x => lazymatch s with ~ ?A => refine (surd_iff_not x A _); go tt end
      | eqb ?x ?y => lazymatch s with
                     | ?A <-> ?B => refine (surd_iff_iff x y A B _ _); go tt
                     | ?a = ?b => refine (surd_iff_eqb x y a b _ _); go tt
                     end
      | ?x <? ?y => test Rlt surd_lt_iff x y
      | ?x <=? ?y => test Rle surd_le_iff x y
      | ?x >? ?y => test Rgt surd_gt_iff x y
      | ?x >=? ?y => test Rge surd_ge_iff x y
      | ?x =? ?y => test (@eq R) surd_eq_iff x y
      | ?x <>? ?y => test (fun a b : R => a <> b) surd_ne_iff x y
      end ].

Ltac surd_value go t s :=
  lazymatch constr:((t, s)) with
  | (IZR _, _) => reflexivity
  | (_, Q2R _) => reflexivity
  | (1 / ?x, / ?a) => refine (surd_is_inverse x a _); go tt
  | (_ / _, ?a * / ?b) => change_no_check (surd_is surd_id t (a / b)); go tt
  | (negb (eqb ?x ?y), xorb ?a ?b) => refine (surd_is_xor x y a b _ _); go tt
  | (?g ?x, ?f ?a) => first [refine (surd_is_apply g f x a _ _); go tt | reflexivity]
  | _ => reflexivity
  end.

(** Neither side is a let, and the source is no match. *)
Ltac surd_node go calls t s :=
  first
    [ lazymatch s with
      | ?f ?a => let T := type of a in let parts := surd_parts_of T in
                 constr_eq f parts; change_no_check (surd_is f t a); go tt
      end
    | let f := surd_head t in calls f; go tt
      (* A primitive projection is not a match. *)
    | lazymatch s with
      | ?f ?d => let T := type of d in surd_record T; is_const f; surd_subject go t s d
      end
    | lazymatch goal with
      | |- surd_iff _ _ => surd_proposition go t s
      | |- surd_is surd_id _ _ => surd_value go t s
      | |- surd_is ?parts _ _ =>
          tryif is_var s then reflexivity
          else let r := eval cbv beta iota delta [parts] in (parts s) in
               let r := surd_source r in change_no_check (surd_is surd_id t r); go tt
      end ].

(** A match on a known constructor reduces by itself in the source. This does the same for its twin. *)
Ltac surd_settle :=
  repeat (lazymatch goal with
          | |- context [IZR ?a =? IZR ?b] =>
              let known := eval compute in (Z.eqb a b) in rewrite (surd_numerals a b : _ = known)
          | |- ?Rel ?t ?s =>
              lazymatch t with
              | context C [let x := IZR ?n in @?j x] => let t := context C [j (IZR n)] in change (Rel t s)
              | context C [let x := (?a, ?b) in @?j x] => let t := context C [j (a, b)] in change (Rel t s)
              end
          end; surd_tidy).

(** Proves [surd_is] or [surd_iff]. [calls] applies the lemma for the twin that it is given. *)
Ltac surd_walk calls :=
  let go _ := surd_walk calls in
  lazymatch goal with
  | |- ?Rel ?t ?s =>
      first
        [ constr_eq t s; exact (surd_same t)
        | lazymatch t with
          | if IZR ?a =? IZR ?b then ?u else ?v =>
              refine (surd_enumerator Rel a b u v s _);
              lazymatch eval compute in (Z.eqb a b) with
              | true => change (Rel u s)
              | false => change (Rel v s)
              end;
              go tt
          end
        | lazymatch s with
          | let x := ?d in @?k x => surd_let go t d k
          | match ?d with _ => _ end => surd_match go Rel t s d
          | _ => tryif surd_drop_source_let then go tt
                 else tryif surd_drop_twin_let then go tt else surd_node go calls t s
          end
        | progress surd_settle; go tt ]
  end.

Ltac surd_bridge calls := surd_spread; surd_walk calls.

(** Proves that a value is rebuilt from its plain form. *)
Ltac surd_whole :=
  let E := fresh in
  intros ? ? E; rewrite E; clear;
  repeat match goal with x : ?T |- _ => lazymatch eval hnf in T with R => fail | _ => destruct x end end;
  cbv - [surd_eq IZR]; rewrite ?surd_numerals; reflexivity.

(** Proves that a test of all parts decides equality. *)
Ltac surd_equal equal :=
  intros; repeat match goal with p : (_ * _)%type |- _ => destruct p end;
  cbv beta iota delta [equal fst snd]; rewrite ?andb_true_iff, ?surd_eq_iff, ?eqb_true_iff;
  intuition congruence.

Ltac surd_halves := repeat apply injective_projections.
