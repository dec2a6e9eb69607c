//! Recognises equations all of whose ground instances the rules join already. Without this,
//! associativity and commutativity alone would give equations for ever.

use super::order::Variables;
use super::rewrite::Rules;
use super::term::{Cell, Term, renamed};

/// Five variables can be ordered in 541 ways, and six in 4,683.
const MOST_VARIABLES: usize = 5;

/// Whether the sides join however their `count` variables are ordered.
pub fn is_ground_joinable(sides: &[Term; 2], count: usize, rules: &mut Rules) -> bool {
    if count == 0 || count > MOST_VARIABLES {
        return false;
    }
    let mut joins = |ranks: &[usize]| {
        let [mut left, mut right] = sides
            .each_ref()
            .map(|side| renamed(side, |it| Cell::variable(ranks[it])));
        rules.normalize(&mut left, Variables::Ascending);
        rules.normalize(&mut right, Variables::Ascending);
        left == right || rules.equates(&left, &right)
    };
    // Strict orders come first, since they fail soonest.
    let mut orders: Vec<Vec<usize>> = vec![Vec::new()];
    if !joins(&Vec::from_iter(0..count)) || !joins(&Vec::from_iter((0..count).rev())) {
        return false;
    }
    for _ in 0..count {
        orders = orders
            .iter()
            .flat_map(|ranks| with_one_more(ranks))
            .collect();
    }
    orders.iter().all(|ranks| joins(ranks))
}

/// The ranks with a further variable: between any two, or equal to any.
fn with_one_more(ranks: &[usize]) -> impl Iterator<Item = Vec<usize>> + '_ {
    let levels: usize = ranks.iter().max().map_or(0, |highest| highest + 1);
    let between = (0..=levels).map(move |new| {
        let moved = ranks.iter().map(|&rank| rank + usize::from(rank >= new));
        moved.chain([new]).collect()
    });
    between.chain((0..levels).map(move |same| [ranks, &[same]].concat()))
}
