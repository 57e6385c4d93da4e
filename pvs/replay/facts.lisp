;;; Cites the source's TCCs at given terms, and closes goals from the facts that they give.

(in-package :pvs)

(defun surd-conjuncts (formula)
  (if (conjunction? formula) (append (surd-conjuncts (args1 formula)) (surd-conjuncts (args2 formula))) (list formula)))

(defun surd-premises (formula)
  (cond ((forall-expr? formula) (surd-premises (expression formula)))
        ((implication? formula) (append (surd-conjuncts (args1 formula)) (surd-premises (args2 formula))))))

(defun surd-values (formula known)
  "Terms for the variables of a quantifier in a TCC: a parameter's is in KNOWN, and a let variable has an equation."
  (let ((pairs (loop for variable in (bindings formula) for entry = (assoc (id variable) known)
                     when entry collect (cons variable (cdr entry)))))
    (dolist (premise (surd-premises formula))
      (when (and (equation? premise) (name-expr? (args1 premise)))
        (let ((variable (find (id (args1 premise)) (bindings formula) :key #'id)))
          (when (and variable (not (assoc variable pairs)))
            (push (cons variable (beta-reduce (substit (args2 premise) pairs))) pairs)))))
    (loop for variable in (bindings formula)
          for term = (or (cdr (assoc variable pairs)) (surd-any variable pairs))
          do (push (cons variable term) pairs)
          collect term)))

(defun surd-any (variable pairs)
  "Some member of a variable's type. One that is at hand saves the proof that the type has any."
  (let* ((type (substit (type variable) pairs))
         (member (find-if #'(lambda (decl) (subtype-of? (type decl) type)) (collect-skolem-constants))))
    (pc-typecheck (pc-parse (if member
                                (string (id member))
                                (format nil "epsilon! (surd_x : ~a) : TRUE" (str type :char-width nil)))
                            'expr))))

(defun surd-tcc-fact (formula known)
  "What a TCC says of the parameters at hand, with its lets written out."
  (cond ((forall-expr? formula)
         (surd-tcc-fact (substit (expression formula) (pairlis (bindings formula) (surd-values formula known))) known))
        ((implication? formula) (make!-implication (beta-reduce (args1 formula)) (surd-tcc-fact (args2 formula) known)))
        (t (beta-reduce formula))))

(defun surd-unpack (known borrowed?)
  "Takes the formula labelled tcc apart, down to its conclusion."
  (let* ((form (car (select-seq (surd-forms) '("tcc"))))
         (formula (when (and form (negation? (formula form))) (args1 (formula form))))
         (side `(then (surd-do surd-forget "tcc") (surd-do surd-from-known ,borrowed?)))
         (close `(then (beta) ,@(when borrowed? '((surd-do surd-drop-guarded))) (surd-do surd-close))))
    (cond ((forall-expr? formula)
           `(branch (instantiate "tcc" ,(surd-values formula (surd-pairs known))) ((surd-do surd-unpack ,known ,borrowed?) ,side)))
          ((implication? formula) `(branch (split "tcc" 1) ((surd-do surd-unpack ,known ,borrowed?) ,close)))
          (t close))))

(defun surd-forget (label) `(unlabel * ,label))

(defun surd-pairs (lists) (loop for (name term) in lists collect (cons name term)))

(defvar *surd-theory* nil "The instance of the source's theory that surd-defined is at.")

(defun surd-tcc-statement (tcc) (surd-at (definition tcc) tcc *surd-theory*))

(defun surd-cite (tcc known &optional borrowed?)
  `(then (lemma ,(format nil "~a~@[[~{~a~^, ~}]~].~a" (id (module tcc)) (actuals *surd-theory*) (id tcc)))
         (label "tcc" -1) (surd-do surd-unpack ,known ,borrowed?)))

(defun surd-establish (fact proof)
  "Adds FACT to those labelled known, if PROOF and the earlier ones bear it out."
  `(apply (try (apply (branch (case ,fact)
                              ((label "new" ,(if (negation? fact) 1 -1))
                               (then (surd-do surd-flatten-others) ,proof)
                               (surd-do surd-from-known))))
               (surd-do surd-accept)
               (skip))))

(defun surd-accept ()
  (if (select-seq (surd-forms) '("new")) '(label "known" "new") '(fail)))

(defun surd-labelled? (place labels)
  (intersection labels (label (car (select-seq (surd-forms) (list place)))) :test #'string=))

(defun surd-others (&rest labels)
  (loop for (place . nil) in (surd-numbered) unless (surd-labelled? place labels) collect place))

(defun surd-flatten-others ()
  (let ((places (surd-others "known"))) (if places `(flatten ,@places) '(skip))))

(defun surd-base-type-fact? (formula)
  (and (negation? formula) (or (surd-calls? (args1 formula) '|real_pred|) (surd-calls? (args1 formula) '|number_field_pred|))))

(defun surd-connective? (formula) (typep formula '(or negation conjunction disjunction implication)))

(defun surd-tests-unequal? (guard)
  (or (disequation? guard) (and (surd-connective? guard) (some #'surd-tests-unequal? (arguments guard)))))

(defun surd-select (label)
  "Decides the guards of the formulas with this LABEL by the other formulas. There, a /= b has become a = b on the right."
  (if (loop for (place . formula) in (surd-numbered)
            thereis (and (surd-labelled? place (list label)) (some #'surd-tests-unequal? (surd-premises formula))))
      `(then (expand "/=" :assert? none) (surd-do surd-decide-guards ,label))
      (surd-decide-guards label)))

(defun surd-circular? (place)
  "Whether the formula is an equation whose left side occurs in its right."
  (let ((formula (when (minusp place) (surd-antecedent place))))
    (and (equation? formula) (surd-subterms (args2 formula) #'(lambda (term) (tc-eq term (args1 formula)))))))

(defun surd-decide-guards (label)
  (let ((places (remove-if #'(lambda (place) (surd-base-type-fact? (surd-formula place))) (surd-others label "goal"))))
    `(then ,@(loop for place in places collect `(label ,(surd-label "h" place) ,place :push? t))
           ,@(loop for place in places collect `(replace ,(surd-label "h" place) :dir ,(if (surd-circular? place) 'rl 'lr)))
           (flatten ,label) (unlabel ,(loop for place in places collect (surd-label "h" place))))))

(defun surd-drop-guarded ()
  (let ((places (loop for (place . formula) in (surd-numbered)
                      when (and (minusp place) (implication? formula) (surd-labelled? place '("known" "checks")))
                        collect place)))
    (if places `(delete ,@places) '(skip))))

(defun surd-from-known (&optional borrowed?)
  "The side goals of a borrowed TCC borrow no other, since that might never end."
  (let ((select '(then (surd-do surd-select "known") (surd-do surd-drop-guarded))))
    `(then (surd-do surd-flatten-others)
           (first-proof (then ,select (flatten) (prop)) ,@(unless borrowed? '((surd-do surd-borrow)))
                        (then ,select (surd-do surd-close-typed)) (surd-do surd-close-typed)))))

(defvar *surd-source* nil "The declaration of the source function that surd-defined is at.")

(defvar *surd-demands* nil "What the use at hand demands of its arguments, before the prover simplifies it.")

(defun surd-conclusion (formula)
  (cond ((forall-expr? formula) (surd-conclusion (expression formula)))
        ((implication? formula) (surd-conclusion (args2 formula)))
        (t formula)))

(defun surd-match (tcc)
  "Values for the parameters of an earlier definition's TCC under which it concludes a formula of the goal."
  (let* ((formula (surd-tcc-statement tcc))
         (origin (surd-origin tcc))
         (names (mapcar #'id (if (const-decl? origin) (surd-parameters origin) (surd-binders formula))))
         (free (when (forall-expr? formula)
                 (loop for variable in (bindings formula) when (member (id variable) names)
                       collect (cons (id variable) (make-variable-expr variable)))))
         (pattern (surd-tcc-fact formula free))
         (sides (append (mapcar #'formula (surd-forms)) *surd-demands*))
         (found (loop for side in sides for result = (surd-match-one (surd-conclusion pattern) side nil)
                      unless (eq result 'fail) return (list result))))
    (when found
      (let ((substitution (car found)))
        (dolist (premise (surd-premises pattern))
          (loop for side in sides for result = (surd-match-one (negate premise) side substitution)
                unless (eq result 'fail) return (setq substitution result)))
        (list (loop for (variable . term) in substitution collect (list (id variable) term)))))))

(defun surd-match-one (pattern formula substitution)
  (flet ((plain (one) (if (disequation? one) (negate (make!-equation (args1 one) (args2 one))) one)))
    (match (plain pattern) (plain formula) nil substitution)))

(defun surd-parameters (decl) (reduce #'append (formals decl)))

(defun surd-origin (tcc)
  (find-if #'(lambda (decl) (member tcc (generated decl))) (all-decls (module tcc))))

(defun surd-first-order? (tcc)
  "Those of a recursive definition may have a variable for the function itself."
  (notany #'(lambda (variable) (funtype? (find-supertype (type variable)))) (surd-binders (definition tcc))))

(defun surd-about-counts? (tcc)
  (every #'(lambda (variable) (subtype-of? (type variable) *integer*)) (freevars (surd-conclusion (definition tcc)))))

(defun surd-lends? (tcc)
  "A recursive definition's TCC about counts would match in every other recursion, which the decision procedures serve sooner."
  (or (not (def-decl? (surd-origin tcc))) (and (surd-first-order? tcc) (not (surd-about-counts? tcc)))))

(defun surd-borrow ()
  "PVS raises no TCC that one of an earlier definition covers."
  (let ((earlier (loop for decl in (all-decls (module *surd-source*)) until (eq decl *surd-source*)
                       when (and (tcc? decl) (not (member decl (generated *surd-source*))) (surd-lends? decl))
                         collect decl)))
    `(first-proof ,@(loop for tcc in earlier for found = (surd-match tcc) when found collect (surd-cite tcc (car found) t))
                  (skip))))

(defun surd-demands (use)
  (loop with pairs = nil for variable in (surd-variables (second use)) for term in (mapcar #'beta-reduce (third use))
        for predicates = (compatible-preds (type term) (substit (type variable) pairs) term)
        do (push (cons variable term) pairs)
        when predicates append (cons (make!-conjunction* predicates) predicates)))
