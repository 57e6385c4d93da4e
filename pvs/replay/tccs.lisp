;;; The proofs of the TCCs of an output.

(in-package :pvs)

(defun surd-binders (formula)
  (cond ((forall-expr? formula) (append (bindings formula) (surd-binders (expression formula))))
        ((implication? formula) (surd-binders (args2 formula)))))

(defun surd-unlabel-premise (premise)
  "A negated one lands on the right, with the label of the goal."
  (let ((entry (find (negate premise) (surd-numbered) :key #'cdr :test #'tc-eq)))
    (if (and entry (plusp (car entry))) `(unlabel ,(car entry)) '(skip))))

(defun surd-open-tcc ()
  (let ((goal (find-if #'(lambda (entry) (and (plusp (car entry)) (or (forall-expr? (cdr entry)) (implication? (cdr entry)))
                                              (member '|goal| (label (car (select-seq (surd-forms) (list (car entry))))))))
                       (surd-numbered))))
    (cond ((null goal) '(skip))
          ((forall-expr? (cdr goal))
           `(then (skolem ,(car goal) ,(mapcar #'surd-skolem-name (bindings (cdr goal)))) (surd-do surd-open-tcc)))
          (t `(then (flatten-disjunct ,(car goal) :depth 1) (surd-do surd-unlabel-premise ,(args1 (cdr goal)))
                    (surd-do surd-open-tcc))))))

(defun surd-mentions? (formula name)
  (surd-subterms formula #'(lambda (term)
                             (and (name-expr? term)
                                  (or (string= (id term) name)
                                      (and (resolution term) (module-instance term)
                                           (some #'(lambda (actual) (and (expr? actual) (type actual) (surd-mentions? actual name)))
                                                 (surd-actuals term))))))))

(defun surd-inline-lets (names)
  "Each of NAMES is a let variable, the last let's first. The first equation about it gives its value."
  (if (null names)
      '(skip)
      (let* ((entries (surd-numbered))
             (equation (find-if #'(lambda (entry)
                                    (and (minusp (car entry)) (equation? (cdr entry)) (name-expr? (args1 (cdr entry)))
                                         (string= (id (args1 (cdr entry))) (car names))))
                                entries))
             (users (loop for entry in (remove equation entries) when (surd-mentions? (cdr entry) (car names))
                          collect (car entry))))
        `(then ,@(when equation `((label "let" ,(car equation)) ,@(when users `((replace "let" ,users :actuals? t))) (delete "let")))
               (surd-do surd-inline-lets ,(cdr names))))))

(defun surd-witnesses (variables present)
  "A TCC leaves out a parameter that it does not mention if its type is not empty; any member will do for it."
  (let (pairs)
    (loop for variable in variables for name = (surd-skolem-name variable)
          for term = (if (member name present :test #'string=) (surd-term name) (surd-any variable pairs))
          do (push (cons variable term) pairs)
          collect term)))

(defun surd-tcc-goal (present twins)
  `(then (surd-do surd-type-facts ,present) ,(surd-totalize twins) (flatten) (surd-do surd-open-domains)))

(defun surd-open-domains ()
  (let ((names (loop for (place . formula) in (surd-numbered)
                     for head = (if (application? formula) (operator formula) formula)
                     when (and (minusp place) (name-expr? head) (search "_defined" (string (id head))))
                       collect (string (id head)))))
    `(then ,@(loop for name in (remove-duplicates names :test #'string=) collect `(expand ,name - :assert? none))
           (beta) (surd-do surd-close-typed))))

(defun surd-separate (label)
  "Takes conjunctions apart, but no equivalence."
  (let ((entry (find-if #'(lambda (one) (and (minusp (car one)) (conjunction? (cdr one)) (surd-labelled? (car one) (list label))))
                        (surd-numbered))))
    (if entry `(then (flatten-disjunct ,(car entry) :depth 1) (surd-do surd-separate ,label)) '(skip))))

(defun surd-align-equivalences ()
  "A TCC has = where the checks have IFF. PVS's rule IFF prints its formula, which takes minutes for a large one."
  (if (some #'(lambda (form) (surd-large? (formula form))) (select-seq (surd-forms) '("goal")))
      '(then (lemma "surd_iff") (replace -1) (delete -1) (beta))
      '(iff "goal")))

(defun surd-split-goal ()
  (let ((goal (find-if #'(lambda (one) (and (plusp (car one)) (conjunction? (cdr one)) (surd-labelled? (car one) '("goal"))))
                       (surd-numbered))))
    (if goal
        `(then (split ,(car goal) 1) (surd-do surd-align-equivalences) (surd-do surd-split-goal))
        '(skip))))

(defun surd-subject (formula)
  "The term that a comparison is about."
  (cond ((negation? formula) (surd-subject (args1 formula)))
        ((and (infix-application? formula) (tuple-expr? (argument formula))) (args1 formula))
        (t formula)))

(defun surd-by-its-check ()
  "Most goals are one of the checks as it stands, or a weaker sign than it has."
  (let* ((goal (select-seq (surd-forms) '("goal")))
         (subject (when goal (surd-subject (formula (car goal))))))
    (if subject
        `(then (delete ,@(loop for (place . formula) in (surd-numbered)
                               when (and (surd-labelled? place '("checks"))
                                         (not (tc-eq (surd-subject (surd-conclusion formula)) subject)))
                                 collect place))
               ,@(when (compatible? (type subject) *number*) (list (surd-instance "surd_weaker_sign" (list subject))))
               (prop))
        '(skip))))

(defun surd-about-function? (claim)
  (and (application? claim) (name-expr? (argument claim)) (funtype? (find-supertype (type (argument claim))))))

(defun surd-judged ()
  "The goal is that a function has a subtype. PVS does not always apply the judgement that its theory has for that."
  (let* ((claim (surd-formula "goal"))
         (*surd-theory* (module-instance (argument claim))))
    `(first-proof ,@(loop for decl in (all-decls (module (declaration (argument claim))))
                          when (and (tcc? decl) (tc-eq (surd-tcc-statement decl) claim)) collect (surd-cite decl nil t))
                  (skip))))

(defun surd-from-checks (lemma twins)
  (if (surd-about-function? (surd-conclusion (surd-formula 1)))
      '(then (label "goal" 1) (surd-do surd-open-tcc) (surd-do surd-judged))
      (surd-from-types-and-checks lemma twins)))

(defun surd-from-types-and-checks (lemma twins)
  "A TCC about the types in the function's heading needs no checks, and may lack a parameter that has no witness."
  (let* ((present (mapcar #'surd-skolem-name (surd-binders (surd-formula 1))))
         (variables (when lemma (surd-variables lemma)))
         (lets (loop for name in (reverse present)
                     unless (find name variables :key #'surd-skolem-name :test #'string=) collect name))
         (by-types `(surd-do surd-tcc-goal ,present ,twins)))
    `(then (stop-rewrite) (label "goal" 1) (surd-do surd-open-tcc) (unlabel -) (flatten -) (surd-do surd-inline-lets ,lets)
           ,(if (and lemma (loop for variable in variables
                                 never (and (possibly-empty-type? (type variable))
                                            (not (member (surd-skolem-name variable) present :test #'string=)))))
                `(branch (surd-do surd-add-checks ,lemma ,present)
                         ((then (label "checks" -1) ,(surd-totalize twins) (surd-do surd-expand-head "checks") (beta)
                                (surd-do surd-separate "checks") (surd-do surd-align-equivalences) (surd-do surd-split-goal)
                                (first-proof (surd-do surd-by-its-check)
                                             (then (surd-do surd-select "checks") (flatten "goal") ,by-types)))
                          ,by-types))
                by-types))))

(defun surd-add-checks (lemma present)
  (surd-instance lemma (surd-witnesses (surd-variables lemma) present)))

(defstep elim-sqrt (&optional (fnums *) by twins)
  (if by
      (surd-do surd-from-checks by twins)
      (if (fboundp 'elim-formulas)
          (surd-do elim-formulas fnums)
          (skip-msg "Put surd's folder pvs on PVS_LIBRARY_PATH as surd, and import surd@surd_tactics." t)))
  "Replaces each formula of FNUMS by an equivalent one without square roots and quotients, and hides the old one.
It looks through connectives, LET, IF, sq and powers with a numeral exponent, and skolemizes a leading quantifier. Any
other subterm is an atom. That a radicand is not negative, or a divisor not 0, becomes a subgoal if neither the
sequent nor the types say so. The theory must import surd@surd_tactics. For example,

  (elim-sqrt)       works on every formula,
  (elim-sqrt -1)    on the first antecedent,
  (elim-sqrt (1 2)) on the first two consequents.

With BY, it proves a TCC of a transformed function from the recorded elimination. BY is the lemma that holds its
checks, and TWINS are the lemmas about the partial functions that it mentions."
  "Eliminating square roots and divisions")

(defun surd-inherited ()
  "The parameters that are copied from the source raise the TCCs that they raised there."
  (let ((goal (surd-formula 1)))
    (or (loop for (theory . nil) in (all-usings (current-theory))
              for same = (find-if #'(lambda (decl) (and (tcc? decl) (tc-eq (definition decl) goal)))
                                  (all-decls theory))
              when same return `(lemma ,(format nil "~a.~a" (id theory) (id same))))
        (surd-from-checks nil nil))))

(defstep surd-tcc ()
  (surd-do surd-inherited)
  "Proves a TCC that no transformation is behind." "Proving a TCC")
