//! Reads the steps of a lemma as moves, one at a time, since a proof may have millions.

use std::rc::Rc;
use std::slice::Iter;

use hashbrown::HashSet;

use super::{By, Case, Literal, Move};
use crate::evidence::{
    Agreement, Disjunct, Fact, Lemmas, Preference, Proposition, Step, disjuncts,
};
use crate::problem::{Connective, Id, Node, Problem, Sign};

/// Every lemma of a checked certificate, counted from 0 as it stands there.
#[derive(Clone, Copy)]
pub struct Elaborated<'a> {
    pub problem: &'a Problem,
    pub lemmas: &'a Lemmas,
}

impl<'a> Elaborated<'a> {
    /// The last is the theorem.
    pub fn count(self) -> usize {
        self.lemmas.lemmas.len()
    }

    pub fn supposed(self, lemma: usize) -> Vec<Literal> {
        let literal = |&fact: &Fact| Literal {
            proposition: self.lemmas.proposition(fact, self.problem.dag.len()),
            holds: fact.holds(),
        };
        self.lemmas.facts_of(lemma).iter().map(literal).collect()
    }

    pub fn moves(self, lemma: usize) -> impl Iterator<Item = Move> + use<'a> {
        Walk {
            proof: self,
            steps: self.lemmas.steps_of(lemma).iter(),
            uses: Iter::default(),
            branch: self.supposed(lemma).into_iter().collect(),
            added: Vec::new(),
            is_open: true,
            closure: None,
            owed: Vec::new(),
        }
    }

    /// The earlier lemmas that a lemma names, once for each time.
    pub fn cited(self, lemma: usize) -> impl Iterator<Item = usize> + use<'a> {
        let cited_by = move |step: &Step| {
            let (used, agreeing): (&[u32], Option<[usize; 2]>) = match *step {
                Step::Use(used) => (&self.lemmas.numbers[used.range()], None),
                Step::Agree(span) => (&[], Some(self.lemmas.agreement(span).lemmas)),
                _ => (&[], None),
            };
            let used = used.iter().map(|&lemma: &u32| lemma as usize);
            used.chain(agreeing.into_iter().flatten())
        };
        self.lemmas.steps_of(lemma).iter().flat_map(cited_by)
    }

    /// For each lemma, whether it uses a root or a preference, itself or through others.
    pub(super) fn rest_on_roots(self) -> Vec<bool> {
        let is_root = |step: &Step| matches!(step, Step::Given(_) | Step::Swap(..));
        let mut rests: Vec<bool> = Vec::with_capacity(self.count());
        for lemma in 0..self.count() {
            let itself: bool = self.lemmas.steps_of(lemma).iter().any(is_root);
            rests.push(itself || self.cited(lemma).any(|earlier: usize| rests[earlier]));
        }
        rests
    }

    /// About how many literals the moves of a lemma name.
    pub(super) fn weight(self, lemma: usize) -> usize {
        let facts = |lemma: usize| self.lemmas.facts_of(lemma).len() + 1;
        let of_step = |step: &Step| match step {
            Step::Tran(chain) => chain.range().len(),
            _ => 3,
        };
        let own = self.lemmas.steps_of(lemma).iter().map(of_step);
        let all = own.chain(self.cited(lemma).map(facts));
        all.fold(facts(lemma), usize::saturating_add)
    }
}

/// A case whose turn comes later.
struct Owed {
    /// How many literals had been added above its fork.
    above: usize,
    first: Move,
    closure: Option<Move>,
}

struct Walk<'a> {
    proof: Elaborated<'a>,
    steps: Iter<'a, Step>,
    /// What is left of the [`Step::Use`] in hand.
    uses: Iter<'a, u32>,
    /// Exactly what the checker has here, since that decides what the use of a lemma does.
    branch: HashSet<Literal>,
    /// What moves have added to `branch`, from the root down.
    added: Vec<Literal>,
    is_open: bool,
    /// The move that comes next, in a case that closes at once.
    closure: Option<Move>,
    owed: Vec<Owed>,
}

impl Iterator for Walk<'_> {
    type Item = Move;

    fn next(&mut self) -> Option<Move> {
        let next: Move = match self.closure.take() {
            Some(closure) => closure,
            None if self.is_open => self.advance()?,
            None => self.next_case()?,
        };
        for &literal in &next.gives {
            if self.branch.insert(literal) {
                self.added.push(literal);
            }
        }
        self.is_open = !next.closes();
        Some(next)
    }
}

impl Walk<'_> {
    fn next_case(&mut self) -> Option<Move> {
        let owed: Owed = self.owed.pop()?;
        for literal in self.added.drain(owed.above..) {
            self.branch.remove(&literal);
        }
        self.uses = Iter::default();
        self.closure = owed.closure;
        Some(owed.first)
    }

    fn advance(&mut self) -> Option<Move> {
        loop {
            if let Some(&lemma) = self.uses.next() {
                return Some(self.apply(lemma as usize));
            }
            let &step: &Step = self.steps.next()?;
            if let Some(next) = self.step(step) {
                return Some(next);
            }
        }
    }

    /// Its first move, unless it only names lemmas to use.
    fn step(&mut self, step: Step) -> Option<Move> {
        let Elaborated { problem, lemmas } = self.proof;
        let equal = |a: Id, b: Id| Literal::related(a, b, true);
        Some(match step {
            Step::Use(used) => {
                self.uses = lemmas.numbers[used.range()].iter();
                return None;
            }
            Step::Given(root) => {
                let (formula, sign): (Id, Sign) = problem.root(root as usize)?;
                let given: Literal = Literal::signed(formula, sign);
                Move::new(By::Root(root as usize), [], [given])
            }
            Step::Constant(formula) => {
                let sign: Sign = problem.dag.constant_sign(formula)?;
                Move::new(By::Constant, [], [Literal::signed(formula, sign)])
            }
            Step::Agree(span) => self.agree(lemmas.agreement(span)),
            Step::Swap(number, other) => {
                let number: usize = number as usize;
                let Preference { formula, atom } = lemmas.symmetry.as_ref()?.preferences[number];
                let by: By = By::Preference(number);
                Move::new(by, [equal(formula, other)], [equal(formula, atom)])
            }
            Step::Split(formula) => {
                for (number, sign) in [(1, false), (0, true)] {
                    let first = Move::new(By::Split(formula), [], [Literal::signed(formula, sign)]);
                    self.owe(first, number, 2, None);
                }
                self.next_case()?
            }
            Step::Decompose {
                connective,
                sign,
                formula,
                open,
            } => self.decompose(connective, formula, sign, open)?,
            Step::Chosen(formula, sign, number) => {
                let Node::Compound(connective, left, right) = problem.dag.node(formula) else {
                    return None;
                };
                let disjunct: Disjunct = disjuncts(connective, sign)[usize::from(number)];
                let mut gives: Vec<Literal> = conclusions(connective, (left, right), disjunct);
                gives.insert(0, Literal::signed(formula, sign));
                Move::new(By::Choice, [chosen(formula, sign, number)], gives)
            }
            Step::Tran(chain) => {
                let numbers: &[u32] = &lemmas.numbers[chain.range()];
                let chain: Rc<[Id]> = numbers.iter().copied().map(Id).collect();
                let links = chain.windows(2).map(|pair: &[Id]| equal(pair[0], pair[1]));
                let links: Vec<Literal> = links.collect();
                let ends: Literal = equal(*chain.first()?, *chain.last()?);
                Move::new(By::Chain(chain), links, [ends])
            }
            Step::Congruence(connective, x, z) => {
                let (a, b): (Id, Id) = problem.dag.arguments(x, connective)?;
                let (c, d): (Id, Id) = problem.dag.arguments(z, connective)?;
                let by: By = By::Congruence(connective, x, z);
                Move::new(by, [equal(a, c), equal(b, d)], [equal(x, z)])
            }
            Step::Bot1(a, b) => distinct(a, b),
            Step::Bot2(a, b) => opposed(a, b),
        })
    }

    fn agree(&self, agreement: Agreement) -> Move {
        let Agreement { left, right, .. } = agreement;
        let mut further: Vec<Literal> = Vec::new();
        for (lemma, sign) in agreement.lemmas.into_iter().zip([true, false]) {
            let difference = [Literal::signed(left, sign), Literal::signed(right, !sign)];
            let supposed = self.proof.supposed(lemma).into_iter();
            further.extend(supposed.filter(|literal: &Literal| !difference.contains(literal)));
        }
        let equality: Literal = Literal::related(left, right, true);
        Move::new(By::Agreement(agreement), further, [equality])
    }

    /// Uses an earlier lemma: the one literal of it that the branch lacks must fail.
    fn apply(&self, lemma: usize) -> Move {
        let supposed = self.proof.supposed(lemma).into_iter();
        let (present, lacking): (Vec<Literal>, Vec<Literal>) =
            supposed.partition(|literal: &Literal| self.branch.contains(literal));
        let denied: Option<Literal> = lacking.first().copied().map(Literal::denial);
        Move::new(By::Lemma(lemma), present, denied.as_slice())
    }

    /// The last case of a rule is owed first.
    fn owe(&mut self, mut first: Move, number: usize, count: usize, closure: Option<Move>) {
        let closes_at_once: bool = closure.is_some();
        first.case = Case {
            number,
            count,
            closes_at_once,
        };
        let above: usize = self.added.len();
        self.owed.push(Owed {
            above,
            first,
            closure,
        });
    }

    /// `open` has a bit for each disjunct that the certificate goes on with.
    fn decompose(
        &mut self,
        connective: Connective,
        formula: Id,
        sign: Sign,
        open: u8,
    ) -> Option<Move> {
        let arguments: (Id, Id) = self.proof.problem.dag.arguments(formula, connective)?;
        let disjuncts: &[Disjunct] = disjuncts(connective, sign);
        for (number, &disjunct) in disjuncts.iter().enumerate().rev() {
            let gives: Vec<Literal> = conclusions(connective, arguments, disjunct);
            let choice: Literal = chosen(formula, sign, number as u8);
            let is_open: bool = open >> number & 1 == 1;
            let closure: Option<Move> = (!is_open).then(|| self.closure(&gives, choice, arguments));
            let by: By = By::Decomposing(connective, formula, sign);
            let first: Move = Move::new(by, [Literal::signed(formula, sign)], gives);
            self.owe(first, number, disjuncts.len(), closure);
        }
        self.next_case()
    }

    /// Why a disjunct closes at once, which a certificate leaves to the checker to find.
    fn closure(&self, disjunct: &[Literal], choice: Literal, (left, right): (Id, Id)) -> Move {
        let is_denied = |literal: &Literal| self.branch.contains(&literal.denial());
        let denied: Option<Literal> = disjunct.iter().copied().find(is_denied);
        match (denied.map(|literal| literal.proposition), disjunct) {
            (Some(Proposition::Designated(formula)), _) => opposed(formula, formula),
            (Some(_), _) => distinct(left, right),
            _ if is_denied(&choice) => Move::new(By::Exclusion, [choice.denial()], []),
            // What is left: the arguments are equal, or one formula, and the disjunct parts them.
            (None, [_, _, _inequality]) => distinct(left, right),
            _ if disjunct[0].holds => opposed(left, right),
            _ => opposed(right, left),
        }
    }
}

fn chosen(formula: Id, sign: Sign, disjunct: u8) -> Literal {
    Literal {
        proposition: Proposition::Chosen(formula, sign, disjunct),
        holds: true,
    }
}

fn conclusions(connective: Connective, (a, b): (Id, Id), disjunct: Disjunct) -> Vec<Literal> {
    let Disjunct { left, right, equal } = disjunct;
    let signs = connective.each_argument(Literal::signed(a, left), Literal::signed(b, right));
    let relation = equal.map(|equal: bool| Literal::related(a, b, equal));
    signs.chain(relation).collect()
}

fn distinct(a: Id, b: Id) -> Move {
    let equal: Literal = Literal::related(a, b, true);
    Move::new(By::Distinct(a, b), [equal, equal.denial()], [])
}

fn opposed(a: Id, b: Id) -> Move {
    let [plus, minus] = [Literal::signed(a, true), Literal::signed(b, false)];
    let equal: Literal = Literal::related(a, b, true);
    Move::new(By::Opposed(a, b), [equal, plus, minus], [])
}
