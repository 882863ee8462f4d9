{-# LANGUAGE GADTs #-}
-- The first project: three evaluators that share no code, and one behind a parser.

import Text.Parsec
import Text.Parsec.String (Parser)

data AE where
  Num :: Int -> AE
  Plus :: AE -> AE -> AE
  Minus :: AE -> AE -> AE
  Mult :: AE -> AE -> AE
  Div :: AE -> AE -> AE
  If0 :: AE -> AE -> AE -> AE
  deriving (Show, Eq)

sums, products, atom :: Parser AE
sums = products `chainl1` (Plus <$ word "+" <|> Minus <$ word "-")
products = atom `chainl1` (Mult <$ word "*" <|> Div <$ word "/")
atom = word "(" *> sums <* word ")"
  <|> Num . read <$> many1 digit <* spaces
  <|> If0 <$> (word "if0" *> sums) <*> (word "then" *> sums) <*> (word "else" *> sums)

word :: String -> Parser ()
word text = try (string text) >> spaces

parseAE :: String -> AE
parseAE = either (error . show) id . parse (spaces *> sums <* eof) ""

unNum :: AE -> Int
unNum (Num n) = n

evalAE :: AE -> Int
evalAE (Num n) = n
evalAE (Plus l r) = evalAE l + evalAE r
evalAE (Minus l r) = let d = evalAE l - evalAE r in if d < 0 then error "negative" else d
evalAE (Mult l r) = evalAE l * evalAE r
evalAE (Div l r) = evalAE l `div` evalAE r
evalAE (If0 c t e) = if evalAE c == 0 then evalAE t else evalAE e

both :: (Int -> Int -> Maybe Int) -> AE -> AE -> Maybe Int
both next l r = case (evalAEMaybe l, evalAEMaybe r) of
  (Just x, Just y) -> next x y
  _ -> Nothing

evalAEMaybe :: AE -> Maybe Int
evalAEMaybe (Num n) = Just n
evalAEMaybe (Plus l r) = both (\x y -> Just (x + y)) l r
evalAEMaybe (Minus l r) = both (\x y -> if x < y then Nothing else Just (x - y)) l r
evalAEMaybe (Mult l r) = both (\x y -> Just (x * y)) l r
evalAEMaybe (Div l r) = both (\x y -> if y == 0 then Nothing else Just (x `div` y)) l r
evalAEMaybe (If0 c t e) = case evalAEMaybe c of
  Just 0 -> evalAEMaybe t
  Just _ -> evalAEMaybe e
  Nothing -> Nothing

evalM :: AE -> Maybe Int
evalM (Num n) = return n
evalM (Plus l r) = do { a <- evalM l; b <- evalM r; return (a + b) }
evalM (Minus l r) = do { a <- evalM l; b <- evalM r; if a < b then Nothing else return (a - b) }
evalM (Mult l r) = do { a <- evalM l; b <- evalM r; return (a * b) }
evalM (Div l r) = do { a <- evalM l; b <- evalM r; if b == 0 then Nothing else return (a `div` b) }
evalM (If0 c t e) = do { a <- evalM c; if a == 0 then evalM t else evalM e }

interpAE :: String -> Maybe Int
interpAE = evalM . parseAE
