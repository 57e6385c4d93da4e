;;; The proofs about functions that recur on a natural number. A lemma by induction comes with a predicate, "it holds
;;; where the counter is m". Its step assumes that for the counter's predecessor, if the counter is not negative.

(in-package :pvs)

;;; ------------------------------------------------------------------------------------------------ termination

(defun surd-only-about (name)
  "Hides each formula that speaks of another variable than NAME."
  (let ((others (loop for decl in (collect-skolem-constants) for id = (string (id decl)) unless (string= id name) collect id)))
    `(hide ,@(loop for (place . formula) in (surd-numbered)
                   when (some #'(lambda (other) (surd-mentions? formula other)) others) collect place))))

(defun surd-about-counter (counter falls?)
  (let ((name (format nil "~a!1" counter)))
    `(then (stop-rewrite) (label "goal" 1) (surd-do surd-open-tcc) (flatten)
           ,@(when falls? `((surd-do surd-instance "surd_depth_falls" (,name))))
           (first-proof (then (surd-do surd-only-about ,name) (ground)) (ground)))))

(defstep surd-counts-down (counter)
  (surd-do surd-about-counter counter nil)
  "Proves that a recursive call is on a smaller natural number than COUNTER." "Counting down")

(defstep surd-depth-falls (counter)
  (surd-do surd-about-counter counter t)
  "Proves that a total twin ends, as it calls itself only where its COUNTER is not negative." "Counting down")

(defstep surd-descent ()
  (then (skolem 1 "p") (flatten) (measure-induct+ "surd_depth(x)" ("x")) (instantiate -1 "x!1 - 1") (instantiate -2 "x!1")
        (lemma "surd_depth_falls" ("x" "x!1")) (prop))
  "Proves the principle of induction on a real counter." "Inducting on the depth")

;;; ------------------------------------------------------------------------------------------------ induction

(defun surd-skolem-names (formula) (mapcar #'surd-skolem-name (bindings formula)))

(defun surd-at-terms (terms)
  "Formula -1 is the predicate. Takes it at TERMS."
  `(then (surd-do surd-expand-head -1) (branch (instantiate -1 ,terms) ((surd-do surd-close) (surd-do surd-close-typed)))))

(defun surd-specialize-goal ()
  `(then ,(surd-intro) (flatten-disjunct 1 :depth 1) ,(surd-at-terms (surd-skolem-names (surd-formula 1)))))

(defstep surd-specialize ()
  (surd-do surd-specialize-goal)
  "Proves a lemma's claim from its predicate." "Instantiating the predicate")

(defun surd-induction (counter predicate step)
  (let ((names (surd-skolem-names (surd-formula 1))))
    `(then (stop-rewrite) (lemma "surd_descent" ("p" ,predicate))
           (branch (split -1 1)
                   ((then (surd-do surd-intro) (instantiate -1 ,(format nil "~a!1" counter)) ,(surd-at-terms names))
                    (then (delete 2) (skolem 1 "surd_m") (flatten-disjunct 1 :depth 1) (surd-do surd-expand-head 1)
                          (surd-do surd-intro) (flatten-disjunct 1 :depth 1) (replace -1 :dir rl :hide? t)
                          (surd-do surd-instance ,step ,names) (surd-do surd-close)))))))

(defstep surd-induct (counter predicate step)
  (surd-do surd-induction counter predicate step)
  "Proves a lemma by induction on its variable COUNTER, from its PREDICATE and the lemma STEP." "Inducting")

(defun surd-open-step (label)
  "The hypothesis gets the LABEL."
  `(then ,(surd-intro) (flatten-disjunct 1 :depth 1) (label ,label -1)))

(defun surd-pass-guard (guard)
  "Replaces a GUARD that the types make true."
  `(branch (case ,guard) ((replace -1 :hide? t) (then (hide-all-but 1) (assert)))))

(defun surd-with-hypothesis (maker &rest inputs)
  "For a step on the source's types. MAKER is first given the guard of the hypothesis, and the predecessor."
  (let ((hypothesis (surd-antecedent "smaller")))
    (apply maker (args1 hypothesis) (argument (args2 hypothesis)) inputs)))

(defun surd-start-step (hypothesis lines)
  `(then ,(surd-open-step (surd-label "s" hypothesis)) (hide *) (surd-do surd-lines ,lines)))

(defstep surd-replay-step (hypothesis &rest lines)
  (surd-do surd-start-step hypothesis lines)
  "Like surd-replay, for the step of an induction. LINES cite its hypothesis by the number HYPOTHESIS."
  "Replaying a certificate")

(defstep surd-unfold-recursive (twin)
  (then (surd-do surd-open-step "guard") (surd-do surd-expand twin 1) (replace "guard") (beta) (surd-do surd-close))
  "Proves that a call of TWIN is its body, where the counter is not negative." "Unfolding")

;;; ------------------------------------------------------------------------------------------------ twins

(defun surd-goal-arguments (count) (surd-spread (argument (args1 (surd-formula 1))) count))

(defun surd-replace-pointwise ()
  (let ((count (length (bindings (args2 (surd-formula 1))))))
    `(then (apply-extensionality 1 :hide? t) (surd-do surd-at-goal ,count))))

(defun surd-at-goal (count) (surd-at-terms (surd-goal-arguments count)))

(defstep surd-replacement ()
  (then (surd-do surd-open-step "smaller") (surd-do surd-replace-pointwise))
  "Proves that a function is its twin at one count, as an equation of functions." "Comparing twins")

(defun surd-cite-at-goal (lemma)
  `(then ,(surd-instance lemma (surd-goal-arguments (length (surd-variables lemma)))) (surd-do surd-close-typed)))

(defstep surd-pointwise (lemma)
  (then (stop-rewrite) (apply-extensionality 1 :hide? t) (surd-do surd-cite-at-goal lemma))
  "Proves that a function is its twin, from the LEMMA about each call." "Comparing twins")

(defun surd-compare-bodies (guard predecessor smaller twin twins inlined)
  `(then ,(surd-expand twin 1) (surd-do surd-expand-left 1) ,@(surd-expand-inlined inlined 1)
         ,(surd-pass-guard guard) (surd-do surd-instance ,smaller (,predecessor)) (label "twin" -1)
         (replace "smaller" "twin") (try (replace "twin" 1) (beta) (skip)) (delete -) ,(surd-totalize twins)
         (surd-do surd-close)))

(defstep surd-twin-step (smaller twin twins &key inlined)
  (then (surd-do surd-open-step "smaller") (surd-do surd-with-hypothesis surd-compare-bodies smaller twin twins inlined))
  "Like surd-twin, for the step of an induction. The lemma SMALLER replaces the recursive calls." "Comparing twins")

;;; ------------------------------------------------------------------------------------------------ domains

(defun surd-recursive-tccs (source)
  "The TCCs of SOURCE, and those about recursive calls that PVS may have found to cover one of them."
  (loop with own = (generated source) for tcc in (all-decls (module source)) for origin = (and (tcc? tcc) (surd-origin tcc))
        when (and origin (or (member tcc own)
                             (and (def-decl? origin) (member source (member origin (all-decls (module source))))
                                  (tc-eq (type origin) (type source)) (not (surd-first-order? tcc)))))
          collect tcc))

(defun surd-with-itself (tcc function known)
  "A TCC has a variable for the recursive calls: any function on the smaller counts. Adds FUNCTION for it to KNOWN."
  (loop with pairs = nil for variable in (surd-binders (definition tcc))
        for type = (find-supertype (type variable)) for value = (second (assoc (id variable) known))
        when value do (push (cons variable value) pairs)
        when (funtype? type)
          return (let ((point (make-bind-decl '|surd_z| (domain (substit type pairs)))))
                   (cons (list (id variable) (make!-lambda-expr (list point) (make!-application function (make-variable-expr point))))
                         known))
        finally (return known)))

(defun surd-prove-recursive-uses (twin callees inlined)
  (let* ((*substit-dont-simplify* t)
         (function (surd-twinned twin))
         (goal (surd-formula "goal")))
    (surd-enter (declaration function) (module-instance function))
    (surd-prove-body (surd-unfolded function (list (argument goal)))
                     (loop for tcc in (surd-recursive-tccs *surd-source*)
                           for known = (mapcar #'list (mapcar #'id (surd-parameters (surd-origin tcc))) (arguments goal))
                           collect (cons tcc (surd-with-itself tcc function known)))
                     callees inlined)))

(defun surd-define-step (twin callees twins inlined)
  `(then ,(surd-open-step "smaller") (surd-do surd-pass-own-guard) (surd-do surd-type-facts ,(surd-skolem-names (surd-formula 1)))
         (surd-do surd-prove-recursive-uses ,twin ,callees ,inlined) (reveal "goal") (surd-do surd-conclude-defined ,twins)))

(defun surd-pass-own-guard () (surd-pass-guard (args1 (surd-antecedent "smaller"))))

(defstep surd-defined-step (twin callees twins &key inlined)
  (surd-do surd-define-step twin callees twins inlined)
  "Like surd-defined, for the step of an induction. CALLEES has the function itself, under the hypothesis."
  "Citing the source's TCCs")
