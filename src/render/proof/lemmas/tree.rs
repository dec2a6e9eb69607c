//! Draws the moves of one lemma as a tree.

use hashbrown::HashMap;
use itertools::Itertools;

use super::statement::line;
use crate::evidence::elaborated::{By, Case, Lemma, Literal, Move};
use crate::evidence::{Agreement, Rule};
use crate::problem::{Id, Problem};
use crate::render::document::notation::unfolding;
use crate::render::document::phrases::Phrases;
use crate::render::document::{Phrase, Symbol, Tree, words};
use crate::render::proof::agreement::Argument;
use crate::render::proof::trees::{Drawing, bottom, omission, root_name};

/// The tree, and its steps of agreement in words. `name` tells how a lemma is cited.
pub fn draw(
    lemma: &Lemma,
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
    if !lemma.supposed.is_empty() || lemma.moves.first().is_none_or(|first| first.case.forks()) {
        let rule: Option<Symbol> = lemma.supposed.first().map(|_| words("suppose"));
        tip = Some(pen.add(None, &lemma.supposed, Vec::from_iter(rule), Vec::new()));
    }
    // For each case still to come: the node above it, and how many literals stand down to there.
    let mut owed: Vec<(Option<usize>, usize)> = Vec::new();
    for next in &lemma.moves {
        let Case { number, count, .. } = next.case;
        if number == 0 {
            owed.extend(std::iter::repeat_n((tip, pen.added.len()), count - 1));
        } else if let Some((fork, above)) = owed.pop() {
            tip = fork;
            for literal in pen.added.drain(above..) {
                pen.lines.remove(&literal);
            }
        }
        tip = Some(pen.draw(tip, next));
    }
    // The limit may have cut the lemma short.
    if !lemma.moves.last().is_some_and(Move::closes) {
        pen.drawing.tree.add(tip, omission());
    }
    for (fork, _) in owed {
        pen.drawing.tree.add(fork, omission());
    }
    (pen.drawing.tree, pen.arguments)
}

struct Pen<'a, 'p> {
    phrases: &'a mut Phrases<'p>,
    name: &'a dyn Fn(usize) -> Symbol,
    drawing: Drawing,
    /// The first line of each literal on the current branch.
    lines: HashMap<Literal, usize>,
    /// The keys of `lines`, from the root down.
    added: Vec<Literal>,
    arguments: Vec<Phrase>,
}

impl Pen<'_, '_> {
    fn add(
        &mut self,
        parent: Option<usize>,
        literals: &[Literal],
        rule: Phrase,
        premises: Vec<usize>,
    ) -> usize {
        for (&literal, number) in literals.iter().zip(self.drawing.lines + 1..) {
            if !self.lines.contains_key(&literal) {
                self.lines.insert(literal, number);
                self.added.push(literal);
            }
        }
        let lines = literals
            .iter()
            .map(|&literal: &Literal| line(literal, self.phrases));
        self.drawing.add(parent, lines, rule, premises)
    }

    fn draw(&mut self, parent: Option<usize>, next: &Move) -> usize {
        let cited = next
            .needs
            .iter()
            .filter_map(|literal: &Literal| self.lines.get(literal));
        let premises: Vec<usize> = cited.copied().sorted_unstable().dedup().collect();
        debug_assert!(
            next.needs
                .iter()
                .all(|literal: &Literal| self.lines.contains_key(literal))
        );
        let rule: Phrase = self.rule(next);
        if let By::Agreement(agreement) = next.by {
            self.argue(agreement, premises.clone());
        }
        if next.closes() {
            self.drawing.tree.add(parent, bottom(rule, premises))
        } else {
            self.add(parent, &next.gives, rule, premises)
        }
    }

    fn rule(&self, next: &Move) -> Phrase {
        let problem: &Problem = self.phrases.problem;
        vec![match next.by {
            By::Root(root) => return root_name(problem, root),
            By::Meaning(connective, formula) => {
                return unfolding(problem, [formula], Symbol::DualRule(connective, false));
            }
            By::Decomposing(connective, formula, sign) => {
                let rule: Rule = Rule::Decompose(connective, sign);
                return unfolding(problem, [formula], Symbol::Rule(rule));
            }
            By::Constant => Symbol::Rule(Rule::Constant),
            By::Chain(_) => Symbol::Rule(Rule::Tran),
            By::Congruence(connective, ..) => Symbol::Rule(Rule::Congruence(connective)),
            By::Distinct(..) => Symbol::Rule(Rule::Bot1),
            By::Opposed(..) => Symbol::Rule(Rule::Bot2),
            By::Lemma(lemma) => (self.name)(lemma),
            By::Agreement(_) => words("(agree)"),
            By::Preference(number) => words(format!("(wlog {})", number + 1)),
            By::Split(_) => words("case"),
            By::Choice => words("choice"),
            By::Exclusion => words("excluded by"),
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
