//! Loads a Haskell file into GHCi, reads its data type, and hands one function to the driver.

use std::fs;

use conabe_core::{Op, Syntax, Tree};

use super::driver::Driver;
use super::message::Message;
use super::scope::{Scope, Signature};
use super::{Choice, Input, Setup, Unfit};
use crate::cases::parts::{apply, boolean, build, copy, int};
use crate::talk::process::Ending;
use crate::{Case, Error, Watcher};

const FLAGS: &[&str] = &[
    "--interactive",
    "-v0",
    "-w",
    "-ignore-dot-ghci",
    "-fforce-recomp",
    "-fno-ghci-history",
    "-fdiagnostics-color=never",
    "-dppr-cols=100000",
    // Files written for older compilers need this without saying so.
    "-XFlexibleContexts",
    "-main-is",
    "ConabeDriver",
];
const MEMORY_LIMIT: &[&str] = &["+RTS", "-M1g", "-K256m", "-RTS"];

pub fn load(
    setup: &Setup,
    syntax: &dyn Syntax,
    watcher: &dyn Watcher,
) -> Result<(Driver, Choice), Error> {
    let source = setup.write("ConabeDriver.hs", include_bytes!("ConabeDriver.hs"))?;
    copy_neighbours(setup)?;
    let driver = Driver::start("ghc", |ghc, _| {
        ghc.current_dir(&setup.scratch).args(FLAGS).args([&setup.file, &source]).args(MEMORY_LIMIT);
        let mut search = std::ffi::OsString::from("-i");
        search.push(setup.file.parent().unwrap_or(setup.scratch.path()));
        ghc.arg(search).env("GHC_CHARENC", "UTF-8");
    })?;
    let mut ghci = Ghci { driver, watcher };

    let imports = ghci.run(":set prompt \"\"\n:show imports")?;
    let module = imports.iter().find_map(|line| line.split_once(":module +*")?.1.split(' ').next());
    let modules = ghci.run(":show modules")?;
    let file = setup.file.file_name().unwrap_or_default().to_string_lossy();
    let names_file =
        |line: &str| ['/', '\\', ' '].iter().any(|start| line.contains(&format!("{start}{file},")));
    // If the file does not compile, GHCi goes on with some other module.
    let is_loaded = |module: &&str| {
        modules.iter().any(|it| it.split(' ').next() == Some(module) && names_file(it))
    };
    let Some(module) = module.filter(is_loaded) else { return Err(ghci.fail(Unfit::Broken)) };
    let listing = ghci.run(&format!("import qualified ConabeDriver\n:browse! *{module}"))?;
    let scope = Scope::read(listing.iter().map(String::as_str));

    let function = match &setup.function {
        Some(expression) => {
            let shown = ghci.run(&format!(":type {}", expression.replace(['\n', '\r'], " ")))?;
            let Some(signature) = Signature::read(&shown.join(" ")) else {
                return Err(ghci.fail(Unfit::WrongFunction));
            };
            signature
        }
        None => scope.choose(setup.question).cloned().ok_or_else(|| {
            Error::Homework(Unfit::NoFunction(
                scope.candidates().filter_map(|it| scope.applied(it)).collect(),
            ))
        })?,
    };
    let choice = choice(&scope, &function, setup, syntax)?;

    let answer = match choice.input {
        Input::Constructors => format!("ConabeDriver.whole ({})", reader(&scope, &choice)),
        _ => "ConabeDriver.text".to_owned(),
    };
    // Programs follow only once the driver reads them, so GHCi never takes one for a command.
    if ghci
        .run(&format!("let conabeAnswer = {answer} ({})\n:type conabeAnswer", choice.function))?
        .is_empty()
    {
        return Err(ghci.fail(Unfit::WrongFunction));
    }
    ghci.driver.send(format!("ConabeDriver.serve {:?} conabeAnswer\n", ghci.driver.mark()));
    ghci.driver.listen(watcher)?;
    Ok((ghci.driver, choice))
}

/// `case` as the constructors that make it.
pub fn constructors(syntax: &dyn Syntax, case: &Case) -> String {
    let ast = |id| syntax.ast(&build(copy(&case.tree, id), syntax.integers()));
    match &case.form {
        Some(form) => form.spell(&case.tree, |id| format!("({})", ast(id))),
        None => syntax.ast(&case.tree),
    }
}

struct Ghci<'w> {
    driver: Driver,
    watcher: &'w dyn Watcher,
}

impl Ghci<'_> {
    /// The lines that `commands` print.
    fn run(&mut self, commands: &str) -> Result<Vec<String>, Error> {
        let ready = format!("\n{} ready", self.driver.mark());
        self.driver.send(format!("{commands}\nSystem.IO.putStrLn {ready:?}\n"));
        let (messages, ending) = self.driver.listen(self.watcher)?;
        if ending != Ending::Done {
            return Err(Error::Homework(Unfit::Broken(self.driver.take_stderr())));
        }
        let line = |message| if let Message::Other(line) = message { Some(line) } else { None };
        Ok(messages.into_iter().filter_map(line).collect())
    }

    /// The error `unfit`, with what GHC had to say.
    fn fail(self, unfit: fn(String) -> Unfit) -> Error {
        self.driver
            .last_words(self.watcher)
            .map_or_else(|error| error, |why| Error::Homework(unfit(why)))
    }
}

/// GHC looks for the module `ParserUtils` only in `ParserUtils.hs`, so it is given a copy of any
/// `parserUtils.hs` under that name.
fn copy_neighbours(setup: &Setup) -> Result<(), Error> {
    let neighbours = setup.file.parent().and_then(|folder| folder.read_dir().ok());
    for path in neighbours.into_iter().flatten().flatten().map(|entry| entry.path()) {
        let name = path.file_name().and_then(|name| name.to_str()).unwrap_or_default();
        if name.ends_with(".hs") && name.starts_with(|c: char| c.is_ascii_lowercase()) {
            let module = name[..1].to_uppercase() + &name[1..];
            if path.is_file()
                && !path.with_file_name(&module).exists()
                && module != "ConabeDriver.hs"
                && let Ok(bytes) = fs::read(&path)
            {
                setup.write(&module, &bytes)?;
            }
        }
    }
    Ok(())
}

/// Sets the file's data type beside ours.
fn choice(
    scope: &Scope,
    function: &Signature,
    setup: &Setup,
    syntax: &dyn Syntax,
) -> Result<Choice, Error> {
    let expression = scope.applied(function).ok_or_else(|| {
        let ty = [&function.parameters[..], std::slice::from_ref(&function.result)].concat().join(" -> ");
        let why = format!("its type is `{ty}`, but it should take a `String`, or a term of the type that has `Num`");
        Error::Homework(Unfit::WrongFunction(why))
    })?;
    let takes_text = function.parameters.iter().any(|it| scope.is_text(it));
    let input = if takes_text { Input::Text } else { Input::Constructors };
    let mut choice = Choice { function: expression, input, ..Choice::default() };
    if scope.term_type().is_none() {
        return Ok(choice);
    }
    let name = |tree: Tree| syntax.ast(&tree).split(' ').next().unwrap_or_default().to_owned();
    let literals = [int(0), boolean(true)].map(|parts| (None, parts));
    let example = |op: Op| (Some(op), apply(op, &vec![int(0); op.arity()]));
    let ours = literals.into_iter().take(1 + usize::from(syntax.has_booleans()));
    for (op, parts) in ours.chain(syntax.ops().into_iter().map(example)) {
        let name = name(build(parts, syntax.integers()));
        let fits = |it: &Signature| {
            it.name == name
                && it.parameters.len() == op.map_or(1, Op::arity)
                && it.parameters.iter().all(|field| scope.is_term(field) == op.is_some())
        };
        if scope.constructors().any(fits) {
            choice.tested.push(name);
        } else {
            choice.lacking.push((name, op));
        }
    }
    let others =
        scope.constructors().map(|it| it.name.clone()).filter(|it| !choice.tested.contains(it));
    let (in_forms, untested): (Vec<_>, _) =
        others.partition(|name| setup.form_words.contains(name));
    choice.tested.extend(in_forms);
    choice.untested = untested;
    Ok(choice)
}

/// An expression that reads the tested constructors from words.
fn reader(scope: &Scope, choice: &Choice) -> String {
    let row = |constructor: &Signature| {
        let field =
            |ty: &String| if scope.is_term(ty) { "conabeTerm" } else { "ConabeDriver.token" };
        let fields =
            constructor.parameters.iter().map(|it| format!(" ConabeDriver.<+> {}", field(it)));
        format!("(\"{0}\", ConabeDriver.the {0}{1})", constructor.name, fields.collect::<String>())
    };
    let rows: Vec<String> =
        scope.constructors().filter(|it| choice.tested.contains(&it.name)).map(row).collect();
    format!("let conabeTerm = ConabeDriver.oneOf [{}] in conabeTerm", rows.join(", "))
}
