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

(defun surd-totalize (twins)
  "Replaces the functions that the lemmas TWINS are about, sqrt and / by their total twins."
  `(then ,@(loop for lemma in (append twins '("surd_sqrt_total" "surd_divide_total"))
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

(defun surd-compare-twins (twin twins macro inlined)
  `(then ,(surd-intro) ,@(unless macro '((surd-do surd-expand-left 1)))
         ,@(loop for name in inlined collect `(then (expand ,(string (id (surd-name name))) 1 :assert? none) (beta)))
         ,(surd-totalize twins) ,(surd-expand twin 1) (beta) (surd-do surd-apply-sides ,twins) (surd-do surd-close)))

(defstep surd-twin (twin twins &key macro inlined)
  (surd-do surd-compare-twins twin twins macro inlined)
  "Proves that a function is its TWIN, given the lemmas TWINS for those that it calls. The twin has the bodies of the
functions INLINED in place of their calls." "Comparing twins")
