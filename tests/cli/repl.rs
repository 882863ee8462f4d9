//! Tests the REPL, through a pseudo-terminal and through pipes.

use std::io::{BufRead, BufReader, Write};
use std::process::Command;

use conabe_toolkit::{Lang, Language};
use rexpect::session::{PtySession, spawn_command};

use crate::languages::sample_programs::SeededRng;
use crate::languages::sample_sheets::{damaged, laid_out};
use crate::support::{ABE, CON, TempFolder, output, run_with_stdin, sample, spawn};

/// A command at a terminal, with the home folder that it was given if that is its own.
struct Terminal(PtySession, Option<TempFolder>);

impl Terminal {
    fn open(command: &mut Command, prompt: &str) -> Self {
        let home = TempFolder::new();
        let mut terminal = Self::open_in(&home, command, prompt);
        terminal.1 = Some(home);
        terminal
    }

    fn open_in(home: &TempFolder, command: &mut Command, prompt: &str) -> Self {
        command.env("TERM", "xterm").env("HOME", home.path("")).env_remove("XDG_STATE_HOME");
        let command = std::mem::replace(command, Command::new(""));
        let mut terminal = Self(spawn_command(command, Some(30_000)).unwrap(), None);
        terminal.wait_for(prompt);
        terminal
    }

    /// Waits until `text` appears, and returns the output before it.
    #[track_caller]
    fn wait_for(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Types `keys`, and then waits for each text in `shown` to appear, in order.
    #[track_caller]
    fn type_keys(&mut self, keys: &str, shown: &[&str]) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        shown.iter().for_each(|text| drop(self.wait_for(text)));
    }
}

#[test]
fn a_session_at_a_terminal() {
    let mut terminal = Terminal::open(Command::new(ABE).env("NO_COLOR", "1"), "abe+> ");
    terminal.type_keys("20 + 22\r", &["42", "abe+> "]);
    terminal.type_keys("\x1B[A + 10\r", &["52", "abe+> "]);
    terminal.type_keys("1 + true\r", &["\nerror[wrong-type]\r", "abe+> "]);
    terminal.type_keys("(100 +\r", &["    | "]);
    terminal.type_keys("11) * 3\r", &["333", "abe+> "]);
    terminal.type_keys("if true\r", &["    | "]);
    terminal.type_keys("\x03", &["abe+> "]);
    terminal.type_keys("isZ\t 7\r", &["false", "abe+> "]);
    terminal.type_keys("if true th\t 70 + 7 el\t 0\r", &["77", "abe+> "]);
    terminal.type_keys(":ty\t 1 <= 2\r", &["Bool", "abe+> "]);
    terminal.type_keys(":explain 1 + 2\r", &["PlusE", "abe+> "]);
    terminal.type_keys(":step 2 * 3\r", &["MultE", "abe+> "]);
    terminal.type_keys(":translate 1 - 2\r", &["(- 1 2)", "abe+> "]);
    terminal.type_keys("(300 +\r4)\r50 + 5\r", &["304", "55", "abe+> "]);
    terminal.type_keys(":ast 1\r", &["Num 1", "abe+> "]);
    terminal.type_keys(":lang co\t\r", &["con> "]);
    terminal.type_keys(":hlep\r", &["try `:help`", "con> "]);
    terminal.type_keys(":help\r", &["Ctrl-D", "con> "]);
    terminal.type_keys("(add1 98)\r", &["99", "con> "]);
    terminal.type_keys("\x04", &[]);
    terminal.0.exp_eof().unwrap();
}

#[test]
fn the_history_keeps_every_entry() {
    let mut terminal = Terminal::open(&mut Command::new(ABE), "abe+> ");
    let entries: String = (1..=130).map(|n| format!("{n} * 1000\r")).collect();
    terminal.type_keys(&entries, &["\n130000\r", "abe+> "]);
    // Alt-< recalls the oldest entry.
    terminal.type_keys("\x1B< + 7\r", &["\n1007\r"]);
}

const HISTORY: &str = ".local/state/conabe/abe-history";

#[test]
fn the_history_outlasts_two_repls_at_once() {
    let home = TempFolder::new();
    let open = || Terminal::open_in(&home, &mut Command::new(ABE), "abe+> ");
    let (mut first, mut second) = (open(), open());
    first.type_keys("100 + 1\r", &["101", "abe+> "]);
    second.type_keys("(200 +\r2)\r", &["202", "abe+> "]);
    first.type_keys("300 + 3\r", &["303", "abe+> "]);
    drop((first, second));
    let mut third = open();
    // Alt-< recalls the oldest entry, and Ctrl-N the one after it.
    third.type_keys("\x1B<\r\x1B<\x0E\r\x1B<\x0E\x0E\r", &["\n101\r", "\n202\r", "\n303\r"]);
}

#[test]
fn an_unusable_history_is_no_error() {
    for (name, bytes) in [(".local", &b""[..]), (&format!("{HISTORY}/a"), b""), (HISTORY, b"\xFF")]
    {
        let home = TempFolder::new();
        home.file(name, bytes);
        let mut terminal = Terminal::open_in(&home, &mut Command::new(ABE), "abe+> ");
        terminal.type_keys("6 * 7\r\x1B[A + 1\r", &[]);
        assert!(!terminal.wait_for("\n43\r").contains("error"));
    }
}

#[test]
fn a_pipe_has_no_history() {
    let home = TempFolder::new();
    let mut repl = Command::new(ABE);
    repl.arg("repl").env("HOME", home.path("")).env("XDG_STATE_HOME", home.path("state"));
    assert_eq!(output(&mut repl, b"1\n").ok(), "1\n");
    assert_eq!(home.count(), 0);
}

#[test]
fn a_command_without_a_program_takes_the_last_one() {
    for command in [":explain", ":step", ":type", ":translate", ":ast"] {
        let shown = |entries: String| run_with_stdin(CON, &["repl"], entries).ok();
        let answer = shown(format!("{command} (* 3 4)"));
        assert_eq!(shown(format!("1 (* 3 4)\n{command}\n5")), format!("1\n12\n{answer}5\n"));
        assert_eq!(
            shown(format!("1\n{command} (* 3 4)\n{command}")),
            format!("1\n{answer}{answer}")
        );
        assert!(run_with_stdin(CON, &["repl"], command).stderr.contains("no program yet"));
    }
}

#[test]
fn typed_and_pasted_text_is_split_as_a_file_is() {
    let mut terminal = Terminal::open(Command::new(CON).env("NO_COLOR", "1"), "con> ");
    terminal.type_keys("(+ 1 2) (* 3 4)\r", &["\n3\r\n12\r", "con> "]);
    terminal.type_keys("\x1B[200~(+ 1\r\r 2)\x1B[201~\r", &["\n3\r", "con> "]);
    terminal.type_keys("(+\t1\t2)\r(if\t#t\t(add1\t4)\t6)\r", &["\n3\r", "\n5\r"]);
    terminal.type_keys("(ad1\r  7)\r(+ 1\r\r", &["(add1", "never closed", "con> "]);
}

/// Every third program is damaged.
#[test]
fn a_pasted_or_piped_sheet_gets_the_answers_of_each() {
    for (binary, lang, prompt) in [(CON, Lang::Con, "con> "), (ABE, Lang::AbePlus, "abe+> ")] {
        let (language, mut rng) = (Language::new(lang), SeededRng::new(2));
        for programs in laid_out(language, sample(30, 600), &mut rng).chunks(15) {
            let mut sheet = String::new();
            for program in programs {
                let is_damaged = rng.below(3) == 0;
                sheet += &if is_damaged {
                    damaged(language, program, &mut rng)
                } else {
                    program.clone()
                };
                sheet += rng.pick(&["\n", "\n\n"]);
            }
            // An error's first line is all that does not depend on line numbers.
            let outline = |shown: &str| -> Vec<String> {
                let lines = shown.lines().map(str::trim_end);
                let is_kept = |line: &&str| !line.is_empty() && !line.starts_with(' ');
                lines.filter(is_kept).map(String::from).collect()
            };
            let merged = |args: &str| {
                let mut shell = Command::new("sh");
                shell.args(["-c", &format!("\"$0\" {args} 2>&1"), binary]);
                outline(&output(&mut shell, sheet.as_bytes()).stdout)
            };
            let answers = merged("run --each");
            assert_eq!(merged("repl"), answers, "{sheet}");

            let mut terminal = Terminal::open(Command::new(binary).env("NO_COLOR", "1"), prompt);
            let paste = format!("\x1B[200~{}:quit\x1B[201~\r", sheet.replace('\n', "\r"));
            // The editor turns bracketed paste off once it has read a line.
            terminal.type_keys(&paste, &["\x1B[?2004l"]);
            assert_eq!(outline(&terminal.0.exp_eof().unwrap()), answers, "{sheet}");
        }
    }
}

#[test]
fn a_pipe_is_answered_whenever_it_pauses() {
    let mut repl = spawn(Command::new(ABE).arg("repl"));
    let mut answers = BufReader::new(repl.stdout.take().unwrap()).lines();
    for (entry, answer) in [("1 + 2\n", "3"), ("10\n- 3\n", "7"), (":type\n", "Int")] {
        repl.stdin.as_mut().unwrap().write_all(entry.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    assert!(repl.wait().unwrap().success());
}

#[test]
fn a_pause_or_an_end_within_a_line_does_not_end_a_program() {
    let script = "(printf '10\\n- '; sleep 0.1; printf '3\\n- 2') | \"$ABE\" repl";
    assert_eq!(TempFolder::new().shell(script).ok(), "5\n");
}

#[test]
fn a_long_stream_is_answered_in_batches_that_cut_no_program() {
    let program = format!("(+ 1 ; {:1000}.\n\n2\n)\n", "");
    let folder = TempFolder::new();
    folder.file("sheet", program.repeat(2_500));
    assert_eq!(folder.shell("\"$ABE\" repl --lang con < sheet").ok(), "3\n".repeat(2_500));
}

#[test]
fn a_comment_holds_no_command() {
    assert_eq!(run_with_stdin(ABE, &["repl"], "/*\nexit\n:type\n*/ 1\nexit\n2").ok(), "1\n");
}

#[test]
fn each_echoes_on_a_terminal_unless_it_prints_programs_or_json() {
    for (args, shown) in [
        (&["run", "--each"][..], "> 1+2\r\n3\r\n"),
        (&["run"], "3\r\n"),
        (&["fmt", "--each"], "1 + 2\r\n"),
        (
            &["check", "--each", "--json"],
            "{\"file\":\"<expression>\",\"line\":1,\"type\":\"Int\"}\r\n",
        ),
    ] {
        let mut terminal = Terminal::open(Command::new(ABE).args(args).args(["-e", "1+2"]), "");
        assert_eq!(terminal.0.exp_eof().unwrap(), shown);
    }
}

#[test]
fn a_terminal_gets_colour_and_no_raw_control_characters() {
    let mut terminal = Terminal::open(Command::new(CON).env_remove("NO_COLOR"), "con> ");
    terminal.type_keys("x\r", &["\x1B[31m", "con> "]);
    terminal.type_keys(":quit\r", &[]);
    terminal.0.exp_eof().unwrap();
    Terminal::open(Command::new(CON).args(["fmt", "-e", "1 ; \x1B[2J"]), r"1 ; \u{1b}[2J");
}

#[test]
fn a_session_in_a_pipe_goes_on_after_errors() {
    let output = run_with_stdin(
        CON,
        &["repl"],
        b"(+ 1\n2)\n\n; note\n(/ 1 0)\n\xFF\n(+ 1\n\n:lang pascal\n:t #t\n:quit\n5\n",
    );
    for error in ["division by zero", "never closed", "no language `pascal`"] {
        assert!(output.stderr.contains(error), "{output:?}");
    }
    assert_eq!(output.ok(), "3\nBool\n");
}

#[test]
fn pasted_lines_are_taken_as_if_typed() {
    let mut terminal = Terminal::open(&mut Command::new(ABE), "abe+> ");
    let paste = "\x1B[200~100 + 200\r-300 + 700\r(250 +\r250)\r:type 1\x1B[201~\r";
    terminal.type_keys(paste, &["\n300\r", "400\r", "500\r", "Int\r", "abe+> "]);
}

#[test]
fn a_pasted_line_may_continue_the_one_before() {
    let mut terminal = Terminal::open(&mut Command::new(ABE), "abe+> ");
    let paste = "\x1B[200~1000\r// less\r- 300\r* 2\r-4 * 200\r\r- 9 * 100\x1B[201~\r";
    terminal.type_keys(paste, &["\n400\r", "-800\r", "-900\r", "abe+> "]);
}

#[test]
fn only_answers_go_to_a_file() {
    let folder = TempFolder::new();
    let log = folder.path("log");
    let mut terminal = Terminal::open(
        Command::new("sh").args(["-c", "\"$0\" repl > \"$1\"", ABE, &log]),
        "abe+> ",
    );
    terminal.type_keys("6 * 7\r", &["abe+> "]);
    terminal.type_keys("exit\r", &[]);
    terminal.0.exp_eof().unwrap();
    assert_eq!(std::fs::read_to_string(log).unwrap(), "42\n");
}

#[test]
fn exit_quit_and_help_need_no_colon() {
    for word in ["exit", "quit", "(exit)", "Quit()", ":exit"] {
        assert_eq!(run_with_stdin(CON, &["repl"], format!("1\n{word}\n2")).ok(), "1\n");
    }
    assert!(run_with_stdin(ABE, &["repl"], "help").ok().contains(":quit"));
}

#[test]
fn advice_names_only_what_can_be_typed_in_the_repl() {
    let too_large = ["1"; 1200].join("+");
    for (args, entries, advice) in [
        (&[][..], ":lang ae\n2*3", "help: use `:lang abe+`"),
        (&[], "(+ 1 2)", "not ABE; use `:lang con`"),
        (&[], "(+ 1 2)", "help: `:translate` then rewrites it in ABE"),
        (&[], "#lang racket (", "a Con file; use `:lang con`"),
        (&[], "if 0 then 1 else 2", "or restart the REPL with `--truthiness nonzero`"),
        (&["--integers", "natural"], "0 - 1", "or restart the REPL without `--integers`"),
        (&[], &format!(":step {too_large}"), "help: try a part of the program"),
        (&[], &format!(":explain {too_large}"), "help: try a part of the program"),
    ] {
        let stderr = run_with_stdin(ABE, &[&["repl"], args].concat(), entries).stderr;
        assert!(stderr.contains(advice), "{stderr}");
    }
}
