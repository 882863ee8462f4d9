//! Chooses how much of a slow test to run.

/// Returns `full` if the variable `CONABE_FULL_TESTS` is set, as in CI, and otherwise `quick`.
pub fn sample<T>(quick: T, full: T) -> T {
    if std::env::var_os("CONABE_FULL_TESTS").is_some() { full } else { quick }
}
