;;; The algebra behind (elim-sqrt): the sign of a polynomial in roots and quotients as a formula without them, and the
;;; rules of surd_tactics that say so. It works on numbered variables and on text, and knows nothing of sequents.

(in-package :pvs)

;;; ------------------------------------------------------------------------------------------------- polynomials
;;; A monomial lists its variables, highest first and as often as they occur. A polynomial is a list of
;;; (monomial . rational) in falling lexicographic order.

(defun elim-before? (m n)
  (cond ((null m) nil) ((null n) t) ((= (car m) (car n)) (elim-before? (cdr m) (cdr n))) (t (> (car m) (car n)))))

(defun elim-constant (c) (unless (zerop c) (list (cons nil c))))

(defun elim-variable (index) (list (cons (list index) 1)))

(defun elim-add (p q)
  (let (sum)
    (loop while (and p q)
          do (cond ((elim-before? (caar p) (caar q)) (push (pop p) sum))
                   ((elim-before? (caar q) (caar p)) (push (pop q) sum))
                   (t (let ((m (caar p)) (c (+ (cdr (pop p)) (cdr (pop q)))))
                        (unless (zerop c) (push (cons m c) sum))))))
    (nreconc sum (or p q))))

(defun elim-scale (p c &optional m)
  (loop for (n . d) in p collect (cons (merge 'list (copy-list m) (copy-list n) #'>) (* c d))))

(defun elim-subtract (p q) (elim-add p (elim-scale q -1)))

(defun elim-multiply (p q)
  (reduce #'elim-add (loop for (m . c) in p collect (elim-scale q c m)) :initial-value nil))

(defun elim-divide (p divisor)
  "The remainder and the quotient. No term of the remainder is a multiple of the divisor's first."
  (destructuring-bind (lead . c) (car divisor)
    (let (remainder quotient)
      (loop while p
            do (let ((m (reduce #'(lambda (rest index) (remove index rest :count 1)) lead :initial-value (caar p)))
                     (factor (/ (cdar p) c)))
                 (cond ((= (+ (length m) (length lead)) (length (caar p)))
                        (push (cons m factor) quotient)
                        (setq p (elim-add p (elim-scale divisor (- factor) m))))
                       (t (push (pop p) remainder)))))
      (values (nreverse remainder) (nreverse quotient)))))

(defun elim-mentions? (p index) (some #'(lambda (term) (member index (car term))) p))

(defun elim-name (index) (format nil "surd_~a" index))

(defun elim-text (p)
  (if p
      (format nil "~{~{~a~^ * ~}~^ + ~}"
              (loop for (m . c) in p
                    collect (append (unless (and m (= c 1)) (list (format nil (if (typep c '(integer 0)) "~a" "(~a)") c)))
                                    (mapcar #'elim-name (reverse m)))))
      "0"))

(defun elim-sides (p)
  "(c a b) such that P is c * (a - b), where c is a positive number and a and b have coprime natural coefficients."
  (let ((c (/ (reduce #'gcd p :key #'(lambda (term) (numerator (cdr term))) :initial-value 0)
              (reduce #'lcm p :key #'(lambda (term) (denominator (cdr term)))))))
    (list (elim-constant c)
          (elim-scale (remove-if #'minusp p :key #'cdr) (/ c))
          (elim-scale (remove-if #'plusp p :key #'cdr) (/ -1 c)))))

(defun elim-rule-text (p)
  "Rules write a polynomial by its sides, so that comparing those takes no ring identity."
  (if (caar p) (format nil "~{~a * ((~a) - (~a))~}" (mapcar #'elim-text (elim-sides p))) (elim-text p)))

;;; ---------------------------------------------------------------------------------------------------- formulas
;;; formula = t | nil | (AND formula formula) | (OR formula formula) | (relation text text)

(defun elim-and (f g) (cond ((eq f t) g) ((eq g t) f) ((and f g) (list 'and f g))))

(defun elim-or (f g) (cond ((null f) g) ((null g) f) ((or (eq f t) (eq g t))) (t (list 'or f g))))

(defun elim-not (f)
  (if (atom f)
      (not f)
      (cons (ecase (car f) (and 'or) (or 'and) (> '<=) (<= '>) (< '>=) (>= '<) (= '/=) (/= '=))
            (if (stringp (cadr f)) (cdr f) (mapcar #'elim-not (cdr f))))))

(defun elim-formula-text (f &optional outer)
  (cond ((atom f) (if f "TRUE" "FALSE"))
        ((eq (car f) 'not) (format nil "NOT ~a" (elim-formula-text (cadr f))))
        ((eq (car f) '/=) (format nil "NOT ~a = ~a" (cadr f) (caddr f))) ; PVS tells the instances of /= apart.
        ((stringp (cadr f)) (format nil "~a ~a ~a" (cadr f) (car f) (caddr f)))
        (t (format nil (if (member outer (list nil (car f))) "~a ~a ~a" "(~a ~a ~a)")
                   (elim-formula-text (cadr f) (car f)) (car f) (elim-formula-text (caddr f) (car f))))))

;;; ------------------------------------------------------------------------------------------------------- signs

(defstruct elim-term
  text   ; as the user wrote it, over the variables
  poly)

(defstruct elim-unknown
  index
  expression
  operands ; A root has one, a quotient two, an atom none.
  type)    ; "real", or for an atom "nnreal" or "posreal"

(defstruct elim-problem
  variables ; latest first
  (known (make-hash-table :test #'equal))
  evident   ; comparisons that numerals and types decide
  rules)    ; each (lemma text ...)

(defstruct (elim-sign (:constructor elim-sign (positive negative zero))) positive negative zero)

(defun elim-cite (problem lemma &rest terms)
  (push (cons lemma (loop for term in terms
                          collect (typecase term (string term) (elim-term (elim-term-text term)) (t (elim-rule-text term)))))
        (elim-problem-rules problem)))

(defun elim-outermost (problem x)
  "The root or quotient to remove first from the polynomial X, if it has one."
  (find-if #'(lambda (v) (and (elim-unknown-operands v) (elim-mentions? x (elim-unknown-index v))))
           (elim-problem-variables problem)))

(defun elim-sign-of (problem x)
  "When the polynomial X is positive, negative and 0."
  (let ((known (elim-problem-known problem)) (key (elim-text x)))
    (or (gethash key known)
        (setf (gethash key known)
              (let ((outer (elim-outermost problem x)))
                (cond (outer (apply (if (cdr (elim-unknown-operands outer)) #'elim-quotient-sign #'elim-root-sign)
                                    problem x (elim-unknown-index outer) (elim-unknown-operands outer)))
                      ((caar x) (elim-plain-sign problem x))
                      (t (elim-number-sign problem x))))))))

(defun elim-evident (problem comparison truth)
  (push (if truth comparison (list 'not comparison)) (elim-problem-evident problem))
  truth)

(defun elim-number-sign (problem x)
  (apply #'elim-sign (loop for relation in '(> < =)
                           collect (elim-evident problem (list relation (elim-text x) "0")
                                                 (funcall relation (if x (cdar x) 0) 0)))))

(defun elim-typed-sign (problem x)
  "Whether the types say that X, whose coefficients are positive, is :positive or :nonnegative."
  (flet ((typed? (term &rest types)
           (loop for index in (car term)
                 always (member (elim-unknown-type (find index (elim-problem-variables problem) :key #'elim-unknown-index))
                                types :test #'string=))))
    (when (every #'(lambda (term) (typed? term "nnreal" "posreal")) x)
      (if (some #'(lambda (term) (typed? term "posreal")) x) :positive :nonnegative))))

(defun elim-plain-sign (problem x)
  (destructuring-bind (c a b &aux (typed (unless (and a b) (elim-typed-sign problem (or a b))))) (elim-sides x)
    (apply #'elim-cite problem "surd_by_content" (mapcar #'elim-text (list c a b)))
    (apply #'elim-sign (loop for relation in '(> < =) for comparison = (list relation (elim-text a) (elim-text b))
                             collect (if (or (eq typed :positive) (and typed (eq relation (if a '< '>))))
                                         (elim-evident problem comparison (eq relation (if a '> '<)))
                                         comparison)))))

(defun elim-pick (first second d)
  "A sum has a sign if both of its terms have, or if the one with the larger square has."
  (cond ((eq first t) (elim-or second (elim-sign-positive d)))
        ((eq second t) (elim-or first (elim-sign-negative d)))
        (t (elim-or (elim-and first (elim-or second (elim-sign-positive d))) (elim-and second (elim-sign-negative d))))))

(defun elim-sum-sign (p r d)
  (flet ((differ (side) (elim-not (elim-and (funcall side p) (funcall side r)))))
    (elim-sign (elim-pick (elim-sign-positive p) (elim-sign-positive r) d)
               (elim-pick (elim-sign-negative p) (elim-sign-negative r) d)
               (elim-and (elim-sign-zero d) (elim-and (differ #'elim-sign-positive) (differ #'elim-sign-negative))))))

(defun elim-agree? (p r)
  (loop for side in (list #'elim-sign-positive #'elim-sign-negative)
        thereis (and (eq (funcall side p) t) (eq (funcall side r) t))))

(defun elim-multiple-sign (p q)
  (elim-sign (elim-and (elim-sign-positive p) (elim-sign-positive q))
             (elim-and (elim-sign-negative p) (elim-sign-positive q))
             (elim-or (elim-sign-zero p) (elim-sign-zero q))))

(defconstant +elim-longest+ 16 "The most terms of a last difference of squares that is multiplied out.")

(defun elim-squares (problem p radicand r)
  "The text of p * p * q - r * r, and its sign as a comparison of the two products."
  (let* ((a (format nil "(~a) * (~:*~a) * ~a" (elim-rule-text p) (elim-term-text radicand)))
         (b (format nil "(~a) * (~:*~a)" (elim-rule-text r)))
         (d (format nil "~a - ~a" a b)))
    (values d #'(lambda ()
                  (elim-cite problem "surd_by_sides" d a b)
                  (elim-cite problem "surd_by_content" "1" a b)
                  (elim-sign (list '> a b) (list '< a b) (list '= a b))))))

(defun elim-root-sign (problem x index radicand)
  (let ((s (elim-variable index)) (q (elim-term-poly radicand)))
    (multiple-value-bind (linear k) (elim-divide x (elim-subtract (elim-multiply s s) q))
      (multiple-value-bind (r p) (elim-divide linear s)
        (flet ((cite (lemma &rest terms) (apply #'elim-cite problem lemma (elim-name index) radicand x k terms))
               (sign (y) (elim-sign-of problem y)))
          (cond ((null p) (cite "surd_by_square" r) (sign r))
                ((null r) (cite "surd_by_multiple" p q) (elim-multiple-sign (sign p) (sign q)))
                (t (let ((d (elim-subtract (elim-multiply (elim-multiply p p) q) (elim-multiply r r))))
                     (multiple-value-bind (text sign-of-d)
                         (if (and (> (length d) +elim-longest+) (notany #'(lambda (y) (elim-outermost problem y)) (list p q r)))
                             (elim-squares problem p radicand r)
                             (values d #'(lambda () (sign d))))
                       (cite "surd_by_root" p r text)
                       (if (elim-agree? (sign p) (sign r))
                           (sign p)
                           (elim-sum-sign (sign p) (sign r) (funcall sign-of-d))))))))))))

(defun elim-ratio-sign (y d)
  (flet ((agree (with-positive with-negative)
           (elim-or (elim-and with-positive (elim-sign-positive d)) (elim-and with-negative (elim-sign-negative d)))))
    (elim-sign (agree (elim-sign-positive y) (elim-sign-negative y))
               (agree (elim-sign-negative y) (elim-sign-positive y))
               (elim-sign-zero y))))

(defun elim-quotient-sign (problem x index numerator divisor)
  "Multiplies by the divisor as seldom as will remove the quotient, but at most twice in one step."
  (let* ((d (elim-term-poly divisor))
         (equation (elim-subtract (elim-multiply (elim-variable index) d) (elim-term-poly numerator))))
    (loop for lemma in '("surd_by_division" "surd_by_divisor" "surd_by_divisor_twice")
          for times from 0
          for multiple = x then (elim-multiply multiple d)
          do (multiple-value-bind (y k) (elim-divide multiple equation)
               (when (or (= times 2) (not (elim-mentions? y index)))
                 (apply #'elim-cite problem lemma (elim-name index) numerator divisor x k y (when (= times 1) (list d)))
                 (return (if (= times 1)
                             (elim-ratio-sign (elim-sign-of problem y) (elim-sign-of problem d))
                             (elim-sign-of problem y))))))))

(defun elim-compare (problem relation x)
  "The formula that says that X is in RELATION to 0."
  (let ((sign (elim-sign-of problem x)))
    (ecase relation
      (> (elim-sign-positive sign)) (<= (elim-not (elim-sign-positive sign)))
      (< (elim-sign-negative sign)) (>= (elim-not (elim-sign-negative sign)))
      (= (elim-sign-zero sign)) (/= (elim-not (elim-sign-zero sign))))))
