#lang racket/base
;; Real Racket as an oracle: reads and evaluates each line of input, with `/` bound to `quotient`.

(define namespace (make-base-namespace))
(eval '(define / quotient) namespace)

(for ([line (in-lines)])
  (displayln (with-handlers ([exn:fail? (λ (_) "error")])
               (eval (read (open-input-string line)) namespace))))
