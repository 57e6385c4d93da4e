;;; The proofs that a source function is defined on its parameters' types, from the source's own TCCs.

(in-package :pvs)

(defun surd-about-result? (tcc)
  "Whether the TCC asks for its definition's result type, and that is written as a set."
  (let* ((origin (surd-origin tcc))
         (result (when (const-decl? origin) (declared-type origin))))
    (and (typep result '(or setsubtype expr-as-type)) (origin tcc)
         (equal (type (origin tcc)) (str (raise-actuals result t :all) :char-width nil)))))

(defun surd-use-tcc (tcc known uses lemmas &optional (path nil inlined?))
  "A TCC about the result only costs time, unless USES demand the same. One that speaks of partial functions is such."
  (let* ((fact (surd-tcc-fact (surd-tcc-statement tcc) (surd-pairs known)))
         (conclusion (surd-conclusion fact))
         (demands (loop for use in uses append (mapcan #'surd-conjuncts (mapcar #'beta-reduce (surd-demands use))))))
    (if (and (or inlined? (surd-about-result? tcc) (and (lib-datatype-or-theory? (module tcc)) (surd-uses conclusion lemmas nil)))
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

(defun surd-prove-body (body tccs callees inlined)
  "Adds that each use in BODY is defined. TCCS has those of the source, each with the values for its variables."
  (let* ((lemmas (loop for (other lemma) in callees collect (cons (declaration (surd-twinned other)) lemma)))
         (*surd-inlined-calls* nil)
         (uses (let ((*surd-inlined* (mapcan #'surd-declarations inlined)))
                 (surd-first-uses (surd-uses body lemmas nil)))))
    `(then (hide "goal")
           ,@(loop for (tcc . known) in tccs collect `(surd-do surd-use-tcc ,tcc ,known ,uses ,lemmas))
           ,@(surd-cite-inlined (reverse *surd-inlined-calls*) uses lemmas) ,@(surd-expand-inlined inlined "known")
           ,@(loop for use in uses collect `(surd-do surd-prove-use ,use)))))

(defun surd-prove-uses (twin callees macro inlined)
  (let* ((*substit-dont-simplify* t)
         (goal (surd-formula "goal"))
         (all (when (application? goal) (arguments goal)))
         (left (substit (surd-twinned twin) (mapcar #'cons (surd-variables twin) all)))
         (source (if macro (car (surd-declarations macro)) (declaration left)))
         (actuals (subseq all 0 (length (formals-sans-usings (module source)))))
         (terms (nthcdr (length actuals) all))
         (known (loop for variable in (reduce #'append (surd-parameter-lists source)) for term in terms collect (list (id variable) term))))
    (surd-enter source (if macro (mk-modname (id (module source)) (mapcar #'mk-actual actuals)) (module-instance left)))
    (surd-prove-body (if macro left (surd-unfolded left (surd-group terms (formals source) (type left))))
                     (loop for tcc in (surd-tccs-of source) collect (cons tcc known))
                     callees inlined)))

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

(defun surd-few-values? (term)
  "Whether the type of a call lists its values, as Sign does. The decision procedures do not split such a type."
  (and (application? term) (name-expr? (operator term)) (subtype-of? (type term) *integer*)
       (some #'disjunction? (mapcan #'surd-conjuncts (mapcar #'beta-reduce (compatible-preds *integer* (type term) term))))))

(defun surd-value-tests (formula)
  "The equations with a number on their right among the atoms of a FORMULA."
  (cond ((equation? formula) (when (ground-arithmetic-term? (args2 formula)) (list formula)))
        ((surd-connective? formula) (mapcan #'surd-value-tests (arguments formula)))))

(defun surd-operands (term)
  "What the value of a TERM is made of, by arithmetic and choices."
  (cond ((branch? term) (append (surd-operands (then-part term)) (surd-operands (else-part term))))
        ((and (application? term) (arithmetic-op? (operator term))) (mapcan #'surd-operands (arguments term)))
        (t (list term))))

(defun surd-by-result-types ()
  "That -x is a Sign follows from the type of a let variable x. Once x is written out, it takes those of the calls in it."
  (let* ((tests (remove-if-not #'surd-value-tests (surd-numbered) :key #'cdr))
         (calls (loop for (place . formula) in tests when (plusp place)
                      append (remove-if-not #'surd-few-values? (mapcan #'surd-operands (mapcar #'args1 (surd-value-tests formula)))))))
    (if calls
        `(then (hide-all-but ,(mapcar #'car tests)) (surd-do surd-drop-guarded)
               (typepred! ,(remove-duplicates calls :test #'tc-eq) :all? t) (repeat (lift-if)) (ground))
        '(skip))))

(defun surd-close-typed ()
  '(then (flatten) (surd-do surd-by-values) (expand "surd_integer" :assert? none)
         (first-proof (then (surd-do surd-drop-compound) (assert)) (surd-do surd-by-result-types) (surd-do surd-close))))

(defun surd-use-theorem (theorem defined terms twins)
  (let ((goal (surd-formula "goal")))
    `(then ,(surd-instance theorem (when (application? goal) (surd-spread (argument goal) (length (surd-variables theorem)))))
           ,@(when defined `((branch (surd-do surd-instance ,defined ,terms) ((skip) (surd-do surd-close-typed)))))
           ,(surd-totalize twins) (surd-do surd-close))))

(defstep surd-typed (theorem defined terms twins)
  (then (surd-do surd-intro t) (surd-do surd-use-theorem theorem defined terms twins))
  "Proves the checks of a THEOREM on the types of its target's parameters. DEFINED, at TERMS, says that the source is
defined there." "Applying the theorem")
