{-# LANGUAGE GADTs #-}
-- The second project, with its six functions. `evalM` trusts that a program is well typed.

data ABE where
  Num :: Int -> ABE
  Boolean :: Bool -> ABE
  Plus, Minus, Mult, Div, Exp, And, Or, Leq :: ABE -> ABE -> ABE
  IsZero :: ABE -> ABE
  If, Between :: ABE -> ABE -> ABE -> ABE
  deriving (Show, Eq)

data TABE = TNum | TBool deriving (Show, Eq)

unNum :: ABE -> Int
unNum (Num n) = n

unBool :: ABE -> Bool
unBool (Boolean p) = p

evalNum :: ABE -> Maybe Int
evalNum = fmap unNum . evalM

evalM :: ABE -> Maybe ABE
evalM (Plus l r) = do { a <- evalNum l; b <- evalNum r; return (Num (a + b)) }
evalM (Minus l r) = do { a <- evalNum l; b <- evalNum r; if a < b then Nothing else return (Num (a - b)) }
evalM (Mult l r) = do { a <- evalNum l; b <- evalNum r; return (Num (a * b)) }
evalM (Div l r) = do { a <- evalNum l; b <- evalNum r; if b == 0 then Nothing else return (Num (div a b)) }
evalM (Exp l r) = do { a <- evalNum l; b <- evalNum r; return (Num (a ^ b)) }
evalM (And l r) = do { p <- evalM l; q <- evalM r; return (Boolean (unBool p && unBool q)) }
evalM (Or l r) = do { p <- evalM l; q <- evalM r; return (Boolean (unBool p || unBool q)) }
evalM (Leq l r) = do { a <- evalNum l; b <- evalNum r; return (Boolean (a <= b)) }
evalM (IsZero t) = do { a <- evalNum t; return (Boolean (a == 0)) }
evalM (If c t e) = do { p <- evalM c; if unBool p then evalM t else evalM e }
evalM (Between l m r) = do { [a, b, c] <- mapM evalNum [l, m, r]; return (Boolean (a < b && b < c)) }
evalM value = return value

evalErr :: ABE -> Maybe ABE
evalErr (Plus l r) = do { Num x <- evalErr l; Num y <- evalErr r; Just (Num (x + y)) }
evalErr (Minus l r) = do { Num x <- evalErr l; Num y <- evalErr r; if x < y then Nothing else Just (Num (x - y)) }
evalErr (Mult l r) = do { Num x <- evalErr l; Num y <- evalErr r; Just (Num (x * y)) }
evalErr (Div l r) = do { Num x <- evalErr l; Num y <- evalErr r; if y == 0 then Nothing else Just (Num (div x y)) }
evalErr (Exp l r) = do { Num x <- evalErr l; Num y <- evalErr r; Just (Num (x ^ y)) }
evalErr (And l r) = do { Boolean x <- evalErr l; Boolean y <- evalErr r; Just (Boolean (x && y)) }
evalErr (Or l r) = do { Boolean x <- evalErr l; Boolean y <- evalErr r; Just (Boolean (x || y)) }
evalErr (Leq l r) = do { Num x <- evalErr l; Num y <- evalErr r; Just (Boolean (x <= y)) }
evalErr (IsZero t) = do { Num x <- evalErr t; Just (Boolean (x == 0)) }
evalErr (If c t e) = do { Boolean x <- evalErr c; if x then evalErr t else evalErr e }
evalErr (Between l m r) = do { [Num x, Num y, Num z] <- mapM evalErr [l, m, r]; Just (Boolean (x < y && y < z)) }
evalErr value = Just value

typeofM :: ABE -> Maybe TABE
typeofM (Num _) = Just TNum
typeofM (Boolean _) = Just TBool
typeofM (Plus l r) = do { TNum <- typeofM l; TNum <- typeofM r; Just TNum }
typeofM (Minus l r) = do { TNum <- typeofM l; TNum <- typeofM r; Just TNum }
typeofM (Mult l r) = do { TNum <- typeofM l; TNum <- typeofM r; Just TNum }
typeofM (Div l r) = do { TNum <- typeofM l; TNum <- typeofM r; Just TNum }
typeofM (Exp l r) = do { TNum <- typeofM l; TNum <- typeofM r; Just TNum }
typeofM (And l r) = do { TBool <- typeofM l; TBool <- typeofM r; Just TBool }
typeofM (Or l r) = do { TBool <- typeofM l; TBool <- typeofM r; Just TBool }
typeofM (Leq l r) = do { TNum <- typeofM l; TNum <- typeofM r; Just TBool }
typeofM (IsZero t) = do { TNum <- typeofM t; Just TBool }
typeofM (If c t e) = do { TBool <- typeofM c; a <- typeofM t; b <- typeofM e; if a == b then Just a else Nothing }
typeofM (Between l m r) = do { TNum <- typeofM l; TNum <- typeofM m; TNum <- typeofM r; Just TBool }

evalTypeM :: ABE -> Maybe ABE
evalTypeM t = typeofM t >> evalM t

optimize :: ABE -> ABE
optimize (Plus l (Num 0)) = optimize l
optimize (If (Boolean True) t _) = optimize t
optimize (If (Boolean False) _ e) = optimize e
optimize (Plus l r) = Plus (optimize l) (optimize r)
optimize (Minus l r) = Minus (optimize l) (optimize r)
optimize (Mult l r) = Mult (optimize l) (optimize r)
optimize (Div l r) = Div (optimize l) (optimize r)
optimize (Exp l r) = Exp (optimize l) (optimize r)
optimize (And l r) = And (optimize l) (optimize r)
optimize (Or l r) = Or (optimize l) (optimize r)
optimize (Leq l r) = Leq (optimize l) (optimize r)
optimize (IsZero t) = IsZero (optimize t)
optimize (If c t e) = If (optimize c) (optimize t) (optimize e)
optimize (Between l m r) = Between (optimize l) (optimize m) (optimize r)
optimize (Num n) = Num n
optimize (Boolean p) = Boolean p

interpOptM :: ABE -> Maybe ABE
interpOptM = evalM . optimize
