//! Writes an equality of subformulas as a chain of replacements.

use super::draft::Proved;
use super::equalities::{Equalities, Way, arguments};
use super::{Finder, lost, too_large};
use crate::evidence::{Ground, Link, Warrant};
use crate::kernel::classical::derivation::{Work, shapes};
use crate::limits;
use crate::problem::{Connective, Id};
use crate::stop::Reason;

/// A compound with a gap in it.
#[derive(Clone, Copy)]
struct Frame {
    main: Connective,
    /// `None` where the gap is.
    arguments: [Option<Id>; 2],
    /// The frame in whose gap it stands.
    outer: Option<usize>,
}

impl Finder<'_> {
    /// An identity from those among `known`, if congruence alone gives it.
    pub(super) fn by_chain(
        &mut self,
        identity: Id,
        known: &[Proved],
    ) -> Result<Option<Proved>, Reason> {
        let mut known: Vec<Proved> = known.to_vec();
        known.retain(|&line| self.formulas.sides(self.draft[line].formula).is_some());
        let given: Vec<Id> = self.draft.formulas(&known);
        let Some((_, equalities)) = self.cheapest_equality(&given, &[identity])? else {
            return Ok(None);
        };
        let links: Vec<Link> = self.links(identity, &equalities, &known)?;
        Ok(Some(self.chain(identity, links)))
    }

    fn links(
        &mut self,
        identity: Id,
        equalities: &Equalities,
        known: &[Proved],
    ) -> Result<Vec<Link>, Reason> {
        let (start, end) = self.formulas.sides(identity).ok_or_else(lost)?;
        let mut links: Vec<Link> = Vec::new();
        let mut frames: Vec<Frame> = Vec::new();
        let mut pending: Vec<(Id, Id, Option<usize>)> = vec![(start, end, None)];
        while let Some((from, to, outer)) = pending.pop() {
            if links.len() > limits::DERIVATION_LINES {
                return Err(too_large(format!("{} lines", limits::DERIVATION_LINES)));
            }
            match (from != to).then(|| equalities.way(from, to)) {
                None => {}
                Some(Way::Through(middle)) => {
                    pending.extend([(middle, to, outer), (from, middle, outer)]);
                }
                Some(Way::Given(place)) => {
                    let formula: Id = self.fill(to, outer, &frames)?;
                    links.push(self.link(formula, known[place]));
                }
                Some(Way::Arguments(main)) => {
                    let (a, b) = arguments(&self.formulas, from, main).ok_or_else(lost)?;
                    let (c, d) = arguments(&self.formulas, to, main).ok_or_else(lost)?;
                    let gaps: &[(Id, Id, [Option<Id>; 2])] = if (a, c) == (b, d) {
                        &[(a, c, [None, None])]
                    } else {
                        &[(b, d, [Some(c), None]), (a, c, [None, Some(b)])]
                    };
                    for &(from, to, arguments) in gaps {
                        pending.push((from, to, Some(frames.len())));
                        frames.push(Frame {
                            main,
                            arguments,
                            outer,
                        });
                    }
                }
            }
        }
        Ok(links)
    }

    fn fill(
        &mut self,
        mut formula: Id,
        mut frame: Option<usize>,
        frames: &[Frame],
    ) -> Result<Id, Reason> {
        while let Some(Frame {
            main,
            arguments,
            outer,
        }) = frame.map(|place| frames[place])
        {
            self.spend(8)?;
            let [left, right] = arguments.map(|argument| argument.unwrap_or(formula));
            (formula, frame) = (self.formulas.apply(main, left, right), outer);
        }
        Ok(formula)
    }

    /// An instance, or a Boolean step, needs no line of its own to be replaced by.
    pub(super) fn link(&self, formula: Id, by: Proved) -> Link {
        let warrant: Warrant = match &self.draft[by].ground {
            Ground::Instance(law) => Warrant::Instance(*law),
            Ground::Boolean(table) => Warrant::Boolean(table.clone()),
            _ => Warrant::Line(by),
        };
        Link {
            formula,
            identity: self.draft[by].formula,
            warrant,
        }
    }

    pub(super) fn chain(&mut self, identity: Id, links: Vec<Link>) -> Proved {
        let ground: Ground = self.ground_of_chain(identity, links);
        self.draft.infer(identity, ground)
    }

    /// Neighbouring links that replace by one identity become one.
    pub(super) fn ground_of_chain(&mut self, identity: Id, links: Vec<Link>) -> Ground {
        let (start, _) = self
            .formulas
            .sides(identity)
            .expect("a chain proves an identity");
        let mut kept: Vec<Link> = Vec::new();
        for link in links {
            let before = |count: usize| {
                kept.len()
                    .checked_sub(count)
                    .map_or(start, |it| kept[it].formula)
            };
            self.formulas
                .spell_like(before(1), link.formula, Some(link.identity));
            let is_alike: bool = kept.last().is_some_and(|it| it.identity == link.identity);
            if is_alike && self.replaces(before(2), link.formula, link.identity) {
                kept.pop();
            }
            kept.push(link);
        }
        match &kept[..] {
            [] => Ground::Identity(None),
            [
                Link {
                    identity: used,
                    warrant: Warrant::Instance(law),
                    ..
                },
            ] if *used == identity => Ground::Instance(*law),
            _ => Ground::Chain(kept),
        }
    }

    pub(super) fn replaces(&self, before: Id, after: Id, identity: Id) -> bool {
        shapes::replacement(&self.formulas, before, after, identity, &Work::default()).is_ok()
    }
}
