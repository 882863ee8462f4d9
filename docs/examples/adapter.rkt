#lang racket
(require "interpreter.rkt")

(for ([program (in-port read)])
  (displayln (with-handlers ([exn:fail? (λ (_) "error")])
               (interp program))))
