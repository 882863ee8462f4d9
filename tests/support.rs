//! Helpers that the integration tests share, to run the binaries and to make temporary files.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value as Json;

pub const ABE: &str = env!("CARGO_BIN_EXE_abe");
pub const CON: &str = env!("CARGO_BIN_EXE_con");

/// The exit code and the output of a finished process.
#[derive(Debug)]
pub struct Output {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    /// Asserts that the process succeeded, and returns its standard output.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.code, 0, "{}", self.stderr);
        self.stdout
    }

    /// Parses each line of standard output as JSON.
    pub fn json_lines(&self) -> Vec<Json> {
        self.stdout.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
    }

    /// Parses standard output, which must be exactly one line of JSON.
    #[track_caller]
    pub fn json(&self) -> Json {
        let [object] = self.json_lines().try_into().unwrap_or_else(|_| panic!("{self:?}"));
        object
    }
}

/// Returns how many cases a property tries: `full` if `CONABE_FULL_TESTS` is set, as it is in CI.
pub fn sample<T>(quick: T, full: T) -> T {
    if std::env::var_os("CONABE_FULL_TESTS").is_some() { full } else { quick }
}

/// Returns the root folder of the repository.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().to_owned()
}

/// Runs `binary` with empty standard input.
pub fn run(binary: &str, args: &[&str]) -> Output {
    run_with_stdin(binary, args, "")
}

/// Runs `binary` with `input` on its standard input.
pub fn run_with_stdin(binary: &str, args: &[&str], input: impl AsRef<[u8]>) -> Output {
    output(Command::new(binary).args(args), input.as_ref())
}

/// Runs `command` with `input` on its standard input, and waits for it to end.
pub fn output(command: &mut Command, input: &[u8]) -> Output {
    let mut child = spawn(command);
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A failed write is ignored, because the command may stop reading early.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let code = output.status.code().expect("no signal ends it");
    Output { code, stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// Starts `command` with all three streams piped, and a fixed terminal width.
pub fn spawn(command: &mut Command) -> std::process::Child {
    command
        .env("COLUMNS", "80")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command.spawn().unwrap_or_else(|why| panic!("{command:?}: {why}"))
}

/// Returns the text of `tests/grading/homework/NAME`, with `edits` applied as [`edited`] does.
#[cfg(unix)]
#[track_caller]
pub fn homework(name: &str, edits: &[(&str, &str)]) -> String {
    edited(
        &std::fs::read_to_string(root().join("tests/grading/homework").join(name)).unwrap(),
        edits,
    )
}

/// Applies each `(old, new)` edit to the first occurrence of `old`, which must exist.
#[cfg(unix)]
#[track_caller]
pub fn edited(text: &str, edits: &[(&str, &str)]) -> String {
    edits.iter().fold(text.to_owned(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replacen(old, new, 1)
    })
}

/// Replaces whole identifiers in `text`. `names` is a list of `old=new`, separated by spaces.
#[cfg(unix)]
pub fn renamed(text: &str, names: &str) -> String {
    let rename = |piece: &str| {
        let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
        let new = names.split(' ').find_map(|it| it.strip_prefix(word)?.strip_prefix('='));
        [new.unwrap_or(word), &piece[word.len()..]].concat()
    };
    text.split_inclusive(|c: char| !c.is_alphanumeric()).map(rename).collect()
}

/// Saves `text` as the homework file `name`, and returns the result of `test --json` on it.
#[cfg(unix)]
pub fn grade(name: &str, text: &str, flags: &[&str]) -> Json {
    let folder = TempFolder::new();
    run(ABE, &[&["test", "--json", &folder.file(name, text)], flags].concat()).json()
}

/// Summarises the marks lost in a result of `test --json`, as in `evalM: DivE; typeofM: IfT`.
#[cfg(unix)]
#[track_caller]
pub fn lost(grade: &Json) -> String {
    let of_part = |part: &Json| {
        let marks = part["marks"].as_array().unwrap().iter().filter(|it| it["passed"] == false);
        let rules: Vec<&str> = marks.map(|mark| mark["rule"].as_str().unwrap()).collect();
        let rules = if part["score"] == 0 { "all".to_owned() } else { rules.join(" ") };
        (!rules.is_empty()).then(|| format!("{}: {rules}", part["function"].as_str().unwrap()))
    };
    let parts = grade["parts"].as_array().unwrap_or_else(|| panic!("{grade}"));
    parts.iter().filter_map(of_part).collect::<Vec<_>>().join("; ")
}

/// Returns the path of a file in `docs/examples`.
#[cfg(unix)]
pub fn example(name: &str) -> String {
    root().join("docs/examples").join(name).to_str().unwrap().to_owned()
}

/// A temporary folder, which is deleted when this value is dropped.
pub struct TempFolder(tempfile::TempDir);

impl TempFolder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    /// Writes the file `name`, creating any folders above it, and returns its path.
    pub fn file(&self, name: &str, bytes: impl AsRef<[u8]>) -> String {
        std::fs::create_dir_all(Path::new(&self.path(name)).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
        self.path(name)
    }

    #[cfg(unix)]
    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).expect(name)
    }

    /// Runs the shell `script` in this folder, with `$ABE` set to the path of the binary.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Output {
        let mut shell = Command::new("sh");
        output(shell.args(["-c", script]).env("ABE", ABE).current_dir(self.path("")), b"")
    }

    /// Returns the number of entries directly in this folder.
    pub fn count(&self) -> usize {
        self.0.path().read_dir().unwrap().count()
    }
}
