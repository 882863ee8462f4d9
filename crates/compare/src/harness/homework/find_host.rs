//! Finds `ghc` and `racket`: on the `PATH`, and then in the folders that their installers use.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Returns the path of `program`, if it is installed.
pub fn find(program: &str) -> Option<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    // A relative folder on the `PATH` would be resolved among the student's files.
    let on_path = env::split_paths(&path).filter(|folder| folder.is_absolute());
    let name = format!("{program}{}", env::consts::EXE_SUFFIX);
    on_path.chain(usual_folders()).map(|folder| folder.join(&name)).find(|path| path.is_file())
}

/// Returns the name of `program`, with its version if that can be found, as in `ghc 9.0.2`.
pub fn with_version(program: &str) -> String {
    let output = find(program).and_then(|it| Command::new(it).arg("--version").output().ok());
    let text = output.and_then(|it| String::from_utf8(it.stdout).ok()).unwrap_or_default();
    let mut words = text.split_whitespace().map(|word| word.trim_matches(['v', '.']));
    match words.find(|word| word.starts_with(|c: char| c.is_ascii_digit())) {
        Some(version) => format!("{program} {version}"),
        None => program.to_owned(),
    }
}

fn usual_folders() -> Vec<PathBuf> {
    let home = env::home_dir().unwrap_or_default();
    let mut folders = vec![
        home.join(".ghcup/bin"),
        home.join("racket/bin"),
        "/usr/racket/bin".into(),
        "/usr/local/racket/bin".into(),
        r"C:\ghcup\bin".into(),
    ];
    folders.extend(env::var_os("ProgramFiles").map(|it| Path::new(&it).join("Racket")));
    for applications in ["/Applications".into(), home.join("Applications")] {
        folders.extend(newest_racket(&applications).map(|it| it.join("bin")));
    }
    folders.retain(|folder| folder.is_absolute());
    folders
}

/// Returns the folder such as `Racket v8.15` among `applications` that has the highest version.
fn newest_racket(applications: &Path) -> Option<PathBuf> {
    let versioned = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let numbers = name.strip_prefix("Racket v")?.split('.');
        Some((numbers.map_while(|it| it.parse().ok()).collect::<Vec<u32>>(), entry.path()))
    };
    applications.read_dir().ok()?.flatten().filter_map(versioned).max().map(|(_, path)| path)
}
