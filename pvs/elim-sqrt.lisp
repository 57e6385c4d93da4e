;;; The proof that (elim-sqrt) runs. Lisp only proposes the new formula: PVS's own rules derive it from the lemmas of
;;; surd_tactics. pvs-strategies loads this file.

(in-package :pvs)

(dolist (file '("elim-signs.lisp" "elim-terms.lisp"))
  (load (merge-pathnames file *load-truename*)))

;;; ------------------------------------------------------------------------------------------------- the sequent

(defun elim-place (formula)
  "The number of FORMULA, which is negated if it is an antecedent."
  (car (gather-fnums (surd-forms) '* nil #'(lambda (form) (tc-eq (formula form) formula)))))

(defun elim-normal (formula)
  "A sequent holds no double negation."
  (if (and (negation? formula) (negation? (args1 formula))) (elim-normal (args1 (args1 formula))) formula))

(defun elim-on (formula command &rest arguments)
  (let ((place (elim-place formula))) (if place `(,command ,place ,@arguments) '(skip))))

(defun elim-label (label formula)
  (let ((place (elim-place formula))) (if place `(label ,label ,place :push? t) '(skip))))

(defun elim-places (&rest labels)
  (gather-fnums (surd-forms) '* nil #'(lambda (form) (intersection labels (label form) :test #'string=))))

(defun elim-keep (&rest labels) `(hide-all-but ,(apply #'elim-places labels)))

(defun elim-drop (label) `(delete ,@(elim-places label)))

(defun elim-instance (lemma terms)
  "PVS itself reads the terms, since each comparison gives their variables a new meaning."
  `(lemma ,lemma ,(loop for variable in (surd-variables lemma) for term in terms append (list (string (id variable)) term))))

(defun elim-settle () '(then (flatten) (assert) (ground)))

(defun elim-tcc ()
  "A TCC from restating a term. It is one of the side conditions, unless it is about an atom."
  `(then (surd-do elim-drop "surd_fact")
         (finalize (then (label "surd_guard" 1) (surd-do elim-keep "surd_guard" "surd_settled" "surd_open") (bddsimp)))
         (finalize ,(elim-settle))))

;;; ---------------------------------------------------------------------------------------------- one comparison

(defun elim-prove-identity (prepare)
  (if (implication? (surd-antecedent -1))
      `(spread (split -1 :depth 1) ((skip) (then ,@prepare (hide-all-but 1) (split 1) (assert :flush? t))))
      '(skip)))

(defun elim-use-rule (rule &rest prepare)
  `(then (quietly ,(elim-instance (car rule) (cdr rule))) (surd-do elim-prove-identity ,prepare)))

(defun elim-prove-general (fact)
  "bddsimp orders atoms as the sequent does. Its diagram stays small if each sign comes after those that decide it."
  (let ((problem (elim-fact-problem fact)))
    `(then (hide-all-but 1)
           (skolem 1 ,(mapcar #'(lambda (binding) (string (id binding))) (bindings (elim-fact-general fact))))
           (flatten-disjunct 1 :depth 1) (flatten -1)
           ,(elim-use-rule (list "surd_by_sides" (elim-rule-text (elim-fact-difference fact)) "surd_left" "surd_right")
                           '(replace -1 1) '(replace -2 1))
           ,@(mapcar #'elim-use-rule (reverse (elim-problem-rules problem)))
           ,@(when (elim-problem-evident problem)
               `((branch (case ,(format nil "TRUE~{ AND ~a~}" (mapcar #'elim-formula-text (elim-problem-evident problem))))
                         ((skip) (then (hide-all-but 1) (split 1) (assert :flush? t))))))
           (bddsimp))))

(defun elim-prove-premise ()
  "The premises are instances of a lemma or of reflexivity, up to how numerals and powers are written."
  (let* ((goal (surd-formula 1))
         (lemma (cond ((surd-calls? goal '|surd_is_root|) "surd_root_is")
                      ((surd-calls? goal '|surd_is_quotient|) "surd_quotient_is")))
         (match '(then (expand "sq") (expand "^") (repeat (expand "expt")) (assert :flush? t))))
    (if lemma
        `(branch ,(elim-instance lemma (arguments (args1 goal))) ((then (hide-all-but (-1 1)) ,match) (surd-do elim-tcc)))
        `(then (hide-all-but 1) ,match))))

(defun elim-prove-premises (next)
  (if (and (negation? (formula (car (surd-forms)))) (implication? (surd-antecedent -1)))
      `(branch (split -1) (,next (surd-do elim-prove-premise)))
      next))

(defun elim-derive (fact next)
  "Adds the equivalence of a comparison and its result, and then runs the command NEXT."
  `(branch (quietly (case ,(elim-fact-general fact)))
           ((then (label "surd_fact" -1)
                  (branch (instantiate -1 ,(elim-fact-terms fact)) ((surd-do elim-prove-premises ,next) (surd-do elim-tcc))))
            (surd-do elim-prove-general ,fact)
            (assert))))

;;; ------------------------------------------------------------------------------------------------- one formula

(defun elim-conclude (&rest steps)
  `(then (surd-do elim-keep "surd_fact" "surd_guard") ,@steps (expand "/=" :assert? none) (bddsimp) (assert)))

(defun elim-prove-guarded (fact)
  `(then (surd-do elim-drop "surd_fact") (label "surd_guard" 1) (flatten-disjunct 1 :depth 1)
         ,(elim-derive fact (elim-conclude))))

(defun elim-prove-equivalence (plan facts)
  "A comparison may have no meaning outside its guards, so one that has some is derived in a subgoal of its own."
  (let ((next `(surd-do elim-prove-equivalence ,plan ,(cdr facts))))
    (cond ((null facts) (if (elim-plan-lifts? plan) (elim-conclude '(repeat (lift-if))) (elim-conclude)))
          ((implication? (elim-fact-statement (car facts)))
           `(branch (quietly (case ,(elim-fact-statement (car facts))))
                    ((then (label "surd_fact" -1) ,next) (surd-do elim-prove-guarded ,(car facts)) (surd-do elim-tcc))))
          (t (elim-derive (car facts) next)))))

(defun elim-replace (form result plan later)
  "Puts RESULT in the place of the formula FORM, and goes on with the formulas LATER."
  (let* ((old (formula form))
         (new (if (negation? old) (negate result) result))
         (keep `(then (surd-do elim-on ,old hide)
                      ,@(loop for label in (label form) collect `(surd-do elim-label ,(string label) ,new))
                      (surd-do elim-finish ,later)))
         (prove `(then (surd-do elim-label "surd_fact" ,old) (surd-do elim-label "surd_fact" ,(negate new))
                       (surd-do elim-prove-equivalence ,plan ,(elim-plan-facts plan)))))
    `(branch (quietly (case ,result)) (,@(if (negation? old) (list keep prove) (list prove keep)) (surd-do elim-tcc)))))

(defun elim-finish (later)
  "A side condition that the rest of the sequent does not give stays, since the new formula no longer implies it."
  (let ((open (mapcar #'formula (select-seq (surd-forms) (elim-places "surd_open")))))
    `(then (surd-do elim-drop "surd_settled") (surd-do elim-unlabel) (surd-do elim-each ,(append open later)))))

(defun elim-unlabel ()
  (let ((places (elim-places "surd_open"))) (if places `(unlabel ,places) '(skip))))

(defun elim-leave-condition (condition)
  "The types in the sequent may give the condition. If not, the user gets it without roots and quotients."
  (let ((operand (args1 (if (implication? condition) (args2 condition) condition))))
    `(then (finalize (then (flatten) (typepred! (,operand) :all? t :implicit? t) ,(elim-settle)))
           (surd-do elim-drop "surd_settled") (surd-do elim-unlabel)
           (surd-do elim-each (,condition)))))

(defun elim-conditions (old conditions next)
  "Adds each condition to the left, and then runs the command NEXT."
  (if (null conditions)
      next
      (let ((condition (car conditions)) (rest `(surd-do elim-conditions ,old ,(cdr conditions) ,next)))
        `(try (apply (branch (case ,condition)
                             ((label "surd_settled" -1) (then (surd-do elim-on ,old hide) ,(elim-settle) (fail)))))
              ,rest
              (branch (case ,condition)
                      ((then (label "surd_open" -1) ,rest) (surd-do elim-leave-condition ,condition) (surd-do elim-tcc)))))))

(defun elim-at (place later)
  (let* ((form (car (select-seq (surd-forms) (list place))))
         (old (formula form))
         (plan (make-elim-plan))
         (result (elim-normal (elim-plan-formula plan (if (negation? old) (args1 old) old) (list *true*)))))
    (if (elim-plan-facts plan)
        (elim-conditions old (reverse (elim-plan-conditions plan)) (elim-replace form result plan later))
        (elim-each later))))

;;; ---------------------------------------------------------------------------------------------- many formulas

(defun elim-skolem-body (formula)
  (cond ((forall-expr? formula) (expression formula))
        ((and (negation? formula) (exists-expr? (args1 formula))) (negate (expression (args1 formula))))))

(defun elim-wanted? (formula)
  (let ((body (elim-skolem-body formula))) (if body (elim-wanted? body) (elim-work? (beta-reduce formula)))))

(defun elim-each (formulas)
  (let ((place (and formulas (elim-place (car formulas)))))
    (cond ((null formulas) '(skip))
          ((not (and place (elim-wanted? (car formulas)))) (elim-each (cdr formulas)))
          (t (let ((others (remove (car formulas) (mapcar #'formula (surd-forms)) :test #'tc-eq)))
               `(try ,(if (elim-skolem-body (car formulas)) `(skolem! ,place) `(beta ,place))
                     (surd-do elim-again ,others ,(cdr formulas))
                     (surd-do elim-at ,place ,(cdr formulas))))))))

(defun elim-again (others later)
  "Opening a formula may move it to the other side, so it is found as the one that is not among the OTHERS."
  (elim-each (append (set-difference (mapcar #'formula (surd-forms)) others :test #'tc-eq) later)))

(defun elim-formulas (fnums)
  (let ((formulas (remove-if-not #'elim-wanted? (mapcar #'formula (select-seq (surd-forms) fnums)))))
    (cond ((null formulas) '(skip-msg "There is no square root or quotient to eliminate."))
          ((not (find '|surd_tactics| (all-usings (current-theory)) :key #'(lambda (entry) (id (car entry)))))
           '(skip-msg "elim-sqrt needs IMPORTING surd@surd_tactics." t))
          (t (elim-each formulas)))))
