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

;; What is at `path` on a machine that ignores letter case, as the student's may.
(define (ignoring-case path)
  (define-values (above name _) (split-path path))
  (if (or (file-exists? path) (directory-exists? path))
      path
      (let ([folder (and (path? above) (ignoring-case above))])
        (for/first ([other (if folder (directory-list folder) '())]
                    #:when (string-ci=? (path->string other) (path->string name)))
          (build-path folder other)))))

;; A module that the copy lacks is copied when it is needed. Compiled code never is.
(define (fetch path)
  (define original
    (or (ignoring-case path) (ignoring-case (build-path originals (within-copy path)))))
  (when (and original (not (file-exists? path)))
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

;; The functions of one argument that `expression` stands for. One of two is given an empty
;; environment, first or last.
(define (functions-for namespace expression)
  ;; In the teaching languages a function's name is a macro, which can only be called.
  (define (as-macro _)
    (define name (parameterize ([current-namespace namespace])
                   (namespace-symbol->identifier expression)))
    (eval #`(λ (program) (#,name program)) namespace))
  (define value
    (with-handlers ([(λ (raised) (and (symbol? expression) (exn:fail:syntax? raised))) as-macro])
      (eval expression namespace)))
  (cond [(or (not (procedure? value))
             (struct-accessor-procedure? value)
             (struct-predicate-procedure? value)
             (struct-constructor-procedure? value))
         '()]
        [(procedure-arity-includes? value 1) (list value)]
        [(procedure-arity-includes? value 2)
         (list (λ (program) (value '() program)) (λ (program) (value program '())))]
        [else '()]))

;; Each function of the student's that `namespace` has: its name, and the ways to call it.
(define (functions-in namespace)
  (define (own? name)
    (define binding (identifier-binding (namespace-symbol->identifier name)))
    (and (symbol-interned? name)
         (list? binding)
         (within-copy (resolved-module-path-name (module-path-index-resolve (car binding))))))
  (parameterize ([current-namespace namespace])
    (for*/list ([name (sort (filter own? (namespace-mapped-symbols)) symbol<?)]
                [calls (in-value (with-handlers ([void (λ (_) '())]) (functions-for namespace name)))]
                #:when (pair? calls))
      (cons (symbol->string name) calls))))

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

;; How many of three small programs `function` gives a number for, and a little more for the right
;; one. A hang is left for the real tests.
(define (score function)
  (for/sum ([line '("1" "(add1 1)" "(+ 1 2)")] [right '("1$" "2$" "3$")])
    (define points 0)
    (define (try)
      (define-values (kind text) (describe (function line)))
      (when (and (equal? kind "result") (regexp-match? #px"^([[:alpha:]][^ ]* )?-?\\d+$" text))
        (set! points (if (regexp-match? right text) 5/4 1))))
    (define trial (thread (λ () (with-handlers ([void void]) (try)))))
    (let wait ([ticks 100])
      (unless (or (sync/timeout 0.005 trial)
                  (zero? ticks)
                  (> (current-process-milliseconds trial) 100)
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
    ;; A parser of whole programs may take a list of forms.
    (for*/list ([wrap (list values list)]
                [entry functions]
                #:when (regexp-match? #rx"^parse" (car entry)))
      (cons (string-append "`" (car entry) "`" where) (λ (line) ((cadr entry) (wrap (datum line)))))))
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

;; The best of `calls` and the best way to feed it, as a function of a line, with a name and a score.
(define (best-way calls own)
  (for/fold ([best #f] [name #f] [most -1])
            ([lot (lots-of-ways own)]
             #:break (>= most 2)
             #:when #t
             [way (lot)]
             #:when #t
             [call calls])
    (define (function line) (call ((cdr way) line)))
    (define points (score function))
    (if (> points most) (values function (car way) points) (values best name most))))

(define ((report kind) raised) (say kind (message raised)) #f)

;; A function from a line to the result of the function in `expression`.
(define (use expression namespace own)
  (define calls
    (cond [(assoc expression own) => cdr] [else (functions-for namespace (datum expression))]))
  (when (null? calls) (raise-user-error "it is not a function of one argument"))
  (define-values (function way points) (best-way calls own))
  (when (and (pair? (cdr calls)) (< points 2))
    (raise-user-error "it takes two arguments, and an empty environment does not do for either"))
  (say "takes" way)
  function)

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
;; A signal between two programs would otherwise end it without a word.
(with-handlers ([exn:break? (report "trouble")]) (serve namespace own))
