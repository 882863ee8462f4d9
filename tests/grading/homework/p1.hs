{-# LANGUAGE GADTs #-}
-- No module header, no main and no parser. Numbers are natural.

import Debug.Trace (trace)
import Test.QuickCheck

data ABE where
  Num :: Int -> ABE
  Plus :: ABE -> ABE -> ABE
  Minus :: ABE -> ABE -> ABE
  Mult :: ABE -> ABE -> ABE
  Div :: ABE -> ABE -> ABE
  Exp :: ABE -> ABE -> ABE
  Boolean :: Bool -> ABE
  And :: ABE -> ABE -> ABE
  Or :: ABE -> ABE -> ABE
  Leq :: ABE -> ABE -> ABE
  IsZero :: ABE -> ABE
  If :: ABE -> ABE -> ABE -> ABE
  Between :: ABE -> ABE -> ABE -> ABE
  deriving (Show, Eq)

data TABE where
  TNum :: TABE
  TBool :: TABE
  deriving (Show, Eq)

optimize :: ABE -> ABE
optimize term = case term of
  Plus t (Num 0) -> optimize t
  If (Boolean p) t e -> optimize (if p then t else e)
  Plus l r -> two Plus l r
  Minus l r -> two Minus l r
  Mult l r -> two Mult l r
  Div l r -> two Div l r
  Exp l r -> two Exp l r
  And l r -> two And l r
  Or l r -> two Or l r
  Leq l r -> two Leq l r
  IsZero t -> IsZero (optimize t)
  If c t e -> two (If (optimize c)) t e
  Between l m r -> two (Between (optimize l)) m r
  literal -> literal
  where two make l r = make (optimize l) (optimize r)

evalTypeM :: ABE -> Maybe ABE
evalTypeM t = typeofM t >> evalM t

evalM :: ABE -> Maybe ABE
evalM t = trace "Just (Num 7)" (either (const Nothing) Just (evalErr t))

number :: ABE -> Either String Int
number t = evalErr t >>= \v -> case v of { Num n -> Right n; _ -> Left "not a number" }

truth :: ABE -> Either String Bool
truth t = evalErr t >>= \v -> case v of { Boolean p -> Right p; _ -> Left "not a boolean" }

natural :: Int -> Either String ABE
natural n = if n < 0 then Left "negative" else Right (Num n)

evalErr :: ABE -> Either String ABE
evalErr (Num n) = natural n
evalErr (Boolean p) = Right (Boolean p)
evalErr (Plus l r) = do { a <- number l; b <- number r; natural (a + b) }
evalErr (Minus l r) = do { a <- number l; b <- number r; natural (a - b) }
evalErr (Mult l r) = do { a <- number l; b <- number r; natural (a * b) }
evalErr (Div l r) = do { a <- number l; b <- number r; if b == 0 then Left "zero" else natural (a `div` b) }
evalErr (Exp l r) = do { a <- number l; b <- number r; natural (a ^ b) }
evalErr (And l r) = do { p <- truth l; q <- truth r; Right (Boolean (p && q)) }
evalErr (Or l r) = do { p <- truth l; q <- truth r; Right (Boolean (p || q)) }
evalErr (Leq l r) = do { a <- number l; b <- number r; Right (Boolean (a <= b)) }
evalErr (IsZero t) = do { a <- number t; Right (Boolean (a == 0)) }
evalErr (If c t e) = do { p <- truth c; if p then evalErr t else evalErr e }
evalErr (Between l m r) = do
  { a <- number l; b <- number m; c <- number r; Right (Boolean (a < b && b < c)) }

takes :: TABE -> [ABE] -> TABE -> Maybe TABE
takes wanted operands result
  | all (\t -> typeofM t == Just wanted) operands = Just result
  | otherwise = Nothing

typeofM :: ABE -> Maybe TABE
typeofM (Num n) = if n < 0 then Nothing else Just TNum
typeofM (Boolean _) = Just TBool
typeofM (Plus l r) = takes TNum [l, r] TNum
typeofM (Minus l r) = takes TNum [l, r] TNum
typeofM (Mult l r) = takes TNum [l, r] TNum
typeofM (Div l r) = takes TNum [l, r] TNum
typeofM (Exp l r) = takes TNum [l, r] TNum
typeofM (And l r) = takes TBool [l, r] TBool
typeofM (Or l r) = takes TBool [l, r] TBool
typeofM (Leq l r) = takes TNum [l, r] TBool
typeofM (IsZero t) = takes TNum [t] TBool
typeofM (Between l m r) = takes TNum [l, m, r] TBool
typeofM (If c t e) = takes TBool [c] TBool >> typeofM t >>= \ty -> takes ty [e] ty

testNumbers :: IO ()
testNumbers = quickCheck (\(NonNegative n) -> evalErr (Num n) == Right (Num n))
