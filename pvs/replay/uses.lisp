;;; Finds the uses of partial functions in a definition, each with the tests that lead to it.

(in-package :pvs)

(defun surd-let? (term) (and (application? term) (lambda-expr? (operator term))))

(defun surd-let-body (term) (surd-body-at (operator term) (argument term)))

(defun surd-body-at (function value)
  (let ((bindings (bindings function)))
    (substit (expression function)
             (pairlis bindings (cond ((null (cdr bindings)) (list value))
                                     ((tuple-expr? value) (exprs value))
                                     (t (make!-projections value)))))))

(defun surd-parts (term)
  "The subterms that TERM evaluates, each with the condition under which it does, if there is one."
  (flet ((always (terms) (mapcar #'list terms)))
    (cond ((branch? term) (list (list (condition term)) (list (then-part term) (condition term) t)
                                (list (else-part term) (condition term) nil)))
          ((or (conjunction? term) (implication? term)) (list (list (args1 term)) (list (args2 term) (args1 term) t)))
          ((disjunction? term) (list (list (args1 term)) (list (args2 term) (args1 term) nil)))
          ((tuple-expr? term) (always (exprs term)))
          ((record-expr? term) (always (mapcar #'expression (assignments term))))
          ((update-expr? term) (always (cons (expression term) (mapcar #'expression (assignments term)))))
          ((cases-expr? term) (always (list (translate-cases-to-if term))))
          ((application? term) (always (append (mapcar #'car (surd-parts (operator term))) (list (argument term)))))
          ((or (projection-application? term) (field-application? term)) (always (list (argument term)))))))

(defun surd-large? (formula)
  (let ((size 0))
    (labels ((over? (term) (or (> (incf size) 2000) (some #'(lambda (part) (over? (car part))) (surd-parts term)))))
      (over? formula))))

(defun surd-head (term) (if (application? term) (surd-head (operator term)) term))

(defun surd-argument-lists (term)
  (when (application? term) (append (surd-argument-lists (operator term)) (list (argument term)))))

(defun surd-parameter-values (arguments lists type)
  "One term for each of the LISTS of parameters, then for those that only the function's TYPE has."
  (when arguments
    (let ((function (find-supertype type)))
      (append (surd-spread (car arguments) (length (or (car lists) (domain-types function))))
              (surd-parameter-values (cdr arguments) (cdr lists) (range function))))))

(defun surd-domain-lemma (term lemmas)
  "For a use of a partial function: the lemma that says what its type demands, and the terms to put in."
  (let ((head (surd-head term)))
    (when (and (name-expr? head) (resolution head))
      (let ((known (assoc (declaration head) lemmas)))
        (cond (known (list (cdr known)
                           (append (surd-actuals head)
                                   (surd-parameter-values (surd-argument-lists term) (formals (declaration head)) (type head)))))
              ((not (application? term)) nil)
              ((and (eq (id head) '|sqrt|) (eq (id (module (declaration head))) '|sqrt|))
               (list "surd_radicand" (list (argument term))))
              ((and (eq (id head) '/) (from-prelude? (declaration head))) (list "surd_divisor" (list (args2 term)))))))))

(defvar *surd-inlined* nil "The declarations of the functions whose bodies stand in place of their calls.")

(defvar *surd-inlined-calls* nil "Those that surd-uses has met, the last first, as (path . call).")

(defun surd-at (formula decl instance)
  "A FORMULA of the declaration DECL, in an INSTANCE of its theory."
  (if (actuals instance) (subst-mod-params formula instance (module decl)) formula))

(defun surd-applied (function arguments)
  (if arguments
      (surd-applied (funcall (if (lambda-expr? function) #'surd-body-at #'make!-application) function (car arguments))
                    (cdr arguments))
      function))

(defun surd-unfolded (head arguments)
  (let* ((decl (declaration head))
         (function (reduce #'make!-lambda-expr (formals decl) :from-end t :initial-value (definition decl))))
    (surd-applied (surd-at function decl (module-instance head)) arguments)))

(defun surd-inlined-call? (term)
  (and (application? term) (not (funtype? (find-supertype (type term))))
       (name-expr? (surd-head term)) (member (declaration (surd-head term)) *surd-inlined*)))

(defun surd-inline (term)
  "TERM as its twin has it. A call that is given a function would also raise that function's TCCs wherever it is cited."
  (if *surd-inlined*
      (gensubst (beta-reduce term)
                #'(lambda (call) (surd-inline (surd-unfolded (surd-head call) (surd-argument-lists call))))
                #'surd-inlined-call?)
      term))

(defun surd-spread (argument n)
  (cond ((zerop n) nil) ((= n 1) (list argument))
        ((tuple-expr? argument) (exprs argument)) (t (make!-projections argument))))

(defun surd-uses (term lemmas path)
  "Each use of a partial function in TERM, in the order of evaluation, as (path lemma terms)."
  (append (loop for (part . guard) in (surd-parts term)
                append (surd-uses part lemmas (if guard (append path `((,(surd-inline (first guard)) ,(second guard)))) path)))
          (let ((head (surd-head term)))
            (cond ((surd-let? term) (surd-uses (surd-let-body term) lemmas path))
                  ((funtype? (find-supertype (type term))) nil)
                  ((lambda-expr? head) (surd-uses (surd-applied head (surd-argument-lists term)) lemmas path))
                  ((and (name-expr? head) (member (declaration head) *surd-inlined*))
                   (pushnew (cons path (beta-reduce term)) *surd-inlined-calls* :key #'cdr :test #'tc-eq)
                   (surd-uses (surd-unfolded head (surd-argument-lists term)) lemmas path))
                  (t (let ((use (surd-domain-lemma term lemmas)))
                       (when use `((,path ,(first use) ,(mapcar #'surd-inline (second use)))))))))))
