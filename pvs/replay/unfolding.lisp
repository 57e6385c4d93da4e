;;; Proves that a call is its body, where that is too large to write out: lets that each use the last twice double it.
;;; So the lets are reduced a few at a time, and what has an abbreviation is put back behind it in between.

(in-package :pvs)

(defun surd-abbreviations (places)
  "For each abbreviation, inner ones first: its place, its name and its term. A tuple's is in a hidden equation."
  (loop for place in (reverse places) for name = (surd-term (format nil "n!~a" place))
        for equation = (surd-hidden? (surd-label "n" place))
        collect (list place name (if equation (args1 (args1 (formula equation))) (definition (declaration name))))))

(defun surd-rebuild (term part)
  "TERM with the function PART applied to each of its parts. Judgements on operands go by the type of their tuple."
  (typecase term
    ((or projection-application field-application) (lcopy term 'argument (funcall part (argument term))))
    (application (lcopy term 'operator (funcall part (operator term)) 'argument (funcall part (argument term))))
    (tuple-expr (let ((parts (mapcar part (exprs term))))
                  (if (equal parts (exprs term)) term (copy term 'exprs parts 'type (mk-tupletype (mapcar #'type parts))))))
    (record-expr (lcopy term 'assignments (loop for one in (assignments term)
                                                collect (lcopy one 'expression (funcall part (expression one))))))
    (lambda-expr (lcopy term 'expression (funcall part (expression term))))
    (t term)))

(defun surd-too-large-to-spell? (formula abbreviations)
  (let (sizes)
    (labels ((size (term)
               (or (and (name-expr? term) (cdr (assoc (id term) sizes)))
                   (let ((sum 1)) (surd-rebuild term #'(lambda (part) (incf sum (size part)) part)) sum))))
      (loop for (nil name term) in abbreviations do (push (cons (id name) (size term)) sizes))
      (> (size formula) 30000))))

(defun surd-part? (term) (and (name-expr? term) (eql (search "surd_part" (string (id term))) 0)))

(defun surd-binds? (term)
  "A let that only gives a tuple its type is a part of the abbreviations too, and stays."
  (and (surd-let? term) (not (surd-part? (expression (operator term))))))

(defun surd-fold (formula abbreviations)
  "FORMULA with its abbreviations, and with a plain LAMBDA for each let whose value is known. Then the places of the
abbreviations that were put in, outer ones first, and whether there is such a let."
  (let ((table (make-pvs-hash-table)) places ready?)
    (dolist (entry abbreviations) (setf (gethash (third entry) table) entry))
    (labels ((fold (old)
               (let* ((term (surd-rebuild old #'fold)) (entry (unless (freevars term) (gethash term table))))
                 (cond (entry (pushnew (first entry) places) (second entry))
                       ((and (surd-binds? term) (not (freevars (argument term))) (not (surd-subterms (argument term) #'surd-binds?)))
                        (setq ready? t)
                        (make-instance 'application :operator (operator term) :argument (argument term) :type (type term)))
                       (t term)))))
      (values (fold formula) (sort places #'>) ready?))))

(defun surd-by-parts ()
  "PVS checks the formula anew, and may ask that a number in one tuple of a branch has the type that it has in the other."
  `(then (hide ,@(loop for (place . formula) in (surd-numbered)
                       unless (surd-subterms formula #'surd-part?) collect place))
         (try (replace -1 :hide? t) (beta) (skip)) (assert)))

(defun surd-reduce-lets (abbreviations)
  (multiple-value-bind (folded places ready?) (surd-fold (surd-formula 1) abbreviations)
    (let ((close '(surd-do surd-close)))
      (if (or places ready?)
          `(branch (quietly (case ,folded))
                   ((then ,@(surd-expand-names places) ,close)
                    (then (delete 2) (beta 1 :let-reduce? nil) (surd-do surd-reduce-lets ,abbreviations))
                    (then (hide-all-but 1) (skosimp*) (surd-do surd-by-parts))))
          `(then ,(surd-spell-out (reverse (mapcar #'first abbreviations))) ,close)))))

(defun surd-unfold-own (function places)
  "The goal equates a call of FUNCTION, or its name, with the body. PLACES are all the abbreviations in it."
  (let* ((abbreviations (surd-abbreviations places))
         (call (find (args1 (surd-formula 1)) abbreviations :key #'second :test #'tc-eq))
         (spelled `(then ,(surd-spell-out places) ,(surd-expand function 1) (beta))))
    (if (surd-too-large-to-spell? (surd-formula 1) abbreviations)
        `(first-proof (then ,@(surd-expand-names (when call (list (first call)))) ,(surd-expand function 1)
                            (surd-do surd-reduce-lets ,abbreviations))
                      ,spelled)
        spelled)))
