#lang racket
;; One file that provides nothing, with 8-bit integers, this year's forms, checks and left-overs.

(require rackunit)

(define (wrap n) (- (modulo (+ n 128) 256) 128))

(define (interp e)
  (match e
    [(? integer?) (if (= e (wrap e)) e (error "not an 8-bit integer:" e))]
    [(? boolean?) e]
    [`(add1 ,a) (wrap (add1 (interp a)))]
    [`(sub1 ,a) (wrap (sub1 (interp a)))]
    [`(zero? ,a) (eqv? (interp a) 0)]
    [`(not ,a) (eq? (interp a) #f)]
    [`(- ,a) (wrap (- (interp a)))]
    [`(+ ,a ,b) (wrap (+ (interp a) (interp b)))]
    [`(- ,a ,b) (wrap (- (interp a) (interp b)))]
    [`(* ,a ,b) (wrap (* (interp a) (interp b)))]
    [`(/ ,a ,b) (wrap (quotient (interp a) (interp b)))]
    [`(% ,a ,b) (remainder (interp a) (interp b))]
    [`(<= ,a ,b) (<= (interp a) (interp b))]
    [`(and ,a ,b) (and (interp a) (interp b))]
    [`(or ,a ,b) (or (interp a) (interp b))]
    [`(if ,c ,a ,b) (if (interp c) (interp a) (interp b))]
    [`(cond [else ,a]) (interp a)]
    [`(cond [,p ,a] . ,rest) (if (interp p) (interp a) (interp `(cond . ,rest)))]))

(interp '(+ 1 2))
(display "no line end")
(check-equal? (interp '(+ 125 6)) -125)
(check-equal? (interp 1) "a check that fails")

(module+ test
  (check-equal? (interp '(- -120 32)) 104))
