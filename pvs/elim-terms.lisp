;;; Reads a PVS formula for (elim-sqrt), and plans its elimination: the new formula, the side conditions, and one
;;; equivalence for each comparison.

(in-package :pvs)

;;; ------------------------------------------------------------------------------------------------------- terms

(defun elim-operator (term)
  "The name of the operation at the top of TERM, if it is the real one and not another of that name."
  (when (and (application? term) (name-expr? (operator term)))
    (let ((id (id (operator term))))
      (when (member id (case (id (module (declaration (operator term))))
                         (|number_fields| '(+ - * /)) (|reals| '(< <= > >=)) (|equalities| '(=)) (|notequal| '(/=))
                         (|exponentiation| '(^ |expt|)) (|sqrt| '(|sqrt|)) (|sq| '(|sq|))))
        id))))

(defun elim-has-type? (term name)
  (let ((type (if (string= name "real") *real* (pc-typecheck (pc-parse name 'type-expr)))))
    (some #'(lambda (known) (subtype-of? known type)) (judgement-types+ term))))

(defun elim-number (term)
  "The value of TERM if it is made of numerals alone."
  (cond ((rational-expr? term) (number term))
        ((member (elim-operator term) '(+ - * /))
         (let ((parts (mapcar #'elim-number (arguments term))))
           (when (and (every #'identity parts) (not (and (eq (elim-operator term) '/) (zerop (second parts)))))
             (apply (elim-operator term) parts))))))

(defun elim-exponent (term)
  (case (elim-operator term)
    (|sq| 2)
    ((^ |expt|) (let ((n (elim-number (args2 term)))) (when (typep n '(integer 0)) n)))))

(defun elim-operands (term)
  "The subterms that the elimination looks at in an arithmetic term."
  (cond ((elim-exponent term) (list (args1 term)))
        ((member (elim-operator term) '(+ - * / |sqrt|)) (arguments term))))

(defun elim-real? (term)
  (cond ((branch? term) (and (elim-real? (then-part term)) (elim-real? (else-part term))))
        ((elim-operands term) (every #'elim-real? (elim-operands term)))
        (t (elim-has-type? term "real"))))

(defun elim-comparison? (term)
  (and (member (elim-operator term) '(< <= > >= = /=)) (tuple-expr? (argument term)) (every #'elim-real? (arguments term))))

(defun elim-connective? (term)
  (or (negation? term) (conjunction? term) (disjunction? term) (implication? term) (iff-or-boolean-equation? term)))

(defun elim-work? (term)
  "Whether a formula or term has a root or quotient outside its atoms."
  (cond ((elim-number term) nil)
        ((member (elim-operator term) '(/ |sqrt|)) t)
        ((or (branch? term) (elim-connective? term) (elim-comparison? term)) (some #'elim-work? (arguments term)))
        (t (some #'elim-work? (elim-operands term)))))

(defun elim-intern (problem term &rest operands)
  (unless (find term (elim-problem-variables problem) :key #'elim-unknown-expression :test #'tc-eq)
    (push (make-elim-unknown :index (length (elim-problem-variables problem)) :expression term :operands operands
                             :type (or (unless operands (find term '("posreal" "nnreal") :test #'elim-has-type?)) "real"))
          (elim-problem-variables problem)))
  (let ((index (elim-unknown-index (find term (elim-problem-variables problem) :key #'elim-unknown-expression :test #'tc-eq))))
    (make-elim-term :text (elim-name index) :poly (elim-variable index))))

(defun elim-literal (c) (make-elim-term :text (elim-text (elim-constant c)) :poly (elim-constant c)))

(defun elim-combine (operator a &optional b)
  (let ((p (elim-term-poly a)) (q (when b (elim-term-poly b))))
    (make-elim-term :text (if b
                              (format nil "(~a ~a ~a)" (elim-term-text a) operator (elim-term-text b))
                              (format nil "(~a~a)" operator (elim-term-text a)))
                    :poly (ecase operator
                            (+ (elim-add p q))
                            (- (if b (elim-subtract p q) (elim-scale p -1)))
                            (* (elim-multiply p q))
                            (/ (elim-scale p (/ (cdar q))))))))

(defun elim-read (problem term)
  "A power of a plain term stays an atom: it keeps its type, and grind expands it."
  (let ((operator (elim-operator term)) (exponent (elim-exponent term)))
    (flet ((operands () (loop for part in (elim-operands term) collect (elim-read problem part))))
      (cond ((elim-number term) (elim-literal (elim-number term)))
            ((and exponent (elim-work? term))
             (let ((factors (make-list exponent :initial-element (car (operands)))))
               (if factors (reduce #'(lambda (a b) (elim-combine '* a b)) factors) (elim-literal 1))))
            ((eq operator '|sqrt|) (apply #'elim-intern problem term (operands)))
            ((eq operator '/)
             (destructuring-bind (n d) (operands)
               (cond ((null (elim-term-poly d)) (elim-intern problem term))
                     ((elim-number (args2 term)) (elim-combine '/ n d))
                     (t (elim-intern problem term n d)))))
            ((member operator '(+ - *)) (apply #'elim-combine operator (operands)))
            (t (elim-intern problem term))))))

;;; -------------------------------------------------------------------------------------------------------- plan

(defstruct elim-plan
  conditions ; latest first
  facts      ; latest first
  lifts?)    ; an IF was taken out of a term

(defstruct elim-fact
  statement ; guards IMPLIES (comparison IFF result)
  general   ; the same about real variables, from what defines the roots and quotients among them
  terms     ; for those variables
  difference ; of the two sides
  problem)

(defun elim-guarded (guards formula)
  (make!-implication (make!-conjunction* (reverse guards)) formula))

(defun elim-iff (a b)
  "Unlike make!-iff, it keeps its shape when B is TRUE or FALSE."
  (make-instance 'infix-iff :operator (iff-operator) :argument (make!-arg-tuple-expr a b) :type *boolean*))

(defun elim-typecheck (text)
  "The rule that gets the formula raises its TCCs. PVS prints what it checks, in case of an error, which is slow in full."
  (let ((*generate-tccs* 'none) (*pp-print-depth* 1)) (pc-typecheck (pc-parse text 'expr) :expected *boolean*)))

(defun elim-instantiate (formula bindings terms) (substit formula (pairlis bindings terms)))

(defun elim-condition (term)
  "What the type of a root or quotient demands of its operand, unless the operand's own type says so."
  (destructuring-bind (operand type relation)
      (if (eq (elim-operator term) '/) (list (args2 term) "nzreal" '/=) (list (args1 term) "nnreal" '>=))
    (unless (elim-has-type? operand type)
      (let ((pattern (elim-typecheck (format nil "FORALL (x : real) : x ~a 0" relation))))
        (elim-instantiate (expression pattern) (bindings pattern) (list operand))))))

(defun elim-general (problem relation left right result)
  (let ((variables (reverse (elim-problem-variables problem))))
    (elim-typecheck
     (format nil "FORALL (surd_left, surd_right : real~{, ~a : ~a~}) : surd_left = ~a AND surd_right = ~a~{ AND ~a~} ~
                  IMPLIES (~a IFF ~a)"
             (loop for v in variables collect (elim-name (elim-unknown-index v)) collect (elim-unknown-type v))
             (elim-term-text left) (elim-term-text right)
             (loop for v in variables for index = (elim-unknown-index v) for operands = (elim-unknown-operands v)
                   when operands collect (format nil "surd_is_~:[root~;quotient~](~a~{, ~a~})"
                                                 (cdr operands) (elim-name index) (mapcar #'elim-term-text operands)))
             (elim-formula-text (list relation "surd_left" "surd_right")) (elim-formula-text result)))))

(defun elim-plan-comparison (plan comparison guards)
  (let* ((problem (make-elim-problem))
         (relation (elim-operator comparison))
         (left (elim-read problem (args1 comparison)))
         (right (elim-read problem (args2 comparison)))
         (difference (elim-subtract (elim-term-poly left) (elim-term-poly right)))
         (general (elim-general problem relation left right (elim-compare problem relation difference)))
         (variables (reverse (elim-problem-variables problem)))
         (terms (append (arguments comparison) (mapcar #'elim-unknown-expression variables)))
         (result (elim-instantiate (args2 (args2 (expression general))) (bindings general) terms)))
    (loop for v in variables
          for condition = (and (elim-unknown-operands v) (elim-condition (elim-unknown-expression v)))
          when condition do (pushnew (elim-guarded guards condition) (elim-plan-conditions plan) :test #'tc-eq))
    (push (make-elim-fact :statement (elim-guarded guards (elim-iff comparison result))
                          :general general :terms terms :difference difference :problem problem)
          (elim-plan-facts plan))
    result))

(defun elim-first-if (term)
  (if (branch? term) (when (elim-work? term) term) (some #'elim-first-if (elim-operands term))))

(defun elim-plan-if (plan test yes no guards)
  "A test that comes again, as it does from a LET, has only one side left."
  (let ((test (elim-plan-formula plan test guards)))
    (cond ((member test guards :test #'tc-eq) (elim-plan-formula plan yes guards))
          ((member (make!-negation test) guards :test #'tc-eq) (elim-plan-formula plan no guards))
          (t (make!-if-expr test (elim-plan-formula plan yes (cons test guards))
                            (elim-plan-formula plan no (cons (make!-negation test) guards)))))))

(defun elim-plan-lift (plan comparison choice guards)
  (setf (elim-plan-lifts? plan) t)
  (flet ((with (part) (gensubst comparison (constantly part) #'(lambda (term) (and (expr? term) (tc-eq term choice))))))
    (elim-plan-if plan (condition choice) (with (then-part choice)) (with (else-part choice)) guards)))

(defun elim-plan-formula (plan formula guards)
  "FORMULA without roots and quotients. GUARDS hold where it is evaluated, and TRUE is one of them."
  (cond ((not (elim-work? formula)) formula)
        ((tc-eq (make!-conjunction* guards) *false*) *false*)
        ((branch? formula) (elim-plan-if plan (condition formula) (then-part formula) (else-part formula) guards))
        ((negation? formula) (make!-negation (elim-plan-formula plan (args1 formula) guards)))
        ((elim-connective? formula)
         (let ((left (elim-plan-formula plan (args1 formula) guards)))
           (flet ((right (&rest more) (elim-plan-formula plan (args2 formula) (append more guards))))
             (cond ((conjunction? formula) (make!-conjunction left (right left)))
                   ((implication? formula) (make!-implication left (right left)))
                   ((disjunction? formula) (make!-disjunction left (right (make!-negation left))))
                   (t (make!-iff left (right)))))))
        (t (let ((choice (some #'elim-first-if (arguments formula))))
             (if choice (elim-plan-lift plan formula choice guards) (elim-plan-comparison plan formula guards))))))
