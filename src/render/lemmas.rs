//! Draws lemmas as trees, with the branches that a certificate leaves implicit written out.

use hashbrown::HashMap;

use super::document::{Block, Mark, Phrase, Symbol, words};
use super::phrases::Phrases;
use super::trees::{Drawing, bottom, omission, root_name};
use crate::certificate::{Disjunct, Lemmas, Proposition, Rule, Step, disjuncts};
use crate::formula::{Id, Node, Sign};

type Fact = (Proposition, bool);

fn signed(formula: Id, sign: Sign) -> Fact {
    (Proposition::Designated(formula), sign)
}

fn related(a: Id, b: Id, equal: bool) -> Fact {
    (Proposition::equal(a, b), equal)
}

/// The last lemmas that fit in about `limit` nodes, and whether they are all there is.
pub fn blocks(lemmas: &Lemmas, phrases: &mut Phrases<'_>, limit: usize) -> (Vec<Block>, bool) {
    let (count, mut room) = (lemmas.lemmas.len(), limit);
    let step_size = |step: &Step| match *step {
        Step::Use(used) => used.range().len(),
        Step::Decompose {
            connective, sign, ..
        } => 2 * disjuncts(connective, sign).len(),
        _ => 2,
    };
    let size = |lemma: usize| {
        lemmas.facts_of(lemma).len() + lemmas.steps_of(lemma).iter().map(step_size).sum::<usize>()
    };
    let fitting = (0..count)
        .rev()
        .take_while(|&lemma| {
            room.checked_sub(size(lemma))
                .map(|left| room = left)
                .is_some()
        })
        .count();
    let (first, mut blocks) = (count - fitting.max(1), Vec::new());
    for lemma in first..count {
        let mut walk = Walk {
            lemmas,
            phrases,
            first,
            drawing: Drawing::default(),
            lines: HashMap::new(),
            added: Vec::new(),
            tip: None,
            owed: Vec::new(),
        };
        walk.draw(lemma, if fitting == 0 { limit } else { usize::MAX });
        walk.drawing.tree.lemma = lemma + 1;
        let role = if lemma + 1 == count {
            ": the problem is refuted"
        } else {
            ""
        };
        blocks.extend([
            Block::Heading(
                vec![words(format!("Lemma {}{role}", lemma + 1))],
                Some(lemma + 1),
            ),
            Block::Tree(walk.drawing.tree),
        ]);
    }
    (blocks, fitting == count)
}

/// A branch that is drawn up to `node`, and whose steps come later.
struct Owed {
    node: usize,
    branch_len: usize,
    facts: Vec<(Fact, usize)>,
}

struct Walk<'a, 'p> {
    lemmas: &'a Lemmas,
    phrases: &'a mut Phrases<'p>,
    /// The first lemma that is drawn.
    first: usize,
    drawing: Drawing,
    /// The line of each fact on the current branch.
    lines: HashMap<Fact, usize>,
    added: Vec<Fact>,
    /// The last node of the current branch, unless that is closed or has none.
    tip: Option<usize>,
    owed: Vec<Owed>,
}

impl Walk<'_, '_> {
    fn facts_of(&self, lemma: usize) -> Vec<Fact> {
        self.lemmas
            .facts_of(lemma)
            .iter()
            .map(|&fact| {
                (
                    self.lemmas
                        .proposition(fact, self.phrases.problem.dag.len()),
                    fact.holds(),
                )
            })
            .collect()
    }

    fn draw(&mut self, lemma: usize, limit: usize) {
        let facts = self.facts_of(lemma);
        if !facts.is_empty() {
            self.extend(&facts, vec![words("to refute")], &[]);
        }
        for &step in self.lemmas.steps_of(lemma) {
            if let Some(Owed {
                node,
                branch_len,
                facts,
            }) = self.owed.pop_if(|_| self.tip.is_none())
            {
                self.added
                    .drain(branch_len..)
                    .for_each(|fact| _ = self.lines.remove(&fact));
                self.enter(node, facts);
            }
            if self.drawing.tree.nodes.len() >= limit {
                break;
            }
            self.step(step, limit);
        }
        for node in self
            .tip
            .into_iter()
            .chain(self.owed.iter().map(|owed| owed.node))
        {
            self.drawing.tree.add(Some(node), omission());
        }
    }

    fn enter(&mut self, node: usize, facts: Vec<(Fact, usize)>) {
        self.tip = Some(node);
        for (fact, line) in facts {
            self.added
                .extend(self.lines.try_insert(fact, line).is_ok().then_some(fact));
        }
    }

    fn cite(&self, facts: &[Fact]) -> Vec<usize> {
        let mut lines: Vec<usize> = facts
            .iter()
            .filter_map(|fact| self.lines.get(fact).copied())
            .collect();
        lines.sort_unstable();
        lines.dedup();
        lines
    }

    fn phrase(&mut self, (proposition, holds): Fact) -> Phrase {
        match proposition {
            Proposition::Designated(formula) => {
                self.phrases.labelled(formula.0 + 1, holds, formula)
            }
            Proposition::Equal(a, b) => [
                self.phrases.operand(a),
                vec![Symbol::Mark(if holds {
                    Mark::Approx
                } else {
                    Mark::NotApprox
                })],
                self.phrases.operand(b),
            ]
            .concat(),
            Proposition::Chosen(formula, sign, number) => {
                let choice = words(format!(
                    "{}disjunct {} of ",
                    if holds { "" } else { "not " },
                    number + 1
                ));
                [
                    vec![choice],
                    self.phrases.labelled(formula.0 + 1, sign, formula),
                ]
                .concat()
            }
        }
    }

    /// Draws a child of the tip, and gives it with the lines of its facts.
    fn child(
        &mut self,
        facts: &[Fact],
        rule: Phrase,
        premises: &[Fact],
    ) -> (usize, Vec<(Fact, usize)>) {
        let lines = facts
            .iter()
            .copied()
            .zip(self.drawing.lines + 1..)
            .collect();
        let (phrases, premises) = (
            facts.iter().map(|&fact| self.phrase(fact)).collect(),
            self.cite(premises),
        );
        (self.drawing.add(self.tip, phrases, rule, premises), lines)
    }

    fn extend(&mut self, facts: &[Fact], rule: Phrase, premises: &[Fact]) {
        let (node, lines) = self.child(facts, rule, premises);
        self.enter(node, lines);
    }

    fn close(&mut self, rule: Phrase, premises: &[Fact]) {
        let node = bottom(rule, self.cite(premises));
        self.drawing.tree.add(self.tip.take(), node);
    }

    fn conclusions(&self, formula: Id, sign: Sign, number: usize) -> Vec<Fact> {
        let Node::Compound(connective, left, right) = self.phrases.problem.dag.node(formula) else {
            return Vec::new();
        };
        let Disjunct {
            left: a,
            right: b,
            equal,
        } = disjuncts(connective, sign)[number];
        [signed(left, a), signed(right, b)]
            .into_iter()
            .take(connective.arity())
            .chain(equal.map(|equal| related(left, right, equal)))
            .collect()
    }

    fn step(&mut self, step: Step, limit: usize) {
        let rule = |rule: Rule| vec![Symbol::Rule(rule)];
        let (dag, numbers) = (&self.phrases.problem.dag, &self.lemmas.numbers);
        match step {
            Step::Given(root) => {
                let (formula, sign) = self.phrases.problem.root(root as usize).unwrap_or_default();
                self.extend(&[signed(formula, sign)], root_name(sign), &[]);
            }
            Step::Use(used) => {
                for &lemma in &numbers[used.range()] {
                    if self.drawing.tree.nodes.len() < limit
                        && (self.tip.is_some() || self.drawing.tree.nodes.is_empty())
                    {
                        self.apply(lemma as usize);
                    }
                }
            }
            Step::Split(formula) => {
                if self.drawing.tree.nodes.is_empty() {
                    self.tip = Some(self.drawing.add(None, Vec::new(), Vec::new(), Vec::new()));
                }
                let cases = [true, false]
                    .map(|sign| self.child(&[signed(formula, sign)], vec![words("case")], &[]));
                self.fork(cases.into());
            }
            Step::Decompose {
                connective,
                sign,
                formula,
                open,
            } => self.decompose(Rule::Decompose(connective, sign), sign, formula, open),
            Step::Chosen(formula, sign, number) => {
                let facts = [
                    vec![signed(formula, sign)],
                    self.conclusions(formula, sign, number.into()),
                ]
                .concat();
                self.extend(
                    &facts,
                    vec![words("choice")],
                    &[(Proposition::Chosen(formula, sign, number), true)],
                );
            }
            Step::Tran(chain) => {
                let chain = &numbers[chain.range()];
                let links: Vec<Fact> = chain
                    .windows(2)
                    .map(|pair| related(Id(pair[0]), Id(pair[1]), true))
                    .collect();
                self.extend(
                    &[related(Id(chain[0]), Id(chain[chain.len() - 1]), true)],
                    rule(Rule::Tran),
                    &links,
                );
            }
            Step::Congruence(connective, x, z) => {
                let [(a, b), (c, d)] =
                    [x, z].map(|formula| dag.arguments(formula, connective).unwrap_or_default());
                self.extend(
                    &[related(x, z, true)],
                    rule(Rule::Congruence(connective)),
                    &[related(a, c, true), related(b, d, true)],
                );
            }
            Step::Bot1(a, b) => self.close(
                rule(Rule::Bot1),
                &[related(a, b, true), related(a, b, false)],
            ),
            Step::Bot2(a, b) => self.close(
                rule(Rule::Bot2),
                &[related(a, b, true), signed(a, true), signed(b, false)],
            ),
        }
    }

    fn apply(&mut self, lemma: usize) {
        let (facts, name) = (
            self.facts_of(lemma),
            vec![Symbol::Lemma(lemma + 1, lemma >= self.first)],
        );
        match facts.iter().find(|&fact| !self.lines.contains_key(fact)) {
            Some(&(proposition, holds)) => self.extend(&[(proposition, !holds)], name, &facts),
            None => self.close(name, &facts),
        }
    }

    fn fork(&mut self, children: Vec<(usize, Vec<(Fact, usize)>)>) {
        self.owed
            .extend(children.into_iter().rev().map(|(node, facts)| Owed {
                node,
                branch_len: self.added.len(),
                facts,
            }));
        self.tip = None;
    }

    fn decompose(&mut self, rule: Rule, sign: Sign, formula: Id, open: u8) {
        let Node::Compound(connective, left, right) = self.phrases.problem.dag.node(formula) else {
            return;
        };
        let mut children = Vec::new();
        for number in 0..disjuncts(connective, sign).len() {
            let facts = self.conclusions(formula, sign, number);
            let (node, lines) =
                self.child(&facts, vec![Symbol::Rule(rule)], &[signed(formula, sign)]);
            if open >> number & 1 == 1 {
                children.push((node, lines));
                continue;
            }
            let denied = lines.iter().find_map(|&((proposition, holds), line)| {
                Some((proposition, *self.lines.get(&(proposition, !holds))?, line))
            });
            let (rule, premises) = match (
                denied,
                self.lines
                    .get(&(Proposition::Chosen(formula, sign, number as u8), false)),
            ) {
                (Some((Proposition::Designated(_), earlier, line)), _) => {
                    (Symbol::Rule(Rule::Bot2), vec![earlier, line])
                }
                (Some((_, earlier, line)), _) => (Symbol::Rule(Rule::Bot1), vec![earlier, line]),
                (None, Some(&excluded)) => (words("excluded by"), vec![excluded]),
                // What is left: the arguments are equal, or one formula, and the disjunct parts them.
                (None, None) => {
                    let (rule, parting) = if let [_, _, distinct] = lines[..] {
                        (Rule::Bot1, vec![distinct])
                    } else {
                        (Rule::Bot2, lines)
                    };
                    (
                        Symbol::Rule(rule),
                        self.cite(&[related(left, right, true)])
                            .into_iter()
                            .chain(parting.iter().map(|&(_, line)| line))
                            .collect(),
                    )
                }
            };
            self.drawing
                .tree
                .add(Some(node), bottom(vec![rule], premises));
        }
        self.fork(children);
    }
}
