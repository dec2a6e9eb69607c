//! Turns a checked derivation into derived lines. It follows the suppositions and the chains as
//! they stand, and spells out each classical step.

use hashbrown::HashMap;

use super::branch::Branch;
use super::check::Ground as Source;
use super::deduction::{Deduction, Derived, Hypothesis};
use super::rules::Clash;
use super::tautologies::Tables;
use crate::evidence::{Ground, Law, Link, ProofLine, TruthTable, Warrant};
use crate::limits;
use crate::problem::{Connective, Id, Node};
use crate::stop::Stop;

/// What a line says.
#[derive(Clone)]
enum Known {
    Line(Derived),
    /// An equivalence, as its two halves. A step seldom needs both.
    Halves([Derived; 2]),
    Absurd(Clash),
}

struct Follower<'a> {
    deduction: &'a mut Deduction,
    known: Vec<Known>,
    suppositions: Vec<Hypothesis>,
}

/// The last of `lines`, unless one of them cites a lemma, rearranges, or takes too many lines.
/// They must begin with their premises, which the branch must have.
pub fn follow(lines: &[ProofLine], branch: &mut Branch, stop: &Stop) -> Option<Derived> {
    let is_premise = |line: &&ProofLine| matches!(line.ground, Ground::Premise(_));
    let premises = lines
        .iter()
        .take_while(is_premise)
        .map(|it| branch.find(it.formula));
    let known: Vec<Known> = premises
        .map(|it| it.map(Known::Line))
        .collect::<Option<_>>()?;
    let mut follower = Follower {
        deduction: &mut branch.deduction,
        known,
        suppositions: Vec::new(),
    };
    for line in &lines[follower.known.len()..] {
        stop.spend(1_000).ok()?;
        (follower.deduction.lines.count() <= limits::HILBERT_LINES).then_some(())?;
        let known: Known = follower.line(line)?;
        follower.known.push(known);
    }
    follower.whole(lines.len() as u32 - 1)
}

impl Follower<'_> {
    fn line(&mut self, line: &ProofLine) -> Option<Known> {
        let formula: Id = line.formula;
        Some(Known::Line(match &line.ground {
            Ground::Instance(law) => self.instance(formula, *law)?,
            Ground::Classical(table) => return self.classical(formula, table),
            Ground::Identity(None) => return Some(self.law_of_identity(formula)),
            Ground::Identity(Some(cited)) => {
                let identity: Derived = self.whole(*cited)?;
                return Some(Known::Halves(self.halves(&identity)));
            }
            Ground::Replace { line, by } => {
                let (before, identity) = (self.whole(*line)?, self.whole(*by)?);
                let equality: Derived = self.replacement(before.conclusion, formula, &identity)?;
                let implication: Derived = self.deduction.implication(&equality);
                self.deduction.apply(&implication, &before)
            }
            Ground::Chain(links) => self.chain(formula, links)?,
            Ground::Suppose => {
                self.suppositions.push(self.deduction.suppose(formula));
                Derived::from(*self.suppositions.last()?)
            }
            Ground::Discharge => self.discharge(formula)?,
            Ground::Premise(_) | Ground::Boolean(_) | Ground::Everywhere => return None,
        }))
    }

    /// The formula of a line itself.
    fn whole(&mut self, line: u32) -> Option<Derived> {
        match &self.known[line as usize] {
            Known::Line(derived) => Some(derived.clone()),
            Known::Halves(_) | Known::Absurd(_) => None,
        }
    }

    fn instance(&mut self, formula: Id, law: Law) -> Option<Derived> {
        let Law::Axiom(index) = law else {
            return None;
        };
        let source = Source::Schema(index as usize + 1);
        Some(Derived::line(self.deduction.lines.add(formula, source)))
    }

    fn halves(&mut self, identity: &Derived) -> [Derived; 2] {
        let turned: Derived = self.deduction.symmetry(identity);
        [identity, &turned].map(|it| self.deduction.implication(it))
    }

    fn law_of_identity(&mut self, formula: Id) -> Known {
        let dag = &self.deduction.lines.dag;
        let Some((identity, _)) = dag.arguments(formula, Connective::Implies) else {
            let (side, _) = self.deduction.parts(formula, Connective::Ident);
            return Known::Line(self.deduction.axiom(4, &[side]));
        };
        let hypothesis: Hypothesis = self.deduction.suppose(identity);
        let halves: [Derived; 2] = self.halves(&hypothesis.into());
        Known::Halves(halves.map(|half| self.deduction.discharge(hypothesis, &half)))
    }

    fn classical(&mut self, formula: Id, table: &TruthTable) -> Option<Known> {
        let mut facts: Vec<Derived> = Vec::new();
        for &line in &table.lines {
            match self.known[line as usize].clone() {
                Known::Line(fact) => facts.push(fact),
                Known::Halves(halves) => facts.extend(halves),
                Known::Absurd(clash) => facts.extend([clash.asserted, clash.denied]),
            }
        }
        let is_absurd: bool = self.deduction.lines.dag.constant_sign(formula).is_some();
        let mut tables = Tables::new(self.deduction, &table.parts);
        if is_absurd {
            tables.clash(facts).map(Known::Absurd)
        } else {
            tables.prove(formula, facts).map(Known::Line)
        }
    }

    fn discharge(&mut self, formula: Id) -> Option<Derived> {
        let hypothesis: Hypothesis = self.suppositions.pop()?;
        let dag = &self.deduction.lines.dag;
        let denied: Option<Id> = dag.arguments(formula, Connective::Not).map(|it| it.0);
        match self.known.last()? {
            Known::Line(last) => Some(self.deduction.discharge(hypothesis, last)),
            Known::Absurd(clash) if denied == Some(hypothesis.formula) => {
                Some(self.deduction.deny(hypothesis, clash))
            }
            Known::Absurd(clash) => Some(self.deduction.affirm(hypothesis, clash)),
            Known::Halves(_) => None,
        }
    }

    fn chain(&mut self, formula: Id, links: &[Link]) -> Option<Derived> {
        let (mut before, _) = self.deduction.parts(formula, Connective::Ident);
        let mut so_far: Option<Derived> = None;
        for link in links {
            let identity: Derived = match &link.warrant {
                Warrant::Line(line) => self.whole(*line)?,
                Warrant::Instance(law) => self.instance(link.identity, *law)?,
                Warrant::Boolean(_) | Warrant::Rearrange(_) => return None,
            };
            let next: Derived = self.replacement(before, link.formula, &identity)?;
            so_far = Some(match so_far {
                Some(first) => self.deduction.transitivity(&first, &next),
                None => next,
            });
            before = link.formula;
        }
        so_far
    }

    /// `before ≡ after`, by congruence from the sides of `identity` upward.
    fn replacement(&mut self, before: Id, after: Id, identity: &Derived) -> Option<Derived> {
        let (left, right) = self.deduction.parts(identity.conclusion, Connective::Ident);
        let mut made: HashMap<(Id, Id), Derived> =
            HashMap::from([((left, right), identity.clone())]);
        let mut pending: Vec<(Id, Id)> = vec![(before, after)];
        while let Some((old, new)) = pending.pop() {
            let dag = &self.deduction.lines.dag;
            let derived: Derived = match dag.node(old) {
                _ if made.contains_key(&(old, new)) => continue,
                _ if old == new => self.deduction.axiom(4, &[old]),
                _ if (old, new) == (right, left) => self.deduction.symmetry(identity),
                Node::Compound(main, a, b) => {
                    let (c, d) = dag.arguments(new, main)?;
                    let (Some(first), Some(second)) = (made.get(&(a, c)), made.get(&(b, d))) else {
                        pending.extend([(old, new), (a, c), (b, d)]);
                        continue;
                    };
                    self.deduction.congruence(main, first, second)
                }
                Node::Atom(_) | Node::Constant(_) => return None,
            };
            made.insert((old, new), derived);
        }
        made.remove(&(before, after))
    }
}
