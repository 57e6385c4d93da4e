;;; The proofs that a partial function agrees with its total twin.

(in-package :pvs)

(defun surd-actuals (name) (mapcar #'expr (actuals (module-instance name))))

(defun surd-instances-of (name)
  "The actuals of each use in the goal of the function NAME, which is in a theory with parameters."
  (let ((same #'(lambda (term) (and (name-expr? term) (resolution term) (eq (declaration term) (declaration name))
                                    (notany #'freevars (surd-actuals term))))))
    (remove-duplicates (loop for form in (surd-forms) append (mapcar #'surd-actuals (surd-subterms (formula form) same)))
                       :test #'tc-eq)))

(defun surd-replace-instances (lemma)
  "A lemma about a macro is needed only at the parameters of the goal."
  (let* ((left (surd-twinned lemma))
         (names (mapcar #'surd-skolem-name (surd-variables lemma)))
         (present (mapcar #'(lambda (decl) (string (id decl))) (collect-skolem-constants))))
    `(then ,@(loop for terms in (cond ((and (name-expr? left) (surd-actuals left)) (surd-instances-of left))
                                      ((subsetp names present :test #'string=) (list names)))
                   collect `(branch ,(surd-instance lemma terms)
                                    ((then (label "twin" -1) (beta "twin") (replace "twin") (delete "twin"))
                                     (surd-do surd-close)))))))

(defun surd-macros-first (twins)
  "A macro stands written out, and would not be found once a function in it has been replaced."
  (flet ((function? (lemma) (name-expr? (surd-twinned lemma))))
    (append (remove-if #'function? twins) (remove-if-not #'function? twins))))

(defun surd-totalize (twins)
  "Replaces the functions that the lemmas TWINS are about, sqrt and / by their total twins."
  `(then ,@(loop for lemma in (append (surd-macros-first twins) '("surd_sqrt_total" "surd_divide_total"))
                 collect (if (surd-variables lemma)
                             `(then (beta) (surd-do surd-replace-instances ,lemma))
                             `(try (lemma ,(surd-name lemma)) (then (replace -1) (delete -1)) (skip))))
         (beta)))

(defun surd-expand-left (place)
  (let ((left (args1 (if (eql place 1) (surd-formula 1) (surd-antecedent place)))))
    (surd-expand (string (id (if (application? left) (operator left) left))) place)))

(defun surd-apply-sides (twins)
  "Actuals that depend on the parameters can be put into a lemma only once those have names."
  (let ((goal (surd-formula 1)))
    (if (and (equation? goal) (funtype? (find-supertype (type (args1 goal)))))
        `(try (apply-extensionality 1 :hide? t)
              (then ,(surd-totalize (remove-if-not #'surd-variables twins)) (surd-do surd-apply-sides ,twins))
              (skip))
        '(skip))))

(defun surd-open-twins (twin twins macro inlined)
  `(then ,@(unless macro '((surd-do surd-expand-left 1)))
         ,@(surd-expand-inlined inlined 1) ,(surd-totalize twins) ,(surd-expand twin 1) (beta)))

(defun surd-apply-all ()
  (if (funtype? (find-supertype (type (args1 (surd-formula 1)))))
      '(then (apply-extensionality 1 :hide? t) (surd-do surd-apply-all))
      `(surd-do surd-type-facts ,(mapcar #'(lambda (decl) (string (id decl))) (collect-skolem-constants)))))

(defun surd-equate-use (use)
  "Adds that a call into a theory with parameters is its twin's, under the tests that lead to it."
  (destructuring-bind (path lemma terms &aux (plain (mapcar #'beta-reduce terms)) (variables (surd-variables lemma))) use
    (let* ((equation (substit (expression (surd-statement lemma)) (mapcar #'cons variables plain)))
           (lists (surd-group (nthcdr (length variables) plain) (formals (declaration (args1 equation))) (type (args1 equation)))))
      (setq *surd-demands* (surd-demands use))
      (surd-establish (surd-under path (make!-equation (surd-applied (args1 equation) lists) (surd-applied (args2 equation) lists)))
                      `(branch ,(surd-instance lemma plain)
                               ((then (replace -1) (beta) (surd-do surd-close)) (surd-do surd-from-known)))))))

(defun surd-equate-uses (twins inlined)
  (let* ((*substit-dont-simplify* t)
         (call (args1 (surd-formula 1)))
         (head (surd-head call))
         (*surd-inlined-calls* nil)
         (lemmas (loop for lemma in twins when (surd-variables lemma) collect (cons (declaration (surd-twinned lemma)) lemma)))
         (uses (let ((*surd-inlined* (mapcan #'surd-declarations inlined)))
                 (surd-first-uses (surd-uses (surd-unfolded head (surd-argument-lists call)) lemmas nil)))))
    (surd-enter (declaration head) (module-instance head))
    `(then (label "goal" 1) (hide "goal") ,@(surd-cite-source (surd-known-at call) uses lemmas)
           ,@(loop for use in uses when (member (second use) twins :test #'equal) collect `(surd-do surd-equate-use ,use))
           (reveal "goal"))))

(defun surd-same-body (twin)
  "A target may call its twin, or have its very text. Then no let is written out, which can take minutes."
  `(then (surd-do surd-expand-left 1) ,(surd-expand twin 1)))

(defun surd-compare-twins (twin twins macro inlined)
  "An actual may be in its type only under a test, or only by a TCC of the source. Then each call is taken on its own."
  `(then ,(surd-intro)
         (first-proof ,@(unless macro `((surd-do surd-same-body ,twin)))
                      (then ,(surd-open-twins twin twins macro inlined) (surd-do surd-apply-sides ,twins) (surd-do surd-close))
                      ,@(when (and (not macro) (some #'surd-variables twins))
                          `((then (surd-do surd-apply-all) (surd-do surd-equate-uses ,twins ,inlined)
                                  ,(surd-open-twins twin (remove-if #'surd-variables twins) nil inlined) (surd-do surd-close)))))))

(defstep surd-twin (twin twins &key macro inlined)
  (surd-do surd-compare-twins twin twins macro inlined)
  "Proves that a function is its TWIN, given the lemmas TWINS for those that it calls. The twin has the bodies of the
functions INLINED in place of their calls." "Comparing twins")

(defstep surd-opaque-twin (twin)
  (then (surd-do surd-intro) (surd-do surd-apply-all) (surd-do surd-expand twin 1) (surd-do surd-close-typed))
  "Proves that a function is its TWIN, which calls it wherever the types allow." "Comparing twins")
