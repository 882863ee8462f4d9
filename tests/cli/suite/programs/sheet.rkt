#lang racket

;; Sums
(+ 1 2) (add1 5) ; two on a line
(* (+ 1 2)
   (- 7 3))

;; A bracket is missing
(+ 1
   (* 2 3)

-4
(/ 1 0)
#t
