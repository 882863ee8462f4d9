#lang racket
(if (zero? 1)
    (add1 1))
    2
