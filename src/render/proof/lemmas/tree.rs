//! Draws the outline of one lemma as a tree.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use itertools::Itertools;

use super::outline::{By, Claim, Move, Outline};
use super::statement::line;
use crate::evidence::{Agreement, Rule};
use crate::problem::{Id, Problem};
use crate::render::document::notation::unfolding;
use crate::render::document::phrases::Phrases;
use crate::render::document::{Phrase, Symbol, Tree, words};
use crate::render::proof::agreement::Argument;
use crate::render::proof::trees::{Drawing, bottom, decomposed, omission, root_name};

/// The tree, and its steps of agreement in words. `name` tells how a lemma is cited.
pub fn draw(
    outline: &Outline,
    name: &dyn Fn(usize) -> Symbol,
    phrases: &mut Phrases<'_>,
) -> (Tree, Vec<Phrase>) {
    let mut pen: Pen<'_, '_> = Pen {
        phrases,
        name,
        drawing: Drawing::default(),
        lines: HashMap::new(),
        added: Vec::new(),
        arguments: Vec::new(),
    };
    let mut tip: Option<usize> = None;
    // A tree has one root, so cases that come first hang from an empty one.
    if !outline.supposed.is_empty() || outline.trunk.is_empty() {
        let rule: Option<Symbol> = outline.supposed.first().map(|_| words("suppose"));
        tip = Some(pen.add(None, &outline.supposed, Vec::from_iter(rule), Vec::new()));
    }
    for next in &outline.trunk {
        tip = Some(pen.draw(tip, next));
    }
    let places = outline.crown.iter().enumerate();
    let mut children: std::collections::HashMap<Option<usize>, Vec<usize>> = places
        .map(|(place, &(parent, _)): (usize, &(Option<usize>, Move))| (parent, place))
        .into_group_map();
    // A move, the node above it, and how many claims stand down to there.
    let mut pending: Vec<(usize, Option<usize>, usize)> = Vec::new();
    let mut latest: Option<usize> = None;
    loop {
        let below = children
            .remove(&latest)
            .unwrap_or_default()
            .into_iter()
            .rev();
        pending.extend(below.map(|place: usize| (place, tip, pen.added.len())));
        let Some((place, parent, claims_above)) = pending.pop() else {
            return (pen.drawing.tree, pen.arguments);
        };
        for claim in pen.added.drain(claims_above..) {
            pen.lines.remove(&claim);
        }
        (latest, tip) = (Some(place), Some(pen.draw(parent, &outline.crown[place].1)));
    }
}

struct Pen<'a, 'p> {
    phrases: &'a mut Phrases<'p>,
    name: &'a dyn Fn(usize) -> Symbol,
    drawing: Drawing,
    /// The first line of each claim on the current branch.
    lines: HashMap<Claim, usize>,
    /// The keys of `lines`, from the root down.
    added: Vec<Claim>,
    arguments: Vec<Phrase>,
}

impl Pen<'_, '_> {
    fn add(
        &mut self,
        parent: Option<usize>,
        claims: &[Claim],
        rule: Phrase,
        premises: Vec<usize>,
    ) -> usize {
        for (&claim, number) in claims.iter().zip(self.drawing.lines + 1..) {
            if let Entry::Vacant(new) = self.lines.entry(claim) {
                new.insert(number);
                self.added.push(claim);
            }
        }
        let lines = claims
            .iter()
            .map(|&claim: &Claim| line(claim, self.phrases));
        self.drawing.add(parent, lines, rule, premises)
    }

    fn draw(&mut self, parent: Option<usize>, next: &Move) -> usize {
        let cited = next
            .needs
            .iter()
            .filter_map(|claim: &Claim| self.lines.get(claim));
        let premises: Vec<usize> = cited.copied().sorted_unstable().dedup().collect();
        debug_assert!(
            next.needs
                .iter()
                .all(|claim: &Claim| self.lines.contains_key(claim))
        );
        let rule: Phrase = self.rule(next);
        match next.by {
            By::Limit => return self.drawing.tree.add(parent, omission()),
            By::Agreement(agreement) => self.argue(agreement, premises.clone()),
            _ => {}
        }
        if next.gives.is_empty() {
            self.drawing.tree.add(parent, bottom(rule, premises))
        } else {
            self.add(parent, &next.gives, rule, premises)
        }
    }

    fn rule(&self, next: &Move) -> Phrase {
        let problem: &Problem = self.phrases.problem;
        vec![match next.by {
            By::Root(root) => return root_name(problem, root),
            By::Meaning(formula) => {
                let rule: Symbol = Symbol::DualRule(decomposed(problem, formula).0, false);
                return unfolding(problem, [formula], rule);
            }
            By::Rule(rule) => Symbol::Rule(rule),
            By::Decomposing(formula, sign) => {
                let rule: Rule = Rule::Decompose(decomposed(problem, formula).0, sign);
                return unfolding(problem, [formula], Symbol::Rule(rule));
            }
            By::Lemma(lemma) => (self.name)(lemma),
            By::Agreement(_) => words("(agree)"),
            By::Preference(number) => words(format!("(wlog {})", number + 1)),
            By::Case => words("case"),
            By::Choice => words("choice"),
            By::Exclusion => words("excluded by"),
            By::Limit => return Vec::new(),
        }]
    }

    fn argue(&mut self, agreement: Agreement, premises: Vec<usize>) {
        let argument: Argument = Argument {
            line: self.drawing.lines + 1,
            premises,
            sides: [agreement.left, agreement.right].map(|side: Id| self.phrases.formula(side)),
            lemmas: agreement.lemmas.map(self.name),
        };
        self.arguments
            .push(argument.in_words(self.phrases.problem.logic));
    }
}
