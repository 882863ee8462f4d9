#!/usr/bin/env racket
;; A header comment.

#lang racket/base

[if (zero?   #xFF) ; never
    #| a */ block |# {+ #b101 #o17}
  ;; the other branch
  (+ #;(skip "me)") +007 #x-ff ; inside
  )]

; the end
