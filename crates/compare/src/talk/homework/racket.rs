//! Loads a Racket file. `driver.rkt` does the finding, since only running the file can tell.

use super::driver::Driver;
use super::message::Message;
use super::{Choice, Input, Setup, Unfit};
use crate::talk::process::Ending;
use crate::{Error, Watcher};

pub fn load(setup: &Setup, watcher: &dyn Watcher) -> Result<(Driver, Choice), Error> {
    let source = setup.write("driver.rkt", include_bytes!("driver.rkt"))?;
    let mut driver = Driver::start("racket", |racket, mark| {
        racket.current_dir(&setup.scratch).arg(source).arg(mark).arg(&setup.file);
        racket.arg(setup.function.as_deref().unwrap_or_default());
    })?;
    let (messages, ending) = driver.listen(watcher)?;
    let (mut choice, mut candidates) = (Choice::default(), Vec::new());
    let unfit = |why| Err(Error::Homework(why));
    for message in messages {
        match message {
            Message::Function(name) => choice.function = name,
            Message::Takes(what) => {
                choice.input = match &*what {
                    "parse" => Input::Parsed,
                    "text" => Input::Text,
                    _ => Input::Datum,
                }
            }
            Message::Candidate(name) => candidates.push(name),
            Message::NoFunction => return unfit(Unfit::NoFunction(candidates)),
            Message::Broken(why) => return unfit(Unfit::Broken(why)),
            Message::Memory => return unfit(Unfit::Broken("it runs out of memory".to_owned())),
            Message::Refused(why) => return unfit(Unfit::WrongFunction(why)),
            Message::Answer(_) | Message::Exception(_) | Message::Ready | Message::Other(_) => {}
        }
    }
    match ending {
        Ending::Done => Ok((driver, choice)),
        _ => unfit(Unfit::Broken(driver.last_words(watcher)?)),
    }
}
