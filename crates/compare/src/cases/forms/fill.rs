//! Fills a form's holes: with small literals in every way, with failing programs, and at random.

use std::collections::HashSet;
use std::sync::Arc;

use conabe_core::Integers;

use crate::cases::case::Case;
use crate::cases::dice::Dice;
use crate::cases::forms::form::DerivedForm;
use crate::cases::generate::Purpose;
use crate::cases::loose::{LooseNode, boolean, copy, int};
use crate::cases::options::Options;
use crate::cases::oracle::Oracle;
use crate::cases::targeted;

/// How many ways to fill the holes from one pool are looked at.
const LOOKED_AT: usize = 1_000;
/// How many of those are kept that have a value, and how many that fail.
const KEPT_WITH_A_VALUE: usize = 36;
const KEPT_FAILING: usize = 6;

/// Programs to fill holes with.
type Pool = Vec<Vec<LooseNode>>;

pub fn cases(oracle: Oracle<'_>, form: &Arc<DerivedForm>, seed: u64) -> Vec<Case> {
    let (mut cases, mut seen, mut dice) = (Vec::new(), HashSet::new(), Dice::new(seed));
    for pool in pools(oracle, seed).iter().filter(|pool| !pool.is_empty()) {
        let mut values_wanted = KEPT_WITH_A_VALUE;
        let mut failures_wanted = if oracle.options.errors { KEPT_FAILING } else { 0 };
        for way in ways(pool.len(), form.holes, &mut dice) {
            let case = oracle.filled(form, way.iter().flat_map(|&at| pool[at].clone()).collect());
            let wanted = if case.fails() { &mut failures_wanted } else { &mut values_wanted };
            if *wanted > 0 && oracle.may_ask(&case) && seen.insert(case.text.clone()) {
                *wanted -= 1;
                cases.push(case);
            }
            if values_wanted + failures_wanted == 0 {
                break;
            }
        }
    }
    for nodes in one_odd_filling(oracle, form.holes) {
        let case = oracle.filled(form, nodes);
        if oracle.may_ask(&case) && seen.insert(case.text.clone()) {
            cases.push(case);
        }
    }
    if cases.is_empty() && !oracle.options.errors {
        // It always fails, and that is what there is to test.
        return self::cases(oracle.with(Options { errors: true, ..oracle.options }), form, seed);
    }
    cases
}

/// Each hole in turn gets something that is not a plain number, among plain numbers that are
/// zero, rising or falling. So no seed misses a hole that is checked or evaluated wrongly.
fn one_odd_filling(oracle: Oracle<'_>, holes: usize) -> Vec<Vec<LooseNode>> {
    let mut odd =
        [targeted::failing().to_vec(), vec![boolean(true), int(0), int(4), int(5)]].concat();
    if oracle.options.checks_types() {
        odd.extend(targeted::deceptive());
    }
    let plain: [fn(usize) -> i64; 3] = [|_| 0, |hole| 2 + hole as i64, |hole| 3 - hole as i64 % 3];
    let mut fillings = Vec::new();
    for (odd, plain) in odd.iter().flat_map(|odd| plain.map(|plain| (odd, plain))) {
        for place in 0..holes {
            let filling = |hole| if hole == place { odd.clone() } else { int(plain(hole)) };
            fillings.push((0..holes).flat_map(filling).collect());
        }
    }
    fillings
}

fn pools(oracle: Oracle<'_>, seed: u64) -> Vec<Pool> {
    let (yes, no) = (boolean(true), boolean(false));
    let is_spelled = |nodes: &Vec<LooseNode>| oracle.is_in_language(&oracle.case(nodes.clone()));
    let mut failing = targeted::failing().into_iter().filter(is_spelled);
    let failing = failing.find(|nodes| oracle.case(nodes.clone()).fails());
    let edges = match oracle.integers {
        Integers::Int8 => [127, -128, -1, 100, 0],
        _ => [7, -7, -2, 10, 0],
    };
    let options = Options { size: 9, errors: true, ..oracle.options };
    let random = oracle.with(options).random(Purpose::Marking, seed).take(100);
    let mut pools = vec![
        // Three integers stand in every order, and two of them are equal in every way.
        [1, 2, 3].map(int).to_vec(),
        vec![yes.clone(), no.clone(), int(0)],
        failing.into_iter().chain([yes, no, int(1)]).collect(),
        edges.map(int).to_vec(),
        random.map(|tree| copy(&tree, tree.root())).collect(),
    ];
    for pool in &mut pools {
        pool.retain(|nodes| is_spelled(nodes) && !oracle.case(nodes.clone()).is_disputed);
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
