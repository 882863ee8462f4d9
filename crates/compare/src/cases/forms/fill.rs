//! Fills a form's holes: with small literals in every way, with failing programs, and at random.

use std::collections::HashSet;
use std::sync::Arc;

use conabe_core::Integers;

use super::Form;
use crate::cases::dice::Dice;
use crate::cases::generate::Purpose;
use crate::cases::parts::{Part, boolean, copy, int};
use crate::cases::{Case, Maker, pointed};
use crate::{Generator, Options};

/// How many ways to fill the holes from one pool are looked at.
const LOOKED_AT: usize = 1_000;
/// How many of those are kept that have a value, and how many that fail.
const KEPT: [usize; 2] = [36, 6];

type Pool = Vec<Vec<Part>>;

pub fn cases(maker: Maker<'_>, form: &Arc<Form>, seed: u64) -> Vec<Case> {
    let (mut cases, mut seen, mut dice) = (Vec::new(), HashSet::new(), Dice::new(seed));
    for pool in pools(maker, seed).iter().filter(|pool| !pool.is_empty()) {
        let mut room = KEPT;
        for way in ways(pool.len(), form.holes, &mut dice) {
            let case = maker.filled(form, way.iter().flat_map(|&at| pool[at].clone()).collect());
            let left = &mut room[usize::from(case.fails())];
            if *left > 0 && maker.may_ask(&case) && seen.insert(case.text.clone()) {
                *left -= 1;
                cases.push(case);
            }
            if room[0] == 0 && (room[1] == 0 || !maker.options.errors) {
                break;
            }
        }
    }
    if cases.is_empty() && !maker.options.errors {
        // It always fails, and that is what there is to test.
        return self::cases(
            Maker { options: Options { errors: true, ..maker.options }, ..maker },
            form,
            seed,
        );
    }
    cases
}

fn pools(maker: Maker<'_>, seed: u64) -> Vec<Pool> {
    let (yes, no) = (boolean(true), boolean(false));
    let is_spelled = |parts: &Vec<Part>| maker.is_in_language(&maker.case(parts.clone()));
    let mut failing = pointed::failing().into_iter().filter(is_spelled);
    let failing = failing.find(|parts| maker.case(parts.clone()).fails());
    let edges = match maker.syntax.integers() {
        Integers::Int8 => [127, -128, -1, 100, 0],
        _ => [7, -7, -2, 10, 0],
    };
    let options = Options { size: 9, errors: true, ..maker.options };
    let random = Generator::for_purpose(Purpose::Marking, maker.syntax, options, seed).take(100);
    let mut pools = vec![
        // Three integers stand in every order, and two of them are equal in every way.
        [1, 2, 3].map(int).to_vec(),
        vec![yes.clone(), no.clone(), int(0)],
        failing.into_iter().chain([yes, no, int(1)]).collect(),
        edges.map(int).to_vec(),
        random.map(|tree| copy(&tree, tree.root())).collect(),
    ];
    for pool in &mut pools {
        pool.retain(|parts| is_spelled(parts) && !maker.case(parts.clone()).is_disputed);
    }
    pools
}

/// Ways to give each of the `holes` one of the `choices`, shuffled: all of them, if they are few.
fn ways(choices: usize, holes: usize, dice: &mut Dice) -> Vec<Vec<usize>> {
    let Some(count) = choices.checked_pow(holes as u32).filter(|&count| count <= LOOKED_AT) else {
        return (0..LOOKED_AT).map(|_| (0..holes).map(|_| dice.below(choices)).collect()).collect();
    };
    let way =
        |number: usize| (0..holes as u32).map(move |hole| number / choices.pow(hole) % choices);
    let mut ways: Vec<Vec<usize>> = (0..count).map(|number| way(number).collect()).collect();
    for last in 1..count {
        ways.swap(last, dice.below(last + 1));
    }
    ways
}
