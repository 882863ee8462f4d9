//! Chooses the file name of a student's report. The name depends only on the submission's path, so
//! regrading one student never overwrites another's report.

use std::path::{Component, Path};

/// How many bytes of a submission's path go into the name. Most systems allow 255 in all.
const MAX_NAME_BYTES: usize = 200;

/// Joins the words of the path `submission`, and adds a checksum if another path could have the
/// same words. Names never differ only in letter case, because some disks ignore it.
pub fn report_name(submission: &Path) -> String {
    let parts = submission.components().filter(|part| *part != Component::CurDir);
    let path =
        parts.map(|part| part.as_os_str().as_encoded_bytes()).collect::<Vec<_>>().join(&b'/');
    let text = String::from_utf8_lossy(&path);
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    let name = &name[name.ceil_char_boundary(name.len().saturating_sub(MAX_NAME_BYTES))..];
    if canonical_path(name) == text {
        format!("report-{name}.txt")
    } else {
        format!("report-{name}+{:08x}.txt", checksum(&path))
    }
}

/// Returns the one path that gets `name` without a checksum: `class/ada.hs` for `class-ada-hs`.
fn canonical_path(name: &str) -> String {
    let path = name.to_lowercase().replace('-', "/");
    match path.rsplit_once('/') {
        Some((stem, ending @ ("hs" | "lhs" | "rkt"))) => format!("{stem}.{ending}"),
        _ => path,
    }
}

/// Computes the FNV-1a hash. The standard library's hash may change between Rust releases.
fn checksum(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0x811c_9dc5, |sum, &byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    fn name(path: &str) -> String {
        report_name(Path::new(path))
    }

    #[test]
    fn a_plain_path_has_a_plain_name() {
        for path in ["class/josé.hs", "./class//josé.hs/"] {
            assert_eq!(name(path), "report-class-josé-hs.txt");
        }
        assert_eq!(name("A"), "report-A+c40bf6cc.txt");
    }

    #[test]
    fn names_stay_apart_and_in_their_folder() {
        let long = ["x", "y"].map(|start| start.to_owned() + &"é".repeat(200));
        let paths = [
            "a/b", "A/b", "a b", "a-b", "../a/b", "/a/b", "a/hs", "a.hs", "/..", &long[0], &long[1],
        ];
        let names: HashSet<String> = paths.iter().map(|path| name(path).to_lowercase()).collect();
        assert_eq!(names.len(), paths.len());
        assert!(names.iter().all(|name| name.len() < 255 && !name.contains('/')));
    }
}
