#lang racket/base
;; Loads a student's file, and runs its functions on lines of input. `message.rs` reads what it says.
;;
;; The arguments are the root of the copy that we work in, the root of the originals, the file, and
;; the files that may hold a parser. The first line of input is a tag. After that, each line is a
;; program, except that an empty line is followed by an expression for the function to use.

(define-values (copies originals file parser-files)
  (apply (λ (copies originals file . parsers)
           (values (path->directory-path copies) originals file parsers))
         (map string->path (vector->list (current-command-line-arguments)))))
(define commands (current-input-port))
(define replies (current-output-port))
(define tag (read-line commands))

;; Only a line that starts with the tag is ours, whatever the file prints.
(define (say kind text)
  (write-string (string-append "\n" tag " " kind " " (regexp-replace* #rx"[\r\n]" text "\t") "\n")
                replies)
  (flush-output replies))

(define (message raised)
  (if (exn? raised) (exn-message raised) (format "raised ~e" raised)))

;; The path from the root of the copy, if `path` is in the copy.
(define (within-copy path)
  (let ([root (path->string copies)] [whole (if (path? path) (path->string path) "")])
    (and (> (string-length whole) (string-length root))
         (equal? (substring whole 0 (string-length root)) root)
         (substring whole (string-length root)))))

;; A module that the copy lacks is copied when it is needed. Compiled code never is.
(define (fetch path)
  (define original (build-path originals (within-copy path)))
  (when (and (not (file-exists? path)) (file-exists? original))
    (let make-folder ([below path])
      (define folder (simplify-path (build-path below 'up) #f))
      (unless (directory-exists? folder)
        (make-folder folder)
        (make-directory folder)))
    (copy-file original path)))

(define load/use-compiled (current-load/use-compiled))
(current-load/use-compiled
 (λ (path name)
   (when (within-copy path) (fetch path))
   (load/use-compiled path name)))

;; A student's code neither prints, reads nor exits, and we can see into its structures.
(define our-inspector (current-inspector))
(define nowhere (make-output-port 'nowhere always-evt (λ (_ start end . more) (- end start)) void))
(define quit (exit-handler))
(current-inspector (make-inspector))
(current-output-port nowhere)
(current-error-port nowhere)
(current-input-port (open-input-string ""))
(current-command-line-arguments (vector))
(exit-handler (λ (status) (error 'exit "called with ~e" status)))
(compile-enforce-module-constants #f)
(current-load-relative-directory (current-directory))

;; A custodian's own limit is looked at too seldom to keep the process small.
(define memory-limit (* 330 1024 1024))
(void (thread (λ ()
                (let watch ()
                  (sleep 0.005)
                  (when (> (current-memory-use) memory-limit)
                    (say "memory" "")
                    (quit 0))
                  (watch)))))

;; Inside a module's namespace, even what it does not provide can be reached. If it exits, what it
;; has defined so far is there.
(define (load-module path)
  (let/ec stop
    (parameterize ([exit-handler stop])
      (dynamic-require path #f)))
  (module->namespace path))

;; The function of one argument that `expression` stands for. In the teaching languages a function's
;; name is a macro, which can only be called.
(define (function-in namespace expression)
  (define (as-macro _)
    (define name (parameterize ([current-namespace namespace])
                   (namespace-symbol->identifier expression)))
    (eval #`(λ (program) (#,name program)) namespace))
  (define value
    (with-handlers ([(λ (raised) (and (symbol? expression) (exn:fail:syntax? raised))) as-macro])
      (eval expression namespace)))
  (and (procedure? value) (procedure-arity-includes? value 1) value))

;; Each function of the student's that `namespace` has, with its name.
(define (functions-in namespace)
  (define (own? name)
    (define binding (identifier-binding (namespace-symbol->identifier name)))
    (and (list? binding)
         (within-copy (resolved-module-path-name (module-path-index-resolve (car binding))))))
  (define (named name)
    (define function (with-handlers ([void (λ (_) #f)]) (function-in namespace name)))
    (and function
         (not (struct-accessor-procedure? function))
         (not (struct-predicate-procedure? function))
         (not (struct-constructor-procedure? function))
         (cons (symbol->string name) function)))
  (parameterize ([current-namespace namespace])
    (filter values (map named (sort (filter own? (namespace-mapped-symbols)) symbol<?)))))

(define (datum line) (read (open-input-string line)))

;; What a function gave, as a kind of message and its text.
(define (describe value)
  (define fields
    (parameterize ([current-inspector our-inspector])
      (and (struct? value) (struct->vector value))))
  (define text
    (if fields
        (apply string-append
               (substring (symbol->string (vector-ref fields 0)) (string-length "struct:"))
               (map (λ (field) (format " ~e" field)) (cdr (vector->list fields))))
        (format "~v" value)))
  (cond [(exn? value) (values "refusal" (exn-message value))]
        [(regexp-match? #rx"^'?(#<|[(])?(?i:err)" text) (values "refusal" text)]
        [else (values "result" text)]))

;; How many of three small programs `function` gives a number for. A hang is left for the real tests.
(define (score function)
  (for/sum ([line '("1" "(add1 1)" "(+ 1 2)")])
    (define points 0)
    (define (try)
      (define-values (kind text) (describe (function line)))
      (when (and (equal? kind "result") (regexp-match? #px"^([[:alpha:]][^ ]* )?-?\\d+$" text))
        (set! points 1)))
    (define trial (thread (λ () (with-handlers ([void void]) (try)))))
    (let wait ([ticks 100])
      (unless (or (sync/timeout 0.005 trial)
                  (zero? ticks)
                  (> (current-memory-use) (* 3/4 memory-limit)))
        (wait (sub1 ticks))))
    (unless (thread-dead? trial)
      (kill-thread trial)
      (collect-garbage))
    points))

;; The ways from a line to what a function might take, each with a name. They come in lots, so that
;; no file is loaded before it is needed.
(define (lots-of-ways own)
  (define (parsers functions where)
    (for/list ([entry functions] #:when (regexp-match? #rx"^parse" (car entry)))
      (cons (string-append "`" (car entry) "`" where) (λ (line) ((cdr entry) (datum line))))))
  (define ((parsers-in path))
    (define names (reverse (map path->string (explode-path path))))
    (define where
      (if (equal? (simplify-path (build-path path 'up) #f) (simplify-path (build-path file 'up) #f))
          (format " in ~a" (car names))
          (format " in ../~a/~a" (cadr names) (car names))))
    (with-handlers ([void (λ (_) '())]) (parsers (functions-in (load-module path)) where)))
  (append (list (λ () (list (cons "datum" datum)))
                (λ () (parsers own ""))
                (λ () (list (cons "text" values))))
          (map parsers-in parser-files)))

(define (best-way function own)
  (for/fold ([best #f] [most -1] #:result best)
            ([lot (lots-of-ways own)]
             #:break (> most 1)
             #:when #t
             [way (lot)])
    (define points (score (λ (line) (function ((cdr way) line)))))
    (if (> points most) (values way points) (values best most))))

(define ((report kind) raised) (say kind (message raised)) #f)

;; A function from a line to the result of the function in `expression`.
(define (use expression namespace own)
  (define function
    (or (cond [(assoc expression own) => cdr] [else (function-in namespace (datum expression))])
        (raise-user-error "it is not a function of one argument")))
  (define way (best-way function own))
  (say "takes" (car way))
  (λ (line) (function ((cdr way) line))))

(define (serve namespace own)
  (let loop ([function #f])
    (define line (read-line commands))
    (cond [(eof-object? line) (quit 0)]
          [(equal? line "")
           (define next
             (with-handlers ([void (report "trouble")]) (use (read-line commands) namespace own)))
           (say "ready" "")
           (loop next)]
          [else
           (with-handlers ([void (report "exception")])
             (call-with-values (λ () (describe (function line))) say))
           (loop function)])))

(define namespace (with-handlers ([void (report "trouble")]) (load-module file)))
(define own (if namespace (functions-in namespace) '()))
(for ([entry own]) (say "function" (car entry)))
(say "ready" "")
(serve namespace own)
