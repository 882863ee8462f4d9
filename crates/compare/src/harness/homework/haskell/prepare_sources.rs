//! Readies the copy of a student's folder for GHC.

use std::path::Path;
use std::{fs, io};

use crate::cases::course::Course;
use crate::harness::homework::workspace::{Workspace, read_source};

/// What GHC 9.2 and later allow with no pragma, as far as GHC 8.8 has it. From 9.4 a match on a
/// GADT needs none either.
pub const GHC2021_EXTENSIONS: &str = "BangPatterns BinaryLiterals ConstrainedClassMethods ConstraintKinds \
    DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable \
    EmptyCase EmptyDataDeriving ExistentialQuantification ExplicitForAll FlexibleInstances GADTs \
    NoMonoLocalBinds GeneralisedNewtypeDeriving HexFloatLiterals InstanceSigs KindSignatures \
    MultiParamTypeClasses NamedFieldPuns NamedWildCards NumericUnderscores PolyKinds \
    PostfixOperators RankNTypes ScopedTypeVariables StandaloneDeriving TupleSections \
    TypeApplications TypeOperators TypeSynonymInstances";
/// The rest. Each is asked for by itself, since a compiler that lacks one refuses the whole line.
pub const GHC2021_LATE_EXTENSIONS: [&str; 2] = ["ImportQualifiedPost", "StandaloneKindSignatures"];

/// The name of `file` with an ending that GHC knows, and nothing that it would trip on.
pub fn source_name(file: &Path) -> String {
    let is_literate = file.extension().is_some_and(|it| it.eq_ignore_ascii_case("lhs"));
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    let stem = stem.replace(|c: char| c.is_control() || "\"\\".contains(c), "_");
    format!("{}.{}", stem.trim_start_matches(['.', ' ']), if is_literate { "lhs" } else { "hs" })
}

/// Where modules are found. For the module `Lang.Eval` that is the folder above `Lang`.
pub fn module_root<'f>(file: &'f Path, text: &str) -> &'f Path {
    let folder = file.parent().unwrap_or(file);
    let words: Vec<&str> =
        text.split([' ', '\t', '\r', '\n', '(']).filter(|it| !it.is_empty()).collect();
    let mut names = words.windows(2).filter(|pair| pair[0] == "module").map(|pair| pair[1]);
    let root_for = |name: &str| {
        let (folders, _) = name.rsplit_once('.')?;
        let root = folder.ancestors().nth(folders.split('.').count());
        root.filter(|_| folder.ends_with(folders.replace('.', "/")))
    };
    names.find_map(root_for).unwrap_or(folder)
}

/// GHC looks for the module `ParserUtils` only in `ParserUtils.hs`, though on the student's own
/// machine `parserUtils.hs` may do. So such a file is copied under both names.
pub fn copy_modules(workspace: &Workspace, folder: &Path) -> io::Result<()> {
    for original in workspace.copy_folder(folder)? {
        if Course::of_file(&original) == Some(Course::Abe) {
            let bytes = with_portable_pragmas(&fs::read(workspace.path_in_copy(&original))?);
            let mut name = source_name(&original);
            name.get_mut(..1).map(str::make_ascii_uppercase);
            workspace.write(&original, &bytes)?;
            if !original.with_file_name(&name).exists() {
                workspace.write(&original.with_file_name(name), &bytes)?;
            }
        }
    }
    Ok(())
}

/// `source`, with `GHC2021` spelled out for a compiler that does not know it, and with no call for
/// object code, which GHCi cannot look into.
pub fn with_portable_pragmas(source: &[u8]) -> Vec<u8> {
    let extensions = GHC2021_EXTENSIONS.split_whitespace().collect::<Vec<_>>().join(", ");
    let spell_out = |line: &[u8]| match str::from_utf8(line) {
        Ok(line) if line.contains("{-#") => line
            .replace("GHC2021", &extensions)
            .replace("-fobject-code", "-fbyte-code")
            .into_bytes(),
        _ => line.to_vec(),
    };
    source.split_inclusive(|&byte| byte == b'\n').flat_map(spell_out).collect()
}

/// GHC takes its packages from a `.ghc.environment.*` in or above its folder. Paths in one are
/// relative to the original.
pub fn copy_package_environments(workspace: &Workspace, folder: &Path) -> io::Result<()> {
    for folder in folder.ancestors() {
        let is_environment = |entry: &fs::DirEntry| {
            entry.file_name().to_string_lossy().starts_with(".ghc.environment.")
                && entry.file_type().is_ok_and(|it| it.is_file())
        };
        for entry in folder.read_dir().into_iter().flatten().flatten().filter(is_environment) {
            let anchor = |line: &str| match line.strip_prefix("package-db ") {
                Some(path) => format!("package-db {}\n", folder.join(path.trim()).display()),
                None => format!("{line}\n"),
            };
            let text = read_source(&entry.path()).unwrap_or_default();
            let text: String = String::from_utf8_lossy(&text).lines().map(anchor).collect();
            workspace.write(&entry.path(), text.as_bytes())?;
        }
    }
    Ok(())
}

/// The lines of a `.ghci` file that say how to compile. The rest could upset the prompt.
pub fn dot_ghci_settings(folder: &Path) -> String {
    let text = fs::read_to_string(folder.join(".ghci")).unwrap_or_default();
    let is_setting = |line: &&str| {
        [":set -X", ":set -i", ":set -package"].iter().any(|start| line.starts_with(start))
    };
    text.lines().filter(is_setting).collect::<Vec<_>>().join("\n")
}
