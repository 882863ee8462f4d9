#lang racket/base
;; A plain Con interpreter: racket interpreter.rkt [FILE]
;; It answers each program in the file, or on standard input, with a line.
(require racket/match)

(define (interp e)
  (match e
    [(or (? exact-integer?) (? boolean?)) e]
    [`(add1 ,a) (add1 (interp a))]
    [`(sub1 ,a) (sub1 (interp a))]
    [`(zero? ,a) (zero? (interp a))]
    [`(+ ,a ,b) (+ (interp a) (interp b))]
    [`(- ,a ,b) (- (interp a) (interp b))]
    [`(* ,a ,b) (* (interp a) (interp b))]
    [`(/ ,a ,b) (quotient (interp a) (interp b))]
    [`(<= ,a ,b) (<= (interp a) (interp b))]
    [`(and ,a ,b) (and (interp a) (interp b))]
    [`(if ,test ,a ,b) (if (interp test) (interp a) (interp b))]))

(provide interp)

(module+ main
  (define in
    (match (current-command-line-arguments)
      [(vector file) (open-input-file file)]
      [_ (current-input-port)]))
  (for ([e (in-port read in)])
    (displayln (with-handlers ([exn:fail? (λ (_) "error")]) (interp e)))))
