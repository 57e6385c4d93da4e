;;; The proofs that a source function is defined on its parameters' types, from the source's own TCCs.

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
  (pc-typecheck (pc-parse (format nil "epsilon! (surd_x : ~a) : TRUE" (str (substit (type variable) pairs) :char-width nil))
                          'expr)))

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
         (side `(then (surd-do surd-forget "tcc") (surd-do surd-from-known ,borrowed?))))
    (cond ((forall-expr? formula)
           `(branch (instantiate "tcc" ,(surd-values formula (surd-pairs known))) ((surd-do surd-unpack ,known ,borrowed?) ,side)))
          ((implication? formula) `(branch (split "tcc" 1) ((surd-do surd-unpack ,known ,borrowed?) (then (beta) (surd-do surd-close)))))
          (t '(then (beta) (surd-do surd-close))))))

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

(defun surd-select (label)
  "Decides the guards of the formulas with this LABEL by the other formulas, and drops those that stay guarded."
  (let ((places (remove-if #'(lambda (place) (surd-base-type-fact? (surd-formula place))) (surd-others label "goal"))))
    `(then ,@(loop for place in places collect `(label ,(surd-label "h" place) ,place :push? t))
           ,@(loop for place in places collect `(replace ,(surd-label "h" place)))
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

(defun surd-borrow ()
  "PVS raises no TCC that one of an earlier definition covers."
  (let ((earlier (loop for decl in (all-decls (module *surd-source*)) until (eq decl *surd-source*)
                       when (and (tcc? decl) (not (member decl (generated *surd-source*)))
                                 (or (surd-first-order? decl) (not (def-decl? (surd-origin decl)))))
                         collect decl)))
    `(first-proof ,@(loop for tcc in earlier for found = (surd-match tcc) when found collect (surd-cite tcc (car found) t))
                  (skip))))

(defun surd-demands (use)
  (loop with pairs = nil for variable in (surd-variables (second use)) for term in (mapcar #'beta-reduce (third use))
        for predicates = (compatible-preds (type term) (substit (type variable) pairs) term)
        do (push (cons variable term) pairs)
        when predicates append (cons (make!-conjunction* predicates) predicates)))

(defun surd-use-tcc (tcc known uses lemmas &optional (path nil inlined?))
  "A TCC that speaks of partial functions, and of nothing that USES demand, is about the result: it only costs time."
  (let* ((fact (surd-tcc-fact (surd-tcc-statement tcc) (surd-pairs known)))
         (conclusion (surd-conclusion fact))
         (demands (loop for use in uses append (mapcan #'surd-conjuncts (mapcar #'beta-reduce (surd-demands use))))))
    (if (and (or inlined? (and (lib-datatype-or-theory? (module tcc)) (surd-uses conclusion lemmas nil)))
             (not (intersection (surd-conjuncts conclusion) demands :test #'tc-eq)))
        '(skip)
        (surd-establish (surd-under path fact) (surd-cite tcc known)))))

(defun surd-under (path claim)
  (reduce #'(lambda (guard tail)
              (let ((test (beta-reduce (first guard))))
                (make!-implication (if (second guard) test (make!-negation test)) tail)))
          path :from-end t :initial-value claim))

(defun surd-tccs-of (decl)
  (remove-if-not #'(lambda (one) (and (tcc? one) (member one (generated decl)))) (all-decls (module decl))))

(defun surd-cite-source (known uses lemmas)
  (loop for tcc in (surd-tccs-of *surd-source*) collect `(surd-do surd-use-tcc ,tcc ,known ,uses ,lemmas)))

(defun surd-parameter-lists (decl)
  "Those of the heading, then those of a LAMBDA or a set that is the whole body."
  (append (formals decl) (loop for body = (definition decl) then (expression body) while (lambda-expr? body) collect (bindings body))))

(defun surd-known-at (call)
  (let* ((head (surd-head call)) (lists (surd-parameter-lists (declaration head))))
    (loop for variable in (reduce #'append lists)
          for term in (surd-parameter-values (surd-argument-lists call) lists (type head))
          collect (list (id variable) term))))

(defun surd-enter (source theory) (setq *surd-source* source *surd-theory* theory) '(skip))

(defun surd-cite-inlined (calls uses lemmas)
  "The TCCs of the functions whose bodies stand in place of CALLS. One about a function would need that one's judgements."
  (append (loop for (path . call) in calls for head = (surd-head call)
                collect `(surd-do surd-enter ,(declaration head) ,(module-instance head))
                append (loop for tcc in (surd-tccs-of (declaration head)) when (surd-first-order? tcc)
                             collect `(surd-do surd-use-tcc ,tcc ,(surd-known-at call) ,uses ,lemmas ,path)))
          `((surd-do surd-enter ,*surd-source* ,*surd-theory*))))

(defun surd-expand-inlined (inlined place)
  (loop for name in inlined collect `(then (expand ,(string (id (surd-name name))) ,place :assert? none) (beta))))

(defun surd-prove-use (use)
  (destructuring-bind (path lemma terms) use
    (let* ((statement (surd-statement lemma))
           (plain (mapcar #'beta-reduce terms))
           (claim (if terms (substit (expression statement) (pairlis (bindings statement) plain)) statement)))
      (setq *surd-demands* (surd-demands use))
      (surd-establish
       (surd-under path claim)
       `(branch ,(surd-instance lemma plain) ((then (beta) (flatten) (surd-do surd-from-known)) (surd-do surd-from-known)))))))

(defun surd-declarations (text)
  (let ((name (surd-name text)))
    (loop for (theory . nil) in (all-usings (current-theory)) when (eq (id theory) (mod-id name))
          append (remove-if-not #'(lambda (decl) (and (const-decl? decl) (eq (id decl) (id name)) (definition decl)))
                                (all-decls theory)))))

(defun surd-group (terms lists type)
  "TERMS as arguments: for each of the LISTS of parameters, then for those that only the function's TYPE has."
  (when terms
    (let* ((function (find-supertype type))
           (n (length (or (car lists) (domain-types function)))))
      (cons (make!-arg-tuple-expr* (subseq terms 0 n)) (surd-group (nthcdr n terms) (cdr lists) (range function))))))

(defun surd-prove-uses (twin callees macro inlined)
  (let* ((*substit-dont-simplify* t)
         (goal (surd-formula "goal"))
         (all (when (application? goal) (arguments goal)))
         (left (substit (surd-twinned twin) (mapcar #'cons (surd-variables twin) all)))
         (source (setq *surd-source* (if macro (car (surd-declarations macro)) (declaration left))))
         (actuals (subseq all 0 (length (formals-sans-usings (module source)))))
         (terms (nthcdr (length actuals) all))
         (known (loop for variable in (reduce #'append (surd-parameter-lists source)) for term in terms collect (list (id variable) term)))
         (body (if macro left (surd-unfolded left (surd-group terms (formals source) (type left)))))
         (lemmas (loop for (other lemma) in callees collect (cons (declaration (surd-twinned other)) lemma)))
         (*surd-inlined-calls* nil)
         (uses (let ((*surd-inlined* (mapcan #'surd-declarations inlined)))
                 (surd-first-uses (surd-uses body lemmas nil)))))
    (setq *surd-theory* (if macro (mk-modname (id (module source)) (mapcar #'mk-actual actuals)) (module-instance left)))
    `(then (hide "goal")
           ,@(surd-cite-source known uses lemmas) ,@(surd-cite-inlined (reverse *surd-inlined-calls*) uses lemmas)
           ,@(surd-expand-inlined inlined "known")
           ,@(loop for use in uses collect `(surd-do surd-prove-use ,use)))))

(defun surd-first-uses (uses)
  "A let variable brings the uses in its value again wherever it stands, under more conditions."
  (flet ((covers? (earlier later)
           (and (surd-same (cdr earlier) (cdr later)) (<= (length (car earlier)) (length (car later)))
                (every #'surd-same (car earlier) (car later)))))
    (loop for use in uses unless (member use kept :test #'(lambda (later earlier) (covers? earlier later)))
            collect use into kept
          finally (return kept))))

(defun surd-same (a b)
  (cond ((and (consp a) (consp b)) (and (surd-same (car a) (car b)) (surd-same (cdr a) (cdr b))))
        ((and (expr? a) (expr? b)) (tc-eq a b))
        (t (equal a b))))

(defun surd-twinned (lemma)
  (let ((statement (surd-statement lemma))) (args1 (if (forall-expr? statement) (expression statement) statement))))

(defun surd-conclude-defined (twins)
  `(then (surd-do surd-totalize ,twins) (surd-do surd-expand-head "goal") (beta) (split "goal") (unlabel "goal")
         (surd-do surd-from-known)))

(defstep surd-in-types (twins)
  (then (surd-do surd-intro t) (surd-do surd-conclude-defined twins))
  "Proves that an opaque function is defined on its parameters' types." "Citing the types")

(defstep surd-defined (twin callees twins &key macro inlined)
  (then (surd-do surd-intro t) (surd-do surd-prove-uses twin callees macro inlined) (reveal "goal")
        (surd-do surd-conclude-defined twins))
  "Proves that a source function is defined on its parameters' types, from the source's own TCCs. TWIN is the lemma
about its twin. CALLEES has that lemma and this one for each partial function that it calls."
  "Citing the source's TCCs")

(defun surd-expand-head (place)
  (let* ((formula (surd-formula place))
         (atom (if (negation? formula) (args1 formula) formula)))
    (surd-expand (string (id (if (application? atom) (operator atom) atom))) place)))

(defun surd-by-values ()
  "A Sign is an integer in PVS, while the checks say only that it is 1 or -1."
  (or (loop for (place . goal) in (surd-numbered)
            thereis (and (plusp place) (or (surd-calls? goal '|rational_pred|) (surd-calls? goal '|integer_pred|))
                         (loop for (other . fact) in (surd-numbered)
                               when (and (minusp other) (disjunction? fact) (equation? (args1 fact))
                                         (tc-eq (args1 (args1 fact)) (argument goal)))
                                 return `(first-proof (then (hide-all-but (,other ,place)) (split -1) (replace -1) (assert))
                                                      (skip)))))
      '(skip)))

(defun surd-drop-compound ()
  "Splitting is exponential in these, and a goal that PVS has only reordered needs none of them."
  (let ((places (loop for (place . formula) in (surd-numbered)
                      when (or (surd-large? formula) (if (minusp place) (or (implication? formula) (disjunction? formula)) (conjunction? formula)))
                        collect place)))
    (if places `(delete ,@places) '(skip))))

(defun surd-close-typed ()
  '(then (flatten) (surd-do surd-by-values) (expand "surd_integer" :assert? none)
         (first-proof (then (surd-do surd-drop-compound) (assert)) (surd-do surd-close))))

(defun surd-use-theorem (theorem defined terms twins)
  (let ((goal (surd-formula "goal")))
    `(then ,(surd-instance theorem (when (application? goal) (surd-spread (argument goal) (length (surd-variables theorem)))))
           ,@(when defined `((branch (surd-do surd-instance ,defined ,terms) ((skip) (surd-do surd-close-typed)))))
           ,(surd-totalize twins) (surd-do surd-close))))

(defstep surd-typed (theorem defined terms twins)
  (then (surd-do surd-intro t) (surd-do surd-use-theorem theorem defined terms twins))
  "Proves the checks of a THEOREM on the types of its target's parameters. DEFINED, at TERMS, says that the source is
defined there." "Applying the theorem")
