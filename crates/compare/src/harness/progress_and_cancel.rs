//! Progress reporting and cancellation.

/// Receives progress reports from a comparison, and can cancel it. Use `()` for neither.
pub trait Watcher: Sync {
    /// Reports that this many more cases have been answered.
    fn answered(&self, _cases: usize) {}

    /// Reports that the planned cases are done, and that shrinking begins.
    fn shrinking(&self) {}

    /// Returns whether the comparison should stop now. It is polled often.
    fn is_interrupted(&self) -> bool {
        false
    }
}

impl Watcher for () {}
