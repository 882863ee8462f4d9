#lang racket/base
;; Loads a student's file, and runs one of its functions on each line of input.
;; The arguments are a mark, the file, and an expression for the function, which may be empty.

(define-values (mark file expression) (vector->values (current-command-line-arguments)))
(define programs (current-input-port))
(define replies (current-output-port))

;; Only a line that starts with the mark is ours, whatever the file prints.
(define (say kind text)
  (write-string (string-append "\n" mark " " kind " " (regexp-replace* #rx"[\r\n]" text "\t") "\n")
                replies)
  (flush-output replies))

(define (finish kind text)
  (say kind text)
  (exit 0))

(define (~v value) (format "~v" value))

(define (message raised)
  (if (exn? raised) (exn-message raised) (format "raised ~e" raised)))

;; Calls `thunk` where it can neither print, read, exit nor take all memory.
(define (contained thunk [out-of-memory (λ () (finish "memory" ""))])
  (define custodian (make-custodian))
  (define nowhere (make-output-port 'nowhere always-evt (λ (_ start end . more) (- end start)) void))
  (define result #f)
  (custodian-limit-memory custodian (* 512 1024 1024))
  (parameterize ([current-custodian custodian]
                 [current-output-port nowhere]
                 [current-error-port nowhere]
                 [current-input-port (open-input-string "")]
                 [exit-handler (λ (status) (error 'exit "called with ~e" status))])
    (thread-wait (thread (λ () (set! result (box (thunk)))))))
  (if result (unbox result) (out-of-memory)))

(define (or-finish kind thunk)
  (define result (contained (λ () (with-handlers ([void (λ (raised) (box (message raised)))]) (thunk)))))
  (if (box? result) (finish kind (unbox result)) result))

;; Inside a module's namespace, even what it does not provide can be reached.
(define (load-module path)
  (or-finish "broken"
             (λ ()
               (parameterize ([compile-enforce-module-constants #f])
                 (dynamic-require path #f)
                 (module->namespace path)))))

(define (function-in namespace name)
  (define value (with-handlers ([void (λ (_) #f)]) (eval name namespace)))
  (and (procedure? value) (procedure-arity-includes? value 1) (not (eq? value eval)) value))

(define path (simplify-path (path->complete-path file)))
(define namespace (load-module path))

(define (defined-here? name)
  (define binding (identifier-binding (parameterize ([current-namespace namespace])
                                        (namespace-symbol->identifier name))))
  (and (list? binding)
       (equal? (resolved-module-path-name (module-path-index-resolve (car binding))) path)))

(define (finish-with-candidates)
  (define (candidate? name) (and (defined-here? name) (function-in namespace name)))
  (for ([name (sort (filter candidate? (namespace-mapped-symbols namespace)) symbol<?)])
    (say "candidate" (symbol->string name)))
  (finish "none" ""))

(define-values (name interp)
  (if (equal? expression "")
      (let ([name (for/first ([name '(interp interp-err eval evaluate interpret)]
                              #:when (function-in namespace name))
                    name)])
        (if name (values name (function-in namespace name)) (finish-with-candidates)))
      (let ([value (or-finish "refused" (λ () (eval (read (open-input-string expression)) namespace)))])
        (if (and (procedure? value) (procedure-arity-includes? value 1))
            (values expression value)
            (finish "refused" "it is not a function of one argument")))))

(define (datum line) (read (open-input-string line)))

;; What `interp` might take, each with a name and the way from a line to it.
(define (parsers)
  (define beside (simplify-path (build-path path 'up "parser.rkt") #f))
  (define parse
    (or (function-in namespace 'parse)
        (and (file-exists? beside) (function-in (load-module beside) 'parse))))
  (if parse (list (cons "parse" (λ (line) (parse (datum line))))) '()))

;; Whether `interp` gives a number for `line`. A hang is left for the real tests to find.
(define (answers? way line)
  (define answer "")
  (define (try) (with-handlers ([void void]) (set! answer (~v (interp ((cdr way) line))))))
  (contained (λ ()
               (define trial (thread try))
               (sync/timeout 0.5 trial)
               (kill-thread trial))
             void)
  (regexp-match? #px"^[^\"]*\\d\\)*$" answer))

(define (score way)
  (for/sum ([line '("1" "(add1 1)" "(+ 1 2)")])
    (if (answers? way line) 1 0)))

(define way
  (let* ([direct (cons "datum" datum)]
         [best (score direct)])
    (for/fold ([way direct] [best best] #:result way)
              ([other (if (> best 1) '() (append (parsers) (list (cons "text" values))))])
      (define points (score other))
      (if (> points best) (values other points) (values way best)))))

(say "function" (format "~a" name))
(say "takes" (car way))
(say "ready" "")

(define (respond line)
  (with-handlers ([void (λ (raised) (say "exception" (message raised)))])
    (define value (interp ((cdr way) line)))
    (define text (~v value))
    (if (or (exn? value) (regexp-match? #rx"^'?(#<|#s[(]|[(])?(?i:err)" text))
        (say "exception" (if (exn? value) (exn-message value) text))
        (say "answer" text))))

(contained (λ () (for ([line (in-lines programs)]) (respond line))))
