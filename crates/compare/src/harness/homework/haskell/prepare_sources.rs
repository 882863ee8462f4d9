//! Prepares the copy of a student's folder for GHC.

use std::path::Path;
use std::{fs, io};

use crate::cases::course::Course;
use crate::harness::homework::workspace::{Workspace, read_source};

/// The extensions that GHC 9.2 and later enable by default, as far as GHC 8.8 has them. `GADTs` is
/// included because matching on a GADT needs no pragma from 9.4 on.
pub const GHC2021_EXTENSIONS: &str = "BangPatterns BinaryLiterals ConstrainedClassMethods ConstraintKinds \
    DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable \
    EmptyCase EmptyDataDeriving ExistentialQuantification ExplicitForAll FlexibleInstances GADTs \
    NoMonoLocalBinds GeneralisedNewtypeDeriving HexFloatLiterals InstanceSigs KindSignatures \
    MultiParamTypeClasses NamedFieldPuns NamedWildCards NumericUnderscores PolyKinds \
    PostfixOperators RankNTypes ScopedTypeVariables StandaloneDeriving TupleSections \
    TypeApplications TypeOperators TypeSynonymInstances";
/// The default extensions that GHC 8.8 lacks. Each is set separately, because a compiler that lacks
/// one rejects the whole line.
pub const GHC2021_LATE_EXTENSIONS: [&str; 2] = ["ImportQualifiedPost", "StandaloneKindSignatures"];

/// Returns the name of `file` with an extension that GHC knows, and only characters that it takes.
pub fn source_name(file: &Path) -> String {
    let is_literate = file.extension().is_some_and(|it| it.eq_ignore_ascii_case("lhs"));
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    let stem = stem.replace(|c: char| c.is_control() || "\"\\".contains(c), "_");
    format!("{}.{}", stem.trim_start_matches(['.', ' ']), if is_literate { "lhs" } else { "hs" })
}

/// Returns the root of the module hierarchy: for the module `Lang.Eval`, the folder above `Lang`.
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

/// Copies `folder` into the workspace.
///
/// GHC looks for the module `ParserUtils` only in `ParserUtils.hs`, but `parserUtils.hs` works on a
/// student's case-insensitive disk. Such a file is copied under both names.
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

/// Rewrites the pragmas in `source`. `GHC2021` is expanded for compilers that do not know it, and
/// `-fobject-code` is replaced because GHCi cannot inspect object code.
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

/// Copies the `.ghc.environment.*` files in and above `folder`, from which GHC takes its packages.
/// Relative paths in them are made to point at the original folder.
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

/// Returns the lines of a `.ghci` file that affect compilation. Other lines could break the prompt.
pub fn dot_ghci_settings(folder: &Path) -> String {
    let text = fs::read_to_string(folder.join(".ghci")).unwrap_or_default();
    let is_setting = |line: &&str| {
        [":set -X", ":set -i", ":set -package"].iter().any(|start| line.starts_with(start))
    };
    text.lines().filter(is_setting).collect::<Vec<_>>().join("\n")
}
