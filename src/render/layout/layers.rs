//! Lays a graph out in layers, for SVG and TikZ alike. Lengths are in the pixels of `metrics`.
//!
//! No arrow meets a box on its way: it slants only between layers, and has a slot of its own in
//! each layer that it passes.

use super::metrics::{LINE, width};
use crate::render::document::Graph;

pub const PADDING: usize = 5;
const SLOT_GAP: usize = 18;
const LAYER_GAP: usize = 34;

pub type Position = (usize, usize);

#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub centre: usize,
    pub top: usize,
    pub width: usize,
    pub height: usize,
}

pub struct Layout {
    /// One for each box.
    pub frames: Vec<Frame>,
    /// The corners of each arrow, from its tail to its head.
    pub arrows: Vec<Vec<Position>>,
    pub width: usize,
    pub height: usize,
}

/// The place of a box, or of an arrow that passes a layer.
#[derive(Default)]
struct Slot {
    layer: usize,
    frame: Frame,
    /// The slots in the layer above from which an arrow comes.
    sources: Vec<usize>,
}

impl Layout {
    pub fn of(graph: &Graph) -> Self {
        let mut slots: Vec<Slot> = box_slots(graph);
        let routes: Vec<Vec<usize>> = routes(graph, &mut slots);
        let depth: usize = slots.iter().map(|slot| slot.layer + 1).max().unwrap_or(0);
        let mut layers: Vec<Vec<usize>> = vec![Vec::new(); depth];
        for (number, slot) in slots.iter().enumerate() {
            layers[slot.layer].push(number);
        }
        let spans = layers.iter().map(|layer| span(layer, &slots));
        let width: usize = spans.max().unwrap_or(0);
        // A wide picture gets more room between layers, or its arrows would lie flat.
        let gap: usize = LAYER_GAP.max(width / 10);
        let mut bottoms: Vec<usize> = Vec::new();
        for layer in &mut layers {
            let top: usize = bottoms.last().map_or(0, |bottom| bottom + gap);
            bottoms.push(place(layer, &mut slots, width, top));
        }
        let arrows = routes.iter().map(|route| corners(route, &slots, &bottoms));
        let boxes: &[Slot] = &slots[..graph.boxes.len()];
        Self {
            frames: boxes.iter().map(|slot| slot.frame).collect(),
            arrows: arrows.collect(),
            width,
            height: bottoms.last().copied().unwrap_or(0),
        }
    }
}

/// Each box stands one layer below the lowest that points to it.
fn box_slots(graph: &Graph) -> Vec<Slot> {
    let mut slots: Vec<Slot> = Vec::new();
    for lines in &graph.boxes {
        let widest: usize = lines.iter().map(|line| width(line)).max().unwrap_or(0);
        let frame: Frame = Frame {
            width: widest.max(LINE) + 2 * PADDING,
            height: lines.len() * LINE + 2 * PADDING,
            ..Frame::default()
        };
        slots.push(Slot {
            frame,
            ..Slot::default()
        });
    }
    for (source, targets) in graph.targets.iter().enumerate() {
        for &target in targets {
            slots[target].layer = slots[target].layer.max(slots[source].layer + 1);
        }
    }
    slots
}

/// The slots of each arrow, one in every layer from its tail to its head. Adds those between.
fn routes(graph: &Graph, slots: &mut Vec<Slot>) -> Vec<Vec<usize>> {
    let mut routes: Vec<Vec<usize>> = Vec::new();
    for (source, targets) in graph.targets.iter().enumerate() {
        for &target in targets {
            let mut route: Vec<usize> = vec![source];
            for layer in slots[source].layer + 1..slots[target].layer {
                route.push(slots.len());
                slots.push(Slot {
                    layer,
                    ..Slot::default()
                });
            }
            route.push(target);
            for pair in route.windows(2) {
                slots[pair[1]].sources.push(pair[0]);
            }
            routes.push(route);
        }
    }
    routes
}

fn span(layer: &[usize], slots: &[Slot]) -> usize {
    layer
        .iter()
        .map(|&slot| slots[slot].frame.width + SLOT_GAP)
        .sum()
}

/// Puts each slot as near below its sources as the others allow, and tells where the layer ends.
fn place(layer: &mut [usize], slots: &mut [Slot], width: usize, top: usize) -> usize {
    let wanted = |slot: usize, slots: &[Slot]| {
        let sources: &[usize] = &slots[slot].sources;
        let sum: usize = sources
            .iter()
            .map(|&source| slots[source].frame.centre)
            .sum();
        sum.checked_div(sources.len()).unwrap_or(width / 2)
    };
    layer.sort_by_key(|&slot| wanted(slot, slots));
    let (mut left, mut bottom): (usize, usize) = (0, top);
    let mut remaining: usize = span(layer, slots);
    let groups: Vec<&[usize]> = layer
        .chunk_by(|&a, &b| wanted(a, slots) == wanted(b, slots))
        .collect();
    // Slots that want the same place stand around it.
    for group in groups {
        let start: usize = wanted(group[0], slots).saturating_sub(span(group, slots) / 2);
        left = start.clamp(left, width - remaining);
        remaining -= span(group, slots);
        for &slot in group {
            let frame: &mut Frame = &mut slots[slot].frame;
            frame.centre = left + (frame.width + SLOT_GAP) / 2;
            frame.top = top;
            left += frame.width + SLOT_GAP;
            bottom = bottom.max(top + frame.height);
        }
    }
    bottom
}

fn corners(route: &[usize], slots: &[Slot], bottoms: &[usize]) -> Vec<Position> {
    let mut corners: Vec<Position> = Vec::new();
    for pair in route.windows(2) {
        let (from, to): (&Slot, Frame) = (&slots[pair[0]], slots[pair[1]].frame);
        corners.push((from.frame.centre, from.frame.top + from.frame.height));
        corners.push((from.frame.centre, bottoms[from.layer]));
        corners.push((to.centre, to.top));
    }
    corners.dedup();
    corners
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::document::words;

    fn random_graph(random: &mut fastrand::Rng) -> Graph {
        let count = random.usize(1..14);
        let (mut boxes, mut targets) = (Vec::new(), Vec::new());
        for source in 0..count {
            let line = vec![words("m".repeat(random.usize(1..9)))];
            boxes.push(vec![line; random.usize(1..4)]);
            targets.push(
                (source + 1..count)
                    .filter(|_| random.u8(..4) == 0)
                    .collect(),
            );
        }
        Graph { boxes, targets }
    }

    fn is_inside((x, y): Position, frame: &Frame) -> bool {
        x.abs_diff(frame.centre) < frame.width / 2 && frame.top < y && y < frame.top + frame.height
    }

    #[test]
    fn boxes_are_apart_and_no_arrow_crosses_one() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let layout = Layout::of(&random_graph(&mut random));
            for (number, a) in layout.frames.iter().enumerate() {
                assert!(a.centre + a.width / 2 <= layout.width);
                for b in layout.frames[..number].iter().filter(|b| b.top == a.top) {
                    assert!(a.centre.abs_diff(b.centre) > (a.width + b.width) / 2);
                }
            }
            for pair in layout.arrows.iter().flat_map(|arrow| arrow.windows(2)) {
                for step in 0..=16 {
                    let mix = |from: usize, to: usize| (from * step + to * (16 - step)) / 16;
                    let spot = (mix(pair[0].0, pair[1].0), mix(pair[0].1, pair[1].1));
                    assert!(!layout.frames.iter().any(|frame| is_inside(spot, frame)));
                }
            }
        }
    }
}
