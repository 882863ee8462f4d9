;; The first three lines of this file were inserted by DrRacket.
#reader(lib "htdp-beginner-reader.ss" "lang")((modname one) (htdp-settings #(#t constructor #f ())))
(add1 41)
