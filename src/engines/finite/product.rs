//! Makes an SCI-model of a bare algebra, as its product with the two truth values.

use super::candidate::{Candidate, cells};
use crate::evidence::{Element, Evidence, Model, Tables};
use crate::problem::{Connective, Connectives, Id, Sign};

fn pair(element: Element, sign: Sign) -> Element {
    2 * element + Element::from(sign)
}

/// It has the algebra's equations that are tautologies when `≡` is read as `↔`. Every atom is false.
pub fn with_truth_values(
    algebra: &Candidate,
    language: Connectives,
    valuation: Vec<(Id, Element)>,
) -> Evidence {
    let size: usize = 2 * algebra.designated.len();
    let sign_of = |element: Element| element % 2 == 1;
    let value = |(main, left, right): (Connective, Element, Element)| {
        let sign: Sign = main.sign(sign_of(left), sign_of(right), left == right);
        pair(algebra.apply(main, left / 2, right / 2), sign)
    };
    let constants: [Element; 2] =
        [false, true].map(|sign| pair(algebra.constants[usize::from(sign)], sign));
    Evidence::Tables(Tables {
        model: Model {
            designated: (0..size as Element).map(sign_of).collect(),
            defaults: constants,
            rows: cells(language.members(), size)
                .map(|cell| (cell, value(cell)))
                .collect(),
        },
        valuation: valuation
            .into_iter()
            .map(|(atom, it)| (atom, pair(it, false)))
            .collect(),
        constants,
    })
}
