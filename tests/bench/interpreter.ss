;; A plain Con interpreter for Chez Scheme: chezscheme --script interpreter.ss FILE
;; It answers each program in the file with a line.

(define (interp e)
  (if (pair? e)
      (let ([first (interp (cadr e))])
        (case (car e)
          [(if) (if first (interp (caddr e)) (interp (cadddr e)))]
          [(and) (and first (interp (caddr e)))]
          [(add1) (add1 first)]
          [(sub1) (sub1 first)]
          [(zero?) (zero? first)]
          [(+) (+ first (interp (caddr e)))]
          [(-) (- first (interp (caddr e)))]
          [(*) (* first (interp (caddr e)))]
          [(/) (quotient first (interp (caddr e)))]
          [(<=) (<= first (interp (caddr e)))]))
      e))

(let ([in (open-input-file (cadr (command-line)))])
  (do ([e (read in) (read in)])
      ((eof-object? e))
    (display (guard (failure [#t "error"]) (interp e)))
    (newline)))
