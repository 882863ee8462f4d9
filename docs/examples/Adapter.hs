import Control.Exception (SomeException, evaluate, handle)
import Interpreter (eval, parseABE)

main :: IO ()
main = getContents >>= mapM_ (handle crashed . answer) . lines
  where
    answer :: String -> IO ()
    answer program = do
      let text = show (eval (parseABE program))
      _ <- evaluate (length text)
      putStrLn text
    crashed :: SomeException -> IO ()
    crashed _ = putStrLn "error"
