;;; The proofs of the lemmas of a certificate.

(in-package :pvs)

(defun surd-rewrite-variables ()
  (let ((equation (find-if #'(lambda (entry)
                               (and (minusp (car entry)) (or (equation? (cdr entry)) (iff? (cdr entry)))
                                    (name-expr? (args1 (cdr entry))) (name-expr? (args2 (cdr entry)))))
                           (surd-numbered))))
    (if equation
        `(then (try (replace ,(car equation) :hide? t) (skip) (delete ,(car equation))) (surd-do surd-rewrite-variables))
        '(skip))))

(defun surd-hypotheses ()
  "Moves each hypothesis of formula 1 to the left, whole."
  (let ((goal (find-if #'(lambda (entry) (plusp (car entry))) (surd-numbered))))
    (if (and goal (implication? (cdr goal)))
        '(then (flatten-disjunct 1 :depth 1) (surd-do surd-hypotheses))
        '(skip))))

(defstep surd-substitute ()
  (then (surd-do surd-intro) (surd-do surd-hypotheses) (surd-do surd-rewrite-variables) (surd-do surd-close))
  "Proves a lemma of the rule substitute." "Replacing equals by equals")

(defun surd-split-booleans ()
  (let ((names (loop for binding in (bindings (surd-formula 1))
                     when (tc-eq (find-supertype (type binding)) *boolean*) collect (surd-skolem-name binding))))
    `(then (surd-do surd-intro)
           ,@(loop for name in names
                   collect `(branch (case ,name) ((replace -1 :hide? t) (replace 1 :hide? t))))
           (beta) (surd-do surd-close))))

(defstep surd-cases ()
  (surd-do surd-split-booleans)
  "Proves a lemma of the rule cases." "Trying each truth value")

(defstep surd-tuple ()
  (then (surd-do surd-intro) (surd-do surd-hypotheses) (apply-extensionality 1 :hide? t) (surd-do surd-close))
  "Proves a lemma of the rule tuple." "Comparing parts")

(defun surd-combine (factors)
  "The goal is hypotheses IMPLIES left = right. Takes a multiple of each equation from the left side."
  (let* ((parts (loop for tail = (surd-formula 1) then (args2 tail)
                      collect (if (implication? tail) (args1 tail) tail) while (implication? tail)))
         (divisor (when (> (length parts) (1+ (length factors))) (args1 (nth (length factors) parts))))
         (goal (car (last parts)))
         (left (if divisor (surd-apply '* divisor (args1 goal)) (args1 goal)))
         (right (if divisor (surd-apply '* divisor (args2 goal)) (args2 goal)))
         (lemmas (when divisor (list (surd-instance "surd_cancel" (list divisor (args1 goal) (args2 goal)))))))
    (loop for text in factors for equation in parts
          for factor = (surd-term text)
          do (push (surd-instance "surd_combine" (list factor (args1 equation) (args2 equation) left right)) lemmas)
             (setq left (surd-apply '- left (surd-apply '* factor (surd-apply '- (args1 equation) (args2 equation))))))
    `(branch (case ,(make!-equation left right))
             ((then ,@lemmas (surd-do surd-close)) (then (hide-all-but 1) (assert)) (assert)))))

(defun surd-apply (operator left right)
  (if (eq operator '*) (make!-times left right) (make!-difference left right)))

(defstep surd-identity (factors)
  (then (surd-do surd-intro) (surd-do surd-combine factors))
  "Proves a lemma of the rule identity, given a factor for each of its equations." "Adding up equations")

(defun surd-expand-power ()
  (let* ((goal (surd-formula 1))
         (exponent #'(lambda (term) (if (surd-calls? term '^) (args2 term) "1"))))
    (if (surd-calls? (args2 goal) '*)
        `(then ,(surd-instance "surd_power" (list (args1 (args1 goal)) (funcall exponent (args1 (args2 goal)))
                                                  (funcall exponent (args2 (args2 goal))) (args2 (args1 goal))))
               (lemma "expt_x1" ("x" ,(args1 (args1 goal)))) (try (replace -1 :hide? t) (skip) (delete -1)) (assert))
        '(grind))))

(defstep surd-power ()
  (then (surd-do surd-intro) (surd-do surd-expand-power))
  "Proves a lemma of the rule power." "Splitting a power")

(defun surd-sign-facts ()
  (let* ((goal (surd-formula 1))
         (products (surd-subterms goal #'(lambda (term) (surd-calls? term '*))))
         (signs (surd-subterms goal #'(lambda (term) (surd-calls? term '|surd_sign|)))))
    `(then ,@(loop for product in products collect (surd-instance "surd_product_cases" (arguments product)))
           ,@(loop for sign in signs collect (surd-instance "surd_sign_cases" (arguments sign)))
           ,@(loop for product in products for place from 2
                   collect `(name-replace ,(format nil "n!~a" place) ,product))
           (ground))))

(defstep surd-signs ()
  (then (surd-do surd-intro) (surd-do surd-sign-facts))
  "Proves a lemma of the rules sign and order." "Trying each sign")

(defun surd-stack-instance (roots)
  (let ((stack (args2 (loop for tail = (surd-formula 1) then (args2 tail) while (implication? tail) finally (return tail)))))
    `(then (lemma "surd_stack_correct" ("qs" ,(args1 stack) "ss" ,roots "x" ,(args2 stack)))
           (repeat (expand "surd_roots" -1)) (repeat (expand "surd_value" -1)) (expand "surd_base" -1)
           (flatten) (split -1) (assert))))

(defstep surd-stack (roots)
  (then (surd-do surd-intro) (surd-do surd-stack-instance roots))
  "Proves a lemma of the rule stack, given the list of its roots." "Applying the stacked form")

(defun surd-expand (name place)
  "Unfolds the first occurrence of a function, without any arithmetic."
  `(expand ,(string (id (surd-name name))) ,place 1 :assert? none))

(defstep surd-unfold (callee)
  (then (surd-do surd-intro) (surd-do surd-expand callee 1) (beta) (surd-do surd-close))
  "Proves that a call of CALLEE is its body." "Unfolding")

(defstep surd-notation ()
  (surd-do identity (then (surd-do surd-intro) (first-proof (then (ground) (decompose-equality) (ground))
                                                            (then (ground) (apply-extensionality :hide? t) (ground))
                                                            (grind))))
  "Proves what an equation of records, a WITH or a recognizer means, part by part." "Comparing parts")
