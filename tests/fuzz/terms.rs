//! Checks that parsing an optimizer's result never panics, yields one complete program, and
//! survives a round trip through printing.

#![no_main]
#![allow(dead_code)]

#[path = "../../crates/compare/src/cases/mod.rs"]
mod cases;
#[path = "../../crates/compare/src/harness"]
mod harness {
    pub mod answer;
    pub mod homework {
        pub mod constructor_map;
        pub mod names;
        pub mod parse_result;
    }
}

use std::sync::LazyLock;

use cases::course::Course;
use cases::forms::built_in::BuiltInForm;
use cases::forms::list::Forms;
use cases::options::Options;
use cases::oracle::Oracle;
use conabe_infix::Abe;
use harness::homework::constructor_map::FieldKind::{Boolean, Other, Term, Text};
use harness::homework::constructor_map::{Constructor, ConstructorMap, FieldKind};
use harness::homework::parse_result::term;

const CONSTRUCTORS: [(&str, &[FieldKind]); 12] = [
    ("Val", &[Other]),
    ("Bool", &[Boolean]),
    ("Add", &[Term; 2]),
    ("Mult", &[Term; 2]),
    ("Leq", &[Term; 2]),
    ("And", &[Term; 2]),
    ("Not", &[Term]),
    ("IsZero", &[Term]),
    ("If", &[Term; 3]),
    ("Between", &[Term; 3]),
    ("Pow", &[Term; 2]),
    ("Bind", &[Text, Term, Term]),
];

static FILE: LazyLock<(ConstructorMap, Forms)> = LazyLock::new(|| {
    let abe = Abe::default();
    let constructors =
        CONSTRUCTORS.map(|(name, fields)| Constructor { name: name.into(), fields: fields.into() });
    let forms = BuiltInForm::all(Course::Abe).iter().map(|it| it.forms(&abe)).collect();
    (ConstructorMap::new(&abe, constructors.into(), Vec::new()), forms)
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (abe, (constructor_map, forms)) = (Abe::default(), &*FILE);
    let Some(nodes) = term(text, constructor_map, forms).filter(|nodes| nodes.len() < 500) else {
        return;
    };
    let case = Oracle::new(&abe, Options::default()).case(nodes.clone());
    assert_eq!(cases::postfix::subexpression_ranges(&nodes).last(), Some(0..nodes.len()));
    let spelled = constructor_map.spell(&abe, &case).unwrap();
    assert!(term(&spelled, constructor_map, forms) == Some(nodes));
});
