pub mod arity;
pub mod bracket_repair;
pub mod foreign_tokens;
pub mod invalid_token;
pub mod suggest;
