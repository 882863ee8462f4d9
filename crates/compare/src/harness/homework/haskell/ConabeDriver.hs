{-# LANGUAGE FlexibleInstances, UndecidableInstances, ImplicitPrelude, NoOverloadedStrings #-}
-- Loaded into GHCi beside a student's file, to run its functions on lines of input.
-- It needs only GHC 8.8 and `base`. `protocol.rs` parses its messages.
module ConabeDriver where

import Control.Exception
import System.IO
import Text.Read (readMaybe)

-- With `-main-is ConabeDriver`, this lets a student's Main module load without a main of its own.
main :: IO ()
main = return ()

-- Parses a value from words. Each constructor comes before its fields, so no brackets are needed.
-- A derived Read would take longer than the rest of the run.
newtype Reader a = Reader ([String] -> (a, [String]))

constant :: a -> Reader a
constant value = Reader (\rest -> (value, rest))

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

-- A function's result: a constructor with its fields, a returned failure, or an action to run.
data ResultTree = Node String [ResultTree] | Failed String | Action (IO ResultTree)

-- The student's own data types get instances that `codegen.rs` generates.
class Result a where
  toTree :: a -> ResultTree

instance {-# OVERLAPPABLE #-} Show a => Result a where
  toTree value = Node (showsPrec 11 value "") []

instance Result a => Result (Maybe a) where
  toTree = maybe (Failed "Nothing") toTree

instance (Reason e, Result a) => Result (Either e a) where
  toTree = either (\why -> Failed ("Left " ++ reason why)) toTree

instance Result a => Result (IO a) where
  toTree = Action . fmap toTree

class Reason e where
  reason :: e -> String

instance {-# INCOHERENT #-} Reason e where
  reason _ = "_"

instance {-# INCOHERENT #-} Reason String where
  reason = show

opaque :: ResultTree
opaque = Node "_" []

write :: Bool -> ResultTree -> ShowS
write isField (Node name fields) = showParen (isField && not (null fields)) $
  showString name . foldr (\field rest -> showChar ' ' . write True field . rest) id fields
write _ _ = showChar '_'

-- Each of these fixes a result type that a function leaves polymorphic. `settled` changes nothing.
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

onText :: Result r => (r -> r) -> (String -> r) -> String -> ResultTree
onText _ function = toTree . function

onTerm :: Result r => Reader a -> (r -> r) -> (a -> r) -> String -> ResultTree
onTerm (Reader term) _ function line = case term (words line) of
  (value, []) -> toTree (function value)
  (_, rest) -> unexpected "no more fields" rest

-- Runs the function on each line of input, until an empty line.
serve :: String -> (String -> ResultTree) -> IO ()
serve tag function = do
  hSetBuffering stdout (BlockBuffering Nothing)
  hSetBuffering stdin LineBuffering
  hSetEncoding stdout utf8
  send "ready" ""
  loop
  send "ready" ""
  hSetBuffering stdout LineBuffering
  where
    loop :: IO ()
    loop = getLine >>= \line ->
      if null line then return () else (respond (function line) `catch` failed) >> loop

    respond :: ResultTree -> IO ()
    respond (Action action) = action >>= respond
    respond (Failed why) = send "refusal" why
    respond result = send "result" (write False result "")

    failed :: SomeException -> IO ()
    failed exception@(SomeException inside) = case fromException exception of
      Just HeapOverflow -> send "memory" ""
      Just StackOverflow -> send "memory" ""
      -- Only the message is wanted: `error` adds a call stack, and GHC 9.10 a backtrace.
      _ | Just (ErrorCall why) <- fromException exception -> send "exception" (take 500 why) `catch` failed
      _ -> send "exception" (take 500 (displayException inside)) `catch` failed

    -- The tag tells the driver's messages from whatever the student's code prints.
    send :: String -> String -> IO ()
    send kind message = do
      let kept = take 100000 message
      _ <- evaluate (maximum (' ' : kept))
      putStr ('\n' : tag ++ ' ' : kind ++ ' ' : unwords (lines kept) ++ "\n")
      hFlush stdout
