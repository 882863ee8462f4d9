module ParserUtils where

import Text.Parsec
import Text.Parsec.String (Parser)

symbol :: String -> Parser ()
symbol word = try (string word) >> spaces

parseAll :: Parser a -> String -> a
parseAll parser = either (error . show) id . parse (spaces *> parser <* eof) ""
