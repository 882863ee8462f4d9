//! Tests the REPL, through a pseudo-terminal and through pipes.

use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

use crate::support::{ABE, CON, TempFolder, run_with_stdin};

struct Terminal(PtySession);

impl Terminal {
    fn open(command: &mut Command, prompt: &str) -> Self {
        command.env("TERM", "xterm");
        let command = std::mem::replace(command, Command::new(""));
        let mut terminal = Self(spawn_command(command, Some(30_000)).unwrap());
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
    for n in 1..=130 {
        terminal.type_keys(&format!("{n} * 1000\r"), &[&format!("\n{n}000\r"), "abe+> "]);
    }
    // Alt-< recalls the oldest entry.
    terminal.type_keys("\x1B< + 7\r", &["\n1007\r"]);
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
