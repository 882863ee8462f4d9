//! Progress, and the way to stop.

/// Follows a comparison as it runs, and can stop it. `()` does neither.
pub trait Watcher: Sync {
    /// So many more cases have been answered.
    fn answered(&self, _cases: usize) {}

    /// The cases are done, and the search for smaller ones begins.
    fn shrinking(&self) {}

    /// Whether to stop now.
    fn is_interrupted(&self) -> bool {
        false
    }
}

impl Watcher for () {}
