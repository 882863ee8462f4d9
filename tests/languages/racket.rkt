#lang racket/base
;; Real Racket as an oracle: reads and evaluates each line of input.
;; `/` is bound to `quotient`, unless the argument is `--plain`.

(define namespace (make-base-namespace))
(unless (equal? (current-command-line-arguments) #("--plain"))
  (eval '(define / quotient) namespace))

(for ([line (in-lines)])
  (displayln (with-handlers ([exn:fail? (λ (_) "error")])
               (eval (read (open-input-string line)) namespace))))
