;;; Visits a.py, waits for Flymake's errors, and prints them as JSON.  -*- lexical-binding: t -*-
(require 'flymake)
(require 'json)
(require 'seq)

(defun arraylens-errors ()
  (seq-filter (lambda (found) (eq (flymake-diagnostic-type found) 'eglot-error))
              (flymake-diagnostics)))

(find-file "a.py")
;; `eglot-ensure' connects after the next command, and a batch run has none.
(run-hooks 'post-command-hook)

;; The settings may reach the server after its first check.
(while (< (length (arraylens-errors)) 2)
  (accept-process-output nil 0.1)
  (when (eglot-managed-p) (flymake-start)))

(princ
 (json-encode
  (mapcar (lambda (found)
            `((text . ,(buffer-substring-no-properties (flymake-diagnostic-beg found)
                                                       (flymake-diagnostic-end found)))
              (message . ,(flymake-diagnostic-text found))))
          (seq-sort-by #'flymake-diagnostic-beg #'< (arraylens-errors)))))
