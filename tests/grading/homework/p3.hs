-- A plain data type with bindings, and functions that take an environment first.
module Main where

data KULang
  = Num Int | Boolean Bool | Id String
  | Plus KULang KULang | Minus KULang KULang | Div KULang KULang
  | And KULang KULang | Leq KULang KULang | IsZero KULang
  | If KULang KULang KULang | If0 KULang KULang KULang
  | Bind String KULang KULang
  deriving (Show, Eq)

data KUType = TNum | TBool deriving (Show, Eq)

type Env = [(String, KULang)]

evalM :: Env -> KULang -> Maybe KULang
evalM env term = case term of
  Id name -> lookup name env
  Plus l r -> numbers l r (\a b -> Just (Num (a + b)))
  Minus l r -> numbers l r (\a b -> Just (Num (a - b)))
  Div l r -> numbers l r (\a b -> if b == 0 then Nothing else Just (Num (a `div` b)))
  Leq l r -> numbers l r (\a b -> Just (Boolean (a <= b)))
  IsZero t -> numbers t (Num 0) (\a b -> Just (Boolean (a == b)))
  And l r -> do { Boolean p <- evalM env l; Boolean q <- evalM env r; Just (Boolean (p && q)) }
  If c t e -> do { Boolean p <- evalM env c; evalM env (if p then t else e) }
  If0 c t e -> evalM env (If (IsZero c) t e)
  Bind name t body -> evalM env t >>= \v -> evalM ((name, v) : env) body
  value -> Just value
  where numbers l r next = do { Num a <- evalM env l; Num b <- evalM env r; next a b }

evalS :: KULang -> Maybe KULang
evalS = evalM []

typeofMonad :: [(String, KUType)] -> KULang -> Maybe KUType
typeofMonad context term = case term of
  Num _ -> Just TNum
  Boolean _ -> Just TBool
  Id name -> lookup name context
  Plus l r -> TNum <$ mapM_ (has TNum) [l, r]
  Minus l r -> TNum <$ mapM_ (has TNum) [l, r]
  Div l r -> TNum <$ mapM_ (has TNum) [l, r]
  Leq l r -> TBool <$ mapM_ (has TNum) [l, r]
  IsZero t -> TBool <$ has TNum t
  And l r -> TBool <$ mapM_ (has TBool) [l, r]
  If c t e -> has TBool c >> typeofMonad context t >>= \ty -> ty <$ has ty e
  If0 c t e -> typeofMonad context (If (IsZero c) t e)
  Bind name t body -> typeofMonad context t >>= \ty -> typeofMonad ((name, ty) : context) body
  where has ty t = if typeofMonad context t == Just ty then Just () else Nothing

interpTypeEval :: KULang -> Maybe KULang
interpTypeEval term = typeofMonad [] term >> evalS term

main :: IO ()
main = print (evalS (Num 1))
