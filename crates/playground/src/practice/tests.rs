use conabe_core::{Op, Span, Tree, Value};
use conabe_explain::Line;
use serde_json::json;

use super::exercise::{Exercise, Move};
use super::*;
use crate::analysis::analyse;
use crate::rules;

/// Returns `full` if `CONABE_FULL_TESTS` is set, as it is in CI.
fn sample<T>(quick: T, full: T) -> T {
    if std::env::var_os("CONABE_FULL_TESTS").is_some() { full } else { quick }
}

fn settings(json: &str) -> Settings {
    serde_json::from_str(json).unwrap()
}

fn work(settings: &Settings, text: &str, moves: usize) -> StudentWork {
    StudentWork { fingerprint: Exercise::new(settings, text).unwrap().fingerprint, moves }
}

fn conclude(rule: &str, result: &str) -> StudentEntry {
    StudentEntry::Conclude { rule: Some(rule.into()), result: result.into() }
}

/// Returns why `entry` is wrong as the last move, or the empty string if it is right.
fn reason(settings: &Settings, text: &str, entry: &StudentEntry) -> String {
    let moves = Exercise::new(settings, text).unwrap().moves.len() - 1;
    check(settings, text, &work(settings, text, moves), entry).err().unwrap_or_default()
}

/// Returns both languages, for values and for types, under each setting that changes a rule.
fn all_settings() -> Vec<Settings> {
    let languages = [r#""lang":"con""#, r#""lang":"abe+""#, r#""truthiness":"nonzero""#];
    let mut all = Vec::new();
    for (language, of) in languages.into_iter().flat_map(|it| [(it, "value"), (it, "type")]) {
        for integers in ["exact", "natural", "int8"] {
            all.push(settings(&format!(r#"{{{language},"of":"{of}","integers":"{integers}"}}"#)));
        }
    }
    all
}

/// Returns some literals, and each operator applied to every combination of them.
fn small_programs(settings: &Settings) -> Vec<String> {
    let language = settings.language();
    let syntax = language.syntax();
    let values = [0.into(), 2.into(), 100.into(), Value::Bool(true), Value::Bool(false)];
    let mut programs: Vec<String> = values.iter().map(|value| syntax.spell(value)).collect();
    for op in syntax.ops() {
        for combination in 0..values.len().pow(op.arity() as u32) {
            let mut tree = Tree::default();
            for position in 0..op.arity() as u32 {
                let choice = combination / values.len().pow(position) % values.len();
                tree.push_value(values[choice].clone(), Span::default());
            }
            tree.push_op(op, Span::default());
            programs.push(flat(syntax, &tree, tree.root()));
        }
    }
    programs
}

/// Returns the value or the type of each operand of `tree`, all of which are literals.
fn operand_results(settings: &Settings, tree: &Tree) -> Vec<String> {
    let language = settings.language();
    let result = |value: Value| match settings.of {
        JudgementKind::Value => language.syntax().spell(&value),
        JudgementKind::Type => value.ty().to_string(),
    };
    tree.operands(tree.root()).map(|id| result(tree.node(id).value().unwrap())).collect()
}

/// Reads an explanation's `requirement` as a student would, and tests the operand at `position`.
fn meets(requirement: &str, results: &[String], position: usize) -> bool {
    let found = &*results[position];
    let integer = |text: &str| text.parse::<i64>().ok();
    let quoted: Vec<&str> = requirement.split('`').skip(1).step_by(2).collect();
    match requirement.split('`').next().unwrap() {
        "an integer" => integer(found).is_some(),
        "a boolean" => integer(found).is_none(),
        "" | "the type " => quoted.contains(&found),
        "anything other than " => !quoted.contains(&found),
        "an integer other than " => integer(found).is_some() && found != quoted[0],
        "at least " => integer(found) >= integer(quoted[0]),
        "at most " => integer(found) <= integer(&results[0]),
        "the type of the then branch, " => found == results[1],
        other => panic!("an unknown requirement: {other}"),
    }
}

/// A small program, with what is needed to answer its last question.
struct Case {
    text: String,
    op: Option<Op>,
    root: Line,
    results: Vec<String>,
    last_move: StudentWork,
}

impl Case {
    fn new(settings: &Settings, text: String) -> Self {
        let Exercise { tree, mut lines, moves, fingerprint, .. } =
            Exercise::new(settings, &text).unwrap();
        Self {
            op: tree.node(tree.root()).op(),
            root: lines.remove(0),
            results: operand_results(settings, &tree),
            last_move: StudentWork { fingerprint, moves: moves.len() - 1 },
            text,
        }
    }
}

#[test]
fn every_rule_is_refused_for_a_premise_that_it_has_and_that_fails() {
    // A rule for another operator is refused without a look at the operands, so a sample will do.
    let stride = sample(25, 1);
    for settings in all_settings() {
        let rules = rules::of(settings.language().syntax(), settings.of);
        let cases: Vec<Case> =
            small_programs(&settings).into_iter().map(|text| Case::new(&settings, text)).collect();
        let reason = |case: &Case, name, result| {
            let entry = conclude(name, result);
            check(&settings, &case.text, &case.last_move, &entry).err().unwrap_or_default()
        };
        for name in rules.iter().map(|rule| rule.name) {
            let (fit, unfit): (Vec<_>, Vec<_>) =
                cases.iter().partition(|case| case.root.rule == Some(name));
            assert!(!fit.is_empty(), "no program uses {name}");
            for case in &fit {
                assert_eq!(
                    reason(case, name, case.root.result.as_ref().unwrap()),
                    "",
                    "{}",
                    case.text
                );
            }
            let (same_op, others): (Vec<_>, Vec<_>) =
                unfit.into_iter().partition(|case| case.op.is_some() && case.op == fit[0].op);
            for case @ Case { text, .. } in others.into_iter().step_by(stride) {
                let why = reason(case, name, "0");
                assert!(why.starts_with(&format!("{name} is a rule for ")), "{text}: {why}");
                assert!(why.contains(&format!("`{text}`")), "{text}: {why}");
            }
            for case @ Case { text, results, .. } in same_op {
                let why = reason(case, name, "0");
                let claim = why.strip_prefix(&format!("{name} needs the ")).expect(&why);
                let (operand, rest) = (claim.split_once(" to evaluate to "))
                    .or(claim.split_once(" to have "))
                    .expect(&why);
                let (requirement, finding) = rest.split_once(", but it ").expect(&why);
                let position = match operand {
                    "operand" | "first operand" | "condition" => 0,
                    "second operand" | "then branch" => 1,
                    _ => 2,
                };
                assert!(finding.ends_with(&format!(" `{}`.", results[position])), "{text}: {why}");
                assert!(!meets(requirement, results, position), "{text}: {why}");
                for Case { text: other, results, .. } in &fit {
                    assert!(meets(requirement, results, position), "{other} refutes: {why}");
                }
            }
        }
    }
}

#[test]
fn a_wrong_result_gets_the_conclusion_of_every_rule_in_words() {
    let either = "What may be an integer or a boolean has the type `Int | Bool`";
    let whether = |fact: &str| format!("the boolean that says whether {fact}");
    let values = [
        ("7", "7", "the value that the literal `7` stands for".to_owned()),
        ("#t", "", "the value that the literal `#t` stands for".into()),
        ("#f", "", "the value that the literal `#f` stands for".into()),
        ("(add1 7)", "", "`7` plus one".into()),
        ("(sub1 7)", "", "`7` minus one".into()),
        ("(+ (* 2 3) 2)", "2 * 3 + 2", "`6` plus `2`".into()),
        ("(- 7 2)", "7 - 2", "`7` minus `2`".into()),
        ("(* 7 2)", "7 * 2", "`7` times `2`".into()),
        ("(/ -7 2)", "-7 / 2", "`-7` divided by `2`, rounded toward zero".into()),
        ("(zero? 0)", "isZero 0", whether("`0` is zero")),
        ("(zero? 7)", "isZero 7", whether("`7` is zero")),
        ("(<= 7 2)", "7 <= 2", whether("`7` is at most `2`")),
        ("", "!true", "the opposite of `true`".into()),
        ("", "true && false", whether("both `true` and `false` are true")),
        ("", "true || false", whether("at least one of `true` and `false` is true")),
        ("(and #f 2)", "", "the value of the first operand, `#f`".into()),
        ("(and 7 2)", "", "the value of the second operand, `2`".into()),
        ("(if 0 7 2)", "if true then 7 else 2", "the value of the then branch, `7`".into()),
        ("(if #f 7 2)", "if false then 7 else 2", "the value of the else branch, `2`".into()),
    ];
    let computes =
        |op: &str, noun: &str| format!("the type of what `{op}` computes, which is always {noun}");
    let types = [
        ("7", "7", "the type of integers".to_owned()),
        ("#t", "true", "the type of booleans".into()),
        ("#f", "false", "the type of booleans".into()),
        ("(add1 7)", "", computes("add1", "an integer")),
        ("(sub1 7)", "", computes("sub1", "an integer")),
        ("(+ 7 2)", "7 + 2", computes("+", "an integer")),
        ("(- 7 2)", "7 - 2", computes("-", "an integer")),
        ("(* 7 2)", "7 * 2", computes("*", "an integer")),
        ("(/ 7 0)", "7 / 0", computes("/", "an integer")),
        ("(<= 7 2)", "7 <= 2", computes("<=", "a boolean")),
        ("(zero? 7)", "", computes("zero?", "a boolean")),
        ("", "isZero 7", computes("isZero", "a boolean")),
        ("", "!true", computes("!", "a boolean")),
        ("", "true && true", computes("&&", "a boolean")),
        ("", "true || true", computes("||", "a boolean")),
        ("", "if true then 7 else 2", "the type that both branches have".into()),
        (
            "(if 0 7 #t)",
            "",
            format!(
                "the smallest type that includes the types of both branches, `Int` and `Bool`. \
                 {either}"
            ),
        ),
        (
            "(and #t 7)",
            "",
            format!(
                "the type of the second operand, `Int`, together with `Bool` if the first operand \
                 may be a boolean. The first operand has the type `Bool`. {either}"
            ),
        ),
    ];
    for (of, table) in [("value", &values[..]), ("type", &types)] {
        for lang in ["con", "abe+"] {
            let settings = settings(&format!(r#"{{"lang":"{lang}","of":"{of}"}}"#));
            let mut untested = rules::of(settings.language().syntax(), settings.of);
            for (con, abe, words) in table {
                let text = if lang == "con" { con } else { abe };
                let Ok(exercise) = Exercise::new(&settings, text) else { continue };
                let Line { rule, result, .. } = &exercise.lines[0];
                let (name, wrong) = match (rule.unwrap(), result.as_deref()) {
                    (name, _) if of == "value" => (name, "-4"),
                    (name, Some("Int")) => (name, "Bool"),
                    (name, _) => (name, "Int"),
                };
                let why = reason(&settings, text, &conclude(name, wrong));
                assert!(why.ends_with(&format!("`{wrong}` here. {name} gives {words}.")), "{why}");
                untested.retain(|rule| rule.name != name);
            }
            assert_eq!(untested.first().map(|rule| rule.name), None);
        }
    }
}

#[test]
fn an_answer_that_is_no_result_is_told_how_to_write_one() {
    let (int8, types) = (r#"{"integers":"int8"}"#, r#"{"lang":"con","of":"type"}"#);
    for (json, text, rule, result, ending) in [
        (int8, "100 + 100", "PlusE", "200", "wrapped into the range from `-128` to `127`."),
        (int8, "1 + 1", "PlusE", "", "an integer from `-128` to `127`, `true` or `false`."),
        (r#"{"lang":"ae"}"#, "1 + 1", "PlusE", "1 + 1", "Now give a value: an integer."),
        (types, "(if 0 1 #t)", "T-If", "Int or Bool", "`Int | Bool` for what may be either."),
        (r#"{"of":"type"}"#, "1", "NumT", "number", "such as `Int` or `Bool`."),
    ] {
        let why = reason(&settings(json), text, &conclude(rule, result));
        assert!(why.starts_with("The rule is right") && why.ends_with(ending), "{why}");
    }
    let con = settings(r#"{"lang":"con"}"#);
    assert_eq!(reason(&con, "(+ 20 22)", &conclude("E-Add", " #x2A ")), "");
    assert_eq!(reason(&con, "-3", &conclude("E-Int", "−3")), "");
    assert!(reason(&con, "-3", &conclude("E-Int", "–3")).contains("type `-`"));
}

#[test]
fn a_wrong_rule_or_none_is_refused_with_the_students_own_values() {
    let none = || StudentEntry::Conclude { rule: None, result: String::new() };
    for (text, entry, why) in [
        (
            "isZero true",
            conclude("isZeroE", "false"),
            "isZeroE needs the operand to evaluate to an integer, but it evaluates to `true`.",
        ),
        (
            "1 + 2 * 3",
            conclude("MultE", "7"),
            "MultE is a rule for `*`, but the outermost operator of `1 + 2 * 3` is `+`.",
        ),
        (
            "!true",
            conclude("ValueE", "false"),
            "ValueE is a rule for an integer literal, `true` or `false`, but the outermost \
             operator of `!true` is `!`.",
        ),
        (
            "-3",
            conclude("MinusE", "-3"),
            "MinusE is a rule for `-`, but `-3` is an integer literal.",
        ),
        ("1", none(), "A rule does fit. Every literal has one, with no premises."),
        (
            "if 1 <= 0 then 1 / 0 else 2 + 3",
            none(),
            "A rule does fit. There is one for `if` when the condition evaluates to `false` and \
             the else branch evaluates to `5`.",
        ),
    ] {
        assert_eq!(reason(&settings("{}"), text, &entry), why);
    }
}

#[test]
fn a_wrong_choice_gets_its_reason_from_the_rule_that_was_chosen() {
    let branch = "which `if` accepts, so one branch is evaluated next.";
    let not_false = "to evaluate to anything other than `#f`, but it evaluates to `#f`.";
    let only_false = "to evaluate to `#f`, but it evaluates to `0`.";
    // The reasons against no operand, the second and the third. The right choice has none.
    for (lang, text, reasons) in [
        ("con", "(if 0 1 2)", &[branch, "", only_false][..]),
        ("con", "(if #f 1 1)", &[branch, not_false, ""]),
        ("con", "(and #f 1)", &["", not_false]),
        ("con", "(and 0 1)", &["Only E-AndF stops at the first operand. That rule needs", ""]),
        ("abe+", "if 0 then 1 else 2", &["", "`true`, but it evaluates to `0`", "Only IfFalseE"]),
        ("abe+", "false && true", &["even when the first evaluates to `false`.", ""]),
        ("abe+", "true || 1 / 0", &["`||` evaluates its second operand even when", ""]),
        ("abe+", "1 && true", &["even when the first evaluates to `1`.", ""]),
    ] {
        let settings = settings(&format!(r#"{{"lang":"{lang}"}}"#));
        for (position, expected) in [None, Some(1), Some(2)].into_iter().zip(reasons) {
            let entry = StudentEntry::Choose { position };
            let given = check(&settings, text, &work(&settings, text, 1), &entry);
            let given = given.err().unwrap_or_default();
            assert_eq!(given.is_empty(), expected.is_empty(), "{text}: {given}");
            assert!(given.contains(expected), "{text}: {given}");
        }
    }
}

#[test]
fn a_typing_exercise_ends_with_the_type_or_the_error_that_the_student_found() {
    let settings = settings(r#"{"view":"practice","of":"type"}"#);
    let finished = |text| {
        let analysis = analyse(&settings, text, &[work(&settings, text, usize::MAX)]);
        serde_json::to_value(analysis).unwrap()
    };
    let typed = finished("8 / 0");
    assert!(typed["type"] == "Int" && typed["error"].is_null());
    for (text, error) in [
        ("true + 1 / 0", "`+` needs two integers, but its first operand is a boolean"),
        ("true + (1 && true)", "`&&` needs two booleans, but its first operand is an integer"),
        ("if true then 1 else false", "different types: `Int` and `Bool`"),
    ] {
        let shown = finished(text);
        assert!(shown["error"]["text"].as_str().unwrap().ends_with(error), "{shown}");
        assert!(shown["value"].is_null() && shown["type"].is_null());
    }
    let stuck = finished("(1 + true) + (2 && 3)");
    let svg = stuck["panel"]["derivation"]["svg"].as_str().unwrap();
    assert_eq!((svg.matches("NumT").count(), svg.matches("no rule fits").count()), (1, 1));
}

#[test]
fn work_counts_for_the_same_tree_and_derivation_alone() {
    let fingerprint = |json, text| work(&settings(json), text, 0).fingerprint;
    let first = fingerprint("{}", "127 + 1");
    assert_eq!(first, fingerprint(r#"{"lang":"ae"}"#, "(0x7f+1) // again"));
    assert_ne!(first, fingerprint("{}", "1 + 127"));
    assert_ne!(first, fingerprint(r#"{"integers":"int8"}"#, "127 + 1"));
    assert_ne!(first, fingerprint(r#"{"of":"type"}"#, "127 + 1"));
}

#[test]
fn a_side_condition_is_no_move_and_stored_work_opens_at_the_same_place() {
    let con = settings(r#"{"lang":"con","view":"practice"}"#);
    let panel = |text, fingerprint: &str, moves| {
        let work = StudentWork { fingerprint: fingerprint.into(), moves };
        serde_json::to_value(analyse(&con, text, &[work])).unwrap()["panel"].take()
    };
    // Links hold these fingerprints and counts.
    let last = panel("(if 5 (/ 4 2) 0)", "b679618f", 5);
    let judgements = last["judgements"].as_array().unwrap().iter();
    let shown: Vec<_> = judgements.map(|it| json!([it["state"], it["conditions"]])).collect();
    let done = json!(["done", []]);
    assert_eq!(json!(shown), json!([["current", []], done, ["done", ["2 ≠ 0"]], done, done]));
    assert_eq!(panel("(if 5 (/ 4 2) 0)", "b679618f", 6)["kind"], "finished");

    let stuck = panel("(/ 1 0)", "54b31046", 3);
    assert!(stuck["derivation"]["latex"].as_str().unwrap().contains(r"\texttt{0} \neq \texttt{0}"));
}

#[test]
fn a_long_term_has_one_name_throughout_an_exercise() {
    let (con, long) = (settings(r#"{"lang":"con"}"#), "9".repeat(80));
    let branch = "(+ (* 100000 200000) (* 300000 (sub1 400000)))";
    let text = format!("(if {long} {branch} (add1 (add1 0)))");
    let exercise = Exercise::new(&con, &text).unwrap();
    let shown = |moves| json!(view_after(&con, &exercise, &[work(&con, &text, moves)]));
    for moves in 0..exercise.moves.len() {
        assert_eq!(shown(moves)["definitions"], json!([format!("e₁ = {branch}")]));
        assert_eq!(shown(moves)["judgements"][0]["term"], "(if <80 digits> e₁ (add1 (add1 0)))");
    }
    assert_eq!(shown(1)["judgements"][1]["result"], "<80 digits>");
    assert_eq!(shown(1)["question"]["operands"][0]["term"], "e₁");
    assert!(reason(&con, &text, &conclude("E-IfT", "0")).ends_with("the then branch, `e₁`."));
}

#[test]
fn every_generated_exercise_can_be_finished_and_shows_only_what_was_given() {
    for (lang, of) in ["con", "abe+", "ae"].into_iter().flat_map(|it| [(it, "value"), (it, "type")])
    {
        let settings =
            settings(&format!(r#"{{"lang":"{lang}","of":"{of}","integers":"natural"}}"#));
        for text in (0..sample(10, 50)).map(|seed| generate(&settings, seed).unwrap()) {
            let exercise = Exercise::new(&settings, &text).unwrap();
            let shown = |moves| {
                let practice = view_after(&settings, &exercise, &[work(&settings, &text, moves)]);
                serde_json::to_value(practice).unwrap()
            };
            let mut concluded = 0;
            for (count, &next) in exercise.moves.iter().enumerate() {
                let (shown, line) = (shown(count), &exercise.lines[next.line()]);
                let judgements = shown["judgements"].as_array().unwrap();
                assert_eq!(
                    judgements.iter().filter(|it| it["result"].is_string()).count(),
                    concluded
                );
                for (judgement, line) in judgements.iter().zip(&exercise.lines) {
                    let given = line.side_condition.iter().filter(|_| judgement["state"] == "done");
                    assert_eq!(judgement["conditions"], json!(given.collect::<Vec<_>>()), "{text}");
                }
                let entry = if let Move::Choose(index) = next {
                    assert_eq!(judgements.last().unwrap()["state"], "done", "{text}");
                    StudentEntry::Choose { position: exercise.second_operand(index) }
                } else {
                    let rules = shown["question"]["rules"].as_array().unwrap();
                    assert!(line.rule.is_none_or(|rule| rules.contains(&rule.into())));
                    concluded += 1;
                    let result = line.result.clone().unwrap_or_default();
                    StudentEntry::Conclude { rule: line.rule.map(String::from), result }
                };
                assert_eq!(check(&settings, &text, &work(&settings, &text, count), &entry), Ok(()));
            }
            assert!(shown(exercise.moves.len()).is_null());
        }
    }
}
