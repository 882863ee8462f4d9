-- Loaded into GHCi beside a student's file, to run one of its functions on each line of input.
module ConabeDriver (Reader, main, serve, whole, text, oneOf, the, (<+>), token, say) where

import Control.Exception
import System.IO
import Text.Read (readMaybe)

-- Reads a value from words. Each constructor comes before its fields, so no brackets are needed.
-- A derived Read would take longer than all the rest.
newtype Reader a = Reader ([String] -> (a, [String]))

-- A file whose module is Main needs no main of its own if there is this one.
main :: IO ()
main = return ()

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
  word : rest | Just value <- readMaybe word -> (value, rest)
  _ -> unexpected "a field that fits your data type" input

unexpected :: String -> [String] -> a
unexpected wanted input =
  errorWithoutStackTrace ("expected " ++ wanted ++ ", but found `" ++ concat (take 1 input) ++ "`")

whole :: Show r => Reader a -> (a -> r) -> String -> String
whole (Reader term) function line = case term (words line) of
  (value, []) -> show (function value)
  (_, rest) -> unexpected "no more fields" rest

text :: Show r => (String -> r) -> String -> String
text function = show . function

-- Only a line that starts with the mark is ours, whatever the file prints.
say :: String -> String -> String -> IO ()
say mark kind message = do
  putStr ('\n' : unwords [mark, kind, unwords (lines message)] ++ "\n")
  hFlush stdout

serve :: String -> (String -> String) -> IO ()
serve mark answer = do
  hSetBuffering stdout (BlockBuffering Nothing)
  hSetBuffering stdin LineBuffering
  hSetEncoding stdout utf8
  say mark "ready" ""
  getContents >>= mapM_ respond . lines
  where
    respond :: String -> IO ()
    respond line = (force (answer line) >>= say mark "answer") `catch` failed

    failed :: SomeException -> IO ()
    failed exception = case fromException exception of
      Just HeapOverflow -> say mark "memory" ""
      Just StackOverflow -> say mark "memory" ""
      _ -> (force (take 500 (displayException exception)) >>= say mark "exception") `catch` failed

    force :: String -> IO String
    force output = let kept = take 100000 output in kept <$ evaluate (maximum (' ' : kept))
