;;; Running proof commands, and looking at the sequent.

(in-package :pvs)

;;; (surd-do MAKER INPUT...) runs the command that the Lisp function MAKER returns for the goal at that point. PVS's
;;; own THEN, BRANCH and LET start the Lisp compiler at every step, which would take a third of the time, so commands
;;; are first brought down to TRY and IF. (first-proof COMMAND...) runs the first that ends the goal, or else the last.

(defstrat surd-do (maker &rest inputs)
  (let ((command (surd-lower (apply maker inputs)))) command)
  "Runs the proof command that the Lisp function MAKER returns for the current goal.")

(defvar *surd-print-depth* nil "The user's setting, in a list, while a command runs quietly.")

(defun surd-quietly (command)
  "PVS prints each term that a rule is given, in case of an error, which is a third of the time for a large one. The
next command restores the printer, so COMMAND must be one that leaves a subgoal."
  `(if (funcall ,#'(lambda () (setq *surd-print-depth* (or *surd-print-depth* (list *pp-print-depth*)) *pp-print-depth* 1)))
       ,command
       (skip)))

(defun surd-restore-printer ()
  (when *surd-print-depth* (setq *pp-print-depth* (pop *surd-print-depth*))))

(defun surd-later (maker inputs)
  "An IF whose test writes its own first arm, when the goal is known."
  (let ((command (list 'if nil '(skip) '(skip))))
    (setf (second command) `(funcall ,#'(lambda ()
                                              (surd-restore-printer)
                                              (setf (third command) (surd-lower (apply maker inputs))))))
    command))

(defun surd-for-subgoal (commands) (nth (min (subgoalnum *ps*) (1- (length commands))) commands))

(defun surd-lower (command)
  (destructuring-bind (head &rest parts) command
    (case head
      ;; APPLY prints its command as a tree, so the two arms must not share one that is written out.
      (then (flet ((more () (surd-later #'identity `((then ,@(cdr parts))))))
              (cond ((cdr parts) `(try ,(surd-lower (car parts)) ,(more) ,(more))) (parts (surd-lower (car parts))) (t '(skip)))))
      (try `(try ,@(mapcar #'surd-lower parts)))
      (apply `(apply ,(surd-lower (first parts))))
      (first-proof (surd-lower (if (cdr parts)
                                   `(try (apply (try (apply ,(car parts)) (fail) (skip))) (skip) (first-proof ,@(cdr parts)))
                                   (car parts))))
      (branch `(try ,(surd-lower (first parts)) ,(surd-later #'surd-for-subgoal (cdr parts)) ,(surd-later #'identity '((skip)))))
      (quietly (surd-quietly (first parts)))
      (surd-do (surd-later (car parts) (cdr parts)))
      (prop (surd-later #'identity '((try (flatten-disjunct) (prop) (try (split) (prop) (skip))))))
      (flatten `(flatten-disjunct ,(or parts '*)))
      (t command))))

;;; ------------------------------------------------------------------------------------------------ the sequent

(defun surd-forms () (s-forms (current-goal *ps*)))

(defun surd-numbered ()
  "The formulas of the goal as (number . formula), antecedents without their negation."
  (loop with left = 0 with right = 0
        for form in (surd-forms) for formula = (formula form)
        collect (if (negation? formula) (cons (decf left) (args1 formula)) (cons (incf right) formula))))

(defun surd-formula (place) (formula (car (select-seq (surd-forms) (list place)))))

(defun surd-antecedent (place) (args1 (surd-formula place)))

(defun surd-skolem-name (binding) (format nil "~a!1" (id binding)))

(defun surd-intro (&optional types?)
  "Labels formula 1 goal, and names each of its variables x x!1. No theory's automatic rewrites have a say."
  (let* ((formula (surd-formula 1))
         (names (when (forall-expr? formula) (mapcar #'surd-skolem-name (bindings formula)))))
    `(then (stop-rewrite) (label "goal" 1)
           ,@(when names `((skolem 1 ,names :dont-simplify? t) ,@(when types? `((surd-do surd-type-facts ,names))))))))

(defun surd-type-facts (names)
  (if names `(typepred! ,(loop for name in names append (surd-with-fields (surd-term name))) :all? t) '(skip)))

(defun surd-with-fields (term)
  "TERM, and those of its fields whose types may say something."
  (let ((type (find-supertype (type term))))
    (cons term (when (recordtype? type)
                 (loop for field in (fields type) unless (tc-eq (type field) *real*)
                       append (surd-with-fields (make!-field-application field term)))))))

(defvar *surd-read* (make-hash-table :test 'equal) "What has been parsed for the proof at hand.")

(defun surd-once (kind text reader)
  (unless (eq (gethash 'proof *surd-read*) *top-proofstate*)
    (clrhash *surd-read*)
    (setf (gethash 'proof *surd-read*) *top-proofstate*))
  (let ((key (cons kind text))) (or (gethash key *surd-read*) (setf (gethash key *surd-read*) (funcall reader)))))

(defun surd-term (term)
  (if (stringp term) (surd-once 'term term #'(lambda () (pc-typecheck (pc-parse term 'expr)))) term))

(defun surd-name (text) (surd-once 'name text #'(lambda () (pc-parse text 'name))))

(defun surd-statement (lemma)
  (definition (declaration (car (formula-or-definition-resolutions (surd-name lemma))))))

(defun surd-variables (lemma)
  (let ((statement (surd-statement lemma))) (when (forall-expr? statement) (bindings statement))))

(defun surd-instance (lemma terms)
  "Adds the instance of a lemma at TERMS, exactly as it is written."
  `(lemma ,(surd-name lemma) ,(loop for variable in (surd-variables lemma) for term in terms
                                    append (list (string (id variable)) (surd-term term)))))

(defun surd-subterms (term test)
  (let (found)
    (mapobject #'(lambda (part)
                   (when (and (expr? part) (funcall test part)) (pushnew part found :test #'tc-eq))
                   (or (name-expr? part) (type-expr? part)))
               term)
    found))

(defun surd-calls? (term id)
  (and (application? term) (name-expr? (operator term)) (eq (id (operator term)) id)))

(defun surd-close ()
  "Ends a goal that holds propositionally, up to the ways in which PVS rewrites a term as it reads it."
  '(then (flatten) (prop) (beta) (prop) (surd-do surd-settle)))

(defun surd-settle ()
  '(then (lemma "surd_iff") (replace -1) (delete -1) (beta) (auto-rewrite "surd_quot_literal") (assert)
         (repeat (lift-if)) (iff) (ground) (iff) (ground)))
