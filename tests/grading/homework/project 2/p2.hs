{-# LANGUAGE GADTs #-}
-- A parser, with a module beside it in a file whose first letter is small.
module Main where

import ParserUtils
import Text.Parsec
import Text.Parsec.String (Parser)

data BBAE where
  Num :: Int -> BBAE
  Plus, Minus, And, Leq :: BBAE -> BBAE -> BBAE
  Boolean :: Bool -> BBAE
  IsZero :: BBAE -> BBAE
  If :: BBAE -> BBAE -> BBAE -> BBAE
  deriving (Show, Eq)

-- The type of this needs FlexibleContexts.
digits () = many1 digit

expression, comparison, total, operand :: Parser BBAE
expression = comparison `chainl1` (And <$ symbol "&&")
comparison = total `chainl1` (Leq <$ symbol "<=")
total = operand `chainl1` (Plus <$ symbol "+" <|> Minus <$ symbol "-")
operand =
  symbol "(" *> expression <* symbol ")"
    <|> Num . read <$> ((++) <$> option "" (string "-") <*> digits ()) <* spaces
    <|> Boolean True <$ symbol "true"
    <|> Boolean False <$ symbol "false"
    <|> IsZero <$> (symbol "isZero" *> operand)
    <|> If <$> part "if" <*> part "then" <*> part "else"
  where part word = symbol word *> expression

parseABE :: String -> BBAE
parseABE = parseAll expression

eval :: BBAE -> Maybe BBAE
eval (Plus l r) = do { Num a <- eval l; Num b <- eval r; return (Num (a + b)) }
eval (Minus l r) = do { Num a <- eval l; Num b <- eval r; return (Num (a - b)) }
eval (Leq l r) = do { Num a <- eval l; Num b <- eval r; return (Boolean (a <= b)) }
eval (And l r) = do { Boolean p <- eval l; Boolean q <- eval r; return (Boolean (p && q)) }
eval (IsZero t) = do { Num a <- eval t; return (Boolean (a == 0)) }
eval (If c t e) = do { Boolean p <- eval c; eval (if p then t else e) }
eval value = Just value

interp :: String -> Maybe BBAE
interp = eval . parseABE
