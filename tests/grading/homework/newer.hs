-- The first project in its newer edition. Like the parser that is handed out, this one has a single
-- level for all its operators.
import Text.ParserCombinators.Parsec

data AE = Num Int | Plus AE AE | Minus AE AE | Mult AE AE | Div AE AE | Exp AE AE

evalErr :: AE -> Int
evalErr = maybe (error "no value") id . evalMonad

evalMaybe :: AE -> Maybe Int
evalMaybe = evalMonad

evalMonad :: AE -> Maybe Int
evalMonad (Num n) = natural n
evalMonad (Plus l r) = (+) <$> evalMonad l <*> evalMonad r
evalMonad (Minus l r) = natural =<< (-) <$> evalMonad l <*> evalMonad r
evalMonad (Mult l r) = (*) <$> evalMonad l <*> evalMonad r
evalMonad (Div l r) = do
  a <- evalMonad l
  b <- evalMonad r
  if b == 0 then Nothing else Just (div a b)
evalMonad (Exp l r) = (^) <$> evalMonad l <*> evalMonad r

natural :: Int -> Maybe Int
natural n = if n < 0 then Nothing else Just n

interpret :: String -> Maybe Int
interpret = either (error . show) evalMonad . parse expression ""
  where
    expression = atom `chainl1` choice [f <$ symbol c | (c, f) <- zip "+-*/" [Plus, Minus, Mult, Div]]
    atom = Num . read <$> many1 digit <* spaces <|> between (symbol '(') (symbol ')') expression
    symbol c = char c <* spaces
