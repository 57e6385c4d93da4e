;;; The replay of the steps of a certificate.

(in-package :pvs)

(defun surd-label (kind place) (format nil "~a~a" kind place))

(defun surd-hidden? (label)
  (find-if #'(lambda (form) (member label (label form) :test #'string=)) (hidden-s-forms (current-goal *ps*))))

(defun surd-reveal (steps)
  "A fact that PVS found to be TRUE is not there to reveal."
  (let ((present (remove-if-not #'surd-hidden? (loop for one in steps collect (surd-label "s" one)))))
    (if present `(reveal ,@present) '(skip))))

(defun surd-expand-names (names)
  "REPLACE would compare a number with each subterm by multiplying both out, so only a tuple's name goes that way."
  (loop for place in names for name = (format nil "n!~a" place) for label = (surd-label "n" place)
        collect `(try (expand ,name * :assert? none) (skip) (surd-do surd-replace-name ,label))))

(defun surd-spell-out (names) `(then ,@(surd-expand-names names) (beta)))

(defun surd-replace-name (label)
  (if (surd-hidden? label) `(then (reveal ,label) (replace ,label :dir rl) (delete ,label)) '(skip)))

(defun surd-justify (kind arguments)
  (destructuring-bind (&optional a b c d) arguments
    (ecase kind
      (lemma `(then (surd-do surd-reveal ,c) (surd-do surd-instance ,a ,b) ,(surd-spell-out d)))
      (from `(surd-do surd-reveal ,a))
      (given `(then (reveal "goal") ,(surd-spell-out a)))
      (part `(then (surd-do surd-reveal (,b)) ,(surd-spell-out c) ,(surd-expand a (surd-label "s" b))
                   (beta) (flatten ,(surd-label "s" b))))
      (unfold `(surd-do surd-unfold-own ,a ,b)))))

(defun surd-keep (label lines) `(then (label ,label *) (hide *) (surd-do surd-lines ,lines)))

(defun surd-abbreviate (lines place term &optional type)
  "PVS would infer too wide a type for a tuple, so its name comes from a quantifier."
  (let ((name (format nil "n!~a" place))
        (close '(surd-do surd-close)))
    (if type
        `(branch (case ,(format nil "EXISTS (surd_x : ~a) : (~a) = surd_x" type term))
                 ((then (skolem -1 ,name :dont-simplify? t) ,(surd-keep (surd-label "n" place) lines))
                  (then (instantiate 1 ,term) ,close) ,close))
        `(branch (name ,name ,term) ((then (delete *) (surd-do surd-lines ,lines)) ,close)))))

(defun surd-conclude (checks steps names)
  `(then (reveal "goal") (surd-do surd-reveal ,steps) ,@(when checks (list (surd-expand checks "goal")))
         ,(surd-spell-out names) (surd-do surd-hypotheses) (surd-do surd-split-goal) (surd-do surd-close)))

(defun surd-lines (lines)
  (destructuring-bind (head &rest parts) (car lines)
    (case head
      (name (apply #'surd-abbreviate (cdr lines) parts))
      (conclude (apply #'surd-conclude parts))
      (t `(branch (case ,(first parts))
                  (,(surd-keep (surd-label "s" head) (cdr lines))
                   (then ,(surd-justify (second parts) (cddr parts)) (surd-do surd-close))
                   (surd-do surd-close)))))))

(defun surd-start (lines) `(then ,(surd-intro) (hide "goal") (surd-do surd-lines ,lines)))

(defstep surd-replay (&rest lines)
  (surd-do surd-start lines)
  "Replays the steps of one theorem of a certificate. Each of LINES is one of

  (name N TERM [TYPE])                  n!N abbreviates TERM.
  (S FACT lemma LEMMA TERMS STEPS NAMES)  step S is an instance of a lemma.
  (S FACT from STEPS)                   it follows from earlier steps alone.
  (S FACT given NAMES)                  it is a hypothesis of the theorem.
  (S FACT part PREDICATE STEP NAMES)    it is a conjunct of the predicate in an earlier step.
  (S FACT unfold FUNCTION NAMES)        it equates a call with the function's body.
  (conclude PREDICATE STEPS NAMES)      the steps give the theorem, with the predicate of its checks unfolded.

NAMES are the abbreviations that have to be spelt out for the line to be propositional."
  "Replaying a certificate")
