//! Draws lemmas as trees, with the branches that a certificate leaves implicit written out.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use itertools::Itertools;

use super::agreement::Argument;
use super::document::{Block, Mark, Phrase, Symbol, TreeNode, words};
use super::phrases::Phrases;
use super::trees::{Drawing, bottom, decomposed, omission, root_name};
use crate::certificate::{Agreement, Fact, Lemmas, Preference, Proposition, Rule, Step, disjuncts};
use crate::formula::{Id, Logic, Sign};

/// What a drawn line says: a certificate's fact with its proposition looked up.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Claim {
    proposition: Proposition,
    holds: bool,
}

impl Claim {
    fn denial(self) -> Self {
        let holds = !self.holds;
        Self { holds, ..self }
    }
}

fn signed(formula: Id, holds: Sign) -> Claim {
    let proposition = Proposition::Designated(formula);
    Claim { proposition, holds }
}

fn related(a: Id, b: Id, holds: bool) -> Claim {
    let proposition = Proposition::equal(a, b);
    Claim { proposition, holds }
}

fn chosen(formula: Id, sign: Sign, disjunct: u8) -> Claim {
    Claim {
        proposition: Proposition::Chosen(formula, sign, disjunct),
        holds: true,
    }
}

/// About how many nodes a lemma is drawn with.
fn size(lemmas: &Lemmas, lemma: usize) -> usize {
    let step_size = |step: &Step| match *step {
        Step::Use(used) => used.range().len(),
        Step::Decompose {
            connective, sign, ..
        } => 2 * disjuncts(connective, sign).len(),
        _ => 2,
    };
    let steps: usize = lemmas.steps_of(lemma).iter().map(step_size).sum();
    lemmas.facts_of(lemma).len() + steps
}

/// How many of the last lemmas fit in `room` nodes.
fn count_fitting(lemmas: &Lemmas, mut room: usize) -> usize {
    let mut count = 0;
    for lemma in (0..lemmas.lemmas.len()).rev() {
        let size = size(lemmas, lemma);
        if size > room {
            break;
        }
        room -= size;
        count += 1;
    }
    count
}

/// The last lemmas that fit in about `limit` nodes, and whether they are all there is.
pub fn blocks(lemmas: &Lemmas, phrases: &mut Phrases<'_>, limit: usize) -> (Vec<Block>, bool) {
    let count = lemmas.lemmas.len();
    let fitting = count_fitting(lemmas, limit);
    // If not even the last lemma fits, it is drawn as far as the limit.
    let first = count - fitting.max(1);
    let node_limit = if fitting == 0 { limit } else { usize::MAX };
    let mut blocks = Vec::new();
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
            arguments: Vec::new(),
        };
        let role = if lemma + 1 == count {
            ": the problem is refuted"
        } else {
            ""
        };
        let heading = words(format!("Lemma {}{role}", lemma + 1));
        blocks.push(Block::Heading(vec![heading], Some(lemma + 1)));
        if walk.is_reflexivity(lemma) {
            let statement: Symbol = words("Every formula is equal to itself.");
            blocks.push(Block::Paragraph(vec![statement]));
            continue;
        }
        walk.draw(lemma, node_limit);
        walk.drawing.tree.lemma = lemma + 1;
        blocks.push(Block::Tree(walk.drawing.tree));
        blocks.extend(walk.arguments.into_iter().map(Block::Paragraph));
    }
    (blocks, fitting == count)
}

/// A node of the drawing, and each of its claims with the number of its line.
struct Drawn {
    node: usize,
    lines: Vec<(Claim, usize)>,
}

/// A branch that is drawn up to `tip`, and whose steps come later.
struct Owed {
    tip: Drawn,
    /// How many claims stand above the tip.
    claims_above: usize,
}

struct Walk<'a, 'p> {
    lemmas: &'a Lemmas,
    phrases: &'a mut Phrases<'p>,
    /// The first lemma that is drawn.
    first: usize,
    drawing: Drawing,
    /// The line of each claim on the current branch, unless it goes without saying.
    lines: HashMap<Claim, Option<usize>>,
    /// The keys of `lines`, from the root down.
    added: Vec<Claim>,
    /// The last node of the current branch, unless that is closed or has none.
    tip: Option<usize>,
    owed: Vec<Owed>,
    /// The steps of agreement so far, in words.
    arguments: Vec<Phrase>,
}

impl Walk<'_, '_> {
    fn claims_of(&self, lemma: usize) -> Vec<Claim> {
        let formulas = self.phrases.problem.dag.len();
        let claim = |&fact: &Fact| Claim {
            proposition: self.lemmas.proposition(fact, formulas),
            holds: fact.holds(),
        };
        self.lemmas.facts_of(lemma).iter().map(claim).collect()
    }

    /// The search for points marks some lemmas with `A = A`, which tells a reader nothing.
    fn goes_without_saying(&self, claim: Claim) -> bool {
        let is_reflexive: bool = matches!(claim.proposition, Proposition::Equal(a, b) if a == b);
        is_reflexive && claim.holds && self.phrases.problem.logic != Logic::Sci
    }

    fn is_reflexivity(&self, lemma: usize) -> bool {
        matches!(self.claims_of(lemma)[..], [only] if self.goes_without_saying(only.denial()))
    }

    fn draw(&mut self, lemma: usize, limit: usize) {
        self.extend(&self.claims_of(lemma), vec![words("to refute")], &[]);
        for &step in self.lemmas.steps_of(lemma) {
            if self.tip.is_none() {
                self.resume_owed_branch();
            }
            if self.drawing.tree.nodes.len() >= limit {
                break;
            }
            self.step(step, limit);
        }
        // Whatever is still open was cut short by the limit.
        let owed_tips = self.owed.iter().map(|owed| owed.tip.node);
        for node in self.tip.into_iter().chain(owed_tips) {
            self.drawing.tree.add(Some(node), omission());
        }
    }

    fn resume_owed_branch(&mut self) {
        let Some(owed) = self.owed.pop() else {
            return;
        };
        for claim in self.added.drain(owed.claims_above..) {
            self.lines.remove(&claim);
        }
        self.enter(owed.tip);
    }

    fn enter(&mut self, drawn: Drawn) {
        self.tip = Some(drawn.node);
        for (claim, line) in drawn.lines {
            self.record(claim, Some(line));
        }
    }

    /// A claim that is repeated is cited by its first line.
    fn record(&mut self, claim: Claim, line: Option<usize>) {
        if let Entry::Vacant(new) = self.lines.entry(claim) {
            new.insert(line);
            self.added.push(claim);
        }
    }

    fn line_of(&self, claim: Claim) -> Option<usize> {
        self.lines.get(&claim).copied().flatten()
    }

    fn cite(&self, claims: &[Claim]) -> Vec<usize> {
        let lines = claims.iter().filter_map(|&claim| self.line_of(claim));
        lines.sorted_unstable().dedup().collect()
    }

    fn phrase(&mut self, Claim { proposition, holds }: Claim) -> Phrase {
        match proposition {
            Proposition::Designated(formula) => {
                self.phrases.labelled(formula.0 + 1, holds, formula)
            }
            Proposition::Equal(a, b) => {
                let mark = if holds { Mark::Approx } else { Mark::NotApprox };
                let mut phrase = self.phrases.operand(a);
                phrase.push(Symbol::Mark(mark));
                phrase.extend(self.phrases.operand(b));
                phrase
            }
            Proposition::Chosen(formula, sign, number) => {
                let not = if holds { "" } else { "not " };
                let mut phrase = vec![words(format!("{not}disjunct {} of ", number + 1))];
                phrase.extend(self.phrases.labelled(formula.0 + 1, sign, formula));
                phrase
            }
        }
    }

    /// Draws a child of the tip.
    fn child(&mut self, claims: &[Claim], rule: Phrase, premises: &[Claim]) -> Drawn {
        let numbers = self.drawing.lines + 1..;
        let lines = claims.iter().copied().zip(numbers).collect();
        let phrases = claims.iter().map(|&claim| self.phrase(claim)).collect();
        let premises = self.cite(premises);
        let node = self.drawing.add(self.tip, phrases, rule, premises);
        Drawn { node, lines }
    }

    fn extend(&mut self, claims: &[Claim], rule: Phrase, premises: &[Claim]) {
        let is_silent = |claim: &Claim| self.goes_without_saying(*claim);
        let (silent, shown): (Vec<Claim>, Vec<Claim>) = claims.iter().copied().partition(is_silent);
        for claim in silent {
            self.record(claim, None);
        }
        if !shown.is_empty() {
            let child: Drawn = self.child(&shown, rule, premises);
            self.enter(child);
        }
    }

    fn close(&mut self, rule: Phrase, premises: &[Claim]) {
        let node = bottom(rule, self.cite(premises));
        self.drawing.tree.add(self.tip, node);
        self.tip = None;
    }

    fn conclusions(&self, formula: Id, sign: Sign, number: usize) -> Vec<Claim> {
        let (connective, left, right) = decomposed(self.phrases.problem, formula);
        let disjunct = disjuncts(connective, sign)[number];
        let labels =
            connective.each_argument(signed(left, disjunct.left), signed(right, disjunct.right));
        let relation = disjunct.equal.map(|equal| related(left, right, equal));
        labels.chain(relation).collect()
    }

    fn step(&mut self, step: Step, limit: usize) {
        let name = |rule: Rule| vec![Symbol::Rule(rule)];
        let problem = self.phrases.problem;
        let numbers = &self.lemmas.numbers;
        match step {
            Step::Given(root) => {
                let (formula, sign) = problem.root(root as usize).unwrap_or_default();
                let role = root_name(problem, root as usize);
                self.extend(&[signed(formula, sign)], role, &[]);
            }
            Step::Use(used) => {
                for &lemma in &numbers[used.range()] {
                    let nodes = self.drawing.tree.nodes.len();
                    let is_open = self.tip.is_some() || nodes == 0;
                    if is_open && nodes < limit {
                        self.apply(lemma as usize);
                    }
                }
            }
            Step::Constant(formula) => {
                let sign = problem.dag.constant_sign(formula) == Some(true);
                self.extend(&[signed(formula, sign)], name(Rule::Constant), &[]);
            }
            Step::Agree(span) => self.agree(self.lemmas.agreement(span)),
            Step::Swap(number, other) => self.swap(number as usize, other),
            Step::Split(formula) => self.split(formula),
            Step::Decompose {
                sign,
                formula,
                open,
                ..
            } => self.decompose(formula, sign, open),
            Step::Chosen(formula, sign, number) => {
                let mut claims = vec![signed(formula, sign)];
                claims.extend(self.conclusions(formula, sign, number.into()));
                let premise = chosen(formula, sign, number);
                self.extend(&claims, vec![words("choice")], &[premise]);
            }
            Step::Tran(chain) => {
                let chain = &numbers[chain.range()];
                let equal = |a: u32, b: u32| related(Id(a), Id(b), true);
                let links = chain.windows(2).map(|pair| equal(pair[0], pair[1]));
                let ends = equal(chain[0], chain[chain.len() - 1]);
                self.extend(&[ends], name(Rule::Tran), &links.collect_vec());
            }
            Step::Congruence(connective, x, z) => {
                let (a, b) = problem.dag.arguments(x, connective).unwrap_or_default();
                let (c, d) = problem.dag.arguments(z, connective).unwrap_or_default();
                let premises = [related(a, c, true), related(b, d, true)];
                let rule = name(Rule::Congruence(connective));
                self.extend(&[related(x, z, true)], rule, &premises);
            }
            Step::Bot1(a, b) => {
                let premises = [related(a, b, true), related(a, b, false)];
                self.close(name(Rule::Bot1), &premises);
            }
            Step::Bot2(a, b) => {
                let premises = [related(a, b, true), signed(a, true), signed(b, false)];
                self.close(name(Rule::Bot2), &premises);
            }
        }
    }

    fn swap(&mut self, number: usize, other: Id) {
        if let Some(symmetry) = &self.lemmas.symmetry {
            let Preference { formula, atom }: Preference = symmetry.preferences[number];
            let rule: Phrase = vec![words(format!("(wlog {})", number + 1))];
            let premise: Claim = related(formula, other, true);
            self.extend(&[related(formula, atom, true)], rule, &[premise]);
        }
    }

    fn agree(&mut self, agreement: Agreement) {
        let Agreement {
            left,
            right,
            lemmas,
        } = agreement;
        let mut further: Vec<Claim> = Vec::new();
        for (lemma, sign) in lemmas.into_iter().zip([true, false]) {
            let difference: [Claim; 2] = [signed(left, sign), signed(right, !sign)];
            let claims = self.claims_of(lemma).into_iter();
            further.extend(claims.filter(|claim| !difference.contains(claim)));
        }
        let argument: Argument = Argument {
            line: self.drawing.lines + 1,
            premises: self.cite(&further),
            sides: [left, right].map(|side| self.phrases.formula(side)),
            lemmas: lemmas.map(|lemma| Symbol::Lemma(lemma + 1, lemma >= self.first)),
        };
        let rule: Phrase = vec![words("(agree)")];
        let child: Drawn = self.child(&[related(left, right, true)], rule, &further);
        self.enter(child);
        let logic: Logic = self.phrases.problem.logic;
        self.arguments.push(argument.in_words(logic));
    }

    /// Uses an earlier lemma: the one claim of it that the branch lacks must fail.
    fn apply(&mut self, lemma: usize) {
        let claims = self.claims_of(lemma);
        let is_drawn = lemma >= self.first;
        let name = vec![Symbol::Lemma(lemma + 1, is_drawn)];
        match claims.iter().find(|&claim| !self.lines.contains_key(claim)) {
            Some(lacking) => self.extend(&[lacking.denial()], name, &claims),
            None => self.close(name, &claims),
        }
    }

    fn fork(&mut self, children: Vec<Drawn>) {
        let claims_above = self.added.len();
        for tip in children.into_iter().rev() {
            self.owed.push(Owed { tip, claims_above });
        }
        self.tip = None;
    }

    fn split(&mut self, formula: Id) {
        // A tree has one root, so cases that come first hang from an empty one.
        if self.drawing.tree.nodes.is_empty() {
            self.tip = Some(self.drawing.add(None, Vec::new(), Vec::new(), Vec::new()));
        }
        let mut cases = Vec::new();
        for sign in [true, false] {
            cases.push(self.child(&[signed(formula, sign)], vec![words("case")], &[]));
        }
        self.fork(cases);
    }

    /// `open` has a bit for each disjunct that the certificate goes on with.
    fn decompose(&mut self, formula: Id, sign: Sign, open: u8) {
        let (connective, left, right) = decomposed(self.phrases.problem, formula);
        let rule = Symbol::Rule(Rule::Decompose(connective, sign));
        let mut children = Vec::new();
        for number in 0..disjuncts(connective, sign).len() {
            let claims = self.conclusions(formula, sign, number);
            let child = self.child(&claims, vec![rule.clone()], &[signed(formula, sign)]);
            let is_open = open >> number & 1 == 1;
            if is_open {
                children.push(child);
            } else {
                let choice = chosen(formula, sign, number as u8);
                let closure = self.closure(&child, choice, related(left, right, true));
                self.drawing.tree.add(Some(child.node), closure);
            }
        }
        self.fork(children);
    }

    /// Why a disjunct closes at once, which a certificate leaves to the checker to find.
    fn closure(&self, disjunct: &Drawn, choice: Claim, equal_arguments: Claim) -> TreeNode {
        for &(claim, line) in &disjunct.lines {
            if let Some(earlier) = self.line_of(claim.denial()) {
                let rule = match claim.proposition {
                    Proposition::Designated(_) => Rule::Bot2,
                    Proposition::Equal(..) | Proposition::Chosen(..) => Rule::Bot1,
                };
                return bottom(vec![Symbol::Rule(rule)], vec![earlier, line]);
            }
        }
        if let Some(exclusion) = self.line_of(choice.denial()) {
            return bottom(vec![words("excluded by")], vec![exclusion]);
        }
        // What is left: the arguments are equal, or one formula, and the disjunct parts them.
        let (rule, parting) = match &disjunct.lines[..] {
            [_, _, inequality] => (Rule::Bot1, std::slice::from_ref(inequality)),
            signs => (Rule::Bot2, signs),
        };
        let mut premises = self.cite(&[equal_arguments]);
        premises.extend(parting.iter().map(|&(_, line)| line));
        bottom(vec![Symbol::Rule(rule)], premises)
    }
}
