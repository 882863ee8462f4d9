-- A plain ABE interpreter on Parsec. It answers each line of the file it is given with a line.
module Interpreter (ABE (..), eval, parseABE, main) where

import System.Environment (getArgs)
import Text.Parsec
import Text.Parsec.Expr
import Text.Parsec.Language (emptyDef)
import Text.Parsec.String (Parser)
import qualified Text.Parsec.Token as Token

data ABE
  = Num !Integer
  | Boolean !Bool
  | Plus ABE ABE
  | Minus ABE ABE
  | Leq ABE ABE
  | And ABE ABE
  | IsZero ABE
  | If ABE ABE ABE
  deriving (Show)

eval :: ABE -> Maybe ABE
eval (Plus a b) = Num <$> ((+) <$> number a <*> number b)
eval (Minus a b) = Num <$> ((-) <$> number a <*> number b)
eval (Leq a b) = Boolean <$> ((<=) <$> number a <*> number b)
eval (And a b) = Boolean <$> ((&&) <$> truth a <*> truth b)
eval (IsZero a) = Boolean . (== 0) <$> number a
eval (If test a b) = truth test >>= \yes -> eval (if yes then a else b)
eval literal = Just literal

number :: ABE -> Maybe Integer
number e = do Num n <- eval e; Just n

truth :: ABE -> Maybe Bool
truth e = do Boolean p <- eval e; Just p

lexer :: Token.TokenParser ()
lexer = Token.makeTokenParser emptyDef

expression :: Parser ABE
expression = buildExpressionParser table operand
  where
    table =
      [ [binary "+" Plus, binary "-" Minus],
        [Prefix (IsZero <$ keyword "isZero")],
        [binary "<=" Leq],
        [binary "&&" And]
      ]
    binary name node = Infix (node <$ Token.reservedOp lexer name) AssocLeft
    keyword = Token.reserved lexer
    after word = keyword word *> expression
    operand =
      Token.parens lexer expression
        <|> Num <$> Token.integer lexer
        <|> If <$> after "if" <*> after "then" <*> after "else"
        <|> Boolean True <$ keyword "true"
        <|> Boolean False <$ keyword "false"

parseABE :: String -> ABE
parseABE = either (error . show) id . parse (expression <* eof) ""

main :: IO ()
main = do
  [file] <- getArgs
  programs <- lines <$> readFile file
  mapM_ (putStrLn . spell . eval . parseABE) programs
  where
    spell (Just (Num n)) = show n
    spell (Just (Boolean p)) = if p then "true" else "false"
    spell _ = "error"
