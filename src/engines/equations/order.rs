//! The Knuth–Bendix order in which every symbol weighs 1.

use super::term::{Cell, VARIABLES, arguments};

/// What is known of the terms that variables stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Variables {
    Unordered,
    /// One with a higher number stands for a greater term.
    Ascending,
}

/// Whether every instance of `one` is greater, or is the same for having [`Cell::ANY`] in it.
pub fn is_greater(mut one: &[Cell], mut other: &[Cell], variables: Variables) -> bool {
    loop {
        if one.len() < other.len() || !has_the_variables(one, other, variables) {
            return false;
        } else if one.len() > other.len() {
            return true;
        }
        match (one[0].as_variable(), other[0].as_variable()) {
            (Some(a), Some(b)) => return a > b,
            (Some(_), None) => return other[0] == Cell::ANY,
            (None, _) if one[0] != other[0] => return one[0] > other[0],
            (None, _) => {}
        }
        match arguments(one).zip(arguments(other)).find(|(a, b)| a != b) {
            Some(first) => (one, other) = first,
            None => return false,
        }
    }
}

/// Whether the variables of `one` weigh at least as much as those of `other`.
fn has_the_variables(one: &[Cell], other: &[Cell], variables: Variables) -> bool {
    let mut surplus: [i16; 2 * VARIABLES] = [0; 2 * VARIABLES];
    for number in one.iter().filter_map(|cell| cell.as_variable()) {
        surplus[number] += 1;
    }
    for number in other.iter().filter_map(|cell| cell.as_variable()) {
        surplus[number] -= 1;
    }
    if variables == Variables::Unordered {
        return surplus.iter().all(|&count| count >= 0);
    }
    let mut sums = surplus.iter().rev().scan(0, |sum: &mut i16, count| {
        *sum += count;
        Some(*sum)
    });
    sums.all(|sum| sum >= 0)
}
