pub mod foreign_tokens;
pub mod invalid_token;
pub mod operands;
pub mod parse_error;
pub mod suggest;
pub mod type_help;
