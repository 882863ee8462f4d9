//! Removes duplicates from a short list.

/// Removes duplicates and keeps the order. It takes quadratic time in the number of distinct items.
pub fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}
