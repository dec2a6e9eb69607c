//! The room that a subtree takes, row by row, so that neighbours can stand as close as they may.

use super::metrics::LINE;

/// Every height in a tree is a multiple of this.
pub const ROW: usize = LINE / 2;
/// The least distance between two subtrees.
const GAP: isize = 16;

/// From where to where a row is taken, measured from an axis.
pub type Span = (isize, isize);

/// The rows from the bottom up, since a tree is measured from its leaves.
#[derive(Clone, Default)]
pub struct Contour(Vec<Span>);

impl Contour {
    pub fn add_on_top(&mut self, span: Span, height: usize) {
        self.0.extend(std::iter::repeat_n(span, height / ROW));
    }

    pub fn span(&self) -> Span {
        let widen = |all: Span, row: &Span| (all.0.min(row.0), all.1.max(row.1));
        self.0.iter().fold((0, 0), widen)
    }

    pub fn width(&self) -> usize {
        let (left, right): Span = self.span();
        right.abs_diff(left)
    }

    pub fn height(&self) -> usize {
        self.0.len() * ROW
    }

    /// Joins contours at their tops, about an axis midway between the outermost ones. Also gives
    /// the place of each.
    pub fn side_by_side<'a>(contours: impl Iterator<Item = &'a Self>) -> (Self, Vec<isize>) {
        let mut from_top: Vec<Span> = Vec::new();
        let mut axes: Vec<isize> = Vec::new();
        for contour in contours {
            let facing = from_top.iter().zip(contour.0.iter().rev());
            let needs = facing.map(|(old, new): (&Span, &Span)| old.1 + GAP - new.0);
            let axis: isize = needs.max().unwrap_or(0);
            for (depth, &(left, right)) in contour.0.iter().rev().enumerate() {
                match from_top.get_mut(depth) {
                    Some(row) => row.1 = axis + right,
                    None => from_top.push((axis + left, axis + right)),
                }
            }
            axes.push(axis);
        }
        let middle: isize = axes.last().map_or(0, |last: &isize| last / 2);
        let centred = |&(left, right): &Span| (left - middle, right - middle);
        let joined: Self = Self(from_top.iter().rev().map(centred).collect());
        let places = axes.iter().map(|axis: &isize| axis - middle);
        (joined, places.collect())
    }
}
