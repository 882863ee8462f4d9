//! Checks the invariants of `docs/architecture.md` that can be read off the source.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::support::root;

/// The path of a module or an item within its crate, such as `["cases", "case"]`.
type ItemPath = Vec<String>;

/// The modules of one crate.
struct Imports(BTreeMap<ItemPath, Module>);

struct Module {
    imports: Vec<ItemPath>,
    /// What the module only passes on, with `pub use`.
    re_exports: Vec<ItemPath>,
}

impl Imports {
    fn of_crate(source: &Path) -> Self {
        let files = walkdir::WalkDir::new(source).into_iter().map(|it| it.unwrap().into_path());
        let read = |file: PathBuf| {
            let relative = file.strip_prefix(source).unwrap().with_extension("");
            let names = relative.iter().map(|it| it.to_str().unwrap().to_owned());
            let module: ItemPath = names.filter(|it| it != "mod" && it != "lib").collect();
            let text = std::fs::read_to_string(&file).unwrap();
            let [imports, re_exports] = ["\nuse ", "\npub use "].map(|opening| {
                let trees = text.split(opening).skip(1).map(|rest| rest.split(';').next().unwrap());
                trees.flat_map(expand).map(|path| absolute(&module, &path)).collect()
            });
            (module, Module { imports, re_exports })
        };
        Self(files.filter(|it| it.extension().is_some_and(|it| it == "rs")).map(read).collect())
    }

    /// Returns the module that defines `item`, following re-exports.
    fn home_of(&self, item: &[String]) -> ItemPath {
        let depth = (0..=item.len()).rfind(|&depth| self.0.contains_key(&item[..depth])).unwrap();
        let (module, name) = (&item[..depth], item.get(depth));
        match self.0[module].re_exports.iter().find(|it| it.last() == name && **it != item) {
            Some(origin) => self.home_of(origin),
            None => module.to_vec(),
        }
    }

    /// Returns the modules that are in an import cycle, or between two.
    fn in_cycles(&self) -> Vec<String> {
        let homes = |used: &[ItemPath]| used.iter().map(|it| self.home_of(it)).collect::<Vec<_>>();
        let mut left: Vec<_> =
            self.0.iter().map(|(path, module)| (path, homes(&module.imports))).collect();
        // A module that imports none of those left, or that none of them imports, is in no cycle.
        while let Some(index) = left.iter().position(|(module, used)| {
            let others = || left.iter().filter(|(other, _)| other != module);
            others().all(|(other, _)| !used.contains(other))
                || others().all(|(_, theirs)| !theirs.contains(module))
        }) {
            left.remove(index);
        }
        left.iter().map(|(module, _)| module.join("::")).collect()
    }
}

/// Expands `a::{b, c::{d as e}}` to `a::b` and `a::c::d`.
fn expand(tree: &str) -> Vec<String> {
    let (mut prefixes, mut paths) = (Vec::new(), Vec::new());
    for piece in tree.split_inclusive(['{', ',', '}']) {
        let name = piece.trim_end_matches(['{', ',', '}']).split_whitespace().next();
        match name {
            Some(prefix) if piece.ends_with('{') => prefixes.push(prefix),
            Some(name) => paths.push(prefixes.concat() + name),
            None => {}
        }
        if piece.ends_with('}') {
            prefixes.pop();
        }
    }
    paths
}

/// Resolves `path` as it is written in `module`. Another crate's item seems to be in `module`.
fn absolute(module: &[String], path: &str) -> ItemPath {
    let mut item = module.to_vec();
    for name in path.split("::") {
        match name {
            "crate" => item.clear(),
            "super" => drop(item.pop()),
            "self" => {}
            _ => item.push(name.to_owned()),
        }
    }
    item
}

#[test]
fn there_are_no_import_cycles_between_files() {
    let crates = root().join("crates").read_dir().unwrap().map(|it| it.unwrap().path());
    let cycles = crates.map(|it| (Imports::of_crate(&it.join("src")).in_cycles(), it));
    assert_eq!(cycles.filter(|(modules, _)| !modules.is_empty()).collect::<Vec<_>>(), []);
}

#[test]
fn a_cycle_is_found_through_a_re_export() {
    let folder = crate::support::TempFolder::new();
    folder.file("lib.rs", "\npub use a::A;");
    folder.file("a/mod.rs", "\nuse crate::{b::{B as C}, c};");
    folder.file("b.rs", "\nuse super::A;");
    folder.file("c.rs", "\nuse std::fmt;");
    assert_eq!(Imports::of_crate(Path::new(&folder.path(""))).in_cycles(), ["a", "b"]);
}
