#lang racket
(provide (all-defined-out))

(struct Literal (value) #:prefab)
(struct Call (name operands) #:prefab)
(struct Err (message) #:prefab)
