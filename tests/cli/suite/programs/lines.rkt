#lang racket
(+ 1 2)

; a comment
(add1 #t) ; wrong
  (if 0 #|zero|# 1 2) ; kept
(+ 1
