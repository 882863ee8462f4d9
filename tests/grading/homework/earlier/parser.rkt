#lang racket
(require "ast.rkt")
(provide parse)

(define (parse s)
  (if (pair? s) (Call (first s) (map parse (rest s))) (Literal s)))
