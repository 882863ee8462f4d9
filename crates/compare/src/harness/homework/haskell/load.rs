//! Loads a Haskell file as `ghci FILE` would in the file's own folder, or as a newer GHC would.

use std::ffi::OsStr;
use std::fs;
use std::path::PathBuf;

use crate::harness::error::{Error, Unfit};
use crate::harness::homework::driver::{Driver, start_with_retry};
use crate::harness::homework::haskell::ghci::{Ghci, string_literal};
use crate::harness::homework::haskell::prepare_sources::{
    GHC2021_EXTENSIONS, GHC2021_LATE_EXTENSIONS, copy_modules, copy_package_environments,
    dot_ghci_settings, module_root, source_name, with_portable_pragmas,
};
use crate::harness::homework::host::LoadConfig;
use crate::harness::homework::workspace::{Workspace, read_source};
use crate::harness::under_test::Watcher;

const FLAGS: &[&str] = &[
    "--interactive",
    "-v0",
    "-w",
    "-ignore-dot-ghci",
    "-fforce-recomp",
    "-fno-ghci-history",
    "-fdiagnostics-color=never",
    "-dppr-cols=100000",
    // The driver needs `base`, even if a package environment hides it.
    "-package=base",
    // Files written for older compilers need this without saying so.
    "-XFlexibleContexts",
];
/// Limits the heap to 330 MB, so that an endless recursion keeps one job under 600 MB.
/// Without the minimum size (`-O`), GHC spends half of the load time collecting garbage.
const MEMORY_FLAGS: &[&str] = &["+RTS", "-O48m", "-M330m", "-K64m", "-RTS"];

/// Restores the default action of `SIGHUP`, `SIGINT` and `SIGTERM`, which is to end the process.
/// GHCi would turn them into exceptions, which could not be told from a student's. The C function
/// is called directly, because a package environment may hide the `unix` package.
const EXIT_ON_SIGNALS: &str = "\
    foreign import ccall \"signal\" conabeSignal :: Int -> Int -> IO ()\n\
    conabeSignal 1 0 >> conabeSignal 2 0 >> conabeSignal 15 0";

/// A GHCi process, and the student's modules that it has loaded.
pub struct LoadedModules<'w> {
    pub ghci: Ghci<'w>,
    /// The file's own module.
    pub own: String,
    /// The student's other modules.
    pub other_modules: Vec<String>,
}

pub fn load<'w>(config: &LoadConfig, watcher: &'w dyn Watcher) -> Result<LoadedModules<'w>, Error> {
    let source = read_source(&config.file).map_err(Unfit::Unreadable)?;
    let (mut ghci, driver) = start_with_retry(|| start_ghci(config, &source, watcher))?;
    let file = source_name(&config.file);
    let load = format!(
        ":load {} {}",
        string_literal(&format!("*./{file}")),
        string_literal(&driver.to_string_lossy())
    );
    let mut errors = Vec::new();
    for settings in attempts(&String::from_utf8_lossy(&source)) {
        ghci.run(&settings)?;
        errors = ghci.run(&load)?;
        let modules = ghci.run(":show modules")?;
        if let Some((own, other_modules)) = classify_modules(&modules, &file) {
            ghci.run(&format!(":module *{own}\nimport qualified ConabeDriver"))?;
            return Ok(LoadedModules { ghci, own, other_modules });
        }
    }
    let missing = errors.iter().find_map(|line| missing_module(line));
    Err(Unfit::of_failed_load(errors.join("\n"), missing).into())
}

/// Returns the module that a `line` of GHC's errors says is not installed, or is hidden.
fn missing_module(line: &str) -> Option<&str> {
    let openings = ["Could not find module ", "Could not load module "];
    let quoted = openings.iter().find_map(|opening| line.trim_start().strip_prefix(opening))?;
    Some(quoted.trim_matches(|c: char| !c.is_alphanumeric()))
}

/// Starts GHCi in a new copy of the student's folder. Returns it with the path of the driver's
/// source, which is not loaded yet.
fn start_ghci<'w>(
    config: &LoadConfig,
    source: &[u8],
    watcher: &'w dyn Watcher,
) -> Result<(Ghci<'w>, PathBuf), Error> {
    let mut ghc = Driver::command("ghc")?;
    let (file, folder) = (source_name(&config.file), config.file.parent().unwrap_or(&config.file));
    let root = module_root(&config.file, &String::from_utf8_lossy(source));
    let workspace = Workspace::new().map_err(Error::temporary_file)?;
    let driver = workspace.root().join("ConabeDriver.hs");
    let populate = || {
        copy_modules(&workspace, config.folder.as_deref().unwrap_or(root))?;
        copy_package_environments(&workspace, folder)?;
        workspace.write(&folder.join(&file), &with_portable_pragmas(source))?;
        fs::write(&driver, include_bytes!("ConabeDriver.hs"))
    };
    populate().map_err(Error::temporary_file)?;

    ghc.current_dir(workspace.path_in_copy(folder)).env("GHC_CHARENC", "UTF-8");
    ghc.args(FLAGS).args(MEMORY_FLAGS).arg("-outputdir").arg(workspace.root());
    for searched in [&workspace.path_in_copy(root), folder, root] {
        ghc.arg([OsStr::new("-i"), searched.as_os_str()].join(OsStr::new("")));
    }
    let settings = dot_ghci_settings(&workspace.path_in_copy(folder));
    let signals = if cfg!(unix) { EXIT_ON_SIGNALS } else { "" };
    let mut ghci = Ghci { driver: Driver::start(ghc, workspace, config.user, watcher)? };
    ghci.run(&format!(":set prompt \"\"\n{signals}\n{settings}"))?;
    Ok((ghci, driver))
}

/// Returns the GHCi settings to try in order, until the file loads. Each adds to the earlier ones.
fn attempts(text: &str) -> Vec<String> {
    let flags: String =
        GHC2021_EXTENSIONS.split_whitespace().map(|it| format!(" -X{it}")).collect();
    let newest: String = GHC2021_LATE_EXTENSIONS.map(|it| format!(":set -X{it}\n")).concat();
    // A file with no `main` loads only if GHC does not look for one. A file whose `main` has no
    // signature loads only if GHC does.
    let mains =
        if text.contains("main") { &["ConabeDriver", "Main"][..] } else { &["ConabeDriver"] };
    let mut attempts = Vec::new();
    for defaults in [String::new(), format!(":set{flags}\n{newest}")] {
        attempts.extend(mains.iter().map(|main| format!("{defaults}:set -main-is {main}")));
    }
    attempts
}

/// Parses the output of `:show modules` into the module of `file` and the student's other modules.
/// Returns `None` if the file or the driver did not load.
fn classify_modules(listing: &[String], file: &str) -> Option<(String, Vec<String>)> {
    let (mut own, mut others, mut has_driver) = (None, Vec::new(), false);
    for (module, position) in listing.iter().filter_map(|line| line.split_once(" ( ")) {
        match module.trim() {
            "ConabeDriver" => has_driver = true,
            module
                if position
                    .trim_start_matches(['.', '/', '\\'])
                    .starts_with(&format!("{file},")) =>
            {
                own = Some(module.to_owned())
            }
            module => others.push(module.to_owned()),
        }
    }
    Some((own.filter(|_| has_driver)?, others))
}
