//! A student's interpreter, for `compare` to test: `student con|abe MISTAKE [FILE]`.
//!
//! It shares no code with Conabe. It answers each line of its input, and is right unless
//! `MISTAKE` names one of the mistakes below. Con's answers are printed as Racket prints them,
//! and ABE's as Haskell does.

use std::io::{self, BufRead, BufReader, Write};
use std::iter::Peekable;
use std::{env, fs, process, thread, time};

const FOREVER: time::Duration = time::Duration::from_secs(600);

#[derive(Clone, Copy, PartialEq)]
enum Value {
    Int(i128),
    Bool(bool),
}

enum Expr {
    Literal(Value),
    Apply(String, Vec<Expr>),
}

type Tokens<'t> = Peekable<std::str::SplitWhitespace<'t>>;

struct Student {
    mistake: String,
}

fn main() -> io::Result<()> {
    let args: Vec<String> = env::args().collect();
    let (is_con, student) = (args[1] == "con", Student { mistake: args[2].clone() });
    let input: Box<dyn BufRead> = match args.get(3) {
        Some(path) => Box::new(BufReader::new(fs::File::open(path)?)),
        None => Box::new(io::stdin().lock()),
    };
    let mut buffered = String::new();
    let programs = input.lines().map_while(Result::ok).filter(|line| line != "#lang racket");
    for (index, line) in programs.enumerate() {
        if index > 0 && student.makes("hangs-on-a-second-program") {
            thread::sleep(FOREVER);
        }
        student.misbehave(&line)?;
        let spaced = line.replace('(', " ( ").replace(')', " ) ").replace('!', " ! ");
        let tokens = &mut spaced.split_whitespace().peekable();
        let expr = if is_con { student.list(tokens) } else { student.infix(tokens, 0) };
        let answer = match (expr.and_then(|expr| student.eval(&expr)), is_con) {
            (Some(Value::Int(n)), true) => format!("{n}\n"),
            (Some(Value::Bool(p)), true) => format!("#{}\n", if p { 't' } else { 'f' }),
            (None, true) if student.makes("errors-go-to-stderr") => String::new(),
            (None, true) => "error: no value\n".to_owned(),
            (Some(Value::Int(n)), false) => format!("Just (Num ({n}))\n"),
            (Some(Value::Bool(p)), false) => {
                format!("Just (Boolean {})\n", if p { "True" } else { "False" })
            }
            (None, false) => "Nothing\n".to_owned(),
        };
        if answer.is_empty() {
            eprintln!("error: no value");
        }
        buffered += &answer;
        if !student.makes("buffers") {
            print!("{}", std::mem::take(&mut buffered));
        }
    }
    io::stdout().write_all(buffered.as_bytes())
}

impl Student {
    fn makes(&self, mistake: &str) -> bool {
        self.mistake.split('+').any(|made| made == mistake)
    }

    fn misbehave(&self, program: &str) -> io::Result<()> {
        let divides = program.contains('/');
        if self.makes("crashes") || (self.makes("crashes-on-division") && divides) {
            eprintln!("no clause matches");
            process::exit(3);
        }
        while self.makes("floods-on-division") && divides {
            io::stdout().write_all(&[b'1'; 4096])?;
        }
        if self.makes("babbles") {
            println!("\x1B[1mWelcome!");
        }
        // It leaves a child behind, and says where to look for it.
        if let Some(path) = env::var_os("STUDENT_CHILD") {
            let mut child = process::Command::new("sleep").arg("600").spawn()?;
            fs::write(path, format!("{}\n", child.id()))?;
            child.wait()?;
        }
        if self.makes("hangs") || (self.makes("hangs-on-7/2") && program == "(/ 7 2)") {
            thread::sleep(FOREVER);
        }
        Ok(())
    }

    fn literal(&self, token: &str) -> Option<Expr> {
        Some(Expr::Literal(match token {
            "#t" | "true" => Value::Bool(true),
            "#f" | "false" => Value::Bool(false),
            _ if token.starts_with('-') && self.makes("no-negative-literals") => return None,
            _ => Value::Int(token.parse().ok()?),
        }))
    }

    fn list(&self, tokens: &mut Tokens) -> Option<Expr> {
        if tokens.next_if_eq(&"(").is_none() {
            return self.literal(tokens.next()?);
        }
        let (op, mut operands) = (tokens.next()?, Vec::new());
        while tokens.next_if_eq(&")").is_none() {
            operands.push(self.list(tokens)?);
        }
        Some(Expr::Apply(op.to_owned(), operands))
    }

    fn infix(&self, tokens: &mut Tokens, least: u8) -> Option<Expr> {
        let mut left = match tokens.next()? {
            "(" => self.infix(tokens, 0).filter(|_| tokens.next().is_some())?,
            "if" => {
                let mut part = |is_last: bool| {
                    self.infix(tokens, 0).filter(|_| is_last || tokens.next().is_some())
                };
                Expr::Apply("if-boolean".to_owned(), vec![part(false)?, part(false)?, part(true)?])
            }
            op @ ("isZero" | "!") => Expr::Apply(op.to_owned(), vec![self.infix(tokens, 9)?]),
            token => self.literal(token)?,
        };
        while let Some(op) = tokens.next_if(|op| self.binding(op) > least) {
            let right =
                self.infix(tokens, self.binding(op) - u8::from(self.makes("groups-right")))?;
            left = Expr::Apply(op.to_owned(), vec![left, right]);
        }
        Some(left)
    }

    fn binding(&self, op: &str) -> u8 {
        match op {
            "*" | "/" if !self.makes("no-precedence") => 5,
            "*" | "/" | "+" | "-" => 4,
            "<=" => 3,
            "&&" => 2,
            "||" => 1,
            _ => 0,
        }
    }

    fn eval(&self, expr: &Expr) -> Option<Value> {
        use Value::{Bool, Int};
        let (op, operands) = match expr {
            _ if self.makes("always-zero") => return Some(Int(0)),
            Expr::Literal(Bool(_)) if self.makes("only-arithmetic") => return None,
            Expr::Literal(value) => return Some(*value),
            Expr::Apply(op, operands) => (op.as_str(), operands),
        };
        if self.makes("only-arithmetic") && ["zero?", "<=", "and", "if"].contains(&op) {
            return None;
        }
        if (op.starts_with("if") && self.makes("eager-if"))
            || (op == "and" && self.makes("eager-and"))
        {
            operands.iter().try_for_each(|operand| self.eval(operand).map(drop))?;
        }
        let first = self.eval(&operands[0])?;
        let is_false = first == Bool(false) || (first == Int(0) && self.makes("zero-is-false"));
        match (op, first) {
            ("if", Int(_)) if self.makes("boolean-tests-only") => None,
            ("if-boolean", Int(_)) if !self.makes("integer-tests") => None,
            ("if" | "if-boolean", _) => self.eval(&operands[if is_false { 2 } else { 1 }]),
            ("and", Bool(false)) => Some(first),
            ("and", _) if self.makes("and-gives-boolean") => {
                Some(Bool(self.eval(&operands[1])? != Bool(false)))
            }
            ("and", _) => self.eval(&operands[1]),
            ("&&", Bool(false)) if self.makes("lazy-&&") => Some(first),
            ("add1", Int(n)) => Some(Int(n + 1)),
            ("sub1", Int(n)) => Some(Int(if self.makes("sub1-from-one") { 1 - n } else { n - 1 })),
            ("zero?" | "isZero", Int(n)) => {
                Some(Bool(n == 0 || (n < 0 && self.makes("negative-is-zero"))))
            }
            ("zero?", Bool(_)) if self.makes("zero?-takes-booleans") => Some(Bool(false)),
            ("!", Bool(p)) => Some(Bool(!p)),
            _ => self.binary(op, first, self.eval(operands.get(1)?)?),
        }
    }

    fn binary(&self, op: &str, left: Value, right: Value) -> Option<Value> {
        use Value::{Bool, Int};
        Some(match (op, left, right) {
            ("+", Int(a), Int(b)) if self.makes("32-bit-sums") => Int(((a + b) as i32).into()),
            ("+", Int(a), Int(b)) => Int(a + b),
            ("-", Int(a), Int(b)) => Int(if self.makes("swapped-minus") { b - a } else { a - b }),
            ("*", Int(a), Int(b)) if self.makes("64-bit-products") => {
                Int((a.wrapping_mul(b) as i64).into())
            }
            ("*", Int(a), Int(b)) => Int(a.checked_mul(b)?),
            ("/", Int(_), Int(0)) if self.makes("divides-by-zero") => Int(0),
            ("/", Int(_), Int(0)) => return None,
            ("/", Int(a), Int(b)) if self.makes("floors") => {
                Int(a / b - i128::from(a % b != 0 && (a < 0) != (b < 0)))
            }
            ("/", Int(a), Int(b)) if self.makes("float-division") => {
                Int((a as f64 / b as f64) as i128)
            }
            ("/", Int(a), Int(b)) => Int(a / b),
            ("<=", Bool(p), Bool(q)) if self.makes("leq-wants-booleans") => Bool(p <= q),
            ("<=", _, _) if self.makes("leq-wants-booleans") => return None,
            ("<=", Int(a), Int(b)) => Bool(a < b || (a == b && !self.makes("less-than"))),
            ("&&", Bool(p), Bool(q)) => Bool(p && q),
            ("||", Bool(p), Bool(q)) => {
                Bool(if self.makes("exclusive-or") { p != q } else { p || q })
            }
            _ => return None,
        })
    }
}
