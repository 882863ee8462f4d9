#lang racket
; Only the branch that is taken runs.
(if (zero? 0) (add1 5) (sub1 5))
