//! A lemma as moves that say what they need and give, with the branches that a certificate leaves
//! implicit written out.

use hashbrown::HashSet;

use crate::evidence::{
    Agreement, Disjunct, Fact, Lemmas, Preference, Proposition, Rule, Step, disjuncts,
};
use crate::problem::{Connective, Id, Problem, Sign};
use crate::render::proof::trees::decomposed;

/// What a drawn line says: a certificate's fact with its proposition looked up.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Claim {
    pub proposition: Proposition,
    pub holds: bool,
}

impl Claim {
    pub fn denial(self) -> Self {
        Self {
            holds: !self.holds,
            ..self
        }
    }

    /// `A ≈ A` goes without saying.
    fn is_news(&self) -> bool {
        !(self.holds && matches!(self.proposition, Proposition::Equal(a, b) if a == b))
    }
}

fn signed(formula: Id, holds: Sign) -> Claim {
    let proposition: Proposition = Proposition::Designated(formula);
    Claim { proposition, holds }
}

fn related(a: Id, b: Id, holds: bool) -> Claim {
    let proposition: Proposition = Proposition::equal(a, b);
    Claim { proposition, holds }
}

fn chosen(formula: Id, sign: Sign, disjunct: u8) -> Claim {
    let proposition: Proposition = Proposition::Chosen(formula, sign, disjunct);
    Claim {
        proposition,
        holds: true,
    }
}

/// What justifies a move.
#[derive(Clone, Copy)]
pub enum By {
    Root(usize),
    Rule(Rule),
    Decomposing(Id, Sign),
    /// This formula's rule, with the cases left out that close at once.
    Meaning(Id),
    Lemma(usize),
    Agreement(Agreement),
    Preference(usize),
    Case,
    Choice,
    Exclusion,
    /// The drawing stops here.
    Limit,
}

#[derive(Clone)]
pub struct Move {
    pub by: By,
    pub needs: Vec<Claim>,
    /// Nothing, if it ends its branch.
    pub gives: Vec<Claim>,
}

#[derive(Clone, Default)]
pub struct Outline {
    /// The claims that it shows to be contradictory.
    pub supposed: Vec<Claim>,
    /// The moves above the first fork.
    pub trunk: Vec<Move>,
    /// The others, each with the place of its parent among them.
    pub crown: Vec<(Option<usize>, Move)>,
}

/// It stops after about `limit` moves.
pub fn outline(problem: &Problem, lemmas: &Lemmas, lemma: usize, limit: usize) -> Outline {
    let mut walk: Walk<'_> = Walk {
        problem,
        lemmas,
        outline: Outline::default(),
        branch: HashSet::new(),
        added: Vec::new(),
        tip: None,
        is_open: true,
        owed: Vec::new(),
        limit,
    };
    let supposed: Vec<Claim> = walk.claims_of(lemma);
    walk.record(&supposed);
    walk.outline.supposed = supposed.into_iter().filter(Claim::is_news).collect();
    for &step in lemmas.steps_of(lemma) {
        if !walk.is_open {
            walk.resume_owed_branch();
        }
        if walk.is_full() {
            break;
        }
        walk.step(step);
    }
    while walk.is_open || !walk.owed.is_empty() {
        if !walk.is_open {
            walk.resume_owed_branch();
        }
        walk.close(By::Limit, &[]);
    }
    walk.outline
}

struct Walk<'a> {
    problem: &'a Problem,
    lemmas: &'a Lemmas,
    outline: Outline,
    branch: HashSet<Claim>,
    /// The claims of `branch`, from the root down.
    added: Vec<Claim>,
    /// The last move of the current branch, once that is in the crown.
    tip: Option<usize>,
    is_open: bool,
    /// The first move of each branch whose steps come later, and how many claims stand above it.
    owed: Vec<(usize, usize)>,
    limit: usize,
}

impl Walk<'_> {
    fn is_full(&self) -> bool {
        self.outline.trunk.len() + self.outline.crown.len() >= self.limit
    }

    fn claims_of(&self, lemma: usize) -> Vec<Claim> {
        let claim = |&fact: &Fact| Claim {
            proposition: self.lemmas.proposition(fact, self.problem.dag.len()),
            holds: fact.holds(),
        };
        self.lemmas.facts_of(lemma).iter().map(claim).collect()
    }

    fn record(&mut self, claims: &[Claim]) {
        for &claim in claims {
            if self.branch.insert(claim) {
                self.added.push(claim);
            }
        }
    }

    fn resume_owed_branch(&mut self) {
        let Some((first, claims_above)) = self.owed.pop() else {
            return;
        };
        for claim in self.added.drain(claims_above..) {
            self.branch.remove(&claim);
        }
        let given: Vec<Claim> = self.outline.crown[first].1.gives.clone();
        self.record(&given);
        (self.tip, self.is_open) = (Some(first), true);
    }

    fn push(&mut self, next: Move) {
        if self.tip.is_some() {
            self.tip = Some(self.sprout(self.tip, next));
        } else {
            self.outline.trunk.push(next);
        }
    }

    fn sprout(&mut self, parent: Option<usize>, next: Move) -> usize {
        self.outline.crown.push((parent, next));
        self.outline.crown.len() - 1
    }

    fn extend(&mut self, by: By, needs: &[Claim], gives: &[Claim]) {
        self.record(gives);
        if gives.iter().any(Claim::is_news) {
            self.push(new_move(by, needs, gives));
        }
    }

    fn close(&mut self, by: By, needs: &[Claim]) {
        self.push(new_move(by, needs, &[]));
        self.is_open = false;
    }

    fn conclusions(&self, formula: Id, sign: Sign, number: usize) -> Vec<Claim> {
        let (connective, left, right): (Connective, Id, Id) = decomposed(self.problem, formula);
        let disjunct: Disjunct = disjuncts(connective, sign)[number];
        let labels =
            connective.each_argument(signed(left, disjunct.left), signed(right, disjunct.right));
        labels
            .chain(
                disjunct
                    .equal
                    .map(|equal: bool| related(left, right, equal)),
            )
            .collect()
    }

    fn step(&mut self, step: Step) {
        let (problem, numbers): (&Problem, &[u32]) = (self.problem, &self.lemmas.numbers);
        match step {
            Step::Given(root) => {
                let (formula, sign): (Id, Sign) = problem.root(root as usize).unwrap_or_default();
                self.extend(By::Root(root as usize), &[], &[signed(formula, sign)]);
            }
            Step::Use(used) => {
                for &lemma in &numbers[used.range()] {
                    if self.is_open && !self.is_full() {
                        self.apply(lemma as usize);
                    }
                }
            }
            Step::Constant(formula) => {
                let sign: Sign = problem.dag.constant_sign(formula) == Some(true);
                self.extend(By::Rule(Rule::Constant), &[], &[signed(formula, sign)]);
            }
            Step::Agree(span) => self.agree(self.lemmas.agreement(span)),
            Step::Swap(number, other) => self.swap(number as usize, other),
            Step::Split(formula) => {
                let case = |sign: Sign| new_move(By::Case, &[], &[signed(formula, sign)]);
                let cases: [usize; 2] =
                    [true, false].map(|sign: Sign| self.sprout(self.tip, case(sign)));
                self.fork(&cases);
            }
            Step::Decompose {
                sign,
                formula,
                open,
                ..
            } => self.decompose(formula, sign, open),
            Step::Chosen(formula, sign, number) => {
                let mut claims: Vec<Claim> = vec![signed(formula, sign)];
                claims.extend(self.conclusions(formula, sign, number.into()));
                self.extend(By::Choice, &[chosen(formula, sign, number)], &claims);
            }
            Step::Tran(chain) => {
                let chain: &[u32] = &numbers[chain.range()];
                let equal = |a: u32, b: u32| related(Id(a), Id(b), true);
                let links: Vec<Claim> = chain
                    .windows(2)
                    .map(|pair: &[u32]| equal(pair[0], pair[1]))
                    .collect();
                self.extend(
                    By::Rule(Rule::Tran),
                    &links,
                    &[equal(chain[0], chain[chain.len() - 1])],
                );
            }
            Step::Congruence(connective, x, z) => {
                let (a, b): (Id, Id) = problem.dag.arguments(x, connective).unwrap_or_default();
                let (c, d): (Id, Id) = problem.dag.arguments(z, connective).unwrap_or_default();
                let needs: [Claim; 2] = [related(a, c, true), related(b, d, true)];
                self.extend(
                    By::Rule(Rule::Congruence(connective)),
                    &needs,
                    &[related(x, z, true)],
                );
            }
            Step::Bot1(a, b) => self.close(
                By::Rule(Rule::Bot1),
                &[related(a, b, true), related(a, b, false)],
            ),
            Step::Bot2(a, b) => {
                let needs: [Claim; 3] = [related(a, b, true), signed(a, true), signed(b, false)];
                self.close(By::Rule(Rule::Bot2), &needs);
            }
        }
    }

    fn swap(&mut self, number: usize, other: Id) {
        if let Some(symmetry) = &self.lemmas.symmetry {
            let Preference { formula, atom }: Preference = symmetry.preferences[number];
            let premise: Claim = related(formula, other, true);
            self.extend(
                By::Preference(number),
                &[premise],
                &[related(formula, atom, true)],
            );
        }
    }

    fn agree(&mut self, agreement: Agreement) {
        let Agreement {
            left,
            right,
            lemmas,
        }: Agreement = agreement;
        let mut further: Vec<Claim> = Vec::new();
        for (lemma, sign) in lemmas.into_iter().zip([true, false]) {
            let difference: [Claim; 2] = [signed(left, sign), signed(right, !sign)];
            let claims = self.claims_of(lemma).into_iter();
            further.extend(claims.filter(|claim: &Claim| !difference.contains(claim)));
        }
        self.extend(
            By::Agreement(agreement),
            &further,
            &[related(left, right, true)],
        );
    }

    /// Uses an earlier lemma: the one claim of it that the branch lacks must fail.
    fn apply(&mut self, lemma: usize) {
        let claims = self.claims_of(lemma).into_iter();
        let (present, lacking): (Vec<Claim>, Vec<Claim>) =
            claims.partition(|claim: &Claim| self.branch.contains(claim));
        match lacking.first() {
            Some(claim) => self.extend(By::Lemma(lemma), &present, &[claim.denial()]),
            None => self.close(By::Lemma(lemma), &present),
        }
    }

    fn fork(&mut self, open: &[usize]) {
        let claims_above: usize = self.added.len();
        self.owed.extend(
            open.iter()
                .rev()
                .map(|&first: &usize| (first, claims_above)),
        );
        self.is_open = false;
    }

    /// `open` has a bit for each disjunct that the certificate goes on with.
    fn decompose(&mut self, formula: Id, sign: Sign, open: u8) {
        let (connective, left, right): (Connective, Id, Id) = decomposed(self.problem, formula);
        let (by, needs): (By, [Claim; 1]) =
            (By::Decomposing(formula, sign), [signed(formula, sign)]);
        let count: usize = disjuncts(connective, sign).len();
        let mut owed: Vec<usize> = Vec::new();
        for number in 0..count {
            let gives: Vec<Claim> = self.conclusions(formula, sign, number);
            let is_open: bool = open >> number & 1 == 1;
            let choice: Claim = chosen(formula, sign, number as u8);
            let closure: Option<Move> =
                (!is_open).then(|| self.closure(&gives, choice, related(left, right, true)));
            if count == 1 {
                self.extend(by, &needs, &gives);
                if let Some(closure) = closure {
                    self.close(closure.by, &closure.needs);
                }
                return;
            }
            let first: usize = self.sprout(self.tip, new_move(by, &needs, &gives));
            match closure {
                Some(closure) => _ = self.sprout(Some(first), closure),
                None => owed.push(first),
            }
        }
        self.fork(&owed);
    }

    /// Why a disjunct closes at once, which a certificate leaves to the checker to find.
    fn closure(&self, disjunct: &[Claim], choice: Claim, equal_arguments: Claim) -> Move {
        let is_denied = |claim: &&Claim| self.branch.contains(&claim.denial());
        if let Some(&claim) = disjunct.iter().find(is_denied) {
            let rule: Rule = match claim.proposition {
                Proposition::Designated(_) => Rule::Bot2,
                Proposition::Equal(..) | Proposition::Chosen(..) => Rule::Bot1,
            };
            return new_move(By::Rule(rule), &[claim.denial(), claim], &[]);
        }
        if is_denied(&&choice) {
            return new_move(By::Exclusion, &[choice.denial()], &[]);
        }
        // What is left: the arguments are equal, or one formula, and the disjunct parts them.
        let (rule, parting): (Rule, &[Claim]) = match disjunct {
            [_, _, inequality] => (Rule::Bot1, std::slice::from_ref(inequality)),
            signs => (Rule::Bot2, signs),
        };
        new_move(By::Rule(rule), &[&[equal_arguments], parting].concat(), &[])
    }
}

fn new_move(by: By, needs: &[Claim], gives: &[Claim]) -> Move {
    let news = |claims: &[Claim]| claims.iter().copied().filter(Claim::is_news).collect();
    Move {
        by,
        needs: news(needs),
        gives: news(gives),
    }
}
