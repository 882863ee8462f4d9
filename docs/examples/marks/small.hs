data AE = Num Int | Plus AE AE | Minus AE AE deriving (Show, Eq)

eval :: AE -> Int
eval (Num n) = n
eval (Plus l r) = eval l + eval r
eval (Minus l r) = eval r - eval l

optimize :: AE -> AE
optimize (Plus l (Num 0)) = optimize l
optimize (Plus l r) = Plus (optimize l) (optimize r)
optimize other = other
