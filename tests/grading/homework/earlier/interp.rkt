#lang racket
;; It takes abstract syntax, prints as it goes, and gives a value for a failure.
(require "ast.rkt")
(provide interp-err)

(define primitives
  (hash 'add1 add1 'sub1 sub1 'zero? zero? '+ + '- - '* * '/ quotient '<= <=))

(define (value-of e)
  (displayln 42)
  (match e
    [(Literal value) value]
    [(Call 'if (list c a b)) (value-of (if (value-of c) a b))]
    [(Call 'and (list a b)) (and (value-of a) (value-of b))]
    [(Call name operands) (apply (hash-ref primitives name) (map value-of operands))]))

(define (interp-err e)
  (with-handlers ([exn:fail? (λ (failure) (Err (exn-message failure)))])
    (value-of e)))
