{-# LANGUAGE FlexibleInstances, UndecidableInstances, ImplicitPrelude, NoOverloadedStrings #-}
-- Loaded into GHCi beside a student's file, to run its functions on lines of input.
-- It needs only GHC 8.8 and `base`. `message.rs` reads what it says.
module ConabeDriver where

import Control.Exception
import System.IO
import Text.Read (readMaybe)

-- A file whose module is Main needs no main of its own if there is this one.
main :: IO ()
main = return ()

-- Reads a value from words. Each constructor comes before its fields, so no brackets are needed.
-- A derived Read would take longer than all the rest.
newtype Reader a = Reader ([String] -> (a, [String]))

the :: a -> Reader a
the value = Reader (\rest -> (value, rest))

infixl 4 <+>
(<+>) :: Reader (a -> b) -> Reader a -> Reader b
Reader first <+> Reader second = Reader $ \input ->
  case first input of
    (make, rest) -> case second rest of
      (field, after) -> (make field, after)

oneOf :: [(String, Reader a)] -> Reader a
oneOf constructors = Reader $ \input -> case input of
  name : rest | Just (Reader fields) <- lookup name constructors -> fields rest
  _ -> unexpected "a constructor of your data type" input

token :: Read a => Reader a
token = Reader $ \input -> case input of
  word : rest | Just value <- maybe (readMaybe word) id (lookup word common) -> (value, rest)
  _ -> unexpected "a field that fits your data type" input
  -- Most fields are one of these, and `read` is slow.
  where common = [(word, readMaybe word) | word <- words "2 1 0 True False 3 7 4 5 9 8 6"]

unexpected :: String -> [String] -> a
unexpected wanted input =
  errorWithoutStackTrace ("expected " ++ wanted ++ ", but found `" ++ concat (take 1 input) ++ "`")

-- A result, taken apart.
data Apart = Made String [Apart] | Refused String | Action (IO Apart)

-- The student's own data types get instances at the prompt.
class Result a where
  apart :: a -> Apart

instance {-# OVERLAPPABLE #-} Show a => Result a where
  apart value = Made (showsPrec 11 value "") []

instance Result a => Result (Maybe a) where
  apart = maybe (Refused "Nothing") apart

instance (Reason e, Result a) => Result (Either e a) where
  apart = either (\why -> Refused ("Left " ++ reason why)) apart

instance Result a => Result (IO a) where
  apart = Action . fmap apart

class Reason e where
  reason :: e -> String

instance {-# INCOHERENT #-} Reason e where
  reason _ = "_"

instance {-# INCOHERENT #-} Reason String where
  reason = show

unseen :: Apart
unseen = Made "_" []

write :: Bool -> Apart -> ShowS
write isField (Made name fields) = showParen (isField && not (null fields)) $
  showString name . foldr (\field rest -> showChar ' ' . write True field . rest) id fields
write _ _ = showChar '_'

-- Each of these settles a type that a function leaves open.
settled :: a -> a
settled = id
inMaybe :: Maybe a -> Maybe a
inMaybe = id
inEither :: Either String a -> Either String a
inEither = id
asMaybe :: Maybe Integer -> Maybe Integer
asMaybe = id
asInteger :: Integer -> Integer
asInteger = id

onText :: Result r => (r -> r) -> (String -> r) -> String -> Apart
onText _ function = apart . function

onTerm :: Result r => Reader a -> (r -> r) -> (a -> r) -> String -> Apart
onTerm (Reader term) _ function line = case term (words line) of
  (value, []) -> apart (function value)
  (_, rest) -> unexpected "no more fields" rest

-- Answers each line, up to an empty one.
serve :: String -> (String -> Apart) -> IO ()
serve tag function = do
  hSetBuffering stdout (BlockBuffering Nothing)
  hSetBuffering stdin LineBuffering
  hSetEncoding stdout utf8
  say "ready" ""
  loop
  say "ready" ""
  hSetBuffering stdout LineBuffering
  where
    loop :: IO ()
    loop = getLine >>= \line ->
      if null line then return () else (respond (function line) `catch` failed) >> loop

    respond :: Apart -> IO ()
    respond (Action action) = action >>= respond
    respond (Refused why) = say "refusal" why
    respond result = say "result" (write False result "")

    failed :: SomeException -> IO ()
    failed exception@(SomeException inside) = case fromException exception of
      Just HeapOverflow -> say "memory" ""
      Just StackOverflow -> say "memory" ""
      -- `error` would add its call stack, and from GHC 9.10 the exception around it a backtrace.
      _ | Just (ErrorCall why) <- fromException exception -> say "exception" (take 500 why) `catch` failed
      _ -> say "exception" (take 500 (displayException inside)) `catch` failed

    -- Only a line that starts with the tag is ours, whatever the file prints.
    say :: String -> String -> IO ()
    say kind message = do
      let kept = take 100000 message
      _ <- evaluate (maximum (' ' : kept))
      putStr ('\n' : tag ++ ' ' : kind ++ ' ' : unwords (lines kept) ++ "\n")
      hFlush stdout
