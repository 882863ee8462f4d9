#lang racket/base
;; Loads a student's file, and runs its functions on lines of input. `protocol.rs` parses its messages.
;;
;; The arguments are the root of the temporary copy, the root of the originals, the file, and
;; the files that may hold a parser. The first line of input is a tag. After that, each line is a
;; program, except that an empty line is followed by an expression for the function to use.

(define-values (copies originals file parser-files)
  (apply (λ (copies originals file . parsers)
           (values (path->directory-path copies) originals file parsers))
         (map string->path (vector->list (current-command-line-arguments)))))
(define commands (current-input-port))
(define replies (current-output-port))
(define tag (read-line commands))

;; The tag tells the driver's messages from whatever the student's code prints.
(define (send-message kind text)
  (write-string (string-append "\n" tag " " kind " " (regexp-replace* #rx"[\r\n]" text "\t") "\n")
                replies)
  (flush-output replies))

(define (message raised)
  (if (exn? raised) (exn-message raised) (format "raised ~e" raised)))

;; Returns `path` relative to the root of the copy, if `path` is in the copy.
(define (within-copy path)
  (let ([root (path->string copies)] [whole (if (path? path) (path->string path) "")])
    (and (> (string-length whole) (string-length root))
         (equal? (substring whole 0 (string-length root)) root)
         (substring whole (string-length root)))))

;; Resolves `path` as a case-insensitive disk would, since the student's may be one.
(define (ignoring-case path)
  (define-values (above name _) (split-path path))
  (if (or (file-exists? path) (directory-exists? path))
      path
      (let ([folder (and (path? above) (ignoring-case above))])
        (for/first ([other (if folder (directory-list folder) '())]
                    #:when (string-ci=? (path->string other) (path->string name)))
          (build-path folder other)))))

;; Copies a module that is missing from the copy, on demand. Compiled code is never copied.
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

;; Keep the student's code from printing, reading or exiting, and make its structures inspectable.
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

;; A thread polls the memory use, because a custodian's limit is checked too seldom.
(define memory-limit (* 330 1024 1024))
(void (thread (λ ()
                (let watch ()
                  (sleep 0.005)
                  (when (> (current-memory-use) memory-limit)
                    (send-message "memory" "")
                    (quit 0))
                  (watch)))))

;; Loads a module and returns its namespace, which includes what the module does not provide. If the
;; module calls `exit`, the namespace has what it defined up to then.
(define (load-module path)
  (let/ec stop
    (parameterize ([exit-handler stop])
      (dynamic-require path #f)))
  (module->namespace path))

;; Returns the ways to call `expression` on one program, or #f if it is no function of arguments. A
;; function of two arguments is given an empty environment, either first or last.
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
             (struct-constructor-procedure? value)
             (eqv? (procedure-arity value) 0))
         #f]
        [(procedure-arity-includes? value 1) (list value)]
        [(procedure-arity-includes? value 2)
         (list (λ (program) (value '() program)) (λ (program) (value program '())))]
        [else '()]))

;; Returns the names in `namespace` that the student's modules define.
(define (own-names namespace)
  (define (own? name)
    (define binding (identifier-binding (namespace-symbol->identifier name)))
    (and (symbol-interned? name)
         (list? binding)
         (within-copy (resolved-module-path-name (module-path-index-resolve (car binding))))))
  (parameterize ([current-namespace namespace])
    (sort (filter own? (namespace-mapped-symbols)) symbol<?)))

;; Returns each of the student's functions in `namespace`: its name, and the ways to call it.
(define (functions-in namespace)
  (parameterize ([current-namespace namespace])
    (for*/list ([name (own-names namespace)]
                [calls (in-value (with-handlers ([void (λ (_) #f)]) (functions-for namespace name)))]
                #:when calls)
      (cons (symbol->string name) calls))))

(define (defines-structures? namespace)
  (for/or ([name (own-names namespace)]) (regexp-match? #rx"^struct:" (symbol->string name))))

(define (datum line) (read (open-input-string line)))

;; Converts a function's result to the kind and the text of a message.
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
  (if (exn? value) (values "refusal" (exn-message value)) (values "result" text)))

;; Tries `function` on three small programs. It scores 1 for each number that it returns, or 5/4 for
;; the correct number. A call that hangs is abandoned, and left for the real tests to report.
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

;; Returns an *adapter* for each of the `functions` whose name matches `pattern`. An adapter is a name
;; and a function that turns a line into the input of the student's function.
(define (parsers functions where pattern)
  ;; A parser of whole programs may take a list of forms.
  (for*/list ([wrap (list values list)]
              [entry functions]
              #:when (and (pair? (cdr entry)) (regexp-match? pattern (car entry))))
    (define (parse line)
      (define tree ((cadr entry) (wrap (datum line))))
      ;; Otherwise a second interpreter could answer in place of the one under test.
      (when (and (pair? (datum line)) (number? tree)) (error "the parser returns a value"))
      tree)
    (cons (string-append "`" (car entry) "`" where) parse)))

;; Returns the adapters for the parsers that match `pattern`. They come in lazy groups, the file's
;; own first, so that no parser file is loaded before it is needed.
(define (parser-groups own pattern)
  (define ((parsers-in path))
    (define names (reverse (map path->string (explode-path path))))
    (define where
      (if (equal? (simplify-path (build-path path 'up) #f) (simplify-path (build-path file 'up) #f))
          (format " in ~a" (car names))
          (format " in ../~a/~a" (cadr names) (car names))))
    (with-handlers ([void (λ (_) '())]) (parsers (functions-in (load-module path)) where pattern)))
  (cons (λ () (parsers own "" pattern)) (map parsers-in parser-files)))

;; The score that shows an adapter to be the right one.
(define enough 2)

;; Finds the best-scoring pair of a call and an adapter. Returns their composition, the adapter's
;; name, and the score.
(define (best-adapter calls groups)
  (for/fold ([best #f] [name #f] [best-score -1])
            ([group groups]
             #:break (>= best-score enough)
             #:when #t
             [adapter (group)]
             #:when #t
             [call calls])
    (define (function line) (call ((cdr adapter) line)))
    (define points (score function))
    (if (> points best-score)
        (values function (car adapter) points)
        (values best name best-score))))

(define ((report kind) raised) (send-message kind (message raised)) #f)

;; Selects the function that `expression` denotes, and returns it as a function of a line.
(define (select-function expression namespace own)
  (define calls
    (cond [(assoc expression own) => cdr] [else (functions-for namespace (datum expression))]))
  (unless calls (raise-user-error "it is not a function of one argument"))
  (when (null? calls)
    (raise-user-error "it takes more than a program and an environment, such as a store"))
  (define named (parser-groups own #rx"^parse"))
  (define usual
    (list* (λ () (list (cons "datum" datum))) (car named) (λ () (list (cons "text" values))) (cdr named)))
  (define-values (function adapter points) (best-adapter calls usual))
  ;; A parser may have any name, but then it has to prove itself.
  (define-values (other other-adapter other-points)
    (best-adapter calls (if (< points enough) (parser-groups own #rx"") '())))
  (cond [(>= other-points enough) (send-message "takes" other-adapter) other]
        [(and (< points enough) (pair? (cdr calls)))
         (raise-user-error "it takes two arguments, and an empty environment does not work as either of them")]
        [(and (< points enough) (defines-structures? namespace) (andmap (λ (group) (null? (group))) named))
         (raise-user-error "it seems to take a syntax tree, and no parser was found in the file or in a parser.rkt beside it")]
        [else (send-message "takes" adapter) function]))

(define (serve namespace own)
  (let loop ([function #f])
    (define line (read-line commands))
    (cond [(eof-object? line) (quit 0)]
          [(equal? line "")
           (define next
             (with-handlers ([void (report "trouble")])
               (select-function (read-line commands) namespace own)))
           (send-message "ready" "")
           (loop next)]
          [else
           (with-handlers ([void (report "exception")])
             (call-with-values (λ () (describe (function line))) send-message))
           (loop function)])))

;; Returns the name of the module or the file whose absence `raised` is about, or #f.
(define (missing-dependency raised)
  (define missing
    (cond [(exn:missing-module? raised) ((exn:missing-module-accessor raised) raised)]
          ;; `include` passes on the system's error only as text.
          [(regexp-match #px"path: (.*)\n *system error: .*(errno=2|win_err=[23])\\b" (message raised))
           => (λ (found) (string->path (cadr found)))]
          [else #f]))
  (cond [(path? missing) (let-values ([(folder name _) (split-path missing)]) (format "~a" name))]
        [missing (regexp-replace #rx"/lang/reader$" (format "~a" missing) "")]
        [else #f]))

(define (report-failed-load raised)
  (define missing (missing-dependency raised))
  (when missing (send-message "missing" missing))
  ((report "trouble") raised))

(define (load-and-serve)
  (send-message "ready" "")
  (define namespace (with-handlers ([void report-failed-load]) (load-module file)))
  (define own (if namespace (functions-in namespace) '()))
  (for ([entry own]) (send-message (if (pair? (cdr entry)) "function" "uncallable") (car entry)))
  (send-message "ready" "")
  (serve namespace own))

;; Racket delivers SIGHUP, SIGINT and SIGTERM as a break in the main thread. The student's code runs
;; in another thread, so it can neither catch a signal nor imitate one. Status 143 is how a shell
;; reports SIGTERM.
(with-handlers ([exn:break? (λ (_) (quit 143))])
  (thread-wait (thread load-and-serve))
  (quit 1))
