-- The first assignment has no booleans, and its values are plain integers.

data TERMLANG = Num Int | Plus TERMLANG TERMLANG | Minus TERMLANG TERMLANG deriving (Show, Eq)

evalMonad (Num n) = Just n
evalMonad (Plus l r) = (+) <$> evalMonad l <*> evalMonad r
evalMonad (Minus l r) = (-) <$> evalMonad l <*> evalMonad r
